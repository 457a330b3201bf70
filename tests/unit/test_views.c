/* The four views of a field. */
#include "tests/support/television.h"

#include <stdlib.h>
#include <string.h>

/* One 12x18 block: with HP=40 and VP=10, at dot 113 of line 40. */
#define BLOCK "set HP=40 VP=10 DSPON=1\nprint 0 0 \"\\x02\"\n"

enum {
    WHITE_89 = 0xDCDCDC /* the LC74789's characters: (2.67 - 1.44) V of 100 IRE */
};

static bool is_grey(uint32_t rgb) {
    return rgb == (rgb & 255) * 0x010101;
}

static void assert_filled(const osd_image *image, uint32_t rgb) {
    for (unsigned i = 0; i < image->width * image->height; i++) {
        assert_int_equal(television_rgb(image, i % image->width, i / image->width), rgb);
    }
}

TEST(tv_is_filled_to_its_edges_with_the_inks_own_colour) {
    static const char *const boards[] = {"lc74789\nset NP=NTSC", "lc74789\nset NP=PAL",
                                         "lc74789\ndot-clock 5MHz\nset NP=PAL NON=1",
                                         "lc74789\ndot-clock 10MHz", "lc74763\nset MOD=PAL-N"};
    for (size_t i = 0; i < OSD_COUNT(boards); i++) {
        rig *bench = rig_open("chip %s\nset INT=1 PH=red\n", boards[i]);
        const osd_image *image = television_still(bench, OSD_VIEW_TV);
        const bool is_625 = strstr(boards[i], "PAL") != NULL;
        assert_int_equal(image->width, 720);
        assert_int_equal(image->height, is_625 ? 576 : 480);
        assert_int_equal(image->aspect_x * 720 * 3, image->aspect_y * image->height * 4);
        assert_filled(image, osd_ink_rgb(bench->chip, OSD_INK_COLOUR + 2));
    }
}

TEST(a_stroke_covers_pixels_by_its_time_on_the_line) {
    for (int megahertz = 5; megahertz <= 10; megahertz++) {
        const osd_image *image = television_still(
            rig_open("chip lc74789\nvideo black\nh-origin 33\ndot-clock %dMHz\n" BLOCK, megahertz),
            OSD_VIEW_TV);
        double width = 0;
        double moment = 0;
        for (unsigned x = 0; x < 720; x++) {
            const double share = (television_rgb(image, x, 40) & 255) / 220.0;
            width += share;
            moment += share * (x + 0.5);
        }
        const double pixels_per_us = 720 / 52.656;
        assert_near(width, 12.0 / megahertz * pixels_per_us, 0.02);
        assert_near(moment / width, (119.0 / megahertz - 9.4) * pixels_per_us, 0.05);
    }
}

TEST(the_even_field_is_on_the_even_rows_from_line_22) {
    rig *bench = rig_open("chip lc74789\nvideo black\n" BLOCK "at 49.9ms\nset DSPON=0\n");
    osd_monitor *monitor = television_on(bench);
    osd_error error;
    for (int field = 2; field < 4; field++) {
        assert_ok(osd_monitor_show(monitor, &rig_field(bench, field)->field, OSD_VIEW_TV, &error),
                  error);
    }
    for (unsigned y = 0; y < 480; y++) {
        const bool lit = y % 2 == 0 && y / 2 + 22 >= 40 && y / 2 + 22 < 58;
        assert_int_equal(television_rgb(osd_monitor_image(monitor), 100, y), lit ? WHITE_89 : 0);
    }
    int x;
    int y;
    osd_view_place(&bench->field, OSD_VIEW_TV, 113, 40, &x, &y);
    assert_int_equal(x, 92); /* (113 / 7 - 9.4) us of 52.656 */
    assert_int_equal(y, 37);
}

TEST(a_field_in_progress_changes_only_what_the_beam_has_passed) {
    for (int i = 0; i < 2; i++) {
        const osd_view view = i == 0 ? OSD_VIEW_TV : OSD_VIEW_COMPOSITE;
        rig *bench = rig_open("chip lc74789\nvideo white\n");
        osd_monitor *monitor = television_on(bench);
        osd_error error;
        bench->replay->screen = &bench->screen;
        rig_run(bench, (int64_t)((100 * 63.5556 + 9.4 + 52.656 / 2) * OSD_US));
        assert_ok(osd_monitor_show(monitor, &bench->field, view, &error), error);
        const osd_image *image = osd_monitor_image(monitor);
        assert_int_equal(television_rgb(image, 600, 2 * (99 - 22)), 0xFFFFFF);
        assert_int_equal(television_rgb(image, 345, 2 * (100 - 22)), 0xFFFFFF);
        assert_int_equal(television_rgb(image, 365, 2 * (100 - 22)), 0);
        assert_int_equal(television_rgb(image, 100, 2 * (101 - 22)), 0);
    }
}

TEST(dots_shows_the_whole_raster_and_pads_the_short_field) {
    rig *bench = rig_field(rig_open("chip lc74789\nvideo 204060\n" BLOCK), 3);
    osd_monitor *monitor = television_on(bench);
    osd_error error;
    assert_ok(osd_monitor_show(monitor, &bench->field, OSD_VIEW_DOTS, &error), error);
    const osd_image *image = osd_monitor_image(monitor);
    assert_int_equal(image->width, 445); /* 63.556 us at 7 MHz */
    assert_int_equal(image->height, 263);
    const uint32_t blanking = television_rgb(image, 440, 100);
    assert_in_range(blanking, 0x010101, 0x202020);
    assert_int_equal(television_rgb(image, 32, 100), 0);
    assert_int_equal(television_rgb(image, 33, 100), blanking);
    assert_int_equal(television_rgb(image, 0, 262), blanking);
    assert_int_equal(television_rgb(image, 112, 40), 0x204060);
    assert_int_equal(television_rgb(image, 113, 40), WHITE_89);
}

TEST(mask_tells_character_from_frame_from_neither) {
    const osd_image *image = television_still(
        rig_open("chip lc74789\nset NP=PAL HP=40 VP=10 BLK=outline DSPON=1\nprint 0 0 \"\\x01\"\n"),
        OSD_VIEW_MASK);
    assert_int_equal(image->format, OSD_PIXELS_GREY);
    assert_int_equal(image->width, 448);
    assert_int_equal(image->height, 313);
    for (int y = 0; y < 313; y++) {
        for (int x = 0; x < 448; x++) {
            const int across = abs(x - (113 + 5));
            const int down = abs(y - (45 + 8));
            assert_int_equal(*osd_image_at(image, (unsigned)x, (unsigned)y),
                             across + down == 0       ? 255
                             : across < 2 && down < 2 ? 128
                                                      : 0);
        }
    }
}

TEST(mute_and_a_lost_signal_are_black) {
    assert_filled(television_still(rig_open("chip lc74789\nvideo none\n" BLOCK), OSD_VIEW_TV), 0);
    assert_filled(
        television_still(rig_open("chip lc74789\nset INT=1 MUT=1\n" BLOCK), OSD_VIEW_COMPOSITE), 0);
}

TEST(no_burst_or_a_crystal_that_is_off_gives_monochrome) {
    static const char *const causes[] = {"set CB=1", "set CB=1 NP=PAL", "crystal 14.33MHz"};
    for (size_t i = 0; i < 2 * OSD_COUNT(causes); i++) {
        const osd_image *image =
            television_still(rig_open("chip lc74780\n%s\nset FS=1 INT=1 PH=red\n", causes[i / 2]),
                             i % 2 == 0 ? OSD_VIEW_TV : OSD_VIEW_COMPOSITE);
        assert_int_equal(television_rgb(image, 360, 200), 0x4A4A4A); /* 1.835 V over 1.42 V */
    }
}

TEST(a_crystal_that_is_far_off_loses_lock) {
    const osd_image *image = television_still(
        rig_open("chip lc74780\ncrystal 17.734475MHz\nset FS=1 INT=1 PH=red\n"), OSD_VIEW_TV);
    unsigned blanked = 0;
    for (unsigned y = 0; y < 200; y++) {
        assert_true(is_grey(television_rgb(image, 360, y)));
        blanked += television_rgb(image, 360, y) == 0;
    }
    assert_in_range(blanked, 20, 60); /* blanking is 17% of a line */
}

static void assert_decodes_like_tv(rig *bench, unsigned spacing) {
    uint32_t wanted[8][4];
    const osd_image *image = television_still(bench, OSD_VIEW_TV);
    for (unsigned i = 0; i < 32; i++) {
        wanted[i / 4][i % 4] = television_rgb(image, 45 + i / 4 * spacing, 200 + i % 4);
    }
    image = television_still(bench, OSD_VIEW_COMPOSITE);
    for (unsigned i = 0; i < 32; i++) {
        assert_rgb_near(television_rgb(image, 45 + i / 4 * spacing, 200 + i % 4),
                        wanted[i / 4][i % 4], 3);
    }
}

TEST(decoded_backgrounds_are_within_3_of_the_tv_view) {
    for (int standard = 0; standard < OSD_STANDARD_COUNT; standard++) {
        for (int phase = 0; phase < 8; phase++) {
            assert_decodes_like_tv(rig_open("chip lc74763\nset MOD=%s INT=1 PH=%d RSL=%d\n",
                                            television_standards[standard], phase, phase % 4),
                                   91);
        }
    }
}

TEST(decoded_bars_are_within_3_of_the_tv_view) {
    for (int standard = 0; standard < OSD_SECAM; standard++) {
        assert_decodes_like_tv(
            rig_open("chip lc74789\nvideo bars %s\n", television_standards[standard]), 90);
    }
}

/* SECAM's pre-emphasis clips at a strong edge and takes a while to settle, so bars will not do. */
TEST(decoded_secam_colours_are_within_3_of_the_source) {
    static const uint32_t colours[] = {0x808080, 0xBFBF00, 0x00BFBF, 0x00BF00,
                                       0xBF00BF, 0xBF0000, 0x0000BF, 0x46607F};
    for (size_t i = 0; i < OSD_COUNT(colours); i++) {
        const osd_image *image = television_still(
            rig_open("chip lc74763\nvideo %06X SECAM\n", colours[i]), OSD_VIEW_COMPOSITE);
        for (unsigned y = 200; y < 204; y++) {
            assert_rgb_near(television_rgb(image, 300 + y, y), colours[i], 3);
        }
    }
}

TEST(white_text_on_black_has_cross_colour_only_when_decoded) {
    for (int decoded = 0; decoded < 2; decoded++) {
        const osd_image *image = television_still(rig_open("chip lc74789\nvideo black\n" BLOCK),
                                                  decoded ? OSD_VIEW_COMPOSITE : OSD_VIEW_TV);
        int strongest = 0;
        for (unsigned i = 0; i < 4 * 720; i++) {
            const uint8_t *pixel = osd_image_at(image, i % 720, 40 + i / 720);
            const int tint = abs(pixel[0] - pixel[2]);
            strongest = tint > strongest ? tint : strongest;
        }
        assert_true(decoded ? strongest > 10 : strongest == 0);
    }
}

static uint64_t mix(uint64_t hash, const void *data, size_t size) {
    for (size_t i = 0; i < size; i++) {
        hash = (hash ^ ((const uint8_t *)data)[i]) * UINT64_C(1099511628211);
    }
    return hash;
}

static uint64_t hash_of_output(const rig *bench) {
    osd_monitor *monitor = television_on(bench);
    osd_error error;
    uint64_t hash = 1;
    for (int view = OSD_VIEW_TV; view <= OSD_VIEW_COMPOSITE; view += OSD_VIEW_COMPOSITE) {
        assert_ok(osd_monitor_show(monitor, &bench->field, (osd_view)view, &error), error);
        const osd_image *image = osd_monitor_image(monitor);
        hash = mix(hash, image->pixels, (size_t)image->width * image->height * 4);
    }
    for (unsigned line = 0; line < bench->field.lines; line++) {
        const osd_scope_line *scope = television_scope(bench, line);
        hash = mix(hash, scope->microvolts, scope->count * sizeof *scope->microvolts);
    }
    return hash;
}

TEST(the_fastest_and_the_baseline_code_give_the_same_samples_and_pixels) {
    uint64_t seed = 1;
    static char clip[64 + 97 * 61 * 3] = "YUV4MPEG2 W97 H61 F1:9 C444\nFRAME\n";
    for (size_t i = strlen(clip); i < sizeof clip; i++) {
        clip[i] = (char)test_random(&seed, 256);
    }
    const char *noise = test_file("noise.y4m", clip, sizeof clip);
    for (int i = 0; i < 2 * OSD_STANDARD_COUNT; i++) {
        const rig *bench = rig_picture(
            rig_open("chip lc74789\nhalftone\npower-on random:%d\ndot-clock %u\nvideo \"%s\" %s\n"
                     "set INT=%d NP=%d PH=%d LNA=2 LPA=6 CINCTL=1 BLK=fill RV=1 HP=30 DSPON=1\n",
                     i, 5000000 + test_random(&seed, 5000000), noise, television_standards[i / 2],
                     i % 2, i / 2, i % 8));
        setenv("OSDEMU_SIMD", "off", 1);
        assert_ptr_equal(osd_choose_kernels(), osd_baseline_kernels());
        const uint64_t baseline = hash_of_output(bench);
        unsetenv("OSDEMU_SIMD");
        assert_ptr_equal(osd_choose_kernels(),
                         osd_avx2_kernels() != NULL ? osd_avx2_kernels() : osd_baseline_kernels());
        assert_int_equal(hash_of_output(bench), baseline);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(tv_is_filled_to_its_edges_with_the_inks_own_colour),
        cmocka_unit_test(a_stroke_covers_pixels_by_its_time_on_the_line),
        cmocka_unit_test(the_even_field_is_on_the_even_rows_from_line_22),
        cmocka_unit_test(a_field_in_progress_changes_only_what_the_beam_has_passed),
        cmocka_unit_test(dots_shows_the_whole_raster_and_pads_the_short_field),
        cmocka_unit_test(mask_tells_character_from_frame_from_neither),
        cmocka_unit_test(mute_and_a_lost_signal_are_black),
        cmocka_unit_test(no_burst_or_a_crystal_that_is_off_gives_monochrome),
        cmocka_unit_test(a_crystal_that_is_far_off_loses_lock),
        cmocka_unit_test(decoded_backgrounds_are_within_3_of_the_tv_view),
        cmocka_unit_test(decoded_bars_are_within_3_of_the_tv_view),
        cmocka_unit_test(decoded_secam_colours_are_within_3_of_the_source),
        cmocka_unit_test(white_text_on_black_has_cross_colour_only_when_decoded),
        cmocka_unit_test(the_fastest_and_the_baseline_code_give_the_same_samples_and_pixels),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
