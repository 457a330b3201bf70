#include "emu/tools/listing/listing.h"
#include "frontends/cli/cli.h"

static cli_status run(cli_args *args, osd_error *error) {
    const osd_output output = {.file = stdout, .name = "<stdout>"};
    const bool json = cli_flag(args, "json");
    if (cli_flag(args, "bytes")) {
        return cli_done(
            json ? osd_fail(error, "osdemu: --bytes has no JSON form; give one of the two options")
                 : osd_print_bytes(args->operand[0], &args->setup, &args->log, &output, error));
    }
    args->setup.answer = (osd_answer){cli_answer_listing, args};
    osd_replay *replay = osd_replay_open(args->operand[0], &args->setup, &args->log, error);
    const bool ok = replay != NULL && osd_print_listing(replay, json, &output, error);
    osd_replay_close(replay);
    return cli_done(ok);
}

const cli_command cli_decode = {
    .name = "decode",
    .operands = "TRACE",
    .summary = "list the commands, with their times and fields",
    .description = "Times are on the capture's own axis, and `>` marks the start of a transfer.\n"
                   "--bytes needs no --chip, and reads any LSB-first SPI bus.",
    .examples = "osdemu decode docs/examples/lc74789-menu.osd\n"
                "osdemu decode --bytes docs/examples/lc74789-menu.osd",
    .options = CLI_OPTIONS({"bytes", NULL, "only the words, in hex, one transfer a line", 0},
                           {"json", NULL, "print the listing as JSON", 0}),
    .groups = CLI_OPTIONS_TRACE | OSD_OPTIONS_SPAN,
    .progress = CLI_PROGRESS_UNLESS_PRINTING,
    .run = run,
};
