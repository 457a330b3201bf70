# The WebAssembly programs. `./dev web` builds them all, as the target `web`.
add_custom_target(web)

# Makes a target into one JavaScript file with its WebAssembly inside, and no threads. Further
# arguments are its own link options.
function(osd_web_program target)
  target_link_options(${target} PRIVATE -sSINGLE_FILE -sMODULARIZE -sEXPORT_NAME=createProgram
                      -sWASM_BIGINT -sALLOW_MEMORY_GROWTH -sTOTAL_STACK=8MB -sINITIAL_MEMORY=32MB
                      ${ARGN})
  add_dependencies(web ${target})
endfunction()

# Each program has a folder. Only the code that it calls is linked, and the options of one do not
# reach another, so a page links osdemu_viewer and carries nothing of Node.
add_subdirectory(node)
add_subdirectory(page)
