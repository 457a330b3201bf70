/* Drops the glitches of a capture, in one pass. It holds each transfer until its end, and then sees
 * whether leaving out its shortest pulses makes broken words whole. docs/bus.md has the rules. */
#ifndef OSD_EMU_CAPTURE_BUS_DEGLITCH_H
#define OSD_EMU_CAPTURE_BUS_DEGLITCH_H

#include "emu/capture/bus/pulses.h"
#include "emu/capture/reader.h"

enum {
    /* A queue with so many events may have no room for another batch. */
    OSD_QUEUE_FULL = OSD_MOST_HELD_EVENTS - OSD_BATCH - OSD_BATCH_SPARE
};

/* What follows the events that the filter is given. */
typedef enum osd_supply {
    OSD_SUPPLY_MORE,
    OSD_SUPPLY_WAITS, /* a pipe's writer is silent */
    OSD_SUPPLY_FULL,  /* no more can be held */
    OSD_SUPPLY_ENDED
} osd_supply;

/* What has been seen of the transfer that is held. Places count from its first event. */
typedef struct osd_held_transfer {
    bool open;
    bool cut;             /* its start is not in the capture */
    bool trusts_cs;       /* each edge of CS is taken as it stands */
    bool split;           /* a glitch of CS has words on both sides */
    size_t listed;        /* its edges are listed up to here */
    size_t cs_until;      /* the edges of CS before here are judged */
    int64_t cs_glitch_ps; /* the widest */
} osd_held_transfer;

typedef struct osd_deglitcher {
    bool drops; /* if not, it only marks */
    bool has_cs;
    bool takes_commands; /* the chip is known, and its transfers start with a command byte */

    bool begun;
    uint32_t pins;        /* before the next event that is to be looked at */
    int64_t period_ps;    /* of the last transfer with whole words, or 0 */
    int64_t known_cs_ps;  /* as the transfer's `known_ps`, for CS between two words */
    int64_t rst_until_ps; /* the edges of RST up to here are judged */
    osd_glitch doubtful;  /* the first spike on RST that was left in, if it has a width */
    osd_held_transfer held;
    osd_transfer transfer;
} osd_deglitcher;

/* `filter` must be zeroed. */
void osd_deglitcher_start(osd_deglitcher *filter, const osd_capture_options *options, bool has_cs);

/* Works in place on up to OSD_MOST_HELD_EVENTS, and returns how many it is done with. The next call
 * starts with the rest. */
size_t osd_deglitcher_run(osd_deglitcher *filter, osd_event *events, size_t count,
                          osd_supply supply);

#endif
