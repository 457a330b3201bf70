/* The sync input, edge by edge: the judgement, the masks, V separation and the AFC. A name in
 * brackets is the reading in docs/accuracy.md that gives the expected values; the rest are the
 * datasheets'. Commands are the datasheets' own bytes, and the standard is NTSC. */
#include "tests/support/test.h"

#include <osdemu/osd.h>
#include <stdlib.h>

#define LINES(count) ((int64_t)((count)*910 / 14.31818181818 * OSD_US))
#define HSYNC_PS (4700 * OSD_NS)
#define BROAD_PS (27100 * OSD_NS)
#define SEND(...)                                                                                  \
    osd_send(&chip, &screen, (const uint8_t[]){__VA_ARGS__}, sizeof(const uint8_t[]){__VA_ARGS__})

static osd_chip chip;
static osd_font font;
static osd_field field;
static const osd_screen screen = {.font = &font, .field = &field};

static void power_on(const char *part, osd_standard signal) {
    assert_int_equal(osd_init(&chip, part, NULL), OSD_OK);
    osd_set_signal(&chip, &screen, 0, signal);
}

static void drive(osd_pin pin, int64_t time_ps, bool high) {
    osd_set_pin(&chip, &screen, time_ps, pin, high);
}

static void video(int64_t time_ps, osd_standard signal) {
    osd_set_signal(&chip, &screen, time_ps, signal);
}

static void pulse(osd_pin pin, int64_t start_ps, int64_t width_ps) {
    drive(pin, start_ps, false);
    drive(pin, start_ps + width_ps, true);
}

static void sync_pulses(int count, int64_t start_ps, int64_t period_ps, int64_t width_ps) {
    for (int i = 0; i < count; i++) {
        pulse(OSD_PIN_SYNCIN, start_ps + i * period_ps, width_ps);
    }
}

static osd_level level_at(osd_pin pin, int64_t time_ps) {
    assert_true(time_ps >= osd_now_ps(&chip));
    osd_run(&chip, &screen, time_ps);
    return osd_get_pin(&chip, NULL, pin);
}

static osd_level judgement(void) {
    return osd_get_pin(&chip, NULL, OSD_PIN_SYNC);
}

static bool turns_at(osd_pin pin, osd_level level, int64_t time_ps) {
    return level_at(pin, time_ps - OSD_NS) != level && level_at(pin, time_ps + OSD_NS) == level;
}

/* Whether the present field's vertical sync, which is three lines in, began at `time_ps`. */
static bool v_is_at(int64_t time_ps) {
    osd_run(&chip, &screen, osd_now_ps(&chip));
    return llabs(field.start_ps + LINES(3) - time_ps) < OSD_NS;
}

/* ---- The judgement ---- */

TEST(either_reset_clears_a_judgement_that_would_never_fall) {
    for (int by_pin = 0; by_pin < 2; by_pin++) {
        power_on("lc74789", OSD_NTSC);
        video(LINES(10), OSD_NO_SIGNAL);
        assert_int_equal(level_at(OSD_PIN_SYNC, LINES(300)), OSD_HIGH); /* SN=0: not detected */
        if (by_pin) {
            pulse(OSD_PIN_RST, LINES(300), LINES(1));
        } else {
            SEND(0xC1);
        }
        assert_int_equal(judgement(), OSD_LOW);
    }
}

/* [judgement] [count-bits] */
TEST(the_judgement_turns_after_the_smallest_count_that_is_set) {
    power_on("lc74780", OSD_NO_SIGNAL);
    SEND(0xE0, 0x66); /* RN is 8 and 16, SN 64 and 128 */
    video(LINES(10), OSD_NTSC);
    assert_true(turns_at(OSD_PIN_SYNC, OSD_HIGH, LINES(10 + 8)));
    video(LINES(30), OSD_NO_SIGNAL);
    assert_true(turns_at(OSD_PIN_SYNC, OSD_LOW, LINES(30 + 64)));
}

TEST(naming_the_same_signal_again_does_not_restart_a_count) {
    power_on("lc74780", OSD_NO_SIGNAL);
    SEND(0xE0, 0x21); /* RN is 8, SN 32 */
    video(LINES(10), OSD_NTSC);
    video(LINES(15), OSD_NTSC);
    assert_true(turns_at(OSD_PIN_SYNC, OSD_HIGH, LINES(10 + 8)));
    video(LINES(30), OSD_NO_SIGNAL);
    video(LINES(40), OSD_NO_SIGNAL);
    assert_true(turns_at(OSD_PIN_SYNC, OSD_LOW, LINES(30 + 32)));
}

TEST(a_count_written_after_the_judgement_fell_does_not_raise_it) {
    power_on("lc74780", OSD_NTSC);
    SEND(0xE0, 0x01);
    video(LINES(10), OSD_NO_SIGNAL);
    drive(OSD_PIN_CS, LINES(20), false); /* it falls during the transfer */
    osd_run(&chip, &screen, LINES(50));
    SEND(0xE0, 0x08);
    assert_int_equal(judgement(), OSD_LOW);
}

/* [h-mask] */
TEST(the_h_mask_is_three_quarters_of_a_line) {
    static const struct {
        double period_lines;
        int pulses; /* to span the four counted periods of RN=1 */
    } cases[] = {{0.76, 5}, {0.74, 9}};
    for (size_t i = 0; i < OSD_COUNT(cases); i++) {
        const int64_t period_ps = LINES(cases[i].period_lines);
        power_on("lc74789", OSD_NO_SIGNAL);
        SEND(0xE0, 0x10);
        sync_pulses(cases[i].pulses - 1, LINES(10), period_ps, HSYNC_PS);
        assert_int_equal(judgement(), OSD_LOW);
        pulse(OSD_PIN_SYNCIN, LINES(10) + (cases[i].pulses - 1) * period_ps, HSYNC_PS);
        assert_int_equal(judgement(), OSD_HIGH);
    }
}

/* [h-mask] [no-signal] */
TEST(sync_is_missing_a_line_and_a_half_after_the_last_pulse) {
    power_on("lc74789", OSD_NTSC);
    SEND(0xE0, 0x01);
    pulse(OSD_PIN_SYNCIN, LINES(100), HSYNC_PS);
    video(LINES(100.5), OSD_NO_SIGNAL); /* once SYNCIN has moved, it alone counts */
    assert_true(turns_at(OSD_PIN_SYNC, OSD_LOW, LINES(101.5 + 32)));
    assert_int_equal(field.ink[101][222], OSD_INK_VIDEO); /* a line is 444.9 dots */
    assert_int_equal(field.ink[101][223], OSD_INK_FLAT);
}

TEST(a_gap_in_the_pulses_restarts_their_count) {
    power_on("lc74789", OSD_NO_SIGNAL);
    SEND(0xE0, 0x20); /* RN is 8 */
    sync_pulses(7, LINES(10), LINES(1), HSYNC_PS);
    sync_pulses(7, LINES(20), LINES(1), HSYNC_PS);
    assert_int_equal(judgement(), OSD_LOW);
    sync_pulses(2, LINES(27), LINES(1), HSYNC_PS);
    assert_int_equal(judgement(), OSD_HIGH);
}

TEST(the_count_of_pulses_does_not_wrap) {
    power_on("lc74789", OSD_NO_SIGNAL);
    for (int64_t edge = 0; edge < 2 * 65536; edge++) {
        osd_set_pin(&chip, NULL, LINES(1) * (1 + edge / 2) + edge % 2 * HSYNC_PS, OSD_PIN_SYNCIN,
                    edge % 2 != 0);
    }
    SEND(0xC1); /* RN is then 0, so sync is found again at once */
    assert_int_equal(judgement(), OSD_HIGH);
}

/* [oscstp] [external-clock]; the datasheet allows it only with external sync and no display. */
TEST(oscstp_holds_the_judgement_only_when_nothing_needs_the_crystal) {
    static const struct {
        uint8_t display, sync[2];
        bool ctrl1;
        uint32_t options;
        osd_level after_loss;
    } cases[] = {
        {0x00, {0xD0, 0x00}, false, 0, OSD_HIGH},
        {0x01, {0xD0, 0x00}, false, 0, OSD_LOW}, /* DSPON */
        {0x00, {0xD1, 0x00}, false, 0, OSD_LOW}, /* INT */
        {0x00, {0xD0, 0x20}, false, 0, OSD_LOW}, /* HLFINT */
        {0x00, {0xD0, 0x00}, true, 0, OSD_LOW},
        {0x00, {0xD0, 0x00}, true, OSD_BOARD_CHABLK_PIN, OSD_HIGH}, /* pin 4 is not CTRL1 */
    };
    for (size_t i = 0; i < OSD_COUNT(cases); i++) {
        assert_int_equal(osd_init(&chip, "lc74789", &(osd_board){.options = cases[i].options}),
                         OSD_OK);
        drive(OSD_PIN_CTRL1, 0, cases[i].ctrl1);
        SEND(0xE0, 0x01, cases[i].sync[0], cases[i].sync[1], 0xC2, cases[i].display);
        video(LINES(10), OSD_NO_SIGNAL);
        assert_int_equal(level_at(OSD_PIN_SYNC, LINES(50)), cases[i].after_loss);
        drive(OSD_PIN_CTRL1, LINES(50), false); /* a clock that stops now changes nothing */
        assert_int_equal(judgement(), cases[i].after_loss);
    }
}

/* ---- Vertical sync ---- */

/* [v-separation] A pulse of a line or more is a stuck input, and not sync. */
TEST(a_pulse_is_v_if_it_outlasts_the_separation_period_but_not_a_line) {
    static const struct {
        const char *part;
        uint8_t command[2];
        int64_t period_ns;
    } settings[] = {{"lc74789", {0xF0, 0x00}, 8900},
                    {"lc74789", {0xF0, 0x08}, 17800},
                    {"lc74763", {0xF4, 0x00}, 9300},
                    {"lc74763", {0xF4, 0x01}, 18600}};
    for (size_t i = 0; i < OSD_COUNT(settings); i++) {
        const int64_t period_ps = settings[i].period_ns * OSD_NS;
        const struct {
            int64_t width_ps;
            bool is_v;
        } pulses[] = {{period_ps - 50 * OSD_NS, false},
                      {period_ps + 50 * OSD_NS, true},
                      {LINES(0.99), true},
                      {LINES(1.01), false}};
        for (size_t j = 0; j < OSD_COUNT(pulses); j++) {
            power_on(settings[i].part, OSD_NTSC);
            SEND(settings[i].command[0], settings[i].command[1]);
            pulse(OSD_PIN_SYNCIN, LINES(50), pulses[j].width_ps);
            assert_true(v_is_at(pulses[j].is_v ? LINES(50) : LINES(3)));
        }
    }
}

/* [v-separation] */
TEST(v_is_the_first_broad_pulse_of_each_run) {
    power_on("lc74789", OSD_NTSC);
    SEND(0xF0, 0x04); /* no masks */
    for (int line = 50; line <= 60; line += 10) {
        sync_pulses(6, LINES(line), LINES(0.5), BROAD_PS);
        sync_pulses(7, LINES(line + 3), LINES(1), HSYNC_PS);
        assert_true(v_is_at(LINES(line)));
    }
}

TEST(with_ctl3_the_separator_gives_no_v_and_vnpsel_does_not_apply) {
    power_on("lc74789", OSD_NTSC);
    SEND(0xF1, 0x10);
    pulse(OSD_PIN_SYNCIN, LINES(50), BROAD_PS);
    assert_true(v_is_at(LINES(3)));
    assert_int_equal(field.line[19].row, -1);
    assert_int_equal(field.line[20].row, 0);
}

/* [v-mask] The first V comes early, as none from before power-on can mask it. */
TEST(a_v_within_the_mask_of_the_last_is_ignored) {
    static const struct {
        uint8_t masks;
        bool taken;
        double gap_lines;
    } cases[] = {{0x00, false, 2.9}, {0x00, true, 3.1}, {0x02, false, 19.9}, {0x02, true, 20.1}};
    for (size_t i = 0; i < OSD_COUNT(cases); i++) {
        const int64_t second_ps = LINES(1 + cases[i].gap_lines);
        power_on("lc74789", OSD_NTSC);
        SEND(0xF1, cases[i].masks);
        pulse(OSD_PIN_SEPIN, LINES(1), LINES(1));
        pulse(OSD_PIN_SEPIN, second_ps, LINES(1));
        assert_true(v_is_at(cases[i].taken ? second_ps : LINES(1)));
    }
}

TEST(hsysel_makes_syncin_and_sepout_active_high) {
    power_on("lc74789", OSD_NTSC);
    drive(OSD_PIN_SYNCIN, 0, false);
    SEND(0xF5);
    drive(OSD_PIN_SYNCIN, LINES(50), true);
    assert_int_equal(osd_get_pin(&chip, NULL, OSD_PIN_SEPOUT), OSD_HIGH);
    drive(OSD_PIN_SYNCIN, LINES(50) + BROAD_PS, false);
    assert_int_equal(osd_get_pin(&chip, NULL, OSD_PIN_SEPOUT), OSD_LOW);
    assert_true(v_is_at(LINES(50)));
}

/* [frame-input] A second field's V begins in mid-line, half a line before its line 3. */
TEST(the_inactive_level_of_a_frame_input_starts_a_second_field) {
    power_on("lc74789", OSD_NTSC);
    SEND(0xF3);
    drive(OSD_PIN_SEPIN, LINES(50), false);
    assert_true(v_is_at(LINES(50)));
    assert_int_equal(field.number, 0);
    drive(OSD_PIN_SEPIN, LINES(100), true);
    assert_true(v_is_at(LINES(100.5)));
    assert_int_equal(field.number, 1);
    assert_int_equal(field.lines, 262);
}

TEST(a_falling_vsync_moves_the_nearest_field_start) {
    static const struct {
        uint8_t scan;
        double edge_line, v_line;
        int64_t field;
    } cases[] = {{0xD1, 130, 130, 0}, {0xD1, 133, 133.5, 1}, {0xD3, 133, 133, 1} /* NON */};
    for (size_t i = 0; i < OSD_COUNT(cases); i++) {
        power_on("lc74789", OSD_NTSC);
        SEND(cases[i].scan);
        pulse(OSD_PIN_VSYNC, LINES(cases[i].edge_line), LINES(3));
        assert_true(v_is_at(LINES(cases[i].v_line)));
        assert_int_equal(field.number, cases[i].field);
    }
}

TEST(the_levels_at_power_on_are_not_edges) {
    power_on("lc74789", OSD_NTSC);
    drive(OSD_PIN_VSYNC, 0, false);
    drive(OSD_PIN_SYNCIN, 0, false);
    drive(OSD_PIN_SYNCIN, BROAD_PS, true);
    assert_true(v_is_at(LINES(3)));
}

/* ---- The AFC and its outputs ---- */

/* [afc] */
TEST(the_afc_starts_a_quarter_of_a_line_off_and_closes_over_32_lines) {
    power_on("lc74760", OSD_NO_SIGNAL);
    video(LINES(99.9), OSD_NTSC);
    for (int line = 0; line <= 32; line++) {
        assert_true(turns_at(OSD_PIN_HSYNCOUT, OSD_LOW, LINES(100 + line + (32 - line) / 128.0)));
    }
}

/* [afc] */
TEST(the_afc_pulls_in_only_to_a_new_signal_that_it_follows) {
    power_on("lc74760", OSD_NTSC);
    assert_true(turns_at(OSD_PIN_HSYNCOUT, OSD_LOW, LINES(10)));

    power_on("lc74760", OSD_NO_SIGNAL);
    video(LINES(100), OSD_NTSC);
    video(LINES(105), OSD_NO_SIGNAL);
    assert_true(turns_at(OSD_PIN_HSYNCOUT, OSD_LOW, LINES(110)));
    SEND(0xD1); /* internal sync, from the next field */
    video(LINES(300), OSD_NTSC);
    assert_true(turns_at(OSD_PIN_HSYNCOUT, OSD_LOW, LINES(310)));
}

/* [v-output] [v-mask] */
TEST(v_and_vmask_come_every_262_and_a_half_lines_while_there_is_a_signal) {
    const int64_t lag_ps = 9300 * OSD_NS;
    for (int vmask = 0; vmask < 2; vmask++) {
        power_on("lc74763", OSD_NTSC);
        SEND(0xF4, vmask ? 0x08 : 0x00);
        for (int i = 0; i < 2; i++) {
            const int64_t start_ps = LINES(3 + 262.5 * i) + lag_ps;
            assert_true(turns_at(OSD_PIN_VSYNCOUT, OSD_LOW, start_ps));
            assert_true(turns_at(OSD_PIN_VSYNCOUT, OSD_HIGH, start_ps + LINES(vmask ? 20 : 3)));
        }
        video(LINES(400), OSD_NO_SIGNAL);
        assert_int_equal(level_at(OSD_PIN_VSYNCOUT, LINES(525 + 4)), OSD_HIGH);
    }
}

/* [half-internal] */
TEST(with_half_internal_sync_m30s_is_low_while_the_input_gives_the_timing) {
    power_on("lc74763", OSD_NTSC);
    SEND(0xE0, 0x68); /* HFI, M30S and IOS */
    assert_int_equal(level_at(OSD_PIN_358_443, LINES(300)), OSD_LOW);
    video(LINES(300), OSD_NO_SIGNAL);
    assert_int_equal(level_at(OSD_PIN_358_443, LINES(600)), OSD_HIGH);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(either_reset_clears_a_judgement_that_would_never_fall),
        cmocka_unit_test(the_judgement_turns_after_the_smallest_count_that_is_set),
        cmocka_unit_test(naming_the_same_signal_again_does_not_restart_a_count),
        cmocka_unit_test(a_count_written_after_the_judgement_fell_does_not_raise_it),
        cmocka_unit_test(the_h_mask_is_three_quarters_of_a_line),
        cmocka_unit_test(sync_is_missing_a_line_and_a_half_after_the_last_pulse),
        cmocka_unit_test(a_gap_in_the_pulses_restarts_their_count),
        cmocka_unit_test(the_count_of_pulses_does_not_wrap),
        cmocka_unit_test(oscstp_holds_the_judgement_only_when_nothing_needs_the_crystal),
        cmocka_unit_test(a_pulse_is_v_if_it_outlasts_the_separation_period_but_not_a_line),
        cmocka_unit_test(v_is_the_first_broad_pulse_of_each_run),
        cmocka_unit_test(with_ctl3_the_separator_gives_no_v_and_vnpsel_does_not_apply),
        cmocka_unit_test(a_v_within_the_mask_of_the_last_is_ignored),
        cmocka_unit_test(hsysel_makes_syncin_and_sepout_active_high),
        cmocka_unit_test(the_inactive_level_of_a_frame_input_starts_a_second_field),
        cmocka_unit_test(a_falling_vsync_moves_the_nearest_field_start),
        cmocka_unit_test(the_levels_at_power_on_are_not_edges),
        cmocka_unit_test(the_afc_starts_a_quarter_of_a_line_off_and_closes_over_32_lines),
        cmocka_unit_test(the_afc_pulls_in_only_to_a_new_signal_that_it_follows),
        cmocka_unit_test(v_and_vmask_come_every_262_and_a_half_lines_while_there_is_a_signal),
        cmocka_unit_test(with_half_internal_sync_m30s_is_low_while_the_input_gives_the_timing),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
