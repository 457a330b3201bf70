#!/usr/bin/env bash
# The Verilog example, under a real simulator.
. "$(dirname "$0")/lib.sh"

row() { sed -n "$(($1 + 1))s/ *\$//p" out; }

simulate() {
    iverilog -Wall "$@" -o bench "$ROOT"/docs/examples/verilog/*.v
    run 0 vvp bench
}

test_a_verilog_master_under_icarus_shows_its_caption() {
    need iverilog vvp
    simulate
    run 0 osdemu text verilog.vcd --chip lc74763
    equal "$(row 2)" "   HELLO FROM VERILOG"
    lacks err warning
    run 0 osdemu check verilog.vcd --chip lc74763
}

test_the_master_with_short_gaps_is_caught() {
    need iverilog vvp
    simulate -Pbench.GAP=5
    run 1 osdemu check verilog.vcd --chip lc74763
    has out "CS rises 500 ns after the last clock"
    has out "CS is high for 500 ns"
}

run_tests
