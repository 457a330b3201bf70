#!/usr/bin/env bash
# `screens`, and tests of the screens inside a capture.
source "$(dirname "$0")/lib.sh"

DECK=$ROOT/docs/examples/deck.osd

# capture [SED-SCRIPT]: deck.vcd, from firmware with that change.
capture() {
    sed -e "${1:-}" "$DECK" >firmware.txt
    osdemu convert firmware.txt -o deck.vcd 2>/dev/null
}

approve() {
    run 0 osdemu screens deck.vcd --chip lc74789 "$@" -o deck.osd
    run 0 osdemu test --update deck.osd
}

script() { printf '%s\n' "chip lc74789" "include deck.vcd" "$@" >t.osd; }

test_json_has_each_screen_with_all_its_times_also_from_a_pipe() {
    need jq
    capture
    run 0 osdemu screens - --chip lc74789 --json < <(cat deck.vcd)
    equal "$(jq -c '[.screens[] | .from_s, .to_s | floor]' out)" "[0,3,3,5,5,7,7,9]"
    equal "$(jq -c '[.screens[0].times[].from_s | floor]' out)" "[0,9]"
    equal "$(jq -c '.screens[0].changing' out)" '[{"row":0,"column":15,"width":8}]'
    jq -r '.screens[2].text[]' out >want
    run 0 osdemu text "$DECK" --at "$(jq '.screens[2].at_s' out)s"
    same out want
}

test_from_and_to_cut_the_list() {
    run 0 osdemu screens "$DECK" --from 6s --to 10s
    has out "screen 1: 6.000 to 7.020 s"
    has out "screen 3: 9.021 to 10.000 s"
    has out "20:15:07"
    has out "3 screens"
}

test_a_longer_settling_time_drops_short_screens_and_goes_into_the_test() {
    capture
    approve --settle 2.5s
    has deck.osd "expect screens 1"
}

test_a_trace_with_no_screen_is_told_why() {
    capture 's/DSPON=1/DSPON=0/'
    run 0 osdemu screens deck.vcd --chip lc74789
    has out "0 screens"
    has err "DSPON"
    run 2 osdemu screens deck.vcd --chip lc74789 -o none.osd
    absent none.osd
    run 0 osdemu screens deck.vcd --chip lc74789 -o none.png
    run 0 osdemu screens deck.vcd --chip lc74789 -o none.html
}

test_the_page_keeps_text_as_text_and_needs_no_other_file() {
    sed 's/"SET-UP"/"<b>\&SET"/' "$DECK" >"<i>.osd"
    run 0 osdemu screens "<i>.osd" -o page.html
    has page.html "&lt;b&gt;&amp;SET"
    lacks page.html "<b>&SET"
    lacks page.html "<i>.osd"
    equal "$(grep -o 'src="[^,]*' page.html | uniq -c | xargs -0 | tr -d ' \n')" \
        '4src="data:image/png;base64'
    grep -oP 'base64,\K[^"]*' page.html | sed -n 3p | base64 -d >got.png
    osdemu render "<i>.osd" --at 6s -o want.png
    run 0 osdemu diff want.png got.png
}

test_the_sheet_shows_each_screen_in_any_view() {
    run 0 osdemu screens "$DECK" -o one.png --view mask
    sed 's/"LP"/"EP"/' "$DECK" >deck.osd
    run 0 osdemu screens deck.osd -o other.png --view mask
    run 1 osdemu diff one.png other.png
}

test_an_output_that_cannot_be_made_is_refused() {
    capture
    run 2 osdemu screens deck.vcd -o deck.txt
    has err ".html for a page"
    run 2 osdemu screens - -o t.osd <deck.vcd
    has err "save the trace to a file"
    run 2 osdemu screens deck.vcd --from 1s -o t.osd
    has err "leave out --from"
    cp "$DECK" own.osd
    run 2 osdemu screens own.osd -o own.osd
    same own.osd "$DECK"
}

test_a_written_test_passes_when_all_comes_later_with_another_time_of_day() {
    need ffmpeg
    ffmpeg -loglevel error -f lavfi -i testsrc=size=64x48:rate=30 -t 2 -pix_fmt yuv420p clip.y4m
    local blinks='s/BLK=2/BLK=2 BK0=1/; s/"SET-UP"/& blink/'
    capture "$blinks"
    approve --video clip.y4m
    capture "$blinks; s/^C1 00/wait 283ms\n&/; s/wait 2s/wait 2.3s/; s/20:1/07:3/"
    run 0 osdemu test deck.osd --check
    has out "(4 snaps, 12 expects)"
}

test_a_written_test_carries_its_options_and_moves_with_its_capture() {
    mkdir -p "old/my traces" old/tests
    cd old
    osdemu convert "$ROOT/docs/examples/vcr.osd" -o "my traces/a #1.vcd"
    sed -i 's/ CS / a /; s/ SCLK / b /; s/ SIN / c /' "my traces/a #1.vcd"
    cp "$ROOT/docs/examples/vcr.map" rom
    echo "set RV=1" >init.txt
    run 0 osdemu screens "my traces/a #1.vcd" --chip lc74780 --cs a --channel SCLK=b --charmap rom \
        --assume-init --init init.txt --pin CTRL1=1 --dot-clock '7.2 MHz' --view dots -o tests/vcr.osd
    has tests/vcr.osd 'include "../my traces/a #1.vcd" cs=a'
    has tests/vcr.osd "AUTO TRACKING"
    run 0 osdemu screens "my traces/a #1.vcd" --chip lc74780 --video '#336699' -o tests/unmapped.osd
    cd ..
    mv old new
    run 0 osdemu test --update new/tests
    run 0 osdemu test new/tests
    has out "2 passed"
}

test_a_wrong_letter_a_missing_screen_and_an_extra_one_fail() {
    capture
    approve
    capture 's/"LP"/"LQ"/'
    run 1 osdemu test deck.osd
    has out 'on screen 4, "SET-UP", at 7.020 s'
    has out 'row 6 column 19: expected "P", got "Q"'
    capture '/"LP"/d'
    run 1 osdemu test deck.osd
    has out "expected 4 screens, got 3: 1 is missing"
    has out "snap 04-set-up has no screen"
    capture 's/^print 6 18 "LP"/print 6 18 "EP"\nwait 1s\n&/'
    run 1 osdemu test deck.osd
    has out "expected 4 screens, got 5: 1 is extra"
    has out "it holds on screen 5, so a screen may be extra"
    capture "/^set DSPON=0 INT=0/,\$d"
    run 1 osdemu test deck.osd
    has out "in place 5: expected screen 1, got no more screens"
}

test_screens_are_named_by_their_text() {
    capture
    script 'expect screens in order "PLAY" "SET-UP" "PLAY"' 'expect screen "LP"' \
        'expect screen "SET-UP" "▶ TAPE" 6 18 "SP"' 'expect screen "SET-UP" INT=1' \
        'expect screen "PLAY" row 0 "PLAY ▶" ignore columns 15-23' 'expect no screen "ERROR"' \
        'snap long-play screen "LP" mask' 'expect row 0 "PLAY ▶        20:15:09"'
    run 0 osdemu test --update t.osd
    osdemu render "$DECK" --at 8s --view mask -o want.png
    run 0 osdemu diff want.png t.long-play.png
    run 0 osdemu text t.osd
    lacks err warning
    script 'expect screen "EP"' 'expect no screen "LP"' 'expect screen "PLAY" INT=1' \
        'expect screens in order "PLAY" "SET-UP"'
    run 1 osdemu test t.osd
    has out 'a screen with "EP" is missing'
    has out "there is one: screen 4"
    has out "INT: expected 1, got 0"
    has out 'in place 3: expected no more screens, got screen 1, "PLAY ▶", at 9.021 s'
}

test_a_script_may_go_on_after_it_has_tested_its_screens() {
    capture
    script "expect screens 4" 'print 5 5 "EJECT"' "wait 1s" "expect screens in order 1 2 3 4 1 5"
    run 0 osdemu test t.osd
}

test_a_faulty_screen_line_is_an_error_in_any_command() {
    capture
    local line message
    while IFS='|' read -r line message; do
        script "$line"
        run 2 osdemu text t.osd
        has err "t.osd:3: "
        has err "$message"
    done <<'END'
expect screen|screen NUMBER
expect screen PLAY|not in quotes
expect screen 0|count from 1
expect screen ""|empty
expect screen 1 row 12 "A"|row
expect screen 1 row 0 "A" ignore pixels 0 0 1 1|no pixels
expect screens|count is missing
expect screens in order|not named
expect no "A"|expect no screen
ignore screens under 1s|move it up
snap a screen|screen NUMBER
END
}

test_check_fails_a_test_on_a_finding_in_every_report() {
    capture 's/^C1 00/sclk 5MHz\n&/'
    script "expect screens 4"
    run 0 osdemu test t.osd
    run 1 osdemu test t.osd --check --junit r.xml --html r.html
    has out "t.osd:2: sclk-width at"
    has r.xml "sclk-width"
    has r.html "sclk-width"
    run 1 osdemu test t.osd --check --tap
    has out "not ok 1"
    run 1 osdemu test t.osd --check --json
    has out "sclk-width"
    run 1 osdemu test t.osd --check
    run 0 osdemu test t.osd --check --ignore "$(grep -oP -- '--ignore \K.*' out | paste -sd,)"
    run 2 osdemu test t.osd --check --ignore sclk-widht
    run 2 osdemu test t.osd --ignore sclk-width
}

run_tests
