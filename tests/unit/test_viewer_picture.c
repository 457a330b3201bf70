/* The viewer's picture at a moment is the one that `render` gives, pixel for pixel. */
#include "emu/tools/render/render.h"
#include "tests/support/viewer_rig.h"

/* It writes in mid-field, blinks, and changes things in no time straight after a snap. */
#define BUSY                                                                                       \
    "set HP=37 VP=7 BLK=2 BK0=1 DSPON=1\nprint 1 1 \"FIRST\" blink\nsnap first\nvideo bars\n"      \
    "at 25ms\nprint 6 1 \"SECOND\"\nat 58ms\nsclk instant\nprint 9 1 \"THIRD\"\nsnap third\n"      \
    "print 9 1 \"LATER\"\nat 75ms\nset INT=1 PH=red\nat 1s\n"

static void assert_as_rendered(const char *path, osd_view view, osd_moment moment) {
    static osd_setup setup;
    osd_error error;
    osd_image rendered = {0};
    const osd_render_job job = {.path = test_path("rendered.png"), .view = view, .moment = moment};
    osd_setup_init(&setup);
    assert_ok(osd_render(path, &setup, &job, NULL, &error), error);
    osd_input *input = osd_input_open(job.path, &error);
    assert_ok(input != NULL && osd_png_read(&rendered, input, &error), error);
    osd_input_close(input);
    launch((viewer_options){.path = path, .view = view, .moment = moment});
    const osd_image *shown = viewer_scene_of(app).picture;
    assert_true(shown->width == rendered.width && shown->height == rendered.height);
    if (memcmp(shown->pixels, rendered.pixels, (size_t)4 * shown->width * shown->height) != 0) {
        fail_msg("the %s view differs at moment %d, %lld", osd_view_name(view), moment.kind,
                 (long long)moment.value);
    }
    osd_image_free(&rendered);
}

static void try_moments(const char *script) {
    static const osd_view views[] = {OSD_VIEW_TV, OSD_VIEW_DOTS, OSD_VIEW_COMPOSITE};
    static const osd_moment moments[] = {{OSD_MOMENT_SNAP, 0, "first"},
                                         {OSD_MOMENT_SNAP, 0, "third"},
                                         {OSD_MOMENT_TIME, 0, NULL},
                                         {OSD_MOMENT_TIME, 25050 * OSD_US, NULL},
                                         {OSD_MOMENT_TIME, 58 * OSD_MS, NULL},
                                         {OSD_MOMENT_TIME, 510 * OSD_MS, NULL},
                                         {OSD_MOMENT_TIME, 9 * OSD_SECOND, NULL},
                                         {OSD_MOMENT_FIELD, 0, NULL},
                                         {OSD_MOMENT_FIELD, 1, NULL},
                                         {OSD_MOMENT_FIELD, 2, NULL},
                                         {OSD_MOMENT_FIELD, 3, NULL},
                                         {OSD_MOMENT_FIELD, 4, NULL},
                                         {OSD_MOMENT_FIELD, 31, NULL}};
    char path[OSD_PATH_MAX];
    snprintf(path, sizeof path, "%s", test_text_file("busy.osd", script));
    for (size_t i = 0; i < OSD_COUNT(views) * OSD_COUNT(moments); i++) {
        assert_as_rendered(path, views[i % OSD_COUNT(views)], moments[i / OSD_COUNT(views)]);
    }
}

TEST(in_ntsc) {
    try_moments("chip lc74789\n" BUSY);
}

TEST(when_the_standard_changes_in_the_first_frame) {
    try_moments("chip lc74789\nwait 1ms\nset NP=PAL\n" BUSY);
}

TEST(the_beam_shows_only_when_it_is_stepped_or_asked_for) {
    inspect("chip lc74789\n" BUSY, 26 * OSD_MS);
    assert_false(app->display->has_beam);
    press('.');
    assert_false(app->display->has_beam);
    press(VIEWER_KEY_DOWN);
    assert_true(app->display->has_beam);
    press('m');
    assert_false(app->display->has_beam);
    press('m');
    press(',');
    assert_true(app->display->has_beam);
    press(VIEWER_KEY_RIGHT);
    assert_false(app->display->has_beam);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(in_ntsc),
        cmocka_unit_test(when_the_standard_changes_in_the_first_frame),
        cmocka_unit_test(the_beam_shows_only_when_it_is_stepped_or_asked_for),
    };
    return cmocka_run_group_tests(tests, NULL, put_away);
}
