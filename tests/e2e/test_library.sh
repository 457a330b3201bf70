#!/usr/bin/env bash
# The core as an embedder gets it: freestanding, and through the two examples.
. "$(dirname "$0")/lib.sh"

CORE=("$ROOT"/core/*.c "$ROOT"/core/parts/*.c "$OSD_BUILD/fonts/builtin.c")
INCLUDES=(-I"$ROOT" -I"$ROOT/core/include")

build_with_core() {
    local flags=()
    ! sanitized || flags=("-fsanitize=address,undefined")
    run 0 cc -std=c11 "${flags[@]}" -I"$ROOT/core/include" "$@" "$OSD_BUILD/core/libosdemu.a"
}

test_the_core_is_freestanding_with_no_floats_and_no_variables() {
    local flags=(-std=c11 -O2 -ffreestanding -nostdinc -isystem "$(cc -print-file-name=include)"
        -fno-pic -fno-stack-protector -nostdlib -r)
    [[ $(uname -m) != @(x86_64|aarch64) ]] || flags+=(-mgeneral-regs-only)
    run 0 cc "${flags[@]}" "${INCLUDES[@]}" "${CORE[@]}" -o core.o
    nm core.o >symbols
    has symbols "T osd_set_pins"
    # The compiler's own helpers, for 64-bit arithmetic on small machines, start with __.
    equal "$(awk '$1 == "U" && $2 !~ /^(memcpy|memset|__.*)$/' symbols)" ""
    equal "$(awk '$2 ~ /^[bBdDcC]$/' symbols)" ""
}

test_the_embedding_example_draws_its_text_in_thirty_lines() {
    build_with_core "$ROOT/docs/examples/embed/hello.c" -o hello
    run 0 ./hello
    has out '.##########.'
    [ "$(wc -l <"$ROOT/docs/examples/embed/hello.c")" -le 30 ]
}

test_the_driver_example_passes_and_catches_a_missing_erase_delay() {
    cp "$ROOT"/docs/examples/driver-test/*.[ch] .
    build_with_core driver.c test_driver.c -o good
    run 0 ./good
    sed -i 's/delay_us(500)/delay_us(5)/' driver.c
    build_with_core driver.c test_driver.c -o hasty
    run 1 ./hasty
    has out "FAILED: the screen was erased"
}

run_tests
