/* What the words of a part mean: the bits that one sets, its faults, and the words for a command.
 */
#ifndef OSD_EMU_PART_WORD_RULES_H
#define OSD_EMU_PART_WORD_RULES_H

#include "core/inspect.h"
#include "emu/part/finding.h"

enum {
    OSD_MOST_WORD_FAULTS = 2,
    OSD_MOST_OPENING_WORDS = 3
};

/* The word's share of its command's 16 bits, and through `sent` a mask of that share. Both are 0
 * for a word of no command. */
uint16_t osd_word_bits(const osd_word *word, uint16_t *sent);

/* The value that a word gives a register, or -1 if it holds none of its bits. */
int osd_word_sets(const osd_part *part, const osd_word *word, osd_reg reg);

/* These fill `words` and return how many they are. The first sends a command as `reg` has it, and
 * the second opens a transfer that writes characters from a RAM address on. */
size_t osd_command_words(const osd_part *part, const osd_command *command, const uint16_t *reg,
                         uint16_t *words);
size_t osd_opening_words(const osd_part *part, unsigned address, unsigned attributes,
                         uint16_t *words);

static inline uint16_t osd_character_word(const osd_part *part, unsigned code,
                                          unsigned attributes) {
    return (uint16_t)(code | (part->attribute_in_code ? attributes << 7 : 0));
}

/* `before` is the word before it. Returns how many faults it put in `faults`, with no times. */
size_t osd_word_faults(const osd_part *part, const osd_word *before, const osd_word *word,
                       osd_finding faults[OSD_MOST_WORD_FAULTS]);

#endif
