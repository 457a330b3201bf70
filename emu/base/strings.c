/* Lists of strings. */
#include "emu/base/array.h"
#include "emu/base/text.h"

#include <stdlib.h>
#include <string.h>

bool osd_strings_add(osd_strings *list, const char *text, osd_error *error) {
    if (!OSD_RESERVE(list->item, list->capacity, list->count + 1, error)) {
        return false;
    }
    list->item[list->count] = osd_copy_text(text);
    if (list->item[list->count] == NULL) {
        return osd_fail_memory(error);
    }
    list->count++;
    return true;
}

const char *osd_strings_keep(osd_strings *list, const char *text) {
    for (size_t i = list->count; text != NULL && i-- > 0;) {
        if (strcmp(list->item[i], text) == 0) {
            return list->item[i];
        }
    }
    osd_error ignored;
    return text != NULL && osd_strings_add(list, text, &ignored) ? list->item[list->count - 1]
                                                                 : NULL;
}

static int by_text(const void *a, const void *b) {
    return strcmp(*(char *const *)a, *(char *const *)b);
}

void osd_strings_sort(osd_strings *list) {
    if (list->count > 0) {
        qsort(list->item, list->count, sizeof *list->item, by_text);
    }
}

void osd_strings_free(osd_strings *list) {
    for (size_t i = 0; i < list->count; i++) {
        free(list->item[i]);
    }
    free(list->item);
    *list = (osd_strings){0};
}
