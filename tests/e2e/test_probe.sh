#!/usr/bin/env bash
# `probe write` and `probe read`, on pretend chips. tests/bench/probe.sh tries many more.
. "$(dirname "$0")/lib.sh"
. "$ROOT/tests/e2e/grabs.sh"
. "$ROOT/tests/e2e/probe.sh"

# round PART SEED [OPTION...]
round() {
    need convert
    run 0 osdemu probe write "$1" probe "${@:3}"
    make_board "$1" "$2"
    grab_screens probe convert "$2"
    run 0 osdemu probe read probe
    lacks err warning
    has truth outline=
    equal "$(readings_of probe)" "$(grep -v ^blink truth)"
    has out "blink: undecided"
    local glyphs wrong
    glyphs=$(glyphs_of "$1")
    has out "$glyphs learnt"
    wrong=$(wrong_dots probe "$glyphs")
    ((wrong * 1000 <= glyphs * 216)) || fail "$wrong dots are wrong"
}

# clean_grabs PART PATTERN [OPTION...]: a probe with unspoilt grabs of the screens that match.
clean_grabs() {
    local script
    [ -d probe ] || run 0 osdemu probe write "$1" probe
    for script in probe/$2.osd; do
        osdemu render -q "$script" "${@:3}" -o "${script%.osd}.png" 2>/dev/null
    done
}

test_round_lc7475() { round lc7475 1; }
test_round_lc74760() { round lc74760 2 --standard PAL; }
test_round_lc74776() { round lc74776 5 --standard PAL --crystal 2fsc; }
test_round_lc74780() { round lc74780 6; }
# These take the same ways through the code as those, so they give the sanitizers nothing new.
if ! sanitized; then
    test_round_lc74761() { round lc74761 3; }
    test_round_lc74763() { round lc74763 4; }
    test_round_lc74788() { round lc74788 7; }
    test_round_lc74789() { round lc74789 8; }
fi

test_the_board_file_draws_what_the_chip_drew() {
    make_font 1 bold >true.font
    local board=(--font true.font --reading outline=thin --reading unsized-rows=carry --dot-clock 8MHz)
    clean_grabs lc74788 '0[1-3]*' "${board[@]}"
    run 0 osdemu probe read probe --json
    has out '"outline": "thin"'
    has out '"address-wrap": "undecided"'
    lacks out highlight
    has probe/report.txt "unsized-rows=carry (not the default)"
    printf 'include probe/chip.osd\ninclude probe/03-outline.osd\n' >mine.osd
    run 0 osdemu render mine.osd -o mine.png
    same mine.png probe/03-outline.png
}

test_grabs_go_by_the_number_that_they_show() {
    clean_grabs lc74763 '0[1-8]*' --reading highlight=box --reading address-wrap=drop
    mv probe/01-font.png swap
    mv probe/07-highlight.png probe/01-font.png
    mv swap probe/07-highlight.png
    mv probe/08-wrap.png "probe/Snapshot 8.PNG"
    cp probe/04-blk1.png probe/05-blk0.png
    rm probe/02-font.png
    head -c 3000 probe/03-outline.png >short && mv short probe/03-outline.png
    osdemu render "$ROOT/docs/examples/lc74763-timer.osd" -o probe/06-erase.png
    run 0 osdemu probe read probe
    equal "$(readings_of probe | xargs)" "address-wrap=drop highlight=box"
    has out "01-font.png shows screen 07-highlight, and is read as that"
    has out "Snapshot 8.PNG shows screen 08-wrap"
    has out "05-blk0.png shows screen 04-blk1, and is left out"
    has out "06-erase.png: the marks in its top row cannot be read"
    has out "blanking-modes: undecided"
    has out "not seen, and left as the built-in ones: 40-44 46-4C 4E-7F"
    has err "02-font is missing"
    has err "03-outline is unreadable"
    lacks probe/report.txt probe/
}

test_a_screen_that_no_reading_explains_decides_nothing() {
    clean_grabs lc74763 01-font
    sed 's/\(print [4-9] .*"\)$/\1 reverse/' probe/06-erase.osd >other.osd
    osdemu render other.osd -o probe/06-erase.png
    run 0 osdemu probe read probe
    has out "no reading that we know explains it"
    has out "erase-code: undecided"
}

test_a_slow_dot_clock_needs_the_second_wrap_screen() {
    clean_grabs lc74780 '0[17]*' --dot-clock 5.9MHz --reading address-wrap=stay
    run 0 osdemu probe read probe
    has out "address-wrap: undecided"
    clean_grabs lc74780 08-wrap-slow --dot-clock 5.9MHz --reading address-wrap=stay
    run 0 osdemu probe read probe
    has out address-wrap=stay
}

test_a_clip_gives_the_blink_period() {
    need ffmpeg
    clean_grabs lc74780 01-font
    osdemu render -q probe/09-blink.osd --reading blink=60 --fields 170 --format y4m -o - |
        ffmpeg -v error -i - -vf scale=480:360 -pix_fmt gray probe/09-blink.y4m
    run 0 osdemu probe read probe
    has out blink=60
    truncate -s 8M probe/09-blink.y4m
    run 0 osdemu probe read probe
    has out "blink: undecided"
}

test_the_lc7475_can_use_another_line_of_its_rom() {
    printf 'osdemu-line-rom 1\n120 |________________________|\n' >true.linerom
    run 0 osdemu probe write lc7475 probe --ram-line 0x120
    clean_grabs lc7475 01-font --line-rom true.linerom
    run 0 osdemu probe read probe
    has out "learnt: 00-27"
}

test_each_script_passes_check() {
    local part script
    for part in lc7475 lc74760 lc74780 lc74776; do
        run 0 osdemu probe write $part $part
        for script in "$part"/*.osd; do run 0 osdemu check "$script"; done
    done
}

test_the_wiring_page_has_the_pins_that_are_known() {
    run 0 osdemu probe write lc74780 deep/known
    has deep/known/wiring.md "| D5 | SCLK | 10 |"
    run 0 osdemu probe write lc74788 unknown
    has unknown/wiring.md "| D5 | SCLK | not known |"
    lacks unknown/wiring.md "?"
}

test_mistakes_are_named() {
    run 2 osdemu probe write lc7475 probe --standard NTSC
    has err "the LC7475 has no NTSC"
    run 2 osdemu probe write lc74760 probe --crystal 2fsc
    has err "write 4fsc"
    absent probe
    run 2 osdemu probe read .
    has err "there is no 01-font.osd here"
    run 0 osdemu probe write lc74760 probe
    run 2 osdemu probe read probe
    has err "no grab of a font screen"
    absent probe/chip.font
}

test_a_trace_too_long_for_a_sketch_is_refused() {
    printf 'chip lc74789\nrepeat 2000\nprint 0 0 "ABCDEFGHIJKLMNOPQRST"\nend\n' >long.osd
    run 2 osdemu convert long.osd -o long.ino
    has err "too long for a sketch"
    absent long.ino
}

run_tests
