/* The text that protocol decoders and logs write. Each form turns its lines into annotations. */
#ifndef OSD_EMU_CAPTURE_DECODED_ANNOTATIONS_H
#define OSD_EMU_CAPTURE_DECODED_ANNOTATIONS_H

#include "emu/capture/csv/table.h"

/* Where a file says the same in several ways, a later kind is believed before an earlier one. */
typedef enum osd_annotation_kind {
    OSD_ANNOTATION_WORD, /* with nothing known of CS */
    OSD_ANNOTATION_ECHO, /* a terminal's report of a transfer */
    OSD_ANNOTATION_TRANSFER,
    OSD_ANNOTATION_KINDS,
    OSD_ANNOTATION_UNLABELLED =
        OSD_ANNOTATION_KINDS /* a bit, a word or a transfer, of either lane */
} osd_annotation_kind;

typedef struct osd_annotation {
    osd_annotation_kind kind;
    bool miso;
    bool continues; /* the transfer of the one before */
    bool timed;
    int64_t start, end;  /* in samples or picoseconds; the same if the end is not known */
    const char *decoder; /* for --analyser */
    const char *words;   /* in hex */
} osd_annotation;

typedef enum osd_bracket {
    OSD_BRACKET_CLOSED,
    OSD_BRACKET_EMPTY,
    OSD_BRACKET_FILLED
} osd_bracket;

typedef bool osd_annotation_taker(void *user, const osd_annotation *annotation, osd_error *error);

/* Zero `state` to start a file again. */
typedef struct osd_annotator {
    osd_annotation_taker *take;
    void *user;
    osd_input *input;

    struct osd_annotator_state {
        uint64_t skipped, first_skipped; /* lines of a log that hold no words */
        bool timed;
        osd_time_cell first;
        osd_axis axis;
        int64_t latest_ps;
        osd_bracket typed, echoed;
        bool after_write; /* the line before was a list of written words */
        char delimiter;
        int decimals;
        osd_row titles;
        char title_text[OSD_HEADER_BYTES];
    } state;
} osd_annotator;

typedef struct osd_text_form {
    const char *format;
    bool (*fits)(const char *line);
    /* It may change the line. An error has no place yet. */
    bool (*parse)(osd_annotator *annotator, char *line, osd_error *error);
    bool in_samples;
    bool may_be_decimal; /* the tool can be set to write decimal with no mark */
} osd_text_form;

/* The form that this line, with no blanks round it, shows a file to have; or NULL. */
const osd_text_form *osd_find_text_form(const char *line);

/* Takes the next of `*words`. Returns its length, or 0 at the end. `*digits` is 0 unless it is hex.
 */
size_t osd_next_hex_word(const char **words, uint32_t *value, unsigned *digits);

/* pirate.c */
bool osd_fits_pirate(const char *line);
bool osd_parse_pirate(osd_annotator *annotator, char *line, osd_error *error);

#endif
