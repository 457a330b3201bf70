/* The viewer on ten-minute traces: loading, seeking, memory, and the cost of playing. */
#include "emu/base/array.h"
#include "frontends/viewer/app.h"
#include "tests/support/bench.h"

#include <stdlib.h>
#include <string.h>
#include <sys/resource.h>
#include <time.h>
#include <unistd.h>

#define SCREEN "chip lc74789\nset HP=37 VP=7 BLK=2 DSPON=1\n"

enum {
    SEEKS = 300,
    PLAYED_FIELDS = 1200,
    FIELD_US = 16684
};

static osd_error error;

static double wall_seconds(void) {
    struct timespec now;
    clock_gettime(CLOCK_MONOTONIC, &now);
    return (double)now.tv_sec + (double)now.tv_nsec / 1e9;
}

static void report(const char *trace, const char *what, double value, const char *unit,
                   double most) {
    char label[128];
    snprintf(label, sizeof label, "viewer, %s: %s", trace, what);
    bench_report(label, value, unit, most > 0 ? BENCH_AT_MOST : BENCH_NO_TARGET, most);
}

/* Each seek includes making the picture, and the inspector. */
static void measure_seeks(viewer_app *app, const char *trace) {
    double total = 0;
    double worst = 0;
    app->playback.paused = app->inspector = true;
    for (int64_t i = 0; i < SEEKS; i++) {
        const int64_t time_ps = app->playback.progress.end_ps / SEEKS * (i * 7919 % SEEKS + 1) - i;
        const double start = bench_cpu_seconds();
        viewer_playback_seek(&app->playback, time_ps, false);
        viewer_draw(app);
        const double taken = bench_cpu_seconds() - start;
        bench_require(viewer_playhead_now_ps(app->playback.playhead) == time_ps &&
                          !app->picture_failed,
                      "a seek must arrive");
        total += taken;
        worst = taken > worst ? taken : worst;
    }
    report(trace, "mean seek", 1000 * total / SEEKS, "ms", 0);
    report(trace, "worst seek", 1000 * worst, "ms", 50);
}

static void measure_playing(viewer_app *app, const char *trace, bool inspector) {
    viewer_playback_seek_field(&app->playback, 100);
    app->playback.paused = false;
    app->inspector = inspector;
    app->toast[0] = '\0';
    const double start = bench_cpu_seconds();
    for (int i = 0; i < PLAYED_FIELDS; i++) {
        viewer_tick(app, app->now_us + FIELD_US);
        viewer_draw(app);
    }
    const double share = (bench_cpu_seconds() - start) * 1e6 / PLAYED_FIELDS / FIELD_US;
    bench_require(app->playback.playhead->fields_done >= PLAYED_FIELDS,
                  "every field must be drawn");
    report(trace, inspector ? "playing, with inspector" : "playing the tv view", 100 * share,
           "% of a core", inspector ? 0 : 10);
}

static void measure(const char *trace, const char *script) {
    static osd_setup setup;
    osd_setup_init(&setup);
    viewer_app *app = viewer_create(&(viewer_options){.setup = &setup, .paused = true}, 0, &error);
    if (app == NULL || !viewer_canvas_resize(&app->canvas, VIEWER_WIDTH, VIEWER_HEIGHT, &error)) {
        bench_require(false, error.text);
        return;
    }
    app->tour = -1;
    const double start = wall_seconds();
    viewer_playback_open(&app->playback, trace, script);
    while (viewer_playback_loading(&app->playback)) {
        nanosleep(&(struct timespec){.tv_nsec = 10000000}, NULL);
        viewer_tick(app, 0);
    }
    bench_require(!app->playback.failed, app->playback.error.text);
    bench_require(app->playback.progress.end_ps >= 600 * OSD_SECOND,
                  "the trace must last ten minutes");
    report(trace, "loading", wall_seconds() - start, "s", 0);
    measure_seeks(app, trace);
    measure_playing(app, trace, false);
    measure_playing(app, trace, true);
    struct rusage usage;
    getrusage(RUSAGE_SELF, &usage);
    report(trace, "peak memory", (double)usage.ru_maxrss / 1024, "MiB", 256);
    viewer_free(app);
}

int main(void) {
    static char dense[4096] = SCREEN "repeat 18000\n";
    for (unsigned half = 0; half < 2; half++) {
        osd_append(dense, sizeof dense, "80 00 90");
        for (unsigned cell = 0; cell < OSD_CELLS; cell++) {
            osd_append(dense, sizeof dense, " %02X", 0x21 + (cell * 7 + half) % 90);
        }
        osd_append(dense, sizeof dense, "\nwait 1 field\n");
    }
    osd_append(dense, sizeof dense, "end\n");
    measure("sparse", SCREEN "repeat 300\nprint 0 0 \"12:34\"\nwait 1s\n"
                             "print 0 0 \"12 34\"\nwait 1s\nend\n");
    measure("dense", dense);
    return 0;
}
