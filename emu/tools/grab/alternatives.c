/* Other accounts of a grab, which no small change to a match leads to. */
#include "emu/tools/grab/match.h"

#include <math.h>

static float error_of_code(const osd_match *match, unsigned code) {
    float sum = 0;
    for (size_t i = 0; i < OSD_CELLS; i++) {
        const osd_scene_cell *cell = &match->scene.cell[i];
        sum += osd_cell_shows(cell, code) ? match->cell_error[i] : 0;
    }
    return sum;
}

/* Bright video round an outline passes for a stroke along the cell's edge, and is then left out of
 * the estimate of the video, which keeps it so. This starts again without such strokes. */
void osd_match_try_video_at_edges(osd_match *match) {
    osd_glyphs *glyphs = &match->estimate.glyphs;
    const osd_glyphs before = *glyphs;
    float error[OSD_GLYPHS];
    for (unsigned code = 0; code < OSD_GLYPHS; code++) {
        error[code] = error_of_code(match, code);
    }
    for (const osd_scene_cell *cell = match->scene.cell; cell < match->scene.cell + OSD_CELLS;
         cell++) {
        if (cell->kind == OSD_SCENE_GLYPH && osd_ink_is_video(cell->rest) &&
            cell->outline != OSD_NO_OUTLINE) {
            const osd_shape shape = osd_shape_of(glyphs, cell->glyph);
            const osd_shape inner = osd_shape_inner(&shape);
            osd_shape_store(glyphs, cell->glyph, &inner);
        }
    }
    if (memcmp(glyphs->row, before.row, sizeof before.row) == 0) {
        return;
    }
    osd_match_predict(match);
    osd_match_solve(match, OSD_SOLVE_ON);
    for (unsigned code = 0; code < OSD_GLYPHS; code++) {
        if (error_of_code(match, code) > 1.25F * error[code]) {
            memcpy(glyphs->row[code], before.row[code], sizeof before.row[code]);
        }
    }
    osd_match_predict(match);
}

bool osd_match_try_without_corners(osd_match *match) {
    const osd_scene scene = match->scene;
    const osd_estimate estimate = match->estimate;
    const float before = osd_match_misfit(match);
    bool any = false;
    for (osd_scene_cell *cell = match->scene.cell; cell < match->scene.cell + OSD_CELLS; cell++) {
        any |= cell->outline == OSD_OUTLINE_OF_EIGHT;
        cell->outline = cell->outline == OSD_OUTLINE_OF_EIGHT ? OSD_OUTLINE_OF_FOUR : cell->outline;
    }
    if (!any) {
        return false;
    }
    osd_match_predict(match);
    osd_match_refine(match, 1);
    if (osd_match_misfit(match) < 0.95F * before) {
        osd_match_solve(match, OSD_SOLVE_HARD);
        osd_match_try_video_at_edges(match);
        osd_match_refine(match, 2);
        return true;
    }
    match->scene = scene;
    match->estimate = estimate;
    osd_match_update(match);
    return false;
}

void osd_match_choose_phase(osd_match *match, const osd_scenes *scenes) {
    osd_estimate best = match->estimate;
    float least = INFINITY;
    const osd_optics optics = match->estimate.optics;
    unsigned chosen = 0;
    for (unsigned phase = 0; phase < scenes->phases && scenes->phases > 1; phase++) {
        match->scene = scenes->phase[phase];
        match->estimate.optics = optics;
        osd_match_start_glyphs(match);
        /* Glyphs can explain more than blanks can, so each of their dots adds to the cost. */
        float cost = 0;
        unsigned inked = 0;
        unsigned blinking = 0;
        for (size_t i = 0; i < OSD_CELLS; i++) {
            const osd_scene_cell *cell = &match->scene.cell[i];
            const unsigned dots =
                cell->kind == OSD_SCENE_GLYPH ? osd_shape_dots(&match->sighting[i].shape) : 0;
            if (cell->blinks) {
                cost += match->cell_error[i] * (1 + (float)dots / 100);
                blinking += cell->kind == OSD_SCENE_GLYPH;
                inked += dots > 0;
            }
        }
        cost *= blinking > 3 * inked ? 4 : blinking > 0 ? 1.3F : 1;
        if (cost < least) {
            best = match->estimate;
            least = cost;
            chosen = phase;
        }
    }
    match->scene = scenes->phase[chosen];
    match->estimate = best;
    osd_match_update(match);
}
