/* Scripts: time must grow with their length, and memory must not. */
#include "tests/support/bench.h"
#include "tests/support/test.h"

#include <stdio.h>

enum {
    USUAL_LINES = 50000
};

static bench_pair play(long lines, int runs) {
    const char *path = test_path("long.osd");
    FILE *file = fopen(path, "w");
    bench_require(file != NULL, "cannot write a script");
    fputs("chip lc74789\nset INT=1 HP=37 VP=7 BLK=2 DSPON=1\n", file);
    for (long line = 0; line < lines; line += 2) {
        fprintf(file, "print %ld 0 \"COUNTER %016ld\"\nwait 1ms\n", line / 2 % OSD_ROWS, line);
    }
    bench_require(fclose(file) == 0, "cannot write a script");
    return bench_against_release((const char *[]){"osdemu", "text", path, NULL}, runs, NULL);
}

int main(void) {
    const bench_pair small = play(USUAL_LINES, 9);
    const bench_pair long_one = play(10L * USUAL_LINES, 5);
    const bench_usage usual = small.ours;
    const bench_usage large = long_one.ours;
    bench_report("script: `text` on 500,000 lines", 1000 * large.cpu_seconds, "ms", BENCH_NO_TARGET,
                 0);
    bench_report_gain(long_one.gain, 3);
    bench_report("script: CPU against a tenth of the lines", large.cpu_seconds / usual.cpu_seconds,
                 "x", BENCH_AT_MOST, 12);
    bench_report("script: peak memory for a tenth of the lines", usual.peak_mib, "MiB",
                 BENCH_NO_TARGET, 0);
    bench_report("script: peak memory", large.peak_mib, "MiB", BENCH_AT_MOST, 32);
    return 0;
}
