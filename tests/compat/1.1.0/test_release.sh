#!/usr/bin/env bash
# What this release stored still opens whole, and what it printed and took is still there.
. "$(dirname "$0")/../lib.sh"

PARTS=(lc7475 lc74760 lc74763 lc74780 lc74789)

write_goldens() { osdemu test screens --update; }

# Only store.sh calls this. It leaves in written/ each file that it makes.
write_files() {
    local name format
    mkdir snapshots fonts
    for name in "${PARTS[@]/#/screens/}" erasing synced readings; do
        program save "$name.osd" "snapshots/${name#*/}.snapshot"
    done
    for name in letters wide; do
        for format in font bin png mcm; do
            osdemu font convert "$name.font" -o "fonts/$name.$format"
        done
    done
    osdemu font convert rows.linerom -o fonts/rows.linerom
    osdemu font convert rows.linerom -o fonts/rows.bin
    osdemu charmap show letters.map >shown.map
    osdemu charmap learn screens/lc74789.osd LC74789 --row 0 -o learnt.map
    write_goldens
    for format in osd vcd sr; do
        osdemu convert screens/lc74789.osd -o "converted.$format"
    done
    osdemu screens deck.osd -o found.osd
    osdemu test found.osd --update
    osdemu charmap show shared.map >shown-shared.map
    osdemu probe write lc74780 probe --standard NTSC
    rm probe/*.{ino,md}
    osdemu render probe/01-font.osd -o probe/01-font.png
    gzip -9n fonts/*.{bin,font,mcm} converted.vcd
}

test_the_library_loads_each_snapshot_and_draws_on_as_before() {
    need jq
    unpack
    local name registers
    for name in "${PARTS[@]/#/screens/}" erasing synced readings; do
        [ -z "${STORING:-}" ] || keeps values "state-${name#*/}" 0 osdemu state "$name.osd" --json
        name=${name#*/}
        mapfile -t registers < <(jq -r '.registers | keys[]' "$RELEASE/printed/state-$name.json")
        prints "snapshot-$name.txt" program load "snapshots/$name.snapshot" "${registers[@]}"
    done
}

test_the_library_answers_each_call_as_before() {
    unpack
    prints calls.txt program play faults.osd picture.png
    has picture.png PNG
}

test_each_script_sends_the_same_words_and_leaves_the_same_state() {
    unpack
    local name
    for name in "${PARTS[@]/#/screens/}" screens/language erasing synced readings converted; do
        prints "words-${name#*/}.txt" osdemu decode --bytes "$name.osd"
        keeps values "state-${name#*/}" 0 osdemu state "$name.osd" --json
    done
}

test_each_converted_trace_holds_the_same_words_and_screen() {
    unpack
    local format
    for format in osd vcd sr; do
        prints words-converted.txt osdemu decode --bytes "converted.$format"
        prints text.txt osdemu text "converted.$format" --chip lc74789
    done
}

test_each_font_keeps_every_dot() {
    unpack
    local name file
    for name in letters wide; do
        for file in "$name.font" fonts/"$name".{font,bin,png,mcm}; do
            run 0 osdemu font convert "$file" -o got.bin
            same got.bin "fonts/$name.bin"
        done
    done
    run 0 osdemu font convert small.bdf --charmap letters.map -o got.bin
    prints bdf.txt cksum got.bin
}

test_each_line_rom_keeps_every_word() {
    unpack
    local file
    for file in rows.linerom fonts/rows.{linerom,bin}; do
        run 0 osdemu font convert "$file" -o got.bin
        same got.bin fonts/rows.bin
    done
}

# What each code reads as, with these options.
all_codes() { { echo 80 00 90 && printf '%02X ' {0..255}; } | xargs | osdemu text - --chip lc74789 "$@"; }

test_each_map_keeps_every_character() {
    unpack
    prints map-letters.txt all_codes --charmap letters.map
    prints map-letters.txt all_codes --charmap shown.map
    prints map-shared.txt all_codes --charmap shared.map
    prints map-shared.txt all_codes --charmap shown-shared.map
    prints map-learnt.txt all_codes --charmap learnt.map
    prints map-of-font.txt all_codes --font letters.font
    prints map-of-font.txt all_codes --font fonts/letters.font
    prints map-of-wide-font.txt all_codes --font fonts/wide.font
    run 0 osdemu charmap show shown.map
    equal "$(grep -c inferred out)" "$(grep -c inferred shown.map)"
}

test_each_golden_still_matches() {
    unpack
    keeps values test-passed 0 osdemu test screens --json
}

test_a_goldens_legend_still_words_a_failure() {
    unpack
    sed -i 's/"LC74789"/"LC74X89"/; s/"PLAY ▶" reverse/"PLAY ▶"/' screens/lc74789.osd
    sed -i 's/HP=33/HP=34/' screens/lc74760.osd
    run 1 osdemu test screens
    equal "$(grep -c 'row 0 column 4: expected "7", got "X"' out)" 4
    has out 'row 2 column 2: expected "P" reversed, got "P"'
    has out 'HP: expected 33, got 34'
}

test_a_new_goldens_legend_has_all_that_the_old_one_has() {
    need identify
    unpack
    mkdir old && mv screens/*.png old
    run 0 write_goldens
    local golden
    for golden in old/*.png; do
        identify -format '%[osdemu]' "$golden" >old.json
        identify -format '%[osdemu]' "screens/${golden#*/}" >new.json
        json_keeps values old.json new.json
    done
}

test_decode_check_and_channels_keep_their_json_keys() {
    unpack
    local name
    keeps keys decode 0 osdemu decode faults.osd --json
    keeps keys decode-lc7475 0 osdemu decode faults7475.osd --json
    keeps keys check 1 osdemu check faults.osd --json
    run 0 osdemu convert faults.osd -o faults.vcd
    keeps keys check-capture 1 osdemu check faults.vcd --chip lc74789 --json
    for name in converted.sr volts.csv dates.csv table.csv; do
        keeps keys "channels-${name%.*}" 0 osdemu channels "$name" --json
    done
}

test_decode_keeps_the_name_of_every_field() {
    unpack
    local part
    for part in "${PARTS[@]}"; do
        if [ "$part" = lc7475 ]; then
            echo 00B0 0000{,,,,,,,,,,,,,,,}
        else
            printf '%X 00\n' {128..252..4}
        fi >commands.osd
        run 0 osdemu decode commands.osd --chip "$part" --json
        mv out all.json
        keeps keys "fields-$part" 0 jq -c '[.entries[].fields] | add' all.json
    done
}

test_test_and_render_keep_their_json_keys() {
    unpack
    mkdir suite
    cp screens/lc74789.* suite
    sed -i 's/"LC74789"/"OTHER"/; /^snap \(dots\|composite\)/d' suite/lc74789.osd
    printf 'chip lc74789\nnonsense\nsnap a\n' >suite/broken.osd
    printf 'chip lc74789\ninclude ../volts.csv\ninclude ../faults.osd\n' >suite/warns.osd
    keeps keys test-failed 2 osdemu test suite --json
    keeps keys test-pruned 2 osdemu test suite --json --update --prune
    run 0 osdemu render screens/lc74789.osd --fields 2 -o film.tbc
    keeps keys tbc 0 cat film.tbc.json
}

test_each_test_of_screens_still_passes() {
    unpack
    keeps values test-screens 0 osdemu test found.osd named.osd --json
    keeps keys screens 0 osdemu screens deck.osd --json
}

test_a_probe_still_reads_and_grabs_keep_their_json_keys() {
    unpack
    keeps keys probe 0 osdemu probe read probe --json
    run 0 osdemu render screens/lc74789.osd -o grab.png
    keeps keys compare 0 osdemu compare screens/lc74789.osd grab.png --json
    keeps keys learn 0 osdemu font learn screens/lc74789.osd grab.png -o learnt.font --json
}

sample_value() {
    case "$1 $2" in
    "--chip "*) echo lc74789 ;;
    "--standard "*) echo pal ;;
    "--power-on "*) echo random:1 ;;
    "--mask-option "*) echo blue2 ;;
    "--bit-order "*) echo msb ;;
    "--reading "*) echo outline=thin ;;
    "--deglitch "*) echo auto ;;
    "--video "*) echo bars ;;
    *" PIN="*) echo CTRL1=1 ;;
    *" FREQ") echo 8MHz ;;
    *" VOLTS") echo 1V ;;
    *) echo 1 ;;
    esac
}

test_every_flag_is_still_taken() {
    takes_old_flags
    local flag
    for flag in --help --version --man-page --bash-completion; do
        run 0 osdemu "$flag"
        has out osdemu
    done
}

test_every_output_format_is_still_written() {
    unpack
    local format
    for format in png y4m tbc raw csv vcd; do
        run 0 osdemu render screens/lc74789.osd --field 2 --fields 1 --format "$format" -o "$format"
        compgen -G "$format*" >/dev/null
    done
}

if [ "${1:-}" = write ]; then
    set -e
    unpack
    write_files
    (cd "$RELEASE/inputs" && find . -type f -print0) | xargs -0 rm
    cp -r . "$RELEASE/written"
else
    run_tests
fi
