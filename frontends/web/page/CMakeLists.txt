# osdemu.html. The viewer and the commands run in worker/, and window/ is what the user sees.
set(here ${CMAKE_CURRENT_SOURCE_DIR})
set(worker ${here}/worker/files.js ${here}/worker/viewer.js ${here}/worker/start.js)
list(TRANSFORM worker PREPEND --extern-post-js= OUTPUT_VARIABLE joined)

# worker/viewer.js calls these of host.h directly.
set(exports open open_text take_file drop_file act press type paste move_pointer use_button
            turn_wheel fitting_scale choose_answer choose_entry choose_finding choose_share
            choose_view resume report_status report_findings report_listing report_map)
list(TRANSFORM exports PREPEND _viewer_)
list(JOIN exports , exports)

add_executable(page_worker bridge.c files.c)
target_compile_options(page_worker PRIVATE ${source_warnings})
target_link_libraries(page_worker PRIVATE osdemu_cli)
osd_web_program(page_worker -O2 -sENVIRONMENT=worker -sINVOKE_RUN=0 -sWASM_ASYNC_COMPILATION=0
                -sDYNAMIC_EXECUTION=0 -sEXPORTED_FUNCTIONS=_main,_free,${exports}
                -sEXPORTED_RUNTIME_METHODS=FS,ccall,UTF8ToString -Wl,--wrap=osd_fail_scratch
                ${joined})
set_target_properties(page_worker PROPERTIES LINK_DEPENDS "${worker}")

file(GLOB parts CONFIGURE_DEPENDS window/* assemble/*.js ${PROJECT_SOURCE_DIR}/docs/examples/*.*)
set(page ${PROJECT_BINARY_DIR}/osdemu.html)
add_custom_command(
  OUTPUT ${page}
  COMMAND node ${here}/assemble/assemble.js $<TARGET_FILE:page_worker>
          ${OSD_LIBRARIES}/THIRD-PARTY-LICENSES ${PROJECT_VERSION} ${page}
  DEPENDS page_worker ${parts}
  VERBATIM)
add_custom_target(page DEPENDS ${page})
add_dependencies(web page)
