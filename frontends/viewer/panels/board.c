/* The options that the trace is played with, and the command line that gives them. */
#include "frontends/viewer/ui.h"

#include <stdlib.h>
#include <string.h>

enum {
    LABEL_WIDTH = 20 * VIEWER_ADVANCE,
    LEAST_COLUMN = LABEL_WIDTH + 20 * VIEWER_ADVANCE,
    PITCH = VIEWER_ROW + 2,
    MOST_COMMAND_LINES = 5,
    MOST_ROWS = 2 * VIEWER_MOST_SETTINGS
};

typedef struct row {
    const char *label;
    const char *value;
    bool given;
    const osd_option *option;      /* NULL for the trace */
    int reading;                   /* or -1 */
    const viewer_setting *removes; /* a click takes this one away */
} row;

typedef struct form {
    int count;
    row item[MOST_ROWS];
} form;

static void add_option(const viewer_app *app, form *self, const char *name, const char *otherwise) {
    const osd_option *option = osd_find_option(name);
    const viewer_setting *given = viewer_settings_find(&app->settings, option, "");
    const char *value = given == NULL ? otherwise : option->value == NULL ? "on" : given->value;
    self->item[self->count++] =
        (row){option->name, viewer_short_name(value), given != NULL, option, -1, NULL};
}

static const char *either(const char *text, const char *otherwise) {
    return text[0] != '\0' ? text : otherwise;
}

static void add_readings(const viewer_app *app, form *self, const osd_setup *setup) {
    const osd_option *option = osd_find_option("reading");
    for (unsigned i = 0; i < OSD_SWITCHES; i++) {
        const osd_label key = viewer_label("%s=", osd_switches[i].id);
        const viewer_setting *given = viewer_settings_find(&app->settings, option, key.text);
        if (given != NULL || (setup->part != NULL && osd_switches[i].concerns(setup->part))) {
            self->item[self->count++] =
                (row){osd_switches[i].id,
                      given != NULL ? strchr(given->value, '=') + 1
                                    : osd_board_choice(&setup->board, i)->name,
                      given != NULL,
                      option,
                      (int)i,
                      NULL};
        }
    }
}

/* Any other option that has been given. */
static void add_others(const viewer_app *app, form *self) {
    const viewer_settings *settings = &app->settings;
    for (const viewer_setting *each = settings->item; each < settings->item + settings->count;
         each++) {
        bool listed = false;
        for (const row *old = self->item; old < self->item + self->count; old++) {
            listed |= old->option == each->option && old->removes == NULL;
        }
        if (!listed && each->option->kind == OSD_VALUE_REPEATABLE) {
            self->item[self->count++] =
                (row){each->option->name, each->value, true, each->option, -1, each};
        } else if (!listed) {
            add_option(app, self, each->option->name, "");
        }
    }
}

static void fill_form(const viewer_app *app, form *self) {
    const viewer_playback *playback = &app->playback;
    const bool plays = playback->playhead != NULL && !viewer_is_opening(app);
    const osd_setup *setup = plays ? viewer_recording_setup(playback->recording) : &playback->setup;
    self->count = 1;
    self->item[0] = (row){"trace", viewer_trace_name(app), app->tour < 0, NULL, -1, NULL};
    if (app->tour < 0) {
        add_option(app, self, "chip", setup->part != NULL ? setup->part->name : "?");
    }
    if (!plays || playback->progress.is_capture) {
        static const char *const found[] = {"cs", "sclk", "sin", "rst", "deglitch"};
        for (size_t i = 0; i < OSD_COUNT(found); i++) {
            add_option(app, self, found[i], "auto");
        }
    }
    add_option(app, self, "bit-order", "lsb");
    add_option(app, self, "assume-init", setup->assume_init ? "on" : "off");
    add_option(app, self, "video", setup->video.off ? "none" : either(setup->video.source, "card"));
    add_option(app, self, "standard",
               setup->video.standard == OSD_OWN_STANDARD
                   ? "the chip's"
                   : osd_standard_of(setup->video.standard)->name);
    add_option(app, self, "font", either(setup->font, "built in"));
    add_option(app, self, "charmap",
               app->taught.unsaved ? "taught" : either(setup->charmap, "built in"));
    add_readings(app, self, setup);
    add_others(app, self);
}

static void draw_row(viewer_app *app, viewer_rect rect, const row *item) {
    viewer_canvas *canvas = &app->canvas;
    const bool hovered = viewer_hovers(app, rect);
    viewer_rect button = viewer_inset(rect, 0, 1);
    viewer_print(canvas, viewer_cut_left(&button, LABEL_WIDTH),
                 item->reading >= 0 ? VIEWER_DIM : VIEWER_BLUE, "%s", item->label);
    viewer_fill(canvas, button, hovered ? VIEWER_EDGE : VIEWER_RAISED);
    if (item->given) {
        viewer_fill(canvas, button, viewer_fade(VIEWER_BLUE, 70));
    }
    viewer_rect text = viewer_inset(button, VIEWER_ADVANCE, 0);
    viewer_print(canvas, viewer_cut_right(&text, VIEWER_ADVANCE), VIEWER_DIM, "%s",
                 item->removes != NULL         ? "×"
                 : item->option == NULL        ? "…"
                 : item->option->value != NULL ? "▼"
                                               : "");
    viewer_print(canvas, text, item->given || hovered ? VIEWER_TEXT : VIEWER_DIM, "%s",
                 item->value);
    if (hovered) {
        viewer_tip_add(app, VIEWER_TEXT, "%s",
                       item->option == NULL ? "Open another trace (O)"
                       : item->reading >= 0
                           ? "A reading of the hardware: the datasheet leaves it open"
                           : item->option->help);
    }
    if (!viewer_clicks(app, rect)) {
        return;
    }
    if (item->option == NULL) {
        viewer_choose_file(app, NULL);
    } else if (item->reading >= 0) {
        viewer_ask_reading(app, (unsigned)item->reading);
    } else if (item->removes != NULL) {
        viewer_item unset = {.does = VIEWER_UNSETS, .option = item->option};
        osd_append(unset.value, sizeof unset.value, "%s", item->removes->value);
        viewer_do(app, &unset);
    } else {
        viewer_ask_option(app, item->option);
    }
}

static void draw_command_line(viewer_app *app, viewer_rect *rest) {
    char *command = viewer_text_of(app, viewer_print_command_line);
    if (command == NULL) {
        return;
    }
    const viewer_rect room = viewer_inset(*rest, VIEWER_PAD, 0);
    const int height = viewer_clamp(viewer_paragraph(NULL, room, 0, command), VIEWER_LINE,
                                    MOST_COMMAND_LINES * VIEWER_LINE);
    const viewer_rect box = viewer_cut_bottom(rest, height + VIEWER_PAD);
    const viewer_rect clip = app->canvas.clip;
    viewer_fill(&app->canvas, box, VIEWER_DESK);
    viewer_clip(&app->canvas, viewer_inset(box, 0, VIEWER_PAD / 2));
    viewer_paragraph(&app->canvas, viewer_inset(box, VIEWER_PAD, VIEWER_PAD / 2), VIEWER_GREEN,
                     command);
    viewer_clip(&app->canvas, clip);
    if (viewer_hovers(app, box)) {
        viewer_tip_add(app, VIEWER_TEXT, "This opens the trace as it is now. Click to copy it.");
        if (app->taught.unsaved || app->trial.count > 0) {
            viewer_tip_add(app, VIEWER_AMBER, "It lacks %s",
                           app->taught.unsaved ? "the map, until that is saved"
                                               : "the changes that are being tried");
        }
    }
    if (viewer_clicks(app, box)) {
        viewer_act(app, 'k');
    }
    free(command);
}

void viewer_draw_board(viewer_app *app, viewer_rect body, viewer_rect heading) {
    if (viewer_end_button(app, &heading, "copy command", false, "Copy the command line (K)")) {
        viewer_act(app, 'k');
    }
    if (viewer_end_button(app, &heading, "more…", false, "Any other option")) {
        viewer_ask_any_option(app);
    }
    form self;
    fill_form(app, &self);
    viewer_rect rest = viewer_inset(body, 0, VIEWER_PAD / 2);
    viewer_rect inner = viewer_inset(rest, VIEWER_PAD / 2, 0);
    draw_command_line(app, &inner);
    rest.h = inner.h - VIEWER_PAD / 2;
    const int columns = viewer_clamp(rest.w / LEAST_COLUMN, 1, 3);
    const int rows = (self.count + columns - 1) / columns;
    const int visible = rest.h / PITCH;
    const int first = (int)viewer_scroll(app, &app->scroll[VIEWER_BOARD], rest, rows, visible);
    const int width = (rest.w - VIEWER_PAD / 2) / columns;
    for (int i = 0; i < self.count; i++) {
        const int place = i % rows - first;
        if (place >= 0 && place < visible) {
            draw_row(app,
                     (viewer_rect){rest.x + VIEWER_PAD + i / rows * width, rest.y + place * PITCH,
                                   width - 2 * VIEWER_PAD, PITCH},
                     &self.item[i]);
        }
    }
}
