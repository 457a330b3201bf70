#include "emu/font/typeface.h"

#include "core/inspect.h"
#include "emu/font/font_file.h"

bool osd_typeface_load(osd_typeface *face, const char *font, const char *charmap,
                       const char *line_rom, const osd_log *log, osd_error *error) {
    osd_glyphs glyphs;
    if (!osd_glyphs_load(&glyphs, font, charmap, log, error)) {
        return false;
    }
    osd_glyphs_prepare(&glyphs, &face->font);
    if (glyphs.has_map) {
        face->map = glyphs.map;
    } else {
        osd_charmap_builtin(&face->map);
    }
    return osd_line_rom_load(face->line_rom, line_rom, error);
}

uint32_t osd_character_at(const osd_chip *chip, const osd_charmap *map, unsigned row,
                          unsigned column) {
    const unsigned code = (unsigned)osd_get_cell(chip, row, column) & OSD_CELL_CODE;
    const osd_part *part = osd_chip_part(chip);
    if (map->shared[code & part->glyph_mask] == OSD_UNMAPPED) {
        return osd_charmap_character(map, part, code);
    }
    uint8_t codes[OSD_COLUMNS];
    for (unsigned i = 0; i < OSD_COLUMNS; i++) {
        codes[i] = (uint8_t)osd_get_cell(chip, row, i);
    }
    return osd_charmap_character_in(map, part, codes, OSD_COLUMNS, column);
}

osd_row_text osd_text_of_row(const osd_chip *chip, const osd_charmap *map, unsigned row) {
    osd_row_text result = {""};
    char *end = result.text;
    for (unsigned column = 0; column < OSD_COLUMNS; column++) {
        end += osd_utf8_encode(osd_character_at(chip, map, row, column), end);
    }
    return result;
}
