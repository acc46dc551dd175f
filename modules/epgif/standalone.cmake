# The library, built against an installed OpenCV.

file(GLOB_RECURSE sources CONFIGURE_DEPENDS src/*.cpp)
list(FILTER sources EXCLUDE REGEX "/target\\.avx[^/]*$")
if(EPGIF_DEMO)
  list(FILTER sources INCLUDE REGEX "/epgif/src/(core|image|guided)/")
endif()
add_library(opencv_epgif ${sources})
epgif_set_flags(opencv_epgif)
if(CMAKE_CXX_COMPILER_ID STREQUAL GNU)
  target_precompile_headers(opencv_epgif PRIVATE <opencv2/imgproc.hpp> <functional> <optional>)
endif()
if(EPGIF_SANITIZE AND NOT CMAKE_CXX_FLAGS MATCHES "-O") # Unoptimised, the sanitized tests would take hours.
  target_compile_options(opencv_epgif PRIVATE $<$<CONFIG:None>:-O1>)
endif()
target_include_directories(opencv_epgif
  PUBLIC $<BUILD_INTERFACE:${CMAKE_CURRENT_SOURCE_DIR}/include> $<INSTALL_INTERFACE:${CMAKE_INSTALL_INCLUDEDIR}>
  PRIVATE src)
target_link_libraries(opencv_epgif PUBLIC opencv_core opencv_imgproc)
# The SONAME rises with every change to a vtable. The package's major version stays, as sources keep building.
set(abi 4)
set_target_properties(opencv_epgif PROPERTIES
  VERSION ${abi}.${PROJECT_VERSION} SOVERSION ${abi} DEFINE_SYMBOL CVAPI_EXPORTS
  CXX_VISIBILITY_PRESET hidden VISIBILITY_INLINES_HIDDEN ON POSITION_INDEPENDENT_CODE ON)
if(BUILD_SHARED_LIBS AND CMAKE_SYSTEM_NAME STREQUAL "Linux")
  target_link_options(opencv_epgif PRIVATE "LINKER:--version-script=${CMAKE_CURRENT_SOURCE_DIR}/exports.map")
endif()

# Compiles the kernels once more, for an instruction set as OpenCV names it.
function(epgif_add_kernels name)
  string(TOLOWER src/target.${name}.cpp pattern)
  file(GLOB_RECURSE files ${pattern})
  target_sources(opencv_epgif PRIVATE ${files})
  set_source_files_properties(${files} PROPERTIES
    COMPILE_OPTIONS "${ARGN}" COMPILE_DEFINITIONS CV_CPU_DISPATCH_MODE=${name})
  target_compile_definitions(opencv_epgif PRIVATE CV_TRY_${name}=1)
endfunction()

include(CheckCXXSourceCompiles)
# The compiler knows its target better than CMAKE_SYSTEM_PROCESSOR, which may be the host's.
check_cxx_source_compiles("#if !defined __x86_64__ && !defined _M_X64 || defined _M_ARM64EC
#error
#endif
int main() {}" EPGIF_X86_64)
if(EPGIF_X86_64 AND EPGIF_TOP_LEVEL AND NOT EPGIF_DEMO AND NOT CMAKE_CROSSCOMPILING)
  include(CheckCXXSourceRuns)
  check_cxx_source_runs("int main() { return !__builtin_cpu_supports(\"avx512bw\"); }" EPGIF_HOST_RUNS_AVX512)
endif()
if(EPGIF_DEMO)
  # Each instruction set takes as long to compile as the rest of the demo.
elseif(EPGIF_X86_64 AND MSVC)
  epgif_add_kernels(AVX2 /arch:AVX2)
  epgif_add_kernels(AVX512_SKX /arch:AVX512)
elseif(EPGIF_X86_64 AND CMAKE_CXX_COMPILER_ID MATCHES "GNU|Clang")
  epgif_add_kernels(AVX2 -mavx2 -mfma)
  # A sanitized build is only for testing here, so it can do without kernels that this CPU cannot run.
  if(NOT EPGIF_SANITIZE OR EPGIF_HOST_RUNS_AVX512)
    # GCC 12 warns of the undefined vectors in its own AVX-512 headers.
    epgif_add_kernels(AVX512_SKX -mavx2 -mfma -mavx512f -mavx512cd -mavx512bw -mavx512dq -mavx512vl
      $<$<CXX_COMPILER_ID:GNU>:-Wno-maybe-uninitialized> $<$<CXX_COMPILER_ID:GNU>:-Wno-uninitialized>)
  endif()
endif()
file(GLOB_RECURSE kernels src/target*.cpp)
set_source_files_properties(${kernels} PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON SKIP_PRECOMPILE_HEADERS ON)
if(EPGIF_SANITIZE MATCHES address)
  # These checks would keep every vector on the stack, for five times the time. Each access to a row is still checked.
  foreach(file IN LISTS sources)
    file(STRINGS ${file} vector_code REGEX "^#include \"core/simd.hpp\"")
    if(vector_code)
      list(APPEND kernels ${file})
    endif()
  endforeach()
  set_property(SOURCE ${kernels} APPEND PROPERTY COMPILE_OPTIONS
    -fno-sanitize-address-use-after-scope -fno-sanitize=null,alignment,object-size,pointer-overflow,vptr)
endif()
