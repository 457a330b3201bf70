/* The inside of a recording, which the loader fills and recording.c answers from. */
#ifndef OSD_FRONTENDS_VIEWER_PLAYBACK_RECORDING_DATA_H
#define OSD_FRONTENDS_VIEWER_PLAYBACK_RECORDING_DATA_H

#include "emu/base/store.h"
#include "frontends/viewer/playback/recording.h"

enum {
    VIEWER_MAX_VIDEO_CHOICES = 1024
};

typedef struct viewer_loader viewer_loader;

struct viewer_recording {
    /* Fixed before the loader starts */
    char path[OSD_PATH_MAX];
    char *text;
    osd_setup setup;

    atomic_bool cancel;
    _Atomic int64_t present_ps;

    /* Fixed before `progress` says that they are there */
    osd_typeface face;
    osd_setup in_effect;
    osd_error failure;
    osd_choices choices;
    osd_strings channels;

    /* The loader's alone, though what they point to is handed out */
    osd_strings names;
    osd_file fifo;         /* our own writing end, or OSD_NO_FILE */
    viewer_loader *loader; /* while it is at work */

    osd_lock *lock;     /* over all that follows; the stores take it themselves */
    osd_thread *thread; /* NULL if it is sliced */
    bool abandoned;     /* the owner has gone, so the loader frees the recording */
    viewer_progress progress;
    osd_store changes, bursts, bookmarks, entries, transfer_ends, snaps, glitches;
    viewer_screens screens; /* until they are taken */
    viewer_findings findings;
    viewer_watch watch;
    viewer_remark remarks[VIEWER_KEPT_REMARKS];
    osd_video_choice *videos[VIEWER_MAX_VIDEO_CHOICES];
};

/* opening.c. On failure it sets `failure`. */
osd_replay *viewer_recording_open_replay(viewer_recording *recording, const osd_log *log);
void viewer_recording_release_fifo(viewer_recording *recording);

/* The loader's work, a little at a call: the first opens the trace. It gives OSD_READ_OK while
 * there is more. After `cancel` it soon fails. */
osd_read viewer_recording_load_some(viewer_recording *recording);

/* Lets go of a loader that has not come to its end. */
void viewer_recording_stop_loading(viewer_recording *recording);

#endif
