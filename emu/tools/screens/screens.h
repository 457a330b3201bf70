/* Finds the distinct screens of a trace. docs/screens.md gives the rules.
 *
 *     finder = osd_screen_finder_create(replay, error);
 *     osd_replay_observe(replay, osd_screen_finder_observer(finder));
 *     ... play the replay ...
 *     list = osd_screen_finder_list(finder, error);
 */
#ifndef OSD_EMU_TOOLS_SCREENS_SCREENS_H
#define OSD_EMU_TOOLS_SCREENS_SCREENS_H

#include "emu/replay/replay.h"
#include "emu/video/monitor.h"

#include <jansson.h>

#define OSD_SETTLE_PS (100 * OSD_MS)

enum {
    OSD_MAX_SCREENS = 1000,
    OSD_MAX_SHOWINGS = 100000
};

typedef enum osd_cell_motion {
    OSD_CELL_STILL,
    OSD_CELL_CHANGING, /* a clock, a counter or a meter */
    OSD_CELL_BLINKING  /* by the firmware's writes */
} osd_cell_motion;

/* Times are the trace's own, which osd_axis_format() turns into the user's. */
typedef struct osd_found_screen {
    /* It holds the screen as first seen. Its clock is at 0, so that blinking text shows and a
     * moving video is at its start. */
    osd_chip chip;
    const char *video;      /* at its input, as osd_monitor_connect() takes it */
    int64_t from_ps, to_ps; /* of its first showing */
    int64_t seen_ps;        /* a time in that showing at which the replay held just these cells */
    size_t showings;
    uint8_t motion[OSD_CELLS]; /* osd_cell_motion, row by row */
} osd_found_screen;

/* One stay of a screen on the display. */
typedef struct osd_showing {
    size_t screen; /* its index; users count from 1 */
    int64_t from_ps, to_ps;
} osd_showing;

typedef struct osd_screen_list {
    const osd_replay *replay;
    const osd_found_screen *const *screen; /* in the order of their first showings */
    size_t count;
    const osd_showing *showing; /* in order of time; no text shows between them */
    size_t showing_count;
    int64_t from_ps, to_ps; /* what was searched */
    bool cut_short;         /* one of the two limits was reached, at `to_ps` */
} osd_screen_list;

typedef struct osd_screen_finder osd_screen_finder;

/* For a replay that has just been opened, and that outlives the finder. */
osd_screen_finder *osd_screen_finder_create(const osd_replay *replay, osd_error *error);
void osd_screen_finder_free(osd_screen_finder *finder);

/* How long a screen must stand to count, in place of OSD_SETTLE_PS. Set it before playing. */
void osd_screen_finder_settle(osd_screen_finder *finder, int64_t settle_ps);

/* Takes what the cells hold for a screen even while the display is off. Set it before playing. */
void osd_screen_finder_see_hidden(osd_screen_finder *finder);

/* Add this to the replay. It never changes it. */
osd_observer osd_screen_finder_observer(osd_screen_finder *finder);

/* The screens so far. What the chip shows now counts, however new it is, so call this at the end of
 * the trace. The list lasts until the replay plays on or the finder is freed. NULL on failure. */
const osd_screen_list *osd_screen_finder_list(osd_screen_finder *finder, osd_error *error);

/* Plays the rest of the finder's replay with it observing, and gives the list. */
const osd_screen_list *osd_screen_finder_run(osd_screen_finder *finder, osd_replay *replay,
                                             osd_error *error);

/* ---- One screen ---- */

/* Fails if the list is too short for a user's number, which counts from 1. */
bool osd_screen_exists(const osd_screen_list *list, size_t number, osd_error *error);

/* Its picture, which belongs to the monitor. NULL on failure. */
const osd_image *osd_screen_picture(const osd_screen_list *list, size_t index, osd_monitor *monitor,
                                    osd_view view, osd_error *error);

/* The first words that it shows, to know it by. */
osd_label osd_screen_title(const osd_screen_list *list, size_t index);

/* Finds each run of cells in a row that have this motion. Start with `*cells` zeroed. */
bool osd_screen_next_cells(const osd_found_screen *screen, osd_cell_motion motion,
                           osd_region *cells);

/* Such a run as `ignore` takes it: "row 0 columns 16-23". */
osd_label osd_cells_name(const osd_region *cells);

/* Seconds on the user's axis, to the millisecond: "12.500". */
osd_label osd_screen_time(const osd_screen_list *list, int64_t time_ps);

/* "1.000 to 12.500 s". A screen that comes only as the trace ends has "12.500 s to the end". */
osd_label osd_showing_times(const osd_screen_list *list, const osd_showing *showing);

/* ---- The whole list. A stream's own errors are left for its owner. ---- */

void osd_screens_print(const osd_screen_list *list, FILE *file);

/* NULL if memory ran out. */
json_t *osd_screens_json(const osd_screen_list *list);

/* One HTML page that needs no other file. */
bool osd_screens_write_page(const osd_screen_list *list, osd_view view, FILE *file,
                            osd_error *error);

/* A contact sheet. The caller frees the image, even on failure. */
bool osd_screens_draw_sheet(const osd_screen_list *list, osd_view view, osd_image *image,
                            osd_error *error);

typedef struct osd_given_option {
    const osd_option *option;
    const char *value;
} osd_given_option;

/* What a test needs to find the same screens again. */
typedef struct osd_test_recipe {
    const osd_given_option *given; /* as the user gave them */
    size_t given_count;
    int64_t settle_ps;
    osd_view view;
} osd_test_recipe;

/* A script that includes the trace, which is a file, and tests each screen. */
void osd_screens_write_test(const osd_screen_list *list, const osd_test_recipe *recipe,
                            const osd_output *output);

#endif
