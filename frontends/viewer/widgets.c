#include "frontends/viewer/ui.h"

#include <string.h>

#define GLOW_PS OSD_SECOND

enum {
    TIP_WIDTH = 62 * VIEWER_ADVANCE,
    TIP_GLYPH_SCALE = 3,
    TIP_OFFSET = 24,
    ROWS_A_NOTCH = 3,
    SCROLL_BAR = 4,
    LEAST_THUMB = 16
};

bool viewer_hovers(const viewer_app *app, viewer_rect rect) {
    return app->inspector && !app->help && !app->timeline.dragging &&
           viewer_inside(rect, app->pointer.x, app->pointer.y) &&
           viewer_inside(app->canvas.clip, app->pointer.x, app->pointer.y);
}

bool viewer_clicks(viewer_app *app, viewer_rect rect) {
    if (!app->pointer.clicked || !viewer_hovers(app, rect)) {
        return false;
    }
    app->pointer.clicked = false;
    app->dirty = true;
    return true;
}

int viewer_take_wheel(viewer_app *app, viewer_rect rect) {
    const int notches = viewer_hovers(app, rect) ? app->pointer.wheel : 0;
    app->pointer.wheel -= notches;
    app->dirty |= notches != 0;
    return notches;
}

int viewer_button_width(const char *label) {
    return viewer_text_width(label) + 2 * VIEWER_ADVANCE;
}

bool viewer_button(viewer_app *app, viewer_rect rect, const char *label, bool on, const char *tip) {
    const bool hovered = viewer_hovers(app, rect);
    const viewer_rect face = viewer_inset(rect, 1, 0);
    viewer_fill(&app->canvas, face, hovered ? VIEWER_EDGE : VIEWER_RAISED);
    if (on) {
        viewer_fill(&app->canvas, face, viewer_fade(VIEWER_BLUE, 70));
    }
    viewer_print(&app->canvas, viewer_inset(rect, (rect.w - viewer_text_width(label)) / 2, 0),
                 on || hovered ? VIEWER_TEXT : VIEWER_DIM, "%s", label);
    if (hovered) {
        viewer_tip_add(app, VIEWER_TEXT, "%s", tip);
    }
    return viewer_clicks(app, rect);
}

void viewer_caption(viewer_app *app, viewer_rect *heading, viewer_colour colour, const char *text) {
    viewer_print(&app->canvas, viewer_cut_right(heading, viewer_text_width(text) + VIEWER_PAD),
                 colour, "%s", text);
}

void viewer_card(viewer_app *app, viewer_rect rect, viewer_colour edge) {
    viewer_fill(&app->canvas, (viewer_rect){rect.x + 2, rect.y + 3, rect.w, rect.h},
                viewer_fade(VIEWER_BLACK, 110));
    viewer_fill(&app->canvas, rect, VIEWER_RAISED);
    viewer_frame(&app->canvas, rect, edge);
}

void viewer_tip_add(viewer_app *app, viewer_colour colour, const char *format, ...) {
    viewer_tip *tip = &app->tip;
    if (tip->count < VIEWER_TIP_LINES) {
        va_list arguments;
        va_start(arguments, format);
        vsnprintf(tip->text[tip->count], sizeof tip->text[0], format, arguments);
        va_end(arguments);
        tip->colour[tip->count++] = colour;
    }
}

/* Below the pointer or above it. From the picture, it keeps clear of the same cell in VRAM. */
static void place_tip(const viewer_app *app, viewer_rect *card) {
    const viewer_pointer *pointer = &app->pointer;
    const viewer_rect picture = app->picture_rect;
    const int right = viewer_inside(picture, pointer->x, pointer->y) ? 2 * picture.x + picture.w
                                                                     : app->canvas.width;
    card->x = viewer_clamp(pointer->x - TIP_OFFSET, VIEWER_PAD, right - card->w - VIEWER_PAD);
    card->y = pointer->y + TIP_OFFSET + card->h <= app->canvas.height
                  ? pointer->y + TIP_OFFSET
                  : viewer_clamp(pointer->y - TIP_OFFSET - card->h, 0, pointer->y);
}

void viewer_draw_tip(viewer_app *app) {
    const viewer_tip *tip = &app->tip;
    viewer_canvas *canvas = &app->canvas;
    const viewer_rect cell = {0, 0, OSD_CELL_WIDTH * TIP_GLYPH_SCALE,
                              OSD_CELL_HEIGHT * TIP_GLYPH_SCALE};
    const int indent = tip->glyph >= 0 ? cell.w + VIEWER_PAD : 0;
    viewer_rect text = {0};
    for (int i = 0; i < tip->count; i++) {
        text.w = viewer_clamp(viewer_text_width(tip->text[i]), text.w, TIP_WIDTH);
        text.h += viewer_paragraph(NULL, (viewer_rect){.w = TIP_WIDTH}, 0, tip->text[i]);
    }
    viewer_rect card = {.w = indent + text.w + 2 * VIEWER_PAD,
                        .h = (indent > 0 && text.h < cell.h ? cell.h : text.h) + 2 * VIEWER_PAD};
    if (tip->count == 0) {
        return;
    }
    place_tip(app, &card);
    viewer_card(app, card, VIEWER_FAINT);
    text = viewer_inset(card, VIEWER_PAD, VIEWER_PAD);
    if (tip->glyph >= 0) {
        viewer_fill(canvas, (viewer_rect){text.x, text.y, cell.w, cell.h}, VIEWER_DESK);
        viewer_chip_glyph(canvas, text.x, text.y, TIP_GLYPH_SCALE, &viewer_face(app)->font,
                          (unsigned)tip->glyph, VIEWER_TEXT);
    }
    viewer_cut_left(&text, indent);
    for (int i = 0; i < tip->count; i++) {
        text.y += viewer_paragraph(canvas, text, tip->colour[i], tip->text[i]);
    }
}

int64_t viewer_scroll(viewer_app *app, viewer_panel panel, viewer_rect rect, int64_t rows,
                      int64_t visible) {
    const int64_t most = rows > visible ? rows - visible : 0;
    int64_t first = app->scroll[panel] - (int64_t)viewer_take_wheel(app, rect) * ROWS_A_NOTCH;
    viewer_rect bar = viewer_cut_right(&rect, VIEWER_PAD);
    if (most > 0 && viewer_clicks(app, bar)) {
        first = (app->pointer.y - bar.y) * rows / bar.h - visible / 2;
    }
    app->scroll[panel] = first = first < 0 ? 0 : first < most ? first : most;
    if (most > 0) {
        const int thumb = viewer_clamp((int)(bar.h * visible / rows), LEAST_THUMB, bar.h);
        viewer_fill(&app->canvas,
                    (viewer_rect){bar.x + 2, bar.y + (int)((bar.h - thumb) * first / most),
                                  SCROLL_BAR, thumb},
                    VIEWER_EDGE);
    }
    return first;
}

osd_label viewer_time(const viewer_app *app, int64_t time_ps) {
    osd_label label = osd_axis_format(&app->playback.progress.axis, time_ps);
    label.text[strlen(label.text) - 3] = '\0';
    return label;
}

unsigned viewer_highlight(const viewer_app *app, viewer_origin origin) {
    const int64_t age_ps = viewer_now_ps(app) - origin.time_ps;
    const int64_t brightest = origin.time_ps > app->latest_ps ? 120 : 40;
    return origin.kind == VIEWER_ORIGIN_WRITTEN && age_ps < GLOW_PS
               ? (unsigned)(brightest * (GLOW_PS - age_ps) / GLOW_PS)
               : 0;
}
