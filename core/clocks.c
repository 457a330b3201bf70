#include "core/clocks.h"

#include "core/bytes.h"

enum {
    DEFAULT_LC_HZ = 7000000,
    /* Crystals are named to four digits or so. The nearest two standards are 700 ppm apart. */
    SAME_CRYSTAL_PPM = 300
};

unsigned osd_standard_index(const osd_state *state) {
    const osd_part *part = osd_part_of(state);
    /* Reading mode-outputs: while IOS makes them outputs, the mode pins pick no mode. */
    unsigned inputs = state->reg[OSD_REG_IOS] != 0 ? 0 : state->reg[OSD_REG_INPUTS];
    if (osd_holds(state->reg, part->v_input_used)) {
        inputs &= ~OSD_PIN_BIT(part->v_input); /* Reading v-input-pin: it then picks no mode. */
    }
    unsigned index = state->reg[OSD_REG_STANDARD];
    for (unsigned bit = 0; bit < 4; bit++) {
        index |= (inputs & part->mode_pins[bit]) != 0 ? 1U << bit : 0U;
    }
    return index;
}

osd_standard osd_selected_standard(const osd_state *state) {
    return (osd_standard)osd_part_of(state)->standards[osd_standard_index(state)];
}

static uint32_t clocks_per_cycle(const osd_state *state) {
    return osd_part_of(state)->always_4fsc || state->reg[OSD_REG_FS] != 0 ? 1 : 2;
}

uint32_t osd_wanted_crystal_hz(const osd_state *state) {
    const uint32_t clock_hz = osd_standard_clock_hz(osd_standard_of(osd_selected_standard(state)));
    return clock_hz / clocks_per_cycle(state);
}

bool osd_uses_second_crystal(const osd_state *state) {
    return osd_part_of(state)->crystal_by_standard ? osd_selected_standard(state) != OSD_NTSC
                                                   : state->reg[OSD_REG_XTS] != 0;
}

uint32_t osd_fitted_crystal_hz(const osd_state *state) {
    const osd_board *board = &state->board;
    const uint32_t fitted = osd_uses_second_crystal(state) && board->crystal2_hz != 0
                                ? board->crystal2_hz
                                : board->crystal_hz;
    const uint32_t wanted = osd_wanted_crystal_hz(state);
    const uint32_t error = fitted > wanted ? fitted - wanted : wanted - fitted;
    return fitted == 0 || error <= wanted / (1000000 / SAME_CRYSTAL_PPM) ? wanted : fitted;
}

uint32_t osd_mismatched_clock_hz(const osd_state *state) {
    /* Reading wrong-crystal: the counters run on, faster or slower. */
    const uint32_t fitted = osd_fitted_crystal_hz(state);
    return fitted == osd_wanted_crystal_hz(state) ? 0 : fitted * clocks_per_cycle(state);
}

uint32_t osd_lc_oscillator_hz(const osd_state *state) {
    return state->board.dot_clock_hz != 0 ? state->board.dot_clock_hz : DEFAULT_LC_HZ;
}

OSD_NOINLINE static uint32_t vco_dot_clock_hz(const osd_state *state) {
    const int64_t line_ps = state->geometry.line_ps;
    const int64_t dots = osd_part_of(state)->vco_dots[osd_counts_625(state)];
    return (uint32_t)((dots * OSD_SECOND + line_ps / 2) / line_ps);
}

/* Reading crystal-dot-clock: 2fsc, from either crystal. */
OSD_NOINLINE static uint32_t crystal_dot_clock_hz(const osd_raster *raster) {
    const osd_standard_info *own = osd_standard_of((osd_standard)raster->own_standard);
    return ((raster->clock_hz != 0 ? raster->clock_hz : osd_standard_clock_hz(own)) + 1) / 2;
}

uint32_t osd_dot_clock_hz(const osd_state *state) {
    if (osd_part_of(state)->vco_dots[0] != 0) {
        return vco_dot_clock_hz(state);
    }
    return (state->reg[OSD_REG_LC] | state->reg[OSD_REG_DOTXTAL]) != 0
               ? crystal_dot_clock_hz(&state->raster)
               : osd_lc_oscillator_hz(state);
}

bool osd_crystal_stopped(const osd_state *state) {
    const uint16_t *reg = state->reg;
    /* Reading external-clock: with CTRL1 high the clock comes from outside, and keeps coming. */
    const osd_part_pin *ctrl1 = osd_input_high(state, OSD_PIN_CTRL1)
                                    ? osd_part_pin_of(osd_part_of(state), OSD_PIN_CTRL1)
                                    : NULL;
    return reg[OSD_REG_OSCSTP] != 0 && reg[OSD_REG_DSPON] == 0 && reg[OSD_REG_INT] == 0 &&
           reg[OSD_REG_HLFINT] == 0 && (ctrl1 == NULL || !osd_holds(reg, ctrl1->fitted));
}
