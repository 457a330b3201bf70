/* What a host can do that a datasheet forbids. */
#ifndef OSD_EMU_PART_FINDING_H
#define OSD_EMU_PART_FINDING_H

#include "core/part.h"

typedef enum osd_check_id {
    OSD_CHECK_SCLK_WIDTH,
    OSD_CHECK_CS_HIGH,
    OSD_CHECK_CS_SETUP,
    OSD_CHECK_CS_HOLD,
    OSD_CHECK_SIN_SETUP,
    OSD_CHECK_SIN_HOLD,
    OSD_CHECK_WORD_TIME,
    OSD_CHECK_WRITE_TIME,
    OSD_CHECK_ERASE_BUSY, /* the last that measures a time */
    OSD_CHECK_PARTIAL_WORD,
    OSD_CHECK_BAD_ADDRESS,
    OSD_CHECK_BAD_CODE,
    OSD_CHECK_RESERVED_BITS,
    OSD_CHECK_TEST_MODE,
    OSD_CHECK_ERASE_DISPLAY_ON,
    OSD_CHECK_WRITE_AFTER_RESET,
    OSD_CHECK_UNWRITTEN_CELL,
    OSD_CHECK_OFF_SCREEN,
    OSD_CHECK_CRYSTAL_MISMATCH,
    OSD_CHECK_GLITCH,  /* its variant is the pin */
    OSD_CHECK_TEARING, /* this and the rest are notes */
    OSD_CHECK_GUESS,
    OSD_CHECK_UNPROVEN, /* only in groups; see osd_unproven_time() */
    OSD_CHECK_IDS
} osd_check_id;

/* One occurrence. It is small and holds no pointers, so millions can be kept. */
typedef struct osd_finding {
    int64_t time_ps;
    int32_t measured, limit; /* in osd_check_unit() */
    int32_t period_ps;       /* of its stretch of a script; OSD_TRACE_PERIOD in a capture */
    uint16_t detail;         /* for the text: a cell or a word */
    uint8_t id;              /* osd_check_id */
    uint8_t variant;         /* repeats of one id and variant make a group */
} osd_finding;

enum {
    OSD_NO_LIMIT = -1,
    OSD_TRACE_PERIOD = -1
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
    OSD_FIRST_CRYSTAL = 0,
    OSD_SECOND_CRYSTAL = 1,
    OSD_WHOLLY_OFF = 0,
    OSD_PARTLY_OFF = 1
};

/* Bits of the detail of a glitch or a time. */
enum {
    OSD_PULSE_HIGH = 1,
    OSD_PULSE_DROPPED = 2,
    OSD_PULSE_LEGAL = 4, /* it is long enough for the chip to be sure to take it */
    OSD_CLOCK_SLOW = 8,  /* the other half of the clock's cycle has time to spare */
    OSD_PERIOD_INFERRED = 16
};

/* The variant of an unproven note holds the id and the variant of its time. */
static inline uint8_t osd_unproven_variant(const osd_finding *time) {
    return (uint8_t)(2 * time->id + time->variant);
}

static inline osd_finding osd_unproven_time(osd_finding note) {
    note.id = note.variant / 2;
    note.variant %= 2;
    return note;
}

#endif
