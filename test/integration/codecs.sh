#!/usr/bin/env bash
# Builds the programs against conda-forge's newest libvips, GDAL and FFmpeg, and runs their tests. The inputs are still
# made, and the outputs judged, by this system's tools.
set -euo pipefail
# shellcheck source=test/integration/common.sh
source "$(dirname "$0")/common.sh"
command -v micromamba >/dev/null || fail "this check needs micromamba, which is not on PATH"
need_test_tools
need cmake ninja-build

# Every library comes from conda-forge, and so does the compiler that suits them.
prefix=$work_dir/prefix
[[ -d $prefix/conda-meta ]] || micromamba create -qy -p "$prefix" --override-channels -c conda-forge \
    libvips 'libgdal-core>=3.13' ffmpeg libopencv exiv2 openexr libmatio gdcm gtest gxx pkg-config glib zlib expat
micromamba list -p "$prefix" | grep -E '^ *(libvips|libgdal-core|ffmpeg|libheif|libjxl|libopencv) '

# matio.pc requires an hdf5.pc, which conda-forge's HDF5 does not have.
printf 'Name: HDF5\nDescription: For matio.pc\nVersion: 1.8\n' >"$prefix/lib/pkgconfig/hdf5.pc"

suites=(programs images video classify)
PKG_CONFIG_PATH=$prefix/lib/pkgconfig:$prefix/share/pkgconfig cmake -S "$source_dir" -B "$work_dir/build" -G Ninja \
    --log-level=WARNING -DCMAKE_PREFIX_PATH="$prefix" -DCMAKE_CXX_COMPILER="$prefix/bin/g++" -DCMAKE_BUILD_RPATH="$prefix/lib" \
    -DCMAKE_BUILD_TYPE=None -DCMAKE_CXX_FLAGS=-O1 -DCMAKE_UNITY_BUILD=ON -DCMAKE_UNITY_BUILD_BATCH_SIZE=24 >/dev/null
cmake --build "$work_dir/build" --target epgif-{smooth,enhance,matte,depth,fuse,compare,classify,live} "${suites[@]/#/test_}"

# conda-forge's libvips writes no GIF, and its newest GDAL has no plug-ins for JPEG 2000 and HDF5. Its Little CMS also
# renders CMYK unlike the system's, which is the judge.
lacking='*gif:*.AnAnimationKeepsItsFramesAndTiming:*.AFailedWriteIsAnErrorInEveryFormat*:*.AJpeg2000KeepsItsLocation'
lacking+=':*.MatlabOfEitherVersion:*.ArchivesOfNumPyAndMatlab73:*.ACmykProfileIsApplied:*.AJpeg2000*ThroughGdal'
printf '%s\n' "${suites[@]}" | xargs -P "$(getconf _NPROCESSORS_ONLN)" -I SUITE \
    env "$work_dir/build/bin/test_SUITE" --gtest_brief=1 --gtest_filter="-$lacking"
