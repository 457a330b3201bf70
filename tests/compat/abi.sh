# shellcheck shell=bash
# Describes an installed library's ABI, and compares two descriptions.

# describe_abi LIBRARY INCLUDE_FOLDER: prints abidw's description, with no path of this machine.
describe_abi() {
    readelf -S "$1" >sections
    grep -q debug_info sections || fail "$1 has no debug information, so its types are unknown"
    # What the core exports for libosdemu-emu alone is no part of the ABI; see core/part.h.
    nm -D --defined-only "$1" | sed -n 's/.* \(.*\)@@OSDEMU_INTERNAL.*/\1/p' | while read -r name; do
        printf '[suppress_%s]\nsymbol_name = %s\ndrop = yes\n' function "$name" variable "$name"
    done >internal.suppressions
    abidw --suppressions internal.suppressions \
        --headers-dir "$2" --drop-private-types --exported-interfaces-only --drop-undefined-syms \
        --no-corpus-path --no-comp-dir-path --short-locs --no-show-locs --no-elf-needed \
        --no-architecture --no-parameter-names "$1"
}

# Structs that only the library makes, which may therefore grow at the end.
GROWING_STRUCTS='osd_picture'

# without_free_room OLD FILE: FILE without the members that lie in room which OLD left free. That
# is a member named `reserved`, or the end of a growing struct. A suppression file would not do,
# since it hides every other change to such a struct too.
without_free_room() {
    awk -F "'" -v growing=" $GROWING_STRUCTS " '
        function value(key,    i) {
            for (i = 1; i < NF; i += 2) if ($i ~ " " key "=$") return $(i + 1)
        }
        function close_room(at) {
            if (open) free_to[name, rooms[name]] = at
            open = 0
        }
        function open_room(at) { free_from[name, ++rooms[name]] = at; open = 1 }
        function is_free(at,    i) {
            for (i = 1; i <= rooms[name]; i++) {
                if (at >= free_from[name, i] && at < free_to[name, i]) return 1
            }
        }
        /<(class|union)-decl / { name = value("name"); size = value("size-in-bits") + 0 }
        /<data-member / { offset = value("layout-offset-in-bits") + 0 }
        NR == FNR {
            if (/<data-member /) close_room(offset)
            if (/<var-decl name=.reserved[0-9]*. /) open_room(offset)
            if (/<\/class-decl>/) close_room(size)
            if (/<\/class-decl>/ && index(growing, " " name " ")) {
                old_size[name] = size
                open_room(size)
                close_room(2 ^ 31)
            }
            next
        }
        /<class-decl / && name in old_size && size > old_size[name] {
            sub("size-in-bits=." size ".", "size-in-bits=\047" old_size[name] "\047")
        }
        /<data-member / { hidden = is_free(offset) }
        !hidden
        /<\/data-member>/ { hidden = 0 }' "$1" "$2"
}

# abi_only_grows OLD NEW: prints each break, and fails if there is one.
abi_only_grows() {
    without_free_room "$1" "$1" >old.compared
    without_free_room "$1" "$2" >new.compared
    abidiff --no-default-suppression --no-added-syms old.compared new.compared || return 1
    # abidiff takes a new name for harmless, but the old source would no longer build.
    ! comm -23 <(member_names old.compared) <(member_names new.compared) | grep ' is gone$'
}

member_names() {
    awk -F "'" '/<(class|union)-decl / { name = $2 }
        /<var-decl name=.[a-z]/ && name ~ /^osd_/ { print name "." $2 " is gone" }' "$1" | sort -u
}

# constants OLD_INCLUDE_FOLDER INCLUDE_FOLDER: the value, in the second, of each enumerator and
# numeric macro of the first. abidiff sees neither macros nor enums that no function names.
constants() {
    {
        printf '#include <stdio.h>\n'
        printf '#include "%s"\n' "$2"/osdemu/*.h
        printf 'int main(void) {\n'
        { cc -E -dM -I"$1" "$1"/osdemu/*.h | sed -n 's/^#define \(OSD_[A-Z0-9_]*\) .*/\1/p' &&
            cc -E -P -I"$1" "$1"/osdemu/*.h | grep -oE '\bOSD_[A-Z0-9_]+'; } |
            grep -vxE 'OSD_(API|VERSION)' | sort -u |
            sed 's/.*/printf("& %lld\\n", (long long)(&));/'
        printf '}\n'
    } >constants.c
    cc -I"$2" constants.c -o constants && ./constants
}

# install_build: installs $OSD_BUILD in the scratch folder, and sets PREFIX and LIB.
install_build() {
    PREFIX=$SCRATCH/prefix
    cmake --install "$OSD_BUILD" --prefix "$PREFIX" >/dev/null || fail "$OSD_BUILD does not install"
    LIB=$(find "$PREFIX" -name libosdemu.so)
    LIB=${LIB%/*}
}
