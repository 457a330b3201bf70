/* The list of parts. A new one needs its descriptor, and its name in these two places. */
#include "core/part.h"

extern const osd_part osd_lc7475, osd_lc74760, osd_lc74763, osd_lc74780, osd_lc74789;

const osd_part *const osd_parts[] = {&osd_lc7475, &osd_lc74760, &osd_lc74763, &osd_lc74780,
                                     &osd_lc74789};

const unsigned osd_part_count = sizeof osd_parts / sizeof osd_parts[0];

const osd_part *const osd_byte_part = &osd_lc74789;
