/* Lays a text over a screen's codes at one place, and weighs how well it fits there. */
#ifndef OSD_EMU_FONT_FIT_H
#define OSD_EMU_FONT_FIT_H

#include "emu/base/text.h"
#include "emu/font/learn.h"

enum {
    OSD_SKIPPED = OSD_REPLACEMENT_CHARACTER /* in the text: a cell that is passed over */
};

typedef struct osd_learner {
    const osd_charmap *map;
    const osd_screen_codes *screens;
    size_t count;
    const osd_part *part;
    const osd_seen_text *reading;
    uint32_t text[OSD_COLUMNS];
    unsigned length;
    bool placed; /* the user gave the row and the column */
} osd_learner;

/* The text laid over the screen at one place. */
typedef struct osd_text_fit {
    const osd_screen_codes *screen;
    unsigned row;
    unsigned column;
    osd_charmap pairs;
    unsigned laid; /* characters that fitted, spaces aside */
    unsigned support;
    unsigned against;
} osd_text_fit;

static inline bool osd_map_has(const osd_learner *self, unsigned code, uint32_t character) {
    return self->map->character[code] == character || self->map->shared[code] == character;
}

/* Fills in the place's pairs. `why` may be NULL. */
bool osd_lay_text(const osd_learner *self, osd_text_fit *place, osd_error *why);
void osd_count_evidence(const osd_learner *self, osd_text_fit *place);

/* Where else the map has a character that is now read at `code`, or -1. */
int osd_rival_code(const osd_learner *self, unsigned code, uint32_t character);

#endif
