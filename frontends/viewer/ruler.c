/* The axis of time that the timeline and the waveform share. */
#include "frontends/viewer/ui.h"

#include <string.h>

enum {
    TICK_SPACING = 100
};

int64_t viewer_ruler_time(const viewer_ruler *ruler, int x) {
    const int pixels = viewer_clamp(x - ruler->rect.x, 0, ruler->rect.w);
    return ruler->from_ps + ruler->span_ps / ruler->rect.w * pixels +
           ruler->span_ps % ruler->rect.w * pixels / ruler->rect.w;
}

int viewer_ruler_x(const viewer_ruler *ruler, int64_t time_ps) {
    const viewer_rect rect = ruler->rect;
    const double x = (double)(time_ps - ruler->from_ps) * rect.w / (double)ruler->span_ps;
    return rect.x + (x < 0 ? -1 : x > rect.w ? rect.w : (int)x);
}

void viewer_ruler_zoom(viewer_ruler *ruler, int x, int notches, int64_t least_ps, int64_t most_ps) {
    const int64_t fixed_ps = viewer_ruler_time(ruler, x);
    for (; notches > 0; notches--) {
        ruler->span_ps = ruler->span_ps / 2 > least_ps ? ruler->span_ps / 2 : least_ps;
    }
    for (; notches < 0; notches++) {
        ruler->span_ps = ruler->span_ps < most_ps / 2 ? 2 * ruler->span_ps : most_ps;
    }
    ruler->from_ps = 0;
    ruler->from_ps = fixed_ps - viewer_ruler_time(ruler, x);
}

void viewer_draw_ticks(viewer_app *app, const viewer_ruler *ruler, viewer_rect labels) {
    const osd_axis *axis = &app->playback.progress.axis;
    const int64_t least_ps = ruler->span_ps / ruler->rect.w * TICK_SPACING;
    int64_t step_ps = OSD_NS;
    size_t decimals = 9;
    for (int i = 0; step_ps < least_ps && step_ps < OSD_MAX_TIME_PS / 5; i++) {
        step_ps = i % 3 == 1 ? step_ps / 2 * 5 : step_ps * 2; /* 1, 2, 5, 10 */
        decimals -= i % 3 == 2 && decimals > 0;
    }
    const int64_t past_ps =
        (axis->origin_ps % step_ps + ruler->from_ps % step_ps + 2 * step_ps) % step_ps;
    int free_x = labels.x;
    for (int64_t at_ps = (step_ps - past_ps) % step_ps; at_ps < ruler->span_ps; at_ps += step_ps) {
        const int x = viewer_ruler_x(ruler, ruler->from_ps + at_ps);
        viewer_fill(&app->canvas, (viewer_rect){x, ruler->rect.y, 1, ruler->rect.h}, VIEWER_RAISED);
        osd_label label = osd_axis_format(axis, ruler->from_ps + at_ps);
        label.text[strlen(label.text) - (decimals > 0 ? 9 - decimals : 10)] = '\0';
        const int width = viewer_text_width(label.text) + 2 * VIEWER_ADVANCE;
        if (x >= free_x && x + 2 + width <= labels.x + labels.w) {
            viewer_print(&app->canvas, (viewer_rect){x + 2, labels.y, width, labels.h},
                         VIEWER_FAINT, "%s s", label.text);
            free_x = x + width + VIEWER_ADVANCE;
        }
        if (ruler->span_ps - at_ps <= step_ps) {
            break;
        }
    }
}

void viewer_draw_playhead(viewer_app *app, const viewer_ruler *ruler) {
    const viewer_rect rect = ruler->rect;
    const int x =
        viewer_clamp(viewer_ruler_x(ruler, viewer_now_ps(app)), rect.x, rect.x + rect.w - 1);
    viewer_fill(&app->canvas, (viewer_rect){x, rect.y, 1, rect.h}, VIEWER_AMBER);
    for (int row = 0; row < 5; row++) {
        viewer_fill(&app->canvas, (viewer_rect){x - 4 + row, rect.y + row, 9 - 2 * row, 1},
                    VIEWER_AMBER);
    }
}
