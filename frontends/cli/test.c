#include "emu/tools/regress/report.h"
#include "frontends/cli/cli.h"

#include <stdlib.h>
#include <string.h>

enum {
    MAX_JOBS = 256,
    MAX_SHARDS = 1000000
};

typedef struct reports {
    const cli_args *args;
    bool plain, tap, json;
    size_t printed;
    const char *junit_path, *html_path; /* NULL if not asked for */
    osd_output junit, html;
    osd_output standard_output;
} reports;

static bool parse_shard(const char *text, osd_suite_options *options, osd_error *error) {
    osd_label part[2];
    int64_t shard;
    int64_t shards;
    if (!cli_split(text, "/", part, 2) ||
        !osd_parse_integer(part[1].text, 1, MAX_SHARDS, &shards, error) ||
        !osd_parse_integer(part[0].text, 1, shards, &shard, error)) {
        return osd_fail(
            error, "--shard: '%.40s' is no shard; write K/N with K from 1 to N, like 2/4", text);
    }
    options->shard = (unsigned)shard;
    options->shards = (unsigned)shards;
    return true;
}

static bool read_unchecked(const cli_args *args, osd_suite_options *options, osd_error *error) {
    return options->check || !cli_flag(args, "ignore")
               ? cli_read_check_ids(args, &options->unchecked, error)
               : osd_fail(error, "--ignore leaves out findings of --check; give that too");
}

static bool read_options(const cli_args *args, const char **filters, osd_suite_options *options,
                         osd_error *error) {
    *options = (osd_suite_options){.setup = &args->setup,
                                   .filters = filters,
                                   .update = cli_flag(args, "update"),
                                   .prune = cli_flag(args, "prune"),
                                   .check = cli_flag(args, "check")};
    size_t position = 0;
    while ((filters[options->filter_count] = cli_next_value(args, "filter", &position)) != NULL) {
        options->filter_count++;
    }

    const char *shard = cli_value(args, "shard");
    int64_t jobs = 0;
    const bool ok = cli_integer(args, "jobs", 1, MAX_JOBS, &jobs, error) &&
                    read_unchecked(args, options, error) &&
                    cli_read_view(args, &options->view, error) &&
                    (shard == NULL || parse_shard(shard, options, error));
    options->jobs = (unsigned)jobs;
    return ok || osd_fail(error, "osdemu: %s", error->text);
}

static bool open_report(osd_output *output, const char *path, osd_error *error) {
    if (path != NULL && (osd_has_extension(path, ".osd") || osd_has_extension(path, ".png"))) {
        return osd_fail_at(error, path, 0,
                           "a report by this name could replace a script or a golden; name it "
                           "like report.xml or report.html");
    }
    const bool ok = path == NULL || osd_output_open(output, path, error);
    if (output->temporary[0] != '\0') {
        osd_output_abandon(output); /* so that a run that is killed leaves nothing behind */
    }
    return ok;
}

/* The files are tried before the run, so that a bad path is found at once. */
static bool open_reports(reports *out, osd_error *error) {
    const char *junit = out->junit_path;
    const char *html = out->html_path;
    const int printers = out->tap + out->json + (junit != NULL && strcmp(junit, "-") == 0) +
                         (html != NULL && strcmp(html, "-") == 0);
    out->plain = printers == 0;
    if (printers > 1 || (junit != NULL && html != NULL && strcmp(junit, html) == 0)) {
        return osd_fail(error, "osdemu: two reports would go to one place; give each its own file, "
                               "and only one of --tap and --json");
    }
    return open_report(&out->junit, junit, error) && open_report(&out->html, html, error) &&
           osd_output_open(&out->standard_output, "-", error);
}

/* A passing test's notes, such as the channels that were chosen, would only be noise. */
static bool print_result(void *user, const osd_test *test, osd_error *error) {
    reports *out = user;
    if (out->tap) {
        osd_tap_test(stdout, test, ++out->printed);
    } else if (out->plain && (test->outcome != OSD_PASSED || !cli_flag(out->args, "quiet"))) {
        osd_report_test(stdout, test);
    }
    fflush(stdout);
    for (unsigned severity = test->outcome == OSD_PASSED ? OSD_WARNING : OSD_NOTE;
         severity <= OSD_WARNING; severity++) {
        for (size_t i = 0; i < test->remarks[severity].count; i++) {
            osd_say(&out->args->log, (osd_severity)severity, "%s", test->remarks[severity].item[i]);
        }
    }
    return osd_output_check(&out->standard_output, error);
}

static bool write_report(osd_output *output, const char *path,
                         void (*write)(FILE *, const osd_suite *), const osd_suite *suite,
                         osd_error *error) {
    if (path == NULL) {
        return true;
    }
    if (output->file == NULL && !osd_output_open(output, path, error)) {
        return false;
    }
    write(output->file, suite);
    return osd_output_commit(output, error);
}

static bool run_and_report(reports *out, osd_suite *suite, osd_error *error) {
    /* From here on, goldens that were read may be rewritten. */
    osd_files_guard(false);
    if (out->tap) {
        osd_tap_start(stdout, suite);
    }
    if (!osd_suite_run(suite, print_result, out, error)) {
        return false;
    }
    if (out->tap || out->plain) {
        osd_report_end(stdout, suite, out->tap ? "# " : "");
    }
    return (!out->json || cli_print_json(osd_suite_json(suite), error)) &&
           write_report(&out->junit, out->junit_path, osd_write_junit, suite, error) &&
           write_report(&out->html, out->html_path, osd_write_html, suite, error);
}

static cli_status verdict(const osd_suite *suite, osd_error *error) {
    for (size_t i = 0; i < suite->test_count; i++) {
        if (suite->test[i]->outcome == OSD_BROKEN) {
            return cli_done(osd_fail(error, "%s", osd_main_headline(suite->test[i])));
        }
    }
    return suite->tally[OSD_FAILED] > 0 ? CLI_FINDINGS : CLI_FINE;
}

static cli_status run(cli_args *args, osd_error *error) {
    reports out = {.args = args,
                   .tap = cli_flag(args, "tap"),
                   .json = cli_flag(args, "json"),
                   .junit_path = cli_value(args, "junit"),
                   .html_path = cli_value(args, cli_flag(args, "html") ? "html" : "report")};
    osd_suite suite = {0};
    osd_suite_options options;
    const char **filters = osd_allocate((args->given_count + 1) * sizeof *filters, error);
    bool ok = filters != NULL && read_options(args, filters, &options, error);
    options.keep_pictures = out.html_path != NULL;
    ok = ok &&
         osd_suite_open(&suite, args->operand, (size_t)args->operands, &options, &args->log,
                        error) &&
         open_reports(&out, error) && run_and_report(&out, &suite, error);
    const cli_status status = ok ? verdict(&suite, error) : CLI_BAD_INPUT;
    osd_output_abandon(&out.junit);
    osd_output_abandon(&out.html);
    osd_suite_close(&suite);
    free(filters);
    return status;
}

const cli_command cli_test = {
    .name = "test",
    .operands = "PATH...",
    .summary = "run scripts' expects, and compare their snaps with golden PNGs",
    .description = "A PATH is a script, or a folder to search. `snap NAME` in SCRIPT.osd is held\n"
                   "against SCRIPT.NAME.png; a failure leaves SCRIPT.NAME.actual.png and\n"
                   "SCRIPT.NAME.diff.png beside it.",
    .examples = "osdemu test docs/examples\n"
                "osdemu test docs/examples --filter menu --update\n"
                "osdemu test docs/examples --junit results.xml --html report.html",
    .options = CLI_OPTIONS(
        {"update", NULL, "write the goldens that are missing or differ", 'u'},
        {"prune", NULL, "delete stale goldens", 0},
        {"check", NULL, "also fail on a finding of `osdemu check`", 0},
        {"ignore", "ID", "with --check: leave out an id, or a comma list; may repeat", 0},
        {"view", "VIEW", "for snaps that name none; default tv", 0},
        {"filter", "PATTERN", "only scripts whose path holds this; may repeat", 0},
        {"shard", "K/N", "only part K of N, counting from 1", 0},
        {"jobs", "N", "tests at a time; default: one a processor", 'j'},
        {"html", "FILE", "write a page with expected, actual and diff", 0},
        {"report", "FILE", "the same as --html", 0}, {"junit", "FILE", "write JUnit XML", 0},
        {"tap", NULL, "print TAP", 0}, {"json", NULL, "print JSON", 0}),
    .groups = CLI_OPTIONS_TRACE,
    .progress = CLI_PROGRESS_NEVER,
    .run = run,
};
