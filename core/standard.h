/* Television standards: line counts, subcarriers and the shape of sync. */
#ifndef OSD_CORE_STANDARD_H
#define OSD_CORE_STANDARD_H

#include "core/part.h"

enum {
    OSD_STANDARD_COUNT = OSD_SECAM + 1
};

typedef enum osd_colour_system {
    OSD_COLOUR_NTSC,
    OSD_COLOUR_PAL,
    OSD_COLOUR_SECAM
} osd_colour_system;

/* What the 525-line or the 625-line standards share. Times count from the leading edge of sync. */
typedef struct osd_scan {
    uint16_t frame_lines;
    uint16_t first_active_line; /* of a field */
    uint16_t end_active_line;   /* one past the last */
    uint16_t broad_line;        /* where an even field's broad pulses start */
    uint16_t broad_pulses;      /* and as many equalising pulses before and after them */
    uint16_t hsync_ns;
    uint16_t equalising_ns;
    uint16_t broad_ns;
    uint16_t active_start_ns;
    uint16_t active_end_ns;
} osd_scan;

typedef struct osd_standard_info {
    const char *name;
    const osd_scan *scan;
    osd_colour_system colour;
    uint32_t clock_numerator; /* 4fsc is numerator / denominator Hz, exactly */
    uint32_t clock_denominator;
    uint16_t clocks_per_line;
    uint16_t burst_start_ns;
    uint16_t burst_ns; /* 0: no burst */
} osd_standard_info;

/* What starts a half line. */
typedef enum osd_pulse {
    OSD_PULSE_NONE,
    OSD_PULSE_HSYNC,
    OSD_PULSE_EQUALISING,
    OSD_PULSE_BROAD
} osd_pulse;

/* `standard` must be below OSD_STANDARD_COUNT. */
OSD_INTERNAL const osd_standard_info *osd_standard_of(osd_standard standard);

/* 4fsc, rounded. */
OSD_INTERNAL uint32_t osd_standard_clock_hz(const osd_standard_info *standard);

OSD_INTERNAL unsigned osd_field_lines(const osd_scan *scan, bool interlaced, int64_t field_number);

/* The pulse at the start of half line `half` (2 * line, + 1 for the middle) of a field. */
OSD_INTERNAL osd_pulse osd_pulse_at(const osd_scan *scan, bool interlaced, int64_t field_number,
                                    unsigned half);

OSD_INTERNAL unsigned osd_pulse_ns(const osd_scan *scan, osd_pulse pulse);

#endif
