/* Bytes that are only ever appended: the newest in memory, the rest in a temporary file. */
#ifndef OSD_EMU_BASE_STORE_H
#define OSD_EMU_BASE_STORE_H

#include "emu/base/system.h"

enum {
    OSD_STORE_MEMORY_BYTES = 8 << 20
};

/* A zeroed store is empty. */
typedef struct osd_store {
    osd_lock *lock; /* set it if one thread reads while another appends */
    uint64_t size;
    uint64_t spilled; /* the bytes before this are in the file */
    uint8_t *tail;
    size_t capacity;
    bool has_file;
    osd_file file;
} osd_store;

bool osd_store_append(osd_store *store, const void *data, size_t size, osd_error *error);

uint64_t osd_store_size(const osd_store *store);

/* False if the bytes are not all there. */
bool osd_store_read(const osd_store *store, uint64_t offset, void *data, size_t size);

/* On a store of equal records, in order of the int64_t at `key_offset`: how many have a key of at
 * most `key`. */
uint64_t osd_store_count_through(const osd_store *store, size_t record_size, size_t key_offset,
                                 int64_t key);

void osd_store_free(osd_store *store);

#endif
