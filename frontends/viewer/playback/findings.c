#include "frontends/viewer/playback/findings.h"

static bool same_group(const osd_finding *a, const osd_finding *b) {
    return a->id == b->id && a->variant == b->variant;
}

/* Keeps the finding unless a repeat of it lies close before it. */
static void keep(viewer_findings *findings, osd_finding finding) {
    for (size_t i = findings->count; i > 0 && findings->spacing_ps > 0; i--) {
        osd_finding *earlier = &findings->item[i - 1];
        if (finding.time_ps - earlier->time_ps >= findings->spacing_ps) {
            break;
        }
        if (same_group(earlier, &finding)) {
            *earlier = osd_finding_proven(earlier, findings->resolution_ps) ? *earlier : finding;
            return;
        }
    }
    findings->item[findings->count++] = finding;
}

static void thin(viewer_findings *findings) {
    while (findings->count > VIEWER_KEPT_FINDINGS / 2 &&
           findings->spacing_ps < OSD_MAX_TIME_PS / 2) {
        const size_t count = findings->count;
        findings->spacing_ps = findings->spacing_ps > 0 ? 2 * findings->spacing_ps : OSD_US;
        findings->count = 0;
        for (size_t i = 0; i < count; i++) {
            keep(findings, findings->item[i]);
        }
    }
}

void viewer_findings_add(viewer_findings *findings, const osd_finding *finding) {
    if (findings->count == VIEWER_KEPT_FINDINGS) {
        thin(findings);
    }
    if (findings->count < VIEWER_KEPT_FINDINGS) {
        keep(findings, *finding);
    }
}

const osd_finding *viewer_findings_next(const viewer_findings *findings, const osd_finding *like,
                                        int64_t time_ps, bool backwards) {
    const osd_finding *nearest = NULL;
    int64_t nearest_ps = INT64_MAX;
    for (size_t i = 0; i < findings->count; i++) {
        const osd_finding *finding = &findings->item[i];
        const int64_t away_ps = backwards ? time_ps - finding->time_ps : finding->time_ps - time_ps;
        if (away_ps > 0 && away_ps < nearest_ps && (like == NULL || same_group(like, finding)) &&
            osd_finding_proven(finding, findings->resolution_ps)) {
            nearest = finding;
            nearest_ps = away_ps;
        }
    }
    return nearest;
}
