/* A trace's pin changes in a temporary file. A capture's header states its channels and its sample
 * rate, which are known only once all of the trace has been seen. */
#ifndef OSD_EMU_TOOLS_CONVERT_SPOOL_H
#define OSD_EMU_TOOLS_CONVERT_SPOOL_H

#include "emu/tools/convert/vcd_writer.h"
#include "emu/replay/replay.h"

typedef struct osd_spool {
    FILE *file;
    osd_wire_names wires; /* the serial pins, and any other that leaves its idle level */
    uint32_t first_pins;
    int64_t end_ps;
    int64_t divisor_ps;     /* of the time of every change */
    int64_t shortest_ps;    /* between two changes that must stay apart */
    int64_t sample_rate_hz; /* of the capture, or 0 if it has none */
    int64_t read_ps;
} osd_spool;

/* Plays the rest of the trace. Close the spool even if this fails. */
bool osd_spool_fill(osd_spool *spool, osd_replay *replay, osd_error *error);

/* The changes after the starting levels, in order. */
osd_read osd_spool_next(osd_spool *spool, osd_event *event, osd_error *error);
bool osd_spool_rewind(osd_spool *spool, osd_error *error);

/* The longest power of ten that resolves the shortest pulse well and, unless that takes a step
 * below `exact_ps`, puts every change at its exact time. */
int64_t osd_spool_step_ps(const osd_spool *spool, int64_t exact_ps);

void osd_spool_close(osd_spool *spool);

/* An unnamed file for writing and reading, or NULL. */
FILE *osd_scratch_stream(osd_error *error);

/* Says that such a file failed, from errno. Returns false. */
bool osd_fail_scratch(osd_error *error);

#endif
