/* What the files of the screen finder share.
 *
 * record.c notes each state that the display rests in, as a step. Whether a cell is a clock's is
 * known only later, so steps wait in a log of fixed size. When that is full, or the list is wanted,
 * counters.c finds the cells that keep changing, and settle.c turns the steps into showings.
 * list.c then drops the showings that are only a phase of another. */
#ifndef OSD_EMU_TOOLS_SCREENS_FINDER_H
#define OSD_EMU_TOOLS_SCREENS_FINDER_H

#include "emu/tools/screens/screens.h"

#define OSD_LONGEST_BLINK_PS (1100 * OSD_MS) /* of one phase */
#define OSD_NO_SCREEN SIZE_MAX

enum {
    OSD_LOG_STEPS = 1 << 14,
    OSD_LOG_CHANGES = 1 << 16,
    OSD_LOG_SETTINGS = 128,
    OSD_MAX_COUNTERS = 64,
    OSD_LOOK_INKED = 0x400, /* in a cell's look: it has a glyph, whose code is in the low bits */
    OSD_LOOK_ATTRIBUTES = OSD_CELL_AT1 | OSD_CELL_AT2
};

/* What tells one screen from another. An empty cell is 0, whichever blank code it holds. */
typedef struct osd_look {
    uint64_t style; /* a hash of the registers that show */
    uint64_t counter_rows;
    uint16_t cell[OSD_CELLS];
} osd_look;

static inline bool osd_is_inked(uint16_t look) {
    return (look & OSD_LOOK_INKED) != 0;
}

/* All of a state but its RAM. */
typedef struct osd_settings {
    uint16_t reg[OSD_REG_COUNT]; /* 0 for those that never show */
    uint64_t style;
    const char *video;
    osd_chip chip;
    osd_cell place[OSD_CELLS];
    unsigned places_shown;
} osd_settings;

typedef struct osd_change {
    uint16_t place; /* on the screen, row by row */
    uint16_t value;
    uint16_t look;
} osd_change;

typedef struct osd_step {
    int64_t from_ps, to_ps;
    uint32_t first_change;
    uint16_t changes;
    uint16_t settings;
} osd_step;

typedef struct osd_display {
    uint16_t value[OSD_CELLS];
    uint16_t look[OSD_CELLS];
} osd_display;

typedef struct osd_step_log {
    osd_display start; /* before the first step */
    size_t steps, changes, settings_count;
    osd_step step[OSD_LOG_STEPS];
    osd_change change[OSD_LOG_CHANGES];
    osd_settings settings[OSD_LOG_SETTINGS];
} osd_step_log;

static inline void osd_take_step(osd_display *display, const osd_step_log *log,
                                 const osd_step *step) {
    const osd_change *change = &log->change[step->first_change];
    for (unsigned i = 0; i < step->changes; i++) {
        display->value[change[i].place] = change[i].value;
        display->look[change[i].place] = change[i].look;
    }
}

/* Cells of one row that keep changing. */
typedef struct osd_counter {
    unsigned row;
    uint32_t columns, separators; /* a bit a column */
    bool takes[OSD_GLYPHS];       /* the codes that may stand in it */
    bool is_number;
    bool is_wide;           /* a number so long that it is known again at any time */
    int64_t from_ps, to_ps; /* when it ran */
} osd_counter;

typedef struct osd_counters {
    bool is_digit[OSD_GLYPHS];
    size_t count;
    osd_counter counter[OSD_MAX_COUNTERS];
} osd_counters;

/* A look, and since when it has stood. */
typedef struct osd_stay {
    osd_look look;
    int64_t from_ps, to_ps;
    bool begun, settled;
} osd_stay;

typedef struct osd_known_screen {
    osd_found_screen found;
    osd_look look;
    size_t index; /* in the list */
} osd_known_screen;

struct osd_screen_finder {
    const osd_replay *replay;
    int64_t settle_ps;
    bool sees_hidden;
    bool out_of_memory;

    /* record.c */
    uint16_t shows[OSD_REG_COUNT]; /* masks */
    uint16_t reg[OSD_REG_COUNT];   /* these two are the chip's, as last seen */
    uint16_t ram[OSD_CELLS];
    int64_t first_change_ps, last_change_ps; /* since the last step */
    int64_t due_ps;                          /* of the next step, or OSD_NEVER_PS */
    osd_strings videos;
    const char *video;
    osd_display display; /* after the last step */

    osd_counters counters;

    /* settle.c */
    osd_stay stay, interrupted;
    osd_known_screen *known[OSD_MAX_SCREENS];
    size_t known_count;
    osd_showing *settled; /* of known screens, and of OSD_NO_SCREEN */
    size_t settled_count, settled_capacity;

    /* list.c */
    osd_screen_list list;
    bool list_is_current;
    const osd_found_screen *listed[OSD_MAX_SCREENS];
    osd_showing *showing;
    size_t showing_capacity;

    osd_step_log log;
};

/* record.c: makes a step of the present state, and empties the log. */
void osd_record_end(osd_screen_finder *finder);

/* counters.c */
void osd_find_counters(osd_screen_finder *finder);
/* One that overlaps a counter of its kind is joined to it. */
void osd_add_counter(osd_counters *counters, const osd_counter *new);
/* Takes the counters that stand in a look out of it. `columns` gets their cells, row by row. */
void osd_mask_counters(const osd_counters *counters, int64_t time_ps, osd_look *look,
                       uint32_t columns[OSD_ROWS]);

/* meters.c */
void osd_find_meters(osd_screen_finder *finder);

/* settle.c: `ends` says that the last step counts, however short it is. */
void osd_settle_steps(osd_screen_finder *finder, bool ends);

/* Whether two times differ by at most this share of the longer. */
static inline bool osd_times_agree(int64_t a_ps, int64_t b_ps, int percent) {
    return a_ps > b_ps ? a_ps - b_ps <= a_ps / 100 * percent : b_ps - a_ps <= b_ps / 100 * percent;
}

#endif
