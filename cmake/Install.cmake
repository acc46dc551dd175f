# The library, its headers, the CMake package, the pkg-config file and the Debian package.

include(CMakePackageConfigHelpers)
set(package_dir ${CMAKE_INSTALL_LIBDIR}/cmake/OpenCVEpgif)

install(TARGETS opencv_epgif EXPORT OpenCVEpgifTargets)
install(DIRECTORY modules/epgif/include/ TYPE INCLUDE)
install(FILES LICENSE DESTINATION ${CMAKE_INSTALL_DATAROOTDIR}/doc/opencv-epgif RENAME copyright)
install(EXPORT OpenCVEpgifTargets DESTINATION ${package_dir})
configure_package_config_file(cmake/OpenCVEpgifConfig.cmake.in OpenCVEpgifConfig.cmake
  INSTALL_DESTINATION ${package_dir})
write_basic_package_version_file(OpenCVEpgifConfigVersion.cmake COMPATIBILITY SameMajorVersion)
install(FILES ${PROJECT_BINARY_DIR}/OpenCVEpgifConfig.cmake ${PROJECT_BINARY_DIR}/OpenCVEpgifConfigVersion.cmake
  DESTINATION ${package_dir})

# Paths relative to the file itself, so that the prefix can move.
file(RELATIVE_PATH pc_to_include ${CMAKE_INSTALL_FULL_LIBDIR}/pkgconfig ${CMAKE_INSTALL_FULL_INCLUDEDIR})
configure_file(cmake/opencv-epgif.pc.in opencv-epgif.pc @ONLY)
install(FILES ${PROJECT_BINARY_DIR}/opencv-epgif.pc DESTINATION ${CMAKE_INSTALL_LIBDIR}/pkgconfig)

if(EPGIF_TOP_LEVEL)
  set(CPACK_GENERATOR DEB)
  set(CPACK_PACKAGE_NAME opencv-epgif)
  set(CPACK_PACKAGE_CONTACT "The epgif maintainers")
  set(CPACK_STRIP_FILES ON)
  set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
  set(CPACK_DEBIAN_PACKAGE_SECTION graphics)
  set(CPACK_DEBIAN_PACKAGE_DESCRIPTION "The epgif library, its headers and its programs.")
  set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
  set(CPACK_DEBIAN_PACKAGE_GENERATE_SHLIBS ${BUILD_SHARED_LIBS})
  # The headers, the CMake package and the pkg-config file all refer to OpenCV's.
  set(CPACK_DEBIAN_PACKAGE_DEPENDS libopencv-dev)
  # libheif loads these when a file needs them.
  set(CPACK_DEBIAN_PACKAGE_RECOMMENDS "libheif-plugin-libde265, libheif-plugin-x265, libheif-plugin-aomenc")
  include(CPack)
endif()
