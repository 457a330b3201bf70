/* Chooses the inks: what the drawing registers mean for the line that the raster is in. */
#ifndef OSD_CORE_STYLE_H
#define OSD_CORE_STYLE_H

#include "core/state.h"

/* Call after any change to the registers, the pins, the input signal, the row or the field. */
void osd_style_update(osd_state *state);

/* The same, when nothing has changed but that the raster has gone on by one row. */
void osd_style_next_row(osd_state *state);

/* The row from 0 that LNA, LNB or LNC names, or -1. */
static inline int osd_named_row(unsigned value) {
    return (value < OSD_ROWS ? (int)value : OSD_ROWS) - 1;
}

/* Whether the halftone signal is high in the row that the raster is in. */
bool osd_in_halftone_row(const osd_state *state);

bool osd_muted(const osd_state *state);
/* Whether the CVCR switch can come on at all. */
bool osd_cvcr_enabled(const osd_state *state);
/* Whether this is a part that has fewer colours at 2fsc, and is running so. */
bool osd_at_reduced_2fsc(const osd_state *state);

#endif
