#include "emu/font/lettering.h"

#include "emu/base/text.h"

void osd_fill_box(osd_image *image, unsigned left, unsigned top, unsigned width, unsigned height,
                  uint32_t rgb) {
    for (unsigned y = top; y < top + height; y++) {
        osd_fill_row(osd_image_at(image, 0, y), left, left + width, rgb);
    }
}

void osd_draw_glyph_row(osd_image *image, unsigned left, unsigned top, unsigned dots, unsigned zoom,
                        uint32_t rgb) {
    for (unsigned x = 0; x < OSD_CELL_WIDTH; x++) {
        if ((dots << x & OSD_LEFT_DOT) != 0) {
            osd_fill_box(image, left + x * zoom, top, zoom, zoom, rgb);
        }
    }
}

unsigned osd_draw_caption(osd_caption_style style, unsigned left, unsigned right, unsigned top,
                          const char *text) {
    const unsigned zoom = style.zoom;
    for (; *text != '\0' && left + zoom * OSD_CELL_WIDTH <= right; left += zoom * OSD_CELL_WIDTH) {
        uint32_t character;
        const size_t length = osd_utf8_decode(text, &character);
        const int code = length != 0 ? osd_builtin_code(character) : -1;
        const uint16_t *dots = style.builtin->row[code >= 0 ? code : '?'];
        for (unsigned y = 0; y < OSD_CELL_HEIGHT; y++) {
            osd_draw_glyph_row(style.image, left, top + y * zoom, dots[y], zoom, style.rgb);
        }
        text += length != 0 ? length : 1;
    }
    return left;
}
