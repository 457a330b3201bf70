/* The serial port, the write address, resets and the erase. */
#include "core/state.h"
#include "tests/support/rig.h"

#include <stdio.h>
#include <string.h>

static const char *const byte_parts[] = {"lc74760", "lc74763", "lc74780", "lc74789"};
#define FOR_BYTE_PARTS                                                                             \
    for (const char *const *part = byte_parts; part < byte_parts + OSD_COUNT(byte_parts); part++)

static int cell(const rig *bench, unsigned row, unsigned column) {
    return osd_get_cell(bench->chip, row, column);
}

static int reg(const rig *bench, const char *name) {
    return osd_get_register(bench->chip, name);
}

static void clock_bits(osd_chip *chip, const char *bits, bool idle_high) {
    for (; *bits != '\0'; bits++) {
        osd_set_pin(chip, NULL, osd_now_ps(chip) + OSD_US, OSD_PIN_SCLK, false);
        osd_set_pin(chip, NULL, osd_now_ps(chip) + OSD_US, OSD_PIN_SIN, *bits == '1');
        osd_set_pin(chip, NULL, osd_now_ps(chip) + OSD_US, OSD_PIN_SCLK, true);
        osd_set_pin(chip, NULL, osd_now_ps(chip) + OSD_US, OSD_PIN_SIN, *bits != '1');
        osd_set_pin(chip, NULL, osd_now_ps(chip) + OSD_US, OSD_PIN_SCLK, idle_high);
    }
}

static void select_chip(osd_chip *chip, bool selected) {
    osd_set_pin(chip, NULL, osd_now_ps(chip) + OSD_US, OSD_PIN_CS, !selected);
}

TEST(bits_go_in_lsb_first_on_the_rising_edge_whatever_the_idle_level) {
    for (int idle_high = 0; idle_high < 2; idle_high++) {
        osd_chip chip;
        osd_init(&chip, "lc74789", NULL);
        osd_set_pin(&chip, NULL, 0, OSD_PIN_SCLK, idle_high);
        select_chip(&chip, true);
        clock_bits(&chip,
                   "00001101"
                   "1101010",
                   idle_high); /* B0, then 2B less its last bit */
        assert_int_equal(osd_get_register(&chip, "HP"), 0);
        clock_bits(&chip, "0", idle_high);
        assert_int_equal(osd_get_register(&chip, "HP"), 0x2B);
    }
}

TEST(the_clock_is_ignored_while_cs_is_high_and_cs_drops_a_partial_word) {
    osd_chip chip;
    osd_init(&chip, "lc74780", NULL);
    clock_bits(&chip, "10001101", false);
    assert_int_equal(osd_get_register(&chip, "HS1"), 0);
    select_chip(&chip, true);
    clock_bits(&chip, "111", false);
    select_chip(&chip, false);
    select_chip(&chip, true);
    clock_bits(&chip, "10001101", false);
    assert_int_equal(osd_get_register(&chip, "HS1"), 1);
}

TEST(an_edge_counts_with_cs_falling_but_not_with_cs_rising) {
    const uint32_t low = OSD_PINS_IDLE & ~7U;
    osd_chip chip;
    osd_init(&chip, "lc74789", NULL);
    osd_set_pins(&chip, NULL, OSD_US, low | OSD_PIN_BIT(OSD_PIN_CS));
    osd_set_pins(&chip, NULL, 2 * OSD_US,
                 low | OSD_PIN_BIT(OSD_PIN_SCLK) | OSD_PIN_BIT(OSD_PIN_SIN));
    clock_bits(&chip,
               "0001101"
               "1000000",
               false);
    osd_set_pins(&chip, NULL, OSD_MS, low | OSD_PIN_BIT(OSD_PIN_SCLK) | OSD_PIN_BIT(OSD_PIN_CS));
    assert_int_equal(osd_get_register(&chip, "HS1"), 1);
    assert_int_equal(osd_get_register(&chip, "HP"), 0);
}

TEST(second_bytes_repeat_and_cs_brings_back_command0) {
    FOR_BYTE_PARTS {
        rig *bench = rig_picture(rig_open("chip %s\nB0 01 02 03\n05\n90 41", *part));
        assert_int_equal(reg(bench, "HP"), 3);
        assert_int_equal(cell(bench, 0, 5), 0x41);
    }
}

TEST(write_mode_takes_every_byte_as_a_character_until_cs_rises) {
    static const int stored[] = {0x30, 0xB0, 0x130, 0xB0}; /* B0 as each part keeps it */
    FOR_BYTE_PARTS {
        rig *bench = rig_picture(rig_open("chip %s\n90 B0 07\nA0 09", *part));
        assert_int_equal(cell(bench, 0, 0), stored[part - byte_parts]);
        assert_int_equal(cell(bench, 0, 1), 7);
        assert_int_equal(reg(bench, "HP"), 0);
        assert_int_equal(reg(bench, "VP"), 9);
    }
}

TEST(the_address_steps_through_rows_wraps_and_survives_cs) {
    FOR_BYTE_PARTS {
        rig *bench = rig_picture(rig_open("chip %s\n83 17 90 01 02\n90 03\n8B 17 90 04 05", *part));
        assert_int_equal(cell(bench, 3, 23), 1);
        assert_int_equal(cell(bench, 4, 0), 2);
        assert_int_equal(cell(bench, 4, 1), 3);
        assert_int_equal(cell(bench, 11, 23), 4);
        assert_int_equal(cell(bench, 0, 0), 5);
    }
}

TEST(characters_for_an_address_outside_memory_are_dropped) {
    rig *bench = rig_picture(rig_open("chip lc74789\n8C 00 90 01\n82 18 90 01 01"));
    for (unsigned i = 0; i < OSD_CELLS; i++) {
        assert_int_equal(cell(bench, i / 24, i % 24), 0xFF);
    }
    assert_int_equal(reg(bench, "V"), 2);
    assert_int_equal(reg(bench, "H"), 24);
}

TEST(the_lc74780s_command7_ignores_a_second_byte) {
    rig *bench = rig_picture(rig_open("chip lc74780\nFA 05 B0 04"));
    assert_int_equal(reg(bench, "EX1"), 1);
    assert_int_equal(reg(bench, "H"), 0);
    assert_int_equal(reg(bench, "HP"), 4);
}

TEST(sysrst_clears_registers_keeps_ram_and_holds_until_cs_rises) {
    FOR_BYTE_PARTS {
        const char *sysrst = part < byte_parts + 2 ? "C8" : "C1";
        rig *bench =
            rig_picture(rig_open("chip %s\nB0 09 82 03 90 41\n%s 01 A0 05", *part, sysrst));
        assert_int_equal(reg(bench, "HP") | reg(bench, "VP") | reg(bench, "DSPON"), 0);
        assert_int_equal(reg(bench, "V") | reg(bench, "H") | reg(bench, "SYSRST"), 0);
        assert_int_equal(cell(bench, 2, 3), 0x41);
    }
    rig *bench =
        rig_picture(rig_open("chip lc7475\n0000 0041\n00BC 0009 0009 0020 0004\n00BD 0003"));
    assert_int_equal(reg(bench, "HP") | reg(bench, "EXT"), 0);
    assert_int_equal(reg(bench, "VP"), 3);
    assert_int_equal(cell(bench, 0, 0), 0x41);
}

TEST(rst_clears_registers_keeps_ram_and_shuts_the_port_while_low) {
    rig *bench =
        rig_picture(rig_open("chip lc74789\nB0 09 90 41\npin RST 0\nA0 05\npin RST 1\nD1"));
    assert_int_equal(reg(bench, "HP") | reg(bench, "VP"), 0);
    assert_int_equal(reg(bench, "INT"), 1);
    assert_int_equal(cell(bench, 0, 0), 0x41);
}

TEST(the_erase_sweeps_the_cells_in_order_over_500_us) {
    rig *bench = rig_open("chip lc74789\npower-on random:1\nat 1ms\nC4");
    const int64_t start_ps = OSD_MS + 8 * OSD_US; /* the byte's last rising edge, at 1 MHz */
    rig_run(bench, start_ps + 250 * OSD_US);
    assert_int_equal(cell(bench, 5, 23), 0xFF);
    assert_int_not_equal(cell(bench, 6, 0), 0xFF);
    rig_run(bench, start_ps + 500 * OSD_US - 1);
    assert_int_equal(reg(bench, "RAMERS"), 1);
    assert_int_not_equal(cell(bench, 11, 23), 0xFF);
    rig_run(bench, start_ps + 500 * OSD_US);
    assert_int_equal(reg(bench, "RAMERS"), 0);
    assert_int_equal(cell(bench, 11, 23), 0xFF);
}

TEST(a_character_is_lost_ahead_of_the_sweep_and_kept_behind_it) {
    rig *bench = rig_picture(rig_open("chip lc74780\nC4\n80 00 90 41\nC0\n8B 00 90 42"));
    assert_int_equal(cell(bench, 0, 0), 0x41);
    assert_int_equal(cell(bench, 11, 0), 0x7F);
}

TEST(random_power_on_depends_on_the_seed_alone) {
    uint16_t first[OSD_CELLS];
    memcpy(first, osd_peek(rig_open("chip lc74760\npower-on random:7")->chip)->ram, sizeof first);
    assert_memory_equal(osd_peek(rig_open("chip lc74760\npower-on random:7")->chip)->ram, first,
                        sizeof first);
    assert_memory_not_equal(osd_peek(rig_open("chip lc74760\npower-on random:8")->chip)->ram, first,
                            sizeof first);
}

TEST(lc7475_words_run_from_ram_into_the_registers_and_are_dropped_past_bf) {
    rig *bench =
        rig_picture(rig_open("chip lc7475\nFFAF FFC1 0030\n00BF 0004 0001 0002\n00FF 0001 0042"));
    assert_int_equal(osd_peek(bench->chip)->ram[0xAF], 0x141);
    assert_int_equal(reg(bench, "LINE1"), 0x30);
    assert_int_equal(reg(bench, "EXT"), 1);
    assert_int_equal(cell(bench, 0, 0), 0x42);
    assert_int_equal(cell(bench, 0, 1), 0x7F);
}

/* The first two lines of table 19: RAM 00-05 stand in columns 16-21, and line 2 goes on from 06. */
TEST(the_lc7475s_ram_pointer_carries_from_row_to_row) {
    uint8_t rom[OSD_LINE_ROM_BYTES];
    memset(rom, 0x7F, sizeof rom);
    memset(&rom[16], 0x80, 6);
    memset(&rom[0x19], 0x80, 4);
    rom[0x18] = 0x55;
    rom[0x5FF] = 0x80;
    rig *bench = rig_open("chip lc7475\n00B0 0000 0018 05FF\n0005 0025 0002\n000A 002A\n"
                          "set HP=16 VP=10 DSPON=1");
    osd_set_line_rom(bench->chip, rom);
    rig_picture(bench);
    assert_int_equal(cell(bench, 0, 21), 0x25);
    assert_int_equal(cell(bench, 1, 0), 0x55);
    assert_int_equal(cell(bench, 2, 0), 0x2A);
    assert_int_equal(cell(bench, 2, 1), 0x7F); /* past the end of the ROM */
    assert_int_equal(rig_characters(bench).left, 97 + 12);
    assert_int_equal(rig_characters(bench).top, 40 + 18);
}

TEST(the_lc7475_has_176_cells) {
    rig *bench = rig_picture(rig_open("chip lc7475\npower-on random:3\n00AF 0041"));
    assert_int_equal(cell(bench, 7, 7), 0x41);
    assert_int_equal(cell(bench, 7, 8), 0x7F);
}

TEST(a_later_line_background_takes_the_row_from_an_earlier_one) {
    rig *bench = rig_picture(rig_open("chip lc74789\nF4 1A F8 23 FC 1D"));
    assert_int_equal(reg(bench, "LNA") | reg(bench, "LPA"), 0);
    assert_int_equal(reg(bench, "LNB"), 4);
    assert_int_equal(reg(bench, "LNC"), 3);
    assert_int_equal(reg(bench, "LPC"), 5);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(bits_go_in_lsb_first_on_the_rising_edge_whatever_the_idle_level),
        cmocka_unit_test(the_clock_is_ignored_while_cs_is_high_and_cs_drops_a_partial_word),
        cmocka_unit_test(an_edge_counts_with_cs_falling_but_not_with_cs_rising),
        cmocka_unit_test(second_bytes_repeat_and_cs_brings_back_command0),
        cmocka_unit_test(write_mode_takes_every_byte_as_a_character_until_cs_rises),
        cmocka_unit_test(the_address_steps_through_rows_wraps_and_survives_cs),
        cmocka_unit_test(characters_for_an_address_outside_memory_are_dropped),
        cmocka_unit_test(the_lc74780s_command7_ignores_a_second_byte),
        cmocka_unit_test(sysrst_clears_registers_keeps_ram_and_holds_until_cs_rises),
        cmocka_unit_test(rst_clears_registers_keeps_ram_and_shuts_the_port_while_low),
        cmocka_unit_test(the_erase_sweeps_the_cells_in_order_over_500_us),
        cmocka_unit_test(a_character_is_lost_ahead_of_the_sweep_and_kept_behind_it),
        cmocka_unit_test(random_power_on_depends_on_the_seed_alone),
        cmocka_unit_test(lc7475_words_run_from_ram_into_the_registers_and_are_dropped_past_bf),
        cmocka_unit_test(the_lc7475s_ram_pointer_carries_from_row_to_row),
        cmocka_unit_test(the_lc7475_has_176_cells),
        cmocka_unit_test(a_later_line_background_takes_the_row_from_an_earlier_one),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
