#include "core/inspect.h"

#include "core/clocks.h"
#include "core/decoder.h"
#include "core/memory.h"
#include "core/raster.h"
#include "core/style.h"
#include "core/sync.h"

#define SHORTEST_FIELD_PS (6 * OSD_MS) /* even with a crystal that is far too fast */

const osd_part *osd_chip_part(const osd_chip *chip) {
    return osd_part_of(osd_peek(chip));
}

const osd_board *osd_chip_board(const osd_chip *chip) {
    return &osd_peek(chip)->board;
}

const osd_levels *osd_chip_levels(const osd_chip *chip) {
    return &osd_chip_part(chip)->levels[osd_peek(chip)->level_option];
}

const uint16_t *osd_chip_registers(const osd_chip *chip) {
    return osd_peek(chip)->reg;
}

const uint16_t *osd_chip_ram(const osd_chip *chip) {
    return osd_peek(chip)->ram;
}

const osd_port *osd_chip_port(const osd_chip *chip) {
    return &osd_peek(chip)->port;
}

const osd_erase *osd_chip_erase(const osd_chip *chip) {
    return &osd_peek(chip)->erase;
}

unsigned osd_write_address(const osd_chip *chip) {
    const uint16_t *reg = osd_peek(chip)->reg;
    return osd_chip_part(chip)->word_bits == 16 ? reg[OSD_REG_ADDRESS]
           : reg[OSD_REG_H] < OSD_COLUMNS ? (unsigned)reg[OSD_REG_V] * OSD_COLUMNS + reg[OSD_REG_H]
                                          : OSD_CELLS;
}

osd_box osd_active_box(const osd_chip *chip) {
    const osd_geometry *geometry = &osd_peek(chip)->geometry;
    return (osd_box){geometry->active_start, geometry->first_active_line,
                     (unsigned)geometry->active_end - geometry->active_start,
                     (unsigned)geometry->end_active_line - geometry->first_active_line,
                     OSD_CELL_VISIBLE};
}

osd_visibility osd_visibility_of(const osd_chip *chip, osd_box box) {
    const osd_geometry *active = &osd_peek(chip)->geometry;
    const unsigned right = box.dot + box.width;
    const unsigned bottom = box.line + box.height;
    if (right <= active->active_start || box.dot >= active->active_end ||
        bottom <= active->first_active_line || box.line >= active->end_active_line) {
        return OSD_CELL_OFF_SCREEN;
    }
    return box.dot < active->active_start || right > active->active_end ||
                   box.line < active->first_active_line || bottom > active->end_active_line
               ? OSD_CELL_CUT
               : OSD_CELL_VISIBLE;
}

osd_box osd_box_of_cell(const osd_chip *chip, unsigned row, unsigned column) {
    const osd_state *state = osd_peek(chip);
    osd_box box = {.line = osd_first_line(state),
                   .width = OSD_CELL_WIDTH * osd_row_width(state, row),
                   .height = OSD_CELL_HEIGHT * osd_row_height(state, row)};
    box.dot = osd_first_dot(state) + column * box.width;
    for (unsigned above = 0; above < row; above++) {
        box.line += OSD_CELL_HEIGHT * osd_row_height(state, above);
    }
    box.visibility = row < osd_rows_shown(state) ? osd_visibility_of(chip, box) : OSD_CELL_HIDDEN;
    return box;
}

osd_timing osd_timing_of(const osd_chip *chip) {
    const osd_state *state = osd_peek(chip);
    const osd_raster *raster = &state->raster;
    return (osd_timing){
        .standard = (osd_standard)raster->standard,
        .own_standard = (osd_standard)raster->own_standard,
        .set_standard = osd_selected_standard(state),
        .input = (osd_standard)state->sync.signal,
        .sync_source = !raster->internal   ? "external"
                       : raster->genlocked ? "half internal"
                                           : "internal",
        .interlaced = raster->interlaced,
        .internal = raster->internal,
        .genlocked = raster->genlocked,
        .signal_present = state->sync.present,
        .afc_locked = osd_afc_locked(state),
        .muted = osd_muted(state),
        .flat = state->style.flat,
        .crystal_stopped = osd_crystal_stopped(state),
        .crystal_mismatched = osd_mismatched_clock_hz(state) != 0,
        .second_crystal = osd_uses_second_crystal(state),
        .dot_clock_hz = raster->dot_clock_hz,
        .fitted_crystal_hz = osd_fitted_crystal_hz(state),
        .wanted_crystal_hz = osd_wanted_crystal_hz(state),
    };
}

osd_beam osd_beam_of(const osd_chip *chip) {
    const osd_state *state = osd_peek(chip);
    const osd_raster *raster = &state->raster;
    return (osd_beam){
        .field = raster->field,
        .line_start_ps = raster->line_start_ps,
        .line_ps = state->geometry.line_ps,
        .line = raster->line,
        .dot = raster->dot,
        .lines = state->geometry.lines,
        .in_field = raster->field_open,
        .in_line = raster->line_open,
        .line_end_ps = osd_raster_line_end_ps(state),
        .field_end_ps = osd_raster_field_end_ps(state),
    };
}

bool osd_beam_in_row_of(const osd_chip *chip, unsigned address) {
    const osd_state *state = osd_peek(chip);
    const osd_raster *raster = &state->raster;
    if (state->reg[OSD_REG_DSPON] == 0 || raster->row >= osd_rows_shown(state)) {
        return false;
    }
    return osd_part_of(state)->has_line_rom
               ? address - raster->ram_pointer < osd_ram_taken(state, raster->row, OSD_COLUMNS)
               : address / OSD_COLUMNS == raster->row;
}

/* Just after `start_ps`, since what starts at the very time of a change comes after it. */
static int64_t just_after_ps(const osd_state *state, int64_t start_ps) {
    return state->raster.line_open ? start_ps + 2 : state->now_ps;
}

static int64_t this_dot_ps(const osd_state *state) {
    const unsigned dot = state->raster.dot;
    return dot > 0 ? just_after_ps(state, osd_raster_dot_start_ps(state, dot - 1)) : state->now_ps;
}

int64_t osd_earliest_for_registers_ps(const osd_chip *chip, unsigned roles) {
    const osd_state *state = osd_peek(chip);
    const unsigned latched =
        OSD_ROLE_PLACEMENT | OSD_ROLE_SCAN | (state->reg[OSD_REG_DSPON] == 0 ? OSD_ROLE_TEXT : 0);
    roles &= ~(unsigned)OSD_ROLE_ADDRESSING;
    return roles == 0                ? 0
           : (roles & ~latched) == 0 ? just_after_ps(state, state->raster.line_start_ps)
                                     : this_dot_ps(state);
}

int64_t osd_earliest_for_cell_ps(const osd_chip *chip, unsigned address) {
    const osd_state *state = osd_peek(chip);
    const osd_raster *raster = &state->raster;
    if (state->reg[OSD_REG_DSPON] == 0) {
        return 0;
    }
    if (osd_beam_in_row_of(chip, address)) {
        return this_dot_ps(state);
    }
    /* The beam last read the cell before it came to this row, or this field. */
    const int64_t lines = raster->row == OSD_BEFORE_ROWS ? raster->line : raster->row_line;
    const bool below_by_a_row = raster->row == OSD_AFTER_ROWS &&
                                !osd_part_of(state)->has_line_rom &&
                                address / OSD_COLUMNS < OSD_ROWS - 1;
    return just_after_ps(state, raster->line_start_ps - (below_by_a_row ? OSD_CELL_HEIGHT : lines) *
                                                            state->geometry.line_ps);
}

int64_t osd_next_frame(const osd_chip *chip) {
    const osd_raster *raster = &osd_peek(chip)->raster;
    const int64_t first_whole = raster->field + raster->field_open;
    return first_whole + first_whole % 2;
}

int64_t osd_towards_field_ps(const osd_chip *chip, int64_t field) {
    const osd_state *state = osd_peek(chip);
    if (state->raster.field >= field || state->now_ps >= OSD_MAX_TIME_PS) {
        return -1;
    }
    const int64_t far = field - state->raster.field - 2;
    return far > (OSD_MAX_TIME_PS - state->now_ps) / SHORTEST_FIELD_PS && far > 0 ? OSD_MAX_TIME_PS
           : far > 0                  ? state->now_ps + far * SHORTEST_FIELD_PS
           : state->raster.field_open ? osd_raster_field_end_ps(state)
                                      : state->raster.line_start_ps + 1;
}

void osd_run_to_next_frame(osd_chip *chip) {
    const int64_t field = osd_next_frame(chip);
    for (int64_t stop_ps; (stop_ps = osd_towards_field_ps(chip, field)) >= 0;) {
        osd_run(chip, NULL, stop_ps);
    }
}

const osd_word *osd_try_word(osd_chip *chip, uint16_t word) {
    osd_state *state = osd_state_of(chip);
    osd_decoder_take_word(state, word);
    return &state->port.last;
}

void osd_try_release(osd_chip *chip) {
    osd_decoder_release(osd_state_of(chip));
}
