#!/usr/bin/env bash
# With no --chip, parts that tie give their answer if they agree on it, and are asked about if not.
. "$(dirname "$0")/lib.sh"

# capture LINE...: a.vcd, which suits all four parts with 8-bit words alike.
capture() {
    printf '%s\n' "chip lc74789" "set RAMERS=1" "wait 1ms" "B0 28" "A0 08" 'print 1 2 "PLAY"' "C0 21" \
        "wait 1s" "$@" >a.osd
    osdemu convert a.osd -o a.vcd
}

test_the_answer_that_they_share_is_given_with_a_note() {
    capture
    local words
    for words in "text a.vcd" "screens a.vcd"  "charmap learn a.vcd PLAY"; do
        # shellcheck disable=SC2086
        osdemu $words --chip lc74780 -q >named
        # shellcheck disable=SC2086
        run 0 osdemu $words
        same out named
        has err "LC74780 and LC74789 fit alike and give the same answer"
    done
    run 0 osdemu check a.vcd
    has out "no findings"
    # Only the LC74780 and LC74789 have these two commands in this form.
    capture "B0 68" "A0 48"
    run 0 osdemu render a.vcd --view mask -o tied.png
    osdemu render a.osd --view mask -o named.png
    same tied.png named.png
}

test_a_pipe_and_the_board_options_take_part() {
    capture
    run 0 osdemu text - --assume-init --video bars < <(cat a.vcd)
    has out PLAY
    has err "then INT=0"
}

test_an_answer_that_differs_is_asked_about() {
    # The LC74780 takes bit 7 of a code for the attribute, and the LC74789 for part of the code.
    capture "83 00 90 E9" "wait 1s"
    run 2 osdemu text a.vcd
    has err "give --chip"
    run 2 osdemu screens a.vcd
    run 2 osdemu charmap learn a.vcd PLAY
    run 0 osdemu text a.vcd --at 0.5
    has out PLAY
    run 2 osdemu state a.vcd
    run 2 osdemu render a.vcd -o a.png
}

run_tests
