/* Makes the picture for a playhead's moment, and maps its pixels to cells and lines. */
#ifndef OSD_FRONTENDS_VIEWER_PLAYBACK_DISPLAY_H
#define OSD_FRONTENDS_VIEWER_PLAYBACK_DISPLAY_H

#include "emu/video/monitor.h"
#include "frontends/viewer/playback/playhead.h"

typedef struct viewer_area {
    int left, top, right, bottom; /* the last two lie just outside */
} viewer_area;

/* Which picture stands for a moment. */
typedef enum viewer_look {
    VIEWER_LOOK_LATEST, /* the last two whole fields, for playing */
    VIEWER_LOOK_FRAME,  /* as `render --field` gives it for the present field */
    VIEWER_LOOK_STILL,  /* as `render --at`: the next frame, if no more input comes */
    VIEWER_LOOK_BEAM    /* the field as far as it is drawn, and dimly below that the still */
} viewer_look;

typedef struct viewer_display {
    const osd_image *image; /* RGBA; NULL until something is shown */
    bool has_beam;
    viewer_area beam; /* the beam's line, from the left edge up to the beam; it may be outside */

    osd_monitor *monitor;
    osd_view view;
    osd_chip chip;              /* as it lays the text out in `image` */
    viewer_played_field layout; /* a whole field of that chip; only a still keeps its dots */
    viewer_look look;
    osd_image with_beam;
    viewer_playhead ahead; /* it draws the rest of a frame */
    /* The monitor holds the playhead's fields as of these two counts. Clear it for a new playhead.
     */
    bool current;
    uint64_t seeks, fields_done;
} viewer_display;

/* `log` may be NULL, and must outlive the picture. */
viewer_display *viewer_display_create(const osd_log *log, osd_error *error);
void viewer_display_free(viewer_display *display);

bool viewer_display_show(viewer_display *display, const viewer_playhead *playhead, osd_view view,
                         viewer_look look, osd_error *error);

/* The still of another chip, with the playhead's font and input video. */
bool viewer_display_show_chip(viewer_display *display, const viewer_playhead *playhead,
                              const osd_chip *chip, osd_view view, osd_error *error);

/* These work in the image's pixels. */
viewer_area viewer_display_area(const viewer_display *display, osd_box box);
bool viewer_display_cell_area(const viewer_display *display, unsigned row, unsigned column,
                              viewer_area *area); /* false if the chip does not show that cell */
bool viewer_display_cell_at(const viewer_display *display, int x, int y, unsigned *row,
                            unsigned *column);
unsigned viewer_display_line_at(const viewer_display *display, int y);

/* The last whole field in the picture. */
const viewer_played_field *viewer_display_field(const viewer_display *display,
                                                const viewer_playhead *playhead);

/* A scan line as it was last drawn whole; before that, as the chip would draw it. */
bool viewer_display_scope(viewer_display *display, const viewer_playhead *playhead, unsigned line,
                          osd_scope_line *scope, const osd_field **field, osd_error *error);

#endif
