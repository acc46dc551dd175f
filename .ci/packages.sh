# shellcheck shell=bash
# Installs what a build needs. Sourced by ./run and by the checks.

fail() {
    echo "$(basename "$0"): $*" >&2
    exit 1
}

as_root() {
    if [[ $(id -u) == 0 ]]; then
        "$@"
    else
        command -v sudo >/dev/null || fail "sudo is missing; run this as root: $*"
        sudo "$@"
    fi
}

has_apt() {
    command -v apt-get >/dev/null && command -v dpkg-query >/dev/null
}

is_installed() {
    [[ $(dpkg-query -W -f='${db:Status-Status}\n' "$1" 2>/dev/null) =~ (^|$'\n')installed ]]
}

update_package_lists() {
    [[ ${lists_updated:-} ]] || as_root apt-get update -qq >&2
    lists_updated=yes
}

# need PACKAGE...: installs those Debian or Ubuntu packages that are missing. Elsewhere it only names them.
need() {
    if ! has_apt; then
        echo "This is not Debian or Ubuntu. Make sure that you have the equivalents of: $*" >&2
        return
    fi
    local package missing=()
    for package in "$@"; do
        is_installed "$package" || missing+=("$package")
    done
    ((${#missing[@]})) || return 0
    echo "Installing ${missing[*]}" >&2
    update_package_lists
    as_root env DEBIAN_FRONTEND=noninteractive apt-get install -y -qq --no-install-recommends "${missing[@]}" >&2
}

# Fails, before anything is installed, if this system's packages offer only an OpenCV that is too old.
require_recent_opencv() {
    has_apt || return 0
    is_installed libopencv-dev || update_package_lists
    local version
    version=$(LC_ALL=C apt-cache policy libopencv-dev | sed -n 's/^ *Candidate: \([0-9]*:\)\?\([0-9.]*\).*/\2/p')
    [[ -z $version ]] || printf '4.6\n%s\n' "$version" | sort --check=quiet --version-sort ||
        fail "this system has OpenCV $version, and epgif needs 4.6 or later. Nothing was installed.
Debian 12 and Ubuntu 24.04 are recent enough. Here, set OpenCV_DIR to a newer OpenCV of your own,
or use ./run wheel, which builds the Python package with its own OpenCV."
}

# python_tools FOLDER PIP_ARGUMENT...: installs Python packages into a virtual environment of their own.
python_tools() {
    local folder=$1 python=python3
    shift
    need python3-venv
    [[ ! -x /usr/bin/python3 ]] || python=/usr/bin/python3
    [[ -x $folder/bin/pip ]] || "$python" -m venv "$folder"
    "$folder/bin/pip" install -q --disable-pip-version-check "$@" >&2
}

# What the library and the samples are built with.
need_library_packages() {
    if [[ ${OpenCV_DIR:-} ]]; then need g++ cmake make; else need g++ cmake make libopencv-dev; fi
}

# The same, and what the programs are built with.
need_build_packages() {
    need_library_packages
    need pkg-config libmatio-dev libgdal-dev \
        libvips-dev libtiff-dev libjpeg-dev libjxl-dev libgdcm-dev libopenexr-dev libexiv2-dev liblcms2-dev zlib1g-dev \
        libavformat-dev libavcodec-dev libavfilter-dev
    # From Debian 13 and Ubuntu 24.04 on, libheif has its codecs apart.
    if apt-cache show libheif-plugin-x265 &>/dev/null; then
        need libheif-plugin-{libde265,x265,aomenc,dav1d}
    fi
}

# What the tests of the programs make their inputs with, and judge the outputs with.
need_test_tools() {
    need ffmpeg imagemagick libimage-exiftool-perl gdal-bin libvips-tools openexr colord-data python3-hdf5storage \
        python3-tifffile libtiff-tools dcmtk libavif-bin libjxl-tools
}

# The linters, and the headers of everything that clang-tidy reads.
need_lint_tools() {
    need clang-format clang-tidy shellcheck git libgtest-dev libbenchmark-dev python3-dev python3-venv
}
