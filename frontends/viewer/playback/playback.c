#include "frontends/viewer/playback/playback.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#define TAIL_PS (80 * OSD_MS) /* the field under way, and a whole frame, with room to spare */

enum {
    REAL_TIME = 6, /* these two index `speeds` */
    FASTEST_WITH_BEAM = 3,
    SECOND_US = 1000000,
    FRAME_US = 16000,
    LOOK_US = 250000,        /* between looks at the files */
    SETTLE_US = 60000,       /* for an editor to finish saving */
    LOADING_US = 10000,      /* between looks at a loader that has yet to take over */
    SLOW_OPEN_US = 300000,   /* before a new trace is shown though it is still loading */
    LONGEST_TICK_US = 500000 /* after a longer stall, playing goes on from where it was */
};

static const viewer_speed speeds[] = {
    {"1/100000", 10}, {"1/10000", 100}, {"1/1000", 1000}, {"1/100", 10000},
    {"1/10", 100000}, {"1/4", 250000},  {"1", 1000000},   {"2", 2000000},
    {"4", 4000000},   {"16", 16000000}, {"64", 64000000},
};

void viewer_playback_init(viewer_playback *playback, const osd_log *log) {
    memset(playback, 0, sizeof *playback);
    osd_setup_init(&playback->setup);
    playback->log = log;
    playback->speed = REAL_TIME;
    playback->look = VIEWER_LOOK_FRAME;
}

void viewer_playback_close(viewer_playback *playback) {
    free(playback->playhead);
    viewer_recording_close(playback->recording);
    viewer_recording_close(playback->incoming);
    viewer_screens_free(&playback->screens);
    free(playback->text);
    playback->text = NULL;
    playback->playhead = NULL;
    playback->recording = playback->incoming = NULL;
}

static void start_loading(viewer_playback *playback) {
    viewer_recording_close(playback->incoming);
    playback->incoming = viewer_recording_start(playback->path, playback->text, &playback->setup,
                                                playback->sliced, &playback->error);
    playback->incoming_progress = (viewer_progress){.fraction = -1};
    playback->failed |= playback->incoming == NULL;
    playback->opened_us = playback->wall_us;
    playback->remarks_told = 0;
    playback->starts++;
}

static bool keep_text(viewer_playback *playback, const char *text) {
    char *copy = text != NULL ? osd_copy_text(text) : NULL;
    if (text != NULL && copy == NULL) {
        playback->failed = true;
        return osd_fail_memory(&playback->error);
    }
    free(playback->text);
    playback->text = copy;
    return true;
}

void viewer_playback_open(viewer_playback *playback, const char *path, const char *text) {
    if (keep_text(playback, text)) {
        snprintf(playback->path, sizeof playback->path, "%s", path);
        playback->reloading = false;
        start_loading(playback);
    }
}

void viewer_playback_edit(viewer_playback *playback, const char *text) {
    if (keep_text(playback, text)) {
        viewer_playback_reload(playback);
    }
}

const viewer_progress *viewer_playback_newest(const viewer_playback *playback) {
    return playback->incoming != NULL ? &playback->incoming_progress : &playback->progress;
}

const osd_choices *viewer_playback_choices(const viewer_playback *playback) {
    return playback->incoming != NULL && playback->incoming_progress.failed
               ? viewer_recording_choices(playback->incoming)
               : NULL;
}

const osd_strings *viewer_playback_channels(const viewer_playback *playback) {
    const viewer_progress *newest = viewer_playback_newest(playback);
    return newest->ready || newest->ended
               ? viewer_recording_channels(playback->incoming != NULL ? playback->incoming
                                                                      : playback->recording)
               : NULL;
}

bool viewer_playback_reload(viewer_playback *playback) {
    /* A FIFO that could not be opened has given nothing that would be lost. */
    const viewer_progress *newest = viewer_playback_newest(playback);
    if ((newest->live && (newest->ready || !newest->ended)) || strcmp(playback->path, "-") == 0) {
        return false;
    }
    playback->reloading |= playback->incoming == NULL;
    start_loading(playback);
    return true;
}

bool viewer_playback_withdraw(viewer_playback *playback) {
    if (playback->incoming == NULL || playback->reloading || playback->recording == NULL) {
        return false;
    }
    viewer_recording_close(playback->incoming);
    playback->incoming = NULL;
    const char *text;
    snprintf(playback->path, sizeof playback->path, "%s",
             viewer_recording_path(playback->recording, &text));
    keep_text(playback, text);
    playback->remarks_told = playback->progress.remarks;
    playback->failed = playback->progress.failed;
    if (playback->failed) {
        playback->error = *viewer_recording_failure(playback->recording);
    }
    return true;
}

bool viewer_playback_loading(const viewer_playback *playback) {
    return (playback->incoming != NULL || playback->recording != NULL) &&
           !viewer_playback_newest(playback)->ended;
}

bool viewer_playback_slow_to_open(const viewer_playback *playback) {
    return playback->incoming != NULL && !playback->incoming_progress.ended &&
           (playback->incoming_progress.live ||
            playback->wall_us - playback->opened_us >= SLOW_OPEN_US);
}

int64_t viewer_playback_length_ps(const viewer_playback *playback) {
    const int64_t end_ps = playback->progress.end_ps;
    return end_ps < OSD_MAX_TIME_PS - TAIL_PS ? end_ps + TAIL_PS : OSD_MAX_TIME_PS;
}

const viewer_speed *viewer_playback_speed(const viewer_playback *playback) {
    return &speeds[playback->speed];
}

void viewer_playback_change_speed(viewer_playback *playback, int notches) {
    const int speed = notches == 0 ? REAL_TIME : (int)playback->speed + notches;
    if (speed >= 0 && speed < (int)OSD_COUNT(speeds)) {
        playback->speed = (unsigned)speed;
    }
    playback->clock_ps =
        playback->playhead != NULL ? viewer_playhead_now_ps(playback->playhead) : 0;
}

static bool is_slow(const viewer_playback *playback) {
    return playback->speed <= FASTEST_WITH_BEAM;
}

viewer_look viewer_playback_look(const viewer_playback *playback) {
    return playback->paused    ? playback->look
           : is_slow(playback) ? VIEWER_LOOK_BEAM
                               : VIEWER_LOOK_LATEST;
}

static void arrive(viewer_playback *playback, viewer_look look) {
    playback->clock_ps = viewer_playhead_now_ps(playback->playhead);
    playback->look = look;
}

void viewer_playback_seek(viewer_playback *playback, int64_t time_ps, bool whole_field) {
    if (whole_field) {
        viewer_playhead_reach_field_of(playback->playhead, time_ps);
    } else {
        viewer_playhead_seek(playback->playhead, time_ps);
    }
    if (whole_field && viewer_playhead_in_mid_field(playback->playhead)) {
        viewer_playhead_seek_field(playback->playhead,
                                   osd_beam_of(&playback->playhead->now.chip).field);
    }
    arrive(playback, whole_field ? VIEWER_LOOK_FRAME : VIEWER_LOOK_STILL);
}

void viewer_playback_seek_snap(viewer_playback *playback, const viewer_snap *snap) {
    viewer_playhead_seek_snap(playback->playhead, snap);
    arrive(playback, VIEWER_LOOK_STILL);
}

void viewer_playback_set_face(viewer_playback *playback, const osd_typeface *face) {
    viewer_playhead *playhead = playback->playhead;
    const int64_t now_ps = viewer_playhead_now_ps(playhead);
    playback->face = *face;
    if (now_ps > 0) { /* the fields that it holds are drawn again */
        viewer_playhead_seek(playhead, now_ps - 1);
        viewer_playhead_seek(playhead, now_ps);
    }
}

void viewer_playback_seek_field(viewer_playback *playback, int64_t field) {
    viewer_playhead_seek_field(playback->playhead, field);
    arrive(playback, VIEWER_LOOK_FRAME);
}

bool viewer_playback_step(viewer_playback *playback, viewer_step step, bool backwards) {
    const bool moved = viewer_playhead_step(playback->playhead, step, backwards);
    const bool had_beam = viewer_playback_look(playback) == VIEWER_LOOK_BEAM;
    playback->paused = true;
    arrive(playback, !moved                                 ? playback->look
                     : step == VIEWER_STEP_FIELD            ? VIEWER_LOOK_FRAME
                     : step == VIEWER_STEP_LINE || had_beam ? VIEWER_LOOK_BEAM
                                                            : VIEWER_LOOK_STILL);
    return moved;
}

static void tell_remarks(viewer_playback *playback, viewer_recording *recording, uint64_t count) {
    for (; playback->remarks_told < count; playback->remarks_told++) {
        viewer_remark remark;
        if (viewer_recording_remark(recording, playback->remarks_told, &remark)) {
            osd_say(playback->log, remark.severity, "%s", remark.text);
        }
    }
}

static void switch_to_incoming(viewer_playback *playback) {
    viewer_playhead *playhead = viewer_playhead_create(playback->incoming, &playback->error);
    if (playhead == NULL) {
        playback->failed = true;
        return;
    }
    const bool keeps_time = playback->reloading && playback->playhead != NULL;
    const viewer_look look = keeps_time ? playback->look : VIEWER_LOOK_FRAME;
    const bool was_at_end = playback->clock_ps >= viewer_playback_length_ps(playback);
    int64_t time_ps = keeps_time ? viewer_playhead_now_ps(playback->playhead) : 0;
    free(playback->playhead);
    viewer_recording_close(playback->recording);
    playback->recording = playback->incoming;
    playback->playhead = playhead;
    playback->face = *viewer_recording_face(playback->recording);
    playhead->screen.font = &playback->face.font;
    playback->progress = playback->incoming_progress;
    playback->incoming = NULL;
    playback->failed = playback->progress.failed;
    playback->loads++;
    viewer_recording_findings(playback->recording, &playback->findings);
    viewer_screens_free(&playback->screens);
    viewer_recording_take_screens(playback->recording, &playback->screens);
    if (keeps_time && was_at_end && time_ps < viewer_playback_length_ps(playback)) {
        time_ps = viewer_playback_length_ps(playback);
    }
    viewer_playback_seek(playback, time_ps, look == VIEWER_LOOK_FRAME);
    playback->look = look;
}

static void fail_as(viewer_playback *playback, const viewer_recording *recording) {
    playback->failed = true;
    playback->error = *viewer_recording_failure(recording);
}

/* A trace that failed replaces none that plays; but if none does, what it has is shown. */
static bool follow_incoming(viewer_playback *playback, bool was_slow) {
    if (playback->incoming == NULL || playback->incoming_progress.ended) {
        return false;
    }
    viewer_recording_work(playback->incoming);
    const viewer_progress progress = viewer_recording_progress(playback->incoming);
    const bool advanced =
        (int)(100 * progress.fraction) != (int)(100 * playback->incoming_progress.fraction);
    playback->incoming_progress = progress;
    tell_remarks(playback, playback->incoming, progress.remarks);
    if (progress.failed) {
        fail_as(playback, playback->incoming);
    }
    const bool early = viewer_playback_slow_to_open(playback) && !playback->reloading;
    if (progress.ready &&
        (playback->playhead == NULL || early || (progress.ended && !progress.failed))) {
        switch_to_incoming(playback);
    }
    return progress.ended || playback->incoming == NULL || (was_slow && advanced) ||
           viewer_playback_slow_to_open(playback) != was_slow;
}

static bool follow_recording(viewer_playback *playback) {
    if (playback->recording == NULL || playback->progress.ended) {
        return false;
    }
    viewer_recording_work(playback->recording);
    const viewer_progress old = playback->progress;
    const viewer_progress new = playback->progress = viewer_recording_progress(playback->recording);
    if (playback->incoming == NULL) {
        tell_remarks(playback, playback->recording, new.remarks);
    }
    if (new.failed) {
        fail_as(playback, playback->recording);
    }
    if (new.findings_version != old.findings_version) {
        viewer_recording_findings(playback->recording, &playback->findings);
    }
    viewer_recording_take_screens(playback->recording, &playback->screens);
    /* A capture keeps its own time, so the playhead goes back to meet a slow writer. */
    const int64_t missed_ps = viewer_playhead_missed_ps(playback->playhead);
    if (missed_ps >= 0 && new.is_capture && !playback->paused) {
        viewer_playback_seek(playback, missed_ps, false);
    } else if (missed_ps >= 0) {
        viewer_playhead_seek(playback->playhead, viewer_playhead_now_ps(playback->playhead));
    }
    return missed_ps >= 0 || new.ended || new.end_ps != old.end_ps || new.remarks != old.remarks ||
           new.screens_version != old.screens_version;
}

static bool look_at_files(viewer_playback *playback) {
    viewer_recording *newest =
        playback->incoming != NULL ? playback->incoming : playback->recording;
    if (newest == NULL || playback->wall_us < playback->next_look_us) {
        return false;
    }
    const viewer_watch_state state = viewer_recording_look_at_files(newest);
    playback->next_look_us =
        playback->wall_us + (state == VIEWER_WATCH_CHANGING ? SETTLE_US : LOOK_US);
    return state == VIEWER_WATCH_CHANGED && viewer_playback_reload(playback);
}

static bool play(viewer_playback *playback, int64_t elapsed_us) {
    const int64_t from_ps = viewer_playhead_now_ps(playback->playhead);
    const int64_t rate = viewer_playback_speed(playback)->ps_per_us;
    const viewer_progress *progress = &playback->progress;
    const int64_t last_ps = progress->ended || progress->live ? OSD_MAX_TIME_PS : progress->end_ps;
    const int64_t ahead_ps = playback->clock_ps + elapsed_us * rate;
    playback->clock_ps = ahead_ps < last_ps ? ahead_ps : playback->clock_ps;
    /* However short the trace, a loop leaves its picture up for a second. */
    if (playback->loop && progress->ended &&
        playback->clock_ps >= viewer_playback_length_ps(playback) &&
        playback->clock_ps >= SECOND_US * rate) {
        playback->clock_ps = 0;
    }
    playback->look = is_slow(playback) ? VIEWER_LOOK_BEAM : VIEWER_LOOK_FRAME;
    if (is_slow(playback)) {
        viewer_playhead_seek(playback->playhead, playback->clock_ps);
    } else {
        viewer_playhead_reach_field_of(playback->playhead, playback->clock_ps);
    }
    const int64_t now_ps = viewer_playhead_now_ps(playback->playhead);
    if (now_ps > playback->clock_ps) { /* a V input made the field longer */
        playback->clock_ps = now_ps;
    }
    viewer_recording_set_present(playback->recording, playback->clock_ps);
    return now_ps != from_ps;
}

bool viewer_playback_tick(viewer_playback *playback, int64_t wall_us) {
    const int64_t elapsed_us = wall_us - playback->wall_us;
    const uint64_t loads = playback->loads;
    const bool was_slow = viewer_playback_slow_to_open(playback);
    playback->wall_us = wall_us;
    bool changed = follow_incoming(playback, was_slow);
    changed |= follow_recording(playback);
    changed |= look_at_files(playback);
    if (playback->playhead != NULL && !playback->paused && playback->loads == loads) {
        changed |= play(playback, elapsed_us < LONGEST_TICK_US ? elapsed_us : LONGEST_TICK_US);
    }
    return changed;
}

int64_t viewer_playback_rest_us(const viewer_playback *playback) {
    const viewer_progress *newest = viewer_playback_newest(playback);
    int64_t rest_us = playback->next_look_us - playback->wall_us;
    if (viewer_playback_loading(playback) && newest->sliced) {
        return 0;
    }
    if (viewer_playback_loading(playback)) {
        rest_us = playback->incoming != NULL && !newest->live ? LOADING_US : SETTLE_US;
    }
    if (playback->playhead != NULL && !playback->paused) {
        const int64_t field_end_ps = osd_beam_of(&playback->playhead->now.chip).field_end_ps;
        const int64_t due_us =
            is_slow(playback) || playback->speed > REAL_TIME
                ? FRAME_US
                : (field_end_ps - playback->clock_ps) / viewer_playback_speed(playback)->ps_per_us +
                      1;
        rest_us = due_us < rest_us ? due_us : rest_us;
    }
    return rest_us > 0 ? rest_us : LOADING_US;
}
