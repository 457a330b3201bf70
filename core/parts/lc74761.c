/* LC74761, provisional: only the cover and the command table of its datasheet were seen. */
#define PROVISIONAL
#include "core/parts/lc74763.h"

static const osd_provisional provisional = {
    .nearest = "LC74763",
    .seen =
        "The whole command table, with every field where the LC74763 has it. An erase writes FF.",
    .assumed = "What each field does, the number of glyphs, the pins, levels and serial timing.",
};

const osd_part osd_lc74761 = {
    .name = "LC74761",
    .number = 74761,
    .summary = "provisional: the LC74763's commands",
    .provisional = &provisional,
    LC74763_TRAITS,
};
