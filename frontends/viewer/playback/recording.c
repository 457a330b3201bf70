#include "emu/base/array.h"
#include "frontends/viewer/playback/recording_data.h"

#include <stdlib.h>
#include <string.h>

enum {
    CLOSE_WAIT_MS = 200
};

static void destroy(viewer_recording *recording) {
    viewer_recording_stop_loading(recording);
    free(recording->text);
    for (size_t i = 0; i < VIEWER_MAX_VIDEO_CHOICES; i++) {
        free(recording->videos[i]);
    }
    osd_strings_free(&recording->names);
    osd_store_free(&recording->changes);
    osd_store_free(&recording->bursts);
    osd_store_free(&recording->bookmarks);
    osd_store_free(&recording->entries);
    osd_store_free(&recording->transfer_ends);
    osd_store_free(&recording->snaps);
    osd_store_free(&recording->glitches);
    osd_strings_free(&recording->channels);
    viewer_screens_free(&recording->screens);
    viewer_watch_free(&recording->watch);
    osd_lock_free(recording->lock);
    free(recording);
}

/* Returns whether the owner has gone. */
static bool note_end(viewer_recording *recording, osd_read got) {
    osd_lock_take(recording->lock);
    recording->progress.ended = true;
    recording->progress.failed = got == OSD_READ_FAILED;
    const bool abandoned = recording->abandoned;
    osd_lock_release(recording->lock);
    return abandoned;
}

static void run_loader(void *user) {
    viewer_recording *recording = user;
    osd_read got = OSD_READ_OK;
    while (got == OSD_READ_OK) {
        got = viewer_recording_load_some(recording);
    }
    if (note_end(recording, got)) {
        destroy(recording);
    }
}

void viewer_recording_work(viewer_recording *recording) {
    if (recording->thread != NULL || recording->progress.ended) {
        return;
    }
    const int64_t until_us = osd_wall_us() + VIEWER_SLICE_US;
    osd_read got;
    do {
        got = viewer_recording_load_some(recording);
    } while (got == OSD_READ_OK && osd_wall_us() < until_us);
    if (got != OSD_READ_OK) {
        note_end(recording, got);
    }
}

viewer_recording *viewer_recording_start(const char *path, const char *text, const osd_setup *setup,
                                         bool sliced, osd_error *error) {
    viewer_recording *recording = osd_allocate(sizeof *recording, error);
    if (recording == NULL) {
        return NULL;
    }
    snprintf(recording->path, sizeof recording->path, "%s", path);
    recording->text = text != NULL ? osd_copy_text(text) : NULL;
    recording->setup = *setup;
    recording->fifo = OSD_NO_FILE;
    recording->progress.fraction = -1;
    recording->lock = recording->changes.lock = recording->bursts.lock = recording->bookmarks.lock =
        recording->entries.lock = recording->transfer_ends.lock = recording->snaps.lock =
            recording->glitches.lock = osd_lock_create();
    if (recording->lock == NULL || (text != NULL && recording->text == NULL)) {
        osd_fail_memory(error);
        destroy(recording);
        return NULL;
    }
    recording->thread = sliced ? NULL : osd_thread_start(run_loader, recording);
    if (recording->thread == NULL) {
        recording->progress.sliced = true;
    }
    return recording;
}

/* A loader that is surveying a huge capture cannot stop at once, and is left to end by itself. */
void viewer_recording_close(viewer_recording *recording) {
    if (recording == NULL) {
        return;
    }
    if (recording->thread == NULL) {
        destroy(recording);
        return;
    }
    atomic_store(&recording->cancel, true);
    for (int ms = 0; ms < CLOSE_WAIT_MS && !viewer_recording_progress(recording).ended; ms++) {
        osd_sleep_ms(1);
    }
    osd_thread *loader = recording->thread;
    osd_lock_take(recording->lock);
    const bool ended = recording->progress.ended;
    recording->abandoned = !ended;
    osd_lock_release(recording->lock);
    if (ended) {
        osd_thread_join(loader);
        destroy(recording);
    } else {
        osd_thread_detach(loader);
    }
}

const char *viewer_recording_path(const viewer_recording *recording, const char **text) {
    *text = recording->text;
    return recording->path;
}

viewer_progress viewer_recording_progress(viewer_recording *recording) {
    osd_lock_take(recording->lock);
    const viewer_progress progress = recording->progress;
    osd_lock_release(recording->lock);
    return progress;
}

const osd_error *viewer_recording_failure(const viewer_recording *recording) {
    return &recording->failure;
}

const osd_choices *viewer_recording_choices(const viewer_recording *recording) {
    return &recording->choices;
}

const osd_strings *viewer_recording_channels(const viewer_recording *recording) {
    return &recording->channels;
}

const osd_typeface *viewer_recording_face(const viewer_recording *recording) {
    return &recording->face;
}

const osd_setup *viewer_recording_setup(const viewer_recording *recording) {
    return &recording->in_effect;
}

viewer_watch_state viewer_recording_look_at_files(viewer_recording *recording) {
    osd_lock_take(recording->lock);
    const viewer_watch_state state = viewer_watch_look(&recording->watch);
    osd_lock_release(recording->lock);
    return state;
}

void viewer_recording_set_present(viewer_recording *recording, int64_t time_ps) {
    atomic_store(&recording->present_ps, time_ps);
}

bool viewer_recording_remark(viewer_recording *recording, uint64_t index, viewer_remark *remark) {
    osd_lock_take(recording->lock);
    const uint64_t count = recording->progress.remarks;
    *remark = recording->remarks[index % VIEWER_KEPT_REMARKS];
    osd_lock_release(recording->lock);
    return index < count && count - index <= VIEWER_KEPT_REMARKS;
}

static bool read_record(const osd_store *store, uint64_t index, void *record, size_t size) {
    return index < osd_store_size(store) / size &&
           osd_store_read(store, index * size, record, size);
}

bool viewer_recording_entry(viewer_recording *recording, uint64_t index, viewer_listed *listed) {
    return read_record(&recording->entries, index, listed, sizeof *listed);
}

uint64_t viewer_recording_entries_by(viewer_recording *recording, int64_t time_ps) {
    return osd_store_count_through(&recording->entries, sizeof(viewer_listed),
                                   offsetof(viewer_listed, entry.time_ps), time_ps);
}

int64_t viewer_recording_next_transfer(viewer_recording *recording, int64_t time_ps,
                                       bool backwards) {
    const osd_store *ends = &recording->transfer_ends;
    int64_t end_ps;
    const uint64_t index = backwards
                               ? osd_store_count_through(ends, sizeof end_ps, 0, time_ps - 1) - 1
                               : osd_store_count_through(ends, sizeof end_ps, 0, time_ps);
    return read_record(ends, index, &end_ps, sizeof end_ps) ? end_ps : -1;
}

bool viewer_recording_snap(viewer_recording *recording, uint64_t index, viewer_snap *snap) {
    return read_record(&recording->snaps, index, snap, sizeof *snap);
}

void viewer_recording_findings(viewer_recording *recording, viewer_findings *findings) {
    osd_lock_take(recording->lock);
    *findings = recording->findings;
    osd_lock_release(recording->lock);
}

void viewer_recording_take_screens(viewer_recording *recording, viewer_screens *screens) {
    osd_lock_take(recording->lock);
    if (recording->screens.screen != NULL) {
        viewer_screens_free(screens);
        *screens = recording->screens;
        recording->screens = (viewer_screens){0};
    }
    osd_lock_release(recording->lock);
}

bool viewer_recording_glitch(viewer_recording *recording, uint64_t index, osd_glitch *glitch) {
    return read_record(&recording->glitches, index, glitch, sizeof *glitch);
}

uint64_t viewer_recording_glitches_by(viewer_recording *recording, int64_t time_ps) {
    return osd_store_count_through(&recording->glitches, sizeof(osd_glitch),
                                   offsetof(osd_glitch, time_ps), time_ps);
}

static bool find_bookmark(viewer_recording *recording, size_t key_offset, int64_t key,
                          viewer_bookmark *bookmark) {
    const osd_store *store = &recording->bookmarks;
    const uint64_t count = osd_store_count_through(store, sizeof *bookmark, key_offset, key);
    return read_record(store, count > 0 ? count - 1 : 0, bookmark, sizeof *bookmark);
}

bool viewer_recording_bookmark_by(viewer_recording *recording, int64_t time_ps,
                                  viewer_bookmark *bookmark) {
    return find_bookmark(recording, offsetof(viewer_bookmark, time_ps), time_ps, bookmark);
}

bool viewer_recording_bookmark_before(viewer_recording *recording, int64_t field,
                                      viewer_bookmark *bookmark) {
    return find_bookmark(recording, offsetof(viewer_bookmark, field), field - 1, bookmark);
}

const osd_store *viewer_recording_changes(const viewer_recording *recording) {
    return &recording->changes;
}

const osd_store *viewer_recording_bursts(const viewer_recording *recording) {
    return &recording->bursts;
}

const osd_video_choice *viewer_recording_video(viewer_recording *recording, unsigned number) {
    osd_lock_take(recording->lock);
    const osd_video_choice *video = recording->videos[number];
    osd_lock_release(recording->lock);
    return video;
}
