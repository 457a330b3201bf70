/* Divides the window among the picture and the panels, and draws the messages. */
#include "frontends/viewer/ui.h"

enum {
    GAP = 4,
    HEADING = 22,
    TRANSPORT = 26,
    TIMELINE = 32,
    LEAST_SIDE = 630, /* the columns that VRAM and the font chart need */
    MOST_SIDE = 860,
    MEMORY_HEIGHT = 264,
    TALL_MEMORY_HEIGHT = 410, /* with each code under its glyph */
    REGISTERS_HEIGHT = 386,
    LEAST_SCOPE_HEIGHT = 260,
    LEAST_LIST_HEIGHT = 232,
    MESSAGE_WIDTH = 90 * VIEWER_ADVANCE
};

static const struct {
    const char *name;
    int pane;
    viewer_panel_drawer *draw;
} panels[VIEWER_PANELS] = {
    [VIEWER_COMMANDS] = {"Commands", 0, viewer_draw_commands},
    [VIEWER_FINDINGS] = {"Findings", 0, viewer_draw_findings},
    [VIEWER_VRAM] = {"VRAM", 1, viewer_draw_vram},
    [VIEWER_FONT] = {"Font", 1, viewer_draw_font},
    [VIEWER_REGISTERS] = {"Registers", 2, viewer_draw_registers},
    [VIEWER_PINS] = {"Pins", 2, viewer_draw_pins},
    [VIEWER_SCOPE] = {"Scope", 2, viewer_draw_scope},
};

void viewer_show_panel(viewer_app *app, viewer_panel panel) {
    for (int other = 0; other < VIEWER_PANELS; other++) {
        app->open[other] &= panels[other].pane != panels[panel].pane;
    }
    app->open[panel] = app->inspector = app->dirty = true;
}

/* A tall window has a fourth pane, in which the pins and the scope go. */
static int pane_of(const viewer_app *app, viewer_panel panel) {
    return app->roomy && panel >= VIEWER_PINS ? 3 : panels[panel].pane;
}

static bool is_shown(const viewer_app *app, viewer_panel panel) {
    return app->open[panel] || (app->roomy && panel == VIEWER_REGISTERS) ||
           (app->roomy && panel == VIEWER_SCOPE && !app->open[VIEWER_PINS]);
}

static osd_label faults_label(const viewer_app *app) {
    const viewer_findings *findings = &app->playback.findings;
    size_t faults = 0;
    for (size_t i = 0; i < findings->groups; i++) {
        faults += !osd_check_is_note(findings->group[i].first.id);
    }
    osd_label label = {""};
    if (faults > 0) {
        snprintf(label.text, sizeof label.text, " ●%zu", faults);
    }
    return label;
}

static void draw_tab(viewer_app *app, viewer_rect *heading, viewer_panel panel) {
    viewer_canvas *canvas = &app->canvas;
    const osd_label badge = panel == VIEWER_FINDINGS ? faults_label(app) : (osd_label){""};
    const viewer_rect tab =
        viewer_cut_left(heading, viewer_text_width(panels[panel].name) + 2 * VIEWER_ADVANCE +
                                     viewer_text_width(badge.text) + 2 * VIEWER_PAD);
    if (viewer_clicks(app, tab)) {
        viewer_show_panel(app, panel);
    }
    if (is_shown(app, panel)) {
        viewer_fill(canvas, tab, VIEWER_PANEL);
        viewer_fill(canvas, (viewer_rect){tab.x, tab.y, tab.w, 2}, VIEWER_BLUE);
    }
    viewer_rect text = viewer_inset(tab, VIEWER_PAD, 0);
    text.y++;
    viewer_cut_left(&text, viewer_print(canvas, text, VIEWER_FAINT, "%d ", (int)panel + 1));
    const bool lit = is_shown(app, panel) || viewer_hovers(app, tab);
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
    for (viewer_panel panel = 0; panel < VIEWER_PANELS && app->playback.playhead != NULL; panel++) {
        if (pane_of(app, panel) == pane && is_shown(app, panel) && rect.h > 0) {
            panels[panel].draw(app, rect, heading);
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
    const uint64_t begun = viewer_recording_entries_by(recording, viewer_now_ps(app));
    viewer_listed listed;
    app->latest_ps = viewer_recording_entry(recording, begun - 1, &listed)
                         ? viewer_recording_next_transfer(recording, listed.entry.time_ps, true)
                         : 0;
}

static void draw_side(viewer_app *app, viewer_rect side) {
    app->roomy = side.h >= MEMORY_HEIGHT + REGISTERS_HEIGHT + LEAST_SCOPE_HEIGHT;
    const int spare = side.h - REGISTERS_HEIGHT - (app->roomy ? REGISTERS_HEIGHT : 0);
    draw_pane(
        app, 1,
        viewer_cut_top(&side, spare >= TALL_MEMORY_HEIGHT ? TALL_MEMORY_HEIGHT : MEMORY_HEIGHT));
    viewer_cut_top(&side, GAP);
    draw_pane(app, 2, viewer_cut_top(&side, app->roomy ? REGISTERS_HEIGHT : side.h));
    viewer_cut_top(&side, GAP);
    if (app->roomy) {
        draw_pane(app, 3, side);
    }
}

/* Returns the room that is left for the picture. */
static viewer_rect draw_inspector(viewer_app *app) {
    viewer_canvas *canvas = &app->canvas;
    viewer_fill(canvas, viewer_whole(canvas), VIEWER_DESK);
    viewer_rect rest = viewer_inset(viewer_whole(canvas), GAP, GAP);
    const viewer_rect timeline = viewer_cut_bottom(&rest, TIMELINE);
    const viewer_rect transport = viewer_cut_bottom(&rest, TRANSPORT);
    if (app->playback.playhead != NULL) {
        note_latest_transfer(app);
        viewer_draw_timeline(app, timeline);
        viewer_draw_transport(app, viewer_inset(transport, 0, 3));
    }
    /* A narrow window keeps the picture and the listing. */
    if (rest.w >= LEAST_SIDE * 3 / 2) {
        viewer_rect side =
            viewer_cut_right(&rest, viewer_clamp(rest.w * 44 / 100, LEAST_SIDE, MOST_SIDE));
        viewer_cut_right(&rest, GAP);
        draw_side(app, side);
    }
    const int list_height = viewer_clamp(rest.h - rest.w * 3 / 4 - GAP,
                                         viewer_clamp(rest.h / 2, 0, LEAST_LIST_HEIGHT), rest.h);
    draw_pane(app, 0, viewer_cut_bottom(&rest, list_height));
    viewer_cut_bottom(&rest, GAP);
    return rest;
}

/* Takes a card of text off the top or the bottom of `room`. */
static void draw_message(viewer_app *app, viewer_rect *room, bool top, viewer_colour colour,
                         const char *text) {
    const int width = viewer_clamp(viewer_text_width(text), VIEWER_ADVANCE,
                                   viewer_clamp(room->w - 3 * VIEWER_PAD, 0, MESSAGE_WIDTH));
    const int height = viewer_paragraph(NULL, (viewer_rect){.w = width}, 0, text) + 2 * VIEWER_PAD;
    viewer_rect card = top ? viewer_cut_top(room, height) : viewer_cut_bottom(room, height);
    viewer_cut_bottom(room, GAP);
    card.x += (card.w - width - 3 * VIEWER_PAD) / 2;
    card.w = width + 3 * VIEWER_PAD;
    viewer_card(app, card, colour == VIEWER_TEXT ? VIEWER_EDGE : colour);
    viewer_paragraph(&app->canvas, viewer_inset(card, 3 * VIEWER_PAD / 2, VIEWER_PAD), colour,
                     text);
}

static void draw_messages(viewer_app *app, viewer_rect room) {
    const viewer_playback *playback = &app->playback;
    char text[OSD_PATH_MAX + 64];
    room = viewer_inset(room, VIEWER_PAD, 2 * VIEWER_PAD);
    if (viewer_error(app) != NULL) {
        draw_message(app, &room, true, VIEWER_RED, viewer_error(app)->text);
    } else if (viewer_playback_slow_to_open(playback)) {
        snprintf(text, sizeof text, "%s %s…",
                 playback->incoming_progress.live ? "Waiting for" : "Reading",
                 viewer_trace_name(app));
        draw_message(app, &room, true, VIEWER_TEXT, text);
    }
    if (!app->inspector && playback->paused && playback->playhead != NULL) {
        snprintf(text, sizeof text, "⏸ %s s  %s", viewer_time(app, viewer_now_ps(app)).text,
                 viewer_position(app).text);
        draw_message(app, &room, false, VIEWER_TEXT, text);
    }
    if (app->toast[0] != '\0') {
        draw_message(app, &room, false, app->toast_colour, app->toast);
    }
}

void viewer_draw(viewer_app *app) {
    viewer_canvas *canvas = &app->canvas;
    app->dirty = false;
    app->tip.count = 0;
    app->tip.glyph = app->next_address = -1;
    viewer_update_picture(app);
    viewer_canvas_clear(canvas);
    const viewer_rect room = app->inspector ? draw_inspector(app) : viewer_whole(canvas);
    app->picture_rect = fit_picture(room);
    if (app->inspector) {
        viewer_fill(canvas, app->picture_rect, VIEWER_CLEAR);
    }
    if (app->playback.playhead != NULL && app->display->image != NULL && app->picture_rect.h > 0) {
        viewer_clip(canvas, app->picture_rect);
        viewer_draw_overlays(app);
        viewer_clip(canvas, viewer_whole(canvas));
    }
    draw_messages(app, room);
    viewer_draw_tip(app);
    if (app->help) {
        viewer_draw_help(app);
    }
    app->dirty |= app->address != app->next_address;
    app->address = app->next_address;
    app->pointer.clicked = app->pointer.right_clicked = false;
    app->pointer.wheel = 0;
}
