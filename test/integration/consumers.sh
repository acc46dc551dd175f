#!/usr/bin/env bash
# Uses the committed module as other projects would, static and shared: find_package and pkg-config on a moved
# prefix, FetchContent, and the Debian package. Then builds it with some libraries missing.
set -euo pipefail
# shellcheck source=test/integration/common.sh
source "$(dirname "$0")/common.sh"
need git ninja-build dpkg-dev file binutils imagemagick
cd "$work_dir"
rm -rf project
cp -r "$source_dir/test/integration/consumer" project
cp "$source_dir/doc/snippets/first_program.cpp" project
cp "$source_dir/samples/data/coffee.png" photo.png

# smooths COMMAND...: it must write the same picture to smooth.png as the first that was tried.
rm -f expected.png
smooths() {
    rm -f smooth.png
    "$@"
    [[ -e expected.png ]] || cp smooth.png expected.png
    compare -metric AE smooth.png expected.png null: 2>/dev/null || fail "$* gives another picture"
}

build_consumer() {
    rm -rf consumer
    cmake -S project -B consumer -G Ninja -DCMAKE_EXPORT_COMPILE_COMMANDS=ON "$@" >/dev/null
    cmake --build consumer >/dev/null
    smooths consumer/first_program
}

check_prefix() {
    local program flags
    build_consumer -DCMAKE_PREFIX_PATH="$1"
    read -ra flags < <(PKG_CONFIG_PATH=$1/lib/pkgconfig pkg-config --cflags --libs opencv-epgif)
    g++ -std=c++11 project/first_program.cpp -o by_pkg_config "${flags[@]}"
    smooths env LD_LIBRARY_PATH="$1/lib" ./by_pkg_config
    smooths "$1/bin/epgif-smooth" photo.png -o=smooth.png
    for program in enhance fuse classify compare live; do
        "$1/bin/epgif-$program" --help >/dev/null
    done
}

# build_without MODULE TEXT: hides a library from pkg-config. The rest must build, and CMake must say TEXT.
build_without() {
    local folder
    rm -rf "without-$1" modules && mkdir modules
    for folder in $(pkg-config --variable pc_path pkg-config | tr : ' '); do
        [[ ! -d $folder ]] || find "$folder" -name '*.pc' ! -name "$1.pc" -exec ln -sft modules {} +
    done
    PKG_CONFIG_LIBDIR=$PWD/modules EPGIF_BUILD_DIR=$PWD/without-$1 "$source_dir/run" build -DCMAKE_UNITY_BUILD=ON 2>build.log
    [[ $(tr -s ' \n' ' ' <build.log) == *"Left out: $2"* ]] || fail "a build without $1 does not say what it leaves out"
    "without-$1/bin/example_epgif_smoothing" photo.png -o=sheet.png
}

for shared in ON OFF; do
    EPGIF_BUILD_DIR=$PWD/build-$shared "$source_dir/run" build -DBUILD_SHARED_LIBS=$shared -DCMAKE_UNITY_BUILD=ON 2>build.log
    rm -rf installed moved unpacked ./*.deb
    cmake --install build-$shared --prefix "$PWD/installed" >/dev/null
    mv installed moved
    check_prefix "$PWD/moved"
    if [[ $shared == ON ]]; then
        [[ $(objdump -p moved/lib/libopencv_epgif.so) =~ SONAME\ +libopencv_epgif.so.4$'\n' ]] || fail "wrong SONAME"
        [[ $(objdump -p moved/lib/libopencv_epgif.so | grep -o 'NEEDED *libopencv_[a-z]*' | sort | xargs) == \
            "NEEDED libopencv_core NEEDED libopencv_imgproc" ]] || fail "the library needs more than core and imgproc"
        for name in $(nm -DC --defined-only moved/lib/libopencv_epgif.so | cut -c20- | sed -E 's/^.* for //; s/^cv::epgif:://; s/[^[:alnum:]].*//' | sort -u); do
            grep -rqE "CV_EXPORTS(_W)? .*\b$name\b" moved/include || fail "$name is exported but not public"
        done
    fi

    cpack --config build-$shared/CPackConfig.cmake >/dev/null
    for package in libopencv-dev libopencv-core libmatio libvips libgdal libavformat libavfilter libexiv2 libopenexr; do
        [[ $(dpkg-deb -f ./*.deb Depends) == *$package* ]] || fail "the .deb does not depend on $package"
    done
    apt-get install --simulate ./*.deb >/dev/null
    dpkg-deb -x ./*.deb unpacked
    check_prefix "$PWD/unpacked/usr"

    build_consumer -DBUILD_SHARED_LIBS=$shared -DCMAKE_BUILD_TYPE=Release -DCMAKE_UNITY_BUILD=ON \
        -DEPGIF_GIT_URL="file://$source_dir" -DEPGIF_GIT_TAG="$(git -C "$source_dir" rev-parse HEAD)"
    ctest --test-dir consumer -N | grep -q 'Total Tests: 0' || fail "our tests leak"
    ! grep -qE 'epgif-src/(samples|test|perf|doc)/' consumer/compile_commands.json || fail "our programs leak"
    ! grep -qE 'command.*(-Wall|-mavx|\+\+17|-DCV).*first_program' consumer/compile_commands.json || fail "our flags leak"
    echo "BUILD_SHARED_LIBS=$shared: find_package, pkg-config, the .deb and FetchContent work"
done

build_without gdal "all the programs"
build_without libavfilter video
smooths without-libavfilter/bin/epgif-smooth photo.png -o=smooth.png
touch clip.mp4
[[ $(without-libavfilter/bin/epgif-smooth clip.mp4 -o=out.mp4 2>&1) == *"without FFmpeg"* ]] || fail "a video gets the wrong cause"
echo "Builds without GDAL and without FFmpeg say what they leave out"
