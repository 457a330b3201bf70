/* The views that are made straight from the ink. `video` is the input's picture; it may be NULL if
 * the field is on internal sync. */
#ifndef OSD_EMU_VIDEO_VIEWS_H
#define OSD_EMU_VIDEO_VIEWS_H

#include "emu/image/image.h"
#include "emu/video/geometry.h"

typedef struct osd_palette {
    osd_quad colour[256];
    osd_quad monochrome[256];
} osd_palette;

void osd_palette_init(osd_palette *palette, const osd_chip *chip);

/* The gain of the input video behind an ink. */
static inline int16_t osd_ink_through(uint8_t ink) {
    const unsigned plain = osd_plain_ink(ink);
    return (int16_t)(plain == OSD_INK_VIDEO      ? OSD_UNIT
                     : plain == OSD_INK_HALFTONE ? OSD_UNIT / 2
                                                 : 0);
}

/* Gives the image the size and pixel aspect of this field's `tv` view. */
bool osd_size_for_tv(osd_image *image, const osd_field *field, osd_error *error);

/* How many pixels of a line's row the drawn dots cover. */
unsigned osd_pixels_drawn(const osd_field *field, unsigned line);

/* These two need an image from osd_size_for_tv(). */
void osd_draw_tv(osd_image *image, const osd_field *field, const osd_palette *palette,
                 const osd_image *video, osd_dot_map *map, const osd_kernels *kernels);
void osd_draw_unlocked(osd_image *image, const osd_field *field, const osd_palette *palette);

bool osd_draw_dots(osd_image *image, const osd_field *field, const osd_palette *palette,
                   const osd_image *video, osd_error *error);
bool osd_draw_mask(osd_image *image, const osd_field *field, osd_error *error);

/* The column of the `tv` view in which a dot starts, which may lie outside it. */
int osd_tv_column(const osd_field *field, unsigned line, unsigned dot);

#endif
