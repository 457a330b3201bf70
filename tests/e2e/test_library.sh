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

test_a_recorded_driver_keeps_its_delays() {
    cp "$ROOT"/docs/examples/driver-test/*.[ch] .
    run 0 cc -std=c99 -Wall -Wextra -Wconversion -Werror driver.c record_driver.c -o firmware
    ./firmware >firmware.osd
    printf '%s\n' "chip lc74780" "include firmware.osd" \
        'expect screens in order "PLAY" "PAUSE" "STOP"' >t.osd
    run 0 osdemu test t.osd --check
    sed -i 's/delay_us(500)/delay_us(5)/' driver.c
    cc driver.c record_driver.c -o firmware
    ./firmware >firmware.osd
    run 1 osdemu test t.osd --check
    has out "erase-busy"
    run 1 sh -c './firmware >/dev/full'
}

test_the_recorder_takes_words_from_an_spi_port() {
    cat >spi.c <<'END'
#include "osdemu_record.h"
int main(void) {
    const osd_recorder recorder = {stdout, 1000};
    const unsigned words[] = {0x80, 0x01, 0x90, 'O', 'K'};
    osd_recorder_rate(&recorder, 250000);
    osd_recorder_pin(&recorder, "CS", 0);
    for (int i = 0; i < 5; i++) {
        osd_recorder_word(&recorder, words[i], 8);
    }
    osd_recorder_wait_us(&recorder, 2);
    osd_recorder_pin(&recorder, "CS", 1);
    return osd_recorder_finish(&recorder);
}
END
    run 0 cc -I"$ROOT/docs/examples/driver-test" spi.c -o spi
    ./spi >spi.osd
    printf '%s\n' "chip lc74780" "include spi.osd" 'expect 0 1 "OK"' >t.osd
    run 0 osdemu test t.osd --check
}

run_tests
