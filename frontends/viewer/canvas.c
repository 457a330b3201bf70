#include "frontends/viewer/canvas.h"

#include "core/inspect.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum {
    ELLIPSIS = 0x2026
};

viewer_rect viewer_cut_top(viewer_rect *rect, int size) {
    size = viewer_clamp(size, 0, rect->h);
    rect->y += size;
    rect->h -= size;
    return (viewer_rect){rect->x, rect->y - size, rect->w, size};
}

viewer_rect viewer_cut_bottom(viewer_rect *rect, int size) {
    size = viewer_clamp(size, 0, rect->h);
    rect->h -= size;
    return (viewer_rect){rect->x, rect->y + rect->h, rect->w, size};
}

viewer_rect viewer_cut_left(viewer_rect *rect, int size) {
    size = viewer_clamp(size, 0, rect->w);
    rect->x += size;
    rect->w -= size;
    return (viewer_rect){rect->x - size, rect->y, size, rect->h};
}

viewer_rect viewer_cut_right(viewer_rect *rect, int size) {
    size = viewer_clamp(size, 0, rect->w);
    rect->w -= size;
    return (viewer_rect){rect->x + rect->w, rect->y, size, rect->h};
}

bool viewer_canvas_resize(viewer_canvas *canvas, int width, int height, osd_error *error) {
    viewer_colour *pixels = calloc((size_t)width * (size_t)height, sizeof *pixels);
    if (pixels == NULL) {
        return osd_fail_memory(error);
    }
    free(canvas->pixels);
    canvas->pixels = pixels;
    canvas->width = width;
    canvas->height = height;
    canvas->clip = viewer_whole(canvas);
    return true;
}

void viewer_canvas_clear(viewer_canvas *canvas) {
    if (canvas->used) {
        memset(canvas->pixels, 0,
               (size_t)canvas->width * (size_t)canvas->height * sizeof *canvas->pixels);
    }
    canvas->used = false;
    canvas->clip = viewer_whole(canvas);
}

static viewer_rect overlap(viewer_rect a, viewer_rect b) {
    const int left = viewer_clamp(a.x, b.x, b.x + b.w);
    const int top = viewer_clamp(a.y, b.y, b.y + b.h);
    return (viewer_rect){left, top, viewer_clamp(a.x + a.w, left, b.x + b.w) - left,
                         viewer_clamp(a.y + a.h, top, b.y + b.h) - top};
}

void viewer_clip(viewer_canvas *canvas, viewer_rect rect) {
    canvas->clip = overlap(rect, viewer_whole(canvas));
}

static viewer_colour blend(viewer_colour over, viewer_colour under) {
    const uint32_t weight = (over >> 24) * 255;
    const uint32_t rest = (under >> 24) * (255 - (over >> 24));
    if (rest == 0) {
        return over;
    }
    viewer_colour result = (weight + rest) / 255 << 24;
    for (unsigned shift = 0; shift < 24; shift += 8) {
        const uint32_t sum = (over >> shift & 255) * weight + (under >> shift & 255) * rest;
        result |= sum / (weight + rest) << shift;
    }
    return result;
}

void viewer_fill(viewer_canvas *canvas, viewer_rect rect, viewer_colour colour) {
    const bool replaces = colour >> 24 == 255 || colour == VIEWER_CLEAR;
    viewer_colour under = VIEWER_CLEAR; /* most of an area is one colour, so one blend serves */
    viewer_colour result = colour;
    rect = overlap(rect, canvas->clip);
    canvas->used = true;
    for (int y = rect.y; y < rect.y + rect.h; y++) {
        viewer_colour *row = canvas->pixels + (size_t)y * (size_t)canvas->width + rect.x;
        for (int x = 0; replaces && x < rect.w; x++) {
            row[x] = colour;
        }
        for (int x = 0; !replaces && x < rect.w; x++) {
            if (row[x] != under) {
                under = row[x];
                result = blend(colour, under);
            }
            row[x] = result;
        }
    }
}

void viewer_frame(viewer_canvas *canvas, viewer_rect rect, viewer_colour colour) {
    viewer_fill(canvas, viewer_cut_top(&rect, 1), colour);
    viewer_fill(canvas, viewer_cut_bottom(&rect, 1), colour);
    viewer_fill(canvas, viewer_cut_left(&rect, 1), colour);
    viewer_fill(canvas, viewer_cut_right(&rect, 1), colour);
}

static void plot(viewer_canvas *canvas, int x, int y, viewer_colour colour) {
    if (viewer_inside(canvas->clip, x, y)) {
        viewer_colour *pixel = &canvas->pixels[(size_t)y * (size_t)canvas->width + (size_t)x];
        *pixel = blend(colour, *pixel);
        canvas->used = true;
    }
}

void viewer_image(viewer_canvas *canvas, int x, int y, const osd_image *image) {
    for (unsigned row = 0; row < image->height; row++) {
        for (unsigned column = 0; column < image->width; column++) {
            const uint8_t *pixel = osd_image_at(image, column, row);
            plot(canvas, x + (int)column, y + (int)row,
                 VIEWER_BLACK | (uint32_t)pixel[0] << 16 | (uint32_t)pixel[1] << 8 | pixel[2]);
        }
    }
}

static unsigned chip_dot(const osd_font *font, unsigned glyph, int x, int y) {
    return osd_glyph_row(font, glyph, y) >> (OSD_CELL_WIDTH - 1 - x) & 1;
}

void viewer_chip_glyph(viewer_canvas *canvas, int x, int y, int scale, const osd_font *font,
                       unsigned glyph, viewer_colour colour) {
    for (int row = 0; row < OSD_CELL_HEIGHT * scale; row++) {
        if (osd_glyph_row(font, glyph, row / scale) == 0) {
            continue;
        }
        for (int column = 0; column < OSD_CELL_WIDTH * scale; column++) {
            if (chip_dot(font, glyph, column / scale, row / scale) != 0) {
                plot(canvas, x + column, y + row, colour);
            }
        }
    }
}

static bool draw_halved(viewer_canvas *canvas, int x, int y, uint32_t character,
                        viewer_colour colour) {
    const osd_typeface *face = canvas->fallback;
    const int glyph = osd_first_code(face->map.character, character);
    if (glyph < 0) {
        return false;
    }
    for (int row = 0; row < OSD_CELL_HEIGHT; row += 2) {
        for (int column = 0; column < OSD_CELL_WIDTH; column += 2) {
            unsigned dots = 0;
            for (int i = 0; i < 4; i++) {
                dots += chip_dot(&face->font, (unsigned)glyph, column + i % 2, row + i / 2);
            }
            if (dots > 0) {
                plot(canvas, x + column / 2, y + 1 + row / 2, viewer_fade(colour, dots * 255 / 4));
            }
        }
    }
    return true;
}

static void draw_character(viewer_canvas *canvas, int x, int y, uint32_t character,
                           viewer_colour colour) {
    int glyph = viewer_glyph_of(character);
    if (glyph < 0 && draw_halved(canvas, x, y, character, colour)) {
        return;
    }
    glyph = glyph >= 0 ? glyph : viewer_glyph_of('?');
    for (int row = 0; row < VIEWER_GLYPH_HEIGHT && character != ' '; row++) {
        const char *dots = viewer_glyph_row(glyph, row);
        for (int column = 0; column < VIEWER_GLYPH_WIDTH; column++) {
            if (dots[column] == '#') {
                plot(canvas, x + 1 + column, y + row, colour);
            }
        }
    }
}

static uint32_t take_character(const char **text) {
    uint32_t character;
    const size_t size = osd_utf8_decode(*text, &character);
    *text += size > 0 ? size : 1;
    return size > 0 ? character : OSD_REPLACEMENT_CHARACTER;
}

int viewer_text_width(const char *text) {
    int width = 0;
    for (; *text != '\0'; width += VIEWER_ADVANCE) {
        take_character(&text);
    }
    return width;
}

int viewer_print(viewer_canvas *canvas, viewer_rect rect, viewer_colour colour, const char *format,
                 ...) {
    char buffer[2048];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(buffer, sizeof buffer, format, arguments);
    va_end(arguments);
    const int y = rect.y + (rect.h - VIEWER_CAPITAL) / 2;
    int width = 0;
    for (const char *text = buffer; *text != '\0' && width + VIEWER_ADVANCE <= rect.w;
         width += VIEWER_ADVANCE) {
        const uint32_t character = take_character(&text);
        const bool cut = *text != '\0' && width + 2 * VIEWER_ADVANCE > rect.w;
        draw_character(canvas, rect.x + width, y, cut ? ELLIPSIS : character, colour);
    }
    return width;
}

/* Where the first line of a paragraph ends. */
static const char *line_end(const char *text, int width) {
    const char *space = NULL;
    const char *at = text;
    for (int used = 0; *at != '\0' && *at != '\n'; used += VIEWER_ADVANCE) {
        space = *at == ' ' ? at : space;
        if (used > 0 && used + VIEWER_ADVANCE > width) {
            return space != NULL ? space : at;
        }
        take_character(&at);
    }
    return at;
}

int viewer_paragraph(viewer_canvas *canvas, viewer_rect rect, viewer_colour colour,
                     const char *text) {
    int height = 0;
    for (; *text != '\0'; height += VIEWER_LINE) {
        const char *end = line_end(text, rect.w);
        if (canvas != NULL) {
            viewer_print(canvas, (viewer_rect){rect.x, rect.y + height, rect.w, VIEWER_LINE},
                         colour, "%.*s", (int)(end - text), text);
        }
        text = end + (*end == ' ' || *end == '\n');
    }
    return height;
}
