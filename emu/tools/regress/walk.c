/* Finds the scripts and pictures under the paths that the user named. */
#include "emu/base/array.h"
#include "emu/base/text.h"
#include "emu/tools/regress/runner.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>

typedef struct walker {
    osd_suite *suite;
    const osd_log *log;
    size_t root_length; /* of the named folder's path; what follows it picks a script's shard */
    osd_file_set walked;
    osd_file_set listed; /* folders that were read only for the goldens of a named script */
    osd_strings folders; /* as first spelt, each with its slash; "" is the working folder */
    osd_file_id *folder_ids;
    size_t folder_capacity;
} walker;

/* The low bits mix poorly, so the high ones are folded in. */
uint64_t osd_shard_hash(const char *name) {
    const uint64_t hash = osd_hash(OSD_HASH_START, name, strlen(name));
    return hash ^ hash >> 32;
}

char *osd_printable(const char *path) {
    char *text = osd_copy_text(path);
    if (text != NULL) {
        osd_utf8_sanitise(text);
        for (char *at = text; (at = strpbrk(at, "\n\t")) != NULL;) {
            *at = '?';
        }
    }
    return text;
}

static const char *or_here(const char *folder) {
    return folder[0] != '\0' ? folder : ".";
}

/* One folder gets one spelling, however it is reached, so that equal paths mean equal files. */
static bool spell_folder(walker *walk, char *folder, osd_file_id *id, osd_error *error) {
    const osd_file_info info = osd_info_of_path(or_here(folder));
    *id = info.id;
    if (info.kind == OSD_FILE_MISSING) {
        return osd_fail_to_open(or_here(folder), error);
    }
    const size_t count = walk->folders.count;
    for (size_t i = count; i-- > 0;) {
        if (osd_same_id(walk->folder_ids[i], *id)) {
            snprintf(folder, OSD_PATH_MAX, "%s", walk->folders.item[i]);
            return true;
        }
    }
    if (!OSD_RESERVE(walk->folder_ids, walk->folder_capacity, count + 1, error)) {
        return false;
    }
    walk->folder_ids[count] = *id;
    return osd_strings_add(&walk->folders, folder, error);
}

static bool add_script(osd_suite *suite, const char *path, const char *key, osd_error *error) {
    if (!OSD_RESERVE(suite->script, suite->script_capacity, suite->script_count + 1, error)) {
        return false;
    }
    osd_test *script = &suite->script[suite->script_count++];
    *script = (osd_test){.path = osd_copy_text(path),
                         .name = osd_printable(path),
                         .shard_hash = osd_shard_hash(key)};
    return (script->path != NULL && script->name != NULL) || osd_fail_memory(error);
}

static bool read_folder(walker *walk, const char *folder, bool whole, osd_error *error);

static bool walk_folder(walker *walk, const char *path, bool is_root, osd_error *error) {
    char folder[OSD_PATH_MAX];
    const bool bare = path[0] == '\0' || path[strlen(path) - 1] == '/';
    osd_file_id id;
    if (snprintf(folder, sizeof folder, "%s%s", path, bare ? "" : "/") >= OSD_PATH_MAX) {
        errno = ENAMETOOLONG;
        return osd_fail_to_open(path, error);
    }
    if (!spell_folder(walk, folder, &id, error)) {
        return false;
    }
    walk->root_length = is_root ? strlen(folder) : walk->root_length;
    return osd_file_set_has(&walk->walked, id) ||
           (osd_file_set_add(&walk->walked, id, error) && read_folder(walk, folder, true, error));
}

static bool take_entry(walker *walk, const char *path, bool whole, osd_error *error) {
    if (whole && osd_is_folder(path)) {
        if (osd_info_of_link(path).kind != OSD_FILE_LINK) {
            return walk_folder(walk, path, false, error);
        }
        osd_say(walk->log, OSD_NOTE,
                "%s: a link to a folder is not searched; name it to run its tests", path);
    } else if (osd_has_extension(path, ".png")) {
        return osd_strings_add(&walk->suite->pictures, path, error);
    } else if (whole && osd_has_extension(path, ".osd")) {
        const bool under_root = strlen(path) > walk->root_length;
        return add_script(walk->suite, path, under_root ? path + walk->root_length : path, error);
    }
    return true;
}

static bool read_folder(walker *walk, const char *folder, bool whole, osd_error *error) {
    osd_strings names = {0};
    bool ok = osd_list_folder(or_here(folder), &names, error) && osd_go_on(NULL, error);
    for (size_t i = 0; ok && i < names.count; i++) {
        char path[OSD_PATH_MAX];
        ok = osd_path_beside(folder, names.item[i], path, error) &&
             take_entry(walk, path, whole, error);
    }
    osd_strings_free(&names);
    return ok;
}

static bool take_script(walker *walk, const char *named, osd_error *error) {
    char folder[OSD_PATH_MAX];
    char path[OSD_PATH_MAX];
    osd_file_id id;
    if (!osd_exists(named)) {
        return osd_fail_to_open(named, error);
    }
    if (!osd_has_extension(named, ".osd")) {
        return osd_fail_at(error, named, 0,
                           "a test is a script whose name ends in .osd; name one or a folder, and "
                           "to test a capture, `include` it from a script");
    }
    const char *base = osd_base_name(named);
    if (!osd_path_beside(named, "", folder, error) || !spell_folder(walk, folder, &id, error) ||
        !osd_path_beside(folder, base, path, error)) {
        return false;
    }
    const bool walked = osd_file_set_has(&walk->walked, id);
    if (walked && base[0] != '.') {
        return true;
    }
    return add_script(walk->suite, path, base, error) &&
           (walked || osd_file_set_has(&walk->listed, id) ||
            (osd_file_set_add(&walk->listed, id, error) &&
             read_folder(walk, folder, false, error)));
}

static int by_path(const void *a, const void *b) {
    return strcmp(((const osd_test *)a)->path, ((const osd_test *)b)->path);
}

static void sort_scripts(osd_suite *suite) {
    size_t kept = 0;
    if (suite->script_count > 0) {
        qsort(suite->script, suite->script_count, sizeof *suite->script, by_path);
    }
    for (size_t i = 0; i < suite->script_count; i++) {
        if (kept > 0 && by_path(&suite->script[kept - 1], &suite->script[i]) == 0) {
            free(suite->script[i].path);
            free(suite->script[i].name);
        } else {
            suite->script[kept++] = suite->script[i];
        }
    }
    suite->script_count = kept;
}

static const char *without_dot(const char *path) {
    while (path[0] == '.' && path[1] == '/' && path[2] != '/') {
        path += 2;
    }
    return strcmp(path, ".") == 0 ? "" : path;
}

/* Folders go first, so that a script that is also named is known to be there already. */
bool osd_suite_walk(osd_suite *suite, char *const *paths, size_t path_count, const osd_log *log,
                    osd_error *error) {
    walker walk = {.suite = suite, .log = log};
    bool ok = true;
    for (size_t i = 0; ok && i < path_count; i++) {
        ok = !osd_is_folder(paths[i]) || walk_folder(&walk, without_dot(paths[i]), true, error);
    }
    for (size_t i = 0; ok && i < path_count; i++) {
        ok = osd_is_folder(paths[i]) || take_script(&walk, without_dot(paths[i]), error);
    }
    if (ok) {
        sort_scripts(suite);
    }
    osd_strings_sort(&suite->pictures);
    suite->searched = walk.walked;
    free(walk.listed.item);
    free(walk.folder_ids);
    osd_strings_free(&walk.folders);
    return ok;
}
