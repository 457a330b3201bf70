/* Where a field's dots and lines fall in a picture, or among samples. */
#ifndef OSD_EMU_VIDEO_GEOMETRY_H
#define OSD_EMU_VIDEO_GEOMETRY_H

#include "core/inspect.h"
#include "emu/video/kernels.h"

enum {
    OSD_TV_WIDTH = 720,
    OSD_TV_MAX_HEIGHT = 576,
    OSD_TV_FIRST_LINE = 22,
    OSD_MAX_LINE_SAMPLES = 1135,
    OSD_LINE_ROOM = 1168 /* a line's samples, and slack for the kernels */
};

static inline const osd_standard_info *osd_field_standard(const osd_field *field) {
    return osd_standard_of((osd_standard)field->standard);
}

static inline unsigned osd_tv_height(const osd_scan *scan) {
    return 2U * (scan->end_active_line - (unsigned)OSD_TV_FIRST_LINE);
}

/* The picture's row for a line, which may lie outside it. */
static inline int osd_tv_row(const osd_field *field, unsigned line) {
    return 2 * ((int)line - OSD_TV_FIRST_LINE) + (int)(field->number & 1);
}

/* The row of the input's picture that a line carries. */
unsigned osd_video_row(const osd_field *field, unsigned line);

/* How many of a line's dots have been drawn. */
unsigned osd_dots_drawn(const osd_field *field, unsigned line);

uint32_t osd_nominal_line_ps(const osd_standard_info *standard);

/* 4fsc as the chip counts it, wrong crystal and all. */
uint32_t osd_sample_rate_hz(const osd_field *field);

/* A time of the standard's line, in 65536ths of a sample. */
int64_t osd_sample_position(const osd_standard_info *standard, unsigned time_ns);

/* The same, to the nearest sample. */
static inline unsigned osd_sample_at(const osd_standard_info *standard, unsigned time_ns) {
    return (unsigned)((osd_sample_position(standard, time_ns) + 32768) / 65536);
}

/* A time of the standard's line in this field's, which a wrong crystal stretches. */
int64_t osd_line_time_ps(const osd_field *field, unsigned nominal_ns);

/* Whether the ink has a burst on this line. */
bool osd_line_has_burst(const osd_field *field, unsigned line);

/* What a TV makes of a wrong crystal. */
bool osd_holds_colour(const osd_field *field);
bool osd_holds_lock(const osd_field *field);

/* Each of `count` equal cells, side by side from `from_ps` to `to_ps` of a line, as the shares of
 * the two dots that it covers. Cells beyond the active line take its first or last dot. */
typedef struct osd_dot_map {
    uint32_t dot_clock_hz;
    uint32_t line_ps;
    uint8_t standard;
    unsigned first_dot; /* of the active line */
    unsigned end_dot;
    osd_tap taps[OSD_LINE_ROOM];
} osd_dot_map;

/* Cheap if the map is for such a line already; so give one map the same cells for one standard. */
void osd_map_dots(osd_dot_map *map, const osd_field *field, unsigned line, int64_t from_ps,
                  int64_t to_ps, unsigned count);

/* Linear interpolation among `inputs` values, at `from` + x * `span` / `per` 65536ths of one. */
void osd_map_evenly(osd_tap *taps, unsigned count, int64_t from, int64_t span, int64_t per,
                    unsigned inputs);

/* The line with the most character dots. */
unsigned osd_busiest_line(const osd_field *field);

#endif
