/* A chip that moves through a recording, forwards and backwards. Its state and its dots at a given
 * time are the same by any route. */
#ifndef OSD_FRONTENDS_VIEWER_PLAYBACK_PLAYHEAD_H
#define OSD_FRONTENDS_VIEWER_PLAYBACK_PLAYHEAD_H

#include "frontends/viewer/playback/recording.h"

typedef enum viewer_step {
    VIEWER_STEP_FIELD,
    VIEWER_STEP_LINE,
    VIEWER_STEP_TRANSFER
} viewer_step;

enum {
    VIEWER_PLAYHEAD_FIELDS = 3
};

typedef struct viewer_played_field {
    osd_field field;
    unsigned video; /* at the input when it ended */
} viewer_played_field;

typedef struct viewer_playhead {
    viewer_recording *recording;
    viewer_bookmark now; /* its chip, origins and video are those of the present */
    uint64_t seeks;
    uint64_t fields_done; /* since the last seek */

    osd_screen screen;
    viewer_played_field fields[VIEWER_PLAYHEAD_FIELDS];
    const osd_store *changes;
    const uint16_t *reg; /* these two are the chip's, kept at hand for each change */
    const osd_port *port;
    uint64_t limit; /* it reads no change from this offset on */
    bool has_change;
    osd_event change;
    osd_packed_window window;
} viewer_playhead;

/* At time 0 of a recording that is ready. Free it with free(). */
viewer_playhead *viewer_playhead_create(viewer_recording *recording, osd_error *error);

/* `to` then moves on its own. */
void viewer_playhead_copy(viewer_playhead *to, const viewer_playhead *from);

static inline int64_t viewer_playhead_now_ps(const viewer_playhead *playhead) {
    return osd_now_ps(&playhead->now.chip);
}

/* Goes to just after all that happens at `time_ps`. */
void viewer_playhead_seek(viewer_playhead *playhead, int64_t time_ps);

/* Goes to a `snap`, and stops short of what follows it at the same time. */
void viewer_playhead_seek_snap(viewer_playhead *playhead, const viewer_snap *snap);

/* Goes to the start of a field. */
void viewer_playhead_seek_field(viewer_playhead *playhead, int64_t field);

/* Goes to the start of the field in which `time_ps` lies, unless that is the present one. */
void viewer_playhead_reach_field_of(viewer_playhead *playhead, int64_t time_ps);

/* To the nearest start of a field or line, or end of a transfer. False if there is none. */
bool viewer_playhead_step(viewer_playhead *playhead, viewer_step step, bool backwards);

/* The time of the first change that was recorded only after the playhead had passed it, or -1. A
 * seek mends that. */
int64_t viewer_playhead_missed_ps(viewer_playhead *playhead);

/* Whether the beam is anywhere but at the very start of a field. */
bool viewer_playhead_in_mid_field(const viewer_playhead *playhead);

/* Age 0 is the field under the beam, 1 the last whole one and 2 the one before; NULL if there is
 * no such field yet. */
const viewer_played_field *viewer_playhead_field(const viewer_playhead *playhead, unsigned age);

#endif
