#include "frontends/cli/cli.h"
#include "frontends/viewer/host.h"

#include <stdlib.h>
#include <string.h>

enum {
    MOST_SCALE = 8
};

static bool read_view(const cli_args *args, osd_view *view, osd_error *error) {
    return cli_read_view(args, view, error) &&
           (*view != OSD_VIEW_MASK ||
            osd_fail(error, "the window has no mask view; use tv, composite or dots"));
}

/* Opening a FIFO here would take its writer away from the window. */
static bool check_trace(const cli_args *args, const char *path, osd_error *error) {
    if (path == NULL && args->setup.part != NULL) {
        return osd_fail(error, "osdemu: the demo chooses its own chips; name a trace, or leave "
                               "--chip out");
    }
    return path == NULL || strcmp(path, "-") == 0 || osd_can_read(path) ||
           osd_fail_to_open(path, error);
}

static cli_status run(cli_args *args, osd_error *error) {
    viewer_options options = {.path = args->operands > 0 ? args->operand[0] : NULL,
                              .log = &args->log,
                              .moment = args->moment,
                              .inspector = cli_flag(args, "inspector"),
                              .paused = cli_flag(args, "paused"),
                              .beam = cli_flag(args, "beam"),
                              .loop = cli_flag(args, "loop"),
                              .full_screen = cli_flag(args, "full-screen")};
    int64_t scale = 0;
    if (!cli_integer(args, "scale", 1, MOST_SCALE, &scale, error) ||
        !read_view(args, &options.view, error) || !check_trace(args, options.path, error)) {
        return CLI_BAD_INPUT;
    }
    options.scale = (int)scale;
    if (options.beam && options.moment.kind == OSD_MOMENT_END) {
        return cli_done(osd_fail(error, "osdemu: --beam needs a moment; add --at TIME"));
    }
    viewer_given *given = osd_allocate((args->given_count + 1) * sizeof *given, error);
    for (size_t i = 0; given != NULL && i < args->given_count; i++) {
        if (osd_find_option(args->given[i].name) != NULL) {
            given[options.given_count++] =
                (viewer_given){args->given[i].name, args->given[i].value};
        }
    }
    options.given = given;
    const bool ok = given != NULL && viewer_run(&options, error);
    free(given);
    return cli_done(ok);
}

const cli_command cli_view = {
    .name = "view",
    .operands = "[TRACE]",
    .summary = "play a trace in a window, and step through it",
    .description = "Tab shows the inspector, and ? lists the keys. Saving the script reloads it.\n"
                   "A pipe is followed as it arrives. With no trace, a demo tours the five chips.",
    .examples = "osdemu view\n"
                "osdemu view docs/examples/lc74789-menu.osd --inspector",
    .options = CLI_OPTIONS(
        {"view", "VIEW", "tv (default), composite or dots", 0},
        {"inspector", NULL, "start with the inspector shown", 0},
        {"paused", NULL, "start paused, as --at, --field and --snap do", 0},
        {"beam", NULL, "at that moment, show the field as far as it is drawn", 0},
        {"loop", NULL, "start again at the end", 0}, {"full-screen", NULL, "fill the screen", 0},
        {"scale", "N", "the size of the interface, 1 to 8; default: to fit", 0}),
    .groups = CLI_OPTIONS_TRACE | CLI_OPTIONS_MOMENT,
    .moment_default = "Where to start, paused (default: play from the start)",
    .progress = CLI_PROGRESS_NEVER,
    .run = run,
};
