#include "core/pins.h"

#include "core/chip.h"
#include "core/clocks.h"
#include "core/memory.h"
#include "core/raster.h"
#include "core/render.h"
#include "core/style.h"
#include "core/sync.h"

typedef struct probe {
    const osd_state *state;
    const osd_font *font;
    int64_t until_ps;
} probe;

static void changes_at(probe *at, int64_t time_ps) {
    if (time_ps > at->state->now_ps && time_ps < at->until_ps) {
        at->until_ps = time_ps;
    }
}

static bool during(probe *at, int64_t start_ps, int64_t length_ps) {
    changes_at(at, start_ps);
    changes_at(at, start_ps + length_ps);
    return at->state->now_ps >= start_ps && at->state->now_ps < start_ps + length_ps;
}

static bool clock_high(probe *at, uint32_t hz) {
    const int64_t half_ps = (OSD_SECOND + hz) / (2 * (int64_t)hz);
    const int64_t halves = at->state->now_ps / half_ps;
    changes_at(at, (halves + 1) * half_ps);
    return halves % 2 != 0;
}

static bool in_pulse(probe *at, const osd_scan *scan, osd_pulse pulse, int64_t start_ps) {
    return during(at, start_ps, osd_pulse_ns(scan, pulse) * OSD_NS);
}

static bool in_raster_sync(probe *at) {
    const osd_raster *raster = &at->state->raster;
    const osd_scan *scan = osd_raster_standard(at->state)->scan;
    bool low = false;
    for (unsigned half = 0; half < 2; half++) {
        low |= in_pulse(
            at, scan,
            osd_pulse_at(scan, raster->interlaced, raster->field, 2U * raster->line + half),
            raster->line_start_ps + (int64_t)half * at->state->geometry.line_ps / 2);
    }
    return low;
}

/* An input of another standard, which the raster does not follow, has run freely since time 0. */
static bool in_free_sync(probe *at, const osd_standard_info *standard) {
    const osd_scan *scan = standard->scan;
    const int64_t half_ps =
        OSD_SECOND * standard->clocks_per_line / (2 * (int64_t)osd_standard_clock_hz(standard));
    const int64_t halves = at->state->now_ps / half_ps;
    const unsigned in_frame = (unsigned)(halves % (2 * scan->frame_lines));
    const bool odd = in_frame > scan->frame_lines;
    changes_at(at, (halves + 1) * half_ps);
    return in_pulse(
        at, scan, osd_pulse_at(scan, true, odd, odd ? in_frame - scan->frame_lines - 1 : in_frame),
        halves * half_ps);
}

static bool in_input_sync(probe *at) {
    const osd_state *state = at->state;
    const osd_sync *sync = &state->sync;
    if (sync->syncin_driven) {
        return osd_input_high(state, OSD_PIN_SYNCIN) == (state->reg[OSD_REG_HSYSEL] != 0);
    }
    if (!sync->present) {
        return false;
    }
    return sync->signal == OSD_OWN_STANDARD || sync->signal == state->raster.standard
               ? in_raster_sync(at)
               : in_free_sync(at, osd_standard_of((osd_standard)sync->signal));
}

static bool in_afc_pulse(probe *at) {
    return in_pulse(at, osd_raster_standard(at->state)->scan, OSD_PULSE_HSYNC,
                    at->state->raster.line_start_ps + osd_afc_error_ps(at->state));
}

/* Reading v-output: it lags the broad pulses by the separation period, and VMASK starts with it. */
static bool in_v(probe *at, unsigned half_lines) {
    const osd_state *state = at->state;
    const osd_raster *raster = &state->raster;
    const osd_scan *scan = osd_raster_standard(state)->scan;
    const int64_t line_ps = state->geometry.line_ps;
    if (raster->genlocked && !state->sync.present) {
        return false;
    }
    bool low = false;
    for (int64_t next = 0; next < 2; next++) { /* an odd field's V can start in the field before */
        const int64_t halves = 2 * (next * state->geometry.lines + scan->broad_line) -
                               (raster->interlaced ? (raster->field + next) & 1 : 0);
        low |=
            during(at, raster->field_start_ps + halves * line_ps / 2 + osd_v_separation_ps(state),
                   half_lines * line_ps / 2);
    }
    return low;
}

static uint8_t present_ink(probe *at) {
    const osd_state *state = at->state;
    const osd_raster *raster = &state->raster;
    if (at->font == NULL || raster->dot == 0) {
        return OSD_INK_BLANK;
    }
    uint8_t ink[OSD_MAX_DOTS];
    const unsigned dot = raster->dot - 1U;
    osd_render_span(state, at->font, ink, dot, state->geometry.dots);
    unsigned next = dot + 1;
    while (next < state->geometry.dots && ink[next] == ink[dot]) {
        next++;
    }
    if (next < state->geometry.dots) {
        changes_at(at, osd_raster_dot_start_ps(state, next));
    }
    return ink[dot];
}

/* Reading chablk-levels: high for a character dot, middle for a frame dot. */
static osd_level key_level(uint8_t ink) {
    return osd_ink_is_character(ink) ? OSD_HIGH : osd_ink_is_frame(ink) ? OSD_MIDDLE : OSD_LOW;
}

static bool signal_high(probe *at, osd_signal signal) {
    const osd_state *state = at->state;
    switch (signal) {
    case OSD_SIGNAL_CSYNC: /* Reading sync-polarity: sync outputs are active low. */
        return osd_crystal_stopped(state) || !in_raster_sync(at);
    case OSD_SIGNAL_SEPARATED:
        return !in_input_sync(at);
    case OSD_SIGNAL_AFC_H:
        return !in_afc_pulse(at);
    case OSD_SIGNAL_V:
        return !in_v(at, osd_raster_standard(state)->scan->broad_pulses);
    case OSD_SIGNAL_V_MASK:
        return !in_v(at, 2 * osd_v_mask_lines(state));
    case OSD_SIGNAL_AFC_MATCH:
        return in_afc_pulse(at) == in_input_sync(at);
    case OSD_SIGNAL_JUDGEMENT:
        return osd_sync_judgement(state, &at->until_ps);
    case OSD_SIGNAL_INTERNAL:
        return !state->raster.genlocked;
    case OSD_SIGNAL_CHARACTER:
        return osd_ink_is_character(present_ink(at));
    case OSD_SIGNAL_FRAME:
        return osd_ink_is_frame(present_ink(at));
    case OSD_SIGNAL_KEY:
        return key_level(present_ink(at)) != OSD_LOW;
    case OSD_SIGNAL_CVCR:
        return (present_ink(at) & OSD_INK_CVCR) != 0;
    case OSD_SIGNAL_HALFTONE:
        return osd_in_halftone_row(state);
    case OSD_SIGNAL_TEXT_ROWS: /* Reading st-pulse: high in the lines that hold text rows. */
        return state->raster.row < osd_rows_shown(state);
    case OSD_SIGNAL_CRYSTAL:
        return clock_high(at, osd_fitted_crystal_hz(state));
    case OSD_SIGNAL_LC_OSCILLATOR:
        return clock_high(at, osd_lc_oscillator_hz(state));
    default:
        return signal == OSD_SIGNAL_HIGH;
    }
}

static osd_level level_of(probe *at, osd_pin pin) {
    const uint16_t *reg = at->state->reg;
    const osd_route *route = osd_route_of(osd_part_of(at->state), reg, pin);
    if (route == NULL) {
        return pin <= OSD_PIN_VSYNC && osd_input_high(at->state, pin) ? OSD_HIGH : OSD_LOW;
    }
    if (route->signal == OSD_SIGNAL_KEY_3) {
        /* Reading key-needs-blk: with BLK=00 the blanking signal stays inactive. */
        return reg[OSD_REG_BLK] != 0 ? key_level(present_ink(at)) : OSD_LOW;
    }
    return signal_high(at, route->signal) != osd_route_inverts(route, reg) ? OSD_HIGH : OSD_LOW;
}

void osd_sample_pins(const osd_chip *chip, const osd_font *font, osd_pin_sample *sample) {
    /* A copy steps just into the present dot, so that a line that starts now has its settings. */
    osd_state state = *osd_peek(chip);
    const int64_t now_ps = state.now_ps;
    osd_advance(&state, NULL, now_ps);
    if (now_ps + 1 < osd_raster_line_end_ps(&state)) {
        osd_raster_run(&state, NULL, now_ps + 1);
    }
    /* Reading mute-and-key: mute acts on CVOUT alone, so the key pins go on. */
    state.style.flat = !state.raster.internal && !state.sync.present;

    probe at = {&state, font, OSD_NEVER_PS};
    changes_at(&at, state.raster.line_start_ps);
    changes_at(&at, osd_raster_line_end_ps(&state));
    changes_at(&at, osd_erase_next_ps(&state));
    changes_at(&at, osd_sync_next_ps(&state));
    for (unsigned pin = 0; pin < OSD_PIN_LIMIT; pin++) {
        sample->level[pin] = OSD_NO_PIN;
    }
    for (const osd_part_pin *entry = osd_part_of(&state)->pins; entry->name != NULL; entry++) {
        if (entry->kind != OSD_PIN_IS_ANALOGUE && osd_holds(state.reg, entry->fitted)) {
            sample->level[entry->pin] = (int8_t)level_of(&at, entry->pin);
        }
    }
    sample->until_ps = at.until_ps;
}

osd_level osd_get_pin(const osd_chip *chip, const osd_font *font, osd_pin pin) {
    osd_pin_sample sample;
    osd_sample_pins(chip, font, &sample);
    return (unsigned)pin < OSD_PIN_LIMIT ? (osd_level)sample.level[pin] : OSD_NO_PIN;
}
