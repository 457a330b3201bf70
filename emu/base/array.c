#include "emu/base/array.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

void *osd_allocate(size_t size, osd_error *error) {
    void *memory = calloc(1, size);
    if (memory == NULL) {
        osd_fail_memory(error);
    }
    return memory;
}

void *osd_reserve(void *items, size_t *capacity, size_t count, size_t item_size, osd_error *error) {
    if (items != NULL && count <= *capacity) {
        return items;
    }
    const size_t grown = count + count / 2 + 8;
    void *moved = count < SIZE_MAX / 4 / item_size ? realloc(items, grown * item_size) : NULL;
    if (moved == NULL) {
        osd_fail_memory(error);
        return items;
    }
    *capacity = grown;
    return moved;
}

void osd_append(char *buffer, size_t size, const char *format, ...) {
    const size_t used = strlen(buffer);
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(buffer + used, size - used, format, arguments);
    va_end(arguments);
}
