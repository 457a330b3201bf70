/* The readings of the hardware that a board can switch: one table, by osd_reading.
 *
 *     for (unsigned i = 0; i < OSD_SWITCHES; i++) {
 *         const osd_switch *entry = &osd_switches[i];
 *         for (unsigned c = 0; entry->concerns(part) && c < entry->choice_count; c++) {
 *             board.reading[i] = (uint8_t)c;       // entry->id, entry->choices[c].name
 */
#ifndef OSD_CORE_SWITCHES_H
#define OSD_CORE_SWITCHES_H

#include "core/part.h"

enum {
    OSD_SWITCHES = OSD_READING_BLINK + 1,
    OSD_MOST_CHOICES = 3
};

typedef struct osd_choice {
    const char *name;
    const char *meaning; /* a sentence, with no capital and no full stop */
} osd_choice;

typedef struct osd_switch {
    const char *id; /* of its row in docs/accuracy.md */
    /* For any other part, a board must leave the reading at 0. */
    bool (*concerns)(const osd_part *part);
    uint8_t choice_count;
    osd_choice choices[OSD_MOST_CHOICES]; /* by the value in osd_board; the first is the default */
} osd_switch;

OSD_INTERNAL extern const osd_switch osd_switches[OSD_SWITCHES];

static inline const osd_choice *osd_board_choice(const osd_board *board, unsigned reading) {
    return &osd_switches[reading].choices[board->reading[reading]];
}

#endif
