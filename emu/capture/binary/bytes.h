#ifndef OSD_EMU_CAPTURE_BINARY_BYTES_H
#define OSD_EMU_CAPTURE_BINARY_BYTES_H

#include <stdint.h>
#include <string.h>

/* Eight little-endian bytes at any alignment. */
static inline uint64_t osd_load_64(const void *bytes) {
    uint64_t value;
    memcpy(&value, bytes, sizeof value);
#if __BYTE_ORDER__ == __ORDER_BIG_ENDIAN__
    value = __builtin_bswap64(value);
#endif
    return value;
}

#endif
