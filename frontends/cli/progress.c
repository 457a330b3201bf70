/* The line on a terminal that shows how far long work has come. */
#include "frontends/cli/cli.h"

#include <string.h>

enum {
    STEP_US = 250000
};

static int64_t due_us;
static bool shown;

void cli_clear_progress(void) {
    if (shown) {
        fputs("\033[K", stderr);
        shown = false;
    }
}

/* The cursor goes back to the line's start, so that the line can be written over. */
void cli_show_progress(const char *format, ...) {
    if (osd_wall_us() < due_us) {
        return;
    }
    va_list arguments;
    va_start(arguments, format);
    vfprintf(stderr, format, arguments);
    va_end(arguments);
    fputs("\033[K\r", stderr);
    shown = true;
    due_us = osd_wall_us() + STEP_US;
}

static void tell(void *user, double fraction, const char *time_s) {
    (void)user;
    osd_label share = {""};
    if (fraction >= 0) {
        snprintf(share.text, sizeof share.text, " (%.0f%%)", 100 * fraction);
    }
    cli_show_progress("at %.*s s of the trace%s", (int)strcspn(time_s, ".") + 2, time_s,
                      share.text);
}

void cli_start_progress(cli_args *args) {
    const cli_progress kind = args->command->progress;
    if (osd_is_terminal(OSD_STDERR) && !cli_flag(args, "quiet") && kind != CLI_PROGRESS_NEVER &&
        !(kind == CLI_PROGRESS_UNLESS_PRINTING && osd_is_terminal(OSD_STDOUT))) {
        args->setup.progress.tell = tell;
        due_us = osd_wall_us() + STEP_US;
    }
}
