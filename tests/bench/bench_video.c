/* The video side, in NTSC with 288 outlined characters. Each field's dots are really drawn. */
#include "emu/base/array.h"
#include "emu/trace/setup.h"
#include "emu/video/monitor.h"
#include "tests/support/bench.h"

#include <signal.h>
#include <stdlib.h>
#include <string.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

enum {
    CLIP_FRAMES = 60,
    RENDERED_FIELDS = 10000,
    FIELD_BYTES = 910 * 525 /* 262.5 lines of 16-bit samples */
};

typedef struct board {
    osd_chip chip;
    osd_chip start;
    osd_font font;
    osd_field field;
    osd_monitor *monitor;
    osd_view view;
} board;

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

/* Time starts again before the clip ends, so that its picture never stands still. */
static void show_field(void *user) {
    board *b = user;
    osd_error error;
    osd_run_field(&b->chip, &(osd_screen){.font = &b->font, .field = &b->field});
    bench_require(osd_monitor_show(b->monitor, &b->field, b->view, &error), error.text);
    if (b->field.number == 2 * CLIP_FRAMES - 1) {
        b->chip = b->start;
    }
}

static double view_rate(const char *source, osd_standard standard, osd_view view) {
    static board b;
    static osd_video_choice video;
    osd_error error;
    osd_font_init(&b.font, osd_builtin_font(), OSD_FONT_BYTES);
    osd_init(&b.chip, "lc74789", NULL);
    uint8_t bytes[9 + OSD_ROWS * OSD_COLUMNS] = {0xA0, 7, 0xB0, 37, 0xC0, 0x21, 0x80, 0, 0x90};
    for (unsigned i = 9; i < sizeof bytes; i++) {
        bytes[i] = (uint8_t)(0x21 + i * 7 % 90);
    }
    osd_send(&b.chip, NULL, bytes, sizeof bytes);
    osd_set_signal(&b.chip, NULL, 0, standard);
    b.start = b.chip;
    b.view = view;
    b.monitor = osd_monitor_open(NULL, &error);
    snprintf(video.source, sizeof video.source, "%s", source);
    bench_require(b.monitor != NULL &&
                      osd_monitor_connect(b.monitor, &b.chip, video.source, &error),
                  error.text);
    const double rate = bench_rate(show_field, &b);
    osd_monitor_close(b.monitor);
    return rate;
}

static double render_rate(const char *script, const char *format, int fields, double *peak_mib) {
    char count[16];
    snprintf(count, sizeof count, "%d", fields);
    bench_usage usage;
    bench_require(bench_command((const char *[]){"osdemu", "render", script, "--fields", count,
                                                 "--format", format, "-o", "-", NULL},
                                &usage),
                  "osdemu render failed");
    *peak_mib = usage.peak_mib;
    return fields / usage.cpu_seconds;
}

static double children_cpu_seconds(void) {
    struct rusage used;
    getrusage(RUSAGE_CHILDREN, &used);
    return (double)(used.ru_utime.tv_sec + used.ru_stime.tv_sec) +
           (double)(used.ru_utime.tv_usec + used.ru_stime.tv_usec) / 1e6;
}

/* hacktv never stops, so Linux is asked how much it has written. 0 if that cannot be done. */
static double hacktv_rate(void) {
    const double before = children_cpu_seconds();
    const pid_t child = fork();
    if (child == 0) {
        freopen("/dev/null", "w", stderr);
        execlp("hacktv", "hacktv", "-m", "ntsc", "-s", "14318182", "-t", "int16", "-o",
               "file:/dev/null", "test:colourbars", (char *)NULL);
        _exit(127);
    }
    bench_require(child > 0, "cannot start hacktv");
    sleep(5);
    char text[256] = "";
    osd_append(text, sizeof text, "/proc/%ld/io", (long)child);
    FILE *file = fopen(text, "r");
    double bytes = 0;
    while (file != NULL && fgets(text, sizeof text, file) != NULL) {
        bytes = strncmp(text, "wchar:", 6) == 0 ? strtod(text + 6, NULL) : bytes;
    }
    kill(child, SIGKILL);
    waitpid(child, NULL, 0);
    if (file != NULL) {
        fclose(file);
    }
    return bytes < FIELD_BYTES ? 0 : bytes / FIELD_BYTES / (children_cpu_seconds() - before);
}

static void report(const char *what, double rate, double target) {
    bench_report(what, rate, "fields/s", target > 0 ? BENCH_AT_LEAST : BENCH_NO_TARGET, target);
}

int main(void) {
    char script[] = "/tmp/osdemu-bench-XXXXXX";
    char clip[] = "/tmp/osdemu-bench-XXXXXX";
    write_script(script);
    write_clip(clip);
    printf("vector code: %s\n", osd_choose_kernels()->name);

    double peak_mib;
    const double peer = hacktv_rate();
    const double raw = render_rate(script, "raw", RENDERED_FIELDS, &peak_mib);
    report("composite output over the card, by `osdemu render`", raw, 0);
    bench_report("  its peak memory", peak_mib, "MiB", BENCH_NO_TARGET, 0);
    if (peer > 0) {
        report("  hacktv at the same sample rate", peer, 0);
        bench_report("  ours as a multiple of hacktv's", raw / peer, "x", BENCH_AT_LEAST, 5);
    } else {
        puts("  hacktv is not installed, or cannot be measured here");
    }
    report("  ten times as many fields",
           render_rate(script, "raw", 10 * RENDERED_FIELDS, &peak_mib), 0);
    bench_report("  their peak memory", peak_mib, "MiB", BENCH_NO_TARGET, 0);
    report("Y4M of the tv view, by `osdemu render`", render_rate(script, "y4m", 2000, &peak_mib),
           0);
    report("tv view over the card", view_rate("card", OSD_NTSC, OSD_VIEW_TV), 3000);
    report("tv view over a moving 720x480 Y4M clip", view_rate(clip, OSD_NTSC, OSD_VIEW_TV), 3000);
    report("composite view over the card, encoded and decoded",
           view_rate("card", OSD_NTSC, OSD_VIEW_COMPOSITE), 600);
    report("composite view over the clip, encoded and decoded",
           view_rate(clip, OSD_NTSC, OSD_VIEW_COMPOSITE), 600);
    report("composite view over the card, PAL", view_rate("card", OSD_PAL, OSD_VIEW_COMPOSITE),
           600);
    report("composite view over the card, SECAM", view_rate("card", OSD_SECAM, OSD_VIEW_COMPOSITE),
           600);

    setenv("OSDEMU_SIMD", "off", 1);
    report("without AVX2: composite output", render_rate(script, "raw", 2000, &peak_mib), 0);
    report("without AVX2: tv view over the card", view_rate("card", OSD_NTSC, OSD_VIEW_TV), 0);
    report("without AVX2: composite view over the card",
           view_rate("card", OSD_NTSC, OSD_VIEW_COMPOSITE), 0);
    unlink(script);
    unlink(clip);
    return 0;
}
