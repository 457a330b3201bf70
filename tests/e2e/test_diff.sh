#!/usr/bin/env bash
# `osdemu diff` on pictures that ImageMagick makes.
. "$(dirname "$0")/lib.sh"
need convert

# picture FILE OPTION...: 8x6 and black, with a white 3x2 block.
picture() {
    local file=$1
    shift
    convert -size 8x6 xc:black +antialias -fill white -draw 'rectangle 1,1 3,2' "$@" "$file"
}

# The depth and the colour type, from the header.
kind() { od -An -tu1 -j24 -N2 "$1" | xargs; }

test_every_colour_type_and_depth_holds_the_same_picture() {
    picture plain.png
    picture dotted.png -draw 'point 6,4'
    local form
    for form in '1 0' '2 0' '4 0' '8 0' '16 0' '8 2' '16 2' '2 3' '4 3' '8 3' '8 4' '16 4' '8 6' '16 6'; do
        picture other.png -interlace PNG -define "png:bit-depth=${form% *}" -define "png:color-type=${form#* }"
        equal "$(kind other.png)" "$form"
        run 0 osdemu diff plain.png other.png
        run 1 osdemu diff dotted.png other.png
        equal "$(cat out)" '1 pixel differs, within x 6-6, y 4-4'
    done
}

test_other_programs_text_chunks_do_no_harm() {
    picture plain.png
    # shellcheck disable=SC2046
    picture wordy.png $(seq -f '-set note%g text' 40) -set osdemu '{"version":1'
    has wordy.png note40
    run 0 osdemu diff plain.png wordy.png
}

test_a_chunk_that_claims_two_gigabytes_is_not_given_them() {
    need time
    { head -c 33 "$ROOT/docs/examples/lc74789-menu.menu.png" && printf '\x7f\xff\xff\xf0tEXtab'; } >a.png
    run 2 env time -f %M -o peak_kib osdemu diff a.png a.png
    has err "a.png: the PNG is damaged"
    [ "$(tail -n 1 peak_kib)" -lt 200000 ]
}

test_the_diff_image_marks_exactly_the_differing_pixels() {
    picture a.png
    picture b.png -draw 'point 6,4' -fill black -draw 'point 1,1'
    run 1 osdemu diff a.png b.png -o diff.png
    convert diff.png -fx 'r == g && g == b ? 0 : 1' txt: | grep -i '#FFFFFF' | cut -d: -f1 >marked
    equal "$(xargs <marked)" '1,1 6,4'
    run 0 osdemu diff a.png a.png -o diff.png
    equal "$(convert diff.png -fx 'r == g && g == b ? 0 : 1' -format '%[max]' info:)" 0
}

test_regions_can_be_ignored() {
    picture a.png
    picture b.png -draw 'point 6,4'
    run 0 osdemu diff a.png b.png --ignore 0,0,1,1 --ignore 6,4,100,100
    run 1 osdemu diff a.png b.png --ignore 0,0,6,6
    run 2 osdemu diff a.png b.png --ignore 6,4,1
    has err 'X,Y,WIDTH,HEIGHT'
}

test_sizes_that_differ_are_a_mismatch() {
    picture a.png
    picture b.png -background black -extent 8x7
    run 1 osdemu diff a.png b.png -o diff.png
    has out 'size: expected 8x6, got 8x7'
    has out '8 pixels differ'
}

test_goldens_are_compared_in_words() {
    printf 'chip lc74789\nprint 2 5 "Y"\nsnap y\nprint 2 5 "V"\nsnap v\n' >a.osd
    run 0 osdemu test a.osd --assume-init --update
    run 1 osdemu diff a.y.png a.v.png
    has out 'row 2 column 5: expected "Y", got "V"'
}

test_bad_input_is_named_and_no_input_is_overwritten() {
    picture a.png
    cp a.png before
    head -c 60 a.png >short.png
    run 2 osdemu diff a.png short.png -o diff.png
    has err 'short.png: the PNG is damaged'
    absent diff.png
    run 2 osdemu diff a.png missing.png
    run 2 osdemu diff a.png before -o a.png
    same before a.png
}

run_tests
