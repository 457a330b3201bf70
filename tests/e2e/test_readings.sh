#!/usr/bin/env bash
# The readings of the hardware, as a user meets them: their switches, and the notes of `check`.
. "$(dirname "$0")/lib.sh"

# script LINE...: writes t.osd.
script() { printf '%s\n' "$@" >t.osd; }

SHOWN=$'set RAMERS=1\nwait 1ms\nset HP=37 VP=7 BLK=outline DSPON=1'

test_the_command_line_wins_over_a_script_reading_by_reading() {
    need jq
    script 'chip lc74789' 'reading outline=thin blink = 60' 'reading "blink=50"' 'C0 21'
    run 0 osdemu state t.osd --json --reading outline=scaled --reading Unsized_Rows=CARRY
    equal "$(jq -r '.readings | [.outline, .blink, ."unsized-rows", ."address-wrap", .highlight] | join(" ")' out)" \
        "scaled 50 carry first "
    run 0 osdemu state t.osd
    has out "reading outline=thin: "
}

test_a_wrong_reading_is_told_the_right_ones() {
    script 'chip lc74789' 'C0 21'
    run 2 osdemu text t.osd --reading outlin=thin
    has err "did you mean outline?"
    run 2 osdemu text t.osd --reading outline=fat
    has err "use one of scaled, thin"
    run 2 osdemu text t.osd --reading blink
    has err "write blink=NAME, with one of 64, 60, 50"
    run 2 osdemu text t.osd --reading highlight=box
    has err "highlight does not concern the LC74789"
    run 0 osdemu chips lc74763
    has out "highlight=box"
}

test_convert_and_goldens_carry_the_readings() {
    script 'chip lc74789' "$SHOWN" 'set VS1=1' 'print 0 0 "A"' 'snap a'
    run 0 osdemu convert t.osd --reading outline=thin -o thin.osd
    equal "$(grep '^reading' thin.osd)" 'reading outline=thin'
    run 0 osdemu test t.osd --update
    sed -i '1a reading outline=thin' t.osd
    run 1 osdemu test t.osd
    has out "reading outline: expected scaled, got thin"
}

test_a_note_names_its_switch_and_goes_once_that_is_used() {
    script 'chip lc74789' '8B 17 90 41 42'
    run 0 osdemu check t.osd
    has out "the switch is --reading address-wrap=drop or stay"
    run 0 osdemu check t.osd --reading address-wrap=stay
    has out "no notes"
}

test_a_reset_in_the_same_byte_as_an_erase_is_noted() {
    local each
    for each in 'lc74789 C5' 'lc74780 C5' 'lc74760 CC' 'lc74763 CC'; do
        script "chip ${each% *}" "${each#* } 00"
        run 0 osdemu check t.osd
        has out reset-stops-erase
    done
    script 'chip lc74789' 'C1 00' 'C4 00'
    run 0 osdemu check t.osd
    has out "no notes"
}

test_a_mismatch_names_the_crystal_that_cures_it() {
    local each
    for each in 'lc74760|MOD=PAL' 'lc74763|MOD=PAL XTS=1'; do
        script "chip ${each%|*}" 'crystal 14.318MHz' "set ${each#*|} INT=1"
        run 0 osdemu state t.osd
        has err "change --crystal2, which defaults to --crystal"
        run 1 osdemu check t.osd
        has out "change --crystal2"
        run 0 osdemu check t.osd --crystal2 17.734MHz
    done
    script 'chip lc74763' 'crystal2 17.734MHz' 'set MOD=PAL INT=1'
    run 0 osdemu state t.osd --crystal 14.318MHz
    has err "change --crystal or"
    run 0 osdemu check t.osd --crystal 17.734MHz
}

run_tests
