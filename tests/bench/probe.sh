#!/usr/bin/env bash
# Measures the probe on pretend chips: probe.sh [FIRST_SEED LAST_SEED]. A seed picks the part, its
# standard, font, readings and dot clock, which is from SLOWEST_KHZ to SPAN_KHZ more. SPOIL holds
# other settings for the grabs, such as "720 576 1.2 70 0.3". docs/guide-probe.md has the results.
. "$(dirname "$0")/../e2e/lib.sh"
. "$ROOT/tests/e2e/grabs.sh"
. "$ROOT/tests/e2e/probe.sh"
need convert ffmpeg
tools=(convert ffmpeg)
standards=(PAL NTSC)
TIMEFORMAT='%U %S'

for seed in $(seq "${1:-1}" "${2:-32}"); do
    part=${PARTS[(seed + seed / 8) % 8]} standard=${standards[seed / 3 % 2]}
    [ "$part" != lc7475 ] || standard=PAL
    rm -rf probe
    osdemu probe write "$part" probe --standard "$standard" >/dev/null
    make_board "$part" "$seed"
    # shellcheck disable=SC2086 # the settings are several words
    grab_screens probe "${tools[seed / 2 % 2]}" "$seed" ${SPOIL:-}
    seconds=$({ time osdemu probe read probe >report 2>err; } 2>&1)
    touch probe/chip.osd probe/chip.font
    readings_of probe >found
    glyphs=$(glyphs_of "$part")
    echo "$seed $part $standard $seconds $((glyphs * 216)) $(wrong_dots probe "$glyphs")" \
        "$(grep -cvxFf truth found) $(grep -v ^blink truth | grep -cvxFf found)" \
        "$(grep -v ^blink truth | grep -vxFf found | xargs) $(grep -h 'unreadable:' report err | xargs -0)"
done | tee >(cat >&2) | awk '
    !/^[0-9]/ { next }
    { rounds++; right = 100 * (1 - $7 / $6); good += right >= 99.9; perfect += $7 == 0
      worst = rounds == 1 || right < worst ? right : worst; wrong += $8; missed += $9
      slowest = $4 + $5 > slowest ? $4 + $5 : slowest }
    END { printf "%d chips: %d fonts perfect, %d at 99.9%% or more, the worst %.3f%%\n", rounds, perfect, good, worst
          printf "%d readings wrong, %d not found; CPU %.1f s at most\n", wrong, missed, slowest }'
