# Finds OpenCV 4.6 or later. Given a version, find_package would refuse any other major one, and would then look
# beyond OpenCV_DIR without a word.

set(asked_for "${OpenCV_DIR}")
if(asked_for AND NOT EXISTS "${asked_for}/OpenCVConfig.cmake" AND IS_ABSOLUTE "${asked_for}")
  message(FATAL_ERROR "OpenCV_DIR is ${asked_for}, which has no OpenCVConfig.cmake. "
    "That file is usually in lib/cmake/opencv4 or lib/cmake/opencv5 of the prefix.")
endif()
find_package(OpenCV QUIET COMPONENTS core imgproc)
if(NOT OpenCV_FOUND OR OpenCV_VERSION VERSION_LESS 4.6)
  set(found "None was found")
  if(OpenCV_VERSION)
    set(found "That in ${OpenCV_DIR} is version ${OpenCV_VERSION}")
  endif()
  message(FATAL_ERROR "epgif needs the C++ headers and libraries of OpenCV 4.6 or later, with core and imgproc. "
    "${found}. The cv2 wheels do not hold them. Install one of these, or set OpenCV_DIR:\n"
    "  apt install libopencv-dev    (Debian, Ubuntu)\n"
    "  dnf install opencv-devel     (Fedora)\n"
    "  brew install opencv          (macOS)\n"
    "  vcpkg install opencv4        (Windows)\n"
    "For Python, `./run wheel` in a checkout builds an OpenCV of its own.")
endif()
message(STATUS "Using OpenCV ${OpenCV_VERSION} in ${OpenCV_DIR}")
