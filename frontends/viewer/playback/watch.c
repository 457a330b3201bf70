#include "frontends/viewer/playback/recording.h"

#include "emu/base/files.h"
#include "emu/base/text.h"

#include <stdlib.h>
#include <string.h>

struct viewer_watched {
    char *path;
    osd_file_info read, seen;
};

static bool differ(const osd_file_info *a, const osd_file_info *b) {
    return a->id.inode != b->id.inode || a->size != b->size || a->changed_ns != b->changed_ns;
}

void viewer_watch_add(viewer_watch *watch, const char *path) {
    for (size_t i = 0; i < watch->count; i++) {
        if (strcmp(watch->files[i].path, path) == 0) {
            return;
        }
    }
    const osd_file_info now = osd_info_of_path(path);
    if (osd_is_special(now) || strcmp(path, "-") == 0) {
        return;
    }
    osd_error ignored; /* with no memory to watch a file, it can still be reloaded by hand */
    if (OSD_RESERVE(watch->files, watch->capacity, watch->count + 1, &ignored)) {
        watch->files[watch->count] = (viewer_watched){osd_copy_text(path), now, now};
        watch->count += watch->files[watch->count].path != NULL;
    }
}

viewer_watch_state viewer_watch_look(viewer_watch *watch) {
    bool changed = false;
    bool moving = false;
    for (size_t i = 0; i < watch->count; i++) {
        viewer_watched *file = &watch->files[i];
        const osd_file_info now = osd_info_of_path(file->path);
        changed |= differ(&now, &file->read);
        moving |= differ(&now, &file->seen);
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
