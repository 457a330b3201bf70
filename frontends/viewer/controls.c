/* What a host's own controls do. */
#include "frontends/viewer/ui.h"

void viewer_choose_answer(viewer_app *app, int index) {
    if (viewer_is_asking(app) && index >= 0 && index < app->menu.count) {
        app->menu.list.lit = index;
        viewer_press(app, VIEWER_KEY_ENTER);
    }
}

void viewer_choose_entry(viewer_app *app, uint32_t index) {
    viewer_listed listed;
    if (app->playback.playhead != NULL &&
        viewer_recording_entry(app->playback.recording, index, &listed)) {
        viewer_go_to(app, listed.entry.end_ps);
    }
}

void viewer_choose_finding(viewer_app *app, uint32_t index) {
    if (app->playback.playhead != NULL && index < app->playback.findings.groups) {
        viewer_go_to_group(app, &app->playback.findings.group[index]);
    }
}

void viewer_choose_share(viewer_app *app, double share) {
    if (app->playback.playhead != NULL && share >= 0 && share <= 1) {
        const int64_t length_ps = viewer_playback_length_ps(&app->playback);
        const double time_ps = share * (double)length_ps;
        viewer_playback_seek(&app->playback,
                             time_ps < (double)length_ps ? (int64_t)time_ps : length_ps, true);
        app->dirty = true;
    }
}

void viewer_choose_view(viewer_app *app, const char *name) {
    osd_view view;
    osd_error ignored;
    if (osd_lookup_view(name, &view, &ignored) && view != OSD_VIEW_MASK) {
        app->view = view;
        app->dirty = true;
    }
}

void viewer_resume(viewer_app *app) {
    app->playback.paused = false;
    app->dirty = true;
}
