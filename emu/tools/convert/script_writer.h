/* Writes a trace as a script that draws the same dots. */
#ifndef OSD_EMU_TOOLS_CONVERT_SCRIPT_WRITER_H
#define OSD_EMU_TOOLS_CONVERT_SCRIPT_WRITER_H

#include "emu/base/output.h"
#include "emu/replay/replay.h"

/* Plays a replay that has just been opened, with an observer of its own. */
bool osd_write_script(osd_replay *replay, const osd_output *output, osd_error *error);

#endif
