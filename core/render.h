/* The scanline renderer: any span of the present line, from the style and the font's planes. */
#ifndef OSD_CORE_RENDER_H
#define OSD_CORE_RENDER_H

#include "core/state.h"

/* Writes ink[from] to ink[to - 1], and nothing else. */
void osd_render_span(const osd_state *state, const osd_font *font, uint8_t *ink, unsigned from,
                     unsigned to);

/* How many lines after the present one osd_render_ahead() could draw, if its row went on. */
unsigned osd_render_lines_ahead(const osd_state *state);

/* ink[0] holds the present line, whole. Draws the next `count` lines of the same row below it. */
void osd_render_ahead(const osd_state *state, const osd_font *font, uint8_t (*ink)[OSD_MAX_DOTS],
                      unsigned count);

/* Drawing stops before dot `to`: remembers the cell it stops in, which later writes cannot change.
 */
void osd_render_hold_cell(osd_state *state, unsigned to);

#endif
