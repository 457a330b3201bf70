/* sigrok-cli does not say whether a line is a bit, a word or a transfer, nor whether it is MOSI's
 * or MISO's. The order of the first lines tells. */
#ifndef OSD_EMU_CAPTURE_DECODED_LABELS_H
#define OSD_EMU_CAPTURE_DECODED_LABELS_H

#include "emu/capture/decoded/annotations.h"

typedef struct osd_label_place {
    uint64_t lines;    /* that are no bits: in all, or since the last bit */
    uint64_t bits;     /* in the last run of them */
    size_t last_count; /* of the words of the line before */
    int64_t last_start, last_end;
    uint64_t single[2]; /* for each of the last two lines: 1 + its only word, or 0 */
} osd_label_place;

typedef struct osd_labeller {
    osd_label_place place;

    /* What the study found */
    uint64_t bit_run, shortest_run; /* of the lines between two runs of bits */
    bool wide, ranged, long_lines, earlier_starts;
    uint64_t pairs, like_pairs, idle_pairs, count_changes;
    uint64_t long_count, repeats; /* lines of several words, and those that repeat a line of one */
    bool idle;                    /* the last line started with 00 or FF */

    unsigned lanes; /* 2 if each of MOSI's lines follows one of MISO's */
} osd_labeller;

void osd_labeller_study(osd_labeller *labeller, const osd_annotation *line);

/* Ends the study. An error has no place yet. Zero `place` before each reading. */
bool osd_labeller_settle(osd_labeller *labeller, osd_error *error);

/* Gives the line its kind and lane. False for a bit. */
bool osd_labeller_label(osd_labeller *labeller, osd_annotation *line);

#endif
