if(COMMAND ocv_define_module)
  # Inside OpenCV's tree, which reads this file twice and compiles each target.*.cpp by its suffix.
  set(the_description "Edge-preserving guided image filters")
  ocv_define_module(epgif opencv_core opencv_imgproc WRAP python java)
  if(TARGET opencv_epgif)
    set_target_properties(opencv_epgif PROPERTIES CXX_STANDARD 17 CXX_STANDARD_REQUIRED ON)
    target_include_directories(opencv_epgif PRIVATE ${CMAKE_CURRENT_LIST_DIR}/src)
  endif()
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
  if(MINGW AND CMAKE_CXX_COMPILER_ID STREQUAL GNU)
    # GCC spills wide vectors with aligned moves, but does not align Windows's stack for them (its bug 54412).
    set_property(SOURCE ${kernels} APPEND PROPERTY COMPILE_OPTIONS -Wa,-muse-unaligned-vector-move)
  endif()
endif()
