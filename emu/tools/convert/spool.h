/* Keeps a trace's pin changes until it has ended. A VCD or .sr file must state its channels and its
 * sample rate first, and those are known only then. */
#ifndef OSD_EMU_TOOLS_CONVERT_SPOOL_H
#define OSD_EMU_TOOLS_CONVERT_SPOOL_H

#include "emu/replay/replay.h"
#include "emu/tools/convert/vcd_writer.h"
#include "emu/trace/packed.h"

typedef struct osd_spool {
    osd_store store;
    osd_packer packer;
    osd_packed_window window;
    osd_wire_names wires; /* the serial pins, and any other that leaves its idle level */
    uint32_t first_pins;
    int64_t end_ps;
    int64_t divisor_ps;     /* of the time of every change */
    int64_t shortest_ps;    /* between two changes that must stay apart */
    int64_t sample_rate_hz; /* of the capture, or 0 if it has none */
} osd_spool;

/* Plays the rest of the trace. Free its `store` even if this fails. */
bool osd_spool_fill(osd_spool *spool, osd_replay *replay, osd_error *error);

/* The changes after the starting levels, in order. */
osd_read osd_spool_next(osd_spool *spool, osd_event *event, osd_error *error);
void osd_spool_rewind(osd_spool *spool);

/* The longest power of ten that resolves the shortest pulse well and, unless that takes a step
 * below `exact_ps`, puts every change at its exact time. */
int64_t osd_spool_step_ps(const osd_spool *spool, int64_t exact_ps);

/* Writes a filled spool as a sigrok session, version 2. */
bool osd_write_sr(osd_spool *spool, const osd_output *output, const osd_log *log, osd_error *error);

#endif
