#!/usr/bin/env bash
# The manual's commands that call a cross compiler.
. "$(dirname "$0")/../e2e/lib.sh"
. "$ROOT/tests/e2e/manual.sh"

test_every_shell_block_with_a_cross_compiler_runs() {
    need avr-gcc simavr
    local page
    for page in "$ROOT/README.md" "$ROOT"/docs/*.md; do
        blocks "$page" sh cross | tee -a all | run_in_copy "$page"
    done
    has all avr-gcc
}

run_tests
