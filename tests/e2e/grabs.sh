# shellcheck shell=bash
# Makes fonts, screens and spoilt pictures from a seed, and scores a font that was learnt.

# The same numbers from every awk.
AWK_RANDOM='function random(n) { state = (state * 16807 + 11) % 2147483647; return int(state / 7) % n }
function start(seed) { state = seed * 7919 + 13; random(2); random(2); random(2) }'

# make_font SEED KIND: `bold` and `thin` have random strokes of two dots and of one, `small` has
# thin ones in a box of 7 by 11, and `mirrored` is the built-in font flipped and shuffled.
make_font() {
    osdemu font convert builtin -o - | awk -v seed="$1" -v kind="$2" "$AWK_RANDOM"'
    function stroke(x0, y0, x1, y1,   i, x, y) {
        for (i = 0; i <= 32; i++) {
            x = int(x0 + (x1 - x0) * i / 32 + 0.5); y = int(y0 + (y1 - y0) * i / 32 + 0.5)
            dot[x, y] = dot[x + bold, y] = dot[x, y + bold] = dot[x + bold, y + bold] = 1
        }
    }
    /^glyph/ { code = glyphs++; y = 0 }
    /^[.#]/ { old[code, y++] = $0 }
    END {
        start(seed); bold = kind == "bold"
        split(kind == "small" ? "2 5 8" : bold ? "1 5 9" : "1 5 10", xs)
        split(kind == "small" ? "3 5 8 11 13" : bold ? "1 4 8 12 15" : "1 4 8 12 16", ys)
        for (code = 0; code < 256; code++) {
            split("", dot)
            for (n = 3 + random(3); n > 0; n--) {
                x = xs[1 + random(3)]; y = ys[1 + random(5)]; way = random(5)
                stroke(x, y, way < 2 ? x : xs[1 + random(3)], way == 2 || way == 3 ? y : ys[1 + random(5)])
            }
            printf "glyph %02X\n", code
            for (y = 0; y < 18; y++) {
                row = ""
                for (x = 0; x < 12; x++)
                    row = row (code == 32 ? "." : kind == "mirrored" ? substr(old[33 + (code * 37 + seed) % 93, y], 12 - x, 1) \
                               : (x, y) in dot ? "#" : ".")
                print row
            }
        }
    }'
}

# make_screen SEED TEXT_SEED: a script. The first seed picks the part, its settings and the layout.
make_screen() {
    awk -v seed="$1" -v text_seed="$2" "$AWK_RANDOM"'
    BEGIN {
        start(text_seed)
        for (i = 0; i < 300; i++) text[i] = sprintf("\\x%02X", 1 + random(1 + random(90)))
        start(seed)
        split("lc74789 lc74780 lc74763 lc74760 lc7475", chips); chip = chips[1 + random(5)]
        afc = chip ~ /7476/; old = chip == "lc7475"
        print "chip " chip
        if (!afc) print "dot-clock " 6600 + random(1500) "kHz"
        split("card bars 336699 card", videos); print "video " videos[1 + random(4)]
        pal = random(2)
        if (afc && pal) print "pin 525_625=1 NTSC_PAL=1 358_443=1"
        if (old) for (i = 0; i < 7; i++) print "print " i " 0 \"                        \""
        else print "set RAMERS=1\nwait 1ms"
        if (chip == "lc74789") print "set NP=" (pal ? "PAL" : "NTSC")
        if (chip ~ /7478/) print "set FS=1 HP=" 26 + random(10) " VP=" 3 + random(5)
        if (afc) print "set HP=" 10 + random(20) " VP=" 6 + random(10)
        if (old) print "set HP=" 14 + random(4) " VP=" 8 + random(5)
        print "set " (old ? "EXT=" : "INT=") random(2) " BLK=" substr("222231", 1 + random(6), 1)
        big = random(4) == 0 && !afc; reversed = !old && random(3) == 0
        if (big) print old ? "set HSZ1=1 VSZ1=1" : "set HS1=1 VS1=1"
        if (reversed && !afc) print "set RV=1"
        fill = 2 + random(9); rows = old ? 7 : 11
        for (row = 0; row < rows; row++) {
            if (row != 0 && row != 3 && random(10) >= fill) continue
            end = big && row == 0 ? 11 : 23
            for (column = random(5); column < end - 2; column += length(word) / 4 + 1 + random(4)) {
                word = ""
                for (n = 2 + random(7); n > 0 && column + length(word) / 4 < end; n--) word = word text[used++]
                print "print " row " " column " \"" word "\"" (reversed && random(5) == 0 ? " reverse" : "")
            }
        }
        print "set DSPON=1"
    }'
}

# spoil TOOL SEED IN OUT [WIDTH HEIGHT BLUR QUALITY LEAN]: scales, shifts, blurs, adds noise (about
# 5 of 255) and saves a JPEG. The lean, in degrees, needs ImageMagick.
spoil() {
    local width=${5:-640} height=${6:-480} blur=${7:-0.9} quality=${8:-80} lean=${9:-0}
    local x=$(($2 * 7 % 19 - 9)) y=$(($2 * 5 % 13 - 6))
    if [ "$1" = convert ]; then
        convert "$3" -resize "${width}x$height!" -distort SRT "0,0 1 $lean $x.$(($2 % 10)),$y.$(($2 % 7))" \
            -gaussian-blur "0x$blur" -seed "$2" -attenuate 0.4 +noise Gaussian -quality "$quality" "$4"
    else
        ffmpeg -v error -y -i "$3" -vf "scale=$width:$height,format=yuv444p,pad=iw+32:ih+32:16:16,
            crop=$width:$height:16+$x:16+$y,gblur=sigma=$blur:steps=3,noise=alls=9:all_seed=$2" \
            -pix_fmt yuvj420p -q:v $(((100 - quality) / 4)) "$4"
    fi
}

# score TRUE.font LEARNT.font REPORT: prints the dots of the learnt glyphs; how many are wrong after
# the best common shift, and with none; the wrong glyphs; those of them not called unsure; and all
# that were.
score() {
    awk '
    FNR == 1 { file++ }
    file < 3 && /^glyph/ { code = $2; y = 0 }
    file < 3 && /^[.#]/ { for (x = 0; x < 12; x++) if (substr($0, x + 1, 1) == "#") dot[file, code, x, y]; y++ }
    file == 3 && /^learnt/ { for (i = 4; i <= NF; i++) learnt[$i] }
    file == 3 && /^unsure/ { for (i = 2; $i !~ /^\(/; i++) { unsure[$i]; doubted++ } }
    function wrong(dx, dy,   key, p, sum) {
        split("", bad)
        for (key in used) {
            split(key, p, SUBSEP)
            if (!((3 - p[1], p[2], p[3] + (p[1] == 1 ? dx : -dx), p[4] + (p[1] == 1 ? dy : -dy)) in dot)) { sum++; bad[p[2]] }
        }
        return sum + 0
    }
    END {
        for (key in dot) { split(key, p, SUBSEP); if (p[2] in learnt) used[key] }
        for (code in learnt) dots += 216
        best = plain = wrong(0, 0)
        for (dx = -3; dx <= 3; dx++) for (dy = -3; dy <= 3 && best > dots / 200; dy++)
            if ((n = wrong(dx, dy)) < best) { best = n; bx = dx; by = dy }
        wrong(bx, by)
        for (code in bad) { glyphs++; silent += !(code in unsure) }
        print dots + 0, best, plain, glyphs + 0, silent + 0, doubted + 0
    }' "$@"
}

# real_grab FOLDER NAME FONT: writes NAME.osd and NAME.font for a grab of a MAX7456, whose text is
# in NAME.txt. A space there is a cell that the trace never writes.
real_grab() {
    osdemu font convert -q "$1/$3.mcm" -o "$2.font"
    awk 'BEGIN { print "chip lc74789\nset FS=1 HP=30 VP=4 BLK=2 DSPON=1" }
    { for (at = 0; match(substr($0, at + 1), /[^ ]+/); at += RSTART + RLENGTH - 1)
        print "print " NR - 1 " " at + RSTART - 1 " \"" substr($0, at + RSTART, RLENGTH) "\"" }' \
        "$1/$2.txt" >"$2.osd"
}
