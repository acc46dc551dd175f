# The extension module. pip puts it into a wheel; any other build assembles the package in build/python/epgif.

find_package(Python 3.10 REQUIRED COMPONENTS Interpreter Development.Module ${SKBUILD_SABI_COMPONENT})
execute_process(COMMAND ${Python_EXECUTABLE} -m nanobind --cmake_dir
  OUTPUT_VARIABLE nanobind_ROOT OUTPUT_STRIP_TRAILING_WHITESPACE)
find_package(nanobind CONFIG REQUIRED)

file(GLOB sources CONFIGURE_DEPENDS native/*.cpp)
nanobind_add_module(_native STABLE_ABI NB_SUPPRESS_WARNINGS NB_DOMAIN epgif ${sources})
epgif_set_flags(_native)
target_compile_definitions(_native PRIVATE EPGIF_VERSION="${PROJECT_VERSION}")
target_link_libraries(_native PRIVATE opencv_epgif)
get_target_property(libraries _native LINK_LIBRARIES)
list(FILTER libraries INCLUDE REGEX "^nanobind")
target_include_directories(_native PRIVATE ../modules/epgif/src) # For core/errors.hpp, which is all inline.
set_target_properties(${libraries} PROPERTIES UNITY_BUILD OFF EXPORT_COMPILE_COMMANDS OFF)

# Only the entry point is exported, so that an OpenCV inside cannot be confused with that of a cv2 wheel.
if(CMAKE_SYSTEM_NAME STREQUAL "Linux")
  target_link_options(_native PRIVATE "LINKER:--version-script=${CMAKE_CURRENT_SOURCE_DIR}/native/exports.map")
elseif(APPLE)
  target_link_options(_native PRIVATE "LINKER:-exported_symbol,_PyInit__native")
endif()

if(SKBUILD)
  # So that an OpenCV outside the system's folders is still found once this is installed.
  set_target_properties(_native PROPERTIES INSTALL_RPATH_USE_LINK_PATH ON)
  install(TARGETS _native LIBRARY DESTINATION epgif)
  file(GLOB license ${nanobind_ROOT}/../../nanobind-*.dist-info/licenses/LICENSE)
  install(FILES ${license} DESTINATION ${SKBUILD_METADATA_DIR}/licenses/nanobind)
  if(NOT OpenCV_SHARED) # Then the wheel holds its code.
    file(GLOB licenses ${OpenCV_INSTALL_PATH}/share/licenses/opencv*/* ${OpenCV_INSTALL_PATH}/etc/licenses/*)
    install(FILES ${licenses} DESTINATION ${SKBUILD_METADATA_DIR}/licenses/opencv)
  endif()
  return()
endif()

set_target_properties(_native PROPERTIES LIBRARY_OUTPUT_DIRECTORY $<1:${CMAKE_CURRENT_BINARY_DIR}/epgif>)
file(GLOB modules CONFIGURE_DEPENDS RELATIVE ${CMAKE_CURRENT_SOURCE_DIR} epgif/*.py epgif/*.pyi epgif/py.typed)
foreach(file ${modules})
  configure_file(${file} ${file} COPYONLY)
endforeach()
if(TARGET cpp_results)
  add_test(NAME python COMMAND ${Python_EXECUTABLE} -B -m pytest -q -p no:cacheprovider
    WORKING_DIRECTORY ${PROJECT_SOURCE_DIR})
  set_tests_properties(python PROPERTIES
    ENVIRONMENT "PYTHONPATH=${CMAKE_CURRENT_BINARY_DIR};EPGIF_CPP_RESULTS=$<TARGET_FILE:cpp_results>")
endif()
