# shellcheck shell=bash
# shellcheck disable=SC2034 # the tests use the variables
# Sourced, in place of lib.sh, by the tests that run `view` on a display of their own.
. "$(dirname "${BASH_SOURCE[0]}")/lib.sh"

EXAMPLES=$ROOT/docs/examples
MENU=$EXAMPLES/lc74789-menu.osd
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
lacks_in_title() { ! title_has "$1"; }
# enter TEXT
enter() {
    xdotool type --delay 1 -- "$1"
    key Return
}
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

# click X Y [BUTTON]
click() { xdotool mousemove --window "$WINDOW" "$1" "$2" click "${3:-1}"; }

# await_clipboard TEXT: it leaves what is there in the file `copied`.
clipboard_has() { timeout 5 xclip -o -selection clipboard >copied 2>/dev/null && grep -qF -- "$1" copied; }
await_clipboard() { until_true "'$1' on the clipboard" clipboard_has "$1"; }

# save FILE: presses S, and gives the picture this name.
save() {
    key s
    until_true "the screenshot" test -e osdemu-0001.png
    mv osdemu-0001.png "$1"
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
    ends 0
}

# hue X Y: the strongest primary of a pixel in the window, or black.
hue() {
    import -silent -window "$WINDOW" -crop "1x1+$1+$2" -depth 8 rgb:- | od -An -tu1 |
        awk '{ print ($1 + $2 + $3 < 30 ? "black" : $1 > $2 && $1 > $3 ? "red" : \
                      $2 > $3 ? "green" : "blue") }'
}
hue_is() { [ "$(hue "$1" "$2")" = "$3" ]; }
await_hue() { until_true "$3 at $1,$2" hue_is "$@"; }
