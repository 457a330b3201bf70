/* What `check` has found in a recording, in a fixed amount of memory. */
#ifndef OSD_FRONTENDS_VIEWER_PLAYBACK_FINDINGS_H
#define OSD_FRONTENDS_VIEWER_PLAYBACK_FINDINGS_H

#include "emu/tools/check/check.h"

enum {
    VIEWER_KEPT_FINDINGS = 8192,
    VIEWER_KEPT_GROUPS = 128
};

/* Starts zeroed. Once it is full, the repeats of a group are thinned evenly over time. */
typedef struct viewer_findings {
    osd_finding_group group[VIEWER_KEPT_GROUPS];
    size_t groups;
    osd_finding item[VIEWER_KEPT_FINDINGS]; /* in no order, and not all proven */
    size_t count;
    int64_t spacing_ps;
    int64_t resolution_ps;
} viewer_findings;

void viewer_findings_add(viewer_findings *findings, const osd_finding *finding);

/* The nearest proven finding after `time_ps`, or before it; NULL if there is none. It is of the
 * same group as `like`, unless that is NULL. */
const osd_finding *viewer_findings_next(const viewer_findings *findings, const osd_finding *like,
                                        int64_t time_ps, bool backwards);

#endif
