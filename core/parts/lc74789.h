/* The LC74789's tables, which the LC74788 and LC74776 share. */
#ifndef OSD_CORE_PARTS_LC74789_H
#define OSD_CORE_PARTS_LC74789_H

#include "core/parts/family.h"

/* clang-format off */

#define LINES "none|line 1|line 2|line 3|line 4|line 5|line 6|line 7|line 8|line 9|line 10|"       \
              "line 11|line 12|line 12|line 12|line 12"
#define POLARITY "negative|positive"
#define RECOLOURING "PH on white|white on PH"

#define LC74789_COMMANDS_0_TO_4                                                                    \
    WRITE_ADDRESS_COMMAND,                                                                         \
    COMMAND("COMMAND1", "write characters", 0x90, 0xF0, OSD_FIELDS(                                \
        FIELD("at", AT1, BYTE1(0), 1, "attribute of what follows", OFF_ON)),                       \
        .takes = OSD_TAKES_CHARACTERS),                                                            \
    VCR_LAYOUT_COMMANDS

#define LC74789_COMMAND6                                                                           \
    COMMAND("COMMAND6", "sync detection", 0xE0, 0xF0, OSD_FIELDS(                                  \
        FIELD("SEL0", SEL0, BYTE1(3), 1, "SEPOUT", "sync or low|high or ST pulse"),                \
        FIELD("MOD0", MOD0, BYTE1(2), 1, "SEPOUT", "sync or high|low or ST pulse"),                \
        VCR_DETECT_FIELDS))

#define LC74789_COMMAND7_SECOND_BYTE                                                               \
    FIELD("CINSEL", CINSEL, BYTE2(6), 1, "CVCR period", "keyed dots|picture"),                     \
    FIELD("CINCTL", CINCTL, BYTE2(5), 1, "CVCR", OFF_ON),                                          \
    FIELD("VNPSEL", VNPSEL, BYTE2(4), 1, "V edge", "falling|rising", "VNPSSEL"),                   \
    FIELD("VSPSEL", VSPSEL, BYTE2(3), 1, "V separation", "8.9 us|17.8 us"),                        \
    FIELD("MSKERS", MSKERS, BYTE2(2), 1, "H and V masks", "on|off"),                               \
    FIELD("MSKSEL", MSKSEL, BYTE2(1), 1, "V mask", "3 lines|20 lines"),                            \
    FIELD("EGL", EGL, BYTE2(0), 1, "frame levels", "one|two")

#define LINE_BACKGROUND_FIELDS(x)                                                                  \
    FIELD("LN" #x, LN##x, BYTE2(3), 4, "line of background " #x, LINES),                           \
    FIELD("LP" #x, LP##x, BYTE2(0), 3, "colour of background " #x, HUES)

#define LC74789_COMMANDS                                                                           \
    LC74789_COMMANDS_0_TO_4,                                                                       \
    COMMAND("COMMAND5", "standard and background", 0xD0, 0xF0, OSD_FIELDS(                         \
        FIELD("NP", STANDARD, BYTE1(2), 3, "standard",                                             \
              "NTSC|PAL-M|PAL|PAL-N|NTSC4.43|PAL60|undefined|undefined",                           \
              .top_bit = 1 << BYTE2(6)),                                                           \
        VCR_SCAN_FIELDS,                                                                           \
        FIELD("HLFINT", HLFINT, BYTE2(5), 1, "half internal sync", OFF_ON),                        \
        VCR_COLOUR_FIELDS)),                                                                       \
    LC74789_COMMAND6,                                                                              \
    COMMAND("COMMAND7", "V separation and CVCR", 0xF0, 0xFC, OSD_FIELDS(                           \
        FIELD("SEL1", SEL1, BYTE1(1), 1, "SEPIN carries", "V|frame"),                              \
        FIELD("CTL3", CTL3, BYTE1(0), 1, "V comes from", "the separator|SEPIN"),                   \
        LC74789_COMMAND7_SECOND_BYTE)),                                                            \
    COMMAND("COMMAND8", "line background A", 0xF4, 0xFC, OSD_FIELDS(                               \
        FIELD("VSYSEL", VSYSEL, BYTE1(1), 1, "SEPIN polarity", POLARITY, "VSSEL"),                 \
        FIELD("HSYSEL", HSYSEL, BYTE1(0), 1, "SYNIN and SEPOUT polarity", POLARITY, "HSSEL"),      \
        LINE_BACKGROUND_FIELDS(A))),                                                               \
    COMMAND("COMMAND9", "line background B", 0xF8, 0xFC, OSD_FIELDS(                               \
        FIELD("LNBSEL", LNBSEL, BYTE1(1), 1, "recolour reversed cells on line B", OFF_ON),         \
        FIELD("MOD2", MOD2, BYTE1(0), 1, "how LNBSEL recolours", RECOLOURING),                     \
        LINE_BACKGROUND_FIELDS(B))),                                                               \
    COMMAND("COMMAND10", "line background C", 0xFC, 0xFC, OSD_FIELDS(                              \
        FIELD("LNCSEL", LNCSEL, BYTE1(1), 1, "recolour reversed cells on line C", OFF_ON),         \
        FIELD("MOD3", MOD3, BYTE1(0), 1, "how LNCSEL recolours", RECOLOURING),                     \
        LINE_BACKGROUND_FIELDS(C)))

/* Shade 0 is every colour but blue; shades 1 and 2 are the two blue options. */
static const osd_levels levels[] = {
    {.option_mv = 800, .sync = 820, .pedestal = 1440, .burst_low = 1100, .burst_high = 1750,
     .character = {2670, 2670}, .frame = {1520, 2090},
     .background_low = {1290, 1200, 1610}, .background_high = {2450, 2090, 2090}},
    {.option_mv = 1000, .sync = 1010, .pedestal = 1640, .burst_low = 1290, .burst_high = 1950,
     .character = {2870, 2870}, .frame = {1720, 2290},
     .background_low = {1480, 1390, 1800}, .background_high = {2640, 2290, 2290}},
    {.option_mv = 1300, .sync = 1300, .pedestal = 1930, .burst_low = 1580, .burst_high = 2230,
     .character = {3160, 3160}, .frame = {2010, 2580},
     .background_low = {1770, 1680, 2090}, .background_high = {2930, 2580, 2580}},
};

static const osd_part_pin pins[] = {
    SERIAL_PINS("9", "10", "11", "23"),
    PIN("3", "MUTE", INPUT, MUTE, "mask option: low holds CVOUT at the pedestal",
        OSD_IF_BOARD(MUTE_PIN)),
    PIN("4", "CTRL1", INPUT, CTRL1, "high takes an external clock instead of a crystal",
        OSD_UNLESS_BOARD(CHABLK_PIN)),
    PIN("18", "SYNIN", INPUT, SYNCIN, "sync separator input"),
    PIN("21", "SEPIN", INPUT, SEPIN, "vertical sync or frame input"),
    PIN("4", "CHABLK", OUTPUT, CHABLK, "mask option: character and frame, in three levels",
        OSD_IF_BOARD(CHABLK_PIN)),
    PIN("5", "HFTONOUT", OUTPUT, HFTONOUT, "high in lines A, B and C; the crystal clock in reset"),
    PIN("8", "SYNCJDG", OUTPUT, SYNC, "high while sync is detected; the dot clock in reset"),
    PIN("20", "SEPOUT", OUTPUT, SEPOUT, "separated sync, low, high or the ST pulse"),
    PIN("16", "CVCR", OUTPUT, CVCR, "SECAM chroma in; shown high while its switch is on"),
    VIDEO_PINS("13", "15"),
    ANALOGUE("2, 3", "XTALIN, XTALOUT", "crystal: the board's crystal setting"),
    ANALOGUE("6, 7", "OSCIN, OSCOUT", "LC oscillator: the board's dot clock"),
    ANALOGUE("22", "CDLR", "a resistor trims the background's phase; the nominal one is used"),
    SEPC_PIN("19"),
    SUPPLY_PINS("1, 12, 14, 17, 24"),
    {0},
};

static const osd_route routes[] = {
    ROUTE(CHABLK, KEY_3),
    ROUTE(HFTONOUT, CRYSTAL, {OSD_IF_LOW(RST)}),
    ROUTE(HFTONOUT, HALFTONE),
    ROUTE(SYNC, LC_OSCILLATOR, {OSD_IF_LOW(RST)}),
    ROUTE(SYNC, JUDGEMENT),
    ROUTE(SEPOUT, TEXT_ROWS, {OSD_IF(SEL0), OSD_IF(MOD0)}),
    ROUTE(SEPOUT, HIGH, {OSD_IF(SEL0)}),
    ROUTE(SEPOUT, LOW, {OSD_IF(MOD0)}),
    ROUTE(SEPOUT, SEPARATED, .invert = OSD_IF(HSYSEL)),
    ROUTE(CVCR, CVCR),
    {0},
};

#define LC74789_TRAITS                                                                             \
    VCR_TRAITS,                                                                                    \
    .code_mask = 0xFF, .transparent_code = 0xFF, .space_code = 0xFE,                               \
    .standards = {OSD_NTSC, OSD_PAL_M, OSD_PAL, OSD_PAL_N,                                         \
                  OSD_NTSC443, OSD_PAL60, OSD_PAL, OSD_PAL},                                       \
    .v_input_used = OSD_IF(CTL3),                                                                  \
    .levels = levels, .level_options = COUNT(levels), .blue_shade = {1, 2}, .cb_needs_bcl = true,  \
    .cvcr = OSD_CVCR_BY_CINCTL, .halftone_pin = OSD_PIN_HFTONOUT,                                  \
    .pins = pins, .routes = routes,                                                                \
    .board_options = OSD_BOARD_HALFTONE | OSD_BOARD_MUTE_PIN | OSD_BOARD_CHABLK_PIN |              \
                     OSD_BOARD_BLUE2

/* clang-format on */

#endif
