#!/usr/bin/env bash
# Where output goes: descriptors, links, owners and signals. Nothing is lost, and nothing hangs.
. "$(dirname "$0")/lib.sh"

MENU=$ROOT/docs/examples/lc74789-menu.osd

write_script_to() { osdemu convert "$MENU" --format osd -o "$1"; }

test_a_link_to_a_descriptor_appends_and_stays_a_link() {
    ln -s /dev/fd/1 mine
    echo before >log
    { write_script_to mine && echo after; } >>log
    equal "$(head -n 1 log) $(tail -n 1 log)" "before after"
    has log "chip LC74789"
    { echo before && write_script_to mine && echo after; } >shared
    same log shared
    [ -L mine ]
}

test_a_descriptor_of_a_deleted_file_is_written_through() {
    ln -s /dev/fd/3 mine
    exec 3>gone
    exec 4<gone
    rm gone
    write_script_to mine
    cat <&4 >got
    has got "chip LC74789"
    [ -L mine ]
    equal "$(find . -name '*gone*' -o -name '.osdemu*')" ""
}

test_a_dangling_link_is_followed() {
    mkdir far
    ln -s made.osd far/link
    ln -s far/link mine
    write_script_to mine
    has far/made.osd "chip LC74789"
    [ -L mine ]
    [ -L far/link ]
    ln -s circle circle
    run 2 write_script_to circle
    [ -L circle ]
}

test_a_file_keeps_its_mode_and_its_other_names() {
    echo old >one
    chmod 640 one
    write_script_to one
    equal "$(stat -c %a one)" 640
    echo old >one
    ln one two
    write_script_to one
    has two "chip LC74789"
    equal "$(find . -name '.osdemu*')" ""
}

as_nobody() { setpriv --reuid 65534 --regid 65534 --clear-groups "$@"; }

# Others cannot reach the build or the checkout, so the program and a script are copied here.
open_to_all() {
    [ "$(id -u)" = 0 ] || skip "only root can act as another user"
    need setpriv
    chmod 755 "$SCRATCH" .
    cp "$OSD_BUILD/osdemu" "$MENU" .
    ! sanitized || export ASAN_OPTIONS=detect_leaks=0 # the leak check needs ptrace
}

test_a_file_keeps_its_owner() {
    open_to_all
    echo old >theirs && chown 1234:5678 theirs
    write_script_to theirs
    equal "$(stat -c %u:%g theirs)" 1234:5678
    mkdir -m 777 open
    echo old >open/roots && chmod 666 open/roots
    as_nobody ./osdemu convert lc74789-menu.osd --format osd -o open/roots
    equal "$(stat -c %u open/roots)" 0
    same theirs open/roots
}

test_a_folder_that_cannot_be_written_is_named() {
    open_to_all
    mkdir -m 755 shut
    echo old >shut/mine.osd && chmod 666 shut/mine.osd
    run 2 as_nobody ./osdemu convert lc74789-menu.osd -o shut/mine.osd
    has err "cannot write in the folder shut/: Permission denied; make the folder writable"
    equal "$(cat shut/mine.osd)" old
    chmod 777 shut
    run 0 as_nobody ./osdemu convert lc74789-menu.osd -o shut/mine.osd
}

test_nohup_protects_a_render() {
    mkfifo trace
    nohup osdemu render trace -o screen.png 2>err >out &
    exec 3>trace # this returns once osdemu has opened it, and so has set its signals up
    kill -HUP $!
    cat "$MENU" >&3
    exec 3>&-
    wait $!
    osdemu render "$MENU" -o plain.png
    same screen.png plain.png
}

test_every_command_ends_at_the_end_of_time() {
    printf 'chip lc74789\nset INT=1 HP=40 VP=9 DSPON=1\nprint 0 0 "END"\nat 2399h\nwait 3599.99s\nsnap x\n' >end.osd
    local want words
    while IFS='|' read -r want words; do
        # shellcheck disable=SC2086
        run "$want" timeout -s KILL 60 osdemu $words
        [ "$want" != 2 ] || has err "limit of 100 days"
    done <<'END'
2|test end.osd
2|test --update end.osd
2|render end.osd -o end.png
2|render end.osd --snap x --view mask -o end.png
2|render end.osd --fields 4 -o end.y4m
2|render end.osd -o end.vcd
0|render end.osd --at 1s -o early.png
0|text end.osd
0|text end.osd --snap x
0|state end.osd
0|screens end.osd
0|decode end.osd
1|check end.osd
0|convert end.osd -o again.osd
0|convert end.osd -o again.vcd
0|text again.vcd --chip lc74789
0|charmap learn end.osd END
END
    absent end.png
    absent end.x.png
}

test_a_golden_does_not_depend_on_the_test_before_it() {
    printf '%s\n' "chip lc7475" "set DSPON=1" "snap s" >a.osd
    printf '%s\n' "chip lc74760" "set SZ1=2 SZ2=2 DSPON=1" "snap s" >b.osd
    run 0 osdemu test --update b.osd
    mv b.s.png alone.png
    run 0 osdemu test --update -j1 a.osd b.osd
    same b.s.png alone.png
}

run_tests
