#!/usr/bin/env bash
# Holds today's library to each release. The release's examples and programs must build against it and give the same
# pictures, as must today's programs on the same command lines, and the files that the release saved.
# Arguments name some commits in place of all the releases.
set -euo pipefail
# shellcheck source=test/integration/common.sh
source "$(dirname "$0")/common.sh"
need git imagemagick
releases=(0cf5ba5 eda5771 ba2bd77 2b84b2a ed5010b a68f14a)
(($# == 0)) || releases=("$@")
programs=(epgif-smooth epgif-enhance epgif-fuse epgif-classify epgif-compare epgif-live first_program masks_and_depth tour saved_filters)
cd "$work_dir"

# install_library SOURCE NAME [-DOPTION...]: builds that source, and installs it under NAME.
install_library() {
    EPGIF_BUILD_DIR=$PWD/$2-build "$1/run" build -DCMAKE_UNITY_BUILD=ON "${@:3}" 2>"$2.log"
    rm -rf "$2"
    cmake --install "$2-build" --prefix "$PWD/$2" >/dev/null
}

# build_on PREFIX RELEASE: builds the programs of a release on an installed library, into RELEASE-on-PREFIX.
build_on() {
    cmake -S "$source_dir/test/integration/released" -B "$2-on-$1" -DRELEASE="$PWD/$2-source" -DCMAKE_PREFIX_PATH="$PWD/$1" \
        -DCMAKE_UNITY_BUILD=ON >/dev/null
    cmake --build "$2-on-$1" --parallel "$(getconf _NPROCESSORS_ONLN)" --target "${programs[@]}" >/dev/null
}

# use_programs BIN FOLDER: makes pictures in a new folder.
use_programs() (
    bin=$PWD/$1
    rm -rf "$2" && mkdir "$2" && cd "$2"
    convert "$source_dir/samples/data/coffee.png" -resize 50% photo.png
    # Without zeros, which would be holes: a release may fill those beyond the valid values.
    convert photo.png -colorspace gray +level 1%,100% -depth 16 -define png:bit-depth=16 grey.png
    convert photo.png -evaluate multiply 0.4 dark.png
    for filter in epgif gif wgif ggif wagif iwgif skwgif anisgf rog gsf; do
        "$bin/epgif-smooth" photo.png -o="$filter.png" --filter="$filter"
    done
    "$bin/epgif-smooth" grey.png --guide=photo.png -o=joint.png --slope=fitted --radius=4 --lambda=0.1 --border=reflected \
        --scale=0.5 --range=40000 --c=0.2 --beta=0.01 --save-params=joint.yml
    "$bin/epgif-smooth" photo.png --params=joint.yml -o=saved.png
    "$bin/epgif-enhance" photo.png -o=enhanced.png --gain=2 --luma --detail=detail.png
    # The default fusion is free to improve, so it goes to a file that is not compared.
    "$bin/epgif-fuse" dark.png photo.png -o=fused.tif --align
    for method in mertens kou2017 li2017 li2017-detail wang2019 paper; do
        "$bin/epgif-fuse" dark.png photo.png -o="fused-$method.png" --method="$method"
    done
    "$bin/epgif-compare" photo.png --filters=gif,joint.yml -o=sheet.jpg >/dev/null
    "$bin/epgif-classify" --help >/dev/null
    "$bin/epgif-live" --help >/dev/null
    if [[ -e $bin/tour ]]; then
        "$bin/first_program"
        # Refined depth is free to improve too; test_refinement_scores.cpp holds its errors.
        "$bin/masks_and_depth" photo.png grey.png filled.tif
        "$bin/tour" >/dev/null
    fi
)

# same_pictures FOLDER EXPECTED: to one level in 255.
same_pictures() {
    local picture
    for picture in "$1"/*.png; do
        [[ $(compare -metric AE -fuzz 0.4% "$picture" "$2/${picture##*/}" null: 2>&1) == 0 ]] || fail "$PWD/$picture differs from that in $2"
    done
}

install_library "$source_dir" today
use_programs today/bin today-pictures
for release in "${releases[@]}"; do
    if [[ ! -d $release-source ]]; then
        git -C "$source_dir" archive --prefix="$release-source/" "$release" | tar -x
    fi
    install_library "$release-source" "$release" -DEPGIF_BUILD_SAMPLES=OFF
    for library in "$release" today; do
        build_on "$library" "$release"
        use_programs "$release-on-$library/bin" "$release-on-$library-pictures"
    done
    same_pictures "$release-on-today-pictures" "$release-on-$release-pictures"
    same_pictures today-pictures "$release-on-$release-pictures"

    mkdir -p "$release-saved"
    "$release-on-$release/bin/saved_filters" save "$source_dir/samples/data/coffee.png" "$release-saved"
    "$release-on-today/bin/saved_filters" open "$source_dir/samples/data/coffee.png" "$release-saved"
    echo "$release: its programs and its files work as they did"
done
