#include "emu/base/files.h"

#include "emu/base/text.h"

#include <errno.h>
#include <stdatomic.h>
#include <string.h>

bool osd_same_file(const char *a, const char *b) {
    const osd_file_info first = osd_info_of_path(a);
    return first.kind != OSD_FILE_MISSING && osd_same_id(first.id, osd_info_of_path(b).id);
}

static bool add_visible(void *names, const char *name) {
    osd_error ignored; /* errno tells of it */
    return name[0] == '.' || osd_strings_add(names, name, &ignored);
}

bool osd_list_folder(const char *path, osd_strings *names, osd_error *error) {
    if (!osd_visit_folder(path, add_visible, names)) {
        return osd_fail_to_open(path, error);
    }
    osd_strings_sort(names);
    return true;
}

bool osd_fail_to_open(const char *path, osd_error *error) {
    return osd_fail_at(error, path, 0, "cannot open it: %s; check the path and its permissions",
                       strerror(errno));
}

bool osd_has_extension(const char *path, const char *extension) {
    const size_t length = strlen(path);
    const size_t tail = strlen(extension);
    return length >= tail && osd_same_text(path + length - tail, extension);
}

const char *osd_base_name(const char *path) {
    const char *slash = strrchr(path, '/');
    return slash != NULL ? slash + 1 : path;
}

bool osd_path_beside(const char *file, const char *name, char *path, osd_error *error) {
    const int folder = name[0] == '/' ? 0 : (int)(osd_base_name(file) - file);
    if (snprintf(path, OSD_PATH_MAX, "%.*s%s", folder, file, name) >= OSD_PATH_MAX) {
        return osd_fail(error, "a path is longer than %d bytes; use a shorter one", OSD_PATH_MAX);
    }
    return true;
}

bool osd_path_from(const char *file, const char *target, char *path) {
    char from[OSD_PATH_MAX];
    char to[OSD_PATH_MAX];
    osd_error ignored;
    /* The folders' links are resolved, since ".." does not lead back through one. */
    if (!osd_exists(target) || !osd_path_beside(file, ".", path, &ignored) ||
        !osd_real_path(path, from) || !osd_path_beside(target, ".", path, &ignored) ||
        !osd_real_path(path, to)) {
        return false;
    }
    osd_append(from, sizeof from, "%s", from[1] != '\0' ? "/" : "");
    osd_append(to, sizeof to, "%s%s", to[1] != '\0' ? "/" : "", osd_base_name(target));
    size_t shared = 0;
    for (size_t i = 0; from[i] != '\0' && from[i] == to[i]; i++) {
        shared = from[i] == '/' ? i + 1 : shared;
    }
    path[0] = '\0';
    for (const char *at = from + shared; *at != '\0'; at++) {
        osd_append(path, OSD_PATH_MAX, "%s", *at == '/' ? "../" : "");
    }
    osd_append(path, OSD_PATH_MAX, "%s", to + shared);
    return true;
}

/* Where the file is, or would go. */
static size_t find_place(const osd_file_set *set, osd_file_id file) {
    size_t low = 0;
    for (size_t high = set->count; low < high;) {
        const size_t middle = low + (high - low) / 2;
        const osd_file_id *id = &set->item[middle];
        if (id->device != file.device ? id->device < file.device : id->inode < file.inode) {
            low = middle + 1;
        } else {
            high = middle;
        }
    }
    return low;
}

bool osd_file_set_has(const osd_file_set *set, osd_file_id file) {
    const size_t at = find_place(set, file);
    return at < set->count && osd_same_id(set->item[at], file);
}

bool osd_file_set_add(osd_file_set *set, osd_file_id file, osd_error *error) {
    if (osd_file_set_has(set, file)) {
        return true;
    }
    const size_t at = find_place(set, file);
    if (!OSD_RESERVE(set->item, set->capacity, set->count + 1, error)) {
        return false;
    }
    memmove(set->item + at + 1, set->item + at, (set->count++ - at) * sizeof *set->item);
    set->item[at] = file;
    return true;
}

static struct {
    atomic_flag busy;
    bool on;
    osd_file_set files;
} guard = {.busy = ATOMIC_FLAG_INIT};

/* The guard is held only for a moment, so a thread just tries until it gets it. */
static void take_guard(void) {
    while (atomic_flag_test_and_set(&guard.busy)) {
    }
}

void osd_files_guard(bool on) {
    take_guard();
    guard.on = on;
    guard.files.count = 0;
    atomic_flag_clear(&guard.busy);
}

void osd_files_protect(osd_file_id file) {
    osd_error ignored;
    take_guard();
    if (guard.on) {
        osd_file_set_add(&guard.files, file, &ignored);
    }
    atomic_flag_clear(&guard.busy);
}

bool osd_files_protected(osd_file_id file) {
    take_guard();
    const bool found = osd_file_set_has(&guard.files, file);
    atomic_flag_clear(&guard.busy);
    return found;
}

static _Thread_local struct {
    void (*hook)(void *user, const char *path);
    void *user;
} listener;

void osd_files_listen(void (*hook)(void *user, const char *path), void *user) {
    listener.hook = hook;
    listener.user = user;
}

void osd_files_announce(const char *path) {
    if (listener.hook != NULL) {
        listener.hook(listener.user, path);
    }
}

bool osd_go_on(const char *name, osd_error *error) {
    return !osd_interrupted() || osd_fail(error, "%s%sinterrupted; run the command again",
                                          name != NULL ? name : "", name != NULL ? ": " : "");
}

bool osd_fail_scratch(osd_error *error) {
    return osd_fail(error, "cannot use a temporary file: %s; free some space or set TMPDIR",
                    strerror(errno));
}
