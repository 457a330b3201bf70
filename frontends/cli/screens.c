#include "emu/tools/screens/screens.h"
#include "frontends/cli/cli.h"

static cli_status run(cli_args *args, osd_error *error) {
    osd_replay *replay = osd_replay_open(args->operand[0], &args->setup, &args->log, error);
    osd_screen_finder *finder = replay != NULL ? osd_screen_finder_create(replay, error) : NULL;
    const osd_screen_list *list =
        finder != NULL ? osd_screen_finder_run(finder, replay, error) : NULL;
    cli_clear_progress();
    bool ok = list != NULL;
    if (ok && cli_flag(args, "json")) {
        ok = cli_print_json(osd_screens_json(list), error);
    } else if (ok) {
        osd_screens_print(list, stdout);
    }
    osd_screen_finder_free(finder);
    osd_replay_close(replay);
    return cli_done(ok);
}

const cli_command cli_screens = {
    .name = "screens",
    .operands = "TRACE",
    .summary = "list the distinct screens, with their times and text",
    .examples = "osdemu screens docs/examples/lc74789-menu.osd",
    .options = CLI_OPTIONS({"json", NULL, "print the list as JSON", 0}),
    .groups = CLI_OPTIONS_TRACE | OSD_OPTIONS_SPAN,
    .run = run,
};
