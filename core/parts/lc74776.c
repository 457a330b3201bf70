/* LC74776, provisional: only the cover and part of the command table of its datasheet were seen.
 * Its commands from F0 on are not laid out like the LC74789's. */
#define PROVISIONAL
#include "core/parts/lc74789.h"

/* clang-format off */

#define UNKNOWN_COMMAND(name, code, mask)                                                          \
    COMMAND(name, "not seen", code, mask, OSD_FIELDS(UNKNOWN(BYTE2(0), 7)),                        \
            .dont_care = (0xFF ^ (mask)) << 8)

static const osd_command commands[] = {
    LC74789_COMMANDS_0_TO_4,
    COMMAND("COMMAND5", "standard and background", 0xD0, 0xF0, OSD_FIELDS(
        FIELD("NP", STANDARD, BYTE1(2), 2, "standard", "NTSC|PAL-M|PAL|PAL-N"),
        VCR_SCAN_FIELDS,
        FIELD("RSHLV2", NONE, BYTE2(6), 1, "its meaning is unknown", "unknown|unknown"),
        FIELD("HLFINT", HLFINT, BYTE2(5), 1, "half internal sync", OFF_ON),
        VCR_COLOUR_FIELDS)),
    LC74789_COMMAND6,
    COMMAND("COMMAND7", "V separation and CVCR", 0xF0, 0xFF,
            OSD_FIELDS(LC74789_COMMAND7_SECOND_BYTE)),
    COMMAND("COMMAND8", "line background A", 0xF1, 0xFF, OSD_FIELDS(LINE_BACKGROUND_FIELDS(A))),
    COMMAND("COMMAND9", "line background B", 0xF2, 0xFF, OSD_FIELDS(LINE_BACKGROUND_FIELDS(B))),
    COMMAND("COMMAND10", "line background C", 0xF3, 0xFF, OSD_FIELDS(LINE_BACKGROUND_FIELDS(C))),
    UNKNOWN_COMMAND("COMMAND11", 0xF4, 0xFF),
    COMMAND("COMMAND12", "dot clock", 0xF5, 0xFF, OSD_FIELDS(
        UNKNOWN(BYTE2(1), 6),
        FIELD("DOTXTAL", DOTXTAL, BYTE2(0), 1, "dot clock; the name is ours", "as LC says|crystal"))),
    /* COMMAND13 to 18 are among these, but their codes were not seen. */
    UNKNOWN_COMMAND("F6-F7", 0xF6, 0xFE),
    UNKNOWN_COMMAND("F8-FF", 0xF8, 0xF8),
};

/* clang-format on */

static const osd_provisional provisional = {
    .nearest = "LC74789",
    .seen =
        "30 pins, PAL and NTSC, 256 glyphs with FE and FF as spaces, and three line backgrounds. "
        "COMMAND0, 2, 3, 4, 6 and the first byte of 5 match the LC74789's. COMMAND7, 8 and bit 0 "
        "of 12 were seen too, and 9 and 10 in part on the LC74798. One published set-up ran on "
        "a real chip.",
    .assumed = "COMMAND1, whose table is at odds with its cover; the code of COMMAND11; PAL-M and "
               "PAL-N; the pins, levels and serial timing. Bits of unknown meaning do nothing, and "
               "the VPS/PDC slicer and its I2C port are not modelled.",
};

const osd_part osd_lc74776 = {
    .name = "LC74776",
    .number = 74776,
    .summary = "provisional: like the LC74789, with other commands from F0 on",
    .provisional = &provisional,
    LC74789_TRAITS,
    .commands = commands,
    .command_count = COUNT(commands),
    .glyph_mask = 0xFF,
};
