/* Plays a trace once, with the listing and the checker watching, and fills a recording. */
#include "emu/base/array.h"
#include "frontends/viewer/playback/recording_data.h"
#include "emu/replay/explain.h"

#include <fcntl.h>
#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#define CS OSD_PIN_BIT(OSD_PIN_CS)
#define RST OSD_PIN_BIT(OSD_PIN_RST)
#define MAX_RECORDING_BYTES (UINT64_C(4) << 30)
#define LINE_PS (64 * OSD_US)
#define LATE_PS (50 * OSD_MS) /* less than this is only the loader waiting for its turn */

enum {
    /* Replaying costs about as much for a scan line as for an edge, and idle frames are skipped. */
    WORK_BETWEEN_BOOKMARKS = 1 << 17,
    MOST_LINES_IN_A_GAP = 1000
};

typedef struct place {
    const char *file;
    uint64_t line;
} place;

typedef struct loader {
    viewer_recording *recording;
    osd_error *error;
    bool broken; /* a callback has set `error` */
    osd_log log;
    osd_replay *replay;
    osd_listing listing;
    osd_checker *checker;
    bool live, found_more;
    int fifo; /* our own writing end, or -1 */

    viewer_bookmark now;
    uint64_t work; /* since the last bookmark */
    int64_t shift_ps;
    place statement, last_word;
    int64_t statement_ps;
    size_t packed;
    uint8_t changes[(OSD_REPLAY_BATCH + 1) * OSD_MAX_PACKED_BYTES];
} loader;

static void append(loader *self, osd_store *store, const void *data, size_t size) {
    pthread_mutex_lock(&self->recording->lock);
    self->broken = self->broken || !osd_store_append(store, data, size, self->error);
    pthread_mutex_unlock(&self->recording->lock);
}

static void on_remark(void *user, osd_severity severity, const char *text) {
    viewer_recording *recording = user;
    pthread_mutex_lock(&recording->lock);
    viewer_remark *remark = &recording->remarks[recording->progress.remarks++ % VIEWER_KEPT_REMARKS];
    remark->severity = severity;
    snprintf(remark->text, sizeof remark->text, "%s", text);
    pthread_mutex_unlock(&recording->lock);
}

static void on_file(void *user, const char *path) {
    viewer_recording *recording = user;
    pthread_mutex_lock(&recording->lock);
    viewer_watch_add(&recording->watch, path);
    pthread_mutex_unlock(&recording->lock);
}

static void on_finding(void *user, const osd_finding *finding) {
    loader *self = user;
    pthread_mutex_lock(&self->recording->lock);
    viewer_findings_add(&self->recording->findings, finding);
    pthread_mutex_unlock(&self->recording->lock);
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

/* A copy of a file's name that lasts as long as the recording; NULL for NULL, or with no memory. */
static const char *keep_name(loader *self, const char *name) {
    viewer_recording *recording = self->recording;
    if (name == NULL) {
        return NULL;
    }
    for (size_t i = recording->name_count; i > 0; i--) {
        if (strcmp(recording->names[i - 1], name) == 0) {
            return recording->names[i - 1];
        }
    }
    osd_error ignored;
    char **names = osd_array_reserve(recording->names, &recording->name_capacity,
                                     recording->name_count + 1, sizeof *names, &ignored);
    recording->names = names != NULL ? names : recording->names;
    char *copy = names != NULL ? strdup(name) : NULL;
    if (copy != NULL) {
        names[recording->name_count++] = copy;
    }
    return copy;
}

static void add_change(loader *self, int64_t time_ps, unsigned value) {
    const int64_t lines = (time_ps - self->now.packer.time_ps) / LINE_PS;
    self->work += 1 + (uint64_t)(lines < MOST_LINES_IN_A_GAP ? lines : MOST_LINES_IN_A_GAP);
    self->packed += osd_pack_step(&self->now.packer, (osd_packed_step){time_ps, (uint16_t)value},
                                 self->changes + self->packed);
}

static bool same_video(const osd_video_choice *a, const osd_video_choice *b) {
    return a->off == b->off && a->standard == b->standard && strcmp(a->source, b->source) == 0;
}

static bool is_pipe(const char *path) {
    struct stat status;
    return strcmp(path, "-") == 0 || (stat(path, &status) == 0 && S_ISFIFO(status.st_mode));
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
        pthread_mutex_lock(&self->recording->lock);
        videos[number] = copy;
        pthread_mutex_unlock(&self->recording->lock);
    }
    return true;
}

static void before_event(void *user, const osd_replay *replay, const osd_event *event) {
    loader *self = user;
    const uint32_t changed = osd_replay_state(replay)->reg[OSD_REG_INPUTS] ^ event->pins;
    osd_listing_before_event(&self->listing, replay, event);
    osd_checker_before_event(self->checker, replay, event);
    if (changed != 0) {
        add_change(self, event->time_ps, event->pins & (OSD_CUE_VIDEO - 1));
    }
    if ((changed & event->pins & CS) != 0) {
        append(self, &self->recording->transfer_ends, &event->time_ps, sizeof event->time_ps);
    }
}

static void on_word(void *user, const osd_replay *replay, const osd_word *word) {
    loader *self = user;
    osd_listing_on_word(&self->listing, replay, word);
    osd_checker_on_word(self->checker, replay, word);
    viewer_origins_note_word(&self->now.origins, &replay->chip);
    self->last_word = self->statement;
}

static bool on_mark(void *user, osd_replay *replay, const osd_mark *mark, osd_error *error) {
    (void)error; /* the same as self->error */
    loader *self = user;
    osd_checker_on_mark(self->checker, replay, mark);
    self->statement = (place){keep_name(self, mark->file), mark->line};
    self->statement_ps = osd_now_ps(&replay->chip);
    if (mark->kind == OSD_MARK_EXPECT && mark->text != NULL) {
        osd_say(&self->log, OSD_WARNING, "%s:%" PRIu64 ": %s", mark->file, mark->line, mark->text);
    }
    if (mark->kind == OSD_MARK_SNAP) {
        viewer_recorded_snap snap = {.time_ps = self->statement_ps};
        snprintf(snap.name, sizeof snap.name, "%s", mark->text);
        append(self, &self->recording->snaps, &snap, sizeof snap);
    }
    if (mark->kind == OSD_MARK_VIDEO) {
        if (!choose_video(self, &replay->video)) {
            return false;
        }
        add_change(self, self->statement_ps, OSD_CUE_VIDEO | self->now.video);
    }
    return true;
}

static void add_bookmark(loader *self) {
    viewer_bookmark *now = &self->now;
    now->chip = self->replay->chip;
    now->time_ps = osd_now_ps(&now->chip);
    now->field = osd_peek(&now->chip)->raster.field;
    now->offset = self->recording->changes.size;
    append(self, &self->recording->bookmarks, now, sizeof *now);
    self->work = 0;
}

static void publish_findings(loader *self) {
    viewer_recording *recording = self->recording;
    viewer_findings *findings = &recording->findings;
    size_t count;
    const osd_finding_group *groups = osd_checker_groups(self->checker, self->replay, &count);
    pthread_mutex_lock(&recording->lock);
    findings->resolution_ps = self->replay->trace->resolution_ps;
    findings->groups = count < VIEWER_KEPT_GROUPS ? count : VIEWER_KEPT_GROUPS;
    for (size_t i = 0; i < findings->groups; i++) {
        findings->group[i] = groups[i];
        findings->group[i].file = keep_name(self, groups[i].file);
    }
    recording->progress.findings_version++;
    pthread_mutex_unlock(&recording->lock);
    self->found_more = false;
}

/* Makes all that has been played so far available. */
static bool publish(loader *self) {
    viewer_recording *recording = self->recording;
    append(self, &recording->changes, self->changes, self->packed);
    self->packed = 0;
    const bool due = self->work >= WORK_BETWEEN_BOOKMARKS;
    if (due && !self->broken) {
        add_bookmark(self);
    }
    if (self->found_more && (due || self->live)) {
        publish_findings(self);
    }
    pthread_mutex_lock(&recording->lock);
    viewer_progress *progress = &recording->progress;
    progress->ready = recording->bookmarks.size > 0;
    progress->live = self->live;
    progress->is_capture = self->replay->source.is_capture;
    progress->end_ps = osd_now_ps(&self->replay->chip);
    progress->entries = recording->entries.size / sizeof(viewer_listed);
    progress->transfers = recording->transfer_ends.size / sizeof(int64_t);
    progress->axis = self->replay->trace->axis;
    pthread_mutex_unlock(&recording->lock);
    if (recording->changes.size + recording->entries.size + recording->snaps.size +
            recording->bookmarks.size >
        MAX_RECORDING_BYTES) {
        return osd_fail_at(self->error, recording->path, 0,
                           "the recording has reached the limit of 4 GiB; view a shorter trace");
    }
    return !self->broken;
}

/* Time has passed in the window while a live script's writer was silent. */
static void shift_batch(loader *self) {
    osd_replay *replay = self->replay;
    const int64_t late_ps =
        atomic_load(&self->recording->present_ps) - replay->events[0].time_ps - self->shift_ps;
    if (replay->trace->mark != NULL && late_ps > LATE_PS) {
        self->shift_ps += late_ps;
    }
    for (size_t i = 0; i < replay->count; i++) {
        int64_t *time_ps = &replay->events[i].time_ps;
        *time_ps = *time_ps < OSD_MAX_TIME_PS - self->shift_ps ? *time_ps + self->shift_ps
                                                               : OSD_MAX_TIME_PS;
    }
}

static bool play_batch(loader *self) {
    osd_replay *replay = self->replay;
    const uint16_t *inputs = &osd_replay_state(replay)->reg[OSD_REG_INPUTS];
    if (self->live && !replay->source.is_capture) {
        shift_batch(self);
    }
    while (replay->next < replay->count) {
        const unsigned before = *inputs;
        if (!osd_replay_apply(replay, self->error)) {
            return false;
        }
        if (((before ^ *inputs) & RST) != 0) {
            viewer_origins_note_registers(&self->now.origins, &replay->chip);
        }
    }
    return true;
}

static bool play(loader *self) {
    osd_replay *replay = self->replay;
    replay->observer = (osd_observer){before_event, on_word, on_mark, self};
    self->listing = (osd_listing){.sink = on_entry, .user = self};
    self->recording->face = replay->face;
    viewer_origins_start(&self->now.origins, &replay->chip);
    add_bookmark(self);
    osd_read got = OSD_READ_OK;
    while (got == OSD_READ_OK && publish(self) && !atomic_load(&self->recording->cancel)) {
        const osd_event *event;
        got = osd_replay_peek(replay, &event, self->error);
        got = got == OSD_READ_OK && !play_batch(self) ? OSD_READ_FAILED : got;
    }
    if (got == OSD_READ_END) {
        osd_listing_finish(&self->listing, replay);
        osd_checker_finish(self->checker, replay);
    }
    publish_findings(self);
    return publish(self) && got == OSD_READ_END;
}

/* It runs the chip on past the trace's end, so it comes after the last of the recording. */
static void explain_last_picture(loader *self) {
    osd_replay *replay = self->replay;
    osd_error reason;
    if (!osd_replay_run_to_field(replay, osd_replay_state(replay)->raster.field + 2, &reason)) {
        return;
    }
    osd_warn_of_mismatches(replay);
    if (osd_why_no_text(&replay->chip, &replay->face, &replay->history, replay->source.is_capture,
                        &reason)) {
        osd_say(&self->log, OSD_WARNING, "the last picture has no text: %s", reason.text);
    }
}

static void release_fifo(loader *self) {
    if (self->fifo >= 0) {
        close(self->fifo);
    }
    self->fifo = -1;
}

/* A script may reach a named FIFO from one writer after another, as with `echo`. While the loader
 * holds the FIFO open for writing too, none of them ends it. A capture must be let end. */
static bool hold_fifo(loader *self, osd_input *input) {
    const char *path = self->recording->path;
    struct stat status;
    if (strcmp(path, "-") == 0 || lstat(path, &status) != 0 || !S_ISFIFO(status.st_mode)) {
        return true;
    }
    bool is_capture = false;
    self->fifo = open(path, O_WRONLY | O_NONBLOCK | O_CLOEXEC);
    const bool ok = osd_capture_recognise(input, &is_capture, self->error);
    if (is_capture) {
        release_fifo(self);
    }
    return ok;
}

static osd_replay *open_replay(loader *self) {
    viewer_recording *recording = self->recording;
    const char *text = recording->text;
    if (text == NULL && osd_is_folder(recording->path)) {
        return osd_replay_open(recording->path, &recording->setup, &self->log, self->error);
    }
    osd_input *input = text != NULL
                           ? osd_input_memory(recording->path, text, strlen(text), self->error)
                           : osd_input_open(recording->path, self->error);
    if (input == NULL) {
        return NULL;
    }
    input->cancel = &recording->cancel;
    self->live = recording->setup.capture.live = input->is_pipe;
    pthread_mutex_lock(&recording->lock);
    recording->progress.live = self->live;
    pthread_mutex_unlock(&recording->lock);
    if (self->live && !hold_fifo(self, input)) {
        osd_input_close(input);
        return NULL;
    }
    return osd_replay_adopt(input, &recording->setup, &self->log, self->error);
}

bool viewer_recording_load(viewer_recording *recording) {
    loader *self = calloc(1, sizeof *self);
    if (self == NULL) {
        return osd_fail_memory(&recording->failure);
    }
    self->recording = recording;
    self->fifo = -1;
    self->error = &recording->failure;
    self->log = (osd_log){on_remark, recording};
    osd_files_listen(on_file, recording);
    self->replay = open_replay(self);
    if (self->replay != NULL) {
        self->checker = osd_checker_create(self->replay, 0, on_finding, self, self->error);
    }
    const bool ok = self->replay != NULL && self->checker != NULL &&
                    choose_video(self, &self->replay->video) && play(self);
    if (ok) {
        explain_last_picture(self);
    }
    release_fifo(self);
    osd_checker_free(self->checker);
    osd_replay_close(self->replay);
    free(self);
    return ok;
}
