#!/usr/bin/env bash
# The AVR example, built with its own compiler and run in a simulator.
. "$(dirname "$0")/../e2e/lib.sh"

row() { sed -n "$(($1 + 1))s/ *\$//p" out; }

test_avr_firmware_under_simavr_shows_its_counter() {
    need avr-gcc simavr
    avr-gcc -mmcu=atmega328p -Os -Wall -Wextra -Werror -I/usr/include/simavr \
        -Wl,--section-start=.mmcu=0x910000 -o firmware.elf "$ROOT/docs/examples/avr/firmware.c"
    run 0 timeout 60 simavr firmware.elf
    run 0 osdemu text avr.vcd --chip lc74789
    equal "$(row 1)" "     HELLO FROM AVR"
    equal "$(row 3)" "     COUNTER 0:00:3"
    lacks err warning
    run 0 osdemu text avr.vcd --chip lc74789 --at 150ms
    equal "$(row 3)" "     COUNTER 0:00:1"
    run 0 osdemu check avr.vcd --chip lc74789
}

run_tests
