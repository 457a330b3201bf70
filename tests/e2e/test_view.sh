#!/usr/bin/env bash
# `view` in a real window, on a display of the test's own.
. "$(dirname "$0")/window.sh"

test_with_no_display_it_points_to_render() {
    run 2 osdemu view "$MENU"
    has err "osdemu render"
    need_viewer
    has err "no display"
    DISPLAY=nonsense run 2 osdemu view "$MENU"
    has err "no display"
    has err "osdemu render"
}

test_bad_usage_is_refused_before_a_window_opens() {
    run 2 osdemu view missing.osd
    has err "missing.osd: cannot open it"
    run 2 osdemu view "$MENU" --view mask
    has err "use tv, composite or dots"
    run 2 osdemu view --chip lc7475
    has err "name a trace"
    run 2 osdemu view "$MENU" --beam
    has err "add --at"
    run 0 osdemu view --help
    has out "default: play from the start"
}

test_the_demo_plays_at_four_to_three_and_a_signal_closes_it() {
    display 1280x720
    view --loop
    await "demo - LC74789, tv - playing x1"
    size_is 960x720
    await_hue 10 420 blue
    xdotool windowsize "$WINDOW" 1000 300
    await_hue 310 175 blue
    await_hue 290 175 black
    key c
    await "LC74780"
    kill -TERM "$VIEWER"
    ends 143
}

test_keys_step_both_ways_and_a_screenshot_is_what_render_gives() {
    display 1280x720
    view "$MENU" --paused
    await "paused at field 0 line 0 dot 0"
    key Right Right Right Down Down
    await "paused at field 3 line 2 dot 0"
    key Up Up Up
    await "paused at field 2 line 262 dot 0"
    key Left Right Right s
    await "paused at field 4 line 0 dot 0"
    until_true "the screenshot" test -e osdemu-0001.png
    osdemu render "$MENU" --field 4 -o rendered.png
    osdemu diff osdemu-0001.png rendered.png >/dev/null
    key Home period period period
    await "paused at field 0 line 16 "
    key comma
    await "paused at field 0 line 0 "
    key v
    await "composite"
    key v minus space
    await "dots - playing x1/4"
    quit
}

test_the_pointer_reaches_cells_and_the_timeline_at_double_scale() {
    printf '%s\n' "$SCREEN" 'wait 100 fields' 'print 5 12 "X"' 'wait 100 fields' >a.osd
    display 2560x1440
    view a.osd --field 150 --scale 2
    await "paused at field 150 "
    key Tab
    until_true "the window to grow" size_is 2560x1440
    await_hue 400 60 blue
    point 670 390
    xdotool click 1
    await "paused at field 100 line 0 "
    point 100 1400
    xdotool mousedown 1
    point 1283 1000
    xdotool mouseup 1
    await "paused at field 102 line 0 dot 0"
    quit
}

test_the_end_of_time_can_be_opened_and_stepped_through() {
    printf '%s\n' "$SCREEN" 'wait 2399h' 'wait 3599.99s' 'snap x' >a.osd
    display 1280x720
    view a.osd --snap x --inspector
    await "paused at field 5178821"
    await_hue 300 200 blue
    key Right Right Down Up Left End Next 8 Home
    await "paused at field 0 line 0 dot 0"
    quit
}

test_a_small_screen_has_every_panel() {
    need xclip
    display 800x600
    view "$MENU" --inspector --field 3
    await "paused at field 3"
    size_is 800x600
    click 470 319 # the last tab, Board
    click 400 525 # its command line
    await_clipboard "--field 3"
    quit
}

test_saving_reloads_and_an_error_keeps_the_picture() {
    echo "$SCREEN" >a.osd
    display 1280x720
    view a.osd
    await_hue 10 400 blue
    printf '%s\n' "$SCREEN" 'set PH=red' >a.new
    mv a.new a.osd
    await_hue 10 400 red
    printf '%s\n' "$SCREEN" 'set PH=purple' >a.osd
    await "error"
    hue_is 480 400 red
    printf '%s\n' "$SCREEN" 'set PH=green' >a.osd
    await_hue 10 400 green
    await "playing x1 - osdemu"
    echo nonsense >>a.osd
    await "error"
    key q
    ends 2
    has err "a.osd:4: "
}

test_standard_input_is_followed_and_never_freezes_the_window() {
    display 1280x720
    mkfifo pipe
    exec 4<>pipe
    INPUT=pipe view -
    await "standard input - live"
    echo "$SCREEN" >&4
    await_hue 10 400 blue
    key space
    await "paused"
    key space
    printf '%s\n' 'set PH=purple' 'set PH=red' >&4
    await_hue 480 400 red
    await_hue 1 10 red # the amber edge of the warning
    has err "<stdin>:3: "
    exec 4>&-
    await "playing x1 - pipe closed"
    key space
    await "paused"
    quit
}

test_vcd_from_a_fifo_shows_while_its_writer_is_still_there() {
    printf '%s\n' "$SCREEN" 'set PH=green' 'wait 1ms' >a.osd
    osdemu convert a.osd -o a.vcd
    display 1280x720
    mkfifo pipe
    exec 4<>pipe
    view pipe --chip lc74789
    cat a.vcd >&4
    await_hue 10 400 green
    await "live"
    quit
}

run_tests
