/* A frame grab: the brightness of a picture of what a real chip drew, and a grid of dots on it. */
#ifndef OSD_EMU_TOOLS_GRAB_GRAB_H
#define OSD_EMU_TOOLS_GRAB_GRAB_H

#include "emu/image/image.h"

enum {
    OSD_MAX_GRAB_SIDE = 4096,
    OSD_MAX_STILLS = 4,  /* that a clip gives */
    OSD_STILL_FRAMES = 7 /* each is the median of up to this many frames in a row */
};

/* Places on a grab are in the pixels of its file, and pixel (0, 0) reaches from 0 to 1. */
typedef struct osd_grab {
    unsigned width, height;
    osd_image luma;              /* grey; a large picture is kept smaller */
    unsigned shrink_x, shrink_y; /* the file's pixels to one of those */
    int64_t first_frame, frames; /* of a clip; `frames` is 0 for a picture */
} osd_grab;

void osd_grab_free(osd_grab *grab);

/* A PNG or a JPEG. A PNG comes as RGBA whatever the `format`. */
bool osd_grab_picture_read(osd_image *image, osd_input *input, osd_pixel_format format,
                           osd_error *error);

/* The frames of a clip to use. With a `count` of 0 they are as many as the stills can hold. */
typedef struct osd_frame_range {
    int64_t first, count;
} osd_frame_range;

/* What a file gives: a PNG or a JPEG one grab, and a Y4M clip a few, spread over the range. */
typedef struct osd_stills {
    osd_grab grab[OSD_MAX_STILLS];
    unsigned count;
} osd_stills;

/* Closes `input`. Free the stills even after a failure. */
bool osd_stills_read(osd_stills *stills, osd_input *input, osd_frame_range range, osd_error *error);
void osd_stills_free(osd_stills *stills);

/* A place along one axis of `luma`: this part of the way from a pixel to the next. */
typedef struct osd_between {
    int pixel;
    float part;
} osd_between;

static inline osd_between osd_between_pixels(float place, unsigned shrink, unsigned side) {
    const float last = (float)side - 1.001F;
    float at = place / (float)shrink - 0.5F;
    at = at > 0 ? (at < last ? at : last) : 0;
    return (osd_between){(int)at, at - (float)(int)at};
}

static inline float osd_interpolate(const uint8_t *pixels, size_t width, osd_between x,
                                    osd_between y) {
    const uint8_t *above = pixels + (size_t)y.pixel * width + x.pixel;
    const uint8_t *below = above + width;
    const float upper = (float)above[0] + x.part * (float)(above[1] - above[0]);
    const float lower = (float)below[0] + x.part * (float)(below[1] - below[0]);
    return upper + y.part * (lower - upper);
}

/* The brightness at a place, from 0 to 255. Beyond the picture it is that of the nearest edge. */
static inline float osd_grab_at(const osd_grab *grab, float x, float y) {
    const osd_image *luma = &grab->luma;
    return osd_interpolate(luma->pixels, luma->width,
                           osd_between_pixels(x, grab->shrink_x, luma->width),
                           osd_between_pixels(y, grab->shrink_y, luma->height));
}

/* Where the chip's dots and lines fall on a grab. Both count from the corner of cell (0, 0). */
typedef struct osd_grab_grid {
    float x, y;
    float dot, line; /* pixels to a dot, and to a line of one field */
    float lean;      /* pixels to the right for each line */
    float tilt;      /* pixels down for each dot */
} osd_grab_grid;

typedef struct osd_place {
    float x, y;
} osd_place;

static inline osd_place osd_grid_place(const osd_grab_grid *grid, float dot, float line) {
    return (osd_place){grid->x + dot * grid->dot + line * grid->lean,
                       grid->y + line * grid->line + dot * grid->tilt};
}

static inline bool osd_grab_holds(const osd_grab *grab, osd_place place) {
    return place.x >= 0 && place.y >= 0 && place.x <= (float)grab->width &&
           place.y <= (float)grab->height;
}

typedef enum osd_grid_axis {
    OSD_ACROSS,
    OSD_DOWN
} osd_grid_axis;

/* A move along one axis, in dots or lines: `shift` at the pivot, and more for each dot and line
 * from there. */
typedef struct osd_grid_move {
    float shift, per_dot, per_line;
} osd_grid_move;

osd_grab_grid osd_grid_moved(osd_grab_grid grid, osd_grid_axis axis, osd_grid_move move,
                             osd_place pivot);

static inline osd_grab_grid osd_grid_shifted(osd_grab_grid grid, osd_grid_axis axis, float by) {
    return osd_grid_moved(grid, axis, (osd_grid_move){.shift = by}, (osd_place){0, 0});
}

static inline osd_grab_grid osd_grid_offset(osd_grab_grid grid, float dots, float lines) {
    return osd_grid_shifted(osd_grid_shifted(grid, OSD_ACROSS, dots), OSD_DOWN, lines);
}

/* The lean and the tilt together, as slopes. */
float osd_grid_slant(const osd_grab_grid *grid);

/* The value that this share of `values` lies below, or 0 if there are none. It sorts them. */
float osd_quantile(float *values, size_t count, float share);

#endif
