/* The list of keys, and the menus that offer the same things to the pointer. */
#include "frontends/viewer/ui.h"

enum {
    KEY_COLUMN = 13 * VIEWER_ADVANCE,
    HELP_COLUMN = KEY_COLUMN + 39 * VIEWER_ADVANCE,
    HELP_ROW = 18,
    MARGIN = 2 * VIEWER_PAD
};

static int column_height(void) {
    int most = 0;
    int height = 0;
    viewer_key_help help;
    for (size_t i = 0; viewer_key_help_at(i, &help); i++) {
        height = help.text == NULL ? 0 : height + HELP_ROW + (help.label == NULL ? VIEWER_PAD : 0);
        most = height > most ? height : most;
    }
    return most;
}

void viewer_draw_help(viewer_app *app) {
    viewer_canvas *canvas = &app->canvas;
    const int width = 2 * HELP_COLUMN + 2 * MARGIN;
    const int height = column_height() + 2 * MARGIN - VIEWER_PAD;
    const viewer_rect card = {viewer_clamp((canvas->width - width) / 2, 0, canvas->width),
                              viewer_clamp((canvas->height - height) / 2, 0, canvas->height), width,
                              height};
    viewer_fill(canvas, viewer_whole(canvas), viewer_fade(VIEWER_BLACK, 140));
    viewer_card(app, card, VIEWER_EDGE);
    viewer_rect rest = viewer_inset(card, MARGIN, MARGIN - VIEWER_PAD);
    viewer_rect column = viewer_cut_left(&rest, HELP_COLUMN);
    viewer_key_help help;
    for (size_t i = 0; viewer_key_help_at(i, &help); i++) {
        if (help.text == NULL) {
            column = rest;
        } else if (help.label == NULL) {
            viewer_cut_top(&column, VIEWER_PAD);
            viewer_print(canvas, viewer_cut_top(&column, HELP_ROW), VIEWER_BLUE, "%s", help.text);
        } else {
            viewer_rect row = viewer_cut_top(&column, HELP_ROW);
            viewer_print(canvas, viewer_cut_left(&row, KEY_COLUMN), VIEWER_AMBER, "%s", help.label);
            viewer_print(canvas, row, VIEWER_TEXT, "%s", help.text);
        }
    }
    if (app->pointer.clicked) {
        app->help = false;
        app->dirty = true;
    }
}

static viewer_item *add(viewer_app *app, uint32_t key, const char *label, const char *key_name) {
    return viewer_menu_add(app, (viewer_item){.key = key}, label, key_name);
}

void viewer_open_main_menu(viewer_app *app) {
    viewer_menu_open(app, "");
    add(app, 'o', "Open…", "O");
    add(app, 'b', "Board and options", "B");
    if (app->playback.playhead != NULL) {
        add(app, '/', "Find…", "/")->rule_above = true;
        add(app, 'j', "Go to a time…", "J");
        add(app, '9', "Screens", "9");
        add(app, 's', "Save the picture", "S")->rule_above = true;
        add(app, 'y', "Copy the screen's text", "Y");
        add(app, 'k', "Copy the command line", "K");
        add(app, 'm', "Show the beam", "M")->on = app->display->has_beam;
    }
    viewer_item *inspector = add(app, VIEWER_KEY_TAB, "Inspector", "Tab");
    inspector->on = app->inspector;
    inspector->rule_above = true;
    add(app, 'f', "Full screen", "F")->on = app->full_screen;
    add(app, '?', "All the keys", "?");
}

void viewer_open_target_menu(viewer_app *app) {
    const viewer_target *target = &app->target;
    const bool named = target->field != NULL || target->place >= 0;
    viewer_menu_open(app, named ? viewer_target_name(target).text : "");
    if (target->field != NULL || (target->place >= 0 && target->address >= 0)) {
        add(app, 'e', "Try another value…", "E");
    }
    if (target->field != NULL || target->address >= 0) {
        add(app, 'u', "Run until it changes", "U");
    }
    if (target->place >= 0) {
        add(app, 't', "Type what this row says…", "T");
    }
    if (target->line >= 0) {
        add(app, 'w', "Put this line on the scope", "W");
    }
    if (app->menu.count == 0) {
        viewer_open_main_menu(app);
    } else if (target->field == NULL) {
        add(app, 'y', "Copy the screen's text", "Y")->rule_above = true;
    }
}
