/* The ways that an analyser writes a decoded word. */
#ifndef OSD_EMU_CAPTURE_DECODED_RADIX_H
#define OSD_EMU_CAPTURE_DECODED_RADIX_H

#include <stdbool.h>
#include <stdint.h>

/* A later one outranks an earlier: "10" is decimal only until "0A" or 'x' turns up. */
typedef enum osd_radix {
    OSD_RADIX_DECIMAL,
    OSD_RADIX_HEX,
    OSD_RADIX_BINARY,
    OSD_RADIX_ASCII,
    OSD_RADIX_PREFIXED /* by 0x or 0b */
} osd_radix;

/* Whether the cell is hex digits and nothing else. */
bool osd_is_bare_hex(const char *cell);

/* What this cell alone shows the file's radix to be.  */
osd_radix osd_radix_of(const char *cell);

/* `*bits` is how wide the spelling says the word is, or else how wide its value needs it to be. */
bool osd_read_word(const char *cell, osd_radix radix, uint32_t *value, unsigned *bits);

#endif
