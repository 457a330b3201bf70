/* Lifts the glyphs from the grabs of a probe's font screens. */
#include "emu/tools/grab/probe_read.h"

#include <stdlib.h>

enum {
    MOST_ROUNDS = 10
};

#define MOST_MISFIT 0.15F
#define MUCH_WORSE 1.4F /* than the best screen's misfit */

typedef struct font_reader {
    osd_probe_result *result;
    osd_scenes scenes;
    osd_match *match[OSD_PROBE_MOST_SCREENS]; /* each screen's best so far, or NULL */
    osd_match *best;
} font_reader;

/* The cells touch the background only at their edges, which is too little to fit its level by. */
static void measure_background(osd_match *match) {
    const uint8_t ink = match->planes.ink[osd_plane_index(&match->planes, OSD_CELL_WIDTH, -1)];
    match->estimate.optics.level[ink] = osd_probe_background(match->grab, &match->estimate.grid);
}

/* Two neighbours that are solved at once can both claim a dot between them, or both give it up.
 * So odd and even codes take turns, as do odd and even rows. */
static void solve_in_turns(osd_match *match, osd_shape (*solve)(osd_sightings, const osd_shape *)) {
    for (unsigned turn = 0; turn < 4; turn++) {
        for (unsigned code = 0; code < OSD_GLYPHS; code++) {
            osd_sighting *each[OSD_CELLS];
            const osd_sightings all = osd_match_sightings(match, code, each);
            if (all.count > 0 && code % 2 + code / OSD_PROBE_ROW_CODES % 2 * 2 == turn) {
                const osd_shape start = each[0]->shape;
                const osd_shape shape = solve(all, &start);
                osd_shape_store(&match->estimate.glyphs, code, &shape);
            }
        }
        osd_match_predict(match);
    }
}

/* `optics` may be NULL. */
static void fit(osd_match *match, const osd_probe_plan *plan, const osd_optics *optics) {
    for (size_t i = 0; i < OSD_CELLS; i++) {
        osd_scene_cell *cell = &match->scene.cell[i];
        if (i / OSD_COLUMNS > plan->last_row ||
            !osd_probe_sees(match->grab, &match->estimate.grid, cell->x + OSD_CELL_WIDTH + 2,
                            cell->y + OSD_CELL_HEIGHT)) {
            cell->kind = OSD_SCENE_UNKNOWN;
        }
    }
    osd_match_sample(match);
    osd_match_guess_optics(match);
    osd_match_predict(match);
    match->estimate.optics = optics != NULL ? *optics : match->estimate.optics;
    measure_background(match);
    osd_match_start_glyphs(match);
    float misfit = 2;
    for (int round = 0; round < MOST_ROUNDS && osd_match_misfit(match) < 0.98F * misfit; round++) {
        misfit = osd_match_misfit(match);
        osd_match_refine(match, 1);
        measure_background(match);
    }
    solve_in_turns(match, osd_dots_solve_hard);
    osd_match_adjust(match);
    solve_in_turns(match, osd_dots_solve);
    measure_background(match);
}

static float misfit_of(const osd_match *match) {
    return match != NULL ? osd_match_misfit(match) : MOST_MISFIT;
}

static bool try_grid(font_reader *self, unsigned index, osd_grab_grid grid,
                     const osd_optics *optics, osd_error *error) {
    const osd_probe_result *result = self->result;
    osd_match *match =
        osd_go_on(NULL, error) && osd_probe_play(&self->scenes, result, &result->plan.screen[index],
                                                 &(osd_board){0}, error)
            ? osd_match_open(&result->shot[index].grab, &self->scenes.phase[0], error)
            : NULL;
    if (match == NULL) {
        return false;
    }
    match->estimate.grid = grid;
    fit(match, &result->plan, optics);
    if (misfit_of(match) < misfit_of(self->match[index])) {
        osd_match *worse = self->match[index];
        self->best = misfit_of(match) < misfit_of(self->best) ? match : self->best;
        self->match[index] = match;
        match = worse;
    }
    free(match);
    return true;
}

/* A fit can settle half a dot off. The best screen's grid and blur then lead it right. */
static bool try_like_best(font_reader *self, unsigned index, osd_error *error) {
    const osd_probe_shot *shot = &self->result->shot[index];
    const osd_match *best = self->best;
    osd_grab_grid grid;
    return best == NULL || misfit_of(self->match[index]) < MUCH_WORSE * misfit_of(best) ||
           !osd_grid_like(&grid, &shot->grab, &shot->marks, best->grab, &best->estimate.grid) ||
           try_grid(self, index, grid, &best->estimate.optics, error);
}

/* Of a glyph that several screens show, one that is sure is kept. */
static void keep_glyphs(osd_probe_result *result, osd_match *match) {
    for (unsigned code = 0; code < OSD_GLYPHS; code++) {
        osd_sighting *each[OSD_CELLS];
        const osd_sightings all = osd_match_sightings(match, code, each);
        if (all.count > 0 && (!result->learnt[code] || result->unsure[code])) {
            const osd_shape doubt = osd_dots_in_doubt(all);
            osd_shape_store(&result->glyphs, code, &each[0]->shape);
            result->learnt[code] = true;
            result->unsure[code] = osd_shape_dots(&doubt) > 0;
        }
    }
}

static bool is_font_shot(const osd_probe_result *result, unsigned index) {
    return result->plan.screen[index].kind == OSD_PROBE_FONT &&
           result->shot[index].state == OSD_SHOT_READ;
}

bool osd_probe_read_font(osd_probe_result *result, osd_error *error) {
    font_reader *self = osd_allocate(sizeof *self, error);
    if (self == NULL) {
        return false;
    }
    self->result = result;
    bool ok = true;
    for (unsigned i = 0; ok && i < result->plan.count; i++) {
        const osd_probe_shot *shot = &result->shot[i];
        osd_grab_grid grid;
        ok = !is_font_shot(result, i) ||
             !osd_grid_of_font_screen(&grid, &shot->grab, &shot->marks, &result->plan) ||
             try_grid(self, i, grid, NULL, error);
    }
    for (unsigned i = 0; ok && i < result->plan.count; i++) {
        ok = !is_font_shot(result, i) || try_like_best(self, i, error);
    }
    result->reference = self->best;
    for (unsigned i = 0; i < result->plan.count; i++) {
        if (self->match[i] != NULL) {
            keep_glyphs(result, self->match[i]);
        } else if (is_font_shot(result, i)) {
            osd_shot_give_up(&result->shot[i], "no font explains it; check the chip's name, and "
                                               "grab the whole picture again");
        }
        if (self->match[i] != self->best) {
            free(self->match[i]);
        }
    }
    free(self);
    return ok;
}
