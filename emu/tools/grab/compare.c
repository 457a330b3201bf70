#include "emu/tools/grab/compare.h"

#include "emu/base/array.h"
#include "emu/tools/grab/learn.h"
#include "emu/video/geometry.h"

#include <math.h>
#include <stdlib.h>

#define CLEAR_EVIDENCE 150.0F /* in variances of the noise */
#define LINES_LEEWAY 0.025F   /* grabbers keep 480 to 486 rows */

typedef struct comparer {
    const osd_grab *grab;
    const osd_rerun *trace;
    const osd_replay *played;
    const osd_grab_grid *hint;
    osd_grab_comparison *result;
    osd_glyphs font;
    osd_setup setup; /* with the best readings so far */
    osd_subject subject[2];
    osd_found best; /* with those; its match may be the result's */
} comparer;

/* The result's screen, as a board with this set-up draws it. */
static bool play_again(const comparer *self, const osd_setup *setup, osd_subject *subject,
                       osd_error *error) {
    const osd_subject *first = self->result->found.subject;
    const osd_moment moment = osd_subject_moment(first);
    osd_replay *replay = osd_rerun_open(self->trace, setup, NULL, error);
    bool ok = replay != NULL && osd_replay_seek(replay, &moment, error);
    if (ok) {
        *subject = *first;
        osd_chip chip = replay->chip;
        osd_restart_clock(&chip);
        ok = osd_scenes_of(&subject->scenes, &chip, first->known, error);
    }
    osd_replay_close(replay);
    return ok;
}

/* Returns whether most glyphs are the font's, and then holds the match to it. */
static bool take_font(const comparer *self, osd_found *found) {
    if (found->match == NULL || !found->verdict.has_text ||
        !osd_match_align(found->match, &self->font)) {
        return false;
    }
    found->match->estimate.glyphs = self->font;
    found->match->font_is_known = true;
    osd_match_predict(found->match);
    osd_match_choose_phase(found->match, &found->subject->scenes);
    osd_match_refine(found->match, 3);
    osd_match_judge(found->match, &found->verdict);
    return true;
}

static bool agrees(const osd_found *found) {
    return found->verdict.shows && found->match->font_is_known && found->verdict.contrary == 0 &&
           found->verdict.count[OSD_VERDICT_OTHER_DOTS] == 0 &&
           !osd_match_confuses_inks(found->match);
}

static bool have_one_layout(const osd_scene *a, const osd_scene *b) {
    bool same = true;
    for (size_t i = 0; i < OSD_CELLS; i++) {
        same &= a->cell[i].wide == b->cell[i].wide && a->cell[i].high == b->cell[i].high;
    }
    return same;
}

/* The squared difference that `a` saves over the dots that both know, in variances of the noise. */
static float evidence(const osd_match *a, const osd_match *b, float *whole) {
    const int width = (int)(a->scene.width < b->scene.width ? a->scene.width : b->scene.width);
    const int height = (int)(a->scene.height < b->scene.height ? a->scene.height : b->scene.height);
    double saved = 0;
    double apart = 0;
    for (int y = 0; y < height; y++) {
        for (int x = 0; x < width; x++) {
            const size_t in_a = osd_plane_index(&a->planes, x, y);
            const size_t in_b = osd_plane_index(&b->planes, x, y);
            const float first = a->planes.difference[in_a];
            const float second = b->planes.difference[in_b];
            if (a->planes.use[in_a] == OSD_DOT_KNOWN && b->planes.use[in_b] == OSD_DOT_KNOWN) {
                saved += second * second - first * first;
                apart += (second - first) * (second - first);
            }
        }
    }
    const float noise = fminf(a->noise, b->noise);
    *whole = (float)apart / noise;
    return (float)saved / noise;
}

/* Whether `a` (1) or `b` (-1) explains their grab clearly better, or neither (0). */
static int which_is_better(const osd_found *a, const osd_found *b) {
    if (!a->verdict.has_text || !b->verdict.has_text) {
        return a->verdict.shows - b->verdict.shows;
    }
    const int confused = osd_match_confuses_inks(b->match) - osd_match_confuses_inks(a->match);
    if (!have_one_layout(&a->match->scene, &b->match->scene)) {
        const float ratio = a->verdict.misfit / b->verdict.misfit;
        const int fewer = (int)b->verdict.contrary - (int)a->verdict.contrary;
        return a->verdict.shows && (ratio < 0.7F || fewer > 0)   ? 1
               : b->verdict.shows && (ratio > 1.4F || fewer < 0) ? -1
                                                                 : 0;
    }
    /* If one is right, it saves about as much as the two differ by. */
    float whole;
    const float saved = evidence(a->match, b->match, &whole);
    return fabsf(saved) > CLEAR_EVIDENCE && fabsf(saved) > 0.3F * whole ? (saved > 0 ? 1 : -1)
                                                                        : confused;
}

/* Whether the subject draws the same dots as the best so far, wherever they are on the raster. */
static bool draws_the_same(comparer *self, const osd_scenes *scenes) {
    const osd_scenes *best = &self->best.subject->scenes;
    bool same = scenes->phases == best->phases;
    for (unsigned i = 0; same && i < best->phases; i++) {
        for (size_t at = 0; at < OSD_CELLS; at++) {
            const osd_scene_cell *a = &scenes->phase[i].cell[at];
            const osd_scene_cell *b = &best->phase[i].cell[at];
            const bool is_glyph = a->kind == OSD_SCENE_GLYPH;
            same &= a->kind == OSD_SCENE_UNKNOWN || b->kind == OSD_SCENE_UNKNOWN ||
                    (is_glyph ? memcmp(a, b, sizeof *a) == 0
                              : a->kind == b->kind && a->rest == b->rest);
        }
    }
    return same;
}

static bool fit_subject(const comparer *self, osd_subject *subject, osd_found *found,
                        osd_error *error) {
    const osd_found *best = &self->best;
    const bool near =
        best->verdict.has_text && have_one_layout(&best->match->scene, &subject->scenes.phase[0]);
    if (near) {
        const osd_found like = {.match = best->match, .subject = subject};
        if (!osd_find_again(found, self->grab, &like, error)) {
            return false;
        }
    } else if (!osd_find_in_grab(found, self->grab, &(osd_subjects){subject, 1, 1}, self->hint,
                                 error)) {
        return false;
    }
    if (found->match != NULL && !found->match->font_is_known) {
        take_font(self, found);
    }
    return true;
}

/* Sets `*rank` as which_is_better() does for this choice against the best, which it may become. */
static bool try_choice(comparer *self, unsigned reading, uint8_t choice, int *rank,
                       osd_error *error) {
    osd_setup setup = self->setup;
    setup.board.reading[reading] = choice;
    setup.pinned_readings |= 1U << reading;
    osd_subject *subject = &self->subject[self->best.subject == &self->subject[0]];
    *rank = 0;
    if (!play_again(self, &setup, subject, error)) {
        return false;
    }
    const osd_scene *scene = &subject->scenes.phase[0];
    const osd_scene *before = &self->best.subject->scenes.phase[0];
    const bool could_help = self->best.verdict.has_text || !have_one_layout(scene, before) ||
                            scene->cell[0].rest != before->cell[0].rest;
    if (draws_the_same(self, &subject->scenes) || !could_help) {
        return true;
    }
    osd_found found = {0};
    if (scene->glyph_cells > 0 && !fit_subject(self, subject, &found, error)) {
        return false;
    }
    *rank = which_is_better(&found, &self->best);
    if (*rank > 0) {
        const osd_found worse = self->best;
        self->best = found;
        self->setup = setup;
        found = worse;
    }
    if (found.match != self->result->found.match) {
        free(found.match);
    }
    return true;
}

static bool try_reading(comparer *self, unsigned reading, osd_error *error) {
    osd_grab_comparison *result = self->result;
    const uint8_t own = osd_chip_board(&self->played->chip)->reading[reading];
    bool holds = true;
    for (uint8_t choice = 0; choice < osd_switches[reading].choice_count; choice++) {
        int rank = -1;
        if (choice != own && !try_choice(self, reading, choice, &rank, error)) {
            return false;
        }
        holds &= rank < 0;
        result->choice[reading] = rank > 0 ? choice : result->choice[reading];
    }
    result->fit[reading] = result->choice[reading] != own ? OSD_READING_OTHER
                           : holds                        ? OSD_READING_HOLDS
                                                          : OSD_READING_UNDECIDED;
    return true;
}

/* Those that move or fill whole cells come first, since the finer ones need the grid. */
static bool try_readings(comparer *self, osd_error *error) {
    const osd_part *part = osd_chip_part(&self->played->chip);
    bool ok = true;
    for (unsigned i = 0; ok && i < OSD_SWITCHES; i++) {
        const unsigned reading = (i + OSD_READING_UNSIZED_ROWS) % OSD_SWITCHES;
        ok = !osd_switches[reading].concerns(part) || try_reading(self, reading, error);
    }
    return ok;
}

static bool set_option(osd_setup *setup, const char *name, const char *value, osd_error *error) {
    return osd_setup_set(setup, osd_find_option(name), value, error);
}

osd_seen_geometry osd_geometry_of(const osd_match *match, int start_dot, int start_line) {
    const osd_scene *scene = &match->scene;
    const osd_grab_grid *grid = &match->estimate.grid;
    const osd_timing timing = osd_timing_of(&scene->chip);
    const osd_scan *scan = osd_standard_of(timing.standard)->scan;
    const osd_grab_grid nominal = osd_nominal_grid(scene, match->grab);
    const float clock_hz = (float)timing.dot_clock_hz * nominal.dot / grid->dot;
    /* A lean turns the picture about its middle. */
    const osd_place middle = {((float)match->grab->width / 2 - grid->x) / grid->dot,
                              ((float)match->grab->height / 2 - grid->y) / grid->line};
    const float dot = (float)scan->active_start_ns * clock_hz / 1e9F +
                      (grid->x + middle.y * grid->lean) / grid->dot;
    const float line = OSD_TV_FIRST_LINE + (grid->y + middle.x * grid->tilt) / grid->line;
    return (osd_seen_geometry){
        .is_whole = fabsf(grid->line / nominal.line - 1) < LINES_LEEWAY &&
                    clock_hz >= OSD_MIN_DOT_CLOCK_HZ * 0.995F &&
                    clock_hz <= OSD_MAX_DOT_CLOCK_HZ * 1.005F,
        .lines = (float)match->grab->height / grid->line,
        .dot_clock_hz = (uint32_t)osd_clamp((int32_t)lroundf(fminf(clock_hz, 1e9F) / 1e4F) * 10000,
                                            OSD_MIN_DOT_CLOCK_HZ, OSD_MAX_DOT_CLOCK_HZ),
        .model_dot_clock_hz = timing.dot_clock_hz,
        .h_origin = (int)lroundf(dot) - start_dot,
        .v_origin = (int)lroundf(line) - start_line,
        .model_h_origin = (int)scene->dot - start_dot,
        .model_v_origin = (int)scene->line - start_line};
}

/* The chip itself says where text starts with both origins at 0, and whether it heeds the board's
 * dot clock. */
static bool measure_geometry(comparer *self, osd_error *error) {
    const osd_scene *scene = &self->best.match->scene;
    const osd_timing timing = osd_timing_of(&scene->chip);
    osd_setup setup = self->setup;
    osd_subject *zero = &self->subject[self->best.subject == &self->subject[0]];
    if (!set_option(&setup, "dot-clock", timing.dot_clock_hz == 6000000 ? "9MHz" : "6MHz", error) ||
        !osd_setup_check(&setup, error)) {
        setup = self->setup; /* the part has no such option */
    }
    if (!set_option(&setup, "h-origin", "0", error) ||
        !set_option(&setup, "v-origin", "0", error) || !play_again(self, &setup, zero, error)) {
        return false;
    }
    const osd_scene *at_zero = &zero->scenes.phase[0];
    self->result->geometry =
        osd_geometry_of(self->best.match, (int)at_zero->dot, (int)at_zero->line);
    self->result->geometry.sets_dot_clock =
        osd_timing_of(&at_zero->chip).dot_clock_hz != timing.dot_clock_hz;
    return true;
}

static bool compare(comparer *self, const osd_subjects *subjects, osd_error *error) {
    osd_grab_comparison *result = self->result;
    if (!osd_find_in_grab(&result->found, self->grab, subjects, self->hint, error)) {
        return false;
    }
    if (result->found.match == NULL) {
        return true;
    }
    result->font_fits = take_font(self, &result->found);
    result->inks_confused = osd_match_confuses_inks(result->found.match);
    self->best = result->found;
    const bool ok = try_readings(self, error) &&
                    (!self->best.verdict.has_text || measure_geometry(self, error));
    result->font_fits |= self->best.match->font_is_known; /* perhaps only with another layout */
    const bool unchanged = self->best.match == result->found.match;
    result->agrees = unchanged && agrees(&result->found);
    result->agrees_otherwise = !unchanged && agrees(&self->best);
    if (!unchanged) {
        free(self->best.match);
    }
    return ok;
}

bool osd_compare_grab(osd_grab_comparison *result, const osd_grab *grab, const osd_rerun *trace,
                      const osd_setup *setup, const osd_replay *played,
                      const osd_subjects *subjects, const osd_grab_grid *hint, osd_error *error) {
    *result = (osd_grab_comparison){0};
    memcpy(result->choice, osd_chip_board(&played->chip)->reading, sizeof result->choice);
    comparer *self = osd_allocate(sizeof *self, error);
    if (self == NULL) {
        return false;
    }
    self->grab = grab;
    self->trace = trace;
    self->played = played;
    self->hint = hint;
    self->result = result;
    self->setup = *setup;
    self->setup.part = played->setup.part; /* which spares guessing it again */
    self->font.count = OSD_GLYPHS;
    for (unsigned code = 0; code < OSD_GLYPHS; code++) {
        for (int y = 0; y < OSD_CELL_HEIGHT; y++) {
            self->font.row[code][y] = (uint16_t)osd_glyph_row(&played->face.font, code, y);
        }
    }
    const bool ok = compare(self, subjects, error);
    free(self);
    return ok;
}
