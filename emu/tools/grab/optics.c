/* Fits the levels, the blur and the grid to a grab, for glyphs that are given. */
#include "emu/tools/grab/match.h"

#include <math.h>

enum {
    MAX_INKS = 10,
    /* The unknowns. Each axis of the grid has the three members of osd_grid_move. */
    FIRST_MOVE = 0,
    FIRST_BLUR_ACROSS = FIRST_MOVE + 6,
    FIRST_BLUR_DOWN = FIRST_BLUR_ACROSS + OSD_BLUR_DOTS,
    FIRST_LEVEL = FIRST_BLUR_DOWN + OSD_BLUR_LINES,
    UNKNOWNS = 24 /* with room for MAX_INKS levels */
};

#define SPAN 100.0F /* of dots or lines, by which a move's slopes are reckoned */

typedef struct equations {
    double matrix[UNKNOWNS][UNKNOWNS + 1];
    uint8_t slot[OSD_PLAIN_INKS]; /* of each ink's level among the unknowns, or 0 */
    unsigned inks;
    osd_place pivot;
} equations;

static float nominal_level(const osd_chip *chip, unsigned ink) {
    const uint32_t rgb = osd_ink_rgb(chip, (uint8_t)ink);
    return 0.299F * (float)(rgb >> 16) + 0.587F * (float)(rgb >> 8 & 255) +
           0.114F * (float)(rgb & 255);
}

void osd_match_guess_optics(osd_match *match) {
    const osd_scene *scene = &match->scene;
    float brightest[OSD_CELLS];
    float darkest[OSD_CELLS];
    size_t count = 0;
    float white = 0;
    float black = 255;
    for (const osd_scene_cell *cell = scene->cell; cell < scene->cell + OSD_CELLS; cell++) {
        if (cell->kind != OSD_SCENE_GLYPH) {
            continue;
        }
        const osd_cell_ends ends = osd_ends_of(scene, cell);
        brightest[count] = 0;
        darkest[count] = 255;
        for (int y = cell->y; y < ends.line; y++) {
            for (int x = cell->x; x < ends.dot; x++) {
                const float value = match->planes.sample[osd_plane_index(&match->planes, x, y)];
                brightest[count] = value > brightest[count] ? value : brightest[count];
                darkest[count] = value < darkest[count] ? value : darkest[count];
            }
        }
        count++;
        const uint8_t inks[] = {cell->stroke, cell->edge, cell->rest};
        for (size_t i = 0; i < sizeof inks; i++) {
            if (!osd_ink_is_video(inks[i])) {
                white = fmaxf(white, nominal_level(&scene->chip, inks[i]));
                black = fminf(black, nominal_level(&scene->chip, inks[i]));
            }
        }
    }
    const float high = osd_quantile(brightest, count, 0.8F);
    const float low = osd_quantile(darkest, count, 0.3F);
    const float gain = white - black > 60 ? (high - low) / (white - black) : high / fmaxf(white, 1);
    osd_optics *optics = &match->estimate.optics;
    *optics = (osd_optics){.blur = {{0.6F, 0.2F}, {0.8F, 0.1F}}};
    for (unsigned ink = OSD_INK_GREY; ink < OSD_INK_CHARACTER + 2; ink++) {
        const bool exists = ink < OSD_INK_GREY + 6 ||
                            (ink >= OSD_INK_COLOUR && ink < OSD_INK_FRAME + 2) ||
                            ink >= OSD_INK_CHARACTER;
        optics->level[ink] = exists ? high + gain * (nominal_level(&scene->chip, ink) - white) : 0;
    }
}

bool osd_match_confuses_inks(const osd_match *match) {
    const osd_scene *scene = &match->scene;
    const float *level = match->estimate.optics.level;
    bool used[OSD_PLAIN_INKS] = {0};
    for (const osd_scene_cell *cell = scene->cell; cell < scene->cell + OSD_CELLS; cell++) {
        used[cell->rest] |= cell->kind != OSD_SCENE_UNKNOWN;
        used[cell->stroke] |= cell->kind == OSD_SCENE_GLYPH;
        used[cell->edge] |= cell->kind == OSD_SCENE_GLYPH;
    }
    for (unsigned a = OSD_INK_FRAME; a < OSD_PLAIN_INKS; a++) {
        for (unsigned b = OSD_INK_GREY; used[a] && b < a; b++) {
            const float apart =
                used[b] ? nominal_level(&scene->chip, a) - nominal_level(&scene->chip, b) : 0;
            const bool clipped = fminf(level[a], level[b]) > 245 || fmaxf(level[a], level[b]) < 8;
            if (fabsf(apart) > 20 && !clipped && (level[a] - level[b]) / apart < 0.25F) {
                return true;
            }
        }
    }
    return false;
}

/* How the model's dot would change with each unknown. */
static void find_slopes(const osd_match *match, equations *system, int dot, int line,
                        float slope[UNKNOWNS]) {
    const osd_planes *planes = &match->planes;
    const osd_optics *optics = &match->estimate.optics;
    const size_t at = osd_plane_index(planes, dot, line);
    for (int axis = 0; axis < 2; axis++) {
        const ptrdiff_t step = axis == OSD_ACROSS ? 1 : planes->width;
        const float *model = &planes->model[at];
        const float rise =
            0.8F * (model[step] - model[-step]) - 0.2F * (model[2 * step] - model[-2 * step]);
        float *move = &slope[FIRST_MOVE + 3 * axis];
        move[0] = -rise;
        move[1] = -rise * ((float)dot - system->pivot.x) / SPAN;
        move[2] = -rise * ((float)line - system->pivot.y) / SPAN;
        const float *other = &planes->blurred[1 - axis][at];
        for (int i = 1; i <= (axis == OSD_ACROSS ? OSD_BLUR_DOTS : OSD_BLUR_LINES); i++) {
            slope[(axis == OSD_ACROSS ? FIRST_BLUR_ACROSS : FIRST_BLUR_DOWN) + i - 1] =
                other[i * step] + other[-i * step] - 2 * other[0];
        }
    }
    for (int y = -1; y <= 1; y++) {
        for (int x = -2; x <= 2; x++) {
            const uint8_t ink = planes->ink[osd_plane_index(planes, dot + x, line + y)];
            if (system->slot[ink] == 0 && ink >= OSD_INK_GREY && system->inks < MAX_INKS) {
                system->slot[ink] = (uint8_t)(FIRST_LEVEL + system->inks++);
            }
            if (system->slot[ink] != 0) {
                slope[system->slot[ink]] +=
                    optics->blur[OSD_ACROSS][x < 0 ? -x : x] * optics->blur[OSD_DOWN][y != 0];
            }
        }
    }
}

static void add_cell(const osd_match *match, equations *system, size_t index) {
    const osd_planes *planes = &match->planes;
    const osd_scene_cell *cell = &match->scene.cell[index];
    const osd_cell_ends ends = osd_ends_of(&match->scene, cell);
    const float variance = fmaxf(match->noise, match->cell_error[index]);
    const bool inked =
        cell->kind == OSD_SCENE_GLYPH && osd_shape_dots(&match->sighting[index].shape) > 0;
    if (!inked && osd_ink_is_video(cell->rest)) {
        return;
    }
    /* A cell with no dots says the same on every line. */
    const int step = inked ? 1 : osd_cell_lines(cell) - 1;
    float sums[UNKNOWNS][UNKNOWNS] = {0};
    float sides[UNKNOWNS] = {0};
    for (int line = cell->y; line < ends.line; line += step) {
        for (int dot = cell->x; dot < ends.dot; dot++) {
            const size_t at = osd_plane_index(planes, dot, line);
            if (planes->use[at] != OSD_DOT_KNOWN) {
                continue;
            }
            float slope[UNKNOWNS] = {0};
            find_slopes(match, system, dot, line, slope);
            const float difference = planes->difference[at];
            const float weight = (osd_ink_is_video(planes->ink[at]) ? 0.3F : 1) /
                                 (variance + difference * difference / 8);
            for (unsigned i = 0; i < FIRST_LEVEL + system->inks; i++) {
                const float weighed = weight * slope[i];
                for (unsigned j = 0; j < UNKNOWNS; j++) {
                    sums[i][j] += weighed * slope[j];
                }
                sides[i] += weighed * difference;
            }
        }
    }
    for (unsigned i = 0; i < UNKNOWNS; i++) {
        for (unsigned j = 0; j < UNKNOWNS; j++) {
            system->matrix[i][j] += sums[i][j];
        }
        system->matrix[i][UNKNOWNS] += sides[i];
    }
}

/* The matrix is positive definite, so it needs no pivoting. */
static void solve(equations *system, float answer[UNKNOWNS]) {
    for (unsigned i = 0; i < UNKNOWNS; i++) {
        for (unsigned row = 0; row < UNKNOWNS; row++) {
            const double factor = row == i ? 0 : system->matrix[row][i] / system->matrix[i][i];
            for (unsigned j = i; j <= UNKNOWNS; j++) {
                system->matrix[row][j] -= factor * system->matrix[i][j];
            }
        }
    }
    for (unsigned i = 0; i < UNKNOWNS; i++) {
        answer[i] = (float)(system->matrix[i][UNKNOWNS] / system->matrix[i][i]);
    }
}

static float within(float value, float least, float most) {
    return fminf(fmaxf(value, least), most);
}

static void change_blur(float *gain, const float *by, int count) {
    gain[0] = 1;
    for (int i = 1; i <= count; i++) {
        gain[i] = within(gain[i] + by[i - 1], -0.15F, i == 1 ? 0.32F : 0.12F);
        gain[0] -= 2 * gain[i];
    }
}

/* Draws an unknown towards `wanted`, which it is believed to be within `spread` of. */
static void add_prior(equations *system, unsigned unknown, float wanted, float spread) {
    system->matrix[unknown][unknown] += 1 / (spread * spread);
    system->matrix[unknown][UNKNOWNS] += wanted / (spread * spread);
}

void osd_match_adjust(osd_match *match) {
    osd_estimate *estimate = &match->estimate;
    equations system = {.pivot = osd_scene_extent(&match->scene).middle};
    for (size_t i = 0; i < OSD_CELLS; i++) {
        if (match->scene.cell[i].kind != OSD_SCENE_UNKNOWN) {
            add_cell(match, &system, i);
        }
    }
    for (unsigned i = 0; i < UNKNOWNS; i++) {
        add_prior(&system, i, 0, i < FIRST_BLUR_ACROSS ? 1 : i < FIRST_LEVEL ? 0.05F : 10);
    }
    /* One row of text cannot tell a lean from the slant of its font. */
    add_prior(&system, FIRST_MOVE + 2, -SPAN * estimate->grid.lean / estimate->grid.dot, 0.1F);
    add_prior(&system, FIRST_MOVE + 4, -SPAN * estimate->grid.tilt / estimate->grid.line, 0.1F);
    float answer[UNKNOWNS];
    solve(&system, answer);
    for (int axis = 0; axis < 2; axis++) {
        const float *by = &answer[FIRST_MOVE + 3 * axis];
        const osd_grid_move move = {within(by[0], -0.4F, 0.4F), within(by[1], -2, 2) / SPAN,
                                    within(by[2], -2, 2) / SPAN};
        estimate->grid = osd_grid_moved(estimate->grid, (osd_grid_axis)axis, move, system.pivot);
    }
    change_blur(estimate->optics.blur[OSD_ACROSS], &answer[FIRST_BLUR_ACROSS], OSD_BLUR_DOTS);
    change_blur(estimate->optics.blur[OSD_DOWN], &answer[FIRST_BLUR_DOWN], OSD_BLUR_LINES);
    for (unsigned ink = 0; ink < OSD_PLAIN_INKS; ink++) {
        estimate->optics.level[ink] += system.slot[ink] != 0 ? answer[system.slot[ink]] : 0;
    }
    osd_match_update(match);
}
