#!/usr/bin/env bash
# usage: wheel.sh FOLDER   builds an sdist, and from it a wheel that holds its own OpenCV. PYTHON may name the
#                          interpreter; from 3.12 on, the wheel serves every later one too.
#        wheel.sh opencv   builds only that OpenCV, for cibuildwheel.
set -euo pipefail
root=$(cd "$(dirname "$0")/.." && pwd)
# shellcheck source=.ci/packages.sh
source "$root/.ci/packages.sh"
# shellcheck source=.ci/opencv.sh
source "$root/.ci/opencv.sh"
[[ $# == 1 ]] || fail "give the folder for the wheel"

# OpenCV 5's imgproc would bring three more libraries.
build_opencv wheel 4.14 core,imgproc
cp "$opencv_dir"/source-4.14/opencv/{LICENSE,COPYRIGHT} "$opencv_dir/wheel/prefix/share/licenses/opencv4"
[[ $1 != opencv ]] || exit 0

need python3-venv python3-dev binutils
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
"${PYTHON:-python3}" -m venv "$work/tools"
export PATH=$work/tools/bin:$PATH
pip install -q --disable-pip-version-check auditwheel build patchelf
CMAKE_ARGS="-DOpenCV_DIR=$opencv_dir/wheel/prefix/lib/cmake/opencv4" python -m build --outdir "$work/built" "$root" >&2
auditwheel repair --wheel-dir "$work/dist" "$work"/built/*.whl
mv "$work"/built/*.tar.gz "$work/dist"

wheel=$(echo "$work"/dist/*.whl)
python -m zipfile --extract "$wheel" "$work/unpacked"
(($(stat -c %s "$wheel") < 15000000)) || fail "the wheel exceeds 15 MB"
[[ -z $(find "$work/unpacked" -path '*.libs/*') ]] || fail "the wheel needed libraries of this system"
[[ $(nm -D --defined-only --format=just-symbols "$work"/unpacked/epgif/*.so) == PyInit__native ]] ||
    fail "the wheel exports more than its entry point"
mkdir -p "$1"
cp -v "$work"/dist/* "$1"
