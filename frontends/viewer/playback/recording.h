/* A whole trace in a form that can be played from any moment. A thread of its own loads it, and one
 * other thread can ask about it meanwhile without waiting for the file. */
#ifndef OSD_FRONTENDS_VIEWER_PLAYBACK_RECORDING_H
#define OSD_FRONTENDS_VIEWER_PLAYBACK_RECORDING_H

#include "emu/base/error.h"
#include "emu/tools/listing/listing.h"
#include "emu/trace/packed.h"
#include "frontends/viewer/playback/findings.h"
#include "frontends/viewer/playback/origins.h"

enum {
    VIEWER_KEPT_REMARKS = 16,
    VIEWER_VIDEO_CHANGE = 0x8000 /* in a change's pins: the rest is the number of a video choice */
};

/* Notices when files are saved. It goes by path, so saving by rename counts too. */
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

typedef struct viewer_recording viewer_recording;

/* `text`, unless NULL, is the trace itself and `path` only its name; it must never be freed. */
viewer_recording *viewer_recording_start(const char *path, const char *text, const osd_setup *setup,
                                         osd_error *error);
void viewer_recording_close(viewer_recording *recording);

/* What it was started with. */
const char *viewer_recording_path(const viewer_recording *recording, const char **text);

typedef struct viewer_progress {
    bool ready; /* the chip is known; until then only the failure, remarks and watch can be asked */
    bool ended;
    bool failed; /* it ended with an error, and holds what came before that */
    bool live;   /* it comes from a pipe */
    bool is_capture;
    int64_t end_ps;
    uint64_t entries, transfers, remarks;
    uint64_t findings_version; /* goes up whenever the findings change */
    osd_axis axis;
} viewer_progress;

viewer_progress viewer_recording_progress(viewer_recording *recording);

/* Why it failed, once it has. */
const osd_error *viewer_recording_failure(const viewer_recording *recording);

const osd_typeface *viewer_recording_face(const viewer_recording *recording);

/* Whether any file that went into it has been saved since. */
viewer_watch_state viewer_recording_look_at_files(viewer_recording *recording);

/* A live script has no clock of its own, so a line that comes late is put at this time. */
void viewer_recording_set_present(viewer_recording *recording, int64_t time_ps);

typedef struct viewer_remark {
    osd_severity severity;
    char text[512];
} viewer_remark;

/* What the readers said, from 0. False for any before the last VIEWER_KEPT_REMARKS. */
bool viewer_recording_remark(viewer_recording *recording, uint64_t index, viewer_remark *remark);

/* An entry of the listing, and the script statement behind it. */
typedef struct viewer_listed {
    osd_entry entry;
    const char *file; /* NULL in a capture; it lasts as long as the recording */
    uint64_t line;
} viewer_listed;

bool viewer_recording_entry(viewer_recording *recording, uint64_t index, viewer_listed *listed);

/* How many entries have begun by `time_ps`. */
uint64_t viewer_recording_entries_by(viewer_recording *recording, int64_t time_ps);

/* The nearest time after `time_ps`, or before it, at which CS rises; or -1. */
int64_t viewer_recording_next_transfer(viewer_recording *recording, int64_t time_ps,
                                       bool backwards);

/* When the first `snap` of this name comes, or -1. */
int64_t viewer_recording_snap_ps(viewer_recording *recording, const char *name);

void viewer_recording_findings(viewer_recording *recording, viewer_findings *findings);

/* ---- For the playhead ---- */

/* All that it takes to play on from one moment. */
typedef struct viewer_bookmark {
    int64_t time_ps;
    int64_t field;

    unsigned video;
    osd_packer packer; /* at the next change */
    viewer_origins origins;
    osd_chip chip;
} viewer_bookmark;

/* The last bookmark at or before a time, or the last before a field starts; else the first. */
bool viewer_recording_bookmark_by(viewer_recording *recording, int64_t time_ps,
                                  viewer_bookmark *bookmark);
bool viewer_recording_bookmark_before(viewer_recording *recording, int64_t field,
                                      viewer_bookmark *bookmark);

/* The changes of the pins and the video, as packed events. */
const osd_store *viewer_recording_changes(const viewer_recording *recording);

/* It lasts as long as the recording. */
const osd_video_choice *viewer_recording_video(viewer_recording *recording, unsigned number);

#endif
