#!/usr/bin/env bash
# Each message's advice is followed here, and must work.
. "$(dirname "$0")/lib.sh"
. "$ROOT/tests/e2e/manual.sh"

EXAMPLES=$ROOT/docs/examples

script() { printf '%s\n' "chip lc74789" "$@" >a.osd; }

test_a_mistyped_value_gets_the_fields_names() {
    script "set PH=bleu"
    run 2 osdemu text a.osd
    has err "did you mean blue? use a number from 0 to 7, or one of cyan, yellow, red, blue, cyan-blue,"
    lacks err "like 40"
    script "set PH=cyan-blue" "expect PH=4"
    run 0 osdemu test a.osd
    script "set HP=left"
    run 2 osdemu text a.osd
    has err "like 40"
}

test_a_forgotten_o_a_forgotten_command_and_forgotten_quotes() {
    script "set INT=1 HP=40 VP=9 DSPON=1" 'print 1 2 "AUTO TRACKING"'
    run 2 osdemu render a.osd out.png
    has err "write -o out.png"
    run 0 osdemu render a.osd -o out.png
    run 2 osdemu convert a.osd out.vcd
    has err "write -o out.vcd"
    run 2 osdemu a.osd
    has err "osdemu view a.osd"
    run 2 osdemu charmap learn a.osd AUTO TRACKING
    has err 'in quotes, as in "AUTO TRACKING"'
    run 0 osdemu charmap learn a.osd "AUTO TRACKING"
}

test_only_near_names_are_suggested() {
    script "const"
    run 2 osdemu text a.osd
    lacks err "did you mean"
    run 2 osdemu render a.osd --junit x
    lacks err "did you mean"
    has err "though \`osdemu test\` has"
    run 2 osdemu text a.osd --speed 3
    lacks err "did you mean"
    run 2 osdemu text a.osd --deglich off
    has err "did you mean --deglitch?"
}

test_options_shortened_as_in_1_0_0_keep_their_meaning() {
    osdemu decode "$EXAMPLES/menu.sr" -q --chip lc74789 --rst none --dot-clock 8 --font hex >full
    run 0 osdemu decode "$EXAMPLES/menu.sr" -q --chip lc74789 --r none --d 8 --f hex --t 1
    same full out
}

test_a_moment_after_the_end_is_mentioned() {
    run 0 osdemu text "$EXAMPLES/menu.sr" --chip lc74789 --at 90s
    has err "warning: $EXAMPLES/menu.sr: 90 s is after the trace ends, at 0."
    run 0 osdemu render "$EXAMPLES/menu.sr" --chip lc74789 --field 900 -o a.png
    has err "after the trace ends"
    run 0 osdemu text "$EXAMPLES/menu.sr" --chip lc74789 --at 3ms
    lacks err "after the trace ends"
    run 0 osdemu decode "$EXAMPLES/menu.sr" --chip lc74789 --from 90s
    has err "--from is after the trace ends"
}

test_a_comma_that_could_mark_thousands_is_refused_with_or_without_a_unit() {
    script "wait 2s"
    local time
    for time in 1,500 1,500s; do
        run 2 osdemu state a.osd --at $time
        has err "use a decimal point"
    done
    for time in 1.500 1,5 1,5s; do
        run 0 osdemu state a.osd --at $time
        has out "at 1.500000000 s"
    done
}

test_from_and_to_choose_the_transfers() {
    script "B0 01" "at 1s" "B0 02" "at 2s" "B0 03"
    osdemu convert a.osd -o a.vcd
    local trace
    for trace in a.osd a.vcd; do
        run 0 osdemu decode $trace --chip lc74789 --from 0.5 --to 1.5s
        equal "$(grep -o 'HP=.*' out)" HP=2
        run 0 osdemu decode $trace --bytes --from 1.000005
        equal "$(xargs <out)" "B0 02 B0 03"
        run 0 osdemu decode $trace --bytes --to 0.5
        equal "$(xargs <out)" "B0 01"
    done
    run 0 osdemu decode a.vcd --chip lc74789 --to 1.000012
    lacks out "bits"
    run 2 osdemu decode a.osd --from 2 --to 1
    has err "swap the two times"
}

test_an_empty_screen_is_blamed_on_what_emptied_it() {
    local on="set INT=1 HP=40 VP=9 DSPON=1"
    script "$on" 'print 0 0 "A"' 'print 0 0 " "'
    run 0 osdemu text a.osd
    has err "only spaces"
    lacks err RAMERS
    script "set RAMERS=1" "wait 1ms" "$on" 'print 0 0 "A"' 'print 0 0 " "'
    run 0 osdemu text a.osd
    lacks err RAMERS
    script "set RAMERS=1" 'print 5 0 "A"' "$on"
    run 0 osdemu text a.osd
    has err "RAMERS has erased the text; write the text after it, and wait 500 us in between"
    script "set RAMERS=1" "wait 500us" 'print 5 0 "A"' "$on"
    run 0 osdemu text a.osd
    equal "$(cat err)" ""
}

test_a_c_array_is_one_transfer_however_it_is_wrapped() {
    script "static const uint8_t hello[] = {0x80, 0x00, 0x90, // address" "" "    0x48," "    'i'};" \
        "const uint8_t setup[][2] =" "{" "  {0xB0, 0x28}," "  {0xC0," "   0x21}," "};"
    run 0 osdemu decode --bytes a.osd
    equal "$(tr '\n' '|' <out)$(cat err)" "80 00 90 48 69|B0 28|C0 21|"
    script "repeat 2" "{0xB0," "0x28}" "end"
    run 0 osdemu decode --bytes a.osd
    equal "$(tr '\n' '|' <out)" "B0 28|B0 28|"
    script "0x80, 0x00, 0x90," "0x48, 0x69"
    run 0 osdemu decode --bytes a.osd
    has err "a.osd:3: this line is a new transfer, though the one before ends in a comma; put { } round"
    script "{0x80, 0x00," "0x90" "wait 1ms"
    run 2 osdemu decode --bytes a.osd
    has err "a.osd:2: this { is not closed"
}

test_a_converted_script_moves_with_its_files() {
    mkdir -p project/roms project/out
    cp "$EXAMPLES/vcr.map" project/roms/
    osdemu font convert hex -o project/out/own.font
    mv project/out/own.font project/out/hex
    osdemu convert "$EXAMPLES/vcr.sr" -q --chip lc74780 --charmap "$PWD/project/roms/vcr.map" \
        --font project/out/hex --video bars -o project/out/vcr.osd
    lacks project/out/vcr.osd "$PWD"
    has project/out/vcr.osd 'charmap "../roms/vcr.map"'
    has project/out/vcr.osd 'font "./hex"'
    has project/out/vcr.osd 'video "bars"'
    mv project moved
    run 0 osdemu text moved/out/vcr.osd
    has out "AUTO TRACKING"
}

test_every_script_in_the_manual_passes_check() {
    local page file count=0
    cp -r "$EXAMPLES"/* .
    for page in "$ROOT/README.md" "$ROOT"/docs/*.md; do
        # A block is a whole script if it starts by naming its chip.
        { blocks "$page" sh && blocks "$page" osd; } |
            awk -v name="$(basename "$page" .md)" '
                /^chip / { file = "page-" name "-" (++n) ".osd" }
                /^END$/ { file = "" }
                file != "" { print >file }
                /^snap/ { file = "" }'
    done
    for file in ./*.osd "$ROOT"/frontends/viewer/tour/*.osd; do
        # One that names the user's own files cannot run here.
        osdemu check -q "$file" >out 2>err || grep -q "cannot open it" err || fail "$file: $(cat out err)"
        count=$((count + 1))
    done
    [ -e page-README-1.osd ] && [ "$count" -ge 15 ]
}

run_tests
