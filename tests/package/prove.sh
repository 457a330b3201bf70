#!/usr/bin/env bash
# Proves the .deb and the installed libraries from outside the checkout. `./dev package` runs it.
. "$(dirname "$0")/../e2e/lib.sh"

DEB=$(ls "$ROOT"/build-package/osdemu_*.deb) || fail "there is no .deb; run ./dev package"
dpkg-deb -x "$DEB" "$SCRATCH/deb"
cmake --install "$OSD_BUILD" --prefix "$SCRATCH/prefix" >/dev/null
USR=$SCRATCH/deb/usr
PREFIX=$SCRATCH/prefix
EXAMPLES=$PREFIX/share/doc/osdemu/examples
LIB=$(dirname "$(find "$PREFIX" -name libosdemu.so)")

# The capital H of the built-in font, with its outline.
draws_hello() { has "$1" '.##########.'; }

test_the_packaged_program_renders_its_own_example_to_the_golden() {
    local examples=$USR/share/doc/osdemu/examples
    run 0 "$USR/bin/osdemu" render "$examples/lc74789-menu.osd" -o menu.png
    run 0 "$USR/bin/osdemu" diff menu.png "$examples/lc74789-menu.menu.png"
}

test_the_package_depends_on_each_library_that_it_links() {
    dpkg-deb -f "$DEB" Depends >depends
    for package in libc6 libpng libzip libjansson libsdl2; do
        has depends "$package"
    done
    run 0 dpkg-checkbuilddeps -I -d "$(cat depends)" /dev/null
}

test_the_man_page_completion_and_desktop_entry_work() {
    run 0 groff -k -man -ww -Tutf8 -P-cbou "$USR/share/man/man1/osdemu.1"
    equal "$(cat err)" ""
    has out "osdemu charmap learn"
    has out "--dot-clock"
    run 0 desktop-file-validate "$USR/share/applications/osdemu.desktop"
    # shellcheck disable=SC1091
    . "$USR/share/bash-completion/completions/osdemu"
    completions() {
        COMP_WORDS=(osdemu "$@") COMP_CWORD=$#
        _osdemu
        echo "${COMPREPLY[*]}"
    }
    equal "$(completions ren)" render
    equal "$(completions font sh)" sheet
    equal "$(completions text --dot)" --dot-clock
    equal "$(completions text --chip lc7478)" "lc74780 lc74789 lc74788"
}

test_the_shared_libraries_have_sonames_and_export_only_their_headers() {
    local pair
    for pair in osdemu:osd osdemu-emu:emu; do
        readelf -d "$LIB/lib${pair%:*}.so" >dynamic
        has dynamic "[lib${pair%:*}.so.1]"
        nm -D --defined-only "$LIB/lib${pair%:*}.so" |
            awk '$3 !~ /OSDEMU_INTERNAL/ {print $3}' | sort >exported
        grep -oP '^OSD_API.*?\Kosd_\w+(?=\()' "$PREFIX/include/osdemu/${pair#*:}.h" | sort >declared
        same exported declared
    done
}

test_a_program_builds_through_find_package() {
    run 0 cmake -S "$EXAMPLES/embed" -B b -DCMAKE_PREFIX_PATH="$PREFIX"
    run 0 cmake --build b
    run 0 b/hello
    draws_hello out
    run 0 b/screenshot "$EXAMPLES/menu.sr" menu.png
    has out "VCR  SET-UP"
}

test_programs_in_c_and_cpp_build_through_pkg_config() {
    export PKG_CONFIG_PATH=$LIB/pkgconfig LD_LIBRARY_PATH=$LIB
    # shellcheck disable=SC2046,SC2086 # both are lists of words
    for compiler in "cc -std=c99" "c++ -x c++ -std=c++11"; do
        run 0 $compiler -Wall -pedantic -Werror "$EXAMPLES/embed/hello.c" -o hello \
            $(pkg-config --cflags --libs osdemu)
        run 0 ./hello
        draws_hello out
        run 0 $compiler -Wall -pedantic -Werror "$EXAMPLES/embed/screenshot.c" -o screenshot \
            $(pkg-config --cflags --libs osdemu-emu)
        run 0 ./screenshot "$EXAMPLES/lc74789-menu.osd" menu.png
        run 0 osdemu diff menu.png "$EXAMPLES/lc74789-menu.menu.png"
    done
    ldd hello >linked
    has linked "$LIB/libosdemu.so.1"
}

test_fetch_content_builds_the_core_with_no_other_package() {
    mkdir upstream
    (cd "$ROOT" && tar cf - --exclude node_modules CMakeLists.txt core fonts emu frontends) | tar xf - -C upstream
    git -C upstream init -q -b main
    git -C upstream add .
    git -C upstream -c user.name=test -c user.email=test@example.invalid commit -qm snapshot
    run 0 cmake -S "$EXAMPLES/embed" -B b -DOSDEMU_GIT="file://$PWD/upstream" \
        -DCMAKE_DISABLE_FIND_PACKAGE_{PkgConfig,PNG,SDL2}=ON
    run 0 cmake --build b --parallel 2
    run 0 b/hello
    draws_hello out
    absent b/screenshot
}

test_a_build_without_sdl_has_a_view_that_points_to_render() {
    run 2 "$OSD_HEADLESS_BUILD/osdemu" view
    has err SDL2
    has err render
}

run_tests
