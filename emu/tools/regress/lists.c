/* The suite's lists of strings and sets of files. */
#include "emu/base/array.h"
#include "emu/tools/regress/suite.h"

#include <stdlib.h>
#include <string.h>

bool osd_strings_add(osd_strings *list, const char *text, osd_error *error) {
    char **grown =
        osd_array_reserve(list->item, &list->capacity, list->count + 1, sizeof *grown, error);
    if (grown == NULL) {
        return false;
    }
    list->item = grown;
    grown[list->count] = strdup(text);
    if (grown[list->count] == NULL) {
        return osd_fail_memory(error);
    }
    list->count++;
    return true;
}

void osd_strings_free(osd_strings *list) {
    for (size_t i = 0; i < list->count; i++) {
        free(list->item[i]);
    }
    free(list->item);
    *list = (osd_strings){0};
}

/* Where the file is, or would go. */
static size_t find_place(const osd_file_set *set, const struct stat *file) {
    size_t low = 0;
    for (size_t high = set->count; low < high;) {
        const size_t middle = low + (high - low) / 2;
        const osd_file_id *id = &set->item[middle];
        if (id->device != file->st_dev ? id->device < file->st_dev : id->inode < file->st_ino) {
            low = middle + 1;
        } else {
            high = middle;
        }
    }
    return low;
}

bool osd_file_set_has(const osd_file_set *set, const struct stat *file) {
    const size_t at = find_place(set, file);
    return at < set->count && set->item[at].device == file->st_dev &&
           set->item[at].inode == file->st_ino;
}

bool osd_file_set_add(osd_file_set *set, const struct stat *file, osd_error *error) {
    if (osd_file_set_has(set, file)) {
        return true;
    }
    const size_t at = find_place(set, file);
    osd_file_id *grown =
        osd_array_reserve(set->item, &set->capacity, set->count + 1, sizeof *grown, error);
    if (grown == NULL) {
        return false;
    }
    set->item = grown;
    memmove(grown + at + 1, grown + at, (set->count++ - at) * sizeof *grown);
    grown[at] = (osd_file_id){file->st_dev, file->st_ino};
    return true;
}
