/* Makes the picture for a playhead's moment, and maps its pixels to cells and lines. */
#ifndef OSD_FRONTENDS_VIEWER_PLAYBACK_DISPLAY_H
#define OSD_FRONTENDS_VIEWER_PLAYBACK_DISPLAY_H

#include "emu/video/monitor.h"
#include "frontends/viewer/playback/playhead.h"

typedef struct viewer_area {
    int left, top, right, bottom; /* the last two lie just outside */
} viewer_area;

typedef struct viewer_display {
    const osd_image *image; /* RGBA; NULL until something is shown */
    bool has_beam;
    viewer_area beam; /* the beam's line, from the left edge up to the beam; it may be outside */

    osd_monitor *monitor;
    osd_view view;
    osd_chip chip;    /* as it lays the text out in `image` */
    osd_field layout; /* a whole field of that chip */
    osd_image with_beam;
    /* The monitor holds the playhead's fields as of these two counts. Clear it for a new playhead.
     */
    bool current;
    uint64_t seeks, fields_done;
} viewer_display;

/* `log` may be NULL, and must outlive the picture. */
viewer_display *viewer_display_create(const osd_log *log, osd_error *error);
void viewer_display_free(viewer_display *display);

/* Shows the last two whole fields. With `beam`, in mid-field, it shows the field as far as it is
 * drawn, and dimly below that what the chip would go on to show if no more input came. */
bool viewer_display_show(viewer_display *display, const viewer_playhead *playhead, osd_view view,
                         bool beam, osd_error *error);

/* These work in the image's pixels. */
viewer_area viewer_display_area(const viewer_display *display, osd_box box);
bool viewer_display_cell_area(const viewer_display *display, unsigned row, unsigned column,
                              viewer_area *area); /* false if the chip does not show that cell */
bool viewer_display_cell_at(const viewer_display *display, int x, int y, unsigned *row,
                            unsigned *column);
unsigned viewer_display_line_at(const viewer_display *display, int y);

/* A scan line as it was last drawn whole; before that, as the chip would draw it. */
bool viewer_display_scope(viewer_display *display, const viewer_playhead *playhead, unsigned line,
                          osd_scope_line *scope, const osd_field **field, osd_error *error);

#endif
