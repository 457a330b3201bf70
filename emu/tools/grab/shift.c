/* Settles which whole dot the grid starts at. */
#include "emu/tools/grab/match.h"

#include <math.h>
#include <stdlib.h>

enum {
    MOST_SHIFT = 5
};

void osd_match_shift(osd_match *match, int right, int down) {
    osd_estimate *estimate = &match->estimate;
    estimate->grid = osd_grid_offset(estimate->grid, (float)right, (float)down);
    for (unsigned code = 0; code < OSD_GLYPHS && !match->font_is_known; code++) {
        const osd_shape shape = osd_shape_of(&estimate->glyphs, code);
        const osd_shape moved = osd_shape_moved(&shape, -right, -down);
        osd_shape_store(&estimate->glyphs, code, &moved);
    }
    const int by[] = {right, down};
    for (int axis = 0; axis < 2; axis++) {
        match->slack[axis] =
            (osd_slack){match->slack[axis].least - by[axis], match->slack[axis].most - by[axis]};
    }
    osd_match_update(match);
}

/* The squared difference over one part of the picture, whatever the shift. Unknown cells count as
 * empty, so nothing is gained by pushing ink into them. */
static float shifted_error(osd_match *match, int right, int down) {
    const osd_planes *planes = &match->planes;
    for (int at = 0; at < planes->width * planes->height; at++) {
        planes->use[at] = planes->use[at] == OSD_DOT_UNKNOWN ? OSD_DOT_KNOWN : planes->use[at];
    }
    osd_match_predict(match);
    const osd_scene *scene = &match->scene;
    const osd_extent text = osd_scene_extent(scene);
    const osd_box active = osd_active_box(&scene->chip);
    /* It keeps clear of blanking, into which ink could be pushed too. */
    const osd_place first = {(float)active.dot - (float)scene->dot + MOST_SHIFT,
                             (float)active.line - (float)scene->line + MOST_SHIFT};
    const int left = (int)fmaxf(text.middle.x - text.size.x / 2 - MOST_SHIFT, first.x);
    const int top = (int)fmaxf(text.middle.y - text.size.y / 2 - MOST_SHIFT, first.y);
    const int end_dot = (int)fminf(text.middle.x + text.size.x / 2 + MOST_SHIFT,
                                   first.x + (float)active.width - 2 * MOST_SHIFT);
    const int end_line = (int)fminf(text.middle.y + text.size.y / 2 + MOST_SHIFT,
                                    first.y + (float)active.height - 2 * MOST_SHIFT - 1);
    double sum = 0;
    for (int y = top; y < end_line; y++) {
        for (int x = left; x < end_dot; x++) {
            const float difference =
                planes->difference[osd_plane_index(planes, x - right, y - down)];
            sum += difference * difference;
        }
    }
    return (float)sum;
}

/* Filled and reversed cells, enlarged rows, an outline that the cell's edge cuts, and ink that
 * would fall into another cell all tell whole shifts apart. */
void osd_match_find_shift(osd_match *match, osd_grid_axis axis) {
    const osd_estimate start = match->estimate;
    float errors[2 * MOST_SHIFT + 1];
    float *error = &errors[MOST_SHIFT];
    osd_match_update(match);
    /* A stroke's length of wrong outline, or a fair part of the noise. */
    const float tolerance = match->noise * (150 + 6 * (float)match->scene.glyph_cells);
    bool mixed = false;
    for (const osd_scene_cell *cell = match->scene.cell; cell < match->scene.cell + OSD_CELLS;
         cell++) {
        mixed |=
            cell->kind == OSD_SCENE_GLYPH && (axis == OSD_ACROSS ? cell->wide : cell->high) > 1;
    }
    int best = 0;
    for (int way = 1; way >= -1; way -= 2) {
        bool rising = false;
        for (int by = way > 0 ? 0 : -1; abs(by) <= MOST_SHIFT; by += way) {
            if (rising) {
                error[by] = INFINITY;
                continue;
            }
            match->estimate = start;
            osd_match_shift(match, axis == OSD_ACROSS ? by : 0, axis == OSD_DOWN ? by : 0);
            if (mixed) {
                osd_match_solve(match, OSD_SOLVE_GUESS);
            }
            osd_match_solve(match, OSD_SOLVE_ON);
            error[by] =
                shifted_error(match, axis == OSD_ACROSS ? by : 0, axis == OSD_DOWN ? by : 0);
            best = error[by] < error[best] ? by : best;
            rising = !mixed && error[by] > error[best] + 4 * tolerance;
        }
    }
    osd_slack slack = {best, best};
    while (slack.least > -MOST_SHIFT && error[slack.least - 1] < error[best] + tolerance) {
        slack.least--;
    }
    while (slack.most < MOST_SHIFT && error[slack.most + 1] < error[best] + tolerance) {
        slack.most++;
    }
    const int by = (slack.least + slack.most) / 2;
    match->estimate = start;
    match->slack[axis] = slack;
    osd_match_shift(match, axis == OSD_ACROSS ? by : 0, axis == OSD_DOWN ? by : 0);
    if (by != 0) {
        osd_match_solve(match, OSD_SOLVE_GUESS);
        osd_match_solve(match, OSD_SOLVE_ON);
        osd_match_refine(match, 1);
    }
}
