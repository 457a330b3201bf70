#!/usr/bin/env bash
# A test file that left a part out says so with status 77, which ctest lists as skipped.
. "$(dirname "$0")/lib.sh"

# made_up BODY: a test file with one case that passes, and one with this body.
made_up() {
    printf '. %q\ntest_a() { true; }\ntest_b() { %s; }\nrun_tests\n' "$ROOT/tests/e2e/lib.sh" "$1" >t.sh
}

test_one_skipped_case_makes_the_file_skipped() {
    made_up true
    run 0 env ONLY= bash t.sh
    made_up 'skip "no collection"'
    run 77 env ONLY= CI=true bash t.sh
    has out "skipped: t: no collection"
    has out "1 passed, 0 failed, 1 skipped"
}

test_a_failure_outweighs_a_skip() {
    made_up 'skip "no collection"; }; test_c() { false'
    run 1 env ONLY= bash t.sh
}

test_a_missing_tool_skips_but_fails_in_ci() {
    made_up 'need no-such-tool'
    run 77 env ONLY= CI= bash t.sh
    run 1 env ONLY= CI=true bash t.sh
    has err "no-such-tool is not installed"
}

test_a_unit_test_program_does_the_same() {
    local program=$OSD_BUILD/tests/made_up_unit_test
    run 0 "$program" pass
    run 77 env CI=true "$program" skip
    has out "skipped: "
    run 77 env CI= "$program" lack
    run 1 env CI=true "$program" lack
    run 1 "$program" skip fail
}

run_tests
