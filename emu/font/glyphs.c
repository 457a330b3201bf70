#include "emu/font/glyphs.h"

#include "fonts/builtin.h"

static void unpack(uint16_t *rows, const uint8_t *bytes) {
    for (unsigned y = 0; y < OSD_CELL_HEIGHT; y++, bytes += 2) {
        rows[y] = (uint16_t)(bytes[0] << 4 | bytes[1] >> 4);
    }
}

void osd_glyphs_from_rom(osd_glyphs *glyphs, const uint8_t *rom, unsigned count) {
    *glyphs = (osd_glyphs){.count = count};
    for (unsigned code = 0; code < count; code++) {
        unpack(glyphs->row[code], rom + code * OSD_GLYPH_BYTES);
    }
}

size_t osd_glyphs_to_rom(const osd_glyphs *glyphs, uint8_t *rom) {
    for (unsigned code = 0; code < glyphs->count; code++) {
        for (unsigned y = 0; y < OSD_CELL_HEIGHT; y++) {
            *rom++ = (uint8_t)(glyphs->row[code][y] >> 4);
            *rom++ = (uint8_t)(glyphs->row[code][y] << 4);
        }
    }
    return glyphs->count * OSD_GLYPH_BYTES;
}

void osd_glyphs_prepare(const osd_glyphs *glyphs, osd_font *font) {
    uint8_t rom[OSD_FONT_BYTES];
    osd_font_init(font, rom, osd_glyphs_to_rom(glyphs, rom));
}

void osd_glyphs_builtin(osd_glyphs *glyphs) {
    osd_glyphs_from_rom(glyphs, osd_builtin_font(), OSD_GLYPHS);
    osd_charmap_builtin(&glyphs->map);
    glyphs->has_map = true;
}

/* The two digits are one dot apart and three from the next cell's, so they read as a pair. */
static void draw_digits(uint16_t *rows, unsigned code) {
    /* Four dots wide; a hex digit for each of seven rows, from the top. */
    static const uint32_t shapes[16] = {
        0x6999996, 0x2622227, 0x691248F, 0xE11611E, 0x999F111, 0xF88E11E, 0x688E996, 0xF112444,
        0x6996996, 0x6997116, 0x699F999, 0xE99E99E, 0x7888887, 0xE99999E, 0xF88E88F, 0xF88E888};
    static const uint8_t shape_row[] = {0, 1, 1, 2, 2, 3, 4, 4, 5, 5, 6};
    const unsigned top = 3;
    for (unsigned y = 0; y < sizeof shape_row; y++) {
        const unsigned shift = 4 * (6U - shape_row[y]);
        rows[top + y] = (uint16_t)((shapes[code >> 4] >> shift & 0xF) << 7 |
                                   (shapes[code & 0xF] >> shift & 0xF) << 2);
    }
}

void osd_glyphs_hex(osd_glyphs *glyphs) {
    *glyphs = (osd_glyphs){.count = OSD_GLYPHS};
    for (unsigned code = 0; code < OSD_GLYPHS; code++) {
        draw_digits(glyphs->row[code], code);
    }
}

int osd_builtin_code(uint32_t character) {
    return osd_first_code(osd_builtin_characters(), character);
}

void osd_glyphs_by_map(osd_glyphs *glyphs, const osd_charmap *map) {
    osd_glyphs_hex(glyphs);
    glyphs->map = *map;
    glyphs->has_map = true;
    for (unsigned code = 0; code < OSD_GLYPHS; code++) {
        const int own = osd_builtin_code(map->character[code]);
        if (own >= 0) {
            unpack(glyphs->row[code], osd_builtin_font() + own * OSD_GLYPH_BYTES);
        }
    }
}
