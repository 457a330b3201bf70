/* The faults that one word shows by itself. Chip ranking counts these too. */
#ifndef OSD_EMU_PART_WORD_RULES_H
#define OSD_EMU_PART_WORD_RULES_H

#include "emu/tools/check/check.h"

enum {
    OSD_MOST_WORD_FAULTS = 2,
    OSD_NO_LIMIT = -1
};

/* Variants. For a word of a command, that of reserved-bits is the command's index. */
enum {
    OSD_SCLK_LOW = 0,
    OSD_SCLK_HIGH = 1,
    OSD_BAD_ROW = 0,
    OSD_BAD_COLUMN = 1,
    OSD_BAD_WORD_ADDRESS = 2,
    OSD_BAD_LINE_ADDRESS = 3,
    OSD_RESERVED_IN_DATA = OSD_MAX_COMMANDS,
    OSD_ERASE_WHILE_ON = 0,
    OSD_ON_WHILE_ERASING = 1,
    OSD_AFTER_SYSRST = 0,
    OSD_DURING_RST = 1,
    OSD_WHOLLY_OFF = 0,
    OSD_PARTLY_OFF = 1
};

/* The word's share of its command's 16 bits, and through `sent` a mask of that share. Both are 0
 * for a word of no command. */
uint16_t osd_word_bits(const osd_word *word, uint16_t *sent);

/* The value that a word gives a register, or -1 if it holds none of its bits. */
int osd_word_sets(const osd_part *part, const osd_word *word, osd_reg reg);

/* Whether the part has no character with this code. */
bool osd_code_is_undefined(const osd_part *part, unsigned code);

/* `before` is the word before it. Returns how many faults it put in `faults`, with no times. */
size_t osd_word_faults(const osd_part *part, const osd_word *before, const osd_word *word,
                       osd_finding faults[OSD_MOST_WORD_FAULTS]);

#endif
