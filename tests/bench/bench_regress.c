/* How long `osdemu test` takes over one-frame tests in the default view. */
#include "emu/base/system.h"
#include "tests/support/bench.h"
#include "tests/support/test.h"

#include <stdio.h>

enum {
    TESTS = 200,
    RUNS = 7
};

/* Every screen is full and different. Half lie over video, and half are PAL. */
static void write_script(unsigned number, uint64_t *seed) {
    char name[32];
    snprintf(name, sizeof name, "screen-%04u.osd", number);
    FILE *script = fopen(test_path(name), "w");
    bench_require(script != NULL, "cannot write a script");
    fprintf(script, "chip lc74789\nset INT=%u NP=%s PH=%u HP=37 VP=7 BLK=outline DSPON=1\n",
            number % 2, number / 2 % 2 != 0 ? "PAL" : "NTSC", number / 4 % 8);
    for (unsigned row = 0; row < OSD_ROWS; row++) {
        fprintf(script, "print %u 0 \"", row);
        for (unsigned column = 0; column < OSD_COLUMNS; column++) {
            fputc('A' + (int)test_random(seed, 26), script);
        }
        fputs("\"\n", script);
    }
    fputs("expect DSPON=1\nsnap screen\n", script);
    bench_require(fclose(script) == 0, "cannot write a script");
}

static double golden_bytes[2]; /* of the last two runs, the newest first */

static void remove_goldens(void) {
    golden_bytes[1] = golden_bytes[0];
    golden_bytes[0] = 0;
    for (unsigned i = 0; i < TESTS; i++) {
        char name[32];
        snprintf(name, sizeof name, "screen-%04u.screen.png", i);
        golden_bytes[0] += (double)osd_info_of_path(test_path(name)).size;
        remove(test_path(name));
    }
}

static void report(const char *what, bench_pair pair, double least) {
    bench_report(what, 1000 * pair.ours.cpu_seconds / TESTS, "ms", BENCH_NO_TARGET, 0);
    bench_report_gain(pair.gain, least);
}

int main(void) {
    uint64_t seed = 1;
    for (unsigned i = 0; i < TESTS; i++) {
        write_script(i, &seed);
    }
    char folder[OSD_PATH_MAX];
    snprintf(folder, sizeof folder, "%s", test_path(""));
    const char *update[] = {"osdemu", "test", folder, "-j1", "--update", NULL};
    report("writing a golden", bench_against_release(update, RUNS, remove_goldens), 2);
    const bench_pair passing =
        bench_against_release((const char *[]){"osdemu", "test", folder, "-j1", NULL}, RUNS, NULL);
    report("a passing test", passing, 3);
    bench_report("  peak memory", passing.ours.peak_mib, "MiB", BENCH_NO_TARGET, 0);
    remove_goldens();
    bench_report("a golden's size", golden_bytes[0] / TESTS / 1000, "kB", BENCH_NO_TARGET, 0);
    if (passing.gain > 0) {
        bench_report("  as a multiple of 1.0.0's", golden_bytes[0] / golden_bytes[1], "x",
                     BENCH_AT_MOST, 1.2);
    }
    return 0;
}
