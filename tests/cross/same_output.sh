# shellcheck shell=bash
# Holds another build's pictures and samples against the native program's, byte for byte.

# Each line is a file, and the options that render it.
renders() {
    local standard
    for standard in ntsc pal secam; do
        echo "$standard-tv.png $standard.osd"
        echo "$standard-composite.png $standard.osd --view composite"
        echo "$standard.raw $standard.osd --fields 2"
    done
    echo "internal.png internal.osd --view composite"
    echo "internal.tbc internal.osd --fields 2"
    echo "film.y4m pal.osd --fields 2"
    echo "pins.vcd ntsc.osd --fields 1"
}

write_scripts() {
    local text=$'set HP=40 VP=9 DSPON=1\nprint 2 3 "Every machine 0123"'
    printf 'chip lc74789\n%s\n' "video bars NTSC"$'\n'"$text" >ntsc.osd
    printf 'chip lc74789\n%s\n' "video card PAL"$'\nset NP=PAL\n'"$text" >pal.osd
    printf 'chip lc74789\n%s\n' "video bars SECAM"$'\nset NP=PAL\n'"$text" >secam.osd
    printf 'chip lc74789\n%s\n' "set INT=1 PH=blue"$'\n'"$text" >internal.osd
}

# renders_as_native COMMAND...: the command is the other build's osdemu.
renders_as_native() {
    local file options simd
    write_scripts
    while read -r file options; do
        # shellcheck disable=SC2086 # a list of words
        for simd in on off; do
            OSDEMU_SIMD=$simd run 0 "$OSD_BUILD/osdemu" render $options -o "native-$file"
            OSDEMU_SIMD=$simd run 0 "$@" render $options -o "$file" </dev/null
            cmp "native-$file" "$file" || fail "$file differs with OSDEMU_SIMD=$simd"
        done
    done < <(renders)
    differ pal.raw secam.raw
    differ ntsc-tv.png ntsc-composite.png
}

# converts_as_native COMMAND...: each side reads the captures and fonts that the other wrote.
converts_as_native() {
    local script=$ROOT/docs/examples/lc74789-menu.osd format
    "$OSD_BUILD/osdemu" decode --bytes "$script" >words
    for format in sr vcd; do
        run 0 "$@" convert "$script" -o "theirs.$format"
        run 0 "$OSD_BUILD/osdemu" convert "$script" -o "ours.$format"
        "$OSD_BUILD/osdemu" decode -q --bytes "theirs.$format" >expected
        run 0 "$@" decode --bytes "ours.$format"
        same expected out
        equal "$(wc -w <out)" "$(wc -w <words)"
    done
    for format in bin png; do
        run 0 "$@" font convert "$ROOT/fonts/osdemu.font" -o "theirs.$format"
        run 0 "$OSD_BUILD/osdemu" font convert "$ROOT/fonts/osdemu.font" -o "ours.$format"
        same "ours.$format" "theirs.$format"
    done
}
