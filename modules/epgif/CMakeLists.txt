if(COMMAND ocv_define_module)
  include(${CMAKE_CURRENT_LIST_DIR}/in_tree.cmake)
else()
  include(${CMAKE_CURRENT_LIST_DIR}/standalone.cmake)
endif()

if(TARGET opencv_epgif AND MSVC)
  # Standard lookup and lambdas, and room for the kernels' many instantiations.
  target_compile_options(opencv_epgif PRIVATE /permissive- /bigobj)
elseif(TARGET opencv_epgif AND CMAKE_CXX_COMPILER_ID MATCHES "GNU|Clang")
  # The kernels rely on unrolled loops and fused multiply-adds, which not every build type gives.
  file(GLOB_RECURSE kernels ${CMAKE_CURRENT_LIST_DIR}/src/target*.cpp)
  set_property(SOURCE ${kernels} APPEND PROPERTY COMPILE_OPTIONS -ffp-contract=fast $<$<CONFIG:Release,RelWithDebInfo,MinSizeRel>:-O3>)
  # Unless it may ignore floating-point traps, GCC does not vectorise a loop that chooses between two results.
  # A flag for single files would take them out of unity builds.
  target_compile_options(opencv_epgif PRIVATE -fno-trapping-math)
  if(MINGW AND CMAKE_CXX_COMPILER_ID STREQUAL GNU)
    # GCC spills wide vectors with aligned moves, but does not align Windows's stack for them (its bug 54412).
    set_property(SOURCE ${kernels} APPEND PROPERTY COMPILE_OPTIONS -Wa,-muse-unaligned-vector-move)
  endif()
endif()
