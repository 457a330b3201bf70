/* How much the cells of one code look alike on a grid. It needs no glyph. */
#ifndef OSD_EMU_TOOLS_GRAB_LIKENESS_H
#define OSD_EMU_TOOLS_GRAB_LIKENESS_H

#include "emu/tools/grab/scene.h"

enum {
    OSD_LIKENESS_CELLS = 110
};

/* `scene` has no more glyph cells than that. The result is about 0 on a wrong grid, and up to about
 * 1 on the right one. */
float osd_likeness(const osd_grab *grab, const osd_scene *scene, const osd_grab_grid *grid);

#endif
