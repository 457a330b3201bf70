#!/usr/bin/env bash
# The capture guide's long, ringing, shared bus reads as its firmware wrote it, with no options.
. "$(dirname "$0")/lib.sh"

test_the_bench_capture_gives_its_twelve_screens() {
    need jq
    bash "$ROOT/docs/examples/make-bench-capture.sh" >bench.vcd
    run 0 osdemu screens bench.vcd --charmap "$ROOT/docs/examples/vcr.map" --json
    has err "dropped 146 glitches"
    lacks err warning
    equal "$(jq '.screens | length' out)" 12
    equal "$(jq -r '.screens[6:9][].text[4]' out | xargs)" "DAY 23/12 DAY 24/12 DAY 24/12"
    run 1 osdemu check bench.vcd --json
    equal "$(jq -r '.findings[] | select(.severity != "note") | .id' out)" glitch
}

run_tests
