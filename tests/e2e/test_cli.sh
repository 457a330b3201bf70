#!/usr/bin/env bash
# The program as a whole: usage, messages, limits, and what happens when a write fails.
. "$(dirname "$0")/lib.sh"

MENU=$ROOT/docs/examples/lc74789-menu.osd

script() { printf '%s\n' "chip lc74789" "$@" >t.osd; }

test_text_is_twelve_lines_of_24_characters_also_from_a_pipe() {
    run 0 osdemu text - <"$MENU"
    equal "$(LC_ALL=C.UTF-8 grep -cxP '.{24}' out)" 12
    equal "$(sed -n 5p out)" "▶ LANGUAGE    Français  "
    equal "$(cat err)" ""
}

test_the_moment_is_a_time_a_field_or_a_snap() {
    script 'set HP=40 DSPON=1' 'print 0 0 "A"' 'snap first' 'at 100ms' 'print 0 0 "B"'
    for moment in "--at 99ms" "--at 0.099" "--field 5" "--snap first"; do
        # shellcheck disable=SC2086
        equal "$(osdemu text t.osd $moment | head -c 1)" A
    done
    equal "$(osdemu text t.osd --field 7 | head -c 1)" B
    equal "$(osdemu text t.osd | head -c 1)" B
    run 2 osdemu text t.osd --snap frist
    has err "use one of: first"
}

test_state_names_registers_pins_and_ram() {
    need jq
    run 0 osdemu state "$MENU" --json
    equal "$(jq -c '[.chip, .registers.HP, .registers.LNB, .pins.SYNCJDG, .raster.sync]' out)" \
        '["LC74789",37,5,1,"internal"]'
    equal "$(jq -c '[.vram[6], .attributes[96], (.vram | length)]' out)" '[86,1,288]'
    run 0 osdemu state "$MENU"
    has out "PH=3        background colour: blue"
}

test_the_command_line_wins_over_the_scripts_board() {
    need jq
    script 'dot-clock 5MHz'
    equal "$(osdemu state t.osd --json | jq .raster.dot_clock_hz)" 5000000
    equal "$(osdemu state t.osd --json --dot-clock 8 | jq .raster.dot_clock_hz)" 8000000
    run 0 osdemu state t.osd --chip LC74780M --pin CTRL2=1
    has out "PAL-M"
    has err "written for the LC74789, but run on the LC74780"
}

test_init_runs_first_and_takes_no_time() {
    need jq
    script 'set HP=9' 'wait 1s'
    mv t.osd init.osd
    echo "A0 05" >t.osd
    run 0 osdemu state t.osd --init init.osd --json
    equal "$(jq -c '[.registers.HP, .registers.VP, .raster.field]' out)" '[9,5,2]'
    echo '90 41' | run 0 osdemu render - --chip lc74760 --assume-init -o a.png
    lacks err "no text"
}

test_a_script_goes_on_from_the_video_that_init_left() {
    printf '%s\n' 'chip lc74789' 'set HP=37 DSPON=1' 'video off' >init.osd
    printf '%s\n' 'print 0 0 "A"' 'standard PAL' >t.osd
    run 0 osdemu text t.osd --init init.osd
    has err "no input signal"
}

test_an_init_script_for_another_chip_is_pointed_out() {
    echo 'chip lc74780' >init.osd
    script 'set HP=9'
    run 0 osdemu state t.osd --init init.osd
    has err "written for the LC74780, but is run on the LC74789"
}

test_an_empty_picture_says_why() {
    why() {
        local reason=$1
        shift
        script "$@"
        run 0 osdemu render t.osd -o t.png
        has err "the picture has no text"
        has err "$reason"
    }
    why "DSPON was never set" 'print 0 0 "A"'
    why "nothing was written" 'set DSPON=1'
    why "off the screen" 'set DSPON=1 HP=0' 'print 0 0 "A"'
    why "DSPON was cleared" 'set DSPON=1 HP=40' 'print 0 0 "A"' reset
    why "muted" 'set DSPON=1 HP=40 MUT=1' 'print 0 0 "A"'
    why "no input signal" 'video none' 'set DSPON=1 HP=40' 'print 0 0 "A"'
    why "DISLIN" 'set DSPON=1 HP=40 DISLIN=1' 'print 11 0 "A"'
    why "erase" 'set DSPON=1 HP=40 RAMERS=1' 'print 11 0 "A"'
    why "blink" 'set DSPON=1 HP=40 BK0=1' 'print 0 0 "A" blink' 'wait 20 fields'
}

test_a_wrong_crystal_and_test_mode_are_reported() {
    script 'set DSPON=1 TSTMOD=1 HP=40' 'print 0 0 "A"'
    run 0 osdemu render t.osd --crystal 14.318MHz -o t.png
    has err "NTSC with FS=0 needs 7.15909"
    has err "test mode"
}

test_bad_usage_names_the_nearest_and_exits_2() {
    run 2 osdemu rendr
    has err "did you mean render?"
    run 2 osdemu text "$MENU" --chp lc74789
    has err "did you mean --chip?"
    run 2 osdemu text "$MENU" --chip lc47789
    has err "did you mean LC74789?"
    run 2 osdemu text
    has err "osdemu text TRACE"
    run 2 osdemu text "$MENU" --at
    has err "needs a value"
    run 2 osdemu text "$MENU" --at 1s --field 3
    run 2 osdemu text gone.osd
    has err "gone.osd: cannot open it"
}

test_the_man_page_has_each_option_of_the_help() {
    osdemu --man-page | sed -n '/^\.B /s/\\//gp' >options
    local option
    for option in $(osdemu screens --help | grep -oP '^  (-., )?\K--[a-z0-9-]+'); do
        [[ $option == --help || $option == --quiet ]] || has options " $option "
    done
    has options '--from TIME'
}

test_a_bad_script_leaves_the_old_output_and_nothing_else() {
    script 'wait 1s' 'set DSPOM=1'
    mkdir o
    for name in a.png a.y4m a.tbc a.vcd; do
        echo old >"o/$name"
        run 2 osdemu render t.osd -o "o/$name"
        has err "t.osd:3: "
        equal "$(cat "o/$name")" old
    done
    equal "$(find o -type f | wc -l)" 4
}

test_a_full_disk_or_closed_pipe_is_an_error_that_keeps_the_old_file() {
    mkdir o
    for name in a.png a.y4m a.vcd; do
        echo old >"o/$name"
        (ulimit -f 2 && run 2 osdemu render "$MENU" -o "o/$name")
        has err "cannot write it"
        equal "$(cat "o/$name")" old
    done
    equal "$(find o -type f | wc -l)" 3
    for command in text state decode check; do
        osdemu "$command" "$MENU" >/dev/full 2>err && fail "$command ignored a full disk"
        has err "No space left"
    done
    script 'repeat 1000000' 'C0 00' end
    status=0
    osdemu decode t.osd 2>err | head -n 1 >/dev/null || status=$?
    equal $status 2
    has err "Broken pipe"
}

test_two_signals_together_still_remove_the_half_written_file() {
    mkdir o
    osdemu render "$MENU" --fields 10000000 --view mask -o o/a.y4m 2>err &
    local tries=0
    until [ -n "$(ls -A o)" ] || ((++tries > 1000)); do sleep 0.01; done
    kill -TERM $! && kill -HUP $! && { kill -TERM $! 2>/dev/null || true; }
    wait $! && fail "it was not stopped"
    equal "$(ls -A o)" ""
}

test_an_output_never_replaces_an_input() {
    cp "$MENU" inner.osd
    echo 'include inner.osd' >outer.osd
    ln -s inner.osd link.png
    run 2 osdemu render inner.osd -o link.png
    has err "also an input"
    run 2 osdemu convert inner.osd -o ./inner.osd
    script 'wait 1ms' 'include inner.osd'
    run 2 osdemu convert t.osd -o inner.osd
    same inner.osd "$MENU"
}

test_input_past_a_limit_is_refused_within_a_memory_cap() {
    sanitized || ulimit -v $((512 * 1024))
    refused() {
        run 2 timeout 60 osdemu text t.osd
        has err "$1"
    }
    script 'repeat 1000000' 'repeat 1000000' C0 end end
    refused "10 million"
    script 'include t.osd'
    refused "includes itself"
    script 'wait 2400h' 'wait 1h'
    refused "100 days"
    { echo 'chip lc74789' && head -c 30000000 /dev/zero | tr '\0' A; } >t.osd
    refused "t.osd:2: the line is longer"
    for i in 1 2 3 4 5 6 7 8; do
        for _ in 1 2 3 4 5 6 7 8 9; do echo "include $((i + 1)).osd"; done >"$i.osd"
    done
    echo C0 >9.osd
    script 'include 1.osd'
    refused "too many includes"
}

test_months_of_idle_time_are_reached() {
    script 'set DSPON=1 HP=40' 'wait 2000h' 'print 0 0 "LATE"'
    run 0 timeout 60 osdemu render t.osd -o t.png
    run 0 timeout 60 osdemu text t.osd --field 431568500
    has out LATE
}

run_tests
