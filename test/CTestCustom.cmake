# CTest reads this on every run. Its own summary counts a test that skipped itself as passed.
if("$ENV{EPGIF_DATA}" STREQUAL "")
  set(CTEST_CUSTOM_POST_TEST "\"@CMAKE_COMMAND@\" -E echo \"The tests on the evaluation data were SKIPPED: EPGIF_DATA is not set.\"")
endif()
