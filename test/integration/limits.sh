#!/usr/bin/env bash
# Filters 100 megapixels on both engines, and then with too little memory.
set -euo pipefail
# shellcheck source=test/integration/common.sh
source "$(dirname "$0")/common.sh"
need time
"$source_dir/run" build epgif-smooth
smooth=${EPGIF_BUILD_DIR:-$source_dir/build}/bin/epgif-smooth
cd "$work_dir"
{
    echo 'P5 12000 8400 255'
    head -c $((12000 * 8400)) /dev/urandom
} >large.pgm

# That lambda is beyond single precision, and so takes the cv::boxFilter engine.
for options in --radius=8 --radius=20000 --missing=0 --lambda=1e20; do
    command time -f "$options: %e s, %M kB" "$smooth" large.pgm -o=out.pgm "$options"
done
for options in --radius=20000 --filter=rog; do
    status=0
    message=$(ulimit -v 2000000 && "$smooth" large.pgm -o=out.pgm "$options" 2>&1) || status=$?
    [[ $status == 1 && $message =~ allocate|memory ]] || fail "$options gave $status: $message"
    echo "$options in 2 GB: $message"
done
rm large.pgm out.pgm
