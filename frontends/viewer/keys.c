/* One table says what each key does, and is also the help. */
#include "frontends/viewer/ui.h"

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

ACTION(step_screen) {
    viewer_step_screen(app, which == 0);
}

ACTION(step_finding) {
    const osd_finding *finding =
        viewer_findings_next(&app->playback.findings, NULL, viewer_now_ps(app), which == 0);
    if (finding == NULL) {
        viewer_toast(app, VIEWER_TEXT, "No %s finding", which == 0 ? "earlier" : "later");
        return;
    }
    viewer_go_to_finding(app, finding);
    viewer_toast(app, osd_check_is_note(finding->id) ? VIEWER_BLUE : VIEWER_RED, "%s: %s",
                 osd_check_name(finding->id), osd_finding_describe(finding, viewer_part(app)).text);
}

ACTION(jump) {
    viewer_playback_seek(&app->playback, viewer_now_ps(app) + (which == 0 ? -1 : 1) * OSD_SECOND,
                         app->playback.look == VIEWER_LOOK_FRAME);
}

ACTION(go_to_an_end) {
    viewer_playback_seek(&app->playback, which == 0 ? 0 : viewer_playback_length_ps(&app->playback),
                         true);
}

ACTION(find_next) {
    if (viewer_has_question(app)) {
        viewer_ask_question(app);
    } else if (app->playback.playhead != NULL) {
        viewer_find_next(app, which >= 2);
    }
}

ACTION(choose_line) {
    if (app->target.line >= 0) {
        viewer_choose_line(app, app->target.line);
    }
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

ACTION(zoom_bus) {
    viewer_zoom_bus(app, which == 0 ? 1 : -1);
}

ACTION(toggle_beam) {
    viewer_playback *playback = &app->playback;
    playback->look =
        viewer_playback_look(playback) != VIEWER_LOOK_BEAM ? VIEWER_LOOK_BEAM : VIEWER_LOOK_STILL;
    playback->paused = true;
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

ACTION(open_file) {
    viewer_choose_file(app, NULL);
}

ACTION(copy_screen) {
    viewer_copy(app, viewer_print_screen_text, "the screen's text");
}

ACTION(copy_marked) {
    if (app->trial.count > 0) {
        viewer_copy(app, viewer_print_trial, "the changes as script lines");
    } else if (app->selection.any) {
        viewer_copy(app, viewer_print_commands, "the commands");
    } else {
        copy_screen(app, which);
    }
}

ACTION(copy_command_line) {
    viewer_copy(app, viewer_print_command_line, "the command line");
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
    } else if (app->search.state == VIEWER_SEARCH_RUNNING) {
        app->search.state = VIEWER_SEARCH_IDLE;
    } else if (viewer_withdraw(app)) {
        return;
    } else if (app->trial.count > 0) {
        viewer_end_trial(app);
    } else if (app->selection.any || app->query.text[0] != '\0' || app->warning[0] != '\0') {
        app->selection.any = false;
        app->query.text[0] = app->warning[0] = '\0';
    } else {
        app->full_screen = false;
    }
}

ACTION(quit) {
    app->quit = !app->taught.unsaved || app->taught.warned;
    if (!app->quit) {
        app->taught.warned = true;
        viewer_toast(app, VIEWER_AMBER,
                     "The map is not saved. Ctrl+S saves it; quit again to drop it.");
    }
}

typedef struct binding {
    viewer_key_help help;
    uint32_t keys[VIEWER_PANELS];
    action *act; /* one of these two, or neither for the pointer */
    void (*call)(viewer_app *app);
    bool needs_playhead;
} binding;

/* clang-format off */
#define HEADING(text) {.help = {NULL, text}}
#define POINTER(what, text) {.help = {what, text}}
#define ALWAYS(label, text, does, ...) {{label, text}, {__VA_ARGS__}, .does}
#define PLAYING(label, text, does, ...) {{label, text}, {__VA_ARGS__}, .does, .needs_playhead = true}
#define KEY(name) VIEWER_KEY_##name
#define SHIFT(name) (VIEWER_SHIFT | VIEWER_KEY_##name)
#define CTRL(letter) (VIEWER_CTRL | (letter))

static const binding bindings[] = {
    HEADING("Time"),
    ALWAYS("Space", "play or pause", act = play_or_pause, ' '),
    PLAYING("← →", "step by a field", act = step_field, KEY(LEFT), KEY(RIGHT)),
    PLAYING("↑ ↓", "step by a scan line", act = step_line, KEY(UP), KEY(DOWN)),
    PLAYING(", .", "step by a transfer", act = step_transfer, ',', '.'),
    PLAYING("Shift ← →", "the previous or next screen", act = step_screen, SHIFT(LEFT), SHIFT(RIGHT)),
    PLAYING("P N", "the previous or next finding", act = step_finding, 'p', 'n'),
    PLAYING("PgUp PgDn", "jump by a second", act = jump, KEY(PAGE_UP), KEY(PAGE_DOWN)),
    PLAYING("Home End", "the start or the end", act = go_to_an_end, KEY(HOME), KEY(END)),
    PLAYING("J", "go to a time, a field or a snap", call = viewer_ask_moment, 'j', CTRL('g')),
    PLAYING("/ Ctrl+F", "find text, a command or a field", call = viewer_ask_query, '/', CTRL('f')),
    ALWAYS("Enter", "find the next; Shift, the previous", act = find_next,
           KEY(ENTER), KEY(F3), SHIFT(ENTER), SHIFT(F3)),
    ALWAYS("- 0 +", "slower, real time, faster", act = change_speed, '-', '0', '+', '='),
    ALWAYS("L", "loop", act = toggle_loop, 'l'),
    HEADING("Picture"),
    ALWAYS("V", "view: tv, composite or dots", act = next_view, 'v'),
    ALWAYS("G", "cell grid", act = toggle_grid, 'g'),
    ALWAYS("A", "safe areas", act = toggle_safe_area, 'a'),
    PLAYING("M", "mark the beam", act = toggle_beam, 'm'),
    ALWAYS("F F11", "full screen", act = toggle_full_screen, 'f', KEY(F11)),
    ALWAYS("S F12", "save the picture as a PNG", call = viewer_save_picture, 's', KEY(F12)),
    HEADING("Copy"),
    PLAYING("Y", "the screen's text", act = copy_screen, 'y'),
    PLAYING("Ctrl+C", "that, or the changes or selection", act = copy_marked, CTRL('c')),
    ALWAYS("K", "the command line", act = copy_command_line, 'k'),
    {{NULL, NULL}, {0}, NULL, NULL, false},
    HEADING("Inspector"),
    ALWAYS("Tab", "show or hide it", act = toggle_inspector, KEY(TAB), 'i'),
    ALWAYS("1 to 9, B", "choose a panel", act = show_panel,
           '1', '2', '3', '4', '5', '6', '7', '8', '9', 'b'),
    ALWAYS("X", "VRAM as glyphs or as codes", act = toggle_codes, 'x'),
    PLAYING("[ ]", "the scope's scan line", act = move_scope, '[', ']'),
    PLAYING("Shift ↑ ↓", "zoom the bus", act = zoom_bus, SHIFT(UP), SHIFT(DOWN)),
    POINTER("Wheel", "scroll, or zoom"),
    HEADING("On a cell or a register"),
    POINTER("Point", "why is this here?"),
    POINTER("Click", "go to that moment"),
    POINTER("Right click", "a menu of these:"),
    PLAYING("E", "try another value", call = viewer_ask_change, 'e'),
    PLAYING("U", "run until it changes", call = viewer_run_until_change, 'u'),
    PLAYING("T", "type the row, to teach the map", call = viewer_ask_row_text, 't'),
    PLAYING("W", "put that scan line on the scope", act = choose_line, 'w'),
    HEADING("Program"),
    ALWAYS("O", "open a file", act = open_file, 'o', CTRL('o')),
    ALWAYS("R", "reload; saving a file does so too", act = reload, 'r'),
    PLAYING("Z", "undo the last change that was tried", call = viewer_undo_change, 'z', CTRL('z')),
    PLAYING("Ctrl+S", "save the map that was taught", call = viewer_ask_map_name, CTRL('s')),
    ALWAYS("C", "the demo's next chip", act = next_stop, 'c'),
    ALWAYS("? F1", "this list", act = toggle_help, '?', KEY(F1), 'h'),
    ALWAYS("Esc", "close, stop or go back", act = back_out, KEY(ESCAPE)),
    ALWAYS("Q", "quit", act = quit, 'q', CTRL('w')),
};
/* clang-format on */

bool viewer_key_help_at(size_t index, viewer_key_help *help) {
    if (index < OSD_COUNT(bindings)) {
        *help = bindings[index].help;
    }
    return index < OSD_COUNT(bindings);
}

void viewer_act(viewer_app *app, uint32_t key) {
    key = key >= 'A' && key <= 'Z' ? key - 'A' + 'a' : key;
    app->dirty = true;
    for (const binding *entry = bindings; entry < bindings + OSD_COUNT(bindings); entry++) {
        for (int which = 0; which < VIEWER_PANELS && key != 0; which++) {
            if (entry->keys[which] != key ||
                (entry->needs_playhead && app->playback.playhead == NULL)) {
                continue;
            }
            if (entry->act != NULL) {
                entry->act(app, which);
            } else {
                entry->call(app);
            }
        }
    }
}
