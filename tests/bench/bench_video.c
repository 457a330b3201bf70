/* The video side, in NTSC with 288 outlined characters. Each field's dots are really drawn. */
#include "emu/base/array.h"
#include "emu/video/kernels.h"
#include "tests/support/bench.h"

#include <math.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include <sys/wait.h>
#include <time.h>
#include <unistd.h>

enum {
    CLIP_FRAMES = 150,
    RUNS = 9,
    RENDERED_FIELDS = 10000,
    FIELD_BYTES = 910 * 525 /* 262.5 lines of 16-bit samples */
};

static FILE *create(char *path) {
    const int fd = mkstemp(path);
    FILE *file = fd < 0 ? NULL : fdopen(fd, "wb");
    bench_require(file != NULL, "cannot write to /tmp");
    return file;
}

static void write_script(char *path) {
    FILE *file = create(path);
    fputs("chip lc74789\nset HP=37 VP=7 BLK=outline PH=blue DSPON=1\n80 00 90", file);
    for (unsigned cell = 0; cell < OSD_ROWS * OSD_COLUMNS; cell++) {
        fprintf(file, " %02X", 0x21 + cell * 7 % 90);
    }
    bench_require(fputc('\n', file) != EOF && fclose(file) == 0, "cannot write the script");
}

static void write_clip(char *path) {
    FILE *file = create(path);
    fputs("YUV4MPEG2 W720 H480 F30000:1001 It C420mpeg2\n", file);
    for (unsigned frame = 0; frame < CLIP_FRAMES; frame++) {
        fputs("FRAME\n", file);
        for (unsigned i = 0; i < 720 * 480 * 3 / 2; i++) {
            fputc((int)(64 + (i * 7 + frame) % 128), file);
        }
    }
    bench_require(fclose(file) == 0, "cannot write the clip");
}

/* Fields go to a Y4M stream. Over the clip, its picture never stands still. */
static void race_view(const char *what, const char *script, const char *view, const char *video,
                      const char *standard, double least) {
    char fields[16];
    snprintf(fields, sizeof fields, "%d", 2 * CLIP_FRAMES);
    const bench_pair pair = bench_against_release(
        (const char *[]){"osdemu", "render", script, "--view", view, "--video", video, "--standard",
                         standard, "--fields", fields, "--format", "y4m", "-o", "-", NULL},
        RUNS, NULL);
    bench_report(what, 2 * CLIP_FRAMES / pair.ours.cpu_seconds, "fields/s", BENCH_NO_TARGET, 0);
    bench_report_gain(pair.gain, least);
}

static double render_rate(const char *script, int fields, double *peak_mib) {
    char count[16];
    snprintf(count, sizeof count, "%d", fields);
    const bench_usage usage =
        bench_best((const char *[]){"osdemu", "render", script, "--fields", count, "--format",
                                    "raw", "-o", "-", NULL},
                   1);
    *peak_mib = usage.peak_mib;
    return fields / usage.cpu_seconds;
}

/* How many fields a process has written, as Linux counts its bytes, and its CPU time. */
static void sample_process(pid_t process, double *fields, double *cpu_seconds) {
    char text[256] = "";
    osd_append(text, sizeof text, "/proc/%ld/io", (long)process);
    FILE *file = fopen(text, "r");
    *fields = 0;
    while (file != NULL && fgets(text, sizeof text, file) != NULL) {
        *fields = strncmp(text, "wchar:", 6) == 0 ? strtod(text + 6, NULL) / FIELD_BYTES : *fields;
    }
    if (file != NULL) {
        fclose(file);
    }
    clockid_t clock;
    struct timespec used = {0};
    if (clock_getcpuclockid(process, &clock) == 0) {
        clock_gettime(clock, &used);
    }
    *cpu_seconds = (double)used.tv_sec + (double)used.tv_nsec / 1e9;
}

/* hacktv never stops, so it is sampled twice, once it has got going. 0 if that cannot be done. */
static double hacktv_rate(void) {
    const pid_t child = fork();
    if (child == 0) {
        freopen("/dev/null", "w", stderr);
        execlp("hacktv", "hacktv", "-m", "ntsc", "-s", "14318182", "-t", "int16", "-o",
               "file:/dev/null", "test:colourbars", (char *)NULL);
        _exit(127);
    }
    bench_require(child > 0, "cannot start hacktv");
    double fields[2];
    double cpu_seconds[2];
    for (unsigned i = 0; i < 2; i++) {
        sleep(2 - i);
        sample_process(child, &fields[i], &cpu_seconds[i]);
    }
    kill(child, SIGKILL);
    waitpid(child, NULL, 0);
    return fields[0] < 1 ? 0 : (fields[1] - fields[0]) / (cpu_seconds[1] - cpu_seconds[0]);
}

static void report(const char *what, double rate) {
    bench_report(what, rate, "fields/s", BENCH_NO_TARGET, 0);
}

int main(void) {
    char script[] = "/tmp/osdemu-bench-XXXXXX";
    char clip[] = "/tmp/osdemu-bench-XXXXXX";
    write_script(script);
    write_clip(clip);
    printf("vector code: %s\n", osd_choose_kernels()->name);

    double peak_mib;
    double peer = 0;
    double raw = 0;
    double gains[RUNS];
    for (int run = 0; run < RUNS; run++) {
        const double theirs = hacktv_rate();
        const double ours = render_rate(script, RENDERED_FIELDS, &peak_mib);
        peer = fmax(peer, theirs);
        raw = fmax(raw, ours);
        gains[run] = theirs > 0 ? ours / theirs : 0;
    }
    report("composite output over the card", raw);
    bench_report("  its peak memory", peak_mib, "MiB", BENCH_NO_TARGET, 0);
    if (peer > 0) {
        report("  hacktv at the same sample rate", peer);
        bench_report("  ours as a multiple of hacktv's", bench_median(gains, RUNS), "x",
                     BENCH_AT_LEAST, 5);
    } else {
        puts("  hacktv is not installed, or cannot be measured here");
    }
    report("  five times as many fields", render_rate(script, 5 * RENDERED_FIELDS, &peak_mib));
    bench_report("  their peak memory", peak_mib, "MiB", BENCH_NO_TARGET, 0);
    race_view("tv view over the card", script, "tv", "card", "ntsc", BENCH_LEVEL);
    race_view("tv view over a moving 720x480 clip", script, "tv", clip, "ntsc", BENCH_LEVEL);
    race_view("composite view over the card", script, "composite", "card", "ntsc", BENCH_LEVEL);
    race_view("composite view over the clip", script, "composite", clip, "ntsc", BENCH_LEVEL);
    race_view("composite view in PAL", script, "composite", "card", "pal", BENCH_LEVEL);
    race_view("composite view in SECAM", script, "composite", "card", "secam", BENCH_LEVEL);

    setenv("OSDEMU_SIMD", "off", 1);
    race_view("without AVX2: tv view over the card", script, "tv", "card", "ntsc", 2);
    race_view("without AVX2: composite view over the card", script, "composite", "card", "ntsc", 2);
    unlink(script);
    unlink(clip);
    return 0;
}
