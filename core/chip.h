/* Power-on and the passing of time, for the rest of the core. */
#ifndef OSD_CORE_CHIP_H
#define OSD_CORE_CHIP_H

#include "core/state.h"

/* Sets a zeroed state up as a part on a board, or says that the board does not suit it. */
osd_status osd_power_on(osd_state *state, unsigned part, const osd_board *board);

/* Runs the raster and every timed process up to `time_ps`. */
void osd_advance(osd_state *state, const osd_screen *screen, int64_t time_ps);

#endif
