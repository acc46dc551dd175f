# Fails if an object compiled for a wide instruction set defines code that the linker could also use elsewhere.
# Takes NM, and OBJECTS as a list.
list(FILTER OBJECTS INCLUDE REGEX "target\\.avx")
if(NOT OBJECTS)
  message(FATAL_ERROR "No kernel objects were given")
endif()
execute_process(COMMAND ${NM} --demangle --defined-only ${OBJECTS} OUTPUT_VARIABLE symbols COMMAND_ERROR_IS_FATAL ANY)
string(REGEX MATCHALL " [TW] [^\n]*" shared "${symbols}")
list(FILTER shared EXCLUDE REGEX "cv::hal_AVX|::Kernels::avx(2|512)")
if(shared)
  message(FATAL_ERROR "Wide code can leak through: ${shared}")
endif()
