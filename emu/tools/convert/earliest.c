#include "emu/tools/convert/earliest.h"

#include "emu/replay/beam.h"

#include <string.h>

/* Keeps even a word that nothing shows near its true time. */
#define MOST_EARLY_PS OSD_MS

typedef enum reach {
    REACHES_NOTHING,
    REACHES_NEXT_LINE,
    REACHES_NEXT_DOT
} reach;

static reach reach_of(unsigned reg, bool display_on) {
    if ((reg >= OSD_REG_V && reg <= OSD_REG_AT2) || reg == OSD_REG_ADDRESS) {
        return REACHES_NOTHING;
    }
    const bool latched =
        (reg >= OSD_REG_VP && reg <= OSD_REG_HS3) || reg == OSD_REG_NON || reg == OSD_REG_LC;
    const bool only_text = reg >= OSD_REG_LINE1 && reg <= OSD_REG_EG2 && reg != OSD_REG_DSPON;
    return latched || (only_text && !display_on) ? REACHES_NEXT_LINE : REACHES_NEXT_DOT;
}

/* Just after `start_ps`, since what starts at the very time of a word comes after it. */
static int64_t after(const osd_state *state, int64_t start_ps) {
    return state->raster.line_open ? start_ps + 2 : state->now_ps;
}

static int64_t this_dot_ps(const osd_state *state) {
    const unsigned dot = state->raster.dot;
    return dot > 0 ? after(state, osd_raster_dot_start_ps(state, dot - 1)) : state->now_ps;
}

static int64_t earliest_register_ps(const osd_last_word *last, const osd_state *state) {
    reach most = last->known ? REACHES_NOTHING : REACHES_NEXT_DOT;
    for (unsigned reg = 0; reg < OSD_REG_INPUTS; reg++) {
        const reach own = last->reg[reg] != state->reg[reg] && reg != OSD_REG_RAMERS
                              ? reach_of(reg, state->reg[OSD_REG_DSPON] != 0)
                              : REACHES_NOTHING;
        most = own > most ? own : most;
    }
    return most == REACHES_NOTHING     ? 0
           : most == REACHES_NEXT_LINE ? after(state, state->raster.line_start_ps)
                                       : this_dot_ps(state);
}

static int64_t earliest_cell_ps(const osd_last_word *last, const osd_state *state,
                                unsigned address) {
    const osd_raster *raster = &state->raster;
    if (state->reg[OSD_REG_DSPON] == 0 || last->cell_plus_1[address] == state->ram[address] + 1) {
        return 0;
    }
    if (osd_beam_in_row_of(state, address)) {
        return this_dot_ps(state);
    }
    /* The beam last read the cell before it came to this row, or this field. */
    const int64_t lines = raster->row == OSD_BEFORE_ROWS ? raster->line : raster->row_line;
    const bool below_by_a_row = raster->row == OSD_AFTER_ROWS &&
                                !osd_part_of(state)->has_line_rom &&
                                address / OSD_COLUMNS < OSD_ROWS - 1;
    return after(state, raster->line_start_ps -
                            (below_by_a_row ? OSD_CELL_HEIGHT : lines) * state->geometry.line_ps);
}

static int64_t clamp(int64_t time_ps, int64_t least_ps, int64_t most_ps) {
    time_ps = time_ps > least_ps ? time_ps : least_ps;
    return time_ps < most_ps ? time_ps : most_ps;
}

int64_t osd_earliest_ps(osd_last_word *last, const osd_state *state, const osd_word *word) {
    const bool is_cell = word->kind == OSD_WORD_CHARACTER;
    const bool erasing = state->reg[OSD_REG_RAMERS] != 0;
    const bool starts_erase =
        erasing && state->erase.start_ps == state->now_ps && word->kind == OSD_WORD_FIRST;
    int64_t earliest_ps = is_cell ? earliest_cell_ps(last, state, word->address)
                                  : earliest_register_ps(last, state);
    if (starts_erase) {
        last->erased_ps = state->now_ps + OSD_ERASE_PS;
        memset(last->cell_plus_1, 0, sizeof last->cell_plus_1);
    }
    /* A character races the sweep, and SYSRST stops it. */
    if (starts_erase || is_cell || state->port.mode == OSD_PORT_RESET) {
        earliest_ps = clamp(earliest_ps, last->erased_ps, state->now_ps);
    }
    if (is_cell) {
        last->cell_plus_1[word->address] = erasing ? 0 : state->ram[word->address] + 1;
    }
    memcpy(last->reg, state->reg, sizeof last->reg);
    last->known = true;
    return clamp(earliest_ps, state->now_ps - MOST_EARLY_PS, state->now_ps);
}
