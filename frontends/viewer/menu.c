/* A list of things to do, at the pointer; or of answers to a question, in the middle. */
#include "frontends/viewer/ui.h"

#include <string.h>

enum {
    MARK_WIDTH = 2 * VIEWER_ADVANCE,
    QUESTION_WIDTH = 56 * VIEWER_ADVANCE,
    QUESTION_ROW = 26
};

void viewer_menu_open(viewer_app *app, const char *title) {
    viewer_menu *menu = &app->menu;
    menu->open = app->dirty = true;
    menu->is_question = app->help = false;
    menu->x = app->pointer.x;
    menu->y = app->pointer.y;
    menu->count = 0;
    menu->list = (viewer_list){.lit = -1, .lit_at_y = app->pointer.y};
    menu->text[0] = '\0';
    menu->title = viewer_label("%s", title);
}

viewer_item *viewer_menu_add(viewer_app *app, viewer_item item, const char *label,
                             const char *hint) {
    viewer_menu *menu = &app->menu;
    snprintf(item.label, sizeof item.label, "%s", label);
    snprintf(item.hint, sizeof item.hint, "%s", hint);
    menu->count += menu->count < VIEWER_MOST_ITEMS;
    menu->item[menu->count - 1] = item;
    return &menu->item[menu->count - 1];
}

static void choose(viewer_app *app, int index) {
    const viewer_item item = app->menu.item[index]; /* it may open another menu */
    app->menu.open = false;
    viewer_do(app, &item);
}

void viewer_menu_press(viewer_app *app, uint32_t key) {
    viewer_menu *menu = &app->menu;
    viewer_list_press(&menu->list, menu->count, key);
    if (key == VIEWER_KEY_ESCAPE) {
        menu->open = false;
    } else if (key == VIEWER_KEY_ENTER && menu->list.lit >= 0) {
        choose(app, menu->list.lit);
    }
    for (int i = 0; i < menu->count && menu->open; i++) {
        if (menu->item[i].does == VIEWER_PRESSES && menu->item[i].key == key) {
            choose(app, i);
            return;
        }
    }
}

static void draw_item(viewer_app *app, viewer_rect row, int index, int label_width) {
    viewer_canvas *canvas = &app->canvas;
    viewer_menu *menu = &app->menu;
    const viewer_item *item = &menu->item[index];
    if (item->rule_above) {
        viewer_fill(canvas, (viewer_rect){row.x, row.y, row.w, 1}, VIEWER_EDGE);
    }
    viewer_list_row(app, &menu->list, row, index);
    viewer_rect text = viewer_inset(row, VIEWER_PAD / 2, 0);
    viewer_print(canvas, viewer_cut_left(&text, MARK_WIDTH), VIEWER_BLUE, "%s",
                 item->on ? "●" : "");
    viewer_print(canvas, viewer_cut_left(&text, label_width), VIEWER_TEXT, "%s", item->label);
    viewer_print(canvas, text, item->does == VIEWER_PRESSES ? VIEWER_AMBER : VIEWER_DIM, "%s",
                 item->hint);
}

static viewer_rect place_card(const viewer_app *app, int width, int height) {
    const viewer_menu *menu = &app->menu;
    const viewer_rect room = viewer_inset(viewer_whole(&app->canvas), 4, 4);
    const bool centred = menu->is_question || menu->x < 0;
    width = viewer_clamp(width, 0, room.w);
    height = viewer_clamp(height, 0, room.h);
    const int y = menu->y + height < room.h ? menu->y + 2 : menu->y - height - 2;
    return (viewer_rect){
        viewer_clamp(centred ? room.x + (room.w - width) / 2 : menu->x + 2, room.x,
                     room.x + room.w - width),
        viewer_clamp(centred ? (room.h - height) / 2 : y, room.y, room.y + room.h - height), width,
        height};
}

void viewer_draw_menu(viewer_app *app) {
    viewer_canvas *canvas = &app->canvas;
    viewer_menu *menu = &app->menu;
    const int pitch = menu->is_question ? QUESTION_ROW : VIEWER_ROW;
    const int margin = menu->is_question ? 2 * VIEWER_PAD : VIEWER_PAD / 2;
    int label_width = 0;
    int hint_width = 0;
    for (const viewer_item *item = menu->item; item < menu->item + menu->count; item++) {
        label_width = viewer_clamp(viewer_text_width(item->label) + 3 * VIEWER_ADVANCE, label_width,
                                   INT16_MAX);
        hint_width = viewer_clamp(viewer_text_width(item->hint), hint_width, INT16_MAX);
    }
    const int width = viewer_clamp(
        MARK_WIDTH + label_width + hint_width + 2 * VIEWER_PAD,
        menu->is_question ? QUESTION_WIDTH : viewer_text_width(menu->title.text) + 2 * VIEWER_PAD,
        INT16_MAX);
    const int title_height = menu->title.text[0] != '\0' ? pitch + 2 : 0;
    const int text_height =
        menu->is_question
            ? viewer_paragraph(NULL, (viewer_rect){.w = width - VIEWER_PAD}, 0, menu->text) + margin
            : 0;
    const viewer_rect card = place_card(
        app, width + 2 * margin, title_height + text_height + menu->count * pitch + 2 * margin);
    viewer_card(app, card, VIEWER_FAINT);
    viewer_rect rest = viewer_inset(card, margin, margin);
    viewer_print(canvas, viewer_inset(viewer_cut_top(&rest, title_height), VIEWER_PAD / 2, 0),
                 VIEWER_BLUE, "%s", menu->title.text);
    viewer_paragraph(canvas, viewer_inset(viewer_cut_top(&rest, text_height), VIEWER_PAD / 2, 0),
                     VIEWER_DIM, menu->text);
    const int visible = rest.h / pitch;
    const int first = viewer_list_scroll(app, &menu->list, rest, menu->count, visible);
    viewer_cut_right(&rest, visible < menu->count ? VIEWER_PAD : 0);
    for (int i = first; i < menu->count && i < first + visible; i++) {
        const viewer_rect row = viewer_cut_top(&rest, pitch);
        draw_item(app, row, i, label_width);
        if (viewer_clicks(app, row)) {
            choose(app, i);
            return;
        }
    }
    if ((app->pointer.clicked || app->pointer.right_clicked) && !viewer_hovers(app, card) &&
        !menu->is_question) {
        menu->open = app->pointer.clicked = app->pointer.right_clicked = false;
        app->dirty = true;
    }
}
