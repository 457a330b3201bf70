/* Going to a time, a field, a snap, a finding or a screen. */
#include "emu/base/array.h"
#include "frontends/viewer/ui.h"

#include <string.h>

#define LONGEST_FIELD_PS (21 * OSD_MS)

void viewer_go_to(viewer_app *app, int64_t time_ps) {
    app->playback.paused = true;
    viewer_playback_seek(&app->playback, time_ps, false);
    app->dirty = true;
}

void viewer_go_to_finding(viewer_app *app, const osd_finding *finding) {
    viewer_go_to(app, finding->time_ps);
    viewer_show_on_bus(app, finding);
}

/* The first click goes to the first of a group, and each further one to its next repeat. */
void viewer_go_to_group(viewer_app *app, const osd_finding_group *group) {
    const viewer_findings *findings = &app->playback.findings;
    const int64_t now_ps = viewer_now_ps(app);
    const osd_finding *here = viewer_findings_next(findings, &group->first, now_ps - 1, false);
    const osd_finding *next = viewer_findings_next(findings, &group->first, now_ps, false);
    const bool repeats = here != NULL && here->time_ps == now_ps && next != NULL;
    viewer_go_to_finding(app, repeats ? next : &group->first);
}

void viewer_go_to_showing(viewer_app *app, size_t index) {
    viewer_go_to(app, app->playback.screens.showing[index].from_ps);
}

size_t viewer_present_screen(const viewer_app *app) {
    const viewer_screens *screens = &app->playback.screens;
    const size_t begun = viewer_showings_by(screens, viewer_now_ps(app));
    const osd_showing *last = begun > 0 ? &screens->showing[begun - 1] : NULL;
    return last != NULL && (viewer_now_ps(app) < last->to_ps ||
                            last->to_ps >= app->playback.progress.end_ps)
               ? last->screen
               : SIZE_MAX;
}

size_t viewer_next_showing(const viewer_app *app, bool backwards) {
    const size_t begun = viewer_showings_by(&app->playback.screens, viewer_now_ps(app));
    const bool in_one = viewer_present_screen(app) != SIZE_MAX;
    return backwards ? begun - 1 - in_one : begun;
}

void viewer_step_screen(viewer_app *app, bool backwards) {
    const viewer_screens *screens = &app->playback.screens;
    const size_t index = viewer_next_showing(app, backwards);
    if (index >= screens->showings) {
        viewer_toast(app, VIEWER_TEXT, "No %s screen%s", backwards ? "earlier" : "later",
                     app->playback.progress.ended ? "" : " has been found yet");
        return;
    }
    viewer_go_to_showing(app, index);
    if (!viewer_is_shown(app, VIEWER_SCREENS)) {
        viewer_toast(app, VIEWER_TEXT, "Screen %zu of %zu", screens->showing[index].screen + 1,
                     screens->count);
    }
}

bool viewer_is_at_snap(const viewer_app *app) {
    const viewer_playback *playback = &app->playback;
    return playback->playhead != NULL && playback->paused &&
           playback->playhead->seeks == app->snap_seeks && viewer_now_ps(app) == app->snap.time_ps;
}

static bool find_snap(const viewer_app *app, const char *name, viewer_snap *snap,
                      osd_error *error) {
    char others[200] = "";
    for (uint64_t i = 0; viewer_recording_snap(app->playback.recording, i, snap); i++) {
        if (strcmp(snap->name, name) == 0) {
            return true;
        }
        osd_append(others, sizeof others, " %s", snap->name);
    }
    return osd_fail(error, "no snap is named '%.100s'; %s%s", name,
                    others[0] != '\0' ? "use one of:" : "add a snap line to the script", others);
}

void viewer_request_moment(viewer_app *app, const osd_moment *moment) {
    app->moment = *moment;
    app->moment_has_beam = false;
    app->playback.paused = true;
    if (moment->kind == OSD_MOMENT_SNAP && moment->snap != app->snap.name) {
        snprintf(app->snap.name, sizeof app->snap.name, "%s", moment->snap);
    }
}

/* A capture's axis is known once time has moved, and a script's snaps once it has ended. */
static bool is_in_reach(const viewer_app *app) {
    const viewer_progress *progress = &app->playback.progress;
    const osd_moment *moment = &app->moment;
    int64_t time_ps = 0;
    osd_error ignored;
    if (progress->ended || progress->end_ps == 0 || moment->kind == OSD_MOMENT_SNAP) {
        viewer_snap snap;
        return progress->ended || (moment->kind == OSD_MOMENT_SNAP && progress->live &&
                                   find_snap(app, app->snap.name, &snap, &ignored));
    }
    return progress->live ||
           (moment->kind == OSD_MOMENT_FIELD
                ? moment->value < progress->end_ps / LONGEST_FIELD_PS
                : !osd_axis_to_trace(&progress->axis, moment->value, &time_ps, &ignored) ||
                      time_ps < progress->end_ps);
}

static bool arrive(viewer_app *app, osd_error *error) {
    viewer_playback *playback = &app->playback;
    viewer_snap snap;
    int64_t time_ps;
    if (app->moment.kind == OSD_MOMENT_FIELD) {
        viewer_playback_seek_field(playback, app->moment.value);
    } else if (app->moment.kind == OSD_MOMENT_SNAP) {
        if (!find_snap(app, app->snap.name, &snap, error)) {
            return false;
        }
        viewer_playback_seek_snap(playback, &snap);
        app->snap = snap;
        app->snap_seeks = playback->playhead->seeks;
    } else if (osd_axis_to_trace(&playback->progress.axis, app->moment.value, &time_ps, error)) {
        viewer_playback_seek(playback, time_ps, false);
    } else {
        return false;
    }
    playback->look = app->moment_has_beam ? VIEWER_LOOK_BEAM : playback->look;
    /* The frame after the end is the first to show all that a capture did, and a script's later
     * fields are there to be seen blinking. */
    const int64_t last_ps = app->moment.kind != OSD_MOMENT_FIELD ? playback->progress.end_ps
                            : playback->progress.is_capture ? viewer_playback_length_ps(playback)
                                                            : OSD_NEVER_PS;
    return !playback->progress.ended || viewer_now_ps(app) <= last_ps ||
           osd_fail(error,
                    "%s s is after the trace ends, at %s s; this is the screen that it leaves",
                    viewer_time(app, viewer_now_ps(app)).text,
                    viewer_time(app, playback->progress.end_ps).text);
}

void viewer_follow_request(viewer_app *app) {
    osd_error error;
    if (app->moment.kind != OSD_MOMENT_END && is_in_reach(app)) {
        if (!arrive(app, &error)) {
            osd_say(&app->log, OSD_WARNING, "%s", error.text);
        }
        app->moment.kind = OSD_MOMENT_END;
        app->dirty = true;
    }
}

static bool accept_moment(viewer_app *app, const char *text, osd_error *error) {
    const char *field = osd_after(text, "field");
    osd_moment moment = {.kind = OSD_MOMENT_SNAP, .snap = text};
    viewer_snap snap;
    int64_t time_ps;
    bool ok = find_snap(app, text, &snap, error);
    if (!ok && field != NULL) {
        moment.kind = OSD_MOMENT_FIELD;
        ok = osd_parse_integer(field + strspn(field, " "), 0, INT32_MAX, &moment.value, error);
    } else if (!ok && strchr("0123456789+-.", text[0]) != NULL) {
        moment.kind = OSD_MOMENT_TIME;
        ok = osd_parse_seconds(text, &moment.value, error) &&
             osd_axis_to_trace(&app->playback.progress.axis, moment.value, &time_ps, error);
    }
    if (!ok) {
        return false;
    }
    viewer_request_moment(app, &moment);
    viewer_follow_request(app);
    return true;
}

void viewer_ask_moment(viewer_app *app) {
    static const viewer_prompt_kind kind = {
        .hint = "a time such as 1.5s or 20ms, `field 30`, or a snap's name",
        .accept = accept_moment};
    viewer_prompt_open(app, &kind, "", "Go to");
}
