/* How much like text each part of a grab is. Text has bright edges both across and down. */
#ifndef OSD_EMU_TOOLS_GRAB_ACTIVITY_H
#define OSD_EMU_TOOLS_GRAB_ACTIVITY_H

#include "emu/tools/grab/grab.h"

typedef struct osd_edge_sums {
    float across, down;
} osd_edge_sums;

typedef struct osd_activity {
    osd_grab soft;       /* the grab, blurred */
    osd_edge_sums *sums; /* of the edges above and to the left of each pixel's corner */
    float mean;
} osd_activity;

/* Free it even after a failure. */
bool osd_activity_of(osd_activity *self, const osd_grab *grab, osd_error *error);
void osd_activity_free(osd_activity *self);

/* The corners of pixels, along one axis, between which the middle of a cell lies. */
typedef struct osd_pixel_span {
    size_t from, to;
} osd_pixel_span;

/* It is empty if `middle` is outside the picture. */
osd_pixel_span osd_span_of_cell(const osd_grab *grab, osd_grid_axis axis, float middle, float size);

/* How far the activity there is above the mean. A straight edge counts for nothing. */
float osd_activity_in(const osd_activity *self, osd_pixel_span across, osd_pixel_span down);
float osd_activity_at(const osd_activity *self, osd_place middle, osd_place cell);

#endif
