#include "tests/support/television.h"

#include "emu/base/array.h"

#include <stdlib.h>

const char *const television_standards[OSD_STANDARD_COUNT] = {"NTSC",     "PAL",   "PAL-M", "PAL-N",
                                                              "NTSC4.43", "PAL60", "SECAM"};

static osd_monitor *monitor;
static char remarks[2048];

static void switch_off(void) {
    osd_monitor_close(monitor);
    monitor = NULL;
}

static void note(void *user, osd_severity severity, const char *text) {
    osd_append(user, sizeof remarks, "%s: %s\n", severity == OSD_NOTE ? "note" : "warning", text);
}

osd_monitor *television_on(const rig *bench) {
    static const osd_log log = {note, remarks};
    static bool registered;
    if (!registered) {
        registered = atexit(switch_off) == 0;
    }
    switch_off();
    remarks[0] = '\0';
    osd_error error;
    monitor = osd_monitor_open(&log, &error);
    assert_ok(monitor != NULL, error);
    assert_ok(osd_monitor_connect(monitor, bench->chip, bench->replay->video.source, &error),
              error);
    return monitor;
}

const char *television_remarks(void) {
    return remarks;
}

const osd_image *television_still(rig *bench, osd_view view) {
    osd_error error;
    assert_ok(osd_replay_finish(bench->replay, &error), error);
    assert_ok(osd_monitor_still(television_on(bench), bench->chip, bench->font, view, &error),
              error);
    return osd_monitor_image(monitor);
}

const osd_scope_line *television_scope(const rig *bench, unsigned line) {
    static osd_scope_line scope;
    osd_error error;
    assert_ok(osd_monitor_scope(monitor, &bench->field, line, &scope, &error), error);
    return &scope;
}

uint32_t television_rgb(const osd_image *image, unsigned x, unsigned y) {
    assert_true(x < image->width && y < image->height && image->format == OSD_PIXELS_RGBA);
    const uint8_t *pixel = osd_image_at(image, x, y);
    return (uint32_t)(pixel[0] << 16 | pixel[1] << 8 | pixel[2]);
}

void television_assert_near(uint32_t got, uint32_t wanted, int tolerance, const char *file,
                            int line) {
    for (unsigned shift = 0; shift < 24; shift += 8) {
        if (abs((int)(got >> shift & 255) - (int)(wanted >> shift & 255)) > tolerance) {
            print_error("%06X is not within %d of %06X\n", got, tolerance, wanted);
            _fail(file, line);
        }
    }
}

void television_assert_close(double got, double wanted, double tolerance, const char *file,
                             int line) {
    if (!(got >= wanted - tolerance && got <= wanted + tolerance)) {
        print_error("%g is not within %g of %g\n", got, tolerance, wanted);
        _fail(file, line);
    }
}
