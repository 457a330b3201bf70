#!/usr/bin/env bash
# The provisional parts say what is not known of them.
. "$(dirname "$0")/lib.sh"

PUBLISHED=$ROOT/tests/golden/lc74776/published.osd

test_chips_says_what_was_seen_and_what_is_assumed() {
    local chip
    for chip in lc74761 lc74788 lc74776; do
        run 0 osdemu chips "$chip"
        has out provisional
        has out "Seen: "
        has out "Assumed: "
    done
    has out "RSHLV2  2:6         its meaning is unknown"
    has out "unknown 2:6-1 "
}

test_unknown_bits_are_listed_and_converted_and_are_no_fault() {
    printf '%s\n' 'chip lc74776' 'D0 40' 'F4 55' 'F5 03' 'FB 01' >t.osd
    run 0 osdemu decode t.osd
    has out "RSHLV2=1 (unknown)"
    has out "unknown=85"
    has out "unknown=1 DOTXTAL=1"
    run 0 osdemu check t.osd
    run 0 osdemu convert t.osd -o again.osd
    equal "$(osdemu decode --bytes again.osd)" "$(osdemu decode --bytes t.osd)"
    echo 'set RSHLV2=1' >>t.osd
    run 2 osdemu text t.osd
    has err "write the command in hex"
}

test_they_take_no_part_in_guessing_the_chip() {
    run 0 osdemu convert "$PUBLISHED" -o t.vcd
    run 0 osdemu state t.vcd
    has out "LC74789 at"
    run 0 osdemu state t.vcd --chip LC74776M
    has out "DOTXTAL=1"
}

run_tests
