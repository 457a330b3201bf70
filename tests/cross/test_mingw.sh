#!/usr/bin/env bash
# The core, built for Windows as an embedding project would build it. Nothing here runs the result.
. "$(dirname "$0")/../e2e/lib.sh"

test_the_core_compiles_cleanly_and_links_into_a_program() {
    local compiler=x86_64-w64-mingw32-gcc
    need "$compiler"
    run 0 cmake -S "$ROOT" -B b -DCMAKE_SYSTEM_NAME=Windows -DCMAKE_C_COMPILER="$compiler" \
        -DOSD_BUILD_TOOLS=OFF -DOSD_INSTALL=OFF -DOSD_STRICT=ON -DCMAKE_C_FLAGS_RELEASE=-O1
    cmake --build b >log 2>&1 || fail "$(tail -n 30 log)"
    run 0 "$compiler" -Wall -Werror -I"$ROOT/core/include" "$ROOT/docs/examples/embed/hello.c" \
        b/core/libosdemu.a -o hello.exe
    equal "$(head -c 2 hello.exe)" MZ
}

run_tests
