#include "emu/tools/grab/probe_marks.h"

#include <math.h>

enum {
    KEYS_DOTS = OSD_PROBE_KEYS * OSD_CELL_WIDTH,
    KEYS_APART = OSD_PROBE_SECOND_KEYS * OSD_CELL_WIDTH,
    MARKS_DOTS = OSD_PROBE_COLUMNS * OSD_CELL_WIDTH,
    STRIP_LINES = 12,  /* that lie inside row 0, even on a rough grid */
    USUAL_LINES = 264, /* to a picture: between NTSC's and PAL's */
    USUAL_DOTS = 400,
    EDGE_REACH = 8, /* in dots or lines */
    EDGE_STEPS = 4  /* to a dot or a line */
};

#define LEAST_DETAIL 10.0F /* that text adds to the differences between near places */
#define LEAST_STEP 25.0F   /* in brightness, at the edge of a fill */
#define LEAST_LIKENESS 0.75F
#define LEAST_LIKENESS_TO_OTHER 0.5F /* whose cells may be filled or outlined differently */

/* Part of a grab, dot by dot, from the corner of a grid. */
typedef struct patch {
    int dots;
    float darkest; /* all that is darker counts as this, when patches are compared */
    float value[MARKS_DOTS * STRIP_LINES];
} patch;

static float at(const osd_grab *grab, const osd_grab_grid *grid, float dot, float line) {
    const osd_place place = osd_grid_place(grid, dot, line);
    return osd_grab_at(grab, place.x, place.y);
}

static void cut(patch *self, const osd_grab *grab, osd_grab_grid grid, int dots) {
    self->dots = dots;
    self->darkest = 0;
    for (int y = 0; y < STRIP_LINES; y++) {
        for (int x = 0; x < dots; x++) {
            /* High and low in the line by turns, or a sharp picture would fit half a line off. */
            const float line = (float)y + (x % 2 == 0 ? 2.25F : 2.75F);
            self->value[y * dots + x] = at(grab, &grid, (float)x + 1.5F, line);
        }
    }
}

/* The correlation of a patch with what lies at the corner of `grid`. */
static float likeness(const patch *self, const osd_grab *grab, osd_grab_grid grid) {
    patch other;
    cut(&other, grab, grid, self->dots);
    const int count = self->dots * STRIP_LINES;
    const float darkest = self->darkest;
    double sum[2] = {0, 0};
    double squares[2] = {0, 0};
    double products = 0;
    for (int i = 0; i < count; i++) {
        const double a = self->value[i] > darkest ? self->value[i] : darkest;
        const double b = other.value[i] > darkest ? other.value[i] : darkest;
        sum[0] += a;
        sum[1] += b;
        squares[0] += a * a;
        squares[1] += b * b;
        products += a * b;
    }
    return (float)((products - sum[0] * sum[1] / count) /
                   sqrt((squares[0] - sum[0] * sum[0] / count + count) *
                        (squares[1] - sum[1] * sum[1] / count + count)));
}

/* Moves the grid to where the patch fits best: by whole dots and lines up to so many either way,
 * and then by ever less. Returns the likeness there. */
static float seek(const patch *self, const osd_grab *grab, osd_grab_grid *grid, int dots,
                  int lines) {
    float best = -1;
    for (int round = 0; round < 6; round++, dots = lines = 1) {
        const osd_grab_grid start = *grid;
        const float step = 1 / (float)(1 << round);
        for (int y = -lines; y <= lines; y++) {
            for (int x = -dots; x <= dots; x++) {
                const osd_grab_grid tried =
                    osd_grid_offset(start, (float)x * step, (float)y * step);
                const float found = likeness(self, grab, tried);
                *grid = found > best ? tried : *grid;
                best = fmaxf(found, best);
            }
        }
    }
    return best;
}

/* A quantile of the brightness along the first `length` places of a column or a line of dots. */
static float level_along(const osd_grab *grab, const osd_grab_grid *grid, osd_grid_axis axis,
                         float place, int length, float share) {
    float along[MARKS_DOTS];
    for (int i = 0; i < length; i++) {
        along[i] = axis == OSD_ACROSS ? at(grab, grid, place, (float)i + 0.5F)
                                      : at(grab, grid, (float)i + 0.5F, place);
    }
    return osd_quantile(along, (size_t)length, share);
}

/* The first of `count` places from which the detail stays high for `run` of them; or -1. */
static int first_busy(const float *detail, int count, int run, float strictness) {
    float least = INFINITY;
    float most = 0;
    for (int i = 0; i < count; i++) {
        least = fminf(least, detail[i]);
        most = fmaxf(most, detail[i]);
    }
    const float needed = least + strictness * fmaxf((most - least) / 5, LEAST_DETAIL);
    for (int i = 0, busy = 0; i < count; i++) {
        busy = detail[i] > needed ? busy + 1 : 0;
        if (busy == run) {
            return i + 1 - run;
        }
    }
    return -1;
}

/* The first ink may lie well inside a filled cell. This moves the grid back along one axis, to the
 * edge of any dark fill that is `length` long. */
static void back_to_fill(osd_grab_grid *grid, const osd_grab *grab, osd_grid_axis axis,
                         int length) {
    float darkest = INFINITY;
    float level[OSD_CELL_WIDTH + 1];
    for (int back = 0; back <= OSD_CELL_WIDTH; back++) {
        level[back] = level_along(grab, grid, axis, (float)-back, length, 0.3F);
        if (level[back] > darkest + LEAST_STEP) {
            while (back > 1 && level[back - 1] > darkest + LEAST_STEP / 2) {
                back--;
            }
            *grid = osd_grid_shifted(*grid, axis, 0.5F - (float)back);
            return;
        }
        darkest = fminf(darkest, level[back]);
    }
}

/* Moves a grid that starts at the picture's corner to the first ink of row 0. A black border has
 * no detail along it, and a line of data in the vertical interval is too thin to count. */
static bool find_corner(osd_grab_grid *grid, const osd_grab *grab, float strictness) {
    enum {
        LINES = USUAL_LINES / 2,
        DOTS = USUAL_DOTS / 2,
        BORDER_DOTS = 10
    };
    float detail[DOTS];
    for (int y = 0; y < LINES; y++) {
        float sum = 0;
        for (int x = BORDER_DOTS; x < DOTS; x++) {
            const float step =
                at(grab, grid, (float)x + 3, (float)y) - at(grab, grid, (float)x, (float)y);
            sum += step * step;
        }
        detail[y] = sqrtf(sum / (DOTS - BORDER_DOTS));
    }
    const int top = first_busy(detail, LINES, 6, strictness);
    *grid = osd_grid_offset(*grid, 0, (float)top);
    /* Against what lies above the row, so that a filled cell and an upright stroke both count. */
    for (int x = 0; x < DOTS; x++) {
        float sum = 0;
        for (int y = 1; y < OSD_CELL_HEIGHT - 2; y++) {
            const float step = at(grab, grid, (float)x, (float)y) - at(grab, grid, (float)x, -2.5F);
            sum += step * step;
        }
        detail[x] = sqrtf(sum / (OSD_CELL_HEIGHT - 3));
    }
    const int left = first_busy(detail, DOTS, 2, strictness);
    *grid = osd_grid_offset(*grid, (float)left, 0);
    back_to_fill(grid, grab, OSD_DOWN, MARKS_DOTS / 2);
    back_to_fill(grid, grab, OSD_ACROSS, STRIP_LINES);
    return top >= 0 && left >= 0;
}

/* Sets the dot and the tilt from the place where the keys stand again. */
static bool find_width(osd_grab_grid *grid, const osd_grab *grab) {
    patch keys;
    float best = -1;
    osd_grab_grid tried = *grid;
    for (int apart = USUAL_DOTS / 2; apart < USUAL_DOTS * 3 / 2; apart++) {
        tried.dot = (float)grab->width * (float)apart / (2 * USUAL_DOTS * KEYS_APART);
        cut(&keys, grab, tried, KEYS_DOTS - EDGE_REACH);
        for (int down = -1; down <= 1; down++) {
            const float found =
                likeness(&keys, grab, osd_grid_offset(tried, KEYS_APART, (float)down));
            grid->dot = found > best ? tried.dot : grid->dot;
            best = fmaxf(found, best);
        }
    }
    cut(&keys, grab, *grid, KEYS_DOTS - EDGE_REACH);
    osd_grab_grid again = osd_grid_offset(*grid, KEYS_APART, 0);
    best = seek(&keys, grab, &again, 1, 2);
    grid->dot = (again.x - grid->x) / KEYS_APART;
    grid->tilt = (again.y - grid->y) / KEYS_APART;
    return best > LEAST_LIKENESS;
}

static float cells_differ(const osd_grab *grab, osd_grab_grid grid, int column, int other) {
    patch cell[2];
    cut(&cell[0], grab, osd_grid_offset(grid, (float)(column * OSD_CELL_WIDTH), 0), EDGE_REACH);
    cut(&cell[1], grab, osd_grid_offset(grid, (float)(other * OSD_CELL_WIDTH), 0), EDGE_REACH);
    float sum = 0;
    for (int i = 0; i < EDGE_REACH * STRIP_LINES; i++) {
        sum += (cell[0].value[i] - cell[1].value[i]) * (cell[0].value[i] - cell[1].value[i]);
    }
    return sum;
}

static unsigned read_number(const osd_grab *grab, osd_grab_grid grid, unsigned expected) {
    unsigned number = 0;
    unsigned unclear = 0;
    for (int key = 0; key < OSD_PROBE_KEYS; key++) {
        const float if_set = cells_differ(grab, grid, key, 2 * OSD_PROBE_KEYS - 1 - key);
        const float if_clear = cells_differ(grab, grid, key, 3 * OSD_PROBE_KEYS - 1 - key);
        unclear |= 2 * fminf(if_set, if_clear) >= fmaxf(if_set, if_clear) ? 1U << key : 0U;
        number |= if_set < if_clear ? 1U << key : 0U;
    }
    const bool one_is_unclear = (unclear & (unclear - 1)) == 0;
    return unclear == 0                                                   ? number
           : one_is_unclear && (number | unclear) == (expected | unclear) ? expected
                                                                          : 0;
}

/* It reads no number unless row 0 starts above `lowest_y`. */
static osd_marks look_for_marks(const osd_grab *grab, unsigned expected, float strictness,
                                float lowest_y) {
    osd_marks marks = {.grid = {.dot = (float)grab->width / USUAL_DOTS,
                                .line = (float)grab->height / USUAL_LINES}};
    marks.is_blank = !find_corner(&marks.grid, grab, strictness);
    if (!marks.is_blank && marks.grid.y < lowest_y && find_width(&marks.grid, grab)) {
        marks.number = read_number(grab, marks.grid, expected);
    }
    return marks;
}

/* Thin strokes and their outline can blur almost to the background, and the first look then starts
 * at a later row. */
osd_marks osd_find_marks(const osd_grab *grab, unsigned expected) {
    const osd_marks plain = look_for_marks(grab, expected, 1, INFINITY);
    const float lowest_y =
        plain.number > 0 ? plain.grid.y - STRIP_LINES * plain.grid.line : INFINITY;
    const osd_marks faint = look_for_marks(grab, expected, 0.45F, lowest_y);
    return faint.number > 0 ? faint : plain;
}

float osd_probe_background(const osd_grab *grab, const osd_grab_grid *grid) {
    return level_along(grab, grid, OSD_DOWN, -4, MARKS_DOTS, 0.5F);
}

/* Moves the grid along one axis to the edge of the filled cells, which is `length` long. Glyphs
 * come near the edge only here and there, so it goes by the places that stand out most. */
static bool find_edge(osd_grab_grid *grid, const osd_grab *grab, osd_grid_axis axis, int length,
                      bool is_bright) {
    enum {
        REACH = EDGE_REACH / 2,
        STEPS = 2 * REACH * EDGE_STEPS
    };
    const float sign = is_bright ? 1 : -1;
    float profile[STEPS];
    float most = -INFINITY;
    for (int i = 0; i < STEPS; i++) {
        const float inwards = (float)i / EDGE_STEPS - REACH;
        profile[i] = sign * level_along(grab, grid, axis, inwards, length, 0.5F + 0.35F * sign);
        most = fmaxf(most, profile[i]);
    }
    const float outside = profile[0];
    const float half = (outside + most) / 2;
    for (int i = 1; i < STEPS && most - outside > LEAST_STEP; i++) {
        if (profile[i] >= half) {
            const float step = (float)i - (profile[i] - half) / (profile[i] - profile[i - 1]);
            *grid = osd_grid_shifted(*grid, axis, step / EDGE_STEPS - REACH);
            return true;
        }
    }
    return false;
}

bool osd_grid_of_font_screen(osd_grab_grid *grid, const osd_grab *grab, const osd_marks *marks,
                             const osd_probe_plan *plan) {
    const int lines = (int)plan->last_row * OSD_CELL_HEIGHT;
    *grid = marks->grid;
    patch row;
    cut(&row, grab, *grid, MARKS_DOTS - EDGE_REACH);
    osd_grab_grid again = osd_grid_offset(*grid, 0, (float)lines * 1.07F);
    if (seek(&row, grab, &again, 3, lines / 4) < LEAST_LIKENESS) {
        return false;
    }
    grid->line = (again.y - grid->y) / (float)lines;
    grid->lean = (again.x - grid->x) / (float)lines;
    return find_edge(grid, grab, OSD_DOWN, MARKS_DOTS, plan->reverses) &&
           find_edge(grid, grab, OSD_ACROSS, lines, plan->reverses);
}

bool osd_grid_like(osd_grab_grid *grid, const osd_grab *grab, const osd_marks *marks,
                   const osd_grab *other, const osd_grab_grid *its_grid) {
    const float wider = (float)grab->width / (float)other->width;
    const float higher = (float)grab->height / (float)other->height;
    *grid = (osd_grab_grid){.x = marks->is_blank ? its_grid->x * wider : marks->grid.x,
                            .y = marks->is_blank ? its_grid->y * higher : marks->grid.y,
                            .dot = its_grid->dot * wider,
                            .line = its_grid->line * higher,
                            .lean = its_grid->lean * wider,
                            .tilt = its_grid->tilt * higher};
    if (marks->is_blank) {
        return true;
    }
    patch keys;
    cut(&keys, other, *its_grid, KEYS_DOTS - 4);
    keys.darkest = osd_probe_background(other, its_grid); /* which hides fills and outlines */
    return fabsf(marks->grid.dot / grid->dot - 1) < 0.005F &&
           seek(&keys, grab, grid, EDGE_REACH, EDGE_REACH) > LEAST_LIKENESS_TO_OTHER;
}
