/* The script language: what it sends, when, and what it refuses. */
#include "emu/base/array.h"
#include "emu/replay/replay.h"
#include "tests/support/test.h"

#include <stdio.h>
#include <string.h>

typedef struct outcome {
    char words[1024]; /* in hex, with | where CS rises */
    char failures[1024];
    int64_t end_ps;
    osd_error error;
} outcome;

static void note_cs(void *user, const osd_replay *replay, const osd_event *event) {
    outcome *result = user;
    if ((~osd_replay_inputs(replay) & event->pins & OSD_CS) != 0) {
        osd_append(result->words, sizeof result->words, "|");
    }
}

static void note_word(void *user, const osd_replay *replay, const osd_word *word) {
    outcome *result = user;
    osd_append(result->words, sizeof result->words, "%0*X ", replay->setup.part->word_bits / 4,
               word->value);
}

static bool note_mark(void *user, osd_replay *replay, const osd_mark *mark, osd_error *error) {
    (void)replay;
    (void)error;
    outcome *result = user;
    if (mark->kind == OSD_MARK_EXPECT && mark->text != NULL) {
        osd_append(result->failures, sizeof result->failures, "%s\n", mark->text);
    }
    return true;
}

static const outcome *play_file(const char *path) {
    static osd_setup setup;
    static outcome result;
    result = (outcome){0};
    osd_setup_init(&setup);
    osd_replay *replay = osd_replay_open(path, &setup, NULL, &result.error);
    if (replay != NULL) {
        osd_replay_observe(replay, (osd_observer){.before_event = note_cs,
                                                  .on_word = note_word,
                                                  .on_mark = note_mark,
                                                  .user = &result,
                                                  .takes_expects = true});
        if (osd_replay_finish(replay, &result.error)) {
            result.error.text[0] = '\0';
        }
        result.end_ps = osd_now_ps(&replay->chip);
    }
    osd_replay_close(replay);
    return &result;
}

static const outcome *play_on(const char *part, const char *script) {
    char text[4096];
    snprintf(text, sizeof text, "chip %s\n%s", part, script);
    return play_file(test_text_file("t.osd", text));
}

static const outcome *play(const char *script) {
    return play_on("lc74789", script);
}

static void assert_sends(const outcome *result, const char *words) {
    assert_string_equal(result->error.text, "");
    assert_string_equal(result->words, words);
}

TEST(bytes_pasted_from_firmware_all_mean_the_same) {
    static const char *const forms[] = {
        "C1 0B",
        "c1 b",
        "0xC1, 0x0B,",
        "{0XC1u,0x0bU};",
        "C1h 0Bh",
        "0C1H 0bh",
        "$C1,$0B ; reset",
        "0b11000001 0B1011",
        "C1 0B // x",
        "C1 /* one\n two */\n/**/",
        "\tC1\302\2400B  # it's \"so",
    };
    for (size_t i = 0; i < OSD_COUNT(forms); i++) {
        assert_sends(play(forms[i]), strstr(forms[i], "two") != NULL ? "C1 |" : "C1 0B |");
    }
    assert_sends(play("b028c021"), "B0 28 C0 21 |");
    assert_sends(play_on("lc7475", "00BE 0B01 0x0080 0b10000001 0BEh"),
                 "00BE 0B01 0080 0081 00BE |");
}

TEST(encodings_and_line_ends_make_no_difference) {
    static const char utf16le[] = "\xFF\xFE"
                                  "c\0h\0i\0p\0 \0007\0004\0007\0008\0009\0\r\0\n\0"
                                  "9\0000\0 \0\"\0\xB6\x25=\xD8\x08\xDD\"\0";
    char utf16be[sizeof utf16le];
    for (size_t i = 0; i + 1 < sizeof utf16le; i++) {
        utf16be[i] = utf16le[i ^ 1];
    }
    const char *wanted = "90 00 0F |";
    assert_sends(play_file(test_file("t.osd", utf16le, sizeof utf16le - 1)), wanted);
    assert_sends(play_file(test_file("t.osd", utf16le + 2, sizeof utf16le - 3)), wanted);
    assert_sends(play_file(test_file("t.osd", utf16be, sizeof utf16le - 1)), wanted);
    assert_sends(play_file(test_text_file("t.osd", "\xEF\xBB\xBF"
                                                   "CHIP LC74789\r90 “▶️🔈”\r\n\x1A")),
                 wanted);
    assert_sends(play("# caf\xE9 in a legacy code page\n90 00 0F"), wanted);
}

TEST(set_sends_each_command_once_and_keeps_its_other_fields) {
    assert_sends(play("set INT=1 PH=3 HP=40 VP=7 BLK=2 DSPON=1"), "D1 03 |B0 28 |A0 07 |C0 21 |");
    assert_sends(play("B1 45\nset hp = 0x10\nset HP0=1 NP=PAL60 PH=cyan-blue"),
                 "B1 45 |B1 50 |B1 51 |D4 44 |");
    assert_sends(play("set RAMERS=1\nset DSPON=1"), "C4 00 |C0 01 |");
    assert_sends(play_on("lc74780", "set EX0=1"), "F2 |");
    assert_sends(play_on("lc7475", "set INT/NON=1 DSP_ON=1 LINE2=0x18"), "00BE 0880 |00B1 0018 |");
}

TEST(set_takes_value_names_that_start_with_a_digit_but_a_number_is_the_bits) {
    assert_sends(play("set FS=4fsc BK1=1s VSPSEL=17.8us"), "A0 40 |C0 08 |F0 08 |");
    assert_sends(play("set RN=4"), "E0 40 |");
    assert_contains(play("set RN=16")->error.text, "out of range");
    assert_sends(play_on("lc7475", "set FL=75%"), "00BF 0018 |");
    assert_sends(play_on("lc74760", "set RSL=45IRE LINS=7-12"), "D0 08 |F1 00 |");
}

TEST(set_does_not_bring_back_what_its_own_sysrst_cleared) {
    assert_sends(play("B1 45\nset SYSRST=1 HP=3"), "B1 45 |C1 00 |B0 03 |");
    assert_sends(play("B1 45\nset HP=3 SYSRST=1"), "B1 45 |B1 43 |C1 00 |B0 03 |");
}

TEST(print_addresses_the_cell_and_sets_the_attribute_as_each_part_does) {
    assert_sends(play("print 1 2 \"A▶é\\xFE\\\"\""), "81 02 90 41 00 E9 FE 22 |");
    assert_sends(play("print 0 0 \"#;\" reverse"), "80 00 91 23 3B |");
    assert_sends(play("set at=1\nprint 0 0 \"A\""), "91 |80 00 91 41 |");
    assert_sends(play_on("lc74780", "print 11 23 \"A\" blink"), "8B 17 90 C1 |");
    assert_sends(play_on("lc74760", "print 0 0 \"A\" reverse highlight"), "80 00 93 41 |");
    assert_sends(play_on("lc7475", "00B1 00D8\nprint 1 16 \"12:3\" blink"),
                 "00B1 00D8 |0018 00B1 00B2 00B3 |");
}

TEST(time_passes_as_the_statements_say) {
    assert_int_equal(play("wait 1.5 ms\nwait 2,5us\nWAIT 1µs")->end_ps, 1503500000);
    assert_int_equal(play("C1\nat 1h\nwait 1min")->end_ps, 3660 * OSD_SECOND);
    assert_int_equal(play("wait 1 frame\nwait 2 lines")->end_ps / OSD_NS, 33493777);
    assert_int_equal((play("wait 30000 frames")->end_ps + 1) / OSD_NS, 1001000000000);
    assert_int_equal(play("wait 52501 lines")->end_ps / OSD_NS, 3336730222);
    /* 8 clocks, then 2 us of CS hold and 1 us of CS high. */
    assert_int_equal(play("at 1ms\nsclk 250kHz\nC1")->end_ps, OSD_MS + 35 * OSD_US);
}

TEST(words_join_a_transfer_that_pin_has_opened) {
    assert_sends(play("pin CS 0\n90 41\nwait 1ms\n42\npin cs=high\n43"), "90 41 42 |43 |");
    /* t_w(CS) is 1 us, whoever raised CS. */
    assert_int_equal(play("pin CS 0\nwait 5us\npin CS 1\n43")->end_ps,
                     play("wait 6us\n43")->end_ps);
}

TEST(repeats_nest_and_includes_run_in_place) {
    assert_sends(play("repeat 2\n01\nrepeat 0\n09\nend\nrepeat 2\n02\nend\nend\n03"),
                 "01 |02 |02 |01 |02 |02 |03 |");
    test_text_file("board.osd", "chip lc74789\n05\n");
    assert_sends(play_file(test_text_file(
                     "t.osd", "include board.osd\nrepeat 2\ninclude \"board.osd\"\n06\nend")),
                 "05 |05 |06 |05 |06 |");
}

TEST(expect_holds_or_says_what_differs) {
    const char *screen = "set HP=40\nprint 2 3 \"PLAY\"\n";
    char script[512];
    snprintf(
        script, sizeof script, "%s%s", screen,
        "expect row 2 \"PLAY\"\nexpect 2 \"   PLAY\"\nexpect 2 4 \"L\\x41\"\nexpect row 0 \"\"\n"
        "expect HP=40 HP3=1 PH=cyan\nexpect pin SYNCJDG 1\nexpect SYNCJDG=1");
    assert_string_equal(play(script)->failures, "");
    assert_string_equal(play(script)->error.text, "");
    snprintf(script, sizeof script, "%s%s", screen,
             "expect row 2 \"PLA\"\nexpect 2 3 \"PLAV\"\nexpect HP=4\nexpect pin SYNCJDG low");
    assert_string_equal(play(script)->failures, "row 2 column 6: expected \" \", got \"Y\"\n"
                                                "row 2 column 6: expected \"V\", got \"Y\"\n"
                                                "HP: expected 4, got 40\n"
                                                "pin SYNCJDG: expected low, got high\n");
}

TEST(a_fault_names_its_line_cause_and_cure) {
    static const char *const cases[][2] = {
        {"\nset DSPOM=1", ":3: the LC74789 has no field 'DSPOM'; did you mean DSPON?"},
        {"set HP=64", ":2: HP: 64 is out of range; use 0 to 63"},
        {"set HP", ":2: 'HP' has no value"},
        {"prnt 0 0 \"A\"", ":2: 'prnt' is neither a statement nor a hex word; did you mean print?"},
        {"HP=3", "write set HP="},
        {"C1 0G", ":2: '0G' is not a hex byte"},
        {"00BE 0080", "too long for the LC74789's 8-bit words"},
        {"0x100", "too long"},
        {"00000010  c1 00", "too long"},
        {"print 12 0 \"A\"", "row 12 is out of range; use 0 to 11"},
        {"print 0 0 PLAY", "the text must be in quotes"},
        {"print 0 0 \"PLAY", "no closing quote"},
        {"print 0 0 \"Ω\"", "no code of the LC74789 shows 'Ω' (U+03A9)"},
        {"print 0 0 \"\xE9\"", "is not UTF-8; save the file as UTF-8"},
        {"print 11 23 \"AB\"", "past the screen's last cell"},
        {"print 0 0 \"A\" highlight", "use reverse or blink"},
        {"wait 5", "with its unit"},
        {"wait -1ms", "time cannot go back"},
        {"wait 1,500ms", "ambiguous"},
        {"wait 2ms\nat 1ms", ":3: it is already 2 ms"},
        {"pin CTRL2 1", "unknown input pin 'CTRL2'; did you mean CTRL1?"},
        {"pin MUTE 0", "depends on a mask option"},
        {"C1\ndot-clock 8MHz", ":3: `dot-clock` describes the board"},
        {"C1\nassume-init", ":3: `assume-init` describes the board"},
        {"dot-clock 11MHz", ":2: dot-clock: 11 MHz is out of range; use 5 MHz to 10 MHz"},
        {"sync-level 1.5V", "use 0.8V or 1.0V or 1.3V"},
        {"line-rom x.bin", "the LC74789 has no line-rom option"},
        {"chip lc47789", "unknown chip 'lc47789'; did you mean LC74789?"},
        {"C1\n/* open\n\n", ":3: this comment is never closed"},
        {"repeat 2\nC1", ":2: this repeat has no `end`"},
        {"end", ":2: this `end` has no `repeat`"},
        {"include gone.osd", "gone.osd: cannot open it"},
        {"snap ../x", "cannot name a snap"},
        {"expect 0 0 \"\"", "the text is missing"},
    };
    for (size_t i = 0; i < OSD_COUNT(cases); i++) {
        assert_contains(play(cases[i][0])->error.text, cases[i][1]);
    }
    /* The datasheet's ADR1 is a bit of every line register, not the first of them. */
    assert_contains(play_on("lc7475", "set ADR1=1")->error.text, "has no field");
    assert_contains(play_on("lc7475", "BE 00")->error.text, "write four digits, like 00BE");
    assert_contains(play_on("lc7475", "print 7 8 \"A\"")->error.text, "is not a RAM cell");
}

TEST(a_script_past_a_limit_is_refused_before_it_runs) {
    static const char *const cases[][2] = {
        {"repeat 4000\nrepeat 4000\nC1\nend\nend", "10 million lines"},
        {"repeat 4000\nrepeat 4000\nend\nend", "10 million lines"},
        {"repeat 99999999999999999999\nend", "out of range"},
        {"repeat 2401\nC1\nwait 1h\nend", "100 days"},
        {"repeat 10000\nC1\nwait 50000 frames\nend", "100 days"},
        {"wait 2401h", "100 days"},
        {"wait 1e99s", "100 days"},
        {"wait 2400h\nwait 2400h", "100 days"},
        {"wait 99999999999 fields", "the limit is 100000"},
        {"include t.osd", "includes itself"},
        {"repeat 5000\ninclude inner.osd\nend", "10 million lines"},
    };
    test_text_file("inner.osd", "repeat 5000\nC1\nend\n");
    for (size_t i = 0; i < OSD_COUNT(cases); i++) {
        const outcome *result = play(cases[i][0]);
        assert_contains(result->error.text, cases[i][1]);
        assert_string_equal(result->words, "");
    }
    char nested[512] = "";
    for (int i = 0; i < 17; i++) {
        osd_append(nested, sizeof nested, "repeat 1\n");
    }
    assert_contains(play(nested)->error.text, "nested too deeply");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(bytes_pasted_from_firmware_all_mean_the_same),
        cmocka_unit_test(encodings_and_line_ends_make_no_difference),
        cmocka_unit_test(set_sends_each_command_once_and_keeps_its_other_fields),
        cmocka_unit_test(set_takes_value_names_that_start_with_a_digit_but_a_number_is_the_bits),
        cmocka_unit_test(set_does_not_bring_back_what_its_own_sysrst_cleared),
        cmocka_unit_test(print_addresses_the_cell_and_sets_the_attribute_as_each_part_does),
        cmocka_unit_test(time_passes_as_the_statements_say),
        cmocka_unit_test(words_join_a_transfer_that_pin_has_opened),
        cmocka_unit_test(repeats_nest_and_includes_run_in_place),
        cmocka_unit_test(expect_holds_or_says_what_differs),
        cmocka_unit_test(a_fault_names_its_line_cause_and_cure),
        cmocka_unit_test(a_script_past_a_limit_is_refused_before_it_runs),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
