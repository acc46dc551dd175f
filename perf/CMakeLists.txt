find_package(benchmark REQUIRED)
find_package(OpenCV REQUIRED COMPONENTS core imgproc imgcodecs photo)

file(GLOB sources CONFIGURE_DEPENDS *.cpp)
add_executable(epgif_perf ${sources})
epgif_configure_target(epgif_perf)
target_compile_definitions(epgif_perf PRIVATE EPGIF_SOURCE_DIR="${PROJECT_SOURCE_DIR}")
target_link_libraries(epgif_perf PRIVATE opencv_epgif opencv_imgcodecs opencv_photo benchmark::benchmark_main)
if(TARGET opencv_ximgproc)
  target_link_libraries(epgif_perf PRIVATE opencv_ximgproc)
  target_compile_definitions(epgif_perf PRIVATE EPGIF_HAVE_XIMGPROC)
endif()

add_library(cpp_calls MODULE python/cpp_calls.cpp)
epgif_set_flags(cpp_calls)
target_link_libraries(cpp_calls PRIVATE opencv_epgif)

# The same benchmarks on another commit's library, whose namespace is renamed so that both fit in one program.
set(EPGIF_PERF_EARLIER "" CACHE PATH "Where ./run bench --against has built another commit")
if(EPGIF_PERF_EARLIER)
  add_library(perf_earlier OBJECT perf_align.cpp perf_guided.cpp perf_others.cpp)
  epgif_configure_target(perf_earlier)
  target_compile_definitions(perf_earlier PRIVATE epgif=epgif_earlier EPGIF_PERF_EARLIER)
  target_include_directories(perf_earlier PRIVATE ${EPGIF_PERF_EARLIER}/modules/epgif/include)
  target_link_libraries(perf_earlier PUBLIC
    ${EPGIF_PERF_EARLIER}/build/modules/epgif/libopencv_epgif.a opencv_imgproc benchmark::benchmark)
  target_link_libraries(epgif_perf PRIVATE perf_earlier)
endif()
