/* Trying a change to a register or a cell. Each is a line of script, run on a copy of the chip by
 * the script reader itself, so what is copied out is what was seen. */
#include "frontends/viewer/ui.h"

#include "emu/script/script.h"

#include <stdlib.h>
#include <string.h>

#define NAME "change"

static bool play_text(osd_chip *chip, const osd_typeface *face, const char *text,
                      osd_error *error) {
    osd_setup setup;
    osd_setup_init(&setup);
    setup.part = osd_chip_part(chip);
    osd_input *input = osd_input_memory(NAME, text, strlen(text), error);
    osd_trace *trace = input != NULL ? osd_script_open(input, &setup, NULL, error) : NULL;
    osd_read got = OSD_READ_FAILED;
    if (trace != NULL) {
        osd_event events[64];
        size_t count;
        osd_script_start(trace, chip, face);
        while ((got = trace->read(trace, events, OSD_COUNT(events), &count, error)) ==
               OSD_READ_OK) {
            for (size_t i = 0; i < count; i++) {
                osd_set_pins(chip, NULL, 0, events[i].pins); /* which counts as the present */
            }
        }
        trace->close(trace);
    }
    osd_input_close(input);
    const char *place_end = got == OSD_READ_FAILED ? strstr(error->text, ": ") : NULL;
    if (place_end != NULL && osd_after(error->text, NAME) != NULL) {
        memmove(error->text, place_end + 2, strlen(place_end + 2) + 1);
    }
    return got == OSD_READ_END;
}

void viewer_print_trial(viewer_app *app, FILE *file) {
    if ((osd_chip_inputs(viewer_traced_chip(app)) & OSD_CS) == 0) {
        fputs("pin CS 1\n", file);
    }
    for (int i = 0; i < app->trial.count; i++) {
        fprintf(file, "%s\n", app->trial.line[i]);
    }
}

static bool run_lines(viewer_app *app, osd_error *error) {
    viewer_trial *trial = &app->trial;
    trial->chip = *viewer_traced_chip(app);
    trial->at_ps = viewer_now_ps(app);
    viewer_forget_picture(app);
    char *text = viewer_text_of(app, viewer_print_trial);
    const bool ok = text != NULL ? play_text(&trial->chip, viewer_face(app), text, error)
                                 : osd_fail_memory(error);
    free(text);
    return ok;
}

void viewer_end_trial(viewer_app *app) {
    app->trial.count = 0;
    app->trial.previews = false;
    viewer_forget_picture(app);
}

void viewer_undo_change(viewer_app *app) {
    osd_error error;
    app->trial.previews = false;
    if (app->trial.count-- <= 1 || !run_lines(app, &error)) {
        viewer_end_trial(app);
    }
}

void viewer_follow_trial(viewer_app *app, bool reloaded) {
    osd_error error;
    if (app->trial.count > 0 && (!app->playback.paused || app->trial.at_ps != viewer_now_ps(app) ||
                                 (reloaded && !run_lines(app, &error)))) {
        viewer_end_trial(app);
        viewer_toast(app, VIEWER_TEXT, "Back to the trace; the changes are dropped");
    }
}

static void drop_preview(viewer_app *app) {
    if (app->trial.previews) {
        viewer_undo_change(app);
    }
}

/* A cell keeps its attributes. Backslashes go through, for raw codes. */
static void write_print(const viewer_app *app, const char *text, char *line, size_t size) {
    const viewer_target *target = &app->prompt.target;
    const unsigned cell = osd_chip_ram(viewer_chip(app))[target->address];
    const bool separate = viewer_part(app)->attributes == OSD_ATTRIBUTE_SEPARATE;
    osd_append(line, size, "print %d %d \"", target->place / OSD_COLUMNS,
               target->place % OSD_COLUMNS);
    for (const char *at = text; *at != '\0'; at++) {
        osd_append(line, size, "%s%c", *at == '"' && (at == text || at[-1] != '\\') ? "\\" : "",
                   *at);
    }
    osd_append(line, size, "\"%s%s",
               (cell & OSD_CELL_AT1) == 0 ? ""
               : separate                 ? " at1"
                                          : " at",
               (cell & OSD_CELL_AT2) != 0 ? " at2" : "");
}

static bool preview(viewer_app *app, const char *text, osd_error *error) {
    viewer_trial *trial = &app->trial;
    const osd_part_field *field = app->prompt.target.field;
    drop_preview(app);
    if (text[0] == '\0') {
        return true;
    }
    if (trial->count == VIEWER_MOST_TRIED) {
        return osd_fail(error, "%d changes are the limit; copy them into a script", trial->count);
    }
    char *line = trial->line[trial->count];
    line[0] = '\0';
    if (field == NULL) {
        write_print(app, text, line, sizeof trial->line[0]);
    } else {
        const char *quote = strchr(text, ' ') != NULL ? "\"" : "";
        osd_append(line, sizeof trial->line[0], "set %s=%s%s%s", field->name, quote, text, quote);
    }
    trial->count++;
    trial->previews = true;
    const bool ok = run_lines(app, error);
    if (!ok) {
        drop_preview(app);
    }
    return ok;
}

static bool accept(viewer_app *app, const char *text, osd_error *error) {
    const bool ok = preview(app, text, error);
    app->trial.previews = false;
    return ok;
}

static void nudge(viewer_app *app, int by) {
    const viewer_target *target = &app->prompt.target;
    osd_label text;
    if (target->field != NULL) {
        const unsigned value = osd_chip_registers(viewer_chip(app))[target->field->reg];
        text = viewer_label("%u", (value + (unsigned)by) & ((1U << target->field->width) - 1));
    } else {
        const unsigned cell = osd_chip_ram(viewer_chip(app))[target->address];
        text = viewer_label("\\x%02X", (cell + (unsigned)by) & viewer_part(app)->code_mask);
    }
    viewer_line_set(&app->prompt.line, text.text, true);
}

void viewer_ask_change(viewer_app *app) {
    static const viewer_prompt_kind of_register = {"a number or a value's name; ↑ ↓ count", accept,
                                                   preview, drop_preview, nudge};
    static const viewer_prompt_kind of_cell = {"text, or a code such as \\x41; ↑ ↓ count", accept,
                                               preview, drop_preview, nudge};
    const viewer_target target = app->target;
    if (target.field != NULL) {
        const unsigned value = osd_chip_registers(viewer_chip(app))[target.field->reg];
        viewer_prompt_open(app, &of_register, viewer_label("%u", value).text,
                           viewer_label("Try %s =", target.field->name).text);
    } else if (target.place >= 0 && target.address >= 0) {
        viewer_prompt_open(app, &of_cell, "",
                           viewer_label("Try at row %d, column %d", target.place / OSD_COLUMNS,
                                        target.place % OSD_COLUMNS)
                               .text);
    } else {
        viewer_toast(
            app, VIEWER_TEXT,
            "In the inspector, point at a register or at a cell of RAM on the screen first");
        return;
    }
    app->prompt.target = target;
    app->playback.paused = true;
}
