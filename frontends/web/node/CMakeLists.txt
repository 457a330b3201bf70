# The command for Node is the target `osdemu` with this folder beneath it.
set(here ${CMAKE_CURRENT_SOURCE_DIR})
file(WRITE ${CMAKE_CURRENT_BINARY_DIR}/first-line "#!/usr/bin/env node\n")
target_sources(osdemu PRIVATE files.c process.c)
# Our scripts are joined on as `extern`, since Emscripten's minifier cannot read today's JavaScript.
osd_web_program(osdemu -O2 -sENVIRONMENT=node -sFILESYSTEM=0 -sEXIT_RUNTIME -sWASM_ASYNC_COMPILATION=0
                -sNODEJS_CATCH_EXIT=0 -sNODEJS_CATCH_REJECTION=0
                -sEXPORTED_RUNTIME_METHODS=ENV
                --extern-pre-js=${CMAKE_CURRENT_BINARY_DIR}/first-line
                --extern-post-js=${here}/host.js --extern-post-js=${here}/launch.js)
set_target_properties(osdemu PROPERTIES LINK_DEPENDS "${here}/host.js;${here}/launch.js")

# npm/ is the package, ready for `npm pack`.
set(package ${PROJECT_BINARY_DIR}/npm)
configure_file(package.json.in ${package}/package.json @ONLY)
configure_file(README.md ${package}/ COPYONLY)
configure_file(${PROJECT_SOURCE_DIR}/LICENSE ${package}/ COPYONLY)
configure_file(${OSD_LIBRARIES}/THIRD-PARTY-LICENSES ${package}/ COPYONLY)
add_custom_target(npm_package COMMAND chmod +x $<TARGET_FILE:osdemu>
                  COMMAND ${CMAKE_COMMAND} -E copy $<TARGET_FILE:osdemu> ${package}/)
add_dependencies(web npm_package)
