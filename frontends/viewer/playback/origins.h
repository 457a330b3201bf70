/* Records when each cell and register got its present value. */
#ifndef OSD_FRONTENDS_VIEWER_PLAYBACK_ORIGINS_H
#define OSD_FRONTENDS_VIEWER_PLAYBACK_ORIGINS_H

#include "core/inspect.h"

typedef enum viewer_origin_kind {
    VIEWER_ORIGIN_START, /* it was so before the trace: from power-on or --init */
    VIEWER_ORIGIN_WRITTEN,
    VIEWER_ORIGIN_ERASED,
    VIEWER_ORIGIN_LINE_ROM
} viewer_origin_kind;

typedef struct viewer_origin {
    viewer_origin_kind kind;
    int64_t time_ps; /* WRITTEN and ERASED: when the word that did it acted */
} viewer_origin;

/* It holds no pointers, so it goes into snapshots. A time of 0 means never. */
typedef struct viewer_origins {
    int64_t cell_ps[OSD_CELLS];
    bool erased[OSD_CELLS];
    int64_t erase_ps; /* the last RAMERS */
    int64_t register_ps[OSD_REG_INPUTS];
    uint16_t reg[OSD_REG_INPUTS];
} viewer_origins;

void viewer_origins_start(viewer_origins *origins, const osd_chip *chip);

/* Call when the chip has taken a word, and when RST has moved. */
void viewer_origins_note_word(viewer_origins *origins, const osd_chip *chip);
void viewer_origins_note_registers(viewer_origins *origins, const osd_chip *chip);

/* `address` is in RAM, or OSD_NOT_IN_RAM. */
viewer_origin viewer_origin_of_cell(const viewer_origins *origins, const osd_chip *chip,
                                    int address);
viewer_origin viewer_origin_of_register(const viewer_origins *origins, osd_reg reg);

#endif
