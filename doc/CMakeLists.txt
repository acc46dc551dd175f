# What measures the project: the simulated tasks, the tuner of mattes and depth, and the manual's generator.

find_package(OpenCV QUIET COMPONENTS core imgproc imgcodecs)
if(NOT TARGET opencv_imgcodecs)
  return()
endif()

# The tuner and the tests share the tasks, so they depend on OpenCV alone.
set(tasks report/enhancement/task.cpp report/refinement/tasks.cpp)
add_library(report_tasks STATIC EXCLUDE_FROM_ALL ${tasks})
epgif_configure_target(report_tasks)
set_target_properties(report_tasks PROPERTIES POSITION_INDEPENDENT_CODE ON)
target_include_directories(report_tasks PUBLIC .)
target_link_libraries(report_tasks PUBLIC opencv_core opencv_imgproc opencv_imgcodecs)

add_subdirectory(report/tune EXCLUDE_FROM_ALL)

# The program that writes the generated pages of the manual.
if(TARGET sample_classify)
  find_package(OpenCV REQUIRED COMPONENTS photo)
  file(GLOB_RECURSE sources CONFIGURE_DEPENDS RELATIVE ${CMAKE_CURRENT_SOURCE_DIR} report/*.cpp)
  list(FILTER sources EXCLUDE REGEX "^report/tune/")
  list(REMOVE_ITEM sources ${tasks})
  add_executable(epgif-report EXCLUDE_FROM_ALL ${sources})
  epgif_configure_target(epgif-report)
  target_compile_definitions(epgif-report PRIVATE EPGIF_SOURCE_DIR="${PROJECT_SOURCE_DIR}")
  target_include_directories(epgif-report PRIVATE ../modules/epgif/src) # For the header-only image/nearest.hpp.
  target_link_libraries(epgif-report PRIVATE report_tasks sample_classify opencv_photo)
  if(TARGET opencv_ximgproc)
    target_link_libraries(epgif-report PRIVATE opencv_ximgproc)
    target_compile_definitions(epgif-report PRIVATE EPGIF_HAVE_XIMGPROC)
  endif()
endif()
