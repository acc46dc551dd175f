#!/usr/bin/env bash
# Builds the module inside OpenCV's own source tree, and runs all that OpenCV's build makes of it: the tests, the
# performance tests, the tutorial with its page, and the Python binding.
set -euo pipefail
# shellcheck source=test/integration/common.sh
source "$(dirname "$0")/common.sh"
need g++ cmake ninja-build dpkg-dev doxygen texlive-base libpng-dev libjpeg-dev zlib1g-dev libgtest-dev python3-dev python3-numpy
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
for option in IPP ITT ADE QUIRC PROTOBUF OPENCL OPENEXR OPENJPEG JASPER WEBP TIFF LAPACK EIGEN VA VA_INTEL \
    FFMPEG GSTREAMER GTK V4L 1394 VTK; do
    off+=("-DWITH_$option=OFF")
done
cmake -S opencv -B build -G Ninja -DCMAKE_BUILD_TYPE=Release "${off[@]}" \
    -DOPENCV_EXTRA_MODULES_PATH="$source_dir/modules" -DBUILD_LIST=epgif,imgcodecs,python3,ts \
    -DBUILD_TESTS=ON -DBUILD_PERF_TESTS=ON -DBUILD_EXAMPLES=ON -DBUILD_DOCS=ON -DBUILD_opencv_apps=OFF -DBUILD_JAVA=OFF \
    -DCMAKE_CXX_FLAGS_RELEASE='-O1 -DNDEBUG' -DCPU_DISPATCH='AVX2;AVX512_SKX' -DPYTHON3_EXECUTABLE=/usr/bin/python3 >configure.log
cmake --build build --parallel "$(getconf _NPROCESSORS_ONLN)" \
    --target opencv_test_epgif opencv_perf_epgif example_epgif_tutorial opencv_python3 >build.log ||
    fail "the build failed; see $PWD/build.log"
export LD_LIBRARY_PATH=$PWD/build/lib PYTHONPATH=$PWD/build/lib/python3 PYTHONDONTWRITEBYTECODE=1
cp "$source_dir/samples/data/coffee.png" photo.png

# The test of dispatch fails unless the widest kernels that this CPU runs are active.
build/bin/opencv_test_epgif >test.log || fail "the tests failed; see $PWD/test.log"
build/bin/opencv_perf_epgif --perf_min_samples=1 --perf_force_samples=1 >perf.log || fail "see $PWD/perf.log"
grep PASSED test.log perf.log

build/bin/example_epgif_tutorial photo.png
cmake --build build --target doxygen >doxygen.log 2>&1
! grep "$source_dir/.*warning" doxygen.log || fail "Doxygen warns of the module's pages"
grep -q createEPGIF build/doc/doxygen/html/*/*/tutorial_epgif.html || fail "the tutorial's page lacks its code"

g++ -std=c++17 -o cpp_results -DEPGIF_SOURCE_DIR="\"$source_dir\"" -I"$source_dir"/{test,modules/epgif/include} -Ibuild \
    -Iopencv/modules/{core,imgproc,imgcodecs}/include "$source_dir"/test/{integration/cpp_results,support/*,reference/*}.cpp \
    -Lbuild/lib -lopencv_{epgif,imgcodecs,imgproc,core} -lgtest
./cpp_results results.yml
/usr/bin/python3 "$source_dir/test/integration/test_binding.py"
/usr/bin/python3 "$source_dir/samples/python/smooth.py" photo.png smooth.png
