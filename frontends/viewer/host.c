/* Events from the host on their way in, and the scene on its way out. */
#include "frontends/viewer/ui.h"

enum {
    MOST_PASSES = 3 /* a click, what it changed, and what the pointer is on after that */
};

/* The layout bears being a little short, as a maximised window is by its title and a task bar. */
int viewer_fitting_scale(int width, int height) {
    return viewer_clamp(height / (VIEWER_HEIGHT * 11 / 12), 1, width / (VIEWER_WIDTH * 15 / 16));
}

bool viewer_resize(viewer_app *app, int width, int height, osd_error *error) {
    if (width == app->canvas.width && height == app->canvas.height) {
        return true;
    }
    app->dirty = true;
    return viewer_canvas_resize(&app->canvas, width, height, error);
}

static void draw_if_dirty(viewer_app *app) {
    for (int pass = 0; pass < MOST_PASSES && app->dirty && app->canvas.pixels != NULL; pass++) {
        viewer_draw(app);
    }
}

bool viewer_refresh(viewer_app *app) {
    draw_if_dirty(app);
    const bool drawn = app->drawn;
    app->drawn = false;
    return drawn;
}

viewer_scene viewer_scene_of(const viewer_app *app) {
    return (viewer_scene){.picture = app->display->image,
                          .picture_rect = app->picture_rect,
                          .blocky = app->display->view == OSD_VIEW_DOTS,
                          .canvas = &app->canvas,
                          .inspector = app->inspector,
                          .full_screen = app->full_screen,
                          .quit = app->quit,
                          .typing = app->prompt.kind != NULL || app->chooser.open};
}

void viewer_press(viewer_app *app, uint32_t key) {
    if (key == 0) {
        return;
    }
    if (app->pointer.moved) { /* some keys are about what it is on */
        draw_if_dirty(app);
    }
    app->dirty = true;
    if (key == (VIEWER_CTRL | 'q') || (app->menu.open && key == 'q')) {
        viewer_act(app, 'q');
    } else if (app->menu.open) {
        viewer_menu_press(app, key);
    } else if (app->chooser.open) {
        viewer_chooser_press(app, key);
    } else if (app->prompt.kind != NULL) {
        viewer_prompt_press(app, key);
    } else {
        viewer_act(app, key);
    }
}

void viewer_paste(viewer_app *app, const char *text) {
    if (app->chooser.open) {
        viewer_line_insert(&app->chooser.line, text);
        viewer_chooser_changed(app);
    } else if (app->prompt.kind != NULL) {
        viewer_line_insert(&app->prompt.line, text);
        viewer_prompt_changed(app);
    }
}

void viewer_type(viewer_app *app, const char *text, uint32_t us_key) {
    uint32_t character = 0;
    if (viewer_scene_of(app).typing && !app->menu.open) {
        viewer_paste(app, text);
    } else if (osd_utf8_decode(text, &character) > 0) {
        /* A Greek keyboard has its question mark, which is our semicolon, in the place of Q. */
        const bool foreign = character > '~' || (character == ';' && us_key == 'q');
        viewer_press(app, foreign ? us_key : character);
    }
}

void viewer_move_pointer(viewer_app *app, int x, int y) {
    viewer_pointer *pointer = &app->pointer;
    if ((x != pointer->x || y != pointer->y) && (x >= 0 || !pointer->held)) {
        pointer->x = x;
        pointer->y = y;
        pointer->moved = true;
        /* The clean picture has nothing that answers the pointer. */
        app->dirty |= app->canvas.used;
    }
}

/* A drawing acts on the click, before another event can come. */
void viewer_use_button(viewer_app *app, viewer_click click) {
    viewer_pointer *pointer = &app->pointer;
    app->dirty = true;
    if (pointer->moved && click != VIEWER_RELEASE) {
        draw_if_dirty(app);
    }
    pointer->clicked = pointer->held = click == VIEWER_CLICK || click == VIEWER_SHIFT_CLICK;
    pointer->shifted = click == VIEWER_SHIFT_CLICK;
    pointer->right_clicked = click == VIEWER_RIGHT_CLICK;
    app->dirty = true;
    draw_if_dirty(app);
}

void viewer_turn_wheel(viewer_app *app, int notches) {
    app->pointer.wheel += notches;
    app->dirty = true;
    draw_if_dirty(app);
}
