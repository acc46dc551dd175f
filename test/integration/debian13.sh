#!/usr/bin/env bash
# Runs the tests on Debian 13, whose OpenCV 4.10 has different intrinsics, in a root made by debootstrap.
set -euo pipefail
# shellcheck source=test/integration/common.sh
source "$(dirname "$0")/common.sh"
need debootstrap debian-archive-keyring git
root=$work_dir/root

if [[ ! -e $root/bootstrapped ]]; then
    mirror=${EPGIF_DEBIAN_MIRROR:-$(system_sources | awk '$1 ~ /debian\/?$/ && !found++ { print $1 }')}
    [[ -n $mirror ]] || fail "this system has no Debian source; set EPGIF_DEBIAN_MIRROR"
    as_root debootstrap --variant=minbase --include=ca-certificates trixie "$root" "$mirror" >"$work_dir/bootstrap.log"
    as_root touch "$root/bootstrapped"
fi

as_root rm -rf "$root/epgif/source"
as_root mkdir -p "$root/epgif/source"
git -C "$source_dir" ls-files -z | tar -C "$source_dir" --null -T - -c | as_root tar -C "$root/epgif/source" -x
# The mount of /proc ends with the namespace.
as_root unshare --mount --pid --fork --mount-proc="$root/proc" \
    chroot "$root" env -u CMAKE_CXX_COMPILER_LAUNCHER EPGIF_BUILD_DIR=/epgif/build \
    /epgif/source/run test -DEPGIF_WERROR=ON -DEPGIF_BUILD_PYTHON=OFF
