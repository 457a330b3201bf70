#!/usr/bin/env bash
# Usage: layers.sh [TREE]
# Prints each #include that breaks the layers of docs/architecture.md, and exits 1 if there is one.
set -euo pipefail
cd "${1:-$(dirname "$0")/../..}"

# Tests may include anything, and the manual's examples are users' programs.
EXEMPT=(tests docs)

# One line is a unit: its layer, its folder, and the subfolders that count as part of it. A unit
# includes from itself and from lower layers. With `peers`, it also includes from the other units of
# its layer, as long as they form no circle. <osdemu/emu.h> stands beside emu/base, since it
# declares the error and the log that every layer uses; emu/public implements the rest of it.
export UNITS='
10 alone frontends/cli
10 alone frontends/web node page
10 alone frontends/packaging
 9 alone frontends/viewer playback panels sdl
 8 alone emu/public
 7 peers emu/tools/listing
 7 peers emu/tools/check
 7 peers emu/tools/convert
 7 peers emu/tools/render
 7 peers emu/tools/regress
 7 peers emu/tools/screens
 7 peers emu/tools/grab
 6 alone emu/replay
 5 alone emu/script
 4 alone emu/capture csv vcd binary decoded bus
 3 alone emu/video
 2 peers emu/font
 2 peers emu/image
 2 peers emu/part
 2 peers emu/trace
 1 peers emu/base
 1 peers emu/include/osdemu
 0 peers core parts include/osdemu
 0 peers fonts'

# The headers of core/ that other folders may include.
export CORE_HEADERS='core/include/osdemu/osd.h core/part.h core/inspect.h'

# Headers from outside the project: the folders that may include them, and their names, both as
# patterns. The first line that has the name decides.
export OUTSIDE='
.*                      (float|iso646|limits|std(align|arg|bool|def|int|noreturn)|string)[.]h
emu/.*|frontends/.*     (assert|complex|ctype|errno|fenv|inttypes|locale|math|setjmp|signal)[.]h
emu/.*|frontends/.*     (std(atomic|io|lib)|tgmath|threads|time|uchar|wchar|wctype)[.]h
emu/.*|frontends/.*     (jansson|jerror|jpeglib|libdeflate|png|zip|zlib)[.]h
frontends/viewer/sdl    SDL.*
frontends/cli|emu/base  getopt[.]h
emu/video|emu/base      (.*intrin|arm_neon|cpuid|wasm_simd128)[.]h
frontends/web.*         emscripten.*
emu/base|frontends/web/node .*'

read -r -d '' PROGRAM <<'AWK' || true
function complain(place, text) { print place ": " text; failed = 1 }
function folder_of(path) { return sub("/[^/]*$", "", path) ? path : "." }
function matches(text, pattern) { return text ~ ("^(" pattern ")$") }

function check_outside(place, folder, header,    i) {
    for (i = 1; !matches(header, outside_name[i]); i++) {}
    if (!matches(folder, outside_home[i])) {
        complain(place, "<" header "> is only for " outside_home[i])
    }
}

function check_inside(place, from, header,    to) {
    if (!(folder_of(header) in unit_of)) {
        complain(place, header " is in no layer; name a header by its path from the top")
        return
    }
    to = unit_of[folder_of(header)]
    if (to == from) {
        return
    }
    if (to == "core" && !index(" " ENVIRON["CORE_HEADERS"] " ", " " header " ")) {
        complain(place, header " is private to core")
    } else if (layer[to] == layer[from] && peers[from]) {
        tie[from, to] = place
        reaches[from, to] = 1
    } else if (layer[to] >= layer[from]) {
        complain(place, from " may not include " header ", which is not in a lower layer")
    }
}

function check_file(file,    folder, number, text, place, header) {
    folder = folder_of(file)
    if (!(folder in unit_of)) {
        complain(file, "the folder " folder " is not in the table of tests/lint/layers.sh")
        return
    }
    while ((getline text <file) > 0) {
        place = file ":" (++number)
        if (!sub(/^[ \t]*#[ \t]*include[ \t]*/, "", text)) {
            continue
        }
        if (!match(text, /^("[^"]+"|<[^>]+>)/)) {
            complain(place, "name the header itself, so that its layer can be checked")
            continue
        }
        header = substr(text, 2, RLENGTH - 2)
        if (header in published) {
            check_inside(place, unit_of[folder], published[header])
        } else if (text ~ /^("|<(\.\.?|core|docs|emu|fonts|frontends|tests)\/)/) {
            check_inside(place, unit_of[folder], header)
        } else {
            check_outside(place, folder, header)
        }
    }
    close(file)
}

function check_circles(    via, from, to) {
    for (via in layer) for (from in layer) for (to in layer) {
        if ((from, via) in reaches && (via, to) in reaches) reaches[from, to] = 1
    }
    for (from in layer) for (to in layer) {
        if ((from, to) in tie && (to, from) in reaches) {
            complain(tie[from, to], from " includes " to ", which leads back to it in a circle")
        }
    }
}

BEGIN {
    for (i = split(ENVIRON["UNITS"], lines, "\n"); i > 1; i--) {
        count = split(lines[i], word, " ")
        layer[word[3]] = word[1] + 0
        peers[word[3]] = word[2] == "peers"
        unit_of[word[3]] = word[3]
        for (; count > 3; count--) unit_of[word[3] "/" word[count]] = word[3]
    }
    for (i = split(ENVIRON["OUTSIDE"], lines, "\n"); i > 1; i--) {
        split(lines[i], word, " ")
        outside_home[i - 1] = word[1]
        outside_name[i - 1] = word[2]
    }
}
{ files[NR] = substr($0, 3) }
match($0, "/include/osdemu/") { published[substr($0, RSTART + 9)] = files[NR] }
END {
    if (NR == 0) complain(".", "there is no C file here")
    for (n = 1; n <= NR; n++) check_file(files[n])
    check_circles()
    exit failed
}
AWK

pruned=(-path './.*' -o -path './build*' -o -name node_modules)
for folder in "${EXEMPT[@]}"; do
    pruned+=(-o -path "./$folder")
done
find . \( "${pruned[@]}" \) -prune -o -name '*.[ch]' -print | sort | awk "$PROGRAM"
