/* Goldens that no snap uses. */
#include "emu/base/text.h"
#include "emu/tools/regress/runner.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>

/* SCRIPT.NAME.png taken apart. */
typedef struct golden_name {
    char script[OSD_PATH_MAX];
    char snap[OSD_NAME_MAX];
} golden_name;

static bool split_name(const char *path, golden_name *name) {
    snprintf(name->script, sizeof name->script, "%.*s", (int)(strlen(path) - strlen(".png")), path);
    char *dot = strrchr(name->script, '.');
    if (dot == NULL || dot < osd_base_name(name->script) || dot[1] == '\0') {
        return false;
    }
    snprintf(name->snap, sizeof name->snap, "%s", dot + 1);
    memcpy(dot, ".osd", sizeof ".osd");
    return strcmp(name->snap, "actual") != 0 && strcmp(name->snap, "diff") != 0;
}

/* Where the file system ignores case, a snap's golden may be spelt otherwise. */
static bool uses(const osd_test *script, const char *snap, const char *golden) {
    for (size_t i = 0; i < script->snaps.count; i++) {
        char path[OSD_PATH_MAX];
        osd_error ignored;
        if (osd_same_text(script->snaps.item[i], snap) &&
            osd_snap_path(script->path, script->snaps.item[i], OSD_PICTURE_EXPECTED, path,
                          &ignored) &&
            osd_same_file(path, golden)) {
            return true;
        }
    }
    return false;
}

bool osd_has_own_golden(const osd_test *script) {
    for (size_t i = 0; i < script->snaps.count; i++) {
        char path[OSD_PATH_MAX];
        osd_error ignored;
        if (osd_snap_path(script->path, script->snaps.item[i], OSD_PICTURE_EXPECTED, path,
                          &ignored) &&
            osd_exists(path)) {
            return true;
        }
    }
    return false;
}

static int by_script_path(const void *path, const void *script) {
    return strcmp(path, ((const osd_test *)script)->path);
}

static const osd_test *find_owner(const osd_suite *suite, const char *path) {
    const osd_test *owner =
        bsearch(path, suite->script, suite->script_count, sizeof *owner, by_script_path);
    for (size_t i = 0; owner == NULL && i < suite->script_count; i++) {
        owner = osd_same_text(suite->script[i].path, path) ? &suite->script[i] : NULL;
    }
    return owner;
}

static bool has_legend(const char *path) {
    osd_legend *legend = malloc(sizeof *legend);
    osd_image image = {0};
    osd_error ignored;
    const bool found = legend != NULL && osd_legend_load_png(legend, &image, path, &ignored) &&
                       legend->part != NULL;
    osd_image_free(&image);
    free(legend);
    return found;
}

/* With no script to go by, only the legend tells a golden from any other picture. */
static bool is_orphan(const osd_suite *suite, const char *path, const golden_name *name) {
    char folder[OSD_PATH_MAX];
    osd_error ignored;
    return osd_path_beside(path, ".", folder, &ignored) &&
           osd_file_set_has(&suite->searched, osd_info_of_path(folder).id) &&
           osd_suite_selects(suite, name->script, osd_shard_hash(osd_base_name(name->script))) &&
           has_legend(path);
}

static bool is_stale(const osd_suite *suite, const char *path, golden_name *name) {
    const osd_file_info file = osd_info_of_path(path);
    if (!split_name(path, name) || file.kind != OSD_FILE_REGULAR ||
        osd_file_set_has(&suite->inputs, file.id)) {
        return false;
    }
    const osd_test *owner = find_owner(suite, name->script);
    if (owner == NULL) {
        return is_orphan(suite, path, name);
    }
    /* In a broken script, the fault may be in the very line that names the snap. */
    return owner->selected && !owner->unreadable && owner->outcome != OSD_BROKEN &&
           !uses(owner, name->snap, path);
}

static bool prune(const char *path, const golden_name *name, osd_error *error) {
    if (!osd_delete_file(path)) {
        return osd_fail_at(error, path, 0, "cannot delete it: %s; check its folder's permissions",
                           strerror(errno));
    }
    osd_remove_leftovers(name->script, name->snap);
    return true;
}

bool osd_find_stale(osd_suite *suite, osd_error *error) {
    for (size_t i = 0; i < suite->pictures.count; i++) {
        const char *path = suite->pictures.item[i];
        golden_name name;
        if (!is_stale(suite, path, &name)) {
            continue;
        }
        /* A picture with no legend may be the user's own. */
        const bool pruned = suite->options.prune && has_legend(path);
        char *text = osd_printable(path);
        const bool ok = (text != NULL || osd_fail_memory(error)) &&
                        (!pruned || prune(path, &name, error)) &&
                        osd_strings_add(pruned ? &suite->pruned : &suite->stale, text, error);
        free(text);
        if (!ok) {
            return false;
        }
    }
    return true;
}
