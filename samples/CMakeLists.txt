find_package(OpenCV REQUIRED COMPONENTS core imgproc imgcodecs highgui)

# One file each, on OpenCV and the module alone. OpenCV's own build names its samples the same way.
file(GLOB sources CONFIGURE_DEPENDS cpp/*.cpp)
if(EPGIF_DEMO)
  list(FILTER sources INCLUDE REGEX "/smoothing\\.cpp$")
endif()
foreach(source IN LISTS sources)
  get_filename_component(name ${source} NAME_WE)
  add_executable(example_epgif_${name} ${source})
  epgif_configure_target(example_epgif_${name})
  target_link_libraries(example_epgif_${name} PRIVATE opencv_epgif opencv_imgcodecs opencv_highgui)
  target_compile_definitions(example_epgif_${name} PRIVATE EPGIF_SAMPLE_DATA="${CMAKE_CURRENT_SOURCE_DIR}/data")
endforeach()

if(EPGIF_BUILD_TOOLS AND NOT EPGIF_DEMO)
  add_subdirectory(tools)
endif()
