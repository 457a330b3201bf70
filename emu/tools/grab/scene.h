/* What a trace says of a screen without its font: where each cell is, and how it is drawn. */
#ifndef OSD_EMU_TOOLS_GRAB_SCENE_H
#define OSD_EMU_TOOLS_GRAB_SCENE_H

#include "emu/tools/grab/grab.h"

#include "core/inspect.h"

typedef enum osd_scene_kind {
    OSD_SCENE_UNKNOWN, /* never written, or in blanking */
    OSD_SCENE_BLANK,   /* no font could put a dot here */
    OSD_SCENE_GLYPH    /* which may prove to be empty */
} osd_scene_kind;

typedef enum osd_outline_kind {
    OSD_NO_OUTLINE,
    OSD_OUTLINE_OF_FOUR,
    OSD_OUTLINE_OF_EIGHT
} osd_outline_kind;

typedef struct osd_scene_cell {
    int16_t x, y;               /* in dots and lines from the corner of cell (0, 0) */
    uint8_t wide, high;         /* the dots and lines to a dot of the glyph */
    uint8_t kind;               /* osd_scene_kind */
    uint8_t glyph;              /* its place in the font */
    uint8_t stroke, edge, rest; /* inks: of the glyph, its outline, and all else */
    uint8_t outline;            /* osd_outline_kind */
    uint8_t outline_dots;       /* its thickness, of `wide` */
    bool blinks;
} osd_scene_cell;

typedef struct osd_scene {
    osd_chip chip;                  /* its next field shows the scene */
    osd_scene_cell cell[OSD_CELLS]; /* row by row */
    unsigned dot, line;             /* of the raster, at the corner of cell (0, 0) */
    unsigned width, height;         /* from there, up to blanking */
    unsigned glyph_cells;
} osd_scene;

/* A screen in each part of its blink. The one with more glyphs comes first. */
typedef struct osd_scenes {
    osd_scene phase[2];
    unsigned phases; /* 1 if nothing blinks */
} osd_scenes;

/* The frame that `chip` draws next. `defined` says by RAM address which cells the trace has written
 * or erased; NULL stands for all. */
bool osd_scenes_of(osd_scenes *scenes, const osd_chip *chip, const bool *defined, osd_error *error);

void osd_scene_draw(const osd_scene *scene, const osd_font *font, osd_field *field);

/* A copy with about `most` glyph cells, spread over the screen, and the others unknown. */
void osd_scene_thin(osd_scene *thin, const osd_scene *scene, unsigned most);

/* The middle of the box round the glyph cells, and its size, in dots and lines. */
typedef struct osd_extent {
    osd_place middle, size;
} osd_extent;

osd_extent osd_scene_extent(const osd_scene *scene);

/* The grid if the grab is the whole active picture, as in the `tv` view, and the model is right. */
osd_grab_grid osd_nominal_grid(const osd_scene *scene, const osd_grab *grab);

static inline bool osd_cell_shows(const osd_scene_cell *cell, unsigned code) {
    return cell->kind == OSD_SCENE_GLYPH && cell->glyph == code;
}

static inline int osd_cell_dots(const osd_scene_cell *cell) {
    return OSD_CELL_WIDTH * cell->wide;
}

static inline int osd_cell_lines(const osd_scene_cell *cell) {
    return OSD_CELL_HEIGHT * cell->high;
}

static inline osd_place osd_cell_middle(const osd_scene_cell *cell) {
    return (osd_place){(float)cell->x + (float)osd_cell_dots(cell) / 2,
                       (float)cell->y + (float)osd_cell_lines(cell) / 2};
}

static inline bool osd_ink_is_video(uint8_t ink) {
    return ink <= OSD_INK_HALFTONE;
}

static inline bool osd_ink_is_picture(uint8_t ink) {
    return osd_ink_is_video(ink) || ink >= OSD_INK_GREY;
}

/* A dot's ink less its chroma flag; blanking outside the raster. */
static inline uint8_t osd_ink_at(const osd_field *field, int dot, int line) {
    return line >= 0 && line < field->lines_done && dot >= 0 && dot < field->line[line].dots
               ? osd_plain_ink(field->ink[line][dot])
               : OSD_INK_BLANK;
}

#endif
