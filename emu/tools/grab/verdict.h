/* Whether a grab shows a scene, and in which cells it does not. */
#ifndef OSD_EMU_TOOLS_GRAB_VERDICT_H
#define OSD_EMU_TOOLS_GRAB_VERDICT_H

#include "emu/tools/grab/match.h"

typedef enum osd_cell_verdict {
    OSD_VERDICT_UNSEEN, /* unknown to the trace, or mostly outside the picture */
    OSD_VERDICT_AGREES,
    OSD_VERDICT_OTHER_DOTS, /* a few dots are not those of its glyph */
    OSD_VERDICT_OTHER_GLYPH,
    OSD_VERDICT_MISSING,    /* the model has a glyph, and the grab none */
    OSD_VERDICT_EXTRA,      /* the other way round */
    OSD_VERDICT_OTHER_LOOK, /* no glyph explains it: it is reversed, filled or lit differently */
    OSD_CELL_VERDICTS
} osd_cell_verdict;

typedef struct osd_verdict {
    uint8_t cell[OSD_CELLS]; /* osd_cell_verdict */
    unsigned count[OSD_CELL_VERDICTS];
    unsigned contrary; /* cells that show something else, and not just other dots */
    float misfit;
    bool has_text;   /* glyphs on this grid explain the picture */
    bool shows;      /* and they are this scene's, but for a cell or two */
    char cause[200]; /* if not, why */
} osd_verdict;

static inline bool osd_verdict_is_contrary(unsigned cell) {
    return cell >= OSD_VERDICT_OTHER_GLYPH;
}

/* Holds each cell against the match's glyphs, and the whole against what a font can be. */
void osd_match_judge(const osd_match *match, osd_verdict *verdict);

/* The cells that have any of these verdicts, as bits: "row 2 columns 4-7, row 3 column 0". */
void osd_verdict_places(const osd_verdict *verdict, unsigned kinds, char *text, size_t size);

/* The grab at twice its size, with the grid and the model's strokes drawn on it. Each cell's frame
 * has the colour of its verdict. `doubt` is NULL, or has the dots in doubt for each code. */
bool osd_paint_match(osd_image *image, const osd_match *match, const osd_verdict *verdict,
                     const osd_shape *doubt, osd_error *error);

#endif
