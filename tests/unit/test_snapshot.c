/* Snapshots whose checksum is good: each member loads up to its limit, and is refused beyond. */
#include "tests/support/test.h"

#include <osdemu/osd.h>
#include <zlib.h>

#define LINE_PS INT64_C(63555555)
#define MID_FIELD_PS (50 * LINE_PS + 63500 * OSD_NS) /* the last of line 50's 445 dots */
#define FIELD_END_PS (263 * LINE_PS + 146)           /* a line is 63555555.56 ps */

/* Format 1 for an LC74789, which has 11 commands and no line ROM. */
typedef struct format1 {
    uint8_t magic[4], version[2], part[4], options[4], board[7][4], now[8];
    uint8_t command_words[11][2], address[2], halftone_rows[2], port_select[2], port_data[2];
    uint8_t inputs[2], bits[1], shift[2], mode[1], command[1];
    uint8_t erase_start[8], erase_cell[2], ram[OSD_ROWS * OSD_COLUMNS][2];
    uint8_t signal[1], syncin_driven[1], present[1], judged[1], in_broad[1], pulses[2];
    uint8_t found[8], lost[8], pulse[8], last_h[8], last_v[8];
    uint8_t field[8], blink_field[8], field_start[8], line_start[8], line_fraction[4];
    uint8_t line[2], dot[2], field_open[1], line_open[1];
    uint8_t standard[1], own_standard[1], interlaced[1], internal[1], genlocked[1];
    uint8_t clock_hz[4], dot_clock_hz[4], first_dot[2], width[1], height[1], row[1], row_line[1];
    uint8_t ram_pointer[2], fetched[2], crc[4];
} format1;

typedef struct limit {
    const char *name;
    size_t offset, size;
    int64_t good, bad;
} limit;

#define MEMBER(name) #name, offsetof(format1, name), sizeof((format1 *)NULL)->name

/* Has the display on, so that what loads is drawn. */
static osd_chip chip_at(int64_t time_ps) {
    osd_chip chip;
    assert_int_equal(osd_init(&chip, "lc74789", NULL), OSD_OK);
    osd_send(&chip, NULL, (const uint8_t[]){0xC0, 0x21, 0x90, 'A'}, 4);
    osd_run(&chip, NULL, time_ps);
    return chip;
}

static void put(uint8_t *bytes, size_t size, uint64_t value) {
    for (size_t i = 0; i < size; i++) {
        bytes[i] = (uint8_t)(value >> 8 * i);
    }
}

static osd_status load_with(osd_chip *chip, const limit *member, int64_t value) {
    uint8_t bytes[sizeof(format1)];
    const size_t crc_at = offsetof(format1, crc);
    assert_int_equal(osd_save(chip, bytes, sizeof bytes), sizeof bytes);
    put(bytes + member->offset, member->size, (uint64_t)value);
    put(bytes + crc_at, 4, crc32(0, bytes, (uInt)crc_at));
    return osd_load(chip, bytes, sizeof bytes);
}

static void check_limits(int64_t time_ps, const limit *limits, size_t count) {
    static osd_font font;
    static osd_field field;
    const osd_screen screen = {.font = &font, .field = &field};
    for (const limit *member = limits; member < limits + count; member++) {
        osd_chip chip = chip_at(time_ps);
        if (load_with(&chip, member, member->bad) != OSD_BAD_SNAPSHOT) {
            fail_msg("%s = %lld is not refused", member->name, (long long)member->bad);
        }
        if (load_with(&chip, member, member->good) != OSD_OK) {
            fail_msg("%s = %lld does not load", member->name, (long long)member->good);
        }
        osd_run_field(&chip, &screen);
        assert_int_equal(field.lines_done, field.lines);
    }
}

TEST(a_line_beyond_the_field_is_refused) {
    static const limit first_field[] = {{MEMBER(line), 262, 263}, {MEMBER(line), 0, 312}};
    static const limit second_field[] = {{MEMBER(line), 261, 262}};
    check_limits(MID_FIELD_PS, first_field, OSD_COUNT(first_field));
    check_limits(FIELD_END_PS + MID_FIELD_PS, second_field, OSD_COUNT(second_field));
}

TEST(a_member_beyond_its_range_is_refused) {
    static const limit limits[] = {
        {MEMBER(version), 1, 0},
        {MEMBER(part), 74789, 74787},
        {MEMBER(options), OSD_BOARD_BLUE2, OSD_BOARD_INVERT_HSYNC},
        {MEMBER(command_words[4]), 0x0021, 0x0121}, /* SYSRST never stays set */
        {MEMBER(address), 0xFF, 0x100},
        {MEMBER(halftone_rows), 0xFFF, 0x1000},
        {MEMBER(port_select), 0x7F, 0x80},
        {MEMBER(port_data), 0x7F, 0x80},
        {MEMBER(inputs), OSD_PINS_IDLE, OSD_PIN_BIT(OSD_PIN_VSYNC + 1)},
        {MEMBER(bits), 7, 8},
        {MEMBER(shift), 0, 1}, /* no bit has come in */
        {MEMBER(mode), 2, 3},  /* commands, characters, or held by SYSRST */
        {MEMBER(command), 10, 11},
        {MEMBER(erase_cell), 287, 288},
        {MEMBER(ram[287]), 0x3FF, 0x400}, /* a code and two attributes */
        {MEMBER(fetched), 0x3FF, 0x400},
        {MEMBER(signal), OSD_SECAM, OSD_SECAM + 1},
        {MEMBER(judged), 1, 2},
        {MEMBER(field), 1, -1},
        {MEMBER(standard), OSD_PAL_M, OSD_SECAM + 1},
        {MEMBER(own_standard), OSD_SECAM, OSD_SECAM + 1},
        {MEMBER(clock_hz), 7000000, 6999999},   /* the slowest crystal, taken for 4fsc */
        {MEMBER(clock_hz), 36000000, 36000001}, /* the fastest, taken for 2fsc */
        {MEMBER(width), 1, 0},
        {MEMBER(width), 4, 5},
        {MEMBER(height), 1, 0},
        {MEMBER(height), 4, 5},
        {MEMBER(row), 13, 14}, /* 12 is below the text and 13 above it */
        {MEMBER(row_line), 17, 18},
        {MEMBER(ram_pointer), 288, 289},
    };
    check_limits(MID_FIELD_PS, limits, OSD_COUNT(limits));
}

TEST(members_that_disagree_in_mid_line_are_refused) {
    static const limit limits[] = {
        {MEMBER(dot), 445, 444},
        {MEMBER(field_open), 1, 0},
        {MEMBER(line_start), 50 * LINE_PS, 49 * LINE_PS},
        {MEMBER(field_start), 0, -OSD_SECOND},
        {MEMBER(blink_field), 0, 1},
        {MEMBER(signal), OSD_OWN_STANDARD, OSD_NO_SIGNAL}, /* sync is present */
        {MEMBER(lost), MID_FIELD_PS + 1, MID_FIELD_PS},
        {MEMBER(found), MID_FIELD_PS, MID_FIELD_PS + 1},
        {MEMBER(pulse), MID_FIELD_PS, MID_FIELD_PS + 1},
        {MEMBER(last_h), MID_FIELD_PS, MID_FIELD_PS + 1},
        {MEMBER(last_v), MID_FIELD_PS, MID_FIELD_PS + 1},
        {MEMBER(erase_start), MID_FIELD_PS, MID_FIELD_PS + 1},
        {MEMBER(command_words[4]), 0x0021, 0x0421}, /* an erase whose first cell is overdue */
    };
    check_limits(MID_FIELD_PS, limits, OSD_COUNT(limits));
}

TEST(members_that_disagree_between_fields_are_refused) {
    static const limit limits[] = {
        {MEMBER(line), 0, 1},
        {MEMBER(dot), 0, 1},
        {MEMBER(line_start), FIELD_END_PS, FIELD_END_PS - 1},
        {MEMBER(line_start), FIELD_END_PS + LINE_PS / 2, FIELD_END_PS + 2 * LINE_PS},
        {MEMBER(dot_clock_hz), 5000000, 0},
    };
    check_limits(FIELD_END_PS, limits, OSD_COUNT(limits));
}

TEST(a_snapshot_taken_at_a_serial_edge_loads) {
    uint8_t bytes[sizeof(format1)];
    osd_chip chip = chip_at(50 * LINE_PS + OSD_US);
    osd_set_pin(&chip, NULL, 50 * LINE_PS + 30 * OSD_US, OSD_PIN_SCLK, false);
    assert_int_equal(osd_load(&chip, bytes, osd_save(&chip, bytes, sizeof bytes)), OSD_OK);
    assert_int_equal(osd_now_ps(&chip), 50 * LINE_PS + 30 * OSD_US);
}

TEST(a_snapshot_is_written_only_if_it_fits) {
    static const uint8_t untouched[sizeof(format1)];
    uint8_t bytes[sizeof(format1)] = {0};
    const osd_chip chip = chip_at(MID_FIELD_PS);
    assert_int_equal(osd_save(&chip, bytes, sizeof bytes - 1), sizeof bytes);
    assert_memory_equal(bytes, untouched, sizeof bytes);
    assert_int_equal(osd_save(&chip, bytes, sizeof bytes), sizeof bytes);
    assert_memory_equal(bytes, "OSDS", 4);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_line_beyond_the_field_is_refused),
        cmocka_unit_test(a_member_beyond_its_range_is_refused),
        cmocka_unit_test(members_that_disagree_in_mid_line_are_refused),
        cmocka_unit_test(members_that_disagree_between_fields_are_refused),
        cmocka_unit_test(a_snapshot_taken_at_a_serial_edge_loads),
        cmocka_unit_test(a_snapshot_is_written_only_if_it_fits),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
