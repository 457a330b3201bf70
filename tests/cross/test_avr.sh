#!/usr/bin/env bash
# The AVR example and the Arduino sketches, built with their own compiler and run in a simulator.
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

ARDUINO=/usr/share/arduino/hardware/arduino/avr
# As the Arduino IDE builds for an Uno. Debian's avr-gcc lacks DECIMAL_DIG, which its core uses.
UNO=(-mmcu=atmega328p -DF_CPU=16000000L -DARDUINO=10807 -DARDUINO_AVR_UNO -DARDUINO_ARCH_AVR
    -DDECIMAL_DIG=9 -Os -ffunction-sections -fdata-sections -I "$ARDUINO/cores/arduino"
    -I "$ARDUINO/variants/standard")
CXX_FLAGS=(-std=gnu++11 -fno-exceptions -fno-threadsafe-statics)

# Builds the Arduino core and the bench, once for all cases.
build_tools() (
    mkdir -p "$SCRATCH/tools" && cd "$SCRATCH/tools" || return
    [ ! -e bench ] || return 0
    avr-gcc "${UNO[@]}" -w -c "$ARDUINO"/cores/arduino/*.c
    avr-g++ "${UNO[@]}" "${CXX_FLAGS[@]}" -fpermissive -w -c "$ARDUINO"/cores/arduino/*.cpp
    avr-ar rcs core.a ./*.o
    cc -O2 -Wall -Wextra -Werror -o bench \
        "$ROOT/tests/cross/arduino_bench.c" -lsimavr
)

# run_sketch SKETCH ACTION...: leaves its pins in pins.vcd, and what it printed in `lines`.
run_sketch() {
    need avr-gcc simavr cc
    [ -d "$ARDUINO" ] || skip_outside_ci "arduino-core-avr is not installed"
    build_tools
    avr-g++ "${UNO[@]}" "${CXX_FLAGS[@]}" -Wall -Wextra -Werror -Wl,--gc-sections -o sketch.elf \
        -x c++ "$1" -x none "$SCRATCH/tools/core.a"
    run 0 "$SCRATCH/tools/bench" sketch.elf pins.vcd "${@:2}"
    grep '^[0-9]*us ' out >lines
}

# same_screen CHIP SCRIPT [OPTION...]: the pins leave the registers and the text that the script does.
same_screen() {
    osdemu render -q "$2" --view dots -o script.png
    osdemu render -q pins.vcd --chip "$1" "${@:3}" --view dots -o pins.png
    same script.png pins.png
}

test_probe_sketch_passes_check_and_draws_each_screen() {
    local chip scripts actions time name
    for chip in lc7475 lc74760 lc74763 lc74780 lc74789 lc74776; do
        run 0 osdemu probe write $chip $chip
        scripts=("$chip"/[0-9]*.osd) actions=()
        for name in "${scripts[@]:2}"; do actions+=(n); done
        run_sketch $chip/probe.ino button "${actions[@]}"
        equal "$(cut -d' ' -f2 lines | xargs)" "$(basename -s .osd "${scripts[@]}" | xargs)"
        run 0 osdemu check pins.vcd --chip $chip
        while read -r time name; do
            [[ $name == *blink ]] || same_screen $chip "$chip/$name.osd" --at "$time"
        done <lines
    done
}

test_probe_sketch_goes_to_a_number_and_round_the_ends() {
    run 0 osdemu probe write lc74789 probe
    run_sketch probe/probe.ino p n 9 "99 3"
    equal "$(cut -d' ' -f2 lines | xargs)" "01-font 10-blink 01-font 09-wrap-slow 03-font"
}

test_converted_sketch_keeps_the_waits() {
    printf 'chip lc74789\nset RAMERS=1\nwait 600us\nset INT=1 HP=30 DSPON=1\nprint 11 0 "A"\nwait 1.5s\nprint 11 1 "B"\n' >waits.osd
    run 0 osdemu convert waits.osd -o waits.ino
    run_sketch waits.ino
    run 0 osdemu check pins.vcd --chip lc74789
    run 0 osdemu text pins.vcd --chip lc74789 --at 1.60s
    equal "$(row 11)" A
    run 0 osdemu text pins.vcd --chip lc74789 --at 1.62s
    equal "$(row 11)" AB
}

test_converted_capture_draws_the_same() {
    run 0 osdemu convert "$ROOT/docs/examples/menu.sr" -o menu.ino
    run_sketch menu.ino
    run 0 osdemu check pins.vcd --chip lc74789
    osdemu text "$ROOT/docs/examples/menu.sr" --chip lc74789 >expected
    run 0 osdemu text pins.vcd --chip lc74789
    same out expected
}

test_largest_sketch_fits_a_nano() {
    printf 'chip lc74789\nrepeat 990\nprint 0 0 "ABCDEFGHIJKLMNOPQRST"\nend\n' >long.osd
    run 0 osdemu convert long.osd -o long.ino
    run_sketch long.ino
    local bytes
    bytes=$(avr-size sketch.elf | awk 'NR == 2 { print $1 + $2 }')
    ((bytes > 28000 && bytes <= 30720)) || fail "the sketch takes $bytes bytes"
}

run_tests
