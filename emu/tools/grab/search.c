#include "emu/tools/grab/search.h"

#include "emu/base/array.h"
#include "emu/tools/grab/activity.h"
#include "emu/tools/grab/likeness.h"

#include <math.h>
#include <stdlib.h>

enum {
    STEPS = 4, /* places tried along each side of a cell */
    MAX_CANDIDATES = 24,
    PEAKS_OF_A_SIZE = 3,
    MAP_SIDE = 640
};

#define HINT_SIZE 1.1F  /* a hint's size may be off by this factor */
#define HINT_CELLS 0.8F /* and its corner by this much of a cell */

typedef struct candidate {
    osd_grab_grid grid;
    float score;
} candidate;

typedef struct search {
    const osd_grab *grab;
    const osd_scene *scene;
    osd_scene thin;
    osd_extent extent;
    osd_activity activity;
    unsigned common; /* the commonest code, which may well be the font's space */
    candidate best[MAX_CANDIDATES + 1];
    unsigned count;
    float map[MAP_SIDE * MAP_SIDE];
    float score[MAP_SIDE * MAP_SIDE];
} search;

/* What a cell adds to the score for its activity. An enlarged glyph has fewer edges for its area.
 */
static float cell_weight(const osd_scene_cell *cell) {
    return sqrtf((float)(cell->wide * cell->high));
}

/* The correlation of the layout with the activity, with the commonest code as text or as a space.
 */
static float layout_score(const float sum[2], const float count[2]) {
    const float without = count[0] > 0 ? sum[0] / sqrtf(count[0]) : 0;
    const float with = (sum[0] + sum[1]) / sqrtf(count[0] + count[1]);
    return with > without ? with : without;
}

static bool are_close(const search *self, const osd_grab_grid *a, const osd_grab_grid *b) {
    for (int side = -1; side <= 1; side += 2) {
        const float dot = self->extent.middle.x + (float)side * self->extent.size.x / 2;
        const float line = self->extent.middle.y + (float)side * self->extent.size.y / 2;
        const osd_place first = osd_grid_place(a, dot, line);
        const osd_place second = osd_grid_place(b, dot, line);
        if (fabsf(first.x - second.x) > 5 * a->dot || fabsf(first.y - second.y) > 7 * a->line) {
            return false;
        }
    }
    return true;
}

/* Keeps the best few, in order, and only the best of those that are close. */
static void offer(search *self, candidate offered) {
    if (!(offered.score > 0) ||
        (self->count == MAX_CANDIDATES && offered.score <= self->best[self->count - 1].score)) {
        return;
    }
    unsigned kept = 0;
    for (unsigned i = 0; i < self->count; i++) {
        const bool close = are_close(self, &self->best[i].grid, &offered.grid);
        if (close && self->best[i].score >= offered.score) {
            return;
        }
        self->best[kept] = self->best[i];
        kept += !close;
    }
    unsigned at = kept;
    for (; at > 0 && self->best[at - 1].score < offered.score; at--) {
        self->best[at] = self->best[at - 1];
    }
    self->best[at] = offered;
    self->count = kept < MAX_CANDIDATES ? kept + 1 : kept;
}

/* The corners that are tried for one size: `across` by `down` of them, a step apart. */
typedef struct corners {
    osd_place first, step;
    int across, down;
} corners;

static void score_corners(search *self, const corners *tried) {
    const osd_place cell = {tried->step.x * STEPS, tried->step.y * STEPS};
    const int left =
        (int)(self->extent.middle.x - self->extent.size.x / 2) * STEPS / OSD_CELL_WIDTH;
    const int top =
        (int)(self->extent.middle.y - self->extent.size.y / 2) * STEPS / OSD_CELL_HEIGHT;
    const int width = tried->across + (int)self->extent.size.x * STEPS / OSD_CELL_WIDTH;
    const int height = tried->down + (int)self->extent.size.y * STEPS / OSD_CELL_HEIGHT;
    osd_pixel_span columns[MAP_SIDE];
    for (int x = 0; x < width; x++) {
        const float middle = tried->first.x + (float)(left + x) * tried->step.x + cell.x / 2;
        columns[x] = osd_span_of_cell(self->grab, OSD_ACROSS, middle, cell.x);
    }
    for (int y = 0; y < height; y++) {
        const float middle = tried->first.y + (float)(top + y) * tried->step.y + cell.y / 2;
        const osd_pixel_span row = osd_span_of_cell(self->grab, OSD_DOWN, middle, cell.y);
        for (int x = 0; x < width; x++) {
            self->map[y * width + x] = osd_activity_in(&self->activity, columns[x], row);
        }
    }
    const float area = sqrtf(cell.x * cell.y);
    for (int y = 0; y < tried->down; y++) {
        float sums[2][MAP_SIDE];
        float count[2] = {0, 0};
        memset(sums[0], 0, (size_t)tried->across * sizeof(float));
        memset(sums[1], 0, (size_t)tried->across * sizeof(float));
        for (const osd_scene_cell *each = self->scene->cell; each < self->scene->cell + OSD_CELLS;
             each++) {
            if (each->kind != OSD_SCENE_GLYPH) {
                continue;
            }
            const int group = each->glyph == self->common;
            const float weight = 1 / cell_weight(each);
            count[group] += 1;
            for (int part = 0; part < each->wide * each->high; part++) {
                const int row = (each->y / OSD_CELL_HEIGHT + part / each->wide) * STEPS - top;
                const int column = (each->x / OSD_CELL_WIDTH + part % each->wide) * STEPS - left;
                const float *map = &self->map[(y + row) * width + column];
                float *sum = sums[group];
                for (int x = 0, end = tried->across; x < end; x++) {
                    sum[x] += weight * map[x];
                }
            }
        }
        for (int x = 0; x < tried->across; x++) {
            self->score[y * tried->across + x] =
                area * layout_score((float[]){sums[0][x], sums[1][x]}, count);
        }
    }
}

static void try_size(search *self, float dot, float line, const osd_grab_grid *hint) {
    const osd_place step = {dot * OSD_CELL_WIDTH / STEPS, line * OSD_CELL_HEIGHT / STEPS};
    const osd_extent *text = &self->extent;
    /* A grab may have lost some of the text at its edges. */
    const osd_place lost = {0.12F * text->size.x + 6, 0.12F * text->size.y + 9};
    osd_place first = {-(text->middle.x - text->size.x / 2 + lost.x) * dot,
                       -(text->middle.y - text->size.y / 2 + lost.y) * line};
    osd_place room = {(float)self->grab->width - (text->size.x - 2 * lost.x) * dot,
                      (float)self->grab->height - (text->size.y - 2 * lost.y) * line};
    if (hint != NULL) {
        room = (osd_place){2 * HINT_CELLS * STEPS * step.x, 2 * HINT_CELLS * STEPS * step.y};
        first = (osd_place){hint->x - room.x / 2, hint->y - room.y / 2};
    }
    const corners tried = {first, step, (int)(room.x / step.x) + 1, (int)(room.y / step.y) + 1};
    if (room.x < 0 || room.y < 0 || tried.across > MAP_SIDE / 2 || tried.down > MAP_SIDE / 2) {
        return;
    }
    score_corners(self, &tried);
    for (int peak = 0; peak < PEAKS_OF_A_SIZE; peak++) {
        int best = 0;
        for (int at = 1; at < tried.across * tried.down; at++) {
            best = self->score[at] > self->score[best] ? at : best;
        }
        const int x = best % tried.across;
        const int y = best / tried.across;
        offer(self, (candidate){{.x = first.x + (float)x * step.x,
                                 .y = first.y + (float)y * step.y,
                                 .dot = dot,
                                 .line = line},
                                self->score[best]});
        for (int row = y > 2 ? y - 2 : 0; row <= y + 2 && row < tried.down; row++) {
            for (int column = x > 2 ? x - 2 : 0; column <= x + 2 && column < tried.across;
                 column++) {
                self->score[row * tried.across + column] = 0;
            }
        }
    }
}

static void try_sizes(search *self, const osd_grab_grid *hint) {
    /* A line has 260 to 530 dots, and a field up to 288 lines. There may be borders or a crop. */
    osd_place least = {fmaxf((float)self->grab->width / 800, 0.6F),
                       fmaxf((float)self->grab->height / 450, 0.7F)};
    osd_place most = {fmaxf((float)self->grab->width / 150, 3),
                      fmaxf((float)self->grab->height / 120, 3)};
    if (hint != NULL) {
        least = (osd_place){hint->dot / HINT_SIZE, hint->line / HINT_SIZE};
        most = (osd_place){hint->dot * HINT_SIZE, hint->line * HINT_SIZE};
    }
    const float fine = hint != NULL ? 0.5F : 1;
    const osd_place step = {fine * fminf(6 / self->extent.size.x, 0.06F),
                            fine * fminf(8 / self->extent.size.y, 0.1F)};
    for (int i = 0; (float)i * step.x <= logf(most.x / least.x); i++) {
        for (int j = 0; (float)j * step.y <= logf(most.y / least.y); j++) {
            const float dot = least.x * expf((float)i * step.x);
            const float line = least.y * expf((float)j * step.y);
            if (hint != NULL || (line > 0.38F * dot && line < 2 * dot)) {
                try_size(self, dot, line, hint);
            }
        }
    }
}

static float score_layout(const search *self, const osd_grab_grid *grid) {
    float sum[2] = {0, 0};
    float count[2] = {0, 0};
    for (const osd_scene_cell *cell = self->scene->cell; cell < self->scene->cell + OSD_CELLS;
         cell++) {
        if (cell->kind == OSD_SCENE_GLYPH) {
            const osd_place middle = osd_cell_middle(cell);
            const osd_place size = {grid->dot * (float)osd_cell_dots(cell),
                                    grid->line * (float)osd_cell_lines(cell)};
            sum[cell->glyph == self->common] +=
                cell_weight(cell) *
                osd_activity_at(&self->activity, osd_grid_place(grid, middle.x, middle.y), size);
            count[cell->glyph == self->common] += 1;
        }
    }
    return sqrtf(grid->dot * grid->line) * fmaxf(layout_score(sum, count), 0);
}

static float score_grid(const search *self, const osd_grab_grid *grid) {
    const float likeness = osd_likeness(&self->activity.soft, &self->thin, grid);
    return score_layout(self, grid) * (0.3F + fmaxf(likeness, 0)) * (1 - osd_grid_slant(grid));
}

/* Tries moves of up to `reach` steps either way, for each member of the grid in turn. A step is
 * `by` dots or lines at the ends of the text. */
static void improve(const search *self, candidate *best, float by, int reach) {
    const float per_dot = by * 2 / fmaxf(self->extent.size.x, 60);
    const float per_line = by * 2 / fmaxf(self->extent.size.y, 50);
    const struct {
        osd_grid_axis axis;
        osd_grid_move move;
    } ways[] = {{OSD_ACROSS, {.per_dot = per_dot}},   {OSD_DOWN, {.per_line = per_line}},
                {OSD_ACROSS, {.per_line = by / 150}}, {OSD_DOWN, {.per_dot = by / 200}},
                {OSD_ACROSS, {.shift = by}},          {OSD_DOWN, {.shift = by}}};
    for (size_t i = 0; i < OSD_COUNT(ways); i++) {
        const osd_grab_grid start = best->grid;
        const osd_grid_move *way = &ways[i].move;
        /* In one row, likeness would only shrink the cell to the glyphs. */
        const bool is_moot = way->per_line != 0 && self->extent.size.y <= OSD_CELL_HEIGHT;
        const int most = is_moot ? 0 : i < 2 ? reach : (reach + 1) / 2;
        for (int step = -most; step <= most; step++) {
            const float times = (float)step;
            const osd_grid_move move = {way->shift * times, way->per_dot * times,
                                        way->per_line * times};
            const osd_grab_grid grid =
                osd_grid_moved(start, ways[i].axis, move, self->extent.middle);
            const float score = step != 0 ? score_grid(self, &grid) : 0;
            *best = score > best->score ? (candidate){grid, score} : *best;
        }
    }
}

/* Improves the best `count` candidates, and ranks them again. */
static void improve_all(search *self, unsigned count, float by, int reach) {
    candidate before[MAX_CANDIDATES];
    memcpy(before, self->best, sizeof before);
    count = count < self->count ? count : self->count;
    self->count = 0;
    for (unsigned i = 0; i < count; i++) {
        before[i].score = score_grid(self, &before[i].grid);
        improve(self, &before[i], by, reach);
        offer(self, before[i]);
    }
}

static unsigned commonest_code(const osd_scene *scene) {
    unsigned count[OSD_GLYPHS] = {0};
    unsigned best = 0;
    for (const osd_scene_cell *cell = scene->cell; cell < scene->cell + OSD_CELLS; cell++) {
        count[cell->glyph] += cell->kind == OSD_SCENE_GLYPH;
        best = count[cell->glyph] > count[best] ? cell->glyph : best;
    }
    return best;
}

static void run_search(search *self, const osd_grab_grid *hint) {
    osd_scene_thin(&self->thin, self->scene, OSD_LIKENESS_CELLS);
    self->extent = osd_scene_extent(self->scene);
    self->common = commonest_code(self->scene);

    try_sizes(self, hint);
    const osd_scene_cell *first = &self->scene->cell[0];
    if (hint != NULL && first->wide * first->high > 1) {
        /* The size may be that of cell (0, 0), enlarged as it is. */
        try_sizes(self, &(osd_grab_grid){.x = hint->x,
                                         .y = hint->y,
                                         .dot = hint->dot / (float)first->wide,
                                         .line = hint->line / (float)first->high});
    }
    if (hint != NULL) {
        offer(self, (candidate){*hint, INFINITY});
    }
    improve_all(self, MAX_CANDIDATES, 1, 4);
    improve_all(self, 8, 0.7F, 3);
    improve_all(self, OSD_MAX_ROUGH_GRIDS, 0.35F, 2);
    improve_all(self, OSD_MAX_ROUGH_GRIDS, 0.15F, 2);
}

bool osd_search_grids(osd_rough_grids *found, const osd_grab *grab, const osd_scene *scene,
                      const osd_grab_grid *hint, osd_error *error) {
    *found = (osd_rough_grids){0};
    search *self = osd_allocate(sizeof *self, error);
    if (self == NULL) {
        return false;
    }
    self->grab = grab;
    self->scene = scene;
    const bool ok = osd_activity_of(&self->activity, grab, error);
    if (ok && scene->glyph_cells > 0) {
        run_search(self, hint);
    }
    for (; found->count < self->count && found->count < OSD_MAX_ROUGH_GRIDS; found->count++) {
        found->grid[found->count] = self->best[found->count].grid;
        found->score[found->count] = self->best[found->count].score;
    }
    osd_activity_free(&self->activity);
    free(self);
    return ok;
}
