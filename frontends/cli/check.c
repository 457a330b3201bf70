#include "emu/tools/check/check.h"
#include "frontends/cli/cli.h"

static cli_status check(const cli_args *args, osd_checker *checker, osd_replay *replay,
                        osd_error *error) {
    if (!osd_checker_run(checker, replay, error)) {
        return CLI_BAD_INPUT;
    }
    cli_clear_progress();
    if (replay->history.words == 0) {
        osd_say(&args->log, OSD_WARNING, "%s: the chip takes no word in this trace%s",
                replay->source.path,
                replay->source.is_capture ? "; check the channels with `osdemu channels`" : "");
    }
    const osd_check_report report = osd_check_report_of(checker, replay);
    if (!cli_flag(args, "json")) {
        osd_check_report_print(&report, stdout);
    } else if (!cli_print_json(osd_check_report_json(&report), error)) {
        return CLI_BAD_INPUT;
    }
    return report.faults > 0 ? CLI_FINDINGS : CLI_FINE;
}

static cli_status run(cli_args *args, osd_error *error) {
    uint32_t ignored = 0;
    if (!cli_read_check_ids(args, &ignored, error)) {
        osd_error_place(error, "osdemu", 0);
        return CLI_BAD_INPUT;
    }
    args->setup.answer = (osd_answer){cli_answer_findings, &ignored};
    osd_replay *replay = osd_replay_open(args->operand[0], &args->setup, &args->log, error);
    osd_checker *checker =
        replay != NULL ? osd_checker_create(replay, ignored, NULL, NULL, error) : NULL;
    const cli_status status = checker != NULL ? check(args, checker, replay, error) : CLI_BAD_INPUT;
    osd_checker_free(checker);
    osd_replay_close(replay);
    return status;
}

const cli_command cli_check = {
    .name = "check",
    .operands = "TRACE",
    .summary = "find timing and protocol faults",
    .description =
        "It exits 1 if there are findings. Notes leave the status 0.\n"
        "Timing: sclk-width cs-high cs-setup cs-hold sin-setup sin-hold word-time\n"
        "  write-time\n"
        "Protocol: partial-word bad-address bad-code reserved-bits test-mode erase-busy\n"
        "  erase-display-on write-after-reset unwritten-cell off-screen crystal-mismatch\n"
        "Signal: glitch\n"
        "Notes: tearing guess unproven",
    .examples = "osdemu check docs/examples/menu.sr --chip lc74789\n"
                "osdemu check docs/examples/lc74760-volume.osd --json --ignore guess,tearing",
    .options =
        CLI_OPTIONS({"json", NULL, "print the findings as JSON", 0},
                    {"ignore", "ID", "leave out an id, or a comma list; may be repeated", 0}),
    .groups = CLI_OPTIONS_TRACE | OSD_OPTIONS_SPAN,
    .run = run,
};
