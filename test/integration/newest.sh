#!/usr/bin/env bash
# Runs all the tests on the newest OpenCV of each line, or on the one that is given: 5.1 shared, and 4.14 static.
set -euo pipefail
# shellcheck source=test/integration/common.sh
source "$(dirname "$0")/common.sh"
# shellcheck source=.ci/opencv.sh
source "$source_dir/.ci/opencv.sh"
need pkg-config libpng-dev libjpeg-dev libtiff-dev libwebp-dev libopenexr-dev zlib1g-dev

(($#)) || set -- 5.1 4.14
for version in "$@"; do
    # A static OpenCV's CMake package forgets to find the system's OpenEXR.
    linkage=(-DBUILD_SHARED_LIBS=OFF -DBUILD_OPENEXR=ON)
    [[ $version != 5.* ]] || linkage=(-DBUILD_SHARED_LIBS=ON -DCMAKE_CXX_FLAGS_RELEASE=-O1)
    build_opencv "$version" "$version" core,imgproc,imgcodecs,highgui,photo,ml,ximgproc "${linkage[@]}" \
        -DWITH_{PNG,JPEG,TIFF,WEBP,OPENEXR}=ON -DBUILD_ZLIB=OFF
    prefix=$opencv_dir/$version/prefix
    export LD_LIBRARY_PATH=$prefix/lib
    EPGIF_BUILD_DIR=$work_dir/$version "$source_dir/run" test -DEPGIF_WERROR=ON "${linkage[0]}" \
        -DCMAKE_UNITY_BUILD=ON -DCMAKE_UNITY_BUILD_BATCH_SIZE=12 -DOpenCV_DIR="$prefix/lib/cmake/opencv${version%.*}"

    # The installed library must lead a program to the same OpenCV, by either route.
    cd "$work_dir"
    rm -rf installed project consumer
    cmake --install "$version" --prefix "$PWD/installed" >/dev/null
    cp -r "$source_dir/test/integration/consumer" project
    cp "$source_dir/doc/snippets/first_program.cpp" project
    cp "$source_dir/samples/data/coffee.png" photo.png
    cmake -S project -B consumer -DCMAKE_PREFIX_PATH="$PWD/installed;$prefix" >/dev/null
    cmake --build consumer >/dev/null
    consumer/first_program
    [[ $(PKG_CONFIG_PATH=installed/lib/pkgconfig:$prefix/lib/pkgconfig pkg-config --cflags opencv-epgif) == *"$prefix"* ]] ||
        fail "pkg-config does not lead to OpenCV $version"
done
