#!/usr/bin/env bash
# Finding moments in `view`, looking at the bus, and what is saved and copied there.
. "$(dirname "$0")/window.sh"

write_script() {
    printf '%s\n' "$SCREEN" 'print 3 0 "FIRST"' 'snap first' 'wait 20 fields' 'print 3 0 "OTHER"' \
        'wait 20 fields' 'set PH=red' 'wait 20 fields' 'sclk 4MHz' 'B0 28' 'wait 20 fields' >a.osd
}

test_search_go_to_screens_and_run_until() {
    need xclip
    write_script
    display 1280x720
    view a.osd --inspector --paused
    await "paused at field 0"
    key slash
    enter other
    await "paused at field 20 "
    key y
    await_clipboard OTHER
    key ctrl+f
    enter PH=red
    await "paused at field 40 "
    key j
    enter "field 7"
    await "paused at field 7 line 0"
    key shift+Right
    await "paused at field 20 "
    key 9
    click 720 80 # the first screen
    await "paused at field 0 "
    point 700 651 # PH
    key u
    await "paused at field 40 "
    printf first | xclip -selection clipboard >/dev/null 2>&1
    await_clipboard first
    key j ctrl+v Return
    await "paused at field 0 "
    click 620 437 # the listing's copy button
    await_clipboard 'text at row 3 column 0: "OTHER"'
    quit
}

test_the_bus_marks_a_timing_finding_and_moves_the_present() {
    write_script
    display 1280x720
    view a.osd --inspector --field 50
    await "paused at field 50"
    key 8 n
    await "paused at field 60 "
    await_hue 984 455 red
    key shift+Down shift+Down shift+Down
    click 720 600
    await "paused at field 59 line 261"
    quit
}

test_what_is_saved_at_a_moment_is_what_render_gives() {
    local moment
    write_script
    display 1280x720
    for moment in "--snap first" "--at 0.33372" "--at 0.34 --beam" "--field 21 --view dots" "--at 9"; do
        # shellcheck disable=SC2086 # each is two or more words
        osdemu render a.osd ${moment% --beam} -q -o rendered.png
        # shellcheck disable=SC2086
        view a.osd $moment
        await "paused at"
        until_true "the moment" lacks_in_title "field 0 line 0 dot 0"
        save saved.png
        osdemu diff saved.png rendered.png >/dev/null
        quit
    done
    has err "after the trace ends"
}

run_tests
