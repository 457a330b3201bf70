#!/usr/bin/env bash
# What the command for Node asks of the system: files, pipes, signals and terminals.
. "$(dirname "$0")/lib.sh"

MENU=$ROOT/docs/examples/lc74789-menu.osd
native() { "$OSD_BUILD/osdemu" "$@"; }
no_temporary_file() { equal "$(find . -name '*osdemu-*')" ""; }

# until_true COMMAND...
until_true() {
    local tries
    for ((tries = 0; tries < 1200; tries++)); do
        ! "$@" >/dev/null || return 0
        sleep 0.05
    done
    fail "'$*' never came true"
}

test_view_points_to_the_page() {
    run 2 osdemu view "$MENU"
    has err "open osdemu.html"
}

test_exit_statuses_and_messages_are_the_native_ones() {
    mkdir folder
    printf 'chip lc74789\nsnap a\n' >new.osd
    local words status
    for words in "text absent.osd" "text new.osd/x" "test folder" "test new.osd" "text new.osd" \
        "render new.osd -o absent/x.png" "convert new.osd -o ./new.osd"; do
        status=0
        # shellcheck disable=SC2086 # a list of words
        { native $words >native.out 2>native.err || status=$?; } && run "$status" osdemu $words
        same native.out out
        same native.err err
    done
}

test_paths_may_be_relative_absolute_or_in_any_letters() {
    mkdir -p "a b/画面" here
    cp "$MENU" "a b/画面/é.osd"
    echo 'include "画面/é.osd"' >"a b/outer.osd"
    native render "$MENU" -o native.png
    (cd here && osdemu render "../a b/outer.osd" -o "$OLDPWD/a b/画面/ü.png")
    same native.png "a b/画面/ü.png"
    cp "$MENU" "a b/"$'latin\xe9.osd'
    run 0 osdemu test --update "a b"
    [ -e "a b/"$'latin\xe9.menu.png' ]
}

test_pipes_carry_binary_both_ways() {
    native convert "$MENU" -o menu.sr
    native render menu.sr --fields 8 -o native.y4m
    mkdir scratch
    # shellcheck disable=SC2002 # it must be a pipe
    cat menu.sr | TMPDIR=$PWD/scratch osdemu render - --fields 8 --format y4m -o - |
        { sleep 0.5 && cat; } >piped.y4m
    same native.y4m piped.y4m
    no_temporary_file
    run 2 env TMPDIR="$PWD/absent" osdemu text <(cat menu.sr)
    has err "absent: cannot make a temporary file"
}

test_a_closed_pipe_and_a_full_disk_are_errors() {
    { osdemu render "$MENU" --fields 200 --format y4m -o - 2>err || echo $? >status; } | head -c 1 >out
    equal "$(cat status)" 2
    has err "the program reading it stopped early"
    run 2 osdemu convert "$MENU" --format vcd -o /dev/full
    has err "free some space"
}

# The files are sparse, so they take no room and no time.
test_a_file_may_go_on_past_2_and_4_gib() {
    native text "$MENU" >expected
    native convert "$MENU" -o menu.sr
    local gib
    for gib in 3 5; do
        truncate -s "${gib}G" late.osd
        cat "$MENU" >>late.osd
        { dd bs=1M skip="$((gib * 1024))" count=0 status=none && run 0 osdemu text -; } <late.osd
        same expected out
        python3 - "$gib" <<'END'
import sys, zipfile
with zipfile.ZipFile("menu.sr") as old, zipfile.ZipFile("far.sr", "w") as new:
    for name in old.namelist():
        new.writestr(name, old.read(name))
        new.start_dir = max(new.start_dir, int(sys.argv[1]) << 30)
END
        [ "$(stat -c %s far.sr)" -gt "$((gib << 30))" ]
        run 0 osdemu text far.sr
        same expected out
    done
}

# stop_with SIGNAL STATUS: stops the last job once it has begun its output.
stop_with() {
    local job=$! status=0
    until_true compgen -G '.osdemu-*'
    kill "-$1" "$job"
    wait "$job" || status=$?
    equal "$status" "$2"
    no_temporary_file
}

test_ctrl_c_leaves_the_old_file_and_no_other() {
    echo old >film.y4m
    osdemu render "$MENU" --view composite --fields 100000 -o film.y4m 2>err &
    stop_with INT 130
    equal "$(cat film.y4m)" old
}

test_a_signal_ends_the_wait_for_a_silent_pipe() {
    mkfifo trace
    osdemu convert trace --chip lc74789 -o out.vcd 2>err &
    exec 3>trace
    awk 'BEGIN { for (i = 0; i < 100000; i++) print "80 00 90 41 42 43" }' >&3
    stop_with TERM 143
    absent out.vcd
}

test_a_terminal_gets_no_binary() {
    need script
    run 2 script -qec "osdemu render '$MENU' --format png -o -" /dev/null
    has out terminal
}

# Only the code that Windows takes is run, with this system's files beneath it.
test_windows_paths_with_the_platform_faked() {
    echo "Object.defineProperty(process, 'platform', { value: 'win32' });" >windows.cjs
    local as_windows=(node --require ./windows.cjs "$COMMAND")
    mkdir -p C:/screens tests/inner
    cp "$MENU" C:/screens/menu.osd
    echo 'include C:/screens/menu.osd' >tests/inner/drive.osd
    echo 'include inner/drive.osd' >tests/outer.osd
    native render "$MENU" -o native.png
    echo old >tests/inner/menu.png
    run 0 "${as_windows[@]}" render 'tests\outer.osd' '--output=tests\inner\menu.png'
    same native.png tests/inner/menu.png
    run 2 "${as_windows[@]}" convert 'C:\screens\menu.osd' -o C:/screens/menu.osd
    has err "this is also an input"
    run 0 "${as_windows[@]}" convert "$MENU" --format vcd -o NUL
    absent NUL
    need script
    run 0 script -qec "${as_windows[*]@Q} text '$MENU'" /dev/null
    equal "$(tr -d '\r' <out)" "$(native text "$MENU")"
}

# With no file system of Emscripten's, such a call would do nothing and report success. A stream
# makes this one only when it is opened to append.
test_every_system_call_is_answered_by_files_c() {
    equal "$(grep -o '"\(__syscall\|fd\)_[a-z0-9_]*"' "$COMMAND" | sort -u | xargs)" __syscall_fcntl64
}

run_tests
