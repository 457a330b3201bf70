#!/usr/bin/env bash
# Pictures, clips and fonts mean here what they mean to the programs that make them.
. "$(dirname "$0")/lib.sh"

echo "chip lc74789" >"$SCRATCH/empty.osd"

# shows VIDEO R G B: the input comes through in that colour, within 3.
shows() {
    osdemu render "$SCRATCH/empty.osd" --video "$1" -o shown.png 2>said
    local got i
    read -ra got < <(convert shown.png -crop 1x1+360+240 -depth 8 rgb:- | od -An -tu1)
    for i in 0 1 2; do
        local want=${*:i+2:1}
        ((got[i] - want <= 3 && want - got[i] <= 3)) || fail "$1 shows ${got[*]}, not ${*:2}"
    done
}

ff() { ffmpeg -nostdin -v error -y "$@"; }

# Runs the ffmpeg command that the last error recommends, on the file $1.
follow_advice() {
    local advice
    advice=$(grep -oP '`ffmpeg -i CLIP \K.*-f yuv4mpegpipe' err)
    # shellcheck disable=SC2086
    ff -i "$1" $advice cured.y4m
}

test_grey_y4m_with_no_range_is_full_range_as_ffmpeg_has_it() {
    need ffmpeg convert
    printf 'YUV4MPEG2 W2 H2 F25:1 Cmono\nFRAME\n\x30\x30\x30\x30' >grey.y4m
    equal "$(ff -i grey.y4m -f rawvideo -pix_fmt rgb24 - | od -An -tu1 -N3 | xargs)" "48 48 48"
    shows grey.y4m 48 48 48
    printf 'YUV4MPEG2 W2 H2 F25:1 Cmono XCOLORRANGE=LIMITED\nFRAME\n\x30\x30\x30\x30' >grey.y4m
    shows grey.y4m 37 37 37
}

test_a_pngs_gamma_is_applied() {
    need convert
    # Linear 64/255, raised to 1/2.2, is 136/255.
    convert -size 4x4 'xc:rgb(64,64,64)' -set gamma 1.0 -define png:include-chunk=none,gAMA PNG24:linear.png
    shows linear.png 136 136 136
    convert -size 4x4 'xc:rgb(64,64,64)' PNG24:usual.png
    shows usual.png 64 64 64
}

test_the_recommended_ffmpeg_line_takes_every_kind_of_input() {
    need ffmpeg convert
    convert -size 64x48 'xc:rgb(200,60,40)' PNG24:flat.png
    convert flat.png flat.gif
    convert flat.png flat.bmp
    ff -i flat.png -pix_fmt yuv420p10le -c:v ffv1 deep.mkv
    ff -i flat.png -pix_fmt yuyv422 -c:v rawvideo packed.avi
    ff -i flat.png -pix_fmt yuvj444p full.jpg
    ff -i flat.png -vf scale=out_color_matrix=bt709 -pix_fmt yuv444p -colorspace bt709 -c:v ffv1 hd.mkv
    local file
    for file in flat.gif flat.bmp deep.mkv packed.avi full.jpg hd.mkv; do
        run 2 osdemu render "$SCRATCH/empty.osd" --video $file -o a.png
        follow_advice $file
        shows cured.y4m 200 60 40
    done
}

test_the_advice_for_too_fast_a_clip_cures_it() {
    need ffmpeg convert
    ff -f lavfi -i color=0xC83C28:s=16x16:r=2000:d=0.1 -pix_fmt yuv444p fast.y4m
    run 2 osdemu render "$SCRATCH/empty.osd" --video fast.y4m -o a.png
    has err "over the limit of 1000 a second"
    follow_advice fast.y4m
    shows cured.y4m 200 60 40
}

test_numbered_pngs_make_a_4_to_3_film_as_advised() {
    need ffmpeg ffprobe
    run 0 osdemu render "$ROOT/docs/examples/lc74789-menu.osd" --fields 2 -o 'f-%d.png'
    has err "give ffmpeg -aspect 4:3"
    ff -i 'f-%d.png' -aspect 4:3 -c:v ffv1 film.mkv
    equal "$(ffprobe -v error -show_entries stream=display_aspect_ratio -of csv=p=0 film.mkv)" 4:3
}

# bdf SIZE_LINE ROWS...: a font whose A is 4 dots by 3.
bdf() {
    printf '%s\n' "STARTFONT 2.3" "$1" "FONTBOUNDINGBOX 4 3 0 0" "CHARS 1" "STARTCHAR A" "ENCODING 65" \
        "BBX 4 3 0 0" BITMAP "${@:2}" ENDCHAR ENDFONT >a.bdf
    osdemu font convert -q a.bdf -o a.font
}

test_a_bdf_font_with_greys_gives_the_dots_that_are_half_on() {
    bdf "SIZE 4 75 75" F0 90 60
    mv a.font plain.font
    has plain.font "#..#"
    bdf "SIZE 4 75 75 2" FA 96 2D
    same a.font plain.font
    bdf "SIZE 4 75 75 4" F98F 8079 1FF0
    same a.font plain.font
    bdf $'SIZE 4 75 75\nBITS_PER_PIXEL 8' FFFF8080 FF7F00FF 00C0C000
    same a.font plain.font
}

run_tests
