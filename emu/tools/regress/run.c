/* Plays one test's script and gathers what happens. */
#include "emu/base/array.h"
#include "emu/base/text.h"
#include "emu/tools/check/check.h"
#include "emu/tools/regress/runner.h"

#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

enum {
    MAX_TOLD_EXPECTS = 100,
    MAX_REMARKS = 50
};

typedef enum pass_kind {
    PASS_DRY_RUN, /* only finds out whether the script runs and its expects hold */
    PASS_COMPARE,
    PASS_UPDATE
} pass_kind;

typedef struct pass {
    osd_worker *worker;
    pass_kind kind;
    osd_strings snaps; /* so far */
    uint64_t failed_expects;
    osd_screen_finder *finder; /* NULL unless the script may need it */
} pass;

osd_incident *osd_add_incident(osd_test *test, osd_outcome outcome, const char *headline,
                               const char *details, osd_error *error) {
    test->outcome = outcome > test->outcome ? outcome : test->outcome;
    if (!OSD_RESERVE(test->incident, test->incident_capacity, test->incident_count + 1, error)) {
        return NULL;
    }
    osd_incident *incident = &test->incident[test->incident_count];
    *incident = (osd_incident){
        .outcome = outcome, .headline = osd_printable(headline), .details = osd_copy_text(details)};
    if (incident->headline == NULL || incident->details == NULL) {
        free(incident->headline);
        free(incident->details);
        osd_fail_memory(error);
        return NULL;
    }
    test->incident_count++;
    return incident;
}

static void keep_remark(void *user, osd_severity severity, const char *text) {
    osd_strings *remarks = &((osd_worker *)user)->test->remarks[severity];
    osd_error ignored;
    if (remarks->count < MAX_REMARKS) {
        osd_strings_add(remarks, text, &ignored);
    }
}

/* `why` is NULL if it held. */
static bool take_verdict(pass *run, const osd_mark *mark, const char *why, osd_error *error) {
    osd_test *test = run->worker->test;
    const bool is_snap = mark->snap != NULL;
    run->failed_expects += why != NULL;
    *(is_snap ? &test->snaps_run : &test->expects_run) += run->kind != PASS_DRY_RUN;
    if (why == NULL || run->kind == PASS_DRY_RUN || run->failed_expects > MAX_TOLD_EXPECTS) {
        return true;
    }
    osd_error headline;
    osd_fail_at(&headline, mark->file, mark->line, is_snap ? "snap %s has no screen" : "%s failed",
                is_snap ? mark->text : "expect");
    return osd_add_incident(test, OSD_FAILED, headline.text, why, error) != NULL;
}

static bool claim_name(pass *run, const osd_mark *mark, osd_error *error) {
    if (run->snaps.count == OSD_MAX_SNAPS) {
        return osd_fail_at(error, mark->file, mark->line,
                           "the limit is %d snaps in a test; split it", OSD_MAX_SNAPS);
    }
    for (size_t i = 0; i < run->snaps.count; i++) {
        const char *earlier = run->snaps.item[i];
        if (osd_same_text(earlier, mark->text)) {
            return osd_fail_at(
                error, mark->file, mark->line,
                "there is already a snap named '%s'%s; give each its own name, "
                "and keep snaps out of `repeat`",
                earlier,
                strcmp(earlier, mark->text) != 0 ? ", and some file systems ignore case" : "");
        }
    }
    return osd_strings_add(&run->snaps, mark->text, error);
}

static bool take_snap(pass *run, const osd_replay *replay, const osd_found_screen *screen,
                      const osd_mark *mark, osd_error *error) {
    if (run->kind == PASS_DRY_RUN ||
        osd_check_snap(run->worker, replay, screen, mark, run->kind == PASS_UPDATE, error)) {
        return true;
    }
    osd_error_place(error, mark->file, mark->line);
    return false;
}

static bool take_screen_test(pass *run, const osd_replay *replay, const osd_mark *mark,
                             osd_error *error) {
    if (run->finder == NULL) {
        return osd_fail_at(error, mark->file, mark->line,
                           "screens cannot be tested from a pipe; save these lines to a file");
    }
    if (mark->screens->kind == OSD_SCREENS_SETTLE) {
        osd_screen_finder_settle(run->finder, mark->screens->settle_ps);
        return true;
    }
    const osd_screen_list *list = osd_screen_finder_list(run->finder, error);
    if (list == NULL) {
        return false;
    }
    if (list->cut_short) {
        return osd_fail_at(error, mark->file, mark->line,
                           "the limit is %d screens and %d showings in a test; split it",
                           OSD_MAX_SCREENS, OSD_MAX_SHOWINGS);
    }
    osd_description *why = &run->worker->words;
    const osd_found_screen *screen = osd_judge_screens(list, mark->screens, why);
    return mark->snap != NULL && screen != NULL
               ? take_snap(run, replay, screen, mark, error)
               : take_verdict(run, mark, why->text[0] != '\0' ? why->text : NULL, error);
}

static bool on_mark(void *user, osd_replay *replay, const osd_mark *mark, osd_error *error) {
    pass *run = user;
    if (mark->snap != NULL && !claim_name(run, mark, error)) {
        return false;
    }
    switch (mark->kind) {
    case OSD_MARK_EXPECT:
        return take_verdict(run, mark, mark->text, error);
    case OSD_MARK_SNAP:
        return take_snap(run, replay, NULL, mark, error);
    case OSD_MARK_SCREENS:
        return take_screen_test(run, replay, mark, error);
    default:
        return true;
    }
}

static bool add_finding(osd_worker *worker, const osd_replay *replay,
                        const osd_finding_group *group, osd_error *error) {
    const osd_finding *first = &group->first;
    const char *name = osd_check_name((osd_check_id)first->id);
    const osd_axis *axis = &replay->trace->axis;
    osd_description *details = &worker->words;
    details->text[0] = '\0';
    if (group->count > 1) {
        osd_describe_line(details, "%" PRIu64 " times, the last at %s s", group->count,
                          osd_axis_format(axis, group->last_ps).text);
    }
    if (osd_finding_cure(first)[0] != '\0') {
        osd_describe_line(details, "%s", osd_finding_cure(first));
    }
    osd_describe_line(details, "to let it pass, give --ignore %s", name);
    osd_error headline;
    osd_fail_at(&headline, group->file != NULL ? group->file : worker->test->path,
                group->file != NULL ? group->line : 0, "%s at %s s: %s", name,
                osd_axis_format(axis, first->time_ps).text,
                osd_finding_describe(first, replay->setup.part).text);
    return osd_add_incident(worker->test, OSD_FAILED, headline.text, details->text, error) != NULL;
}

static bool play_checked(osd_worker *worker, osd_replay *replay, osd_error *error) {
    osd_checker *checker =
        osd_checker_create(replay, worker->suite->options.unchecked, NULL, NULL, error);
    bool ok = checker != NULL && osd_checker_run(checker, replay, error);
    const osd_check_report report =
        ok ? osd_check_report_of(checker, replay) : (osd_check_report){0};
    for (size_t i = 0; ok && i < report.faults; i++) {
        ok = add_finding(worker, replay, &report.group[i], error);
    }
    osd_checker_free(checker);
    return ok;
}

static bool watch_screens(pass *run, osd_replay *replay, osd_error *error) {
    const osd_test *test = run->worker->test;
    if (!test->names_screens && !test->unreadable) {
        return true;
    }
    run->finder = osd_screen_finder_create(replay, error);
    if (run->finder != NULL) {
        osd_replay_observe(replay, osd_screen_finder_observer(run->finder));
    }
    return run->finder != NULL;
}

static bool play(pass *run, osd_error *error) {
    osd_worker *worker = run->worker;
    const bool is_dry = run->kind == PASS_DRY_RUN;
    osd_replay *replay = osd_replay_open(worker->test->path, worker->suite->options.setup,
                                         !is_dry ? &worker->log : NULL, error);
    if (replay == NULL) {
        return false;
    }
    osd_replay_observe(replay,
                       (osd_observer){.on_mark = on_mark, .user = run, .takes_expects = true});
    const bool ok = watch_screens(run, replay, error) &&
                    (worker->suite->options.check && !is_dry ? play_checked(worker, replay, error)
                                                             : osd_replay_finish(replay, error));
    osd_screen_finder_free(run->finder);
    osd_replay_close(replay);
    osd_strings_free(&run->snaps);
    return ok;
}

/* A screen that the script itself calls wrong must not become a golden. */
static pass_kind choose_pass(osd_worker *worker) {
    if (!worker->suite->options.update || worker->test->snaps.count == 0) {
        return PASS_COMPARE;
    }
    pass dry_run = {.worker = worker, .kind = PASS_DRY_RUN};
    osd_error ignored;
    if (play(&dry_run, &ignored) && dry_run.failed_expects == 0) {
        return PASS_UPDATE;
    }
    osd_say(&worker->log, OSD_WARNING,
            "%s: no golden is updated until the script runs through and every `expect` holds",
            worker->test->name);
    return PASS_COMPARE;
}

static bool run_script(osd_worker *worker, osd_error *error) {
    osd_test *test = worker->test;

    if (test->clash != NULL) {
        return osd_fail_at(error, test->path, 0,
                           "its name differs from %s only by case, so on some file systems they "
                           "would share goldens; rename one",
                           test->clash);
    }
    if (osd_is_special(osd_info_of_path(test->path))) {
        return osd_fail_at(error, test->path, 0, "this is not a regular file; make it a script");
    }
    pass run = {.worker = worker, .kind = choose_pass(worker)};
    if (!play(&run, error)) {
        return false;
    }
    if (run.failed_expects > MAX_TOLD_EXPECTS) {
        osd_error more;
        osd_fail_at(&more, test->path, 0, "%" PRIu64 " more expects failed",
                    run.failed_expects - MAX_TOLD_EXPECTS);
        return osd_add_incident(test, OSD_FAILED, more.text, "", error) != NULL;
    }
    return test->expects_run + test->snaps_run > 0 ||
           osd_fail_at(error, test->path, 0,
                       "no `expect` or `snap` was reached; take them out of `repeat 0`");
}

void osd_run_test(osd_worker *worker, osd_test *test) {
    const int64_t start_us = osd_wall_us();
    worker->test = test;
    worker->log = (osd_log){keep_remark, worker};
    osd_error error;
    if (!run_script(worker, &error)) {
        osd_add_incident(test, OSD_BROKEN, error.text, "", &error);
    }
    /* A monitor speaks of a video source only once, and each test that uses it must hear that. */
    if (test->outcome == OSD_BROKEN ||
        test->remarks[OSD_NOTE].count + test->remarks[OSD_WARNING].count > 0) {
        osd_monitor_close(worker->monitor);
        worker->monitor = NULL;
    }
    test->seconds = (double)(osd_wall_us() - start_us) / 1e6;
}
