#!/usr/bin/env bash
# `osdemu test`, as a firmware team uses it.
. "$(dirname "$0")/lib.sh"

# screen FILE LINE...: a script that shows PLAY with its Y at row 2 column 5, then has these lines.
screen() {
    local file=$1
    shift
    mkdir -p -- "$(dirname -- "$file")"
    printf '%s\n' 'chip lc74789' 'set INT=1 PH=blue HP=37 VP=7 BLK=outline DSPON=1' \
        'print 2 2 "PLAY"' "$@" >"$file"
}

# approved FILE LINE...: the same, with its goldens.
approved() {
    screen "$@"
    run 0 osdemu test --update -- "$1"
}

pngs() { find . -name '*.png' | LC_ALL=C sort | xargs; }
results() { grep -E '^(ok|FAIL|ERROR|updated) ' out | awk '{ print $2 }'; }

test_a_missing_golden_fails_until_it_is_updated() {
    screen a.osd 'snap main'
    run 1 osdemu test .
    has out 'a.osd:4: snap main has no golden'
    equal "$(pngs)" ./a.main.actual.png
    run 0 osdemu test . --update
    equal "$(pngs)" ./a.main.png
    run 0 osdemu test .
    has out '1 test: 1 passed'
}

test_a_golden_is_what_render_draws_in_each_view() {
    approved a.osd 'snap tv' 'snap dots view=dots' 'snap mask MASK' 'snap composite view composite'
    local view
    for view in tv dots mask composite; do
        osdemu render a.osd --snap $view --view $view -o drawn.png
        run 0 osdemu diff a.$view.png drawn.png
    done
    run 1 osdemu test a.osd --view mask
    has out 'view: expected tv, got mask'
    equal "$(grep -c 'differs from' out)" 1
}

test_a_changed_cell_is_named_and_a_later_pass_clears_up() {
    approved a.osd 'snap main'
    cp a.main.png before
    screen a.osd 'print 2 5 "V"' 'snap main'
    run 1 osdemu test a.osd
    equal "$(grep '^ *row' out)" '    row 2 column 5: expected "Y", got "V"'
    equal "$(pngs)" './a.main.actual.png ./a.main.diff.png ./a.main.png'
    same before a.main.png
    screen a.osd 'snap main'
    run 0 osdemu test a.osd
    equal "$(pngs)" ./a.main.png
}

test_a_register_is_named_instead_of_every_cell() {
    approved a.osd 'snap main'
    screen a.osd 'set HP=38 PH=red' 'snap main'
    run 1 osdemu test a.osd
    has out 'HP: expected 37, got 38'
    has out 'PH: expected 3 (blue), got 2 (red)'
    lacks out 'row '
}

test_attributes_spaces_and_whole_rows_are_told() {
    approved a.osd 'set RV=1 BLK=fill' 'print 0 0 "\xFE"' 'print 5 0 "0123456789"' 'snap main'
    screen a.osd 'set RV=1 BLK=fill' 'print 2 2 "P" reverse' 'print 5 0 "ABCDEFGHIJ"' 'snap main'
    run 1 osdemu test a.osd
    has out 'row 0 column 0: expected "\xFE", got "\xFF"'
    has out 'row 2 column 2: expected "P", got "P" reversed'
    has out 'row 5 columns 0-9: expected "0123456789", got "ABCDEFGHIJ"'
}

test_a_changed_video_file_is_not_blamed_on_the_cells() {
    need convert
    convert -size 4x3 xc:red input.png
    approved a.osd 'set INT=0' 'video input.png' 'snap main'
    convert -size 4x3 xc:green input.png
    run 1 osdemu test a.osd
    has out 'the picture differs outside the cells'
    lacks out 'row '
}

test_the_other_part_of_a_blink_is_suspected() {
    approved a.osd 'set BK0=1' 'print 0 0 "AB" blink' 'snap main'
    screen a.osd 'set BK0=1' 'print 0 0 "AB" blink' 'wait 16 fields' 'snap main'
    run 1 osdemu test a.osd
    has out 'row 0 columns 0-1: still "AB", but perhaps in the other part of its blink'
}

test_an_optimised_golden_passes_and_still_gives_the_cell() {
    need convert
    local view
    for view in tv dots mask; do
        approved a.osd "snap main $view"
        convert a.main.png -strip -interlace PNG a.main.png
        lacks a.main.png osdemu
        run 0 osdemu test a.osd
        screen a.osd 'print 2 5 "V"' "snap main $view"
        run 1 osdemu test a.osd
        equal "$(grep '^ *row' out)" '    row 2 column 5: differs, got "V"'
    done
}

test_a_golden_that_was_edited_with_its_legend_left_in_fails() {
    need convert
    approved a.osd 'snap main'
    convert a.main.png -fill red -draw 'point 700,470' PNG24:a.main.png
    has a.main.png osdemu
    run 1 osdemu test a.osd
    has out '1 pixel differs, within x 700-700, y 470-470'
}

test_only_pixels_decide() {
    approved a.osd 'snap main'
    screen a.osd 'set BK1=1 SN=1' 'print 9 9 " "' 'snap main'
    run 0 osdemu test a.osd
}

test_an_ignored_clock_may_run_but_its_neighbours_may_not() {
    local view clock=$'set NP=PAL RV=1\nprint 0 16 "12:00"'
    local later=$'set NP=PAL RV=1\nprint 0 16 "12:01" reverse'
    for view in tv dots mask composite; do
        approved a.osd "$clock" "snap main $view ignore row 0 columns 16-20"
        screen a.osd "$later" "snap main $view ignore row 0 columns 16-20"
        run 0 osdemu test a.osd
        screen a.osd "$later" 'print 0 15 "X"' 'print 0 21 "X"' 'print 1 16 "X"' \
            "snap main $view ignore row 0 columns 16-20"
        run 1 osdemu test a.osd
        equal "$(grep -o 'row [^:]*' out | xargs)" 'row 0 column 15 row 0 column 21 row 1 column 16'
    done
}

test_ignore_lasts_until_ignore_none() {
    approved a.osd 'snap one' 'snap two' 'snap three'
    screen a.osd 'print 2 5 "V"' 'ignore rows 1-2' 'snap one' 'snap two' 'ignore none' 'snap three'
    run 1 osdemu test a.osd
    equal "$(grep -o 'snap [a-z]* differs' out)" 'snap three differs'
}

# The Y's cell starts at dot 33 + 2 * 37 + 5 * 12 of line 20 + 2 * 7 + 2 * 18.
test_pixels_can_be_ignored() {
    approved a.osd 'snap main mask'
    screen a.osd 'print 2 5 "V"' 'snap main mask ignore pixels 167 70 12 18'
    run 0 osdemu test a.osd
    screen a.osd 'print 2 5 "V"' 'snap main mask ignore pixels 167 70 6 18'
    run 1 osdemu test a.osd
}

test_a_bad_snap_or_region_is_refused_with_its_place() {
    local line
    for line in 'snap ../up' 'snap /root' 'snap "a\\b"' 'snap ""' 'snap a.b' 'snap Actual' \
        'snap a maks' 'snap a tv dots' 'snap a ignore' 'ignore row 12' 'ignore rows 3-2' \
        'ignore column 24' 'ignore row 1-' 'ignore pixels 0 0 0 5' 'ignore pixels 1 2 3'; do
        screen deep/a.osd "$line" 'snap fine'
        run 2 osdemu test deep --update
        has err 'deep/a.osd:4: '
    done
    equal "$(pngs)" ''
}

test_update_rewrites_only_what_changed() {
    approved a.osd 'snap same' 'snap clock ignore row 0' 'snap changed'
    touch -d 2001-01-01 ./*.png
    screen a.osd 'snap same' 'print 0 0 "12:01"' 'snap clock ignore row 0' 'snap changed'
    run 0 osdemu test . --update
    equal "$(find . -name '*.png' -newermt 2002-01-01)" ./a.changed.png
    equal "$(find . -name '*.tmp')" ''
    run 0 osdemu test .
}

test_update_never_hides_a_failed_expect() {
    approved a.osd 'snap main'
    cp a.main.png before
    screen a.osd 'print 2 5 "V"' 'snap main' 'expect row 2 "PLAY"'
    run 1 osdemu test . --update
    has out 'a.osd:6: expect failed'
    has err 'no golden is updated'
    same before a.main.png
}

test_a_full_disk_leaves_the_golden_whole() {
    approved a.osd 'snap main'
    cp a.main.png before
    screen a.osd 'print 2 5 "V"' 'snap main'
    run 2 bash -c 'ulimit -f 1; exec osdemu test . --update'
    has err 'a.main.png: cannot write it'
    same before a.main.png
    equal "$(find . -name '*.tmp')" ''
}

test_a_damaged_golden_is_an_error_that_update_mends() {
    screen a.osd 'snap main'
    echo 'version of a large file' >a.main.png
    run 2 osdemu test .
    has err 'a.main.png: this is not a PNG'
    run 0 osdemu test . --update
    run 0 osdemu test .
}

test_nothing_is_written_through_a_link_or_over_an_input() {
    approved t/a.osd 'snap main'
    mv t/a.main.png outside
    cp outside before
    ln -s ../outside t/a.main.png
    run 0 osdemu test t
    ln -s ../outside t/a.main.actual.png
    screen t/a.osd 'print 2 5 "V"' 'snap main'
    run 1 osdemu test t
    run 2 osdemu test t --update
    run 2 osdemu test t --junit t/a.osd
    has t/a.osd 'snap main'
    same before outside
    cp before b.main.png
    screen b.osd 'print 0 0 "B"' 'snap main' 'video b.main.png'
    run 2 osdemu test b.osd --update
    same before b.main.png
}

test_a_broken_script_fails_alone_and_the_status_is_2() {
    screen a.osd 'set HQ=1' 'expect HP=37'
    screen b.osd 'expect HP=37'
    screen c.osd 'expect HP=1'
    screen d.osd 'include missing.osd'
    run 2 osdemu test .
    has err 'a.osd:4: '
    has out 'HP: expected 1, got 37'
    has out '4 tests: 1 passed, 1 failed, 2 errors'
}

test_names_that_would_share_a_golden_are_errors() {
    screen a.osd 'snap main' 'snap MAIN'
    screen b.osd 'repeat 2' 'snap main' 'end'
    screen C.osd 'snap main'
    screen c.osd 'snap main'
    run 2 osdemu test . --update
    has out "a.osd:5: there is already a snap named 'main'"
    has out "b.osd:5: there is already a snap named 'main'"
    has out 'c.osd: its name differs from C.osd only by case'
    absent a.main.png
}

test_no_tests_is_an_error() {
    run 2 osdemu test .
    has err 'no tests found'
    screen a.osd
    run 2 osdemu test a.osd
    has err 'no tests found'
    screen a.osd 'repeat 0' 'snap never' 'end'
    run 2 osdemu test a.osd
    screen a.osd 'expect HP=37'
    run 2 osdemu test . --filter other
    run 2 osdemu test . missing
    run 2 osdemu test "$ROOT/docs/examples/menu.vcd"
    has err "\`include\` it from a script"
}

test_an_included_script_is_part_of_its_test() {
    screen lib/board.osd
    echo 'expect row 2 "PLAY"' >lib/checks.osd
    echo 'snap shared' >>lib/checks.osd
    printf 'include lib/board.osd\ninclude lib/checks.osd\n' >a.osd
    run 0 osdemu test . --update
    equal "$(results)" a.osd
    equal "$(pngs)" ./a.shared.png
}

test_a_test_with_goldens_stays_one_when_it_is_included() {
    approved a.osd 'snap main'
    echo 'include a.osd' >b.osd
    run 0 osdemu test . --update
    equal "$(results | xargs)" 'a.osd b.osd'
}

test_scripts_that_include_each_other_do_not_vanish() {
    screen a.osd 'include b.osd' 'expect HP=37'
    screen b.osd 'include a.osd'
    run 2 osdemu test .
    has err 'includes itself'
}

test_a_script_runs_once_however_it_is_reached() {
    screen t/a.osd 'expect HP=37'
    screen t/.hidden/b.osd 'expect HP=0'
    ln -s .. t/loop
    ln -s t alias
    run 0 osdemu test t ./t/ alias t/a.osd "$PWD/t/a.osd"
    equal "$(results)" t/a.osd
    has err 't/loop: a link to a folder is not searched'
}

test_a_capture_becomes_a_test_in_three_lines() {
    cp "$ROOT"/docs/examples/menu.{sr,vcd} .
    printf 'chip lc74789\ninclude menu.sr\nsnap menu\n' >a.osd
    run 0 osdemu test a.osd --update
    sed -i s/menu.sr/menu.vcd/ a.osd
    run 0 osdemu test a.osd
    osdemu render -q menu.sr --chip lc74789 -o drawn.png
    run 0 osdemu diff a.menu.png drawn.png
}

test_board_options_apply_to_every_test() {
    printf 'print 0 0 "A"\nsnap main\n' >a.osd
    run 0 osdemu test . --chip lc74780 --assume-init --update
    run 1 osdemu test . --chip lc74780 --assume-init --dot-clock 6MHz
    has out 'dot-clock: expected 7 MHz, got 6 MHz'
}

test_a_script_as_windows_saves_it_is_the_same_test() {
    approved a.osd 'snap main ignore row 0'
    sed 's/$/\r/' a.osd | iconv -t UTF-16 >wide
    mv wide a.osd
    run 0 osdemu test .
    has out '1 test: 1 passed'
    lacks out stale
}

test_stale_goldens_are_reported_and_deleted_only_when_asked() {
    approved a.osd 'snap main' 'snap old'
    approved gone.osd 'snap main'
    rm gone.osd
    osdemu render a.osd -o a.photo.png
    cp a.photo.png a.backdrop.png
    cp a.photo.png other.picture.png
    screen a.osd 'snap main' 'video a.backdrop.png'
    run 0 osdemu test . --update
    equal "$(grep -oP '^stale +\K[^:]+' out | xargs)" 'a.old.png a.photo.png gone.main.png'
    run 0 osdemu test . --prune
    equal "$(pngs)" './a.backdrop.png ./a.main.png ./a.photo.png ./other.picture.png'
}

test_a_golden_is_not_stale_because_its_snap_did_not_run() {
    approved a.osd 'snap one' 'snap two'
    approved a.b.osd 'snap one'
    screen a.osd 'snap one' 'snpa two'
    run 2 osdemu test . --prune
    run 2 osdemu test a.osd --prune
    run 0 osdemu test a.b.osd --prune
    run 0 osdemu test . --filter a.b --prune
    osdemu test . --shard 1/2 --prune >out 2>&1 || true
    osdemu test . --shard 2/2 --prune >out 2>&1 || true
    equal "$(pngs)" './a.b.one.png ./a.one.png ./a.two.png'
}

test_filters_take_a_part_of_the_path_or_a_pattern() {
    local name
    for name in menu/main menu/timer play/timer; do screen $name.osd 'expect HP=37'; done
    run 0 osdemu test . --filter menu/
    equal "$(results | xargs)" 'menu/main.osd menu/timer.osd'
    run 0 osdemu test . --filter 'p*tim' --filter main
    equal "$(results | xargs)" 'menu/main.osd play/timer.osd'
}

test_shards_are_disjoint_complete_and_stable() {
    local i
    for i in $(seq 10 39); do screen "t/$i.osd" 'expect HP=37'; done
    for i in 1 2 3; do
        run 0 osdemu test t --shard $i/3
        results >shard$i
    done
    equal "$(sort shard? | xargs)" "$(echo t/*.osd)"
    screen t/00.osd 'expect HP=37'
    mv t moved
    run 0 osdemu test "$PWD/moved" --shard 2/3
    equal "$(results | sed 's|.*/|t/|' | grep -v /00)" "$(cat shard2)"
    run 0 osdemu test moved --shard 1/1000000
    has out '0 tests'
    for i in 0/3 4/3 1/0 3 a/b; do run 2 osdemu test moved --shard $i; done
}

test_the_output_is_the_same_for_any_number_of_jobs() {
    local i
    for i in $(seq 1 12); do screen "$i.osd" "repeat $((2000 / i))" '80 00' 'end' "expect HP=$((31 + i))"; done
    screen 3.osd 'snap main mask'
    run 1 osdemu test . --jobs 1
    mv out one
    run 1 osdemu test . --jobs 7
    same one out
}

test_endless_failures_are_counted_not_listed() {
    screen a.osd 'repeat 150' 'expect HP=0' 'end'
    run 1 osdemu test .
    equal "$(grep -c 'expect failed' out)" 100
    has out '50 more expects failed'
}

# A pass, a failure full of markup whose name would excuse it in TAP, and an error.
awkward_suite() {
    NAME='<img src=x>&"# TODO.osd'
    screen fine.osd 'expect HP=37'
    approved "$NAME" 'snap "<b>]]>"'
    screen "$NAME" 'print 2 2 "<&"' 'snap "<b>]]>"'
    screen $'two\nlines\xff\xef\xbf\xbf.osd' 'what<' 'snap a'
}

test_junit_is_well_formed_and_keeps_text_as_text() {
    need xmllint
    awkward_suite
    run 2 osdemu test . --junit results.xml
    query() { xmllint --xpath "$1" results.xml; }
    equal "$(query 'concat(//testsuite/@tests, //testsuite/@failures, //testsuite/@errors)')" 311
    equal "$(query 'concat(count(//testcase), count(//failure), count(//error))')" 311
    equal "$(query 'string(//testcase[failure]/@name)')" "$NAME"
    query 'string(//failure)' >failure
    has failure 'row 2 column 2: expected "P", got "<"'
}

test_a_report_that_cannot_be_written_stops_the_run_before_it_starts() {
    screen a.osd 'snap main'
    run 2 osdemu test . --update --junit missing/results.xml
    has err 'make the folder first'
    absent a.main.png
}

test_prove_reads_the_tap() {
    need prove
    awkward_suite
    run 2 osdemu test . --tap
    mv out results.tap
    run 1 prove --exec cat results.tap
    has out 'Tests: 3 Failed: 2'
    lacks out 'Parse errors'
}

test_json_keeps_text_as_text() {
    need jq
    awkward_suite
    run 2 osdemu test . --json
    equal "$(jq -c '[.version, .passed, .failed, .errors]' out)" '[1,1,1,1]'
    equal "$(jq -r '.tests[0].script' out)" "$NAME"
    equal "$(jq -r '.tests[0].checks[0].details[1]' out)" 'row 2 column 3: expected "L", got "&"'
    run 2 osdemu test . --json --tap
    has err 'two reports'
}

test_the_html_report_holds_its_three_pictures_and_no_users_markup() {
    awkward_suite
    run 2 osdemu test . --report report.html
    lacks report.html '<img src=x'
    lacks report.html '<b>]]'
    has report.html '&lt;img src=x&gt;&amp;&quot;'
    equal "$(grep -oE '(src|href)="[a-z]*' report.html | xargs -d '\n')" 'src="data src="data src="data'
    local i=0 role
    for role in '' .actual .diff; do
        i=$((i + 1))
        grep -oP 'base64,\K[^"]*' report.html | sed -n ${i}p | base64 -d >embedded
        run 0 osdemu diff embedded "${NAME%.osd}.<b>]]>$role.png"
    done
}

run_tests
