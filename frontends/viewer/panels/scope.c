/* One scan line of CVOUT, against the datasheet's levels. */
#include "frontends/viewer/ui.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

enum {
    LABEL_WIDTH = 17 * VIEWER_ADVANCE,
    MARGIN_MV = 150,
    RANGE_MV = 2600, /* full colour bars reach 2.47 V above the sync tip */
    TICK_US = 10,
    STEADY_UV = 15000,
    MOST_LEVELS = 12
};

typedef struct level {
    const char *name;
    int millivolts;
} level;

typedef struct level_list {
    level item[MOST_LEVELS];
    size_t count;
} level_list;

typedef struct plot {
    viewer_rect rect;
    int lowest_mv;
} plot;

unsigned viewer_scope_line(const viewer_app *app) {
    const viewer_played_field *whole = viewer_display_field(app->display, app->playback.playhead);
    const unsigned beam_line = osd_beam_of(viewer_chip(app)).line;
    return app->scope_line >= 0     ? (unsigned)app->scope_line
           : app->display->has_beam ? beam_line - (beam_line > 0)
                                    : osd_busiest_line(&whole->field);
}

void viewer_choose_line(viewer_app *app, int line) {
    app->scope_line = viewer_clamp(line, 0, (int)osd_beam_of(viewer_chip(app)).lines - 1);
    viewer_show_panel(app, viewer_is_shown(app, VIEWER_PINS) ? VIEWER_PINS : VIEWER_SCOPE);
}

void viewer_move_scope(viewer_app *app, int lines) {
    viewer_choose_line(app, (int)viewer_scope_line(app) + lines);
}

static int y_of(const plot *area, int32_t microvolts) {
    return area->rect.y + area->rect.h - 1 -
           (microvolts / 1000 - area->lowest_mv) * area->rect.h / RANGE_MV;
}

/* Keeps the list in order from the lowest up, with one name for each level. */
static void add_level(level_list *list, const char *name, int32_t microvolts) {
    const int millivolts = microvolts / 1000;
    size_t at = 0;
    while (at < list->count && list->item[at].millivolts < millivolts) {
        at++;
    }
    if (list->count < MOST_LEVELS &&
        (at == list->count || list->item[at].millivolts != millivolts)) {
        memmove(&list->item[at + 1], &list->item[at], (list->count++ - at) * sizeof list->item[0]);
        list->item[at] = (level){name, millivolts};
    }
}

/* The levels of the chip's own that this line uses. */
static level_list levels_on(const osd_field *field, unsigned line, const osd_levels *levels) {
    level_list list = {0};
    add_level(&list, "sync", 1000 * levels->sync);
    add_level(&list, "pedestal", 1000 * levels->pedestal);
    for (unsigned dot = 0; line < field->lines && dot < field->line[line].dots; dot++) {
        const uint8_t ink = osd_plain_ink(field->ink[line][dot]);
        const osd_ink_level ink_level = osd_level_of_ink(levels, ink);
        if (ink_level.chroma_uv != 0 && field->internal) {
            const bool burst = ink == OSD_INK_BURST;
            add_level(&list, burst ? "burst low" : "colour low",
                      ink_level.luma_uv - ink_level.chroma_uv);
            add_level(&list, burst ? "burst high" : "colour high",
                      ink_level.luma_uv + ink_level.chroma_uv);
        } else if (ink >= OSD_INK_GREY && ink_level.chroma_uv == 0) {
            add_level(&list,
                      osd_ink_is_character(ink) ? "character"
                      : osd_ink_is_frame(ink)   ? "frame"
                                                : "background",
                      ink_level.luma_uv);
        }
    }
    return list;
}

/* Labels that would collide are pushed apart. */
static void draw_levels(viewer_app *app, const plot *area, level_list list) {
    const level *marks = list.item;
    const viewer_rect rect = area->rect;
    int label_y = INT32_MAX;
    for (size_t i = 0; i < list.count; i++) {
        const int y = y_of(area, 1000 * marks[i].millivolts);
        label_y = y < label_y - 12 ? y : label_y - 12;
        for (int x = 0; x < rect.w + 4; x += 4) {
            viewer_fill(&app->canvas, (viewer_rect){rect.x + x, y, 2, 1}, VIEWER_EDGE);
        }
        viewer_rect label = {rect.x + rect.w + VIEWER_PAD, label_y - 7, LABEL_WIDTH, VIEWER_LINE};
        const int hundredths = (marks[i].millivolts + 5) / 10;
        viewer_cut_left(&label, viewer_print(&app->canvas, label, VIEWER_TEXT, "%d.%02d ",
                                             hundredths / 100, hundredths % 100));
        viewer_print(&app->canvas, label, VIEWER_DIM, "%s", marks[i].name);
    }
}

static void draw_time_axis(viewer_app *app, viewer_rect rect, const osd_scope_line *scope) {
    const int64_t line_ns = scope->count * INT64_C(1000000000) / scope->sample_rate_hz;
    for (int us = 0; us * INT64_C(1000) < line_ns; us += TICK_US) {
        const int x = rect.x + (int)(us * INT64_C(1000) * rect.w / line_ns);
        viewer_fill(&app->canvas, (viewer_rect){x, rect.y, 1, rect.h + 3}, VIEWER_RAISED);
        viewer_print(&app->canvas, (viewer_rect){x - 3, rect.y + rect.h + 3, 60, VIEWER_LINE},
                     VIEWER_FAINT, "%d%s", us, us == 0 ? " µs" : "");
    }
    viewer_print(&app->canvas,
                 (viewer_rect){rect.x + rect.w + VIEWER_PAD, rect.y, LABEL_WIDTH, VIEWER_LINE},
                 VIEWER_FAINT, "volts");
}

/* Four samples a cycle miss the subcarrier's peaks. Where it is steady, opposite samples have the
 * same mean, and the peaks follow from two neighbours. */
static bool find_peaks(const osd_scope_line *scope, unsigned i, int32_t *low_uv, int32_t *high_uv) {
    const int32_t *at = &scope->microvolts[i];
    if (i < 2 || i + 2 >= scope->count) {
        return false;
    }
    const int32_t mean_uv = (at[-1] + at[1]) / 2;
    const int32_t peak_uv = (int32_t)hypot(at[0] - mean_uv, at[1] - mean_uv);
    *low_uv = mean_uv - peak_uv;
    *high_uv = mean_uv + peak_uv;
    return abs((at[-2] + at[0]) / 2 - mean_uv) < STEADY_UV &&
           abs((at[0] + at[2]) / 2 - mean_uv) < STEADY_UV;
}

/* As on a display, the trace is paler where it moves fast. */
static void draw_trace(viewer_app *app, const plot *area, const osd_scope_line *scope) {
    const viewer_rect rect = area->rect;
    for (unsigned i = 1; i < scope->count; i++) {
        const int x = rect.x + (int)(i * (unsigned)rect.w / scope->count);
        int32_t from_uv;
        int32_t to_uv;
        const bool steady = find_peaks(scope, i, &from_uv, &to_uv);
        const int from = y_of(area, steady ? from_uv : scope->microvolts[i - 1]);
        const int to = y_of(area, steady ? to_uv : scope->microvolts[i]);
        viewer_fill(&app->canvas, (viewer_rect){x, from < to ? from : to, 1, abs(to - from)},
                    viewer_fade(VIEWER_GREEN, steady ? 40 : 90));
        viewer_fill(&app->canvas, (viewer_rect){x, steady ? from : to, 1, 1}, VIEWER_GREEN);
        viewer_fill(&app->canvas, (viewer_rect){x, to, 1, 1}, VIEWER_GREEN);
    }
    if (viewer_hovers(app, rect)) {
        const unsigned i = (unsigned)(app->pointer.x - rect.x) * scope->count / (unsigned)rect.w;
        viewer_fill(&app->canvas, (viewer_rect){app->pointer.x, rect.y, 1, rect.h}, VIEWER_AMBER);
        viewer_tip_add(app, VIEWER_TEXT, "%.2f µs: %.3f V", i * 1e6 / scope->sample_rate_hz,
                       scope->microvolts[i] / 1e6);
    }
}

void viewer_draw_line_controls(viewer_app *app, viewer_rect body, viewer_rect *heading) {
    static const char *const labels[] = {"▲", "▼"};
    const int notches = viewer_take_wheel(app, body);
    if (notches != 0) {
        viewer_move_scope(app, -notches);
    }
    if (viewer_end_button(app, heading, "auto", app->scope_line < 0,
                          "Follow the beam, or else the text")) {
        app->scope_line = app->scope_line < 0 ? (int)viewer_scope_line(app) : -1;
    }
    for (int down = 1; down >= 0; down--) {
        if (viewer_end_button(
                app, heading, labels[down], false,
                "Choose the line ([ and ], the wheel, or a right click on the picture)")) {
            viewer_move_scope(app, down != 0 ? 1 : -1);
        }
    }
}

void viewer_draw_scope(viewer_app *app, viewer_rect body, viewer_rect heading) {
    viewer_draw_line_controls(app, body, &heading);
    const osd_levels *levels = osd_chip_levels(viewer_chip(app));
    const unsigned line = viewer_scope_line(app);
    plot area = {viewer_inset(body, VIEWER_PAD, VIEWER_PAD), levels->sync - MARGIN_MV};
    osd_scope_line scope;
    osd_error error;
    const osd_field *field;
    if (app->display->image == NULL) {
        return;
    }
    if (!viewer_display_scope(app->display, app->playback.playhead, line, &scope, &field, &error)) {
        viewer_paragraph(&app->canvas, area.rect, VIEWER_RED, error.text);
        return;
    }
    viewer_caption(app, &heading, VIEWER_GREEN, viewer_label("CVOUT, line %u", line).text);
    viewer_cut_right(&area.rect, LABEL_WIDTH);
    viewer_cut_bottom(&area.rect, VIEWER_LINE);
    viewer_fill(&app->canvas, area.rect, VIEWER_DESK);
    draw_time_axis(app, area.rect, &scope);
    draw_levels(app, &area, levels_on(field, line, levels));
    viewer_clip(&app->canvas, area.rect);
    draw_trace(app, &area, &scope);
}
