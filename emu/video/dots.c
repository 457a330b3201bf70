#include "emu/video/views.h"

enum {
    BLANKING_RGB = 0x181818, /* not black, so that sync shows against it */
    BURST_RGB = 0x303010,
    MASK_CHARACTER = 255,
    MASK_FRAME = 128
};

/* A field's lines differ in length only if the dot clock changed during it. */
static bool size_for_raster(osd_image *image, const osd_field *field, osd_pixel_format format,
                            osd_error *error) {
    unsigned width = 0;
    for (unsigned line = 0; line < field->lines; line++) {
        if (osd_dots_drawn(field, line) != 0 && field->line[line].dots > width) {
            width = field->line[line].dots;
        }
    }
    width = width != 0 ? width : image->width != 0 ? image->width : 1;
    const unsigned height = osd_field_lines(osd_field_standard(field)->scan, false, 0);
    return osd_image_resize(image, width, height, format, error);
}

/* How far a row is known: the raster is padded to the right and below once it has got there. */
static unsigned row_end(const osd_image *image, const osd_field *field, unsigned line) {
    const bool passed = line < field->lines_done || field->lines_done == field->lines;
    return passed ? image->width : osd_dots_drawn(field, line);
}

static void draw_dot(uint8_t *pixel, uint8_t ink, const osd_palette *palette,
                     const uint8_t *behind) {
    if (ink == OSD_INK_BLANK || ink == OSD_INK_BURST) {
        osd_put_pixel(pixel, ink == OSD_INK_BLANK ? BLANKING_RGB : BURST_RGB);
        return;
    }
    const osd_quad *quad = &palette->colour[ink];
    for (unsigned i = 0; i < 3; i++) {
        pixel[i] = (uint8_t)((quad->lane[i] >> OSD_RGB_SHIFT) +
                             (behind[i] * quad->rgb.through + OSD_UNIT / 2) / OSD_UNIT);
    }
    pixel[3] = 255;
}

bool osd_draw_dots(osd_image *image, const osd_field *field, const osd_palette *palette,
                   const osd_image *video, osd_error *error) {
    static const uint8_t no_video[4 * OSD_TV_WIDTH];
    if (!size_for_raster(image, field, OSD_PIXELS_RGBA, error)) {
        return false;
    }
    uint16_t columns[OSD_MAX_DOTS] = {0};
    uint32_t columns_hz = 0;
    for (unsigned line = 0; line < image->height; line++) {
        const unsigned drawn = osd_dots_drawn(field, line);
        if (drawn != 0 && field->line[line].dot_clock_hz != columns_hz) {
            columns_hz = field->line[line].dot_clock_hz;
            for (unsigned dot = 0; dot < OSD_MAX_DOTS; dot++) {
                columns[dot] =
                    (uint16_t)osd_clamp(osd_tv_column(field, line, dot), 0, OSD_TV_WIDTH - 1);
            }
        }
        const uint8_t *behind =
            video != NULL ? osd_image_at(video, 0, osd_video_row(field, line)) : no_video;
        uint8_t *row = osd_image_at(image, 0, line);
        for (size_t dot = 0, end = row_end(image, field, line); dot < end; dot++) {
            draw_dot(row + 4 * dot, dot < drawn ? field->ink[line][dot] : OSD_INK_BLANK, palette,
                     behind + 4 * (size_t)columns[dot]);
        }
    }
    return true;
}

bool osd_draw_mask(osd_image *image, const osd_field *field, osd_error *error) {
    if (!size_for_raster(image, field, OSD_PIXELS_GREY, error)) {
        return false;
    }
    for (unsigned line = 0; line < image->height; line++) {
        const unsigned drawn = osd_dots_drawn(field, line);
        uint8_t *row = osd_image_at(image, 0, line);
        for (unsigned dot = 0, end = row_end(image, field, line); dot < end; dot++) {
            const uint8_t ink = dot < drawn ? field->ink[line][dot] : OSD_INK_BLANK;
            row[dot] = osd_ink_is_character(ink) ? MASK_CHARACTER
                       : osd_ink_is_frame(ink)   ? MASK_FRAME
                                                 : 0;
        }
    }
    return true;
}
