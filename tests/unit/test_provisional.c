/* The parts whose datasheets were seen only in part, against the little that is known of them. */
#include "emu/part/names.h"
#include "tests/support/rig.h"

#define MAGENTA (OSD_INK_COLOUR + 7)

/* DL1MFK's, which ran on a real chip; then the given second byte of COMMAND4, and codes 01 and 81.
 */
static rig *published_setup(unsigned display) {
    return rig_picture(rig_open("chip lc74776\nC0 00\nC4 00\nwait 1ms\nC1 00\nA0 0A\nB0 28\nDB 07\n"
                                "E0 00\nF0 60\nF5 01\nC0 %02X\n80 00 90 01 81",
                                display));
}

TEST(the_lc74776s_published_setup_shows_what_its_author_saw) {
    const rig *bench = published_setup(0x31);
    assert_int_equal(bench->field.standard, OSD_PAL);
    assert_int_equal(bench->field.ink[200][300] & ~OSD_INK_CVCR, MAGENTA);
    assert_int_equal(bench->field.line[100].dot_clock_hz, 8867238); /* twice PAL's subcarrier */
    assert_int_equal(rig_characters(bench).height, 8 - 3 + 1);      /* 81 is not 01 */
    assert_int_equal(rig_frames(bench).dots, 2 * 215);
    bench = published_setup(0x01);
    assert_int_equal(rig_characters(bench).dots, 2);
    assert_int_equal(rig_frames(bench).dots, 0);
}

TEST(either_of_the_lc74776s_two_bits_takes_the_dot_clock_from_the_crystal) {
    static const struct {
        const char *script;
        uint32_t hz;
    } cases[] = {{"F5 7E", 7000000}, {"F5 01 B0 00", 7159091}, {"B0 40 F5 00", 7159091}};
    for (size_t i = 0; i < OSD_COUNT(cases); i++) {
        const rig *bench = rig_picture(rig_open("chip lc74776\n%s", cases[i].script));
        assert_int_equal(bench->field.line[100].dot_clock_hz, cases[i].hz);
    }
}

TEST(bits_of_unknown_meaning_change_nothing) {
    static const uint16_t cleared[OSD_REG_INPUTS];
    const rig *bench = rig_picture(rig_open("chip lc74776\nD0 40 F4 7F F5 7E F7 7F FF 7F"));
    assert_memory_equal(osd_chip_registers(bench->chip), cleared, sizeof cleared);
    assert_int_equal(osd_get_register(bench->chip, "RSHLV2"), -1);
}

TEST(the_lc74788_has_128_glyphs_and_two_spaces) {
    const char *script = "chip lc74788\nset HP=32 VP=10 BLK=3 DSPON=1\n90 %s";
    assert_int_equal(rig_characters(rig_picture(rig_open(script, "81"))).top, 40 + 8);
    assert_int_equal(rig_frames(rig_picture(rig_open(script, "FE FF"))).dots, 216);
}

TEST(the_lc74761_erases_to_ff) {
    assert_int_equal(osd_get_cell(rig_picture(rig_open("chip lc74761\n90 41\nC4 00"))->chip, 0, 0),
                     0xFF);
}

TEST(no_pin_number_is_claimed_for_a_provisional_part) {
    for (unsigned i = osd_part_count; i < osd_all_part_count; i++) {
        for (const osd_part_pin *pin = osd_parts[i]->pins; pin->name != NULL; pin++) {
            assert_string_equal(pin->numbers, "?");
        }
    }
}

TEST(another_sibling_points_to_the_nearest_part) {
    static const char *const names[][2] = {
        {"lc74781", "LC74780"}, {"LC74782M", "LC74780"}, {"lc74785", "LC74788"},
        {"lc74786", "LC74788"}, {"74775", "LC74776"},    {"lc74794", "LC74776"},
        {"lc74798", "LC74776"}, {"lc74799", "LC74776"},  {"lc74751", "LC7475,"}};
    for (size_t i = 0; i < OSD_COUNT(names); i++) {
        const osd_part *part;
        osd_error error;
        assert_false(osd_lookup_part(names[i][0], &part, &error));
        assert_contains(error.text, "the nearest part is");
        assert_contains(error.text, names[i][1]);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_lc74776s_published_setup_shows_what_its_author_saw),
        cmocka_unit_test(either_of_the_lc74776s_two_bits_takes_the_dot_clock_from_the_crystal),
        cmocka_unit_test(bits_of_unknown_meaning_change_nothing),
        cmocka_unit_test(the_lc74788_has_128_glyphs_and_two_spaces),
        cmocka_unit_test(the_lc74761_erases_to_ff),
        cmocka_unit_test(no_pin_number_is_claimed_for_a_provisional_part),
        cmocka_unit_test(another_sibling_points_to_the_nearest_part),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
