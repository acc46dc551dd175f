#!/usr/bin/env bash
# Runs the library's tests on an emulated AArch64, with NEON.
set -euo pipefail
# shellcheck source=test/integration/cross.sh
source "$(dirname "$0")/cross.sh"
test_on arm64 aarch64-linux-gnu
