/* What the files of the test runner share. */
#ifndef OSD_EMU_TOOLS_REGRESS_RUNNER_H
#define OSD_EMU_TOOLS_REGRESS_RUNNER_H

#include "emu/tools/regress/describe.h"
#include "emu/tools/regress/suite.h"
#include "emu/tools/screens/screens.h"

enum {
    OSD_MAX_SNAPS = 10000 /* in one test */
};

/* One thread's working memory. */
typedef struct osd_worker {
    const osd_suite *suite;
    osd_test *test;
    osd_log log; /* into the test's remarks */
    osd_monitor *monitor;
    osd_chip chip; /* a copy that has drawn `field` */
    osd_field field;
    osd_image golden, diff;
    osd_legend expected, actual;
    osd_comparison comparison;
    osd_description words;
} osd_worker;

/* walk.c: fills in the scripts' paths and the pictures, both in order. */
bool osd_suite_walk(osd_suite *suite, char *const *paths, size_t path_count, const osd_log *log,
                    osd_error *error);

/* A number that depends on a name alone, the same on every machine. */
uint64_t osd_shard_hash(const char *name);

/* The path as one line of clean UTF-8, or NULL. The caller frees it. */
char *osd_printable(const char *path);

/* scan.c: a script's own faults only make it `unreadable`. */
bool osd_scan_script(osd_suite *suite, osd_test *script, osd_error *error);

/* suite.c */
/* Adds the file to the set, if it exists. */
bool osd_note_file(osd_file_set *set, const char *path, osd_error *error);
bool osd_suite_selects(const osd_suite *suite, const char *path, uint64_t shard_hash);
void osd_drop_pictures(osd_incident *incident);

/* stale.c */
bool osd_has_own_golden(const osd_test *script);
bool osd_find_stale(osd_suite *suite, osd_error *error);

/* run.c */
void osd_run_test(osd_worker *worker, osd_test *test);

/* Makes the test's outcome at least as bad. NULL if memory ran out. */
osd_incident *osd_add_incident(osd_test *test, osd_outcome outcome, const char *headline,
                               const char *details, osd_error *error);

/* screens.c: leaves `why` empty if the test holds. Returns the screen that it names, or NULL. */
const osd_found_screen *osd_judge_screens(const osd_screen_list *list, const osd_screen_test *test,
                                          osd_description *why);

/* golden.c: the snap is of `screen`, or with NULL of the replay's chip. Fails only if the test
 * cannot go on. */
bool osd_check_snap(osd_worker *worker, const osd_replay *replay, const osd_found_screen *screen,
                    const osd_mark *mark, bool update, osd_error *error);

/* SCRIPT.NAME.png, or with the role's word before ".png". `path` has room for OSD_PATH_MAX. */
bool osd_snap_path(const char *script, const char *snap, osd_picture_role role, char *path,
                   osd_error *error);

/* Deletes the actual and diff pictures of an earlier failure. */
void osd_remove_leftovers(const char *script, const char *snap);

#endif
