/* A script's word as one step, in place of its edges.
 *
 * The edges are evenly spaced, two to a bit: SCLK falls and SIN takes the bit, and then SCLK rises.
 * For a caller that wants words, a batch keeps a place for each edge, but only the first and the
 * last are filled in. The first holds the word in the unused bits of its pins. */
#ifndef OSD_EMU_TRACE_WORD_H
#define OSD_EMU_TRACE_WORD_H

#include "emu/trace/trace.h"

enum {
    OSD_STARTS_WORD = 0x8000,
    OSD_WORD_SHIFT = 16
};

_Static_assert(OSD_PIN_BIT(OSD_PIN_VSYNC) < OSD_STARTS_WORD, "no input pin may use those bits");

typedef struct osd_clocked_word {
    osd_event first;
    int64_t half_ps; /* between two edges */
    uint16_t bits, value;
} osd_clocked_word;

/* Edge 0 is the first. Only the time and the other pins of `first` matter. */
static inline osd_event osd_edge_of_word(const osd_clocked_word *word, unsigned edge) {
    return (osd_event){word->first.time_ps + edge * word->half_ps,
                       (word->first.pins & ~(OSD_SCLK | OSD_SIN)) | edge % 2 << OSD_PIN_SCLK |
                           ((unsigned)word->value >> edge / 2 & 1) << OSD_PIN_SIN};
}

static inline osd_event osd_last_edge(const osd_clocked_word *word) {
    return osd_edge_of_word(word, 2U * word->bits - 1);
}

static inline void osd_put_edges(const osd_clocked_word *word, osd_event *events) {
    for (unsigned edge = 0; edge < 2U * word->bits; edge++) {
        events[edge] = osd_edge_of_word(word, edge);
    }
}

static inline void osd_put_whole_word(const osd_clocked_word *word, osd_event *events) {
    events[0] = osd_edge_of_word(word, 0);
    events[0].pins |= OSD_STARTS_WORD | (uint32_t)word->value << OSD_WORD_SHIFT;
    events[2 * word->bits - 1] = osd_last_edge(word);
}

/* `events` starts with OSD_STARTS_WORD. */
static inline osd_clocked_word osd_whole_word_at(const osd_event *events, uint16_t bits,
                                                 int64_t half_ps) {
    return (osd_clocked_word){{events->time_ps, events->pins & (OSD_STARTS_WORD - 1)},
                              half_ps,
                              bits,
                              (uint16_t)(events->pins >> OSD_WORD_SHIFT)};
}

#endif
