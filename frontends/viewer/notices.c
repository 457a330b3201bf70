/* Bars for what stands until it is dealt with, and cards for what passes. */
#include "emu/base/array.h"
#include "frontends/viewer/ui.h"

#include <string.h>

enum {
    MESSAGE_WIDTH = 90 * VIEWER_ADVANCE,
    MOST_CURES = 3,
    MOST_BUTTONS = MOST_CURES + 2,
    MOST_BAR_LINES = 6,
    LEAST_TEXT_WIDTH = 56 * VIEWER_ADVANCE,
    GAP = 4
};

/* `text` follows two dashes. Only a keyword counts as a value, since a number is an example. */
static bool read_cure(const char *text, viewer_item *item) {
    static const char letters[] = "abcdefghijklmnopqrstuvwxyz0123456789-";
    const int length = (int)strspn(text, letters);
    const osd_label name = viewer_label("%.*s", length, text);
    *item = (viewer_item){.does = VIEWER_SETS, .option = osd_find_option(name.text)};
    if (item->option == NULL || item->option->group == OSD_OPTIONS_SPAN) {
        return false;
    }
    const char *value = text + length + (text[length] == ' ');
    snprintf(item->value, sizeof item->value, "%.*s", (int)strspn(value, letters), value);
    osd_error ignored;
    if (item->option->value == NULL) {
        item->value[0] = '\0';
    } else if (!osd_is_one_of(item->value, "msb lsb hex none off") ||
               !viewer_option_takes(item->option, item->value, &ignored)) {
        item->does = VIEWER_ASKS;
        item->value[0] = '\0';
    }
    snprintf(item->label, sizeof item->label, "%.30s%s%.30s", item->option->name,
             item->does == VIEWER_ASKS ? "…"
             : item->value[0] != '\0'  ? " "
                                       : "",
             item->value);
    return true;
}

int viewer_find_cures(const char *text, viewer_item *items, int most) {
    int count = 0;
    for (const char *at = strstr(text, "--"); at != NULL && count < most;
         at = strstr(at + 2, "--")) {
        bool is_new = read_cure(at + 2, &items[count]);
        for (int i = 0; i < count; i++) {
            is_new &= strcmp(items[i].label, items[count].label) != 0;
        }
        count += is_new;
    }
    return count;
}

typedef struct bar {
    viewer_colour colour;
    const char *text;
    int count;
    viewer_item button[MOST_BUTTONS];
} bar;

static void add_key(bar *self, uint32_t key, const char *label) {
    viewer_item *item = &self->button[self->count++];
    *item = (viewer_item){.key = key};
    snprintf(item->label, sizeof item->label, "%s", label);
}

/* The buttons go beside the text, or under it where the window is narrow. Returns the one that was
 * clicked, or NULL. */
static const viewer_item *draw_bar(viewer_app *app, viewer_rect *rest, const bar *self) {
    int buttons_width = 0;
    for (int i = 0; i < self->count; i++) {
        buttons_width += viewer_button_width(self->button[i].label);
    }
    const int room = rest->w - 3 * VIEWER_PAD;
    const bool beside = room - buttons_width >= LEAST_TEXT_WIDTH ||
                        room - buttons_width >= viewer_text_width(self->text);
    const int width = beside ? room - buttons_width : room;
    const int height =
        viewer_clamp(viewer_paragraph(NULL, (viewer_rect){.w = width}, 0, self->text), VIEWER_LINE,
                     MOST_BAR_LINES * VIEWER_LINE);
    const int margin = (VIEWER_BAR - VIEWER_LINE + 1) / 2;
    const viewer_rect rect =
        viewer_cut_top(rest, height + VIEWER_BAR - VIEWER_LINE + (beside ? 0 : VIEWER_ROW));
    viewer_fill(&app->canvas, rect, VIEWER_PANEL);
    viewer_fill(&app->canvas, rect, viewer_fade(self->colour, 28));
    viewer_fill(&app->canvas, (viewer_rect){rect.x, rect.y, 3, rect.h}, self->colour);
    const viewer_rect text = {rect.x + 3 * VIEWER_PAD / 2, rect.y + margin, width, height};
    viewer_clip(&app->canvas, text);
    viewer_paragraph(&app->canvas, text, self->colour, self->text);
    viewer_clip(&app->canvas, viewer_whole(&app->canvas));
    viewer_rect row = {rect.x, beside ? rect.y : rect.y + rect.h - VIEWER_BAR, rect.w - GAP,
                       VIEWER_BAR};
    const viewer_item *clicked = NULL;
    for (const viewer_item *item = self->button + self->count; item-- > self->button;) {
        if (viewer_end_button(app, &row, item->label, item->option != NULL || item->key != 0,
                              item->option != NULL ? item->option->help : NULL)) {
            clicked = item;
        }
    }
    viewer_cut_top(rest, app->inspector ? GAP : 0);
    return clicked;
}

/* A button with no key and no option dismisses the bar. Returns whether that one was clicked. */
static bool run_bar(viewer_app *app, viewer_rect *rest, const bar *self) {
    const viewer_item *clicked = draw_bar(app, rest, self);
    if (clicked != NULL) {
        viewer_do(app, clicked);
    }
    return clicked != NULL && clicked->key == 0 && clicked->option == NULL;
}

static void draw_error(viewer_app *app, viewer_rect *rest) {
    osd_error error = *viewer_error(app);
    bar self = {VIEWER_RED, error.text, 0, {{0}}};
    if (viewer_has_question(app)) {
        error.text[strcspn(error.text, "\n")] = '\0'; /* the menu has the list */
        add_key(&self, VIEWER_KEY_ENTER, "choose…");
    } else {
        self.count = viewer_find_cures(error.text, self.button, MOST_CURES);
    }
    if (app->settings.count > 0 && !viewer_is_shown(app, VIEWER_BOARD)) {
        add_key(&self, 'b', "board");
    }
    if (app->playback.playhead == NULL) {
        add_key(&self, 'o', "open…");
    } else if (viewer_is_opening(app)) {
        add_key(&self, VIEWER_KEY_ESCAPE, "go back");
    }
    run_bar(app, rest, &self);
}

static void draw_warning(viewer_app *app, viewer_rect *rest) {
    bar self = {VIEWER_AMBER, app->warning, 0, {{0}}};
    self.count = viewer_find_cures(app->warning, self.button, MOST_CURES);
    add_key(&self, 0, "×");
    if (run_bar(app, rest, &self)) {
        app->warning[0] = '\0';
    }
}

static void draw_trial(viewer_app *app, viewer_rect *rest) {
    char text[256];
    const int more = app->trial.count - 1;
    snprintf(text, sizeof text, "Not part of the trace: %s", app->trial.line[more]);
    if (more > 0) {
        osd_append(text, sizeof text, ", and %d more", more);
    }
    bar self = {VIEWER_VIOLET, text, 0, {{0}}};
    add_key(&self, VIEWER_CTRL | 'c', "copy as script");
    add_key(&self, 'z', "undo");
    add_key(&self, VIEWER_KEY_ESCAPE, "drop all");
    run_bar(app, rest, &self);
}

/* A bar that came and went at each key would make the picture jump. */
static bool is_shown_by_editor(const viewer_app *app, const osd_error *error) {
    const viewer_playback *playback = &app->playback;
    return app->in_page && playback->text != NULL &&
           strncmp(error->text, playback->path, strlen(playback->path)) == 0;
}

void viewer_draw_bars(viewer_app *app, viewer_rect *rest) {
    if (viewer_error(app) != NULL && !viewer_is_asking(app) &&
        !is_shown_by_editor(app, viewer_error(app))) {
        draw_error(app, rest);
    } else if (app->warning[0] != '\0' && viewer_error(app) == NULL) {
        draw_warning(app, rest);
    }
    if (app->trial.count > 0) {
        draw_trial(app, rest);
    } else if (app->taught.unsaved) {
        bar self = {VIEWER_GREEN, "The character map that you have taught is not saved", 0, {{0}}};
        add_key(&self, VIEWER_CTRL | 's', "save…");
        add_key(&self, 0, "forget");
        if (run_bar(app, rest, &self)) {
            viewer_forget_taught_map(app);
        }
    }
}

/* Takes a card of text off the bottom of `room`. */
static void draw_message(viewer_app *app, viewer_rect *room, viewer_colour colour,
                         const char *text) {
    const int width = viewer_clamp(viewer_text_width(text), VIEWER_ADVANCE,
                                   viewer_clamp(room->w - 3 * VIEWER_PAD, 0, MESSAGE_WIDTH));
    const int height = viewer_paragraph(NULL, (viewer_rect){.w = width}, 0, text) + 2 * VIEWER_PAD;
    viewer_rect card = viewer_cut_bottom(room, height);
    viewer_cut_bottom(room, GAP);
    card.x += (card.w - width - 3 * VIEWER_PAD) / 2;
    card.w = width + 3 * VIEWER_PAD;
    viewer_card(app, card, colour == VIEWER_TEXT ? VIEWER_EDGE : colour);
    viewer_paragraph(&app->canvas, viewer_inset(card, 3 * VIEWER_PAD / 2, VIEWER_PAD), colour,
                     text);
}

void viewer_draw_messages(viewer_app *app, viewer_rect room) {
    const viewer_playback *playback = &app->playback;
    const viewer_progress *newest = viewer_playback_newest(playback);
    char text[OSD_PATH_MAX + 64];
    room = viewer_inset(room, VIEWER_PAD, VIEWER_PAD);
    if (!app->inspector && playback->paused && playback->playhead != NULL) {
        const bool after = playback->progress.ended && playback->look != VIEWER_LOOK_FRAME &&
                           viewer_now_ps(app) > playback->progress.end_ps;
        snprintf(text, sizeof text, "⏸ %s s  %s%s", viewer_time(app, viewer_now_ps(app)).text,
                 viewer_position(app).text, after ? ", after the trace ends" : "");
        draw_message(app, &room, VIEWER_TEXT, text);
    }
    if (viewer_playback_slow_to_open(playback)) {
        snprintf(text, sizeof text, "%s %s…", newest->live ? "Waiting for" : "Reading",
                 viewer_trace_name(app));
        if (newest->fraction >= 0) {
            osd_append(text, sizeof text, " %d%%", (int)(100 * newest->fraction));
        }
        draw_message(app, &room, VIEWER_TEXT, text);
    }
    if (app->search.state == VIEWER_SEARCH_RUNNING) {
        snprintf(text, sizeof text, "Searching… %d%%; Esc stops",
                 (int)(100 * app->search.fraction));
        draw_message(app, &room, VIEWER_TEXT, text);
    } else if (app->toast[0] != '\0') {
        draw_message(app, &room, app->toast_colour, app->toast);
    }
}
