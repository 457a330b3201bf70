#!/usr/bin/env bash
# Character maps, from a capture in an unknown ROM to a readable screen.
source "$(dirname "$0")/lib.sh"

EXAMPLES=$ROOT/docs/examples
VCR=("$EXAMPLES/vcr.sr" --chip lc74780)

learn() { run "$1" osdemu charmap learn "${VCR[@]}" "${@:2}"; }

test_a_few_rows_make_the_capture_read_and_draw_as_its_script() {
    learn 0 --row 2 "▶ AUTO TRACKING" --charmap my.map
    has err "inferred A-Z at 11-2A"
    run 0 osdemu text "${VCR[@]}" --charmap my.map
    has out "TAPE SPEED        SP"
    learn 0 --row 7 "24/12/1996 20:15" -o my.map
    learn 0 "English" --charmap my.map
    learn 0 --row 0 "SET-UP" --charmap my.map
    learn 0 --row 10 "▲▼ SELECT ■" --charmap my.map
    has err "every code on this screen is mapped"
    osdemu render "${VCR[@]}" --charmap my.map --view mask -o got.png
    osdemu render "$EXAMPLES/vcr.osd" --view mask -o want.png
    same got.png want.png
}

test_a_map_draws_what_ascii_codes_draw_without_one() {
    printf '%s\n' "chip lc74789" "set DSPON=1 HP=40 VP=9" 'print 1 1 "AB 12"' \
        'expect row 1 "AB 12"' >s.osd
    printf '%s\n' "00-09 0-9" "10-29 A-Z" >m.map
    run 0 osdemu decode s.osd --charmap m.map
    has out "10 11 FE 01 02"
    has out '"AB 12"'
    lacks err expected
    osdemu render s.osd --view mask -o want.png
    osdemu render s.osd --view mask --charmap m.map -o got.png
    same got.png want.png
}

test_an_empty_map_draws_as_the_hex_font() {
    : >empty.map
    osdemu render "${VCR[@]}" --view mask --charmap empty.map -o got.png
    osdemu render "${VCR[@]}" --view mask --font hex -o want.png
    same got.png want.png
}

test_a_text_font_carries_its_map() {
    run 0 osdemu font convert --charmap "$EXAMPLES/vcr.map" -o vcr.font
    run 0 osdemu text "${VCR[@]}" --font vcr.font
    has out "AUTO TRACKING"
    osdemu charmap show "$EXAMPLES/vcr.map" >want
    run 0 osdemu charmap show --font vcr.font
    same out want
}

test_with_no_file_named_the_map_is_printed() {
    learn 0 --row 2 "AUTO TRACKING"
    has out "11-2A A-Z inferred"
    equal "$(head -1 out)" "osdemu-charmap 1"
    equal "$(echo *)" "err out"
}

test_extending_keeps_the_users_lines_and_line_ends() {
    printf '; my VCR\r\n50   ▶   # seen on the TV\r\n\r\n0C "-"' >before
    cp before my.map
    learn 0 --row 2 "AUTO TRACKING" -o my.map
    cmp -n "$(wc -c <before)" before my.map
    equal "$(grep -c $'\r$' my.map)" "$(wc -l <my.map)"
    cp my.map once
    learn 0 --row 2 "AUTO TRACKING" -o my.map
    same my.map once
}

test_a_new_output_starts_as_a_copy_of_the_charmap() {
    echo "50 ▶ # mine" >old.map
    learn 0 --row 2 "AUTO TRACKING" --charmap old.map -o new.map
    equal "$(cat old.map)" "50 ▶ # mine"
    has new.map "50 ▶ # mine"
    has new.map "11 A"
}

test_an_overruled_run_becomes_a_comment() {
    echo "12-2B A-Z inferred # a hunch" >my.map
    learn 0 --row 2 --column 2 "AUTO TRACKING" -o my.map
    has err "overruled"
    has my.map "# overruled: 12-2B A-Z inferred # a hunch"
    run 0 osdemu charmap show my.map
    equal "$(grep inferred out)" "11-2A A-Z inferred"
}

test_a_contradiction_or_an_ambiguity_leaves_the_map_as_it_was() {
    learn 2 --row 3 "SP" -o my.map
    has err "--column"
    absent my.map
    learn 0 --row 2 "AUTO TRACKING" -o my.map
    cp my.map before
    learn 1 --row 2 "AUTO TRACKINS" -o my.map
    has err "code 17 is S in the text but G in the map"
    learn 1 --row 3 "AUTO TRACKING" -o my.map
    same my.map before
}

test_a_row_counted_from_one_is_pointed_out() {
    learn 1 --row 3 "AUTO TRACKING"
    has err "it fits --row 2"
}

test_the_moment_picks_the_screen() {
    printf '%s\n' "chip lc74789" '80 00 90 19 15 0A 22' "snap first" '80 00 90 FF FF FF FF' >s.osd
    run 1 osdemu charmap learn s.osd --row 0 PLAY
    run 0 osdemu charmap learn s.osd --row 0 PLAY --snap first
    has out "0A-23 A-Z inferred"
}

# Two screens and a last one, in a ROM with A-Z from 11 and 1-9 from 01, whose zero is its O.
three_screens() {
    printf '%s\n' "01-09 1-9" "0A :" "11-2A A-Z" "1F 0 shared" >rom.map
    printf '%s\n' "chip lc74780" "charmap rom.map" "set HP=40 VP=7 DSPON=${1:-1}" \
        'print 2 2 "AUTO TRACKING"' "wait 1s" 'print 2 2 "20:10 TO 0:05"' "wait 1s" \
        'print 2 2 "STOP         "' "wait 1s" >s.osd
    osdemu convert s.osd -o s.vcd
}

test_every_screen_is_searched_even_if_the_display_is_never_on() {
    local on
    for on in 1 0; do
        three_screens "$on"
        run 0 osdemu charmap learn s.vcd --chip lc74780 "AUTO TRACKING"
        has err "found at screen 1 row 2 column 2"
        has out "11-2A A-Z inferred"
    done
    run 1 osdemu charmap learn s.vcd --chip lc74780 "AUTO TRACKING" --screen 3
    run 1 osdemu charmap learn s.vcd --chip lc74780 "AUTO TRACKING" --at 2.5s
    run 2 osdemu charmap learn s.vcd --chip lc74780 "AUTO TRACKING" --screen 4
    has err "there is no screen 4"
    run 2 osdemu charmap learn s.vcd --chip lc74780 --row 2 "▲▼"
    has err "--screen"
}

test_a_code_that_o_and_zero_share_is_learnt_in_either_order_and_reads_by_its_neighbours() {
    three_screens
    local order text
    for order in "AUTO TRACKING|20:10 TO 0:05" "20:10 TO 0:05|AUTO TRACKING"; do
        rm -f my.map
        for text in "${order%|*}" "${order#*|}"; do
            run 0 osdemu charmap learn s.vcd --chip lc74780 "$text" -o my.map
        done
        has my.map "shared"
        run 0 osdemu screens s.vcd --chip lc74780 --charmap my.map
        has out "AUTO TRACKING"
        has out "20:10 TO 0:05"
        has out "STOP"
    done
    printf '%s\n' "chip lc74780" "charmap my.map" 'print 0 0 "O0"' 'expect row 0 "0O"' \
        'expect 0 0 "\x1F\x1F"' >t.osd
    run 0 osdemu test t.osd
}

test_a_file_that_is_no_map_is_not_overwritten() {
    printf '%s\n' "chip lc74789" '80 00 90 19 15 0A 22' | tee before >s.osd
    run 2 osdemu charmap learn s.osd --row 0 PLAY -o s.osd
    same s.osd before
}

run_tests
