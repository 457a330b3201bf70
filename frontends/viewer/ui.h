/* What the parts of the interface share. Each draws itself afresh and answers the pointer as it
 * goes. The panels, but for the Board, are drawn only while there is a playhead. */
#ifndef OSD_FRONTENDS_VIEWER_UI_H
#define OSD_FRONTENDS_VIEWER_UI_H

#include "frontends/viewer/app.h"

enum {
    VIEWER_PAD = 8,
    VIEWER_BAR = 26, /* the height of a row of buttons */
    VIEWER_ROW = 20  /* and of an item in a menu or a form */
};

/* As the trace has left it at the present. */
static inline const osd_chip *viewer_traced_chip(const viewer_app *app) {
    return &app->playback.playhead->now.chip;
}

/* With any changes that are being tried. */
static inline const osd_chip *viewer_chip(const viewer_app *app) {
    return app->trial.count > 0 ? &app->trial.chip : viewer_traced_chip(app);
}

static inline int64_t viewer_now_ps(const viewer_app *app) {
    return viewer_playhead_now_ps(app->playback.playhead);
}

static inline const osd_part *viewer_part(const viewer_app *app) {
    return osd_chip_part(viewer_traced_chip(app));
}

static inline const osd_typeface *viewer_face(const viewer_app *app) {
    return &app->playback.face;
}

/* How many entries of the listing have begun by the present. */
static inline uint64_t viewer_entries_begun(const viewer_app *app) {
    return viewer_recording_entries_by(app->playback.recording, viewer_now_ps(app));
}

static inline osd_entry_text viewer_meaning(const viewer_app *app, const osd_entry *entry,
                                            bool verbose) {
    return osd_entry_meaning(entry, viewer_part(app), &viewer_face(app)->map, verbose);
}

/* Whether a trace other than the one that plays is loading, or has failed to. */
static inline bool viewer_is_opening(const viewer_app *app) {
    return app->playback.incoming != NULL && !app->playback.reloading;
}

static inline bool viewer_is_asking(const viewer_app *app) {
    return app->menu.open && app->menu.is_question;
}

/* app.c */
void viewer_toast(viewer_app *app, viewer_colour colour, const char *format, ...) OSD_PRINTF(3, 4);
void viewer_next_tour_stop(viewer_app *app);
bool viewer_withdraw(viewer_app *app); /* the trace that is being opened, if there is one */
void viewer_update_picture(viewer_app *app, viewer_look look);
void viewer_forget_picture(viewer_app *app);
const char *viewer_short_name(const char *path); /* its last part, unless that is empty */
const char *viewer_trace_name(const viewer_app *app);

/* moments.c: each of these pauses where it arrives. */
void viewer_go_to(viewer_app *app, int64_t time_ps);
void viewer_go_to_finding(viewer_app *app, const osd_finding *finding);
void viewer_go_to_group(viewer_app *app, const osd_finding_group *group);
void viewer_go_to_showing(viewer_app *app, size_t index);
size_t viewer_present_screen(const viewer_app *app); /* or SIZE_MAX */
/* The nearest showing after the present, or else their count; or before it, or else SIZE_MAX. */
size_t viewer_next_showing(const viewer_app *app, bool backwards);
void viewer_step_screen(viewer_app *app, bool backwards);
void viewer_request_moment(viewer_app *app, const osd_moment *moment);
void viewer_follow_request(viewer_app *app); /* goes there, once the trace is loaded that far */
bool viewer_is_at_snap(const viewer_app *app);
void viewer_ask_moment(viewer_app *app);

/* find.c */
void viewer_ask_query(viewer_app *app);
void viewer_find_next(viewer_app *app, bool backwards);
void viewer_run_until_change(viewer_app *app);
void viewer_follow_search(viewer_app *app);

/* trial.c */
void viewer_ask_change(viewer_app *app);
void viewer_undo_change(viewer_app *app);
void viewer_end_trial(viewer_app *app);
void viewer_follow_trial(viewer_app *app, bool reloaded); /* it ends once time has moved */
void viewer_print_trial(viewer_app *app, FILE *file);

/* teach.c */
void viewer_ask_row_text(viewer_app *app);
void viewer_apply_taught_map(viewer_app *app);
void viewer_forget_taught_map(viewer_app *app);
void viewer_ask_map_name(viewer_app *app);

/* export.c */
typedef void viewer_printer(viewer_app *app, FILE *file);
viewer_printer viewer_print_screen_text, viewer_print_commands, viewer_print_command_line;
char *viewer_text_of(viewer_app *app, viewer_printer *print); /* to free(), or NULL */
void viewer_copy(viewer_app *app, viewer_printer *print, const char *what);
void viewer_save_picture(viewer_app *app);
void viewer_note_saved(viewer_app *app, const char *path);

/* options.c: changing the settings, and asking for them. */
bool viewer_set_option(viewer_app *app, const osd_option *option, const char *value,
                       osd_error *error);
void viewer_do(viewer_app *app, const viewer_item *item);
void viewer_ask_option(viewer_app *app, const osd_option *option);
void viewer_ask_reading(viewer_app *app, unsigned reading);
void viewer_ask_any_option(viewer_app *app);
/* Whether the newest trace cannot play until the user chooses its chip or a channel. */
bool viewer_has_question(const viewer_app *app);
void viewer_ask_question(viewer_app *app);

/* notices.c: the bars take their room from `rest`, and so cover nothing. */
void viewer_draw_bars(viewer_app *app, viewer_rect *rest);
void viewer_draw_messages(viewer_app *app, viewer_rect room);
/* The options that a message advises. It returns how many it put in `items`. */
int viewer_find_cures(const char *text, viewer_item *items, int most);

/* prompt.c */
void viewer_line_set(viewer_line *line, const char *text, bool selected);
void viewer_line_insert(viewer_line *line, const char *text);
bool viewer_line_press(viewer_line *line, uint32_t key); /* false if the key does not edit */
void viewer_draw_line(viewer_app *app, viewer_rect rect, const viewer_line *line);
void viewer_prompt_open(viewer_app *app, const viewer_prompt_kind *kind, const char *text,
                        const char *label);
void viewer_prompt_changed(viewer_app *app);
void viewer_prompt_press(viewer_app *app, uint32_t key);
void viewer_draw_prompt(viewer_app *app, viewer_rect rect);

/* menu.c */
void viewer_menu_open(viewer_app *app, const char *title); /* at the pointer, and empty */
viewer_item *viewer_menu_add(viewer_app *app, viewer_item item, const char *label,
                             const char *hint);
void viewer_menu_press(viewer_app *app, uint32_t key);
void viewer_draw_menu(viewer_app *app);

/* chooser.c */
void viewer_choose_file(viewer_app *app, const char *option);
void viewer_chooser_changed(viewer_app *app);
void viewer_chooser_press(viewer_app *app, uint32_t key);
void viewer_draw_chooser(viewer_app *app);

/* keys.c and help.c */
typedef struct viewer_key_help {
    const char *label; /* NULL for a heading */
    const char *text;  /* NULL ends a column */
} viewer_key_help;

bool viewer_key_help_at(size_t index, viewer_key_help *help);
void viewer_draw_help(viewer_app *app);
void viewer_open_main_menu(viewer_app *app);
void viewer_open_target_menu(viewer_app *app);

/* layout.c */
void viewer_show_panel(viewer_app *app, viewer_panel panel);
bool viewer_is_shown(const viewer_app *app, viewer_panel panel);

/* widgets.c */
viewer_layer viewer_top_layer(const viewer_app *app);
bool viewer_hovers(const viewer_app *app, viewer_rect rect);
bool viewer_clicks(viewer_app *app, viewer_rect rect);
int viewer_take_wheel(viewer_app *app, viewer_rect rect);
/* A click in `rect` starts to drag `thing`. It is true up to the drawing that sees the release. */
bool viewer_drags(viewer_app *app, const void *thing, viewer_rect rect, bool *starts);
int viewer_button_width(const char *label);
/* `tip` may be NULL. */
bool viewer_button(viewer_app *app, viewer_rect rect, const char *label, bool on, const char *tip);
/* The same, cut from the right of a heading or a bar. */
bool viewer_end_button(viewer_app *app, viewer_rect *row, const char *label, bool on,
                       const char *tip);
/* Writes at the right of a heading, and takes that much off it; or nothing if it does not fit. */
void viewer_caption(viewer_app *app, viewer_rect *heading, viewer_colour colour, const char *text);
void viewer_card(viewer_app *app, viewer_rect rect, viewer_colour edge);
void viewer_tip_add(viewer_app *app, viewer_colour colour, const char *format, ...)
    OSD_PRINTF(3, 4);
void viewer_draw_tip(viewer_app *app);

/* Lets the wheel and the scroll bar move a list's first row, draws the bar, and returns the row. */
int64_t viewer_scroll(viewer_app *app, int64_t *first, viewer_rect rect, int64_t rows,
                      int64_t visible);
/* Scrolls no further than it takes to show `row`. */
void viewer_reveal(int64_t *first, int64_t row, int64_t visible);

/* Moves the lit row, if the key is for that. */
void viewer_list_press(viewer_list *list, int rows, uint32_t key);
/* As viewer_scroll(), and it brings into view a row that a key has lit. */
int viewer_list_scroll(viewer_app *app, viewer_list *list, viewer_rect rect, int rows, int visible);
/* Lights the row that the pointer has moved onto, and shades the row that is lit. */
void viewer_list_row(viewer_app *app, viewer_list *list, viewer_rect rect, int row);

osd_label viewer_label(const char *format, ...) OSD_PRINTF(1, 2);

/* Seconds on the trace's axis, to the microsecond. */
osd_label viewer_time(const viewer_app *app, int64_t time_ps);

/* A length of time, to three figures. */
osd_label viewer_round_time(int64_t time_ps);

/* How brightly to light what changed at a time: an alpha, which is 0 if that is long ago. */
unsigned viewer_highlight(const viewer_app *app, viewer_origin origin);

/* ruler.c: a stretch of time, laid across a rectangle. */
typedef struct viewer_ruler {
    viewer_rect rect;
    int64_t from_ps, span_ps;
} viewer_ruler;

int64_t viewer_ruler_time(const viewer_ruler *ruler, int x);
int viewer_ruler_x(const viewer_ruler *ruler, int64_t time_ps); /* at most a pixel outside */
/* The time at `x` stays there. */
void viewer_ruler_zoom(viewer_ruler *ruler, int x, int notches, int64_t least_ps, int64_t most_ps);
void viewer_draw_ticks(viewer_app *app, const viewer_ruler *ruler, viewer_rect labels);
void viewer_draw_playhead(viewer_app *app, const viewer_ruler *ruler);

/* why.c: these fill the tip, and a click goes to the moment. A cell has a place on the screen, an
 * address in RAM, or both; the one that it lacks is -1. */
void viewer_tip_place(viewer_app *app, const char *file, uint64_t line); /* `file` may be NULL */
void viewer_explain_origin(viewer_app *app, viewer_origin origin, const char *verb, bool tried,
                           bool clicked);
void viewer_explain_cell(viewer_app *app, int place, int address, bool clicked);
bool viewer_cell_is_tried(const viewer_app *app, int address);

/* "HP", "Row 2, column 5" or "RAM address 1F". */
osd_label viewer_target_name(const viewer_target *target);

/* "Code 41 "A"". It also puts the glyph in the tip. */
osd_label viewer_describe_code(viewer_app *app, unsigned code);

/* screen.c */
void viewer_draw_overlays(viewer_app *app);
void viewer_draw_legend(viewer_app *app, viewer_rect *room);

/* scope.c */
unsigned viewer_scope_line(const viewer_app *app);
void viewer_choose_line(viewer_app *app, int line);
void viewer_move_scope(viewer_app *app, int lines);
void viewer_draw_line_controls(viewer_app *app, viewer_rect body, viewer_rect *heading);

/* bus.c */
void viewer_zoom_bus(viewer_app *app, int notches);
void viewer_show_on_bus(viewer_app *app, const osd_finding *finding);

/* transport.c and timeline.c */
void viewer_draw_transport(viewer_app *app, viewer_rect rect);
void viewer_draw_switches(viewer_app *app, viewer_rect *rest);
void viewer_draw_timeline(viewer_app *app, viewer_rect rect);
osd_label viewer_position(const viewer_app *app);

/* A panel has its body, and the part of its heading that the tabs leave. */
typedef void viewer_panel_drawer(viewer_app *app, viewer_rect body, viewer_rect heading);
viewer_panel_drawer viewer_draw_commands, viewer_draw_findings, viewer_draw_vram, viewer_draw_font,
    viewer_draw_registers, viewer_draw_pins, viewer_draw_scope, viewer_draw_bus,
    viewer_draw_screens, viewer_draw_board;

/* commands.c */
viewer_colour viewer_colour_of_entry(const osd_entry *entry);

#endif
