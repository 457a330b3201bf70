#!/usr/bin/env bash
# `view` never sends its user back to the shell: the chip, files, the map, and changes to try.
. "$(dirname "$0")/window.sh"

# Quits, runs the command line that K copies, and expects the same title and the same picture.
run_again() {
    local before
    key k
    await_clipboard "$1"
    save before.png
    until_true "the reload" lacks_in_title loading
    before=$(title)
    quit
    has copied "osdemu view "
    eval "$(sed 's/^osdemu //' copied)"
    await "$before"
    save after.png
    same before.png after.png
}

test_the_chip_is_a_click_and_the_command_line_gives_the_window_again() {
    need xclip
    cp "$EXAMPLES/vcr.sr" "Ann's vcr.sr"
    display 1280x720
    view "Ann's vcr.sr" --inspector --paused
    await "Which chip"
    key Return
    await "paused at field 0"
    key b v v End Left
    click 900 441 # deglitch
    key Down Down Return
    click 900 507 # video
    key Down Down Down Return
    run_again "--deglitch off --video bars --view dots --field"
    key comma comma
    await "paused at field 0"
    run_again "--at 0.00"
    key Down
    await "dot 0 "
    run_again "--beam"
    quit
}

test_a_file_opens_from_the_window() {
    display 1280x720
    view
    await "demo"
    key o
    enter "$EXAMPLES/lc7475-cam"
    await "lc7475-camera.caption.png - "
    await "error"
    key Escape
    await "demo"
    key o
    enter "$EXAMPLES/lc7475-camera.o"
    await "lc7475-camera.osd - LC7475, tv - playing x1 - osdemu"
    quit
}

test_typing_over_a_row_teaches_the_map() {
    display 1280x720
    view "$EXAMPLES/vcr.sr" --chip lc74780 --inspector --field 4
    await "paused at field 4"
    point 760 106 # row 3 of VRAM
    key t
    enter "TAPE SPEED SP"
    await "map not saved"
    key ctrl+s Return
    until_true "the map" test -e vcr.map
    run 0 osdemu text "$EXAMPLES/vcr.sr" --chip lc74780 --charmap vcr.map
    has out "AUTO TRACKING"
    quit
}

test_changes_that_were_tried_render_the_same_as_script_lines() {
    need xclip
    printf '%s\n' "$SCREEN" 'print 3 0 "HELLO"' 'snap end' >a.osd
    display 1280x720
    view a.osd --inspector --snap end
    await "paused at field 0 line 2 "
    point 700 651 # PH
    key e
    enter red
    await "trying changes"
    await_hue 100 350 red
    click 680 106 3
    key Down Return
    enter J
    key ctrl+c
    await_clipboard 'print 3 0 "J"'
    save tried.png
    cat a.osd copied >b.osd
    osdemu render b.osd -o rendered.png
    osdemu diff tried.png rendered.png >/dev/null
    key Escape
    await_hue 100 350 blue
    quit
}

run_tests
