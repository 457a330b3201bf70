#include "emu/trace/packed.h"

#include <string.h>

enum {
    REST_OF_WORD = 0xFD, /* after this byte comes its value */
    NEW_CLOCK,           /* the same, and then its length and its half period */
    NEW_STEP,            /* the pins, and the delay in groups of seven bits */
    WORD_BYTES = 3,
    NEW_CLOCK_BYTES = 8
};

static unsigned slot_of(int64_t delay_ps, uint16_t pins) {
    const uint64_t mixed = ((uint64_t)delay_ps << 16 | pins) * UINT64_C(0x9E3779B97F4A7C15);
    return (unsigned)((mixed >> 32) * OSD_PACKER_SLOTS >> 32);
}

size_t osd_pack_event(osd_packer *packer, osd_event event, uint8_t *bytes) {
    const uint16_t pins = (uint16_t)event.pins;
    const int64_t delay_ps = event.time_ps - packer->time_ps;
    const unsigned slot = slot_of(delay_ps, pins);
    packer->time_ps = event.time_ps;
    if (packer->delay_ps[slot] == delay_ps && packer->pins[slot] == pins) {
        bytes[0] = (uint8_t)slot;
        packer->offset++;
        return 1;
    }
    packer->delay_ps[slot] = delay_ps;
    packer->pins[slot] = pins;
    bytes[0] = NEW_STEP;
    memcpy(bytes + 1, &pins, sizeof pins);
    size_t size = 1 + sizeof pins;
    uint64_t rest = (uint64_t)delay_ps;
    for (; rest > 0x7F; rest >>= 7) {
        bytes[size++] = (uint8_t)(rest | 0x80);
    }
    bytes[size] = (uint8_t)rest;
    packer->offset += size + 1;
    return size + 1;
}

size_t osd_pack_rest_of_word(osd_packer *packer, const osd_clocked_word *word, uint8_t *bytes) {
    const bool same_clock = packer->half_ps == word->half_ps && packer->word_bits == word->bits;
    bytes[0] = same_clock ? REST_OF_WORD : NEW_CLOCK;
    memcpy(bytes + 1, &word->value, sizeof word->value);
    if (!same_clock) {
        bytes[WORD_BYTES] = packer->word_bits = (uint8_t)word->bits;
        packer->half_ps = (uint32_t)word->half_ps;
        memcpy(bytes + WORD_BYTES + 1, &packer->half_ps, sizeof packer->half_ps);
    }
    const size_t size = same_clock ? WORD_BYTES : NEW_CLOCK_BYTES;
    packer->time_ps = osd_last_edge(word).time_ps;
    packer->offset += size;
    return size;
}

static size_t unpack_edge(osd_packer *packer, const uint8_t *bytes, osd_event *event) {
    uint16_t value;
    memcpy(&value, bytes + 1, sizeof value);
    if (bytes[0] == NEW_CLOCK) {
        packer->word_bits = bytes[WORD_BYTES];
        memcpy(&packer->half_ps, bytes + WORD_BYTES + 1, sizeof packer->half_ps);
    }
    const unsigned edge = ++packer->word_edges;
    const osd_clocked_word word = {.first.pins = packer->last_pins, .value = value};
    packer->time_ps += packer->half_ps;
    *event = (osd_event){packer->time_ps, osd_edge_of_word(&word, edge).pins};
    if (edge + 1 < 2U * packer->word_bits) {
        return 0;
    }
    const size_t size = bytes[0] == NEW_CLOCK ? NEW_CLOCK_BYTES : WORD_BYTES;
    packer->word_edges = 0;
    packer->offset += size;
    return size;
}

size_t osd_unpack_event(osd_packer *packer, const uint8_t *bytes, osd_event *event) {
    if (bytes[0] == REST_OF_WORD || bytes[0] == NEW_CLOCK) {
        return unpack_edge(packer, bytes, event);
    }
    unsigned slot = bytes[0];
    size_t size = 1;
    if (slot == NEW_STEP) {
        uint16_t pins;
        memcpy(&pins, bytes + 1, sizeof pins);
        size += sizeof pins;
        uint64_t delay_ps = 0;
        unsigned shift = 0;
        do {
            delay_ps |= (uint64_t)(bytes[size] & 0x7F) << shift;
            shift += 7;
        } while (bytes[size++] > 0x7F);
        slot = slot_of((int64_t)delay_ps, pins);
        packer->delay_ps[slot] = (int64_t)delay_ps;
        packer->pins[slot] = pins;
    }
    packer->time_ps += packer->delay_ps[slot];
    packer->last_pins = packer->pins[slot];
    *event = (osd_event){packer->time_ps, packer->last_pins};
    packer->offset += size;
    return size;
}

osd_read osd_read_packed(const osd_store *store, osd_packer *packer, osd_packed_window *window,
                         osd_event *event) {
    if (window->count - window->next < OSD_MAX_PACKED_BYTES) {
        const uint64_t left = osd_store_size(store) - packer->offset;
        const size_t count = left < sizeof window->bytes ? (size_t)left : sizeof window->bytes;
        window->next = window->count = 0;
        if (count == 0 || !osd_store_read(store, packer->offset, window->bytes, count)) {
            return count == 0 ? OSD_READ_END : OSD_READ_FAILED;
        }
        window->count = count;
    }
    window->next += osd_unpack_event(packer, window->bytes + window->next, event);
    return OSD_READ_OK;
}
