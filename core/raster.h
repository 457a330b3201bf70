/* The dot, line, row and field counters, driven by time. */
#ifndef OSD_CORE_RASTER_H
#define OSD_CORE_RASTER_H

#include "core/state.h"

static inline unsigned osd_lesser(unsigned a, unsigned b) {
    return a < b ? a : b;
}

/* Back to the start of field 0, at time 0. */
void osd_raster_restart(osd_state *state);

/* Works the geometry out again from the raster's settings. */
void osd_raster_measure(osd_state *state);

void osd_raster_run(osd_state *state, const osd_screen *screen, int64_t time_ps);

/* Vertical sync began at `edge_ps`: the nearest field start moves there. */
void osd_raster_align(osd_state *state, const osd_screen *screen, int64_t edge_ps);

/* These three hold once the line or field is open. */
int64_t osd_raster_line_end_ps(const osd_state *state);
int64_t osd_raster_field_end_ps(const osd_state *state);
int64_t osd_raster_dot_start_ps(const osd_state *state, unsigned dot);

static inline int64_t osd_raster_quiet_until_ps(const osd_state *state) {
    return state->raster.line_open ? state->raster.line_start_ps + state->geometry.line_ps : 0;
}

/* How many of a line's dots start in its first `time_ps`. */
unsigned osd_dots_before(const osd_state *state, int64_t time_ps);

/* Where the registers put the text now: its first dot and line, and a row's dot size. */
unsigned osd_first_dot(const osd_state *state);
unsigned osd_first_line(const osd_state *state);
unsigned osd_row_width(const osd_state *state, unsigned row);
unsigned osd_row_height(const osd_state *state, unsigned row);

static inline unsigned osd_rows_shown(const osd_state *state) {
    return state->reg[OSD_REG_DISLIN] != 0 ? 10 : OSD_ROWS;
}

#endif
