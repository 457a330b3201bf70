/* Compares two pictures, pixel by pixel. */
#ifndef OSD_EMU_TOOLS_REGRESS_COMPARE_H
#define OSD_EMU_TOOLS_REGRESS_COMPARE_H

#include "emu/image/image.h"

/* Pixels from `left` up to but not including `right`, and so down. It may reach off the picture. */
typedef struct osd_rect {
    int left, top, right, bottom;
} osd_rect;

/* Zero it before the first use, and free its `map` after the last. */
typedef struct osd_comparison {
    uint64_t differing; /* pixels; one that only one of the pictures has always counts */
    osd_rect bounds;    /* of those */
    bool identical;     /* byte for byte; the map is then not made */
    osd_image map;      /* each pixel's state */
} osd_comparison;

/* Grey equals the same grey in colour, and all wholly transparent pixels are equal. */
bool osd_compare(osd_comparison *comparison, const osd_image *expected, const osd_image *actual,
                 const osd_rect *ignored, size_t ignored_count, osd_error *error);

uint64_t osd_differing_in(const osd_comparison *comparison, osd_rect area);

/* Whether the area is on the picture and all of that part is ignored. */
bool osd_is_ignored(const osd_comparison *comparison, osd_rect area);

/* The diff image: `actual` in dim grey, ignored regions hatched in blue,
 * and differing pixels green where they have become brighter and red otherwise. */
bool osd_paint_difference(const osd_comparison *comparison, const osd_image *expected,
                          const osd_image *actual, osd_image *diff, osd_error *error);

#endif
