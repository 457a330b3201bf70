/* Records a chip's inputs and outputs together, for PulseView or GTKWave. */
#ifndef OSD_EMU_TOOLS_RENDER_WRITE_PINS_H
#define OSD_EMU_TOOLS_RENDER_WRITE_PINS_H

#include "emu/base/output.h"
#include "emu/replay/replay.h"

/* Runs the replay from its present time to `end_ps`, and writes every logic pin as a VCD in
 * nanoseconds from the trace's first instant. A pin with three levels is two wires: CHABLK is 1 at
 * the high level, and CHABLK_MID at the middle one. The caller opens and finishes `output`. */
bool osd_write_pins(osd_replay *replay, int64_t end_ps, const osd_output *output, osd_error *error);

#endif
