#!/usr/bin/env bash
# Cross-compiles the library as a DLL with MinGW, in ISO C++ alone, and runs its tests under Wine.
set -euo pipefail
# shellcheck source=test/integration/common.sh
source "$(dirname "$0")/common.sh"
# shellcheck source=.ci/opencv.sh
source "$source_dir/.ci/opencv.sh"
need g++-mingw-w64-x86-64-posix libz-mingw-w64-dev googletest wine wine64
cd "$work_dir"

triple=x86_64-w64-mingw32
cross=(-DCMAKE_SYSTEM_NAME=Windows -DCMAKE_SYSTEM_PROCESSOR=AMD64 -DCMAKE_C_COMPILER="$triple-gcc-posix"
    -DCMAKE_CXX_COMPILER="$triple-g++-posix" -DCMAKE_RC_COMPILER="$triple-windres")
build_opencv windows 4.14 core,imgproc,imgcodecs "${cross[@]}" -DBUILD_SHARED_LIBS=ON -DCMAKE_CXX_FLAGS_RELEASE=-O1 \
    -DCPU_DISPATCH= -DWITH_{PNG,JPEG}=ON -DBUILD_{PNG,JPEG}=ON -DWITH_{DIRECTX,DIRECTML}=OFF -DOPENCV_ENABLE_PKG_CONFIG=OFF
opencv=$opencv_dir/windows/prefix

cmake -S /usr/src/googletest -B gtest -G Ninja "${cross[@]}" -DBUILD_GMOCK=OFF -DCMAKE_INSTALL_PREFIX="$PWD/prefix" >/dev/null
cmake --build gtest --target install >/dev/null
cmake -S "$source_dir" -B build -G Ninja "${cross[@]}" -DEPGIF_WERROR=ON -DEPGIF_BUILD_SAMPLES=OFF \
    -DCMAKE_CXX_FLAGS=-Wpedantic -DCMAKE_UNITY_BUILD=ON -DCMAKE_UNITY_BUILD_BATCH_SIZE=12 \
    -DOpenCV_DIR="$opencv/lib/cmake/opencv4" -DCMAKE_PREFIX_PATH="$PWD/prefix;/usr/$triple" >configure.log
cmake --build build --target test_filters test_apps

runtime=$(dirname "$("$triple-g++-posix" -print-file-name=libstdc++-6.dll)")
export WINEPREFIX=$PWD/wine WINEDEBUG=-all WINEPATH="$opencv/bin;$runtime;/usr/$triple/lib"
wine build/bin/test_filters.exe --gtest_brief=1
wine build/bin/test_apps.exe --gtest_brief=1
