/* What the registers, pins and board ask of the oscillators now. The raster takes these up at the
 * start of a field or line. */
#ifndef OSD_CORE_CLOCKS_H
#define OSD_CORE_CLOCKS_H

#include "core/state.h"

/* The standard field ORed with the mode pins, and the standard that this selects. */
unsigned osd_standard_index(const osd_state *state);
osd_standard osd_selected_standard(const osd_state *state);

/* The crystal that the registers call for, and the one that the board has there. */
uint32_t osd_wanted_crystal_hz(const osd_state *state);
uint32_t osd_fitted_crystal_hz(const osd_state *state);

/* Whether that is the board's second. */
bool osd_uses_second_crystal(const osd_state *state);

/* What the chip takes for 4fsc if the two differ; otherwise 0. */
uint32_t osd_mismatched_clock_hz(const osd_state *state);

uint32_t osd_lc_oscillator_hz(const osd_state *state);
uint32_t osd_dot_clock_hz(const osd_state *state);

/* Whether OSCSTP has stopped the clock that counts sync. */
bool osd_crystal_stopped(const osd_state *state);

/* Whether the chip itself is set to a 625-line standard. */
static inline bool osd_counts_625(const osd_state *state) {
    return osd_standard_of((osd_standard)state->raster.own_standard)->scan->frame_lines == 625;
}

#endif
