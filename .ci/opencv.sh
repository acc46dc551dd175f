# shellcheck shell=bash
# Builds OpenCV from source, for the wheel and for the checks. Needs packages.sh.

opencv_dir=${EPGIF_WORK_DIR:-${XDG_CACHE_HOME:-$HOME/.cache}/epgif}/opencv

# The source distributions of cv2's own makers, which hold OpenCV and its contrib modules, and their SHA-256.
opencv_release() {
    case $1 in
    4.14) echo 4.14.0.94 6cd98a20010c80bf9e6a9cff6189dd2c10bd111fb0aa4d5c6361389514a0ff6c ;;
    5.1) echo 5.1.0.95 5044818ec42c92175611f04c789927e6d99eab2d3fccbd413aae3f7747b5eb42 ;;
    *) fail "there is no recipe for OpenCV $1" ;;
    esac
}

# fetch_opencv VERSION: unpacks it into $opencv_dir/source-VERSION.
fetch_opencv() {
    local source=$opencv_dir/source-$1 package=opencv-contrib-python-headless release sum
    [[ ! -d $source ]] || return 0
    read -r release sum < <(opencv_release "$1")
    # pip would run the distribution's setup.py merely to download it.
    python_tools "$opencv_dir/python" unearth
    rm -rf "$source.part"
    "$opencv_dir/python/bin/unearth" ${PIP_INDEX_URL:+--index-url "$PIP_INDEX_URL"} --no-binary \
        --download "$source.part" "$package==$release" >/dev/null
    [[ $(cmake -E sha256sum "$source.part"/*.tar.gz) == "$sum "* ]] || fail "the download of OpenCV $1 has another checksum"
    tar -xf "$source.part"/*.tar.gz -C "$source.part" --strip-components=1
    rm "$source.part"/*.tar.gz
    mv "$source.part" "$source"
}

# build_opencv NAME VERSION MODULES [-DOPTION...]: installs those modules into $opencv_dir/NAME/prefix. It uses no
# other library unless an option asks for it, and downloads nothing more.
build_opencv() {
    local folder=$opencv_dir/$1 source=$opencv_dir/source-$2 modules=$3 option off=()
    need g++ cmake ninja-build
    fetch_opencv "$2"
    shift 3
    for option in 1394 ADE AVIF EIGEN FFMPEG FLATBUFFERS GSTREAMER GTK IPP ITT JASPER JPEG JPEGXL KLEIDICV LAPACK \
        OBSENSOR OPENCL OPENEXR OPENJPEG PNG PROTOBUF TIFF UNIFONT V4L VA VA_INTEL VTK WEBP; do
        off+=("-DWITH_$option=OFF")
    done
    mkdir -p "$folder"
    echo "Building OpenCV in $folder. The first time, that takes ten minutes or more." >&2
    {
        cmake -S "$source/opencv" -B "$folder" -G Ninja -DCMAKE_INSTALL_PREFIX="$folder/prefix" -DCMAKE_INSTALL_LIBDIR=lib \
            -DOPENCV_EXTRA_MODULES_PATH="$source/opencv_contrib/modules" -DBUILD_LIST="$modules" "${off[@]}" \
            -DCMAKE_BUILD_TYPE=Release -DCMAKE_CXX_FLAGS_RELEASE=-O2 -DCPU_DISPATCH=AVX2 -DBUILD_SHARED_LIBS=OFF \
            -DBUILD_TESTS=OFF -DBUILD_PERF_TESTS=OFF -DBUILD_opencv_apps=OFF -DBUILD_JAVA=OFF -DBUILD_ZLIB=ON \
            -DOPENCV_PYTHON_SKIP_DETECTION=ON -DPARALLEL_ENABLE_PLUGINS=OFF -DOPENCV_GENERATE_PKGCONFIG=ON "$@" &&
            cmake --build "$folder" --target install --parallel "$(getconf _NPROCESSORS_ONLN)"
    } >"$folder/build.log" 2>&1 || fail "OpenCV did not build; see $folder/build.log"
}
