#define _DEFAULT_SOURCE /* wait4 */
#include "tests/support/bench.h"

#include <fcntl.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <time.h>
#include <unistd.h>

enum {
    TURNS = 41,
    MOST_ARGUMENTS = 24
};

static double seconds(clockid_t clock) {
    struct timespec now;
    clock_gettime(clock, &now);
    return (double)now.tv_sec + (double)now.tv_nsec / 1e9;
}

double bench_cpu_seconds(void) {
    return seconds(CLOCK_PROCESS_CPUTIME_ID);
}

static double time_calls(void (*work)(void *user), void *user, long calls) {
    const double start = bench_cpu_seconds();
    for (long i = 0; i < calls; i++) {
        work(user);
    }
    return bench_cpu_seconds() - start;
}

static int by_value(const void *a, const void *b) {
    return (*(const double *)a > *(const double *)b) - (*(const double *)a < *(const double *)b);
}

double bench_median(double *values, size_t count) {
    qsort(values, count, sizeof *values, by_value);
    return values[count / 2];
}

static long calls_in_a_turn(void (*work)(void *user), void *user) {
    long calls = 1;
    while (time_calls(work, user, calls) < 0.01) {
        calls *= 2;
    }
    return calls;
}

double bench_rate(void (*work)(void *user), void *user) {
    const long calls = calls_in_a_turn(work, user);
    double rate = 0;
    for (int turn = 0; turn < TURNS; turn++) {
        rate = fmax(rate, (double)calls / time_calls(work, user, calls));
    }
    return rate;
}

double bench_ratio(void (*work)(void *user), void (*other)(void *user), void *user) {
    const long calls = calls_in_a_turn(work, user);
    const long other_calls = calls_in_a_turn(other, user);
    double ratios[TURNS];
    for (int turn = 0; turn < TURNS; turn++) {
        ratios[turn] = time_calls(work, user, calls) / (double)calls;
        ratios[turn] /= time_calls(other, user, other_calls) / (double)other_calls;
    }
    return bench_median(ratios, TURNS);
}

bool bench_command(const char *const argv[], bench_usage *usage) {
    const double start = seconds(CLOCK_MONOTONIC);
    const pid_t child = fork();
    if (child == 0) {
        const int null = open("/dev/null", O_RDWR);
        dup2(null, STDOUT_FILENO);
        dup2(null, STDERR_FILENO);
        execvp(argv[0], (char *const *)argv);
        _exit(127);
    }
    int status;
    struct rusage used;
    if (child < 0 || wait4(child, &status, 0, &used) != child) {
        return false;
    }
    usage->wall_seconds = seconds(CLOCK_MONOTONIC) - start;
    usage->cpu_seconds = (double)(used.ru_utime.tv_sec + used.ru_stime.tv_sec) +
                         (double)(used.ru_utime.tv_usec + used.ru_stime.tv_usec) / 1e6;
    usage->peak_mib = (double)used.ru_maxrss / 1024;
    return WIFEXITED(status) && WEXITSTATUS(status) == 0;
}

/* Returns this run's CPU time. */
static double keep_best(const char *const argv[], bench_usage *best) {
    bench_usage usage;
    if (!bench_command(argv, &usage)) {
        fprintf(stderr, "benchmark failed: %s %s\n", argv[0], argv[1]);
        exit(1);
    }
    *best = best->wall_seconds == 0 || usage.cpu_seconds < best->cpu_seconds ? usage : *best;
    return usage.cpu_seconds;
}

bench_usage bench_best(const char *const argv[], int runs) {
    bench_usage best = {0};
    for (int run = 0; run < runs; run++) {
        keep_best(argv, &best);
    }
    return best;
}

const char *bench_release_file(const char *name) {
    static char path[4096];
    const char *folder = getenv("OSD_RELEASE_BUILD");
    snprintf(path, sizeof path, "%s/%s", folder != NULL ? folder : "", name);
    return folder != NULL && access(path, X_OK) == 0 ? path : NULL;
}

bench_pair bench_against(const char *const ours[], const char *const other[], int runs,
                         void (*prepare)(void)) {
    bench_pair pair = {0};
    double gains[TURNS] = {0};
    bench_require(runs > 0 && runs <= TURNS, "too many runs");
    for (int run = 0; run < runs; run++) {
        if (other != NULL && prepare != NULL) {
            prepare();
        }
        gains[run] = other != NULL ? keep_best(other, &pair.other) : 0;
        if (prepare != NULL) {
            prepare();
        }
        gains[run] /= keep_best(ours, &pair.ours);
    }
    pair.gain = bench_median(gains, (size_t)runs);
    return pair;
}

bench_pair bench_against_release(const char *const argv[], int runs, void (*prepare)(void)) {
    const char *other[MOST_ARGUMENTS + 1] = {bench_release_file("osdemu")};
    for (size_t i = 1; i < MOST_ARGUMENTS && argv[i] != NULL; i++) {
        other[i] = argv[i];
    }
    return bench_against(argv, other[0] != NULL ? other : NULL, runs, prepare);
}

void bench_report_gain(double gain, double least) {
    if (gain > 0) {
        bench_report("  speed as a multiple of 1.0.0's", gain, "x", BENCH_AT_LEAST, least);
    } else {
        puts("  there is no build of 1.0.0 to compare with");
    }
}

void bench_report(const char *what, double value, const char *unit, bench_goal goal,
                  double target) {
    printf("%-60s %10.*f %-9s", what, value >= 100 ? 0 : 2, value, unit);
    if (goal != BENCH_NO_TARGET) {
        const bool met = goal == BENCH_AT_LEAST ? value >= target : value <= target;
        printf(" target %s %g: %s", goal == BENCH_AT_LEAST ? ">=" : "<=", target,
               met ? "met" : "MISSED");
    }
    printf("\n");
    fflush(stdout);
}

void bench_require(bool ok, const char *message) {
    if (!ok) {
        fprintf(stderr, "benchmark failed: %s\n", message);
        exit(1);
    }
}
