find_package(GTest REQUIRED)
find_package(OpenCV REQUIRED COMPONENTS core imgproc imgcodecs)

file(GLOB sources CONFIGURE_DEPENDS reference/*.cpp)
add_library(epgif_reference STATIC ${sources})
epgif_configure_target(epgif_reference)
target_include_directories(epgif_reference PUBLIC .)
target_link_libraries(epgif_reference PUBLIC opencv_core opencv_imgproc)
if(EPGIF_SANITIZE) # It shares no code with the product, and would take most of the time.
  target_compile_options(epgif_reference PRIVATE -O2 -fno-sanitize=all)
endif()

file(GLOB sources CONFIGURE_DEPENDS support/*.cpp golden/snapshots.cpp)
add_library(epgif_test_support STATIC ${sources})
epgif_configure_target(epgif_test_support)
get_filename_component(source_root .. ABSOLUTE)
target_compile_definitions(epgif_test_support PRIVATE EPGIF_SOURCE_DIR="${source_root}")
if(EPGIF_SANITIZE MATCHES address)
  target_compile_definitions(epgif_test_support PUBLIC EPGIF_ADDRESS_SANITIZED)
endif()
target_link_libraries(epgif_test_support PUBLIC epgif_reference opencv_epgif opencv_imgcodecs GTest::gtest)

add_library(epgif_test_main OBJECT main.cpp)
epgif_configure_target(epgif_test_main)
target_link_libraries(epgif_test_main PUBLIC epgif_test_support)

add_executable(make_golden golden/make_golden.cpp)
add_executable(cpp_results integration/cpp_results.cpp)
foreach(target make_golden cpp_results)
  epgif_configure_target(${target})
  target_link_libraries(${target} PRIVATE epgif_test_support)
endforeach()

# Builds every source of a folder as the test program test_<folder>.
function(epgif_add_tests name)
  file(GLOB sources CONFIGURE_DEPENDS ${name}/*.cpp)
  add_executable(test_${name} ${sources})
  epgif_configure_target(test_${name})
  # Each file includes the same heavy headers, so together they compile several times faster.
  if(NOT CMAKE_UNITY_BUILD)
    set_target_properties(test_${name} PROPERTIES UNITY_BUILD ON UNITY_BUILD_BATCH_SIZE 6)
  endif()
  # With the sanitizers' checks in GoogleTest's macros, the tests would compile for longer than the product.
  if(EPGIF_SANITIZE AND NOT name STREQUAL internal)
    target_compile_options(test_${name} PRIVATE -O0 -fno-sanitize=all)
  endif()
  target_link_libraries(test_${name} PRIVATE epgif_test_main ${ARGN})
  add_test(NAME ${name} COMMAND test_${name} --gtest_brief=1)
endfunction()

epgif_add_tests(filters)
if(EPGIF_SANITIZE) # In halves, for two cores.
  add_test(NAME filters_rest COMMAND test_filters --gtest_brief=1)
  set_tests_properties(filters PROPERTIES ENVIRONMENT "GTEST_TOTAL_SHARDS=2;GTEST_SHARD_INDEX=0")
  set_tests_properties(filters_rest PROPERTIES ENVIRONMENT "GTEST_TOTAL_SHARDS=2;GTEST_SHARD_INDEX=1")
endif()
if(TARGET opencv_ximgproc)
  target_link_libraries(test_filters PRIVATE opencv_ximgproc)
  target_compile_definitions(test_filters PRIVATE EPGIF_HAVE_XIMGPROC)
endif()

# Tests of what the library does not export take its objects, which an installed one lacks.
get_target_property(imported opencv_epgif IMPORTED)
if(NOT imported)
  epgif_add_tests(internal)
  target_sources(test_internal PRIVATE $<TARGET_OBJECTS:opencv_epgif>)
  target_include_directories(test_internal PRIVATE ../modules/epgif/src)
endif()

# The narrower dispatch targets, by hiding the wider instructions from OpenCV.
if(CMAKE_SYSTEM_PROCESSOR MATCHES "x86_64|AMD64|amd64")
  set(hidden_for_avx2 AVX512-SKX)
  set(hidden_for_baseline AVX512-SKX,AVX2)
  set(streaming_tests "-*_boxFilter:*anisgf*:*rog*:*gsf*:Storage*:AnisGF*:ROG*:GSF*:Global*")
  if(EPGIF_SANITIZE) # Ten times slower, so only those that vary the shapes most.
    set(streaming_tests "SKWGIF.*:Accuracy.Random*:Accuracy.Tiny*:Engines.AgreeOnMany*:Containers.*/epgif_optimized:BoxFilterHoles.*/epgif_optimized:ColorGuide.M*/epgif_optimized")
  endif()
  foreach(target avx2 baseline)
    add_test(NAME filters_${target} COMMAND test_filters --gtest_brief=1 --gtest_filter=${streaming_tests})
    set_tests_properties(filters_${target} PROPERTIES
      ENVIRONMENT OPENCV_CPU_DISABLE=${hidden_for_${target}} LABELS dispatch)
    if(NOT imported)
      add_test(NAME steep_${target} COMMAND test_internal --gtest_brief=1 --gtest_filter=SteepFilter.*)
      set_tests_properties(steep_${target} PROPERTIES
        ENVIRONMENT OPENCV_CPU_DISABLE=${hidden_for_${target}} LABELS dispatch)
    endif()
  endforeach()
  if(NOT imported)
    add_test(NAME kernel_symbols COMMAND ${CMAKE_COMMAND} -DNM=${CMAKE_NM}
      "-DOBJECTS=$<TARGET_OBJECTS:opencv_epgif>" -P ${CMAKE_CURRENT_SOURCE_DIR}/check_kernel_symbols.cmake)
  endif()
endif()

# The code that the manual shows.
foreach(name first_program masks_and_depth tour)
  add_executable(${name} ../doc/snippets/${name}.cpp)
  epgif_configure_target(${name})
  target_link_libraries(${name} PRIVATE opencv_epgif opencv_imgcodecs)
endforeach()
add_test(NAME tour COMMAND tour)

find_package(ZLIB REQUIRED)
epgif_add_tests(apps ZLIB::ZLIB)
set_tests_properties(apps PROPERTIES COST 50) # Or it would run last, on one core.

if(TARGET report_tasks)
  epgif_add_tests(programs report_tasks)
  epgif_add_tests(images)
  set(runners programs images)
  if(TARGET PkgConfig::FFMPEG)
    epgif_add_tests(video)
    list(APPEND runners video)
  endif()
  foreach(name IN LISTS runners)
    target_compile_definitions(test_${name} PRIVATE EPGIF_PROGRAM_DIR="$<TARGET_FILE_DIR:epgif-smooth>")
    # They take longest, so they start first.
    set_tests_properties(${name} PROPERTIES COST 100
      ENVIRONMENT LSAN_OPTIONS=print_suppressions=0:suppressions=${CMAKE_CURRENT_SOURCE_DIR}/leaks.supp)
  endforeach()

  # Programs of the integration checks, which build them on their own. Listed so that the linter knows their flags.
  add_executable(fuzz_readers EXCLUDE_FROM_ALL integration/fuzz/fuzz_readers.cpp)
  add_executable(saved_filters EXCLUDE_FROM_ALL integration/released/saved_filters.cpp)
  foreach(target fuzz_readers saved_filters)
    epgif_configure_target(${target})
    target_link_libraries(${target} PRIVATE sample_classify)
  endforeach()
  target_include_directories(fuzz_readers PRIVATE ../modules/epgif/src)
  target_link_options(fuzz_readers PRIVATE -fsanitize=fuzzer)
endif()
