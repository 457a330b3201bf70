/* The bench's public header, as an embedder uses it. */
#include "tests/support/test.h"

/* A reversed space is a block of 12x18 dots, here at dot 33 + 2 * 32 of line 20 + 2 * 10. */
#define BLOCK "set HP=32 VP=10 RV=1 DSPON=1\n91 FE\n"

static osd_player *open_script(const char *text) {
    osd_error error;
    osd_player *player = osd_player_open(test_text_file("t.osd", text),
                                         (const char *const[]){"chip=lc74789", NULL}, NULL, &error);
    assert_ok(player != NULL, error);
    return player;
}

TEST(stepping_gives_each_pin_change_in_order_and_then_the_end) {
    osd_player *player = open_script("at 1ms\nB0 28\n");
    osd_error error;
    uint32_t before = OSD_PINS_IDLE;
    uint32_t pins;
    int64_t time_ps;
    unsigned bits = 0;
    unsigned count = 0;
    int got;
    while ((got = osd_player_step(player, NULL, &time_ps, &pins, &error)) == 1) {
        if ((pins & ~before & OSD_PIN_BIT(OSD_PIN_SCLK)) != 0) {
            bits |= (pins >> OSD_PIN_SIN & 1) << count++;
            assert_int_equal(time_ps, OSD_MS + count * OSD_US); /* the clock is 1 MHz */
        }
        before = pins;
    }
    assert_int_equal(got, 0);
    assert_int_equal(count, 16);
    assert_int_equal(bits, 0x28B0);
    assert_int_equal(osd_get_register(osd_player_chip(player), "HP"), 0x28);
    osd_player_close(player);
}

TEST(stepping_into_a_fault_names_its_line) {
    osd_player *player = open_script("B0 28\nset HP=64\n");
    osd_error error;
    uint32_t pins;
    int64_t time_ps;
    int got;
    do {
        got = osd_player_step(player, NULL, &time_ps, &pins, &error);
    } while (got == 1);
    assert_int_equal(got, -1);
    assert_contains(error.text, "t.osd:2: HP");
    osd_player_close(player);
}

static osd_picture *picture_of(const osd_player *player, const char *view, const char *video) {
    osd_error error;
    osd_picture *picture =
        osd_picture_of_chip(osd_player_chip(player), osd_player_font(player), view, video, &error);
    assert_non_null(picture);
    return picture;
}

TEST(a_chips_picture_has_its_text_over_the_video_given_and_leaves_the_chip_alone) {
    osd_player *player = open_script(BLOCK);
    osd_error error;
    assert_ok(osd_player_run(player, NULL, OSD_TRACE_END, &error), error);
    const int64_t end_ps = osd_now_ps(osd_player_chip(player));

    osd_picture *picture = picture_of(player, "mask", NULL);
    assert_int_equal(picture->channels, 1);
    assert_int_equal(picture->pixels[40 * picture->width + 96], 0);
    assert_int_equal(picture->pixels[40 * picture->width + 97], 255);
    osd_picture_free(picture);

    picture = picture_of(player, "mask", "none");
    assert_int_equal(picture->pixels[40 * picture->width + 97], 0);
    osd_picture_free(picture);

    picture = picture_of(player, "tv", "336699");
    assert_int_equal(picture->width, 720);
    assert_int_equal(picture->height, 480);
    assert_memory_equal(picture->pixels, "\x33\x66\x99", 3);
    osd_picture_free(picture);

    assert_int_equal(osd_now_ps(osd_player_chip(player)), end_ps);
    osd_player_close(player);
}

TEST(a_picture_at_the_end_of_time_is_an_error) {
    static osd_chip chip;
    static osd_font font;
    osd_error error;
    osd_font_init(&font, osd_builtin_font(), OSD_FONT_BYTES);
    osd_init(&chip, "lc74789", NULL);
    osd_run(&chip, NULL, OSD_MAX_TIME_PS - 80 * OSD_MS);
    osd_picture *picture = osd_picture_of_chip(&chip, &font, "tv", NULL, &error);
    assert_ok(picture != NULL, error);
    osd_picture_free(picture);
    for (int64_t left_ms = 30; left_ms >= 0; left_ms -= 10) {
        osd_run(&chip, NULL, OSD_MAX_TIME_PS - left_ms * OSD_MS);
        assert_null(osd_picture_of_chip(&chip, &font, "tv", NULL, &error));
        assert_contains(error.text, "limit of 100 days");
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_picture_at_the_end_of_time_is_an_error),
        cmocka_unit_test(stepping_gives_each_pin_change_in_order_and_then_the_end),
        cmocka_unit_test(stepping_into_a_fault_names_its_line),
        cmocka_unit_test(
            a_chips_picture_has_its_text_over_the_video_given_and_leaves_the_chip_alone),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
