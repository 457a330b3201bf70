#include "frontends/cli/cli.h"

static cli_status run(cli_args *args, osd_error *error) {
    args->setup.answer = (osd_answer){cli_answer_text, args};
    osd_replay *replay = cli_open_at_moment(args, error);
    if (replay == NULL) {
        return CLI_BAD_INPUT;
    }
    for (unsigned row = 0; row < OSD_ROWS; row++) {
        puts(osd_text_of_row(&replay->chip, &replay->face.map, row).text);
    }
    osd_error reason;
    if (osd_why_no_text_now(replay, &reason)) {
        osd_say(&args->log, OSD_WARNING, "the picture has no text: %s", reason.text);
    }
    osd_replay_close(replay);
    return CLI_FINE;
}

const cli_command cli_text = {
    .name = "text",
    .operands = "TRACE",
    .summary = "print the screen as 12 lines of 24 characters",
    .description =
        "It prints what the cells hold, in UTF-8, and warns if the chip shows none of it.",
    .examples = "osdemu text docs/examples/lc74789-menu.osd",
    .groups = CLI_OPTIONS_TRACE | CLI_OPTIONS_MOMENT,
    .run = run,
};
