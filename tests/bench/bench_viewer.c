/* The viewer on ten-minute traces: loading, seeking, memory, and the cost of playing. */
#include "emu/base/array.h"
#include "frontends/viewer/ui.h"
#include "tests/support/bench.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

#define SCREEN "chip lc74789\nset HP=37 VP=7 BLK=2 DSPON=1\n"

enum {
    LOADS = 3,
    SEEKS = 360,
    ZOOMS = 36,
    PLAYED_FIELDS = 1200,
    FIELD_US = 16684
};

static osd_error error;
static char release_output[8192];

static void report(const char *trace, const char *what, double value, const char *unit,
                   double most) {
    char label[128];
    snprintf(label, sizeof label, "viewer, %s: %s", trace, what);
    bench_report(label, value, unit, most > 0 ? BENCH_AT_MOST : BENCH_NO_TARGET, most);
}

/* A row of 1.0.0's own benchmark, which has the same traces, at its least; or 0. */
static double release_figure(const char *trace, const char *what) {
    char label[128];
    snprintf(label, sizeof label, "viewer, %s: %s", trace, what);
    double least = 0;
    for (const char *row = release_output; (row = strstr(row, label)) != NULL;) {
        row += strlen(label);
        least = least > 0 ? fmin(least, strtod(row, NULL)) : strtod(row, NULL);
    }
    return least;
}

static void run_release(void) {
    int ends[2];
    const char *program = bench_release_file("tests/bench_viewer");
    if (program == NULL || pipe(ends) != 0) {
        return;
    }
    if (fork() == 0) {
        dup2(ends[1], STDOUT_FILENO);
        execl(program, program, (char *)NULL);
        _exit(127);
    }
    close(ends[1]);
    const size_t used = strlen(release_output);
    FILE *output = fdopen(ends[0], "r");
    bench_require(output != NULL &&
                      fread(release_output + used, 1, sizeof release_output - 1 - used, output) > 0,
                  "1.0.0's benchmark failed");
    fclose(output);
    wait(NULL);
}

static void race(const char *trace, const char *what, double value, const char *unit,
                 double least) {
    report(trace, what, value, unit, 0);
    if (least > 0) {
        bench_report_gain(release_figure(trace, what) / value, least);
    }
}

/* Each seek includes making the picture, and the inspector with its waveform. That goes through
 * every zoom, from 50 ns to the whole trace. */
static void measure_seeks(viewer_app *app, const char *trace) {
    double total = 0;
    double worst = 0;
    app->playback.paused = true;
    viewer_show_panel(app, VIEWER_BUS);
    for (int64_t i = 0; i < SEEKS; i++) {
        const int64_t time_ps = app->playback.progress.end_ps / SEEKS * (i * 7919 % SEEKS + 1) - i;
        app->bus.zoomed = i % ZOOMS != 0;
        app->bus.span_ps = 25 * OSD_NS << i % ZOOMS;
        app->bus.wave.columns = 0;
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
    race(trace, "worst seek", 1000 * worst, "ms", 0.5);
}

/* Each search finds nothing, and so goes through the whole trace. */
static void measure_search(viewer_app *app, const char *trace, bool for_change) {
    viewer_go_to(app, OSD_SECOND);
    viewer_draw(app);
    const double began = bench_cpu_seconds();
    double worst = 0;
    for (bool first = true; first || app->search.state == VIEWER_SEARCH_RUNNING; first = false) {
        const double start = bench_cpu_seconds();
        if (first && for_change) {
            app->target.field = osd_part_field_of(viewer_part(app), OSD_REG_HP);
            viewer_press(app, 'u');
        } else if (first) {
            viewer_press(app, '/');
            viewer_type(app, "no such text", 0);
            viewer_press(app, VIEWER_KEY_ENTER);
        } else {
            viewer_tick(app, app->now_us);
        }
        viewer_refresh(app);
        const double taken = bench_cpu_seconds() - start;
        worst = taken > worst ? taken : worst;
    }
    bench_require(app->search.state == VIEWER_SEARCH_NOT_FOUND, "the search must run to the end");
    report(trace, for_change ? "running until a change" : "searching for text",
           bench_cpu_seconds() - began, "s", 0);
    report(trace, "its longest stall", 1e6 * worst / VIEWER_SLICE_US, "slices", 8);
    viewer_press(app, VIEWER_KEY_ESCAPE);
}

static void measure_playing(viewer_app *app, const char *trace, bool inspector) {
    viewer_playback_seek_field(&app->playback, 100);
    app->playback.paused = false;
    viewer_show_panel(app, VIEWER_REGISTERS);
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
    race(trace, inspector ? "playing, with inspector" : "playing the tv view", 100 * share,
         "% of a core", inspector ? 0 : 0.5);
}

/* Leaves the least CPU time so far in `seconds`, and this load's longest slice in `worst`. */
static viewer_app *load(const char *trace, const char *script, double *seconds, double *worst) {
    viewer_app *app = viewer_create(&(viewer_options){.paused = true, .sliced = true}, 0, &error);
    if (app == NULL || !viewer_canvas_resize(&app->canvas, VIEWER_WIDTH, VIEWER_HEIGHT, &error)) {
        bench_require(false, error.text);
        abort();
    }
    const double start = bench_cpu_seconds();
    viewer_open_text(app, trace, script);
    for (*worst = 0; viewer_playback_loading(&app->playback);) {
        const double slice_start = bench_cpu_seconds();
        viewer_tick(app, 0);
        *worst = fmax(*worst, bench_cpu_seconds() - slice_start);
    }
    *seconds = fmin(*seconds, bench_cpu_seconds() - start);
    bench_require(!app->playback.failed, app->playback.error.text);
    bench_require(app->playback.progress.end_ps >= 600 * OSD_SECOND,
                  "the trace must last ten minutes");
    return app;
}

/* Where loading has a target, it takes turns with 1.0.0's benchmark. */
static void measure(const char *trace, const char *script, double least_gain) {
    double seconds = INFINITY;
    double worst;
    for (int i = 1; i < LOADS && least_gain > 0; i++) {
        viewer_free(load(trace, script, &seconds, &worst));
        run_release();
    }
    viewer_app *app = load(trace, script, &seconds, &worst);
    race(trace, "loading", seconds, "s", least_gain);
    report(trace, "its longest slice, with no thread", 1000 * worst, "ms", 0);
    measure_seeks(app, trace);
    measure_search(app, trace, false);
    measure_search(app, trace, true);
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
    run_release();
    measure("sparse",
            SCREEN "repeat 300\nprint 0 0 \"12:34\"\nwait 1s\n"
                   "print 0 0 \"12 34\"\nwait 1s\nend\n",
            0);
    measure("dense", dense, 3);
    return 0;
}
