/* How much earlier a word could have acted, and drawn the same dots. A host's clock is uneven and a
 * script's is even; where each word may move a little, the script can keep a transfer on one line.
 */
#ifndef OSD_EMU_TOOLS_CONVERT_EARLIEST_H
#define OSD_EMU_TOOLS_CONVERT_EARLIEST_H

#include "core/inspect.h"

/* What the chip held after the word before. Start it zeroed. */
typedef struct osd_last_word {
    bool known; /* clear this when RST moves */
    uint16_t reg[OSD_REG_COUNT];
    uint16_t cell_plus_1[OSD_CELLS]; /* 0 where an erase leaves it unknown */
    int64_t erased_ps;
} osd_last_word;

/* For the word that has just acted. It holds if all words and pin changes keep their order. */
int64_t osd_earliest_ps(osd_last_word *last, const osd_chip *chip, const osd_word *word);

#endif
