/* A short cut for zip members that are mostly idle samples. zlib copies their long runs a byte at
 * a time; libdeflate is many times faster, but needs room for the whole member. */
#ifndef OSD_EMU_CAPTURE_BINARY_UNPACK_H
#define OSD_EMU_CAPTURE_BINARY_UNPACK_H

#include <stddef.h>
#include <stdint.h>
#include <zip.h>

/* The member's bytes, which the caller frees; or NULL if it has over `room` of them, is not worth
 * it, or is faulty, or there is no libdeflate. The caller then streams it, which names any fault.
 */
uint8_t *osd_unpack_whole(zip_t *zip, const char *name, size_t room, size_t *size);

#endif
