#!/usr/bin/env bash
# Filters an image far larger than its workers' memory from Zarr to Zarr, and kills one of them on the way.
set -euo pipefail
# shellcheck source=test/integration/common.sh
source "$(dirname "$0")/common.sh"
need python3-dev libopencv-dev g++ cmake
cd "$work_dir"
python_tools venv -r "$source_dir/python/requirements.txt" "$source_dir"
rm -rf ./*.zarr
trap 'rm -rf ./*.zarr' EXIT
venv/bin/python "$source_dir/test/integration/large_image.py" "$source_dir/samples/data/camera.png"
