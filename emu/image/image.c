#include "emu/image/image.h"

#include <stdlib.h>

bool osd_image_resize(osd_image *image, unsigned width, unsigned height, osd_pixel_format format,
                      osd_error *error) {
    if (width == 0 || height == 0 || width > OSD_MAX_IMAGE_SIDE || height > OSD_MAX_IMAGE_SIDE ||
        width * height > OSD_MAX_IMAGE_PIXELS) {
        return osd_fail(error,
                        "an image of %ux%u is outside the limits of %d a side and 64 "
                        "megapixels; scale it",
                        width, height, OSD_MAX_IMAGE_SIDE);
    }
    if (image->width == width && image->height == height && image->format == format) {
        return true;
    }
    const size_t size = (size_t)width * height * (size_t)format;
    if (size <= image->capacity) {
        memset(image->pixels, 0, size);
    } else {
        osd_image_free(image);
        image->pixels = calloc(size, 1);
        if (image->pixels == NULL) {
            return osd_fail_memory(error);
        }
        image->capacity = size;
    }
    *image = (osd_image){.width = width,
                         .height = height,
                         .format = format,
                         .pixels = image->pixels,
                         .capacity = image->capacity};
    return true;
}

bool osd_check_sides(unsigned width, unsigned height, unsigned most_side, osd_error *error) {
    return (width <= most_side && height <= most_side) ||
           osd_fail(error,
                    "a picture of %ux%u is past the limit of %u pixels a side; scale it down",
                    width, height, most_side);
}

/* The pixels of a source that one pixel of a scaled row or column covers. */
typedef struct span {
    unsigned first, end;
} span;

static span covered(unsigned index, unsigned count, unsigned source) {
    const span whole = {index * source / count, (index + 1) * source / count};
    return (span){whole.first, whole.end > whole.first ? whole.end : whole.first + 1};
}

static uint8_t mean_of(const osd_image *image, span across, span down, unsigned channel) {
    unsigned sum = 0;
    for (unsigned y = down.first; y < down.end; y++) {
        for (unsigned x = across.first; x < across.end; x++) {
            sum += osd_image_at(image, x, y)[channel % image->format];
        }
    }
    return (uint8_t)(sum / (across.end - across.first) / (down.end - down.first));
}

void osd_image_shrink(const osd_image *to, unsigned left, unsigned top, unsigned width,
                      unsigned height, const osd_image *from) {
    for (unsigned y = 0; y < height; y++) {
        for (unsigned x = 0; x < width; x++) {
            uint8_t *pixel = osd_image_at(to, left + x, top + y);
            for (unsigned channel = 0; channel < 3; channel++) {
                pixel[channel] = mean_of(from, covered(x, width, from->width),
                                         covered(y, height, from->height), channel);
            }
            pixel[3] = 255;
        }
    }
}

void osd_image_free(osd_image *image) {
    free(image->pixels);
    *image = (osd_image){0};
}
