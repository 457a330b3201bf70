#!/usr/bin/env bash
# Measures `font learn` on random chips, screens and fonts: grabs.sh [FIRST_SEED LAST_SEED [harsh]].
# Each seed also tries two grabs that must be refused, unless OTHERS is empty. docs/grabs.md has
# the results.
. "$(dirname "$0")/../e2e/lib.sh"
. "$ROOT/tests/e2e/grabs.sh"
need convert ffmpeg
kinds=(bold thin small mirrored)
tools=(convert ffmpeg)
sizes=("720 480" "720 576" "768 576" "1280 720" "512 384" "1920 1080" "640 480")
TIMEFORMAT='%U %S'

# grab SCRIPT OUT
grab() {
    osdemu render -q "$1" --font true.font --view composite -o clean.png 2>/dev/null
    # shellcheck disable=SC2086 # the settings are several words
    spoil "$tool" "$seed" clean.png "$2" $settings
}

learn() {
    rm -f learnt.font
    osdemu font learn screen.osd "$1" -o learnt.font --picture none >report 2>err
}

for seed in $(seq "${1:-1}" "${2:-40}"); do
    kind=${kinds[seed % 4]} tool=${tools[seed / 4 % 2]} settings=
    [ -z "${3:-}" ] || settings="${sizes[seed % 7]} 1.$((seed % 3 * 2)) $((55 + seed % 5 * 8)) 0.$((seed % 6))"
    make_font "$seed" "$kind" >true.font
    make_screen "$seed" "$seed" >screen.osd
    make_screen "$seed" $((seed + 1000)) >text.osd
    make_screen $((seed + 1000)) "$seed" >layout.osd
    passed=0
    for other in ${OTHERS-text layout}; do
        grab "$other.osd" other.jpg
        ! learn other.jpg || passed=$((passed + 1))
    done
    grab screen.osd grab.jpg
    seconds=$({ time learn grab.jpg; } 2>&1)
    result=refused
    [ ! -e learnt.font ] || result=$(score true.font learnt.font report)
    echo "$seed $kind $tool $passed $seconds $result"
done | tee >(cat >&2) | awk '
    { passed += $4; seconds = $5 + $6; slowest = seconds > slowest ? seconds : slowest; all += seconds }
    $7 == "refused" { refused++; next }
    { right = 100 * (1 - $8 / $7)
      dots += $7; wrong += $8; perfect += $8 == 0; good += right >= 99.7; placed += $8 == $9
      worst = !worst || right < worst ? right : worst; bad += $10; silent += $11; doubted += $12 }
    END { printf "%d grabs: %d refused, %d perfect, %d at 99.7%% or more, the worst %.2f%%; %.3f%% of all dots\n",
              NR, refused, perfect, good, worst, 100 * (1 - wrong / dots)
          printf "%d in their true place; %d glyphs, %d called unsure; %d wrong, %d of them not called unsure\n",
              placed, dots / 216, doubted, bad, silent
          printf "%d wrong grabs passed; CPU %.1f s on average, %.1f s at most\n", passed, all / NR, slowest }'
