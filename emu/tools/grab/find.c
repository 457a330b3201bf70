#include "emu/tools/grab/find.h"

#include "emu/base/array.h"
#include "emu/tools/grab/search.h"

#include <math.h>
#include <stdlib.h>

enum {
    MOST_WIDE_SEARCHES = 4,
    MOST_FITS = 3,
    KEPT_FITS = 8
};

/* A rough grid for a subject. */
typedef struct rough_fit {
    const osd_subject *subject;
    osd_grab_grid grid;
    float score;
} rough_fit;

typedef struct rough_fits {
    rough_fit each[KEPT_FITS + 1]; /* the best first */
    size_t count;
} rough_fits;

static void add_rough_fit(rough_fits *self, rough_fit added) {
    for (size_t i = 0; i < self->count; i++) {
        const rough_fit *old = &self->each[i];
        if (old->subject == added.subject && fabsf(old->score / added.score - 1) < 0.03F &&
            fabsf(old->grid.x - added.grid.x) < 4 * old->grid.dot &&
            fabsf(old->grid.y - added.grid.y) < 6 * old->grid.line) {
            return;
        }
    }
    size_t at = self->count;
    for (; at > 0 && self->each[at - 1].score < added.score; at--) {
        self->each[at] = self->each[at - 1];
    }
    self->each[at] = added;
    self->count += self->count < KEPT_FITS;
}

static bool search(rough_fits *self, const osd_grab *grab, const osd_subject *subject,
                   const osd_grab_grid *hint, unsigned most, osd_error *error) {
    osd_rough_grids rough;
    if (!osd_go_on("osdemu", error) ||
        !osd_search_grids(&rough, grab, &subject->scenes.phase[0], hint, error)) {
        return false;
    }
    for (unsigned i = 0; i < rough.count && i < most; i++) {
        add_rough_fit(self, (rough_fit){subject, rough.grid[i], rough.score[i]});
    }
    return true;
}

/* A search of the whole picture is slow, so of many subjects only those get one that do best near
 * the place where the model has them. */
static bool gather(rough_fits *self, const osd_grab *grab, const osd_subjects *subjects,
                   const osd_grab_grid *hint, osd_error *error) {
    const bool many = hint == NULL && subjects->count > MOST_WIDE_SEARCHES;
    bool ok = true;
    for (size_t i = 0; ok && i < subjects->count; i++) {
        const osd_subject *subject = &subjects->each[i];
        const osd_grab_grid nominal = osd_nominal_grid(&subject->scenes.phase[0], grab);
        ok = search(self, grab, subject, many ? &nominal : hint, many ? 1 : MOST_FITS, error);
    }
    const rough_fits near = *self;
    for (size_t i = 0; ok && many && i < near.count && i < MOST_WIDE_SEARCHES; i++) {
        ok = search(self, grab, near.each[i].subject, NULL, MOST_FITS, error);
    }
    return ok;
}

/* The lower, the better. */
static float badness(const osd_verdict *verdict) {
    return (verdict->shows      ? 0.0F
            : verdict->has_text ? 1000.0F
                                : 2000.0F) +
           (verdict->has_text ? (float)verdict->contrary : 0) + 20 * verdict->misfit;
}

static bool fit_fully(osd_found *found, const osd_grab *grab, const rough_fit *next,
                      osd_error *error) {
    const osd_scenes *scenes = &next->subject->scenes;
    osd_found tried = {.match = osd_match_open(grab, &scenes->phase[0], error),
                       .subject = next->subject};
    if (tried.match == NULL) {
        return false;
    }
    if (osd_match_fit(tried.match, &next->grid) && scenes->phases > 1) {
        osd_match_choose_phase(tried.match, scenes);
        osd_match_refine(tried.match, 1);
    }
    osd_match_judge(tried.match, &tried.verdict);
    if (found->match == NULL || badness(&tried.verdict) < badness(&found->verdict)) {
        const osd_found worse = *found;
        *found = tried;
        tried = worse;
    }
    free(tried.match);
    return osd_go_on("osdemu", error);
}

static bool fit_the_best(osd_found *found, const osd_grab *grab, const rough_fits *all,
                         osd_error *error) {
    bool ok = true;
    for (size_t i = 0; ok && i < all->count && i < MOST_FITS; i++) {
        const rough_fit *next = &all->each[i];
        const bool is_clean = found->verdict.shows && found->verdict.contrary == 0;
        /* Screens that differ in a word or a cursor score nearly the same. */
        const float needed = !is_clean ? 0.55F : next->subject != found->subject ? 0.97F : 2;
        if (next->score >= needed * all->each[0].score) {
            ok = fit_fully(found, grab, next, error);
        }
    }
    return ok;
}

bool osd_find_in_grab(osd_found *found, const osd_grab *grab, const osd_subjects *subjects,
                      const osd_grab_grid *hint, osd_error *error) {
    *found = (osd_found){.verdict.cause = "no text with this layout is in it"};
    rough_fits all = {0};
    const bool ok =
        gather(&all, grab, subjects, hint, error) && fit_the_best(found, grab, &all, error);
    if (!ok) {
        free(found->match);
        found->match = NULL;
    }
    return ok;
}

bool osd_find_again(osd_found *found, const osd_grab *grab, const osd_found *earlier,
                    osd_error *error) {
    const osd_scenes *scenes = &earlier->subject->scenes;
    *found = (osd_found){.match = osd_match_open(grab, &scenes->phase[0], error),
                         .subject = earlier->subject};
    if (found->match == NULL) {
        return false;
    }
    found->match->estimate = earlier->match->estimate;
    found->match->font_is_known = earlier->match->font_is_known;
    memcpy(found->match->slack, earlier->match->slack, sizeof found->match->slack);
    osd_match_choose_phase(found->match, scenes);
    osd_match_solve(found->match, OSD_SOLVE_ON);
    osd_match_refine(found->match, 2);
    osd_match_judge(found->match, &found->verdict);
    return true;
}
