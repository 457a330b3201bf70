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

/* The code that shows a character on a part, or -1. A stated one comes before an inferred one. */
int osd_charmap_code(const osd_charmap *map, const osd_part *part, uint32_t character);

#endif
