#!/usr/bin/env bash
# Prints the time and peak memory of epgif-fuse, whose path is the argument, and of enfuse and Hugin, as whole commands
# on three uncompressed TIFFs of 12 megapixels.
set -euo pipefail
fuse=$(realpath "$1")
photo=$(realpath "$(dirname "$0")/../samples/data/coffee.png")
work=$(mktemp -d -p /dev/shm) # In memory, so that no disk is timed.
trap 'rm -rf "$work"' EXIT
cd "$work"
convert "$photo" -resize '4000x3000!' -seed 1 -attenuate 0.2 +noise gaussian -depth 8 -compress none 1.tif
convert 1.tif -evaluate multiply 0.33 0.tif
convert 1.tif -evaluate multiply 3 2.tif
convert 0.tif -distort SRT '2100,1400 1 0.5 2130,1420' 0-moved.tif
convert 2.tif -distort SRT '2100,1400 1 -0.4 2080,1390' 2-moved.tif

# row NAME COMMAND...: prints the table row of the fastest of three runs.
row() {
    for _ in 1 2 3; do
        /usr/bin/time -f '%e %M' -o measured "${@:2}" &>/dev/null
        cat measured
    done | sort -n | awk -v name="$1" 'NR == 1 { printf "| %s | %.2f | %.0f |\n", name, $1, $2 * 1024 / 1e6 }'
}

echo "| command | time, s | memory, MB |"
echo "|---|---|---|"
row epgif-fuse "$fuse" ./?.tif -o out.tif
row enfuse enfuse --compression=none ./?.tif -o out.tif
row 'epgif-fuse --deghost' "$fuse" ./?.tif --deghost -o out.tif
row 'epgif-fuse --align' "$fuse" 0-moved.tif 1.tif 2-moved.tif --align -o out.tif
row 'align_image_stack, enfuse' sh -c \
    'align_image_stack -a aligned 0-moved.tif 1.tif 2-moved.tif && enfuse --compression=none aligned*.tif -o out.tif'
