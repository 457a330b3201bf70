/* Sorts the pictures in a probe's folder by the numbers that they show. */
#include "emu/base/folders.h"
#include "emu/base/text.h"
#include "emu/tools/grab/probe_read.h"

#include <math.h>

#define BORDER 0.018F /* of the picture, where a grabber may show blanking */
/* Marks that start so near the edge may be cut, and show a false number. */
#define CUT_EDGE 0.025F

static bool find_plan(osd_probe_result *result, const osd_strings *names, osd_error *error) {
    for (size_t i = 0; i < names->count; i++) {
        char path[OSD_PATH_MAX];
        if (!osd_matches_pattern("[0-9][0-9]-font.osd", names->item[i])) {
            continue;
        }
        osd_setup setup;
        osd_setup_init(&setup);
        osd_replay *replay = osd_path_inside(result->folder, names->item[i], path, error)
                                 ? osd_replay_open(path, &setup, NULL, error)
                                 : NULL;
        if (replay == NULL) {
            return false;
        }
        result->plan = osd_probe_plan_of(replay->setup.part);
        osd_replay_close(replay);
        return true;
    }
    return osd_fail_at(
        error, result->folder, 0,
        "there is no 01-font.osd here; name a folder that `osdemu probe write` made");
}

static bool is_picture(const char *name) {
    return osd_has_extension(name, ".png") || osd_has_extension(name, ".jpg") ||
           osd_has_extension(name, ".jpeg") || osd_has_extension(name, ".y4m");
}

/* The number of the screen that a file is named after, or 0. */
static unsigned number_by_name(const osd_probe_plan *plan, const char *name) {
    for (unsigned i = 0; i < plan->count; i++) {
        const char *rest = osd_after(name, plan->screen[i].name.text);
        if (rest != NULL && rest == strrchr(name, '.')) {
            return i + 1;
        }
    }
    return 0;
}

static void load(osd_probe_shot *shot, const osd_probe_result *result, const char *name) {
    *shot = (osd_probe_shot){.state = OSD_SHOT_UNREADABLE};
    snprintf(shot->file, sizeof shot->file, "%s", name);
    char path[OSD_PATH_MAX];
    osd_stills stills = {0};
    osd_input *input = osd_path_inside(result->folder, name, path, &shot->fault)
                           ? osd_input_open(path, &shot->fault)
                           : NULL;
    if (input != NULL) {
        input->name = shot->file; /* the report goes to others, so it holds no paths */
    }
    if (input != NULL &&
        osd_stills_read(&stills, input, (osd_frame_range){0, OSD_STILL_FRAMES}, &shot->fault)) {
        shot->grab = stills.grab[0];
        stills.grab[0] = (osd_grab){0};
        const unsigned named = number_by_name(&result->plan, name);
        shot->marks = osd_find_marks(&shot->grab, named);
        if (shot->marks.number != named &&
            shot->marks.grid.x < CUT_EDGE * (float)shot->grab.width) {
            shot->marks.number = 0;
        }
        if (shot->marks.is_blank && named > 0 &&
            result->plan.screen[named - 1].kind == OSD_PROBE_BLK0) {
            shot->marks.number = named; /* a chip that draws nothing there can show no number */
        }
        if (shot->marks.number > 0 && shot->marks.number <= result->plan.count) {
            shot->state = OSD_SHOT_READ;
        } else {
            osd_error_set(&shot->fault, "%s: %s; grab the whole picture again", name,
                          shot->marks.is_blank ? "it shows no text"
                                               : "the marks in its top row cannot be read");
        }
    }
    osd_stills_free(&stills);
}

/* Of two grabs for one screen, the higher is kept. */
static int rank_of(const osd_probe_shot *shot, const osd_probe_plan *plan, unsigned number) {
    const bool suits =
        (shot->grab.frames > 0) == (plan->screen[number - 1].kind == OSD_PROBE_BLINK);
    return shot->state != OSD_SHOT_READ
               ? (int)shot->state
               : OSD_SHOT_READ + 2 * (number_by_name(plan, shot->file) == number) + suits;
}

static bool remark(osd_probe_result *result, const osd_probe_shot *shot, const char *outcome,
                   osd_error *error) {
    char text[sizeof shot->fault.text + OSD_NAME_MAX] = "";
    if (shot->state == OSD_SHOT_READ) {
        osd_append(text, sizeof text, "%s shows screen %s, and %s", shot->file,
                   result->plan.screen[shot->marks.number - 1].name.text, outcome);
    } else {
        osd_append(text, sizeof text, "%s", shot->fault.text);
    }
    osd_utf8_sanitise(text);
    return osd_strings_add(&result->remarks, text, error);
}

static bool take(osd_probe_result *result, const char *name, osd_error *error) {
    const osd_probe_plan *plan = &result->plan;
    osd_probe_shot shot;
    load(&shot, result, name);
    const unsigned number =
        shot.state == OSD_SHOT_READ ? shot.marks.number : number_by_name(plan, name);
    if (number > 0 &&
        rank_of(&shot, plan, number) > rank_of(&result->shot[number - 1], plan, number)) {
        const osd_probe_shot worse = result->shot[number - 1];
        result->shot[number - 1] = shot;
        shot = worse;
    }
    osd_grab_free(&shot.grab);
    return shot.state == OSD_SHOT_MISSING ||
           remark(result, &shot, "is left out for another grab of it", error);
}

bool osd_probe_gather(osd_probe_result *result, osd_error *error) {
    osd_strings names = {0};
    bool ok = osd_list_folder(result->folder, &names, error) && find_plan(result, &names, error);
    for (size_t i = 0; ok && i < names.count; i++) {
        ok = osd_go_on(NULL, error) &&
             (!is_picture(names.item[i]) || take(result, names.item[i], error));
    }
    for (unsigned i = 0; ok && i < result->plan.count; i++) {
        const osd_probe_shot *shot = &result->shot[i];
        ok = shot->state != OSD_SHOT_READ || number_by_name(&result->plan, shot->file) == i + 1 ||
             remark(result, shot, "is read as that", error);
    }
    osd_strings_free(&names);
    return ok;
}

bool osd_probe_play(osd_scenes *scenes, const osd_probe_result *result,
                    const osd_probe_screen *screen, const osd_board *board, osd_error *error) {
    char path[OSD_PATH_MAX];
    osd_setup setup;
    osd_setup_init(&setup);
    memcpy(setup.board.reading, board->reading, sizeof board->reading);
    setup.pinned_readings = ~0U;
    osd_replay *replay = osd_probe_path(result->folder, screen, path, error)
                             ? osd_replay_open(path, &setup, NULL, error)
                             : NULL;
    const bool ok = replay != NULL && osd_replay_finish(replay, error) &&
                    (replay->setup.part == result->plan.part ||
                     osd_fail_at(error, path, 0,
                                 "this is for another chip than the first screen; run `osdemu "
                                 "probe write` on an empty folder")) &&
                    osd_scenes_of(scenes, &replay->chip, NULL, error);
    osd_replay_close(replay);
    return ok;
}

bool osd_probe_sees(const osd_grab *grab, const osd_grab_grid *grid, int dot, int line) {
    const osd_place place = osd_grid_place(grid, (float)dot, (float)line);
    return fabsf(place.x / (float)grab->width - 0.5F) < 0.5F - BORDER &&
           fabsf(place.y / (float)grab->height - 0.5F) < 0.5F - BORDER;
}

void osd_shot_give_up(osd_probe_shot *shot, const char *cause) {
    shot->state = OSD_SHOT_UNREADABLE;
    osd_error_set(&shot->fault, "%s: %s", shot->file, cause);
}
