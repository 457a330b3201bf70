#include "emu/font/charmap.h"

#include "emu/base/text.h"
#include "fonts/builtin.h"

#include <string.h>

void osd_charmap_builtin(osd_charmap *map) {
    memcpy(map->character, osd_builtin_characters(), sizeof map->character);
    memset(map->inferred, false, sizeof map->inferred);
    memset(map->shared, OSD_UNMAPPED, sizeof map->shared);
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

bool osd_charmap_shows(const osd_charmap *map, const osd_part *part, unsigned code,
                       uint32_t character) {
    return character == osd_charmap_character(map, part, code) ||
           (character == map->shared[code & part->glyph_mask] && character != OSD_UNMAPPED &&
            !osd_code_is_blank(part, code));
}

static bool is_digit(uint32_t character) {
    return character - '0' < 10;
}

static bool is_letter(uint32_t character) {
    return (character | 0x20) - 'a' < 26 || (character >= 0xC0 && character < 0x2000);
}

static bool is_either(const osd_charmap *map, const osd_part *part, unsigned code) {
    const uint32_t second = map->shared[code & part->glyph_mask];
    return second != OSD_UNMAPPED && !osd_code_is_blank(part, code) &&
           is_digit(second) != is_digit(osd_charmap_character(map, part, code));
}

uint32_t osd_charmap_character_in(const osd_charmap *map, const osd_part *part,
                                  const uint8_t *codes, size_t count, size_t index) {
    const uint32_t first = osd_charmap_character(map, part, codes[index]);
    if (!is_either(map, part, codes[index])) {
        return first;
    }
    size_t start = index;
    size_t end = index;
    while (start > 0 && is_either(map, part, codes[start - 1])) {
        start--;
    }
    while (end < count && is_either(map, part, codes[end])) {
        end++;
    }
    const uint32_t before = start > 0 ? osd_charmap_character(map, part, codes[start - 1]) : ' ';
    const uint32_t after = end < count ? osd_charmap_character(map, part, codes[end]) : ' ';
    const bool in_number =
        is_digit(before) || is_digit(after) || (!is_letter(before) && !is_letter(after));
    return is_digit(first) == in_number ? first : map->shared[codes[index] & part->glyph_mask];
}

bool osd_look_alike(uint32_t a, uint32_t b) {
    static const char pairs[][2] = {{'O', '0'}, {'I', '1'}, {'l', '1'}, {'I', 'l'},
                                    {'S', '5'}, {'B', '8'}, {'Z', '2'}};
    for (size_t i = 0; i < sizeof pairs / sizeof *pairs; i++) {
        const uint32_t one = (uint32_t)pairs[i][0];
        const uint32_t other = (uint32_t)pairs[i][1];
        if ((a == one && b == other) || (a == other && b == one)) {
            return true;
        }
    }
    return false;
}

int osd_charmap_code(const osd_charmap *map, const osd_part *part, uint32_t character) {
    int inferred = -1;
    for (unsigned code = 0; code <= part->glyph_mask; code++) {
        if ((map->character[code] != character && map->shared[code] != character) ||
            osd_code_is_blank(part, code)) {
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
