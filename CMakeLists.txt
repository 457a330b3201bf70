cmake_minimum_required(VERSION 3.18)

file(STRINGS core/include/osdemu/osd.h version_line REGEX "#define OSD_VERSION ")
string(REGEX MATCH "[0-9.]+" version "${version_line}")
project(osdemu VERSION ${version} LANGUAGES C
        DESCRIPTION "Emulator of Sanyo's on-screen display chips")

# As part of another project, only the core is built, and it needs no other package.
string(COMPARE EQUAL "${CMAKE_SOURCE_DIR}" "${PROJECT_SOURCE_DIR}" top_level)
option(OSD_BUILD_TOOLS "Build the bench library and the osdemu program" ${top_level})
option(OSD_BUILD_VIEWER "Build the viewer, if SDL2 is there" ON)
option(OSD_BUILD_TESTS "Build the tests and benchmarks (needs cmocka)" OFF)
option(OSD_BUILD_FUZZERS "Build the libFuzzer targets (needs clang)" OFF)
option(OSD_INSTALL "Build the shared libraries and add install rules" ${top_level})
option(OSD_STRICT "Make the source's warnings errors" OFF)
option(OSD_SANITIZE "Build with ASan and UBSan" OFF)
set(OSD_LIBRARIES "" CACHE PATH "For another target: what frontends/web/libraries/build.sh built")

if(top_level AND NOT CMAKE_BUILD_TYPE AND NOT CMAKE_CONFIGURATION_TYPES)
  set(CMAKE_BUILD_TYPE Release CACHE STRING "Build type" FORCE)
endif()

set(CMAKE_C_STANDARD 11)
set(CMAKE_C_STANDARD_REQUIRED ON)
set(CMAKE_C_EXTENSIONS OFF)
set(CMAKE_C_VISIBILITY_PRESET hidden)
if(EMSCRIPTEN)
  add_compile_options(-msimd128)
else()
  set(CMAKE_POSITION_INDEPENDENT_CODE ON)
endif()
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)
include(GNUInstallDirs)

if(CMAKE_C_COMPILER_ID MATCHES "GNU|Clang")
  # Pixels must not depend on whether a compiler fuses a multiply with an add.
  add_compile_options(-Wall -Wextra -ffp-contract=off)
  set(source_warnings -Wconversion -Wshadow -Wstrict-prototypes -Wmissing-prototypes -Wvla
                      $<$<BOOL:${OSD_STRICT}>:-Werror>)
endif()
if(OSD_SANITIZE)
  add_compile_options(-fsanitize=address,undefined -fno-sanitize-recover=all -g
                      -fno-omit-frame-pointer)
  add_link_options(-fsanitize=address,undefined)
endif()
if(OSD_BUILD_FUZZERS)
  add_compile_options(-fsanitize=fuzzer-no-link)
endif()

# A folder's code is every .c file in it and below it.
function(osd_sources variable)
  file(GLOB_RECURSE files CONFIGURE_DEPENDS ${ARGN})
  set(${variable} ${files} PARENT_SCOPE)
endfunction()

# Makes osdemu::NAME, which is static, and for installing osdemu::NAME_shared too.
function(osd_library name file)
  add_library(osdemu_${name} STATIC ${ARGN})
  set(variants ${name})
  if(OSD_INSTALL)
    add_library(osdemu_${name}_shared SHARED ${ARGN})
    list(APPEND variants ${name}_shared)
  endif()
  foreach(variant IN LISTS variants)
    add_library(osdemu::${variant} ALIAS osdemu_${variant})
    set_target_properties(osdemu_${variant} PROPERTIES EXPORT_NAME ${variant} OUTPUT_NAME ${file}
                          VERSION ${PROJECT_VERSION} SOVERSION ${PROJECT_VERSION_MAJOR})
    target_include_directories(osdemu_${variant} PUBLIC
                               $<BUILD_INTERFACE:${CMAKE_CURRENT_SOURCE_DIR}/include>
                               $<INSTALL_INTERFACE:${CMAKE_INSTALL_INCLUDEDIR}>)
  endforeach()
endfunction()

add_subdirectory(fonts)
add_subdirectory(core)
if(OSD_BUILD_TOOLS)
  add_compile_definitions(_FILE_OFFSET_BITS=64)
  add_subdirectory(emu)
  add_subdirectory(frontends)
  if(EMSCRIPTEN)
    add_subdirectory(frontends/web)
  endif()
  if(OSD_BUILD_TESTS OR OSD_BUILD_FUZZERS)
    enable_testing()
    add_compile_definitions(_XOPEN_SOURCE=700) # tests may call POSIX
    add_subdirectory(tests)
  endif()
endif()
if(OSD_INSTALL)
  add_subdirectory(frontends/packaging)
endif()
