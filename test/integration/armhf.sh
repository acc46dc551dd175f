#!/usr/bin/env bash
# Runs the library's tests on an emulated 32-bit ARM, whose NEON has no vectors of doubles.
set -euo pipefail
# shellcheck source=test/integration/cross.sh
source "$(dirname "$0")/cross.sh"
test_on armhf arm-linux-gnueabihf -DCMAKE_CXX_FLAGS='-mfpu=neon -Wno-psabi'
