#!/usr/bin/env bash
# The shared libraries against those of every stored release. `./dev abi` runs it, on a build with
# debug information.
. "$(dirname "$0")/../e2e/lib.sh"
. "$ROOT/tests/compat/abi.sh"
need abidw abidiff readelf
[ "$(getconf LONG_BIT)" = 64 ] || skip "the stored ABI is that of a 64-bit machine"
install_build
RELEASES=("$ROOT"/tests/compat/[0-9]*)

test_the_abi_of_each_library_only_grows() {
    local old
    for old in "$ROOT"/tests/compat/*/abi/*.abi; do
        describe_abi "$LIB/$(basename "$old" .abi).so" "$PREFIX/include" >new.abi
        abi_only_grows "$old" new.abi || fail "that breaks ${old#"$ROOT"/}"
    done
}

test_each_constant_keeps_its_value() {
    local release
    for release in "${RELEASES[@]}"; do
        constants "$release/include" "$release/include" >old
        constants "$release/include" "$PREFIX/include" >new
        has old "OSD_INK_CVCR 128"
        has old "OSD_US 1000000"
        same old new
    done
}

test_an_old_program_still_builds() {
    local release
    for release in "${RELEASES[@]}"; do
        run 0 cc -std=c99 -Wall -Werror -I"$PREFIX/include" "$release/program.c" -L"$LIB" \
            -losdemu-emu -losdemu -o program
    done
}

# A linker takes only the soname and the symbols from a shared library. So a program linked against
# empty libraries with the release's names is the program that its user has.
test_an_old_program_runs_with_no_rebuild() {
    local release abi
    for release in "${RELEASES[@]}"; do
        for abi in "$release"/abi/*.abi; do
            sed -n "s/.*<elf-symbol name='\([^']*\)'.*/void \1(void) {}/p" "$abi" >empty.c
            cc -shared -fPIC empty.c -o "$(basename "$abi" .abi).so" \
                -Wl,-soname,"$(sed -n "1s/.* soname='\([^']*\)'.*/\1/p" "$abi")"
        done
        cc -I"$release/include" "$release/program.c" -L. -losdemu-emu -losdemu -Wl,-z,now -o program
        LD_LIBRARY_PATH=$LIB OSD_COMPAT_PROGRAM=$PWD/program ONLY=the_library \
            run 0 bash "$release/test_release.sh"
    done
}

# ---- The comparison itself, on a made-up library ----

# made_up NAME SED_SCRIPT: describes the library after that edit of its source.
made_up() {
    mkdir -p "$1"
    sed "$2" >"$1/made_up.h" <<'END'
typedef enum osd_mode { OSD_A, OSD_B } osd_mode;
typedef struct osd_box { int width; int height; int reserved[4]; int depth; } osd_box;
typedef struct osd_picture { long size; } osd_picture;
osd_picture *osd_draw(const osd_box *box, osd_mode mode) { return 0; }
int osd_count(int from) { return from; }
END
    echo '#include "made_up.h"' >"$1/made_up.c"
    cc -g -shared -fPIC "$1/made_up.c" -Wl,-soname,libmade_up.so.1 -o "$1/libmade_up.so"
    describe_abi "$1/libmade_up.so" "$1" >"$1.abi"
}

# judged STATUS SED_SCRIPT...
judged() {
    local edit status
    made_up old ''
    for edit in "${@:2}"; do
        made_up new "$edit"
        differ old.abi new.abi
        status=0
        abi_only_grows old.abi new.abi >report 2>&1 || status=$?
        [ "$status" = "$1" ] || fail "'$edit' gave status $status: $(cat report)"
    done
}

test_growth_and_a_use_for_reserved_room_pass() {
    judged 0 's/int reserved\[4\]/int colour; int reserved[3]/' \
        's/int reserved\[4\]/short a; short b; float c; int d[2]/' \
        's/int reserved\[4\]/union { int reserved[4]; int colour; }/' \
        's/OSD_B/OSD_B, OSD_C/' 's/long size;/& long more;/' 's/^int osd_count/void osd_new(void) {} &/'
}

test_each_kind_of_break_fails() {
    judged 1 's/int reserved\[4\]/int colour; &/' 's/reserved\[4\]/reserved[3]/' \
        's/int depth;/& int more;/' 's/int width; int height;/int height; int width;/' \
        's/int height; int reserved\[4\]/float height; int colour; int reserved[3]/' \
        's/int reserved\[4\]; int depth/int depth; int reserved[4]/' 's/int depth/int deep/' \
        's/long size;/long first; &/' 's/OSD_A,/& OSD_C,/' '/osd_count/d' 's/int from/long from/'
}

test_a_library_with_no_debug_information_is_refused() {
    echo 'void osd_a(void) {}' | cc -shared -x c - -o plain.so
    if (describe_abi plain.so . >out 2>err); then fail "it was described"; fi
    has err "no debug information"
}

run_tests
