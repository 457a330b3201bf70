/* The list of parts. A new one needs its descriptor, and its name in these two places. A chip's
 * state holds its part's index, so new ones go at the end. */
#include "core/part.h"

extern const osd_part osd_lc7475, osd_lc74760, osd_lc74763, osd_lc74780, osd_lc74789, osd_lc74761,
    osd_lc74788, osd_lc74776;

const osd_part *const osd_parts[] = {&osd_lc7475,  &osd_lc74760, &osd_lc74763, &osd_lc74780,
                                     &osd_lc74789, &osd_lc74761, &osd_lc74788, &osd_lc74776};

const unsigned osd_part_count = 5;
const unsigned osd_all_part_count = sizeof osd_parts / sizeof osd_parts[0];

const osd_part *const osd_byte_part = &osd_lc74789;
