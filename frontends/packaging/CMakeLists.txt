# What `cmake --install` and CPack put on a machine.
include(CMakePackageConfigHelpers)

set(cmake_folder ${CMAKE_INSTALL_LIBDIR}/cmake/osdemu)
set(libraries core)
if(OSD_BUILD_TOOLS)
  list(APPEND libraries emu)
endif()

# The .pc files find the prefix from where they lie, so that --prefix and DESTDIR both work.
file(RELATIVE_PATH pc_prefix ${CMAKE_INSTALL_FULL_LIBDIR}/pkgconfig ${CMAKE_INSTALL_PREFIX})
file(RELATIVE_PATH pc_include ${CMAKE_INSTALL_PREFIX} ${CMAKE_INSTALL_FULL_INCLUDEDIR})
string(REGEX REPLACE "/$" "" pc_prefix ${pc_prefix})
foreach(name IN LISTS libraries)
  get_target_property(file osdemu_${name} OUTPUT_NAME)
  install(TARGETS osdemu_${name} osdemu_${name}_shared EXPORT osdemu)
  install(DIRECTORY ${PROJECT_SOURCE_DIR}/${name}/include/ TYPE INCLUDE)
  configure_file(${file}.pc.in ${file}.pc @ONLY)
  install(FILES ${CMAKE_CURRENT_BINARY_DIR}/${file}.pc DESTINATION ${CMAKE_INSTALL_LIBDIR}/pkgconfig)
endforeach()

install(EXPORT osdemu NAMESPACE osdemu:: FILE osdemuConfig.cmake DESTINATION ${cmake_folder})
write_basic_package_version_file(osdemuConfigVersion.cmake COMPATIBILITY SameMajorVersion)
install(FILES ${CMAKE_CURRENT_BINARY_DIR}/osdemuConfigVersion.cmake DESTINATION ${cmake_folder})
install(FILES ${PROJECT_SOURCE_DIR}/LICENSE TYPE DOC RENAME copyright)

if(NOT OSD_BUILD_TOOLS)
  return()
endif()

install(TARGETS osdemu)
install(DIRECTORY ${PROJECT_SOURCE_DIR}/docs/ TYPE DOC USE_SOURCE_PERMISSIONS)
install(FILES osdemu.desktop DESTINATION ${CMAKE_INSTALL_DATADIR}/applications)
install(FILES osdemu.svg DESTINATION ${CMAKE_INSTALL_DATADIR}/icons/hicolor/scalable/apps)

if(NOT CMAKE_CROSSCOMPILING)
  add_custom_command(OUTPUT osdemu.1 COMMAND osdemu --man-page > osdemu.1 DEPENDS osdemu)
  add_custom_command(OUTPUT osdemu.bash COMMAND osdemu --bash-completion > osdemu.bash
                     DEPENDS osdemu)
  add_custom_target(osdemu_manual ALL DEPENDS osdemu.1 osdemu.bash)
  install(FILES ${CMAKE_CURRENT_BINARY_DIR}/osdemu.1 DESTINATION ${CMAKE_INSTALL_MANDIR}/man1)
  install(FILES ${CMAKE_CURRENT_BINARY_DIR}/osdemu.bash RENAME osdemu
          DESTINATION ${CMAKE_INSTALL_DATADIR}/bash-completion/completions)
endif()

set(CPACK_GENERATOR DEB)
set(CPACK_PACKAGE_CONTACT "The osdemu contributors")
set(CPACK_PACKAGE_DESCRIPTION
    "Replays scripts and logic-analyser captures through the LC7475, LC74760,\n\
LC74763, LC74780 and LC74789, and shows, checks and tests the picture.\n\
It holds the program, the libraries and their headers.")
set(CPACK_STRIP_FILES ON)
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SECTION electronics)
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
if(OSD_BUILD_VIEWER AND OSD_SDL2_FOUND)
  # It is loaded at run time, so dpkg-shlibdeps does not see it.
  set(CPACK_DEBIAN_PACKAGE_DEPENDS "libsdl2-2.0-0 (>= 2.0.5)")
endif()
set(CPACK_DEBIAN_PACKAGE_GENERATE_SHLIBS ON)
set(CPACK_DEBIAN_PACKAGE_GENERATE_SHLIBS_POLICY ">=")
set(CPACK_DEBIAN_PACKAGE_SUGGESTS "ffmpeg, libpng-dev, libjpeg-dev, libzip-dev, libjansson-dev, libdeflate-dev")
set(CPACK_DEBIAN_PACKAGE_CONTROL_EXTRA ${CMAKE_CURRENT_SOURCE_DIR}/triggers)
set(CPACK_OUTPUT_CONFIG_FILE ${PROJECT_BINARY_DIR}/CPackConfig.cmake)
include(CPack)
