/* Each descriptor against its datasheet's command table, bit by bit. */
#include "core/state.h"
#include "tests/support/test.h"

#include <string.h>

/* A row of the table, from bit 7 of the first byte down, or from bit B of an LC7475 word. 0 and 1
 * are fixed bits, x is "don't care" or unknown, and c a bit of a character. */
typedef struct table {
    const char *part;
    const char *rows[17];
} table;

/* clang-format off */
#define COMMAND0 "1 0 0 0 V3 V2 V1 V0  0 0 0 H4 H3 H2 H1 H0"
#define AFC_0_TO_4 COMMAND0,                                                                       \
    "1 0 0 1 0 0 at2 at1  c c c c c c c c",                                                        \
    "1 0 1 0 SZ21 SZ20 SZ11 SZ10  0 0 VP5 VP4 VP3 VP2 VP1 VP0",                                    \
    "1 0 1 1 SZB1 SZB0 SZ91 SZ90  0 0 HP5 HP4 HP3 HP2 HP1 HP0",                                    \
    "1 1 0 0 RST RAM OSC RND  0 I/N BLK1 BLK0 BK1 ATS 0 DSP"
#define VCR_2_TO_4                                                                                 \
    "1 0 1 0 VS21 VS20 VS11 VS10  0 FS VP5 VP4 VP3 VP2 VP1 VP0",                                   \
    "1 0 1 1 HS21 HS20 HS11 HS10  0 LC HP5 HP4 HP3 HP2 HP1 HP0",                                   \
    "1 1 0 0 TSTMOD RAMERS OSCSTP SYSRST  0 BLK2 BLK1 BLK0 BK1 BK0 RV DSPON"
#define LC74763_ROWS                                                                               \
    AFC_0_TO_4,                                                                                    \
    "1 1 0 1 PH2 PH1 PH0 INT/EXT  0 TST CHAL BKL RSL1 RSL0 CVM XTS",                               \
    "1 1 1 0 MOD3 MOD2 MOD1 MOD0  0 HFI M30S SMS IOS BCOL1 BCOL0 CBOFF",                           \
    "1 1 1 1 0 0 0 LINS  0 VCOS1 LIN5 LIN4 LIN3 LIN2 LIN1 LIN0",                                   \
    "1 1 1 1 0 1 0 LINS  0 EG2 PS2 PS1 VMN SVIS VNS VSS",                                          \
    "1 1 1 1 1 0 0 LINS  0 0 0 0 MODSEL3 MODSEL2 MODSEL1 MODSEL0",                                 \
    "1 1 1 1 1 1 0 LINS  0 0 0 0 VCOS2 SOUT VOUT HOUT"
#define LC74789_ROWS                                                                               \
    COMMAND0,                                                                                      \
    "1 0 0 1 0 0 0 at  c c c c c c c c", VCR_2_TO_4,                                               \
    "1 1 0 1 NP1 NP0 NON INT  0 NP2 HLFINT BCL CB PH2 PH1 PH0",                                    \
    "1 1 1 0 SEL0 MOD0 DISLIN MUT  0 RN2 RN1 RN0 SN3 SN2 SN1 SN0",                                 \
    "1 1 1 1 0 0 SEL1 CTL3  0 CINSEL CINCTL VNPSEL VSPSEL MSKERS MSKSEL EGL",                      \
    "1 1 1 1 0 1 VSYSEL HSYSEL  0 LNA3 LNA2 LNA1 LNA0 LPA2 LPA1 LPA0",                             \
    "1 1 1 1 1 0 LNBSEL MOD2  0 LNB3 LNB2 LNB1 LNB0 LPB2 LPB1 LPB0",                               \
    "1 1 1 1 1 1 LNCSEL MOD3  0 LNC3 LNC2 LNC1 LNC0 LPC2 LPC1 LPC0"

static const table tables[] = {
    {"LC74760", {AFC_0_TO_4,
        "1 1 0 1 PH2 PH1 PH0 I/E  0 TST CHAL BKL RSL1 RSL0 0 0",
        "1 1 1 0 MOD3 MOD2 MOD1 MOD0  0 0 0 0 IOS BCL1 BCL0 CB",
        "1 1 1 1 0 0 0 LINS  0 0 LIN5 LIN4 LIN3 LIN2 LIN1 LIN0"}},
    {"LC74763", {LC74763_ROWS}},
    {"LC74780", {COMMAND0,
        "1 0 0 1 0 0 0 0  c c c c c c c c", VCR_2_TO_4,
        "1 1 0 1 NP1 NP0 NON INT  0 0 0 BCL CB PH2 PH1 PH0",
        "1 1 1 0 MOD1 MOD0 DISLIN MUT  0 RN2 RN1 RN0 SN3 SN2 SN1 SN0",
        "1 1 1 1 EX1 PD1 EX0 PD0  x x x x x x x x"}},
    {"LC74789", {LC74789_ROWS}},
    {"LC74761", {LC74763_ROWS}},
    {"LC74788", {LC74789_ROWS}},
    {"LC74776", {COMMAND0,
        "1 0 0 1 0 0 0 at  c c c c c c c c", VCR_2_TO_4,
        "1 1 0 1 NP1 NP0 NON INT  0 x HLFINT BCL CB PH2 PH1 PH0",
        "1 1 1 0 SEL0 MOD0 DISLIN MUT  0 RN2 RN1 RN0 SN3 SN2 SN1 SN0",
        "1 1 1 1 0 0 0 0  0 CINSEL CINCTL VNPSEL VSPSEL MSKERS MSKSEL EGL",
        "1 1 1 1 0 0 0 1  0 LNA3 LNA2 LNA1 LNA0 LPA2 LPA1 LPA0",
        "1 1 1 1 0 0 1 0  0 LNB3 LNB2 LNB1 LNB0 LPB2 LPB1 LPB0",
        "1 1 1 1 0 0 1 1  0 LNC3 LNC2 LNC1 LNC0 LPC2 LPC1 LPC0",
        "1 1 1 1 0 1 0 0  0 x x x x x x x",
        "1 1 1 1 0 1 0 1  0 x x x x x x DOTXTAL",
        "1 1 1 1 0 1 1 x  0 x x x x x x x",
        "1 1 1 1 1 x x x  0 x x x x x x x"}},
    {"LC7475", {
        [12] = "HSZ31 HSZ30 HSZ21 HSZ20 HSZ11 HSZ10 HP5 HP4 HP3 HP2 HP1 HP0",
        "VSZ31 VSZ30 VSZ21 VSZ20 VSZ11 VSZ10 VP5 VP4 VP3 VP2 VP1 VP0",
        "INT/NON x 2fSC/4fSC OSC_STP DSP_ON x SYS_RST x x PH2 PH1 PH0",
        "TST_MOD x x BLK1 BLK0 x FL2 FL1 FL0 EXT CB_OFF BCOL"}},
};
/* clang-format on */

static void check_bit(const osd_part *part, const osd_command *command, int bit, const char *name) {
    const unsigned mask = 1U << bit;
    const unsigned code_mask = part->word_bits == 8 ? (unsigned)command->code_mask << 8 | 0x80 : 0;
    const bool reserved = (osd_command_reserved(part, command) & mask) != 0;
    if (strcmp(name, "0") == 0 || strcmp(name, "1") == 0) {
        assert_int_equal(((unsigned)command->code << 8 & code_mask & mask) != 0, name[0] == '1');
        assert_int_equal(reserved, (code_mask & mask) == 0);
        return;
    }
    assert_false(reserved);
    if (strcmp(name, "x") != 0 && strcmp(name, "c") != 0) {
        osd_field_ref ref;
        uint16_t reg[OSD_REG_COUNT] = {0};
        if (!osd_part_find_field(part, name, &ref)) {
            fail_msg("%s has no %s", part->name, name);
        }
        assert_int_equal(ref.width, 1);
        reg[ref.field->reg] = (uint16_t)(1U << ref.shift);
        assert_int_equal(osd_command_pack(command, reg), mask);
    }
}

TEST(every_bit_is_where_the_datasheet_puts_it) {
    assert_int_equal(OSD_COUNT(tables), osd_all_part_count);
    for (const table *sheet = tables; sheet < tables + OSD_COUNT(tables); sheet++) {
        const osd_part *part = osd_parts[osd_part_find(sheet->part)];
        assert_null(sheet->rows[part->command_count]);
        assert_non_null(sheet->rows[part->command_count - 1]);
        for (unsigned i = 0; i < part->command_count; i++) {
            char row[128] = "";
            strncpy(row, sheet->rows[i] != NULL ? sheet->rows[i] : "", sizeof row - 1);
            int bit = part->word_bits == 8 ? 15 : 11;
            for (const char *name = strtok(row, " "); name != NULL; name = strtok(NULL, " ")) {
                assert_true(bit >= 0);
                check_bit(part, &part->commands[i], bit--, name);
            }
            assert_true(sheet->rows[i] == NULL || bit == -1);
        }
    }
}

TEST(every_first_byte_is_exactly_one_command) {
    for (const osd_part *const *part = osd_parts; part < osd_parts + osd_all_part_count; part++) {
        assert_in_range((*part)->command_count, 1, OSD_MAX_COMMANDS);
        for (unsigned byte = 0x80; (*part)->word_bits == 8 && byte <= 0xFF; byte++) {
            unsigned matches = 0;
            for (unsigned i = 0; i < (*part)->command_count; i++) {
                matches += (byte & (*part)->commands[i].code_mask) == (*part)->commands[i].code;
            }
            assert_int_equal(matches, 1);
        }
    }
}

TEST(a_field_with_named_values_names_them_all) {
    for (const osd_part *const *part = osd_parts; part < osd_parts + osd_all_part_count; part++) {
        for (unsigned i = 0; i < (*part)->command_count; i++) {
            for (const osd_part_field *field = (*part)->commands[i].fields; field->name; field++) {
                unsigned names = 1;
                for (const char *c = field->values; c != NULL && *c != '\0'; c++) {
                    names += *c == '|';
                }
                assert_int_equal(names, field->values != NULL ? 1U << field->width : 1);
            }
        }
    }
}

TEST(parts_are_found_in_any_case_and_package) {
    static const char *const names[][2] = {
        {"lc7475", "LC7475"}, {"LC74763M", "LC74763"},      {"Lc74789jm", "LC74789"},
        {"74780", "LC74780"}, {"LC74760M-9012", "LC74760"},
    };
    for (size_t i = 0; i < OSD_COUNT(names); i++) {
        assert_string_equal(osd_parts[osd_part_find(names[i][0])]->name, names[i][1]);
    }
    assert_int_equal(osd_part_find("lc74781"), -1);
    assert_int_equal(osd_part_find("lc747890"), -1);
    assert_int_equal(osd_part_find("lc74789.osd"), -1);
    assert_int_equal(osd_part_find(""), -1);
}

TEST(each_descriptor_keeps_the_order_that_part_h_asks_for) {
    assert_int_equal(osd_byte_part->word_bits, 8);
    for (unsigned i = 0; i < osd_all_part_count; i++) {
        const osd_part *part = osd_parts[i];
        assert_int_equal(part->provisional != NULL, i >= osd_part_count);
        assert_int_equal(part->transparent_code, part->code_mask);
        assert_true(part->space_code == OSD_NO_CODE || part->space_code + 1 == part->code_mask);
        for (unsigned c = 1; c < part->command_count; c++) {
            assert_true(part->commands[c].code > part->commands[c - 1].code);
        }
        if (part->word_bits == 8) {
            assert_int_equal(part->commands[OSD_ADDRESS_COMMAND].fields->reg, OSD_REG_V);
            assert_int_equal(part->commands[OSD_WRITE_COMMAND].takes, OSD_TAKES_CHARACTERS);
        }
    }
}

TEST(every_register_has_one_role) {
    for (unsigned reg = OSD_REG_NONE + 1; reg < OSD_REG_INPUTS; reg++) {
        assert_int_equal(__builtin_popcount(osd_role_of((osd_reg)reg)), 1);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_bit_is_where_the_datasheet_puts_it),
        cmocka_unit_test(every_first_byte_is_exactly_one_command),
        cmocka_unit_test(a_field_with_named_values_names_them_all),
        cmocka_unit_test(parts_are_found_in_any_case_and_package),
        cmocka_unit_test(each_descriptor_keeps_the_order_that_part_h_asks_for),
        cmocka_unit_test(every_register_has_one_role),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
