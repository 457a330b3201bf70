#include "emu/video/geometry.h"

#include <stdlib.h>

enum {
    /* Typical pull-in ranges of a TV's colour oscillator and line oscillator. */
    COLOUR_RANGE_PPM = 300,
    LOCK_RANGE_PERCENT = 3
};

unsigned osd_video_row(const osd_field *field, unsigned line) {
    const int last = osd_field_standard(field)->scan->end_active_line - 1;
    return (unsigned)osd_tv_row(field, (unsigned)osd_clamp((int)line, OSD_TV_FIRST_LINE, last));
}

unsigned osd_dots_drawn(const osd_field *field, unsigned line) {
    if (line > field->lines_done || line >= field->lines || field->line[line].dot_clock_hz == 0) {
        return 0;
    }
    return line < field->lines_done ? field->line[line].dots : field->dots_done;
}

uint32_t osd_nominal_line_ps(const osd_standard_info *standard) {
    return (uint32_t)(OSD_SECOND * standard->clocks_per_line * standard->clock_denominator /
                      standard->clock_numerator);
}

uint32_t osd_sample_rate_hz(const osd_field *field) {
    const osd_standard_info *standard = osd_field_standard(field);
    if (field->line_ps == osd_nominal_line_ps(standard)) {
        return osd_standard_clock_hz(standard);
    }
    return (uint32_t)(OSD_SECOND * standard->clocks_per_line / field->line_ps);
}

int64_t osd_sample_position(const osd_standard_info *standard, unsigned time_ns) {
    return (int64_t)time_ns * osd_standard_clock_hz(standard) * 65536 / 1000000000;
}

int64_t osd_line_time_ps(const osd_field *field, unsigned nominal_ns) {
    return nominal_ns * OSD_NS * field->line_ps / osd_nominal_line_ps(osd_field_standard(field));
}

bool osd_line_has_burst(const osd_field *field, unsigned line) {
    const osd_standard_info *standard = osd_field_standard(field);
    const int64_t middle_ps =
        osd_line_time_ps(field, standard->burst_start_ns + standard->burst_ns / 2U);
    return field->ink[line][middle_ps * field->line[line].dot_clock_hz / OSD_SECOND] ==
           OSD_INK_BURST;
}

bool osd_holds_colour(const osd_field *field) {
    return !field->internal || abs(field->crystal_error_ppm) <= COLOUR_RANGE_PPM;
}

bool osd_holds_lock(const osd_field *field) {
    const int64_t nominal_ps = osd_nominal_line_ps(osd_field_standard(field));
    return llabs(field->line_ps - nominal_ps) * 100 <= nominal_ps * LOCK_RANGE_PERCENT;
}

/* In 65536ths of a dot. */
static int64_t dot_position(int64_t time_ps, uint32_t dot_clock_hz) {
    return time_ps * dot_clock_hz / 1000000 * 65536 / 1000000;
}

static void find_active_dots(osd_dot_map *map, const osd_field *field, unsigned line) {
    const osd_standard_info *standard = osd_field_standard(field);
    /* A stretched line's ends are known only to a picosecond, so stay clear of them. */
    const int64_t margin_ps = field->line_ps != osd_nominal_line_ps(standard) ? 100 : 0;
    const int64_t start_ps = osd_line_time_ps(field, standard->scan->active_start_ns) + margin_ps;
    const int64_t end_ps = osd_line_time_ps(field, standard->scan->active_end_ns) - margin_ps;
    const int64_t end = (end_ps * map->dot_clock_hz + OSD_SECOND - 1) / OSD_SECOND;
    map->first_dot = (unsigned)((start_ps * map->dot_clock_hz + OSD_SECOND - 1) / OSD_SECOND);
    map->end_dot = end < field->line[line].dots ? (unsigned)end : field->line[line].dots;
}

void osd_map_dots(osd_dot_map *map, const osd_field *field, unsigned line, int64_t from_ps,
                  int64_t to_ps, unsigned count) {
    const uint32_t clock_hz = field->line[line].dot_clock_hz;
    if (map->dot_clock_hz == clock_hz && map->line_ps == field->line_ps &&
        map->standard == field->standard) {
        return;
    }
    *map = (osd_dot_map){
        .dot_clock_hz = clock_hz, .line_ps = field->line_ps, .standard = field->standard};
    find_active_dots(map, field, line);
    const int64_t from = dot_position(from_ps, clock_hz);
    const int64_t span = dot_position(to_ps, clock_hz) - from;
    for (unsigned x = 0; x < count + OSD_BLOCK; x++) {
        const int64_t left = from + span * x / count;
        const int64_t right = from + span * (x + 1) / count;
        const int32_t dot = (int32_t)(left / 65536);
        const int64_t beyond = right - (dot + 1) * INT64_C(65536);
        const int32_t inside = osd_clamp(dot, (int32_t)map->first_dot, (int32_t)map->end_dot - 1);
        const bool shared = beyond > 0 && inside == dot && (unsigned)dot + 1 < map->end_dot;
        map->taps[x] =
            (osd_tap){(uint16_t)inside, (int16_t)(shared ? beyond * 32767 / (right - left) : 0)};
    }
}

void osd_map_evenly(osd_tap *taps, unsigned count, int64_t from, int64_t span, int64_t per,
                    unsigned inputs) {
    for (unsigned x = 0; x < count + OSD_BLOCK; x++) {
        const int32_t at =
            osd_clamp((int32_t)(from + span * x / per), 0, (int32_t)(inputs - 1) * 65536);
        taps[x] = (osd_tap){(uint16_t)(at / 65536), (int16_t)(at % 65536 / 2)};
    }
}

unsigned osd_busiest_line(const osd_field *field) {
    unsigned best = field->lines / 2U;
    unsigned most = 0;
    for (unsigned line = 0; line < field->lines; line++) {
        unsigned count = 0;
        for (unsigned dot = 0; dot < field->line[line].dots; dot++) {
            count += osd_ink_is_character(field->ink[line][dot]);
        }
        best = count > most ? line : best;
        most = count > most ? count : most;
    }
    return best;
}
