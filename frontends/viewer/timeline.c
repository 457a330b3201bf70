/* The whole trace at a glance: bus activity, findings and the present. */
#include "frontends/viewer/ui.h"

#define NARROWEST_PS (100 * OSD_US)
#define COARSE_PS (2 * OSD_MS) /* with more than this in a pixel, a drag goes by whole fields */

enum {
    BAR_WIDTH = 2,
    MOST_BARS = 640,
    LEAST_BAR_HEIGHT = 5,
    EDGES_A_WORD = 16,
    MANY_ENTRIES = 10000,
    REMEASURE_US = 250000,
    FINDING_HEIGHT = 4,
    AXIS_HEIGHT = 13
};

static viewer_ruler ruler_of(viewer_app *app, viewer_rect rect) {
    viewer_timeline *line = &app->timeline;
    const int64_t length_ps = viewer_playback_length_ps(&app->playback);
    const int64_t now_ps = viewer_now_ps(app);
    if (line->span_ps == 0 || line->span_ps >= length_ps) {
        line->from_ps = line->span_ps = 0;
        return (viewer_ruler){rect, 0, length_ps};
    }
    if (now_ps != line->followed_ps && app->pointer.drags != line &&
        (now_ps < line->from_ps || now_ps > line->from_ps + line->span_ps)) {
        line->from_ps = now_ps - line->span_ps / 4;
    }
    line->from_ps = viewer_clamp_64(line->from_ps, 0, length_ps - line->span_ps);
    line->followed_ps = now_ps;
    return (viewer_ruler){rect, line->from_ps, line->span_ps};
}

static void drag(viewer_app *app, const viewer_ruler *ruler) {
    viewer_timeline *line = &app->timeline;
    viewer_playback *playback = &app->playback;
    bool starts;
    if (!viewer_drags(app, line, ruler->rect, &starts)) {
        return;
    }
    line->was_paused = starts ? playback->paused : line->was_paused;
    if (starts || app->pointer.x != app->pointer.drag_at) {
        viewer_playback_seek(playback, viewer_ruler_time(ruler, app->pointer.x),
                             ruler->span_ps / ruler->rect.w > COARSE_PS);
        app->dirty = true;
    }
    app->pointer.drag_at = app->pointer.x;
    playback->paused = app->pointer.held || line->was_paused;
}

/* A bar stands wherever CS is low, and grows with the logarithm of the words that it covers. */
static void draw_activity(viewer_app *app, const viewer_ruler *ruler, viewer_rect rect) {
    viewer_timeline *line = &app->timeline;
    const viewer_progress *progress = &app->playback.progress;
    const viewer_wave *wave = &line->wave;
    if (progress->ended || progress->entries < MANY_ENTRIES || wave->columns == 0 ||
        app->now_us - line->measured_us >= REMEASURE_US) {
        line->measured_us = app->now_us;
        viewer_wave_measure(&line->wave, app->playback.recording, ruler->from_ps, ruler->span_ps,
                            viewer_clamp(rect.w / BAR_WIDTH, 1, MOST_BARS), false);
    }
    for (int bar = 0; bar < wave->columns; bar++) {
        const viewer_column *bus = &wave->column[bar];
        int height = (bus->pins & OSD_CS) == 0 || bus->edges[OSD_PIN_CS] > 0 ? LEAST_BAR_HEIGHT : 0;
        for (uint32_t words = bus->edges[OSD_PIN_SCLK] / EDGES_A_WORD; words > 0 && height > 0;
             words /= 2) {
            height++;
        }
        const int left = bar * rect.w / wave->columns;
        viewer_rect column = {rect.x + left, rect.y, (bar + 1) * rect.w / wave->columns - left,
                              rect.h};
        viewer_fill(&app->canvas, viewer_cut_bottom(&column, height),
                    viewer_fade(VIEWER_GREEN, 190));
    }
}

static void draw_findings(viewer_app *app, const viewer_ruler *ruler, viewer_rect rect) {
    const viewer_findings *findings = &app->playback.findings;
    for (int notes = 1; notes >= 0; notes--) { /* faults go on top */
        for (size_t i = 0; i < findings->count; i++) {
            const osd_finding *finding = &findings->item[i];
            const int x = viewer_ruler_x(ruler, finding->time_ps);
            if (osd_check_is_note(finding->id) == notes && viewer_inside(rect, x, rect.y) &&
                osd_finding_proven(finding, findings->resolution_ps)) {
                viewer_fill(&app->canvas, (viewer_rect){x - 1, rect.y, 3, rect.h},
                            notes != 0 ? VIEWER_BLUE : VIEWER_RED);
            }
        }
    }
}

/* The stretch that the waveform shows. */
static void draw_bus_view(viewer_app *app, const viewer_ruler *ruler, viewer_rect rect) {
    const int left = viewer_ruler_x(ruler, app->bus.from_ps);
    const int right = viewer_ruler_x(ruler, app->bus.from_ps + app->bus.span_ps);
    const viewer_rect view = {left - 2, rect.y, right - left + 5, rect.h};
    viewer_fill(&app->canvas, view, viewer_fade(VIEWER_BLUE, 40));
    viewer_frame(&app->canvas, view, viewer_fade(VIEWER_BLUE, 150));
}

void viewer_draw_timeline(viewer_app *app, viewer_rect rect) {
    if (rect.w <= 0) {
        return;
    }
    viewer_ruler ruler = ruler_of(app, rect);
    const int notches = viewer_take_wheel(app, rect);
    if (notches != 0) {
        viewer_ruler_zoom(&ruler, app->pointer.x, notches, NARROWEST_PS, OSD_MAX_TIME_PS);
        app->timeline.from_ps = ruler.from_ps;
        app->timeline.span_ps = ruler.span_ps;
        app->timeline.followed_ps = viewer_now_ps(app);
        ruler = ruler_of(app, rect);
    }
    drag(app, &ruler);
    viewer_clip(&app->canvas, rect);
    viewer_fill(&app->canvas, rect, VIEWER_PANEL);
    const int end_x = viewer_clamp(viewer_ruler_x(&ruler, app->playback.progress.end_ps), rect.x,
                                   rect.x + rect.w);
    viewer_fill(&app->canvas, (viewer_rect){end_x, rect.y, rect.w, rect.h},
                viewer_fade(VIEWER_DESK, 130));
    viewer_rect rest = rect;
    viewer_draw_ticks(app, &ruler, viewer_cut_bottom(&rest, AXIS_HEIGHT));
    draw_findings(app, &ruler, viewer_cut_top(&rest, FINDING_HEIGHT));
    viewer_cut_top(&rest, 1);
    draw_activity(app, &ruler, rest);
    if (viewer_is_shown(app, VIEWER_BUS)) {
        draw_bus_view(app, &ruler, rest);
    }
    if (viewer_hovers(app, rect)) {
        viewer_fill(&app->canvas, (viewer_rect){app->pointer.x, rect.y, 1, rect.h}, VIEWER_DIM);
        viewer_tip_add(app, VIEWER_TEXT, "%s s",
                       viewer_time(app, viewer_ruler_time(&ruler, app->pointer.x)).text);
        viewer_tip_add(app, VIEWER_FAINT, "Drag to move; the wheel zooms");
    }
    viewer_draw_playhead(app, &ruler);
    viewer_clip(&app->canvas, viewer_whole(&app->canvas));
}
