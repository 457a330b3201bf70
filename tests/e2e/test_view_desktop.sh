#!/usr/bin/env bash
# `view` among a desktop's habits: other alphabets, its own shortcuts, and Wayland.
. "$(dirname "$0")/window.sh"

# X key codes, which name places on the keyboard
Q=24 S=39 F=41 V=55 FULL_STOP=60 CTRL=37

in_layout() {
    need setxkbmap
    display 1280x720
    key Shift_L # the test keyboard takes a layout only once it has been used
    setxkbmap "$1"
    view "$MENU" --paused
    await "paused at field 0 line 0"
    key "$V" "$FULL_STOP" "$FULL_STOP" "$FULL_STOP"
    await "composite - paused at field 0 line 16"
    key "$CTRL+$F" "$Q" "$V" Escape "$V" # typed in the search, these are only letters
    await "dots"
    key "$Q"
    ends 0
}

test_letter_keys_work_in_russian() { in_layout ru; }
test_letter_keys_work_in_greek() { in_layout gr; }

test_alt_and_super_are_left_to_the_desktop() {
    display 1280x720
    view "$MENU" --paused
    await "paused"
    key alt+s super+s Alt_R+s alt+q v
    await "composite"
    absent osdemu-0001.png
    key "$S"
    until_true "the screenshot" test -e osdemu-0001.png
    quit
}

find_weston() { WINDOW=$(xdotool search --onlyvisible --class weston 2>/dev/null); }

# Weston runs in a window on the test's display, and so gets its keys.
test_on_wayland_the_inspector_keeps_the_size_of_the_window() {
    need weston
    display 1280x800
    export XDG_RUNTIME_DIR=$SCRATCH
    weston --backend=x11-backend.so --use-pixman --no-config --socket=test --width=1280 --height=800 \
        >/dev/null 2>&1 &
    XVFB="$! $XVFB"
    until_true "Weston" test -S "$SCRATCH/test"
    until_true "its window" find_weston
    xdotool windowfocus --sync "$WINDOW"
    # SDL's Wayland driver and libdecor leak. The cases on X11 check our own code for that.
    ! sanitized || export ASAN_OPTIONS=detect_leaks=0
    WAYLAND_DISPLAY=test SDL_VIDEODRIVER=wayland WAYLAND_DEBUG=client \
        osdemu view "$MENU" --paused >out 2>err &
    VIEWER=$!
    until_true "the keyboard" grep -q 'wl_keyboard.*\.enter' err
    key Tab v
    until_true "the keys to act" grep -q 'set_title(".*composite' err
    has err ", 960, 720, "
    lacks err ", 1280, 720, "
    quit
}

run_tests
