#include "emu/font/glyphs.h"
#include "emu/font/map_file.h"
#include "emu/font/typeface.h"
#include "emu/part/names.h"
#include "tests/support/test.h"

#include <stdlib.h>
#include <string.h>

static osd_error error;
static osd_charmap map;

static bool read_map(const char *text) {
    return osd_charmap_load(&map, test_text_file("m.map", text), &error);
}

TEST(each_spelling_of_a_line_gives_its_characters) {
    static const struct {
        const char *line;
        unsigned first;
        const char *characters;
    } all[] = {
        {"41 A", 0x41, "A"},
        {"10-19 0-9", 0x10, "0123456789"},
        {"0x0a - 0x0c  a - c", 0x0A, "abc"},
        {"$5 x", 0x05, "x"},
        {"1Fh\tx", 0x1F, "x"},
        {"20 U+0020", 0x20, " "},
        {"20 space", 0x20, " "},
        {"20 \" \"", 0x20, " "},
        {"70-72 ' '", 0x70, "   "},
        {"01 #", 1, "#"},
        {"01 # # number sign", 1, "#"},
        {"01 ;", 1, ";"},
        {"01 -", 1, "-"},
        {"01 - ; a dash", 1, "-"},
        {"01 /", 1, "/"},
        {"01 U", 1, "U"},
        {"01 \"", 1, "\""},
        {"01 ' ; it's one", 1, "'"},
        {"01 \"\\\"\"", 1, "\""},
        {"01 \"\"\"", 1, "\""},
        {"01 \"\\\\\"", 1, "\\"},
        {"01 \"\\\"", 1, "\\"},
        {"01-04 \"#;- \" // four", 1, "#;- "},
        {"01-03 \"A-C\"", 1, "A-C"},
        {"01-03 'A'-'C'", 1, "ABC"},
        {"01-03 u+0041-U+0043", 1, "ABC"},
        {"01-03 XYZ", 1, "XYZ"},
        {"01–03 “A”–“C”", 1, "ABC"},
        {"\xC2\xA0"
         "FF\xC2\xA0▶\xEF\xB8\x8F\xC2\xA0",
         0xFF, "▶"},
    };
    for (size_t i = 0; i < OSD_COUNT(all); i++) {
        osd_charmap wanted = {0};
        unsigned code = all[i].first;
        for (const char *at = all[i].characters; *at != '\0';) {
            at += osd_utf8_decode(at, &wanted.character[code++]);
        }
        assert_ok(read_map(all[i].line), error);
        if (memcmp(&map, &wanted, sizeof map) != 0) {
            fail_msg("misread: %s", all[i].line);
        }
    }
}

TEST(a_bad_line_is_named_with_its_cause) {
    static const char *const all[][2] = {
        {"# fine\n10-19 0-8", "m.map:2: the line has 10 codes and 9 characters"},
        {"41 AB", "1 code and 2 characters"},
        {"10-19 0", "10 codes and 1 character;"},
        {"41", "code 41 has no character"},
        {"41 # A", "'A' follows the character"},
        {"100 A", "a code from 00 to FF"},
        {"F0-100 A-Q", "a code from 00 to FF"},
        {"19-10 0-9", "write 10-19"},
        {"10-19 9-0", "to a later one"},
        {"00-FF U+0100-U+FFFF", "more than 256"},
        {"41 U+ZZ", "not a Unicode code point"},
        {"41 U+000A", "U+000A is not a character"},
        {"41 U+D800", "U+D800 is not a character"},
        {"41 \xE9", "E9 is not UTF-8"},
        {"40-42 A-C\n\n41 X", "m.map:3: code 41 is X here but B on line 1"},
        {"osdemu-charmap 2", "version is '2', expected 1"},
    };
    for (size_t i = 0; i < OSD_COUNT(all); i++) {
        assert_false(read_map(all[i][0]));
        assert_contains(error.text, all[i][1]);
    }
}

TEST(a_stated_line_overrules_an_inferred_one_before_or_after_it) {
    assert_ok(read_map("10 ?\n10-13 A-D inferred\n12 !\n"), error);
    assert_memory_equal(&map.character[0x10], ((uint32_t[]){'?', 'B', '!', 'D'}), 16);
    assert_memory_equal(&map.inferred[0x10], ((bool[]){false, true, false, true}), 4);
}

TEST(a_printed_map_reads_back_the_same) {
    uint64_t seed = 1;
    for (int round = 0; round < 50; round++) {
        osd_charmap wanted = {0};
        for (unsigned code = 0; code < OSD_GLYPHS; code++) {
            const uint32_t choices[] = {OSD_UNMAPPED, ' ' + code % 95, ' ' + code % 95,
                                        0x2000 + test_random(&seed, 0x30), 0xA0};
            wanted.character[code] = choices[test_random(&seed, OSD_COUNT(choices))];
            wanted.inferred[code] = wanted.character[code] != 0 && test_random(&seed, 2) == 0;
        }
        FILE *file = fopen(test_path("printed.map"), "w");
        assert_non_null(file);
        osd_charmap_print(&wanted, file);
        fclose(file);
        assert_ok(osd_charmap_load(&map, test_path("printed.map"), &error), error);
        assert_memory_equal(&map, &wanted, sizeof map);
    }
}

TEST(a_shared_line_needs_a_first_character_and_adds_only_one) {
    static const char *const cases[][2] = {{"1F 0 shared", "no character yet"},
                                           {"1F O inferred\n1F 0 shared", "no character yet"},
                                           {"1F O\n1F 0 shared\n1F o shared", "two characters"},
                                           {"1F O\n1F space shared", "a space cannot"},
                                           {"1F O\n1F 0", "end this line with `shared`"}};
    for (size_t i = 0; i < OSD_COUNT(cases); i++) {
        assert_false(osd_charmap_load(&map, test_text_file("m.map", cases[i][0]), &error));
        assert_contains(error.text, cases[i][1]);
    }
}

TEST(blank_codes_stay_spaces_whatever_the_map_says) {
    const osd_part *part;
    assert_ok(osd_lookup_part("lc74789", &part, &error), error);
    assert_ok(read_map("FD-FF A-C"), error);
    assert_int_equal(osd_charmap_character(&map, part, 0xFD), 'A');
    assert_int_equal(osd_charmap_character(&map, part, 0xFE), ' ');
    assert_int_equal(osd_charmap_character(&map, part, 0xFF), ' ');
    assert_int_equal(osd_charmap_character(&map, part, 0x00), 0xFFFD);
    assert_int_equal(osd_charmap_code(&map, part, 'B'), -1);
    assert_int_equal(osd_charmap_code(&map, part, ' '), 0xFE);
}

TEST(a_map_alone_picks_built_in_glyphs_and_hex_digits_for_the_rest) {
    static osd_glyphs builtin;
    static osd_glyphs hex;
    static osd_glyphs picked;
    osd_glyphs_builtin(&builtin);
    osd_glyphs_hex(&hex);
    assert_ok(read_map("05 A\n06 あ"), error);
    osd_glyphs_by_map(&picked, &map);
    assert_memory_equal(picked.row[5], builtin.row['A'], sizeof picked.row[0]);
    assert_memory_equal(picked.row[6], hex.row[6], sizeof picked.row[0]);
    assert_memory_equal(picked.row['A'], hex.row['A'], sizeof picked.row[0]);
}

TEST(hex_glyphs_all_differ_and_leave_room_for_the_outline) {
    static osd_glyphs hex;
    osd_glyphs_hex(&hex);
    for (unsigned code = 0; code < OSD_GLYPHS; code++) {
        assert_int_equal(hex.row[code][0] | hex.row[code][OSD_CELL_HEIGHT - 1], 0);
        for (unsigned y = 0; y < OSD_CELL_HEIGHT; y++) {
            assert_int_equal(hex.row[code][y] & 0x801, 0);
            /* The high digit is on the left. */
            assert_int_equal(hex.row[code][y] >> 6, hex.row[code & 0xF0][y] >> 6);
        }
        for (unsigned other = 0; other < code; other++) {
            assert_memory_not_equal(hex.row[code], hex.row[other], sizeof hex.row[0]);
        }
    }
}

TEST(with_a_font_the_map_gives_only_the_meaning) {
    static osd_typeface face;
    static osd_font builtin;
    osd_font_init(&builtin, osd_builtin_font(), OSD_FONT_BYTES);
    assert_ok(osd_typeface_load(&face, test_file("f.bin", osd_builtin_font(), OSD_FONT_BYTES),
                                test_text_file("m.map", "05 A"), "", NULL, &error),
              error);
    assert_memory_equal(&face.font, &builtin, sizeof builtin);
    assert_int_equal(face.map.character[5], 'A');
    assert_int_equal(face.map.character['A'], OSD_UNMAPPED);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(each_spelling_of_a_line_gives_its_characters),
        cmocka_unit_test(a_bad_line_is_named_with_its_cause),
        cmocka_unit_test(a_stated_line_overrules_an_inferred_one_before_or_after_it),
        cmocka_unit_test(a_printed_map_reads_back_the_same),
        cmocka_unit_test(a_shared_line_needs_a_first_character_and_adds_only_one),
        cmocka_unit_test(blank_codes_stay_spaces_whatever_the_map_says),
        cmocka_unit_test(a_map_alone_picks_built_in_glyphs_and_hex_digits_for_the_rest),
        cmocka_unit_test(hex_glyphs_all_differ_and_leave_room_for_the_outline),
        cmocka_unit_test(with_a_font_the_map_gives_only_the_meaning),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
