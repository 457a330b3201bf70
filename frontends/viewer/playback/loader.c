/* Plays a trace once, with the listing, the checker and the screen finder watching, and fills a
 * recording. */
#include "emu/replay/replay.h"
#include "frontends/viewer/playback/recording_data.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#define MAX_RECORDING_BYTES (UINT64_C(4) << 30)
#define LINE_PS (64 * OSD_US)
#define LATE_PS (50 * OSD_MS) /* less than this is only the loader waiting for its turn */
#define BURST_PS (500 * OSD_US)

enum {
    EVENTS_A_CALL = 256,
    EDGES_A_BURST = 2048,
    /* Replaying costs about as much for a scan line as for an edge, and idle frames are skipped. */
    WORK_BETWEEN_BOOKMARKS = 1 << 17,
    MOST_LINES_IN_A_GAP = 1000
};

typedef struct place {
    const char *file;
    uint64_t line;
} place;

typedef struct viewer_loader {
    viewer_recording *recording;
    osd_error *error;
    bool broken; /* a callback has set `error` */
    osd_log log;
    osd_replay *replay;
    osd_listing listing;
    osd_checker *checker;
    osd_screen_finder *finder;
    bool live, found_more;

    viewer_burst burst;
    unsigned burst_changes;
    viewer_bookmark now;
    uint64_t work;         /* since the last bookmark */
    uint64_t listed_words; /* when the screens were last listed */
    int64_t shift_ps;
    place statement, last_word;
    int64_t statement_ps;
    size_t packed;
    uint8_t changes[(OSD_REPLAY_BATCH + 1) * OSD_MAX_PACKED_BYTES];
} loader;

static void append(loader *self, osd_store *store, const void *data, size_t size) {
    self->broken = self->broken || !osd_store_append(store, data, size, self->error);
}

static void on_remark(void *user, osd_severity severity, const char *text) {
    viewer_recording *recording = user;
    osd_lock_take(recording->lock);
    viewer_remark *remark =
        &recording->remarks[recording->progress.remarks++ % VIEWER_KEPT_REMARKS];
    remark->severity = severity;
    snprintf(remark->text, sizeof remark->text, "%s", text);
    osd_lock_release(recording->lock);
}

static void on_file(void *user, const char *path) {
    viewer_recording *recording = user;
    osd_lock_take(recording->lock);
    viewer_watch_add(&recording->watch, path);
    osd_lock_release(recording->lock);
}

static void on_finding(void *user, const osd_finding *finding) {
    loader *self = user;
    osd_lock_take(self->recording->lock);
    viewer_findings_add(&self->recording->findings, finding);
    osd_lock_release(self->recording->lock);
    self->found_more = true;
}

/* An entry may be finished only by a word of the next statement. */
static void on_entry(void *user, const osd_entry *entry) {
    loader *self = user;
    const place *from = entry->end_ps > self->statement_ps || entry->kind >= OSD_ENTRY_EMPTY
                            ? &self->statement
                            : &self->last_word;
    viewer_listed listed;
    memset(&listed, 0, sizeof listed); /* its padding may go to a file */
    listed.entry = *entry;
    listed.file = from->file;
    listed.line = from->line;
    append(self, &self->recording->entries, &listed, sizeof listed);
}

static int64_t lines_in(int64_t time_ps) {
    return osd_least(time_ps, MOST_LINES_IN_A_GAP * LINE_PS) / LINE_PS;
}

static void add_change(loader *self, int64_t time_ps, unsigned value) {
    self->work += 1 + (uint64_t)lines_in(time_ps - self->now.packer.time_ps);
    self->packed += osd_pack_event(&self->now.packer, (osd_event){time_ps, value},
                                   self->changes + self->packed);
}

static bool same_video(const osd_video_choice *a, const osd_video_choice *b) {
    return a->off == b->off && a->standard == b->standard && strcmp(a->source, b->source) == 0;
}

static bool is_pipe(const char *path) {
    return strcmp(path, "-") == 0 || osd_info_of_path(path).kind == OSD_FILE_FIFO;
}

static bool choose_video(loader *self, const osd_video_choice *video) {
    osd_video_choice **videos = self->recording->videos;
    unsigned number = 0;
    while (videos[number] != NULL && !same_video(videos[number], video)) {
        if (++number == VIEWER_MAX_VIDEO_CHOICES) {
            return osd_fail_at(self->error, self->recording->path, 0,
                               "more than %d different video inputs; use fewer",
                               VIEWER_MAX_VIDEO_CHOICES);
        }
    }
    self->now.video = number;
    if (videos[number] == NULL) {
        if (is_pipe(video->source)) {
            return osd_fail_at(self->error, video->source, 0,
                               "the window cannot step back through video from a pipe; save it to "
                               "a .y4m file first");
        }
        osd_video_choice *copy = malloc(sizeof *copy);
        if (copy == NULL) {
            return osd_fail_memory(self->error);
        }
        *copy = *video;
        osd_lock_take(self->recording->lock);
        videos[number] = copy;
        osd_lock_release(self->recording->lock);
    }
    return true;
}

static void end_burst(loader *self) {
    if (self->burst_changes > 0) {
        append(self, &self->recording->bursts, &self->burst, sizeof self->burst);
    }
    self->burst_changes = 0;
}

static void add_to_burst(loader *self, const osd_event *event, uint32_t changed) {
    viewer_burst *burst = &self->burst;
    if (self->burst_changes == EDGES_A_BURST || event->time_ps - burst->first_ps > BURST_PS) {
        end_burst(self);
    }
    if (self->burst_changes++ == 0) {
        burst->first_ps = event->time_ps;
    }
    burst->last_ps = event->time_ps;
    burst->pins = event->pins;
    for (unsigned pin = 0; pin < VIEWER_BUS_PINS; pin++) {
        burst->edges[pin] += changed >> pin & 1;
    }
}

static void before_event(void *user, const osd_replay *replay, const osd_event *event) {
    loader *self = user;
    const uint32_t changed = osd_replay_inputs(replay) ^ event->pins;
    if (changed != 0) {
        add_change(self, event->time_ps, event->pins & (VIEWER_VIDEO_CHANGE - 1));
    }
    if ((changed & (OSD_PIN_BIT(VIEWER_BUS_PINS) - 1)) != 0) {
        add_to_burst(self, event, changed);
    }
    if ((changed & event->pins & OSD_CS) != 0) {
        append(self, &self->recording->transfer_ends, &event->time_ps, sizeof event->time_ps);
    }
}

/* Of 16. The compiler's own is a slow call, unless it may assume a recent processor. */
static uint32_t count_bits(uint32_t bits) {
    bits -= bits >> 1 & 0x5555;
    bits = (bits & 0x3333) + (bits >> 2 & 0x3333);
    return ((bits + (bits >> 4)) & 0x0F0F) * 0x0101 >> 8 & 0x1F;
}

static void before_word(void *user, const osd_replay *replay, const osd_clocked_word *word) {
    loader *self = user;
    viewer_burst *burst = &self->burst;
    const osd_event last = osd_last_edge(word);
    const unsigned rest = 2U * word->bits - 1;
    if (self->burst_changes + rest >= EDGES_A_BURST || last.time_ps - burst->first_ps > BURST_PS) {
        end_burst(self);
    }
    before_event(user, replay, &word->first);
    self->work += rest + (uint64_t)lines_in(last.time_ps - word->first.time_ps);
    self->packed += osd_pack_rest_of_word(&self->now.packer, word, self->changes + self->packed);
    self->burst_changes += rest;
    burst->last_ps = last.time_ps;
    burst->pins = last.pins;
    burst->edges[OSD_PIN_SCLK] += rest;
    burst->edges[OSD_PIN_SIN] +=
        count_bits((word->value ^ word->value >> 1U) & ((1U << (word->bits - 1)) - 1));
}

/* A word must start with an edge, and must fit into one burst. */
static bool needs_edges(void *user, const osd_replay *replay, const osd_clocked_word *word) {
    (void)user;
    return (osd_replay_inputs(replay) & OSD_SCLK) == 0 ||
           osd_last_edge(word).time_ps - word->first.time_ps > BURST_PS;
}

static void on_word(void *user, const osd_replay *replay, const osd_word *word) {
    loader *self = user;
    (void)word;
    viewer_origins_note_word(&self->now.origins, &replay->chip);
    self->last_word = self->statement;
}

static void on_glitch(void *user, const osd_replay *replay, const osd_glitch *glitch) {
    (void)replay;
    loader *self = user;
    if (glitch->dropped) {
        append(self, &self->recording->glitches, glitch, sizeof *glitch);
    }
}

static void on_reset(void *user, const osd_replay *replay) {
    viewer_origins_note_registers(&((loader *)user)->now.origins, &replay->chip);
}

static bool on_mark(void *user, osd_replay *replay, const osd_mark *mark, osd_error *error) {
    (void)error; /* the same as self->error */
    loader *self = user;

    self->statement = (place){osd_strings_keep(&self->recording->names, mark->file), mark->line};
    self->statement_ps = osd_now_ps(&replay->chip);

    if (mark->kind == OSD_MARK_SNAP) {
        viewer_snap snap = {.time_ps = self->statement_ps, .offset = self->now.packer.offset};
        snprintf(snap.name, sizeof snap.name, "%s", mark->text);
        append(self, &self->recording->snaps, &snap, sizeof snap);
    }
    if (mark->kind == OSD_MARK_VIDEO) {
        if (!choose_video(self, &replay->video)) {
            return false;
        }
        add_change(self, self->statement_ps, VIEWER_VIDEO_CHANGE | self->now.video);
    }
    return true;
}

static void add_bookmark(loader *self) {
    viewer_bookmark *now = &self->now;
    now->chip = self->replay->chip;
    now->time_ps = osd_now_ps(&now->chip);
    now->field = osd_beam_of(&now->chip).field;

    append(self, &self->recording->bookmarks, now, sizeof *now);
    self->work = 0;
}

static void publish_findings(loader *self) {
    viewer_recording *recording = self->recording;
    viewer_findings *findings = &recording->findings;
    size_t count;
    const osd_finding_group *groups = osd_checker_groups(self->checker, self->replay, &count);
    osd_lock_take(recording->lock);
    findings->resolution_ps = self->replay->trace->resolution_ps;
    findings->groups = count < VIEWER_KEPT_GROUPS ? count : VIEWER_KEPT_GROUPS;
    for (size_t i = 0; i < findings->groups; i++) {
        findings->group[i] = groups[i];
        findings->group[i].file = osd_strings_keep(&recording->names, groups[i].file);
    }
    recording->progress.findings_version++;
    osd_lock_release(recording->lock);
    self->found_more = false;
}

static void publish_screens(loader *self) {
    viewer_recording *recording = self->recording;
    viewer_screens screens;
    osd_error error;
    const osd_screen_list *list = osd_screen_finder_list(self->finder, &error);
    if (list == NULL || !viewer_screens_copy(&screens, list, &error)) {
        osd_say(&self->log, OSD_WARNING, "the screens cannot be listed: %s", error.text);
        return;
    }
    osd_lock_take(recording->lock);
    viewer_screens_free(&recording->screens);
    recording->screens = screens;
    recording->progress.screens_version++;
    osd_lock_release(recording->lock);
}

/* Makes all that has been played so far available. */
static bool publish(loader *self) {
    viewer_recording *recording = self->recording;
    append(self, &recording->changes, self->changes, self->packed);
    self->packed = 0;
    if (self->live) {
        end_burst(self);
    }
    const bool due = self->work >= WORK_BETWEEN_BOOKMARKS;
    if (due && !self->broken) {
        add_bookmark(self);
    }
    if (self->found_more && (due || self->live)) {
        publish_findings(self);
    }
    const osd_source *source = &self->replay->source;
    const double fraction =
        source->is_capture && source->input != NULL ? osd_input_fraction(source->input) : -1;
    osd_lock_take(recording->lock);
    viewer_progress *progress = &recording->progress;
    progress->ready = recording->bookmarks.size > 0;
    progress->live = self->live;
    progress->is_capture = source->is_capture;
    progress->fraction = fraction;
    progress->end_ps = osd_now_ps(&self->replay->chip);
    progress->entries = recording->entries.size / sizeof(viewer_listed);
    progress->transfers = recording->transfer_ends.size / sizeof(int64_t);
    progress->axis = self->replay->trace->axis;
    osd_lock_release(recording->lock);
    if (recording->changes.size + recording->entries.size + recording->snaps.size +
            recording->bookmarks.size + recording->bursts.size >
        MAX_RECORDING_BYTES) {
        return osd_fail_at(self->error, recording->path, 0,
                           "the recording has reached the limit of 4 GiB; view a shorter trace");
    }
    return !self->broken;
}

static bool before_read(void *user, const osd_replay *replay, osd_error *error) {
    loader *self = user;
    /* A live script has no end to wait for, so its screens are listed whenever its writer rests. */
    if (self->live && !replay->source.is_capture && replay->history.words != self->listed_words &&
        osd_input_left(replay->source.input) == 0 && osd_source_would_wait(&replay->source) &&
        (osd_replay_inputs(replay) & OSD_CS) != 0) {
        self->listed_words = replay->history.words;
        publish_screens(self);
    }
    return publish(self) &&
           (!atomic_load(&self->recording->cancel) || osd_fail(error, "loading was stopped"));
}

/* Time has passed in the window while a live script's writer was silent. */
static void after_read(void *user, const osd_replay *replay, osd_event *events, size_t count) {
    loader *self = user;
    if (!self->live || replay->source.is_capture) {
        return;
    }
    const int64_t late_ps =
        atomic_load(&self->recording->present_ps) - events[0].time_ps - self->shift_ps;
    if (replay->trace->mark != NULL && late_ps > LATE_PS) {
        self->shift_ps += late_ps;
    }
    for (size_t i = 0; i < count; i++) {
        int64_t *time_ps = &events[i].time_ps;
        *time_ps = *time_ps < OSD_MAX_TIME_PS - self->shift_ps ? *time_ps + self->shift_ps
                                                               : OSD_MAX_TIME_PS;
    }
}

static void start_playing(loader *self) {
    osd_replay *replay = self->replay;
    osd_replay_observe(replay, osd_listing_observer(&self->listing));
    osd_replay_observe(replay, osd_checker_observer(self->checker));
    osd_replay_observe(replay, osd_screen_finder_observer(self->finder));
    osd_replay_observe(replay,
                       (osd_observer){before_read, after_read, before_event, on_word, on_reset,
                                      on_mark, .user = self, .on_glitch = on_glitch,
                                      .before_word = self->live ? NULL : before_word,
                                      .needs_edges = needs_edges});
    self->listing = (osd_listing){.sink = on_entry, .user = self};
    self->recording->face = replay->face;
    self->recording->in_effect = replay->setup;
    viewer_origins_start(&self->now.origins, &replay->chip);
    add_bookmark(self);
}

static bool finish_playing(loader *self, bool ok) {
    osd_replay *replay = self->replay;
    end_burst(self);
    if (ok) {
        osd_listing_finish(&self->listing, replay);
        osd_checker_finish(self->checker, replay);
    }
    publish_findings(self);
    if (!atomic_load(&self->recording->cancel)) {
        publish_screens(self);
    }
    return publish(self) && ok;
}

/* It runs the chip on past the trace's end, so it comes after the last of the recording. */
static void explain_last_picture(loader *self) {
    osd_replay *replay = self->replay;
    osd_error reason;
    if (!osd_replay_run_to_field(replay, osd_beam_of(&replay->chip).field + 2, &reason)) {
        return;
    }
    osd_warn_of_mismatches(replay);
    if (osd_why_no_text(&replay->chip, &replay->face, &replay->history, replay->source.is_capture,
                        &reason)) {
        osd_say(&self->log, OSD_WARNING, "the last picture has no text: %s", reason.text);
    }
}

static bool open_trace(viewer_recording *recording) {
    loader *self = recording->loader = osd_allocate(sizeof *self, &recording->failure);
    if (self == NULL) {
        return false;
    }
    self->recording = recording;
    self->error = &recording->failure;
    self->log = (osd_log){on_remark, recording};
    self->replay = viewer_recording_open_replay(recording, &self->log);
    self->live = recording->setup.capture.live;
    if (self->replay != NULL) {
        self->checker = osd_checker_create(self->replay, 0, on_finding, self, self->error);
        self->finder = osd_screen_finder_create(self->replay, self->error);
    }
    if (self->replay == NULL || self->checker == NULL || self->finder == NULL ||
        !choose_video(self, &self->replay->video)) {
        return false;
    }
    start_playing(self);
    return true;
}

static osd_read play_some(loader *self) {
    const osd_read got =
        osd_replay_play(self->replay, (osd_until){.events = EVENTS_A_CALL}, self->error);
    if (got == OSD_READ_OK) {
        return got;
    }
    if (!finish_playing(self, got == OSD_READ_END)) {
        return OSD_READ_FAILED;
    }
    explain_last_picture(self);
    return got;
}

osd_read viewer_recording_load_some(viewer_recording *recording) {
    osd_files_listen(on_file, recording);
    const osd_read got = recording->loader != NULL ? play_some(recording->loader)
                         : open_trace(recording)   ? OSD_READ_OK
                                                   : OSD_READ_FAILED;
    osd_files_listen(NULL, NULL);
    if (got != OSD_READ_OK) {
        viewer_recording_stop_loading(recording);
    }
    return got;
}

void viewer_recording_stop_loading(viewer_recording *recording) {
    loader *self = recording->loader;
    if (self != NULL) {
        viewer_recording_release_fifo(recording);
        osd_screen_finder_free(self->finder);
        osd_checker_free(self->checker);
        osd_replay_close(self->replay);
        free(self);
    }
    recording->loader = NULL;
}
