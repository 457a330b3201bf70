#include "emu/video/views.h"

#include <string.h>

static osd_quad quad_of(const osd_chip *chip, uint8_t ink) {
    const int16_t through = osd_ink_through(ink);
    const uint32_t rgb = through != 0 ? 0 : osd_ink_rgb(chip, ink);
    return (osd_quad){.rgb = {(int16_t)((rgb >> 16) << OSD_RGB_SHIFT),
                              (int16_t)((rgb >> 8 & 255) << OSD_RGB_SHIFT),
                              (int16_t)((rgb & 255) << OSD_RGB_SHIFT), through}};
}

void osd_palette_init(osd_palette *palette, const osd_chip *chip) {
    for (unsigned ink = 0; ink < 256; ink++) {
        const unsigned plain = osd_plain_ink(ink);
        const bool coloured = plain >= OSD_INK_COLOUR && plain < OSD_INK_FRAME;
        palette->colour[ink] = quad_of(chip, plain == OSD_INK_BURST ? OSD_INK_BLANK : (uint8_t)ink);
        palette->monochrome[ink] = palette->colour[coloured ? OSD_INK_GREY + plain / 8 % 4 : ink];
    }
}

bool osd_size_for_tv(osd_image *image, const osd_field *field, osd_error *error) {
    const unsigned height = osd_tv_height(osd_field_standard(field)->scan);
    if (!osd_image_resize(image, OSD_TV_WIDTH, height, OSD_PIXELS_RGBA, error)) {
        return false;
    }
    image->aspect_x = height == OSD_TV_MAX_HEIGHT ? 16 : 8;
    image->aspect_y = height == OSD_TV_MAX_HEIGHT ? 15 : 9;
    return true;
}

int osd_tv_column(const osd_field *field, unsigned line, unsigned dot) {
    const osd_scan *scan = osd_field_standard(field)->scan;
    const uint32_t clock_hz = field->line[line].dot_clock_hz;
    const int64_t start_ps = osd_line_time_ps(field, scan->active_start_ns);
    const int64_t span_ps = osd_line_time_ps(field, scan->active_end_ns) - start_ps;
    if (clock_hz == 0 || span_ps == 0) {
        return 0;
    }
    /* A line's width is added and taken off again, so that the division rounds down. */
    const int64_t after_ps = dot * OSD_SECOND / clock_hz - start_ps + span_ps;
    return (int)(after_ps * OSD_TV_WIDTH / span_ps) - OSD_TV_WIDTH;
}

unsigned osd_pixels_drawn(const osd_field *field, unsigned line) {
    const unsigned dots = osd_dots_drawn(field, line);
    if (dots == 0 || line < field->lines_done) {
        return dots == 0 ? 0 : OSD_TV_WIDTH;
    }
    return (unsigned)osd_clamp(osd_tv_column(field, line, dots), 0, OSD_TV_WIDTH);
}

/* A line's ink. Where sync cuts a picture line in half, the rest comes from the line above, and the
 * result is in `scratch`. */
static const uint8_t *whole_line_ink(const osd_field *field, unsigned line,
                                     uint8_t scratch[OSD_MAX_DOTS]) {
    const uint8_t *ink = field->ink[line];
    if (line + 1 != osd_field_standard(field)->scan->end_active_line) {
        return ink;
    }
    for (unsigned dot = 0; dot < OSD_MAX_DOTS; dot++) {
        const bool blanked = ink[dot] == OSD_INK_BLANK || ink[dot] == OSD_INK_SYNC;
        scratch[dot] = blanked ? field->ink[line - 1][dot] : ink[dot];
    }
    return scratch;
}

void osd_draw_tv(osd_image *image, const osd_field *field, const osd_palette *palette,
                 const osd_image *video, osd_dot_map *map, const osd_kernels *kernels) {
    static const uint8_t no_video[4 * OSD_TV_WIDTH];
    const osd_scan *scan = osd_field_standard(field)->scan;
    const int64_t from_ps = osd_line_time_ps(field, scan->active_start_ns);
    const int64_t to_ps = osd_line_time_ps(field, scan->active_end_ns);
    osd_quad dots[OSD_MAX_DOTS + 1] = {0};
    osd_quad pixels[OSD_TV_WIDTH];
    uint8_t scratch[4 * OSD_TV_WIDTH];
    for (unsigned line = OSD_TV_FIRST_LINE; line < scan->end_active_line; line++) {
        const unsigned drawn = osd_pixels_drawn(field, line);
        if (drawn == 0) {
            continue;
        }
        const bool colour =
            !field->internal || (osd_holds_colour(field) && osd_line_has_burst(field, line));
        const osd_quad *quads = colour ? palette->colour : palette->monochrome;
        const uint8_t *ink = whole_line_ink(field, line, scratch);
        osd_map_dots(map, field, line, from_ps, to_ps, OSD_TV_WIDTH);
        osd_colour_dots(dots, quads, ink, map->first_dot, map->end_dot);
        kernels->stretch(pixels, dots, map->taps, OSD_TV_WIDTH);
        const unsigned y = (unsigned)osd_tv_row(field, line);
        uint8_t *row = osd_image_at(image, 0, y);
        kernels->key_pixels(drawn == OSD_TV_WIDTH ? row : scratch, pixels,
                            video != NULL ? osd_image_at(video, 0, y) : no_video, OSD_TV_WIDTH);
        if (drawn != OSD_TV_WIDTH) {
            memcpy(row, scratch, 4 * (size_t)drawn);
        }
    }
}

/* The TV's lines run at their own rate from the start of the field, and cut across the chip's. */
void osd_draw_unlocked(osd_image *image, const osd_field *field, const osd_palette *palette) {
    const osd_standard_info *standard = osd_field_standard(field);
    const osd_scan *scan = standard->scan;
    const int64_t span_ps = (scan->active_end_ns - scan->active_start_ns) * OSD_NS;
    for (unsigned tv_line = OSD_TV_FIRST_LINE; tv_line < scan->end_active_line; tv_line++) {
        const int64_t start_ps =
            (int64_t)tv_line * osd_nominal_line_ps(standard) + scan->active_start_ns * OSD_NS;
        uint8_t *pixel = osd_image_at(image, 0, (unsigned)osd_tv_row(field, tv_line));
        for (unsigned x = 0; x < OSD_TV_WIDTH; x++, pixel += 4) {
            const int64_t time_ps = start_ps + span_ps * x / OSD_TV_WIDTH;
            const unsigned line = (unsigned)(time_ps / field->line_ps % field->lines);
            const int64_t dot =
                time_ps % field->line_ps * field->line[line].dot_clock_hz / OSD_SECOND;
            const bool drawn = dot < osd_dots_drawn(field, line);
            if (drawn || line < field->lines_done) {
                const uint8_t ink = drawn ? field->ink[line][dot] : OSD_INK_BLANK;
                memset(pixel, palette->monochrome[ink].rgb.g >> OSD_RGB_SHIFT, 3);
                pixel[3] = 255;
            }
        }
    }
}
