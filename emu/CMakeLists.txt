if(OSD_LIBRARIES)
  add_library(osdemu_libraries STATIC IMPORTED GLOBAL)
  set_target_properties(osdemu_libraries PROPERTIES
                        IMPORTED_LOCATION ${OSD_LIBRARIES}/lib/libosdemu-libraries.a
                        INTERFACE_INCLUDE_DIRECTORIES ${OSD_LIBRARIES}/include)
  set(libraries osdemu_libraries m)
else()
  find_package(PkgConfig REQUIRED)
  find_package(PNG 1.6 REQUIRED)
  find_package(JPEG REQUIRED)
  find_package(ZLIB REQUIRED)
  find_package(Threads REQUIRED)
  pkg_check_modules(OSD_ZIP REQUIRED IMPORTED_TARGET GLOBAL libzip>=1.6)
  pkg_check_modules(OSD_JANSSON REQUIRED IMPORTED_TARGET GLOBAL jansson)
  set(libraries PNG::PNG JPEG::JPEG ZLIB::ZLIB PkgConfig::OSD_ZIP PkgConfig::OSD_JANSSON
                Threads::Threads ${CMAKE_DL_LIBS} m)
  set(plain_names png jpeg z zip jansson pthread ${CMAKE_DL_LIBS} m)

  pkg_check_modules(OSD_DEFLATE QUIET IMPORTED_TARGET GLOBAL libdeflate) # only for speed
  if(OSD_DEFLATE_FOUND)
    list(APPEND libraries PkgConfig::OSD_DEFLATE)
    list(PREPEND plain_names deflate)
    set_source_files_properties(capture/binary/unpack.c image/png_data.c
                                PROPERTIES COMPILE_DEFINITIONS OSD_HAVE_LIBDEFLATE)
  endif()
endif()
list(JOIN plain_names " -l" flags)
set(pc_private_libraries -l${flags} PARENT_SCOPE)

osd_sources(sources *.c)
add_library(osdemu_emu_objects OBJECT ${sources})
target_include_directories(osdemu_emu_objects PRIVATE include ..)
target_compile_options(osdemu_emu_objects PRIVATE ${source_warnings})
target_link_libraries(osdemu_emu_objects PRIVATE osdemu_core ${libraries})

osd_library(emu osdemu-emu $<TARGET_OBJECTS:osdemu_emu_objects>)
target_include_directories(osdemu_emu PUBLIC $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}>)
# Once installed they go by plain names, so that find_package needs no other package.
target_link_libraries(osdemu_emu PUBLIC osdemu_core "$<BUILD_INTERFACE:${libraries}>"
                      "$<INSTALL_INTERFACE:${plain_names}>")

if(OSD_INSTALL)
  target_link_libraries(osdemu_emu_shared PRIVATE ${libraries} PUBLIC osdemu_core_shared)
  # It finds its core beside itself, under any prefix.
  set_target_properties(osdemu_emu_shared PROPERTIES INSTALL_RPATH $ORIGIN)
  if(NOT APPLE)
    target_link_options(osdemu_emu_shared PRIVATE
                        LINKER:--version-script=${CMAKE_CURRENT_SOURCE_DIR}/public/exports.map)
  endif()
endif()
