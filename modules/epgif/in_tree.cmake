# The module inside OpenCV's tree, which reads this file twice and compiles each target.*.cpp by its suffix.

set(the_description "Edge-preserving guided image filters")
if(WORDS_BIGENDIAN) # The kernels take bytes out of ints by shifting.
  ocv_module_disable(epgif)
endif()
ocv_define_module(epgif opencv_core opencv_imgproc WRAP python java)

foreach(target opencv_epgif opencv_test_epgif)
  if(TARGET ${target})
    set_target_properties(${target} PROPERTIES CXX_STANDARD 17 CXX_STANDARD_REQUIRED ON)
  endif()
endforeach()
if(TARGET opencv_epgif)
  target_include_directories(opencv_epgif PRIVATE ${CMAKE_CURRENT_LIST_DIR}/src)
endif()

# OpenCV's test program takes the library's tests from the top of the repository, so that there is one copy of each.
if(TARGET opencv_test_epgif)
  get_filename_component(root ${CMAKE_CURRENT_LIST_DIR}/../.. ABSOLUTE)
  foreach(pattern reference/*.cpp support/*.cpp golden/snapshots.cpp filters/*.cpp apps/*.cpp
      ../doc/report/*/task*.cpp)
    file(GLOB sources ${root}/test/${pattern})
    target_sources(opencv_test_epgif PRIVATE ${sources})
  endforeach()
  target_include_directories(opencv_test_epgif BEFORE PRIVATE ${CMAKE_CURRENT_LIST_DIR}/test ${root}/test ${root}/doc
    ${CMAKE_CURRENT_LIST_DIR}/src ${ZLIB_INCLUDE_DIRS})
  target_compile_definitions(opencv_test_epgif PRIVATE EPGIF_SOURCE_DIR="${root}")
  target_link_libraries(opencv_test_epgif PRIVATE ${ZLIB_LIBRARIES})
endif()
