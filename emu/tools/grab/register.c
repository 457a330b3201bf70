/* Takes a rough grid to the exact dot. */
#include "emu/tools/grab/match.h"

#include <math.h>

enum {
    THIN_CELLS = 80,
    PHASES = 4,
    CORRECTIONS = 2,
    SLOPE_STEPS = 16 /* either way, each an eighth of a dot at the ends of the text */
};

#define TURN 6.2831853F
#define HOPELESS_MISFIT 0.5F

/* Where a cell's dots lie against the grid: the angle is the offset, a turn to a dot, and the
 * length is how clearly they do. */
typedef struct phasor {
    float real, imaginary;
} phasor;

/* A move of the grid, and how well the cells agree on it. */
typedef struct correction {
    osd_grid_move move;
    float strength;
} correction;

void osd_match_refine(osd_match *match, unsigned rounds) {
    for (unsigned i = 0; i < rounds; i++) {
        osd_match_adjust(match);
        osd_match_solve(match, OSD_SOLVE_ON);
    }
}

void osd_match_start_glyphs(osd_match *match) {
    if (!match->font_is_known) {
        memset(match->estimate.glyphs.row, 0, sizeof match->estimate.glyphs.row);
    }
    osd_match_update(match);
    osd_match_solve(match, OSD_SOLVE_GUESS);
    osd_match_solve(match, OSD_SOLVE_ON);
}

/* Lines stay sharp in video, so samples differ most when they lie in the middle of lines. */
static float sharpness_down(const osd_match *match, const osd_scene_cell *cell) {
    const osd_planes *planes = &match->planes;
    const osd_cell_ends ends = osd_ends_of(&match->scene, cell);
    float sum = 0;
    for (int y = cell->y; y < ends.line; y++) {
        for (int x = cell->x; x < ends.dot; x++) {
            const float *at = &planes->sample[osd_plane_index(planes, x, y)];
            const float step = at[planes->width] - at[0];
            sum += step * step * fabsf(step);
        }
    }
    return sum;
}

/* Along a line too little detail is left for that, so the test is how well any glyph can fit. */
static float fit_alone(const osd_match *match, size_t index) {
    osd_sighting copy = match->sighting[index];
    osd_sighting *one = &copy;
    copy.weight = 1 / match->noise;
    const osd_shape guess = osd_dots_guess((osd_sightings){&one, 1});
    osd_dots_solve((osd_sightings){&one, 1}, &guess);
    return -copy.error;
}

static void measure_phases(osd_match *match, osd_grid_axis axis, phasor *phasors) {
    const osd_grab_grid grid = match->estimate.grid;
    memset(phasors, 0, OSD_CELLS * sizeof *phasors);
    for (int phase = 0; phase < PHASES; phase++) {
        const float offset = ((float)phase - 1.5F) / PHASES;
        match->estimate.grid = osd_grid_shifted(grid, axis, offset);
        osd_match_sample(match);
        if (axis == OSD_ACROSS) {
            osd_match_predict(match);
        }
        for (size_t i = 0; i < OSD_CELLS; i++) {
            const osd_scene_cell *cell = &match->scene.cell[i];
            if (cell->kind == OSD_SCENE_GLYPH) {
                const float merit =
                    axis == OSD_ACROSS ? fit_alone(match, i) : sharpness_down(match, cell);
                phasors[i].real += merit * cosf(TURN * offset);
                phasors[i].imaginary += merit * sinf(TURN * offset);
            }
        }
    }
    for (phasor *each = phasors; each < phasors + OSD_CELLS; each++) {
        const float root = sqrtf(hypotf(each->real, each->imaginary)) + 1e-3F;
        *each = (phasor){each->real / root, each->imaginary / root}; /* so no one cell decides */
    }
    match->estimate.grid = grid;
}

static correction try_correction(const osd_scene *scene, const phasor *phasors, osd_grid_move move,
                                 osd_place pivot) {
    phasor sum = {0, 0};
    for (size_t i = 0; i < OSD_CELLS; i++) {
        if (scene->cell[i].kind == OSD_SCENE_GLYPH) {
            const osd_place middle = osd_cell_middle(&scene->cell[i]);
            const float angle =
                TURN * ((middle.x - pivot.x) * move.per_dot + (middle.y - pivot.y) * move.per_line);
            sum.real += phasors[i].real * cosf(angle) + phasors[i].imaginary * sinf(angle);
            sum.imaginary += phasors[i].imaginary * cosf(angle) - phasors[i].real * sinf(angle);
        }
    }
    move.shift = atan2f(sum.imaginary, sum.real) / TURN;
    return (correction){move, hypotf(sum.real, sum.imaginary)};
}

/* The moves that best put every cell's dots on the grid, each well apart from those before it. */
static void find_corrections(osd_match *match, osd_grid_axis axis, correction best[CORRECTIONS]) {
    enum {
        SIDE = 2 * SLOPE_STEPS + 1
    };
    phasor phasors[OSD_CELLS];
    measure_phases(match, axis, phasors);
    const osd_extent extent = osd_scene_extent(&match->scene);
    const osd_place step = {0.25F / fmaxf(extent.size.x, axis == OSD_ACROSS ? 60 : 200),
                            0.25F / fmaxf(extent.size.y, axis == OSD_ACROSS ? 150 : 50)};
    correction all[SIDE * SIDE];
    for (int i = 0; i < SIDE * SIDE; i++) {
        const int x = i % SIDE - SLOPE_STEPS;
        const int y = i / SIDE - SLOPE_STEPS;
        const osd_grid_move move = {0, (float)x * step.x, (float)y * step.y};
        all[i] = try_correction(&match->scene, phasors, move, extent.middle);
        all[i].strength /= 1 + (float)(x * x + y * y) / (2 * SLOPE_STEPS * SLOPE_STEPS);
    }
    for (int found = 0; found < CORRECTIONS; found++) {
        int top = 0;
        for (int i = 1; i < SIDE * SIDE; i++) {
            top = all[i].strength > all[top].strength ? i : top;
        }
        best[found] = all[top];
        for (int i = 0; i < SIDE * SIDE; i++) {
            const osd_grid_move *move = &all[i].move;
            const float apart =
                fabsf(move->per_dot - best[found].move.per_dot) * (extent.size.x - 11) +
                fabsf(move->per_line - best[found].move.per_line) * (extent.size.y - 17);
            all[i].strength = apart < 0.8F ? 0 : all[i].strength;
        }
    }
}

/* The best of the grids that have been tried. */
typedef struct best_fit {
    osd_estimate best;
    float misfit;
    float slant_cost;
} best_fit;

/* The geometric mean of the cells' errors over their plain mean. It keeps a few cells that fit
 * badly, such as an enlarged row that is still a dot off, from outweighing the rest. */
static float evenness(const osd_match *match) {
    float logarithms = 0;
    float sum = 0;
    float count = 0;
    for (size_t i = 0; i < OSD_CELLS; i++) {
        if (match->scene.cell[i].kind == OSD_SCENE_GLYPH && match->cell_error[i] > 0 &&
            osd_shape_dots(&match->sighting[i].shape) > 0) {
            logarithms += logf(match->cell_error[i]);
            sum += match->cell_error[i];
            count += 1;
        }
    }
    return count > 0 ? expf(logarithms / count) * count / sum : 1;
}

/* A slant can hide a grid that is half a dot off, and finer lines can follow any picture better, so
 * both count against a fit. Most grabs hold a whole field. */
static float weighted_misfit(const osd_match *match, const best_fit *self) {
    const osd_grab_grid *grid = &match->estimate.grid;
    const float slant = osd_grid_slant(grid);
    const float misfit =
        osd_match_misfit(match) * evenness(match) * (1 + self->slant_cost * fminf(slant, 0.02F));
    if (osd_scene_extent(&match->scene).size.y > OSD_CELL_HEIGHT) {
        return misfit;
    }
    const float lines = (float)match->grab->height / grid->line;
    const bool is_field = fabsf(lines / 240 - 1) < 0.025F || fabsf(lines / 288 - 1) < 0.025F;
    return misfit * lines / 240 * (is_field ? 0.85F : fmaxf(lines / 300, 1));
}

static void try_grid(osd_match *match, best_fit *self, osd_grab_grid grid,
                     const osd_optics *optics) {
    match->estimate.grid = grid;
    match->estimate.optics = *optics;
    osd_match_start_glyphs(match);
    osd_match_refine(match, 1);
    if (weighted_misfit(match, self) < 1.6F * self->misfit) {
        osd_match_refine(match, 2);
    }
    const float misfit = weighted_misfit(match, self);
    if (misfit < self->misfit) {
        self->best = match->estimate;
        self->misfit = misfit;
    }
}

/* Puts the grid on the dots along one axis. It may still be whole dots off. */
static void align_axis(osd_match *match, osd_grid_axis axis, best_fit *self) {
    const osd_place pivot = osd_scene_extent(&match->scene).middle;
    const osd_grab_grid grid = match->estimate.grid;
    const osd_optics optics = match->estimate.optics;
    correction corrections[CORRECTIONS];
    find_corrections(match, axis, corrections);
    for (int i = 0; i < CORRECTIONS && corrections[i].strength > 0.7F * corrections[0].strength;
         i++) {
        const osd_grab_grid moved = osd_grid_moved(grid, axis, corrections[i].move, pivot);
        try_grid(match, self, moved, &optics);
    }
    match->estimate = self->best;
}

/* With the wrong blur and levels, the places between the dots can seem to fit. A font of thin
 * strokes, which never reaches its white, passes so for a dim one of wide strokes. */
static void try_halves(osd_match *match, best_fit *self) {
    static const struct {
        float across, down, brighter;
    } tries[] = {{0.5F, 0, 0},    {-0.5F, 0, 0},   {0, 0.5F, 0},      {0, 0, 0.4F},
                 {0.5F, 0, 0.4F}, {0, 0.5F, 0.4F}, {0.5F, 0.5F, 0.4F}};
    const osd_estimate start = self->best;
    for (size_t i = 0; i < OSD_COUNT(tries); i++) {
        osd_optics optics = start.optics;
        float *white = &optics.level[OSD_INK_CHARACTER];
        for (int level = 0; level < 2; level++) {
            white[level] += tries[i].brighter * (white[level] - optics.level[OSD_INK_FRAME]);
        }
        const osd_grab_grid grid = osd_grid_shifted(start.grid, OSD_ACROSS, tries[i].across);
        if (tries[i].brighter == 0 || white[0] < 280) {
            try_grid(match, self, osd_grid_shifted(grid, OSD_DOWN, tries[i].down), &optics);
        }
    }
    match->estimate = self->best;
}

/* One row of text has no pitch to measure, so only its lines show how high it is. */
static void try_heights(osd_match *match, best_fit *self) {
    const osd_estimate start = match->estimate;
    const osd_place pivot = osd_scene_extent(&match->scene).middle;
    const float whole = (float)match->grab->height / start.grid.line;
    for (int step = -3; step <= 9; step++) {
        /* The last two are those of a picture that holds a whole field. */
        const float scale = step <= 7 ? expf(0.06F * (float)step) : whole / (step == 8 ? 240 : 288);
        const osd_grid_move move = {.per_line = scale - 1};
        for (int half = 0; half < 2 && scale > 0.5F && scale < 2.2F; half++) {
            const osd_grab_grid grid = osd_grid_moved(start.grid, OSD_DOWN, move, pivot);
            try_grid(match, self, osd_grid_shifted(grid, OSD_DOWN, (float)half / 2), &start.optics);
        }
    }
    match->estimate = self->best;
}

/* Takes the grid to whole dots, on all the cells that do not blink. */
static void find_shifts(osd_match *match, const osd_scene *whole) {
    osd_scene_thin(&match->scene, whole, OSD_CELLS);
    osd_match_start_glyphs(match);
    osd_match_find_shift(match, OSD_DOWN);
    osd_match_find_shift(match, OSD_ACROSS);
}

static bool fit_grid(osd_match *match, const osd_scene *whole) {
    osd_scene_thin(&match->scene, whole, THIN_CELLS);
    osd_match_sample(match);
    osd_match_guess_optics(match);
    best_fit self = {.best = match->estimate, .misfit = INFINITY, .slant_cost = 30};
    align_axis(match, OSD_DOWN, &self);
    if (osd_match_misfit(match) > HOPELESS_MISFIT && self.misfit > HOPELESS_MISFIT) {
        return false;
    }
    align_axis(match, OSD_ACROSS, &self);
    if (osd_scene_extent(&match->scene).size.y <= OSD_CELL_HEIGHT) {
        try_heights(match, &self);
    }
    find_shifts(match, whole);
    const osd_estimate shifted = match->estimate;

    /* Until now cells may have cut their glyphs, which hides how well a grid fits. */
    osd_scene_thin(&match->scene, whole, THIN_CELLS);
    osd_match_update(match);
    osd_match_refine(match, 1);
    self = (best_fit){.best = match->estimate, .slant_cost = 10};
    self.misfit = weighted_misfit(match, &self);
    const float before = self.misfit;
    if (before > 0.8F * HOPELESS_MISFIT) {
        return false;
    }
    align_axis(match, OSD_ACROSS, &self);
    try_halves(match, &self);
    if (self.misfit < 0.95F * before) {
        find_shifts(match, whole);
    } else {
        match->estimate = shifted;
    }
    return true;
}

bool osd_match_fit(osd_match *match, const osd_grab_grid *rough) {
    const osd_scene whole = match->scene;
    match->estimate.grid = *rough;
    const bool hopeful = fit_grid(match, &whole);
    match->scene = whole;
    osd_match_update(match);
    osd_match_solve(match, hopeful ? OSD_SOLVE_HARD : OSD_SOLVE_GUESS);
    if (hopeful) {
        osd_match_refine(match, 1);
        if (!match->font_is_known) {
            osd_match_try_video_at_edges(match);
        }
        osd_match_refine(match, 1);
    }
    return hopeful;
}
