/* A line of text to type in, and the bar that asks for one. */
#include "frontends/viewer/ui.h"

#include <string.h>

enum {
    FIELD_WIDTH = 28 * VIEWER_ADVANCE
};

static bool continues(char byte) {
    return ((unsigned char)byte & 0xC0) == 0x80;
}

static size_t step(const viewer_line *line, bool backwards) {
    size_t at = line->cursor;
    if (backwards ? at == 0 : line->text[at] == '\0') {
        return at;
    }
    do {
        at = backwards ? at - 1 : at + 1;
    } while (at > 0 && continues(line->text[at]));
    return at;
}

static void erase(viewer_line *line, size_t from, size_t to) {
    if (line->selected) {
        from = 0;
        to = strlen(line->text);
    }
    memmove(line->text + from, line->text + to, strlen(line->text + to) + 1);
    line->cursor = from;
    line->selected = false;
}

void viewer_line_set(viewer_line *line, const char *text, bool selected) {
    snprintf(line->text, sizeof line->text, "%s", text);
    line->cursor = strlen(line->text);
    line->selected = selected;
}

void viewer_line_insert(viewer_line *line, const char *text) {
    erase(line, line->cursor, line->cursor);
    const size_t length = strcspn(text, "\r\n");
    char *at = line->text + line->cursor;
    if (strlen(line->text) + length < sizeof line->text) {
        memmove(at + length, at, strlen(at) + 1);
        memcpy(at, text, length);
        line->cursor += length;
    }
}

bool viewer_line_press(viewer_line *line, uint32_t key) {
    char typed[OSD_UTF8_MAX + 1] = "";
    switch (key) {
    case VIEWER_KEY_LEFT:
    case VIEWER_KEY_RIGHT:
        line->cursor = step(line, key == VIEWER_KEY_LEFT);
        break;
    case VIEWER_KEY_HOME:
    case VIEWER_KEY_END:
        line->cursor = key == VIEWER_KEY_HOME ? 0 : strlen(line->text);
        break;
    case VIEWER_KEY_BACKSPACE:
    case VIEWER_SHIFT | VIEWER_KEY_BACKSPACE:
        erase(line, step(line, true), line->cursor);
        break;
    case VIEWER_KEY_DELETE:
        erase(line, line->cursor, step(line, false));
        break;
    case VIEWER_CTRL | 'u':
        erase(line, 0, line->cursor);
        break;
    case VIEWER_CTRL | 'a':
        break;
    default:
        if (key >= VIEWER_KEY_LEFT) {
            return false;
        }
        osd_utf8_encode(key, typed);
        viewer_line_insert(line, typed);
    }
    line->selected = key == (VIEWER_CTRL | 'a');
    return true;
}

void viewer_draw_line(viewer_app *app, viewer_rect rect, const viewer_line *line) {
    viewer_canvas *canvas = &app->canvas;
    viewer_fill(canvas, rect, VIEWER_DESK);
    viewer_frame(canvas, rect, VIEWER_BLUE);
    const viewer_rect room = viewer_inset(rect, 5, 0);
    const char *first = line->text;
    int cursor_x = viewer_text_width(first) - viewer_text_width(first + line->cursor);
    for (; cursor_x > 0 && cursor_x > room.w - 2 * VIEWER_ADVANCE; cursor_x -= VIEWER_ADVANCE) {
        do {
            first++;
        } while (continues(*first));
    }
    if (line->selected) {
        viewer_fill(canvas,
                    (viewer_rect){room.x, room.y + 3,
                                  viewer_clamp(viewer_text_width(first), 0, room.w), room.h - 6},
                    viewer_fade(VIEWER_BLUE, 90));
    }
    viewer_print(canvas, room, VIEWER_TEXT, "%s", first);
    viewer_fill(canvas, (viewer_rect){room.x + cursor_x, room.y + 3, 1, room.h - 6}, VIEWER_AMBER);
}

static void cancel(viewer_app *app) {
    const viewer_prompt_kind *kind = app->prompt.kind;
    app->prompt.kind = NULL;
    if (kind != NULL && kind->cancel != NULL) {
        kind->cancel(app);
    }
}

void viewer_prompt_open(viewer_app *app, const viewer_prompt_kind *kind, const char *text,
                        const char *label) {
    viewer_prompt *prompt = &app->prompt;
    cancel(app);
    *prompt = (viewer_prompt){
        .kind = kind, .label = viewer_label("%s", label), .target = VIEWER_NO_TARGET};
    viewer_line_set(&prompt->line, text, true);
    app->toast[0] = '\0';
    app->help = false;
    app->dirty = true;
}

void viewer_prompt_changed(viewer_app *app) {
    viewer_prompt *prompt = &app->prompt;
    prompt->failed = prompt->kind->preview != NULL &&
                     !prompt->kind->preview(app, prompt->line.text, &prompt->error);
    app->dirty = true;
}

void viewer_prompt_press(viewer_app *app, uint32_t key) {
    viewer_prompt *prompt = &app->prompt;
    const viewer_prompt_kind *kind = prompt->kind;
    if (key == VIEWER_KEY_ESCAPE) {
        cancel(app);
    } else if (key == VIEWER_KEY_ENTER) {
        prompt->failed = !kind->accept(app, prompt->line.text, &prompt->error);
        prompt->kind = prompt->failed ? kind : NULL;
    } else if ((key == VIEWER_KEY_UP || key == VIEWER_KEY_DOWN) && kind->nudge != NULL) {
        kind->nudge(app, key == VIEWER_KEY_UP ? 1 : -1);
        viewer_prompt_changed(app);
    } else if (viewer_line_press(&prompt->line, key)) {
        viewer_prompt_changed(app);
    }
}

/* An error that is too long for the bar rises above it. */
static void draw_failure(viewer_app *app, viewer_rect room, viewer_rect bar) {
    const char *text = app->prompt.error.text;
    if (viewer_text_width(text) <= room.w && strchr(text, '\n') == NULL) {
        viewer_print(&app->canvas, room, VIEWER_RED, "%s", text);
        return;
    }
    const int height =
        viewer_paragraph(NULL, viewer_inset(bar, VIEWER_PAD, 0), 0, text) + VIEWER_PAD;
    const viewer_rect card = {bar.x, bar.y - height, bar.w, height};
    viewer_card(app, card, VIEWER_RED);
    viewer_paragraph(&app->canvas, viewer_inset(card, VIEWER_PAD, VIEWER_PAD / 2), VIEWER_RED,
                     text);
}

void viewer_draw_prompt(viewer_app *app, viewer_rect rect) {
    viewer_prompt *prompt = &app->prompt;
    viewer_canvas *canvas = &app->canvas;
    viewer_fill(canvas, rect, VIEWER_PANEL);
    viewer_rect rest = viewer_inset(rect, VIEWER_PAD / 2, 0);
    const bool cancels = viewer_end_button(app, &rest, "×", false, "Cancel (Esc)");
    const bool accepts = viewer_end_button(app, &rest, "Enter", true, NULL);
    viewer_cut_left(&rest, VIEWER_PAD / 2);
    viewer_cut_left(&rest, viewer_print(canvas, rest, VIEWER_BLUE, "%s ", prompt->label.text));
    const int wanted = viewer_text_width(prompt->line.text) + 4 * VIEWER_ADVANCE;
    viewer_draw_line(
        app,
        viewer_inset(viewer_cut_left(&rest, viewer_clamp(wanted, FIELD_WIDTH, rest.w / 2)), 0, 3),
        &prompt->line);
    rest = viewer_inset(rest, VIEWER_PAD, 0);
    if (prompt->failed) {
        draw_failure(app, rest, rect);
    } else {
        viewer_print(canvas, rest, VIEWER_DIM, "%s",
                     prompt->option != NULL ? prompt->option->help : prompt->kind->hint);
    }
    if (cancels || accepts) {
        viewer_prompt_press(app, cancels ? VIEWER_KEY_ESCAPE : VIEWER_KEY_ENTER);
    }
}
