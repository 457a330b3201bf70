/* `screens` on ten minutes of a video recorder, against `text`. */
#include "tests/support/bench.h"
#include "tests/support/test.h"

#include <stdio.h>

enum {
    TICKS_A_SECOND = 25,
    TICKS_A_SCREEN = 20 * TICKS_A_SECOND,
    RUNS = 7
};

/* A dozen screens come round, each with a clock and a counter of frames. */
static void write_capture(const char *path, int minutes) {
    FILE *file = fopen(test_path("deck.osd"), "w");
    bench_require(file != NULL, "cannot write a script");
    fputs("chip lc74789\nsclk 250kHz\nset INT=1 HP=40 VP=7 BLK=2 DSPON=1\n", file);
    for (int tick = 0; tick < minutes * 60 * TICKS_A_SECOND; tick++) {
        const int second = tick / TICKS_A_SECOND;
        fprintf(file, "at %dms\n", (tick + 1) * 1000 / TICKS_A_SECOND);
        if (tick % TICKS_A_SCREEN == 0) {
            fprintf(file, "set RAMERS=1\nwait 1ms\nprint 4 4 \"MENU %c\"\n",
                    'A' + tick / TICKS_A_SCREEN % 12);
        }
        if (tick % TICKS_A_SECOND == 0) {
            fprintf(file, "print 0 16 \"12:%02d:%02d\"\n", second / 60 % 60, second % 60);
        }
        fprintf(file, "print 11 18 \"%06d\"\n", tick);
    }
    bench_require(fclose(file) == 0, "cannot write a script");
    bench_best((const char *[]){"osdemu", "convert", test_path("deck.osd"), "-o", path, NULL}, 1);
}

int main(void) {
    char path[4096];
    snprintf(path, sizeof path, "%s", test_path("deck.vcd"));
    write_capture(path, 10);
    const char *const screens[] = {"osdemu", "screens", path, "--chip", "lc74789", NULL};
    const bench_pair pair = bench_against(
        screens, (const char *[]){"osdemu", "text", path, "--chip", "lc74789", NULL}, RUNS, NULL);
    bench_report("screens: CPU against `text`, ten minutes", 1 / pair.gain, "x", BENCH_AT_MOST, 2);
    bench_report("screens: peak memory, ten minutes", pair.ours.peak_mib, "MiB", BENCH_NO_TARGET,
                 0);
    write_capture(path, 60);
    bench_report("screens: peak memory, an hour", bench_best(screens, 1).peak_mib, "MiB",
                 BENCH_AT_MOST, 32);
    return 0;
}
