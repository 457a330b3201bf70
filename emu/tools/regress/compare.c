#include "emu/tools/regress/compare.h"

#include <string.h>

typedef enum pixel_state {
    PIXEL_SAME,
    PIXEL_DIFFERS,
    PIXEL_IGNORED
} pixel_state;

static int lesser(int a, int b) {
    return a < b ? a : b;
}

static int greater(int a, int b) {
    return a > b ? a : b;
}

static osd_rect clip(osd_rect area, const osd_image *image) {
    return (osd_rect){greater(area.left, 0), greater(area.top, 0),
                      lesser(area.right, (int)image->width),
                      lesser(area.bottom, (int)image->height)};
}

static bool has_pixel(const osd_image *image, unsigned x, unsigned y) {
    return x < image->width && y < image->height;
}

/* As 0xRRGGBBAA. */
static uint32_t colour_at(const osd_image *image, unsigned x, unsigned y) {
    const uint8_t *pixel = osd_image_at(image, x, y);
    if (image->format == OSD_PIXELS_GREY) {
        return pixel[0] * 0x01010100U | 0xFF;
    }
    return pixel[3] == 0 ? 0
                         : (uint32_t)pixel[0] << 24 | (uint32_t)pixel[1] << 16 |
                               (uint32_t)pixel[2] << 8 | pixel[3];
}

static void ignore_area(osd_image *map, osd_rect area) {
    area = clip(area, map);
    for (int y = area.top; y < area.bottom && area.left < area.right; y++) {
        memset(osd_image_at(map, (unsigned)area.left, (unsigned)y), PIXEL_IGNORED,
               (size_t)(area.right - area.left));
    }
}

static bool same_rows(const osd_image *a, const osd_image *b, unsigned y, unsigned rows) {
    return a->width == b->width && a->format == b->format && y + rows <= a->height &&
           y + rows <= b->height &&
           memcmp(osd_image_at(a, 0, y), osd_image_at(b, 0, y),
                  (size_t)rows * a->width * (size_t)a->format) == 0;
}

static void compare_row(osd_comparison *comparison, const osd_image *expected,
                        const osd_image *actual, unsigned y) {
    uint8_t *state = osd_image_at(&comparison->map, 0, y);
    osd_rect *bounds = &comparison->bounds;
    for (unsigned x = 0; x < comparison->map.width; x++) {
        const bool in_expected = has_pixel(expected, x, y);
        const bool in_actual = has_pixel(actual, x, y);
        if (in_expected && in_actual
                ? state[x] != PIXEL_IGNORED && colour_at(expected, x, y) != colour_at(actual, x, y)
                : in_expected || in_actual) {
            state[x] = PIXEL_DIFFERS;
            comparison->differing++;
            *bounds = (osd_rect){lesser(bounds->left, (int)x), lesser(bounds->top, (int)y),
                                 greater(bounds->right, (int)x + 1), (int)y + 1};
        }
    }
}

bool osd_compare(osd_comparison *comparison, const osd_image *expected, const osd_image *actual,
                 const osd_rect *ignored, size_t ignored_count, osd_error *error) {
    comparison->differing = 0;
    comparison->bounds = (osd_rect){OSD_MAX_IMAGE_SIDE, OSD_MAX_IMAGE_SIDE, 0, 0};
    comparison->identical =
        expected->height == actual->height && same_rows(expected, actual, 0, actual->height);
    if (comparison->identical) {
        return true;
    }
    osd_image *map = &comparison->map;
    if (!osd_image_resize(map, (unsigned)greater((int)expected->width, (int)actual->width),
                          (unsigned)greater((int)expected->height, (int)actual->height),
                          OSD_PIXELS_GREY, error)) {
        return false;
    }
    memset(map->pixels, PIXEL_SAME, (size_t)map->width * map->height);
    for (size_t i = 0; i < ignored_count; i++) {
        ignore_area(map, ignored[i]);
    }
    for (unsigned y = 0; y < map->height; y++) {
        if (!same_rows(expected, actual, y, 1)) {
            compare_row(comparison, expected, actual, y);
        }
    }
    return true;
}

static uint64_t count_state(const osd_image *map, osd_rect area, pixel_state state) {
    uint64_t count = 0;
    area = clip(area, map);
    for (int y = area.top; y < area.bottom; y++) {
        for (int x = area.left; x < area.right; x++) {
            count += *osd_image_at(map, (unsigned)x, (unsigned)y) == state;
        }
    }
    return count;
}

uint64_t osd_differing_in(const osd_comparison *comparison, osd_rect area) {
    return comparison->identical ? 0 : count_state(&comparison->map, area, PIXEL_DIFFERS);
}

bool osd_is_ignored(const osd_comparison *comparison, osd_rect area) {
    const osd_image *map = &comparison->map;
    return !comparison->identical && count_state(map, area, PIXEL_IGNORED) > 0 &&
           count_state(map, area, PIXEL_SAME) == 0 && count_state(map, area, PIXEL_DIFFERS) == 0;
}

static unsigned luma_at(const osd_image *image, unsigned x, unsigned y) {
    const uint32_t colour = has_pixel(image, x, y) ? colour_at(image, x, y) : 0;
    return (77 * (colour >> 24) + 150 * (colour >> 16 & 0xFF) + 29 * (colour >> 8 & 0xFF)) >> 8;
}

bool osd_paint_difference(const osd_comparison *comparison, const osd_image *expected,
                          const osd_image *actual, osd_image *diff, osd_error *error) {
    static const uint8_t brighter[] = {0x9C, 0xFF, 0x8A, 0xFF};
    static const uint8_t darker[] = {0xFF, 0x28, 0x50, 0xFF};
    const osd_image *map = comparison->identical ? actual : &comparison->map;
    if (!osd_image_resize(diff, map->width, map->height, OSD_PIXELS_RGBA, error)) {
        return false;
    }
    diff->aspect_x = actual->aspect_x;
    diff->aspect_y = actual->aspect_y;
    for (unsigned y = 0; y < map->height; y++) {
        for (unsigned x = 0; x < map->width; x++) {
            const unsigned luma = luma_at(actual, x, y);
            const uint8_t state = comparison->identical ? PIXEL_SAME : *osd_image_at(map, x, y);
            const uint8_t grey = (uint8_t)(16 + luma / 3);
            const unsigned hatch = state != PIXEL_IGNORED ? 0 : (x + y) % 8 < 2 ? 150 : 50;
            const uint8_t dim[] = {grey, (uint8_t)(grey + hatch / 3), (uint8_t)(grey + hatch),
                                   0xFF};
            memcpy(osd_image_at(diff, x, y),
                   state != PIXEL_DIFFERS           ? dim
                   : luma > luma_at(expected, x, y) ? brighter
                                                    : darker,
                   sizeof dim);
        }
    }
    return true;
}
