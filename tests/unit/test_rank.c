/* Chip ranking reads only the start of a trace, and none of a live one. */
#include "emu/replay/replay.h"
#include "tests/support/test.h"

#include <string.h>

/* COMMAND10 with a line number: only the LC74789 has those bits. */
#define LC74789_ONLY "FC 64\n"

static osd_replay *open_script(const char *script, bool live, osd_error *error) {
    static osd_setup setup;
    osd_setup_init(&setup);
    setup.capture.live = live;
    osd_input *input = osd_input_memory("script", script, strlen(script), error);
    assert_non_null(input);
    return osd_replay_adopt(input, &setup, NULL, error);
}

TEST(the_trace_starts_afresh_after_a_bounded_trial) {
    osd_error error;
    osd_replay *replay = open_script("repeat 3000\n" LC74789_ONLY "end\nnonsense\n", false, &error);
    assert_non_null(replay);
    assert_string_equal(replay->setup.part->name, "LC74789");
    assert_int_equal(replay->history.words, 0);
    assert_int_equal(osd_get_register(&replay->chip, "LNC"), 0);
    assert_false(osd_replay_finish(replay, &error));
    assert_int_equal(replay->history.words, 6000);
    osd_replay_close(replay);
}

TEST(a_live_stream_must_name_its_chip) {
    osd_error error;
    assert_null(open_script(LC74789_ONLY, true, &error));
    assert_contains(error.text, "live stream");
    assert_contains(error.text, "--chip");
}

TEST(a_tie_gives_the_ranking_and_the_tied_parts) {
    static osd_setup setup;
    static osd_choices choices;
    osd_setup_init(&setup);
    osd_error error;
    const char *path = test_text_file("tie.osd", "80 00 90 48 49\nA0 47\n");
    assert_null(osd_replay_open_or_ask(path, NULL, &setup, NULL, &choices, &error));
    assert_int_equal(choices.parts, 4);
    assert_in_range(choices.tied, 2, 4);
    for (size_t i = 0; i < choices.parts; i++) {
        assert_int_equal(choices.part[i].fitting == 2, i < choices.tied);
    }
    assert_int_equal(choices.channels.count[OSD_PIN_SIN], 0);
}

TEST(a_doubt_about_channels_gives_the_candidates) {
    static osd_setup setup;
    static osd_choices choices;
    osd_setup_init(&setup);
    osd_error error;
    const char *path = test_text_file("idle.csv", "Time [s],CS,SCLK,A,B\n0,1,1,0,0\n1,1,1,0,0\n");
    assert_null(osd_replay_open_or_ask(path, NULL, &setup, NULL, &choices, &error));
    assert_int_equal(choices.parts, 0);
    assert_int_equal(choices.channels.count[OSD_PIN_CS], 0);
    assert_int_equal(choices.channels.count[OSD_PIN_SIN], 2);
    assert_string_equal(choices.channels.name[OSD_PIN_SIN][1], "B");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_trace_starts_afresh_after_a_bounded_trial),
        cmocka_unit_test(a_live_stream_must_name_its_chip),
        cmocka_unit_test(a_tie_gives_the_ranking_and_the_tied_parts),
        cmocka_unit_test(a_doubt_about_channels_gives_the_candidates),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
