#!/usr/bin/env bash
# Runs the library's tests under ThreadSanitizer, on four threads.
set -euo pipefail
# shellcheck source=test/integration/common.sh
source "$(dirname "$0")/common.sh"
need libgtest-dev zlib1g-dev util-linux
EPGIF_BUILD_DIR=$work_dir "$source_dir/run" build test_filters test_apps -DBUILD_TESTING=ON -DEPGIF_SANITIZE=thread \
    -DCMAKE_BUILD_TYPE=None -DCMAKE_CXX_FLAGS='-O2 -g1' -DCMAKE_UNITY_BUILD=ON

# GDAL, which cv::imread starts, takes its own locks in two orders. And the sanitizer cannot map its memory among
# addresses that recent kernels randomise.
echo deadlock:libgdal.so >"$work_dir/suppressions"
export EPGIF_PLAIN_THREADS=1 EPGIF_DATA='' TSAN_OPTIONS="halt_on_error=1 suppressions=$work_dir/suppressions"
setarch --addr-no-randomize "$work_dir/bin/test_filters" --gtest_filter='Threads.*:Engines.*Holes:Engines.Share*:Engines.*ManyChannels*:Upsampling.*:Resampling.*/epgif*:Holes.*/epgif*'
setarch --addr-no-randomize "$work_dir/bin/test_apps" --gtest_brief=1
