/* Finding the chip's channels on a bus that it shares. */
#include "emu/base/array.h"
#include "emu/capture/bus/channel_names.h"
#include "emu/capture/bus/survey.h"
#include "emu/part/names.h"
#include "emu/replay/replay.h"
#include "tests/support/test.h"
#include "tests/support/wiring.h"

#define WORDS "A0 47|80 06 90 44 41 59 20 32 34|B0 25|"
#define MEMORY "03 00 10 5A 17 C3|05 02|06|02 00 21 F7 3C|"
#define UNNAMED "D0 D1 D2 D3 D4"

/* The wires: two selects, a clock, and two data lines. */
static const wiring_host osd = {2000, 2000, 20000, 1, 2, 4};
static const wiring_host memory = {2000, 2000, 20000, 0, 2, 4};

/* "D1:behaviour D2:name D4:commands ", or else the doubt. `chip` may be NULL. */
static const char *roles_of(const char *names, const char *chip) {
    static osd_error text;
    static const osd_capture_options options;
    const osd_part *part = NULL;
    assert_ok(chip == NULL || osd_lookup_part(chip, &part, &text), text);
    osd_survey *survey = osd_survey_open(wiring_save(names), &options, part, NULL, &text);
    assert_ok(survey != NULL, text);
    text = survey->roles.doubt;
    for (unsigned pin = 0; pin < OSD_BUS_PINS && survey->roles.complete; pin++) {
        osd_append(text.text, sizeof text.text, "%s:%s ",
                   osd_name_of_wire(survey->reader, survey->roles.pins.wire[pin]).text,
                   osd_evidence_name(survey->roles.evidence[pin]));
    }
    osd_survey_close(survey);
    return text.text;
}

static void send_both(wiring_host other, const char *others, const char *own, int times) {
    wiring_start("11000");
    for (int i = 0; i < times; i++) {
        wiring_send(other, others);
        wiring_send(osd, own);
    }
}

/* Random bits on wire 3, which change with the clock as a reply does. */
static void add_replies(void) {
    uint64_t seed = 1;
    for (size_t edge = 1; wiring_edge(2, edge + 2) >= 0; edge += 4) {
        if (test_random(&seed, 3) != 0) {
            wiring_pulse(3, wiring_edge(2, edge), wiring_edge(2, edge + 2) - wiring_edge(2, edge));
        }
    }
}

TEST(the_commands_choose_among_selects_and_between_mosi_and_miso) {
    for (int times = 1; times <= 100; times *= 10) {
        send_both(memory, MEMORY, WORDS, times);
        add_replies();
        assert_string_equal(roles_of(UNNAMED, NULL), "D1:commands D2:behaviour D4:commands ");
        assert_string_equal(roles_of(UNNAMED, "lc74789"), "D1:commands D2:behaviour D4:commands ");
        assert_string_equal(roles_of("CS0 CS1 SCK MISO MOSI", NULL),
                            "CS1:commands SCK:name MOSI:name ");
    }
}

TEST(an_unrelated_channel_with_a_vague_name_does_not_win) {
    static const char *const sent[] = {WORDS, MEMORY};
    for (size_t i = 0; i < OSD_COUNT(sent); i++) {
        send_both(memory, "", sent[i], 4);
        assert_string_equal(roles_of("D0 CS CLK DATA D4", NULL), "CS:name CLK:name D4:behaviour ");
    }
    send_both(memory, MEMORY, WORDS, 4);
    add_replies();
    assert_string_equal(roles_of("EN D1 CLK SDA D4", NULL), "D1:commands CLK:name D4:commands ");
    assert_string_equal(roles_of("D0 EN CLK D3 DATA", NULL), "EN:name CLK:name DATA:name ");
    /* A usual name is believed. */
    assert_string_equal(roles_of("D0 CS CLK MOSI D4", NULL), "CS:name CLK:name MOSI:name ");
}

TEST(the_chip_may_be_silent_until_long_after_the_other_device_has_begun) {
    send_both(memory, MEMORY, "", 400);
    wiring_send(osd, WORDS WORDS);
    assert_string_equal(roles_of(UNNAMED, NULL), "D1:commands D2:behaviour D4:commands ");
}

TEST(two_chips_are_a_doubt_unless_the_named_one_fits_only_one) {
    /* Only the LC74789 has these bits of COMMAND10. */
    send_both(memory, "FC 64|FC 64|FC 64|FC 64|", "80 06 90 44 41|80 07 90 44 41|80 08 90 44 41|",
              4);
    assert_contains(roles_of(UNNAMED, NULL), "CS (D0 or D1)");
    assert_contains(roles_of(UNNAMED, "lc74760"), "D1:commands");
}

TEST(a_poll_that_passes_for_a_command_does_not_make_another_device_a_rival) {
    send_both(memory, "FF|FF|FF|FF|FF|FF|FF|FF|FF|FF|FF|FF|03 00 10|", WORDS, 4);
    assert_contains(roles_of(UNNAMED, NULL), "D1:commands");
}

TEST(the_words_of_an_lc7475_are_found_too) {
    send_both(memory, MEMORY, "00 00 48 00 49 00|18 00 41 00 42 00|30 00 43 00 44 00|", 4);
    assert_contains(roles_of(UNNAMED, NULL), "D1:commands");
}

TEST(a_bus_that_rings_is_found_and_its_chip_is_ranked) {
    for (size_t step = 1; step < 40; step += 12) {
        send_both(memory, MEMORY, WORDS "FC 64|", 8);
        add_replies();
        for (unsigned wire = 0; wire < 3; wire++) {
            for (size_t edge = 0; wiring_edge(wire, edge) >= 0; edge += step) {
                wiring_pulse(wire, wiring_edge(wire, edge) + 30, 50);
            }
        }
        static osd_setup setup;
        osd_error error;
        osd_setup_init(&setup);
        osd_replay *replay = osd_replay_open(wiring_save(UNNAMED), &setup, NULL, &error);
        assert_ok(replay != NULL && osd_replay_finish(replay, &error), error);
        assert_string_equal(replay->setup.part->name, "LC74789");
        assert_int_equal(replay->history.words, 8 * 15);
        assert_int_equal(replay->history.characters, 8 * 6);
        osd_replay_close(replay);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_commands_choose_among_selects_and_between_mosi_and_miso),
        cmocka_unit_test(an_unrelated_channel_with_a_vague_name_does_not_win),
        cmocka_unit_test(the_chip_may_be_silent_until_long_after_the_other_device_has_begun),
        cmocka_unit_test(two_chips_are_a_doubt_unless_the_named_one_fits_only_one),
        cmocka_unit_test(a_poll_that_passes_for_a_command_does_not_make_another_device_a_rival),
        cmocka_unit_test(the_words_of_an_lc7475_are_found_too),
        cmocka_unit_test(a_bus_that_rings_is_found_and_its_chip_is_ranked),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
