# Emscripten's own toolchain, but a file is compiled by the clang beneath emcc, with the flags that
# emcc would give it. Starting emcc takes several times as long as compiling most files.
function(ask variable)
  if(NOT ${variable})
    execute_process(COMMAND ${ARGN} OUTPUT_VARIABLE answer OUTPUT_STRIP_TRAILING_WHITESPACE)
    set(${variable} "${answer}" CACHE INTERNAL "")
  endif()
endfunction()

ask(OSD_EM_ROOT em-config EMSCRIPTEN_ROOT)
ask(OSD_EM_LLVM em-config LLVM_ROOT)
ask(OSD_EM_CLANG_VERSION em-config CLANG_ADD_VERSION)
ask(OSD_EM_FLAGS emcc --cflags)
include(${OSD_EM_ROOT}/cmake/Modules/Platform/Emscripten.cmake)
set(CMAKE_C_COMPILE_OBJECT "${OSD_EM_LLVM}/clang-${OSD_EM_CLANG_VERSION} ${OSD_EM_FLAGS} \
<DEFINES> <INCLUDES> <FLAGS> -o <OBJECT> -c <SOURCE>")
