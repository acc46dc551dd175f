#!/usr/bin/env bash
# Builds the module inside OpenCV's own source tree, then runs the tests and the Python binding on it.
set -euo pipefail
# shellcheck source=test/integration/common.sh
source "$(dirname "$0")/common.sh"
need g++ cmake ninja-build dpkg-dev libgtest-dev libpng-dev libjpeg-dev zlib1g-dev python3-dev python3-numpy
cd "$work_dir"

if [[ ! -d opencv ]]; then
    system_sources | sed 's/^/deb-src /' >sources.list
    only_sources=(-o Dir::Etc::SourceList="$PWD/sources.list" -o Dir::Etc::SourceParts=-)
    private_apt "${only_sources[@]}" update
    private_apt "${only_sources[@]}" source --download-only opencv
    dpkg-source -x opencv_*.dsc opencv >/dev/null
fi

# Debian strips 3rdparty/, so everything that would come from there is off.
off=()
for option in IPP ITT ADE QUIRC PROTOBUF OPENCL OPENEXR OPENJPEG JASPER WEBP TIFF LAPACK EIGEN VA VA_INTEL; do
    off+=("-DWITH_$option=OFF")
done
cmake -S opencv -B build -G Ninja -DCMAKE_BUILD_TYPE=Release -DCMAKE_INSTALL_PREFIX="$PWD/prefix" "${off[@]}" \
    -DOPENCV_EXTRA_MODULES_PATH="$source_dir/modules" -DBUILD_LIST=epgif,imgcodecs,python3 \
    -DBUILD_TESTS=OFF -DBUILD_PERF_TESTS=OFF -DBUILD_opencv_apps=OFF -DBUILD_JAVA=OFF \
    -DCPU_DISPATCH='AVX2;AVX512_SKX' -DPYTHON3_EXECUTABLE=/usr/bin/python3 \
    -DOPENCV_PYTHON3_INSTALL_PATH=python >configure.log
cmake --build build --target install >build.log || fail "the build failed; see $PWD/build.log"

# The same tests, on that library. Their dispatch test fails unless the widest target of this CPU is active.
cmake -S "$source_dir/test/integration/in_tree" -B tests -G Ninja -DCMAKE_BUILD_TYPE=Release \
    -DOpenCV_DIR="$PWD/prefix/lib/cmake/opencv4" >/dev/null
cmake --build tests >/dev/null
export LD_LIBRARY_PATH=$PWD/prefix/lib PYTHONPATH=$PWD/prefix/python PYTHONDONTWRITEBYTECODE=1
ctest --test-dir tests --output-on-failure

cp "$source_dir/samples/data/coffee.png" photo.png
tests/test/cpp_results results.yml
/usr/bin/python3 "$source_dir/test/integration/in_tree/test_binding.py"
/usr/bin/python3 "$source_dir/samples/python/smooth.py" photo.png smooth.png
