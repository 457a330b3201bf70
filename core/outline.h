/* The outlines that the font's planes do not hold: thin ones, and those without corners. They are
 * worked out dot by dot, and only for a board that asks for them. */
#ifndef OSD_CORE_OUTLINE_H
#define OSD_CORE_OUTLINE_H

#include "core/state.h"

static inline bool osd_has_other_outline(const osd_state *state) {
    return (osd_reading_of(state, OSD_READING_OUTLINE) |
            osd_reading_of(state, OSD_READING_OUTLINE_NEIGHBOURS)) != 0;
}

/* `ink` holds the present line of one cell at its full width. */
void osd_redraw_outline(const osd_state *state, const osd_font *font, unsigned glyph,
                        const osd_pen *pen, uint8_t *ink);

#endif
