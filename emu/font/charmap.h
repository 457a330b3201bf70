/* Which character each code stands for. */
#ifndef OSD_EMU_FONT_CHARMAP_H
#define OSD_EMU_FONT_CHARMAP_H

#include "core/part.h"

enum {
    OSD_UNMAPPED = 0
};

typedef struct osd_charmap {
    uint32_t character[OSD_GLYPHS]; /* Unicode, or OSD_UNMAPPED */
    bool inferred[OSD_GLYPHS];      /* guessed from a run, and not read on a screen */
    uint32_t shared[OSD_GLYPHS];    /* a second character of a stated code, as 0 beside O */
} osd_charmap;

/* The map of the built-in font. */
void osd_charmap_builtin(osd_charmap *map);

/* Whether the part shows nothing for a code, whatever the font and the map say. */
static inline bool osd_code_is_blank(const osd_part *part, unsigned code) {
    return code == part->transparent_code || code == part->space_code;
}

/* Whether a code is mapped, and not just by inference. */
static inline bool osd_charmap_states(const osd_charmap *map, unsigned code) {
    return map->character[code] != OSD_UNMAPPED && !map->inferred[code];
}

/* The lowest code that has this character, or -1. */
int osd_first_code(const uint32_t characters[OSD_GLYPHS], uint32_t character);

/* What a code shows on a part: a space for both of its space codes, U+FFFD if it is unmapped. */
uint32_t osd_charmap_character(const osd_charmap *map, const osd_part *part, unsigned code);

/* Whether a code stands for this character, as its first or its second. */
bool osd_charmap_shows(const osd_charmap *map, const osd_part *part, unsigned code,
                       uint32_t character);

/* What code `index` of a line of text shows. One that a digit and a letter share reads as the
 * letter if it touches a letter and no digit, and otherwise as the digit. */
uint32_t osd_charmap_character_in(const osd_charmap *map, const osd_part *part,
                                  const uint8_t *codes, size_t count, size_t index);

/* Whether ROMs are apt to draw two characters with one glyph. */
bool osd_look_alike(uint32_t a, uint32_t b);

/* The code that shows a character on a part, or -1. A stated one comes before an inferred one. */
int osd_charmap_code(const osd_charmap *map, const osd_part *part, uint32_t character);

#endif
