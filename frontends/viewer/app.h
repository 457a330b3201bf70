/* The viewer's state. Keys, pointer and time go in; a picture and a canvas come out. */
#ifndef OSD_FRONTENDS_VIEWER_APP_H
#define OSD_FRONTENDS_VIEWER_APP_H

#include "frontends/viewer/host.h"
#include "frontends/viewer/playback/playback.h"
#include "frontends/viewer/playback/search.h"
#include "frontends/viewer/settings.h"

enum {
    VIEWER_TIP_LINES = 8,
    VIEWER_MOST_ITEMS = VIEWER_MOST_CHANNELS + 8,
    VIEWER_MOST_TRIED = 64
};

/* In the order of their keys: 1 to 9, and B. */
typedef enum viewer_panel {
    VIEWER_COMMANDS,
    VIEWER_FINDINGS,
    VIEWER_VRAM,
    VIEWER_FONT,
    VIEWER_REGISTERS,
    VIEWER_PINS,
    VIEWER_SCOPE,
    VIEWER_BUS,
    VIEWER_SCREENS,
    VIEWER_BOARD,
    VIEWER_PANELS
} viewer_panel;

typedef enum viewer_layout {
    VIEWER_NARROW, /* two panes: one beside the picture, and one below both */
    VIEWER_WIDE,   /* one below the picture, and two beside both */
    VIEWER_TALL,   /* or three */
    VIEWER_LAYOUTS
} viewer_layout;

/* Only the topmost that is open answers the pointer. */
typedef enum viewer_layer {
    VIEWER_BASE,
    VIEWER_CHOOSER,
    VIEWER_MENU,
    VIEWER_HELP
} viewer_layer;

typedef struct viewer_pointer {
    int x, y;   /* on the canvas; negative outside the window */
    bool moved; /* since the last drawing */
    bool held, shifted;
    bool clicked, right_clicked; /* these and the wheel are spent by the next drawing */
    int wheel;                   /* notches away from the user */
    const void *drags;           /* the state of the thing that it is dragging, or NULL */
    int drag_at;                 /* for that thing's own use */
} viewer_pointer;

typedef struct viewer_tip {
    int count;
    viewer_colour colour[VIEWER_TIP_LINES];
    char text[VIEWER_TIP_LINES][320];
    int glyph; /* of the chip's font, shown large; or -1 */
} viewer_tip;

/* The cell, the register and the scan line that the pointer is on. Each may be -1 or NULL. */
typedef struct viewer_target {
    int place, address;
    const osd_part_field *field;
    int line;
} viewer_target;

#define VIEWER_NO_TARGET ((viewer_target){-1, -1, NULL, -1})

typedef struct viewer_timeline {
    int64_t from_ps, span_ps; /* a span of 0 shows it all */
    int64_t followed_ps;
    bool was_paused;
    int64_t measured_us;
    viewer_wave wave;
} viewer_timeline;

typedef struct viewer_bus_view {
    bool zoomed; /* if not, it fits the present transfer */
    int64_t from_ps, span_ps;
    int64_t followed_ps;
    int64_t drag_from_ps; /* `from_ps` when a drag began */
    bool moved;           /* by that drag */
    viewer_wave wave;
} viewer_bus_view;

/* A line of text that is being typed. */
typedef struct viewer_line {
    char text[OSD_PATH_MAX];
    size_t cursor;
    bool selected; /* all of it, so that typing replaces it */
} viewer_line;

typedef struct viewer_prompt_kind {
    const char *hint;
    /* Each is given the text. A failure's message takes the hint's place. */
    bool (*accept)(viewer_app *app, const char *text, osd_error *error);
    /* These may be NULL. */
    bool (*preview)(viewer_app *app, const char *text, osd_error *error);
    void (*cancel)(viewer_app *app);
    void (*nudge)(viewer_app *app, int by); /* for the up and down keys */
} viewer_prompt_kind;

typedef struct viewer_prompt {
    const viewer_prompt_kind *kind; /* NULL while there is none */
    osd_label label;
    viewer_line line;
    viewer_target target;
    bool marks_row; /* the target's, in the picture */
    const osd_option *option;
    bool failed;
    osd_error error;
} viewer_prompt;

/* What a menu's item or a button does. */
typedef struct viewer_item {
    enum {
        VIEWER_PRESSES, /* its key */
        VIEWER_SETS,    /* its option, to its value */
        VIEWER_UNSETS,
        VIEWER_ASKS, /* for its option, in the way that suits that */
        VIEWER_ASKS_TEXT,
        VIEWER_ASKS_FILE
    } does;
    uint32_t key;
    const osd_option *option;
    char value[OSD_NAME_MAX];
    char label[80], hint[96];
    bool on; /* it is the present choice */
    bool rule_above;
} viewer_item;

/* Rows of which the keys or the pointer light one. */
typedef struct viewer_list {
    int lit;          /* or -1 */
    bool follows_lit; /* a key has moved it */
    int lit_at_y;     /* where the pointer was when it last chose `lit` */
    int64_t scroll;
} viewer_list;

typedef struct viewer_menu {
    bool open;
    bool is_question; /* it stands in the middle, in place of the error that it answers */
    int x, y;
    osd_label title;
    char text[400];
    int count;
    viewer_list list;
    viewer_item item[VIEWER_MOST_ITEMS];
} viewer_menu;

typedef struct viewer_chooser {
    bool open;
    const char *option;
    viewer_line line;
    char folder[OSD_PATH_MAX]; /* that `names` is of; a folder's name ends in a slash */
    osd_strings names;
    bool failed;
    osd_error error;
    viewer_list list;
} viewer_chooser;

/* Changes that are no part of the trace: lines of script, run on a copy of the chip. */
typedef struct viewer_trial {
    int count;
    char line[VIEWER_MOST_TRIED][160];
    bool previews; /* the last line is still being typed */
    int64_t at_ps;
    osd_chip chip;
} viewer_trial;

/* The character map that typing over rows has made. */
typedef struct viewer_taught_map {
    bool unsaved, warned;
    osd_charmap map;
} viewer_taught_map;

/* Entries of the listing. */
typedef struct viewer_selection {
    bool any;
    uint64_t start; /* where it began: `first` or `last` */
    uint64_t first, last;
} viewer_selection;

struct viewer_app {
    viewer_host host;
    viewer_settings settings;
    viewer_settings last_settings; /* those of the trace that plays, while another is opened */
    int last_tour;
    viewer_playback playback;
    viewer_display *display;
    int64_t picture_key[5]; /* what the display's picture was made from */
    viewer_canvas canvas;
    viewer_rect picture_rect; /* where the picture lies under the canvas */
    viewer_pointer pointer;
    bool dirty; /* it needs drawing */
    bool drawn; /* since the host last looked */
    bool quit, full_screen;
    bool in_page; /* as in viewer_options */

    osd_view view;
    bool inspector, help, grid, safe_area, codes;
    viewer_layout layout;
    viewer_layer layer;             /* that is being drawn */
    unsigned chosen[VIEWER_PANELS]; /* of the panels in a pane, the highest is shown */
    unsigned choices;               /* the highest of `chosen` */
    int64_t scroll[VIEWER_PANELS];
    uint64_t followed_entry;
    size_t followed_screen;
    uint64_t screens_version;
    viewer_selection selection;
    int scope_line; /* -1 follows the beam, or else the text */
    viewer_timeline timeline;
    viewer_bus_view bus;
    viewer_thumbnails thumbnails;

    viewer_prompt prompt;
    viewer_menu menu;
    viewer_chooser chooser;
    viewer_trial trial;
    viewer_taught_map taught;
    viewer_query query;
    viewer_search search;
    osd_label watched; /* what a search for a change is about */

    /* One drawing finds what the pointer is on, so that the next can mark it everywhere. */
    viewer_target target, next_target;
    int64_t latest_ps; /* what changed after this is the work of the last transfer */
    viewer_tip tip;

    char toast[600];
    viewer_colour toast_colour;
    char warning[512]; /* one that stays until it is dismissed */
    int64_t now_us, toast_until_us;
    bool picture_failed;
    osd_error picture_error;

    int tour;          /* the stop that is playing, or -1 */
    osd_moment moment; /* to go to, once the trace is loaded that far */
    bool moment_has_beam;
    viewer_snap snap;       /* the one last asked for */
    uint64_t snap_seeks;    /* the playhead's count when it got there, or 0 */
    uint64_t starts, loads; /* the playback's counts, as last seen */
    bool asked;             /* the question that the newest start raises */
    osd_log log;
    const osd_log *outer_log;
    osd_typeface builtin;
};

/* Brings the picture and the canvas up to date, and acts on what the pointer has done. */
void viewer_draw(viewer_app *app);

/* The demo: the scripts in tour/, which the build turns into C. */
typedef struct viewer_stop {
    const char *name;
    const char *script;
} viewer_stop;

extern const viewer_stop viewer_tour[];
extern const int viewer_tour_stops;

#endif
