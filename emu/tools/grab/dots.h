/* Finds the dots of one glyph from the cells that show it.
 *
 * The picture is the levels of the dots, blurred. Its squared error is then a quadratic in those
 * levels, so a cell need only keep that quadratic, and trying other dots takes no pixels. */
#ifndef OSD_EMU_TOOLS_GRAB_DOTS_H
#define OSD_EMU_TOOLS_GRAB_DOTS_H

#include "emu/font/glyphs.h"
#include "emu/tools/grab/scene.h"

/* A glyph, or any other set of its dots, in the form of osd_glyphs. */
typedef struct osd_shape {
    uint16_t row[OSD_CELL_HEIGHT];
} osd_shape;

/* What one cell of one grab says about a glyph. */
typedef struct osd_sighting {
    osd_shape shape;                             /* that `error` and `pull` are for */
    osd_shape seen;                              /* the dots that are inside the picture */
    float error;                                 /* the sum of the squared differences */
    float weight;                                /* one over the variance of its noise */
    float pull[OSD_CELL_HEIGHT][OSD_CELL_WIDTH]; /* half the error's fall for each dot's rise */
    float brightness[OSD_CELL_HEIGHT][OSD_CELL_WIDTH]; /* in the grab */
    float ground[OSD_CELL_HEIGHT][OSD_CELL_WIDTH];     /* the level with no glyph */
    float stroke, edge;                                /* levels */
    float edge_share;                                  /* of a dot that its outline covers */
    osd_outline_kind outline;
    /* How much the blurs of two dots overlap, by their distance. `across` has 0 in its middle. */
    float across[2 * OSD_CELL_WIDTH - 1], down[OSD_CELL_HEIGHT];
} osd_sighting;

typedef struct osd_sightings {
    osd_sighting **each;
    size_t count;
} osd_sightings;

/* The error that one wrong dot of a stroke would make. */
float osd_sighting_dot_error(const osd_sighting *sighting);

/* A first guess, by the brightness of each dot. */
osd_shape osd_dots_guess(osd_sightings all);

/* The likeliest shape that small changes to `start` lead to. The sightings are left set to it. */
osd_shape osd_dots_solve(osd_sightings all, const osd_shape *start);

/* The likeliest of what that gives from `start` and from several guesses. */
osd_shape osd_dots_solve_hard(osd_sightings all, const osd_shape *start);

/* The dots that any of the cells shows. */
osd_shape osd_dots_seen(osd_sightings all);

/* The dots that no cell shows, or that fit nearly as well the other way. The sightings must be
 * set to one shape. */
osd_shape osd_dots_in_doubt(osd_sightings all);

unsigned osd_shape_dots(const osd_shape *shape);
unsigned osd_shapes_differ(const osd_shape *a, const osd_shape *b); /* in how many dots */
osd_shape osd_shape_corners(const osd_shape *shape); /* the dots that touch it only so */
osd_shape osd_shape_inner(const osd_shape *shape);   /* less the pieces at the cell's edge */
osd_shape osd_shape_moved(const osd_shape *shape, int right, int down);

static inline bool osd_shape_has(const osd_shape *shape, int x, int y) {
    return (shape->row[y] << x & OSD_LEFT_DOT) != 0;
}

static inline osd_shape osd_shape_of(const osd_glyphs *glyphs, unsigned code) {
    osd_shape shape;
    memcpy(shape.row, glyphs->row[code], sizeof shape.row);
    return shape;
}

static inline bool osd_glyph_is_empty(const osd_glyphs *glyphs, unsigned code) {
    static const osd_shape empty;
    return memcmp(glyphs->row[code], empty.row, sizeof empty.row) == 0;
}

static inline void osd_shape_store(osd_glyphs *glyphs, unsigned code, const osd_shape *shape) {
    memcpy(glyphs->row[code], shape->row, sizeof shape->row);
}

#endif
