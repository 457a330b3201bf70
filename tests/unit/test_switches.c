/* Each choice of each switch does what docs/accuracy.md says, and reaches the chip by every way. */
#include "emu/base/array.h"
#include "tests/support/probes.h"

#include <stdio.h>
#include <string.h>

/* The first cell is at dot 97 of line 40. */
#define VCR "set HP=32 VP=10 DSPON=1\n"
#define AFC "set HP=21 VP=20 DSPON=1\n"
#define BLUE (OSD_INK_COLOUR + 3)

/* clang-format off */
static const struct {
    const char *id, *part, *script;
    probe *measure;
    int argument[3];
    int expected[OSD_MOST_CHOICES];
} effects[] = {
    /* One dot at triple size has a ring of 9 x 9 or 5 x 5 round its 3 x 3. */
    {"outline", "lc74789", VCR "set HS1=2 VS1=2 BLK=2\n90 01", probe_frame_dots, {0}, {72, 16}},
    {"outline", "lc74789", VCR "set VS1=1 BLK=2\n90 01", probe_frame_dots, {0}, {16, 10}},
    {"outline", "lc74789", VCR "set BLK=2\n90 01", probe_frame_dots, {0}, {8, 8}},
    {"outline-neighbours", "lc74789", VCR "set BLK=2\n90 01", probe_frame_dots, {0}, {8, 4}},
    {"outline-neighbours", "lc74760", AFC "set SZ1=1 BLK=2\n90 01", probe_frame_dots, {0}, {32, 16}},
    {"unsized-rows", "lc74789", VCR "set HS2=1 VS2=2\n82 00 90 02", probe_dots, {0}, {216, 1296}},
    {"unsized-rows", "lc74789", VCR "set HS1=1 VS1=1\n82 00 90 02", probe_dots, {0}, {216, 216}},
    {"unsized-rows", "lc74763", AFC "set VP=0 SZ9=1\n89 00 90 02", probe_dots, {0}, {216, 864}},
    {"blanking-modes", "lc74780", VCR "set BLK=1\n90 01", probe_frame_dots, {0}, {0, 215, 0}},
    {"blanking-modes", "lc74780", VCR "set BLK=0\n90 01", probe_dots, {0}, {1, 1, 0}},
    {"erase-code", "lc74780", VCR "set RV=1\n90 FF", probe_dots, {0}, {0, 216}},
    {"erase-code", "lc74763", AFC "set BLK=3", probe_frame_dots, {0}, {0, 288 * 216}},
    {"address-wrap", "lc74789", "8B 17 90 41 42", probe_cell, {0, 0}, {0x42, 0xFF, 0xFF}},
    {"address-wrap", "lc74789", "8B 17 90 41 42", probe_cell, {11, 23}, {0x41, 0x41, 0x42}},
    {"lc74780-origin", "lc74780", VCR "set VP=20\n90 02", probe_top, {0}, {60, 40}},
    {"lc74780-origin", "lc74780", "v-origin 5\n" VCR "90 02", probe_top, {0}, {25, 25}},
    {"lc74780-2fsc", "lc74780", "set INT=1 NP=PAL PH=6", probe_ink, {100, 100},
     {OSD_INK_GREY, BLUE, OSD_INK_COLOUR + 2}},
    {"lc74780-2fsc", "lc74780", "set INT=1 NP=PAL", probe_ink, {45, 100},
     {OSD_INK_BLANK, OSD_INK_BURST, OSD_INK_BURST}},
    {"lc74780-2fsc", "lc74780", "set INT=1 PH=1", probe_ink, {100, 100},
     {OSD_INK_COLOUR + 1, OSD_INK_COLOUR + 1, OSD_INK_COLOUR + 1}},
    {"highlight", "lc74760", AFC "92 02", probe_ink, {100, 45},
     {OSD_INK_CHARACTER, OSD_INK_CHARACTER + 1, OSD_INK_CHARACTER}},
    {"highlight", "lc74760", AFC "set CHAL=1\n92 02", probe_ink, {100, 45},
     {OSD_INK_CHARACTER, OSD_INK_CHARACTER, OSD_INK_CHARACTER + 1}},
    {"highlight", "lc74760", AFC "92 01", probe_frame_dots, {0}, {0, 0, 215}},
    /* From field 64: the second period has run for 0, 4 or 14 of its 32, 30 or 25 visible fields. */
    {"blink", "lc74789", VCR "set BK0=1 BK1=1\n91 02", probe_first_change, {0}, {32, 26, 11}},
    {"blink", "lc74789", VCR "set BK0=1\n91 02", probe_first_change, {0}, {16, 11, 11}},
};
/* clang-format on */

TEST(each_choice_has_its_effect) {
    for (const osd_switch *entry = osd_switches; entry < osd_switches + OSD_SWITCHES; entry++) {
        unsigned cases = 0;
        for (size_t i = 0; i < OSD_COUNT(effects); i++) {
            for (unsigned c = 0; strcmp(effects[i].id, entry->id) == 0 && c < entry->choice_count;
                 c++, cases++) {
                rig *bench = rig_open("chip %s\nreading %s=%s\n%s", effects[i].part, entry->id,
                                      entry->choices[c].name, effects[i].script);
                const int got = effects[i].measure(bench, effects[i].argument);
                if (got != effects[i].expected[c]) {
                    fail_msg("got %d, not %d, for\n%s", got, effects[i].expected[c], bench->script);
                }
            }
        }
        assert_int_not_equal(cases, 0);
    }
}

TEST(a_board_is_refused_a_choice_that_its_part_does_not_have) {
    static const osd_board bad[] = {{.reading[OSD_READING_OUTLINE] = OSD_OUTLINE_THIN + 1},
                                    {.reading[OSD_READING_HIGHLIGHT] = OSD_HIGHLIGHT_BOX},
                                    {.reading[OSD_READING_ERASE_CODE] = OSD_ERASE_SPACE},
                                    {.reading[OSD_MAX_READINGS - 1] = 1}};
    osd_chip chip;
    for (size_t i = 0; i < OSD_COUNT(bad); i++) {
        assert_int_equal(osd_init(&chip, "lc74789", &bad[i]), OSD_BAD_BOARD);
    }
    assert_int_equal(osd_init(&chip, "lc74760", &bad[1]), OSD_OK);
}

TEST(only_a_switched_reading_needs_snapshot_format_2) {
    uint8_t bytes[OSD_SNAPSHOT_MAX_BYTES];
    osd_chip chip;
    const size_t plain_size = osd_save(rig_open("chip lc74789")->chip, bytes, sizeof bytes);
    assert_memory_equal(bytes, "OSDS\1\0", 6);
    const size_t size =
        osd_save(rig_open("chip lc74789\nreading blink=50")->chip, bytes, sizeof bytes);
    assert_memory_equal(bytes, "OSDS\2\0", 6);
    assert_int_equal(size, plain_size + OSD_MAX_READINGS);
    assert_int_equal(osd_load(&chip, bytes, size), OSD_OK);
    assert_int_equal(osd_chip_board(&chip)->reading[OSD_READING_BLINK], OSD_BLINK_50);
    bytes[4] = 3;
    assert_int_equal(osd_load(&chip, bytes, size), OSD_NEWER_SNAPSHOT);
}

TEST(the_accuracy_page_lists_each_choice_and_has_each_id) {
    static char page[1 << 16];
    FILE *file = fopen(OSD_SOURCE_DIR "/docs/accuracy.md", "r");
    assert_non_null(file);
    page[fread(page, 1, sizeof page - 1, file)] = '\0';
    fclose(file);
    char text[128];
    for (const osd_switch *entry = osd_switches; entry < osd_switches + OSD_SWITCHES; entry++) {
        snprintf(text, sizeof text, "\n| `%s` | ", entry->id);
        assert_contains(page, text);
        for (unsigned c = 0; c < entry->choice_count; c++) {
            snprintf(text, sizeof text, "\n| `%s=%s` |", entry->id, entry->choices[c].name);
            assert_contains(page, text);
            assert_contains(page, entry->choices[c].meaning);
        }
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(each_choice_has_its_effect),
        cmocka_unit_test(a_board_is_refused_a_choice_that_its_part_does_not_have),
        cmocka_unit_test(only_a_switched_reading_needs_snapshot_format_2),
        cmocka_unit_test(the_accuracy_page_lists_each_choice_and_has_each_id),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
