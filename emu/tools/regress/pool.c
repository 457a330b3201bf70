/* Runs the tests on several threads, and hands their results on in order. */
#include "emu/tools/regress/runner.h"

#include <pthread.h>
#include <stdlib.h>
#include <unistd.h>

enum {
    STACK_BYTES = 2 << 20, /* some systems' default is too small for the readers */
    MAX_KEPT_PICTURE_BYTES = 64 << 20
};

typedef struct pool {
    osd_suite *suite;
    pthread_mutex_t lock;
    pthread_cond_t finished;
    size_t next;
    bool *done;
} pool;

typedef struct job {
    pool *shared;
    pthread_t thread;
    osd_worker worker;
} job;

static void *work(void *user) {
    job *self = user;
    pool *shared = self->shared;
    pthread_mutex_lock(&shared->lock);
    while (shared->next < shared->suite->test_count) {
        const size_t index = shared->next++;
        pthread_mutex_unlock(&shared->lock);
        osd_run_test(&self->worker, shared->suite->test[index]);
        pthread_mutex_lock(&shared->lock);
        shared->done[index] = true;
        pthread_cond_signal(&shared->finished);
    }
    pthread_mutex_unlock(&shared->lock);
    osd_monitor_close(self->worker.monitor);
    osd_image_free(&self->worker.golden);
    osd_image_free(&self->worker.diff);
    osd_comparison_free(&self->worker.comparison);
    return NULL;
}

/* Returns how many started; fewer than asked for only makes the run slower. */
static size_t start_jobs(pool *shared, job *jobs, size_t count) {
    pthread_attr_t attributes;
    pthread_attr_init(&attributes);
    pthread_attr_setstacksize(&attributes, STACK_BYTES);
    size_t started = 0;
    for (; started < count; started++) {
        jobs[started].shared = shared;
        jobs[started].worker.suite = shared->suite;
        if (pthread_create(&jobs[started].thread, &attributes, work, &jobs[started]) != 0) {
            break;
        }
    }
    pthread_attr_destroy(&attributes);
    return started;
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

static bool deliver(pool *shared, osd_result_handler *on_result, void *user, osd_error *error) {
    osd_suite *suite = shared->suite;
    size_t kept = 0;
    for (size_t i = 0; i < suite->test_count; i++) {
        pthread_mutex_lock(&shared->lock);
        while (!shared->done[i]) {
            pthread_cond_wait(&shared->finished, &shared->lock);
        }
        pthread_mutex_unlock(&shared->lock);
        if (osd_interrupted()) {
            return osd_fail(error, "interrupted; run the command again");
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
    const long wanted =
        suite->options.jobs != 0 ? (long)suite->options.jobs : sysconf(_SC_NPROCESSORS_ONLN);
    const size_t count = (size_t)wanted < suite->test_count ? (size_t)wanted : suite->test_count;
    return wanted > 0 && count > 0 ? count : 1;
}

bool osd_suite_run(osd_suite *suite, osd_result_handler *on_result, void *user, osd_error *error) {
    pool shared = {.suite = suite,
                   .lock = PTHREAD_MUTEX_INITIALIZER,
                   .finished = PTHREAD_COND_INITIALIZER,
                   .done = calloc(suite->test_count + 1, sizeof(bool))};
    const size_t count = count_jobs(suite);
    job *jobs = calloc(count, sizeof *jobs);
    const size_t started =
        jobs != NULL && shared.done != NULL ? start_jobs(&shared, jobs, count) : 0;
    const bool ok = started > 0 ? deliver(&shared, on_result, user, error) : osd_fail_memory(error);
    pthread_mutex_lock(&shared.lock);
    shared.next = suite->test_count;
    pthread_mutex_unlock(&shared.lock);
    for (size_t i = 0; i < started; i++) {
        pthread_join(jobs[i].thread, NULL);
    }
    free(jobs);
    free(shared.done);
    return ok && osd_find_stale(suite, error);
}
