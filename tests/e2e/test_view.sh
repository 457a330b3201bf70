#!/usr/bin/env bash
# `view` in a real window, on a display of the test's own.
. "$(dirname "$0")/lib.sh"

MENU=$ROOT/docs/examples/lc74789-menu.osd
SCREEN='chip lc74789
set INT=1 PH=blue HP=37 VP=7 BLK=2 DSPON=1'

unset DISPLAY WAYLAND_DISPLAY SDL_VIDEODRIVER
# With no OpenGL the window opens quickly, and no driver's leaks are laid at our door.
export SDL_RENDER_DRIVER=software SDL_FRAMEBUFFER_ACCELERATION=0 XMODIFIERS=@im=none
export DBUS_SESSION_BUS_ADDRESS=disabled: DBUS_SYSTEM_BUS_ADDRESS=disabled:

# until_true WHAT COMMAND...
until_true() {
    local what=$1 deadline=$((SECONDS + 30))
    shift
    until "$@"; do
        [ $SECONDS -lt $deadline ] || fail "timed out waiting for $what; title '$(title)'; $(cat err)"
        sleep 0.02
    done
}

title() { xdotool getwindowname "${WINDOW:-0}" 2>/dev/null; }
title_has() { [[ $(title) == *"$1"* ]]; }
await() { until_true "'$1' in the title" title_has "$1"; }
find_window() { WINDOW=$(xdotool search --onlyvisible --name ' - osdemu$' 2>/dev/null); }
size_is() { [[ $(xdotool getwindowgeometry "$WINDOW") == *"Geometry: $1"* ]]; }
gone() { ! kill -0 "$VIEWER" 2>/dev/null; }
key() { xdotool key --delay 1 "$@"; }
point() { xdotool mousemove --window "$WINDOW" "$1" "$2"; }

need_viewer() {
    osdemu view >out 2>err || true
    ! grep -q "this build has no viewer" err || skip_outside_ci "built without SDL2"
}

# display WIDTHxHEIGHT
display() {
    need Xvfb xdotool import
    need_viewer
    Xvfb -displayfd 3 -screen 0 "${1}x24" -nolisten tcp -noreset 3>display.number 2>/dev/null &
    XVFB=$!
    trap 'kill ${VIEWER:-} $XVFB 2>/dev/null || true' EXIT
    until_true "the display" test -s display.number
    DISPLAY=:$(cat display.number)
    export DISPLAY
}

view() {
    osdemu view "$@" <"${INPUT:-/dev/null}" >out 2>err 4>&- &
    VIEWER=$!
    until_true "the window" find_window
    point 1 1
    xdotool windowfocus --sync "$WINDOW"
}

# ends STATUS
ends() {
    local got=0
    until_true "the program to end" gone
    wait "$VIEWER" || got=$?
    VIEWER=
    [ "$got" = "$1" ] || fail "view exited $got, not $1: $(cat err)"
}

quit() {
    key q
    ends "${1:-0}"
}

# hue X Y: the strongest primary of a pixel in the window, or black.
hue() {
    import -silent -window "$WINDOW" -crop "1x1+$1+$2" -depth 8 rgb:- | od -An -tu1 |
        awk '{ print ($1 + $2 + $3 < 30 ? "black" : $1 > $2 && $1 > $3 ? "red" : \
                      $2 > $3 ? "green" : "blue") }'
}
hue_is() { [ "$(hue "$1" "$2")" = "$3" ]; }
await_hue() { until_true "$3 at $1,$2" hue_is "$@"; }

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
    osdemu render "$MENU" --field 2 -o rendered.png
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
    hue_is 10 400 red
    printf '%s\n' "$SCREEN" 'set PH=green' >a.osd
    await_hue 10 400 green
    await "playing x1 - osdemu"
    echo nonsense >>a.osd
    await "error"
    quit 2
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
    echo 'set PH=red' >&4
    await_hue 10 400 red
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
