/* Counts findings in constant memory. Times are sorted by how far they fall short, so that the
 * sample period can be applied when it is known. */
#include "emu/tools/check/checker.h"

#include <stdlib.h>
#include <string.h>

/* A shortfall is kept to 1 ps below 1 ns, to 1 ns below 10 us, and to 100 ns from there on. */
#define FINE_PS OSD_NS
#define MEDIUM_PS (10 * OSD_US)
#define COARSE_STEP_PS (100 * OSD_NS)

enum {
    FIRST_MEDIUM = FINE_PS,
    FIRST_COARSE = FIRST_MEDIUM + MEDIUM_PS / OSD_NS,
    BINS = FIRST_COARSE + OSD_ERASE_PS / COARSE_STEP_PS + 1,
    TIMED_KINDS = OSD_CHECK_ERASE_BUSY + 2, /* sclk-width has two variants */
    VARIANTS = OSD_GUESSES,
    MOST_GROUPS = OSD_CHECK_IDS * VARIANTS
};

_Static_assert((int)VARIANTS > (int)OSD_MAX_COMMANDS, "each command has its own reserved bits");

/* The times of one kind that fall short. */
typedef struct judged_times {
    osd_finding_group proven, unproven;
} judged_times;

/* Most of it is never touched, and so takes no memory. */
struct osd_tally {
    osd_finding_group plain[OSD_CHECK_IDS][VARIANTS];
    osd_finding_group sorted[MOST_GROUPS];
    judged_times ended[TIMED_KINDS]; /* in earlier stretches */
    size_t bins_used[TIMED_KINDS];
    osd_finding_group timed[TIMED_KINDS][BINS];
};

static bool is_timed(const osd_finding *finding) {
    return finding->id <= OSD_CHECK_ERASE_BUSY;
}

/* Also rounds `*short_ps` down to the least in its bin. */
static size_t bin_of(int64_t *short_ps) {
    const int64_t step_ps = *short_ps < FINE_PS     ? 1
                            : *short_ps < MEDIUM_PS ? OSD_NS
                                                    : COARSE_STEP_PS;
    const int64_t first = step_ps == 1 ? 0 : step_ps == OSD_NS ? FIRST_MEDIUM : FIRST_COARSE;
    *short_ps -= *short_ps % step_ps;
    return (size_t)(first + *short_ps / step_ps);
}

bool osd_finding_proven(const osd_finding *finding, int64_t resolution_ps) {
    if (!is_timed(finding)) {
        return true;
    }
    resolution_ps = finding->period_ps == OSD_TRACE_PERIOD ? resolution_ps : finding->period_ps;
    int64_t short_ps = finding->limit - finding->measured;
    bin_of(&short_ps);
    /* Files round their times, and a period such as 83.333 ns is itself rounded. */
    const int64_t rounding_ps = resolution_ps / 64 < OSD_NS ? resolution_ps / 64 : OSD_NS;
    return short_ps > resolution_ps + rounding_ps;
}

osd_tally *osd_tally_create(void) {
    return calloc(1, sizeof(osd_tally));
}

static void merge(osd_finding_group *into, const osd_finding_group *from) {
    if (into->count == 0) {
        *into = *from;
        return;
    }
    if (from->first.time_ps < into->first.time_ps) {
        into->first = from->first;
        into->file = from->file;
        into->line = from->line;
    }
    if (is_timed(&from->worst)
            ? from->worst.measured < into->worst.measured
            : from->worst.id == OSD_CHECK_GLITCH && from->worst.measured > into->worst.measured) {
        into->worst = from->worst;
    }
    into->last_ps = from->last_ps > into->last_ps ? from->last_ps : into->last_ps;
    into->count += from->count;
    into->in_slow_cycles += from->in_slow_cycles;
    if (into->first.id == OSD_CHECK_SCLK_WIDTH) {
        into->first.detail =
            (uint16_t)((into->first.detail & ~OSD_CLOCK_SLOW) |
                       (2 * into->in_slow_cycles > into->count ? OSD_CLOCK_SLOW : 0));
    }
}

void osd_tally_add(osd_tally *tally, const osd_finding_group *one) {
    const osd_finding *finding = &one->first;
    if (!is_timed(finding)) {
        merge(&tally->plain[finding->id][finding->variant], one);
        return;
    }
    const size_t kind = finding->variant != 0 ? TIMED_KINDS - 1 : finding->id;
    int64_t short_ps = finding->limit - finding->measured;
    const size_t bin = bin_of(&short_ps);
    tally->bins_used[kind] = bin >= tally->bins_used[kind] ? bin + 1 : tally->bins_used[kind];
    merge(&tally->timed[kind][bin], one);
}

static int compare_groups(const void *a_group, const void *b_group) {
    const osd_finding *a = &((const osd_finding_group *)a_group)->first;
    const osd_finding *b = &((const osd_finding_group *)b_group)->first;
    const int by_severity =
        osd_check_is_note((osd_check_id)a->id) - osd_check_is_note((osd_check_id)b->id);
    const int by_time = (a->time_ps > b->time_ps) - (a->time_ps < b->time_ps);
    return by_severity != 0 ? by_severity
           : by_time != 0   ? by_time
                            : (a->id - b->id) * VARIANTS + a->variant - b->variant;
}

/* All the times of a kind so far. */
static judged_times judge_times(const osd_tally *tally, size_t kind, osd_stretch stretch) {
    judged_times times = tally->ended[kind];
    for (size_t bin = 0; bin < tally->bins_used[kind]; bin++) {
        if (tally->timed[kind][bin].count > 0) {
            osd_finding_group group = tally->timed[kind][bin];
            group.first.period_ps = osd_clamp_ps(stretch.period_ps);
            group.first.detail |= stretch.inferred ? OSD_PERIOD_INFERRED : 0;
            merge(osd_finding_proven(&group.first, 0) ? &times.proven : &times.unproven, &group);
        }
    }
    return times;
}

void osd_tally_end_stretch(osd_tally *tally, osd_stretch stretch) {
    for (size_t kind = 0; kind < TIMED_KINDS; kind++) {
        tally->ended[kind] = judge_times(tally, kind, stretch);
        memset(tally->timed[kind], 0, tally->bins_used[kind] * sizeof tally->timed[kind][0]);
        tally->bins_used[kind] = 0;
    }
}

const osd_finding_group *osd_tally_groups(osd_tally *tally, osd_stretch stretch, uint32_t ignored,
                                          size_t *count) {
    *count = 0;
    for (size_t kind = 0; kind < TIMED_KINDS; kind++) {
        judged_times times = judge_times(tally, kind, stretch);
        if (times.proven.count > 0) {
            tally->sorted[(*count)++] = times.proven;
        } else if (times.unproven.count > 0 && (ignored >> OSD_CHECK_UNPROVEN & 1) == 0) {
            times.unproven.first.variant = osd_unproven_variant(&times.unproven.first);
            times.unproven.first.id = OSD_CHECK_UNPROVEN;
            tally->sorted[(*count)++] = times.unproven;
        }
    }
    for (size_t i = 0; i < MOST_GROUPS; i++) {
        const osd_finding_group *group = &tally->plain[i / VARIANTS][i % VARIANTS];
        if (group->count > 0) {
            tally->sorted[(*count)++] = *group;
        }
    }
    qsort(tally->sorted, *count, sizeof tally->sorted[0], compare_groups);
    return tally->sorted;
}
