# The examples and programs of a release, as a user's project on an installed library. RELEASE is its source.
cmake_minimum_required(VERSION 3.19)
project(released CXX)
set(CMAKE_RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/bin)
find_package(OpenCVEpgif 1.0 REQUIRED)
find_package(OpenCV REQUIRED)

include(${RELEASE}/cmake/Targets.cmake)
set(EPGIF_BUILD_TOOLS ON)
add_subdirectory(${RELEASE}/samples samples)
# The manual's code, which some releases keep among their samples.
file(GLOB snippets ${RELEASE}/doc/snippets/*.cpp)
foreach(source IN LISTS snippets)
  get_filename_component(name ${source} NAME_WE)
  add_executable(${name} ${source})
  target_link_libraries(${name} PRIVATE opencv_epgif opencv_imgcodecs)
endforeach()

add_executable(saved_filters saved_filters.cpp)
epgif_configure_target(saved_filters)
target_link_libraries(saved_filters PRIVATE opencv_epgif opencv_imgcodecs)
