/* Finds a probe screen's marks in a grab. It compares cells with each other, and knows no glyph. */
#ifndef OSD_EMU_TOOLS_GRAB_PROBE_MARKS_H
#define OSD_EMU_TOOLS_GRAB_PROBE_MARKS_H

#include "emu/tools/grab/grab.h"
#include "emu/tools/grab/probe.h"

typedef struct osd_marks {
    unsigned number;    /* of the screen; 0 if there are no marks */
    bool is_blank;      /* the picture has no text at all */
    osd_grab_grid grid; /* its corner is a few dots off, and its lines are a guess */
} osd_marks;

/* If two glyphs look alike, one bit of the number is unclear. `expected`, which may be 0, then
 * settles it. */
osd_marks osd_find_marks(const osd_grab *grab, unsigned expected);

/* The grid of a font screen, to a fraction of a dot. */
bool osd_grid_of_font_screen(osd_grab_grid *grid, const osd_grab *grab, const osd_marks *marks,
                             const osd_probe_plan *plan);

/* The brightness above the text. */
float osd_probe_background(const osd_grab *grab, const osd_grab_grid *grid);

/* The grid of any screen, from that of another grab by the same grabber. In a blank picture it is
 * the same. */
bool osd_grid_like(osd_grab_grid *grid, const osd_grab *grab, const osd_marks *marks,
                   const osd_grab *other, const osd_grab_grid *its_grid);

#endif
