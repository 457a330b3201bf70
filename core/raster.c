#include "core/raster.h"

#include "core/clocks.h"
#include "core/memory.h"
#include "core/render.h"
#include "core/style.h"
#include "core/sync.h"

unsigned osd_dots_before(const osd_state *state, int64_t time_ps) {
    const uint64_t dots =
        ((uint64_t)time_ps * state->raster.dot_clock_hz + (OSD_SECOND - 1)) / OSD_SECOND;
    return dots < state->geometry.dots ? (unsigned)dots : state->geometry.dots;
}

int64_t osd_raster_dot_start_ps(const osd_state *state, unsigned dot) {
    return state->raster.line_start_ps + dot * OSD_SECOND / state->raster.dot_clock_hz;
}

static uint16_t dots_in_ns(const osd_state *state, unsigned time_ns) {
    const osd_raster *raster = &state->raster;
    int64_t time_ps = time_ns * OSD_NS;
    if (raster->clock_hz != 0 && !raster->genlocked) { /* a wrong crystal stretches it all */
        time_ps = time_ps * osd_standard_clock_hz(osd_raster_standard(state)) / raster->clock_hz;
    }
    return (uint16_t)osd_dots_before(state, time_ps);
}

static void measure_field(osd_state *state) {
    const osd_raster *raster = &state->raster;
    const osd_standard_info *standard = osd_raster_standard(state);
    osd_geometry *geometry = &state->geometry;
    const bool nominal = raster->clock_hz == 0 || raster->genlocked;
    const uint64_t divisor = nominal ? standard->clock_numerator : raster->clock_hz;
    const uint64_t period = (uint64_t)OSD_SECOND * standard->clocks_per_line *
                            (nominal ? standard->clock_denominator : 1);
    geometry->line_ps = (uint32_t)(period / divisor);
    geometry->line_fraction = (uint32_t)((period % divisor << 32) / divisor);
    geometry->lines = (uint16_t)osd_field_lines(standard->scan, raster->interlaced, raster->field);
    geometry->first_active_line = standard->scan->first_active_line;
    geometry->end_active_line = standard->scan->end_active_line;
}

static void measure_line(osd_state *state) {
    const osd_standard_info *standard = osd_raster_standard(state);
    osd_geometry *geometry = &state->geometry;
    /* A last sliver under a hundredth of a dot is only the rounding of the clocks. */
    const int64_t dots =
        ((int64_t)geometry->line_ps * state->raster.dot_clock_hz + OSD_SECOND / 100 * 99) /
        OSD_SECOND;
    geometry->dots = (uint16_t)(dots < OSD_MAX_DOTS ? dots : OSD_MAX_DOTS);
    geometry->hsync_end = dots_in_ns(state, standard->scan->hsync_ns);
    geometry->burst_start = dots_in_ns(state, standard->burst_start_ns);
    geometry->burst_end =
        dots_in_ns(state, (unsigned)standard->burst_start_ns + standard->burst_ns);
    geometry->active_start = dots_in_ns(state, standard->scan->active_start_ns);
    geometry->active_end = dots_in_ns(state, standard->scan->active_end_ns);
}

void osd_raster_measure(osd_state *state) {
    measure_field(state);
    measure_line(state);
}

unsigned osd_first_dot(const osd_state *state) {
    const osd_part *part = osd_part_of(state);
    unsigned origin = part->h_origin;
    if ((state->board.options & OSD_BOARD_H_ORIGIN) != 0) {
        origin = state->board.h_origin;
    } else if (origin == 0) {
        /* Reading h-origin: HP counts from the trailing edge of horizontal sync, 4.7 us in. */
        origin = (state->raster.dot_clock_hz * 47U + 5000000) / 10000000;
    }
    return origin + (unsigned)part->h_step * state->reg[OSD_REG_HP];
}

unsigned osd_first_line(const osd_state *state) {
    const osd_part *part = osd_part_of(state);
    unsigned origin = 0;
    if ((state->board.options & OSD_BOARD_V_ORIGIN) != 0) {
        origin = state->board.v_origin;
    } else if (osd_reading_of(state, OSD_READING_LC74780_ORIGIN) == OSD_ORIGIN_OFFSET) {
        origin = part->v_origin[osd_counts_625(state)];
    }
    return origin + (unsigned)part->v_step * state->reg[OSD_REG_VP] + osd_sync_v_delay_lines(state);
}

/* Reading unsized-rows: a row with no size field reads OSD_REG_NONE, and so is normal. */
static unsigned row_size(const osd_state *state, const osd_reg *size_reg, unsigned row) {
    while (osd_reading_of(state, OSD_READING_UNSIZED_ROWS) == OSD_UNSIZED_CARRY &&
           size_reg[row] == OSD_REG_NONE) {
        row--; /* the first row always has a field */
    }
    return osd_part_of(state)->size_of_code[state->reg[size_reg[row]]];
}

unsigned osd_row_width(const osd_state *state, unsigned row) {
    return row_size(state, osd_part_of(state)->width_reg, row);
}

unsigned osd_row_height(const osd_state *state, unsigned row) {
    return row_size(state, osd_part_of(state)->height_reg, row);
}

static int64_t after_lines_ps(const osd_state *state, uint64_t lines, uint32_t *fraction) {
    const uint64_t fractions =
        state->raster.line_start_fraction + lines * state->geometry.line_fraction;
    *fraction = (uint32_t)fractions;
    return state->raster.line_start_ps +
           (int64_t)(lines * state->geometry.line_ps + (fractions >> 32));
}

static void pass_lines(osd_state *state, uint64_t lines) {
    uint32_t fraction;
    state->raster.line_start_ps = after_lines_ps(state, lines, &fraction);
    state->raster.line_start_fraction = fraction;
}

int64_t osd_raster_line_end_ps(const osd_state *state) {
    uint32_t fraction;
    return after_lines_ps(state, 1, &fraction);
}

int64_t osd_raster_field_end_ps(const osd_state *state) {
    uint32_t fraction;
    return after_lines_ps(state, (unsigned)state->geometry.lines - state->raster.line, &fraction);
}

static void rewind_rows(osd_raster *raster) {
    raster->line = raster->dot = raster->ram_pointer = 0;
    raster->line_open = false;
    raster->row = OSD_BEFORE_ROWS;
    raster->row_line = 0;
}

/* Reading field-latch: standard, interlace and sync source change only here. */
static void take_field_settings(osd_state *state) {
    osd_raster *raster = &state->raster;
    const uint16_t *reg = state->reg;
    /* Reading half-internal: the chip's background, on the input's timing while there is any. */
    const bool half = reg[OSD_REG_HLFINT] != 0;
    raster->internal = half || reg[OSD_REG_INT] != 0;
    raster->genlocked = half ? state->sync.present : !raster->internal;
    raster->own_standard = (uint8_t)osd_selected_standard(state);
    raster->standard = raster->genlocked && state->sync.signal < OSD_STANDARD_COUNT
                           ? state->sync.signal
                           : raster->own_standard;
    raster->interlaced = raster->genlocked || reg[OSD_REG_NON] == 0;
    raster->clock_hz = osd_mismatched_clock_hz(state);
    raster->field_start_ps = raster->line_start_ps;
    measure_field(state);
    raster->dot_clock_hz = osd_dot_clock_hz(state);
    measure_line(state);
    osd_style_update(state);
}

void osd_raster_restart(osd_state *state) {
    state->raster = (osd_raster){.width = 1, .height = 1};
    rewind_rows(&state->raster);
    take_field_settings(state);
}

/* With nothing to draw and nothing changing, one frame is like the next. The last whole frame is
 * not skipped, because its lines latch the position and size that the state must end with. */
static void skip_frames(osd_state *state, int64_t time_ps) {
    const int64_t most_frames = 1 << 22; /* keeps lines * line_fraction within 64 bits */
    osd_raster *raster = &state->raster;
    const int64_t lines =
        state->geometry.lines +
        osd_field_lines(osd_raster_standard(state)->scan, raster->interlaced, raster->field + 1);
    int64_t frames =
        (time_ps - raster->line_start_ps) / (lines * (state->geometry.line_ps + 1) + 1) - 1;
    frames = frames < most_frames ? frames : most_frames;
    if (frames > 0) {
        pass_lines(state, (uint64_t)(frames * lines));
        raster->field += 2 * frames;
        take_field_settings(state);
    }
}

static void describe_field(const osd_state *state, osd_field *field) {
    const osd_raster *raster = &state->raster;
    const int64_t nominal_hz =
        osd_standard_clock_hz(osd_standard_of((osd_standard)raster->own_standard));
    field->number = raster->field;
    field->start_ps = raster->field_start_ps;
    field->line_ps = state->geometry.line_ps;
    field->crystal_error_ppm =
        raster->clock_hz == 0 ? 0
                              : (int32_t)((raster->clock_hz - nominal_hz) * 1000000 / nominal_hz);
    field->lines = state->geometry.lines;
    field->standard = raster->standard;
    field->interlaced = raster->interlaced;
    field->internal = raster->internal;
}

static void start_row(osd_state *state, unsigned row) {
    osd_raster *raster = &state->raster;
    raster->row = (uint8_t)row;
    raster->row_line = 0;
    if (row < OSD_ROWS) {
        raster->height = (uint8_t)osd_row_height(state, row);
    }
    osd_style_next_row(state);
}

/* Reading line-latch: HP, width and dot clock are taken here, and a row's height at its top. */
static void open_line(osd_state *state) {
    osd_raster *raster = &state->raster;
    if (raster->row == OSD_BEFORE_ROWS) {
        /* Reading vp-compare: a VP that moves above the beam is missed until the next field. */
        if (raster->line == osd_first_line(state)) {
            start_row(state, 0);
        }
    } else if (raster->row < OSD_ROWS && ++raster->row_line == raster->height * OSD_CELL_HEIGHT) {
        if (osd_part_of(state)->has_line_rom) {
            raster->ram_pointer += (uint16_t)osd_ram_taken(state, raster->row, OSD_COLUMNS);
        }
        start_row(state, raster->row + 1U);
    }
    const uint32_t dot_clock_hz = osd_dot_clock_hz(state);
    if (dot_clock_hz != raster->dot_clock_hz) {
        raster->dot_clock_hz = dot_clock_hz;
        measure_line(state);
    }
    if (raster->row < OSD_ROWS) {
        raster->first_dot = (uint16_t)osd_first_dot(state);
        raster->width = (uint8_t)osd_row_width(state, raster->row);
    }
    raster->line_open = true;
}

static void open_field(osd_state *state, const osd_screen *screen) {
    take_field_settings(state);
    state->raster.field_open = true;
    if (screen != NULL) {
        describe_field(state, screen->field);
    }
}

static void draw(osd_state *state, const osd_screen *screen, unsigned end) {
    const osd_raster *raster = &state->raster;
    osd_field *field = screen->field;
    osd_render_span(state, screen->font, field->ink[raster->line], raster->dot, end);
    field->line[raster->line] = (osd_line){
        .start_ps = raster->line_start_ps,
        .dot_clock_hz = raster->dot_clock_hz,
        .dots = state->geometry.dots,
        .row = (int8_t)(raster->row < osd_rows_shown(state) ? raster->row : -1),
    };
    field->lines_done = raster->line;
    field->dots_done = (uint16_t)end;
}

static void draw_part_of_line(osd_state *state, const osd_screen *screen, unsigned end) {
    if (screen != NULL) {
        draw(state, screen, end);
    }
    if (end > state->raster.dot) {
        osd_render_hold_cell(state, end);
        state->raster.dot = (uint16_t)end;
    }
}

static void finish_line(osd_state *state, const osd_screen *screen) {
    osd_raster *raster = &state->raster;
    const unsigned line = raster->line;
    const bool last = line + 1 == state->geometry.lines;
    if (screen != NULL) {
        draw(state, screen, state->geometry.dots);
        screen->field->lines_done++;
        screen->field->dots_done = 0;
        if (screen->on_line != NULL) {
            screen->on_line(screen->user, screen->field, line);
        }
        if (last && screen->on_field != NULL) {
            screen->on_field(screen->user, screen->field);
        }
    }
    pass_lines(state, 1);
    raster->line++;
    raster->dot = raster->fetched = 0;
    raster->line_open = false;
    if (last) {
        rewind_rows(raster);
        raster->field++;
        raster->field_open = false;
        osd_style_update(state);
    }
}

static void force_line(osd_state *state, const osd_screen *screen) {
    if (!state->raster.field_open) {
        open_field(state, screen);
    }
    if (!state->raster.line_open) {
        open_line(state);
    }
    finish_line(state, screen);
}

/* How many lines after one that has just opened end by `time_ps`, and start neither a row nor a
 * field. They all take the same settings. */
static unsigned lines_alike(const osd_state *state, const osd_screen *screen, int64_t time_ps) {
    const osd_raster *raster = &state->raster;
    const int64_t lines = (time_ps - raster->line_start_ps) / (state->geometry.line_ps + 1);
    if (lines < 2 || raster->line + 2 >= state->geometry.lines ||
        (screen != NULL && screen->on_line != NULL)) {
        return 0;
    }
    const unsigned left = state->geometry.lines - 2U - raster->line;
    unsigned count = lines <= left ? (unsigned)lines - 1 : left;
    if (raster->row < OSD_ROWS) {
        count = osd_lesser(count, raster->height * OSD_CELL_HEIGHT - 1U - raster->row_line);
    } else if (raster->row == OSD_BEFORE_ROWS && osd_first_line(state) > raster->line) {
        count = osd_lesser(count, osd_first_line(state) - 1 - raster->line);
    }
    return screen != NULL ? osd_lesser(count, osd_render_lines_ahead(state)) : count;
}

/* Finishes the present line and `count` that are like it. */
static void finish_lines(osd_state *state, const osd_screen *screen, unsigned count) {
    osd_raster *raster = &state->raster;
    if (screen != NULL) {
        osd_field *field = screen->field;
        draw(state, screen, state->geometry.dots);
        osd_render_ahead(state, screen->font, &field->ink[raster->line], count);
        for (unsigned i = 1; i <= count; i++) {
            uint32_t fraction;
            field->line[raster->line + i] = field->line[raster->line];
            field->line[raster->line + i].start_ps = after_lines_ps(state, i, &fraction);
        }
        field->lines_done = (uint16_t)(raster->line + count + 1);
        field->dots_done = 0;
    }
    pass_lines(state, count + 1);
    raster->line = (uint16_t)(raster->line + count + 1);
    raster->row_line = (uint8_t)(raster->row_line + (raster->row < OSD_ROWS ? count : 0));
    raster->line_open = false;
}

void osd_raster_run(osd_state *state, const osd_screen *screen, int64_t time_ps) {
    osd_raster *raster = &state->raster;
    if (screen != NULL && raster->field_open) {
        describe_field(state, screen->field); /* the field may have begun with no screen */
    }
    while (time_ps > raster->line_start_ps) {
        if (!raster->field_open) {
            open_field(state, screen);
            if (screen == NULL) {
                skip_frames(state, time_ps);
            }
        }
        if (!raster->line_open) {
            open_line(state);
            const unsigned alike = lines_alike(state, screen, time_ps);
            if (alike != 0) {
                finish_lines(state, screen, alike);
                continue;
            }
        }
        if (time_ps < osd_raster_line_end_ps(state)) {
            draw_part_of_line(state, screen,
                              osd_dots_before(state, time_ps - raster->line_start_ps));
            return;
        }
        finish_line(state, screen);
    }
}

void osd_raster_align(osd_state *state, const osd_screen *screen, int64_t edge_ps) {
    osd_raster *raster = &state->raster;
    /* Lines that the jump passes over are drawn in no time, so that every field is whole. */
    while (raster->line > state->geometry.lines / 2) {
        force_line(state, screen);
    }
    if (!raster->field_open) {
        open_field(state, screen);
    }
    const unsigned broad_line = osd_raster_standard(state)->scan->broad_line;
    const int64_t line_ps = state->geometry.line_ps;
    const bool mid_line = raster->interlaced && (raster->field & 1) != 0;
    rewind_rows(raster);
    osd_style_update(state);
    raster->field_start_ps = edge_ps + (mid_line ? line_ps / 2 : 0) - broad_line * line_ps;
    raster->line_start_ps = raster->field_start_ps;
    raster->line_start_fraction = 0;
    raster->fetched = 0;
    while (raster->line < broad_line) {
        force_line(state, screen);
    }
    osd_raster_run(state, screen, state->now_ps);
}
