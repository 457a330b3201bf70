#include "emu/base/store.h"

#include "emu/base/array.h"
#include "emu/base/files.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

static bool spill(osd_store *store, osd_error *error) {
    if (!store->has_file) {
        store->fd = osd_temporary_file(error);
        store->has_file = store->fd >= 0;
    }
    if (!store->has_file) {
        return false;
    }
    if (!osd_write_at(store->fd, store->tail, (size_t)(store->size - store->spilled),
                      (off_t)store->spilled)) {
        return osd_fail(error, "cannot keep the recording: %s; free some space or set TMPDIR",
                        strerror(errno));
    }
    store->spilled = store->size;
    return true;
}

bool osd_store_append(osd_store *store, const void *data, size_t size, osd_error *error) {
    if (size == 0) {
        return true;
    }
    if (store->size - store->spilled + size > OSD_STORE_MEMORY_BYTES && !spill(store, error)) {
        return false;
    }
    const size_t held = (size_t)(store->size - store->spilled);
    uint8_t *grown = osd_array_reserve(store->tail, &store->capacity, held + size, 1, error);
    if (grown == NULL) {
        return false;
    }
    store->tail = grown;
    memcpy(grown + held, data, size);
    store->size += size;
    return true;
}

bool osd_store_read(const osd_store *store, uint64_t offset, void *data, size_t size) {
    if (offset > store->size || size > store->size - offset) {
        return false;
    }
    const uint64_t before_tail = offset < store->spilled ? store->spilled - offset : 0;
    const size_t in_file = before_tail < size ? (size_t)before_tail : size;
    if (in_file > 0 && pread(store->fd, data, in_file, (off_t)offset) != (ssize_t)in_file) {
        return false;
    }
    if (in_file < size) {
        memcpy((uint8_t *)data + in_file, store->tail + (offset + in_file - store->spilled),
               size - in_file);
    }
    return true;
}

uint64_t osd_store_count_through(const osd_store *store, size_t record_size, size_t key_offset,
                                int64_t key) {
    uint64_t low = 0;
    uint64_t high = store->size / record_size;
    while (low < high) {
        const uint64_t middle = low + (high - low) / 2;
        int64_t found;
        if (osd_store_read(store, middle * record_size + key_offset, &found, sizeof found) &&
            found <= key) {
            low = middle + 1;
        } else {
            high = middle;
        }
    }
    return low;
}

void osd_store_free(osd_store *store) {
    if (store->has_file) {
        close(store->fd);
    }
    free(store->tail);
    *store = (osd_store){0};
}
