/* Pictures in memory, PNG and JPEG files, and the names of the views. */
#ifndef OSD_EMU_IMAGE_IMAGE_H
#define OSD_EMU_IMAGE_IMAGE_H

#include "emu/base/error.h"
#include "emu/base/input.h"

#include <stdio.h>
#include <string.h>

enum {
    OSD_MAX_IMAGE_SIDE = 16384,
    OSD_MAX_IMAGE_PIXELS = 64 << 20
};

typedef enum osd_pixel_format {
    OSD_PIXELS_GREY = 1, /* each value is the bytes a pixel */
    OSD_PIXELS_RGBA = 4
} osd_pixel_format;

/* A zeroed image is empty. */
typedef struct osd_image {
    unsigned width;
    unsigned height;
    osd_pixel_format format;
    unsigned aspect_x; /* a pixel is aspect_x wide for aspect_y high; 0 if square */
    unsigned aspect_y;
    uint8_t *pixels; /* rows from the top, with no gaps */
    size_t capacity; /* in bytes */
} osd_image;

/* Gives the image this size. If that is a change, it is all zeros and square afterwards. */
bool osd_image_resize(osd_image *image, unsigned width, unsigned height, osd_pixel_format format,
                      osd_error *error);

/* Fails on a picture that is wider or higher than `most_side`. */
bool osd_check_sides(unsigned width, unsigned height, unsigned most_side, osd_error *error);

/* Scales all of `from` into a box of `to`, which is RGBA. Each pixel is the mean of those that it
 * covers. */
void osd_image_shrink(const osd_image *to, unsigned left, unsigned top, unsigned width,
                      unsigned height, const osd_image *from);

void osd_image_free(osd_image *image);

static inline uint8_t *osd_image_at(const osd_image *image, unsigned x, unsigned y) {
    return image->pixels + ((size_t)y * image->width + x) * (size_t)image->format;
}

static inline void osd_put_pixel(uint8_t *pixel, uint32_t rgb) {
    pixel[0] = (uint8_t)(rgb >> 16);
    pixel[1] = (uint8_t)(rgb >> 8);
    pixel[2] = (uint8_t)rgb;
    pixel[3] = 255;
}

/* Gives the RGBA pixels from `from` up to `to` one colour. */
static inline void osd_fill_row(uint8_t *row, unsigned from, unsigned to, uint32_t rgb) {
    uint8_t pixel[4];
    osd_put_pixel(pixel, rgb);
    for (size_t x = from; x < to; x++) {
        memcpy(row + 4 * x, pixel, sizeof pixel);
    }
}

/* Any colour type and depth, as 8-bit RGBA. The values are the file's, with no gamma applied. */
bool osd_png_read(osd_image *image, osd_input *input, osd_error *error);

/* The same, but as a viewer would show it: a gAMA chunk is applied, for an sRGB screen. */
bool osd_png_read_as_shown(osd_image *image, osd_input *input, osd_error *error);

/* Writes 8-bit grey, or RGB without the alpha. A stream's own errors are left for its owner. */
bool osd_png_write(const osd_image *image, FILE *file, osd_error *error);

/* As osd_png_read(), and gives the text chunk with this keyword, or NULL. The caller frees it. */
bool osd_png_read_text(osd_image *image, osd_input *input, const char *keyword, char **text,
                       osd_error *error);

/* As osd_png_write(), into memory; the caller frees `*data`, even on failure. Unless `text` is NULL
 * it goes into a compressed chunk, as ASCII, and the pixels are packed tighter: for keeping. */
bool osd_png_encode(const osd_image *image, const char *keyword, const char *text, char **data,
                    size_t *size, osd_error *error);

/* Whether the PNG was written as above, is sound, and has exactly this image's pixels. It is much
 * quicker than reading the PNG, but false proves nothing. It spoils the input and `scratch`. */
bool osd_png_surely_holds(osd_input *input, const osd_image *image, osd_image *scratch);

/* Whole or not at all; "-" is standard output. */
bool osd_png_save(const osd_image *image, const char *path, osd_error *error);

/* Grey is the JPEG's brightness. One that is damaged or cut short is an error. */
bool osd_jpeg_read(osd_image *image, osd_input *input, osd_pixel_format format, unsigned most_side,
                   osd_error *error);

/* The kinds of picture that can be made of a field. */
typedef enum osd_view {
    OSD_VIEW_TV,
    OSD_VIEW_DOTS,
    OSD_VIEW_MASK,
    OSD_VIEW_COMPOSITE
} osd_view;

bool osd_lookup_view(const char *name, osd_view *view, osd_error *error);
const char *osd_view_name(osd_view view);

/* Whether a picture of this view holds both fields of a frame. */
static inline bool osd_view_is_woven(osd_view view) {
    return view == OSD_VIEW_TV || view == OSD_VIEW_COMPOSITE;
}

#endif
