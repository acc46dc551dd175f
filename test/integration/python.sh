#!/usr/bin/env bash
# Installs the package as users would, each time in a new environment beside the newest cv2: the wheel, the same
# where there is no other OpenCV, and the committed git URL. PYTHON may name the interpreter.
set -euo pipefail
# shellcheck source=test/integration/common.sh
source "$(dirname "$0")/common.sh"
need git python3-venv python3-dev libgtest-dev zlib1g-dev util-linux
cd "$work_dir"
rm -rf dist
"$source_dir/python/wheel.sh" dist
EPGIF_BUILD_DIR=$PWD/cpp "$source_dir/run" build -DBUILD_TESTING=ON -DCMAKE_UNITY_BUILD=ON cpp_results
export EPGIF_CPP_RESULTS=$PWD/cpp/bin/cpp_results
cp "$source_dir/samples/data/coffee.png" photo.png

# check_install NAME REQUIREMENT
check_install() {
    rm -rf "$1"
    "${PYTHON:-python3}" -m venv "$1"
    "$1/bin/pip" install -q --disable-pip-version-check "$2"
    [[ $("$1/bin/pip" freeze | grep -oE '^[a-z]+' | xargs) == "epgif numpy" ]] || fail "$2 needs more than NumPy"
    "$1/bin/pip" install -q --disable-pip-version-check opencv-contrib-python-headless -r "$source_dir/python/requirements.txt"
    local order
    for order in "cv2, epgif" "epgif, cv2"; do
        "$1/bin/python" -c "import $order
photo = cv2.imread('photo.png')
ours, theirs = (each.ximgproc.guidedFilter(photo, photo, 8, 650) for each in (epgif, cv2))
assert cv2.norm(ours, theirs, cv2.NORM_INF) <= 1
print('$1:', epgif.engine(), 'beside cv2', cv2.__version__)"
    done
    "$1/bin/python" -B -m pytest -q -p no:cacheprovider "$source_dir/python/tests"
}

check_install wheel "$(echo dist/*.whl)"
# In a mount namespace, every OpenCV library of the system is an empty file.
# shellcheck disable=SC2016 # The inner shell expands them.
as_root unshare --mount bash -ec 'for library in /usr/lib/*/libopencv_*.so.*.*.*; do mount --bind /dev/null "$library"; done
    wheel/bin/python "$@"' - "$source_dir/doc/snippets/numpy_photo.py"
cp smooth.png alone.png && rm -f smooth.png

check_install git "git+file://$source_dir"
git/bin/python "$source_dir/doc/snippets/numpy_photo.py"
git/bin/python -c "import cv2; assert cv2.norm(cv2.imread('alone.png'), cv2.imread('smooth.png'), cv2.NORM_INF) <= 1"

if git/bin/pip wheel -q --no-deps -C cmake.define.CMAKE_DISABLE_FIND_PACKAGE_OpenCV=ON dist/*.tar.gz >missing.log 2>&1; then
    fail "the sdist was built without OpenCV"
fi
grep -q 'apt install libopencv-dev' missing.log || fail "a missing OpenCV is not explained; see $PWD/missing.log"
