/* The rows of an export of decoded words. */
#ifndef OSD_EMU_CAPTURE_DECODED_RECORDS_H
#define OSD_EMU_CAPTURE_DECODED_RECORDS_H

#include "emu/capture/csv/table.h"

enum {
    OSD_LISTED_ANALYSERS = 8,
    OSD_ANALYSER_BYTES = 256
};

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

typedef struct osd_word_table osd_word_table;
struct osd_word_table {
    osd_reader reader;
    /* Where the records come from. The first one after a restart sets the reader's axis. */
    bool (*restart)(osd_word_table *words, osd_error *error);
    bool (*fetch)(osd_word_table *words, osd_record *record, osd_error *error);
    bool cut;                          /* the records ended early */
    osd_table *table;                  /* NULL unless they are rows of CSV */
    osd_column lane;                   /* MOSI or MISO */
    char analyser[OSD_ANALYSER_BYTES]; /* whose rows count */
    osd_radix radix;
    unsigned bits;
    osd_framing framing;
    int64_t gap_ps; /* words further apart than this are in different transfers */

    osd_record next;
    uint32_t pins;
    int64_t time_ps;
};

/* records.c: settles `lane` to `gap_ps` from a table's first rows, and starts the pulses. */
bool osd_open_words(osd_word_table *words, osd_table *table, osd_error *error);

static inline const char *osd_lane_name(osd_column lane) {
    return lane == OSD_COLUMN_MOSI ? "MOSI" : "MISO";
}

/* Sets `words->lane`, and returns whether it is MISO. */
bool osd_choose_lane(osd_word_table *words, bool has_mosi);

/* The first few analysers or decoders that have words in a file. It starts zeroed. */
typedef struct osd_analyser_list {
    char name[OSD_LISTED_ANALYSERS][OSD_ANALYSER_BYTES];
    size_t count;
} osd_analyser_list;

/* Adds the name if it is new. */
void osd_note_analyser(osd_analyser_list *list, const char *name);

/* Gives `cause`, and the list to choose from. Returns false. */
bool osd_fail_analyser(const osd_reader *reader, const osd_analyser_list *list, const char *cause,
                       osd_error *error);

/* The gap that ends a transfer, from those between the first words. It sorts them. */
int64_t osd_long_gap(int64_t *gaps, size_t count);

/* How wide the words are, from the widest spelling and from every second word, ORed. */
unsigned osd_word_width(const osd_capture_options *options, unsigned widest, bool unpadded,
                        uint32_t odd_words);

/* pulses.c: the channels and the changes of the pins that would have sent the records. */
bool osd_pulses_start(osd_reader *reader, osd_error *error);
bool osd_pulses_read(osd_reader *reader, osd_batch *batch, osd_error *error);
bool osd_open_pulses(osd_word_table *words, osd_error *error);

#endif
