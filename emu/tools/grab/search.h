/* Finds the grid roughly, knowing no glyph: by where the picture is like text, and by how alike the
 * cells of one code are. */
#ifndef OSD_EMU_TOOLS_GRAB_SEARCH_H
#define OSD_EMU_TOOLS_GRAB_SEARCH_H

#include "emu/tools/grab/scene.h"

enum {
    OSD_MAX_ROUGH_GRIDS = 4
};

typedef struct osd_rough_grids {
    osd_grab_grid grid[OSD_MAX_ROUGH_GRIDS]; /* the best first */
    float score[OSD_MAX_ROUGH_GRIDS];        /* comparable between the scenes on one grab */
    unsigned count;
} osd_rough_grids;

/* Grids that are right to a few dots, from the layout and the repeated codes alone. With a `hint`
 * it looks only near that. */
bool osd_search_grids(osd_rough_grids *found, const osd_grab *grab, const osd_scene *scene,
                      const osd_grab_grid *hint, osd_error *error);

#endif
