/* The command listing and the findings. */
#include "frontends/viewer/ui.h"

#include <inttypes.h>

enum {
    WORDS_WIDTH = 13 * VIEWER_ADVANCE,
    FINDING_HEIGHT = 2 * VIEWER_LINE + 6
};

static viewer_colour colour_of(const osd_entry *entry) {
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

static void draw_entry(viewer_app *app, viewer_rect row, const viewer_listed *listed,
                       int time_width, int order) {
    viewer_canvas *canvas = &app->canvas;
    const osd_entry *entry = &listed->entry;
    const osd_part *part = viewer_part(app);
    const osd_charmap *map = &viewer_face(app)->map;
    const bool hovered = viewer_hovers(app, row);
    if (order == 0 || hovered) {
        viewer_fill(canvas, row, order == 0 ? viewer_fade(VIEWER_BLUE, 60) : VIEWER_RAISED);
    }
    if (order == 0) {
        viewer_fill(canvas, (viewer_rect){row.x, row.y, 3, row.h}, VIEWER_BLUE);
    }
    const unsigned alpha = order > 0 ? 130 : 255; /* what is yet to come is paler */
    viewer_rect text = viewer_inset(row, VIEWER_PAD, 0);
    viewer_print(canvas, viewer_cut_left(&text, time_width),
                 viewer_fade(entry->opens_transfer ? VIEWER_DIM : VIEWER_FAINT, alpha), "%s",
                 viewer_time(app, entry->time_ps).text);
    viewer_print(canvas, viewer_cut_left(&text, WORDS_WIDTH), viewer_fade(VIEWER_AMBER, alpha),
                 "%s%s", entry->opens_transfer ? "" : " ", osd_entry_words(entry, part).text);
    viewer_cut_left(&text, VIEWER_ADVANCE);
    viewer_print(canvas, text, viewer_fade(colour_of(entry), alpha), "%s",
                 osd_entry_meaning(entry, part, map, false).text);
    if (hovered) {
        viewer_tip_add(app, VIEWER_BLUE, "Transfer %" PRIu64 " at %s s", entry->transfer,
                       osd_axis_format(&app->playback.progress.axis, entry->time_ps).text);
        viewer_tip_add(app, VIEWER_AMBER, "%s", osd_entry_words(entry, part).text);
        viewer_tip_add(app, VIEWER_TEXT, "%s", osd_entry_meaning(entry, part, map, true).text);
        viewer_tip_place(app, listed->file, listed->line);
    }
    if (viewer_clicks(app, row)) {
        viewer_go_to(app, entry->end_ps);
    }
}

/* The list moves only when the present entry has changed and is at an edge or beyond. */
static void follow(viewer_app *app, uint64_t begun, int visible) {
    int64_t *first = &app->scroll[VIEWER_COMMANDS];
    const int64_t row = (int64_t)begun - 1 - *first;
    const int margin = app->pointer.held ? 0 : viewer_clamp(visible / 4, 0, 3);
    if (begun != app->followed_entry) {
        *first += row < margin              ? row - margin
                  : row >= visible - margin ? row + 1 + margin - visible
                                            : 0;
    }
    app->followed_entry = begun;
}

void viewer_draw_commands(viewer_app *app, viewer_rect body, viewer_rect heading) {
    const viewer_playback *playback = &app->playback;
    const uint64_t begun = viewer_recording_entries_by(playback->recording, viewer_now_ps(app));
    viewer_rect rest = viewer_inset(body, 0, 4);
    const int visible = rest.h / VIEWER_LINE;
    follow(app, begun, visible);
    const uint64_t first = (uint64_t)viewer_scroll(app, VIEWER_COMMANDS, body,
                                                   (int64_t)playback->progress.entries, visible);
    viewer_cut_right(&rest, VIEWER_PAD);
    const int start_width = viewer_text_width(viewer_time(app, 0).text);
    const int end_width = viewer_text_width(viewer_time(app, playback->progress.end_ps).text);
    const int time_width = (start_width > end_width ? start_width : end_width) + 2 * VIEWER_ADVANCE;
    viewer_listed listed;
    for (uint64_t index = first; index < first + (uint64_t)visible &&
                                 viewer_recording_entry(playback->recording, index, &listed);
         index++) {
        draw_entry(app, viewer_cut_top(&rest, VIEWER_LINE), &listed, time_width,
                   (index + 1 > begun) - (index + 1 < begun));
    }
    if (playback->progress.entries == 0) {
        viewer_paragraph(&app->canvas, viewer_inset(rest, VIEWER_PAD, VIEWER_PAD), VIEWER_FAINT,
                         "Nothing has been sent.");
    }
    osd_label caption;
    const bool any = viewer_recording_entry(playback->recording, begun - 1, &listed);
    if (any && listed.file != NULL) {
        snprintf(caption.text, sizeof caption.text, "%.30s:%" PRIu64, osd_base_name(listed.file),
                 listed.line);
        viewer_caption(app, &heading, VIEWER_DIM, caption.text);
    }
    snprintf(caption.text, sizeof caption.text, "transfer %" PRIu64 " of %" PRIu64 " ",
             any ? listed.entry.transfer : 0, playback->progress.transfers);
    viewer_caption(app, &heading, VIEWER_FAINT, caption.text);
}

/* The first click goes to the first of a group, and each further one to its next repeat. */
static void visit(viewer_app *app, const osd_finding_group *group) {
    const viewer_findings *findings = &app->playback.findings;
    const int64_t now_ps = viewer_now_ps(app);
    const osd_finding *here = viewer_findings_next(findings, &group->first, now_ps - 1, false);
    const osd_finding *next = viewer_findings_next(findings, &group->first, now_ps, false);
    const bool repeats = here != NULL && here->time_ps == now_ps && next != NULL;
    viewer_go_to(app, repeats ? next->time_ps : group->first.time_ps);
}

static void draw_group(viewer_app *app, viewer_rect rect, const osd_finding_group *group) {
    viewer_canvas *canvas = &app->canvas;
    const osd_check_id id = group->first.id;
    const viewer_colour colour = osd_check_is_note(id) ? VIEWER_BLUE : VIEWER_RED;
    const osd_finding_text text = osd_finding_describe(&group->worst, viewer_part(app));
    if (viewer_hovers(app, rect)) {
        viewer_fill(canvas, rect, VIEWER_RAISED);
        viewer_tip_add(app, colour, "%s", text.text);
        viewer_tip_add(app, VIEWER_TEXT, "%s", osd_finding_cure(&group->worst));
        viewer_tip_place(app, group->file, group->line);
        viewer_tip_add(app, VIEWER_FAINT, "Click to go there%s",
                       group->count > 1 ? ", and again for the next" : "");
    }
    viewer_rect rest = viewer_inset(rect, VIEWER_PAD, 3);
    viewer_rect row = viewer_cut_top(&rest, VIEWER_LINE);
    viewer_cut_left(&row, viewer_print(canvas, row, colour, "● %s  ", osd_check_name(id)));
    if (group->count > 1) {
        viewer_cut_left(
            &row, viewer_print(canvas, row, VIEWER_DIM, "%" PRIu64 " times, first ", group->count));
    }
    viewer_print(canvas, row, VIEWER_DIM, "at %s s", viewer_time(app, group->first.time_ps).text);
    viewer_print(canvas, rest, VIEWER_TEXT, "  %s", text.text);
    if (viewer_clicks(app, rect)) {
        visit(app, group);
    }
}

static void draw_remark(viewer_app *app, viewer_rect rect, const viewer_remark *remark) {
    const bool warns = remark->severity == OSD_WARNING;
    if (viewer_hovers(app, rect)) {
        viewer_tip_add(app, VIEWER_TEXT, "%s", remark->text);
    }
    viewer_rect rest = viewer_inset(rect, VIEWER_PAD, 3);
    viewer_print(&app->canvas, viewer_cut_top(&rest, VIEWER_LINE),
                 warns ? VIEWER_AMBER : VIEWER_DIM, "● %s", warns ? "warning" : "note");
    viewer_print(&app->canvas, rest, VIEWER_TEXT, "  %s", remark->text);
}

void viewer_draw_findings(viewer_app *app, viewer_rect body, viewer_rect heading) {
    const viewer_playback *playback = &app->playback;
    const uint64_t groups = playback->findings.groups;
    const uint64_t said = playback->progress.remarks;
    const uint64_t remarks = said < VIEWER_KEPT_REMARKS ? said : VIEWER_KEPT_REMARKS;
    viewer_rect rest = viewer_inset(body, 0, 4);
    uint64_t index = (uint64_t)viewer_scroll(app, VIEWER_FINDINGS, body,
                                             (int64_t)(groups + remarks), rest.h / FINDING_HEIGHT);
    viewer_cut_right(&rest, VIEWER_PAD);
    viewer_caption(app, &heading, VIEWER_FAINT,
                   playback->progress.ended ? "red: faults; blue: notes" : "so far");
    for (; index < groups + remarks && rest.h >= FINDING_HEIGHT; index++) {
        const viewer_rect row = viewer_cut_top(&rest, FINDING_HEIGHT);
        viewer_remark remark;
        if (index < groups) {
            draw_group(app, row, &playback->findings.group[index]);
        } else if (viewer_recording_remark(playback->recording, said - remarks + index - groups,
                                           &remark)) {
            draw_remark(app, row, &remark);
        }
    }
    if (groups + remarks == 0) {
        viewer_paragraph(&app->canvas, viewer_inset(rest, VIEWER_PAD, VIEWER_PAD), VIEWER_GREEN,
                         "No findings: the trace keeps to the datasheet.");
    }
}
