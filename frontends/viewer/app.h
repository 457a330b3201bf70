/* The viewer without its window: keys, pointer and time go in; a picture and a canvas come out. */
#ifndef OSD_FRONTENDS_VIEWER_APP_H
#define OSD_FRONTENDS_VIEWER_APP_H

#include "frontends/viewer/canvas.h"
#include "frontends/viewer/playback/display.h"
#include "frontends/viewer/playback/playback.h"

enum {
    VIEWER_WIDTH = 1280, /* what the inspector is laid out for */
    VIEWER_HEIGHT = 720,
    VIEWER_TIP_LINES = 8,
    VIEWER_MOST_BARS = 640
};

/* A key is a Unicode character, or one of these. */
enum {
    VIEWER_KEY_LEFT = 0x110000,
    VIEWER_KEY_RIGHT,
    VIEWER_KEY_UP,
    VIEWER_KEY_DOWN,
    VIEWER_KEY_PAGE_UP,
    VIEWER_KEY_PAGE_DOWN,
    VIEWER_KEY_HOME,
    VIEWER_KEY_END,
    VIEWER_KEY_TAB,
    VIEWER_KEY_ESCAPE,
    VIEWER_KEY_F1,
    VIEWER_KEY_F11,
    VIEWER_KEY_F12
};

/* In the order of their keys, from 1. */
typedef enum viewer_panel {
    VIEWER_COMMANDS,
    VIEWER_FINDINGS,
    VIEWER_VRAM,
    VIEWER_FONT,
    VIEWER_REGISTERS,
    VIEWER_PINS,
    VIEWER_SCOPE,
    VIEWER_PANELS
} viewer_panel;

typedef struct viewer_options {
    const char *path; /* NULL for the tour */
    const osd_setup *setup;
    const osd_log *log;
    osd_moment moment; /* to open at, paused; OSD_MOMENT_END means the start */
    osd_view view;
    bool inspector, paused, loop, full_screen;
    int scale; /* window pixels to each of the interface's; 0 to choose */
} viewer_options;

typedef struct viewer_pointer {
    int x, y; /* on the canvas; negative outside the window */
    bool held;
    bool clicked, right_clicked; /* these and the wheel are spent by the next drawing */
    int wheel;                   /* notches away from the user */
} viewer_pointer;

typedef struct viewer_tip {
    int count;
    viewer_colour colour[VIEWER_TIP_LINES];
    char text[VIEWER_TIP_LINES][320];
    int glyph; /* of the chip's font, shown large; or -1 */
} viewer_tip;

/* The bars of bus activity. A long recording takes too long to search for them in every frame. */
typedef struct viewer_activity {
    int64_t from_ps, span_ps;
    uint64_t entries;
    int64_t measured_us;
    int bars;
    uint8_t height[VIEWER_MOST_BARS];
} viewer_activity;

typedef struct viewer_timeline {
    int64_t from_ps, span_ps; /* a span of 0 shows it all */
    int64_t followed_ps;
    bool dragging, was_paused;
    viewer_activity activity;
} viewer_timeline;

typedef struct viewer_app {
    viewer_playback playback;
    viewer_display *display;
    viewer_canvas canvas;
    viewer_rect picture_rect; /* where the picture lies under the canvas */
    viewer_pointer pointer;
    bool dirty; /* it needs drawing */
    bool quit, full_screen;

    osd_view view;
    bool inspector, help, grid, safe_area, codes;
    bool open[VIEWER_PANELS];
    bool roomy; /* the window is tall enough for the registers and the scope at once */
    int64_t scroll[VIEWER_PANELS];
    uint64_t followed_entry;
    int scope_line; /* -1 follows the beam, or else the text */
    viewer_timeline timeline;

    /* What the pointer is on. One drawing finds it, so that the next can mark it everywhere. */
    int address, next_address;
    int64_t latest_ps; /* what changed after this is the work of the last transfer */
    viewer_tip tip;

    char toast[600];
    viewer_colour toast_colour;
    int64_t now_us, toast_until_us;
    bool picture_failed;
    osd_error picture_error;

    int tour; /* the stop that is playing, or -1 */
    osd_moment moment;
    uint64_t loads;
    osd_log log;
    const osd_log *outer_log;
    osd_typeface builtin;
} viewer_app;

viewer_app *viewer_create(const viewer_options *options, int64_t now_us, osd_error *error);
void viewer_free(viewer_app *app);

/* Opens a trace in place of the present one. */
void viewer_open(viewer_app *app, const char *path);

void viewer_tick(viewer_app *app, int64_t now_us);
int64_t viewer_rest_us(const viewer_app *app);

void viewer_press(viewer_app *app, uint32_t key);

/* Brings the picture and the canvas up to date, and acts on what the pointer has done. */
void viewer_draw(viewer_app *app);

typedef struct viewer_title {
    char text[400];
} viewer_title;

viewer_title viewer_title_of(const viewer_app *app);

/* The error that the window shows, or NULL. */
const osd_error *viewer_error(const viewer_app *app);

#define VIEWER_USE_RENDER "`osdemu render TRACE -o screen.png` writes the picture to a file"

/* sdl/: runs a window until it is closed. It fails if there can be no window, and if the window
 * was showing an error when it closed. */
bool viewer_run(const viewer_options *options, osd_error *error);

/* The demo: the scripts in tour/, which the build turns into C. */
typedef struct viewer_stop {
    const char *name;
    const char *script;
} viewer_stop;

extern const viewer_stop viewer_tour[];
extern const int viewer_tour_stops;

#endif
