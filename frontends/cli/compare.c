#include "emu/tools/grab/compare.h"
#include "emu/base/array.h"
#include "emu/base/text.h"
#include "frontends/cli/grabs.h"

#include <stdlib.h>

enum {
    WORDS_BYTES = 400
};

static const struct {
    const char *name, *words;
} differences[OSD_CELL_VERDICTS] = {
    [OSD_VERDICT_OTHER_DOTS] = {"dots", "a few dots differ"},
    [OSD_VERDICT_OTHER_GLYPH] = {"glyph", "the grab has another glyph"},
    [OSD_VERDICT_MISSING] = {"missing", "the grab lacks the model's text"},
    [OSD_VERDICT_EXTRA] = {"extra", "the grab has text that the model lacks"},
    [OSD_VERDICT_OTHER_LOOK] = {"look", "the cell is reversed, filled or lit differently"}};

/* The choices that fit better than the model's, as options. */
static void reading_options(const osd_grab_comparison *result, char *text, size_t size) {
    for (unsigned i = 0; i < OSD_SWITCHES; i++) {
        if (result->fit[i] == OSD_READING_OTHER) {
            osd_append(text, size, "%s--reading %s=%s", text[0] != '\0' ? " " : "",
                       osd_switches[i].id, osd_switches[i].choices[result->choice[i]].name);
        }
    }
}

static void geometry_options(const osd_seen_geometry *seen, char *text, size_t size) {
    if (seen->is_whole && seen->sets_dot_clock) {
        osd_append(text, size, "--dot-clock %.2fMHz", seen->dot_clock_hz / 1e6);
    }
    const int origins[] = {seen->h_origin, seen->v_origin};
    for (int axis = 0; axis < 2 && seen->is_whole; axis++) {
        if (origins[axis] >= 0 && origins[axis] <= OSD_MAX_ORIGIN) {
            osd_append(text, size, "%s--%c-origin %d", text[0] != '\0' ? " " : "", "hv"[axis],
                       origins[axis]);
        }
    }
}

static void print_geometry(const osd_grab_comparison *result, FILE *out) {
    const osd_seen_geometry *seen = &result->geometry;
    char options[WORDS_BYTES] = "";
    geometry_options(seen, options, sizeof options);
    if (options[0] == '\0') {
        fprintf(out,
                "dot clock and origins: the grab cannot show them. It is %.0f lines high and seems "
                "cropped or padded,\n  which hides the line's start and length; grab the whole "
                "picture\n",
                seen->lines);
        return;
    }
    fprintf(out, "dot clock and origins: %s\n  the model has %.2f MHz, %d and %d", options,
            seen->model_dot_clock_hz / 1e6, seen->model_h_origin, seen->model_v_origin);
    if (!seen->sets_dot_clock) {
        fprintf(out, "; the chip sets this clock itself, and the grab gives %.2f MHz",
                seen->dot_clock_hz / 1e6);
    }
    fputs(
        "\n  A grab has no sync, so it cannot show where the line starts or how long it is. These "
        "hold\n  only if its edges are those of the active picture: a crop or a shift changes "
        "them.\n",
        out);
    if (!result->font_fits) {
        fputs("  Without the chip's font the origins may be a few dots off.\n", out);
    }
}

static void print_cells(const osd_grab_comparison *result, FILE *out) {
    const osd_verdict *verdict = &result->found.verdict;
    if (!verdict->has_text) {
        fprintf(out, "the grab does not show the model's screen: %s\n", verdict->cause);
        return;
    }
    const osd_subject *subject = result->found.subject;
    fprintf(out, "the grab %s the model%s%s; --grid %s\n",
            result->agrees ? "agrees with" : "differs from", subject->name[0] != '\0' ? " at " : "",
            subject->name, cli_grid_text(&result->found.match->estimate.grid).text);
    if (!result->font_fits) {
        fprintf(out, "  most glyphs are not those of the font; %s\n",
                verdict->shows
                    ? "the layout fits, so run `osdemu font learn` and give its font to --font"
                    : verdict->cause);
    }
    for (unsigned kind = 0; kind < OSD_CELL_VERDICTS; kind++) {
        char places[WORDS_BYTES];
        osd_verdict_places(verdict, 1U << kind, places, sizeof places);
        if (differences[kind].words != NULL && places[0] != '\0') {
            fprintf(out, "  %s: %s\n", places, differences[kind].words);
        }
    }
    if (result->inks_confused) {
        fputs("  the model has a fill, an outline or a highlight that the grab lacks\n", out);
    }
    if (verdict->count[OSD_VERDICT_UNSEEN] > 0) {
        fprintf(
            out,
            "  %u of the cells are not compared: never written, changing, or outside the picture\n",
            verdict->count[OSD_VERDICT_UNSEEN]);
    }
}

static void print_words(const osd_grab_comparison *result, FILE *out) {
    char options[WORDS_BYTES] = "";
    reading_options(result, options, sizeof options);
    print_cells(result, out);
    if (options[0] != '\0') {
        fprintf(out, "%s: %s\n",
                result->agrees_otherwise ? "it agrees with" : "it fits better with", options);
    } else if (result->found.verdict.has_text) {
        fputs("no other reading fits better\n", out);
    }
    if (result->geometry.lines > 0) {
        print_geometry(result, out);
    }
}

static json_t *result_json(const osd_grab_comparison *result) {
    const osd_verdict *verdict = &result->found.verdict;
    json_t *cells = json_array();
    for (unsigned i = 0; i < OSD_CELLS && verdict->has_text; i++) {
        if (differences[verdict->cell[i]].name != NULL) {
            json_array_append_new(cells, json_pack("{si si ss}", "row", i / OSD_COLUMNS, "column",
                                                   i % OSD_COLUMNS, "difference",
                                                   differences[verdict->cell[i]].name));
        }
    }
    json_t *readings[] = {json_object(), json_object()};
    for (unsigned i = 0; i < OSD_SWITCHES; i++) {
        if (result->fit[i] != OSD_READING_UNDECIDED) {
            json_object_set_new(readings[result->fit[i] == OSD_READING_HOLDS], osd_switches[i].id,
                                json_string(osd_switches[i].choices[result->choice[i]].name));
        }
    }
    const osd_seen_geometry *seen = &result->geometry;
    char options[2 * WORDS_BYTES] = "";
    geometry_options(seen, options, sizeof options);
    reading_options(result, options, sizeof options);
    return json_pack("{sb ss? so? sb so so so so? ss}", "agrees", result->agrees, "shows",
                     verdict->has_text ? result->found.subject->name : NULL, "grid",
                     verdict->has_text ? cli_grid_json(&result->found.match->estimate.grid) : NULL,
                     "font_fits", result->font_fits, "cells", cells, "better_readings", readings[0],
                     "confirmed_readings", readings[1], "geometry", cli_geometry_json(seen),
                     "options", options);
}

static bool report(const cli_args *args, const osd_grab *grab, const osd_grab_comparison *result,
                   osd_error *error) {
    const char *path = cli_value(args, "output");
    const osd_found *found = &result->found;
    osd_image image = {0};
    const bool ok = path == NULL ||
                    (found->verdict.has_text
                         ? osd_paint_match(&image, found->match, &found->verdict, NULL, error) &&
                               osd_png_save(&image, path, error)
                         : osd_png_save(&grab->luma, path, error));
    osd_image_free(&image);
    if (ok && !cli_flag(args, "json")) {
        print_words(result, path != NULL && strcmp(path, "-") == 0 ? stderr : stdout);
    }
    return ok && (!cli_flag(args, "json") || cli_print_json(result_json(result), error));
}

static bool check_output(const cli_args *args, osd_error *error) {
    const char *path = cli_value(args, "output");
    if (path != NULL && strcmp(path, "-") == 0) {
        return !cli_flag(args, "json") ||
               osd_fail(error,
                        "osdemu: the picture and --json cannot both be printed; give -o a file");
    }
    return path == NULL || osd_has_extension(path, ".png") ||
           osd_fail(error, "osdemu: the overlay is a PNG; name it like -o overlay.png");
}

static cli_status run(cli_args *args, osd_error *error) {
    cli_grab_choices choices;
    osd_stills stills = {0};
    osd_subjects subjects = {0};
    osd_grab_comparison result = {0};
    osd_rerun trace = {0};
    bool ok = check_output(args, error) && cli_read_grab_choices(&choices, args, error) &&
              cli_load_stills(&stills, args->operand[1], &choices, error) &&
              osd_rerun_begin(&trace, args->operand[0], error);
    osd_replay *replay = ok ? osd_rerun_open(&trace, &args->setup, &args->log, error) : NULL;
    ok = replay != NULL &&
         osd_subjects_of(&subjects, replay, &args->moment, choices.screen, error) &&
         osd_compare_grab(&result, &stills.grab[0], &trace, &args->setup, replay, &subjects,
                          choices.hint, error);
    cli_clear_progress();
    ok = ok && report(args, &stills.grab[0], &result, error);
    free(result.found.match);
    osd_replay_close(replay);
    osd_input_close(trace.pipe);
    osd_subjects_free(&subjects);
    osd_stills_free(&stills);
    return !ok ? CLI_BAD_INPUT : result.agrees ? CLI_FINE : CLI_FINDINGS;
}

const cli_command cli_compare = {
    .name = "compare",
    .operands = "TRACE GRAB",
    .summary = "hold the model against a frame grab of a real chip",
    .description = "It names the cells that differ, and any reading that fits better. It fits the\n"
                   "dot clock and the origins as far as the grab can show them. GRAB is a PNG, a\n"
                   "JPEG or a Y4M clip. The exit status is 1 if the two differ.",
    .examples =
        "osdemu font learn docs/examples/lc74780-playback.osd docs/examples/grab.jpg -o chip.font\n"
        "osdemu compare docs/examples/lc74780-playback.osd docs/examples/grab.jpg --font chip.font",
    .options = CLI_OPTIONS({"output", "FILE", "write the model laid over the grab, as a PNG", 'o'},
                           CLI_GRAB_OPTIONS, {"json", NULL, "print the result as JSON", 0}),
    .groups = CLI_OPTIONS_TRACE | CLI_OPTIONS_MOMENT,
    .moment_default = CLI_GRAB_MOMENT,
    .run = run,
};
