#include "frontends/viewer/playback/playhead.h"

#include "core/raster.h"

#include <stdlib.h>

#define SHORTEST_FIELD_PS (6 * OSD_MS) /* even with a crystal that is far too fast */
#define NEAR_PS (50 * OSD_MS)          /* drawing this far ahead costs less than a seek */

static const osd_raster *raster_of(const viewer_playhead *playhead) {
    return &osd_peek(&playhead->now.chip)->raster;
}

static void on_field(void *user, const osd_field *field) {
    (void)field;
    viewer_playhead *playhead = user;
    playhead->fields[playhead->fields_done++ % VIEWER_PLAYHEAD_FIELDS].video = playhead->now.video;
    playhead->screen.field = &playhead->fields[playhead->fields_done % VIEWER_PLAYHEAD_FIELDS].field;
    playhead->screen.field->lines_done = playhead->screen.field->dots_done = 0;
}

static bool peek(viewer_playhead *playhead) {
    if (playhead->has_change) {
        return true;
    }
    if (playhead->count - playhead->next < OSD_MAX_PACKED_BYTES) {
        playhead->next = 0;
        playhead->count = viewer_recording_changes(playhead->recording, playhead->now.offset,
                                             playhead->bytes, sizeof playhead->bytes);
    }
    if (playhead->count > 0) {
        const size_t size =
            osd_unpack_step(&playhead->now.packer, playhead->bytes + playhead->next, &playhead->change);
        playhead->next += size;
        playhead->now.offset += size;
        playhead->has_change = true;
    }
    return playhead->has_change;
}

static void apply(viewer_playhead *playhead, const osd_screen *screen) {
    viewer_bookmark *now = &playhead->now;
    const osd_state *state = osd_peek(&now->chip);
    const osd_packed_step change = playhead->change;
    playhead->has_change = false;
    if ((change.value & OSD_CUE_VIDEO) != 0) {
        const unsigned video = change.value & (OSD_CUE_VIDEO - 1);
        osd_set_signal(&now->chip, screen, change.time_ps,
                       osd_video_signal(viewer_recording_video(playhead->recording, video)));
        now->video = video;
        return;
    }
    const uint32_t words = state->port.words;
    const unsigned changed = state->reg[OSD_REG_INPUTS] ^ change.value;
    osd_set_pins(&now->chip, screen, change.time_ps, change.value);
    if (state->port.words != words) {
        viewer_origins_note_word(&now->origins, &now->chip);
    }
    if ((changed & OSD_PIN_BIT(OSD_PIN_RST)) != 0) {
        viewer_origins_note_registers(&now->origins, &now->chip);
    }
}

static void run_to(viewer_playhead *playhead, const osd_screen *screen, int64_t time_ps) {
    while (peek(playhead) && playhead->change.time_ps <= time_ps) {
        apply(playhead, screen);
    }
    osd_run(&playhead->now.chip, screen, time_ps);
}

/* A V input can end a field at any edge, so the field's end is worked out anew after each. */
static void run_to_field(viewer_playhead *playhead, const osd_screen *screen, int64_t field) {
    const osd_state *state = osd_peek(&playhead->now.chip);
    while (state->raster.field < field && state->now_ps < OSD_MAX_TIME_PS) {
        const int64_t fields_left = (OSD_MAX_TIME_PS - state->now_ps) / SHORTEST_FIELD_PS + 3;
        const int64_t wanted = field - state->raster.field;
        const int64_t to_go = wanted < fields_left ? wanted : fields_left;
        const int64_t stop_ps = to_go > 2 ? state->now_ps + (to_go - 2) * SHORTEST_FIELD_PS
                                : state->raster.field_open ? osd_raster_field_end_ps(state)
                                                           : state->raster.line_start_ps + 1;
        if (peek(playhead) && playhead->change.time_ps < stop_ps) {
            apply(playhead, screen);
        } else {
            osd_run(&playhead->now.chip, screen, stop_ps);
        }
    }
}

static void forget_changes(viewer_playhead *playhead) {
    playhead->has_change = false;
    playhead->next = playhead->count = 0;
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
    return raster_of(playhead)->field;
}

int64_t viewer_playhead_missed_ps(viewer_playhead *playhead) {
    return peek(playhead) && playhead->change.time_ps <= viewer_playhead_now_ps(playhead)
               ? playhead->change.time_ps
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

static void draw_to_field(viewer_playhead *playhead, int64_t field) {
    run_to_field(playhead, &playhead->screen, field);
    run_to(playhead, &playhead->screen, viewer_playhead_now_ps(playhead));
}

void viewer_playhead_seek_field(viewer_playhead *playhead, int64_t field) {
    rewind_before(playhead, field);
    draw_to_field(playhead, field);
}

void viewer_playhead_reach_field_of(viewer_playhead *playhead, int64_t time_ps) {
    const osd_state *state = osd_peek(&playhead->now.chip);
    time_ps = clamp_time(time_ps);
    if (!is_near(playhead, time_ps)) {
        viewer_playhead_seek_field(playhead, find_field_of(playhead, time_ps));
        return;
    }
    while (osd_raster_field_end_ps(state) <= time_ps && state->now_ps < time_ps) {
        draw_to_field(playhead, state->raster.field + 1);
    }
}

bool viewer_playhead_in_mid_field(const viewer_playhead *playhead) {
    return raster_of(playhead)->field_open;
}

/* With a V input a field may begin a few lines in, so its start is found by going there. */
static void step_field(viewer_playhead *playhead, bool backwards) {
    const int64_t from_ps = viewer_playhead_now_ps(playhead);
    const int64_t field = raster_of(playhead)->field;
    if (!backwards) {
        draw_to_field(playhead, field + 1);
        return;
    }
    for (int64_t to = field; to >= 0 && viewer_playhead_now_ps(playhead) >= from_ps; to--) {
        viewer_playhead_seek_field(playhead, to);
    }
}

static void step_line(viewer_playhead *playhead, bool backwards) {
    const osd_state *state = osd_peek(&playhead->now.chip);
    const int64_t from_ps = state->now_ps;
    if (backwards) {
        find_field_of(playhead, clamp_time(from_ps - 1));
        const int64_t start_ps = state->raster.line_start_ps;
        const int64_t to_ps =
            clamp_time(start_ps < from_ps ? start_ps : from_ps - state->geometry.line_ps);
        rewind_before(playhead, find_field_of(playhead, to_ps));
        run_to(playhead, &playhead->screen, to_ps);
    } else if (state->raster.line_start_ps > from_ps) {
        run_to(playhead, &playhead->screen, state->raster.line_start_ps);
    } else {
        run_to(playhead, &playhead->screen, from_ps + 1); /* the line takes its settings */
        run_to(playhead, &playhead->screen, osd_raster_line_end_ps(state));
    }
}

bool viewer_playhead_step(viewer_playhead *playhead, viewer_step step, bool backwards) {
    const int64_t from_ps = viewer_playhead_now_ps(playhead);
    if (step == VIEWER_STEP_FIELD) {
        step_field(playhead, backwards);
    } else if (step == VIEWER_STEP_LINE) {
        step_line(playhead, backwards);
    } else {
        const int64_t to_ps = viewer_recording_next_transfer(playhead->recording, from_ps, backwards);
        viewer_playhead_seek(playhead, to_ps >= 0 ? to_ps : from_ps);
    }
    return viewer_playhead_now_ps(playhead) != from_ps;
}

const viewer_played_field *viewer_playhead_field(const viewer_playhead *playhead, unsigned age) {
    return age <= playhead->fields_done && age < VIEWER_PLAYHEAD_FIELDS
               ? &playhead->fields[(playhead->fields_done - age) % VIEWER_PLAYHEAD_FIELDS]
               : NULL;
}

viewer_playhead *viewer_playhead_create(viewer_recording *recording, osd_error *error) {
    viewer_playhead *playhead = calloc(1, sizeof *playhead);
    if (playhead == NULL) {
        osd_fail_memory(error);
        return NULL;
    }
    playhead->recording = recording;
    playhead->screen = (osd_screen){
        .font = &viewer_recording_face(recording)->font, .on_field = on_field, .user = playhead};
    viewer_playhead_seek_field(playhead, 0);
    return playhead;
}
