/* What one setting does to another, and the edges of memory and of the raster. A name in brackets
 * is the reading in docs/accuracy.md that gives the expected values; the rest are the datasheets'
 * and the television standards'. */
#include "core/memory.h"
#include "core/pins.h"
#include "tests/support/rig.h"

#include <string.h>

/* The first cell is at dot 97 of line 40. */
#define VCR "chip lc74789\nset HP=32 VP=10 DSPON=1\n"
#define AFC "chip lc74763\nset HP=21 VP=20 DSPON=1\n"
#define NTSC_LINE_PS INT64_C(63555556)
#define FIELD_2_LINE_PS(n) ((525 + (n)) * NTSC_LINE_PS)

static const osd_field *field_2(const char *script) {
    return &rig_field(rig_open("%s", script), 2)->field;
}

/* ---- Clocks ---- */

TEST(external_sync_keeps_the_inputs_timing_whatever_the_crystal_and_non) {
    const osd_field *field = field_2("chip lc74789\ncrystal 17.734MHz\nset FS=1 NON=1");
    assert_int_equal(field->line_ps / 1000, 63555);
    assert_true(field->interlaced);
    assert_int_equal(field->ink[100][32], OSD_INK_SYNC); /* 4.7 us at 7 MHz */
    assert_int_equal(field->ink[100][33], OSD_INK_BLANK);
}

/* [crystal-dot-clock] [wrong-crystal] */
TEST(a_dot_clock_from_a_wrong_crystal_is_wrong_with_it) {
    assert_int_equal(field_2("chip lc74789\ncrystal 16MHz\nset FS=1 LC=1")->line[100].dot_clock_hz,
                     8000000);
}

TEST(the_lc74760_takes_every_standard_but_ntsc_from_its_second_crystal) {
    const char *script = "chip lc74760\ncrystal 14.318MHz\n%s\nset INT=1 MOD=%s";
    static const char *const cases[][2] = {{"crystal2 17.734MHz", "NTSC"},
                                           {"crystal2 17.734MHz", "PAL"},
                                           {"crystal2 14.302MHz", "PAL-M"},
                                           {"crystal2 14.328MHz", "PAL-N"}};
    for (size_t i = 0; i < OSD_COUNT(cases); i++) {
        const rig *bench = rig_field(rig_open(script, cases[i][0], cases[i][1]), 2);
        assert_int_equal(bench->field.crystal_error_ppm, 0);
    }
    /* With no second crystal named, it is as the first: 1135 clocks of 14.318 MHz. */
    assert_int_equal(rig_field(rig_open(script, "", "PAL"), 2)->field.line_ps / 1000, 79270);
}

/* PAL-N's crystal is 700 ppm above NTSC's, so one that is nearer to it must not pass for NTSC's. */
TEST(a_crystal_nearer_to_another_standard_is_a_mismatch) {
    assert_int_equal(field_2("chip lc74789\ncrystal 14.324MHz\nset FS=1")->crystal_error_ppm, 406);
}

/* [v-input-pin] */
TEST(pin_11_does_not_select_secam_while_it_carries_v) {
    assert_int_equal(field_2("chip lc74763\npin SECAM 1\nset SVIS=1")->standard, OSD_NTSC);
}

/* ---- The vertical interval and the burst ---- */

TEST(blank_lines_have_a_burst_once_the_equalising_pulses_are_over) {
    const osd_field *field = field_2("chip lc74789\nset INT=1");
    assert_int_equal(field->ink[8][45], OSD_INK_BLANK);
    assert_int_equal(field->ink[9][45], OSD_INK_BURST);
}

TEST(a_pal_frame_has_its_pulse_widths_and_ends_in_half_a_line) {
    const osd_field *field = &rig_field(rig_open("chip lc74789\nset INT=1 NP=PAL"), 3)->field;
    assert_int_equal(field->ink[0][191], OSD_INK_SYNC); /* broad, 27.3 us at 7 MHz */
    assert_int_equal(field->ink[0][192], OSD_INK_BLANK);
    assert_int_equal(field->ink[3][16], OSD_INK_SYNC); /* equalising, 2.35 us */
    assert_int_equal(field->ink[3][17], OSD_INK_BLANK);
    assert_int_equal(field->ink[309][213], OSD_INK_COLOUR); /* 32 us, less 1.5 us of porch */
    assert_int_equal(field->ink[309][214], OSD_INK_BLANK);
}

TEST(the_separator_passes_the_five_broad_pulses_of_a_pal_inputs_second_field) {
    const int64_t half_line_ps = 1135 * OSD_SECOND / 17734475 / 2;
    rig *bench = rig_open("chip lc74780\nstandard pal\nset INT=1");
    for (int half = -1; half <= 5; half++) {
        assert_int_equal(
            rig_pin_at(bench, OSD_PIN_SEPOUT, (3 * 625 + half) * half_line_ps + 20 * OSD_US),
            half >= 0 && half < 5 ? OSD_LOW : OSD_HIGH);
    }
}

/* [lc74780-2fsc] */
TEST(the_burst_is_the_chips_to_stop_only_with_internal_sync) {
    assert_int_equal(field_2("chip lc74780\nset INT=1 NP=PAL")->ink[100][45], OSD_INK_BLANK);
    assert_int_equal(field_2("chip lc74780\nset CB=1")->ink[100][45], OSD_INK_BURST);
}

/* ---- Drawing ---- */

/* [vp-compare] */
TEST(a_vp_that_moves_above_the_beam_is_missed_for_that_field) {
    rig *bench = rig_open(VCR "90 02\nset VP=40\nwait 2 fields\nwait 60 lines\nset VP=10");
    assert_int_equal(rig_characters(rig_field(bench, 2)).dots, 0);
    assert_int_equal(rig_characters(rig_field(bench, 3)).top, 40);
}

/* [dislin] [st-pulse] */
TEST(a_row_that_dislin_hides_has_no_background_halftone_or_st_pulse) {
    const char *script = VCR "set INT=1 LNA=11 LPA=2 SEL0=1 MOD0=1 DISLIN=%d";
    const int line = 40 + 10 * 18;
    for (int hidden = 0; hidden < 2; hidden++) {
        const osd_level level = hidden ? OSD_LOW : OSD_HIGH;
        rig *bench = rig_field(rig_open(script, hidden), 1);
        assert_int_equal(bench->field.line[line].row, hidden ? -1 : 10);
        assert_int_equal(bench->field.ink[line][400], OSD_INK_COLOUR + (hidden ? 0 : 2));
        assert_int_equal(rig_pin_at(bench, OSD_PIN_SEPOUT, FIELD_2_LINE_PS(line + 1)), level);
        assert_int_equal(osd_get_pin(bench->chip, NULL, OSD_PIN_HFTONOUT), level);
    }
}

/* [cvcr-period] */
TEST(a_recoloured_dot_is_not_keyed_whatever_blk2_fills) {
    const char *script = VCR "set INT=1 CINCTL=1 RV=1 LNB=1 LNBSEL=1 BLK=3 BLK2=%d\n91 02";
    for (int whole = 0; whole < 2; whole++) {
        assert_int_equal(rig_field(rig_open(script, whole), 2)->field.ink[45][100], OSD_INK_COLOUR);
    }
}

/* [bcol-11] */
TEST(bcol_3_acts_as_bcol_2) {
    const uint8_t grey = field_2(AFC "set INT=1 BCOL=2")->ink[100][400];
    assert_int_equal(field_2(AFC "set INT=1 BCOL=3")->ink[100][400], grey);
    assert_int_not_equal(field_2(AFC "set INT=1 BCOL=1")->ink[100][400], grey);
}

/* [line-background] [reversed-on-line] */
TEST(lnbsel_recolours_nothing_with_external_sync) {
    assert_int_equal(field_2(VCR "set RV=1 LNB=1 LNBSEL=1\n91 01")->ink[48][102], OSD_INK_VIDEO);
}

/* [rounding] [line-latch] The row is then twice as wide but not twice as high. */
TEST(a_row_enlarged_after_its_first_line_is_not_rounded) {
    rig *bench = rig_open(AFC "set RND=1\n90 03\nwait 2 fields\nwait 41 lines\nset SZ1=1");
    assert_int_equal(rig_characters(rig_field(bench, 2)).dots, 2 * 2);
}

/* [key-needs-blk] */
TEST(the_cvcr_switch_stays_off_with_blk_0) {
    assert_int_equal(field_2(VCR "set CINCTL=1\n90 01")->ink[48][102], OSD_INK_CHARACTER);
    assert_int_equal(field_2(VCR "set CINCTL=1 BLK=1\n90 01")->ink[48][102],
                     OSD_INK_CHARACTER | OSD_INK_CVCR);
}

TEST(the_mute_pin_mutes_only_while_it_is_low) {
    assert_int_equal(field_2("chip lc74789\nmask-option mute")->ink[100][100], OSD_INK_VIDEO);
}

/* [no-signal] */
TEST(the_key_pins_rest_with_no_signal) {
    const char *script = AFC "set IOS=1\n90 02\nvideo %s";
    const int64_t in_cell_ps = FIELD_2_LINE_PS(45) + 14500 * OSD_NS;
    assert_int_equal(rig_pin_at(rig_open(script, "on"), OSD_PIN_525_625, in_cell_ps), OSD_HIGH);
    assert_int_equal(rig_pin_at(rig_open(script, "off"), OSD_PIN_525_625, in_cell_ps), OSD_LOW);
}

/* [judgement] [h-mask] A recording of the pins steps from one promised change to the next. */
TEST(a_pin_sample_ends_where_sync_is_lost_and_where_the_judgement_turns) {
    const int64_t pulse_ps = FIELD_2_LINE_PS(100) + 10 * OSD_US;
    rig *bench = rig_open("chip lc74789\nset SN=1");
    rig_run(bench, pulse_ps);
    osd_set_pin(bench->chip, NULL, pulse_ps, OSD_PIN_SYNCIN, false);
    osd_set_pin(bench->chip, NULL, pulse_ps + 4 * OSD_US, OSD_PIN_SYNCIN, true);
    for (int lines = 0; lines <= 32; lines += 32) {
        const int64_t change_ps = pulse_ps + (3 + 2 * lines) * NTSC_LINE_PS / 2;
        osd_pin_sample sample;
        osd_run(bench->chip, NULL, change_ps - OSD_US);
        osd_sample_pins(bench->chip, NULL, &sample);
        assert_in_range(sample.until_ps, change_ps - OSD_NS, change_ps + OSD_NS);
    }
}

/* ---- Registers and memory ---- */

/* [erase-sweep] */
TEST(a_second_ramers_sweeps_from_the_first_cell_again) {
    rig *bench = rig_field(rig_open("chip lc74789\nC4\nwait 100us\n90 41\nC4"), 1);
    assert_int_equal(osd_get_cell(bench->chip, 0, 0), 0xFF);
}

TEST(line_backgrounds_clash_by_the_row_that_they_name) {
    rig *bench = rig_field(rig_open("chip lc74789\nF4 62 F8 7B"), 1); /* 11xx is line 12 */
    assert_int_equal(osd_get_register(bench->chip, "LNA"), 0);
    bench = rig_field(rig_open("chip lc74789\nF4 02 F8 03"), 1); /* 0000 is no line */
    assert_int_equal(osd_get_register(bench->chip, "LPA"), 2);
}

/* [lc7475-past-the-end] */
TEST(the_lc7475_draws_its_last_ram_cell_and_nothing_after_it) {
    uint8_t rom[OSD_LINE_ROM_BYTES];
    memset(rom, 0x80, sizeof rom);
    rig *bench = rig_open("chip lc7475\n00AF 0002\nset HP=16 VP=10 DSPON=1");
    osd_set_line_rom(bench->chip, rom);
    const rig_box box = rig_characters(rig_picture(bench));
    assert_int_equal(box.left, 97 + 0xAF % 24 * 12);
    assert_int_equal(box.top, 40 + 0xAF / 24 * 18);
    assert_int_equal(box.dots, 12 * 18);
    assert_int_equal(osd_cell_at(bench->chip, 0xB0 / 24, 0xB0 % 24).address, OSD_NOT_IN_RAM);
}

TEST(an_lc7475_with_no_line_rom_has_24_ram_cells_at_000) {
    osd_chip chip;
    assert_int_equal(osd_init(&chip, "lc7475", NULL), OSD_OK);
    osd_send(&chip, NULL, (const uint8_t[]){22, 0x00, 0x41, 0x00, 0x42, 0x00}, 6);
    osd_send(&chip, NULL, (const uint8_t[]){0xB0, 0x00, 0x01, 0x00}, 4); /* line 1 is at 001 */
    assert_int_equal(osd_get_cell(&chip, 0, 22), 0x41);
    assert_int_equal(osd_get_cell(&chip, 0, 23), 0x7F);
    assert_int_equal(osd_get_cell(&chip, 0, 24), -1);
}

TEST(random_ram_has_just_the_bits_that_the_part_stores) {
    static const struct {
        const char *part;
        int bits;
    } cases[] = {{"lc74760", 0x37F}, {"lc74763", 0x3FF}, {"lc74780", 0x17F}, {"lc74789", 0x1FF}};
    for (size_t i = 0; i < OSD_COUNT(cases); i++) {
        const osd_chip *chip = rig_open("chip %s\npower-on random:1", cases[i].part)->chip;
        int bits = 0;
        for (unsigned cell = 0; cell < OSD_ROWS * OSD_COLUMNS; cell++) {
            bits |= osd_get_cell(chip, cell / OSD_COLUMNS, cell % OSD_COLUMNS);
        }
        assert_int_equal(bits, cases[i].bits);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(external_sync_keeps_the_inputs_timing_whatever_the_crystal_and_non),
        cmocka_unit_test(a_dot_clock_from_a_wrong_crystal_is_wrong_with_it),
        cmocka_unit_test(the_lc74760_takes_every_standard_but_ntsc_from_its_second_crystal),
        cmocka_unit_test(a_crystal_nearer_to_another_standard_is_a_mismatch),
        cmocka_unit_test(pin_11_does_not_select_secam_while_it_carries_v),
        cmocka_unit_test(blank_lines_have_a_burst_once_the_equalising_pulses_are_over),
        cmocka_unit_test(a_pal_frame_has_its_pulse_widths_and_ends_in_half_a_line),
        cmocka_unit_test(the_separator_passes_the_five_broad_pulses_of_a_pal_inputs_second_field),
        cmocka_unit_test(the_burst_is_the_chips_to_stop_only_with_internal_sync),
        cmocka_unit_test(a_vp_that_moves_above_the_beam_is_missed_for_that_field),
        cmocka_unit_test(a_row_that_dislin_hides_has_no_background_halftone_or_st_pulse),
        cmocka_unit_test(a_recoloured_dot_is_not_keyed_whatever_blk2_fills),
        cmocka_unit_test(bcol_3_acts_as_bcol_2),
        cmocka_unit_test(lnbsel_recolours_nothing_with_external_sync),
        cmocka_unit_test(a_row_enlarged_after_its_first_line_is_not_rounded),
        cmocka_unit_test(the_cvcr_switch_stays_off_with_blk_0),
        cmocka_unit_test(the_mute_pin_mutes_only_while_it_is_low),
        cmocka_unit_test(the_key_pins_rest_with_no_signal),
        cmocka_unit_test(a_pin_sample_ends_where_sync_is_lost_and_where_the_judgement_turns),
        cmocka_unit_test(a_second_ramers_sweeps_from_the_first_cell_again),
        cmocka_unit_test(line_backgrounds_clash_by_the_row_that_they_name),
        cmocka_unit_test(the_lc7475_draws_its_last_ram_cell_and_nothing_after_it),
        cmocka_unit_test(an_lc7475_with_no_line_rom_has_24_ram_cells_at_000),
        cmocka_unit_test(random_ram_has_just_the_bits_that_the_part_stores),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
