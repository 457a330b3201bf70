#include "emu/tools/grab/dots.h"

#include <math.h>

enum {
    WIDTH = OSD_CELL_WIDTH,
    HEIGHT = OSD_CELL_HEIGHT,
    MIDDLE = WIDTH - 1,
    REACH_DOWN = 4,
    MAX_SWEEPS = 8
};

/* Costs are twice the negative logarithm of a likelihood. */
#define BORDER_COST 1.5F /* for each side of a stroke's dot that has no dot next to it */
#define DOT_COST 1.0F
#define DOUBT_COST 14.0F

/* The dots that are turned over together. Blur hides each of these patterns better than it hides
 * one dot, so they can lead on where no single dot does. */
static const struct {
    uint16_t row[3];
    int width, height;
} moves[] = {{{0x800}, 1, 1},
             {{0xC00}, 2, 1},
             {{0x800, 0x800}, 1, 2},
             {{0xE00}, 3, 1},
             {{0xF00}, 4, 1},
             {{0xC00, 0xC00}, 2, 2},
             {{0x800, 0x800, 0x800}, 1, 3},
             {{0xC00, 0xC00, 0xC00}, 2, 3}};

typedef struct change {
    int x, y;
    float by;
} change;

/* A shape that differs from the present one only in the rows from `top` to `bottom`. */
typedef struct trial {
    osd_shape shape;
    int top, bottom;
} trial;

static unsigned count_bits(uint32_t bits) {
    bits -= bits >> 1 & 0x55555555;
    bits = (bits & 0x33333333) + (bits >> 2 & 0x33333333);
    return ((bits + (bits >> 4)) & 0x0F0F0F0F) * 0x01010101 >> 24;
}

unsigned osd_shapes_differ(const osd_shape *a, const osd_shape *b) {
    unsigned count = 0;
    for (int y = 0; y < HEIGHT; y++) {
        count += count_bits(a->row[y] ^ b->row[y]);
    }
    return count;
}

unsigned osd_shape_dots(const osd_shape *shape) {
    return osd_shapes_differ(shape, &(osd_shape){0});
}

static unsigned row_of(const osd_shape *shape, int y) {
    return y >= 0 && y < HEIGHT ? shape->row[y] : 0U;
}

osd_shape osd_shape_moved(const osd_shape *shape, int right, int down) {
    osd_shape moved;
    for (int y = 0; y < HEIGHT; y++) {
        const unsigned row = row_of(shape, y - down);
        moved.row[y] = (uint16_t)((right >= 0 ? row >> right : row << -right) & OSD_ROW_DOTS);
    }
    return moved;
}

/* A row's dots, and those that touch a dot of the shape. */
static unsigned spread(const osd_shape *shape, int y, osd_outline_kind outline) {
    const unsigned own = shape->row[y];
    const unsigned column = own | row_of(shape, y - 1) | row_of(shape, y + 1);
    const unsigned sideways = outline == OSD_OUTLINE_OF_EIGHT ? column : own;
    return outline == OSD_NO_OUTLINE ? own
                                     : (column | sideways << 1 | sideways >> 1) & OSD_ROW_DOTS;
}

osd_shape osd_shape_corners(const osd_shape *shape) {
    osd_shape corners;
    for (int y = 0; y < HEIGHT; y++) {
        corners.row[y] = (uint16_t)(spread(shape, y, OSD_OUTLINE_OF_EIGHT) ^
                                    spread(shape, y, OSD_OUTLINE_OF_FOUR));
    }
    return corners;
}

static float level_of(const osd_sighting *self, int x, int y, unsigned strokes, unsigned covered) {
    const unsigned dot = (unsigned)OSD_LEFT_DOT >> x;
    const float ground = self->ground[y][x];
    return (strokes & dot) != 0   ? self->stroke
           : (covered & dot) != 0 ? ground + self->edge_share * (self->edge - ground)
                                  : ground;
}

static int list_changes(const osd_sighting *self, const trial *next, change *changes) {
    int count = 0;
    for (int y = next->top > 0 ? next->top - 1 : 0; y <= next->bottom + 1 && y < HEIGHT; y++) {
        const unsigned was = spread(&self->shape, y, self->outline);
        const unsigned now = spread(&next->shape, y, self->outline);
        unsigned changed =
            ((was ^ now) | (self->shape.row[y] ^ next->shape.row[y])) & self->seen.row[y];
        for (; changed != 0; changed &= changed - 1) {
            const int x = WIDTH - 1 - __builtin_ctz(changed);
            changes[count++] = (change){x, y,
                                        level_of(self, x, y, next->shape.row[y], now) -
                                            level_of(self, x, y, self->shape.row[y], was)};
        }
    }
    return count;
}

static float error_change(const osd_sighting *self, const change *changes, int count) {
    float sum = 0;
    for (int i = 0; i < count; i++) {
        const change *a = &changes[i];
        float overlap = a->by * self->across[MIDDLE] * self->down[0] / 2;
        for (int j = i - 1; j >= 0 && a->y - changes[j].y <= REACH_DOWN; j--) {
            overlap += changes[j].by * self->across[MIDDLE + a->x - changes[j].x] *
                       self->down[a->y - changes[j].y];
        }
        sum += 2 * a->by * (overlap - self->pull[a->y][a->x]);
    }
    return sum;
}

static void take(osd_sighting *self, const trial *next) {
    change changes[WIDTH * HEIGHT];
    const int count = list_changes(self, next, changes);
    for (const change *each = changes; each < changes + count; each++) {
        float across[WIDTH];
        memcpy(across, &self->across[MIDDLE - each->x], sizeof across);
        self->error += each->by * (each->by * self->across[MIDDLE] * self->down[0] -
                                   2 * self->pull[each->y][each->x]);
        for (int y = each->y > REACH_DOWN ? each->y - REACH_DOWN : 0;
             y <= each->y + REACH_DOWN && y < HEIGHT; y++) {
            const float by = each->by * self->down[y > each->y ? y - each->y : each->y - y];
            for (int x = 0; x < WIDTH; x++) {
                self->pull[y][x] -= by * across[x];
            }
        }
    }
    self->shape = next->shape;
}

float osd_sighting_dot_error(const osd_sighting *sighting) {
    const float beside = sighting->outline != OSD_NO_OUTLINE
                             ? sighting->edge
                             : sighting->ground[HEIGHT / 2][WIDTH / 2];
    const float contrast = sighting->stroke - beside;
    return contrast * contrast * sighting->across[MIDDLE] * sighting->down[0];
}

/* Fonts are made of strokes, so where the picture says little the simpler shape is likelier. */
static float shape_cost(const osd_shape *shape, int top, int bottom) {
    unsigned borders = count_bits(row_of(shape, top - 1) ^ shape->row[top]);
    unsigned dots = 0;
    for (int y = top; y <= bottom; y++) {
        const unsigned row = shape->row[y];
        borders += count_bits((row ^ row << 1) | (row ^ row_of(shape, y + 1)) << 16);
        dots += count_bits(row);
    }
    return BORDER_COST * (float)borders + DOT_COST * (float)dots;
}

static float cost_change(osd_sightings all, const trial *next) {
    float sum = shape_cost(&next->shape, next->top, next->bottom) -
                shape_cost(&all.each[0]->shape, next->top, next->bottom);
    for (size_t i = 0; i < all.count; i++) {
        change changes[WIDTH * HEIGHT];
        const int count = list_changes(all.each[i], next, changes);
        sum += all.each[i]->weight * error_change(all.each[i], changes, count);
    }
    return sum;
}

static bool take_if_better(osd_sightings all, const trial *next) {
    if (cost_change(all, next) > -0.01F) {
        return false;
    }
    for (size_t i = 0; i < all.count; i++) {
        take(all.each[i], next);
    }
    return true;
}

static trial turned_over(const osd_shape *shape, size_t move, int x, int y) {
    trial next = {*shape, y, y + moves[move].height - 1};
    for (int i = 0; i < moves[move].height; i++) {
        next.shape.row[y + i] ^= (uint16_t)(moves[move].row[i] >> x);
    }
    return next;
}

/* Whether the picture pulls the dots of a move the way that it would turn them, by a fair part of
 * what it would cost. This spares most trials. A thin stroke and its outline can blur to the
 * level of the ground, so the pull beside the dots counts too. */
static bool is_promising(osd_sightings all, size_t move, int left, int top) {
    const int right = left + moves[move].width;
    float sum = 0;
    float with_outline = 0;
    for (size_t i = 0; i < all.count; i++) {
        const osd_sighting *each = all.each[i];
        float pull = 0;
        float beside = 0;
        for (int y = top; y < top + moves[move].height; y++) {
            for (int x = left; x < right; x++) {
                pull += osd_shape_has(&each->shape, x, y) ? -each->pull[y][x] : each->pull[y][x];
            }
            beside += (left > 0 ? each->pull[y][left - 1] : 0) +
                      (right < WIDTH ? each->pull[y][right] : 0);
        }
        const float ground = each->ground[top][left];
        const float contrast = each->stroke - ground;
        const float own =
            contrast * (pull - 0.05F * (float)(moves[move].width + moves[move].height) * contrast *
                                   each->across[MIDDLE] * each->down[0]);
        const float dark = each->outline != OSD_NO_OUTLINE ? each->edge - ground : 0;
        sum += each->weight * own;
        with_outline += each->weight * (own + dark * beside);
    }
    const float least = osd_shape_has(&all.each[0]->shape, left, top) ? -4 * BORDER_COST : 0;
    return sum > least || with_outline > least;
}

static bool sweep(osd_sightings all, size_t move) {
    bool changed = false;
    for (int y = 0; y + moves[move].height <= HEIGHT; y++) {
        for (int x = 0; x + moves[move].width <= WIDTH; x++) {
            if (is_promising(all, move, x, y)) {
                const trial next = turned_over(&all.each[0]->shape, move, x, y);
                changed |= take_if_better(all, &next);
            }
        }
    }
    return changed;
}

/* The dots of `shape` that are joined to those of `piece`. */
static void grow(osd_shape *piece, const osd_shape *shape) {
    for (bool grew = true; grew;) {
        grew = false;
        for (int y = 0; y < HEIGHT; y++) {
            const unsigned more = spread(piece, y, OSD_OUTLINE_OF_FOUR) & shape->row[y];
            grew |= more != piece->row[y];
            piece->row[y] = (uint16_t)more;
        }
    }
}

osd_shape osd_shape_inner(const osd_shape *shape) {
    osd_shape outer;
    for (int y = 0; y < HEIGHT; y++) {
        outer.row[y] =
            shape->row[y] & (y == 0 || y == HEIGHT - 1 ? OSD_ROW_DOTS : OSD_LEFT_DOT | 1);
    }
    grow(&outer, shape);
    for (int y = 0; y < HEIGHT; y++) {
        outer.row[y] ^= shape->row[y];
    }
    return outer;
}

/* Bright video can pass for a stroke. It goes only as a whole, since each dot that is taken out of
 * it would become outline. */
static bool drop_pieces(osd_sightings all) {
    bool changed = false;
    osd_shape left = all.each[0]->shape;
    for (int y = 0; y < HEIGHT; y++) {
        while (left.row[y] != 0) {
            osd_shape piece = {0};
            piece.row[y] = left.row[y] & (uint16_t)-left.row[y];
            grow(&piece, &left);
            trial next = {all.each[0]->shape, y, y};
            for (int i = y; i < HEIGHT && piece.row[i] != 0; i++) {
                left.row[i] ^= piece.row[i];
                next.shape.row[i] ^= piece.row[i];
                next.bottom = i;
            }
            changed |= take_if_better(all, &next);
        }
    }
    return changed;
}

osd_shape osd_dots_seen(osd_sightings all) {
    osd_shape seen = {0};
    for (size_t i = 0; i < all.count; i++) {
        for (int y = 0; y < HEIGHT; y++) {
            seen.row[y] |= all.each[i]->seen.row[y];
        }
    }
    return seen;
}

static void set_all(osd_sightings all, const osd_shape *shape) {
    for (size_t i = 0; i < all.count; i++) {
        take(all.each[i], &(trial){*shape, 0, HEIGHT - 1});
    }
}

osd_shape osd_dots_solve(osd_sightings all, const osd_shape *start) {
    set_all(all, start);
    /* Each move takes its turn, and then the pieces do, until none of them finds a change. */
    const size_t turns = OSD_COUNT(moves) + 1;
    for (size_t turn = 0, idle = 0; turn < MAX_SWEEPS * turns && idle < turns; turn++) {
        const size_t move = turn % turns;
        const bool changed = move < OSD_COUNT(moves)
                                 ? sweep(all, move)
                                 : all.each[0]->outline != OSD_NO_OUTLINE && drop_pieces(all);
        idle = changed ? 0 : idle + 1;
    }
    return all.each[0]->shape;
}

/* The dots that are nearer to the stroke's level than to what lies beside strokes, once the picture
 * has been sharpened by so much. */
static osd_shape guess(osd_sightings all, float sharpening) {
    osd_shape shape = {0};
    for (int y = 0; y < HEIGHT; y++) {
        for (int x = 0; x < WIDTH; x++) {
            float vote = 0;
            for (size_t i = 0; i < all.count; i++) {
                const osd_sighting *each = all.each[i];
                const float *row = each->brightness[y];
                const float beside = (row[x > 0 ? x - 1 : x] + row[x < WIDTH - 1 ? x + 1 : x]) / 2;
                const float over = (each->brightness[y > 0 ? y - 1 : y][x] +
                                    each->brightness[y < HEIGHT - 1 ? y + 1 : y][x]) /
                                   2;
                const float sharpened =
                    row[x] + sharpening * (row[x] - beside + (row[x] - over) / 4);
                const float ground = each->ground[y][x];
                const float off =
                    each->outline != OSD_NO_OUTLINE ? (3 * each->edge + ground) / 4 : ground;
                if (osd_shape_has(&each->seen, x, y)) {
                    vote += each->weight * (each->stroke - off) *
                            (sharpened - (each->stroke + off) / 2);
                }
            }
            shape.row[y] |= (uint16_t)(vote > 0 ? OSD_LEFT_DOT >> x : 0);
        }
    }
    return shape;
}

static float whole_cost(osd_sightings all) {
    float sum = shape_cost(&all.each[0]->shape, 0, HEIGHT - 1);
    for (size_t i = 0; i < all.count; i++) {
        sum += all.each[i]->weight * all.each[i]->error;
    }
    return sum;
}

osd_shape osd_dots_guess(osd_sightings all) {
    return guess(all, 1.5F);
}

osd_shape osd_dots_solve_hard(osd_sightings all, const osd_shape *start) {
    const osd_shape starts[] = {*start, guess(all, 0.3F), guess(all, 1.5F), guess(all, 4), {{0}}};
    osd_shape best = osd_dots_solve(all, start);
    float least = whole_cost(all);
    for (size_t i = 1; i < OSD_COUNT(starts); i++) {
        bool is_new = osd_shapes_differ(&starts[i], &best) > 0;
        for (size_t earlier = 0; earlier < i; earlier++) {
            is_new &= osd_shapes_differ(&starts[i], &starts[earlier]) > 0;
        }
        const osd_shape found = is_new ? osd_dots_solve(all, &starts[i]) : best;
        if (is_new && whole_cost(all) < least) {
            least = whole_cost(all);
            best = found;
        }
    }
    set_all(all, &best);
    return best;
}

osd_shape osd_dots_in_doubt(osd_sightings all) {
    const osd_shape *shape = &all.each[0]->shape;
    osd_shape doubt = osd_dots_seen(all);
    for (int y = 0; y < HEIGHT; y++) {
        doubt.row[y] ^= OSD_ROW_DOTS;
    }
    /* Cells of one code share the faults of the model, so their evidence does not fully add up. */
    const float least = DOUBT_COST * sqrtf((float)all.count);
    for (size_t move = 0; move < OSD_COUNT(moves); move++) {
        for (int y = 0; y + moves[move].height <= HEIGHT; y++) {
            for (int x = 0; x + moves[move].width <= WIDTH; x++) {
                const trial next = turned_over(shape, move, x, y);
                if (cost_change(all, &next) >= least) {
                    continue;
                }
                for (int i = next.top; i <= next.bottom; i++) {
                    doubt.row[i] |= next.shape.row[i] ^ shape->row[i];
                }
            }
        }
    }
    return doubt;
}
