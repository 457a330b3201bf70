/* The LC74763's tables, which the LC74761 shares. */
#ifndef OSD_CORE_PARTS_LC74763_H
#define OSD_CORE_PARTS_LC74763_H

#include "core/parts/family.h"

/* clang-format off */

#define PORT_WRITE "data|function"

static const osd_command commands[] = {
    AFC_TEXT_COMMANDS,
    COMMAND("COMMAND5", "display control 2", 0xD0, 0xF0, OSD_FIELDS(
        AFC_COMMAND5_FIELDS,
        FIELD("CVM", MUT, BYTE2(1), 1, "hold CVOUT at the pedestal", OFF_ON, "CVOUTMT MUT"),
        FIELD("XTS", XTS, BYTE2(0), 1, "crystal", "XTAL1|XTAL2", "XTALSEL"))),
    COMMAND("COMMAND6", "display control 3", 0xE0, 0xF0, OSD_FIELDS(
        AFC_MOD_FIELD,
        FIELD("HFI", HLFINT, BYTE2(6), 1, "half internal sync", OFF_ON, "HALFINT HLFINT"),
        FIELD("M30S", M30S, BYTE2(5), 1, "pin 14 output", "halftone|high if internal",
              "P14OUTSEL"),
        FIELD("SMS", CINSEL, BYTE2(4), 1, "CVCR period", "keyed dots|text area", "SECAMSEL"),
        AFC_COMMAND6_FIELDS)),
    COMMAND("COMMAND70", "display control 4", 0xF0, 0xFC, OSD_FIELDS(
        LINS_FIELD,
        FIELD("VCOS1", VCOS1, BYTE2(6), 1, "VCO frequency", "14.12 MHz|7.07 MHz",
              "VCOSELECT1"),
        LIN_FIELD)),
    COMMAND("COMMAND71", "display control 5", 0xF4, 0xFC, OSD_FIELDS(
        LINS_FIELD,
        FIELD("EG2", EG2, BYTE2(6), 1, "outline reversed cells too", OFF_ON, "EGMODE2SELECT"),
        FIELD("PS2", PS2, BYTE2(5), 1, "what COMMAND73 sets", PORT_WRITE, "PORTSETSELECT2"),
        FIELD("PS1", PS1, BYTE2(4), 1, "what COMMAND72 sets", PORT_WRITE, "PORTSETSELECT1"),
        FIELD("VMN", VMN, BYTE2(3), 1, "V output", "V|VMASK", "VMNSEL"),
        FIELD("SVIS", CTL3, BYTE2(2), 1, "V comes from", "the separator|pin 11", "VINPSEL"),
        FIELD("VNS", VNPSEL, BYTE2(1), 1, "V edge", "rising|falling", "VNPSEL"),
        FIELD("VSS", VSPSEL, BYTE2(0), 1, "V separation", "9.3 us|18.6 us", "VSEPSEL"))),
    COMMAND("COMMAND72", "display control 6", 0xF8, 0xFC, OSD_FIELDS(
        LINS_FIELD,
        FIELD("MODSEL", MODSEL, BYTE2(0), 4, "port data or function of pins 11 to 14"))),
    COMMAND("COMMAND73", "display control 7", 0xFC, 0xFC, OSD_FIELDS(
        LINS_FIELD,
        FIELD("VCOS2", VCOS2, BYTE2(3), 1, "VCO feedback resistor", OFF_ON, "VCPSELECT2"),
        FIELD("SOUT", SOUT, BYTE2(2), 1, "port data or function of SYNCDET", NULL,
              "SDETOUTSEL"),
        FIELD("VOUT", VOUT, BYTE2(1), 1, "port data or function of VSYNCOUT", NULL, "VOUTSEL"),
        FIELD("HOUT", HOUT, BYTE2(0), 1, "port data or function of HSYNCOUT", NULL,
              "HOUTSEL"))),
};

/* Reading lc74763-levels: the voltage tables give RSL=0 and the top of RSL=1, which keeps RSL=0's
 * swing. RSL=2, RSL=3 and the two greys come from the IRE in the command tables. */
#define ABOVE(pedestal, tenths_ire) ((pedestal) + ((tenths_ire) * 100 / 7 + 5) / 10)
#define OPTION(mv, pedestal_, burst_low_, burst_high_, character1, character2, frame1, frame2,     \
               low1, high1, high2)                                                                 \
    {.option_mv = (mv), .sync = (mv), .pedestal = (pedestal_),                                     \
     .burst_low = (burst_low_), .burst_high = (burst_high_),                                       \
     .character = {character1, character2}, .frame = {frame1, frame2},                             \
     .background_low = {low1, (low1) + (high2) - (high1), ABOVE(pedestal_, 150),                   \
                        ABOVE(pedestal_, 225), ABOVE(pedestal_, 130), ABOVE(pedestal_, 230)},      \
     .background_high = {high1, high2, ABOVE(pedestal_, 750),                                      \
                         ABOVE(pedestal_, 875), ABOVE(pedestal_, 130), ABOVE(pedestal_, 230)}}
static const osd_levels levels[] = {
    OPTION( 800, 1429, 1080, 1747, 2638, 2449, 1465, 1610, 1212, 2047, 2262),
    OPTION(1000, 1624, 1275, 1943, 2841, 2652, 1665, 1811, 1407, 2242, 2456),
    OPTION(1500, 2118, 1770, 2436, 3342, 3153, 2166, 2312, 1902, 2735, 2950),
};

static const osd_part_pin pins[] = {AFC_PINS, {0}};

/* Reading lc74763-ports: pins 11 to 14 are ports only while IOS makes them outputs. */
#define PORT(pin, bit, enabled)                                                                    \
    ROUTE(pin, LOW, {OSD_IF_BIT(PORT_SELECT, bit), enabled}, OSD_IF_BIT(PORT_DATA, bit))
#define V_NOT_INPUT {OSD_REG_CTL3, 1, 0}

static const osd_route routes[] = {
    ROUTE(SECAM, LOW, {OSD_IF_BIT(PORT_SELECT, 0), OSD_IF(IOS), V_NOT_INPUT},
          OSD_IF_BIT(PORT_DATA, 0)),
    ROUTE(SECAM, V_MASK, {OSD_IF(IOS), V_NOT_INPUT, OSD_IF(VMN)}),
    ROUTE(SECAM, V, {OSD_IF(IOS), V_NOT_INPUT}),
    PORT(525_625, 1, OSD_IF(IOS)),
    ROUTE(525_625, CHARACTER, {OSD_IF(IOS)}),
    PORT(NTSC_PAL, 2, OSD_IF(IOS)),
    ROUTE(NTSC_PAL, FRAME, {OSD_IF(IOS)}),
    PORT(358_443, 3, OSD_IF(IOS)),
    ROUTE(358_443, INTERNAL, {OSD_IF(IOS), OSD_IF(M30S)}),
    ROUTE(358_443, HALFTONE, {OSD_IF(IOS)}),
    PORT(HSYNCOUT, 4, OSD_ALWAYS),
    ROUTE(HSYNCOUT, AFC_H, .invert = OSD_IF_BOARD(INVERT_HSYNC)),
    PORT(VSYNCOUT, 5, OSD_ALWAYS),
    ROUTE(VSYNCOUT, V_MASK, {OSD_IF(VMN)}, OSD_IF_BOARD(INVERT_VSYNC)),
    ROUTE(VSYNCOUT, V, .invert = OSD_IF_BOARD(INVERT_VSYNC)),
    PORT(SYNCDET, 6, OSD_ALWAYS),
    ROUTE(SYNCDET, AFC_MATCH, .invert = OSD_IF_BOARD(INVERT_SYNCDET)),
    ROUTE(CVCR, CVCR),
    {0},
};

/* Reading lc74763-high-codes: 80-FD draw code & 7F. */
#define LC74763_TRAITS                                                                             \
    AFC_TRAITS, .doubts = OSD_DOUBT_BLK_ORDER,                                                     \
    .commands = commands, .command_count = COUNT(commands),                                        \
    .code_mask = 0xFF, .transparent_code = 0xFF, .space_code = 0xFE,                               \
    .v_input_used = OSD_IF(CTL3),                                                                  \
    .levels = levels, .level_options = COUNT(levels),                                              \
    .pins = pins, .routes = routes,                                                                \
    .board_options = OSD_BOARD_HALFTONE | OSD_BOARD_INVERT_HSYNC | OSD_BOARD_INVERT_VSYNC |        \
                     OSD_BOARD_INVERT_SYNCDET

/* clang-format on */

#endif
