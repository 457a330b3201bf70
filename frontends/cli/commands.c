/* The list of commands. */
#include "frontends/cli/cli.h"

/* clang-format off */
#define COMMANDS(X) \
    X(cli_view) \
    X(cli_render) \
    X(cli_text) \
    X(cli_screens) \
    X(cli_state) \
    X(cli_decode) \
    X(cli_channels) \
    X(cli_check) \
    X(cli_convert) \
    X(cli_test) \
    X(cli_diff) \
    X(cli_compare) \
    X(cli_probe_write) \
    X(cli_probe_read) \
    X(cli_font_convert) \
    X(cli_font_sheet) \
    X(cli_font_learn) \
    X(cli_charmap_learn) \
    X(cli_charmap_show) \
    X(cli_chips)
/* clang-format on */

#define DECLARE(command) extern const cli_command command;
#define LIST(command) &(command),

COMMANDS(DECLARE)

const cli_command *const cli_commands[] = {COMMANDS(LIST) NULL};
