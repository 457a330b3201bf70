/* Runs the tests on several threads, or with none on the caller's, and hands their results on in
 * order. */
#include "emu/tools/regress/runner.h"

#include <stdlib.h>

enum {
    MAX_KEPT_PICTURE_BYTES = 64 << 20
};

typedef struct pool {
    osd_suite *suite;
    osd_lock *lock;
    size_t next;
    bool *done;
} pool;

typedef struct job {
    pool *shared;
    osd_thread *thread;
    osd_worker worker;
} job;

static void free_worker(osd_worker *worker) {
    osd_monitor_close(worker->monitor);
    osd_image_free(&worker->golden);
    osd_image_free(&worker->diff);
    osd_image_free(&worker->comparison.map);
}

static void work(void *user) {
    job *self = user;
    pool *shared = self->shared;
    osd_lock_take(shared->lock);
    while (shared->next < shared->suite->test_count) {
        const size_t index = shared->next++;
        osd_lock_release(shared->lock);
        osd_run_test(&self->worker, shared->suite->test[index]);
        osd_lock_take(shared->lock);
        shared->done[index] = true;
        osd_lock_wake(shared->lock);
    }
    osd_lock_release(shared->lock);
    free_worker(&self->worker);
}

static void limit_pictures(osd_suite *suite, osd_test *test, size_t *kept) {
    for (size_t i = 0; i < test->incident_count; i++) {
        for (unsigned role = 0; role < OSD_PICTURE_ROLES; role++) {
            *kept += test->incident[i].picture[role].size;
        }
        if (*kept > MAX_KEPT_PICTURE_BYTES) {
            osd_drop_pictures(&test->incident[i]);
            suite->pictures_dropped = true;
        }
    }
}

static void wait_for_test(pool *shared, size_t index) {
    osd_lock_take(shared->lock);
    while (!shared->done[index]) {
        osd_lock_wait(shared->lock);
    }
    osd_lock_release(shared->lock);
}

/* `own` runs each test here, if no thread has started. */
static bool deliver(pool *shared, osd_worker *own, osd_result_handler *on_result, void *user,
                    osd_error *error) {
    osd_suite *suite = shared->suite;
    size_t kept = 0;
    for (size_t i = 0; i < suite->test_count; i++) {
        if (own != NULL) {
            osd_run_test(own, suite->test[i]);
        } else {
            wait_for_test(shared, i);
        }
        if (!osd_go_on(NULL, error)) {
            return false;
        }
        suite->tally[suite->test[i]->outcome]++;
        limit_pictures(suite, suite->test[i], &kept);
        if (!on_result(user, suite->test[i], error)) {
            return false;
        }
    }
    return true;
}

static size_t count_jobs(const osd_suite *suite) {
    const size_t wanted = suite->options.jobs != 0 ? suite->options.jobs : osd_processor_count();
    const size_t count = wanted < suite->test_count ? wanted : suite->test_count;
    return count > 0 ? count : 1;
}

bool osd_suite_run(osd_suite *suite, osd_result_handler *on_result, void *user, osd_error *error) {
    pool shared = {.suite = suite,
                   .lock = osd_lock_create(),
                   .done = calloc(suite->test_count + 1, sizeof(bool))};
    const size_t count = count_jobs(suite);
    job *jobs = calloc(count, sizeof *jobs);
    size_t started = 0; /* fewer than asked for only makes the run slower */
    const bool ready = jobs != NULL && shared.done != NULL && shared.lock != NULL;
    for (; ready && started < count; started++) {
        jobs[started].shared = &shared;
        jobs[started].worker.suite = suite;
        jobs[started].thread = osd_thread_start(work, &jobs[started]);
        if (jobs[started].thread == NULL) {
            break;
        }
    }
    osd_worker *own = ready && started == 0 ? &jobs[0].worker : NULL;
    const bool ok = ready ? deliver(&shared, own, on_result, user, error) : osd_fail_memory(error);
    if (own != NULL) {
        free_worker(own);
    }
    for (size_t i = 0; i < started; i++) {
        osd_lock_take(shared.lock);
        shared.next = suite->test_count;
        osd_lock_release(shared.lock);
        osd_thread_join(jobs[i].thread);
    }
    osd_lock_free(shared.lock);
    free(jobs);
    free(shared.done);
    return ok && osd_find_stale(suite, error);
}
