# The program that measures and writes the generated pages of the manual.
file(GLOB sources CONFIGURE_DEPENDS report/*.cpp)
add_executable(epgif-report ${sources})
epgif_configure_target(epgif-report)
target_include_directories(epgif-report PRIVATE .)
target_compile_definitions(epgif-report PRIVATE EPGIF_SOURCE_DIR="${PROJECT_SOURCE_DIR}")
target_link_libraries(epgif-report PRIVATE sample_classify opencv_photo)
