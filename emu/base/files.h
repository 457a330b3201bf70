/* Paths, sets of files, and the guard that keeps an output from replacing an input. */
#ifndef OSD_EMU_BASE_FILES_H
#define OSD_EMU_BASE_FILES_H

#include "emu/base/array.h"
#include "emu/base/system.h"

static inline bool osd_exists(const char *path) {
    return osd_info_of_path(path).kind != OSD_FILE_MISSING;
}

static inline bool osd_is_folder(const char *path) {
    return osd_info_of_path(path).kind == OSD_FILE_FOLDER;
}

/* Whether the file exists, but is not a regular one. */
static inline bool osd_is_special(osd_file_info file) {
    return file.kind != OSD_FILE_MISSING && file.kind != OSD_FILE_REGULAR;
}

static inline bool osd_same_id(osd_file_id a, osd_file_id b) {
    return a.device == b.device && a.inode == b.inode;
}

/* Whether both paths lead to one file. */
bool osd_same_file(const char *a, const char *b);

/* Adds the names in a folder that do not start with a dot, and sorts the list. */
bool osd_list_folder(const char *path, osd_strings *names, osd_error *error);

/* Says from errno why `path` cannot be opened. Returns false. */
bool osd_fail_to_open(const char *path, osd_error *error);
/* The same for a temporary file that cannot be written or read. */
bool osd_fail_scratch(osd_error *error);

/* Whether `path` ends in `extension` (".png"), in any case. */
bool osd_has_extension(const char *path, const char *extension);

/* The last part of a path. */
const char *osd_base_name(const char *path);

/* `name` as seen from the folder that holds `file`. `path` has room for OSD_PATH_MAX. */
bool osd_path_beside(const char *file, const char *name, char *path, osd_error *error);

/* The way from the folder that holds `file` to `target`, which exists. `path` has room for
 * OSD_PATH_MAX. False if there is none. */
bool osd_path_from(const char *file, const char *target, char *path);

/* A zeroed set is empty. Release `item` with free(). */
typedef struct osd_file_set {
    osd_file_id *item; /* in order */
    size_t count, capacity;
} osd_file_set;

bool osd_file_set_add(osd_file_set *set, osd_file_id file, osd_error *error);
bool osd_file_set_has(const osd_file_set *set, osd_file_id file);

/* While the guard is on, each file that is read is remembered, and no output may replace it. A
 * program turns it on; a command that means to rewrite what it read turns it off. */
void osd_files_guard(bool on);
void osd_files_protect(osd_file_id file);
bool osd_files_protected(osd_file_id file);

/* From now on `hook` is given each path that this thread is about to read; NULL ends that. */
void osd_files_listen(void (*hook)(void *user, const char *path), void *user);
void osd_files_announce(const char *path);

/* Fails once the user has interrupted the program. `name` is the file at work, or NULL. */
bool osd_go_on(const char *name, osd_error *error);

#endif
