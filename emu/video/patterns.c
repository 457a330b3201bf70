#include "emu/video/feed.h"

#include "emu/base/text.h"
#include "emu/video/geometry.h"

#include <stdlib.h>

enum {
    GRID_COLUMNS = 16, /* which makes the cells square at 4:3 */
    GRID_ROWS = 12,
    CELL = OSD_TV_WIDTH / GRID_COLUMNS,
    DISC_RADIUS = 5 * CELL,
    DISC_LIFT = 9,
    GRID_LIFT = 10,
    GREY_STEP = 0x010101
};

static void fill_strip(uint8_t *row, unsigned from, unsigned width, const uint32_t colours[8]) {
    for (unsigned i = 0; i < 8; i++) {
        osd_fill_row(row, from + i * width, from + (i + 1) * width, colours[i]);
    }
}

static void brighten(uint8_t *pixel, unsigned by) {
    for (unsigned i = 0; i < 3; i++) {
        pixel[i] = (uint8_t)(pixel[i] + by);
    }
}

static void draw_disc(uint8_t *row, unsigned y, unsigned height, uint32_t behind) {
    /* In 16ths of a pixel's width. */
    const unsigned radius = 16 * DISC_RADIUS;
    const unsigned down =
        (unsigned)abs(2 * (int)y + 1 - (int)height) * 8 * GRID_ROWS * CELL / height;
    if (down < radius) {
        const unsigned across = osd_square_root(radius * radius - down * down);
        const unsigned left = OSD_TV_WIDTH / 2 - across / 16;
        const unsigned right = OSD_TV_WIDTH - left;
        osd_fill_row(row, left - 1, right + 1,
                     behind + GREY_STEP * (DISC_LIFT * (across % 16) / 16));
        osd_fill_row(row, left, right, behind + GREY_STEP * DISC_LIFT);
    }
}

static void draw_card_row(uint8_t *row, unsigned y, unsigned height) {
    static const uint32_t greys[8] = {0x484848, 0x555555, 0x626262, 0x6F6F6F,
                                      0x7C7C7C, 0x898989, 0x969696, 0xA3A3A3};
    static const uint32_t colours[8] = {0x969696, 0x989460, 0x5C9094, 0x5E8C62,
                                        0x8C648C, 0x94605C, 0x58609C, 0x505050};
    const unsigned cell_rows = height / GRID_ROWS;
    if (y < cell_rows / 2 || y >= height - cell_rows / 2) {
        fill_strip(row, 0, 2 * CELL, y < cell_rows ? greys : colours);
        return;
    }
    const unsigned down = y / 2 * 2 * 32 / height;
    const uint32_t plain = (70 + down / 2) << 16 | (96 + down * 3 / 4) << 8 | (128 + down / 4);
    const bool ruled = (y + 1) * GRID_ROWS % height < 2 * GRID_ROWS;
    const uint32_t behind = plain + (ruled ? GREY_STEP * GRID_LIFT : 0);
    osd_fill_row(row, 0, OSD_TV_WIDTH, behind);
    draw_disc(row, y, height, behind);
    for (size_t x = CELL; !ruled && x < OSD_TV_WIDTH; x += CELL) {
        brighten(row + 4 * (x - 1), GRID_LIFT);
        brighten(row + 4 * x, GRID_LIFT);
    }
}

void osd_draw_card(osd_image *picture) {
    for (unsigned y = 0; y < picture->height; y++) {
        draw_card_row(osd_image_at(picture, 0, y), y, picture->height);
    }
}

/* 75% bars. */
void osd_draw_bars(osd_image *picture) {
    static const uint32_t bars[8] = {0xBFBFBF, 0xBFBF00, 0x00BFBF, 0x00BF00,
                                     0xBF00BF, 0xBF0000, 0x0000BF, 0x000000};
    for (unsigned y = 0; y < picture->height; y++) {
        fill_strip(osd_image_at(picture, 0, y), 0, OSD_TV_WIDTH / 8, bars);
    }
}

bool osd_parse_colour(const char *text, uint32_t *rgb, osd_suggestion *suggestion) {
    static const struct {
        const char *name;
        uint32_t rgb;
    } named[] = {
        {"black", 0x000000},  {"white", 0xFFFFFF}, {"grey", 0x808080},    {"gray", 0x808080},
        {"red", 0xFF0000},    {"green", 0x00FF00}, {"blue", 0x0000FF},    {"yellow", 0xFFFF00},
        {"orange", 0xFF8000}, {"cyan", 0x00FFFF},  {"magenta", 0xFF00FF},
    };
    for (size_t i = 0; i < OSD_COUNT(named); i++) {
        if (osd_same_text(text, named[i].name)) {
            *rgb = named[i].rgb;
            return true;
        }
        osd_suggest_offer(suggestion, named[i].name);
    }
    text += text[0] == '#';
    uint64_t value;
    if (osd_scan_digits(text, SIZE_MAX, 16, &value) != 6 || text[6] != '\0') {
        return false;
    }
    *rgb = (uint32_t)value;
    return true;
}
