/* Tells glitches from the pulses that were meant, on SCLK and SIN within one transfer.
 *
 * A burst is a run of one line's edges with only short pulses between them. With an even number of
 * edges it is a spike, and all of it is noise. With an odd number it is an edge that bounces, and
 * its first edge is the real one. */
#ifndef OSD_EMU_CAPTURE_BUS_PULSES_H
#define OSD_EMU_CAPTURE_BUS_PULSES_H

#include "core/inspect.h"
#include "emu/trace/trace.h"

enum {
    OSD_MOST_HELD_EVENTS = 1 << 15,
    OSD_GLITCHES_IN_A_PERIOD = 6, /* a glitch is no longer than this share of the clock's period */

    /* Above its pins, an event has a bit for each line that is in a glitch, and for each whose
     * glitch has been dropped. */
    OSD_GLITCH_SHIFT = 16,
    OSD_DROPPED_SHIFT = 24
};

/* The events at which one line changes. */
typedef struct osd_edge_list {
    size_t count;
    uint16_t event[OSD_MOST_HELD_EVENTS + 1];
} osd_edge_list;

/* A clock as it was meant. The times are OSD_NEVER_PS until there is one. */
typedef struct osd_clock_shape {
    uint64_t clocks;
    int64_t pulse_ps, period_ps; /* the shortest */
} osd_clock_shape;

/* The widest pulse that is far shorter than this clock. */
int64_t osd_glitch_limit_ps(osd_clock_shape shape);

/* A transfer, or a piece of one that is too long to hold. */
typedef struct osd_transfer {
    osd_event *events;
    uint32_t pins;           /* before the first */
    osd_clock_shape earlier; /* in the pieces before this */
    bool framed;             /* its start and its end are both in the capture */
    unsigned word_bits;
    unsigned command_bit;  /* the clock, from 0, that takes a 1 in every command byte */
    int64_t resolution_ps; /* the caller keeps it up to date */
    int64_t fixed_ps;      /* the widest glitch, if the user has given it; or 0 */
    int64_t known_ps;      /* a pulse up to this is like those that have broken words; or 0 */
    bool marked;           /* some event has been, in this transfer or an earlier one */
    osd_edge_list sclk, sin;
} osd_transfer;

/* Whether the capture can show a pulse as short as this. Times that a file has rounded together
 * make pulses that only seem shorter. A sample's own length may be rounded too. */
static inline bool osd_resolves(const osd_transfer *transfer, int64_t width_ps) {
    return width_ps >= transfer->resolution_ps - transfer->resolution_ps / 4;
}

typedef struct osd_clock_reading {
    osd_clock_shape shape;
    int64_t widest_ps;           /* of its glitches, or 0 if it has none */
    bool mends;                  /* they are to be dropped */
    bool whole;                  /* it then has whole words */
    size_t first_edge, end_edge; /* its glitches lie between these */
} osd_clock_reading;

osd_clock_reading osd_read_clock(const osd_transfer *transfer);

/* Marks a glitch of `pin` in the events from `event` to before `end`, and perhaps drops it. */
void osd_mark_glitch(osd_event *event, const osd_event *end, uint32_t pin, bool drop);

void osd_mark_clock(osd_transfer *transfer, const osd_clock_reading *clock, bool drop);

/* Call once the clock is marked. Returns the widest glitch that had changed a bit, or 0. */
int64_t osd_mark_data(osd_transfer *transfer, const osd_clock_reading *clock, bool may_drop);

#endif
