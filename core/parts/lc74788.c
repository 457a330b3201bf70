/* LC74788, provisional: only the cover and part of the command table of its datasheet were seen. */
#define PROVISIONAL
#include "core/parts/lc74789.h"

static const osd_command commands[] = {LC74789_COMMANDS};

static const osd_provisional provisional = {
    .nearest = "LC74789",
    .seen =
        "128 glyphs and two spaces, six standards and three line backgrounds. COMMAND0 to 6 have "
        "the LC74789's fields in the same order, and COMMAND7 to 10 exist. Its twin, the "
        "LC74786, has codes 00-7F, the space FE and the transparent FF.",
    .assumed = "Its twin's codes, the bits of COMMAND7 to 10, the pins, levels and serial timing.",
};

const osd_part osd_lc74788 = {
    .name = "LC74788",
    .number = 74788,
    .summary = "provisional: the LC74789 with 128 glyphs",
    .provisional = &provisional,
    LC74789_TRAITS,
    .commands = commands,
    .command_count = COUNT(commands),
    .glyph_mask = 0x7F,
};
