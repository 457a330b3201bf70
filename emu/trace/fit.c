#include "emu/trace/fit.h"

#include "emu/part/word_rules.h"

#include <string.h>

typedef enum ending {
    GOES_ON,
    ENDS_WHOLE,
    ENDS_PARTIAL
} ending;

void osd_sample_words(osd_word_sample *sample, unsigned word_bits, uint32_t pins) {
    const uint32_t before = sample->started ? sample->pins : pins;
    sample->pins = pins;
    if (!sample->started) {
        sample->started = true;
        sample->cut = (pins & OSD_CS) == 0;
    }
    if ((pins & ~before & OSD_CS) != 0) {
        sample->cut &= sample->count > 0;
        if (sample->count > 0 && sample->ending[sample->count - 1] == GOES_ON) {
            sample->ending[sample->count - 1] = sample->bits != 0 ? ENDS_PARTIAL : ENDS_WHOLE;
        }
    } else if (osd_clocks_bit(before, pins)) {
        sample->shift |= (pins >> OSD_PIN_SIN & 1) << sample->bits++;
    }
    if (sample->bits == word_bits) {
        sample->word[sample->count++] = (uint16_t)sample->shift;
        sample->closed = sample->count == OSD_SAMPLE_WORDS;
    }
    if (sample->bits == word_bits || (pins & (OSD_CS | OSD_RST)) != OSD_RST) {
        sample->shift = sample->bits = 0;
    }
}

static size_t length_of_transfer(const osd_word_sample *sample, size_t first) {
    size_t last = first;
    while (last + 1 < sample->count && sample->ending[last] == GOES_ON) {
        last++;
    }
    return last + 1 - first;
}

static bool has_transfer(const osd_word_sample *sample, const uint16_t *words, size_t length) {
    for (size_t first = 0, own = 0; first < sample->count; first += own) {
        own = length_of_transfer(sample, first);
        if (own == length && memcmp(sample->word + first, words, length * sizeof *words) == 0) {
            return true;
        }
    }
    return false;
}

void osd_distinct_transfers(const osd_word_sample *sample, osd_word_sample *distinct) {
    *distinct = (osd_word_sample){.cut = sample->cut};
    for (size_t first = 0, length = 0; first < sample->count; first += length) {
        length = length_of_transfer(sample, first);
        if (!has_transfer(distinct, sample->word + first, length)) {
            memcpy(distinct->word + distinct->count, sample->word + first,
                   length * sizeof sample->word[0]);
            memcpy(distinct->ending + distinct->count, sample->ending + first, length);
            distinct->count = (uint16_t)(distinct->count + length);
        }
    }
}

/* Whether firmware would follow this word with another, although it need not. */
static bool wants_more(const osd_part *part, const osd_word *word) {
    return word->kind == OSD_WORD_ADDRESS ||
           (word->kind == OSD_WORD_FIRST &&
            part->commands[word->command].takes == OSD_TAKES_SECOND_BYTE &&
            osd_word_sets(part, word, OSD_REG_V) < 0 &&
            osd_word_sets(part, word, OSD_REG_SYSRST) != 1 &&
            osd_word_sets(part, word, OSD_REG_RAMERS) != 1);
}

static bool misfits(const osd_part *part, const osd_word *before, const osd_word *word) {
    osd_finding faults[OSD_MOST_WORD_FAULTS];
    return osd_word_faults(part, before, word, faults) > 0 ||
           (word->kind == OSD_WORD_FIRST && wants_more(part, before)) ||
           (word->kind == OSD_WORD_FIRST && before->kind == OSD_WORD_FIRST &&
            word->command == before->command) ||
           (word->kind == OSD_WORD_SECOND && before->kind != OSD_WORD_FIRST) ||
           (word->kind == OSD_WORD_SURPLUS && word->value != 0);
}

/* A run of zeros is good LC7475 text, but any bus can carry that. */
static bool tells(const osd_word *word, int *last_code) {
    if (word->kind != OSD_WORD_CHARACTER) {
        return word->kind == OSD_WORD_FIRST || word->kind == OSD_WORD_REGISTER;
    }
    const bool differs = *last_code >= 0 && *last_code != (word->value & 0xFF);
    *last_code = word->value & 0xFF;
    return differs;
}

osd_fit osd_fit_of(const osd_word_sample *sample, const osd_part *part, bool reversed) {
    const osd_word nothing = {.kind = OSD_WORD_IGNORED};
    osd_chip chip;
    osd_init(&chip, part->name, NULL);

    osd_fit fit = {0};
    osd_word before = nothing;
    bool misfit = false;
    bool telling = false;
    int last_code = -1;
    bool cut = sample->cut;
    for (size_t i = 0; i < sample->count; i++) {
        const uint16_t value = reversed
                                   ? (uint16_t)osd_reverse_bits(sample->word[i], part->word_bits)
                                   : sample->word[i];
        const osd_word *word = osd_try_word(&chip, value);
        misfit |= misfits(part, &before, word);
        before = *word;
        telling |= tells(&before, &last_code);
        const bool last = i + 1 == sample->count;
        if (sample->ending[i] == GOES_ON && !last) {
            continue;
        }
        misfit |= sample->ending[i] == ENDS_PARTIAL ||
                  (sample->ending[i] == ENDS_WHOLE && wants_more(part, &before));
        if (!cut || last) { /* a transfer that lacks its start counts only if it is all there is */
            fit.transfers++;
            fit.misfits += misfit;
            fit.telling |= telling && !misfit;
        }
        osd_try_release(&chip);
        before = nothing;
        misfit = telling = cut = false;
    }
    return fit;
}

bool osd_fit_is_backwards(osd_fit forward, osd_fit reversed) {
    return osd_fit_is_good(reversed) && 2 * forward.misfits > forward.transfers;
}
