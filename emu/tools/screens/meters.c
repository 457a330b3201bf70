/* Finds the cells, other than numbers, that keep the display from settling: a level meter. */
#include "emu/tools/screens/finder.h"

#include <string.h>

enum {
    METER_CHANGES = 8,
    MOST_METER_CELLS = 3 * OSD_COLUMNS
};

static uint32_t span_of(uint32_t columns) {
    uint32_t up_to_last = columns;
    for (unsigned shift = 1; shift < OSD_COLUMNS; shift *= 2) {
        up_to_last |= up_to_last >> shift;
    }
    return up_to_last & (columns | (0 - columns));
}

typedef struct unrest {
    int64_t from_ps, to_ps;
    bool is_beside_text; /* and has lasted a second */
    unsigned changes[OSD_CELLS];
    bool takes[OSD_ROWS][OSD_GLYPHS];
} unrest;

/* If no text stands still, the firmware is only redrawing the screen. */
static bool has_still_text(const unrest *seen, const osd_display *display) {
    for (unsigned place = 0; place < OSD_CELLS; place++) {
        if (seen->changes[place] <= 1 && osd_is_inked(display->look[place])) {
            return true;
        }
    }
    return false;
}

/* One restless cell is no meter, but the last digit of a setting whose key is held down. */
static void add_meters(osd_counters *counters, const unrest *seen) {
    uint32_t columns[OSD_ROWS] = {0};
    unsigned count = 0;
    for (unsigned place = 0; place < OSD_CELLS; place++) {
        const bool restless = seen->changes[place] >= METER_CHANGES;
        columns[place / OSD_COLUMNS] |= (uint32_t)restless << place % OSD_COLUMNS;
        count += restless;
    }
    for (unsigned row = 0; count > 1 && count <= MOST_METER_CELLS && row < OSD_ROWS; row++) {
        osd_counter meter = {.row = row, .from_ps = seen->from_ps, .to_ps = seen->to_ps};
        for (unsigned column = 0; columns[row] != 0 && column < OSD_COLUMNS; column++) {
            meter.columns |= (uint32_t)(seen->changes[row * OSD_COLUMNS + column] > 2) << column;
        }
        if (meter.columns != 0) {
            meter.columns = span_of(meter.columns);
            memcpy(meter.takes, seen->takes[row], sizeof meter.takes);
            osd_add_counter(counters, &meter);
        }
    }
}

void osd_find_meters(osd_screen_finder *finder) {
    const osd_step_log *log = &finder->log;
    uint32_t counted[OSD_ROWS] = {0};
    for (size_t i = 0; i < finder->counters.count; i++) {
        const osd_counter *counter = &finder->counters.counter[i];
        counted[counter->row] |= counter->is_number ? counter->columns : 0;
    }
    unrest seen = {0};
    bool begun = false;
    osd_display display = log->start;
    for (const osd_step *step = log->step;; step++) {
        const bool ends = step == log->step + log->steps;
        if (begun && (ends || step->from_ps - seen.to_ps >= finder->settle_ps)) {
            if (seen.is_beside_text) {
                add_meters(&finder->counters, &seen);
            }
            memset(&seen, 0, sizeof seen);
            begun = false;
        }
        if (ends) {
            return;
        }
        const osd_change *change = &log->change[step->first_change];
        for (unsigned i = 0; i < step->changes; i++) {
            const unsigned row = change[i].place / OSD_COLUMNS;
            if ((counted[row] >> change[i].place % OSD_COLUMNS & 1) == 0) {
                seen.from_ps = begun ? seen.from_ps : step->from_ps;
                seen.to_ps = step->from_ps;
                seen.changes[change[i].place]++;
                seen.takes[row][change[i].look & OSD_CELL_CODE] |= osd_is_inked(change[i].look);
                begun = true;
            }
        }
        osd_take_step(&display, log, step);
        seen.is_beside_text = seen.is_beside_text || (seen.to_ps - seen.from_ps >= OSD_SECOND &&
                                                      has_still_text(&seen, &display));
    }
}
