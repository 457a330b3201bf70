/* The listing of a whole trace, printed as it is read. */
#ifndef OSD_EMU_TOOLS_LISTING_PRINT_H
#define OSD_EMU_TOOLS_LISTING_PRINT_H

#include "emu/base/output.h"
#include "emu/replay/replay.h"

/* Plays the rest of the trace, with an observer of its own. */
bool osd_print_listing(osd_replay *replay, bool json, const osd_output *output, osd_error *error);

#endif
