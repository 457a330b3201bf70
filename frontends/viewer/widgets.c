/* Buttons, cards, tips, lists and labels, and how they answer the pointer. */
#include "frontends/viewer/ui.h"

#include <string.h>

#define HIGHLIGHT_PS OSD_SECOND

enum {
    TIP_WIDTH = 62 * VIEWER_ADVANCE,
    TIP_GLYPH_SCALE = 3,
    TIP_OFFSET = 24,
    ROWS_A_NOTCH = 3,
    ROWS_A_PAGE = 10,
    SCROLL_BAR = 6,
    LEAST_THUMB = 16
};

viewer_layer viewer_top_layer(const viewer_app *app) {
    return app->help           ? VIEWER_HELP
           : app->menu.open    ? VIEWER_MENU
           : app->chooser.open ? VIEWER_CHOOSER
                               : VIEWER_BASE;
}

bool viewer_hovers(const viewer_app *app, viewer_rect rect) {
    return app->layer == viewer_top_layer(app) && app->pointer.drags == NULL &&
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

bool viewer_drags(viewer_app *app, const void *thing, viewer_rect rect, bool *starts) {
    *starts = viewer_clicks(app, rect);
    if (*starts) {
        app->pointer.drags = thing;
    }
    return app->pointer.drags == thing;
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
    viewer_print(&app->canvas, viewer_centred(rect, label),
                 on || hovered ? VIEWER_TEXT : VIEWER_DIM, "%s", label);
    if (hovered && tip != NULL) {
        viewer_tip_add(app, VIEWER_TEXT, "%s", tip);
    }
    return viewer_clicks(app, rect);
}

bool viewer_end_button(viewer_app *app, viewer_rect *row, const char *label, bool on,
                       const char *tip) {
    const int width = viewer_button_width(label);
    return row->w >= width &&
           viewer_button(app, viewer_inset(viewer_cut_right(row, width), 0, 3), label, on, tip);
}

void viewer_caption(viewer_app *app, viewer_rect *heading, viewer_colour colour, const char *text) {
    const int width = viewer_text_width(text) + VIEWER_PAD;
    if (heading->w >= width) {
        viewer_print(&app->canvas, viewer_cut_right(heading, width), colour, "%s", text);
    }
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
    const int right = app->layout != VIEWER_NARROW && viewer_inside(picture, pointer->x, pointer->y)
                          ? 2 * picture.x + picture.w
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
    if (tip->count == 0 || viewer_top_layer(app) == VIEWER_MENU) {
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

int64_t viewer_scroll(viewer_app *app, int64_t *first, viewer_rect rect, int64_t rows,
                      int64_t visible) {
    viewer_pointer *pointer = &app->pointer;
    const int64_t most = rows > visible ? rows - visible : 0;
    int64_t row = *first - (int64_t)viewer_take_wheel(app, rect) *
                               (visible > 2 * ROWS_A_NOTCH ? ROWS_A_NOTCH : 1);
    const viewer_rect bar = viewer_cut_right(&rect, VIEWER_PAD + 2);
    const int thumb =
        most > 0 ? viewer_clamp((int)(bar.h * visible / rows), LEAST_THUMB, bar.h) : bar.h;
    const int travel = bar.h - thumb;
    if (travel <= 0) {
        return *first = viewer_clamp_64(row, 0, most);
    }
    bool starts;
    const bool dragged = viewer_drags(app, first, bar, &starts);
    if (dragged) {
        const int top = bar.y + (int)(travel * (*first < most ? *first : most) / most);
        if (starts) { /* a click beside the thumb brings it there */
            pointer->drag_at =
                pointer->y >= top && pointer->y < top + thumb ? pointer->y - top : thumb / 2;
        }
        if (pointer->y - pointer->drag_at != top) {
            row = ((pointer->y - pointer->drag_at - bar.y) * most + travel / 2) / travel;
        }
    }
    *first = row = viewer_clamp_64(row, 0, most);
    viewer_fill(&app->canvas,
                (viewer_rect){bar.x + 3, bar.y + (int)(travel * row / most), SCROLL_BAR, thumb},
                dragged || viewer_hovers(app, bar) ? VIEWER_DIM : viewer_fade(VIEWER_FAINT, 130));
    return row;
}

void viewer_reveal(int64_t *first, int64_t row, int64_t visible) {
    *first = row < *first ? row : row >= *first + visible ? row + 1 - visible : *first;
}

void viewer_list_press(viewer_list *list, int rows, uint32_t key) {
    const int by = key == VIEWER_KEY_UP          ? -1
                   : key == VIEWER_KEY_DOWN      ? 1
                   : key == VIEWER_KEY_PAGE_UP   ? -ROWS_A_PAGE
                   : key == VIEWER_KEY_PAGE_DOWN ? ROWS_A_PAGE
                                                 : 0;
    list->lit = by != 0 ? viewer_clamp(list->lit + by, 0, rows - 1) : list->lit;
    list->follows_lit = by != 0;
}

int viewer_list_scroll(viewer_app *app, viewer_list *list, viewer_rect rect, int rows,
                       int visible) {
    if (list->follows_lit) {
        viewer_reveal(&list->scroll, list->lit, visible);
    }
    list->follows_lit = false;
    return (int)viewer_scroll(app, &list->scroll, rect, rows, visible);
}

void viewer_list_row(viewer_app *app, viewer_list *list, viewer_rect rect, int row) {
    if (viewer_hovers(app, rect) && app->pointer.y != list->lit_at_y) {
        app->dirty |= list->lit != row;
        list->lit = row;
        list->lit_at_y = app->pointer.y;
    }
    if (row == list->lit) {
        viewer_fill(&app->canvas, rect, viewer_fade(VIEWER_BLUE, 70));
    }
}

osd_label viewer_label(const char *format, ...) {
    osd_label label;
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(label.text, sizeof label.text, format, arguments);
    va_end(arguments);
    return label;
}

osd_label viewer_round_time(int64_t time_ps) {
    int64_t unit_ps = 1;
    while (time_ps / unit_ps >= 1000) {
        unit_ps *= 10;
    }
    return osd_format_time((time_ps + unit_ps / 2) / unit_ps * unit_ps);
}

osd_label viewer_time(const viewer_app *app, int64_t time_ps) {
    osd_label label = osd_axis_format(&app->playback.progress.axis, time_ps);
    label.text[strlen(label.text) - 3] = '\0';
    return label;
}

unsigned viewer_highlight(const viewer_app *app, viewer_origin origin) {
    const int64_t age_ps = viewer_now_ps(app) - origin.time_ps;
    const int64_t brightest = origin.time_ps > app->latest_ps ? 120 : 40;
    return origin.kind == VIEWER_ORIGIN_WRITTEN && age_ps < HIGHLIGHT_PS
               ? (unsigned)(brightest * (HIGHLIGHT_PS - age_ps) / HIGHLIGHT_PS)
               : 0;
}
