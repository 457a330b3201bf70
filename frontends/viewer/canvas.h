/* A plain buffer of pixels to draw the interface in. The host lays it over the picture. */
#ifndef OSD_FRONTENDS_VIEWER_CANVAS_H
#define OSD_FRONTENDS_VIEWER_CANVAS_H

#include "emu/font/typeface.h"
#include "emu/image/image.h"

/* 0xAARRGGBB, not premultiplied. */
typedef uint32_t viewer_colour;

#define VIEWER_CLEAR 0x00000000U
#define VIEWER_BLACK 0xFF000000U
#define VIEWER_DESK 0xFF0C0E12U
#define VIEWER_PANEL 0xFF171A21U
#define VIEWER_RAISED 0xFF232833U
#define VIEWER_EDGE 0xFF39404FU
#define VIEWER_FAINT 0xFF929CB1U
#define VIEWER_DIM 0xFFB0B8C9U
#define VIEWER_TEXT 0xFFE6EAF2U
#define VIEWER_BLUE 0xFF6CB8FFU
#define VIEWER_AMBER 0xFFFFC457U
#define VIEWER_GREEN 0xFF74E0A0U
#define VIEWER_RED 0xFFFF7B72U
#define VIEWER_VIOLET 0xFFD9A1FFU /* for what is not part of the trace */

enum {
    VIEWER_ADVANCE = 7, /* from one character to the next */
    VIEWER_LINE = 15,   /* from one line of text to the next */
    VIEWER_CAPITAL = 9  /* the height by which text is centred */
};

typedef struct viewer_rect {
    int x, y, w, h;
} viewer_rect;

typedef struct viewer_canvas {
    int width, height;
    viewer_colour *pixels;
    viewer_rect clip;
    bool used;                    /* something has been drawn since it was cleared */
    const osd_typeface *fallback; /* halved, it stands in for characters that the font lacks */
} viewer_canvas;

static inline viewer_colour viewer_fade(viewer_colour colour, unsigned alpha) {
    return (colour & 0xFFFFFF) | alpha << 24;
}

static inline bool viewer_inside(viewer_rect rect, int x, int y) {
    return x >= rect.x && x < rect.x + rect.w && y >= rect.y && y < rect.y + rect.h;
}

static inline viewer_rect viewer_inset(viewer_rect rect, int x, int y) {
    return (viewer_rect){rect.x + x, rect.y + y, rect.w - 2 * x, rect.h - 2 * y};
}

/* With no room between them, `least` wins. */
static inline int64_t viewer_clamp_64(int64_t value, int64_t least, int64_t most) {
    return value < least || most < least ? least : value > most ? most : value;
}

static inline int viewer_clamp(int value, int least, int most) {
    return (int)viewer_clamp_64(value, least, most);
}

/* Each takes a strip off one side of `rect` and returns it. */
viewer_rect viewer_cut_top(viewer_rect *rect, int size);
viewer_rect viewer_cut_bottom(viewer_rect *rect, int size);
viewer_rect viewer_cut_left(viewer_rect *rect, int size);
viewer_rect viewer_cut_right(viewer_rect *rect, int size);

bool viewer_canvas_resize(viewer_canvas *canvas, int width, int height, osd_error *error);
void viewer_canvas_clear(viewer_canvas *canvas);

static inline viewer_rect viewer_whole(const viewer_canvas *canvas) {
    return (viewer_rect){0, 0, canvas->width, canvas->height};
}

/* Nothing is drawn outside `rect` from now on. */
void viewer_clip(viewer_canvas *canvas, viewer_rect rect);

/* Lays the colour over what is there; but VIEWER_CLEAR cuts a hole. */
void viewer_fill(viewer_canvas *canvas, viewer_rect rect, viewer_colour colour);
void viewer_frame(viewer_canvas *canvas, viewer_rect rect, viewer_colour colour);

/* An RGBA picture, pixel for pixel. */
void viewer_image(viewer_canvas *canvas, int x, int y, const osd_image *image);

/* One of the chip's own glyphs, each dot `scale` pixels wide. */
void viewer_chip_glyph(viewer_canvas *canvas, int x, int y, int scale, const osd_font *font,
                       unsigned glyph, viewer_colour colour);

/* Text is UTF-8. */
int viewer_text_width(const char *text);

/* The middle of `rect`, as wide as the text. */
static inline viewer_rect viewer_centred(viewer_rect rect, const char *text) {
    return viewer_inset(rect, (rect.w - viewer_text_width(text)) / 2, 0);
}

/* Writes at the left of `rect`, centred on its height, and ends with an ellipsis if it does not
 * fit. Returns the width that it took. */
int viewer_print(viewer_canvas *canvas, viewer_rect rect, viewer_colour colour, const char *format,
                 ...) OSD_PRINTF(4, 5);

/* Breaks the text at spaces to suit the width of `rect`, and returns its height. With no canvas it
 * only measures. */
int viewer_paragraph(viewer_canvas *canvas, viewer_rect rect, viewer_colour colour,
                     const char *text);

/* ---- The interface's own font ---- */

enum {
    VIEWER_GLYPH_WIDTH = 5,
    VIEWER_GLYPH_HEIGHT = 11
};

/* -1 if the font has none for this character. */
int viewer_glyph_of(uint32_t character);

/* VIEWER_GLYPH_WIDTH characters, with '#' for ink. */
const char *viewer_glyph_row(int glyph, int y);

#endif
