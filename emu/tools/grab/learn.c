#include "emu/tools/grab/learn.h"

#include "emu/base/array.h"

#include <math.h>
#include <stdlib.h>

enum {
    MOST_SHIFT = 8,
    NATIVE_WIDTH = 720
};

typedef struct shift {
    int by[2];      /* of the grid, by osd_grid_axis */
    unsigned alike; /* glyphs that are then nearly those of the other font */
    unsigned common;
} shift;

static bool is_shown(const osd_match *match, unsigned code) {
    for (const osd_scene_cell *cell = match->scene.cell; cell < match->scene.cell + OSD_CELLS;
         cell++) {
        if (osd_cell_shows(cell, code)) {
            return true;
        }
    }
    return false;
}

static shift best_shift(const osd_glyphs *glyphs, const osd_glyphs *other) {
    shift best = {0};
    float best_score = 0;
    for (int down = -MOST_SHIFT; down <= MOST_SHIFT; down++) {
        for (int right = -MOST_SHIFT; right <= MOST_SHIFT; right++) {
            shift tried = {{right, down}, 0, 0};
            float score = 0;
            for (unsigned code = 0; code < OSD_GLYPHS; code++) {
                if (osd_glyph_is_empty(glyphs, code) || osd_glyph_is_empty(other, code)) {
                    continue;
                }
                const osd_shape shape = osd_shape_of(glyphs, code);
                const osd_shape wanted = osd_shape_of(other, code);
                const unsigned dots = osd_shape_dots(&shape);
                const osd_shape moved = osd_shape_moved(&shape, -right, -down);
                const unsigned wrong = osd_shapes_differ(&moved, &wanted);
                tried.common++;
                tried.alike += wrong * 8 <= dots;
                score += 1 / (1 + 8 * (float)wrong / (float)dots);
            }
            if (score > best_score) {
                best = tried;
                best_score = score;
            }
        }
    }
    return best;
}

static void shift_and_solve(osd_match *match, const int by[2]) {
    if (by[OSD_ACROSS] != 0 || by[OSD_DOWN] != 0) {
        osd_match_shift(match, by[OSD_ACROSS], by[OSD_DOWN]);
        osd_match_solve(match, OSD_SOLVE_ON);
    }
}

/* Fonts share a dash or a full stop by chance, so a few glyphs prove nothing. */
static bool is_convincing(const shift *found) {
    return found->alike * 2 > found->common ||
           (found->alike >= 5 && found->alike * 4 > found->common);
}

bool osd_match_align(osd_match *match, const osd_glyphs *font) {
    const shift found = best_shift(&match->estimate.glyphs, font);
    if (is_convincing(&found)) {
        shift_and_solve(match, found.by);
    }
    return is_convincing(&found);
}

/* With no code in common, two grabs of one size are taken to come from one grabber. */
static bool align_by_place(osd_match *match, const osd_match *other) {
    const osd_grab_grid *grid = &match->estimate.grid;
    const osd_place wanted =
        osd_grid_place(&other->estimate.grid, (float)match->scene.dot - (float)other->scene.dot,
                       (float)match->scene.line - (float)other->scene.line);
    const float apart[] = {(wanted.x - grid->x) / grid->dot, (wanted.y - grid->y) / grid->line};
    int by[2];
    bool near =
        match->grab->width == other->grab->width && match->grab->height == other->grab->height;
    for (int axis = 0; axis < 2; axis++) {
        by[axis] = (int)lroundf(apart[axis]);
        near &= fabsf(apart[axis] - (float)by[axis]) < 0.3F &&
                by[axis] >= match->slack[axis].least && by[axis] <= match->slack[axis].most;
    }
    if (near) {
        shift_and_solve(match, by);
    }
    return near;
}

/* The shifts that suit both, or else those of the one that is surer. */
static osd_slack common_slack(osd_slack a, osd_slack b) {
    const osd_slack both = {a.least > b.least ? a.least : b.least,
                            a.most < b.most ? a.most : b.most};
    return both.least <= both.most ? both : b.most - b.least < a.most - a.least ? b : a;
}

static void join(osd_learnt_font *font, osd_matches all) {
    for (size_t i = 0; i < all.count; i++) {
        osd_match *match = all.each[i];
        if (i > 0 && !osd_match_align(match, &font->glyphs)) {
            align_by_place(match, all.each[0]);
        }
        for (int axis = 0; axis < 2; axis++) {
            font->slack[axis] =
                i == 0 ? match->slack[axis] : common_slack(font->slack[axis], match->slack[axis]);
        }
        for (unsigned code = 0; code < OSD_GLYPHS; code++) {
            const osd_shape shape = osd_shape_of(&match->estimate.glyphs, code);
            if (is_shown(match, code)) {
                osd_shape_store(&font->glyphs, code, &shape);
            }
        }
    }
}

/* How far the middle of the box round nearly all glyphs is from the cell's, in dots or lines. */
static float off_centre(const osd_glyphs *glyphs, osd_grid_axis axis) {
    const int side = axis == OSD_ACROSS ? OSD_CELL_WIDTH : OSD_CELL_HEIGHT;
    float starts[OSD_GLYPHS];
    float ends[OSD_GLYPHS];
    size_t count = 0;
    for (unsigned code = 0; code < OSD_GLYPHS; code++) {
        const osd_shape shape = osd_shape_of(glyphs, code);
        int start = side;
        int end = 0;
        for (int y = 0; y < OSD_CELL_HEIGHT; y++) {
            for (int x = 0; x < OSD_CELL_WIDTH; x++) {
                const int at = axis == OSD_ACROSS ? x : y;
                if (osd_shape_has(&shape, x, y)) {
                    start = at < start ? at : start;
                    end = at >= end ? at + 1 : end;
                }
            }
        }
        if (end > 0) {
            starts[count] = (float)start;
            ends[count++] = (float)end;
        }
    }
    return count == 0 ? 0
                      : (osd_quantile(starts, count, 0.05F) + osd_quantile(ends, count, 0.95F) -
                         (float)side) /
                            2;
}

/* The shift to the model's own grid, and whether that is a whole one, at the model's scale. */
static bool shift_to_model(const osd_match *match, const osd_slack slack[2], int by[2]) {
    const osd_grab_grid *grid = &match->estimate.grid;
    const osd_grab_grid nominal = osd_nominal_grid(&match->scene, match->grab);
    const osd_place middle = osd_scene_extent(&match->scene).middle;
    const osd_place is = osd_grid_place(grid, middle.x, middle.y);
    const osd_place wanted = osd_grid_place(&nominal, middle.x, middle.y);
    const float apart[] = {(wanted.x - is.x) / grid->dot, (wanted.y - is.y) / grid->line};
    bool agrees =
        fabsf(grid->dot / nominal.dot - 1) < 0.003F && fabsf(grid->line / nominal.line - 1) < 0.01F;
    for (int axis = 0; axis < 2; axis++) {
        by[axis] = (int)lroundf(fminf(fmaxf(apart[axis], -100), 100));
        agrees &= fabsf(apart[axis] - (float)by[axis]) < 0.2F && by[axis] >= slack[axis].least &&
                  by[axis] <= slack[axis].most;
    }
    return agrees;
}

static void place(osd_learnt_font *font, osd_matches all, const osd_glyphs *known) {
    const shift to_font = known != NULL ? best_shift(&font->glyphs, known) : (shift){0};
    int to_model[2];
    bool as_modelled = shift_to_model(all.each[0], font->slack, to_model);
    const float middle[] = {off_centre(&font->glyphs, OSD_ACROSS),
                            off_centre(&font->glyphs, OSD_DOWN)};
    /* A grab that has been scaled may well have been shifted too, so it only settles a tie. */
    for (int axis = 0; axis < 2 && all.each[0]->grab->width != NATIVE_WIDTH; axis++) {
        as_modelled &= fabsf((float)to_model[axis] - middle[axis]) < 0.6F;
    }
    int by[2];
    for (int axis = 0; axis < 2; axis++) {
        osd_slack *slack = &font->slack[axis];
        const int centred = (int)floorf(middle[axis] + 0.5F);
        by[axis] = centred < slack->least  ? slack->least
                   : centred > slack->most ? slack->most
                                           : centred;
        font->placing[axis] = OSD_PLACED_IN_MIDDLE;
        if (to_font.alike >= 3 && is_convincing(&to_font) && to_font.by[axis] >= slack->least &&
            to_font.by[axis] <= slack->most) {
            by[axis] = to_font.by[axis];
            font->placing[axis] = OSD_PLACED_BY_FONT;
        } else if (as_modelled) {
            by[axis] = to_model[axis];
            font->placing[axis] = OSD_PLACED_BY_MODEL;
        }
        font->placing[axis] =
            slack->least == slack->most ? OSD_PLACED_BY_GRAB : font->placing[axis];
        *slack = (osd_slack){slack->least - by[axis], slack->most - by[axis]};
    }
    for (size_t i = 0; i < all.count; i++) {
        shift_and_solve(all.each[i], by);
    }
}

/* Leaves out cells that show something else, unless that is all of them. */
static osd_sightings gather(osd_sighting **room, osd_matches all, const osd_verdict *verdicts,
                            unsigned code, unsigned *differing) {
    osd_sightings found = {room, 0};
    *differing = 0;
    for (int contrary = 0; contrary < 2 && found.count == 0; contrary++) {
        for (size_t i = 0; i < all.count; i++) {
            for (size_t at = 0; at < OSD_CELLS; at++) {
                const osd_scene_cell *cell = &all.each[i]->scene.cell[at];
                osd_sighting *sighting = &all.each[i]->sighting[at];
                if (!osd_cell_shows(cell, code) || verdicts[i].cell[at] == OSD_VERDICT_UNSEEN) {
                    continue;
                }
                *differing += !contrary && verdicts[i].cell[at] != OSD_VERDICT_AGREES;
                if (osd_verdict_is_contrary(verdicts[i].cell[at]) == contrary) {
                    room[found.count++] = sighting;
                }
            }
        }
    }
    return found;
}

static osd_glyph_doubt find_doubt(osd_sightings found, unsigned differing, osd_shape *dots) {
    *dots = osd_dots_in_doubt(found);
    const osd_shape seen = osd_dots_seen(found);
    return differing > 0 && differing * 3 >= found.count              ? OSD_GLYPH_DOUBT_DISAGREE
           : osd_shape_dots(&seen) < OSD_CELL_WIDTH * OSD_CELL_HEIGHT ? OSD_GLYPH_DOUBT_CUT
           : osd_shape_dots(dots) > 0                                 ? OSD_GLYPH_DOUBT_FAINT
                                                                      : OSD_GLYPH_DOUBT_NONE;
}

static void solve_together(osd_learnt_font *font, osd_matches all, osd_verdict *verdicts,
                           osd_sighting **room) {
    for (unsigned code = 0; code < OSD_GLYPHS; code++) {
        unsigned differing;
        const osd_sightings found = gather(room, all, verdicts, code, &differing);
        osd_shape shape = {0};
        font->cells[code] = (unsigned)found.count;
        if (found.count > 0) {
            shape = found.each[0]->shape;
            shape = osd_dots_solve_hard(found, &shape);
            font->doubt[code] = (uint8_t)find_doubt(found, differing, &font->doubtful_dots[code]);
        }
        osd_shape_store(&font->glyphs, code, &shape);
    }
    for (size_t i = 0; i < all.count; i++) {
        all.each[i]->estimate.glyphs = font->glyphs;
        for (unsigned code = 0; code < OSD_GLYPHS; code++) {
            for (size_t other = 0; other < all.count; other++) {
                all.each[i]->shown_elsewhere[code] |= other != i && is_shown(all.each[other], code);
            }
        }
        osd_match_predict(all.each[i]);
        osd_match_judge(all.each[i], &verdicts[i]);
    }
}

bool osd_learn_font(osd_learnt_font *font, osd_matches all, osd_verdict *verdicts,
                    const osd_glyphs *known, osd_error *error) {
    osd_sighting **room = osd_allocate(all.count * OSD_CELLS * sizeof(osd_sighting *), error);
    if (room == NULL) {
        return false;
    }
    *font = (osd_learnt_font){.glyphs.count = OSD_GLYPHS};
    for (size_t i = 0; i < all.count; i++) {
        font->without_corners |= osd_match_try_without_corners(all.each[i]);
    }
    join(font, all);
    place(font, all, known);
    for (size_t i = 0; i < all.count; i++) {
        osd_match_judge(all.each[i], &verdicts[i]);
    }
    /* The second time, each cell has been held against the glyphs of all the grabs. */
    solve_together(font, all, verdicts, room);
    solve_together(font, all, verdicts, room);
    free(room);
    return true;
}

void osd_learnt_font_merge(const osd_learnt_font *font, osd_glyphs *glyphs) {
    for (unsigned code = 0; code < OSD_GLYPHS; code++) {
        unsigned sure_changes = 0;
        for (int y = 0; y < OSD_CELL_HEIGHT; y++) {
            sure_changes |= (unsigned)(font->glyphs.row[code][y] ^ glyphs->row[code][y]) &
                            ~(unsigned)font->doubtful_dots[code].row[y];
        }
        if (font->cells[code] > 0 && sure_changes != 0) {
            memcpy(glyphs->row[code], font->glyphs.row[code], sizeof glyphs->row[code]);
            glyphs->count = code >= OSD_HALF_GLYPHS ? OSD_GLYPHS : glyphs->count;
        }
    }
}
