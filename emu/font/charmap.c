#include "emu/font/charmap.h"

#include "emu/base/text.h"
#include "fonts/builtin.h"

#include <string.h>

void osd_charmap_builtin(osd_charmap *map) {
    memcpy(map->character, osd_builtin_characters(), sizeof map->character);
    memset(map->inferred, false, sizeof map->inferred);
}

int osd_first_code(const uint32_t characters[OSD_GLYPHS], uint32_t character) {
    for (int code = 0; code < OSD_GLYPHS; code++) {
        if (characters[code] == character) {
            return code;
        }
    }
    return -1;
}

uint32_t osd_charmap_character(const osd_charmap *map, const osd_part *part, unsigned code) {
    if (osd_code_is_blank(part, code)) {
        return ' ';
    }
    const uint32_t character = map->character[code & part->glyph_mask];
    return character != OSD_UNMAPPED ? character : OSD_REPLACEMENT_CHARACTER;
}

int osd_charmap_code(const osd_charmap *map, const osd_part *part, uint32_t character) {
    int inferred = -1;
    for (unsigned code = 0; code <= part->glyph_mask; code++) {
        if (map->character[code] != character || osd_code_is_blank(part, code)) {
            continue;
        }
        if (!map->inferred[code]) {
            return (int)code;
        }
        inferred = inferred < 0 ? (int)code : inferred;
    }
    if (inferred < 0 && character == ' ') {
        return part->space_code != OSD_NO_CODE ? part->space_code : part->transparent_code;
    }
    return inferred;
}
