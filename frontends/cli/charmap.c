#include "emu/font/learn.h"
#include "emu/font/map_file.h"
#include "emu/tools/screens/screens.h"
#include "frontends/cli/cli.h"

#include <stdlib.h>
#include <string.h>

static bool take_reading(const cli_args *args, osd_seen_text *reading, osd_error *error) {
    int64_t row = OSD_ANYWHERE;
    int64_t column = OSD_ANYWHERE;
    if (!cli_integer(args, "row", 0, OSD_ROWS - 1, &row, error) ||
        !cli_integer(args, "column", 0, OSD_COLUMNS - 1, &column, error)) {
        return false;
    }
    *reading = (osd_seen_text){.text = args->operand[1], .row = (int)row, .column = (int)column};
    const char *skip = cli_value(args, "skip");
    return skip == NULL || osd_utf8_decode(skip, &reading->skip) == strlen(skip) ||
           osd_fail(error, "--skip: '%.20s' is not one character; give it like --skip '*'", skip);
}

static bool is_file(const char *path) {
    return strcmp(path, "-") != 0 && osd_info_of_path(path).kind == OSD_FILE_REGULAR;
}

/* What one run of `charmap learn` holds. */
typedef struct learning {
    osd_input *old; /* the map to start from, if any: the target, or else the trace's own */
    osd_screen_codes *screen;
    size_t count, capacity;
    size_t only; /* the number of the one screen to search, or 0 */
} learning;

static bool add_screen(learning *self, const osd_chip *chip, size_t number, osd_error *error) {
    if (!OSD_RESERVE(self->screen, self->capacity, self->count + 1, error)) {
        return false;
    }
    osd_screen_codes *new = &self->screen[self->count];
    osd_screen_codes_of(new, chip);
    new->number = number;
    bool is_known = false;
    for (size_t i = 0; i < self->count; i++) {
        is_known |= memcmp(self->screen[i].code, new->code, sizeof new->code) == 0;
    }
    self->count += !is_known;
    return true;
}

static bool add_listed(learning *self, const osd_screen_list *list, osd_error *error) {
    bool ok = osd_screen_exists(list, self->only, error);
    for (size_t i = 0; ok && i < list->count; i++) {
        ok = (self->only != 0 && self->only != i + 1) ||
             add_screen(self, &list->screen[i]->chip, i + 1, error);
    }
    return ok;
}

/* A capture that misses the set-up never turns the display on, but its text can still be learnt. */
static bool add_all_screens(learning *self, osd_replay *replay, osd_error *error) {
    osd_screen_finder *shown = osd_screen_finder_create(replay, error);
    osd_screen_finder *hidden = osd_screen_finder_create(replay, error);
    const osd_screen_list *list = NULL;
    if (shown != NULL && hidden != NULL) {
        osd_screen_finder_see_hidden(hidden);
        osd_replay_observe(replay, osd_screen_finder_observer(hidden));
        list = osd_screen_finder_run(shown, replay, error);
        osd_replay_forget(replay, hidden);
    }
    list = list != NULL && list->count == 0 ? osd_screen_finder_list(hidden, error) : list;
    const bool ok = list != NULL && add_listed(self, list, error);
    osd_screen_finder_free(shown);
    osd_screen_finder_free(hidden);
    return ok;
}

static bool read_screens(cli_args *args, const char *target, learning *self, osd_error *error) {
    if (strcmp(args->setup.charmap, target) == 0 && !osd_exists(target)) {
        args->setup.charmap[0] = '\0';
    }
    args->setup.answer = (osd_answer){cli_answer_codes, args};
    osd_replay *replay = osd_replay_open(args->operand[0], &args->setup, &args->log, error);
    if (replay == NULL) {
        return false;
    }
    const bool has_screens =
        (args->moment.kind != OSD_MOMENT_END || add_all_screens(self, replay, error)) &&
        (self->only != 0 || (osd_replay_seek(replay, &args->moment, error) &&
                             add_screen(self, &replay->chip, 0, error)));
    cli_clear_progress();
    const char *start = is_file(target) ? target : replay->setup.charmap;
    const bool ok =
        has_screens &&
        (start[0] == '\0' ||
         (is_file(start)
              ? (self->old = osd_input_open(start, error)) != NULL
              : osd_fail_at(error, start, 0, "a pipe cannot be extended; save the map to a file")));
    osd_replay_close(replay);
    return ok;
}

static bool write_map(const cli_args *args, const char *target, osd_input *old,
                      const osd_charmap *map, const osd_seen_text *reading, osd_error *error) {
    osd_error remark;
    osd_error_set(&remark, "%s, row %d column %d: %s", osd_base_name(args->operand[0]),
                  reading->row, reading->column, reading->text);
    remark.text[strcspn(remark.text, "\n")] = '\0';
    /* A target that exists has just been read as a map, and all its lines are kept. */
    if (is_file(target)) {
        osd_files_guard(false);
    }
    osd_output output;
    return osd_output_open(&output, target, error) &&
           osd_output_finish(&output, osd_charmap_extend(old, map, remark.text, output.file, error),
                             error);
}

static cli_status learn(cli_args *args, learning *self, osd_error *error) {
    const char *target = cli_value(args, "output");
    target = target != NULL ? target : cli_value(args, "charmap");
    target = target != NULL ? target : "-";
    osd_seen_text reading;
    osd_charmap map = {0};
    if (!take_reading(args, &reading, error) || !cli_read_screen(args, &self->only, error)) {
        osd_error_place(error, "osdemu", 0);
        return CLI_BAD_INPUT;
    }
    if (!read_screens(args, target, self, error) ||
        (self->old != NULL && !osd_charmap_read(&map, self->old, error))) {
        return CLI_BAD_INPUT;
    }
    const osd_learn_result result =
        osd_charmap_learn_among(&map, self->screen, self->count, &reading, &args->log, error);
    if (result == OSD_LEARN_DONE) {
        return cli_done(write_map(args, target, self->old, &map, &reading, error));
    }
    osd_error_place(error, args->operand[0], 0);
    if (result == OSD_LEARN_CONTRADICTED) {
        fprintf(stderr, "%s\n", error->text);
        return CLI_FINDINGS;
    }
    return CLI_BAD_INPUT;
}

static cli_status run_learn(cli_args *args, osd_error *error) {
    learning self = {0};
    const cli_status status = learn(args, &self, error);
    osd_input_close(self.old);
    free(self.screen);
    return status;
}

const cli_command cli_charmap_learn = {
    .name = "charmap learn",
    .operands = "TRACE TEXT",
    .summary = "learn a character map from text read on the real screen",
    .description =
        "It finds TEXT among the trace's codes, and writes or extends the map named by -o\n"
        "or --charmap; with neither it prints the map. Where the codes fit one offset it\n"
        "infers the rest of 0-9, A-Z and a-z. A contradiction leaves the map as it was,\n"
        "with exit status 1.",
    .examples =
        "osdemu charmap learn docs/examples/vcr.sr --chip lc74780 --row 2 \"AUTO TRACKING\" "
        "-o vcr.map",
    .options =
        CLI_OPTIONS({"screen", "N", "its screen, as `screens` lists them; default: look in all", 0},
                    {"row", "N", "the text's row, from 0; default: look in all", 0},
                    {"column", "N", "its first column, from 0; default: find it", 0},
                    {"skip", "CHARACTER", "stands in TEXT for a symbol that you cannot type", 0},
                    {"output", "FILE", "the map to write or extend", 'o'}),
    .groups = CLI_OPTIONS_TRACE | CLI_OPTIONS_MOMENT,
    .moment_default = "When (default: all the screens)",
    .run = run_learn,
};

static cli_status run_show(cli_args *args, osd_error *error) {
    const char *font = cli_value(args, "font");
    const char *charmap = args->operands > 0 ? args->operand[0] : cli_value(args, "charmap");
    osd_typeface face;
    if (!osd_typeface_load(&face, font != NULL ? font : "", charmap != NULL ? charmap : "", "",
                           &args->log, error)) {
        return CLI_BAD_INPUT;
    }
    osd_charmap_print(&face.map, stdout);
    return CLI_FINE;
}

const cli_command cli_charmap_show = {
    .name = "charmap show",
    .operands = "[MAP]",
    .summary = "check a character map and print it in order",
    .description = "The default is the built-in map. The output is itself a map file.",
    .examples = "osdemu charmap show\n"
                "osdemu charmap show docs/examples/vcr.map",
    .options = CLI_OPTIONS({"charmap", "FILE", "the same as MAP", 0},
                           {"font", "FILE", "show the map that a text font carries", 0}),
    .run = run_show,
};
