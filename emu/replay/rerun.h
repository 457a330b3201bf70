/* A trace that can be played again and again, even if it comes down a pipe. */
#ifndef OSD_EMU_REPLAY_RERUN_H
#define OSD_EMU_REPLAY_RERUN_H

#include "emu/replay/replay.h"

typedef struct osd_rerun {
    const char *path;
    osd_input *pipe; /* keeps what `path` gives, if that can be read only once; to close */
} osd_rerun;

/* Whether the path is standard input, a FIFO or a device. */
bool osd_reads_once(const char *path);

bool osd_rerun_begin(osd_rerun *trace, const char *path, osd_error *error);

/* Opens the trace at its start. With just a `path`, that is osd_replay_open(). */
osd_replay *osd_rerun_open(const osd_rerun *trace, const osd_setup *setup, const osd_log *log,
                           osd_error *error);

#endif
