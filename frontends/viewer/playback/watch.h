/* Notices when files are saved. It goes by path, so saving by rename counts too. */
#ifndef OSD_FRONTENDS_VIEWER_PLAYBACK_WATCH_H
#define OSD_FRONTENDS_VIEWER_PLAYBACK_WATCH_H

#include "emu/base/error.h"

typedef struct viewer_watched viewer_watched;

/* A zeroed watch is empty. */
typedef struct viewer_watch {
    viewer_watched *files;
    size_t count, capacity;
} viewer_watch;

typedef enum viewer_watch_state {
    VIEWER_WATCH_SAME,
    VIEWER_WATCH_CHANGING, /* an editor may be half-way through; look again soon */
    VIEWER_WATCH_CHANGED   /* and it has held still since the last look */
} viewer_watch_state;

/* Remembers the file as it is now, or that it is missing. Pipes are left out. */
void viewer_watch_add(viewer_watch *watch, const char *path);

viewer_watch_state viewer_watch_look(viewer_watch *watch);
void viewer_watch_free(viewer_watch *watch);

#endif
