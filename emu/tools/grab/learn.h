/* Makes one font of the glyphs in several grabs. */
#ifndef OSD_EMU_TOOLS_GRAB_LEARN_H
#define OSD_EMU_TOOLS_GRAB_LEARN_H

#include "emu/tools/grab/verdict.h"

/* What decided where the glyphs sit in their cells, along one axis. */
typedef enum osd_placing {
    OSD_PLACED_BY_GRAB,
    OSD_PLACED_BY_FONT,  /* they agree with a font that was given */
    OSD_PLACED_BY_MODEL, /* the grab has the cells just where the model does */
    OSD_PLACED_IN_MIDDLE
} osd_placing;

typedef enum osd_glyph_doubt {
    OSD_GLYPH_DOUBT_NONE,
    OSD_GLYPH_DOUBT_FAINT,   /* some dots fit nearly as well the other way */
    OSD_GLYPH_DOUBT_CUT,     /* some dots are outside every picture */
    OSD_GLYPH_DOUBT_DISAGREE /* its cells do not all show the same */
} osd_glyph_doubt;

typedef struct osd_learnt_font {
    osd_glyphs glyphs;
    unsigned cells[OSD_GLYPHS]; /* that show each glyph; with none, it is not learnt */
    uint8_t doubt[OSD_GLYPHS];  /* osd_glyph_doubt */
    osd_shape doubtful_dots[OSD_GLYPHS];
    osd_placing placing[2]; /* by osd_grid_axis */
    osd_slack slack[2];     /* the shifts of the grid that the grabs leave open */
    bool without_corners;   /* an outline of four neighbours fits better than the model's */
} osd_learnt_font;

typedef struct osd_matches {
    osd_match **each;
    size_t count;
} osd_matches;

/* Brings matches that are fitted to one place in the cell, and solves each glyph from all its
 * cells. Each match then holds those glyphs, and `verdicts` has one for each. `known` may be NULL,
 * or is a font that may have some of the glyphs already. */
bool osd_learn_font(osd_learnt_font *font, osd_matches all, osd_verdict *verdicts,
                    const osd_glyphs *known, osd_error *error);

/* Puts the learnt glyphs into `glyphs`. One that differs from the old only in doubtful dots leaves
 * the old as it is. */
void osd_learnt_font_merge(const osd_learnt_font *font, osd_glyphs *glyphs);

/* Shifts the match so that its glyphs lie on those of `font`, if enough of them are the same. */
bool osd_match_align(osd_match *match, const osd_glyphs *font);

#endif
