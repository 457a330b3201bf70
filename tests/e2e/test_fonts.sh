#!/usr/bin/env bash
# Fonts and line ROMs, as a user converts, paints and loads them.
source "$(dirname "$0")/lib.sh"

MENU=$ROOT/docs/examples/lc74789-menu.osd
CAMERA=$ROOT/docs/examples/lc7475-camera.osd

start_sheet() {
    need convert
    osdemu font convert builtin -o want.bin
    osdemu font convert builtin -o sheet.png
}

# survives SHEET OPERATION...: the sheet still holds the built-in font after ImageMagick's work.
survives() {
    convert "${@:1:$#-1}" "${!#}:painted.png"
    run 0 osdemu font convert painted.png -o got.bin
    cmp -s got.bin want.bin || fail "misread after: $*"
}

test_each_format_draws_the_same_picture_whatever_its_name() {
    osdemu render "$MENU" --view mask -o want.png
    for extension in font bin png mcm; do
        run 0 osdemu font convert builtin "f.$extension"
        mv "f.$extension" font.dat
        run 0 osdemu render "$MENU" --view mask --font font.dat -o got.png
        same got.png want.png
        # shellcheck disable=SC2002 # a pipe cannot seek
        cat font.dat | osdemu render "$MENU" --view mask --font - -o piped.png
        same piped.png want.png
    done
    run 0 osdemu render "$MENU" --view mask --font hex -o hex.png
    differ hex.png want.png
}

test_a_sheet_survives_any_colour_type_and_enlargement() {
    start_sheet
    for type in PNG8 PNG24 PNG32 PNG48 PNG64; do survives sheet.png $type; done
    survives sheet.png -interlace PNG -depth 4 PNG
    survives sheet.png -monochrome PNG
    survives sheet.png -colors 2 PNG8
    survives sheet.png -scale 300% PNG
    survives sheet.png -negate -scale 200% PNG
}

test_a_sheet_survives_other_inks_and_papers() {
    start_sheet
    survives sheet.png -negate PNG
    survives sheet.png -transparent black PNG32
    survives sheet.png -negate -transparent white PNG32
    survives sheet.png -transparent black -channel A -evaluate multiply 0.4 PNG32
    survives sheet.png +level-colors navy,yellow PNG
    survives sheet.png +level-colors white,yellow PNG
    survives sheet.png -fill red -opaque white PNG
    survives sheet.png -fill 'gray(20)' -draw 'line 0,0 191,0' PNG
}

test_a_black_outline_on_a_sheet_is_not_ink() {
    start_sheet
    convert sheet.png -transparent black ink.png
    convert sheet.png -morphology Dilate Diamond:1 -negate -transparent white outline.png
    survives outline.png -colorspace sRGB ink.png -composite PNG32
    survives -size 192x288 xc:gray50 outline.png -composite ink.png -composite PNG24
}

test_a_painted_pixel_is_that_dot_of_that_glyph() {
    start_sheet
    # Glyph 21 is in row 2 and column 1 of the sheet; this is its top left dot.
    convert sheet.png -fill white -draw 'point 12,36' painted.png
    osdemu font convert painted.png -o got.bin
    equal "$(cmp -l got.bin want.bin | xargs || true)" "$((0x21 * 36 + 1)) 200 0"
}

test_a_sheet_that_cannot_be_read_says_why() {
    start_sheet
    convert sheet.png -resize 200% smooth.png
    run 2 osdemu font convert smooth.png -o got.bin
    has err "neither ink nor paper"
    convert sheet.png -scale 200% -fill white -draw 'point 0,0' partly.png
    run 2 osdemu font convert partly.png -o got.bin
    has err "in glyph 00, is only partly painted"
    convert -size 192x144 pattern:gray50 even.png
    run 2 osdemu font convert even.png -o got.bin
    has err "cannot tell the paper from the ink"
    osdemu font sheet -o chart.png
    run 2 osdemu font convert chart.png -o got.bin
    has err "expected 192x144 (128 glyphs), 192x288 (256)"
    absent got.bin
}

test_the_chart_shows_the_font_and_the_map() {
    mkdir a b
    osdemu font convert builtin -o a/f.bin
    osdemu font convert hex -o b/f.bin
    echo "41 B" >m.map
    run 0 osdemu font sheet a/f.bin -o a.png
    run 0 osdemu font sheet b/f.bin -o b.png
    run 0 osdemu font sheet a/f.bin --charmap m.map -o mapped.png
    differ a.png b.png
    differ a.png mapped.png
}

test_text_fonts_read_the_same_as_windows_saves_them() {
    osdemu font convert builtin -o want.bin
    for extension in font mcm; do
        osdemu font convert builtin -o "f.$extension"
        sed 's/$/ \r/' "f.$extension" | iconv -f UTF-8 -t UTF-16 >saved
        run 0 osdemu font convert saved -o got.bin
        same got.bin want.bin
    done
}

test_an_edited_line_rom_shows_in_both_forms() {
    osdemu font convert builtin -o stock.linerom
    sed 's/CAMERA~/KAMERA~/' stock.linerom >mine.linerom
    run 0 osdemu font convert mine.linerom -o mine.bin
    equal "$(wc -c <mine.bin)" 1536
    for rom in mine.linerom mine.bin; do
        run 0 osdemu text "$CAMERA" --line-rom $rom
        has out "KAMERA 03"
    done
    run 0 osdemu font convert mine.bin -o -
    same out mine.linerom
}

test_a_bad_output_name_writes_nothing_and_loses_nothing() {
    run 2 osdemu font convert builtin -o f.bdf
    has err "BDF is read but not written"
    absent f.bdf
    run 2 osdemu font convert builtin
    has err "IN -o OUT"
    osdemu font convert hex -o f.font
    run 2 osdemu font convert f.font -o f.font
    has err "also an input"
    run 2 osdemu font convert f.font -o f.linerom
    has err "not a line ROM"
}

test_endless_input_is_refused() {
    run 2 osdemu font convert /dev/zero -o f.bin
    has err "1048576 bytes or more"
    run 2 osdemu charmap show <(yes '41 A' || true)
    has err "longer than 4 MiB"
}

run_tests
