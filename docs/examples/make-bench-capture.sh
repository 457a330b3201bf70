#!/usr/bin/env bash
# Prints a made-up capture of a VCR as a bench would give it: five minutes of VCD at 10 MHz, with
# unnamed channels, a clock that rings, and an EEPROM on the same bus.
set -euo pipefail
cd "$(dirname "$0")"
seconds=0

# stay N: lets N seconds pass, with the clock in the corner running.
stay() {
    local end=$((seconds + $1))
    for (( ; seconds < end; seconds++)); do
        printf 'print 0 15 "20:%02d:%02d"\nwait 1s\n' $((14 + seconds / 60)) $((seconds % 60))
    done
}

# show SECONDS ROW TEXT...: clears the screen, and writes each text in its row.
show() {
    local length=$1
    shift
    printf '%s\n' "set DSPON=0" "set RAMERS=1" "wait 1ms"
    printf 'print %s 1 "%s"\n' "$@"
    echo "set DSPON=1"
    stay "$length"
}

menu() {
    show 6 2 "SET-UP MENU" 4 "  AUTO TRACKING    ON" 5 "  TAPE SPEED       $2" \
        6 "  LANGUAGE    English" 7 "  TIMER" "$1" "▶"
}

timer() { show 8 2 "TIMER 1" 4 "DAY    $1/12" 5 "START  21:30" 6 "STOP   23:05" 7 "CH     $2"; }

firmware() {
    printf '%s\n' "chip lc74780" "charmap vcr.map" "sclk 250kHz" "wait 20ms" "set SYSRST=1" \
        "set INT=1 PH=blue FS=1 HP=37 VP=7 BLK=outline"
    show 30 0 "STOP ■"
    menu 4 SP
    menu 5 SP
    menu 5 LP
    menu 6 LP
    menu 7 LP
    timer 23 12
    timer 24 12
    timer 24 48
    show 10 5 "INSERT A CASSETTE"
    show 20 0 "STOP ■"
    show 100 0 "PLAY ▶" 10 "LP"
    show 26 0 "PAUSE" 10 "LP"
    show 60 0 "PLAY ▶" 10 "LP"
}

# The VCD's CS, SCLK and SIN are A, C and D. M is the EEPROM's data out, and S its chip select.
# shellcheck disable=SC2016
BENCH='
function random(bound) { seed = seed * 16807 % 2147483647; return seed % bound }
function at(time, changes) { printf "#%.0f\n%s\n", time, changes }
function read_eeprom(time,    bit, sent) {
    at(time, "0S")
    sent = 3 * 2 ^ 24 + random(65536) * 256
    for (bit = 31; bit >= 0; bit--) {
        at(time += 10, "0C\n" int(sent / 2 ^ bit) % 2 "D\n" (bit < 8 ? random(2) : 1) "M")
        at(time += 10, "1C")
    }
    at(time + 10, "1S\n1M\n" data)
}
BEGIN {
    seed = 1
    print "$timescale 100 ns $end"
    split("S C M A D", wire)
    for (i = 1; i <= 5; i++) print "$var wire 1 " wire[i] " D" i - 1 " $end"
    print "$enddefinitions $end\n#0\n1S\n1M"
}
/^#[1-9]/ {
    time = substr($0, 2) + 0
    if (rang) { at(last + 1, 1 - clock "C"); at(last + 2, clock "C") }
    if (time - last > 5000000 && random(3) == 0) read_eeprom(last + 2000000)
    last = time
    rang = 0
    print
}
/^[01]C/ { clock = substr($0, 1, 1); rang = last > 0 && random(500) == 0 }
/^[01]D/ { data = $0 }
/^[01][ACD]/'

firmware | osdemu convert - --format vcd -o - | awk "$BENCH"
