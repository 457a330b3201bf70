/* Filters that change a stream of events, and must look a little way ahead to do so.
 *
 * Each works in place from `events[from]` and returns how far it has got. It stops where it would
 * have to see past `count`, unless `last` says that no more will come. */
#ifndef OSD_EMU_CAPTURE_BUS_FILTERS_H
#define OSD_EMU_CAPTURE_BUS_FILTERS_H

#include "emu/capture/reader.h"

/* Turns a vertical or composite sync line, of either polarity, into one that falls at each V. */
typedef struct osd_sync_filter {
    int64_t spent_ps[2]; /* at each level; sync pulses are at the rarer one */
    int64_t edge_ps;
    int64_t v_ps;
    unsigned edges;
    bool begun, high, in_v, had_v;
} osd_sync_filter;

/* Learns the polarity from the start of the capture. Without this it is learnt on the way. */
bool osd_sync_filter_prime(osd_sync_filter *filter, osd_reader *reader, osd_wire wire,
                           osd_error *error);
size_t osd_sync_filter_run(osd_sync_filter *filter, osd_event *events, size_t from, size_t count,
                           bool last);

/* Reverses the data bits of each whole word. They then change as SCLK falls. */
typedef struct osd_reverser {
    unsigned word_bits;
    uint32_t pins; /* of the event before */
    bool holding;  /* the last bit of a word stays until SCLK falls */
} osd_reverser;

size_t osd_reverser_run(osd_reverser *reverser, osd_event *events, size_t from, size_t count,
                        bool last);

#endif
