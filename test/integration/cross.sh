# shellcheck shell=bash
# shellcheck source=test/integration/common.sh
source "$(dirname "${BASH_SOURCE[0]}")/common.sh"

# test_on ARCHITECTURE TRIPLE [-DOPTION...]: cross-compiles the library's tests against Debian's OpenCV for that
# architecture, and runs them under qemu-user. GTEST_FILTER selects some.
test_on() {
    local architecture=$1 triple=$2 cpu=${2%%-*} package libraries search tests
    need cmake ninja-build "g++-$triple" qemu-user
    cd "$work_dir" || exit
    if [[ ! -d sysroot ]]; then
        local arm=(-o APT::Architecture="$architecture" -o APT::Architectures="$architecture")
        private_apt "${arm[@]}" update
        private_apt "${arm[@]}" install -y --download-only --no-install-recommends libopencv-dev libgtest-dev
        mkdir -p unpacked
        for package in apt/archives/*.deb; do
            # The cross compiler brings its own C headers.
            [[ $package == */libc6-dev_* ]] || dpkg-deb -x "$package" unpacked
        done
        mv unpacked sysroot
    fi

    libraries=$PWD/sysroot/usr/lib/$triple
    search=$libraries:$libraries/blas:$libraries/lapack:$PWD/sysroot/usr/lib:$PWD/sysroot/lib/$triple
    cmake -S "$source_dir" -B build -G Ninja -DEPGIF_WERROR=ON -DEPGIF_BUILD_SAMPLES=OFF -DCMAKE_UNITY_BUILD=ON "${@:3}" \
        -DCMAKE_SYSTEM_NAME=Linux -DCMAKE_SYSTEM_PROCESSOR="$cpu" -DCMAKE_CXX_COMPILER="$triple-g++" \
        -DOpenCV_DIR="$libraries/cmake/opencv4" -DGTest_DIR="$libraries/cmake/GTest" \
        -DZLIB_INCLUDE_DIR="$PWD/sysroot/usr/include" -DZLIB_LIBRARY="$libraries/libz.a" \
        -DCMAKE_EXE_LINKER_FLAGS="-Wl,--allow-shlib-undefined -Wl,-rpath-link,$search" >configure.log
    cmake --build build --parallel "$(getconf _NPROCESSORS_ONLN)" --target test_filters test_apps
    for tests in filters apps; do
        "qemu-$cpu" -L sysroot -E LD_LIBRARY_PATH="$search" "build/bin/test_$tests" --gtest_brief=1
    done
}
