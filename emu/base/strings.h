/* A list of strings, which owns them. A zeroed list is empty. */
#ifndef OSD_EMU_BASE_STRINGS_H
#define OSD_EMU_BASE_STRINGS_H

#include "emu/base/error.h"

typedef struct osd_strings {
    char **item;
    size_t count, capacity;
} osd_strings;

bool osd_strings_add(osd_strings *list, const char *text, osd_error *error);
/* The list's own copy of `text`, which is added if there is none. NULL for NULL, or with no memory.
 */
const char *osd_strings_keep(osd_strings *list, const char *text);
void osd_strings_sort(osd_strings *list);
void osd_strings_free(osd_strings *list);

#endif
