#include "emu/font/font_file.h"

#include "core/inspect.h"
#include "emu/base/text.h"
#include "emu/font/lettering.h"

#include <stdio.h>
#include <string.h>

enum {
    COLUMNS = 16,
    ZOOM = 3,
    PADDING = 5,
    TILE_WIDTH = 60,
    PICTURE_HEIGHT = ZOOM * OSD_CELL_HEIGHT + 2 * PADDING,
    LABEL_HEIGHT = OSD_CELL_HEIGHT + 4,
    GAP = 6,
    MARGIN = 28,
    HEADING_HEIGHT = 2 * OSD_CELL_HEIGHT + 20,
    WIDTH = 2 * MARGIN + COLUMNS * (TILE_WIDTH + GAP) - GAP
};

typedef enum colour {
    PAGE = 0x12151C,
    TILE = 0x1D3A8F,
    CELL = 0x2A52BE,
    LABEL = 0x232936,
    GLYPH = 0xFFFFFF,
    OUTLINE = 0x05070F,
    CODE = 0x97A3B8,
    STATED = 0xFFD166,
    INFERRED = 0x5FD3BC
} colour;

typedef struct chart {
    osd_image *image;
    osd_glyphs lettering;
    osd_font font;
} chart;

/* Cuts the text where it would pass `right`. */
static void draw_text(const chart *self, unsigned left, unsigned right, unsigned top,
                      const char *text, unsigned zoom, colour ink) {
    osd_draw_caption((osd_caption_style){self->image, &self->lettering, zoom, ink}, left, right,
                     top, text);
}

static void draw_tile(const chart *self, const osd_charmap *map, unsigned code) {
    const unsigned left = MARGIN + code % COLUMNS * (TILE_WIDTH + GAP);
    const unsigned top =
        MARGIN + HEADING_HEIGHT + code / COLUMNS * (PICTURE_HEIGHT + LABEL_HEIGHT + GAP);
    const unsigned cell_left = left + (TILE_WIDTH - ZOOM * OSD_CELL_WIDTH) / 2;
    osd_fill_box(self->image, left, top, TILE_WIDTH, PICTURE_HEIGHT, TILE);
    osd_fill_box(self->image, cell_left, top + PADDING, ZOOM * OSD_CELL_WIDTH,
                 ZOOM * OSD_CELL_HEIGHT, CELL);
    for (unsigned y = 0; y < OSD_CELL_HEIGHT; y++) {
        const uint16_t *planes = self->font.opaque[code][y];
        const unsigned line = top + PADDING + y * ZOOM;
        osd_draw_glyph_row(self->image, cell_left, line, planes[OSD_PLANE_OUTLINE], ZOOM, OUTLINE);
        osd_draw_glyph_row(self->image, cell_left, line, planes[OSD_PLANE_GLYPH], ZOOM, GLYPH);
    }
    osd_fill_box(self->image, left, top + PICTURE_HEIGHT, TILE_WIDTH, LABEL_HEIGHT, LABEL);
    const uint32_t character = map->character[code];
    const bool named = character != ' ' && osd_builtin_code(character) >= 0;
    const unsigned label_top = top + PICTURE_HEIGHT + 3;
    char digits[16];
    snprintf(digits, sizeof digits, "%02X", code);
    draw_text(self, left + (named ? 7 : TILE_WIDTH / 2 - OSD_CELL_WIDTH), WIDTH, label_top, digits,
              1, CODE);
    if (named) {
        char text[OSD_UTF8_MAX + 1] = "";
        osd_utf8_encode(character, text);
        draw_text(self, left + TILE_WIDTH - 7 - OSD_CELL_WIDTH, WIDTH, label_top, text, 1,
                  map->inferred[code] ? INFERRED : STATED);
    }
}

static void draw_heading(const chart *self, const osd_glyphs *glyphs, const char *title) {
    char size[32];
    const int length = snprintf(size, sizeof size, "%u glyphs of 12×18", glyphs->count) - 1;
    const unsigned left = WIDTH - MARGIN - (unsigned)length * OSD_CELL_WIDTH;
    const bool any_inferred = memchr(glyphs->map.inferred, true, OSD_GLYPHS) != NULL;
    draw_text(self, MARGIN, left - MARGIN, MARGIN, title, 2, GLYPH);
    draw_text(self, left, WIDTH, MARGIN + 15, size, 1, CODE);
    draw_text(self, left, WIDTH, MARGIN - 6, any_inferred ? "■ inferred" : "", 1, INFERRED);
}

bool osd_font_chart(osd_image *image, const osd_glyphs *glyphs, const char *title,
                    osd_error *error) {
    const unsigned height = 2 * MARGIN + HEADING_HEIGHT - GAP +
                            glyphs->count / COLUMNS * (PICTURE_HEIGHT + LABEL_HEIGHT + GAP);
    if (!osd_image_resize(image, WIDTH, height, OSD_PIXELS_RGBA, error)) {
        return false;
    }
    chart self = {.image = image};
    osd_glyphs_builtin(&self.lettering);
    osd_glyphs_prepare(glyphs, &self.font);
    osd_fill_box(image, 0, 0, WIDTH, height, PAGE);
    draw_heading(&self, glyphs, title);
    for (unsigned code = 0; code < glyphs->count; code++) {
        draw_tile(&self, &glyphs->map, code);
    }
    return true;
}
