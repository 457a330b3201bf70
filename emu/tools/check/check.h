/* `check`: observes a replay, and reports what the datasheet forbids. */
#ifndef OSD_EMU_TOOLS_CHECK_CHECK_H
#define OSD_EMU_TOOLS_CHECK_CHECK_H

#include "emu/part/finding.h"
#include "emu/replay/replay.h"

#include <jansson.h>
#include <stdio.h>

/* "sclk-width", ... */
const char *osd_check_name(osd_check_id id);

/* "ps", "bits", "Hz", ... */
const char *osd_check_unit(osd_check_id id);

/* Its severity: a note is no fault. */
static inline bool osd_check_is_note(osd_check_id id) {
    return id >= OSD_CHECK_TEARING;
}

/* Adds the ids in a comma list to a mask of 1 << id. An unknown one fails with the nearest. */
bool osd_check_parse_ids(const char *list, uint32_t *ids, osd_error *error);

typedef struct osd_finding_text {
    char text[256];
} osd_finding_text;

/* What is wrong, with the measured value and the limit; and what to do about it, or "". */
osd_finding_text osd_finding_describe(const osd_finding *finding, const osd_part *part);
const char *osd_finding_cure(const osd_finding *finding);

/* Whether the finding is proven, in a trace whose `resolution_ps` is this. One from a script goes
 * by the period of its own stretch instead. */
bool osd_finding_proven(const osd_finding *finding, int64_t resolution_ps);

/* The two edges that a time was measured between, or those of a glitch. */
typedef struct osd_measured_span {
    int64_t from_ps, to_ps;
    osd_pin from_pin, to_pin;
} osd_measured_span;

/* False for a finding that measures no time. */
bool osd_finding_span(const osd_finding *finding, osd_measured_span *span);

typedef struct osd_finding_group {
    osd_finding first;
    osd_finding worst; /* of a time, the shortest; of a glitch, the widest; or the first */
    int64_t last_ps;
    uint64_t count;
    uint64_t in_slow_cycles; /* those with OSD_CLOCK_SLOW; `first` has it if most do */
    const char *file;        /* the script statement behind the first, or NULL */
    uint64_t line;
} osd_finding_group;

typedef struct osd_checker osd_checker;

/* Gets each occurrence, not quite in order of time. A sample period may be final only at the end of
 * the trace, so keep those for which osd_finding_proven() holds then. */
typedef void osd_finding_sink(void *user, const osd_finding *finding);

/* For a replay that has just been opened. `ignored` is a mask of ids, and `sink` may be NULL. */
osd_checker *osd_checker_create(const osd_replay *replay, uint32_t ignored, osd_finding_sink *sink,
                                void *user, osd_error *error);
void osd_checker_free(osd_checker *checker);

/* Add this to the replay. It never changes it. */
osd_observer osd_checker_observer(osd_checker *checker);

/* Call once at the trace's end, to judge the picture that it leaves. */
void osd_checker_finish(osd_checker *checker, const osd_replay *replay);

/* The proven findings so far: faults and then notes, each in order of time. They last until the
 * next call. */
const osd_finding_group *osd_checker_groups(osd_checker *checker, const osd_replay *replay,
                                            size_t *count);

/* Plays the rest of the trace with the checker observing, and finishes. */
bool osd_checker_run(osd_checker *checker, osd_replay *replay, osd_error *error);

/* A guess's id in docs/accuracy.md. */
const char *osd_guess_name(osd_guess guess);

/* What the stretches of a trace allowed to be timed. */
typedef struct osd_timing_basis {
    int64_t period_ps; /* the longest sample period */
    bool timed;        /* some edges were measured */
    bool made_up;      /* some had been made up */
} osd_timing_basis;

/* A checker's groups, for people or for programs. */
typedef struct osd_check_report {
    const osd_replay *replay;
    const osd_finding_group *group;
    size_t count;
    size_t faults; /* the groups before the notes */
    osd_timing_basis basis;
} osd_check_report;

/* It lasts as long as the checker and the replay. */
osd_check_report osd_check_report_of(osd_checker *checker, const osd_replay *replay);

void osd_check_report_print(const osd_check_report *report, FILE *file);

/* NULL if memory ran out. */
json_t *osd_check_report_json(const osd_check_report *report);

#endif
