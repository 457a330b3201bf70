/* How well a trace's first transfers suit a part, as they came and with each word reversed. */
#ifndef OSD_EMU_TRACE_FIT_H
#define OSD_EMU_TRACE_FIT_H

#include "core/inspect.h"
#include "emu/trace/trace.h"

enum {
    OSD_SAMPLE_WORDS = 4096
};

/* Start it zeroed. */
typedef struct osd_word_sample {
    bool started;
    bool closed; /* it is full, or has been judged */
    bool cut;    /* the trace began inside its first transfer */
    uint32_t pins;
    unsigned shift, bits; /* of the word that is coming in */
    uint16_t count;
    uint16_t word[OSD_SAMPLE_WORDS];
    uint8_t ending[OSD_SAMPLE_WORDS]; /* whether and how CS rose after the word */
} osd_word_sample;

/* Call with the pins of each event, until the sample is closed. */
void osd_sample_words(osd_word_sample *sample, unsigned word_bits, uint32_t pins);

/* Copies the first of each set of transfers with the same words. */
void osd_distinct_transfers(const osd_word_sample *sample, osd_word_sample *distinct);

typedef struct osd_fit {
    unsigned transfers;
    unsigned misfits; /* transfers with a fault, or with a command in an odd form */
    bool telling; /* a transfer that fits has a command, or text that is not one code throughout */
} osd_fit;

osd_fit osd_fit_of(const osd_word_sample *sample, const osd_part *part, bool reversed);

static inline bool osd_fit_is_good(osd_fit fit) {
    return fit.telling && 4 * fit.misfits <= fit.transfers;
}

/* Whether the reversed words make far more sense. */
bool osd_fit_is_backwards(osd_fit forward, osd_fit reversed);

#endif
