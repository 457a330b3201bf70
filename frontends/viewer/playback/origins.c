#include "frontends/viewer/playback/origins.h"

#include <string.h>

void viewer_origins_start(viewer_origins *origins, const osd_chip *chip) {
    memset(origins, 0, sizeof *origins);
    memcpy(origins->reg, osd_chip_registers(chip), sizeof origins->reg);
}

static void note_register(viewer_origins *origins, int64_t now_ps, const uint16_t *values,
                          unsigned reg) {
    if (origins->reg[reg] != values[reg]) {
        origins->reg[reg] = values[reg];
        origins->register_ps[reg] = now_ps;
    }
}

void viewer_origins_note_registers(viewer_origins *origins, const osd_chip *chip) {
    const uint16_t *values = osd_chip_registers(chip);
    for (unsigned reg = 0; reg < OSD_REG_INPUTS; reg++) {
        note_register(origins, osd_now_ps(chip), values, reg);
    }
}

/* Only the last erase's time is kept, so what the one before it did is written down first. */
static void note_erase(viewer_origins *origins, const osd_chip *chip) {
    for (int address = 0; address < OSD_CELLS; address++) {
        const viewer_origin origin = viewer_origin_of_cell(origins, chip, address);
        origins->cell_ps[address] = origin.time_ps;
        origins->erased[address] = origin.kind == VIEWER_ORIGIN_ERASED;
    }
    origins->erase_ps = origins->register_ps[OSD_REG_RAMERS] = osd_now_ps(chip);
}

void viewer_origins_note_word(viewer_origins *origins, const osd_chip *chip) {
    const osd_word *word = &osd_chip_port(chip)->last;
    const uint16_t *values = osd_chip_registers(chip);
    if (word->kind == OSD_WORD_CHARACTER) {
        const int64_t now_ps = origins->cell_ps[word->address] = osd_now_ps(chip);
        origins->erased[word->address] = false;
        note_register(origins, now_ps, values, OSD_REG_V);
        note_register(origins, now_ps, values, OSD_REG_H);
        note_register(origins, now_ps, values, OSD_REG_ADDRESS);
        return;
    }
    if (values[OSD_REG_RAMERS] != 0 && osd_chip_erase(chip)->start_ps == osd_now_ps(chip)) {
        note_erase(origins, chip);
    }
    origins->reg[OSD_REG_RAMERS] = values[OSD_REG_RAMERS]; /* it clears itself */
    viewer_origins_note_registers(origins, chip);
}

viewer_origin viewer_origin_of_cell(const viewer_origins *origins, const osd_chip *chip,
                                    int address) {
    if (address == OSD_NOT_IN_RAM) {
        return (viewer_origin){VIEWER_ORIGIN_LINE_ROM, 0};
    }
    const int64_t time_ps = origins->cell_ps[address];
    const int64_t swept_ps = osd_swept_ps(origins->erase_ps, (unsigned)address);
    if (origins->erase_ps != 0 && swept_ps > time_ps && swept_ps <= osd_now_ps(chip) &&
        osd_chip_ram(chip)[address] == osd_chip_part(chip)->transparent_code) {
        return (viewer_origin){VIEWER_ORIGIN_ERASED, origins->erase_ps};
    }
    return (viewer_origin){time_ps == 0               ? VIEWER_ORIGIN_START
                           : origins->erased[address] ? VIEWER_ORIGIN_ERASED
                                                      : VIEWER_ORIGIN_WRITTEN,
                           time_ps};
}

viewer_origin viewer_origin_of_register(const viewer_origins *origins, osd_reg reg) {
    const int64_t time_ps = origins->register_ps[reg];
    return (viewer_origin){time_ps != 0 ? VIEWER_ORIGIN_WRITTEN : VIEWER_ORIGIN_START, time_ps};
}
