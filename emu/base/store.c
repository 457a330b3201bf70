#include "emu/base/store.h"

#include "emu/base/files.h"

#include <stdlib.h>
#include <string.h>

static void hold(const osd_store *store, void (*take_or_release)(osd_lock *lock)) {
    if (store->lock != NULL) {
        take_or_release(store->lock);
    }
}

static bool spill(osd_store *store, osd_error *error) {
    if (!store->has_file) {
        store->file = osd_temporary_file(error);
        store->has_file = store->file != OSD_NO_FILE;
    }
    if (!store->has_file) {
        return false;
    }
    if (!osd_file_write_at(store->file, store->tail, (size_t)(store->size - store->spilled),
                           store->spilled)) {
        return osd_fail_scratch(error);
    }
    store->spilled = store->size;
    return true;
}

bool osd_store_append(osd_store *store, const void *data, size_t size, osd_error *error) {
    hold(store, osd_lock_take);
    /* Once there is a file, a short tail is quicker, as it stays in the processor's cache. */
    const uint64_t most = store->has_file ? OSD_STORE_MEMORY_BYTES / 64 : OSD_STORE_MEMORY_BYTES;
    const bool ok = (store->size - store->spilled + size <= most || spill(store, error)) &&
                    OSD_RESERVE(store->tail, store->capacity,
                                (size_t)(store->size - store->spilled) + size, error);
    if (ok) {
        memcpy(store->tail + (store->size - store->spilled), data, size);
        store->size += size;
    }
    hold(store, osd_lock_release);
    return ok;
}

uint64_t osd_store_size(const osd_store *store) {
    hold(store, osd_lock_take);
    const uint64_t size = store->size;
    hold(store, osd_lock_release);
    return size;
}

bool osd_store_read(const osd_store *store, uint64_t offset, void *data, size_t size) {
    hold(store, osd_lock_take);
    const uint64_t before_tail = offset < store->spilled ? store->spilled - offset : 0;
    const size_t in_file = before_tail < size ? (size_t)before_tail : size;
    const bool ok =
        offset <= store->size && size <= store->size - offset &&
        (in_file == 0 || osd_file_read_at(store->file, data, in_file, offset) == (int64_t)in_file);
    if (ok && in_file < size) {
        memcpy((uint8_t *)data + in_file, store->tail + (offset + in_file - store->spilled),
               size - in_file);
    }
    hold(store, osd_lock_release);
    return ok;
}

uint64_t osd_store_count_through(const osd_store *store, size_t record_size, size_t key_offset,
                                 int64_t key) {
    uint64_t low = 0;
    uint64_t high = osd_store_size(store) / record_size;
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
        osd_file_close(store->file);
    }
    free(store->tail);
    *store = (osd_store){0};
}
