# Gives one of our targets its language level, warnings and sanitizers. All of it is private, so that none
# of it reaches a project that links the library.
function(epgif_set_flags target)
  set_target_properties(${target} PROPERTIES CXX_STANDARD 17 CXX_STANDARD_REQUIRED ON CXX_EXTENSIONS OFF)
  if(CMAKE_CXX_COMPILER_ID MATCHES "GNU|Clang" AND NOT MSVC)
    target_compile_options(${target} PRIVATE -Wall -Wextra -Wshadow $<$<BOOL:${EPGIF_WERROR}>:-Werror>)
  endif()
  if(EPGIF_SANITIZE)
    # Under sanitizers, GCC reports uninitialised values in its own standard library.
    target_compile_options(${target} PRIVATE -fsanitize=${EPGIF_SANITIZE} -fno-sanitize-recover=all
      $<$<CXX_COMPILER_ID:GNU>:-Wno-maybe-uninitialized>)
    target_compile_definitions(${target} PRIVATE EPGIF_SANITIZED)
    target_link_options(${target} PRIVATE -fsanitize=${EPGIF_SANITIZE})
  endif()
endfunction()

# Gives a target the precompiled header `name`, which is built once from HEADERS with the compiler OPTIONS. Only with
# GCC: it reads the plain headers where a file's flags do not suit the precompiled one, while other compilers fail.
function(epgif_share_header target name)
  cmake_parse_arguments(PARSE_ARGV 2 given "" "" "HEADERS;OPTIONS;LIBRARIES")
  if(NOT CMAKE_CXX_COMPILER_ID STREQUAL GNU OR CMAKE_DISABLE_PRECOMPILE_HEADERS)
    return()
  endif()
  if(NOT TARGET ${name})
    file(CONFIGURE OUTPUT ${name}.cpp CONTENT "")
    add_library(${name} OBJECT EXCLUDE_FROM_ALL ${CMAKE_CURRENT_BINARY_DIR}/${name}.cpp)
    epgif_set_flags(${name})
    target_compile_options(${name} PRIVATE ${given_OPTIONS})
    target_link_libraries(${name} PRIVATE opencv_core ${given_LIBRARIES})
    target_precompile_headers(${name} PRIVATE ${given_HEADERS})
  endif()
  target_compile_options(${target} PRIVATE ${given_OPTIONS})
  target_precompile_headers(${target} REUSE_FROM ${name})
endfunction()

# Without this, CMake would ask GCC to warn of each file that cannot use a precompiled header.
set(CMAKE_PCH_WARN_INVALID OFF)

# The flags and the precompiled header of everything but the library and the tests.
function(epgif_configure_target target)
  epgif_set_flags(${target})
  epgif_share_header(${target} epgif_common_header OPTIONS -pthread
    HEADERS <opencv2/imgproc.hpp> <filesystem> <functional> <iostream> <map> <optional>)
endfunction()
