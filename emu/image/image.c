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

void osd_image_free(osd_image *image) {
    free(image->pixels);
    *image = (osd_image){0};
}
