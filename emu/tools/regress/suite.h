/* The scripts under some paths, which of them are tests, and how each of those came out. */
#ifndef OSD_EMU_TOOLS_REGRESS_SUITE_H
#define OSD_EMU_TOOLS_REGRESS_SUITE_H

#include "emu/trace/setup.h"
#include "emu/video/monitor.h"

/* From best to worst. */
typedef enum osd_outcome {
    OSD_PASSED,
    OSD_UPDATED, /* a golden was written */
    OSD_FAILED,
    OSD_BROKEN, /* the script, or a file that it needs, is at fault */
    OSD_OUTCOMES
} osd_outcome;

typedef enum osd_picture_role {
    OSD_PICTURE_EXPECTED,
    OSD_PICTURE_ACTUAL,
    OSD_PICTURE_DIFF,
    OSD_PICTURE_ROLES
} osd_picture_role;

typedef struct osd_png_bytes {
    char *data; /* NULL if there is no such picture */
    size_t size;
} osd_png_bytes;

/* A check that did not simply pass. */
typedef struct osd_incident {
    osd_outcome outcome;
    char *headline; /* one line: "file:line: what happened" */
    char *details;  /* lines; may be empty */
    osd_png_bytes picture[OSD_PICTURE_ROLES];
} osd_incident;

typedef struct osd_test {
    char *path;
    char *name;          /* the path as one line of clean UTF-8 */
    uint64_t shard_hash; /* of its path under the named folder */

    /* From reading the script and its includes, without running them */
    osd_strings snaps;
    bool has_checks;
    bool names_screens;
    bool unreadable; /* so `snaps` may be incomplete */
    bool includes_itself;
    const char *clash; /* an earlier script whose goldens' names would differ only by case */
    bool is_test;
    bool selected; /* by the filters and the shard */

    /* From running it */
    osd_outcome outcome;
    uint64_t expects_run, snaps_run;
    osd_incident *incident;
    size_t incident_count, incident_capacity;
    osd_strings remarks[OSD_WARNING + 1]; /* by severity */
    double seconds;
} osd_test;

typedef struct osd_suite_options {
    const osd_setup *setup;
    osd_view view; /* of a snap that names none */
    const char *const *filters;
    size_t filter_count;
    unsigned shard, shards; /* from 1; both 0 for all */
    unsigned jobs;          /* 0 for one a processor */
    bool update;
    bool prune;
    bool check;         /* a finding of `check` fails the test */
    uint32_t unchecked; /* the ids to leave out, as a mask */
    bool keep_pictures; /* in the incidents */
} osd_suite_options;

typedef struct osd_suite {
    osd_suite_options options;
    osd_test *script; /* every one that was found, in the order of their paths */
    size_t script_count, script_capacity;
    osd_test **test; /* those to run */
    size_t test_count;
    osd_strings pictures;  /* the PNGs in the folders, and beside the named scripts */
    osd_file_set searched; /* folders */
    osd_file_set included; /* scripts */
    osd_file_set inputs;   /* PNGs that serve as video or font */
    osd_strings stale;     /* goldens that no snap uses, as clean text */
    osd_strings pruned;    /* those that were deleted instead */
    size_t tally[OSD_OUTCOMES];
    bool pictures_dropped; /* there were too many to keep */
} osd_suite;

/* Finds and selects the tests. It is an error if there are none, or the filters match none; a shard
 * may be empty. What `options` points to must outlive the suite. Close it even if this fails. */
bool osd_suite_open(osd_suite *suite, char *const *paths, size_t path_count,
                    const osd_suite_options *options, const osd_log *log, osd_error *error);

/* Runs the tests, then looks for stale goldens. `on_result` gets each test in order, on the calling
 * thread, and stops the run by failing. A test's own faults are in its result, and are no error. */
typedef bool osd_result_handler(void *user, const osd_test *test, osd_error *error);
bool osd_suite_run(osd_suite *suite, osd_result_handler *on_result, void *user, osd_error *error);

void osd_suite_close(osd_suite *suite);

#endif
