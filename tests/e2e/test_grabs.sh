#!/usr/bin/env bash
# `font learn` and `compare`, on grabs that are made here with fonts that the code has never seen.
. "$(dirname "$0")/lib.sh"
. "$ROOT/tests/e2e/grabs.sh"
need convert ffmpeg jq
EXAMPLES=$ROOT/docs/examples

# grab SCRIPT OUT [OPTION...]
grab() {
    osdemu render -q "$1" --view composite -o clean.png "${@:3}"
    spoil "${TOOL:-convert}" 4 clean.png "$2"
}

# reaches DOTS_IN_10000: the last `font learn` wrote learnt.font, and true.font is the truth.
reaches() {
    local dots wrong
    read -r dots wrong _ < <(score true.font learnt.font out)
    [[ $dots -gt 0 && $((wrong * 10000)) -le $((dots * (10000 - $1))) ]] || fail "$wrong of $dots dots are wrong"
}

glyph() { grep -A18 "^glyph $2" "$1" | tail -18; }

# menu WORD...: a short script with outlined text, which ends with these statements.
menu() {
    printf '%s\n' 'chip lc74780' 'set RAMERS=1' 'wait 1ms' 'set FS=1 HP=34 VP=6 BLK=2 DSPON=1' \
        'print 0 1 "SET THE TIMER"' 'print 2 3 "START  10:15"' 'print 3 3 "STOP   11:50"' "$@"
}

test_a_spoilt_jpeg_gives_an_unseen_font() {
    local seed kind
    for seed in 8:bold:convert 9:thin:ffmpeg; do
        IFS=: read -r seed kind TOOL <<<"$seed"
        make_font "$seed" "$kind" >true.font
        make_screen "$seed" "$seed" >screen.osd
        grab screen.osd grab.jpg --font true.font
        rm -f learnt.font
        run 0 osdemu font learn screen.osd grab.jpg -o learnt.font
        reaches 9970
    done
    [ -s learnt.grid.png ]
    osdemu font convert builtin -o builtin.font
    equal "$(glyph learnt.font 7A)" "$(glyph builtin.font 7A)"
    lacks learnt.font U+0041
}

test_grabs_find_their_screens_and_extend_the_font() {
    make_font 3 mirrored >true.font
    menu 'wait 1s' 'set RAMERS=1' 'wait 1ms' 'print 5 2 "just a jazz quiz"' 'print 7 2 "at ST quay"' \
        'wait 1s' >screens.osd
    grab screens.osd first.jpg --font true.font --at 500ms
    grab screens.osd second.png --font true.font
    run 0 osdemu font learn screens.osd second.png first.jpg -o learnt.font
    has out 'second.png: screen 2'
    has out 'first.jpg: screen 1'
    reaches 9970
    run 0 osdemu font learn screens.osd first.jpg --screen 1 --grid 64,18,21,35 -o extended.font --picture none
    run 0 osdemu font learn screens.osd second.png --at 1.5s -o extended.font --picture none
    has err extending
    equal "$(glyph extended.font 4D)" "$(glyph learnt.font 4D)"
    equal "$(glyph extended.font 7A)" "$(glyph learnt.font 7A)"
    run 2 osdemu font learn screens.osd first.jpg --screen 2 -o other.font
}

test_a_hidden_blink_is_not_learnt_as_empty_and_a_clip_shows_it() {
    make_font 5 bold >true.font
    menu 'set BK0=1' 'print 5 3 "xyz" blink' >blink.osd
    osdemu render -q blink.osd --font true.font --view composite --field 20 --fields 28 -o clip.y4m
    run 0 osdemu font learn blink.osd clip.y4m --frames 0-2 -o hidden.font
    lacks out ' 78 79 7A'
    run 0 osdemu font learn blink.osd - -o learnt.font <clip.y4m
    has out ' 78 79 7A'
    reaches 9990
}

test_a_cell_that_the_picture_cuts_is_unsure() {
    menu >menu.osd
    osdemu render -q menu.osd --font hex -o whole.png
    convert whole.png -crop 720x440+0+32 +repage cut.png
    run 0 osdemu font learn menu.osd cut.png -o learnt.font --json
    equal "$(jq -c '[.glyphs[] | select(.code == (77, 84)) | .unsure]' out)" '["cut",null]'
}

test_what_is_not_the_screen_is_refused() {
    menu >menu.osd
    sed 's/SET THE TIMER/OUR OLD CLOCK/; s/START/BEGIN/' menu.osd >text.osd
    grab text.osd text.jpg
    convert -size 640x480 xc:gray -seed 1 +noise Random noise.png
    convert -size 640x480 xc:navy blank.png
    local picture pictures=(text.jpg noise.png blank.png)
    if ! sanitized; then # these are slow, and take the same ways through the code
        grab "$EXAMPLES/lc74789-menu.osd" layout.jpg
        convert rose: -resize '640x480!' photo.jpg
        pictures+=(layout.jpg photo.jpg)
    fi
    for picture in "${pictures[@]}"; do
        run 2 osdemu font learn menu.osd "$picture" -o learnt.font
        has err "$picture: the grab does not show this trace's screen"
        absent learnt.font
    done
}

test_bad_files_and_options_are_named() {
    menu >menu.osd
    head -c 3000 "$EXAMPLES/grab.jpg" >short.jpg
    convert -size 4097x16 xc:gray wide.jpg
    convert -size 16x4097 xc:gray high.png
    printf 'YUV4MPEG2 W64 H64 F25:1\r\nFRAME\r\n' >crlf.y4m
    printf '\xFF\xFEY\0U\0V\0' >utf16.y4m
    echo 'YUV4MPEG2 W5000 H5000 F25:1' >large.y4m
    local each
    for each in 'short.jpg:cut short' 'wide.jpg:limit of 4096' 'high.png:limit of 4096' \
        'large.y4m:limit of 4096' 'menu.osd:not a PNG, a JPEG or a Y4M' \
        'crlf.y4m:saved as text' 'utf16.y4m:saved as text'; do
        run 2 osdemu compare menu.osd "${each%%:*}"
        has err "${each#*:}"
    done
    for each in 1,2,30 1,2,30,40,50 1,2,3,40 1,2,x,40; do
        run 2 osdemu font learn menu.osd "$EXAMPLES/grab.jpg" -o a.font --grid "$each"
        has err 'write X,Y,W,H'
    done
}

test_compare_names_the_cells_that_differ() {
    menu >menu.osd
    grab menu.osd same.jpg
    run 0 osdemu compare - same.jpg -o overlay.png <menu.osd
    has out 'agrees with the model'
    [ -s overlay.png ]
    menu 'print 2 14 "8"' 'print 3 3 "\x7F"' 'print 6 9 "W"' >changed.osd
    grab changed.osd changed.jpg
    run 1 osdemu compare menu.osd changed.jpg --json
    equal "$(jq -c '[.cells[] | [.row, .column, .difference]]' out)" \
        '[[2,14,"glyph"],[3,3,"missing"],[6,9,"extra"]]'
}

test_compare_finds_the_board_and_the_readings() {
    menu 'set HS2=double VS2=double' 'print 1 0 "AM"' >menu.osd
    local board=(--dot-clock 7.80MHz --h-origin 45 --v-origin 24 --reading outline=thin
        --reading unsized-rows=carry)
    osdemu render -q menu.osd --view composite "${board[@]}" -o grab.png
    run 1 osdemu compare menu.osd grab.png --json
    equal "$(jq -r .options out)" "${board[*]}"
    equal "$(jq .font_fits out)" true
}

test_compare_says_what_a_crop_hides() {
    menu >menu.osd
    osdemu render -q menu.osd --view composite -o grab.png
    convert grab.png -crop 700x380+10+0 +repage cropped.png
    run 0 osdemu compare menu.osd cropped.png
    has out 'the grab cannot show them'
}

run_tests
