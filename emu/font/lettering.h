/* Captions in the built-in font, for sheets of pictures. Colours are 0xRRGGBB. */
#ifndef OSD_EMU_FONT_LETTERING_H
#define OSD_EMU_FONT_LETTERING_H

#include "emu/font/glyphs.h"
#include "emu/image/image.h"

typedef struct osd_caption_style {
    osd_image *image; /* RGBA */
    const osd_glyphs *builtin;
    unsigned zoom;
    uint32_t rgb;
} osd_caption_style;

void osd_fill_box(osd_image *image, unsigned left, unsigned top, unsigned width, unsigned height,
                  uint32_t rgb);

/* One row of a glyph, each dot `zoom` pixels square. */
void osd_draw_glyph_row(osd_image *image, unsigned left, unsigned top, unsigned dots, unsigned zoom,
                        uint32_t rgb);

/* Cuts the text where it would pass `right`. Returns where the next letter would start. */
unsigned osd_draw_caption(osd_caption_style style, unsigned left, unsigned right, unsigned top,
                          const char *text);

#endif
