/* The screens of a trace that a grab may show. */
#include "emu/tools/grab/find.h"

#include "emu/base/array.h"
#include "emu/tools/screens/screens.h"

#include <stdlib.h>

enum {
    MAX_SUBJECTS = 100
};

#define SNAP "snap "

static bool are_alike(const osd_scenes *a, const osd_scenes *b) {
    bool alike = a->phases == b->phases;
    for (unsigned i = 0; alike && i < a->phases; i++) {
        alike = memcmp(a->phase[i].cell, b->phase[i].cell, sizeof a->phase[i].cell) == 0;
    }
    return alike;
}

/* Leaves out a screen with no glyphs, and one that the list has. */
static bool add(osd_subjects *subjects, const osd_chip *chip, const bool *defined, const char *name,
                osd_moment moment, osd_error *error) {
    if (!OSD_RESERVE(subjects->each, subjects->capacity, subjects->count + 1, error)) {
        return false;
    }
    osd_subject *added = &subjects->each[subjects->count];
    snprintf(added->name, sizeof added->name, "%s", name);
    added->moment = moment;
    memcpy(added->known, defined, sizeof added->known);
    if (!osd_scenes_of(&added->scenes, chip, defined, error)) {
        return false;
    }
    bool is_new = added->scenes.phase[0].glyph_cells > 0;
    for (const osd_subject *old = subjects->each; old < added; old++) {
        is_new &= !are_alike(&old->scenes, &added->scenes);
    }
    subjects->count += is_new;
    return true;
}

static bool add_snap(void *user, osd_replay *replay, const osd_mark *mark, osd_error *error) {
    osd_subjects *subjects = user;
    if (mark->kind != OSD_MARK_SNAP || subjects->count >= MAX_SUBJECTS) {
        return true;
    }
    char name[OSD_NAME_MAX];
    snprintf(name, sizeof name, SNAP "%s", mark->text);
    return add(subjects, &replay->chip, replay->history.defined, name,
               (osd_moment){.kind = OSD_MOMENT_SNAP}, error);
}

/* A cell that changes while the screen stands could hold anything in the grab. */
static bool add_screen(osd_subjects *subjects, const osd_screen_list *list, size_t index,
                       osd_error *error) {
    const osd_found_screen *screen = list->screen[index];
    bool defined[OSD_CELLS];
    memcpy(defined, list->replay->history.defined, sizeof defined);
    for (unsigned i = 0; i < OSD_CELLS; i++) {
        const int address = osd_cell_at(&screen->chip, i / OSD_COLUMNS, i % OSD_COLUMNS).address;
        if (screen->motion[i] != OSD_CELL_STILL && address >= 0 && address < OSD_CELLS) {
            defined[address] = false;
        }
    }
    osd_label name;
    snprintf(name.text, sizeof name.text, "screen %zu", index + 1);
    const int64_t axis_ps = screen->seen_ps + list->replay->trace->axis.origin_ps;
    return add(subjects, &screen->chip, defined, name.text,
               (osd_moment){.kind = OSD_MOMENT_TIME, .value = axis_ps}, error);
}

static bool add_screens(osd_subjects *subjects, const osd_screen_list *list, size_t screen,
                        osd_error *error) {
    const osd_replay *replay = list->replay;
    if (!osd_screen_exists(list, screen, error)) {
        return false;
    }
    if (screen > 0) {
        return add_screen(subjects, list, screen - 1, error);
    }
    bool ok = true;
    size_t next = 0;
    for (; ok && next < list->count && subjects->count < MAX_SUBJECTS; next++) {
        ok = add_screen(subjects, list, next, error);
    }
    if (ok && next < list->count) {
        osd_say(replay->log, OSD_WARNING,
                "%s: only the first %zu screens and the last are tried; name another with --screen",
                replay->source.path, next);
    }
    return ok && add(subjects, &replay->chip, replay->history.defined, "the last screen",
                     (osd_moment){.kind = OSD_MOMENT_END}, error);
}

static bool add_all(osd_subjects *subjects, osd_replay *replay, size_t screen, osd_error *error) {
    osd_screen_finder *finder = osd_screen_finder_create(replay, error);
    if (finder == NULL) {
        return false;
    }
    if (screen == 0) {
        osd_replay_observe(replay, (osd_observer){.on_mark = add_snap, .user = subjects});
    }
    const osd_screen_list *list = osd_screen_finder_run(finder, replay, error);
    const bool ok = list != NULL && add_screens(subjects, list, screen, error);
    osd_replay_forget(replay, subjects);
    osd_screen_finder_free(finder);
    return ok;
}

bool osd_subjects_of(osd_subjects *subjects, osd_replay *replay, const osd_moment *moment,
                     size_t screen, osd_error *error) {

    if (moment->kind == OSD_MOMENT_END
            ? !add_all(subjects, replay, screen, error)
            : !osd_replay_seek(replay, moment, error) ||
                  !add(subjects, &replay->chip, replay->history.defined, "", *moment, error)) {
        return false;
    }
    if (subjects->count > 0) {
        return true;
    }
    osd_error reason;
    const bool knows_why = osd_why_no_text_now(replay, &reason);
    return osd_fail_at(error, replay->source.path, 0, "the trace shows no text to look for: %s",
                       knows_why ? reason.text : "no cell holds a glyph; choose another moment");
}

osd_moment osd_subject_moment(const osd_subject *subject) {
    osd_moment moment = subject->moment;
    if (moment.kind == OSD_MOMENT_SNAP && moment.snap == NULL) {
        moment.snap = subject->name + strlen(SNAP);
    }
    return moment;
}

void osd_subjects_free(osd_subjects *subjects) {
    free(subjects->each);
    *subjects = (osd_subjects){0};
}
