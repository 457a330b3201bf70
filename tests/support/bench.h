/* What the benchmarks share. They report; they never fail on a slow machine. */
#ifndef OSD_TESTS_SUPPORT_BENCH_H
#define OSD_TESTS_SUPPORT_BENCH_H

#include "emu/base/error.h"

/* This process's CPU time. */
double bench_cpu_seconds(void);

/* Calls of `work` per CPU second, at its quickest. */
double bench_rate(void (*work)(void *user), void *user);

/* How many times as long `work` takes as `other`. A shared machine changes its speed from second to
 * second, so the two take turns, and this is the median of the turns' ratios. */
double bench_ratio(void (*work)(void *user), void (*other)(void *user), void *user);

/* It sorts the values. */
double bench_median(double *values, size_t count);

typedef struct bench_usage {
    double cpu_seconds; /* user and system */
    double wall_seconds;
    double peak_mib;
} bench_usage;

/* Runs a program from PATH with its output discarded. False if it is missing or fails. The
 * osdemu just built is first on PATH. */
bool bench_command(const char *const argv[], bench_usage *usage);

/* The quickest of several runs of a program that must not fail. */
bench_usage bench_best(const char *const argv[], int runs);

/* A file in the build of 1.0.0, which `./dev bench` makes where git has that release; or NULL. The
 * result lasts until the next call. */
const char *bench_release_file(const char *name);

typedef struct bench_pair {
    bench_usage ours, other; /* the quickest run of each */
    double gain; /* the median of the other's CPU time over ours; 0 if there is no other */
} bench_pair;

/* Two programs take turns. `prepare` may be NULL, and is called before each run. */
bench_pair bench_against(const char *const ours[], const char *const other[], int runs,
                         void (*prepare)(void));

/* The same for our osdemu and 1.0.0's, with `argv[0]` as "osdemu". */
bench_pair bench_against_release(const char *const argv[], int runs, void (*prepare)(void));

typedef enum bench_goal {
    BENCH_NO_TARGET,
    BENCH_AT_LEAST,
    BENCH_AT_MOST
} bench_goal;

/* Prints one row of the results. */
void bench_report(const char *what, double value, const char *unit, bench_goal goal, double target);

#define BENCH_LEVEL 0.8 /* the gain that counts as no slower, since runs differ */

/* Prints how many times as fast as 1.0.0 we are. */
void bench_report_gain(double gain, double least);

/* Ends the benchmark with a message, if `ok` is false. */
void bench_require(bool ok, const char *message);

#endif
