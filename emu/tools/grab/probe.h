/* The screens that make a real chip show its font and its readings.
 *
 * Row 0 of each screen holds the marks. Columns 0-3 and 12-15 show the same four keys, whose
 * distance is the cells' width. Columns 4-11 hold the screen's number: bit i is 1 if key i stands
 * in column 7 - i, and 0 if it stands in column 11 - i. A font screen repeats the row further down,
 * which gives the cells' height, and fills its cells, which gives their edges. Where the part can,
 * it reverses the keys and column 0. Nothing that a slow dot clock cuts off is needed. */
#ifndef OSD_EMU_TOOLS_GRAB_PROBE_H
#define OSD_EMU_TOOLS_GRAB_PROBE_H

#include "core/inspect.h"
#include "emu/base/output.h"
#include "emu/base/units.h"

enum {
    OSD_PROBE_KEYS = 4,
    OSD_PROBE_MOST_SCREENS = (1 << OSD_PROBE_KEYS) - 1,
    OSD_PROBE_SECOND_KEYS = 3 * OSD_PROBE_KEYS, /* their column */
    OSD_PROBE_COLUMNS = 4 * OSD_PROBE_KEYS,
    OSD_PROBE_ROW_CODES = 8
};

typedef enum osd_probe_kind {
    OSD_PROBE_FONT,
    OSD_PROBE_OUTLINE,
    OSD_PROBE_BLK1,
    OSD_PROBE_BLK0,
    OSD_PROBE_ERASE,
    OSD_PROBE_HIGHLIGHT,
    OSD_PROBE_WRAP,
    OSD_PROBE_WRAP_SLOW, /* further left, so that a slow dot clock shows the last cell */
    OSD_PROBE_BLINK,
    OSD_PROBE_2FSC,
    OSD_PROBE_KINDS
} osd_probe_kind;

typedef struct osd_probe_screen {
    osd_probe_kind kind;
    unsigned number;
    osd_label name;      /* "03-outline" */
    const char *purpose; /* it completes "It shows ..." */
    uint32_t readings;   /* the osd_reading bits that it tests on this part */
    unsigned first_code; /* of a font screen; the last one goes on with code 00 */
} osd_probe_screen;

static inline bool osd_probe_uses_last_row(const osd_probe_screen *screen) {
    return screen->kind == OSD_PROBE_WRAP || screen->kind == OSD_PROBE_WRAP_SLOW;
}

typedef struct osd_probe_plan {
    const osd_part *part;
    osd_probe_screen screen[OSD_PROBE_MOST_SCREENS];
    unsigned count;
    unsigned glyphs;
    unsigned last_row; /* of a font screen, where the marks stand again */
    bool reverses;
} osd_probe_plan;

osd_probe_plan osd_probe_plan_of(const osd_part *part);

/* What the owner's board needs. */
typedef struct osd_probe_board {
    const char *standard; /* a name of the part's field; NULL leaves the field at 0 */
    bool at_2fsc;
    unsigned ram_line; /* the address of a line of the line ROM that is all RAM */
} osd_probe_board;

/* With a `ram_line` other than 0, the scripts name this line ROM in place of the built-in one. */
#define OSD_PROBE_LINE_ROM "ram.linerom"

void osd_probe_write_script(const osd_probe_plan *plan, const osd_probe_screen *screen,
                            const osd_probe_board *board, FILE *file);

/* The scripts, the sketch and the page on the wiring. It makes the folder if need be. */
bool osd_probe_write(const osd_probe_plan *plan, const osd_probe_board *board, const char *folder,
                     osd_error *error);

/* Opens a file of the folder for writing. */
bool osd_probe_create(osd_output *output, const char *folder, const char *name, osd_error *error);

/* The path of a screen's script. `path` has room for OSD_PATH_MAX. */
bool osd_probe_path(const char *folder, const osd_probe_screen *screen, char *path,
                    osd_error *error);

#endif
