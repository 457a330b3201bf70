#include "core/inspect.h"

static osd_ink_level between(unsigned low_mv, unsigned high_mv, unsigned angle) {
    return (osd_ink_level){(int32_t)(low_mv + high_mv) * 500, (int32_t)(high_mv - low_mv) * 500,
                           (uint16_t)angle};
}

static osd_ink_level flat(int32_t luma_uv) {
    return (osd_ink_level){.luma_uv = luma_uv};
}

osd_ink_level osd_level_of_ink(const osd_levels *levels, uint8_t ink) {
    /* Reading hue-angles: the tables lose PH 5-7, which follow from their colours' names. */
    static const uint16_t angles[8] = {270, 180, 90, 0, 315, 225, 135, 45};
    const unsigned plain = osd_plain_ink(ink);
    if (plain >= OSD_INK_FRAME) {
        return flat(1000 *
                    (plain >= OSD_INK_CHARACTER ? levels->character : levels->frame)[plain & 1]);
    }
    if (plain >= OSD_INK_COLOUR) {
        const unsigned shade = plain / 8 % 4;
        return between(levels->background_low[shade], levels->background_high[shade],
                       angles[plain % 8]);
    }
    if (plain >= OSD_INK_GREY && plain < OSD_INK_GREY + OSD_SHADES) {
        const unsigned shade = plain - OSD_INK_GREY;
        return flat(500 * (levels->background_low[shade] + levels->background_high[shade]));
    }
    switch (plain) {
    case OSD_INK_VIDEO:
        return flat(1000 * levels->pedestal + OSD_WHITE_UV / 2);
    case OSD_INK_HALFTONE:
        return flat(1000 * levels->pedestal + OSD_WHITE_UV / 4);
    case OSD_INK_SYNC:
        return flat(1000 * levels->sync);
    case OSD_INK_BURST:
        return between(levels->burst_low, levels->burst_high, 180);
    default:
        return flat(1000 * levels->pedestal);
    }
}

/* `value` is in microvolts times 10^8. */
static uint32_t to_byte(int64_t value) {
    const int64_t white = OSD_WHITE_UV * INT64_C(100000000);
    return value <= 0 ? 0 : value >= white ? 255 : (uint32_t)((value * 255 + white / 2) / white);
}

uint32_t osd_ink_rgb(const osd_chip *chip, uint8_t ink) {
    static const int64_t cosine[8] = {10000, 7071, 0, -7071, -10000, -7071, 0, 7071};
    const osd_levels *levels = osd_chip_levels(chip);
    const osd_ink_level level = osd_level_of_ink(levels, ink);
    const int64_t y = (level.luma_uv - 1000 * levels->pedestal) * INT64_C(100000000);
    const int64_t u = level.chroma_uv * cosine[level.angle / 45];
    const int64_t v = level.chroma_uv * cosine[(level.angle / 45 + 6) % 8];
    return to_byte(y + 11399 * v) << 16 | to_byte(y - 3946 * u - 5806 * v) << 8 |
           to_byte(y + 20321 * u);
}
