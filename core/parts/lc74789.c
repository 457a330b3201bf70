/* LC74789: 256 codes, six standards and three line backgrounds. */
#include "core/parts/lc74789.h"

static const osd_command commands[] = {LC74789_COMMANDS};

const osd_part osd_lc74789 = {
    .name = "LC74789",
    .number = 74789,
    .summary = "256 codes; six standards; three line backgrounds; sync detection",
    LC74789_TRAITS,
    .commands = commands,
    .command_count = COUNT(commands),
    .glyph_mask = 0xFF,
    .states_transparency = true,
};
