# The command-line programs. Each is a main.cpp in a folder of its name, on these static libraries:
#   common    the command line, errors, pipes and safe output files
#   geo       GDAL: bands, nodata, georeferencing and windows
#   images    image files, with their colour profiles, pages and metadata
#   video     video files; no_video takes its place without FFmpeg
#   batch     applies a filter to many images and videos

find_package(PkgConfig)

# Makes the target PkgConfig::<name> from the pkg-config modules that follow `left_out`. If any is missing, it warns
# that `left_out` is not built.
function(epgif_find_libraries name left_out)
  set(lacking)
  foreach(module IN LISTS ARGN)
    string(MAKE_C_IDENTIFIER "EPGIF_${module}" prefix)
    if(PKG_CONFIG_FOUND)
      pkg_check_modules(${prefix} QUIET ${module})
    endif()
    if(NOT ${prefix}_FOUND)
      list(APPEND lacking ${module})
    endif()
  endforeach()
  if(lacking)
    list(JOIN lacking ", " lacking)
    message(WARNING "pkg-config does not find ${lacking}. Left out: ${left_out}.")
  else()
    pkg_check_modules(${name} QUIET IMPORTED_TARGET GLOBAL ${ARGN})
  endif()
endfunction()

epgif_find_libraries(IMAGES "all the programs, and their tests"
  vips-cpp>=8.14 gdal>=3.6 libtiff-4>=4.5 libjpeg libjxl>=0.7 OpenEXR>=3 exiv2>=0.27 lcms2 zlib)
epgif_find_libraries(FFMPEG "video in the programs, and its tests"
  libavformat>=59.27 libavcodec libavfilter libavutil)
epgif_find_libraries(MATIO "epgif-classify, its tests, and the manual's generator" matio)
if(NOT TARGET PkgConfig::IMAGES)
  return()
endif()

# Builds the sources of a folder, all but main.cpp, as a library for the programs and their tests.
function(epgif_add_sample_library name)
  file(GLOB_RECURSE sources CONFIGURE_DEPENDS ${name}/*.cpp)
  list(FILTER sources EXCLUDE REGEX "/main\\.cpp$")
  add_library(sample_${name} STATIC ${sources})
  epgif_configure_target(sample_${name})
  target_include_directories(sample_${name} PUBLIC .)
  target_link_libraries(sample_${name} PUBLIC ${ARGN})
endfunction()

function(epgif_add_program name)
  add_executable(epgif-${name} ${name}/main.cpp)
  epgif_configure_target(epgif-${name})
  target_link_libraries(epgif-${name} PRIVATE sample_images ${ARGN})
  set(programs ${programs} epgif-${name} PARENT_SCOPE)
endfunction()

find_package(Threads REQUIRED)
epgif_add_sample_library(common opencv_epgif Threads::Threads)
# Of the module's private headers, include only those that are all inline, such as image/alpha.hpp. This folder is also
# built against an installed library, which exports only the public interface.
target_include_directories(sample_common PUBLIC ../../modules/epgif/src)
target_compile_definitions(sample_common PRIVATE EPGIF_VERSION="${PROJECT_VERSION}")
epgif_add_sample_library(geo sample_common PkgConfig::IMAGES)
epgif_add_sample_library(images sample_geo opencv_imgcodecs)
# GDCM's own CMake package needs all of its programs to be installed.
find_path(GDCM_INCLUDE_DIR gdcmImageReader.h PATH_SUFFIXES gdcm-3.3 gdcm-3.2 gdcm-3.1 gdcm-3.0)
if(GDCM_INCLUDE_DIR)
  foreach(part MSFF DSED Common)
    find_library(GDCM_${part} gdcm${part} REQUIRED)
    target_link_libraries(sample_images PRIVATE ${GDCM_${part}})
  endforeach()
  target_include_directories(sample_images SYSTEM PRIVATE ${GDCM_INCLUDE_DIR})
  target_compile_definitions(sample_images PRIVATE EPGIF_HAVE_GDCM)
else()
  message(WARNING "GDCM is not found. Left out: DICOM in the programs.")
endif()
if(TARGET PkgConfig::FFMPEG)
  epgif_add_sample_library(video sample_common PkgConfig::FFMPEG)
else()
  epgif_add_sample_library(no_video sample_common)
  add_library(sample_video ALIAS sample_no_video)
endif()
epgif_add_sample_library(batch sample_images sample_video)
epgif_add_sample_library(fuse sample_images)
epgif_add_sample_library(matte sample_batch)

epgif_add_program(smooth sample_batch)
epgif_add_program(enhance sample_batch)
epgif_add_program(matte sample_matte)
epgif_add_program(depth)
epgif_add_program(fuse sample_fuse)
epgif_add_program(compare)
epgif_add_program(live sample_batch opencv_highgui)
if(NOT TARGET opencv_ml)
  message(WARNING "This OpenCV lacks the ml module, which is in opencv_contrib from version 5 on. "
    "Left out: epgif-classify, its tests, and the manual's generator.")
elseif(TARGET PkgConfig::MATIO)
  epgif_add_sample_library(classify sample_images opencv_ml PkgConfig::MATIO)
  if(TARGET opencv_ximgproc)
    target_link_libraries(sample_classify PRIVATE opencv_ximgproc)
    target_compile_definitions(sample_classify PRIVATE EPGIF_HAVE_XIMGPROC)
  endif()
  epgif_add_program(classify sample_classify)
endif()
if(EPGIF_INSTALL)
  file(RELATIVE_PATH to_library ${CMAKE_INSTALL_FULL_BINDIR} ${CMAKE_INSTALL_FULL_LIBDIR})
  set_target_properties(${programs} PROPERTIES INSTALL_RPATH "$ORIGIN/${to_library}")
  install(TARGETS ${programs})
endif()
