#include "emu/tools/screens/screens.h"
#include "emu/replay/rerun.h"
#include "frontends/cli/cli.h"

#include <stdlib.h>

typedef struct request {
    const cli_args *args;
    const struct form *form; /* of the output file, or NULL */
    osd_view view;
    int64_t settle_ps;
    osd_output output;
} request;

static bool write_sheet(const request *asked, const osd_screen_list *list, osd_error *error) {
    osd_image image = {0};
    const bool ok = osd_screens_draw_sheet(list, asked->view, &image, error) &&
                    osd_png_write(&image, asked->output.file, error);
    osd_image_free(&image);
    return ok;
}

static bool write_page(const request *asked, const osd_screen_list *list, osd_error *error) {
    return osd_screens_write_page(list, asked->view, asked->output.file, error);
}

static bool write_test(const request *asked, const osd_screen_list *list, osd_error *error) {
    const cli_args *args = asked->args;
    if (list->count == 0 || list->cut_short) {
        return osd_fail_at(error, args->operand[0], 0, "no test is written, as the trace has %s",
                           list->count == 0 ? "no screen" : "too many screens; split it");
    }
    osd_given_option *given = osd_allocate((args->given_count + 1) * sizeof *given, error);
    if (given == NULL) {
        return false;
    }
    osd_test_recipe recipe = {.given = given, .view = asked->view, .settle_ps = asked->settle_ps};
    for (size_t i = 0; i < args->given_count; i++) {
        const osd_option *option = osd_find_option(args->given[i].name);
        given[recipe.given_count] = (osd_given_option){option, args->given[i].value};
        recipe.given_count += option != NULL;
    }
    osd_screens_write_test(list, &recipe, &asked->output);
    free(given);
    return true;
}

static const struct form {
    const char *extension;
    bool (*write)(const request *asked, const osd_screen_list *list, osd_error *error);
} forms[] = {
    {".png", write_sheet}, {".html", write_page}, {".htm", write_page}, {".osd", write_test}};

static bool can_be_included(const cli_args *args, osd_error *error) {
    if (osd_reads_once(args->operand[0])) {
        return osd_fail(error, "a test includes its trace, and cannot read a pipe again; save the "
                               "trace to a file");
    }
    return (!args->setup.span.has_from && !args->setup.span.has_to) ||
           osd_fail(error, "a test takes the whole trace, whenever its screens come; leave out "
                           "--from and --to, and delete the lines that you do not want");
}

static bool read_options(request *asked, const char *path, osd_error *error) {

    const char *settle = cli_value(asked->args, "settle");
    if (settle != NULL && !osd_parse_settle(settle, &asked->settle_ps, error)) {
        return osd_fail(error, "--settle: %s", error->text);
    }
    for (size_t i = 0; path != NULL && i < OSD_COUNT(forms); i++) {
        asked->form = osd_has_extension(path, forms[i].extension) ? &forms[i] : asked->form;
    }
    if (path != NULL && asked->form == NULL) {
        return osd_fail(error,
                        "-o: '%.100s' says nothing of what to write; end it in .png for a contact "
                        "sheet, .html for a page or .osd for a test",
                        path);
    }
    return cli_read_view(asked->args, &asked->view, error) &&
           (path == NULL || asked->form->write != write_test ||
            can_be_included(asked->args, error));
}

static void warn(const cli_args *args, const osd_screen_list *list) {
    const osd_replay *replay = list->replay;
    if (list->cut_short) {
        osd_say(&args->log, OSD_WARNING,
                "%s: the list stops at %s s, as the limit is %d screens and %d showings; see the "
                "rest with --from, or give a longer --settle",
                replay->source.path, osd_screen_time(list, list->to_ps).text, OSD_MAX_SCREENS,
                OSD_MAX_SHOWINGS);
    }
    osd_error reason;
    if (list->count == 0 && osd_why_no_text_now(replay, &reason)) {
        osd_say(&args->log, OSD_WARNING, "no screen has text: %s", reason.text);
    }
}

static bool report(request *asked, const osd_screen_list *list, osd_error *error) {
    cli_clear_progress();
    warn(asked->args, list);
    if (asked->form != NULL &&
        !osd_output_finish(&asked->output, asked->form->write(asked, list, error), error)) {
        return false;
    }
    if (cli_flag(asked->args, "json")) {
        return cli_print_json(osd_screens_json(list), error);
    }
    osd_screens_print(list, stdout);
    return true;
}

static cli_status run(cli_args *args, osd_error *error) {
    request asked = {.args = args, .settle_ps = OSD_SETTLE_PS};
    const char *path = cli_value(args, "output");
    if (!read_options(&asked, path, error)) {
        osd_error_place(error, "osdemu", 0);
        return CLI_BAD_INPUT;
    }
    args->setup.answer = (osd_answer){cli_answer_screens, args};
    osd_replay *replay = osd_replay_open(args->operand[0], &args->setup, &args->log, error);
    osd_screen_finder *finder = replay != NULL ? osd_screen_finder_create(replay, error) : NULL;
    const osd_screen_list *list = NULL;
    if (finder != NULL && (path == NULL || osd_output_open(&asked.output, path, error))) {
        osd_screen_finder_settle(finder, asked.settle_ps);
        list = osd_screen_finder_run(finder, replay, error);
    }
    const bool ok = list != NULL && report(&asked, list, error);
    osd_output_abandon(&asked.output);
    osd_screen_finder_free(finder);
    osd_replay_close(replay);
    return cli_done(ok);
}

const cli_command cli_screens = {
    .name = "screens",
    .operands = "TRACE",
    .summary = "list the distinct screens, with their times and text",
    .description =
        "A screen counts once it has settled. A clock, a counter or blinking makes no new\n"
        "screen, and one that comes back is listed once, with all its times.",
    .examples = "osdemu screens docs/examples/deck.osd\n"
                "osdemu screens docs/examples/deck.osd --from 5s --json\n"
                "osdemu screens docs/examples/deck.osd -o screens.html",
    .options = CLI_OPTIONS(
        {"output", "FILE", "also write a .png sheet, an .html page or an .osd test", 'o'},
        {"view", "VIEW", "of their pictures; default tv", 0},
        {"settle", "TIME", "how long a screen must stand to count; default 100ms", 0},
        {"json", NULL, "print the list as JSON", 0}),
    .groups = CLI_OPTIONS_TRACE | OSD_OPTIONS_SPAN,
    .run = run,
};
