#!/usr/bin/env bash
# Captures as a user meets them: through `channels`, pipes, other tools' exports and the limits.
source "$(dirname "$0")/lib.sh"
EXAMPLES=$ROOT/docs/examples

tiny_dump() {
    cat <<'END'
$timescale 1 us $end
$var wire 1 ! CS# $end $var wire 1 " CLK $end $var wire 1 # MOSI $end $var wire 2 $ LED $end
$enddefinitions $end
#100 1! 1" 0# b00 $
#102 0! #104 0" #106 1" b10 $ #110 1! #600
END
}

test_channels_lists_format_length_edges_and_roles() {
    tiny_dump >in.vcd
    run 0 osdemu channels in.vcd
    tr -s ' ' <out >table
    has table "format VCD"
    has table "start 0.000100000 s"
    has table "length 500 us"
    has table "resolution 2 us (inferred)"
    has table "0 CS# high 2 CS (by name)"
    has table "2 MOSI low 0 SIN (by name)"
    has table "3 LED[1] low 1"
}

test_channels_as_json() {
    need jq
    tiny_dump | run 0 osdemu channels --json - --sin 'LED[1]'
    equal "$(jq -c '[.format, .length_s, .bus_found, (.channels[4] | .name, .edges, .role, .evidence)]' out)" \
        '["VCD",0.0005,true,"LED[1]",1,"SIN","option"]'
}

test_channels_says_that_a_script_is_no_capture() {
    run 2 osdemu channels "$EXAMPLES/lc74789-menu.osd"
    has err "this is not a capture"
}

test_an_empty_export_is_not_taken_for_an_empty_script() {
    : >in.csv
    run 2 osdemu text in.csv --chip lc74789
    has err "in.csv: the file is empty"
}

same_words() {
    run 0 osdemu decode --bytes "$@"
    same out expected
}

test_pipes_and_utf16_give_the_same_words() {
    osdemu decode --bytes "$EXAMPLES/lc74789-menu.osd" >expected
    osdemu convert "$EXAMPLES/lc74789-menu.osd" -o in.vcd
    osdemu convert "$EXAMPLES/lc74789-menu.osd" -o in.sr
    # shellcheck disable=SC2002 # a pipe cannot seek
    cat in.sr | same_words -
    sed 's/ SCLK / D1 /; s/ CS / D0 /; s/ SIN / D2 /' in.vcd | same_words -
    has err "by behaviour"
    sed 's/$/\r/' in.vcd | iconv -t UTF-16 | same_words -
}

test_a_pipe_that_pauses_after_its_channel_names_is_still_a_table() {
    { echo D0,D1,D2 && sleep 0.3 && printf '1,1,0\n0,1,0\n'; } |
        run 0 osdemu channels - --sample-rate 1MHz
    has out "CSV"
}

test_each_export_of_sigrok_cli_gives_the_same_words() {
    need sigrok-cli
    osdemu decode --bytes "$EXAMPLES/lc74789-menu.osd" >expected
    osdemu convert "$EXAMPLES/lc74789-menu.osd" -o in.sr
    local format
    for format in vcd srzip csv csv:label=channel csv:label=off csv:time=true \
        csv:time=true:label=channel; do
        rm -f export
        sigrok-cli -i in.sr -O "$format" -o export
        same_words export
    done
}

test_each_decoder_text_of_sigrok_cli_gives_the_same_words() {
    need sigrok-cli
    osdemu decode --bytes "$EXAMPLES/lc74789-menu.osd" >expected
    osdemu convert "$EXAMPLES/lc74789-menu.osd" -o in.sr
    local spi=spi:cs=CS:clk=SCLK:mosi=SIN:cpol=1:cpha=1 lanes rows
    for lanes in "" :miso=CS; do
        for rows in "" "-A spi=mosi-transfer:miso-transfer" --protocol-decoder-samplenum \
            "-A spi=mosi-data:miso-data:mosi-transfer:miso-transfer --protocol-decoder-samplenum"; do
            # shellcheck disable=SC2086 # several arguments
            sigrok-cli -i in.sr -P "$spi$lanes:bitorder=lsb-first" $rows | same_words -
        done
    done
    sigrok-cli -i in.sr -P "$spi" -A spi=mosi-transfer >msb.txt
    same_words msb.txt --bit-order msb
    run 0 osdemu text msb.txt --chip lc74789
    has err "--bit-order msb"
}

# The words of the example, as a script, a dump, a session, UTF-16 and a decoder's text.
make_traces() {
    cp "$EXAMPLES/lc74789-menu.osd" script.osd
    osdemu decode --bytes script.osd | tee dump.txt >expected
    osdemu convert script.osd -o in.vcd
    osdemu convert script.osd -o in.sr
    iconv -t UTF-16 in.vcd >wide.vcd
    sed 's/ SCLK / D1 /; s/ CS / D0 /; s/ SIN / D2 /' in.vcd >unnamed.vcd
    grep '^[0-9A-F]' expected | sed 's/^/spi-1: /' >words.txt
}

zip_up() { cmake -E tar cf "$1" --format=zip "${@:2}"; }

test_packed_traces_give_the_same_words_from_a_file_a_pipe_and_an_include() {
    make_traces
    local file packed
    for file in script.osd dump.txt in.vcd in.sr wide.vcd unnamed.vcd words.txt; do
        gzip -c "$file" >in.gz
        zip_up in.zip "$file"
        for packed in in.gz in.zip; do
            same_words "$packed" --chip lc74789
            # shellcheck disable=SC2002 # a pipe cannot seek
            cat "$packed" | same_words - --chip lc74789
            printf 'chip lc74789\ninclude %s\n' "$packed" >outer.osd
            same_words outer.osd
        done
    done
    { head -n 100 in.vcd | gzip && tail -n +101 in.vcd | gzip; } | same_words -
    zip_up in.zip in.vcd dump.txt
    same_words in.zip
    zip_up in.zip in.vcd in.sr
    run 2 osdemu text in.zip
    has err "holds in.vcd, in.sr"
}

test_a_packed_file_that_is_cut_or_damaged_says_so() {
    make_traces
    gzip -c in.vcd >whole.gz
    head -c "$(($(wc -c <whole.gz) * 2 / 3))" whole.gz >cut.gz
    run 0 osdemu text cut.gz --chip lc74789
    has err "cut short"
    gzip -c script.osd | head -c -9 >cut.gz
    run 2 osdemu text cut.gz
    has err "the packed file is cut short"
    { head -c -8 whole.gz && printf 12345678; } >bad.gz
    run 2 osdemu text bad.gz --chip lc74789
    has err "the gzip data is damaged"
    gzip <whole.gz | gzip | gzip | gzip | run 2 osdemu text -
    has err "packed over and over"
}

# Tektronix's layout. The fourth channel is not connected, and shows only noise.
test_a_scopes_file_for_each_channel_opens_from_a_folder_or_a_zip() {
    mkdir scope
    echo "C1 00" >expected
    local channel
    for channel in 1 2 3 4; do
        awk -v c="$channel" 'BEGIN { for (t = 0; t < 80; t++) {
            bit = int((t - 8) / 4); sending = t >= 8 && t < 72
            high = c == 1 ? t < 4 || t > 75 : c == 2 ? !sending || t % 4 > 1 : c == 3 && (bit == 0 || bit == 6 || bit == 7)
            printf "%s,,%.9f,%.2f,\r\n", t ? "," : "Record Length,80", (t - 9) / 1e6, 5 * high + t % 3 / 50
        } }' >"scope/F0000CH$channel.CSV"
    done
    osdemu decode --bytes expected --chip lc74789 >words
    mv words expected
    same_words scope --chip lc74789 --cs CH1 --sclk CH2 --sin CH3
    run 0 osdemu channels scope --cs CH1 --sclk CH2 --sin CH3
    grep -Eq 'CH4 +low +0' out || fail "$(cat out)"
    zip_up scope.zip scope
    gzip scope/*
    same_words scope.zip --chip lc74789 --cs CH1 --sclk CH2 --sin CH3
    same_words scope --chip lc74789 --cs CH1 --sclk CH2 --sin CH3
    run 2 osdemu text scope/F0000CH1.CSV.gz --chip lc74789
    has err "name their folder"
}

# 6 ms are 94 lines. The sync pulse comes 1 ms, or 15 lines, before that, in the field's first few.
test_vsync_moves_the_fields() {
    need jq
    tiny_dump | sed 's/#600$/#5100 b11 $ #5300 b10 $ #6100/' >in.vcd
    run 0 osdemu state --json --chip lc74789 in.vcd --at 6100us
    local free
    free=$(jq .raster.line out)
    run 0 osdemu state --json --chip lc74789 in.vcd --at 6100us --vsync 'LED[0]'
    equal "$free" 94
    jq -e '.raster.line >= 15 and .raster.line <= 22' out >/dev/null || fail "$(jq .raster out)"
}

test_a_folder_with_a_csv_export_opens() {
    mkdir export empty
    printf 'Time [s],CS,CLK,MOSI\n0.0,1,1,1\n0.5,1,0,1\n' >export/digital.csv
    run 0 osdemu channels export
    has out "500 ms"
    run 2 osdemu channels empty
    has err "neither digital_N.bin nor digital.csv"
}

# capped KIB COMMAND...: the sanitizers reserve far more address space than any cap.
capped() { (sanitized || ulimit -v "$1" && timeout 20 "${@:2}"); }

test_input_past_a_limit_is_refused() {
    { tiny_dump && head -c 3000000 /dev/zero | tr '\0' 1; } >word.vcd
    run 2 capped 524288 osdemu channels word.vcd
    has err "word.vcd:6: one item is longer than"
    seq 250000 | sed "s/.*/\$var wire 1 & n& \$end/" >wide.vcd
    run 2 capped 524288 osdemu channels wide.vcd
    has err "over 200000"
    { seq -s , 0 1100 | sed 's/^0/Time [s]/' && seq -s , 0 1100 | sed 's/,[0-9]*/,1/g'; } >wide.csv
    run 2 capped 524288 osdemu channels wide.csv
    has err "over 1024 columns"
}

test_a_capture_larger_than_memory_streams_through() {
    { echo '; Samplerate: 1 MHz' && echo CS,CLK,MOSI && { yes 1,1,0 || true; } | head -n 15000000; } |
        run 0 capped 65536 osdemu channels -
    has out "15 s"
}

test_gzip_streams_in_constant_memory() {
    { echo '; Samplerate: 1 MHz' && echo CS,CLK,MOSI && { yes 1,1,0 || true; } | head -n 15000000; } |
        gzip -1 >big.gz
    run 0 capped 65536 osdemu channels big.gz
    has out "15 s"
}

run_tests
