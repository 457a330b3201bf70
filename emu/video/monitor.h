/* Turns the chip's fields, and the video behind them, into pictures. */
#ifndef OSD_EMU_VIDEO_MONITOR_H
#define OSD_EMU_VIDEO_MONITOR_H

#include "emu/image/image.h"
#include "emu/video/geometry.h"

/* One thread uses a monitor at a time; monitors share nothing. */
typedef struct osd_monitor osd_monitor;

/* `log` may be NULL, and must outlive the monitor. */
osd_monitor *osd_monitor_open(const osd_log *log, osd_error *error);
void osd_monitor_close(osd_monitor *monitor);

/* Takes the chip's voltage levels and the video at its input, named as for --video. Cheap when
 * neither has changed. */
bool osd_monitor_connect(osd_monitor *monitor, const osd_chip *chip, const char *video,
                         osd_error *error);

/* Shows a field as far as it has been drawn; the rest of the picture stays. `tv` and `composite`
 * weave it with the field before. Fields may come in any order, and the same field always gives
 * the same pixels. */
bool osd_monitor_show(osd_monitor *monitor, const osd_field *field, osd_view view,
                      osd_error *error);

/* Shows the first whole frame that a copy of `chip` draws if no more input comes: for `dots` and
 * `mask`, that frame's first field. */
bool osd_monitor_still(osd_monitor *monitor, const osd_chip *chip, const osd_font *font,
                       osd_view view, osd_error *error);

/* The picture so far. It lasts until the next call that shows something. */
const osd_image *osd_monitor_image(const osd_monitor *monitor);

/* Where a dot's top left corner lies in the picture of a view, which may be outside it. */
void osd_view_place(const osd_field *field, osd_view view, unsigned dot, unsigned line, int *x,
                    int *y);

/* A line of CVOUT: the standard's clocks_per_line samples from the leading edge of sync, in steps
 * of OSD_STEP_UV from the pedestal. They last until the next call; NULL on failure. */
const int16_t *osd_monitor_cvout(osd_monitor *monitor, const osd_field *field, unsigned line,
                                 osd_error *error);
int32_t osd_monitor_pedestal_uv(const osd_monitor *monitor);

/* The same from ground. A line that this field has not reached shows the ink it still holds. */
typedef struct osd_scope_line {
    unsigned count;
    uint32_t sample_rate_hz;
    int32_t microvolts[OSD_MAX_LINE_SAMPLES];
} osd_scope_line;

bool osd_monitor_scope(osd_monitor *monitor, const osd_field *field, unsigned line,
                       osd_scope_line *scope, osd_error *error);

#endif
