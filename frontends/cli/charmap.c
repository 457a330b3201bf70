#include "emu/font/learn.h"
#include "emu/font/map_file.h"
#include "frontends/cli/cli.h"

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

/* `*old` becomes the map to start from, if there is one: the target, or else the trace's own. */
static bool read_screen(cli_args *args, const char *target, osd_screen_codes *screen,
                        osd_input **old, osd_error *error) {
    if (strcmp(args->setup.charmap, target) == 0 && !osd_exists(target)) {
        args->setup.charmap[0] = '\0';
    }
    osd_replay *replay = cli_open_at_moment(args, error);
    if (replay == NULL) {
        return false;
    }
    osd_screen_codes_of(screen, &replay->chip);
    const char *start = is_file(target) ? target : replay->setup.charmap;
    const bool ok =
        start[0] == '\0' ||
        (is_file(start)
             ? (*old = osd_input_open(start, error)) != NULL
             : osd_fail_at(error, start, 0, "a pipe cannot be extended; save the map to a file"));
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

static cli_status learn(cli_args *args, osd_input **old, osd_error *error) {
    const char *target = cli_value(args, "output");
    target = target != NULL ? target : cli_value(args, "charmap");
    target = target != NULL ? target : "-";
    osd_seen_text reading;
    osd_screen_codes screen;
    osd_charmap map = {0};
    if (!take_reading(args, &reading, error)) {
        osd_error_place(error, "osdemu", 0);
        return CLI_BAD_INPUT;
    }
    if (!read_screen(args, target, &screen, old, error) ||
        (*old != NULL && !osd_charmap_read(&map, *old, error))) {
        return CLI_BAD_INPUT;
    }
    const osd_learn_result result = osd_charmap_learn(&map, &screen, &reading, &args->log, error);
    if (result == OSD_LEARN_DONE) {
        return cli_done(write_map(args, target, *old, &map, &reading, error));
    }
    osd_error_place(error, args->operand[0], 0);
    if (result == OSD_LEARN_CONTRADICTED) {
        fprintf(stderr, "%s\n", error->text);
        return CLI_FINDINGS;
    }
    return CLI_BAD_INPUT;
}

static cli_status run_learn(cli_args *args, osd_error *error) {
    osd_input *old = NULL;
    const cli_status status = learn(args, &old, error);
    osd_input_close(old);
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
        CLI_OPTIONS({"row", "N", "the text's row, from 0; default: look in all", 0},
                    {"column", "N", "its first column, from 0; default: find it", 0},
                    {"skip", "CHARACTER", "stands in TEXT for a symbol that you cannot type", 0},
                    {"output", "FILE", "the map to write or extend", 'o'}),
    .groups = CLI_OPTIONS_TRACE | CLI_OPTIONS_MOMENT,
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
