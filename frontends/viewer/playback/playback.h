/* Opens a trace, plays it in real time, and reloads it when it is saved. No call waits. The caller
 * gives the time, in microseconds from any origin. */
#ifndef OSD_FRONTENDS_VIEWER_PLAYBACK_PLAYBACK_H
#define OSD_FRONTENDS_VIEWER_PLAYBACK_PLAYBACK_H

#include "frontends/viewer/playback/display.h"

typedef struct viewer_speed {
    const char *name;
    int64_t ps_per_us; /* of the trace, for each of the wall clock */
} viewer_speed;

/* Start with viewer_playback_init(). The caller reads what it likes, and sets `paused`, `loop`,
 * `look` and `sliced`, and `setup` for the next load. */
typedef struct viewer_playback {
    viewer_recording *recording; /* what plays; NULL while there is nothing */
    viewer_playhead *playhead;
    viewer_progress progress;
    viewer_findings findings;
    viewer_screens screens;
    uint64_t starts, loads; /* how many recordings have begun to load, and have come to play */
    osd_typeface face;      /* the recording's, until viewer_playback_set_face() */
    viewer_look look;       /* while it is paused; it follows from how the moment was reached */
    bool paused, loop;
    bool sliced; /* load from the tick, even if a thread could be had */
    bool failed; /* `error` stands until a later load succeeds */
    osd_error error;
    char path[OSD_PATH_MAX]; /* of the trace last asked for */

    char *text;
    osd_setup setup;
    const osd_log *log;
    viewer_recording *incoming; /* loading, or failed and kept for its list of files */
    viewer_progress incoming_progress;
    bool reloading;
    uint64_t remarks_told;
    unsigned speed;
    int64_t clock_ps; /* the playhead follows this, by whole fields unless it is slow */
    int64_t wall_us, opened_us, next_look_us;
} viewer_playback;

/* `log` hears the readers' remarks, on the caller's thread; it may be NULL. */
void viewer_playback_init(viewer_playback *playback, const osd_log *log);
void viewer_playback_close(viewer_playback *playback);

/* Starts to load a trace, with `text` as for viewer_recording_start(). What plays now goes on until
 * the new one is fit to take over. */
void viewer_playback_open(viewer_playback *playback, const char *path, const char *text);

/* The same for a new version of the text that plays, as from an editor: the time is kept. */
void viewer_playback_edit(viewer_playback *playback, const char *text);

/* Gives up a newly opened trace that has failed or is still loading, for the one that plays. */
bool viewer_playback_withdraw(viewer_playback *playback);

/* Reads it again and keeps the time. False for a pipe, which can be read only once. */
bool viewer_playback_reload(viewer_playback *playback);

/* Lets time pass. Returns whether anything that can be seen has changed. */
bool viewer_playback_tick(viewer_playback *playback, int64_t wall_us);

/* How long after the last tick the next one is due. */
int64_t viewer_playback_rest_us(const viewer_playback *playback);

/* These three are about the trace last asked for, which need not be the one that plays. The last
 * two may be NULL. */
const viewer_progress *viewer_playback_newest(const viewer_playback *playback);
const osd_choices *viewer_playback_choices(const viewer_playback *playback);
const osd_strings *viewer_playback_channels(const viewer_playback *playback);

bool viewer_playback_loading(const viewer_playback *playback);

/* Whether a trace has been loading for long enough to be worth a word, and is not yet shown. */
bool viewer_playback_slow_to_open(const viewer_playback *playback);

/* The trace, and the time that its last picture takes to appear. */
int64_t viewer_playback_length_ps(const viewer_playback *playback);

const viewer_speed *viewer_playback_speed(const viewer_playback *playback);

/* By one notch for each of `notches`, or back to real time with 0. */
void viewer_playback_change_speed(viewer_playback *playback, int notches);

/* What the picture should show now. */
viewer_look viewer_playback_look(const viewer_playback *playback);

/* These need a playhead. A step pauses. With `whole_field`, a seek goes to the field's start. */
void viewer_playback_seek(viewer_playback *playback, int64_t time_ps, bool whole_field);
void viewer_playback_seek_snap(viewer_playback *playback, const viewer_snap *snap);
void viewer_playback_set_face(viewer_playback *playback, const osd_typeface *face);
void viewer_playback_seek_field(viewer_playback *playback, int64_t field);
bool viewer_playback_step(viewer_playback *playback, viewer_step step, bool backwards);

#endif
