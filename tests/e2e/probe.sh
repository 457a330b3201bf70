# shellcheck shell=bash
# Plays the owner of a pretend chip, for `probe write` and `probe read`. It needs grabs.sh.

# shellcheck disable=SC2034 # the files that source this one use it
PARTS=(lc7475 lc74760 lc74761 lc74763 lc74776 lc74780 lc74788 lc74789)

# make_board PART SEED: a random choice for each of the part's readings, as ID=NAME lines in
# `truth`; true.font; and in BOARD the options for both, with a random dot clock.
make_board() {
    local kinds=(bold thin small mirrored) line
    make_font "$2" "${kinds[$2 % 4]}" >true.font
    osdemu chips "$1" | grep -oE '^    [a-z0-9-]+=[a-z0-9]+' | awk -F'[ =]+' -v seed="$2" "$AWK_RANDOM"'
        !count[$2]++ { id[ids++] = $2 }
        { name[$2, count[$2] - 1] = $3 }
        END { start(seed); for (i = 0; i < ids; i++) print id[i] "=" name[id[i], random(count[id[i]])] }' >truth
    BOARD=(--font true.font)
    while read -r line; do BOARD+=(--reading "$line"); done <truth
    [[ $1 == lc7476? ]] || BOARD+=(--dot-clock "$((${SLOWEST_KHZ:-6000} + $2 * 7919 % ${SPAN_KHZ:-2500}))kHz")
}

# grab_screens FOLDER TOOL SEED [SETTINGS OF spoil]: a spoilt JPEG beside each script that a still
# can show. Each has a shift of its own.
grab_screens() {
    local script seed=$3
    for script in "$1"/[0-9]*.osd; do
        [[ $script != *blink* ]] || continue
        osdemu render -q "$script" "${BOARD[@]}" --view composite -o clean.png 2>/dev/null
        spoil "$2" $((seed++)) clean.png "${script%.osd}.jpg" "${@:4}"
    done
}

# readings_of FOLDER: as in `truth`, less those that are undecided.
readings_of() { sed -n 's/^reading //p' "$1/chip.osd"; }

# wrong_dots FOLDER GLYPHS: how many dots of the first GLYPHS glyphs differ from true.font's, with
# no shift.
wrong_dots() {
    awk -v rows=$(($2 * 18)) 'FNR == 1 { file++; y = 0 }
        /^[.#]+$/ && y++ < rows { if (file == 1) row[y] = $0; else learnt[y] = $0 }
        END { for (y in row) for (x = 1; x <= 12; x++) wrong += substr(row[y], x, 1) != substr(learnt[y], x, 1)
              print wrong }' true.font "$1/chip.font"
}

# From the datasheets, less the codes that are spaces.
glyphs_of() {
    case $1 in
    lc74776 | lc74789) echo 254 ;;
    lc74761 | lc74763 | lc74788) echo 128 ;;
    *) echo 127 ;;
    esac
}
