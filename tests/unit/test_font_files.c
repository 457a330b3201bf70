#include "emu/base/array.h"
#include "emu/font/font_file.h"
#include "fonts/builtin.h"
#include "tests/support/test.h"

#include <stdio.h>
#include <string.h>

#define ROW "............\n"
#define ROWS_16 ROW ROW ROW ROW ROW ROW ROW ROW ROW ROW ROW ROW ROW ROW ROW ROW
#define BDF_START "STARTFONT 2.1\nFONTBOUNDINGBOX 8 8 0 -2\n"
#define BDF_A "STARTCHAR A\nENCODING 65\nBBX 3 2 1 0\nBITMAP\nE0\n80\nENDCHAR\n"
#define WORDS_24 "|________________________|"

static osd_error error;
static osd_glyphs glyphs;
static uint8_t words[OSD_LINE_ROM_BYTES];
static osd_error said;

static void remember(void *user, osd_severity severity, const char *text) {
    (void)user;
    (void)severity;
    osd_error_set(&said, "%s", text);
}

static bool load(const char *path, const char *charmap) {
    said.text[0] = '\0';
    return osd_glyphs_load(&glyphs, path, charmap, &(osd_log){remember, NULL}, &error);
}

static bool load_text(const char *text) {
    return load(test_text_file("f", text), "");
}

TEST(the_files_in_fonts_read_as_what_is_built_in) {
    uint8_t rom[OSD_FONT_BYTES];
    assert_ok(load(OSD_SOURCE_DIR "/fonts/osdemu.font", ""), error);
    assert_int_equal(osd_glyphs_to_rom(&glyphs, rom), OSD_FONT_BYTES);
    assert_memory_equal(rom, osd_builtin_font(), OSD_FONT_BYTES);
    assert_memory_equal(glyphs.map.character, osd_builtin_characters(),
                        sizeof glyphs.map.character);
    assert_ok(osd_line_rom_load(words, OSD_SOURCE_DIR "/fonts/lc7475.linerom", &error), error);
    assert_memory_equal(words, osd_builtin_line_rom(), sizeof words);
}

TEST(every_format_keeps_every_dot_and_the_count) {
    static const char *const names[] = {"f.font", "f.TXT", "f.bin", "f.rom", "f.png", "f.mcm"};
    static const unsigned densities[] = {0, 1, 50, 99, 100};
    static osd_glyphs wanted;
    uint64_t seed = 7;
    for (unsigned round = 0; round < 2 * OSD_COUNT(densities); round++) {
        wanted = (osd_glyphs){.count = round % 2 == 0 ? 128 : 256};
        for (unsigned dot = 0; dot < wanted.count * 18 * 12; dot++) {
            const bool set = test_random(&seed, 100) < densities[round / 2];
            wanted.row[dot / 216][dot / 12 % 18] |= (uint16_t)(set << dot % 12);
        }
        for (size_t i = 0; i < OSD_COUNT(names); i++) {
            assert_ok(osd_glyphs_save(&wanted, test_path(names[i]), &error), error);
            assert_ok(load(test_path(names[i]), ""), error);
            assert_int_equal(glyphs.count, wanted.count);
            assert_memory_equal(glyphs.row, wanted.row, sizeof wanted.row);
        }
    }
}

TEST(a_raw_row_is_high_byte_first_with_bit_15_leftmost) {
    static uint8_t rom[4608] = {[36] = 0x80, [39] = 0x10};
    assert_ok(load(test_file("f", rom, sizeof rom), ""), error);
    assert_int_equal(glyphs.row[1][0], 0x800);
    assert_int_equal(glyphs.row[1][1], 0x001);
    assert_string_equal(said.text, "");
    rom[41] = 0x0F;
    assert_ok(load(test_file("f", rom, sizeof rom), ""), error);
    assert_contains(said.text, "byte 41 has data in its low four bits");
}

TEST(a_raw_rom_that_starts_like_utf16_is_still_raw) {
    static const uint8_t rom[4608] = {0x0F, 0x00, 0x0F, 0x00};
    assert_ok(load(test_file("f", rom, sizeof rom), ""), error);
    assert_int_equal(glyphs.row[0][1], 0x0F0);
}

TEST(a_wrong_size_is_named_and_text_of_the_right_size_is_no_rom) {
    static char data[4608];
    assert_false(load(test_file("f", data, 4607), ""));
    assert_contains(error.text, "4607 bytes, expected 4608 (128 glyphs) or 9216");
    assert_false(osd_line_rom_load(words, test_file("f", data, 1535), &error));
    assert_contains(error.text, "1535 bytes, not a line ROM; give 1536");
    memset(data, '\n', sizeof data);
    assert_false(load(test_file("f", data, sizeof data), ""));
    assert_contains(error.text, "this text is not a font");
}

TEST(a_text_font_may_be_partial_and_its_notes_are_its_map) {
    assert_ok(load_text("; mine\nGlyph 0x05 U+25B6 ; play\n #...........\n...........#\n" ROWS_16),
              error);
    assert_int_equal(glyphs.count, 128);
    assert_int_equal(glyphs.row[5][0], 0x800);
    assert_int_equal(glyphs.row[5][1], 0x001);
    assert_true(glyphs.has_map);
    assert_int_equal(glyphs.map.character[5], 0x25B6);
    assert_int_equal(glyphs.map.character['A'], OSD_UNMAPPED);
    assert_contains(said.text, "1 of 128 glyphs");
}

static const char *mcm_file(const char *first_line, unsigned lines) {
    const char *path = test_path("f");
    FILE *file = fopen(path, "w");
    assert_non_null(file);
    fprintf(file, "MAX7456\r\n%s", first_line);
    for (unsigned line = 1; line < lines; line++) {
        fputs(line == 54 ? "\r\n10101010" : "\r\n01010101", file);
    }
    fclose(file);
    return path;
}

TEST(only_white_is_a_dot_of_an_mcm_font) {
    assert_ok(load(mcm_file("00100111", 16384), ""), error);
    assert_int_equal(glyphs.count, 256);
    assert_memory_equal(glyphs.row[0], ((uint16_t[19]){0x400}), 38);
    assert_ok(load(mcm_file("10000000", 32768), ""), error);
    assert_int_equal(glyphs.row[0][0], 0x800);
    assert_contains(said.text, "512 glyphs");
    assert_false(load(mcm_file("00000000", 16383), ""));
    assert_contains(error.text, "16383 lines of digits, expected 16384");
}

/* The 8x8 box is centred at columns 2-9 and rows 5-12, so row 10 stands on the baseline. */
TEST(bdf_glyphs_keep_their_place_in_the_centred_font_box) {
    assert_ok(load_text(BDF_START BDF_A "STARTCHAR play\nENCODING 9654\nBBX 1 1 7 -2\nBITMAP\n80\n"
                                        "ENDCHAR\nSTARTCHAR x\nENCODING -1 66\nBBX 1 1 0 0\n"
                                        "BITMAP\n80\nENDCHAR\nENDFONT\n"),
              error);
    assert_memory_equal(glyphs.row['A'], ((uint16_t[18]){[9] = 0x1C0, [10] = 0x100}), 36);
    assert_memory_equal(glyphs.row[0x00], ((uint16_t[18]){[12] = 0x004}), 36);
    assert_memory_equal(glyphs.row['B'], ((uint16_t[18]){0}), 36);
    assert_contains(said.text, "lacks 250 of the map's characters");
}

TEST(a_map_places_a_bdf_font_and_leaves_out_what_is_too_big) {
    const char *font = test_text_file("f", "STARTFONT 2.1\nFONTBOUNDINGBOX 16 16 0 0\n" BDF_A
                                           "STARTCHAR B\nENCODING 66\nBBX 16 1 0 0\nBITMAP\nFFFF\n"
                                           "ENDCHAR\nENDFONT\n");
    assert_false(load(font, ""));
    assert_contains(error.text, "f:14: U+0042 (16x1) does not fit the 12x18 cell");
    assert_ok(load(font, test_text_file("m.map", "03 A\n04 A")), error);
    assert_memory_equal(glyphs.row[3], ((uint16_t[18]){[8] = 0x0E0, [9] = 0x080}), 36);
    assert_memory_equal(glyphs.row[4], glyphs.row[3], 36);
}

TEST(a_bdf_font_of_another_character_set_gives_only_ascii) {
    for (int set = 1; set <= 2; set++) {
        char text[512] = "";
        osd_append(text, sizeof text,
                   BDF_START "CHARSET_REGISTRY \"ISO8859\"\nCHARSET_ENCODING \"%d\"\n" BDF_A
                             "STARTCHAR x\nENCODING 163\nBBX 1 1 0 0\nBITMAP\n80\nENDCHAR\nENDFONT",
                   set);
        assert_ok(load_text(text), error);
        assert_int_equal(glyphs.row[0xA3][10], set == 1 ? 0x200 : 0);
    }
}

TEST(a_bad_font_line_is_named_with_what_was_expected) {
    static const char *const all[][2] = {
        {"osdemu-font 2\n", "f:1: the format's version is '2', expected 1"},
        {"osdemu-font 1\n", "no glyphs"},
        {"osdemu-font 1\n" ROW, "f:2: cannot read"},
        {"glyph 100\n", "a code from 00 to FF"},
        {"glyph 41 A\n", "not a Unicode code point"},
        {"glyph 41\n...........\n", "f:2: the row has 11 dots, expected 12"},
        {"glyph 41\n.....X......\n", "each . or #"},
        {"glyph 41\n" ROWS_16, "glyph 41 (line 1) has 16 rows, expected 18"},
        {"glyph 41\n" ROWS_16 "glyph 42\n", "f:18: glyph 41 (line 1) has 16 rows"},
        {"glyph 41\n" ROWS_16 ROW ROW ROW, "f:20: glyph 41 has more than the 18 rows"},
        {"glyph 41\n" ROWS_16 ROW ROW "glyph 41\n", "also on line 1"},
        {"MAX7456\n0101010\n", "f:2: cannot read '0101010'; expected eight binary digits"},
        {BDF_START BDF_A, "cut short"},
        {BDF_START "ENDFONT\n", "draws none"},
        {BDF_START "STARTCHAR A\nBITMAP\n", "f:4: BITMAP comes too early"},
        {BDF_START "STARTCHAR A\nBBX 1 1\n", "expected its width, height, x and y"},
        {BDF_START "STARTCHAR A\nENCODING 65\nBBX 9 1 0 0\nBITMAP\nFF\n", "4 hex digits"},
        {BDF_START "STARTCHAR A\nENCODING 65\nBBX 1 1 0 0\nBITMAP\nENDCHAR\n",
         "0 rows, expected 1"},
        {"osdemu-line-rom 1\n", "give it to --line-rom"},
    };
    for (size_t i = 0; i < OSD_COUNT(all); i++) {
        assert_false(load_text(all[i][0]));
        assert_contains(error.text, all[i][1]);
    }
}

TEST(a_line_rom_text_spells_ram_spaces_ascii_and_any_word) {
    const char *path = test_text_file("l", "001 |_~A ;\\x5F\\xff_________________| ; a note\n");
    assert_ok(osd_line_rom_load(words, path, &error), error);
    assert_memory_equal(words, "\x7F\x80\x7F\x41\x20\x3B\x5F\xFF\x80", 9);
    assert_int_equal(words[25], 0x7F);
}

TEST(both_forms_of_a_line_rom_keep_every_byte) {
    uint8_t wanted[OSD_LINE_ROM_BYTES];
    for (size_t i = 0; i < sizeof wanted; i++) {
        wanted[i] = (uint8_t)i;
    }
    static const char *const names[] = {"l.linerom", "l.txt", "l.bin"};
    for (size_t i = 0; i < OSD_COUNT(names); i++) {
        memset(words, 0, sizeof words);
        assert_ok(osd_line_rom_save(wanted, test_path(names[i]), &error), error);
        assert_ok(osd_line_rom_load(words, test_path(names[i]), &error), error);
        assert_memory_equal(words, wanted, sizeof wanted);
    }
}

TEST(a_bad_line_rom_line_is_named_with_what_was_expected) {
    static const char *const all[][2] = {
        {"000 |___|", "l:1: the line has 3 words, expected 24"},
        {"000 |___", "no closing bar"},
        {"000 |\\x4|", "unknown escape"},
        {"000 |é|", "not printable ASCII"},
        {"000 " WORDS_24 " x", "follows the closing bar"},
        {"5E9 " WORDS_24, "from 000 to 5E8"},
        {"000 " WORDS_24 "\n017 " WORDS_24, "l:2: address 017 is also on line 1"},
        {"osdemu-font 1\n", "this is a text font, not a line ROM"},
    };
    for (size_t i = 0; i < OSD_COUNT(all); i++) {
        assert_false(osd_line_rom_load(words, test_text_file("l", all[i][0]), &error));
        assert_contains(error.text, all[i][1]);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_files_in_fonts_read_as_what_is_built_in),
        cmocka_unit_test(every_format_keeps_every_dot_and_the_count),
        cmocka_unit_test(a_raw_row_is_high_byte_first_with_bit_15_leftmost),
        cmocka_unit_test(a_raw_rom_that_starts_like_utf16_is_still_raw),
        cmocka_unit_test(a_wrong_size_is_named_and_text_of_the_right_size_is_no_rom),
        cmocka_unit_test(a_text_font_may_be_partial_and_its_notes_are_its_map),
        cmocka_unit_test(only_white_is_a_dot_of_an_mcm_font),
        cmocka_unit_test(bdf_glyphs_keep_their_place_in_the_centred_font_box),
        cmocka_unit_test(a_map_places_a_bdf_font_and_leaves_out_what_is_too_big),
        cmocka_unit_test(a_bdf_font_of_another_character_set_gives_only_ascii),
        cmocka_unit_test(a_bad_font_line_is_named_with_what_was_expected),
        cmocka_unit_test(a_line_rom_text_spells_ram_spaces_ascii_and_any_word),
        cmocka_unit_test(both_forms_of_a_line_rom_keep_every_byte),
        cmocka_unit_test(a_bad_line_rom_line_is_named_with_what_was_expected),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
