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

static void on_remark(void *user, osd_severity severity, const char *text) {
    viewer_app *app = user;
    osd_say(app->outer_log, severity, "%s", text);
    if (severity == OSD_WARNING) {
        viewer_toast(app, VIEWER_AMBER, "%s", text);
    }
}

void viewer_next_tour_stop(viewer_app *app) {
    app->tour = (app->tour + 1) % viewer_tour_stops;
    viewer_playback_open(&app->playback, viewer_tour[app->tour].name,
                         viewer_tour[app->tour].script);
}

void viewer_open(viewer_app *app, const char *path) {
    app->tour = -1;
    app->dirty = true;
    viewer_playback_open(&app->playback, path, NULL);
}

viewer_app *viewer_create(const viewer_options *options, int64_t now_us, osd_error *error) {
    viewer_app *app = osd_allocate(sizeof *app, error);
    if (app == NULL) {
        return NULL;
    }
    app->log = (osd_log){on_remark, app};
    app->outer_log = options->log;
    app->display = viewer_display_create(&app->log, error);
    if (app->display == NULL || !osd_typeface_load(&app->builtin, "", "", "", NULL, error)) {
        viewer_free(app);
        return NULL;
    }
    viewer_playback_init(&app->playback, options->setup, &app->log);
    app->playback.wall_us = app->now_us = now_us;
    app->playback.paused = options->paused || options->moment.kind != OSD_MOMENT_END;
    app->playback.loop = options->loop;
    app->canvas.fallback = &app->builtin;
    app->moment = options->moment;
    app->view = options->view;
    app->inspector = options->inspector;
    app->full_screen = options->full_screen;
    app->open[VIEWER_COMMANDS] = app->open[VIEWER_VRAM] = app->open[VIEWER_REGISTERS] = true;
    app->pointer.x = app->pointer.y = app->scope_line = app->tour = -1;
    app->address = app->next_address = -1;
    app->dirty = true;
    if (options->path != NULL) {
        viewer_open(app, options->path);
    } else {
        viewer_next_tour_stop(app);
    }
    if (!app->inspector) {
        viewer_toast(app, VIEWER_TEXT, "Press Tab for the inspector, or ? for all the keys");
    }
    return app;
}

void viewer_free(viewer_app *app) {
    if (app != NULL) {
        viewer_playback_close(&app->playback);
        viewer_display_free(app->display);
        free(app->canvas.pixels);
        free(app);
    }
}

void viewer_go_to(viewer_app *app, int64_t time_ps) {
    app->playback.paused = true;
    viewer_playback_seek(&app->playback, time_ps, false);
    app->dirty = true;
}

static void go_to_moment(viewer_app *app) {
    osd_error error;
    int64_t time_ps;
    if (app->moment.kind == OSD_MOMENT_FIELD) {
        viewer_playback_seek_field(&app->playback, app->moment.value);
    } else if (app->moment.kind == OSD_MOMENT_SNAP) {
        time_ps = viewer_recording_snap_ps(app->playback.recording, app->moment.snap);
        if (time_ps >= 0) {
            viewer_go_to(app, time_ps);
        } else {
            osd_say(&app->log, OSD_WARNING, "no snap is named '%.100s'; check the script",
                    app->moment.snap);
        }
    } else if (osd_axis_to_trace(&app->playback.progress.axis, app->moment.value, &time_ps,
                                 &error)) {
        viewer_go_to(app, time_ps);
    } else {
        osd_say(&app->log, OSD_WARNING, "%s", error.text);
    }
    app->moment.kind = OSD_MOMENT_END;
}

static void on_new_recording(viewer_app *app) {
    app->loads = app->playback.loads;
    app->followed_entry = UINT64_MAX;
    app->timeline.activity = (viewer_activity){0};
    app->display->current = false;
    if (!app->playback.reloading) {
        app->timeline = (viewer_timeline){0};
        memset(app->scroll, 0, sizeof app->scroll);
        if (app->tour >= 0 && app->loads > 1 && !app->inspector) {
            viewer_toast(app, VIEWER_TEXT, "%s: %s", viewer_part(app)->name,
                         viewer_part(app)->summary);
        }
    } else if (app->now_us >= app->toast_until_us || app->toast_colour != VIEWER_AMBER) {
        viewer_toast(app, VIEWER_GREEN, "Reloaded %s", osd_base_name(app->playback.path));
    }
}

void viewer_tick(viewer_app *app, int64_t now_us) {
    viewer_playback *playback = &app->playback;
    app->now_us = now_us;
    app->dirty |= viewer_playback_tick(playback, now_us);
    if (playback->loads != app->loads) {
        on_new_recording(app);
    }
    if (app->toast[0] != '\0' && now_us >= app->toast_until_us) {
        app->toast[0] = '\0';
        app->dirty = true;
    }
    if (playback->playhead == NULL) {
        return;
    }
    /* A capture's axis is known once time has moved, and a script's snaps once it has ended. */
    if (app->moment.kind != OSD_MOMENT_END &&
        (playback->progress.ended ||
         (playback->progress.end_ps > 0 && app->moment.kind != OSD_MOMENT_SNAP))) {
        go_to_moment(app);
    }
    if (app->tour >= 0 && !playback->paused && !playback->loop &&
        !viewer_playback_loading(playback) && playback->clock_ps >= playback->progress.end_ps) {
        viewer_next_tour_stop(app);
    }
}

int64_t viewer_rest_us(const viewer_app *app) {
    return app->dirty ? 0 : viewer_playback_rest_us(&app->playback);
}

void viewer_update_picture(viewer_app *app) {
    app->picture_failed =
        app->playback.playhead != NULL &&
        !viewer_display_show(app->display, app->playback.playhead, app->view,
                             viewer_playback_shows_beam(&app->playback), &app->picture_error);
}

const osd_error *viewer_error(const viewer_app *app) {
    return app->playback.failed  ? &app->playback.error
           : app->picture_failed ? &app->picture_error
                                 : NULL;
}

const char *viewer_trace_name(const viewer_app *app) {
    const char *path = app->playback.path;
    const char *name = osd_base_name(path)[0] != '\0' ? osd_base_name(path) : path;
    return app->tour >= 0 ? "demo" : strcmp(path, "-") == 0 ? "standard input" : name;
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
    const bool live =
        playback->incoming != NULL ? playback->incoming_progress.live : playback->progress.live;
    osd_append(title.text, sizeof title.text, "%s - osdemu",
               viewer_error(app) != NULL           ? " - error"
               : viewer_playback_loading(playback) ? (live ? " - live" : " - loading")
               : live                              ? " - pipe closed"
                                                   : "");
    return title;
}
