/* What the parts of the interface share. Each draws itself afresh and answers the pointer as it
 * goes. The panels are drawn only while there is a playhead. */
#ifndef OSD_FRONTENDS_VIEWER_UI_H
#define OSD_FRONTENDS_VIEWER_UI_H

#include "frontends/viewer/app.h"

enum {
    VIEWER_PAD = 8
};

static inline const osd_chip *viewer_chip(const viewer_app *app) {
    return &app->playback.playhead->now.chip;
}

static inline int64_t viewer_now_ps(const viewer_app *app) {
    return osd_now_ps(viewer_chip(app));
}

static inline const osd_part *viewer_part(const viewer_app *app) {
    return osd_chip_part(viewer_chip(app));
}

static inline const osd_typeface *viewer_face(const viewer_app *app) {
    return viewer_recording_face(app->playback.recording);
}

/* app.c */
void viewer_toast(viewer_app *app, viewer_colour colour, const char *format, ...) OSD_PRINTF(3, 4);
void viewer_go_to(viewer_app *app, int64_t time_ps); /* and pauses there */
void viewer_next_tour_stop(viewer_app *app);
void viewer_update_picture(viewer_app *app);
const char *viewer_trace_name(const viewer_app *app);

/* keys.c */
void viewer_draw_help(viewer_app *app);

/* layout.c */
void viewer_show_panel(viewer_app *app, viewer_panel panel);

/* widgets.c */
bool viewer_hovers(const viewer_app *app, viewer_rect rect);
bool viewer_clicks(viewer_app *app, viewer_rect rect);
int viewer_take_wheel(viewer_app *app, viewer_rect rect);
int viewer_button_width(const char *label);
bool viewer_button(viewer_app *app, viewer_rect rect, const char *label, bool on, const char *tip);
void viewer_card(viewer_app *app, viewer_rect rect, viewer_colour edge);
void viewer_tip_add(viewer_app *app, viewer_colour colour, const char *format, ...)
    OSD_PRINTF(3, 4);
void viewer_draw_tip(viewer_app *app);

/* Turns the wheel into a panel's first row, draws its scroll bar, and returns that row. */
int64_t viewer_scroll(viewer_app *app, viewer_panel panel, viewer_rect rect, int64_t rows,
                      int64_t visible);

/* Seconds on the trace's axis, to the microsecond. */
osd_label viewer_time(const viewer_app *app, int64_t time_ps);

/* How brightly to light what changed at a time: an alpha, which is 0 if that is long ago. */
unsigned viewer_highlight(const viewer_app *app, viewer_origin origin);

/* why.c: these fill the tip, and a click goes to the moment. A cell has a place on the screen, an
 * address in RAM, or both; the one that it lacks is -1. */
void viewer_tip_place(viewer_app *app, const char *file, uint64_t line); /* `file` may be NULL */
void viewer_explain_origin(viewer_app *app, viewer_origin origin, const char *verb, bool clicked);
void viewer_explain_cell(viewer_app *app, int place, int address, bool clicked);

/* "Code 41 "A"". It also puts the glyph in the tip. */
osd_label viewer_describe_code(viewer_app *app, unsigned code);

/* screen.c */
void viewer_draw_overlays(viewer_app *app);

/* scope.c */
unsigned viewer_scope_line(const viewer_app *app);
void viewer_choose_line(viewer_app *app, int line);
void viewer_move_scope(viewer_app *app, int lines);
void viewer_draw_line_controls(viewer_app *app, viewer_rect body, viewer_rect *heading);

/* transport.c and timeline.c */
void viewer_draw_transport(viewer_app *app, viewer_rect rect);
void viewer_draw_timeline(viewer_app *app, viewer_rect rect);
osd_label viewer_position(const viewer_app *app);

/* A panel has its body, and the part of its heading that the tabs leave. */
typedef void viewer_panel_drawer(viewer_app *app, viewer_rect body, viewer_rect heading);
viewer_panel_drawer viewer_draw_commands, viewer_draw_findings, viewer_draw_vram, viewer_draw_font,
    viewer_draw_registers, viewer_draw_pins, viewer_draw_scope;

/* Writes at the right of a heading, and takes that much off it. */
void viewer_caption(viewer_app *app, viewer_rect *heading, viewer_colour colour, const char *text);

#endif
