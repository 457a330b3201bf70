/* The whole trace at a glance: bus activity, findings and the present. */
#include "frontends/viewer/ui.h"

#define NARROWEST_PS (100 * OSD_US)
#define COARSE_PS (2 * OSD_MS) /* with more than this in a pixel, a drag goes by whole fields */

enum {
    BAR_WIDTH = 2,
    LEAST_BAR_HEIGHT = 7,
    MANY_ENTRIES = 10000,
    REMEASURE_US = 250000,
    TICK_SPACING = 100,
    FINDING_HEIGHT = 4,
    AXIS_HEIGHT = 13
};

typedef struct scale {
    viewer_rect rect;
    int64_t from_ps, span_ps;
} scale;

static int64_t time_at(const scale *axis, int x) {
    return axis->from_ps + (int64_t)((double)axis->span_ps * (x - axis->rect.x) / axis->rect.w);
}

/* At most a pixel outside. */
static int x_of(const scale *axis, int64_t time_ps) {
    const double x = (double)(time_ps - axis->from_ps) * axis->rect.w / (double)axis->span_ps;
    return axis->rect.x + (x < 0 ? -1 : x > axis->rect.w ? axis->rect.w : (int)x);
}

static scale scale_of(viewer_app *app, viewer_rect rect) {
    viewer_timeline *line = &app->timeline;
    const int64_t length_ps = viewer_playback_length_ps(&app->playback);
    const int64_t now_ps = viewer_now_ps(app);
    if (line->span_ps == 0 || line->span_ps >= length_ps) {
        line->from_ps = line->span_ps = 0;
        return (scale){rect, 0, length_ps};
    }
    if (now_ps != line->followed_ps && !line->dragging &&
        (now_ps < line->from_ps || now_ps > line->from_ps + line->span_ps)) {
        line->from_ps = now_ps - line->span_ps / 4;
    }
    const int64_t last_ps = length_ps - line->span_ps;
    line->from_ps = line->from_ps < 0 ? 0 : line->from_ps < last_ps ? line->from_ps : last_ps;
    line->followed_ps = now_ps;
    return (scale){rect, line->from_ps, line->span_ps};
}

/* The time under the pointer stays there. */
static void zoom(viewer_app *app, const scale *axis, int notches) {
    viewer_timeline *line = &app->timeline;
    const int64_t span_ps = axis->span_ps;
    const int64_t wider_ps = span_ps > OSD_MAX_TIME_PS / 2 ? OSD_MAX_TIME_PS : 2 * span_ps;
    const int64_t narrower_ps = span_ps / 2 > NARROWEST_PS ? span_ps / 2 : NARROWEST_PS;
    const scale zoomed = {axis->rect, 0, notches < 0 ? wider_ps : narrower_ps};
    line->from_ps = time_at(axis, app->pointer.x) - time_at(&zoomed, app->pointer.x);
    line->span_ps = zoomed.span_ps;
    line->followed_ps = viewer_now_ps(app);
}

static void drag(viewer_app *app, const scale *axis) {
    viewer_timeline *line = &app->timeline;
    viewer_playback *playback = &app->playback;
    if (viewer_clicks(app, axis->rect)) {
        line->dragging = true;
        line->was_paused = playback->paused;
    }
    if (!line->dragging) {
        return;
    }
    const int64_t from_ps = viewer_now_ps(app);
    const int x = viewer_clamp(app->pointer.x, axis->rect.x, axis->rect.x + axis->rect.w);
    viewer_playback_seek(playback, time_at(axis, x), axis->span_ps / axis->rect.w > COARSE_PS);
    line->dragging = app->pointer.held;
    playback->paused = line->dragging || line->was_paused;
    app->dirty |= viewer_now_ps(app) != from_ps || !line->dragging;
}

static void draw_ticks(viewer_app *app, const scale *axis, viewer_rect labels) {
    const int64_t origin_ps = app->playback.progress.axis.origin_ps;
    const int64_t least_ps = axis->span_ps / axis->rect.w * TICK_SPACING;
    int64_t step_ps = OSD_US;
    int decimals = 6;
    for (int i = 0; step_ps < least_ps && step_ps < OSD_MAX_TIME_PS / 5; i++) {
        step_ps = i % 3 == 1 ? step_ps / 2 * 5 : step_ps * 2; /* 1, 2, 5, 10 */
        decimals -= i % 3 == 2 && decimals > 0;
    }
    const int64_t past_ps = (origin_ps % step_ps + axis->from_ps % step_ps + step_ps) % step_ps;
    for (int64_t at_ps = (step_ps - past_ps) % step_ps; at_ps < axis->span_ps; at_ps += step_ps) {
        const int x = x_of(axis, axis->from_ps + at_ps);
        viewer_fill(&app->canvas, (viewer_rect){x, axis->rect.y, 1, axis->rect.h}, VIEWER_RAISED);
        osd_label label;
        snprintf(label.text, sizeof label.text, "%.*f s", decimals,
                 osd_axis_seconds(&app->playback.progress.axis, axis->from_ps + at_ps));
        if (x + 2 + viewer_text_width(label.text) <= labels.x + labels.w) {
            viewer_print(&app->canvas, (viewer_rect){x + 2, labels.y, labels.w, labels.h},
                         VIEWER_FAINT, "%s", label.text);
        }
        if (axis->span_ps - at_ps <= step_ps) {
            break;
        }
    }
}

static int bars_in(viewer_rect rect) {
    return viewer_clamp(rect.w / BAR_WIDTH, 1, VIEWER_MOST_BARS);
}

/* A bar grows with the logarithm of the commands that it covers. */
static void measure_activity(viewer_app *app, const scale *axis) {
    viewer_activity *activity = &app->timeline.activity;
    viewer_recording *recording = app->playback.recording;
    *activity = (viewer_activity){.from_ps = axis->from_ps,
                                  .span_ps = axis->span_ps,
                                  .entries = app->playback.progress.entries,
                                  .measured_us = app->now_us,
                                  .bars = bars_in(axis->rect)};
    const scale bars = {{.w = activity->bars}, axis->from_ps, axis->span_ps};
    uint64_t before = viewer_recording_entries_by(recording, axis->from_ps - 1);
    for (int bar = 0; bar < activity->bars; bar++) {
        const uint64_t through = viewer_recording_entries_by(recording, time_at(&bars, bar + 1));
        int height = 0;
        for (uint64_t count = through - before; count > 0; count /= 2) {
            height += height == 0 ? LEAST_BAR_HEIGHT : 1;
        }
        activity->height[bar] = (uint8_t)height;
        before = through;
    }
}

static void draw_activity(viewer_app *app, const scale *axis, viewer_rect rect) {
    const viewer_activity *activity = &app->timeline.activity;
    const bool stale = activity->from_ps != axis->from_ps || activity->span_ps != axis->span_ps ||
                       activity->entries != app->playback.progress.entries ||
                       activity->bars != bars_in(rect);
    const bool too_soon = !app->playback.progress.ended && activity->entries > MANY_ENTRIES &&
                          app->now_us - activity->measured_us < REMEASURE_US;
    if (stale && !too_soon) {
        measure_activity(app, axis);
    }
    for (int bar = 0; bar < activity->bars; bar++) {
        const int left = bar * rect.w / activity->bars;
        viewer_rect column = {rect.x + left, rect.y, (bar + 1) * rect.w / activity->bars - left,
                              rect.h};
        viewer_fill(&app->canvas, viewer_cut_bottom(&column, activity->height[bar]),
                    viewer_fade(VIEWER_GREEN, 190));
    }
}

static void draw_findings(viewer_app *app, const scale *axis, viewer_rect rect) {
    const viewer_findings *findings = &app->playback.findings;
    for (int notes = 1; notes >= 0; notes--) { /* faults go on top */
        for (size_t i = 0; i < findings->count; i++) {
            const osd_finding *finding = &findings->item[i];
            const int x = x_of(axis, finding->time_ps);
            if (osd_check_is_note(finding->id) == notes && viewer_inside(rect, x, rect.y) &&
                osd_finding_proven(finding, findings->resolution_ps)) {
                viewer_fill(&app->canvas, (viewer_rect){x - 1, rect.y, 3, rect.h},
                            notes != 0 ? VIEWER_BLUE : VIEWER_RED);
            }
        }
    }
}

static void draw_playhead(viewer_app *app, const scale *axis) {
    const viewer_rect rect = axis->rect;
    const int x = viewer_clamp(x_of(axis, viewer_now_ps(app)), rect.x, rect.x + rect.w - 1);
    viewer_fill(&app->canvas, (viewer_rect){x, rect.y, 1, rect.h}, VIEWER_AMBER);
    for (int row = 0; row < 5; row++) {
        viewer_fill(&app->canvas, (viewer_rect){x - 4 + row, rect.y + row, 9 - 2 * row, 1},
                    VIEWER_AMBER);
    }
}

void viewer_draw_timeline(viewer_app *app, viewer_rect rect) {
    if (rect.w <= 0) {
        return;
    }
    scale axis = scale_of(app, rect);
    const int notches = viewer_take_wheel(app, rect);
    for (int i = 0; i < notches || i < -notches; i++) {
        zoom(app, &axis, notches);
        axis = scale_of(app, rect);
    }
    drag(app, &axis);
    viewer_clip(&app->canvas, rect);
    viewer_fill(&app->canvas, rect, VIEWER_PANEL);
    const int end_x =
        viewer_clamp(x_of(&axis, app->playback.progress.end_ps), rect.x, rect.x + rect.w);
    viewer_fill(&app->canvas, (viewer_rect){end_x, rect.y, rect.w, rect.h},
                viewer_fade(VIEWER_DESK, 130));
    viewer_rect rest = rect;
    draw_ticks(app, &axis, viewer_cut_bottom(&rest, AXIS_HEIGHT));
    draw_findings(app, &axis, viewer_cut_top(&rest, FINDING_HEIGHT));
    viewer_cut_top(&rest, 1);
    draw_activity(app, &axis, rest);
    if (viewer_hovers(app, rect)) {
        viewer_fill(&app->canvas, (viewer_rect){app->pointer.x, rect.y, 1, rect.h}, VIEWER_DIM);
        viewer_tip_add(app, VIEWER_TEXT, "%s s",
                       viewer_time(app, time_at(&axis, app->pointer.x)).text);
        viewer_tip_add(app, VIEWER_FAINT, "Drag to move; the wheel zooms");
    }
    draw_playhead(app, &axis);
    viewer_clip(&app->canvas, viewer_whole(&app->canvas));
}
