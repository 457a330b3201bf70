#include "frontends/viewer/playback/playhead.h"

#include "emu/base/array.h"

#define NEAR_PS (50 * OSD_MS) /* drawing this far ahead costs less than a seek */

static osd_beam beam_of(const viewer_playhead *playhead) {
    return osd_beam_of(&playhead->now.chip);
}

static void on_field(void *user, const osd_field *field) {
    (void)field;
    viewer_playhead *playhead = user;
    playhead->fields[playhead->fields_done++ % VIEWER_PLAYHEAD_FIELDS].video = playhead->now.video;
    playhead->screen.field =
        &playhead->fields[playhead->fields_done % VIEWER_PLAYHEAD_FIELDS].field;
    playhead->screen.field->lines_done = playhead->screen.field->dots_done = 0;
}

static inline osd_read peek(void *user, int64_t *time_ps, osd_error *error) {
    (void)error;
    viewer_playhead *playhead = user;
    playhead->has_change = playhead->has_change ||
                           (playhead->now.packer.offset < playhead->limit &&
                            osd_read_packed(playhead->changes, &playhead->now.packer,
                                            &playhead->window, &playhead->change) == OSD_READ_OK);
    *time_ps = playhead->change.time_ps;
    return playhead->has_change ? OSD_READ_OK : OSD_READ_END;
}

static inline bool apply(void *user, const osd_screen *screen, osd_error *error) {
    (void)error;
    viewer_playhead *playhead = user;
    viewer_bookmark *now = &playhead->now;
    const osd_event change = playhead->change;
    playhead->has_change = false;
    if ((change.pins & VIEWER_VIDEO_CHANGE) != 0) {
        const unsigned video = change.pins & (VIEWER_VIDEO_CHANGE - 1);
        osd_set_signal(&now->chip, screen, change.time_ps,
                       osd_video_signal(viewer_recording_video(playhead->recording, video)));
        now->video = video;
        return true;
    }
    const uint32_t words = playhead->port->words;
    const unsigned changed = playhead->reg[OSD_REG_INPUTS] ^ change.pins;
    osd_set_pins(&now->chip, screen, change.time_ps, change.pins);
    if (playhead->port->words != words) {
        viewer_origins_note_word(&now->origins, &now->chip);
    }
    if ((changed & OSD_PIN_BIT(OSD_PIN_RST)) != 0) {
        viewer_origins_note_registers(&now->origins, &now->chip);
    }
    return true;
}

static void play(viewer_playhead *playhead, const osd_screen *screen, osd_until until) {
    osd_play(&playhead->now.chip, screen, (osd_event_source){peek, apply, playhead, NULL}, until,
             NULL);
}

static void run_to(viewer_playhead *playhead, const osd_screen *screen, int64_t time_ps) {
    play(playhead, screen, (osd_until){.kind = OSD_UNTIL_TIME, .value = time_ps});
}

static void run_to_field(viewer_playhead *playhead, const osd_screen *screen, int64_t field) {
    play(playhead, screen, (osd_until){.kind = OSD_UNTIL_FIELD, .value = field});
}

static void forget_changes(viewer_playhead *playhead) {
    playhead->has_change = false;
    playhead->window.next = playhead->window.count = 0;
}

/* Goes to the start of the two whole fields that come before `field`, ready to draw them. */
static void rewind_before(viewer_playhead *playhead, int64_t field) {
    const int64_t first = field > 2 ? field - 2 : 0;
    if (viewer_recording_bookmark_before(playhead->recording, first, &playhead->now)) {
        forget_changes(playhead);
    }
    run_to_field(playhead, NULL, first - 1);
    playhead->screen.field = &playhead->fields[0].field;
    playhead->fields_done = 0;
    /* A V input may draw the first lines of a field at the moment it ends the one before. */
    run_to_field(playhead, &playhead->screen, first);
    playhead->seeks++;
}

static int64_t clamp_time(int64_t time_ps) {
    return time_ps < 0 ? 0 : time_ps < OSD_MAX_TIME_PS ? time_ps : OSD_MAX_TIME_PS;
}

/* Leaves the playhead there, but with no dots. */
static int64_t find_field_of(viewer_playhead *playhead, int64_t time_ps) {
    if (viewer_recording_bookmark_by(playhead->recording, time_ps, &playhead->now)) {
        forget_changes(playhead);
    }
    run_to(playhead, NULL, time_ps);
    return beam_of(playhead).field;
}

int64_t viewer_playhead_missed_ps(viewer_playhead *playhead) {
    int64_t time_ps;
    return peek(playhead, &time_ps, NULL) == OSD_READ_OK &&
                   time_ps <= viewer_playhead_now_ps(playhead)
               ? time_ps
               : -1;
}

static bool is_near(viewer_playhead *playhead, int64_t time_ps) {
    const int64_t ahead_ps = time_ps - viewer_playhead_now_ps(playhead);
    return ahead_ps >= 0 && ahead_ps <= NEAR_PS && viewer_playhead_missed_ps(playhead) < 0;
}

void viewer_playhead_seek(viewer_playhead *playhead, int64_t time_ps) {
    time_ps = clamp_time(time_ps);
    if (!is_near(playhead, time_ps)) {
        rewind_before(playhead, find_field_of(playhead, time_ps));
    }
    run_to(playhead, &playhead->screen, time_ps);
}

void viewer_playhead_seek_snap(viewer_playhead *playhead, const viewer_snap *snap) {
    const int64_t field = find_field_of(playhead, snap->time_ps);
    playhead->limit = snap->offset;
    rewind_before(playhead, field);
    run_to(playhead, &playhead->screen, snap->time_ps);
    playhead->limit = UINT64_MAX;
}

static void draw_to_field(viewer_playhead *playhead, int64_t field) {
    run_to_field(playhead, &playhead->screen, field);
    run_to(playhead, &playhead->screen, viewer_playhead_now_ps(playhead));
}

void viewer_playhead_seek_field(viewer_playhead *playhead, int64_t field) {
    rewind_before(playhead, field);
    draw_to_field(playhead, field);
}

void viewer_playhead_reach_field_of(viewer_playhead *playhead, int64_t time_ps) {
    time_ps = clamp_time(time_ps);
    if (!is_near(playhead, time_ps)) {
        viewer_playhead_seek_field(playhead, find_field_of(playhead, time_ps));
        return;
    }
    while (beam_of(playhead).field_end_ps <= time_ps &&
           viewer_playhead_now_ps(playhead) < time_ps) {
        draw_to_field(playhead, beam_of(playhead).field + 1);
    }
}

bool viewer_playhead_in_mid_field(const viewer_playhead *playhead) {
    return beam_of(playhead).in_field;
}

/* With a V input a field may begin a few lines in, so its start is found by going there. */
static void step_field(viewer_playhead *playhead, bool backwards) {
    const int64_t from_ps = viewer_playhead_now_ps(playhead);
    const int64_t field = beam_of(playhead).field;
    if (!backwards) {
        draw_to_field(playhead, field + 1);
        return;
    }
    for (int64_t to = field; to >= 0 && viewer_playhead_now_ps(playhead) >= from_ps; to--) {
        viewer_playhead_seek_field(playhead, to);
    }
}

static void step_line(viewer_playhead *playhead, bool backwards) {
    const int64_t from_ps = viewer_playhead_now_ps(playhead);
    if (backwards) {
        find_field_of(playhead, clamp_time(from_ps - 1));
        const int64_t start_ps = beam_of(playhead).line_start_ps;
        const int64_t to_ps =
            clamp_time(start_ps < from_ps ? start_ps : from_ps - beam_of(playhead).line_ps);
        rewind_before(playhead, find_field_of(playhead, to_ps));
        run_to(playhead, &playhead->screen, to_ps);
    } else if (beam_of(playhead).line_start_ps > from_ps) {
        run_to(playhead, &playhead->screen, beam_of(playhead).line_start_ps);
    } else {
        run_to(playhead, &playhead->screen, from_ps + 1); /* the line takes its settings */
        run_to(playhead, &playhead->screen, beam_of(playhead).line_end_ps);
    }
}

bool viewer_playhead_step(viewer_playhead *playhead, viewer_step step, bool backwards) {
    const int64_t from_ps = viewer_playhead_now_ps(playhead);
    if (step == VIEWER_STEP_FIELD) {
        step_field(playhead, backwards);
    } else if (step == VIEWER_STEP_LINE) {
        step_line(playhead, backwards);
    } else {
        const int64_t to_ps =
            viewer_recording_next_transfer(playhead->recording, from_ps, backwards);
        viewer_playhead_seek(playhead, to_ps >= 0 ? to_ps : from_ps);
    }
    return viewer_playhead_now_ps(playhead) != from_ps;
}

const viewer_played_field *viewer_playhead_field(const viewer_playhead *playhead, unsigned age) {
    return age <= playhead->fields_done && age < VIEWER_PLAYHEAD_FIELDS
               ? &playhead->fields[(playhead->fields_done - age) % VIEWER_PLAYHEAD_FIELDS]
               : NULL;
}

static void point_into_itself(viewer_playhead *playhead) {
    playhead->reg = osd_chip_registers(&playhead->now.chip);
    playhead->port = osd_chip_port(&playhead->now.chip);
    playhead->screen.user = playhead;
    playhead->screen.field =
        &playhead->fields[playhead->fields_done % VIEWER_PLAYHEAD_FIELDS].field;
}

void viewer_playhead_copy(viewer_playhead *to, const viewer_playhead *from) {
    *to = *from;
    point_into_itself(to);
}

viewer_playhead *viewer_playhead_create(viewer_recording *recording, osd_error *error) {
    viewer_playhead *playhead = osd_allocate(sizeof *playhead, error);
    if (playhead == NULL) {
        return NULL;
    }
    playhead->recording = recording;
    playhead->changes = viewer_recording_changes(recording);
    playhead->limit = UINT64_MAX;
    playhead->screen =
        (osd_screen){.font = &viewer_recording_face(recording)->font, .on_field = on_field};
    point_into_itself(playhead);
    viewer_playhead_seek_field(playhead, 0);
    return playhead;
}
