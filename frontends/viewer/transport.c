/* The row of buttons and read-outs above the timeline. Each button presses its key. */
#include "frontends/viewer/ui.h"

#include <inttypes.h>

typedef struct button {
    const char *label;
    uint32_t key;
    const char *tip;
    bool on;
} button;

osd_label viewer_position(const viewer_app *app) {
    const osd_beam beam = osd_beam_of(viewer_chip(app));
    return viewer_label("field %" PRId64 " line %u dot %u", beam.field, beam.line, beam.dot);
}

static void draw_buttons(viewer_app *app, viewer_rect *rest, const button *buttons, size_t count) {
    for (const button *each = buttons; each < buttons + count; each++) {
        const int width = viewer_button_width(each->label);
        if (rest->w >= width &&
            viewer_button(app, viewer_cut_left(rest, width), each->label, each->on, each->tip)) {
            viewer_act(app, each->key);
        }
    }
    viewer_cut_left(rest, VIEWER_PAD);
}

static void draw_time_buttons(viewer_app *app, viewer_rect *rest) {
    const viewer_playback *playback = &app->playback;
    const osd_label speed = viewer_label("×%s", viewer_playback_speed(playback)->name);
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

/* It takes its room from the right. */
void viewer_draw_switches(viewer_app *app, viewer_rect *rest) {
    static const osd_view views[] = {OSD_VIEW_DOTS, OSD_VIEW_COMPOSITE, OSD_VIEW_TV};
    const button switches[] = {{"?", '?', "All the keys (?)", false},
                               {"menu", 0, "Open, find, go to, copy and save", false},
                               {"safe", 'a', "Safe areas (A)", app->safe_area},
                               {"grid", 'g', "Cell grid (G)", app->grid}};
    const viewer_progress *progress = &app->playback.progress;
    for (const button *each = switches; each < switches + OSD_COUNT(switches); each++) {
        if (!viewer_end_button(app, rest, each->label, each->on, each->tip)) {
            continue;
        }
        if (each->key != 0) {
            viewer_act(app, each->key);
        } else {
            viewer_open_main_menu(app);
        }
    }
    viewer_cut_right(rest, VIEWER_PAD);
    for (size_t i = 0; i < OSD_COUNT(views); i++) {
        if (viewer_end_button(app, rest, osd_view_name(views[i]), app->view == views[i],
                              "The view (V)")) {
            app->view = views[i];
        }
    }
    if (app->playback.playhead != NULL) {
        const bool loading = !progress->ended && !progress->live;
        viewer_caption(app, rest,
                       progress->ended ? VIEWER_BLUE
                       : loading       ? VIEWER_AMBER
                                       : VIEWER_RED,
                       progress->ended ? viewer_part(app)->name
                       : loading       ? "loading"
                                       : "● live");
    }
}

void viewer_draw_transport(viewer_app *app, viewer_rect rect) {
    rect = viewer_inset(rect, 0, 3);
    draw_time_buttons(app, &rect);
    const osd_label time = viewer_label("%s s", viewer_time(app, viewer_now_ps(app)).text);
    const viewer_rect clock = viewer_cut_left(&rect, viewer_text_width(time.text) + VIEWER_PAD);
    if (viewer_hovers(app, clock)) {
        viewer_fill(&app->canvas, clock, VIEWER_EDGE);
        viewer_tip_add(app, VIEWER_TEXT, "Go to a time (J)");
    }
    viewer_print(&app->canvas, viewer_inset(clock, VIEWER_PAD / 2, 0), VIEWER_TEXT, "%s",
                 time.text);
    if (viewer_clicks(app, clock)) {
        viewer_ask_moment(app);
    }
    viewer_cut_left(&rect, VIEWER_PAD / 2);
    viewer_print(&app->canvas, rect, VIEWER_DIM, "%s", viewer_position(app).text);
}
