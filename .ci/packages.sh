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

# need PACKAGE...: installs those Debian or Ubuntu packages that are missing. Elsewhere it only names them.
need() {
    if ! command -v apt-get >/dev/null || ! command -v dpkg-query >/dev/null; then
        echo "This is not Debian or Ubuntu. Make sure that you have the equivalents of: $*" >&2
        return
    fi
    local package missing=()
    for package in "$@"; do
        [[ $(dpkg-query -W -f='${db:Status-Status}\n' "$package" 2>/dev/null) =~ (^|$'\n')installed ]] ||
            missing+=("$package")
    done
    ((${#missing[@]})) || return 0
    echo "Installing ${missing[*]}" >&2
    as_root apt-get update -qq >&2
    as_root env DEBIAN_FRONTEND=noninteractive apt-get install -y -qq --no-install-recommends "${missing[@]}" >&2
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

# What the library and the programs are built with.
need_build_packages() {
    need g++ cmake make pkg-config libopencv-dev libopencv-contrib-dev libmatio-dev libgdal-dev \
        libvips-dev libtiff-dev libjpeg-dev libopenexr-dev libexiv2-dev liblcms2-dev zlib1g-dev \
        libavformat-dev libavcodec-dev libavfilter-dev
    # From Debian 13 and Ubuntu 24.04 on, libheif has its codecs apart.
    if apt-cache show libheif-plugin-x265 &>/dev/null; then
        need libheif-plugin-{libde265,x265,aomenc,dav1d}
    fi
}

# What the tests of the programs make their inputs with, and judge the outputs with.
need_test_tools() {
    need ffmpeg imagemagick libimage-exiftool-perl gdal-bin libvips-tools openexr colord-data python3-hdf5storage
}
