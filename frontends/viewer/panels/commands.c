/* The command listing. */
#include "frontends/viewer/ui.h"

#include <inttypes.h>

enum {
    MEANING_WIDTH = 55 * VIEWER_ADVANCE, /* the words have what this leaves */
    LEAST_WORDS_WIDTH = 7 * VIEWER_ADVANCE,
    COMING_ALPHA = 195
};

viewer_colour viewer_colour_of_entry(const osd_entry *entry) {
    switch (entry->kind) {
    case OSD_ENTRY_TEXT:
        return VIEWER_GREEN;
    case OSD_ENTRY_COMMAND:
    case OSD_ENTRY_ADDRESS:
        return VIEWER_TEXT;
    case OSD_ENTRY_RESET:
    case OSD_ENTRY_RUN:
        return VIEWER_BLUE;
    default:
        return VIEWER_RED;
    }
}

/* A click goes there, and with Shift selects all since the last click. */
static void follow_click(viewer_app *app, uint64_t index, const osd_entry *entry) {
    const viewer_selection *old = &app->selection;
    if (app->pointer.shifted) {
        const uint64_t start =
            old->any ? old->start : app->followed_entry - (app->followed_entry > 0);
        app->selection = index < start ? (viewer_selection){true, start, index, start}
                                       : (viewer_selection){true, start, start, index};
    } else {
        app->selection.any = false;
        viewer_go_to(app, entry->end_ps);
    }
}

/* `order` is negative before the present entry, and positive after it. */
static void draw_entry(viewer_app *app, viewer_rect row, uint64_t index,
                       const viewer_listed *listed, int time_width, int order) {
    viewer_canvas *canvas = &app->canvas;
    const osd_entry *entry = &listed->entry;
    const osd_part *part = viewer_part(app);
    const osd_charmap *map = &viewer_face(app)->map;
    const bool hovered = viewer_hovers(app, row);
    if (order == 0 || hovered) {
        viewer_fill(canvas, row, order == 0 ? viewer_fade(VIEWER_BLUE, 60) : VIEWER_RAISED);
    }
    if (app->selection.any && index >= app->selection.first && index <= app->selection.last) {
        viewer_fill(canvas, row, viewer_fade(VIEWER_TEXT, 40));
    }
    if (viewer_query_matches(&app->query, entry, part, map)) {
        viewer_fill(canvas, row, viewer_fade(VIEWER_AMBER, 34));
    }
    if (order == 0) {
        viewer_fill(canvas, (viewer_rect){row.x, row.y, 3, row.h}, VIEWER_BLUE);
    }
    const unsigned alpha = order > 0 ? COMING_ALPHA : 255; /* what is yet to come is paler */
    viewer_rect text = viewer_inset(row, VIEWER_PAD, 0);
    viewer_print(canvas, viewer_cut_left(&text, time_width),
                 entry->opens_transfer ? viewer_fade(VIEWER_DIM, alpha) : VIEWER_FAINT, "%s",
                 viewer_time(app, entry->time_ps).text);
    const int most_words_width = (OSD_COLUMNS * (part->word_bits / 4 + 1) + 1) * VIEWER_ADVANCE;
    const int words_width =
        viewer_clamp(text.w - MEANING_WIDTH, LEAST_WORDS_WIDTH, most_words_width);
    viewer_print(canvas, viewer_cut_left(&text, words_width), viewer_fade(VIEWER_AMBER, alpha),
                 "%s%s", entry->opens_transfer ? "" : " ", osd_entry_words(entry, part).text);
    viewer_cut_left(&text, VIEWER_ADVANCE);
    osd_entry_text meaning = viewer_meaning(app, entry, false);
    if (entry->kind == OSD_ENTRY_TEXT && viewer_text_width(meaning.text) > text.w) {
        snprintf(meaning.text, sizeof meaning.text, "\"%.200s\"",
                 osd_entry_characters(entry, part, map, false).text);
    }
    viewer_print(canvas, text, viewer_fade(viewer_colour_of_entry(entry), alpha), "%s",
                 meaning.text);
    if (hovered) {
        viewer_tip_add(app, VIEWER_BLUE, "Transfer %" PRIu64 " at %s s", entry->transfer,
                       osd_axis_format(&app->playback.progress.axis, entry->time_ps).text);
        viewer_tip_add(app, VIEWER_AMBER, "%s", osd_entry_words(entry, part).text);
        viewer_tip_add(app, VIEWER_TEXT, "%s", viewer_meaning(app, entry, true).text);
        viewer_tip_place(app, listed->file, listed->line);
        viewer_tip_add(app, VIEWER_FAINT, "Click to go there; Shift+click selects");
    }
    if (viewer_clicks(app, row)) {
        follow_click(app, index, entry);
    }
}

/* The list moves only when the present entry has changed and is at an edge or beyond. */
static void follow(viewer_app *app, uint64_t begun, int visible) {
    int64_t *first = &app->scroll[VIEWER_COMMANDS];
    const int64_t present = (int64_t)begun - 1;
    const int margin = app->pointer.held ? 0 : viewer_clamp(visible / 4, 0, 3);
    if (begun != app->followed_entry) {
        viewer_reveal(first, present + margin, visible);
        viewer_reveal(first, present - margin, visible);
    }
    app->followed_entry = begun;
}

void viewer_draw_commands(viewer_app *app, viewer_rect body, viewer_rect heading) {
    const viewer_playback *playback = &app->playback;
    const uint64_t begun = viewer_entries_begun(app);
    viewer_rect rest = viewer_inset(body, 0, 4);
    const int visible = rest.h / VIEWER_LINE;
    follow(app, begun, visible);
    const uint64_t first = (uint64_t)viewer_scroll(app, &app->scroll[VIEWER_COMMANDS], body,
                                                   (int64_t)playback->progress.entries, visible);
    viewer_cut_right(&rest, VIEWER_PAD);
    const int start_width = viewer_text_width(viewer_time(app, 0).text);
    const int end_width = viewer_text_width(viewer_time(app, playback->progress.end_ps).text);
    const int time_width = (start_width > end_width ? start_width : end_width) + VIEWER_PAD;
    viewer_listed listed;
    for (uint64_t index = first; index < first + (uint64_t)visible &&
                                 viewer_recording_entry(playback->recording, index, &listed);
         index++) {
        draw_entry(app, viewer_cut_top(&rest, VIEWER_LINE), index, &listed, time_width,
                   (index + 1 > begun) - (index + 1 < begun));
    }
    if (playback->progress.entries == 0) {
        viewer_paragraph(&app->canvas, viewer_inset(rest, VIEWER_PAD, VIEWER_PAD), VIEWER_FAINT,
                         "Nothing has been sent.");
    }
    if (viewer_end_button(app, &heading, "copy", app->selection.any,
                          app->selection.any ? "Copy the selected commands (Ctrl+C)"
                                             : "Copy all the commands; Shift+click selects some")) {
        viewer_copy(app, viewer_print_commands, "the commands");
    }
    if (viewer_end_button(app, &heading, "find", app->query.text[0] != '\0',
                          "Find text, a command or a field (/)")) {
        viewer_ask_query(app);
    }
    const bool any = viewer_recording_entry(playback->recording, begun - 1, &listed);
    if (any && listed.file != NULL) {
        viewer_caption(
            app, &heading, VIEWER_DIM,
            viewer_label("%.30s:%" PRIu64, osd_base_name(listed.file), listed.line).text);
        viewer_cut_right(&heading, VIEWER_PAD);
    }
    const osd_label caption =
        viewer_label("transfer %" PRIu64 " of %" PRIu64, any ? listed.entry.transfer : 0,
                     playback->progress.transfers);
    viewer_caption(app, &heading, VIEWER_FAINT, caption.text);
}
