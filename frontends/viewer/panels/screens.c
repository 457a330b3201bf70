/* The distinct screens, as small pictures. */
#include "frontends/viewer/ui.h"

enum {
    LEAST_CARD_WIDTH = 140,
    MARGIN = 4,
    CAPTION = VIEWER_LINE + 3
};

/* The first click goes to its first showing, and each further one to the next. */
static void visit(viewer_app *app, size_t index, size_t present) {
    const viewer_screens *screens = &app->playback.screens;
    const size_t start = index == present ? viewer_showings_by(screens, viewer_now_ps(app)) : 0;
    for (size_t i = 0; i < screens->showings; i++) {
        if (screens->showing[(start + i) % screens->showings].screen == index) {
            viewer_go_to_showing(app, (start + i) % screens->showings);
            return;
        }
    }
}

static void explain(viewer_app *app, size_t index) {
    const osd_found_screen *screen = &app->playback.screens.screen[index];
    viewer_tip_add(app, VIEWER_BLUE, "Screen %zu, first from %s s to %s s", index + 1,
                   viewer_time(app, screen->from_ps).text, viewer_time(app, screen->to_ps).text);
    viewer_tip_add(app, VIEWER_FAINT, "Click to go there%s",
                   screen->showings > 1 ? ", and again for the next time that it shows" : "");
}

static void draw_card(viewer_app *app, viewer_rect card, size_t index, size_t present) {
    viewer_canvas *canvas = &app->canvas;
    const osd_found_screen *screen = &app->playback.screens.screen[index];
    const bool hovered = viewer_hovers(app, card);
    if (index == present || hovered) {
        viewer_fill(canvas, card, index == present ? viewer_fade(VIEWER_BLUE, 90) : VIEWER_EDGE);
    }
    viewer_rect picture = viewer_inset(card, MARGIN, 0);
    viewer_cut_top(&picture, MARGIN);
    viewer_rect caption = viewer_cut_bottom(&picture, CAPTION);
    const osd_image *image =
        viewer_thumbnail(&app->thumbnails, index, (unsigned)picture.w, (unsigned)picture.h);
    viewer_fill(canvas, picture, VIEWER_BLACK);
    if (image != NULL) {
        viewer_image(canvas, picture.x, picture.y, image);
    }
    viewer_cut_left(&caption, viewer_print(canvas, caption, VIEWER_TEXT, "%zu  ", index + 1));
    viewer_cut_left(&caption,
                    viewer_print(canvas, caption, VIEWER_DIM, "%.3f s",
                                 osd_axis_seconds(&app->playback.progress.axis, screen->from_ps)));
    if (screen->showings > 1) {
        viewer_print(canvas, caption, VIEWER_DIM, "  ×%zu", screen->showings);
    }
    if (hovered) {
        explain(app, index);
    }
    if (viewer_clicks(app, card)) {
        visit(app, index, present);
    }
}

void viewer_draw_screens(viewer_app *app, viewer_rect body, viewer_rect heading) {
    const viewer_screens *screens = &app->playback.screens;
    const size_t present = viewer_present_screen(app);
    if (viewer_end_button(app, &heading, "▶", false, "The next screen (Shift+→)")) {
        viewer_step_screen(app, false);
    }
    if (viewer_end_button(app, &heading, "◀", false, "The previous screen (Shift+←)")) {
        viewer_step_screen(app, true);
    }
    viewer_rect rest = viewer_inset(body, MARGIN, MARGIN);
    viewer_cut_right(&rest, MARGIN);
    if (screens->count == 0 || rest.w < LEAST_CARD_WIDTH) {
        viewer_paragraph(&app->canvas, viewer_inset(rest, MARGIN, VIEWER_PAD), VIEWER_DIM,
                         screens->count > 0 ? "The window is too small."
                         : app->playback.progress.ended
                             ? "The trace shows no text."
                             : "They are listed once the trace is read.");
        return;
    }
    const osd_label caption =
        viewer_label("%s%zu distinct", screens->cut_short ? "the first " : "", screens->count);
    viewer_caption(app, &heading, VIEWER_FAINT, caption.text);
    const int columns = viewer_clamp(rest.w / LEAST_CARD_WIDTH, 1, 12);
    const int width = rest.w / columns;
    const int height = (width - 2 * MARGIN) * 3 / 4 + MARGIN + CAPTION;
    const int visible = viewer_clamp(rest.h / height, 1, VIEWER_KEPT_THUMBNAILS / columns - 1);
    if (present != app->followed_screen && present != SIZE_MAX) {
        viewer_reveal(&app->scroll[VIEWER_SCREENS], (int64_t)present / columns, visible);
    }
    app->followed_screen = present;
    const int count = (int)screens->count;
    const int first = columns * (int)viewer_scroll(app, &app->scroll[VIEWER_SCREENS], body,
                                                   (count + columns - 1) / columns, visible);
    for (int i = 0; i < (visible + 1) * columns && first + i < count; i++) {
        const viewer_rect card = {rest.x + i % columns * width, rest.y + i / columns * height,
                                  width, height};
        draw_card(app, card, (size_t)first + (size_t)i, present);
    }
}
