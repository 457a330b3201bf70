/* What a script says at one instant, beyond its pin changes. */
#ifndef OSD_EMU_TRACE_MARK_H
#define OSD_EMU_TRACE_MARK_H

#include "emu/image/image.h"
#include "emu/trace/setup.h"

enum {
    OSD_MAX_REGIONS = 32,
    OSD_MAX_SCREEN_TERMS = 256
};

/* Part of the screen: columns and rows of cells, or pixels of the picture. */
typedef struct osd_region {
    bool in_cells;
    unsigned x, y, width, height;
} osd_region;

/* How a snap's picture is taken and compared. */
typedef struct osd_snap {
    bool has_view;
    osd_view view;
    size_t ignored_count;
    osd_region ignored[OSD_MAX_REGIONS];
} osd_snap;

/* Names a screen by its number, from 1, or by a text that it shows. */
typedef struct osd_screen_term {
    unsigned number;
    const char *text; /* with its escapes; or NULL */
} osd_screen_term;

typedef enum osd_screen_test_kind {
    OSD_SCREEN_SNAP, /* these three are about the first screen that fits every term */
    OSD_SCREEN_EXPECT,
    OSD_SCREEN_ABSENT,
    OSD_SCREENS_COUNT,
    OSD_SCREENS_ORDER, /* the terms are the showings, in turn */
    OSD_SCREENS_SETTLE
} osd_screen_test_kind;

/* What a statement says of the screens that the script has shown so far. */
typedef struct osd_screen_test {
    osd_screen_test_kind kind;
    size_t term_count;
    osd_screen_term term[OSD_MAX_SCREEN_TERMS];
    unsigned count;
    int64_t settle_ps;
    /* NULL, or why the rest of an `expect` fails on this chip: NULL if it holds. */
    const char *(*failure)(void *script, const osd_chip *chip);
    void *script;
} osd_screen_test;

/* How long a screen must stand to count. */
bool osd_parse_settle(const char *text, int64_t *settle_ps, osd_error *error);

typedef enum osd_mark_kind {
    OSD_MARK_STATEMENT, /* only says where in the script the next events come from */
    OSD_MARK_VIDEO,
    OSD_MARK_SNAP,
    OSD_MARK_EXPECT,
    OSD_MARK_SCREENS
} osd_mark_kind;

struct osd_mark {
    osd_mark_kind kind;
    const char *file;
    uint64_t line;
    const osd_video_choice *video;  /* VIDEO: the input from now on */
    const osd_snap *snap;           /* SNAP */
    const char *text;               /* SNAP: its name. EXPECT: why it failed, or NULL if it held */
    const osd_screen_test *screens; /* SCREENS; a snap of a screen also has `snap` and `text` */
};

#endif
