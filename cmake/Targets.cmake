# Gives one of our targets its language level, warnings and sanitizers. All of it is private, so that none
# of it reaches a project that links the library.
function(epgif_configure_target target)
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
