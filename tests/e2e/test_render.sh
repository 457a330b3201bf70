#!/usr/bin/env bash
# `render` as people use it: its moments, its formats, ffmpeg at both ends, and what can go wrong.
. "$(dirname "$0")/lib.sh"

PLAYBACK=$ROOT/docs/examples/lc74780-playback.osd

size() { wc -c <"$1" | tr -d ' '; }
probe() { ffprobe -v error -count_frames -show_entries "stream=$2" -of csv=p=0 "$1"; }
word() { od -An -tu2 -j $((2 * $2)) -N2 "$1" | tr -d ' '; }

# pixel FILE X Y [FRAME]: "R G B"
pixel() {
    ffmpeg -v error -i "$1" -vf "select=eq(n\\,${4:-0}),format=rgb24,crop=1:1:$2:$3" -frames:v 1 \
        -f rawvideo - | od -An -tu1 | xargs
}

near() {
    local -a got want
    read -ra got <<<"$1"
    read -ra want <<<"$2"
    for i in 0 1 2; do
        ((got[i] - want[i] <= $3 && want[i] - got[i] <= $3)) || fail "got '$1', expected '$2'"
    done
}

# Red from the start, green from within field 3, and blue from within field 6.
changing_script() {
    cat >in.osd <<'END'
chip lc74789
video red
set HP=40 VP=10 DSPON=1
print 0 0 "A"
snap first
at 51ms
video green
at 101ms
video blue
END
}

test_each_moment_shows_its_own_picture() {
    need ffmpeg
    changing_script
    run 0 osdemu render in.osd -o end.png
    equal "$(cat err)" ""
    equal "$(probe end.png width,height)" "720,480"
    equal "$(pixel end.png 400 300)" "0 0 255"
    osdemu render in.osd --snap first -o snap.png
    equal "$(pixel snap.png 400 300)" "255 0 0"
    osdemu render in.osd --at 50.5ms -o at.png
    same at.png snap.png
    osdemu render in.osd --field 3 -o frame.png
    equal "$(pixel frame.png 400 300)/$(pixel frame.png 400 301)" "255 0 0/0 255 0"
    osdemu render in.osd --field 3 --view dots -o dots.png
    equal "$(pixel dots.png 300 200)" "0 255 0"
    osdemu render in.osd -o - >piped.png
    same piped.png end.png
}

test_fields_gives_one_numbered_png_for_each() {
    need ffmpeg
    changing_script
    osdemu render in.osd --at 1ms --fields 5 --view dots -o 'a%s%n-%02d.png'
    equal "$(echo a*)" "a%s%n-00.png a%s%n-01.png a%s%n-02.png a%s%n-03.png a%s%n-04.png"
    for n in 0 1 4; do cp "a%s%n-0$n.png" $n.png; done
    equal "$(pixel 0.png 300 200)/$(pixel 1.png 300 200)/$(pixel 4.png 300 200)" \
        "255 0 0/0 255 0/0 0 255"
    osdemu render in.osd --fields 3 -o b.png
    osdemu render in.osd -o still.png
    equal "$(echo b*)" "b-0000.png b-0001.png b-0002.png"
    same b-0000.png still.png
}

test_a_surprising_picture_is_explained() {
    run 0 osdemu render "$PLAYBACK" --video none -o a.png
    has err "no input signal"
    run 0 osdemu render "$PLAYBACK" --crystal 17.734475MHz -o a.png
    has err "crystal mismatch"
    run 0 osdemu render "$ROOT/docs/examples/lc74789-menu.osd" --video bars -o a.png
    has err "internal sync, so the input video is not seen"
}

test_ffmpeg_reads_our_y4m() {
    need ffmpeg
    local facts=width,height,sample_aspect_ratio,field_order,r_frame_rate,nb_read_frames
    osdemu render "$PLAYBACK" --video C04080 --fields 6 -o ntsc.y4m
    equal "$(probe ntsc.y4m $facts)" "720,480,8:9,tt,30000/1001,3"
    near "$(pixel ntsc.y4m 400 200 2)" "192 64 128" 1
    osdemu render "$PLAYBACK" -q --standard pal --view composite --fields 3 -o - >pal.y4m
    equal "$(probe pal.y4m $facts)" "720,576,16:15,tt,25/1,2"
    osdemu render "$PLAYBACK" --view mask --fields 3 -o mask.y4m
    equal "$(probe mask.y4m $facts)" "445,263,1:1,progressive,60000/1001,3"
    printf 'chip lc74789\nset INT=1 NP=PAL NON=1\n' >steady.osd
    osdemu render steady.osd --view dots --fields 2 -o steady.y4m 2>err
    equal "$(probe steady.y4m r_frame_rate)" 15625/313
}

test_a_film_keeps_its_size_when_the_standard_changes() {
    need ffmpeg
    printf 'chip lc74789\nvideo red\nat 30ms\nvideo blue PAL\n' >in.osd
    for view in tv dots; do
        run 0 osdemu render in.osd --view $view --field 0 --fields 4 -o $view.y4m
        has err "is fitted to the film's"
    done
    equal "$(probe tv.y4m height,nb_read_frames)/$(probe dots.y4m height,nb_read_frames)" 480,2/263,4
    near "$(pixel tv.y4m 719 479 1)" "0 0 255" 1
}

test_ffmpeg_feeds_us_its_y4m() {
    need ffmpeg
    local format
    for format in yuv420p yuv422p yuv444p yuv411p yuvj420p yuv420p10le; do
        ffmpeg -v error -f lavfi -i 'color=0xC04080:s=322x242:d=0.1[a];color=0x20A060:s=322x242:d=0.1[b];[a][b]concat' \
            -pix_fmt $format -strict -1 -f yuv4mpegpipe - |
            run 0 osdemu render "$PLAYBACK" --video - --fields 20 -o out.y4m
        has err "<stdin> ends after"
        near "$(pixel out.y4m 400 200 0)" "192 64 128" 4
        near "$(pixel out.y4m 400 200 9)" "32 160 96" 4
    done
}

test_an_odd_sized_picture_is_scaled_and_laid_on_black() {
    need ffmpeg
    ffmpeg -v error -f lavfi -i 'color=white@0.5:s=64x64,format=rgba' -s 33x17 -frames:v 1 in.png
    osdemu render "$PLAYBACK" --video in.png -o out.png
    near "$(pixel out.png 719 479)" "128 128 128" 1
    head -c 60 in.png >short.png
    run 2 osdemu render "$PLAYBACK" --video short.png -o none.png
    has err "short.png: the PNG is damaged"
    absent none.png
}

test_tbc_has_ld_decodes_layout_and_levels() {
    need jq
    printf 'chip lc74760\nset INT=1 PH=blue\n' >in.osd
    osdemu render in.osd --field 5 --fields 6 -o ntsc.tbc 2>err
    equal "$(size ntsc.tbc)" $((6 * 263 * 910 * 2))
    equal "$(jq -c '[.videoParameters[]]' ntsc.tbc.json)" \
        '["NTSC",6,910,263,14318181.818,15360,51200,74,110,134,894]'
    equal "$(jq -c '[.fields[] | [.seqNo, .isFirstField, .fieldPhaseID]] | .[0:5]' ntsc.tbc.json)" \
        '[[1,true,1],[2,false,2],[3,true,3],[4,false,4],[5,true,1]]'
    local line=$((100 * 910))
    near "$(word ntsc.tbc $((line + 10))) $(word ntsc.tbc $((line + 120))) 0" "1024 15360 0" 20
    # The burst is -20 IRE x sin(90 x - 123 + 180 n), and an IRE is 358.4 steps.
    near "$(word ntsc.tbc $((line + 88))) $(word ntsc.tbc $((line + 89))) $(word ntsc.tbc $((line + 910 + 88)))" \
        "21372 19264 9348" 30
    osdemu render "$PLAYBACK" --standard pal -o pal.tbc 2>err
    equal "$(size pal.tbc)" $((2 * 313 * 1135 * 2))
    near "$(word pal.tbc $((100 * 1135 + 10))) $(word pal.tbc $((100 * 1135 + 160))) 0" "256 16384 0" 3
    osdemu render "$PLAYBACK" --standard pal-m -o m.tbc 2>err
    equal "$(jq -c '.videoParameters | [.system, .fieldWidth]' m.tbc.json)" '["PAL-M",909]'
    run 2 osdemu render "$PLAYBACK" --standard secam -o secam.tbc
    has err "write .raw"
    absent secam.tbc
    absent secam.tbc.json
}

test_raw_and_csv_hold_the_same_volts() {
    printf 'chip lc74789\nset INT=1 NP=PAL-N\n' >in.osd
    run 0 osdemu render in.osd -o out.raw
    has err "PAL-N at 14328225 Hz, 917 samples a line"
    equal "$(size out.raw)" $((625 * 917 * 2))
    equal "$(word out.raw $((100 * 917 + 10)))" 8200
    osdemu render in.osd --line 100 -o out.csv 2>err
    equal "$(sed -n '1p;12p' out.csv | xargs)" "time_us,volts 0.6979,0.8200"
    tail -n +2 out.csv | sed 's/.*,0*//; s/\.//' >csv
    od -An -v -w2 -tu2 -j $((2 * 100 * 917)) -N $((2 * 917)) out.raw | tr -d ' ' >raw
    same csv raw
    run 2 osdemu render in.osd --field 0 --fields 2 -o mixed.raw
    has err "changes from NTSC to PAL-N at field 1"
    absent mixed.raw
}

test_vcd_runs_to_the_end_of_the_first_frame_after_the_trace() {
    osdemu render "$PLAYBACK" -o pins.vcd
    has pins.vcd CSYNOUT
    equal "$(grep -m1 '^#' pins.vcd | cut -d' ' -f1)" '#0'
    near "$(tail -n 1 pins.vcd | tr -d '#') 0 0" "66733333 0 0" 1 # two NTSC frames
    # shellcheck disable=SC2002
    cat "$PLAYBACK" | osdemu render - --format vcd -o - >piped.vcd
    same piped.vcd pins.vcd
    osdemu render "$PLAYBACK" --field 4 --fields 2 -o part.vcd
    near "$(grep '^#' part.vcd | sed -n '1p;$p' | cut -d' ' -f1 | tr -d '#' | xargs) 0" \
        "66733333 100100000 0" 1
}

test_bad_usage_names_the_cure_and_writes_nothing() {
    local arguments wanted
    while IFS='|' read -r arguments wanted; do
        # shellcheck disable=SC2086
        run 2 osdemu render "$PLAYBACK" $arguments
        has err "$wanted"
        equal "$(shopt -s dotglob && echo *)" "err out"
    done <<'END'
|add -o
-o a.gif|ffmpeg turns Y4M into GIF
-o a.png --view compsite|did you mean composite
-o a.png --format pgn|did you mean png
-o a.png --video brs|did you mean bars
-o a.png --video gone.y4m|gone.y4m: cannot open it
-o a.png --fields 0|--fields
-o a.png --line 3|only CSV
-o a.raw --view dots|only pictures
-o a.csv --line 263|from 0 to 262
-o - --format tbc|.tbc.json
-o gone/a.png --fields 2|make the folder
END
    run 2 osdemu render - --video - -o a.png <"$PLAYBACK"
    has err "cannot both be standard input"
}

test_an_output_never_replaces_the_video() {
    osdemu render "$PLAYBACK" --fields 2 -o clip.y4m
    cp clip.y4m before.y4m
    run 2 osdemu render "$PLAYBACK" --video clip.y4m -o clip.y4m
    has err "also an input"
    printf 'chip lc74789\nwait 1ms\nvideo clip.y4m\n' >late.osd
    run 2 osdemu render late.osd -o clip.y4m
    has err "also an input"
    same clip.y4m before.y4m
}

test_a_closed_pipe_or_a_full_disk_stops_the_render() {
    { osdemu render "$PLAYBACK" --fields 100000000 -o - 2>err || echo $? >status; } | head -c 100 >start
    equal "$(cat status)" 2
    has err "stopped early"
    echo old >a.tbc
    # shellcheck disable=SC2016 # the inner shell expands it
    run 2 bash -c 'ulimit -f 100; osdemu render "$1" -o a.tbc' - "$PLAYBACK"
    equal "$(cat a.tbc)" old
    absent a.tbc.json
}

test_ctrl_c_leaves_no_broken_file() {
    mkdir films
    mkfifo clip
    echo old >films/a.y4m
    set -m # or the shell would have the job ignore SIGINT
    osdemu render "$PLAYBACK" --video clip --fields 1000 -o films/a.y4m &
    local job=$! status=0
    exec 3>clip
    printf 'YUV4MPEG2 W1 H1 F1:1 Cmono\nFRAME\nA' >&3
    until [ -n "$(find films -name '*.tmp' -size +100k)" ]; do
        kill -0 $job
        sleep 0.05
    done
    kill -INT $job
    wait $job || status=$?
    equal "$status/$(ls -A films)/$(cat films/a.y4m)" 130/a.y4m/old
}

test_progress_shows_only_on_a_terminal() {
    need script
    # The clip's second frame comes late, which makes this a long render.
    cat >slow.sh <<END
{ printf 'YUV4MPEG2 W1 H1 F25:1 Cmono\nFRAME\nA'; sleep 1; printf 'FRAME\nB'; } |
    osdemu render "$PLAYBACK" --video - --field 0 --fields 4 -o a.y4m
END
    bash slow.sh 2>err &
    script -qec "bash slow.sh" log </dev/null >/dev/null
    wait $!
    has log " of 4 ("
    equal "$(cat err)" ""
}

run_tests
