/* What lies over the picture: the beam, the cell grid, the safe areas and the pointer's cell. */
#include "frontends/viewer/ui.h"

static viewer_rect on_canvas(const viewer_app *app, viewer_area area) {
    const viewer_rect to = app->picture_rect;
    const int width = (int)app->display->image->width;
    const int height = (int)app->display->image->height;
    const int left = (area.left * to.w + width / 2) / width;
    const int top = (area.top * to.h + height / 2) / height;
    return (viewer_rect){to.x + left, to.y + top, (area.right * to.w + width / 2) / width - left,
                         (area.bottom * to.h + height / 2) / height - top};
}

static void draw_cells(viewer_app *app) {
    const viewer_prompt *prompt = &app->prompt;
    const int marked_row =
        prompt->kind != NULL && prompt->marks_row ? prompt->target.place / OSD_COLUMNS : -1;
    for (unsigned place = 0;
         place < OSD_CELLS && (app->grid || app->target.address >= 0 || marked_row >= 0); place++) {
        const unsigned row = place / OSD_COLUMNS;
        const unsigned column = place % OSD_COLUMNS;
        viewer_area area;
        if (!viewer_display_cell_area(app->display, row, column, &area)) {
            continue;
        }
        viewer_rect cell = on_canvas(app, area);
        if (app->target.address >= 0 &&
            osd_cell_at(viewer_chip(app), row, column).address == app->target.address) {
            viewer_frame(&app->canvas, viewer_inset(cell, -2, -2), VIEWER_BLACK);
            viewer_frame(&app->canvas, viewer_inset(cell, -1, -1), VIEWER_AMBER);
        }
        if ((int)row == marked_row) {
            viewer_fill(&app->canvas, (viewer_rect){cell.x, cell.y - 2, cell.w, 2}, VIEWER_AMBER);
            viewer_fill(&app->canvas, (viewer_rect){cell.x, cell.y + cell.h, cell.w, 2},
                        VIEWER_AMBER);
        }
        if (app->grid) {
            cell.w++;
            cell.h++;
            viewer_frame(&app->canvas, cell, viewer_fade(VIEWER_TEXT, 60));
        }
    }
}

static void draw_label(viewer_app *app, int x, int y, viewer_colour colour, const char *text) {
    const viewer_rect rect = {x, y, viewer_text_width(text) + 4, VIEWER_LINE};
    viewer_fill(&app->canvas, rect, viewer_fade(VIEWER_BLACK, 190));
    viewer_print(&app->canvas, viewer_inset(rect, 2, 0), colour, "%s", text);
}

/* The traditional margins for TVs with a picture tube. */
static void draw_safe_areas(viewer_app *app) {
    const viewer_rect active =
        on_canvas(app, viewer_display_area(app->display, osd_active_box(&app->display->chip)));
    const viewer_rect action = viewer_inset(active, active.w / 20, active.h / 20);
    const viewer_rect title = viewer_inset(active, active.w / 10, active.h / 10);
    viewer_frame(&app->canvas, action, VIEWER_GREEN);
    viewer_frame(&app->canvas, title, VIEWER_AMBER);
}

/* It goes under the picture, since text may stand anywhere in that. */
void viewer_draw_legend(viewer_app *app, viewer_rect *room) {
    static const char action[] = "■ action safe, 90%   ";
    static const char title[] = "■ title safe, 80%";
    const int width = viewer_text_width(action) + viewer_text_width(title);
    viewer_rect row = viewer_cut_bottom(room, VIEWER_ROW);
    viewer_cut_left(&row, (row.w - width) / 2);
    viewer_cut_left(&row, viewer_print(&app->canvas, row, VIEWER_GREEN, "%s", action));
    viewer_print(&app->canvas, row, VIEWER_AMBER, "%s", title);
}

/* In blanking, the beam is held at the edge of the picture. */
static void draw_beam(viewer_app *app) {
    const viewer_rect picture = app->picture_rect;
    const viewer_rect beam = on_canvas(app, app->display->beam);
    const int y = viewer_clamp(beam.y + beam.h / 2, picture.y, picture.y + picture.h - 1);
    const int x = viewer_clamp(beam.x + beam.w, picture.x, picture.x + picture.w - 1);
    viewer_fill(&app->canvas, (viewer_rect){picture.x, y, picture.w, 1},
                viewer_fade(VIEWER_AMBER, 110));
    viewer_fill(&app->canvas, (viewer_rect){picture.x, y, x - picture.x, 1}, VIEWER_AMBER);
    for (int glow = 4; glow > 0; glow--) {
        viewer_fill(&app->canvas,
                    (viewer_rect){x - glow - 2, y - glow + 1, 2 * glow + 5, 2 * glow - 1},
                    glow > 2 ? viewer_fade(VIEWER_AMBER, 90) : VIEWER_TEXT);
    }
    if (!viewer_inside(picture, picture.x, beam.y + beam.h / 2)) {
        draw_label(app, picture.x + 4, y == picture.y ? y + 6 : y - 5 - VIEWER_LINE, VIEWER_AMBER,
                   "beam in vertical blanking");
    }
}

static void draw_scope_line(viewer_app *app) {
    const viewer_rect picture = app->picture_rect;
    const osd_box box = {.line = viewer_scope_line(app), .height = 1};
    const viewer_rect line = on_canvas(app, viewer_display_area(app->display, box));
    const bool asked_for = app->chosen[VIEWER_SCOPE] > 0 || app->chosen[VIEWER_PINS] > 0;
    for (int x = 0; x < picture.w; x += 8) {
        if (asked_for || x < 24 || x >= picture.w - 24) {
            viewer_fill(&app->canvas, (viewer_rect){picture.x + x, line.y + line.h / 2, 4, 1},
                        VIEWER_GREEN);
        }
    }
}

static void follow_pointer(viewer_app *app) {
    const viewer_rect rect = app->picture_rect;
    const osd_image *image = app->display->image;
    const int x = (2 * (app->pointer.x - rect.x) + 1) * (int)image->width / (2 * rect.w);
    const int y = (2 * (app->pointer.y - rect.y) + 1) * (int)image->height / (2 * rect.h);
    unsigned row;
    unsigned column;
    app->next_target.line = (int)viewer_display_line_at(app->display, y);
    if (viewer_display_cell_at(app->display, x, y, &row, &column)) {
        viewer_area area;
        viewer_display_cell_area(app->display, row, column, &area);
        viewer_frame(&app->canvas, viewer_inset(on_canvas(app, area), -1, -1), VIEWER_AMBER);
        viewer_explain_cell(app, (int)(row * OSD_COLUMNS + column),
                            osd_cell_at(viewer_chip(app), row, column).address,
                            viewer_clicks(app, rect));
    }
}

void viewer_draw_overlays(viewer_app *app) {
    draw_cells(app);
    if (app->safe_area) {
        draw_safe_areas(app);
    }
    if (viewer_is_shown(app, VIEWER_SCOPE) || viewer_is_shown(app, VIEWER_PINS)) {
        draw_scope_line(app);
    }
    if (app->display->has_beam) {
        draw_beam(app);
    }
    if (app->trial.count > 0) {
        viewer_frame(&app->canvas, app->picture_rect, VIEWER_VIOLET);
        viewer_frame(&app->canvas, viewer_inset(app->picture_rect, 1, 1), VIEWER_VIOLET);
    }
    if (app->inspector && viewer_hovers(app, app->picture_rect)) {
        follow_pointer(app);
    }
}
