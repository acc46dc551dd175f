# The tests of the library, linked to an OpenCV that was built with the module inside it.
cmake_minimum_required(VERSION 3.19)
project(in_tree CXX)
find_package(OpenCV REQUIRED COMPONENTS epgif imgcodecs)
include(../../../cmake/Targets.cmake)
enable_testing()
add_subdirectory(../.. test)
