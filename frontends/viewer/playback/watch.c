#include "frontends/viewer/playback/watch.h"

#include "emu/base/array.h"

#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>

/* All zeros for a file that is missing. */
typedef struct stamp {
    int64_t inode, size, seconds, nanoseconds;
} stamp;

struct viewer_watched {
    char *path;
    stamp read, seen;
};

static stamp stamp_of(const char *path, bool *is_file) {
    struct stat status;
    const bool found = stat(path, &status) == 0;
    *is_file = !found || S_ISREG(status.st_mode);
    return found ? (stamp){(int64_t)status.st_ino, status.st_size, status.st_ctim.tv_sec,
                           status.st_ctim.tv_nsec}
                 : (stamp){0};
}

void viewer_watch_add(viewer_watch *watch, const char *path) {
    for (size_t i = 0; i < watch->count; i++) {
        if (strcmp(watch->files[i].path, path) == 0) {
            return;
        }
    }
    bool is_file;
    const stamp now = stamp_of(path, &is_file);
    if (!is_file || strcmp(path, "-") == 0) {
        return;
    }
    osd_error ignored; /* with no memory to watch a file, it can still be reloaded by hand */
    viewer_watched *grown = osd_array_reserve(watch->files, &watch->capacity, watch->count + 1,
                                           sizeof *grown, &ignored);
    if (grown != NULL) {
        watch->files = grown;
        grown[watch->count] = (viewer_watched){strdup(path), now, now};
        watch->count += grown[watch->count].path != NULL;
    }
}

viewer_watch_state viewer_watch_look(viewer_watch *watch) {
    bool changed = false;
    bool moving = false;
    for (size_t i = 0; i < watch->count; i++) {
        viewer_watched *file = &watch->files[i];
        bool is_file;
        const stamp now = stamp_of(file->path, &is_file);
        changed |= memcmp(&now, &file->read, sizeof now) != 0;
        moving |= memcmp(&now, &file->seen, sizeof now) != 0;
        file->seen = now;
    }
    return moving ? VIEWER_WATCH_CHANGING : changed ? VIEWER_WATCH_CHANGED : VIEWER_WATCH_SAME;
}

void viewer_watch_free(viewer_watch *watch) {
    for (size_t i = 0; i < watch->count; i++) {
        free(watch->files[i].path);
    }
    free(watch->files);
    *watch = (viewer_watch){0};
}
