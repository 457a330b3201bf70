# shellcheck shell=bash
# The tests of one other processor, under qemu. The file that sources this sets PROCESSOR.
. "$(dirname "$0")/../e2e/lib.sh"
. "$ROOT/tests/cross/targets.sh"
. "$ROOT/tests/cross/same_output.sh"

THEIRS=$ROOT/build-cross/${PROCESSOR:?}
[ -x "$THEIRS/osdemu" ] || fail "$THEIRS/osdemu is missing; run ./dev cross"
their() { "qemu-$PROCESSOR" "$THEIRS/$1" "${@:2}"; }

test_the_chips_own_tests_pass() {
    local name
    for name in "${UNIT_TESTS[@]}"; do
        # 77 is for a skipped case, such as the one that needs AVX2.
        their "tests/test_$name" >log 2>&1 || [ $? = 77 ] || fail "test_$name: $(tail -n 20 log)"
    done
}

test_every_picture_matches_its_golden() {
    cp -r "$ROOT/tests/golden" .
    their osdemu test golden --quiet -j 1 >out 2>err || fail "$(cat out err)"
}

test_pictures_and_samples_are_the_native_ones() { renders_as_native their osdemu; }

test_captures_and_fonts_pass_both_ways() { converts_as_native their osdemu; }

# Each snapshot is taken inside a word. Loading it ends the word, draws on, and prints all of that.
test_snapshots_pass_both_ways() {
    local ours=$OSD_BUILD/tests/program-1.0.0 script
    cp -r "$ROOT"/tests/compat/1.0.0/{inputs,written}/. .
    for script in screens/lc*.osd erasing.osd synced.osd; do
        run 0 "$ours" save "$script" ours.snapshot
        run 0 their tests/program-1.0.0 save "$script" theirs.snapshot
        same ours.snapshot theirs.snapshot
        "$ours" load theirs.snapshot DSPON >expected
        run 0 their tests/program-1.0.0 load ours.snapshot DSPON
        same expected out
    done
}

run_tests
