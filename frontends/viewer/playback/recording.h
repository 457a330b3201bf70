/* A whole trace in a form that can be played from any moment. A thread of its own loads it, and one
 * other thread can ask about it meanwhile without waiting for the file. Where there are no threads,
 * its owner loads it in slices. */
#ifndef OSD_FRONTENDS_VIEWER_PLAYBACK_RECORDING_H
#define OSD_FRONTENDS_VIEWER_PLAYBACK_RECORDING_H

#include "emu/base/error.h"
#include "emu/tools/listing/listing.h"
#include "emu/trace/packed.h"
#include "frontends/viewer/playback/findings.h"
#include "frontends/viewer/playback/origins.h"
#include "frontends/viewer/playback/screens.h"

enum {
    VIEWER_KEPT_REMARKS = 16,
    VIEWER_MOST_CHANNELS = 256,
    VIEWER_SLICE_US = 6000,      /* of long work, between two looks at the window */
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

/* `text`, unless NULL, is the trace itself and `path` only its name; both are copied. With
 * `sliced`, or if no thread can start, only viewer_recording_work() loads it. */
viewer_recording *viewer_recording_start(const char *path, const char *text, const osd_setup *setup,
                                         bool sliced, osd_error *error);
void viewer_recording_close(viewer_recording *recording);

/* Loads a sliced recording for about VIEWER_SLICE_US. It does nothing to any other. */
void viewer_recording_work(viewer_recording *recording);

/* What it was started with. */
const char *viewer_recording_path(const viewer_recording *recording, const char **text);

typedef struct viewer_progress {
    bool ready; /* the chip is known; until then only the failure, remarks and watch can be asked */
    bool ended;
    bool failed; /* it ended with an error, and holds what came before that */
    bool live;   /* it comes from a pipe */
    bool sliced;
    bool is_capture;
    double fraction; /* of a capture's file that has been read, or -1 */
    int64_t end_ps;
    uint64_t entries, transfers, remarks;
    uint64_t findings_version, screens_version; /* each goes up whenever those change */
    osd_axis axis;
} viewer_progress;

viewer_progress viewer_recording_progress(viewer_recording *recording);

/* Why it failed, once it has. */
const osd_error *viewer_recording_failure(const viewer_recording *recording);

/* What the user must choose, if that is why it failed; and a capture's channels. Ask for them once
 * it is ready or has ended. */
const osd_choices *viewer_recording_choices(const viewer_recording *recording);
const osd_strings *viewer_recording_channels(const viewer_recording *recording);

const osd_typeface *viewer_recording_face(const viewer_recording *recording);

/* The options in effect, with the script's own and the part. */
const osd_setup *viewer_recording_setup(const viewer_recording *recording);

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

/* Statements that take no time can follow a `snap`, so its time alone does not place it. */
typedef struct viewer_snap {
    int64_t time_ps;
    uint64_t offset; /* of the next change */
    char name[OSD_NAME_MAX];
} viewer_snap;

bool viewer_recording_snap(viewer_recording *recording, uint64_t index, viewer_snap *snap);

void viewer_recording_findings(viewer_recording *recording, viewer_findings *findings);

/* Puts the newest screens in place of `screens`, unless they have been taken already. */
void viewer_recording_take_screens(viewer_recording *recording, viewer_screens *screens);

/* The glitches that were dropped, and how many of them have begun by `time_ps`. */
bool viewer_recording_glitch(viewer_recording *recording, uint64_t index, osd_glitch *glitch);
uint64_t viewer_recording_glitches_by(viewer_recording *recording, int64_t time_ps);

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

enum {
    VIEWER_BUS_PINS = OSD_PIN_RST + 1
};

/* A short run of changes on the bus. A wide view of the waveform is made of these. */
typedef struct viewer_burst {
    int64_t first_ps, last_ps;
    uint32_t edges[VIEWER_BUS_PINS]; /* since the trace began, by osd_pin; they wrap round */
    uint32_t pins, unused;           /* the levels that it leaves */
} viewer_burst;

const osd_store *viewer_recording_bursts(const viewer_recording *recording);

/* It lasts as long as the recording. */
const osd_video_choice *viewer_recording_video(viewer_recording *recording, unsigned number);

#endif
