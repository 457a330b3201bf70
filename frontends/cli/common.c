#include "emu/tools/check/check.h"
#include "emu/tools/screens/screens.h"
#include "frontends/cli/cli.h"

#include <string.h>

bool cli_read_view(const cli_args *args, osd_view *view, osd_error *error) {
    const char *name = cli_value(args, "view");
    return name == NULL || osd_lookup_view(name, view, error);
}

bool cli_read_screen(const cli_args *args, size_t *number, osd_error *error) {
    int64_t given = 0;
    if (!cli_integer(args, "screen", 1, OSD_MAX_SCREENS, &given, error)) {
        return false;
    }
    *number = given != 0 ? (size_t)given : *number;
    return given == 0 || args->moment.kind == OSD_MOMENT_END ||
           osd_fail(
               error,
               "the moment is named twice; give only one of --screen, --at, --field and --snap");
}

bool cli_read_check_ids(const cli_args *args, uint32_t *ids, osd_error *error) {
    size_t position = 0;
    for (const char *text; (text = cli_next_value(args, "ignore", &position)) != NULL;) {
        if (!osd_check_parse_ids(text, ids, error)) {
            return osd_fail(error, "--ignore: %s", error->text);
        }
    }
    return true;
}

bool cli_split(const char *text, const char *separator, osd_label *parts, size_t count) {
    for (size_t i = 0; i < count; i++) {
        const size_t length = strcspn(text, separator);
        snprintf(parts[i].text, sizeof parts[i].text, "%.*s", (int)length, text);
        if (text[length] == '\0') {
            return i + 1 == count;
        }
        text += length + 1;
    }
    return false;
}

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
