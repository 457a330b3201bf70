/* Display RAM and the line ROM: which cell is at a screen position, and the erase sweep. */
#ifndef OSD_CORE_MEMORY_H
#define OSD_CORE_MEMORY_H

#include "core/state.h"

void osd_memory_power_on(osd_state *state);

/* The 24 cells of the row that the raster is in: in RAM itself, or made up in `scratch`. */
const uint16_t *osd_row_cells(const osd_state *state, uint16_t *scratch);

/* How many RAM cells the line ROM takes for the first `columns` of a row.
 * Reading lc7475-ram-pointer: a cell counts even if blanking cuts it off. */
unsigned osd_ram_taken(const osd_state *state, unsigned row, unsigned columns);

/* Reading erase-while-shown: the sweep runs whatever DSPON is. */
static inline int64_t osd_erase_next_ps(const osd_state *state) {
    return state->reg[OSD_REG_RAMERS] == 0
               ? OSD_NEVER_PS
               : osd_swept_ps(state->erase.start_ps, state->erase.next_cell);
}

void osd_erase_step(osd_state *state);

#endif
