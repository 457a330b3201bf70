/* Divides the window among the picture and the panels. */
#include "frontends/viewer/ui.h"

enum {
    GAP = 4,
    HEADING = 22,
    TIMELINE = 32,
    LEAST_SIDE = 630, /* the columns that VRAM and the font chart need */
    MOST_SIDE = 860,
    MEMORY_HEIGHT = 264,
    TALL_MEMORY_HEIGHT = 410, /* with each code under its glyph */
    REGISTERS_HEIGHT = 386,
    LEAST_SCOPE_HEIGHT = 260,
    LEAST_LIST_HEIGHT = 232,
    LEAST_WIDE_WIDTH = 1180,
    LEAST_WIDE_HEIGHT = 600,
    LEAST_LIST_WIDTH = 388,
    LEAST_NARROW_PANE = 228,
    NARROW_PANE = 286
};

/* clang-format off */
static const struct {
    const char *name;
    const char *key; /* in this font, a B would pass for an 8 */
    int pane[VIEWER_LAYOUTS];
    viewer_panel_drawer *draw;
} panels[VIEWER_PANELS] = {
    [VIEWER_COMMANDS] =  {"Commands",  "1 ", {0, 0, 0}, viewer_draw_commands},
    [VIEWER_FINDINGS] =  {"Findings",  "2 ", {0, 0, 0}, viewer_draw_findings},
    [VIEWER_VRAM] =      {"VRAM",      "3 ", {1, 1, 1}, viewer_draw_vram},
    [VIEWER_FONT] =      {"Font",      "4 ", {1, 1, 1}, viewer_draw_font},
    [VIEWER_REGISTERS] = {"Registers", "5 ", {1, 2, 2}, viewer_draw_registers},
    [VIEWER_PINS] =      {"Pins",      "6 ", {1, 2, 2}, viewer_draw_pins},
    [VIEWER_SCOPE] =     {"Scope",     "7 ", {1, 2, 3}, viewer_draw_scope},
    [VIEWER_BUS] =       {"Bus",       "8 ", {1, 2, 3}, viewer_draw_bus},
    [VIEWER_SCREENS] =   {"Screens",   "9 ", {1, 1, 1}, viewer_draw_screens},
    [VIEWER_BOARD] =     {"Board",     "",   {1, 2, 2}, viewer_draw_board},
};
/* clang-format on */

void viewer_show_panel(viewer_app *app, viewer_panel panel) {
    app->chosen[panel] = ++app->choices;
    app->inspector = app->dirty = true;
}

static int pane_of(const viewer_app *app, viewer_panel panel) {
    return panels[panel].pane[app->layout];
}

bool viewer_is_shown(const viewer_app *app, viewer_panel panel) {
    for (viewer_panel other = 0; other < VIEWER_PANELS; other++) {
        if (pane_of(app, other) == pane_of(app, panel) &&
            (app->chosen[other] > app->chosen[panel] ||
             (app->chosen[other] == app->chosen[panel] && other < panel))) {
            return false;
        }
    }
    return app->inspector;
}

static osd_label faults_label(const viewer_app *app) {
    const viewer_findings *findings = &app->playback.findings;
    size_t faults = 0;
    for (size_t i = 0; i < findings->groups; i++) {
        faults += !osd_check_is_note(findings->group[i].first.id);
    }
    return faults > 0 ? viewer_label(" ●%zu", faults) : (osd_label){""};
}

static void draw_tab(viewer_app *app, viewer_rect *heading, viewer_panel panel) {
    viewer_canvas *canvas = &app->canvas;
    const osd_label badge = panel == VIEWER_FINDINGS ? faults_label(app) : (osd_label){""};
    const viewer_rect tab = viewer_cut_left(
        heading, viewer_text_width(panels[panel].name) + viewer_text_width(panels[panel].key) +
                     viewer_text_width(badge.text) + 2 * VIEWER_PAD);
    if (viewer_clicks(app, tab)) {
        viewer_show_panel(app, panel);
    }
    if (viewer_is_shown(app, panel)) {
        viewer_fill(canvas, tab, VIEWER_PANEL);
        viewer_fill(canvas, (viewer_rect){tab.x, tab.y, tab.w, 2}, VIEWER_BLUE);
    }
    viewer_rect text = viewer_inset(tab, VIEWER_PAD, 0);
    text.y++;
    viewer_cut_left(&text, viewer_print(canvas, text, VIEWER_FAINT, "%s", panels[panel].key));
    const bool lit = viewer_is_shown(app, panel) || viewer_hovers(app, tab);
    viewer_cut_left(&text, viewer_print(canvas, text, lit ? VIEWER_TEXT : VIEWER_DIM, "%s",
                                        panels[panel].name));
    viewer_print(canvas, text, VIEWER_RED, "%s", badge.text);
}

static void draw_pane(viewer_app *app, int pane, viewer_rect rect) {
    viewer_clip(&app->canvas, rect);
    viewer_rect heading = viewer_cut_top(&rect, HEADING);
    viewer_fill(&app->canvas, heading, VIEWER_RAISED);
    viewer_fill(&app->canvas, rect, VIEWER_PANEL);
    for (viewer_panel panel = 0; panel < VIEWER_PANELS; panel++) {
        if (pane_of(app, panel) == pane) {
            draw_tab(app, &heading, panel);
        }
    }
    for (viewer_panel panel = 0; panel < VIEWER_PANELS; panel++) {
        if (pane_of(app, panel) == pane && viewer_is_shown(app, panel) && rect.h > 0 &&
            (app->playback.playhead != NULL || panel == VIEWER_BOARD)) {
            panels[panel].draw(app, rect, heading);
            break;
        }
    }
    viewer_clip(&app->canvas, viewer_whole(&app->canvas));
}

static viewer_rect fit_picture(viewer_rect room) {
    const int width = room.w * 3 < room.h * 4 ? room.w : room.h * 4 / 3;
    const int height = room.w * 3 < room.h * 4 ? room.w * 3 / 4 : room.h;
    return (viewer_rect){room.x + (room.w - width) / 2, room.y + (room.h - height) / 2, width,
                         height};
}

static void note_latest_transfer(viewer_app *app) {
    viewer_recording *recording = app->playback.recording;
    viewer_listed listed;
    app->latest_ps = viewer_recording_entry(recording, viewer_entries_begun(app) - 1, &listed)
                         ? viewer_recording_next_transfer(recording, listed.entry.time_ps, true)
                         : 0;
}

static void draw_side(viewer_app *app, viewer_rect side) {
    const bool tall = app->layout == VIEWER_TALL;
    const int spare = side.h - REGISTERS_HEIGHT - (tall ? REGISTERS_HEIGHT : 0);
    draw_pane(
        app, 1,
        viewer_cut_top(&side, spare >= TALL_MEMORY_HEIGHT ? TALL_MEMORY_HEIGHT : MEMORY_HEIGHT));
    viewer_cut_top(&side, GAP);
    draw_pane(app, 2, viewer_cut_top(&side, tall ? REGISTERS_HEIGHT : side.h));
    viewer_cut_top(&side, GAP);
    if (tall) {
        draw_pane(app, 3, side);
    }
}

/* These two return the room that is left for the picture. */
static viewer_rect draw_wide(viewer_app *app, viewer_rect rest) {
    draw_side(app, viewer_cut_right(&rest, viewer_clamp(rest.w * 44 / 100, LEAST_SIDE, MOST_SIDE)));
    viewer_cut_right(&rest, GAP);
    const int list_height = viewer_clamp(rest.h - rest.w * 3 / 4 - GAP,
                                         viewer_clamp(rest.h / 2, 0, LEAST_LIST_HEIGHT), rest.h);
    draw_pane(app, 0, viewer_cut_bottom(&rest, list_height));
    viewer_cut_bottom(&rest, GAP);
    return rest;
}

static viewer_rect draw_narrow(viewer_app *app, viewer_rect rest) {
    const int widest = viewer_clamp(rest.w - LEAST_LIST_WIDTH - GAP, rest.w / 2, rest.w);
    const int least = viewer_clamp(rest.h * 42 / 100, LEAST_NARROW_PANE, NARROW_PANE);
    draw_pane(app, 1,
              viewer_cut_bottom(&rest, viewer_clamp(rest.h - widest * 3 / 4 - GAP,
                                                    viewer_clamp(rest.h / 2, 0, least), rest.h)));
    viewer_cut_bottom(&rest, GAP);
    const viewer_rect picture = viewer_cut_left(&rest, viewer_clamp(rest.h * 4 / 3, 0, widest));
    viewer_cut_left(&rest, GAP);
    viewer_rect switches = viewer_cut_top(&rest, VIEWER_BAR - 2);
    switches.y -= 3;
    switches.h += 2;
    viewer_draw_switches(app, &switches);
    draw_pane(app, 0, rest);
    return picture;
}

static viewer_rect draw_inspector(viewer_app *app, viewer_rect *prompt) {
    viewer_canvas *canvas = &app->canvas;
    viewer_fill(canvas, viewer_whole(canvas), VIEWER_DESK);
    viewer_rect rest = viewer_inset(viewer_whole(canvas), GAP, GAP);
    const viewer_rect timeline = viewer_cut_bottom(&rest, TIMELINE);
    viewer_rect transport = *prompt = viewer_cut_bottom(&rest, VIEWER_BAR);
    app->layout = rest.w < LEAST_WIDE_WIDTH || canvas->height < LEAST_WIDE_HEIGHT  ? VIEWER_NARROW
                  : rest.h < MEMORY_HEIGHT + REGISTERS_HEIGHT + LEAST_SCOPE_HEIGHT ? VIEWER_WIDE
                                                                                   : VIEWER_TALL;
    if (app->playback.playhead != NULL) {
        note_latest_transfer(app);
    }
    if (app->layout == VIEWER_NARROW) {
        viewer_draw_bars(app, &rest);
        rest = draw_narrow(app, rest);
    } else {
        rest = draw_wide(app, rest);
        viewer_draw_bars(app, &rest);
    }
    if (app->prompt.kind == NULL && app->layout != VIEWER_NARROW) {
        viewer_draw_switches(app, &transport);
    }
    if (app->playback.playhead != NULL) {
        viewer_draw_timeline(app, timeline);
    }
    if (app->playback.playhead != NULL && app->prompt.kind == NULL) {
        viewer_draw_transport(app, transport);
    }
    return rest;
}

static void draw_base(viewer_app *app) {
    viewer_canvas *canvas = &app->canvas;
    viewer_rect room = viewer_whole(canvas);
    viewer_rect prompt;
    if (app->inspector) {
        room = draw_inspector(app, &prompt);
    } else {
        prompt = viewer_cut_bottom(&room, app->prompt.kind != NULL ? VIEWER_BAR : 0);
        viewer_draw_bars(app, &room);
    }
    if (app->safe_area) {
        viewer_draw_legend(app, &room);
    }
    app->picture_rect = fit_picture(room);
    if (app->inspector) {
        viewer_fill(canvas, app->picture_rect, VIEWER_CLEAR);
    }
    if (app->playback.playhead != NULL && app->display->image != NULL && app->picture_rect.h > 0) {
        viewer_clip(canvas, app->picture_rect);
        viewer_draw_overlays(app);
        viewer_clip(canvas, viewer_whole(canvas));
    }
    viewer_draw_messages(app, room);
    if (app->prompt.kind != NULL) {
        viewer_draw_prompt(app, prompt);
    }
}

/* While a menu or a prompt is about the target, the pointer may leave it. */
static void follow_target(viewer_app *app) {
    const viewer_target *old = &app->target;
    const viewer_target new = app->prompt.kind != NULL ? app->prompt.target : app->next_target;
    if (!app->menu.open) {
        app->dirty |= old->address != new.address || old->field != new.field;
        app->target = new;
    }
}

void viewer_draw(viewer_app *app) {
    static void (*const layers[])(viewer_app * app) = {[VIEWER_CHOOSER] = viewer_draw_chooser,
                                                       [VIEWER_MENU] = viewer_draw_menu,
                                                       [VIEWER_HELP] = viewer_draw_help};
    viewer_pointer *pointer = &app->pointer;
    const viewer_layer top = viewer_top_layer(app);
    app->dirty = false;
    app->drawn = true;
    app->tip.count = 0;
    app->tip.glyph = -1;
    app->next_target = VIEWER_NO_TARGET;
    viewer_follow_trial(app, false);
    viewer_update_picture(app, viewer_playback_look(&app->playback));
    viewer_canvas_clear(&app->canvas);
    app->layer = VIEWER_BASE;
    draw_base(app);
    follow_target(app);
    if (top != VIEWER_BASE) {
        app->layer = top;
        layers[top](app);
    } else if (pointer->right_clicked && app->prompt.kind == NULL) {
        viewer_open_target_menu(app);
    }
    if (app->prompt.kind == NULL) {
        viewer_draw_tip(app);
    }
    app->dirty |= pointer->drags != NULL && !pointer->held;
    pointer->drags = pointer->held ? pointer->drags : NULL;
    pointer->clicked = pointer->right_clicked = pointer->moved = false;
    pointer->wheel = 0;
}
