/* Captures that ring, and clean ones that only look as if they did. */
#include "emu/base/array.h"
#include "emu/tools/check/check.h"
#include "tests/support/test.h"
#include "tests/support/wiring.h"

#include <inttypes.h>
#include <string.h>

#define WORDS "A0 47|80 06 90 44 41 59 20 32 34|B0 25|"
#define NAMES "CS SCLK SIN RST"

enum {
    CS,
    SCLK,
    SIN,
    RST,
    TEXT_BYTES = 1 << 15
};

static const wiring_host usual = {2000, 2000, 20000, CS, SCLK, SIN};

typedef struct outcome {
    char words[TEXT_BYTES]; /* as wiring_send() takes them; a reset is R */
    size_t length;
    char said[4096];
    char faults[256];
    char advice[2048];
    osd_glitch first;
    size_t dropped, kept;
} outcome;

static outcome result;

static void put(const char *text) {
    assert_true(result.length + strlen(text) < TEXT_BYTES);
    memcpy(result.words + result.length, text, strlen(text) + 1);
    result.length += strlen(text);
}

static void before_event(void *user, const osd_replay *replay, const osd_event *event) {
    (void)user;
    const uint32_t changed = osd_replay_inputs(replay) ^ event->pins;
    assert_int_equal(event->pins >> OSD_INPUT_PINS, 0);
    put((changed & event->pins & OSD_CS) == 0 ? "" : replay->port->bits != 0 ? "'|" : "|");
    put((changed & ~event->pins & OSD_RST) != 0 ? "R" : "");
}

static void on_word(void *user, const osd_replay *replay, const osd_word *word) {
    (void)user;
    (void)replay;
    osd_label text = {""};
    const bool first = result.length == 0 || strchr("|R", result.words[result.length - 1]) != NULL;
    osd_append(text.text, sizeof text.text, "%s%02X", first ? "" : " ", word->value);
    put(text.text);
}

static void on_glitch(void *user, const osd_replay *replay, const osd_glitch *glitch) {
    (void)user;
    (void)replay;
    result.first = result.dropped + result.kept == 0 ? *glitch : result.first;
    ++*(glitch->dropped ? &result.dropped : &result.kept);
}

static void say(void *user, osd_severity severity, const char *text) {
    (void)user;
    osd_append(result.said, sizeof result.said, "%s: %s\n",
               severity == OSD_WARNING ? "warning" : "note", text);
}

/* Plays a trace through the checker, with one more option unless `option` is NULL. */
static const char *play_file(const char *path, const char *option, const char *value) {
    static osd_setup setup;
    const osd_log log = {.say = say};
    osd_error error;
    memset(&result, 0, sizeof result);
    osd_setup_init(&setup);
    assert_ok(osd_setup_set(&setup, osd_find_option("chip"), "lc74789", &error), error);
    assert_ok(option == NULL || osd_setup_set(&setup, osd_find_option(option), value, &error),
              error);
    osd_replay *replay = osd_replay_open(path, &setup, &log, &error);
    assert_ok(replay != NULL, error);
    osd_replay_observe(
        replay,
        (osd_observer){.before_event = before_event, .on_word = on_word, .on_glitch = on_glitch});
    osd_checker *checker = osd_checker_create(replay, 0, NULL, NULL, &error);
    assert_ok(checker != NULL && osd_checker_run(checker, replay, &error), error);
    const osd_check_report report = osd_check_report_of(checker, replay);
    for (const osd_finding_group *group = report.group; group < report.group + report.faults;
         group++) {
        osd_append(result.faults, sizeof result.faults, "%s*%" PRIu64 " ",
                   osd_check_name((osd_check_id)group->first.id), group->count);
        osd_append(result.advice, sizeof result.advice, "%s; %s\n",
                   osd_finding_describe(&group->first, setup.part).text,
                   osd_finding_cure(&group->first));
    }
    osd_checker_free(checker);
    osd_replay_close(replay);
    return result.words;
}

static const char *play(const char *option, const char *value) {
    return play_file(wiring_save(NAMES), option, value);
}

static void send(wiring_host host, const char *words) {
    wiring_start("1001");
    wiring_send(host, words);
}

static void ring(unsigned wire, size_t edge, int bounces) {
    for (int64_t bounce = 0; bounce < bounces; bounce++) {
        wiring_pulse(wire, wiring_edge(wire, edge) + 30 + 80 * bounce, 50);
    }
}

static void assert_mended(const char *words, size_t glitches) {
    assert_string_equal(play(NULL, NULL), words);
    assert_int_equal(result.dropped, glitches);
    assert_null(strstr(result.said, "broken"));
    assert_null(strstr(result.said, "resets the chip"));
}

static void assert_unchanged(const char *words) {
    assert_mended(words, 0);
    assert_int_equal(result.kept, 0);
}

TEST(a_bounce_or_a_spike_at_any_edge_of_the_clock_is_one_finding) {
    for (size_t edge = 0; edge < 48; edge++) {
        for (int bounces = 0; bounces <= 4; bounces++) {
            send(usual, WORDS);
            ring(SCLK, edge, bounces);
            if (bounces == 0) {
                wiring_pulse(SCLK, wiring_edge(SCLK, edge) + 900, 50);
            }
            assert_mended(WORDS, bounces > 0 ? (size_t)bounces : 1);
            assert_memory_equal(result.faults, "glitch*", 7);
            assert_int_equal(strlen(result.faults), strlen("glitch*1 "));
        }
    }
}

TEST(a_glitch_is_told_with_its_time_line_and_width) {
    send(usual, WORDS);
    ring(SCLK, 40, 1);
    assert_mended(WORDS, 1);
    assert_int_equal(result.first.time_ps, (wiring_edge(SCLK, 40) + 30) * OSD_NS);
    assert_int_equal(result.first.width_ps, 50 * OSD_NS);
    assert_int_equal(result.first.pin, OSD_PIN_SCLK);
    assert_false(result.first.high);
    assert_contains(result.said, "dropped 1 glitch of up to 50 ns (1 on SCLK)");
    assert_contains(result.advice, "SCLK is low for 50 ns");
    assert_contains(result.advice, "may have seen it");
    assert_contains(result.advice, "series resistor");

    const int64_t time_ps = result.first.time_ps;
    wiring_save(NAMES);
    play_file(test_text_file("outer.osd", "wait 1ms\ninclude wiring.vcd\n"), NULL, NULL);
    assert_string_equal(result.words, WORDS);
    assert_int_equal(result.first.time_ps, time_ps + OSD_MS);
}

TEST(with_the_filter_off_the_glitch_is_still_found_and_the_broken_word_is_warned_of) {
    send(usual, WORDS WORDS);
    ring(SCLK, 40, 1);
    ring(SCLK, 250, 1);
    assert_contains(play("deglitch", "off"), "'|");
    assert_string_equal(result.faults, "glitch*2 partial-word*2 ");
    const char *warning = strstr(result.said, "broken words remain");
    assert_non_null(warning);
    assert_null(strstr(warning + 1, "broken words remain"));
    assert_contains(warning, "0.000386000 s");
    assert_contains(warning, "--deglitch auto");
    assert_string_equal(play("deglitch", "51ns"), WORDS WORDS);
    assert_contains(play("deglitch", "30ns"), "'|");
}

TEST(false_clocks_that_add_up_to_whole_words_are_dropped_too) {
    for (size_t step = 1; step <= 2; step++) {
        send(usual, WORDS);
        size_t count = 0;
        for (size_t edge = 0; wiring_edge(SCLK, edge) >= 0; edge += step, count++) {
            ring(SCLK, edge, 1);
        }
        assert_mended(WORDS, count);
    }
    send(usual, WORDS);
    for (size_t spike = 0; spike < 8; spike++) {
        wiring_pulse(SCLK, wiring_edge(SCLK, 40 + 13 * spike) + 900, 50);
    }
    assert_mended(WORDS, 8);
}

TEST(a_glitch_of_one_sample_is_dropped_from_a_slow_capture) {
    send((wiring_host){10000, 10000, 20000, CS, SCLK, SIN}, WORDS);
    wiring_pulse(SCLK, wiring_edge(SCLK, 50) + 1000, 1000);
    wiring_pulse(CS, wiring_edge(SCLK, 70) + 3000, 1000);
    assert_mended(WORDS, 2);
}

TEST(a_spike_on_cs_anywhere_in_a_transfer_loses_nothing) {
    for (size_t edge = 80; edge < 174; edge++) {
        send(usual, WORDS);
        wiring_pulse(CS, wiring_edge(SCLK, edge) + 700, 50);
        assert_mended(WORDS, 1);
        assert_string_equal(result.faults, "glitch*1 ");
    }
}

TEST(a_bounce_of_cs_breaks_no_word_so_it_is_found_but_left_in) {
    send(usual, "A0 47|B0 25|");
    ring(CS, 0, 1);
    ring(CS, 1, 2);
    assert_mended("|A0 47|||B0 25|", 0);
    assert_string_equal(result.faults, "glitch*3 ");
    ring(SCLK, 3, 1);
    assert_mended("A0 47|B0 25|", 4);
}

TEST(a_spike_on_sin_is_dropped_if_a_clock_takes_it) {
    for (size_t edge = 32; edge < 64; edge += 2) {
        send(usual, WORDS);
        wiring_pulse(SIN, wiring_edge(SCLK, edge), 50);
        assert_mended(WORDS, 1);
        assert_string_equal(result.faults, "glitch*1 ");
    }
}

TEST(a_spike_on_rst_is_dropped_in_a_transfer_and_warned_of_outside_one) {
    send(usual, WORDS);
    wiring_pulse(RST, wiring_edge(SCLK, 77) + 500, 50);
    assert_mended(WORDS, 1);
    send(usual, "A0 47|B0 25|");
    wiring_pulse(RST, wiring_edge(CS, 1) + 5000, 50);
    assert_string_equal(play(NULL, NULL), "A0 47|RB0 25|");
    assert_contains(result.said, "if it is noise, give --deglitch 101ns");
    assert_string_equal(play("deglitch", "101ns"), "A0 47|B0 25|");
}

TEST(a_clock_with_very_unequal_halves_is_left_alone_and_can_still_be_mended) {
    static const wiring_host hosts[] = {{10000, 60, 20000, CS, SCLK, SIN},
                                        {60, 10000, 20000, CS, SCLK, SIN},
                                        {20000, 250, 100, CS, SCLK, SIN}};
    for (size_t i = 0; i < OSD_COUNT(hosts); i++) {
        send(hosts[i], WORDS);
        assert_unchanged(WORDS);
        assert_null(strstr(result.advice, "slow the clock"));
        send(hosts[i], "A0 47'|B0 25|");
        assert_string_equal(play(NULL, NULL), "A0 47'|B0 25|");
        assert_contains(result.said, "broken words remain");
    }
    send(hosts[2], WORDS);
    ring(SCLK, 41, 2);
    assert_mended(WORDS, 2);
}

TEST(short_pulses_that_a_host_makes_are_left_alone) {
    /* The last clock of each of eight bytes is short. */
    wiring_start("1001");
    for (unsigned bit = 0; bit < 64; bit++) {
        wiring_send((wiring_host){2000, bit % 8 == 7 ? 60 : 2000, 0, CS, SCLK, SIN}, "'");
    }
    wiring_send(usual, "|");
    assert_unchanged("00 00 00 00 00 00 00 00|");

    /* Some bytes are sent by hand, and others by a fast port. */
    send(usual, "80 06 90");
    for (int byte = 0; byte < 4; byte++) {
        wiring_wait(5000);
        wiring_send((wiring_host){60, 60, 0, CS, SCLK, SIN}, "41");
    }
    wiring_send(usual, "|");
    assert_unchanged("80 06 90 41 41 41 41|");

    /* Each 1 is on SIN only round its clock. */
    send(usual, "00 00|");
    wiring_pulse(SIN, wiring_edge(SCLK, 14) - 250, 500);
    assert_unchanged("80 00|");

    /* SIN is cleared before each bit is set. */
    send(usual, "90 7F|");
    for (size_t edge = 17; edge < 29; edge += 2) {
        wiring_pulse(SIN, wiring_edge(SCLK, edge) + 60, 125);
    }
    assert_unchanged("90 7F|");
}

TEST(a_host_that_stalls_and_raises_cs_only_briefly_is_left_alone) {
    uint64_t seed = 1;
    wiring_start("1001");
    for (int transfer = 0; transfer < 1000; transfer++) {
        for (int bit = 0; bit < 8; bit++) {
            const int64_t low = test_random(&seed, 4) == 0 ? 500000 : 4000;
            const int64_t start = wiring_wait(0);
            wiring_send((wiring_host){low, 4000, 0, CS, SCLK, SIN}, "'");
            if (bit == 7) {
                wiring_pulse(SIN, start, low + 4000);
            }
        }
        wiring_send((wiring_host){.rest = 100, .cs = CS}, "|");
    }
    play(NULL, NULL);
    assert_string_equal(result.faults, "cs-high*999 ");
}

TEST(a_faster_device_on_the_same_clock_is_no_glitch) {
    const wiring_host other = {25, 25, 100, 4, SCLK, SIN};
    wiring_start("10011");
    for (int i = 0; i < 3; i++) {
        wiring_send(other, "03 12 34'|");
        wiring_send(usual, WORDS);
    }
    ring(SCLK, 60, 1);
    const char *path = wiring_save(NAMES " FLASH");
    assert_string_equal(play_file(path, NULL, NULL), WORDS WORDS WORDS);
    assert_string_equal(result.faults, "glitch*1 ");
    assert_string_equal(play_file(path, "deglitch", "100ns"), WORDS WORDS WORDS);
    assert_int_equal(result.dropped, 1);
}

static const char *repeated(const char *start, const char *part, int times, const char *end) {
    static char text[TEXT_BYTES];
    text[0] = '\0';
    for (int i = 0; i < times; i++) {
        osd_append(text, sizeof text, "%s%s%s", i == 0 ? start : "", part,
                   i + 1 < times ? "" : end);
    }
    return text;
}

TEST(the_first_glitch_may_come_minutes_in) {
    const char *words = repeated("", WORDS, 300, "");
    send((wiring_host){2000, 2000, 200000000, CS, SCLK, SIN}, words);
    ring(SCLK, 62000, 1);
    assert_mended(words, 1);
}

TEST(a_transfer_too_long_to_hold_is_mended_with_or_without_cs) {
    const char *words = repeated("90", " 41 5A", 2500, "|");
    send(usual, words);
    for (size_t edge = 500; edge < 80000; edge += 997) {
        wiring_pulse(SCLK, wiring_edge(SCLK, edge) + 900, 50);
    }
    assert_mended(words, 80);
    assert_memory_equal(play("cs", "none"), words, strlen(words) - 1);
    assert_string_equal(play("bit-order", "msb"), repeated("09", " 82 5A", 2500, "|"));
}

TEST(noise_on_all_lines_at_once_leaves_the_words_as_they_were_sent) {
    const char *words = repeated("", WORDS, 40, "");
    for (uint64_t round = 0; round < 20; round++) {
        uint64_t seed = round;
        send(usual, words);
        ring(SCLK, 5, 1);
        for (unsigned wire = CS; wire <= SIN; wire++) {
            for (size_t edge = 6; wiring_edge(wire, edge) >= 0; edge++) {
                const uint32_t dice = test_random(&seed, 100);
                const int64_t later = wiring_edge(wire, edge) + 400 + test_random(&seed, 1000);
                ring(wire, edge, dice < 3 ? (int)dice + 1 : 0);
                if (dice == 3) {
                    wiring_pulse(test_random(&seed, 4), later, 20 + test_random(&seed, 60));
                }
            }
        }
        assert_string_equal(play(NULL, NULL), words);
    }
}

TEST(a_dip_of_cs_before_any_clock_does_not_open_the_first_transfer) {
    send(usual, WORDS);
    wiring_pulse(CS, 2000, 50);
    ring(SCLK, 3, 1);
    assert_mended("|" WORDS, 1);
}

TEST(a_lone_byte_is_mended_only_if_it_is_a_command) {
    send(usual, "C4|");
    ring(SCLK, 5, 1);
    assert_mended("C4|", 1);
    send(usual, "0A|");
    ring(SCLK, 5, 1);
    assert_contains(play(NULL, NULL), "'|");
    assert_string_equal(result.faults, "glitch*1 partial-word*1 ");
}

TEST(a_transfer_that_the_capture_cuts_is_not_warned_of) {
    wiring_start("0001");
    wiring_send(usual, "' 47|B0 25|80'");
    assert_contains(play(NULL, NULL), "'|B0 25|80");
    assert_null(strstr(result.said, "broken"));
    wiring_save(NAMES);
    play_file(test_text_file("outer.osd", "wait 1ms\ninclude wiring.vcd\nA0 47\n"), NULL, NULL);
    assert_null(strstr(result.said, "broken"));
    send(usual, "A0 47'|B0 25|");
    play("from", "85us");
    assert_null(strstr(result.said, "broken"));
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_bounce_or_a_spike_at_any_edge_of_the_clock_is_one_finding),
        cmocka_unit_test(a_glitch_is_told_with_its_time_line_and_width),
        cmocka_unit_test(
            with_the_filter_off_the_glitch_is_still_found_and_the_broken_word_is_warned_of),
        cmocka_unit_test(false_clocks_that_add_up_to_whole_words_are_dropped_too),
        cmocka_unit_test(a_glitch_of_one_sample_is_dropped_from_a_slow_capture),
        cmocka_unit_test(a_spike_on_cs_anywhere_in_a_transfer_loses_nothing),
        cmocka_unit_test(a_bounce_of_cs_breaks_no_word_so_it_is_found_but_left_in),
        cmocka_unit_test(a_spike_on_sin_is_dropped_if_a_clock_takes_it),
        cmocka_unit_test(a_spike_on_rst_is_dropped_in_a_transfer_and_warned_of_outside_one),
        cmocka_unit_test(a_clock_with_very_unequal_halves_is_left_alone_and_can_still_be_mended),
        cmocka_unit_test(short_pulses_that_a_host_makes_are_left_alone),
        cmocka_unit_test(a_host_that_stalls_and_raises_cs_only_briefly_is_left_alone),
        cmocka_unit_test(a_faster_device_on_the_same_clock_is_no_glitch),
        cmocka_unit_test(the_first_glitch_may_come_minutes_in),
        cmocka_unit_test(a_transfer_too_long_to_hold_is_mended_with_or_without_cs),
        cmocka_unit_test(noise_on_all_lines_at_once_leaves_the_words_as_they_were_sent),
        cmocka_unit_test(a_dip_of_cs_before_any_clock_does_not_open_the_first_transfer),
        cmocka_unit_test(a_lone_byte_is_mended_only_if_it_is_a_command),
        cmocka_unit_test(a_transfer_that_the_capture_cuts_is_not_warned_of),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
