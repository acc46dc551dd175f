#!/usr/bin/env bash
# Smooths, enhances and classifies 12000x12000 pixels of four bands, and smooths ten times as many, each in under 500 MB.
# The results must be those of the whole image. It takes 25 GB of disk, and 6 GB of memory for the whole image.
set -euo pipefail
# shellcheck source=test/integration/common.sh
source "$(dirname "$0")/common.sh"
need time gdal-bin python3-gdal
"$source_dir/run" build epgif-smooth epgif-enhance epgif-classify
PATH=${EPGIF_BUILD_DIR:-$source_dir/build}/bin:$PATH
cd "$work_dir"
trap 'rm -f ./*.tif ./*.aux.xml ./*.gpkg' EXIT

rasters() {
    /usr/bin/python3 "$source_dir/test/integration/rasters.py" "$@"
}

# timed TITLE COMMAND...: prints the time and the peak memory, and leaves the latter in $megabytes.
timed() {
    command time -f '%e %M' -o usage "${@:2}" >/dev/null
    read -r seconds kilobytes <usage
    megabytes=$((kilobytes * 1024 / 1000000))
    echo "$1: $seconds s, $megabytes MB"
}

in_windows() {
    timed "$@"
    ((megabytes < 500)) || fail "$1 takes too much memory"
}

# beside_whole TITLE COMMAND...: runs a command that ends in the option for its output, in windows and whole. Leaves
# the largest difference in $largest, and the number of values that differ in $count.
beside_whole() {
    in_windows "$@" out.tif
    EPGIF_WINDOW_BYTES=1000000000000 timed "$1, whole" "${@:2}" whole.tif
    read -r largest count < <(rasters compare out.tif whole.tif)
    echo "$1: $count values differ, by up to $largest"
}

rasters make strips.tif 12000
for program in smooth enhance; do
    beside_whole "$program, strips" "epgif-$program" strips.tif -o
    ((largest <= 1)) || fail "that is more than one level"
done
rasters label fields.gpkg
beside_whole classify epgif-classify strips.tif fields.gpkg --train 1 --classes
((count < 12000 * 12000 / 100000)) || fail "that is more than near ties between two classes can explain"

compressed=(-q -co COMPRESS=DEFLATE -co PREDICTOR=2 -co NUM_THREADS=ALL_CPUS)
gdal_translate "${compressed[@]}" -co TILED=YES strips.tif in.tif
in_windows "smooth, tiles with Deflate" epgif-smooth in.tif -o out.tif
gdal_translate "${compressed[@]}" -of COG strips.tif in.tif
in_windows "smooth, cloud-optimised" epgif-smooth in.tif -o out.tif
[[ $(gdalinfo out.tif) == *LAYOUT=COG* ]] || fail "the result is not cloud-optimised"

for tiled in NO YES; do
    rm ./*.tif
    rasters make in.tif 38000 TILED=$tiled
    in_windows "smooth 38000x38000, TILED=$tiled" epgif-smooth in.tif -o out.tif
done
