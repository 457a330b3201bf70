/* Learns a character map from what a user reads on the real screen. */
#ifndef OSD_EMU_FONT_LEARN_H
#define OSD_EMU_FONT_LEARN_H

#include "emu/base/error.h"
#include "emu/font/charmap.h"

enum {
    OSD_ANYWHERE = -1
};

typedef struct osd_screen_codes {
    const osd_part *part;
    size_t number; /* as `screens` lists it, for messages; or 0 */
    uint8_t code[OSD_ROWS][OSD_COLUMNS];
} osd_screen_codes;

void osd_screen_codes_of(osd_screen_codes *screen, const osd_chip *chip);

typedef struct osd_seen_text {
    const char *text; /* UTF-8; a gap stands for one at least as wide */
    uint32_t skip;    /* stands for a cell that is not to be learnt, as U+FFFD does; or 0 */
    int row;          /* or OSD_ANYWHERE */
    int column;
} osd_seen_text;

typedef enum osd_learn_result {
    OSD_LEARN_DONE,
    OSD_LEARN_CONTRADICTED, /* by the map, or by the screen's own pattern */
    OSD_LEARN_UNCLEAR       /* the text is not usable, or fits more than one place */
} osd_learn_result;

/* On success it sets the reading's row and column. Otherwise `map` is as it was and `error` says
 * why, in one line for each contradiction. */
osd_learn_result osd_charmap_learn(osd_charmap *map, const osd_screen_codes *screen,
                                   osd_seen_text *reading, const osd_log *log, osd_error *error);

/* The same, wherever the text fits best on one or more screens of one part. */
osd_learn_result osd_charmap_learn_among(osd_charmap *map, const osd_screen_codes *screens,
                                         size_t count, osd_seen_text *reading, const osd_log *log,
                                         osd_error *error);

/* Whether a code's one character looks like this one; and making this its second. */
bool osd_charmap_can_share(const osd_charmap *map, unsigned code, uint32_t character);
void osd_charmap_share(osd_charmap *map, unsigned code, uint32_t character, const osd_log *log);

/* How many stated characters stand in order: for each run whose stated characters all fit one
 * offset, those beyond the first two, which may do so by chance. */
unsigned osd_charmap_order(const osd_charmap *map, const osd_part *part);

/* Withdraws each inferred run that has a character stated elsewhere. Then infers each run that two
 * or more stated characters place at one offset, where nothing else is in the way. */
void osd_charmap_infer(osd_charmap *map, const osd_part *part, const osd_log *log);

#endif
