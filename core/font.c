#include "core/font.h"

#include "core/bytes.h"

/* Reading outline: it lies inside the glyph's own cell, and is enlarged with the glyph.
 * Reading outline-neighbours: all eight of each dot. */
static uint16_t outline_of(const osd_font *font, unsigned glyph, int y, unsigned invert) {
    unsigned near = 0;
    for (int row = y - 1; row <= y + 1; row++) {
        if (row >= 0 && row < OSD_CELL_HEIGHT) {
            near |= osd_glyph_row(font, glyph, row) ^ invert;
        }
    }
    const unsigned own = osd_glyph_row(font, glyph, y) ^ invert;
    return (uint16_t)((near | near << 1 | near >> 1) & ~own & OSD_ROW_DOTS);
}

osd_status osd_font_init(osd_font *font, const uint8_t *rom, size_t size) {
    if (size != OSD_FONT_BYTES && size != OSD_FONT_BYTES / 2) {
        return OSD_BAD_FONT;
    }
    osd_fill(font, 0, sizeof *font);
    for (unsigned glyph = 0; glyph < size / OSD_GLYPH_BYTES; glyph++) {
        for (int y = 0; y < OSD_CELL_HEIGHT; y++, rom += 2) {
            font->opaque[glyph][y][OSD_PLANE_GLYPH] = (uint16_t)(rom[0] << 4 | rom[1] >> 4);
        }
        for (int y = 0; y < OSD_CELL_HEIGHT; y++) {
            uint16_t *planes = font->opaque[glyph][y];
            const unsigned above = osd_glyph_row(font, glyph, y - 1);
            const unsigned cast = above | (above | planes[OSD_PLANE_GLYPH]) >> 1;
            planes[OSD_PLANE_OUTLINE] = outline_of(font, glyph, y, 0);
            planes[OSD_PLANE_SHADOW] = (uint16_t)(planes[OSD_PLANE_OUTLINE] & cast);
            planes[OSD_PLANE_REVERSED_OUTLINE] = outline_of(font, glyph, y, OSD_ROW_DOTS);
        }
    }
    return OSD_OK;
}
