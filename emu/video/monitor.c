#include "emu/video/monitor.h"

#include "emu/base/array.h"
#include "emu/video/composite.h"
#include "emu/video/views.h"

#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

struct osd_monitor {
    const osd_levels *levels;
    osd_palette palette;
    osd_feed feed;
    osd_dot_map map;
    osd_image image;
    osd_field still;
    osd_encoder *encoder; /* NULL until CVOUT is wanted */
    _Alignas(16) int16_t samples[OSD_LINE_ROOM];
};

osd_monitor *osd_monitor_open(const osd_log *log, osd_error *error) {
    osd_monitor *monitor = osd_allocate(sizeof *monitor, error);
    if (monitor == NULL) {
        return NULL;
    }
    monitor->feed.log = log;
    monitor->feed.kernels = osd_choose_kernels();
    return monitor;
}

void osd_monitor_close(osd_monitor *monitor) {
    if (monitor != NULL) {
        osd_feed_free(&monitor->feed);
        osd_image_free(&monitor->image);
        free(monitor->encoder);
        free(monitor);
    }
}

bool osd_monitor_connect(osd_monitor *monitor, const osd_chip *chip, const char *video,
                         osd_error *error) {
    const osd_levels *levels = osd_chip_levels(chip);
    if (levels != monitor->levels) {
        monitor->levels = levels;
        osd_palette_init(&monitor->palette, chip);
    }
    return osd_feed_select(&monitor->feed, video, error);
}

static bool seek_video(osd_monitor *monitor, const osd_field *field, osd_error *error) {
    return field->internal || osd_feed_seek(&monitor->feed, field, error);
}

const int16_t *osd_monitor_cvout(osd_monitor *monitor, const osd_field *field, unsigned line,
                                 osd_error *error) {
    if (line >= field->lines) {
        osd_error_set(error, "field %" PRId64 " has no line %u; choose one from 0 to %d",
                      field->number, line, field->lines - 1);
        return NULL;
    }
    if (monitor->encoder == NULL) {
        monitor->encoder = osd_encoder_open(monitor->feed.kernels, error);
    }
    if (monitor->encoder == NULL || !seek_video(monitor, field, error)) {
        return NULL;
    }
    osd_encode_line(monitor->encoder, monitor->levels, field, line, &monitor->feed,
                    monitor->samples);
    return monitor->samples;
}

int32_t osd_monitor_pedestal_uv(const osd_monitor *monitor) {
    return 1000 * monitor->levels->pedestal;
}

bool osd_monitor_scope(osd_monitor *monitor, const osd_field *field, unsigned line,
                       osd_scope_line *scope, osd_error *error) {
    const int16_t *samples = osd_monitor_cvout(monitor, field, line, error);
    if (samples == NULL) {
        return false;
    }
    scope->count = osd_field_standard(field)->clocks_per_line;
    scope->sample_rate_hz = osd_sample_rate_hz(field);
    for (unsigned x = 0; x < scope->count; x++) {
        scope->microvolts[x] = osd_monitor_pedestal_uv(monitor) + samples[x] * OSD_STEP_UV;
    }
    return true;
}

static bool draw_composite(osd_monitor *monitor, const osd_field *field, osd_error *error) {
    const osd_scan *scan = osd_field_standard(field)->scan;
    osd_receiver receiver;
    osd_receiver_init(&receiver, osd_field_standard(field), osd_holds_colour(field),
                      monitor->feed.kernels);
    /* The line above the picture gives the receiver its first burst. */
    for (unsigned line = OSD_TV_FIRST_LINE - 1; line < scan->end_active_line; line++) {
        const int16_t *samples = osd_monitor_cvout(monitor, field, line, error);
        if (samples == NULL) {
            return false;
        }
        uint8_t pixels[4 * OSD_TV_WIDTH];
        osd_receive_line(&receiver, samples, pixels);
        if (line < OSD_TV_FIRST_LINE) {
            continue;
        }
        const unsigned y = (unsigned)osd_tv_row(field, line);
        if (osd_pulse_at(scan, field->interlaced, field->number, 2 * line + 1) != OSD_PULSE_NONE) {
            /* As in the `tv` view. The filters see this line's early end from a third across. */
            const unsigned cut = OSD_TV_WIDTH / 3;
            memcpy(&pixels[4 * cut], osd_image_at(&monitor->image, cut, y - 2),
                   sizeof pixels - 4 * cut);
        }
        memcpy(osd_image_at(&monitor->image, 0, y), pixels,
               4 * (size_t)osd_pixels_drawn(field, line));
    }
    return true;
}

bool osd_monitor_show(osd_monitor *monitor, const osd_field *field, osd_view view,
                      osd_error *error) {
    osd_image *image = &monitor->image;
    if (view == OSD_VIEW_MASK) {
        return osd_draw_mask(image, field, error);
    }
    if (!seek_video(monitor, field, error)) {
        return false;
    }
    const osd_image *video = field->internal ? NULL : &monitor->feed.picture;
    if (view == OSD_VIEW_DOTS) {
        return osd_draw_dots(image, field, &monitor->palette, video, error);
    }
    if (!osd_size_for_tv(image, field, error)) {
        return false;
    }
    if (field->lines_done == 0) {
        return true;
    }
    if (!osd_holds_lock(field)) {
        osd_draw_unlocked(image, field, &monitor->palette);
    } else if (view == OSD_VIEW_COMPOSITE) {
        return draw_composite(monitor, field, error);
    } else {
        osd_draw_tv(image, field, &monitor->palette, video, &monitor->map, monitor->feed.kernels);
    }
    return true;
}

bool osd_monitor_still(osd_monitor *monitor, const osd_chip *chip, const osd_font *font,
                       osd_view view, osd_error *error) {
    osd_chip copy = *chip;
    osd_run_to_next_frame(&copy);

    const osd_screen screen = {.font = font, .field = &monitor->still};
    for (unsigned i = 0; i < (osd_view_is_woven(view) ? 2U : 1U); i++) {
        const int64_t field = osd_beam_of(&copy).field;
        osd_run_field(&copy, &screen);
        if (osd_beam_of(&copy).field == field) {
            return osd_fail(
                error,
                "no whole frame is left before the limit of 100 days; take the picture earlier");
        }
        if (!osd_monitor_show(monitor, &monitor->still, view, error)) {
            return false;
        }
    }
    return true;
}

const osd_image *osd_monitor_image(const osd_monitor *monitor) {
    return &monitor->image;
}

void osd_view_place(const osd_field *field, osd_view view, unsigned dot, unsigned line, int *x,
                    int *y) {
    const bool woven = osd_view_is_woven(view);
    const bool known = line < field->lines && field->line[line].dot_clock_hz != 0;
    *x = woven ? osd_tv_column(field, known ? line : 0, dot) : (int)dot;
    *y = woven ? osd_tv_row(field, line) : (int)line;
}
