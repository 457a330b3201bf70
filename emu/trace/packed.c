#include "emu/trace/packed.h"

#include <string.h>

/* After this byte come the value, and the delay in groups of seven bits. */
enum {
    NEW_STEP = 0xFF
};

static unsigned slot_of(int64_t delay_ps, uint16_t value) {
    const uint64_t mixed = ((uint64_t)delay_ps << 16 | value) * UINT64_C(0x9E3779B97F4A7C15);
    return (unsigned)((mixed >> 32) * OSD_PACKER_SLOTS >> 32);
}

static void remember(osd_packer *packer, unsigned slot, int64_t delay_ps, uint16_t value) {
    packer->delay_ps[slot] = delay_ps;
    packer->value[slot] = value;
}

size_t osd_pack_step(osd_packer *packer, osd_packed_step cue, uint8_t *bytes) {
    const int64_t delay_ps = cue.time_ps - packer->time_ps;
    const unsigned slot = slot_of(delay_ps, cue.value);
    packer->time_ps = cue.time_ps;
    if (packer->delay_ps[slot] == delay_ps && packer->value[slot] == cue.value) {
        bytes[0] = (uint8_t)slot;
        return 1;
    }
    remember(packer, slot, delay_ps, cue.value);
    bytes[0] = NEW_STEP;
    memcpy(bytes + 1, &cue.value, sizeof cue.value);
    size_t size = 1 + sizeof cue.value;
    uint64_t rest = (uint64_t)delay_ps;
    for (; rest > 0x7F; rest >>= 7) {
        bytes[size++] = (uint8_t)(rest | 0x80);
    }
    bytes[size] = (uint8_t)rest;
    return size + 1;
}

size_t osd_unpack_step(osd_packer *packer, const uint8_t *bytes, osd_packed_step *cue) {
    unsigned slot = bytes[0];
    size_t size = 1;
    if (slot == NEW_STEP) {
        uint16_t value;
        memcpy(&value, bytes + 1, sizeof value);
        size += sizeof value;
        uint64_t delay_ps = 0;
        unsigned shift = 0;
        do {
            delay_ps |= (uint64_t)(bytes[size] & 0x7F) << shift;
            shift += 7;
        } while (bytes[size++] > 0x7F);
        slot = slot_of((int64_t)delay_ps, value);
        remember(packer, slot, (int64_t)delay_ps, value);
    }
    packer->time_ps += packer->delay_ps[slot];
    *cue = (osd_packed_step){packer->time_ps, packer->value[slot]};
    return size;
}
