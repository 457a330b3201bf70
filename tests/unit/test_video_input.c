/* The sources of the input video, as the `tv` view shows them. */
#include "tests/support/television.h"

#include <stdio.h>
#include <string.h>

static const osd_image *picture_of(const char *source) {
    return television_still(rig_open("chip lc74789\nvideo \"%s\"\n", source), OSD_VIEW_TV);
}

static const char *refusal_of(const char *source) {
    static osd_error error;
    static osd_video_choice video;
    const rig *bench = rig_open("chip lc74789\n");
    snprintf(video.source, sizeof video.source, "%s", source);
    assert_false(osd_monitor_connect(television_on(bench), bench->chip, video.source, &error));
    return error.text;
}

static const char *clip_of(const char *text) {
    return test_text_file("clip.y4m", text);
}

/* The grey that a field shows in its own rows. */
static unsigned grey_in_field(osd_monitor *monitor, int64_t number) {
    const rig *bench = rig_field(rig_open("chip lc74789\n"), number);
    osd_error error;
    assert_ok(osd_monitor_show(monitor, &bench->field, OSD_VIEW_TV, &error), error);
    return television_rgb(osd_monitor_image(monitor), 360, 240 + (unsigned)number % 2) & 255;
}

static osd_monitor *playing(const char *clip) {
    return television_on(rig_open("chip lc74789\nvideo \"%s\"\n", clip_of(clip)));
}

TEST(the_card_is_all_mid_tones) {
    const osd_image *image = picture_of("card");
    for (size_t i = 0; i < (size_t)720 * 480; i++) {
        assert_rgb_near(television_rgb(image, i % 720, i / 720), 0x808080, 0x40);
    }
}

TEST(bars_are_the_75_percent_bars) {
    static const uint32_t bars[] = {0xBFBFBF, 0xBFBF00, 0x00BFBF, 0x00BF00,
                                    0xBF00BF, 0xBF0000, 0x0000BF, 0x000000};
    const osd_image *image = picture_of("BARS");
    for (unsigned x = 0; x < 720; x++) {
        assert_int_equal(television_rgb(image, x, 100), bars[x / 90]);
    }
}

TEST(a_colour_is_a_name_or_six_hex_digits) {
    assert_int_equal(television_rgb(picture_of("Blue"), 0, 0), 0x0000FF);
    assert_int_equal(television_rgb(picture_of("#12aB56"), 719, 479), 0x12AB56);
    assert_int_equal(television_rgb(picture_of("12AB56"), 719, 479), 0x12AB56);
    assert_contains(refusal_of("bleu"), "did you mean blue");
    assert_contains(refusal_of("#12AB5"), "unknown video source");
}

static const char *saved(osd_image *image) {
    osd_error error;
    const char *path = test_path("in.png");
    assert_ok(osd_png_save(image, path, &error), error);
    return path;
}

TEST(a_png_of_the_tvs_size_passes_through_unchanged) {
    osd_image in = {0};
    osd_error error;
    uint64_t seed = 7;
    assert_ok(osd_image_resize(&in, 720, 480, OSD_PIXELS_RGBA, &error), error);
    for (size_t i = 0; i < (size_t)720 * 480 * 4; i++) {
        in.pixels[i] = (uint8_t)(i % 4 == 3 ? 255 : test_random(&seed, 256));
    }
    assert_memory_equal(picture_of(saved(&in))->pixels, in.pixels, (size_t)720 * 480 * 4);
    osd_image_free(&in);
}

TEST(a_png_of_any_size_fills_the_picture) {
    static const unsigned sizes[][2] = {{2, 2}, {34, 1002}, {1920, 1080}, {16384, 2}, {2, 16384}};
    osd_image in = {0};
    osd_error error;
    for (size_t i = 0; i < OSD_COUNT(sizes); i++) {
        assert_ok(osd_image_resize(&in, sizes[i][0], sizes[i][1], OSD_PIXELS_GREY, &error), error);
        for (unsigned y = 0; y < in.height; y++) {
            memset(osd_image_at(&in, 0, y), y < in.height / 2 ? 0x10 : 0x30, in.width / 2);
            memset(osd_image_at(&in, in.width / 2, y), y < in.height / 2 ? 0x20 : 0xFF,
                   in.width / 2);
        }
        const osd_image *image = picture_of(saved(&in));
        assert_int_equal(television_rgb(image, 0, 0), 0x101010);
        assert_int_equal(television_rgb(image, 719, 0), 0x202020);
        assert_int_equal(television_rgb(image, 0, 479), 0x303030);
        assert_int_equal(television_rgb(image, 719, 479), 0xFFFFFF);
    }
    osd_image_free(&in);
}

TEST(each_y4m_layout_and_range_gives_bt601s_colour) {
    /* 75% red in a 5x3 picture, whose chroma planes round up. */
    static const struct {
        const char *tags;
        size_t chroma, alpha;
        int bits, y, cb, cr;
        uint32_t rgb;
    } layouts[] = {
        {"", 6, 0, 8, 65, 100, 212, 0xBF0000},
        {"C420mpeg2 XYSCSS=420MPEG2", 6, 0, 8, 65, 100, 212, 0xBF0000},
        {"C420paldv It", 6, 0, 8, 65, 100, 212, 0xBF0000},
        {"C422", 9, 0, 8, 65, 100, 212, 0xBF0000},
        {"C411", 6, 0, 8, 65, 100, 212, 0xBF0000},
        {"C444alpha", 15, 15, 8, 65, 100, 212, 0xBF0000},
        {"C420p10", 6, 0, 10, 260, 399, 848, 0xBF0000},
        {"C444 XCOLORRANGE=FULL", 15, 0, 8, 57, 96, 224, 0xBF0000},
        {"Cmono XCOLORRANGE=LIMITED", 0, 0, 8, 235, 0, 0, 0xFFFFFF},
        {"Cmono16 XCOLORRANGE=FULL", 0, 0, 16, 0x4000, 0, 0, 0x404040},
    };
    for (size_t i = 0; i < OSD_COUNT(layouts); i++) {
        char clip[512];
        size_t size = 0;
        for (int frame = 0; frame < 2; frame++) {
            size += (size_t)(frame == 0 ? sprintf(clip, "YUV4MPEG2 W5 H3 F25:1 %s\nFRAME\n",
                                                  layouts[i].tags)
                                        : sprintf(clip + size, "FRAME Xnote\n"));
            for (size_t at = 0; at < 15 + 2 * layouts[i].chroma + layouts[i].alpha; at++) {
                const int value = at < 15                       ? layouts[i].y
                                  : at < 15 + layouts[i].chroma ? layouts[i].cb
                                                                : layouts[i].cr;
                clip[size++] = (char)value;
                clip[size] = (char)(value >> 8);
                size += layouts[i].bits > 8;
            }
        }
        osd_monitor *monitor = television_on(
            rig_open("chip lc74789\nvideo \"%s\"\n", test_file("clip.y4m", clip, size)));
        grey_in_field(monitor, 3);
        assert_rgb_near(television_rgb(osd_monitor_image(monitor), 719, 479), layouts[i].rgb, 1);
        assert_string_equal(television_remarks(), "");
    }
}

TEST(a_deep_full_range_runs_to_all_ones) {
    /* 200/255 of 65535 and of 1023; and 4 times 188, which is 200 in limited range. */
    static const char *const clips[] = {
        "YUV4MPEG2 W1 H1 F25:1 Cmono16 XCOLORRANGE=FULL\nFRAME\n\xC8\xC8",
        "YUV4MPEG2 W1 H1 F25:1 Cmono10 XCOLORRANGE=FULL\nFRAME\n\x22\x03",
        "YUV4MPEG2 W1 H1 F25:1 Cmono10 XCOLORRANGE=LIMITED\nFRAME\n\xF0\x02"};
    for (size_t i = 0; i < OSD_COUNT(clips); i++) {
        assert_int_equal(grey_in_field(playing(clips[i]), 0), 200);
    }
}

#define GREY_CLIP(tags) "YUV4MPEG2 W1 H2 Cmono XCOLORRANGE=FULL " tags "\n"

TEST(a_field_shows_the_frame_of_its_time_in_any_order) {
    osd_monitor *monitor = playing(GREY_CLIP("F10:1") "FRAME\nAAFRAME X\nBBFRAME\nCCFRAME\nDD");
    assert_int_equal(grey_in_field(monitor, 17), 'C'); /* 284 to 300 ms */
    assert_int_equal(grey_in_field(monitor, 5), 'A');
    assert_int_equal(grey_in_field(monitor, 6), 'B');
    assert_int_equal(grey_in_field(monitor, 18), 'D');
    assert_string_equal(television_remarks(), "");
}

TEST(an_interlaced_clip_gives_its_fields_in_their_order) {
    static const char *const clips[][2] = {
        {GREY_CLIP("F30000:1001 It") "FRAME\nABFRAME\nCD", "ABCD"},
        {GREY_CLIP("F30000:1001 Ib") "FRAME\nABFRAME\nCD", "BADC"},
        {GREY_CLIP("F30000:1001 Im") "FRAME Itii\nABFRAME Ibii\nCD", "ABDC"},
        {GREY_CLIP("F60000:1001 Ip") "FRAME\nAAFRAME\nBBFRAME\nCCFRAME\nDD", "ABCD"},
    };
    for (size_t i = 0; i < OSD_COUNT(clips); i++) {
        osd_monitor *monitor = playing(clips[i][0]);
        for (int field = 0; field < 4; field++) {
            assert_int_equal(grey_in_field(monitor, field), clips[i][1][field]);
        }
    }
}

TEST(the_last_whole_frame_stays_and_the_end_is_reported) {
    assert_int_equal(grey_in_field(playing(GREY_CLIP("F25:1") "FRAME\nAAFRAME\nBB"), 1000), 'B');
    assert_contains(television_remarks(), "note: ");
    assert_contains(television_remarks(), "ends after 2 frames");
    assert_int_equal(grey_in_field(playing(GREY_CLIP("F25:1") "FRAME\nAAFRAME\nB"), 3), 'A');
    assert_contains(television_remarks(), "warning: ");
    assert_contains(television_remarks(), "is cut short after 1 frame;");
    assert_int_equal(grey_in_field(playing(GREY_CLIP("F25:1") "FRAME\nAAFRA"), 3), 'A');
    assert_contains(television_remarks(), "is cut short");
}

TEST(a_bad_clip_is_refused_with_its_cause) {
    static const char *const cases[][2] = {
        {"", "the video is empty"},
        {"\x1A\x45\xDF\xA3 Matroska", "neither PNG nor Y4M"},
        {"YUV4MPEG2 W1 H1 F25:1 Cmono\r\nFRAME\r\nA", "saved as text"},
        {"\xEF\xBB\xBFYUV4MPEG2 W1 H1\n", "saved as text"},
        {"\xFF\xFEY", "saved as text"},
        {"YUV4MPEG2 W2 H2", "header is damaged or cut short"},
        {"YUV4MPEG2 H2 F25:1\n", "no picture size"},
        {"YUV4MPEG2 W-2 H2 F25:1\n", "'W-2'"},
        {"YUV4MPEG2 W2 H2 F25:0\n", "'F25:0'"},
        {"YUV4MPEG2 W2 H2 F25:1 C440\n", "'C440'"},
        {"YUV4MPEG2 W2 H2 F25:1 C420p32\n", "'C420p32'"},
        {"YUV4MPEG2 W16385 H2 F25:1\n", "past the limit"},
        {"YUV4MPEG2 W16384 H16384 F25:1\n", "past the limit"},
        {"YUV4MPEG2 W2 H2 F25:1\nFRAME\nAAAAA", "before one whole frame"},
        {"YUV4MPEG2 W2 H2 F25:1\nAAAAAA\n", "frame 0 does not start with FRAME, at byte 22"},
    };
    for (size_t i = 0; i < OSD_COUNT(cases); i++) {
        const char *message = refusal_of(clip_of(cases[i][0]));
        assert_contains(message, "clip.y4m: ");
        assert_contains(message, cases[i][1]);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_card_is_all_mid_tones),
        cmocka_unit_test(bars_are_the_75_percent_bars),
        cmocka_unit_test(a_colour_is_a_name_or_six_hex_digits),
        cmocka_unit_test(a_png_of_the_tvs_size_passes_through_unchanged),
        cmocka_unit_test(a_png_of_any_size_fills_the_picture),
        cmocka_unit_test(each_y4m_layout_and_range_gives_bt601s_colour),
        cmocka_unit_test(a_deep_full_range_runs_to_all_ones),
        cmocka_unit_test(a_field_shows_the_frame_of_its_time_in_any_order),
        cmocka_unit_test(an_interlaced_clip_gives_its_fields_in_their_order),
        cmocka_unit_test(the_last_whole_frame_stays_and_the_end_is_reported),
        cmocka_unit_test(a_bad_clip_is_refused_with_its_cause),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
