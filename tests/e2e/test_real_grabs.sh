#!/usr/bin/env bash
# Analogue grabs of a MAX7456, with their true fonts, where a collection lies beside the checkout.
. "$(dirname "$0")/lib.sh"
. "$ROOT/tests/e2e/grabs.sh"
GRABS=$ROOT/../shared/grabs
[ -f "$GRABS/table.png" ] || skip "there is no collection of real grabs"

# reaches DOTS_IN_1000 NAME FONT [OPTION...]
reaches() {
    local dots wrong
    real_grab "$GRABS" "$2" "$3"
    run 0 osdemu font learn "$2.osd" "$GRABS/$2.png" -o learnt.font "${@:4}"
    read -r dots wrong _ < <(score "$2.font" learnt.font out)
    [[ $dots -gt 0 && $((wrong * 1000)) -le $((dots * (1000 - $1))) ]] || fail "$wrong of $dots dots are wrong"
}

test_thin_strokes_with_no_hint() { reaches 997 table mwosd; }
test_one_row_over_video() { reaches 980 flight mwosd --grid 82,418,25.4,31.1; }
test_text_on_a_bright_wall() { reaches 980 wall multiosd --grid 127,21,26.1,36.8; }

run_tests
