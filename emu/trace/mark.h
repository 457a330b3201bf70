/* What a script says at one instant, beyond its pin changes. */
#ifndef OSD_EMU_TRACE_MARK_H
#define OSD_EMU_TRACE_MARK_H

#include "emu/image/image.h"
#include "emu/trace/setup.h"

enum {
    OSD_MAX_REGIONS = 32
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

typedef enum osd_mark_kind {
    OSD_MARK_STATEMENT, /* only says where in the script the next events come from */
    OSD_MARK_VIDEO,
    OSD_MARK_SNAP,
    OSD_MARK_EXPECT
} osd_mark_kind;

struct osd_mark {
    osd_mark_kind kind;
    const char *file;
    uint64_t line;
    const osd_video_choice *video; /* VIDEO: the input from now on */
    const osd_snap *snap;          /* SNAP */
    const char *text;              /* SNAP: its name. EXPECT: why it failed, or NULL if it held */
};

#endif
