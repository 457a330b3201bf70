/* The distinct screens of a recording, kept beyond the finder that found them, and small pictures
 * of them. */
#ifndef OSD_FRONTENDS_VIEWER_PLAYBACK_SCREENS_H
#define OSD_FRONTENDS_VIEWER_PLAYBACK_SCREENS_H

#include "emu/base/array.h"
#include "emu/tools/screens/screens.h"

enum {
    VIEWER_KEPT_THUMBNAILS = 128
};

/* A zeroed set is empty. */
typedef struct viewer_screens {
    osd_found_screen *screen;
    size_t count;
    osd_showing *showing;
    size_t showings;
    bool cut_short;
    osd_strings videos;
} viewer_screens;

/* `screens` must be empty, and stays so on failure. */
bool viewer_screens_copy(viewer_screens *screens, const osd_screen_list *list, osd_error *error);
void viewer_screens_free(viewer_screens *screens);

/* How many showings have begun by `time_ps`. */
size_t viewer_showings_by(const viewer_screens *screens, int64_t time_ps);

/* A zeroed store is empty. Free it whenever the screens or the font change. */
typedef struct viewer_thumbnails {
    osd_monitor *monitor;
    struct {
        size_t index;
        osd_image image;
    } kept[VIEWER_KEPT_THUMBNAILS];
    bool wanted;
    size_t index; /* these three are of the one that is wanted */
    unsigned width, height;
} viewer_thumbnails;

/* NULL if viewer_thumbnails_work() has yet to make it. */
const osd_image *viewer_thumbnail(viewer_thumbnails *thumbnails, size_t index, unsigned width,
                                  unsigned height);

/* Makes one, if one is wanted, and returns whether it did. */
bool viewer_thumbnails_work(viewer_thumbnails *thumbnails, const viewer_screens *screens,
                            const osd_font *font);
void viewer_thumbnails_free(viewer_thumbnails *thumbnails);

#endif
