/* One table says what each key does, and is also the help. */
#include "frontends/viewer/ui.h"

enum {
    MOST_SCREENSHOTS = 9999,
    KEY_COLUMN = 13 * VIEWER_ADVANCE,
    HELP_COLUMN = KEY_COLUMN + 37 * VIEWER_ADVANCE,
    HELP_ROW = 19
};

/* `which` is the key's place in its binding. */
typedef void action(viewer_app *app, int which);

#define ACTION(name) static void name(viewer_app *app, int which __attribute__((unused)))

static void toggle(viewer_app *app, bool *flag, const char *what) {
    *flag = !*flag;
    if (!app->inspector) {
        viewer_toast(app, VIEWER_TEXT, "%s %s", what, *flag ? "on" : "off");
    }
}

ACTION(play_or_pause) {
    app->playback.paused = !app->playback.paused;
}

static void step(viewer_app *app, viewer_step size, bool backwards) {
    if (!viewer_playback_step(&app->playback, size, backwards)) {
        viewer_toast(app, VIEWER_TEXT, "%s",
                     size != VIEWER_STEP_TRANSFER ? "This is the start"
                     : backwards                  ? "No earlier transfer"
                                                  : "No later transfer");
    }
}

ACTION(step_field) {
    step(app, VIEWER_STEP_FIELD, which == 0);
}

ACTION(step_line) {
    step(app, VIEWER_STEP_LINE, which == 0);
}

ACTION(step_transfer) {
    step(app, VIEWER_STEP_TRANSFER, which == 0);
}

ACTION(step_finding) {
    const osd_finding *finding =
        viewer_findings_next(&app->playback.findings, NULL, viewer_now_ps(app), which == 0);
    if (finding == NULL) {
        viewer_toast(app, VIEWER_TEXT, "No %s finding", which == 0 ? "earlier" : "later");
        return;
    }
    viewer_go_to(app, finding->time_ps);
    viewer_toast(app, osd_check_is_note(finding->id) ? VIEWER_BLUE : VIEWER_RED, "%s: %s",
                 osd_check_name(finding->id), osd_finding_describe(finding, viewer_part(app)).text);
}

ACTION(jump) {
    viewer_playback_seek(&app->playback, viewer_now_ps(app) + (which == 0 ? -1 : 1) * OSD_SECOND,
                         !app->display->has_beam);
}

ACTION(go_to_an_end) {
    viewer_playback_seek(&app->playback, which == 0 ? 0 : viewer_playback_length_ps(&app->playback),
                         true);
}

ACTION(change_speed) {
    viewer_playback_change_speed(&app->playback, which == 0 ? -1 : which == 1 ? 0 : 1);
    if (!app->inspector) {
        viewer_toast(app, VIEWER_TEXT, "Speed ×%s", viewer_playback_speed(&app->playback)->name);
    }
}

ACTION(toggle_loop) {
    toggle(app, &app->playback.loop, "Loop");
}

ACTION(toggle_inspector) {
    app->inspector = !app->inspector;
    app->toast[0] = '\0';
}

ACTION(show_panel) {
    viewer_show_panel(app, (viewer_panel)which);
}

ACTION(toggle_codes) {
    app->codes = !app->codes;
    viewer_show_panel(app, VIEWER_VRAM);
}

ACTION(move_scope) {
    viewer_move_scope(app, which == 0 ? -1 : 1);
}

ACTION(next_view) {
    app->view = app->view == OSD_VIEW_TV          ? OSD_VIEW_COMPOSITE
                : app->view == OSD_VIEW_COMPOSITE ? OSD_VIEW_DOTS
                                                  : OSD_VIEW_TV;
    if (!app->inspector) {
        viewer_toast(app, VIEWER_TEXT, "View: %s", osd_view_name(app->view));
    }
}

ACTION(toggle_grid) {
    toggle(app, &app->grid, "Cell grid");
}

ACTION(toggle_safe_area) {
    toggle(app, &app->safe_area, "Safe areas");
}

ACTION(toggle_full_screen) {
    app->full_screen = !app->full_screen;
}

ACTION(take_screenshot) {
    osd_label name;
    osd_error error;
    int number = 0;
    do {
        snprintf(name.text, sizeof name.text, "osdemu-%04d.png", ++number);
    } while (number <= MOST_SCREENSHOTS && osd_exists(name.text));
    viewer_update_picture(app);
    if (number > MOST_SCREENSHOTS) {
        osd_say(&app->log, OSD_WARNING, "this folder is full of screenshots; move some away");
    } else if (app->display->image == NULL) {
        viewer_toast(app, VIEWER_AMBER, "There is no picture to save");
    } else if (osd_png_save(app->display->image, name.text, &error)) {
        osd_say(app->outer_log, OSD_NOTE, "saved %s", name.text);
        viewer_toast(app, VIEWER_GREEN, "Saved %s", name.text);
    } else {
        osd_say(&app->log, OSD_WARNING, "%s", error.text);
    }
}

ACTION(reload) {
    if (!viewer_playback_reload(&app->playback)) {
        viewer_toast(app, VIEWER_AMBER, "A pipe cannot be read again");
    }
}

ACTION(next_stop) {
    if (app->tour >= 0) {
        viewer_next_tour_stop(app);
    }
}

ACTION(toggle_help) {
    app->help = !app->help;
}

ACTION(back_out) {
    if (app->help) {
        app->help = false;
    } else if (!viewer_playback_withdraw(&app->playback)) {
        app->full_screen = false;
    }
}

ACTION(quit) {
    app->quit = true;
}

typedef struct binding {
    const char *label; /* NULL for a heading */
    const char *help;  /* NULL ends a column */
    uint32_t keys[VIEWER_PANELS];
    action *act; /* NULL for the pointer */
    bool needs_playhead;
} binding;

#define HEADING(text)                                                                              \
    { .help = (text) }
#define POINTER(what, text)                                                                        \
    { .label = (what), .help = (text) }
#define KEY(name) VIEWER_KEY_##name

static const binding bindings[] = {
    HEADING("Time"),
    {"Space", "play or pause", {' '}, play_or_pause, false},
    {"← →", "step by a field", {KEY(LEFT), KEY(RIGHT)}, step_field, true},
    {"↑ ↓", "step by a scan line", {KEY(UP), KEY(DOWN)}, step_line, true},
    {", .", "step by a transfer", {',', '.'}, step_transfer, true},
    {"P N", "the previous or next finding", {'p', 'n'}, step_finding, true},
    {"PgUp PgDn", "jump by a second", {KEY(PAGE_UP), KEY(PAGE_DOWN)}, jump, true},
    {"Home End", "the start or the end", {KEY(HOME), KEY(END)}, go_to_an_end, true},
    {"- 0 +", "slower, real time, faster", {'-', '0', '+', '='}, change_speed, false},
    {"L", "loop", {'l'}, toggle_loop, false},
    HEADING("Picture"),
    {"V", "view: tv, composite or dots", {'v'}, next_view, false},
    {"G", "cell grid", {'g'}, toggle_grid, false},
    {"A", "safe areas", {'a'}, toggle_safe_area, false},
    {"F F11", "full screen", {'f', KEY(F11)}, toggle_full_screen, false},
    {"S F12", "save the picture as a PNG", {'s', KEY(F12)}, take_screenshot, false},
    {0},
    HEADING("Inspector"),
    {"Tab", "show or hide it", {KEY(TAB), 'i'}, toggle_inspector, false},
    {"1 to 7", "choose a panel", {'1', '2', '3', '4', '5', '6', '7'}, show_panel, false},
    {"X", "VRAM as glyphs or as codes", {'x'}, toggle_codes, false},
    {"[ ]", "the scope's scan line", {'[', ']'}, move_scope, true},
    POINTER("Point", "why is this character here?"),
    POINTER("Click", "go to that moment"),
    POINTER("Right click", "put that scan line on the scope"),
    POINTER("Drag", "move along the timeline"),
    POINTER("Wheel", "scroll, or zoom the timeline"),
    HEADING("Program"),
    {"R", "reload; saving a file does so too", {'r'}, reload, false},
    {"C", "the demo's next chip", {'c'}, next_stop, false},
    {"? F1", "this list", {'?', KEY(F1), 'h'}, toggle_help, false},
    {"Esc", "close it, or leave full screen", {KEY(ESCAPE)}, back_out, false},
    {"Q", "quit", {'q'}, quit, false},
};

void viewer_press(viewer_app *app, uint32_t key) {
    key = key >= 'A' && key <= 'Z' ? key - 'A' + 'a' : key;
    for (size_t i = 0; i < OSD_COUNT(bindings) && key != 0; i++) {
        for (int which = 0; which < VIEWER_PANELS; which++) {
            if (bindings[i].keys[which] == key &&
                (!bindings[i].needs_playhead || app->playback.playhead != NULL)) {
                bindings[i].act(app, which);
                app->dirty = true;
            }
        }
    }
}

void viewer_draw_help(viewer_app *app) {
    viewer_canvas *canvas = &app->canvas;
    const int margin = 3 * VIEWER_PAD;
    const int width = 2 * HELP_COLUMN + margin;
    const int height = (int)OSD_COUNT(bindings) / 2 * HELP_ROW + 2 * VIEWER_PAD + 2 * margin;
    const viewer_rect card = {viewer_clamp((canvas->width - width) / 2, 0, canvas->width),
                              (canvas->height - height) / 2, width, height};
    viewer_fill(canvas, viewer_whole(canvas), viewer_fade(VIEWER_BLACK, 140));
    viewer_card(app, card, VIEWER_EDGE);
    viewer_rect rest = viewer_inset(card, margin, margin - VIEWER_PAD);
    viewer_rect column = viewer_cut_left(&rest, HELP_COLUMN);
    for (const binding *entry = bindings; entry < bindings + OSD_COUNT(bindings); entry++) {
        if (entry->help == NULL) {
            column = rest;
        } else if (entry->label == NULL) {
            viewer_cut_top(&column, VIEWER_PAD);
            viewer_print(canvas, viewer_cut_top(&column, HELP_ROW), VIEWER_BLUE, "%s", entry->help);
        } else {
            viewer_rect row = viewer_cut_top(&column, HELP_ROW);
            viewer_print(canvas, viewer_cut_left(&row, KEY_COLUMN), VIEWER_AMBER, "%s",
                         entry->label);
            viewer_print(canvas, row, VIEWER_TEXT, "%s", entry->help);
        }
    }
    if (app->pointer.clicked) {
        app->help = false;
        app->dirty = true;
    }
}
