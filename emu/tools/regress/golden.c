/* Compares one snap with its golden, and writes the files that follow from that. */
#include "emu/replay/replay.h"
#include "emu/tools/regress/runner.h"

#include <errno.h>
#include <string.h>

typedef enum golden_state {
    GOLDEN_SAME, /* it has the actual picture's pixels, and has not been read */
    GOLDEN_READ,
    GOLDEN_MISSING,
    GOLDEN_DAMAGED
} golden_state;

typedef struct snap_check {
    osd_worker *worker;
    const osd_replay *replay;
    const osd_chip *chip;
    const char *video;
    const osd_mark *mark;
    osd_view view;
    const osd_image *actual;
    bool has_legend; /* the worker has the actual picture's legend */
    golden_state golden;
    osd_error damage;
    char path[OSD_PICTURE_ROLES][OSD_PATH_MAX];
} snap_check;

bool osd_snap_path(const char *script, const char *snap, osd_picture_role role, char *path,
                   osd_error *error) {
    static const char *const words[OSD_PICTURE_ROLES] = {"", ".actual", ".diff"};
    const int stem = (int)(strlen(script) - strlen(".osd"));
    return snprintf(path, OSD_PATH_MAX, "%.*s.%s%s.png", stem, script, snap, words[role]) <
               OSD_PATH_MAX ||
           osd_fail(error, "the golden's path is too long; move the test to a shorter one");
}

void osd_remove_leftovers(const char *script, const char *snap) {
    for (unsigned role = OSD_PICTURE_ACTUAL; role < OSD_PICTURE_ROLES; role++) {
        char path[OSD_PATH_MAX];
        osd_error ignored;
        if (osd_snap_path(script, snap, (osd_picture_role)role, path, &ignored)) {
            osd_delete_file(path);
        }
    }
}

static bool take_picture(snap_check *check, osd_error *error) {
    osd_worker *worker = check->worker;
    const osd_replay *replay = check->replay;
    if (worker->monitor == NULL) {
        worker->monitor = osd_monitor_open(&worker->log, error);
    }
    if (worker->monitor == NULL ||
        !osd_monitor_connect(worker->monitor, check->chip, check->video, error) ||
        !osd_monitor_still(worker->monitor, check->chip, &replay->face.font, check->view, error)) {
        return false;
    }
    check->actual = osd_monitor_image(worker->monitor);
    return true;
}

/* The legend is of the frame in the picture, by which time an erase has ended and a new standard
 * has come in. Most snaps pass, and never need it. */
static void take_legend(snap_check *check) {
    osd_worker *worker = check->worker;
    if (check->has_legend) {
        return;
    }
    worker->chip = *check->chip;
    osd_run_to_next_frame(&worker->chip);
    const osd_screen screen = {.font = &check->replay->face.font, .field = &worker->field};
    osd_run_field(&worker->chip, &screen);
    osd_legend_take(&worker->actual, check->replay, &worker->chip, &worker->field, check->view);
    check->has_legend = true;
}

static golden_state load_golden(snap_check *check) {
    osd_worker *worker = check->worker;
    const char *path = check->path[OSD_PICTURE_EXPECTED];
    const osd_file_info file = osd_info_of_path(path);
    if (file.kind == OSD_FILE_MISSING && errno == ENOENT) {
        return GOLDEN_MISSING;
    }
    if (osd_is_special(file)) {
        osd_fail_at(&check->damage, path, 0, "this is not a regular file; remove it");
        return GOLDEN_DAMAGED;
    }
    osd_input *input = osd_input_open(path, &check->damage);
    const bool same = input != NULL && osd_png_surely_holds(input, check->actual, &worker->golden);
    osd_input_close(input);
    return same ? GOLDEN_SAME
           : osd_legend_load_png(&worker->expected, &worker->golden, path, &check->damage)
               ? GOLDEN_READ
               : GOLDEN_DAMAGED;
}

static bool compare(snap_check *check, osd_error *error) {
    osd_worker *worker = check->worker;
    const osd_snap *snap = check->mark->snap;
    osd_rect ignored[OSD_MAX_REGIONS * OSD_ROWS];
    size_t count = 0;
    for (const osd_region *region = snap->ignored; region < snap->ignored + snap->ignored_count;
         region++) {
        if (!region->in_cells) {
            ignored[count++] =
                (osd_rect){(int)region->x, (int)region->y, (int)(region->x + region->width),
                           (int)(region->y + region->height)};
            continue;
        }
        take_legend(check);
        for (unsigned row = region->y; row < region->y + region->height; row++) {
            ignored[count++] =
                osd_legend_cells(&worker->actual, row, region->x, region->width, true);
        }
    }
    return osd_compare(&worker->comparison, &worker->golden, check->actual, ignored, count, error);
}

static bool encode(osd_png_bytes *bytes, const osd_legend *legend, const osd_image *image,
                   osd_error *error) {
    return legend != NULL ? osd_legend_encode_png(legend, image, &bytes->data, &bytes->size, error)
                          : osd_png_encode(image, NULL, NULL, &bytes->data, &bytes->size, error);
}

static bool encode_pictures(snap_check *check, osd_png_bytes *picture, osd_error *error) {
    osd_worker *worker = check->worker;
    if (!encode(&picture[OSD_PICTURE_ACTUAL], &worker->actual, check->actual, error)) {
        return false;
    }
    return check->golden != GOLDEN_READ ||
           (osd_paint_difference(&worker->comparison, &worker->golden, check->actual, &worker->diff,
                                 error) &&
            encode(&picture[OSD_PICTURE_DIFF], NULL, &worker->diff, error) &&
            (!worker->suite->options.keep_pictures ||
             encode(&picture[OSD_PICTURE_EXPECTED], NULL, &worker->golden, error)));
}

/* Writing through a link would reach outside the test's folder. */
static bool save(const snap_check *check, const char *path, osd_png_bytes bytes, osd_error *error) {
    const osd_file_info old = osd_info_of_link(path);
    if (osd_is_special(old)) {
        return osd_fail_at(error, path, 0,
                           "this is a link or the like, and is not written through; remove it");
    }
    if (osd_file_set_has(&check->worker->suite->inputs, old.id)) {
        return osd_fail_at(error, path, 0,
                           "this is also a script's input, and would be lost; rename the snap");
    }
    osd_output output;
    if (!osd_output_open(&output, path, error)) {
        return false;
    }
    fwrite(bytes.data, 1, bytes.size, output.file);
    return osd_output_commit(&output, error);
}

/* A folder that cannot be written does not change the verdict. */
static void save_actual_and_diff(snap_check *check, const osd_png_bytes *picture) {
    for (unsigned role = OSD_PICTURE_ACTUAL; role < OSD_PICTURE_ROLES; role++) {
        osd_error cause;
        if (picture[role].data == NULL) {
            continue;
        }
        if (save(check, check->path[role], picture[role], &cause)) {
            osd_describe_line(&check->worker->words, "wrote %s", check->path[role]);
        } else {
            osd_say(&check->worker->log, OSD_WARNING, "%s", cause.text);
        }
    }
}

static void describe(snap_check *check, bool update) {
    osd_worker *worker = check->worker;
    const osd_replay *replay = check->replay;
    osd_error reason;
    worker->words.text[0] = '\0';
    if (!osd_field_has_text(&worker->field) &&
        osd_why_no_text(&worker->chip, &replay->face, &replay->history, false, &reason)) {
        osd_describe_line(&worker->words, "the picture has no text: %s", reason.text);
    }
    if (check->golden == GOLDEN_READ) {
        osd_describe(&worker->words, &worker->comparison,
                     (osd_shot){&worker->golden, &worker->expected},
                     (osd_shot){check->actual, &worker->actual});
    } else if (!update) {
        osd_describe_line(&worker->words, "if the actual picture is right, run with --update");
    }
}

static osd_incident *add_incident(snap_check *check, bool update, osd_error *error) {
    const char *name = check->mark->text;
    const char *golden = check->path[OSD_PICTURE_EXPECTED];
    osd_outcome outcome = OSD_FAILED;
    osd_error headline;
    if (update) {
        outcome = OSD_UPDATED;
        osd_error_set(&headline, "snap %s: %s %s", name,
                      check->golden == GOLDEN_MISSING ? "wrote" : "rewrote", golden);
    } else if (check->golden == GOLDEN_DAMAGED) {
        outcome = OSD_BROKEN;
        headline = check->damage;
    } else {
        osd_error_set(&headline,
                      check->golden == GOLDEN_READ ? "snap %s differs from %s"
                                                   : "snap %s has no golden: %s is missing",
                      name, golden);
    }
    osd_error_place(&headline, check->mark->file, check->mark->line);
    return osd_add_incident(check->worker->test, outcome, headline.text, check->worker->words.text,
                            error);
}

static bool record_mismatch(snap_check *check, bool update, osd_error *error) {
    osd_incident pictures = {0};
    take_legend(check);
    describe(check, update);
    const bool ok = encode_pictures(check, pictures.picture, error) &&
                    (!update || save(check, check->path[OSD_PICTURE_EXPECTED],
                                     pictures.picture[OSD_PICTURE_ACTUAL], error));
    if (ok && !update) {
        save_actual_and_diff(check, pictures.picture);
    }
    osd_incident *incident = ok ? add_incident(check, update, error) : NULL;
    if (incident != NULL && check->worker->suite->options.keep_pictures) {
        memcpy(incident->picture, pictures.picture, sizeof incident->picture);
    } else {
        osd_drop_pictures(&pictures);
    }
    return incident != NULL;
}

bool osd_check_snap(osd_worker *worker, const osd_replay *replay, const osd_found_screen *screen,
                    const osd_mark *mark, bool update, osd_error *error) {
    snap_check check = {.worker = worker,
                        .replay = replay,
                        .chip = screen != NULL ? &screen->chip : &replay->chip,
                        .video = screen != NULL ? screen->video : replay->video.source,
                        .mark = mark};
    check.view = mark->snap->has_view ? mark->snap->view : worker->suite->options.view;
    for (unsigned role = 0; role < OSD_PICTURE_ROLES; role++) {
        if (!osd_snap_path(worker->test->path, mark->text, (osd_picture_role)role, check.path[role],
                           error)) {
            return false;
        }
    }
    if (!take_picture(&check, error)) {
        return false;
    }
    worker->test->snaps_run++;
    osd_remove_leftovers(worker->test->path, mark->text);
    check.golden = load_golden(&check);
    if (check.golden == GOLDEN_READ && !compare(&check, error)) {
        return false;
    }
    return check.golden == GOLDEN_SAME ||
           (check.golden == GOLDEN_READ && worker->comparison.differing == 0) ||
           record_mismatch(&check, update, error);
}
