/* How much earlier a word could have acted, and drawn the same dots. A host's clock is uneven and a
 * script's is even; where each word may move a little, the script can keep a transfer on one line.
 */
#include "emu/tools/convert/script_text.h"

#include <string.h>

/* Keeps even a word that nothing shows near its true time. */
#define MOST_EARLY_PS OSD_MS

static int64_t clamp(int64_t time_ps, int64_t least_ps, int64_t most_ps) {
    time_ps = time_ps > least_ps ? time_ps : least_ps;
    return time_ps < most_ps ? time_ps : most_ps;
}

int64_t osd_earliest_ps(osd_last_word *last, const osd_chip *chip, const osd_word *word) {
    const uint16_t *reg = osd_chip_registers(chip);
    const int64_t now_ps = osd_now_ps(chip);
    const bool is_cell = word->kind == OSD_WORD_CHARACTER;
    const bool erasing = reg[OSD_REG_RAMERS] != 0;
    const bool starts_erase =
        erasing && osd_chip_erase(chip)->start_ps == now_ps && word->kind == OSD_WORD_FIRST;
    int64_t earliest_ps;
    if (is_cell) {
        const uint16_t cell_plus_1 = osd_chip_ram(chip)[word->address] + 1;
        const bool same = last->cell_plus_1[word->address] == cell_plus_1;
        earliest_ps = same ? 0 : osd_earliest_for_cell_ps(chip, word->address);
        last->cell_plus_1[word->address] = erasing ? 0 : cell_plus_1;
    } else {
        last->reg[OSD_REG_RAMERS] = reg[OSD_REG_RAMERS]; /* it clears itself */
        const unsigned roles = last->known ? osd_roles_changed(last->reg, reg) : ~0U;
        earliest_ps = osd_earliest_for_registers_ps(chip, roles);
    }
    if (starts_erase) {
        last->erased_ps = now_ps + OSD_ERASE_PS;
        memset(last->cell_plus_1, 0, sizeof last->cell_plus_1);
    }
    /* The erase may or may not have passed a character's cell, and SYSRST stops an erase. */
    if (starts_erase || is_cell || osd_chip_port(chip)->mode == OSD_PORT_RESET) {
        earliest_ps = clamp(earliest_ps, last->erased_ps, now_ps);
    }
    memcpy(last->reg, reg, sizeof last->reg);
    last->known = true;
    return clamp(earliest_ps, now_ps - MOST_EARLY_PS, now_ps);
}
