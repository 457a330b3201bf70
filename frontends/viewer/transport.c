/* The row of buttons and read-outs above the timeline. Each button presses its key. */
#include "frontends/viewer/ui.h"

#include <inttypes.h>

enum {
    LEAST_FULL_WIDTH = 1100 /* with less, the time matters more than the view buttons */
};

typedef struct button {
    const char *label;
    uint32_t key;
    const char *tip;
    bool on;
} button;

osd_label viewer_position(const viewer_app *app) {
    const osd_beam beam = osd_beam_of(viewer_chip(app));
    osd_label label;
    snprintf(label.text, sizeof label.text, "field %" PRId64 " line %u dot %u", beam.field,
             beam.line, beam.dot);
    return label;
}

static void draw_buttons(viewer_app *app, viewer_rect *rest, const button *buttons, size_t count) {
    for (const button *each = buttons; each < buttons + count; each++) {
        const int width = viewer_button_width(each->label);
        if (rest->w >= width &&
            viewer_button(app, viewer_cut_left(rest, width), each->label, each->on, each->tip)) {
            viewer_press(app, each->key);
        }
    }
    viewer_cut_left(rest, VIEWER_PAD);
}

static void draw_time_buttons(viewer_app *app, viewer_rect *rest) {
    const viewer_playback *playback = &app->playback;
    osd_label speed;
    snprintf(speed.text, sizeof speed.text, "×%s", viewer_playback_speed(playback)->name);
    const button moves[] = {
        {"⏮", VIEWER_KEY_HOME, "To the start (Home)", false},
        {playback->paused ? " ▶ " : " ⏸ ", ' ', "Play or pause (Space)", !playback->paused},
        {"⏭", VIEWER_KEY_END, "To the end (End)", false},
        {"loop", 'l', "Loop (L)", playback->loop}};
    const button steps[][2] = {{{"◀", VIEWER_KEY_LEFT, "Back a field (←)", false},
                                {"field ▶", VIEWER_KEY_RIGHT, "On a field (→)", false}},
                               {{"◀", VIEWER_KEY_UP, "Back a scan line (↑)", false},
                                {"line ▶", VIEWER_KEY_DOWN, "On a scan line (↓)", false}},
                               {{"◀", ',', "Back a transfer (,)", false},
                                {"transfer ▶", '.', "On a transfer (.)", false}}};
    const button speeds[] = {{"-", '-', "Slower (-)", false},
                             {"+", '+', "Faster (+)", false},
                             {speed.text, '0', "Back to real time (0)", false}};
    draw_buttons(app, rest, moves, OSD_COUNT(moves));
    for (size_t i = 0; i < OSD_COUNT(steps); i++) {
        draw_buttons(app, rest, steps[i], 2);
    }
    draw_buttons(app, rest, speeds, OSD_COUNT(speeds));
}

static void draw_view_buttons(viewer_app *app, viewer_rect *rest) {
    static const osd_view views[] = {OSD_VIEW_TV, OSD_VIEW_COMPOSITE, OSD_VIEW_DOTS};
    const button switches[] = {{"grid", 'g', "Cell grid (G)", app->grid},
                               {"safe", 'a', "Safe areas (A)", app->safe_area},
                               {"?", '?', "All the keys (?)", false}};
    int width = VIEWER_PAD;
    for (size_t i = 0; i < OSD_COUNT(views); i++) {
        width +=
            viewer_button_width(osd_view_name(views[i])) + viewer_button_width(switches[i].label);
    }
    viewer_rect room = viewer_cut_right(rest, width);
    for (size_t i = 0; i < OSD_COUNT(views); i++) {
        const char *name = osd_view_name(views[i]);
        if (viewer_button(app, viewer_cut_left(&room, viewer_button_width(name)), name,
                          app->view == views[i], "The view (V)")) {
            app->view = views[i];
        }
    }
    viewer_cut_left(&room, VIEWER_PAD);
    draw_buttons(app, &room, switches, OSD_COUNT(switches));
}

void viewer_draw_transport(viewer_app *app, viewer_rect rect) {
    viewer_canvas *canvas = &app->canvas;
    const viewer_progress *progress = &app->playback.progress;
    if (rect.w >= LEAST_FULL_WIDTH) {
        draw_view_buttons(app, &rect);
    }
    draw_time_buttons(app, &rect);
    viewer_cut_left(&rect, viewer_print(canvas, rect, VIEWER_TEXT, " %s s  ",
                                        viewer_time(app, viewer_now_ps(app)).text));
    viewer_cut_left(&rect,
                    viewer_print(canvas, rect, VIEWER_DIM, "%s ", viewer_position(app).text));
    viewer_caption(app, &rect, VIEWER_BLUE, viewer_part(app)->name);
    if (!progress->ended) {
        viewer_caption(app, &rect, progress->live ? VIEWER_RED : VIEWER_AMBER,
                       progress->live ? "● live" : "loading");
    }
}
