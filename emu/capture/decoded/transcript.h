/* The state of the reader of decoders' text, which census.c fills in and transcript.c uses. */
#ifndef OSD_EMU_CAPTURE_DECODED_TRANSCRIPT_H
#define OSD_EMU_CAPTURE_DECODED_TRANSCRIPT_H

#include "emu/capture/decoded/labels.h"
#include "emu/capture/decoded/records.h"

typedef struct osd_queued_word {
    int64_t start, end; /* of its annotation */
    uint64_t order;     /* in the file */
    uint32_t value;
    uint32_t index, count; /* among the annotation's words */
    bool opens;            /* a transfer */
} osd_queued_word;

typedef struct osd_transcript {
    osd_word_table words;
    const osd_text_form *form;
    osd_annotator annotator;
    osd_labeller labeller;

    /* What the census found */
    osd_annotation_kind kind; /* of the annotations that count */
    bool stamped;             /* they have times or sample numbers */
    bool unsorted;
    double unit_ps; /* of those, or 0 if the times must be made up */
    int64_t gap;    /* words further apart than this are in different transfers */

    osd_queued_word *queue;
    size_t given, count, capacity;
    bool drained;
    uint64_t queued, transfers;
    int64_t queued_start, last_start; /* of the last annotation queued, and given */
    int64_t time_ps, step_ps;
} osd_transcript;

/* census.c: settles which annotations count, and how to read them. */
bool osd_transcript_describe(osd_transcript *text, osd_error *error);

/* transcript.c: goes to the first line. From there on `take` gets each annotation. */
bool osd_transcript_rewind(osd_transcript *text, osd_annotation_taker *take, void *user,
                           osd_error *error);
osd_read osd_transcript_line(osd_transcript *text, osd_error *error);

/* Whether the annotation is of the chosen decoder and is no bit. It labels one that has no label.
 */
bool osd_transcript_admits(osd_transcript *text, osd_annotation *annotation);

#endif
