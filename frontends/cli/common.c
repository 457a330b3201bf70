#include "frontends/cli/cli.h"

osd_replay *cli_open_at_moment(cli_args *args, osd_error *error) {
    osd_replay *replay = osd_replay_open(args->operand[0], &args->setup, &args->log, error);
    if (replay != NULL && !osd_replay_seek(replay, &args->moment, error)) {
        osd_replay_close(replay);
        return NULL;
    }
    cli_clear_progress();
    return replay;
}

bool cli_print_json(json_t *json, osd_error *error) {
    if (json == NULL) {
        return osd_fail_memory(error);
    }
    /* main() finds a failed write. */
    json_dumpf(json, stdout, JSON_INDENT(2) | JSON_REAL_PRECISION(15));
    putchar('\n');
    json_decref(json);
    return true;
}
