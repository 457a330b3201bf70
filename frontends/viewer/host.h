/* All that passes between the viewer and what hosts it: a window of SDL, or a web page. A host
 * includes nothing else of the viewer, and in a loop it
 *
 *     hands over events     viewer_press(), viewer_type(), viewer_move_pointer(), ...
 *     lets time pass        viewer_tick(), next due after viewer_rest_us()
 *     shows the result      viewer_refresh(): a picture, and a canvas to lay over it
 *
 * Files are read and written by path, through emu/base. No call waits, but the opening of a trace
 * where there is no thread for it. */
#ifndef OSD_FRONTENDS_VIEWER_HOST_H
#define OSD_FRONTENDS_VIEWER_HOST_H

#include "emu/replay/replay.h"
#include "frontends/viewer/canvas.h"

#include <jansson.h>

typedef struct viewer_app viewer_app;

/* ---- What the viewer asks of its host. Each member may be NULL. ---- */

typedef struct viewer_host {
    bool (*copy)(void *user, const char *text, osd_error *error); /* to the clipboard */
    /* Lets the user pick a file, and gives it to viewer_take_file() with the same `option`. Without
     * it, the viewer lists the folders itself. */
    void (*choose_file)(void *user, const char *option);
    /* A picture or a map has been written here for the user to keep. */
    void (*offer_file)(void *user, const char *path);
    void *user;
} viewer_host;

/* ---- Starting ---- */

/* A row of osd_options, as on the command line. `value` is ignored if the option takes none. */
typedef struct viewer_given {
    const char *name, *value;
} viewer_given;

typedef struct viewer_options {
    const char *path; /* NULL for the tour */
    const viewer_given *given;
    size_t given_count;
    const osd_log *log;
    viewer_host host;
    osd_moment moment; /* to open at, paused; OSD_MOMENT_END means the start */
    osd_view view;
    bool inspector, paused, beam, loop, full_screen;
    bool sliced;  /* load from the tick, and start no thread */
    bool in_page; /* the host has its own controls, and its editor shows a script's errors */
    int scale;    /* window pixels to each of the interface's; 0 to choose */
} viewer_options;

viewer_app *viewer_create(const viewer_options *options, int64_t now_us, osd_error *error);
void viewer_free(viewer_app *app);

/* ---- Traces and other files ---- */

/* Opens a trace in place of the present one. */
void viewer_open(viewer_app *app, const char *path);

/* The same for one in memory, which is copied. A new text under the same name keeps the time, and
 * an error in it keeps the last good picture, so an editor can call this at each key. */
void viewer_open_text(viewer_app *app, const char *name, const char *text);

/* `option` is "font", "charmap" or the like, or NULL for the trace. */
void viewer_take_file(viewer_app *app, const char *option, const char *path);

/* The same, by the file's extension. */
void viewer_drop_file(viewer_app *app, const char *path);

/* ---- Keys and the pointer ---- */

/* A key is a Unicode character or one of these, perhaps with a modifier. */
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
    VIEWER_KEY_ENTER,
    VIEWER_KEY_BACKSPACE,
    VIEWER_KEY_DELETE,
    VIEWER_KEY_F1,
    VIEWER_KEY_F3,
    VIEWER_KEY_F11,
    VIEWER_KEY_F12,
    VIEWER_CTRL = 1 << 24, /* with a small Latin letter */
    VIEWER_SHIFT = 1 << 25 /* with a key of this list */
};

void viewer_press(viewer_app *app, uint32_t key);

/* What a key has typed, in UTF-8. `us_key` is what it would type on a US keyboard, or 0; it gives
 * other alphabets their commands. */
void viewer_type(viewer_app *app, const char *text, uint32_t us_key);

/* It does nothing unless a line is being typed. */
void viewer_paste(viewer_app *app, const char *text);

/* On the canvas; negative outside the window. */
void viewer_move_pointer(viewer_app *app, int x, int y);

typedef enum viewer_click {
    VIEWER_CLICK,
    VIEWER_SHIFT_CLICK,
    VIEWER_RIGHT_CLICK,
    VIEWER_RELEASE
} viewer_click;

void viewer_use_button(viewer_app *app, viewer_click click);
void viewer_turn_wheel(viewer_app *app, int notches); /* away from the user */

/* ---- Time, and what to show ---- */

enum {
    VIEWER_WIDTH = 1280, /* the size of canvas that suits the inspector best */
    VIEWER_HEIGHT = 720
};

/* How many of a window's pixels each of the canvas's should take. */
int viewer_fitting_scale(int width, int height);
bool viewer_resize(viewer_app *app, int width, int height, osd_error *error);

void viewer_tick(viewer_app *app, int64_t now_us);
int64_t viewer_rest_us(const viewer_app *app);

/* Draws if anything has changed, and returns whether the scene is new since the last call. */
bool viewer_refresh(viewer_app *app);

typedef struct viewer_scene {
    const osd_image *picture; /* RGBA, or NULL */
    viewer_rect picture_rect; /* where it lies under the canvas */
    bool blocky;              /* its pixels are the chip's dots, and look best with hard edges */
    const viewer_canvas *canvas;
    bool inspector, full_screen, quit;
    bool typing; /* a line is being typed */
} viewer_scene;

viewer_scene viewer_scene_of(const viewer_app *app);

typedef struct viewer_title {
    char text[400];
} viewer_title;

viewer_title viewer_title_of(const viewer_app *app);

/* The error that the window shows, or NULL. */
const osd_error *viewer_error(const viewer_app *app);

/* ---- For a host with controls and text of its own ---- */

/* The page's messages.d.ts gives the shape of each report. */
json_t *viewer_report_status(viewer_app *app);
json_t *viewer_report_findings(viewer_app *app);

/* One page of the listing, from 0; with -1, the page that holds the present. */
json_t *viewer_report_listing(viewer_app *app, int page);

/* The character map in use, as a file's text; to free(), or NULL. */
char *viewer_report_map(viewer_app *app);

/* Does what a key does, even while a line is being typed. */
void viewer_act(viewer_app *app, uint32_t key);

/* Each ignores what is out of range, since a report may be stale. */
void viewer_choose_answer(viewer_app *app, int index);
void viewer_choose_entry(viewer_app *app, uint32_t index);
void viewer_choose_finding(viewer_app *app, uint32_t index);
void viewer_choose_share(viewer_app *app, double share); /* of the trace's length */
void viewer_choose_view(viewer_app *app, const char *name);

/* Plays, if it is paused. */
void viewer_resume(viewer_app *app);

#define VIEWER_USE_RENDER "`osdemu render TRACE -o screen.png` writes the picture to a file"

/* sdl/: runs a window until it is closed. It fails if there can be no window, and if the window
 * was showing an error when it closed. */
bool viewer_run(const viewer_options *options, osd_error *error);

#endif
