/* LC74763: the LC74760 with two space codes, mute, half internal sync and output ports. */
#include "core/parts/lc74763.h"

const osd_part osd_lc74763 = {
    .name = "LC74763",
    .number = 74763,
    .summary = "the LC74760 with mute, half internal sync, outlined reverse and output ports",
    LC74763_TRAITS,
};
