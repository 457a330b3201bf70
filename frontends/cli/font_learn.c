#include "emu/base/array.h"
#include "emu/base/text.h"
#include "emu/font/font_file.h"
#include "emu/tools/grab/learn.h"
#include "frontends/cli/grabs.h"

#include <inttypes.h>
#include <stdlib.h>

enum {
    MAX_GRABS = 64,
    MAX_MATCHES = MAX_GRABS * OSD_MAX_STILLS,
    PLACES_BYTES = 300
};

typedef struct learning {
    cli_args *args;
    cli_grab_choices choices;
    const char *output;
    osd_replay *replay;
    osd_subjects subjects;
    osd_glyphs glyphs; /* the font that is extended */
    bool rewrites;     /* the output is that font */
    osd_stills stills[MAX_GRABS];

    size_t count;
    osd_match *match[MAX_MATCHES];
    osd_verdict verdict[MAX_MATCHES];
    const char *path[MAX_MATCHES];
    const osd_subject *subject[MAX_MATCHES];
    osd_learnt_font learnt;
    char picture[MAX_MATCHES][OSD_PATH_MAX];
} learning;

static const char *const doubt_names[] = {[OSD_GLYPH_DOUBT_FAINT] = "faint",
                                          [OSD_GLYPH_DOUBT_CUT] = "cut",
                                          [OSD_GLYPH_DOUBT_DISAGREE] = "disagree"};
static const char *const doubt_words[] = {
    [OSD_GLYPH_DOUBT_FAINT] = "some dots are too faint or blurred to be sure of",
    [OSD_GLYPH_DOUBT_CUT] = "the picture's edge cuts the cell",
    [OSD_GLYPH_DOUBT_DISAGREE] = "the cells of one code do not all look the same"};
static const char *const placing_names[] = {[OSD_PLACED_BY_GRAB] = "grab",
                                            [OSD_PLACED_BY_FONT] = "font",
                                            [OSD_PLACED_BY_MODEL] = "model",
                                            [OSD_PLACED_IN_MIDDLE] = "centred"};
static const char *const placing_words[] = {
    [OSD_PLACED_BY_GRAB] = "is shown by the grab",
    [OSD_PLACED_BY_FONT] = "is that of the same glyphs in the font",
    [OSD_PLACED_BY_MODEL] = "follows the model's geometry, which the grab agrees with",
    [OSD_PLACED_IN_MIDDLE] = "is not shown by the grab, so they are centred"};

/* With no --font, an output that exists is extended. The built-in font's map stays out of the file,
 * since nothing says that the learnt glyphs mean what ours do. */
static bool load_base(learning *self, osd_error *error) {
    const osd_setup *setup = &self->replay->setup;
    const bool extends = !cli_flag(self->args, "font") && strcmp(self->output, "-") != 0 &&
                         osd_info_of_path(self->output).kind == OSD_FILE_REGULAR;
    const char *font = extends ? self->output : setup->font;
    if (!osd_glyphs_load(&self->glyphs, font, setup->charmap, NULL, error)) {
        return extends && osd_fail(error,
                                   "%s\n-o names a file that exists, and is to be extended; name "
                                   "another, or remove it",
                                   error->text);
    }
    self->rewrites = osd_same_file(font, self->output);
    if (extends) {
        osd_say(&self->args->log, OSD_NOTE, "extending %s", self->output);
    }
    if (font[0] == '\0' && setup->charmap[0] == '\0') {
        self->glyphs.has_map = false;
        self->glyphs.map = (osd_charmap){0};
    }
    return true;
}

static bool refuse(const learning *self, const char *path, const osd_verdict *verdict,
                   osd_error *error) {
    char places[PLACES_BYTES] = "";
    if (verdict->has_text) {
        osd_verdict_places(verdict, ~0U << OSD_VERDICT_OTHER_GLYPH, places, sizeof places);
    }
    return osd_fail_at(
        error, path, 0, "the grab does not show %s: %s%s%s%s; check that it is of this trace, %s",
        self->subjects.count > 1 ? "any screen of this trace" : "this trace's screen",
        verdict->cause, places[0] != '\0' ? " (" : "", places, places[0] != '\0' ? ")" : "",
        verdict->has_text            ? "or name its moment with --at, --snap or --screen"
        : self->choices.hint != NULL ? "and that --grid is right"
                                     : "or say where the text is with --grid X,Y,W,H");
}

/* A clip needs only one still that shows the screen. */
static bool match_file(learning *self, const char *path, osd_stills *stills, osd_error *error) {
    const size_t before = self->count;
    osd_verdict refusal = {0};
    osd_found last = {0};
    for (unsigned i = 0; i < stills->count; i++) {
        const osd_grab *grab = &stills->grab[i];
        osd_found found;
        if (!(last.match != NULL
                  ? osd_find_again(&found, grab, &last, error)
                  : osd_find_in_grab(&found, grab, &self->subjects, self->choices.hint, error))) {
            return false;
        }
        if (!found.verdict.shows) {
            refusal = refusal.has_text ? refusal : found.verdict;
            free(found.match);
            if (stills->count > 1) {
                osd_say(&self->args->log, OSD_NOTE,
                        "%s: frames %" PRId64 "-%" PRId64 " are left out: %s", path,
                        grab->first_frame, grab->first_frame + grab->frames - 1,
                        found.verdict.cause);
            }
            continue;
        }
        last = found;
        self->path[self->count] = path;
        self->subject[self->count] = found.subject;
        self->match[self->count++] = found.match;
    }
    cli_clear_progress();
    return self->count > before || refuse(self, path, &refusal, error);
}

static bool check_agreement(const learning *self, osd_error *error) {
    for (size_t i = 0; i < self->count; i++) {
        const osd_verdict *verdict = &self->verdict[i];
        char places[PLACES_BYTES];
        osd_verdict_places(verdict, ~0U << OSD_VERDICT_OTHER_GLYPH, places, sizeof places);
        if (!verdict->shows) {
            return refuse(self, self->path[i], verdict, error);
        }
        if (verdict->contrary > 0) {
            osd_say(&self->args->log, OSD_WARNING,
                    "%s: the grab differs from the trace at %s; those cells are left out",
                    self->path[i], places);
        }
    }
    unsigned codes = 0;
    unsigned cells = 0;
    for (unsigned code = 0; code < OSD_GLYPHS; code++) {
        if (!osd_glyph_is_empty(&self->learnt.glyphs, code)) {
            codes++;
            cells += self->learnt.cells[code];
        }
    }
    if (cells < codes + 2) {
        osd_say(&self->args->log, OSD_WARNING,
                "hardly a code stands twice on the screen, so other text in the same places would "
                "pass too; check that the grab is of this trace");
    }
    return true;
}

/* FONT's name with .grid.png in place of its extension, and a number if there are several. */
static void name_picture(const learning *self, size_t number, char *name) {
    const char *given = cli_value(self->args, "picture");
    const char *from = given != NULL ? given : self->output;
    const char *dot = strrchr(osd_base_name(from), '.');
    const int stem = (int)(dot != NULL ? (size_t)(dot - from) : strlen(from));
    if (given != NULL ? osd_same_text(given, "none") : strcmp(from, "-") == 0) {
        return;
    }
    snprintf(name, OSD_PATH_MAX, "%.*s%s", stem, from, given != NULL ? "" : ".grid");
    if (self->args->operands > 2) {
        osd_append(name, OSD_PATH_MAX, "-%zu", number);
    }
    osd_append(name, OSD_PATH_MAX, ".png");
}

static bool is_first_of_file(const learning *self, size_t i) {
    return i == 0 || self->path[i] != self->path[i - 1];
}

static bool write_pictures(learning *self, osd_error *error) {
    osd_image image = {0};
    bool ok = true;
    for (size_t i = 0, files = 0; ok && i < self->count; i++) {
        if (is_first_of_file(self, i)) {
            name_picture(self, ++files, self->picture[i]);
        }
        ok = self->picture[i][0] == '\0' ||
             (osd_paint_match(&image, self->match[i], &self->verdict[i], self->learnt.doubtful_dots,
                              error) &&
              osd_png_save(&image, self->picture[i], error));
    }
    osd_image_free(&image);
    return ok;
}

/* `doubt` is an osd_glyph_doubt, or -1 for every code that is learnt. */
static unsigned print_codes(const osd_learnt_font *learnt, int doubt, FILE *out) {
    unsigned count = 0;
    for (unsigned code = 0; code < OSD_GLYPHS; code++) {
        if (learnt->cells[code] > 0 && (doubt < 0 || learnt->doubt[code] == doubt)) {
            count++;
            if (out != NULL) {
                fprintf(out, " %02X", code);
            }
        }
    }
    return count;
}

static void print_report(const learning *self, FILE *out) {
    const osd_learnt_font *learnt = &self->learnt;
    for (size_t i = 0; i < self->count; i++) {
        if (is_first_of_file(self, i)) {
            const bool named = self->subjects.count > 1;
            fprintf(out, "%s: %s%s--grid %s%s%s\n", self->path[i],
                    named ? self->subject[i]->name : "", named ? ", " : "",
                    cli_grid_text(&self->match[i]->estimate.grid).text,
                    self->picture[i][0] != '\0' ? "; check it in " : "", self->picture[i]);
        }
    }
    const unsigned count = print_codes(learnt, -1, NULL);
    fprintf(out, "learnt %u glyph%s:", count, count == 1 ? "" : "s");
    print_codes(learnt, -1, out);
    fputc('\n', out);
    for (int doubt = OSD_GLYPH_DOUBT_FAINT; doubt <= OSD_GLYPH_DOUBT_DISAGREE; doubt++) {
        if (print_codes(learnt, doubt, NULL) > 0) {
            fputs("unsure:", out);
            print_codes(learnt, doubt, out);
            fprintf(out, " (%s)\n", doubt_words[doubt]);
        }
    }
    if (learnt->without_corners) {
        fputs("the outline fits better with --reading outline-neighbours=four, which was used\n",
              out);
    }
    for (int axis = 0; axis < 2; axis++) {
        const osd_slack *slack = &learnt->slack[axis];
        const bool across = axis == OSD_ACROSS;
        fprintf(out, "the glyphs' place %s the cell %s", across ? "across" : "down",
                placing_words[learnt->placing[axis]]);
        if (learnt->placing[axis] == OSD_PLACED_IN_MIDDLE) {
            fprintf(out, "; all may belong up to %d %s or %d %s", slack->most,
                    across ? "left" : "up", -slack->least, across ? "right" : "down");
        }
        fputc('\n', out);
    }
}

static json_t *report_json(const learning *self) {
    const osd_learnt_font *learnt = &self->learnt;
    json_t *grabs = json_array();
    json_t *glyphs = json_array();
    for (size_t i = 0; i < self->count; i++) {
        char path[OSD_PATH_MAX];
        snprintf(path, sizeof path, "%s", self->path[i]);
        osd_utf8_sanitise(path);
        json_array_append_new(grabs,
                              json_pack("{ss ss so}", "file", path, "shows", self->subject[i]->name,
                                        "grid", cli_grid_json(&self->match[i]->estimate.grid)));
    }
    for (unsigned code = 0; code < OSD_GLYPHS; code++) {
        if (learnt->cells[code] > 0) {
            json_array_append_new(glyphs, json_pack("{si si ss?}", "code", code, "cells",
                                                    learnt->cells[code], "unsure",
                                                    doubt_names[learnt->doubt[code]]));
        }
    }
    return json_pack("{so so s{ss ss}}", "grabs", grabs, "glyphs", glyphs, "placed", "across",
                     placing_names[learnt->placing[OSD_ACROSS]], "down",
                     placing_names[learnt->placing[OSD_DOWN]]);
}

static bool check_request(const learning *self, osd_error *error) {
    const cli_args *args = self->args;
    if (self->output == NULL) {
        return osd_fail(error, "osdemu: name the font to write, like -o chip.font");
    }
    if (args->operands - 1 > MAX_GRABS) {
        return osd_fail(error,
                        "osdemu: the limit is %d grabs; run it again for the rest, which extends "
                        "the font",
                        MAX_GRABS);
    }
    return strcmp(self->output, "-") != 0 || !cli_flag(args, "json") ||
           osd_fail(error, "osdemu: the font and --json cannot both be printed; give -o a file");
}

static bool learn(learning *self, osd_error *error) {
    cli_args *args = self->args;
    bool ok = check_request(self, error) && cli_read_grab_choices(&self->choices, args, error);
    for (int i = 1; ok && i < args->operands; i++) {
        ok = cli_load_stills(&self->stills[i - 1], args->operand[i], &self->choices, error);
    }
    self->replay = ok ? osd_replay_open(args->operand[0], &args->setup, &args->log, error) : NULL;
    ok = self->replay != NULL &&
         osd_subjects_of(&self->subjects, self->replay, &args->moment, self->choices.screen,
                         error) &&
         load_base(self, error);
    for (int i = 1; ok && i < args->operands; i++) {
        ok = match_file(self, args->operand[i], &self->stills[i - 1], error);
    }
    if (!ok ||
        !osd_learn_font(&self->learnt, (osd_matches){self->match, self->count}, self->verdict,
                        &self->glyphs, error) ||
        !check_agreement(self, error)) {
        return false;
    }
    osd_learnt_font_merge(&self->learnt, &self->glyphs);
    if (!write_pictures(self, error)) {
        return false;
    }
    osd_files_guard(!self->rewrites);
    if (!osd_glyphs_save(&self->glyphs, self->output, error)) {
        return false;
    }
    if (cli_flag(args, "json")) {
        return cli_print_json(report_json(self), error);
    }
    print_report(self, strcmp(self->output, "-") == 0 ? stderr : stdout);
    return true;
}

static cli_status run(cli_args *args, osd_error *error) {
    learning *self = osd_allocate(sizeof *self, error);
    if (self == NULL) {
        return CLI_BAD_INPUT;
    }
    self->args = args;
    self->output = cli_value(args, "output");
    const bool ok = learn(self, error);
    for (size_t i = 0; i < self->count; i++) {
        free(self->match[i]);
    }
    for (size_t i = 0; i < MAX_GRABS; i++) {
        osd_stills_free(&self->stills[i]);
    }
    osd_subjects_free(&self->subjects);
    osd_replay_close(self->replay);
    free(self);
    return cli_done(ok);
}

const cli_command cli_font_learn = {
    .name = "font learn",
    .operands = "TRACE GRAB... -o FONT",
    .summary = "lift a chip's glyphs from frame grabs of a trace",
    .description =
        "A GRAB is a PNG, a JPEG or a Y4M clip of what the real chip drew, up to 4096\n"
        "pixels a side. It finds the screen and the grid by itself, and refuses a grab\n"
        "that shows something else. Other codes keep the glyphs of --font, or of FONT if\n"
        "that exists, or else the built-in ones.",
    .examples =
        "osdemu font learn docs/examples/lc74780-playback.osd docs/examples/grab.jpg -o chip.font",
    .options =
        CLI_OPTIONS({"output", "FILE", "the font to write or extend", 'o'},
                    {"picture", "FILE", "the fitted grid, or none; default FONT.grid.png", 0},
                    CLI_GRAB_OPTIONS, {"json", NULL, "print the report as JSON", 0}),
    .groups = CLI_OPTIONS_TRACE | CLI_OPTIONS_MOMENT,
    .moment_default = CLI_GRAB_MOMENT,
    .run = run,
};
