/* What `check` finds, and what the readers said. */
#include "frontends/viewer/ui.h"

#include <inttypes.h>

enum {
    FINDING_HEIGHT = 2 * VIEWER_LINE + 6
};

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
        osd_measured_span span;
        viewer_go_to_group(app, group);
        if (osd_finding_span(&group->first, &span)) {
            viewer_show_panel(app, VIEWER_BUS);
        }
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
    uint64_t index = (uint64_t)viewer_scroll(app, &app->scroll[VIEWER_FINDINGS], body,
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
