#include "emu/tools/grab/probe_read.h"

#include "emu/base/text.h"
#include "emu/font/font_file.h"
#include "frontends/cli/grabs.h"

#include <stdlib.h>

static const char *const state_names[] = {[OSD_SHOT_MISSING] = "missing",
                                          [OSD_SHOT_UNREADABLE] = "unreadable",
                                          [OSD_SHOT_NOT_NEEDED] = "not needed",
                                          [OSD_SHOT_READ] = "read"};

/* NULL if the reading does not concern the part. */
static const char *choice_name(const osd_probe_result *result, unsigned reading) {
    const int choice = osd_probe_choice(result, reading);
    return !osd_switches[reading].concerns(result->plan.part) ? NULL
           : choice == OSD_UNDECIDED                          ? "undecided"
                                     : osd_switches[reading].choices[choice].name;
}

static void find_missing(const osd_probe_result *result, bool *missing) {
    for (unsigned code = 0; code < OSD_GLYPHS; code++) {
        missing[code] = code < result->glyphs.count && !result->learnt[code] &&
                        osd_code_has_glyph(result->plan.part, code);
    }
}

static void print_codes(FILE *out, const char *heading, const bool *listed) {
    unsigned count = 0;
    for (unsigned code = 0; code < OSD_GLYPHS; code++) {
        count += listed[code];
    }
    if (count == 0) {
        return;
    }
    fprintf(out, "  %u %s:", count, heading);
    for (unsigned code = 0; code < OSD_GLYPHS; code++) {
        const bool starts = code == 0 || !listed[code - 1];
        if (listed[code] && (starts || code + 1 == OSD_GLYPHS || !listed[code + 1])) {
            fprintf(out, "%c%02X", starts ? ' ' : '-', code);
        }
    }
    fputc('\n', out);
}

static void print_grabs(const osd_probe_result *result, FILE *out) {
    fputs("\ngrabs\n", out);
    for (unsigned i = 0; i < result->plan.count; i++) {
        const osd_probe_shot *shot = &result->shot[i];
        fprintf(out, "  %-14s%s", result->plan.screen[i].name.text, state_names[shot->state]);
        if (shot->state == OSD_SHOT_READ) {
            fprintf(out, ": %s, %ux%u%s", shot->file, shot->grab.width, shot->grab.height,
                    shot->marks.is_blank ? "; it is blank, so only its name says what it is" : "");
        } else if (shot->state == OSD_SHOT_UNREADABLE) {
            fprintf(out, ": %s", shot->fault.text);
        }
        fputc('\n', out);
    }
    for (size_t i = 0; i < result->remarks.count; i++) {
        fprintf(out, "  %s\n", result->remarks.item[i]);
    }
}

static void print_report(const osd_probe_result *result, FILE *out) {
    fprintf(out, "Probe of the %s, read by osdemu %s\n\nreadings\n", result->plan.part->name,
            OSD_VERSION);
    for (unsigned i = 0; i < OSD_SWITCHES; i++) {
        const int choice = osd_probe_choice(result, i);
        if (choice != OSD_UNDECIDED) {
            fprintf(out, "  %s=%s%s: %s\n", osd_switches[i].id, choice_name(result, i),
                    choice != 0 ? " (not the default)" : "",
                    osd_switches[i].choices[choice].meaning);
        } else if (choice_name(result, i) != NULL) {
            fprintf(out, "  %s: undecided%s\n", osd_switches[i].id,
                    i == OSD_READING_BLINK ? "; it needs a Y4M clip of 5 seconds" : "");
        }
    }
    bool missing[OSD_GLYPHS];
    find_missing(result, missing);
    fputs("\nglyphs\n", out);
    print_codes(out, "learnt", result->learnt);
    print_codes(out, "unsure", result->unsure);
    print_codes(out, "not seen, and left as the built-in ones", missing);
    const osd_seen_geometry *seen = &result->geometry;
    fprintf(out, "  the fit leaves %.1f%% of the picture's detail unexplained\n\ngeometry\n",
            100 * osd_match_misfit(result->reference));
    if (seen->is_whole) {
        fprintf(out,
                "  dot clock %.2f MHz, h-origin %d, v-origin %d\n"
                "  These hold only if the grabs' edges are those of the active picture.\n",
                seen->dot_clock_hz / 1e6, seen->h_origin, seen->v_origin);
    } else {
        fprintf(out, "  undecided: the grabs are %.0f lines high, and seem cropped or padded\n",
                seen->lines);
    }
    print_grabs(result, out);
}

static void print_board(const osd_probe_result *result, FILE *out) {
    fprintf(out,
            "# From `osdemu probe read`. Put `include chip.osd` at the top of a script.\n"
            "chip %s\nfont chip.font\n",
            result->plan.part->name);
    for (unsigned i = 0; i < OSD_SWITCHES; i++) {
        if (osd_probe_choice(result, i) != OSD_UNDECIDED) {
            fprintf(out, "reading %s=%s\n", osd_switches[i].id, choice_name(result, i));
        } else if (choice_name(result, i) != NULL) {
            fprintf(out, "# %s is undecided\n", osd_switches[i].id);
        }
    }
    const osd_seen_geometry *seen = &result->geometry;
    if (seen->is_whole && seen->sets_dot_clock) {
        fprintf(out,
                "# Too high by as much as the grabber takes more than the active line\n"
                "dot-clock %.2fMHz\n",
                seen->dot_clock_hz / 1e6);
    }
    if (seen->is_whole) {
        fprintf(out,
                "# A grab has no sync, so these include any shift by the grabber\n"
                "# h-origin %d\n# v-origin %d\n",
                seen->h_origin, seen->v_origin);
    }
}

static json_t *codes_json(const bool *listed) {
    json_t *codes = json_array();
    for (unsigned code = 0; code < OSD_GLYPHS; code++) {
        if (listed[code]) {
            json_array_append_new(codes, json_integer(code));
        }
    }
    return codes;
}

static json_t *result_json(const osd_probe_result *result) {
    json_t *readings = json_object();
    for (unsigned i = 0; i < OSD_SWITCHES; i++) {
        if (choice_name(result, i) != NULL) {
            json_object_set_new(readings, osd_switches[i].id, json_string(choice_name(result, i)));
        }
    }
    json_t *screens = json_array();
    for (unsigned i = 0; i < result->plan.count; i++) {
        const osd_probe_shot *shot = &result->shot[i];
        json_array_append_new(
            screens,
            json_pack("{ss ss so? so?}", "name", result->plan.screen[i].name.text, "state",
                      state_names[shot->state], "file",
                      shot->state != OSD_SHOT_MISSING ? json_string(shot->file) : NULL, "fault",
                      shot->state == OSD_SHOT_UNREADABLE ? json_string(shot->fault.text) : NULL));
    }
    json_t *remarks = json_array();
    for (size_t i = 0; i < result->remarks.count; i++) {
        json_array_append_new(remarks, json_string(result->remarks.item[i]));
    }
    bool missing[OSD_GLYPHS];
    find_missing(result, missing);
    const osd_seen_geometry *seen = &result->geometry;
    return json_pack("{ss so so so so so? so so}", "chip", result->plan.part->name, "readings",
                     readings, "learnt", codes_json(result->learnt), "unsure",
                     codes_json(result->unsure), "missing", codes_json(missing), "geometry",
                     cli_geometry_json(seen), "screens", screens, "remarks", remarks);
}

static bool save(const osd_probe_result *result, const char *name,
                 void (*print)(const osd_probe_result *result, FILE *out), osd_error *error) {
    osd_output output = {0};
    if (!osd_probe_create(&output, result->folder, name, error)) {
        return false;
    }
    print(result, output.file);
    return osd_output_commit(&output, error);
}

static void print_font(const osd_probe_result *result, FILE *out) {
    osd_font_text_write(&result->glyphs, out);
}

static bool report(const cli_args *args, const osd_probe_result *result, osd_error *error) {
    if (result->reference == NULL) {
        print_grabs(result, stderr);
        return osd_fail_at(error, result->folder, 0,
                           "no grab of a font screen can be read; save one as 01-font.png, as "
                           "wiring.md says");
    }
    if (!save(result, "chip.font", print_font, error) ||
        !save(result, "chip.osd", print_board, error) ||
        !save(result, "report.txt", print_report, error)) {
        return false;
    }
    for (unsigned i = 0; i < result->plan.count; i++) {
        const osd_probe_screen *screen = &result->plan.screen[i];
        const osd_shot_state state = result->shot[i].state;
        if (state < OSD_SHOT_NOT_NEEDED) {
            osd_say(&args->log, screen->kind < OSD_PROBE_BLINK ? OSD_WARNING : OSD_NOTE,
                    "the grab of %s is %s", screen->name.text, state_names[state]);
        }
    }
    osd_say(&args->log, OSD_NOTE, "wrote chip.font, chip.osd and report.txt in %s", result->folder);
    if (cli_flag(args, "json")) {
        return cli_print_json(result_json(result), error);
    }
    print_report(result, stdout);
    return true;
}

static cli_status run(cli_args *args, osd_error *error) {
    osd_probe_result *result = osd_allocate(sizeof *result, error);
    if (result == NULL) {
        return CLI_BAD_INPUT;
    }
    const bool ok = osd_probe_read(result, args->operand[0], error) && report(args, result, error);
    osd_probe_result_free(result);
    free(result);
    return cli_done(ok);
}

const cli_command cli_probe_read = {
    .name = "probe read",
    .operands = "FOLDER",
    .summary = "turn the grabs of those screens into a font and a board file",
    .description = "FOLDER is from `osdemu probe write`, with a PNG, a JPEG or a Y4M clip beside\n"
                   "each script. It writes chip.font, chip.osd and report.txt there. A reading\n"
                   "that the grabs do not settle is \"undecided\".",
    .examples = "osdemu probe write lc74763 pretend\n"
                "osdemu render pretend/01-font.osd --view composite -o pretend/01-font.png\n"
                "osdemu probe read pretend",
    .options = CLI_OPTIONS({"json", NULL, "print the report as JSON", 0}),
    .run = run,
};
