/* The font screens give the glyphs, the blur and the levels. With those fixed, each other screen is
 * drawn under every choice of its readings, and held against its grab. */
#include "emu/tools/grab/probe_read.h"

#include "emu/base/folders.h"
#include "emu/video/geometry.h"

#include <math.h>
#include <stdlib.h>

enum {
    WIDTH = OSD_COLUMNS * OSD_CELL_WIDTH,
    HEIGHT = OSD_ROWS * OSD_CELL_HEIGHT,
    MOST_TRIALS = 8, /* three readings of two choices each */
    ORIGIN_LEEWAY_LINES = 8
};

#define CLEAR_EVIDENCE 60.0F /* in variances of the noise */
#define MOST_LEANING 0.35F   /* of the way from the best choice to another */

/* A screen under one choice of each of its readings. */
typedef struct trial {
    osd_board board;
    float model[HEIGHT][WIDTH]; /* NAN where the grab says nothing */
} trial;

typedef struct reader {
    osd_probe_result *result;
    osd_scenes scenes;
    float sample[HEIGHT][WIDTH];
    trial trial[MOST_TRIALS];
} reader;

int osd_probe_choice(const osd_probe_result *result, unsigned reading) {
    const unsigned count = osd_switches[reading].choice_count;
    for (unsigned choice = 0; choice < count; choice++) {
        if ((result->ruled_out[reading] ^ 1U << choice) == (1U << count) - 1) {
            return (int)choice;
        }
    }
    return OSD_UNDECIDED;
}

static void decide(osd_probe_result *result, osd_reading reading, int choice) {
    if (choice != OSD_UNDECIDED) {
        const unsigned all = (1U << osd_switches[reading].choice_count) - 1;
        result->ruled_out[reading] = (uint8_t)(all ^ 1U << choice);
    }
}

/* Steps to the next set of choices for these readings; false after the last. */
static bool next_choices(osd_board *board, uint32_t readings) {
    for (unsigned i = 0; i < OSD_SWITCHES; i++) {
        if ((readings >> i & 1) != 0) {
            board->reading[i] = (uint8_t)((board->reading[i] + 1) % osd_switches[i].choice_count);
            if (board->reading[i] != 0) {
                return true;
            }
        }
    }
    return false;
}

static void draw_trial(reader *self, const osd_probe_screen *screen, osd_match *match,
                       trial *drawn) {
    match->scene = self->scenes.phase[0];
    match->scene.width = WIDTH;
    match->scene.height = HEIGHT;
    osd_match_update(match);
    /* What lies past the end of the LC7475's RAM is only guessed. */
    const unsigned held = self->result->plan.part->ram_cells / OSD_COLUMNS;
    const unsigned rows = held < OSD_ROWS || osd_probe_uses_last_row(screen) ? held : OSD_ROWS - 1;
    const int end = rows < OSD_ROWS ? match->scene.cell[(size_t)rows * OSD_COLUMNS].y - 2 : HEIGHT;
    const osd_planes *planes = &match->planes;
    for (int y = 0; y < HEIGHT; y++) {
        for (int x = 0; x < WIDTH; x++) {
            const size_t at = osd_plane_index(planes, x, y);
            const bool counts = planes->use[at] == OSD_DOT_KNOWN && y < end &&
                                osd_probe_sees(match->grab, &match->estimate.grid, x, y);
            self->sample[y][x] = planes->sample[at];
            drawn->model[y][x] = counts ? planes->model[at] : NAN;
        }
    }
}

/* Sums over the dots that two trials both know. */
typedef struct trial_sums {
    double apart;   /* the squared difference between the two */
    double leaning; /* of the grab from the first to the second, times `apart` */
    double error;   /* the squared difference between the first and the grab */
    double dots;
} trial_sums;

static trial_sums compare_trials(const reader *self, const trial *first, const trial *second) {
    trial_sums sum = {0};
    for (int y = 0; y < HEIGHT; y++) {
        for (int x = 0; x < WIDTH; x++) {
            const double step = second->model[y][x] - first->model[y][x];
            const double left = self->sample[y][x] - first->model[y][x];
            if (!isnan(step)) {
                sum = (trial_sums){sum.apart + step * step, sum.leaning + step * left,
                                   sum.error + left * left, sum.dots + 1};
            }
        }
    }
    return sum;
}

/* A choice is ruled out if the grab has the best trial's dots where that choice would draw others.
 */
static void rule_out(reader *self, const trial *best, const trial *other) {
    unsigned differing = 0;
    unsigned reading = 0;
    for (unsigned i = 0; i < OSD_SWITCHES; i++) {
        const bool differs = best->board.reading[i] != other->board.reading[i];
        differing += differs;
        reading = differs ? i : reading;
    }
    const trial_sums sum = compare_trials(self, best, other);
    if (differing == 1 && sum.apart > CLEAR_EVIDENCE * self->result->reference->noise &&
        fabs(sum.leaning) < MOST_LEANING * sum.apart) {
        self->result->ruled_out[reading] |= (uint8_t)(1U << other->board.reading[reading]);
    }
}

static void judge_trials(reader *self, size_t count, osd_probe_shot *shot) {
    const trial *best = self->trial;
    for (const trial *each = best + 1; each < self->trial + count; each++) {
        const trial_sums sum = compare_trials(self, best, each);
        best = sum.leaning > sum.apart / 2 ? each : best;
    }
    const trial_sums alone = compare_trials(self, best, best);
    if (alone.error >= (4 * self->result->reference->noise + 50) * alone.dots) {
        osd_shot_give_up(shot,
                         "no reading that we know explains it; please send it with the report");
        return;
    }
    for (const trial *each = self->trial; each < self->trial + count; each++) {
        rule_out(self, best, each);
    }
}

/* The font screens do not show the dimmer characters, so their level is put between the others. */
static void set_dim_level(osd_optics *optics, const osd_levels *levels) {
    const float share = (float)(levels->character[1] - levels->frame[0]) /
                        (float)(levels->character[0] - levels->frame[0]);
    const float frame = optics->level[OSD_INK_FRAME];
    optics->level[OSD_INK_CHARACTER + 1] =
        frame + share * (optics->level[OSD_INK_CHARACTER] - frame);
}

static bool try_choices(reader *self, const osd_probe_screen *screen, osd_probe_shot *shot,
                        osd_error *error) {
    const osd_match *reference = self->result->reference;
    osd_grab_grid grid;
    if (!osd_grid_like(&grid, &shot->grab, &shot->marks, reference->grab,
                       &reference->estimate.grid)) {
        osd_shot_give_up(shot,
                         "its marks are unlike the font screens'; grab all with the same settings");
        return true;
    }
    osd_match *match = osd_match_open(&shot->grab, &reference->scene, error);
    if (match == NULL) {
        return false;
    }
    match->estimate = (osd_estimate){grid, reference->estimate.optics, self->result->glyphs};
    set_dim_level(&match->estimate.optics, osd_chip_levels(&reference->scene.chip));
    osd_board board = {0};
    size_t count = 0;
    bool ok = true;
    do {
        ok = osd_probe_play(&self->scenes, self->result, screen, &board, error);
        if (ok) {
            self->trial[count].board = board;
            draw_trial(self, screen, match, &self->trial[count++]);
        }
    } while (ok && count < MOST_TRIALS && next_choices(&board, screen->readings));
    free(match);
    if (ok) {
        judge_trials(self, count, shot);
    }
    return ok;
}

static bool read_screen(reader *self, const osd_probe_screen *screen, osd_probe_shot *shot,
                        osd_error *error) {
    osd_probe_result *result = self->result;
    char path[OSD_PATH_MAX];
    if (!osd_path_inside(result->folder, shot->file, path, error)) {
        return false;
    }
    switch (screen->kind) {
    case OSD_PROBE_FONT:
        return true;
    case OSD_PROBE_2FSC:
        decide(result, OSD_READING_LC74780_2FSC, osd_probe_2fsc_colour(path));
        return true;
    case OSD_PROBE_BLINK:
        if (!osd_probe_play(&self->scenes, self->result, screen, &(osd_board){0}, error)) {
            return false;
        }
        decide(result, OSD_READING_BLINK, osd_probe_blink(path, &self->scenes.phase[0].chip));
        return true;
    default:
        if (result->reference == NULL) {
            osd_shot_give_up(shot, "it needs a grab of a font screen");
            return true;
        }
        return try_choices(self, screen, shot, error);
    }
}

static void read_geometry(osd_probe_result *result) {
    const osd_match *match = result->reference;
    const osd_part *part = result->plan.part;
    const uint16_t *reg = osd_chip_registers(&match->scene.chip);
    osd_seen_geometry *seen = &result->geometry;
    *seen = osd_geometry_of(match, part->h_step * reg[OSD_REG_HP], part->v_step * reg[OSD_REG_VP]);
    seen->sets_dot_clock = part->vco_dots[0] == 0;
    if (seen->is_whole && osd_switches[OSD_READING_LC74780_ORIGIN].concerns(part)) {
        decide(result, OSD_READING_LC74780_ORIGIN,
               abs(seen->v_origin - seen->model_v_origin) < ORIGIN_LEEWAY_LINES ? OSD_ORIGIN_OFFSET
               : abs(seen->v_origin) < ORIGIN_LEEWAY_LINES                      ? OSD_ORIGIN_ZERO
                                                                                : OSD_UNDECIDED);
    }
}

bool osd_probe_read(osd_probe_result *result, const char *folder, osd_error *error) {
    result->folder = folder;
    osd_glyphs_builtin(&result->glyphs);
    result->glyphs.has_map = false;
    result->glyphs.map = (osd_charmap){0};
    reader *self = osd_probe_gather(result, error) && osd_probe_read_font(result, error)
                       ? osd_allocate(sizeof *self, error)
                       : NULL;
    if (self == NULL) {
        return false;
    }
    self->result = result;
    bool ok = true;
    for (unsigned i = 0; ok && i < result->plan.count; i++) {
        const osd_probe_screen *screen = &result->plan.screen[i];
        osd_probe_shot *shot = &result->shot[i];
        if (screen->kind == OSD_PROBE_WRAP_SLOW &&
            osd_probe_choice(result, OSD_READING_ADDRESS_WRAP) != OSD_UNDECIDED) {
            shot->state = OSD_SHOT_NOT_NEEDED;
        }
        ok = osd_go_on(NULL, error) &&
             (shot->state != OSD_SHOT_READ || read_screen(self, screen, shot, error));
    }
    free(self);
    if (ok && result->reference != NULL) {
        read_geometry(result);
    }
    result->glyphs.count = result->plan.part->glyph_mask + 1U;
    return ok;
}

void osd_probe_result_free(osd_probe_result *result) {
    for (size_t i = 0; i < OSD_COUNT(result->shot); i++) {
        osd_grab_free(&result->shot[i].grab);
    }
    osd_strings_free(&result->remarks);
    free(result->reference);
}
