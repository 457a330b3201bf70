#!/usr/bin/env bash
# check, on scripts and on captures.
# shellcheck disable=SC2016 # VCD keywords start with a dollar sign
. "$(dirname "$0")/lib.sh"

# vcd_of SCRIPT-LINE...: an LC74789 script as t.vcd, with steps of 100 ns.
vcd_of() {
    printf '%s\n' 'chip lc74789' "$@" >t.osd
    osdemu convert t.osd -o t.vcd
}

test_every_example_has_no_findings() {
    local file
    for file in "$ROOT"/docs/examples/*.osd "$ROOT"/docs/examples/menu.*; do
        run 0 osdemu check "$file"
        has out "no findings"
    done
}

test_a_finding_names_its_line_time_value_and_limit() {
    printf 'chip lc74789\ninclude inner.osd\nA0 07\n' >t.osd
    printf '# rows end at 11\nat 1ms\n8C 00\n8D 00\n' >inner.osd
    run 1 osdemu check t.osd
    has out "inner.osd:3: bad-address at 0.001008000 s: the write address is set to row 12; the limit is 11"
    has out "2 times, the last at 0.001027000 s"
}

test_notes_leave_the_status_0() {
    run 0 osdemu check "$ROOT/docs/examples/lc74760-volume.osd"
    has out "note: guess"
    has out "rounding"
}

test_ignore_takes_lists_and_repeats_and_suggests() {
    printf 'chip lc74789\n8C 20\nC8 00\n' >t.osd
    run 1 osdemu check t.osd --ignore bad-address,test-mode
    has out reserved-bits
    lacks out bad-address
    run 0 osdemu check t.osd --ignore bad-address,test-mode --ignore reserved-bits
    run 2 osdemu check t.osd --ignore cs-hlod
    has err "did you mean cs-hold?"
}

test_json_has_the_documented_keys() {
    need jq
    printf 'chip lc74789\nsclk 4MHz\nA0\nset HLFINT=1\n' >t.osd
    run 1 osdemu check t.osd --json
    equal "$(jq -c '.findings[0] | [.id, .measured, .limit, .unit, .count, .file, .line, .time_s * 1e9]' out)" \
        '["sclk-width",125000,200000,"ps",24,"t.osd",3,1250]'
    equal "$(jq -r '.notes[0].reading' out)" half-internal
    local key
    for key in $(jq -r '(., .notes[0]) | keys[]' out); do
        has "$ROOT/docs/check.md" "\`$key\`"
    done
}

test_a_capture_cut_inside_transfers_is_not_at_fault() {
    vcd_of '80 00 90 "ABCDEFGH"' 'A0 07' '80 00 90 "ABCDEFGH"'
    # Keep 28.6 us to 150 us: from the fourth bit of the A to the middle of the last transfer.
    awk '/^#/ { t = substr($0, 2) + 0; if (t > 1500) exit; if (t > 0 && t < 286) next } 1' t.vcd >cut.vcd
    run 0 osdemu decode cut.vcd --chip lc74789
    has out "partial word"
    has out "open transfer"
    run 0 osdemu check cut.vcd --chip lc74789
    printf 'chip lc74789\nwait 1ms\ninclude cut.vcd\nA0 07\n' >outer.osd
    run 0 osdemu check outer.osd
}

test_a_slow_analyser_proves_less() {
    # CS rises one sample after the last clock.
    printf 'CS,SCLK,SIN\n1,1,0\n1,1,0\n0,1,0\n' >t.csv
    for _ in 1 2 3 4 5 6 7 8; do printf '0,0,0\n0,1,0\n' >>t.csv; done
    printf '1,1,0\n1,1,0\n' >>t.csv
    run 0 osdemu check t.csv --chip lc74789 --sample-rate 1MHz
    run 1 osdemu check t.csv --chip lc74789 --sample-rate 2MHz
    has out "CS rises 500 ns after the last clock; the limit is 2 us"
    has out "1 finding,"
}

# hold_vcd: a host build's log in nanoseconds, all on whole microseconds, with a CS hold of 1 us.
hold_vcd() {
    printf '$timescale 1ns $end $var wire 1 c CS $end $var wire 1 k SCLK $end\n'
    printf '$var wire 1 d SIN $end $enddefinitions $end\n#0 1c 1k 0d\n#5000 0c\n'
    local bit
    for bit in 0 1 2 3 4 5 6 7; do
        printf '#%d 0k %dd\n#%d 1k\n' $((6000 + 2000 * bit)) $((0x80 >> bit & 1)) $((7000 + 2000 * bit))
    done
    printf '#22000 1c\n#30000\n'
}

test_a_time_that_only_the_period_excuses_is_a_note_whose_cure_works() {
    hold_vcd >t.vcd
    awk 'BEGIN { print "Time [s],CS,SCLK,SIN" } /^#/ {
        for (i = 2; i <= NF; i++) v[substr($i, 2)] = substr($i, 1, 1)
        printf "%.9f,%s,%s,%s\n", substr($1, 2) / 1e9, v["c"], v["k"], v["d"] }' t.vcd >t.csv
    printf 'include t.vcd\nwait 1ms\n' >t.osd
    local file
    for file in t.vcd t.csv t.osd; do
        run 0 osdemu check $file --chip lc74789
        has out "note: unproven at 0.000022000 s: cs-hold: CS rises 1 us after the last clock; the limit is 2 us"
        has out "--sample-rate 1GHz"
        run 1 osdemu check $file --chip lc74789 --sample-rate 1GHz
        has out ": cs-hold at 0.000022000 s"
        lacks out unproven
    done
    printf 'include t.vcd sample-rate=1GHz\n' >t.osd
    run 1 osdemu check t.osd --chip lc74789
    run 0 osdemu check t.vcd --chip lc74789 --ignore unproven
    has out "no notes"
    run 0 osdemu check t.vcd --chip lc74789 --ignore cs-hold
    has out "no notes"
}

test_each_stretch_of_a_script_has_its_own_resolution() {
    hold_vcd >coarse.vcd
    printf 'Time [s],Packet ID,MOSI,MISO\n0.000001,0,0xA0,0x00\n0.000002,0,0x07,0x00\n' >words.csv
    local other fast='sclk 4MHz\nC0 20'
    for other in 'include coarse.vcd' 'include words.csv bit-order=lsb' 'sclk instant\nC0 20'; do
        printf 'chip lc74789\n%b\nwait 1ms\n%b\n' "$fast" "$other" >first.osd
        printf 'chip lc74789\n%b\nwait 1ms\n%b\n' "$other" "$fast" >last.osd
        run 1 osdemu check first.osd
        has out "4 findings"
        run 1 osdemu check last.osd --json
        has out '"timing_checked": true'
        run 1 osdemu check last.osd
        has out "4 findings"
    done
    # A fine capture proves nothing about a coarse one, and `sclk instant` outlasts an include.
    vcd_of 'C0 20'
    printf 'chip lc74789\nsclk instant\ninclude coarse.vcd\ninclude t.vcd\nC0 20\n' >both.osd
    run 0 osdemu check both.osd
    has out "note: unproven"
}

test_from_and_to_leave_out_findings_and_make_none_at_the_cut() {
    vcd_of 'at 1ms' '8C 00' 'at 2ms' 'C0 21' 'at 3ms' 'C0 20' 'at 4ms' '8D 00' 'at 5ms'
    local file
    for file in t.osd t.vcd; do
        run 1 osdemu check $file --chip lc74789 --from 2ms
        has out "bad-address at 0.004008000 s"
        lacks out "2 times"
        # The display is on, over unwritten cells, for too short a time; and a word is half sent.
        run 0 osdemu check $file --chip lc74789 --from 1.5ms --to 2.5ms
        run 0 osdemu check $file --chip lc74789 --from 1.5ms --to 3.004ms
        lacks err warning
    done
}

test_a_ringing_capture_gives_its_words_from_a_file_a_pipe_and_a_conversion() {
    vcd_of 'sclk 100kHz' '80 00 90 "DAY 24"' 'A0 07'
    # The clock bounces after one of its edges.
    awk '{ print } /^#/ { t = substr($1, 2) }
        /^[01]C$/ && ++n == 71 { v = substr($0, 1, 1)
            printf "#%d\n%dC\n#%d\n%dC\n", t + 1, 1 - v, t + 2, v }' t.vcd >rings.vcd
    osdemu decode --bytes t.vcd >want 2>err
    run 0 osdemu decode --bytes - <rings.vcd
    same out want
    has err "dropped 1 glitch"
    osdemu convert rings.vcd -o clean.vcd 2>err
    run 0 osdemu decode --bytes clean.vcd --deglitch off
    same out want
    run 0 osdemu decode rings.vcd --chip lc74789 --deglitch off
    has err "broken words remain"
    run 1 osdemu check rings.vcd --chip lc74789
    has out ": glitch at"
    has out "1 finding,"
    run 0 osdemu check rings.vcd --chip lc74789 --ignore glitch
    run 0 osdemu channels rings.vcd --chip lc74789
    run 2 osdemu channels rings.vcd --chip lc7479
}

test_decoded_bytes_are_not_timed() {
    printf 'Time [s],Packet ID,MOSI,MISO\n0.000001,0,0xA0,0x00\n0.000002,0,0x07,0x00\n' >t.csv
    run 0 osdemu check t.csv --chip lc74789 --bit-order lsb
    has out "not timed"
}

run_tests
