/* What a recording holds of a trace, packed. A bus repeats a few steps (so long a delay, then these
 * levels), so a step that was seen lately takes one byte. The bytes never leave the process. */
#ifndef OSD_EMU_TRACE_PACKED_H
#define OSD_EMU_TRACE_PACKED_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

enum {
    OSD_MAX_PACKED_BYTES = 13,
    OSD_PACKER_SLOTS = 251,
    OSD_CUE_VIDEO = 0x8000 /* in `value`: the rest is the number of a video choice, not pins */
};

typedef struct osd_packed_step {
    int64_t time_ps;
    uint16_t value;
} osd_packed_step;

/* What the packer and the unpacker each remember. Both start zeroed. */
typedef struct osd_packer {
    int64_t time_ps;
    int64_t delay_ps[OSD_PACKER_SLOTS];
    uint16_t value[OSD_PACKER_SLOTS];
} osd_packer;

/* Each returns how many bytes it wrote or read. Times must not decrease. */
size_t osd_pack_step(osd_packer *packer, osd_packed_step cue, uint8_t *bytes);
size_t osd_unpack_step(osd_packer *packer, const uint8_t *bytes, osd_packed_step *cue);

#endif
