/* Counts findings in constant memory. Times are sorted by how far they fall short, so that the
 * sample period can be applied when it is known. */
#ifndef OSD_EMU_TOOLS_CHECK_TALLY_H
#define OSD_EMU_TOOLS_CHECK_TALLY_H

#include "emu/tools/check/check.h"

typedef struct osd_tally osd_tally;

/* Free it with free(). NULL if memory ran out. */
osd_tally *osd_tally_create(void);

/* `one` is a group of one finding. */
void osd_tally_add(osd_tally *tally, const osd_finding_group *one);

const osd_finding_group *osd_tally_groups(osd_tally *tally, int64_t resolution_ps, size_t *count);

#endif
