/* Starting, opening traces, and the passing of time. */
#include "emu/base/array.h"
#include "frontends/viewer/ui.h"

#include <stdlib.h>
#include <string.h>

enum {
    TOAST_US = 1500000,
    TOAST_US_A_CHARACTER = 40000
};

void viewer_toast(viewer_app *app, viewer_colour colour, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(app->toast, sizeof app->toast, format, arguments);
    va_end(arguments);
    app->toast_colour = colour;
    app->toast_until_us =
        app->now_us + TOAST_US + (int64_t)strlen(app->toast) * TOAST_US_A_CHARACTER;
    app->dirty = true;
}

/* A warning stays if a click can cure it, or if it is about a pipe, which may run unwatched. */
static void on_remark(void *user, osd_severity severity, const char *text) {
    viewer_app *app = user;
    viewer_item cure;
    osd_say(app->outer_log, severity, "%s", text);
    if (severity != OSD_WARNING) {
        return;
    }
    if (viewer_find_cures(text, &cure, 1) > 0 || viewer_playback_newest(&app->playback)->live) {
        snprintf(app->warning, sizeof app->warning, "%s", text);
        app->dirty = true;
    } else {
        viewer_toast(app, VIEWER_AMBER, "%s", text);
    }
}

void viewer_next_tour_stop(viewer_app *app) {
    app->tour = (app->tour + 1) % viewer_tour_stops;
    viewer_playback_open(&app->playback, viewer_tour[app->tour].name,
                         viewer_tour[app->tour].script);
}

static void open_trace(viewer_app *app, const char *path, const char *text) {
    if (!viewer_is_opening(app)) {
        app->last_settings = app->settings;
        app->last_tour = app->tour;
    }
    viewer_settings_leave_trace(&app->settings);
    viewer_settings_apply(&app->settings, &app->playback.setup);
    app->tour = -1;
    app->dirty = true;
    app->menu.open = app->chooser.open = false;
    app->moment.kind = OSD_MOMENT_END;
    viewer_playback_open(&app->playback, path, text);
}

void viewer_open(viewer_app *app, const char *path) {
    open_trace(app, path, NULL);
}

void viewer_open_text(viewer_app *app, const char *name, const char *text) {
    if (strcmp(app->playback.path, name) == 0) {
        app->tour = -1;
        viewer_playback_edit(&app->playback, text);
    } else {
        open_trace(app, name, text);
    }
}

bool viewer_withdraw(viewer_app *app) {
    if (!viewer_playback_withdraw(&app->playback)) {
        return false;
    }
    app->settings = app->last_settings;
    app->tour = app->last_tour;
    viewer_settings_apply(&app->settings, &app->playback.setup);
    return true;
}

void viewer_take_file(viewer_app *app, const char *option, const char *path) {
    osd_error error;
    if (option == NULL) {
        viewer_open(app, path);
    } else if (!viewer_set_option(app, osd_find_option(option), path, &error)) {
        viewer_toast(app, VIEWER_AMBER, "%s", error.text);
    }
}

void viewer_drop_file(viewer_app *app, const char *path) {
    static const char *const options[][2] = {
        {".map", "charmap"}, {".font", "font"}, {".bdf", "font"},  {".mcm", "font"},
        {".rom", "font"},    {".png", "video"}, {".y4m", "video"}, {".linerom", "line-rom"}};
    const char *option = NULL;
    for (size_t i = 0; i < OSD_COUNT(options); i++) {
        option = osd_has_extension(path, options[i][0]) ? options[i][1] : option;
    }
    viewer_take_file(app, option, path);
}

static bool take_given(viewer_app *app, const viewer_options *options, osd_error *error) {
    for (size_t i = 0; i < options->given_count; i++) {
        const osd_option *option = osd_find_option(options->given[i].name);
        if (option == NULL) {
            return osd_fail(error, "unknown option '%.40s'; see `osdemu view --help`",
                            options->given[i].name);
        }
        if (!viewer_settings_set(&app->settings, option, options->given[i].value, false, error)) {
            return false;
        }
    }
    viewer_settings_apply(&app->settings, &app->playback.setup);
    return true;
}

viewer_app *viewer_create(const viewer_options *options, int64_t now_us, osd_error *error) {
    viewer_app *app = osd_allocate(sizeof *app, error);
    if (app == NULL) {
        return NULL;
    }
    app->log = (osd_log){on_remark, app};
    app->outer_log = options->log;
    viewer_playback_init(&app->playback, &app->log);
    app->display = viewer_display_create(&app->log, error);
    if (app->display == NULL || !osd_typeface_load(&app->builtin, "", "", "", NULL, error) ||
        !take_given(app, options, error)) {
        viewer_free(app);
        return NULL;
    }
    app->host = options->host;
    app->in_page = options->in_page;
    app->playback.wall_us = app->now_us = now_us;
    app->playback.paused = options->paused;
    app->playback.loop = options->loop;
    app->playback.sliced = options->sliced;
    app->canvas.fallback = &app->builtin;
    app->view = options->view;
    app->inspector = options->inspector;
    app->full_screen = options->full_screen;
    app->pointer.x = app->pointer.y = app->scope_line = app->tour = -1;
    app->target = VIEWER_NO_TARGET;
    app->dirty = true;
    if (options->path != NULL) {
        viewer_open(app, options->path);
    } else {
        viewer_next_tour_stop(app);
    }
    if (options->moment.kind != OSD_MOMENT_END) {
        viewer_request_moment(app, &options->moment);
        app->moment_has_beam = options->beam;
    }
    if (!app->inspector && !app->in_page) {
        viewer_toast(app, VIEWER_TEXT, "Press Tab for the inspector, or ? for all the keys");
    }
    return app;
}

void viewer_free(viewer_app *app) {
    if (app != NULL) {
        viewer_thumbnails_free(&app->thumbnails);
        viewer_playback_close(&app->playback);
        viewer_display_free(app->display);
        osd_strings_free(&app->chooser.names);
        free(app->canvas.pixels);
        free(app);
    }
}

/* Forgets all that belongs to the last recording. */
static void forget_recording(viewer_app *app) {
    app->followed_entry = UINT64_MAX;
    app->followed_screen = SIZE_MAX;
    app->timeline.wave.columns = app->bus.wave.columns = 0;
    app->search.state = VIEWER_SEARCH_IDLE;
    app->query.field.field = NULL;
    app->selection.any = false;
    app->target = VIEWER_NO_TARGET;
    app->menu.open &= !app->menu.is_question;
    app->display->current = false;
    viewer_thumbnails_free(&app->thumbnails);
    viewer_forget_picture(app);
    if (app->prompt.kind != NULL &&
        app->prompt.target.field != NULL) { /* the part may have changed */
        viewer_prompt_press(app, VIEWER_KEY_ESCAPE);
    }
}

static void on_new_recording(viewer_app *app, bool was_at_snap) {
    const viewer_playback *playback = &app->playback;
    app->loads = playback->loads;
    app->snap_seeks = 0;
    forget_recording(app);
    viewer_apply_taught_map(app);
    if (playback->reloading && was_at_snap) {
        viewer_request_moment(app, &(osd_moment){.kind = OSD_MOMENT_SNAP, .snap = app->snap.name});
    }
    viewer_follow_trial(app, true);
    if (!playback->reloading) {
        app->timeline.span_ps = 0;
        app->bus.zoomed = false;
        memset(app->scroll, 0, sizeof app->scroll);
        if (app->tour >= 0 && app->loads > 1 && !app->inspector) {
            viewer_toast(app, VIEWER_TEXT, "%s: %s", viewer_part(app)->name,
                         viewer_part(app)->summary);
        }
    } else if (playback->text == NULL &&
               (app->now_us >= app->toast_until_us || app->toast_colour == VIEWER_TEXT)) {
        viewer_toast(app, VIEWER_GREEN, "Reloaded %s", osd_base_name(playback->path));
    }
}

void viewer_tick(viewer_app *app, int64_t now_us) {
    viewer_playback *playback = &app->playback;
    const bool was_at_snap = viewer_is_at_snap(app);
    app->now_us = now_us;
    if (playback->starts != app->starts) {
        app->starts = playback->starts;
        app->warning[0] = '\0';
        app->asked = false;
    }
    app->dirty |= viewer_playback_tick(playback, now_us);
    if (playback->loads != app->loads) {
        on_new_recording(app, was_at_snap);
    }
    /* Someone who is editing a script has no use for a question at each key. */
    if (!app->asked && viewer_has_question(app) && playback->text == NULL) {
        app->asked = true;
        viewer_ask_question(app);
    }
    if (app->toast[0] != '\0' && now_us >= app->toast_until_us) {
        app->toast[0] = '\0';
        app->dirty = true;
    }
    if (playback->playhead == NULL) {
        return;
    }
    viewer_follow_request(app);
    viewer_follow_search(app);
    if (playback->progress.screens_version != app->screens_version) {
        app->screens_version = playback->progress.screens_version;
        viewer_thumbnails_free(&app->thumbnails);
    }
    app->dirty |=
        viewer_thumbnails_work(&app->thumbnails, &playback->screens, &playback->face.font);
    if (app->tour >= 0 && !playback->paused && !playback->loop &&
        !viewer_playback_loading(playback) && playback->clock_ps >= playback->progress.end_ps) {
        viewer_next_tour_stop(app);
    }
}

int64_t viewer_rest_us(const viewer_app *app) {
    return app->dirty || app->thumbnails.wanted ||
                   (app->search.state == VIEWER_SEARCH_RUNNING && !app->search.waits)
               ? 0
               : viewer_playback_rest_us(&app->playback);
}

void viewer_forget_picture(viewer_app *app) {
    app->picture_key[0] = -1;
    app->dirty = true;
}

void viewer_update_picture(viewer_app *app, viewer_look look) {
    const viewer_playhead *playhead = app->playback.playhead;
    if (playhead == NULL) {
        return;
    }
    const int64_t from[OSD_COUNT(app->picture_key)] = {viewer_now_ps(app), (int64_t)playhead->seeks,
                                                       look, app->view,
                                                       app->playback.progress.end_ps};
    if (memcmp(from, app->picture_key, sizeof from) != 0) {
        memcpy(app->picture_key, from, sizeof from);
        app->picture_failed =
            app->trial.count > 0
                ? !viewer_display_show_chip(app->display, playhead, &app->trial.chip, app->view,
                                            &app->picture_error)
                : !viewer_display_show(app->display, playhead, app->view, look,
                                       &app->picture_error);
    }
}

const osd_error *viewer_error(const viewer_app *app) {
    return app->playback.failed  ? &app->playback.error
           : app->picture_failed ? &app->picture_error
                                 : NULL;
}

const char *viewer_short_name(const char *path) {
    return osd_base_name(path)[0] != '\0' ? osd_base_name(path) : path;
}

const char *viewer_trace_name(const viewer_app *app) {
    const char *path = app->playback.path;
    return app->tour >= 0           ? "demo"
           : strcmp(path, "-") == 0 ? "standard input"
                                    : viewer_short_name(path);
}

static const char *state_of(const viewer_app *app) {
    const viewer_playback *playback = &app->playback;
    const bool live = viewer_playback_newest(playback)->live;
    return viewer_is_asking(app)                        ? app->menu.title.text
           : viewer_error(app) != NULL                  ? "error"
           : app->search.state == VIEWER_SEARCH_RUNNING ? "searching"
           : app->trial.count > 0                       ? "trying changes"
           : viewer_playback_loading(playback)          ? (live ? "live" : "loading")
           : live                                       ? "pipe closed"
           : app->taught.unsaved                        ? "map not saved"
                                                        : NULL;
}

viewer_title viewer_title_of(const viewer_app *app) {
    const viewer_playback *playback = &app->playback;
    viewer_title title = {""};
    osd_append(title.text, sizeof title.text, "%.200s", viewer_trace_name(app));
    osd_utf8_sanitise(title.text);
    if (playback->playhead != NULL) {
        osd_append(title.text, sizeof title.text, " - %s, %s - ", viewer_part(app)->name,
                   osd_view_name(app->view));
        if (playback->paused) {
            osd_append(title.text, sizeof title.text, "paused at %s", viewer_position(app).text);
        } else {
            osd_append(title.text, sizeof title.text, "playing x%s",
                       viewer_playback_speed(playback)->name);
        }
    }
    if (state_of(app) != NULL) {
        osd_append(title.text, sizeof title.text, " - %s", state_of(app));
    }
    osd_append(title.text, sizeof title.text, " - osdemu");
    return title;
}
