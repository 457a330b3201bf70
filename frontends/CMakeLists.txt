file(GLOB tour CONFIGURE_DEPENDS viewer/tour/*.osd)
list(REVERSE tour) # the newest chip first
set(embed ${CMAKE_CURRENT_SOURCE_DIR}/viewer/tour/embed.cmake)
add_custom_command(
  OUTPUT tour.c
  COMMAND ${CMAKE_COMMAND} "-DSCRIPTS=${tour}" -DOUTPUT=tour.c -P ${embed}
  DEPENDS ${tour} ${embed}
  VERBATIM)

# All of the viewer but its window is free of SDL, and so is always built and tested.
file(GLOB sources CONFIGURE_DEPENDS viewer/*.c viewer/panels/*.c viewer/playback/*.c)
add_library(osdemu_viewer STATIC ${sources} tour.c)
target_compile_options(osdemu_viewer PRIVATE ${source_warnings})
target_link_libraries(osdemu_viewer PUBLIC osdemu_emu)

if(OSD_BUILD_VIEWER)
  find_package(PkgConfig REQUIRED)
  pkg_check_modules(OSD_SDL2 sdl2>=2.0.5)
endif()
if(OSD_BUILD_VIEWER AND OSD_SDL2_FOUND)
  # SDL2 is not linked: viewer/sdl/library.c loads it when a window is wanted.
  target_sources(osdemu_viewer PRIVATE viewer/sdl/keyboard.c viewer/sdl/library.c
                                       viewer/sdl/window.c)
  target_include_directories(osdemu_viewer SYSTEM PRIVATE ${OSD_SDL2_INCLUDE_DIRS})
  target_compile_definitions(osdemu_viewer PRIVATE "VIEWER_SDL_FOLDER=\"${OSD_SDL2_LIBDIR}\"")
else()
  message(STATUS "Building without SDL2: `osdemu view` will open no window")
  target_sources(osdemu_viewer PRIVATE viewer/sdl/absent.c)
endif()

osd_sources(sources cli/*.c)
add_library(osdemu_cli OBJECT ${sources}) # the web page runs these commands too
target_compile_options(osdemu_cli PRIVATE ${source_warnings})
target_link_libraries(osdemu_cli PUBLIC osdemu_viewer osdemu_emu)

add_executable(osdemu)
target_compile_options(osdemu PRIVATE ${source_warnings})
target_link_libraries(osdemu PRIVATE osdemu_cli)
set_target_properties(osdemu PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})
