/* The chip's own renderer draws a font of lone dots, and each cell's inks are read from that. */
#include "emu/tools/grab/scene.h"

#include "emu/base/array.h"
#include "emu/font/glyphs.h"
#include "emu/video/geometry.h"

#include <math.h>
#include <stdlib.h>

enum {
    BLINK_STEP_FIELDS = 4,
    LONGEST_BLINK_FIELDS = 128,
    MOST_OF_A_CODE = 5
};

/* One in each corner, so that a cell which blanking cuts still shows one. */
static const struct { int x, y; } lone_dots[] = {{1, 1}, {8, 1}, {1, 15}, {8, 15}};

typedef struct workspace {
    osd_glyphs glyphs;
    osd_font font;
    osd_field field;
} workspace;

void osd_scene_draw(const osd_scene *scene, const osd_font *font, osd_field *field) {
    osd_chip copy = scene->chip;
    osd_run_field(&copy, &(osd_screen){.font = font, .field = field});
}

static void read_inks(osd_scene_cell *cell, const osd_field *field, osd_box box) {
    for (size_t i = 0; i < OSD_COUNT(lone_dots); i++) {
        const int dot = (int)box.dot + lone_dots[i].x * cell->wide;
        const int line = (int)box.line + lone_dots[i].y * cell->high;
        const int beside = dot + cell->wide;
        cell->stroke = osd_ink_at(field, dot, line);
        cell->edge = osd_ink_at(field, beside, line);
        cell->rest = osd_ink_at(field, beside + cell->wide, line + cell->high);
        if (!osd_ink_is_picture(cell->stroke) || !osd_ink_is_picture(cell->rest)) {
            continue;
        }
        cell->kind = cell->stroke != cell->rest ? OSD_SCENE_GLYPH : OSD_SCENE_BLANK;
        if (cell->edge != cell->rest) {
            const bool corner = osd_ink_at(field, beside, line + cell->high) != cell->rest;
            cell->outline = corner ? OSD_OUTLINE_OF_EIGHT : OSD_OUTLINE_OF_FOUR;
            for (int x = 0; x < cell->wide; x++) {
                cell->outline_dots = (uint8_t)(cell->outline_dots +
                                               (osd_ink_at(field, beside + x, line) == cell->edge));
            }
        }
        return;
    }
}

static void describe(osd_scene *scene, const osd_chip *chip, const bool *defined, workspace *work) {
    *scene = (osd_scene){.chip = *chip};
    osd_scene_draw(scene, &work->font, &work->field);
    const osd_box corner = osd_box_of_cell(chip, 0, 0);
    const osd_box active = osd_active_box(chip);
    scene->dot = corner.dot;
    scene->line = corner.line;
    for (unsigned i = 0; i < OSD_CELLS; i++) {
        const osd_box box = osd_box_of_cell(chip, i / OSD_COLUMNS, i % OSD_COLUMNS);
        const osd_cell held = osd_cell_at(chip, i / OSD_COLUMNS, i % OSD_COLUMNS);
        osd_scene_cell *cell = &scene->cell[i];
        *cell = (osd_scene_cell){.x = (int16_t)(box.dot - corner.dot),
                                 .y = (int16_t)(box.line - corner.line),
                                 .wide = (uint8_t)(box.width / OSD_CELL_WIDTH),
                                 .high = (uint8_t)(box.height / OSD_CELL_HEIGHT),
                                 .glyph = (uint8_t)(held.value & osd_chip_part(chip)->glyph_mask)};
        read_inks(cell, &work->field, box);
        if (cell->kind != OSD_SCENE_UNKNOWN) {
            const unsigned right = box.dot + box.width;
            const unsigned bottom = box.line + box.height;
            const unsigned end_dot = active.dot + active.width;
            const unsigned end_line = active.line + active.height;
            const unsigned width = (right < end_dot ? right : end_dot) - corner.dot;
            scene->width = width > scene->width ? width : scene->width;
            scene->height = (bottom < end_line ? bottom : end_line) - corner.line;
        }
        if (defined != NULL && held.address != OSD_NOT_IN_RAM && !held.past_end &&
            !defined[held.address]) {
            cell->kind = OSD_SCENE_UNKNOWN;
        }
        scene->glyph_cells += cell->kind == OSD_SCENE_GLYPH;
    }
}

static bool mark_blinking(osd_scene *first, osd_scene *second) {
    bool any = false;
    for (unsigned i = 0; i < OSD_CELLS; i++) {
        osd_scene_cell *a = &first->cell[i];
        osd_scene_cell *b = &second->cell[i];
        a->blinks = b->blinks = a->kind != OSD_SCENE_UNKNOWN && a->stroke != b->stroke;
        any |= a->blinks;
    }
    return any;
}

static unsigned white_strokes(const osd_scene *scene) {
    unsigned count = 0;
    for (unsigned i = 0; i < OSD_CELLS; i++) {
        count +=
            scene->cell[i].kind == OSD_SCENE_GLYPH && osd_ink_is_character(scene->cell[i].stroke);
    }
    return count;
}

bool osd_scenes_of(osd_scenes *scenes, const osd_chip *chip, const bool *defined,
                   osd_error *error) {
    workspace *work = osd_allocate(sizeof *work, error);
    if (work == NULL) {
        return false;
    }
    work->glyphs.count = OSD_GLYPHS;
    for (unsigned code = 0; code < OSD_GLYPHS; code++) {
        for (size_t i = 0; i < OSD_COUNT(lone_dots); i++) {
            work->glyphs.row[code][lone_dots[i].y] |= (uint16_t)(OSD_LEFT_DOT >> lone_dots[i].x);
        }
    }
    osd_glyphs_prepare(&work->glyphs, &work->font);
    osd_chip copy = *chip;
    osd_run_to_next_frame(&copy);
    osd_run_field(&copy, NULL); /* which takes up the registers, and ends an erase */
    osd_scene *phase = scenes->phase;
    describe(&phase[0], &copy, defined, work);
    scenes->phases = 1;
    for (unsigned field = 1; field < LONGEST_BLINK_FIELDS && scenes->phases == 1; field++) {
        osd_run_field(&copy, NULL);
        if (field % BLINK_STEP_FIELDS == 0) {
            describe(&phase[1], &copy, defined, work);
            scenes->phases += mark_blinking(&phase[0], &phase[1]);
        }
    }
    if (scenes->phases == 2 && phase[1].glyph_cells + white_strokes(&phase[1]) >
                                   phase[0].glyph_cells + white_strokes(&phase[0])) {
        const osd_scene fewer = phase[0];
        phase[0] = phase[1];
        phase[1] = fewer;
    }
    free(work);
    return true;
}

void osd_scene_thin(osd_scene *thin, const osd_scene *scene, unsigned most) {
    unsigned steady = 0;
    for (unsigned i = 0; i < OSD_CELLS; i++) {
        steady += scene->cell[i].kind == OSD_SCENE_GLYPH && !scene->cell[i].blinks;
    }
    const bool needs_blinking = steady * 2 < scene->glyph_cells;
    const unsigned most_of_code = scene->glyph_cells > most ? MOST_OF_A_CODE : most;
    unsigned of_code[OSD_GLYPHS] = {0};
    *thin = *scene;
    thin->glyph_cells = 0;
    for (unsigned i = 0; i < OSD_CELLS; i++) {
        osd_scene_cell *cell = &thin->cell[i * 109 % OSD_CELLS]; /* each once, in a mixed order */
        if (cell->blinks && !needs_blinking) {
            cell->kind = OSD_SCENE_UNKNOWN;
        } else if (cell->kind == OSD_SCENE_GLYPH) {
            const bool kept = thin->glyph_cells < most && of_code[cell->glyph]++ < most_of_code;
            cell->kind = kept ? OSD_SCENE_GLYPH : OSD_SCENE_UNKNOWN;
            thin->glyph_cells += kept;
        }
    }
}

osd_extent osd_scene_extent(const osd_scene *scene) {
    osd_place least = {(float)scene->width, (float)scene->height};
    osd_place most = {1, 1};
    for (const osd_scene_cell *cell = scene->cell; cell < scene->cell + OSD_CELLS; cell++) {
        if (cell->kind == OSD_SCENE_GLYPH) {
            least = (osd_place){fminf(least.x, cell->x), fminf(least.y, cell->y)};
            most = (osd_place){fmaxf(most.x, (float)(cell->x + osd_cell_dots(cell))),
                               fmaxf(most.y, (float)(cell->y + osd_cell_lines(cell)))};
        }
    }
    return (osd_extent){{(least.x + most.x) / 2, (least.y + most.y) / 2},
                        {fabsf(most.x - least.x), fabsf(most.y - least.y)}};
}

osd_grab_grid osd_nominal_grid(const osd_scene *scene, const osd_grab *grab) {
    const osd_timing timing = osd_timing_of(&scene->chip);
    const osd_scan *scan = osd_standard_of(timing.standard)->scan;
    const float dots_per_ns = (float)timing.dot_clock_hz / 1e9F;
    const float dot =
        (float)grab->width / ((float)(scan->active_end_ns - scan->active_start_ns) * dots_per_ns);
    const float line = 2 * (float)grab->height / (float)osd_tv_height(scan);
    return (osd_grab_grid){.x = ((float)scene->dot - (float)scan->active_start_ns * dots_per_ns) *
                                dot,
                           .y = ((float)scene->line - OSD_TV_FIRST_LINE) * line,
                           .dot = dot,
                           .line = line};
}
