/* The inside of a recording, which the loader fills and recording.c answers from. */
#ifndef OSD_FRONTENDS_VIEWER_PLAYBACK_RECORDING_DATA_H
#define OSD_FRONTENDS_VIEWER_PLAYBACK_RECORDING_DATA_H

#include "emu/base/store.h"
#include "frontends/viewer/playback/recording.h"

enum {
    VIEWER_MAX_VIDEO_CHOICES = 1024
};

typedef struct viewer_recorded_snap {
    int64_t time_ps;
    char name[OSD_NAME_MAX];
} viewer_recorded_snap;

struct viewer_recording {
    /* Fixed before the loader starts */
    char path[OSD_PATH_MAX];
    const char *text;
    osd_setup setup;

    atomic_bool cancel;
    _Atomic int64_t present_ps;

    /* Fixed before `progress` says that they are there */
    osd_typeface face;
    osd_error failure;

    /* The loader's alone, though what they point to is handed out */
    osd_strings names;

    osd_lock *lock; /* over all that follows; the stores take it themselves */
    osd_thread *loader;
    bool abandoned; /* the owner has gone, so the loader frees the recording */
    viewer_progress progress;
    osd_store changes, bookmarks, entries, transfer_ends, snaps;
    viewer_findings findings;
    viewer_watch watch;
    viewer_remark remarks[VIEWER_KEPT_REMARKS];
    osd_video_choice *videos[VIEWER_MAX_VIDEO_CHOICES];
};

/* The loader's work. It returns at the trace's end, on failure, or soon after `cancel`. */
bool viewer_recording_load(viewer_recording *recording);

#endif
