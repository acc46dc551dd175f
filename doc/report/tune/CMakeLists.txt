# libepgif_tune.so, which tune.py loads: a second build of mattes and depth, in which each fitted constant is an
# exported variable, and the simulated tasks. The shipped library needs no hook for it.

if(NOT CMAKE_CXX_COMPILER_ID MATCHES "GNU|Clang" OR WIN32)
  return()
endif()
get_target_property(module opencv_epgif SOURCE_DIR)

# Copies of the constants files, which come first in the include path.
set(export [[__attribute__((used, visibility("default")))]])
foreach(feature matte depth)
  set(header refine/${feature}/constants.hpp)
  set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${module}/src/${header})
  file(READ ${module}/src/${header} text)
  string(REGEX REPLACE "\nconstexpr ([^;]*;)" "\nextern \"C\" { ${export} inline \\1 }" text "${text}")
  file(CONFIGURE OUTPUT variables/${header} CONTENT "${text}" @ONLY)
endforeach()

# The sources keep the flags that they have in the library, so that the same kernels run.
get_target_property(sources opencv_epgif SOURCES)
list(FILTER sources INCLUDE REGEX "/epgif/src/(core|image|refine)/")
list(FILTER sources EXCLUDE REGEX "/filtered_by\\.cpp$") # It needs the guided filters.
foreach(file IN LISTS sources)
  foreach(name COMPILE_OPTIONS COMPILE_DEFINITIONS SKIP_UNITY_BUILD_INCLUSION SKIP_PRECOMPILE_HEADERS)
    get_source_file_property(value ${file} TARGET_DIRECTORY opencv_epgif ${name})
    if(value)
      set_source_files_properties(${file} PROPERTIES ${name} "${value}")
    endif()
  endforeach()
endforeach()
add_library(tunable_refine OBJECT ${sources})
target_include_directories(tunable_refine PRIVATE ${CMAKE_CURRENT_BINARY_DIR}/variables ${module}/src PUBLIC ${module}/include)
target_compile_definitions(tunable_refine PRIVATE CVAPI_EXPORTS $<TARGET_PROPERTY:opencv_epgif,COMPILE_DEFINITIONS>)
# Assertions catch a radius that is out of range.
target_compile_options(tunable_refine PRIVATE -UNDEBUG -fno-trapping-math)
target_link_libraries(tunable_refine PUBLIC opencv_core opencv_imgproc)
# The linter already reads these sources in the library.
set_target_properties(tunable_refine PROPERTIES UNITY_BUILD ON UNITY_BUILD_BATCH_SIZE 24 EXPORT_COMPILE_COMMANDS OFF
  POSITION_INDEPENDENT_CODE ON CXX_VISIBILITY_PRESET hidden VISIBILITY_INLINES_HIDDEN ON)

add_library(epgif_tune MODULE simulated.cpp)
target_link_libraries(epgif_tune PRIVATE tunable_refine report_tasks)
set_target_properties(epgif_tune PROPERTIES LIBRARY_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/tune)
foreach(target tunable_refine epgif_tune)
  epgif_configure_target(${target})
endforeach()
