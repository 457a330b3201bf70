/* Allocation, growing arrays, and lists of strings. */
#ifndef OSD_EMU_BASE_ARRAY_H
#define OSD_EMU_BASE_ARRAY_H

#include "emu/base/error.h"

/* Zeroed memory to free(), or NULL with `error` set. */
void *osd_allocate(size_t size, osd_error *error);

/* Makes room for `count` items in the array `items`, which may move. On failure it is intact. */
#define OSD_RESERVE(items, capacity, count, error)                                                 \
    ((items) = osd_reserve(items, &(capacity), count, sizeof *(items), error),                     \
     (items) != NULL && (count) <= (capacity))
void *osd_reserve(void *items, size_t *capacity, size_t count, size_t item_size, osd_error *error);

/* Appends to the string in a fixed buffer, cutting what does not fit. */
void osd_append(char *buffer, size_t size, const char *format, ...) OSD_PRINTF(3, 4);

/* A list of strings, which owns them. A zeroed list is empty. */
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
