/* Counters, geometry, drawing, and when a change shows. */
#include "core/levels.h"
#include "core/state.h"
#include "tests/support/rig.h"

#include <string.h>

/* The first cell is at dot 97 of line 40. */
#define VCR "chip lc74789\nset HP=32 VP=10 DSPON=1\n"
#define AFC "chip lc74763\nset HP=21 VP=20 DSPON=1\n"
#define FIELD_2_LINE(n) "wait 2 fields\nwait " #n " lines\n"

/* One line's dots from dot 97: # character, o frame, . neither. */
static const char *strip(const rig *bench, int line, int length) {
    static char text[OSD_MAX_DOTS];
    for (int x = 0; x < length; x++) {
        const uint8_t ink = bench->field.ink[line][97 + x];
        text[x] = (char)(osd_ink_is_character(ink) ? '#' : osd_ink_is_frame(ink) ? 'o' : '.');
    }
    text[length] = '\0';
    return text;
}

static int run_of(const osd_field *field, int line, int from, uint8_t ink) {
    int length = 0;
    while (field->ink[line][from + length] == ink) {
        length++;
    }
    return length;
}

TEST(each_standard_has_its_line_and_frame_rate) {
    static const struct {
        const char *name;
        int lines;
        double line_hz;
    } standards[] = {
        {"NTSC", 525, 15734.266},          {"PAL-M", 525, 15734.266},
        {"PAL", 625, 17734475.0 / 1135},   {"SECAM", 625, 17734475.0 / 1135},
        {"PAL-N", 625, 14328225.0 / 917},  {"NTSC4.43", 525, 17734475.0 / 1127},
        {"PAL60", 525, 17734475.0 / 1127},
    };
    for (size_t i = 0; i < OSD_COUNT(standards); i++) {
        rig *bench = rig_field(rig_open("chip lc74760\nset INT=1 MOD=%s", standards[i].name), 2);
        const int64_t start_ps = bench->field.start_ps;
        const int first = bench->field.lines;
        assert_int_equal(first + rig_field(bench, 3)->field.lines, standards[i].lines);
        const double frame_s = (double)(osd_now_ps(bench->chip) - start_ps) / 1e12;
        assert_float_equal(standards[i].lines / frame_s, standards[i].line_hz, 0.005);
    }
}

TEST(ntsc_time_does_not_drift_over_days) {
    osd_chip chip;
    osd_init(&chip, "lc74780", NULL);
    osd_run(&chip, NULL, 1001 * OSD_SECOND * 1000 + OSD_NS); /* 30 million frames */
    assert_int_equal(osd_peek(&chip)->raster.field, 60000000);
    assert_int_equal(osd_peek(&chip)->raster.line, 0);
    assert_in_range(1001 * OSD_SECOND * 1000 - osd_peek(&chip)->raster.field_start_ps, 0, 10);
}

TEST(time_stops_at_its_limit_and_never_goes_back) {
    osd_chip chip;
    osd_init(&chip, "lc74780", NULL);
    osd_run(&chip, NULL, OSD_SECOND);
    osd_set_pin(&chip, NULL, -5, OSD_PIN_SIN, false);
    assert_int_equal(osd_now_ps(&chip), OSD_SECOND);
    osd_run(&chip, NULL, INT64_MAX);
    osd_send(&chip, NULL, (const uint8_t[]){0xC4, 0xB0, 5}, 3);
    osd_run_field(&chip, NULL);
    assert_int_equal(osd_now_ps(&chip), OSD_MAX_TIME_PS);
}

TEST(the_raster_holds_sync_burst_and_blanking) {
    const osd_field *field = &rig_picture(rig_open("chip lc74789\nset INT=1"))->field;
    assert_int_equal(run_of(field, 100, 0, OSD_INK_SYNC), 33);     /* 4.7 us at 7 MHz */
    assert_int_equal(run_of(field, 100, 38, OSD_INK_BURST), 17);   /* 5.3 to 7.8 us */
    assert_int_equal(run_of(field, 100, 66, OSD_INK_COLOUR), 369); /* 9.4 to 62.06 us */
    assert_int_equal(run_of(field, 0, 0, OSD_INK_SYNC), 16);       /* equalising, 2.3 us */
    assert_int_equal(run_of(field, 3, 223, OSD_INK_SYNC), 190);    /* broad, 27.1 us */
    assert_int_equal(field->ink[19][200], OSD_INK_BLANK);
    assert_int_equal(field->ink[20][200], OSD_INK_COLOUR);
    assert_int_equal(field->ink[261][200], OSD_INK_COLOUR);
    assert_int_equal(field->ink[262][200], OSD_INK_BLANK);
}

TEST(the_start_follows_the_dot_clock_unless_the_board_gives_origins) {
    const char *text = "set HP=32 VP=10 DSPON=1\n90 02";
    assert_int_equal(
        rig_characters(rig_picture(rig_open("chip lc74789\ndot-clock 5MHz\n%s", text))).left,
        24 + 64);
    assert_int_equal(
        rig_characters(rig_picture(rig_open("chip lc74789\ndot-clock 10MHz\n%s", text))).left,
        47 + 64);
    const rig_box box =
        rig_characters(rig_picture(rig_open("chip lc74789\nh-origin 50\nv-origin 7\n%s", text)));
    assert_int_equal(box.left, 50 + 64);
    assert_int_equal(box.top, 7 + 20);
}

TEST(text_is_cut_at_blanking_and_never_wraps) {
    rig_box box = rig_characters(rig_picture(rig_open(VCR "set HP=11\n90 02")));
    assert_int_equal(box.left, 66);
    assert_int_equal(box.width, 33 + 22 + 12 - 66);
    box = rig_characters(rig_picture(rig_open(VCR "set HP=63 VP=63\n86 16 90 02 02 02")));
    assert_int_equal(box.left + box.width, 435);
    assert_int_equal(box.dots, 12 * (262 - 146 - 6 * 18));
}

TEST(the_outline_is_the_eight_neighbours_enlarged_with_the_glyph) {
    rig *bench = rig_picture(rig_open(VCR "set BLK=2 HS1=1\n90 01"));
    assert_string_equal(strip(bench, 46, 16), "................");
    assert_string_equal(strip(bench, 47, 16), "........oooooo..");
    assert_string_equal(strip(bench, 48, 16), "........oo##oo..");
    assert_string_equal(strip(bench, 49, 16), "........oooooo..");
    assert_int_equal(rig_frames(rig_picture(rig_open(VCR "set BLK=2\n90 FE 02 FE"))).dots, 0);
}

TEST(a_space_is_filled_and_reversed_and_a_transparent_one_never_is) {
    assert_string_equal(strip(rig_picture(rig_open(AFC "set BLK=3\n90 FE FF 01")), 48, 36),
                        "oooooooooooo............ooooo#oooooo");
    assert_string_equal(strip(rig_picture(rig_open(AFC "set BLK=3\n91 FE FF 01")), 48, 36),
                        "############............#####o######");
    assert_string_equal(
        strip(rig_picture(rig_open("chip lc74780\nset HP=32 VP=10 DSPON=1 RV=1 BLK=3\n"
                                   "90 7F FF 81")),
              48, 36),
        "........................#####o######");
}

TEST(only_the_lc74789_has_glyphs_above_7f) {
    assert_int_equal(rig_characters(rig_picture(rig_open(VCR "90 81"))).left, 97 + 2);
    assert_int_equal(rig_characters(rig_picture(rig_open(AFC "90 81"))).left, 97 + 5);
}

TEST(rounding_fills_the_corner_between_diagonal_dots) {
    rig *bench = rig_picture(rig_open(AFC "set SZ1=2 RND=1\n90 03"));
    assert_string_equal(strip(bench, 40 + 13, 20), "............###.....");
    assert_string_equal(strip(bench, 40 + 14, 20), "............####....");
    assert_string_equal(strip(bench, 40 + 15, 20), "..............####..");
    assert_string_equal(strip(bench, 40 + 16, 20), "...............###..");
}

TEST(a_blinking_reversed_cell_alternates_on_the_lc74789_and_empties_on_the_lc74763) {
    rig *bench = rig_open(VCR "set RV=1 BK0=1\n91 01");
    assert_int_equal(rig_characters(rig_field(bench, 15)).dots, 1);
    assert_int_equal(rig_characters(rig_field(bench, 16)).dots, 215);
    bench = rig_open(AFC "set ATS=1\n93 01");
    assert_int_equal(rig_characters(rig_field(bench, 15)).dots, 215);
    assert_int_equal(rig_characters(rig_field(bench, 16)).dots, 216);
}

TEST(only_the_rst_pin_restarts_the_blink) {
    const char *again = "set HP=32 VP=10 DSPON=1 BK0=1\n91 02";
    rig *bench = rig_open("chip lc74789\nwait 10 fields\nC1\n%s", again);
    assert_int_equal(rig_characters(rig_field(bench, 16)).dots, 0);
    bench = rig_open("chip lc74789\nwait 10 fields\nreset\n%s", again);
    assert_int_equal(rig_characters(rig_field(bench, 25)).dots, 216);
    assert_int_equal(rig_characters(rig_field(bench, 26)).dots, 0);
}

TEST(with_the_display_off_the_background_stays) {
    rig *bench = rig_picture(rig_open(VCR "set INT=1 PH=2 BLK=3 BLK2=1 DSPON=0\n90 02"));
    assert_int_equal(run_of(&bench->field, 45, 66, OSD_INK_COLOUR + 2), 369);
}

/* At 1 MHz a transfer's second byte acts 16 us after CS falls. */
TEST(a_register_written_in_mid_line_shows_from_that_dot) {
    rig *bench = rig_field(rig_open(VCR "D1 01\n" FIELD_2_LINE(100) "wait 14.05us\nD1 02"), 2);
    assert_int_equal(run_of(&bench->field, 99, 66, OSD_INK_COLOUR + 1), 369);
    assert_int_equal(bench->field.ink[100][210], OSD_INK_COLOUR + 1); /* starts at 30 us */
    assert_int_equal(bench->field.ink[100][211], OSD_INK_COLOUR + 2);
}

TEST(a_cell_is_fetched_at_its_first_dot_on_every_line) {
    const char *script = VCR "80 00\n" FIELD_2_LINE(44) "wait %s\n90 02";
    rig *bench = rig_field(rig_open(script, "61.2us"), 2); /* lands at dot 95.5 of line 45 */
    assert_int_equal(rig_characters(bench).top, 45);
    bench = rig_field(rig_open(script, "61.6us"), 2); /* dot 98.3 */
    assert_int_equal(rig_characters(bench).top, 46);
    assert_int_equal(rig_characters(bench).dots, 12 * 12);
}

TEST(hp_moves_from_the_next_line_and_vp_not_once_the_text_has_begun) {
    rig *bench = rig_field(rig_open(VCR "90 02\n" FIELD_2_LINE(45) "B0 26 A0 30"), 2);
    assert_string_equal(strip(bench, 45, 24), "############............");
    assert_string_equal(strip(bench, 46, 24), "............############");
    assert_int_equal(rig_characters(bench).height, 18);
    assert_int_equal(rig_characters(rig_field(bench, 3)).top, 20 + 2 * 0x30);
}

TEST(a_rows_height_is_taken_at_its_first_line) {
    rig *bench = rig_field(rig_open(VCR "90 02\n" FIELD_2_LINE(45) "A1"), 2);
    assert_int_equal(rig_characters(bench).height, 18);
    assert_int_equal(rig_characters(rig_field(bench, 3)).height, 36);
}

TEST(the_standard_and_sync_source_change_at_the_next_field) {
    rig *bench = rig_field(rig_open(VCR FIELD_2_LINE(45) "D9"), 2);
    assert_int_equal(bench->field.lines, 263);
    assert_int_equal(bench->field.ink[200][200], OSD_INK_VIDEO);
    assert_int_equal(rig_field(bench, 3)->field.lines, 312);
    assert_int_equal(bench->field.ink[200][200], OSD_INK_COLOUR);
}

TEST(colours_follow_from_the_levels_and_phases) {
    /* LC74789 red: luma (1.87 - 1.44) / 1.4286 = 0.301, V = 0.58 / 1.4286 = 0.406. */
    const osd_chip *chip = rig_open("chip lc74789")->chip;
    assert_int_equal(osd_ink_rgb(chip, OSD_INK_COLOUR + 2), 0xC3114D);
    assert_int_equal(osd_ink_rgb(chip, OSD_INK_CHARACTER), 0xDCDCDC); /* 1.23 V is 86 IRE */
    assert_int_equal(osd_ink_rgb(chip, OSD_INK_SYNC), 0);
}

TEST(blue_has_its_own_levels_on_the_lc74789_by_mask_option) {
    static const struct {
        const char *board;
        int low_mv, high_mv;
    } options[] = {
        {"", 1200, 2090}, {"mask-option blue2", 1610, 2090}, {"sync-level 1.3V", 1680, 2580}};
    for (size_t i = 0; i < OSD_COUNT(options); i++) {
        rig *bench = rig_picture(rig_open("chip lc74789\n%s\nD1 03", options[i].board));
        const osd_ink_level level =
            osd_level_of_ink(osd_chip_levels(bench->chip), bench->field.ink[100][100]);
        assert_int_equal(level.luma_uv - level.chroma_uv, options[i].low_mv * 1000);
        assert_int_equal(level.luma_uv + level.chroma_uv, options[i].high_mv * 1000);
    }
}

TEST(there_is_no_colour_in_secam_or_in_the_lc74780s_pal_at_2fsc) {
    assert_int_equal(rig_picture(rig_open("chip lc74760\nE1 D1"))->field.ink[100][100],
                     OSD_INK_GREY);
    assert_int_equal(rig_picture(rig_open("chip lc74780\nD9"))->field.ink[100][100], OSD_INK_GREY);
    assert_int_equal(rig_picture(rig_open("chip lc74780\nD9 A0 40"))->field.ink[100][100],
                     OSD_INK_COLOUR);
}

TEST(halftone_dims_the_video_only_with_the_boards_circuit) {
    const char *script = "chip lc74760\n%s\nset VP=20 LIN=2 IOS=1";
    assert_int_equal(rig_picture(rig_open(script, ""))->field.ink[60][70], OSD_INK_VIDEO);
    const osd_field *field = &rig_picture(rig_open(script, "halftone"))->field;
    assert_int_equal(field->ink[57][70], OSD_INK_VIDEO);
    assert_int_equal(field->ink[58][70], OSD_INK_HALFTONE);
    assert_int_equal(field->ink[76][70], OSD_INK_VIDEO);
}

TEST(the_halftone_circuit_follows_whatever_pin_14_carries) {
    static const struct {
        const char *script;
        bool in_row, elsewhere;
    } cases[] = {
        {"", false, false}, /* an input */
        {"pin 3.58/4.43 1", true, true},
        {"pin 3.58/4.43 1\nE0 08", true, false},
        {"E0 28", false, false},             /* M30S, which is low with external sync */
        {"E0 08 F4 10 F8 08", false, false}, /* a port */
        {"E0 08 F8 08 F4 10 F8 08", true, true},
    };
    for (size_t i = 0; i < OSD_COUNT(cases); i++) {
        rig *bench =
            rig_picture(rig_open("chip lc74763\nhalftone\nA0 14 F0 01 C0 01\n%s", cases[i].script));
        assert_int_equal(bench->field.ink[45][300],
                         cases[i].in_row ? OSD_INK_HALFTONE : OSD_INK_VIDEO);
        assert_int_equal(bench->field.ink[200][300],
                         cases[i].elsewhere ? OSD_INK_HALFTONE : OSD_INK_VIDEO);
        assert_int_equal(osd_get_pin(bench->chip, NULL, OSD_PIN_358_443), cases[i].elsewhere);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(each_standard_has_its_line_and_frame_rate),
        cmocka_unit_test(ntsc_time_does_not_drift_over_days),
        cmocka_unit_test(time_stops_at_its_limit_and_never_goes_back),
        cmocka_unit_test(the_raster_holds_sync_burst_and_blanking),
        cmocka_unit_test(the_start_follows_the_dot_clock_unless_the_board_gives_origins),
        cmocka_unit_test(text_is_cut_at_blanking_and_never_wraps),
        cmocka_unit_test(the_outline_is_the_eight_neighbours_enlarged_with_the_glyph),
        cmocka_unit_test(a_space_is_filled_and_reversed_and_a_transparent_one_never_is),
        cmocka_unit_test(only_the_lc74789_has_glyphs_above_7f),
        cmocka_unit_test(rounding_fills_the_corner_between_diagonal_dots),
        cmocka_unit_test(
            a_blinking_reversed_cell_alternates_on_the_lc74789_and_empties_on_the_lc74763),
        cmocka_unit_test(only_the_rst_pin_restarts_the_blink),
        cmocka_unit_test(with_the_display_off_the_background_stays),
        cmocka_unit_test(a_register_written_in_mid_line_shows_from_that_dot),
        cmocka_unit_test(a_cell_is_fetched_at_its_first_dot_on_every_line),
        cmocka_unit_test(hp_moves_from_the_next_line_and_vp_not_once_the_text_has_begun),
        cmocka_unit_test(a_rows_height_is_taken_at_its_first_line),
        cmocka_unit_test(the_standard_and_sync_source_change_at_the_next_field),
        cmocka_unit_test(colours_follow_from_the_levels_and_phases),
        cmocka_unit_test(blue_has_its_own_levels_on_the_lc74789_by_mask_option),
        cmocka_unit_test(there_is_no_colour_in_secam_or_in_the_lc74780s_pal_at_2fsc),
        cmocka_unit_test(halftone_dims_the_video_only_with_the_boards_circuit),
        cmocka_unit_test(the_halftone_circuit_follows_whatever_pin_14_carries),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
