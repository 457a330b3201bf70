/* The rows of an export of decoded words. */
#ifndef OSD_EMU_CAPTURE_DECODED_RECORDS_H
#define OSD_EMU_CAPTURE_DECODED_RECORDS_H

#include "emu/capture/csv/table.h"

typedef enum osd_record_kind {
    OSD_RECORD_END,
    OSD_RECORD_WORD,
    OSD_RECORD_ENABLE,
    OSD_RECORD_DISABLE
} osd_record_kind;

typedef struct osd_record {
    osd_record_kind kind;
    int64_t time_ps;
    int64_t duration_ps; /* or 0 */
    int64_t packet;      /* or -1 */
    uint32_t value;
} osd_record;

typedef enum osd_framing {
    OSD_FRAMING_GAPS,
    OSD_FRAMING_PACKETS,
    OSD_FRAMING_ROWS
} osd_framing;

typedef struct osd_word_table {
    osd_reader reader;
    osd_table *table;
    osd_column lane;    /* MOSI or MISO */
    char analyser[256]; /* whose rows count */
    osd_radix radix;
    unsigned bits;
    osd_framing framing;
    int64_t gap_ps; /* words further apart than this are in different transfers */

    osd_record next;
    uint32_t pins;
    int64_t time_ps;
} osd_word_table;

bool osd_open_words(osd_word_table *words, osd_table *table, osd_error *error);

/* Settles `lane` to `gap_ps` from the first rows. */
bool osd_records_describe(osd_word_table *words, osd_error *error);
bool osd_records_next(osd_word_table *words, osd_record *record, osd_error *error);

#endif
