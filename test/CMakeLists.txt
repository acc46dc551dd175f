find_package(GTest REQUIRED)
find_package(OpenCV REQUIRED COMPONENTS core imgproc imgcodecs)
find_package(ZLIB REQUIRED)
configure_file(CTestCustom.cmake ${CMAKE_BINARY_DIR} @ONLY)

# Test code does little work itself, but GoogleTest's macros take minutes to optimise or to sanitize.
if(CMAKE_CXX_COMPILER_ID MATCHES "GNU|Clang" AND NOT MSVC)
  set(unoptimised -O0 -fno-sanitize=all)
endif()

function(epgif_configure_test_code target)
  epgif_set_flags(${target})
  target_compile_options(${target} PRIVATE ${unoptimised})
  epgif_share_header(${target} epgif_test_header OPTIONS ${unoptimised} LIBRARIES GTest::gtest
    HEADERS <gtest/gtest.h> <opencv2/imgcodecs.hpp> <opencv2/imgproc.hpp> <filesystem> <fstream>)
  if(NOT DEFINED CMAKE_UNITY_BUILD)
    set_target_properties(${target} PROPERTIES UNITY_BUILD ON UNITY_BUILD_BATCH_SIZE 6)
  endif()
endfunction()

# The float64 reference, and what the tests share.
file(GLOB sources CONFIGURE_DEPENDS reference/*.cpp support/*.cpp golden/snapshots.cpp)
add_library(epgif_test_support STATIC ${sources})
epgif_set_flags(epgif_test_support)
if(EPGIF_SANITIZE) # The reference shares no code with the product, and would take most of the time.
  target_compile_options(epgif_test_support PRIVATE -O2 -fno-sanitize=all)
endif()
if(EPGIF_SANITIZE MATCHES address)
  target_compile_definitions(epgif_test_support PUBLIC EPGIF_ADDRESS_SANITIZED)
endif()
target_compile_definitions(epgif_test_support PRIVATE EPGIF_SOURCE_DIR="${PROJECT_SOURCE_DIR}")
target_include_directories(epgif_test_support PUBLIC .)
target_link_libraries(epgif_test_support PUBLIC opencv_epgif opencv_imgcodecs GTest::gtest)

add_library(epgif_test_main OBJECT main.cpp)
add_executable(make_golden EXCLUDE_FROM_ALL golden/make_golden.cpp)
add_executable(cpp_results integration/cpp_results.cpp)
foreach(target epgif_test_main make_golden cpp_results)
  epgif_configure_test_code(${target})
  target_link_libraries(${target} PUBLIC epgif_test_support)
endforeach()

# Runs the tests of test_<program> that match `filter`, in `shards` parts that CTest spreads over the cores. Further
# arguments are settings for the environment.
function(epgif_run_tests name program filter shards)
  foreach(shard RANGE 1 ${shards})
    math(EXPR index "${shard} - 1")
    add_test(NAME ${name}_${shard} COMMAND test_${program} --gtest_brief=1 --gtest_filter=${filter})
    set(environment GTEST_TOTAL_SHARDS=${shards} GTEST_SHARD_INDEX=${index} ${ARGN})
    # CTest starts the costliest first, so the short tests fill the gaps at the end.
    set_tests_properties(${name}_${shard} PROPERTIES ENVIRONMENT "${environment}" COST ${shards})
  endforeach()
endfunction()

# Builds the sources of a folder as test_<folder>, with the libraries that follow `shards`, and runs it.
function(epgif_add_tests folder shards)
  file(GLOB sources CONFIGURE_DEPENDS ${folder}/*.cpp)
  add_executable(test_${folder} ${sources})
  epgif_configure_test_code(test_${folder})
  target_link_libraries(test_${folder} PRIVATE epgif_test_main ${ARGN})
  target_compile_definitions(test_${folder} PRIVATE EPGIF_PROGRAM_DIR="$<TARGET_FILE_DIR:test_${folder}>")
  epgif_run_tests(${folder} ${folder} * ${shards}
    LSAN_OPTIONS=print_suppressions=0:suppressions=${CMAKE_CURRENT_SOURCE_DIR}/leaks.supp)
endfunction()

epgif_add_tests(filters 4)
if(TARGET opencv_ximgproc)
  target_link_libraries(test_filters PRIVATE opencv_ximgproc)
  target_compile_definitions(test_filters PRIVATE EPGIF_HAVE_XIMGPROC)
endif()
epgif_add_tests(apps 4 ZLIB::ZLIB report_tasks)
target_include_directories(test_apps PRIVATE ../modules/epgif/src) # For the inline image/nearest.hpp.
if(TARGET opencv_calib3d)
  target_link_libraries(test_apps PRIVATE opencv_calib3d)
  target_compile_definitions(test_apps PRIVATE EPGIF_HAVE_CALIB3D)
endif()

# Tests of what the library does not export take its objects. The library's inline code is sanitized in them too.
epgif_add_tests(internal 1)
target_sources(test_internal PRIVATE $<TARGET_OBJECTS:opencv_epgif>)
target_include_directories(test_internal PRIVATE ../modules/epgif/src)
if(EPGIF_SANITIZE)
  target_compile_options(test_internal PRIVATE "SHELL:-O0 -fsanitize=${EPGIF_SANITIZE}")
endif()

# The tests above take the widest kernels that the CPU runs. These take the narrower ones, by hiding instruction sets.
if(EPGIF_X86_64)
  set(kernel_tests "-*_boxFilter:*anisgf*:Storage*:AnisGF*:OutOfMemory.UnderAny*")
  if(EPGIF_SANITIZE) # Ten times slower, so only those that vary the shapes most.
    string(JOIN : kernel_tests SKWGIF.* GSF.*Rows Accuracy.Random* Accuracy.Tiny* Engines.AgreeOnMany* Containers.*/epgif_optimized
      BoxFilterHoles.*/epgif_optimized ColorGuide.M*/epgif_optimized)
  endif()
  set(narrower baseline)
  if(EPGIF_HOST_RUNS_AVX512)
    list(APPEND narrower avx2)
  endif()
  set(hidden_for_avx2 OPENCV_CPU_DISABLE=AVX512-SKX)
  set(hidden_for_baseline OPENCV_CPU_DISABLE=AVX512-SKX,AVX2)
  foreach(set IN LISTS narrower)
    epgif_run_tests(filters_${set} filters ${kernel_tests} 2 ${hidden_for_${set}})
    epgif_run_tests(steep_${set} internal SteepFilter.* 1 ${hidden_for_${set}})
    epgif_run_tests(apps_${set} apps Golden.*:Align.TakesEvery*:Align.Transparent*:Align.Warped* 1 ${hidden_for_${set}})
  endforeach()
  add_test(NAME kernel_symbols COMMAND ${CMAKE_COMMAND} -DNM=${CMAKE_NM}
    "-DOBJECTS=$<TARGET_OBJECTS:opencv_epgif>" -P ${CMAKE_CURRENT_SOURCE_DIR}/check_kernel_symbols.cmake)
endif()

# The code that the manual and the tutorial show.
foreach(source doc/snippets/first_program doc/snippets/masks_and_depth doc/snippets/tour modules/epgif/samples/tutorial)
  get_filename_component(name ${source} NAME)
  add_executable(${name} ${PROJECT_SOURCE_DIR}/${source}.cpp)
  epgif_configure_target(${name})
  target_link_libraries(${name} PRIVATE opencv_epgif opencv_imgcodecs)
endforeach()
add_test(NAME tour COMMAND tour)
add_test(NAME tutorial COMMAND tutorial ${PROJECT_SOURCE_DIR}/samples/data/chelsea.png)

if(NOT EPGIF_BUILD_SAMPLES)
  return()
endif()
epgif_add_tests(samples 1)

# Each suite needs only the programs that it runs. samples/tools says which are left out, and why.
if(TARGET epgif-smooth)
  epgif_add_tests(programs 5 sample_images)
  epgif_add_tests(images 6 PkgConfig::IMAGES)
endif()
if(TARGET epgif-smooth AND TARGET PkgConfig::FFMPEG)
  epgif_add_tests(video 6)
endif()
if(TARGET epgif-classify)
  epgif_add_tests(classify 3 sample_classify)

  # Programs of the integration checks, which build them on their own. Listed so that the linter knows their flags.
  add_executable(fuzz_readers EXCLUDE_FROM_ALL integration/fuzz/fuzz_readers.cpp)
  add_executable(saved_filters EXCLUDE_FROM_ALL integration/released/saved_filters.cpp)
  foreach(target fuzz_readers saved_filters)
    epgif_configure_target(${target})
    target_link_libraries(${target} PRIVATE sample_classify)
  endforeach()
  target_link_options(fuzz_readers PRIVATE -fsanitize=fuzzer)
endif()
