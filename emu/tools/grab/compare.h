/* Holds the model against a grab: its cells, its geometry, and the other readings. */
#ifndef OSD_EMU_TOOLS_GRAB_COMPARE_H
#define OSD_EMU_TOOLS_GRAB_COMPARE_H

#include "emu/replay/rerun.h"
#include "emu/tools/grab/find.h"

/* What the grid says of the board, if the picture runs from one end of the active line to the
 * other. No grab can prove that; `is_whole` says that it has a field's lines and a possible dot
 * clock. */
typedef struct osd_seen_geometry {
    bool is_whole;
    float lines; /* that the picture's height holds */
    uint32_t dot_clock_hz, model_dot_clock_hz;
    bool sets_dot_clock; /* the board does, and not the part */
    int h_origin, v_origin, model_h_origin, model_v_origin;
} osd_seen_geometry;

/* All but `sets_dot_clock`. With both origins at 0, the text would start at this dot and line. */
osd_seen_geometry osd_geometry_of(const osd_match *match, int start_dot, int start_line);

typedef enum osd_reading_fit {
    OSD_READING_UNDECIDED, /* the choices draw the same here, or fit about as well */
    OSD_READING_HOLDS,     /* the model's choice fits better than each of the others */
    OSD_READING_OTHER
} osd_reading_fit;

typedef struct osd_grab_comparison {
    osd_found found; /* free() its match */
    bool font_fits;  /* most glyphs are the font's; if not, the cells are held against each other */
    bool inks_confused;
    osd_seen_geometry geometry;
    uint8_t fit[OSD_MAX_READINGS];    /* osd_reading_fit */
    uint8_t choice[OSD_MAX_READINGS]; /* that fits best */
    bool agrees;
    bool agrees_otherwise; /* with those choices */
} osd_grab_comparison;

/* `played` is the replay of `trace` with `setup` that gave `subjects`. `hint` may be NULL. */
bool osd_compare_grab(osd_grab_comparison *result, const osd_grab *grab, const osd_rerun *trace,
                      const osd_setup *setup, const osd_replay *played,
                      const osd_subjects *subjects, const osd_grab_grid *hint, osd_error *error);

#endif
