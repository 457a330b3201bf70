# Every file here is found by its name:
#   unit/test_*.c             a cmocka program
#   e2e/test_*.sh             a script that drives the built program
#   lint/test_*.sh            a test of one of the lint's own checks
#   compat/*/test_release.sh  what one release stored; see compat/store.sh
#   cross/test_*.sh           needs a cross compiler; `./dev cross` runs it
#   web/test_*.sh             needs the WebAssembly build; `./dev web test` runs it
#   bench/bench_*.c           a benchmark, which `./dev bench` builds and runs
#   fuzz/fuzz_*.c             a libFuzzer target; its seeds are in fuzz/seeds/NAME/
# A test that skipped any part of itself exits with 77, and ctest lists it as skipped.

function(osd_programs pattern)
  file(GLOB files CONFIGURE_DEPENDS ${pattern})
  set(programs "")
  foreach(file IN LISTS files)
    get_filename_component(name ${file} NAME_WE)
    add_executable(${name} ${file})
    target_link_libraries(${name} PRIVATE ${ARGN})
    list(APPEND programs ${name})
  endforeach()
  set(programs ${programs} PARENT_SCOPE)
endfunction()

if(OSD_BUILD_FUZZERS)
  osd_programs(fuzz/fuzz_*.c osdemu_emu -fsanitize=fuzzer)
  add_custom_target(fuzzers DEPENDS ${programs})
endif()
if(NOT OSD_BUILD_TESTS)
  return()
endif()

if(OSD_LIBRARIES)
  set(cmocka ${OSD_LIBRARIES}/lib/libcmocka.a)
else()
  find_package(PkgConfig REQUIRED)
  pkg_check_modules(OSD_CMOCKA REQUIRED IMPORTED_TARGET cmocka)
  set(cmocka PkgConfig::OSD_CMOCKA)
endif()

osd_sources(sources support/*.c)
add_library(osdemu_test_support STATIC ${sources})
target_link_libraries(osdemu_test_support PUBLIC osdemu_viewer osdemu_emu ${cmocka})
target_compile_definitions(osdemu_test_support PUBLIC "OSD_SOURCE_DIR=\"${PROJECT_SOURCE_DIR}\"")

osd_programs(unit/test_*.c osdemu_test_support)
foreach(name IN LISTS programs)
  string(REPLACE test_ unit/ label ${name})
  add_test(NAME ${label} COMMAND ${name})
  set_tests_properties(${label} PROPERTIES TIMEOUT 900 SKIP_RETURN_CODE 77)
endforeach()

osd_programs(e2e/*.c osdemu_test_support)

# Each release's program is built against the headers that were stored with it.
file(GLOB releases CONFIGURE_DEPENDS RELATIVE ${CMAKE_CURRENT_SOURCE_DIR}/compat compat/[0-9]*)
foreach(release IN LISTS releases)
  add_executable(program-${release} compat/${release}/program.c)
  target_include_directories(program-${release} BEFORE PRIVATE compat/${release}/include)
  target_link_libraries(program-${release} PRIVATE osdemu_emu)
endforeach()

# Further arguments go to add_test. Scripts take longer than unit tests, so COST starts them first.
function(osd_scripts pattern)
  file(GLOB scripts CONFIGURE_DEPENDS RELATIVE ${CMAKE_CURRENT_SOURCE_DIR} ${pattern})
  foreach(script IN LISTS scripts)
    string(REGEX REPLACE "test_(.*)\\.sh$" "\\1" label ${script})
    add_test(NAME ${label} ${ARGN} COMMAND bash ${CMAKE_CURRENT_SOURCE_DIR}/${script})
    set_tests_properties(${label} PROPERTIES TIMEOUT 900 SKIP_RETURN_CODE 77 COST 1000 ENVIRONMENT
                         "OSD_BUILD=${PROJECT_BINARY_DIR};OSD_SANITIZE=${OSD_SANITIZE}")
  endforeach()
endfunction()

osd_scripts(e2e/test_*.sh)
osd_scripts(lint/test_*.sh)
osd_scripts(compat/*/test_release.sh)
osd_scripts(cross/test_*.sh CONFIGURATIONS cross)
osd_scripts(web/test_*.sh CONFIGURATIONS web)

osd_programs(bench/bench_*.c osdemu_test_support)
foreach(name IN LISTS programs)
  set_target_properties(${name} PROPERTIES EXCLUDE_FROM_ALL ON)
endforeach()
add_custom_target(benchmarks DEPENDS ${programs})
