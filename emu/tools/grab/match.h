/* A scene laid over a grab: the grid, the blur, the levels, and the glyphs that explain it. */
#ifndef OSD_EMU_TOOLS_GRAB_MATCH_H
#define OSD_EMU_TOOLS_GRAB_MATCH_H

#include "emu/tools/grab/dots.h"

enum {
    OSD_BLUR_DOTS = 3,
    OSD_BLUR_LINES = 2,
    OSD_PLANE_MARGIN = 10, /* round the text, in dots and lines */
    OSD_PLAIN_INKS = OSD_INK_CVCR
};

/* What the way from the chip to the file did to the dots. */
typedef struct osd_optics {
    float blur[2][OSD_BLUR_DOTS + 1]; /* by osd_grid_axis and distance; both sides add up to 1 */
    float level[OSD_PLAIN_INKS];      /* each ink's brightness */
} osd_optics;

/* All that is fitted. A copy can be put back later, followed by osd_match_update(). */
typedef struct osd_estimate {
    osd_grab_grid grid;
    osd_optics optics;
    osd_glyphs glyphs;
} osd_estimate;

/* The shifts of the grid, in whole dots or lines, that fit as well if the glyphs shift back. */
typedef struct osd_slack {
    int least, most;
} osd_slack;

typedef enum osd_dot_use {
    OSD_DOT_UNSEEN,
    OSD_DOT_UNKNOWN,
    OSD_DOT_KNOWN
} osd_dot_use;

/* A value for each dot of the scene and its margin. */
typedef struct osd_planes {
    int width, height;
    uint8_t *ink, *use;
    float *sample;     /* the grab */
    float *ground;     /* the video behind the text */
    float *sharp;      /* the model before any blur */
    float *blurred[2]; /* along one osd_grid_axis only */
    float *model, *difference, *pull;
} osd_planes;

typedef struct osd_match {
    const osd_grab *grab;
    osd_scene scene;
    osd_estimate estimate;
    bool font_is_known;               /* nothing then changes the glyphs */
    bool shown_elsewhere[OSD_GLYPHS]; /* other grabs had a say in the glyph */
    osd_slack slack[2];               /* by osd_grid_axis */

    /* These follow from the above. */
    osd_planes planes;
    osd_sighting sighting[OSD_CELLS]; /* of the glyph cells */
    float cell_error[OSD_CELLS];      /* the mean squared difference */
    float noise;                      /* its median over the glyph cells */
    osd_font font;
    osd_field field;
} osd_match;

/* ---- match.c ---- */

/* `grab` must outlive the match. Release it with free(). */
osd_match *osd_match_open(const osd_grab *grab, const osd_scene *scene, osd_error *error);

/* Samples the grab and draws the model again, after any change to the scene or the estimate. */
void osd_match_update(osd_match *match);

/* The two halves of that. */
void osd_match_sample(osd_match *match);
void osd_match_predict(osd_match *match);

/* What a cell shows, as if it were drawn like `like`, which may be the cell itself. */
void osd_match_sight(const osd_match *match, const osd_scene_cell *like, osd_sighting *sighting);

typedef enum osd_solving {
    OSD_SOLVE_GUESS, /* only a first guess */
    OSD_SOLVE_ON,    /* small changes to the glyph as it is */
    OSD_SOLVE_HARD   /* those, from there and from several guesses */
} osd_solving;

/* The sightings of the cells that show a glyph. `each` has room for OSD_CELLS. */
osd_sightings osd_match_sightings(osd_match *match, unsigned code, osd_sighting **each);

/* Finds each glyph from its cells. */
void osd_match_solve(osd_match *match, osd_solving how);

/* The part of the glyph cells' variance that the model leaves unexplained. It compares grids. */
float osd_match_misfit(const osd_match *match);

static inline size_t osd_plane_index(const osd_planes *planes, int dot, int line) {
    return (size_t)(line + OSD_PLANE_MARGIN) * (size_t)planes->width +
           (size_t)(dot + OSD_PLANE_MARGIN);
}

/* The dots of a cell that lie in the planes, as the ends of its lines and dots. */
typedef struct osd_cell_ends {
    int dot, line;
} osd_cell_ends;

static inline osd_cell_ends osd_ends_of(const osd_scene *scene, const osd_scene_cell *cell) {
    const int dot = cell->x + osd_cell_dots(cell);
    const int line = cell->y + osd_cell_lines(cell);
    return (osd_cell_ends){dot < (int)scene->width ? dot : (int)scene->width,
                           line < (int)scene->height ? line : (int)scene->height};
}

/* ---- optics.c ---- */

/* Rough levels from the sampled grab, and a usual blur. */
void osd_match_guess_optics(osd_match *match);

/* Whether two inks that the datasheet keeps well apart have come out the same: the scene then has
 * a fill or a highlight that the grab lacks. */
bool osd_match_confuses_inks(const osd_match *match);

/* One step of least squares for the levels, the blur and the grid, and then an update. */
void osd_match_adjust(osd_match *match);

/* ---- register.c ---- */

/* Fits everything, from a grid that is right to a few dots. It stops early, and returns false, if
 * nothing like text is there. */
bool osd_match_fit(osd_match *match, const osd_grab_grid *rough);

/* Improves an estimate whose grid is right to a third of a dot. */
void osd_match_refine(osd_match *match, unsigned rounds);

/* Forgets the glyphs, and finds them again. */
void osd_match_start_glyphs(osd_match *match);

/* ---- shift.c ---- */

/* Finds the slack along one axis, and goes to its middle. */
void osd_match_find_shift(osd_match *match, osd_grid_axis axis);

/* Shifts the grid by whole dots or lines, and the glyphs back. */
void osd_match_shift(osd_match *match, int right, int down);

/* ---- alternatives.c ---- */

/* Takes strokes at the edges of outlined cells for video, where that fits about as well. */
void osd_match_try_video_at_edges(osd_match *match);

/* Leaves the corners out of the scene's outlines, if that fits better, and says whether it did. */
bool osd_match_try_without_corners(osd_match *match);

/* Takes the part of the blink that fits best. */
void osd_match_choose_phase(osd_match *match, const osd_scenes *scenes);

#endif
