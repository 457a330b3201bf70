#include "emu/font/learn.h"
#include "emu/font/map_file.h"
#include "emu/part/names.h"
#include "tests/support/test.h"

#include <stdlib.h>
#include <string.h>

static osd_error error;
static osd_charmap map;
static osd_screen_codes screen;
static osd_seen_text reading;

/* Row 2 of an LC74780, whose transparent space is 7F. */
static void start(const char *known, const char *codes) {
    assert_ok(osd_charmap_load(&map, test_text_file("m.map", known), &error), error);
    assert_ok(osd_lookup_part("lc74780", &screen.part, &error), error);
    memset(screen.code, 0x7F, sizeof screen.code);
    char *rest;
    for (unsigned column = 0; *codes != '\0'; column++, codes = rest) {
        screen.code[2][column] = (uint8_t)strtoul(codes, &rest, 16);
    }
}

static osd_learn_result learn(const char *text, int column) {
    reading = (osd_seen_text){.text = text, .skip = '*', .row = 2, .column = column};
    return osd_charmap_learn(&map, &screen, &reading, NULL, &error);
}

static void assert_learnt(const char *text, int column, const char *wanted_map) {
    assert_ok(learn(text, column) == OSD_LEARN_DONE, error);
    osd_charmap wanted;
    assert_ok(osd_charmap_load(&wanted, test_text_file("w.map", wanted_map), &error), error);
    assert_memory_equal(&map, &wanted, sizeof map);
}

static void assert_refused(const char *text, int column, osd_learn_result result,
                           const char *message) {
    const osd_charmap before = map;
    assert_int_equal(learn(text, column), result);
    assert_contains(error.text, message);
    assert_memory_equal(&map, &before, sizeof map);
}

TEST(repeats_place_a_text_in_a_scrambled_rom_and_nothing_is_inferred) {
    start("", "01 02 03 30 11 55 55 09 04");
    assert_learnt("HELLO", OSD_ANYWHERE, "30 H\n11 E\n55 L\n09 O");
    assert_int_equal(reading.column, 3);
}

TEST(letters_in_order_place_a_text_and_give_the_whole_alphabet) {
    start("", "50 19 15 0A 22 51 52");
    assert_learnt("PLAY", OSD_ANYWHERE, "19 P\n15 L\n0A A\n22 Y\n0A-23 A-Z inferred");
}

TEST(digits_and_small_letters_are_runs_of_their_own) {
    start("", "42 47 7F 11 12");
    assert_learnt("ch 12", OSD_ANYWHERE,
                  "42 c\n47 h\n11-12 1-2\n40-59 a-z inferred\n10-19 0-9 inferred");
}

TEST(known_codes_place_a_text_that_has_no_pattern) {
    start("30 O", "01 02 03 30 05 06");
    assert_learnt("ON", OSD_ANYWHERE, "30 O\n05 N");
}

TEST(two_equal_places_are_ambiguous_until_the_column_is_given) {
    start("", "30 05 7F 41 09");
    assert_refused("ON", OSD_ANYWHERE, OSD_LEARN_UNCLEAR, "columns 0, 3; give more");
    assert_learnt("ON", 3, "41 O\n09 N");
}

TEST(a_known_space_does_not_settle_a_place) {
    start("10 space", "30 7F 05 7F 7F 41 10 09");
    assert_refused("A Z", OSD_ANYWHERE, OSD_LEARN_UNCLEAR, "ambiguous");
}

TEST(the_same_word_twice_is_not_ambiguous) {
    start("", "30 05 7F 30 05");
    assert_learnt("ON", OSD_ANYWHERE, "30 O\n05 N");
}

TEST(one_space_stands_for_a_wide_gap_and_teaches_the_space_code) {
    start("", "30 05 10 10 10 7F 30 41 41");
    assert_learnt(" ON OFF ", OSD_ANYWHERE, "30 O\n05 N\n10 space\n41 F");
}

TEST(a_skipped_cell_is_not_learnt) {
    start("", "60 61 30 05");
    assert_learnt("**ON", OSD_ANYWHERE, "30 O\n05 N");
}

TEST(one_letter_is_too_little_to_infer_from) {
    start("", "30");
    assert_learnt("A", OSD_ANYWHERE, "30 A");
}

TEST(no_run_is_inferred_past_the_codes_or_over_others) {
    start("", "01 02");
    assert_learnt("XY", OSD_ANYWHERE, "01-02 X-Y");
    start("", "76 77");
    assert_learnt("01", OSD_ANYWHERE, "76-77 0-1"); /* 9 would be the transparent space */
    start("15 :", "10 11");
    assert_learnt("01", OSD_ANYWHERE, "15 :\n10-11 0-1");
}

TEST(a_symbol_overrules_one_inferred_code) {
    start("0A-0B A-B\n0A-23 A-Z inferred", "0A 1A 0B");
    assert_learnt("A:B", OSD_ANYWHERE, "0A-0B A-B\n1A :\n0A-23 A-Z inferred");
}

TEST(a_letter_found_elsewhere_withdraws_the_inferred_run) {
    start("0A-0B A-B\n0A-23 A-Z inferred\n30-39 0-9 inferred", "0B 0A 1C");
    assert_learnt("BAT", OSD_ANYWHERE, "0A-0B A-B\n1C T\n30-39 0-9 inferred");
}

TEST(a_stated_code_is_never_overruled) {
    start("0A-0C A-C", "0C 0A 0B 30");
    assert_refused("CAR!", OSD_ANYWHERE, OSD_LEARN_CONTRADICTED,
                   "code 0B is R in the text but B in the map");
}

TEST(a_look_alike_shares_a_stated_or_an_inferred_code) {
    start("0A-0B A-B\n0A-23 A-Z inferred", "02 18 50 01 05");
    assert_learnt("20:15", 0,
                  "0A-0B A-B\n0A-23 A-Z inferred\n18 O\n18 0 shared\n01-02 1-2\n05 5\n"
                  "50 :\n00-09 0-9 inferred");
    start("18 0", "19 15 0A 22");
    assert_learnt("PLAY", 0, "19 P\n15 L\n0A A\n22 Y\n0A-23 A-Z inferred\n18 0\n18 O shared");
}

TEST(other_characters_share_a_code_only_if_the_map_says_so) {
    start("30 X", "30 31 30");
    assert_refused("X2+", 0, OSD_LEARN_CONTRADICTED, "has its code 30 as X too");
    start("30 X\n30 + shared", "30 31 30");
    assert_learnt("X2+", 0, "30 X\n30 + shared\n31 2");
}

TEST(a_code_takes_no_third_character) {
    start("30 I", "30 30");
    assert_refused("l1", 0, OSD_LEARN_CONTRADICTED, "code 30 is 1 in the text but I in the map");
}

TEST(a_character_at_a_second_code_needs_its_place_given) {
    start("0A-0C A-C", "0C 50 0B");
    assert_refused("CAB", OSD_ANYWHERE, OSD_LEARN_CONTRADICTED,
                   "A is code 50 in the text but 0A in the map");
    assert_learnt("CAB", 0, "0A-0C A-C\n50 A");
}

TEST(a_text_that_breaks_the_pattern_is_told_where) {
    start("", "30 11 55 55 09");
    assert_refused("HELPO", OSD_ANYWHERE, OSD_LEARN_CONTRADICTED,
                   "P falls on column 3, but the text has its code 55 as L too");
    assert_refused("HI", 4, OSD_LEARN_CONTRADICTED, "I falls on column 5, which is empty");
}

TEST(a_text_that_no_row_can_hold_is_refused) {
    start("", "30");
    assert_refused("  ", OSD_ANYWHERE, OSD_LEARN_UNCLEAR, "empty");
    assert_refused("ABCDEFGHIJKLMNOPQRSTUVWXY", OSD_ANYWHERE, OSD_LEARN_UNCLEAR, "24 cells");
    assert_refused("\xE9", OSD_ANYWHERE, OSD_LEARN_UNCLEAR, "not UTF-8");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(repeats_place_a_text_in_a_scrambled_rom_and_nothing_is_inferred),
        cmocka_unit_test(letters_in_order_place_a_text_and_give_the_whole_alphabet),
        cmocka_unit_test(digits_and_small_letters_are_runs_of_their_own),
        cmocka_unit_test(known_codes_place_a_text_that_has_no_pattern),
        cmocka_unit_test(two_equal_places_are_ambiguous_until_the_column_is_given),
        cmocka_unit_test(a_known_space_does_not_settle_a_place),
        cmocka_unit_test(the_same_word_twice_is_not_ambiguous),
        cmocka_unit_test(one_space_stands_for_a_wide_gap_and_teaches_the_space_code),
        cmocka_unit_test(a_skipped_cell_is_not_learnt),
        cmocka_unit_test(one_letter_is_too_little_to_infer_from),
        cmocka_unit_test(no_run_is_inferred_past_the_codes_or_over_others),
        cmocka_unit_test(a_symbol_overrules_one_inferred_code),
        cmocka_unit_test(a_letter_found_elsewhere_withdraws_the_inferred_run),
        cmocka_unit_test(a_stated_code_is_never_overruled),
        cmocka_unit_test(a_look_alike_shares_a_stated_or_an_inferred_code),
        cmocka_unit_test(other_characters_share_a_code_only_if_the_map_says_so),
        cmocka_unit_test(a_code_takes_no_third_character),
        cmocka_unit_test(a_character_at_a_second_code_needs_its_place_given),
        cmocka_unit_test(a_text_that_breaks_the_pattern_is_told_where),
        cmocka_unit_test(a_text_that_no_row_can_hold_is_refused),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
