/* Events packed for a temporary store. A bus repeats a few steps (a delay, then some levels), so a
 * step that was seen lately takes one byte. Only the low 16 bits of an event's pins are kept. The
 * bytes never leave the process. */
#ifndef OSD_EMU_TRACE_PACKED_H
#define OSD_EMU_TRACE_PACKED_H

#include "emu/base/store.h"
#include "emu/trace/word.h"

enum {
    OSD_MAX_PACKED_BYTES = 13,
    OSD_PACKER_SLOTS = 251
};

/* A place in the packed bytes, and the steps that were seen last before it. It starts zeroed. */
typedef struct osd_packer {
    uint64_t offset;
    int64_t time_ps;
    int64_t delay_ps[OSD_PACKER_SLOTS];
    uint16_t pins[OSD_PACKER_SLOTS];
    uint32_t half_ps;   /* of the last word */
    uint16_t last_pins; /* of the last event that was unpacked */
    uint8_t word_bits;
    uint8_t word_edges; /* that have been unpacked, after a word's first */
} osd_packer;

/* Each returns how many bytes it wrote or read. Times must not decrease. */
size_t osd_pack_event(osd_packer *packer, osd_event event, uint8_t *bytes);
/* The edges of a word after its first, which has just been packed, in three bytes. Its half period
 * must be under 4 ms. Only the unpacking of its last edge reads any bytes. */
size_t osd_pack_rest_of_word(osd_packer *packer, const osd_clocked_word *word, uint8_t *bytes);
size_t osd_unpack_event(osd_packer *packer, const uint8_t *bytes, osd_event *event);

/* The bytes at a packer's place. Set `next` and `count` to 0 when the packer is put elsewhere. */
typedef struct osd_packed_window {
    size_t next, count;
    uint8_t bytes[4096];
} osd_packed_window;

/* From a store that holds only whole events. On failure errno says why. */
osd_read osd_read_packed(const osd_store *store, osd_packer *packer, osd_packed_window *window,
                         osd_event *event);

#endif
