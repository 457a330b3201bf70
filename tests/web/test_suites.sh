#!/usr/bin/env bash
# The native program's own tests, through the command for Node. Each start of Node takes a good
# part of a second, so these are the ones that lean on the system or on the libraries.
. "$(dirname "$0")/lib.sh"
. "$ROOT/tests/cross/same_output.sh"

test_the_golden_suite() { passes e2e/test_golden.sh; }

test_pictures_and_samples_are_the_native_ones() { renders_as_native osdemu; }

test_captures_and_fonts_pass_both_ways() { converts_as_native osdemu; }

# The library's cases run no command, and the flags' case starts it hundreds of times.
test_what_releases_stored() { passes compat/1.0.0/test_release.sh 'the_library|every_flag'; }

# Node undoes nohup before any script runs.
test_outputs() { passes e2e/test_outputs.sh 'nohup|end_of_time'; }

test_input_pictures() { passes e2e/test_input_pictures.sh; }

run_tests
