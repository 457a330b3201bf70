#!/usr/bin/env bash
# The layer check passes a made-up tree that keeps the rules, and names each kind of break.
. "$(dirname "$0")/../e2e/lib.sh"

# includes FILE HEADER...: a header without <> is put in quotes.
includes() {
    local header
    mkdir -p "tree/${1%/*}"
    for header in "${@:2}"; do
        [[ $header == \<* ]] || header=\"$header\"
        echo "#include $header"
    done >>"tree/$1"
}

make_good_tree() {
    includes core/include/osdemu/osd.h '<stdint.h>'
    includes core/parts/a.c core/state.h '<osdemu/osd.h>' '<string.h>'
    includes fonts/a.h '<osdemu/osd.h>'
    includes emu/base/a.c '<unistd.h>' '<sys/stat.h>' '<pthread.h>' '<osdemu/emu.h>'
    includes emu/part/a.c core/part.h core/inspect.h emu/base/a.h
    includes emu/font/a.c emu/image/a.h emu/part/a.h fonts/a.h
    includes emu/image/a.c '<png.h>'
    includes emu/video/a.c '<immintrin.h>' emu/image/a.h
    includes emu/capture/csv/a.c emu/capture/a.h emu/capture/bus/a.h emu/trace/a.h
    includes emu/script/a.c emu/capture/a.h
    includes emu/tools/check/a.c emu/tools/listing/a.h emu/replay/a.h
    includes emu/tools/regress/a.c emu/tools/check/a.h
    includes emu/include/osdemu/emu.h '<osdemu/osd.h>'
    includes frontends/viewer/sdl/a.c '<SDL.h>' frontends/viewer/panels/a.h
    includes frontends/cli/a.c '<getopt.h>' '<osdemu/emu.h>' frontends/viewer/a.h
    includes tests/unit/a.c core/state.h '<unistd.h>' '<SDL.h>' frontends/cli/a.h
    includes build/a.c '<unistd.h>'
}

make_good_tree
good_tree() { rm -rf tree && cp -r "$SCRATCH/tree" .; }

check() { run "$1" bash "$ROOT/tests/lint/layers.sh" tree; }

# refuses FILE HEADER WORDS: that one include, added to the good tree, is named with these words.
refuses() {
    good_tree
    includes "$1" "$2"
    check 1
    grep -F "$1:" out >complaint || fail "$1 is not named: $(cat out)"
    has complaint "$3"
}

test_a_tree_that_keeps_the_rules_passes() {
    good_tree
    check 0
    equal "$(cat out err)" ""
}

test_an_include_from_a_higher_layer_fails() {
    refuses emu/capture/vcd/b.c emu/script/a.h "b.c:1: emu/capture may not include emu/script/a.h"
    refuses emu/video/b.h emu/replay/a.h "not in a lower layer"
    refuses core/b.c emu/base/a.h "not in a lower layer"
    refuses emu/base/b.c '<emu/font/a.h>' "not in a lower layer"
    refuses core/b.c '<osdemu/emu.h>' "not in a lower layer"
    refuses emu/replay/b.c emu/public/a.h "not in a lower layer"
    refuses frontends/viewer/b.c frontends/cli/a.h "not in a lower layer"
    refuses frontends/web/b.c frontends/cli/a.h "not in a lower layer"
}

test_a_circle_within_a_layer_fails() {
    refuses emu/tools/listing/b.c emu/tools/regress/a.h circle
    equal "$(wc -l <out)" 3
    refuses emu/image/b.c emu/font/a.h circle
}

test_the_cores_private_headers_stay_inside_it() {
    refuses emu/replay/b.c core/state.h "private to core"
    refuses fonts/b.c core/parts/family.h "private to core"
}

test_a_header_beyond_iso_c_stays_in_its_folder() {
    local header
    for header in unistd pthread sys/stat dirent fcntl poll dlfcn strings; do
        refuses frontends/viewer/sdl/b.c "<$header.h>" "only for emu/base"
    done
    refuses frontends/viewer/b.c '<SDL.h>' "only for frontends/viewer/sdl"
    refuses emu/base/b.c '<SDL2/SDL.h>' "only for frontends/viewer/sdl"
    refuses emu/script/b.c '<getopt.h>' "only for frontends/cli"
    refuses emu/capture/b.c '<immintrin.h>' "only for emu/video"
    refuses core/b.c '<stdio.h>' "only for emu"
}

test_a_folder_outside_the_table_fails() {
    local folder
    for folder in emu/playback emu/tools emu/capture/other other; do
        refuses "$folder/b.c" '<stdint.h>' "the folder $folder is not in the table"
    done
}

test_an_include_that_hides_its_layer_fails() {
    refuses emu/base/b.c ../replay/a.h "in no layer"
    refuses emu/replay/b.c unistd.h "in no layer"
    refuses emu/replay/b.c tests/support/a.h "in no layer"
    good_tree
    printf '  #  include <poll.h>\n#include HEADER\n' >tree/emu/script/b.c
    check 1
    has out "b.c:1: <poll.h>"
    has out "b.c:2: name the header itself"
}

test_an_empty_tree_fails() {
    mkdir tree
    check 1
}

run_tests
