#include "emu/tools/convert/earliest.h"

#include <string.h>

/* Keeps even a word that nothing shows near its true time. */
#define MOST_EARLY_PS OSD_MS

static int64_t earliest_register_ps(osd_last_word *last, const osd_chip *chip) {
    const uint16_t *reg = osd_chip_registers(chip);
    last->reg[OSD_REG_RAMERS] = reg[OSD_REG_RAMERS]; /* it clears itself */
    return osd_earliest_for_registers_ps(chip,
                                         last->known ? osd_roles_changed(last->reg, reg) : ~0U);
}

static int64_t earliest_cell_ps(const osd_last_word *last, const osd_chip *chip, unsigned address) {
    return last->cell_plus_1[address] == osd_chip_ram(chip)[address] + 1
               ? 0
               : osd_earliest_for_cell_ps(chip, address);
}

static int64_t clamp(int64_t time_ps, int64_t least_ps, int64_t most_ps) {
    time_ps = time_ps > least_ps ? time_ps : least_ps;
    return time_ps < most_ps ? time_ps : most_ps;
}

int64_t osd_earliest_ps(osd_last_word *last, const osd_chip *chip, const osd_word *word) {
    const bool is_cell = word->kind == OSD_WORD_CHARACTER;
    const bool erasing = osd_chip_registers(chip)[OSD_REG_RAMERS] != 0;
    const bool starts_erase = erasing && osd_chip_erase(chip)->start_ps == osd_now_ps(chip) &&
                              word->kind == OSD_WORD_FIRST;
    int64_t earliest_ps =
        is_cell ? earliest_cell_ps(last, chip, word->address) : earliest_register_ps(last, chip);
    if (starts_erase) {
        last->erased_ps = osd_now_ps(chip) + OSD_ERASE_PS;
        memset(last->cell_plus_1, 0, sizeof last->cell_plus_1);
    }
    /* A character races the sweep, and SYSRST stops it. */
    if (starts_erase || is_cell || osd_chip_port(chip)->mode == OSD_PORT_RESET) {
        earliest_ps = clamp(earliest_ps, last->erased_ps, osd_now_ps(chip));
    }
    if (is_cell) {
        last->cell_plus_1[word->address] = erasing ? 0 : osd_chip_ram(chip)[word->address] + 1;
    }
    memcpy(last->reg, osd_chip_registers(chip), sizeof last->reg);
    last->known = true;
    return clamp(earliest_ps, osd_now_ps(chip) - MOST_EARLY_PS, osd_now_ps(chip));
}
