/* The viewer's waveform, against the pin changes that went into it. */
#include "emu/base/array.h"
#include "tests/support/viewer_rig.h"

static viewer_wave wave;

static uint64_t count_edges(osd_pin pin) {
    uint64_t edges = 0;
    for (int i = 0; i < wave.columns; i++) {
        edges += wave.column[i].edges[pin];
    }
    return edges;
}

TEST(each_edge_lies_in_its_own_column) {
    inspect("chip lc74789\nat 10us\npin SIN 0\nat 25us\npin SIN 1\npin RST 0\nat 1ms\n", 0);
    viewer_wave_measure(&wave, app->playback.recording, 5 * OSD_US, 100 * OSD_US, 100, true);
    for (int i = 0; i < wave.columns; i++) {
        assert_int_equal(wave.column[i].edges[OSD_PIN_SIN], i == 5 || i == 20);
        assert_int_equal((wave.column[i].pins & OSD_SIN) == 0, i >= 5 && i < 20);
        assert_int_equal((wave.column[i].pins & OSD_RST) == 0, i >= 20);
    }
}

TEST(a_wide_view_of_a_long_trace_is_busy_only_where_the_bus_is) {
    inspect("chip lc74789\nat 1s\nrepeat 4000\n80 00 90 41 42 43\nend\nat 3s\nreset\nat 4s\n", 0);
    viewer_wave_measure(&wave, app->playback.recording, 0, 4 * OSD_SECOND, 40, true);
    assert_in_range(count_edges(OSD_PIN_SCLK), 4000 * 6 * 16, 4000 * 6 * 17);
    assert_int_equal(wave.words, 0);
    for (int i = 0; i < wave.columns; i++) {
        assert_int_equal(wave.column[i].edges[OSD_PIN_SCLK] > 0, i >= 10 && i < 13);
        assert_int_equal(wave.column[i].edges[OSD_PIN_RST], i == 30 ? 2 : 0);
    }
    /* Far from any bookmark, and from the middle of a word, the words are still the right ones. */
    viewer_wave_measure(&wave, app->playback.recording, 1150003 * OSD_US, 200 * OSD_US, 500, true);
    assert_true(wave.words > 12);
    static const uint8_t next[256] = {0x90, [0x90] = 0x41, [0x41] = 0x42, 0x43, 0x80};
    for (size_t i = 1; i < wave.words; i++) {
        const unsigned before = wave.word[i - 1].word.value;
        assert_int_equal(wave.word[i].word.value, next[before]);
        assert_int_equal(wave.word[i - 1].bit_ps[7] - wave.word[i - 1].bit_ps[0], 7 * OSD_US);
    }
}

TEST(it_fits_the_present_transfer_and_a_click_goes_there) {
    inspect("chip lc74789\nat 1s\nB0 28\nat 2s\nA0 07\nat 3s\n", 1500 * OSD_MS);
    press('8');
    assert_true(shows("28", VIEWER_AMBER) && app->bus.wave.words == 2);
    assert_int_equal(app->bus.wave.word[1].word.value, 0x28);
    press('.');
    assert_int_equal(app->bus.wave.word[1].word.value, 0x07);
    point(1000, 500);
    turn_wheel(4);
    assert_in_range(app->bus.span_ps, OSD_US, 2 * OSD_US);
    const int64_t from_ps = app->bus.from_ps;
    use_button(VIEWER_CLICK);
    point(900, 500);
    use_button(VIEWER_RELEASE);
    assert_in_range(app->bus.from_ps - from_ps, app->bus.span_ps / 7, app->bus.span_ps / 5);
    click();
    assert_in_range(viewer_now_ps(app), app->bus.from_ps, app->bus.from_ps + app->bus.span_ps);
    press(',');
    assert_int_equal(now_ms(), 1000);
    assert_in_range(viewer_now_ps(app), app->bus.from_ps, app->bus.from_ps + app->bus.span_ps);
}

TEST(a_timing_finding_shows_its_measured_span) {
    inspect("chip lc74789\nat 1s\nsclk 4MHz\nC0 21\n", 0);
    press('2');
    click_on("sclk-width", VIEWER_RED);
    assert_true(viewer_is_shown(app, VIEWER_BUS));
    assert_true(shows("125 ns, needs 200 ns", VIEWER_RED));
    assert_true(app->bus.span_ps < 2 * OSD_US);
}

TEST(a_dropped_glitch_is_marked_and_is_an_edge_again_with_deglitch_off) {
    static char vcd[1 << 16] =
        "$timescale 1ns $end\n$var wire 1 s CS $end\n$var wire 1 c SCLK $end\n"
        "$var wire 1 d SIN $end\n$enddefinitions $end\n#0\n1s\n1c\n0d\n";
    osd_append(vcd, sizeof vcd, "#5000\n0s\n");
    for (int bit = 0; bit < 16; bit++) {
        const int ns = 10000 + bit * 4000;
        osd_append(vcd, sizeof vcd, "#%d\n0c\n%dd\n%s#%d\n1c\n", ns, 0x28B0 >> bit & 1,
                   bit == 3 ? "#23000\n1c\n#23020\n0c\n" : "", ns + 2000);
    }
    osd_append(vcd, sizeof vcd, "#80000\n1s\n#90001\n");
    launch((viewer_options){.path = test_text_file("noisy.vcd", vcd),
                            GIVEN({"chip", "lc74789"}, {"deglitch", "100ns"}),
                            .moment = {OSD_MOMENT_TIME, 85 * OSD_US, NULL}});
    press('8');
    assert_true(shows("20 ns glitch, dropped", VIEWER_VIOLET));
    wave = app->bus.wave;
    assert_int_equal(count_edges(OSD_PIN_SCLK), 32);
    press('b');
    click_on("100ns", VIEWER_TEXT);
    click_on("off  ", VIEWER_TEXT);
    press('8');
    assert_false(shows("dropped", VIEWER_VIOLET));
    wave = app->bus.wave;
    assert_int_equal(count_edges(OSD_PIN_SCLK), 34);
}

TEST(the_timeline_is_busy_in_the_middle_of_a_long_transfer) {
    inspect("chip lc74789\nsclk 1kHz\nprint 0 0 \"ABCDEFGHIJKLMNOPQRSTUVWX\"\n", 0);
    point(VIEWER_WIDTH / 2, VIEWER_HEIGHT - 20);
    turn_wheel(8);
    point(-1, -1);
    for (int x = 20; x < VIEWER_WIDTH - 20; x++) {
        const viewer_colour pixel = app->canvas.pixels[(VIEWER_HEIGHT - 19) * VIEWER_WIDTH + x];
        assert_true((pixel >> 8 & 0xFF) > 150);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(each_edge_lies_in_its_own_column),
        cmocka_unit_test(a_wide_view_of_a_long_trace_is_busy_only_where_the_bus_is),
        cmocka_unit_test(it_fits_the_present_transfer_and_a_click_goes_there),
        cmocka_unit_test(a_timing_finding_shows_its_measured_span),
        cmocka_unit_test(a_dropped_glitch_is_marked_and_is_an_edge_again_with_deglitch_off),
        cmocka_unit_test(the_timeline_is_busy_in_the_middle_of_a_long_transfer),
    };
    return cmocka_run_group_tests(tests, NULL, put_away);
}
