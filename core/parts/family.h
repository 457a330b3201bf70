/* Shorthand for the descriptors, and the rows of their tables that several parts share. */
#ifndef OSD_CORE_PARTS_FAMILY_H
#define OSD_CORE_PARTS_FAMILY_H

#include "core/part.h"

/* clang-format off */

#define BYTE1(bit) (8 + (bit))
#define BYTE2(bit) (bit)

/* FIELD(name, register, position, width, meaning, ...) reads like a row of a command table. */
#define FIELD(name_, reg_, lsb_, width_, ...)                                                      \
    {.name = (name_), .reg = OSD_REG_##reg_, .lsb = (lsb_), .width = (width_), .meaning = __VA_ARGS__}
#define COMMAND(name_, summary_, code_, mask_, ...)                                                \
    {.name = (name_), .summary = (summary_), .code = (code_), .code_mask = (mask_),                \
     .fields = __VA_ARGS__}
/* Bits whose meaning was not seen. */
#define UNKNOWN(lsb_, width_) FIELD("unknown", NONE, lsb_, width_, "their meaning is unknown")

/* A provisional part defines PROVISIONAL before it includes its nearest part's tables. */
#ifdef PROVISIONAL
#define PIN_NUMBERS(numbers) "?"
#else
#define PIN_NUMBERS(numbers) (numbers)
#endif
#define PIN(numbers_, name_, kind_, pin_, ...)                                                     \
    {.numbers = PIN_NUMBERS(numbers_), .name = (name_), .kind = OSD_PIN_IS_##kind_,                \
     .pin = OSD_PIN_##pin_, .meaning = __VA_ARGS__}
#define ANALOGUE(numbers_, name_, meaning_)                                                        \
    {.numbers = PIN_NUMBERS(numbers_), .name = (name_), .kind = OSD_PIN_IS_ANALOGUE,               \
     .meaning = (meaning_)}
#define ROUTE(pin_, ...) {.pin = OSD_PIN_##pin_, .signal = OSD_SIGNAL_##__VA_ARGS__}
#define COUNT(table) (sizeof(table) / sizeof((table)[0]))

#define OFF_ON "off|on"
#define HUES "cyan|yellow|red|blue|cyan blue|green|orange|magenta"
#define SIZES "normal|double|triple|normal"
#define BLANKING "off|character|outline|fill"
#define INTERLACE "interlaced|non-interlaced"
#define SYNC_SOURCE "external|internal"
#define BLINK_PERIOD "0.5 s|1 s"

#define BYTE_LIMITS {.t_w_sclk_ns = 200, .t_w_cs_ns = 1000, .t_su_cs_ns = 200, .t_su_sin_ns = 200, \
                     .t_h_cs_ns = 2000, .t_h_sin_ns = 200, .t_word_ns = 4200, .t_wt_ns = 1000}

#define WRITE_ADDRESS_COMMAND                                                                      \
    COMMAND("COMMAND0", "write address", 0x80, 0xF0, OSD_FIELDS(                                   \
        FIELD("V", V, BYTE1(0), 4, "row, 0 to 11"),                                            \
        FIELD("H", H, BYTE2(0), 5, "column, 0 to 23")))

#define SERIAL_PINS(cs, sclk, sin, rst)                                                            \
    PIN(cs, "CS", INPUT, CS, "serial enable, active low"),                                         \
    PIN(sclk, "SCLK", INPUT, SCLK, "serial clock"),                                                \
    PIN(sin, "SIN", INPUT, SIN, "serial data"),                                                    \
    PIN(rst, "RST", INPUT, RST, "reset, active low")

#define VIDEO_PINS(cvout, cvin)                                                                    \
    ANALOGUE(cvout, "CVOUT", "video out: the picture and the composite samples"),                  \
    ANALOGUE(cvin, "CVIN", "video in: the video source")

#define SUPPLY_PINS(numbers) ANALOGUE(numbers, "VDD, VSS", "supplies, taken as 5 V and ground")
#define SEPC_PIN(number) ANALOGUE(number, "SEPC", "sync separator bias; the separator is ideal")

/* ---- The LC74760 and LC74763 ---- */

#define AFC_TEXT_COMMANDS                                                                          \
    WRITE_ADDRESS_COMMAND,                                                                         \
    COMMAND("COMMAND1", "write characters", 0x90, 0xF0, OSD_FIELDS(                                \
        FIELD("at2", AT2, BYTE1(1), 1, "highlight or blink what follows", OFF_ON),             \
        FIELD("at1", AT1, BYTE1(0), 1, "reverse what follows", OFF_ON)),                       \
        .takes = OSD_TAKES_CHARACTERS),                                                            \
    COMMAND("COMMAND2", "vertical position, sizes", 0xA0, 0xF0, OSD_FIELDS(                        \
        FIELD("SZ2", VS2, BYTE1(2), 2, "size of line 2", SIZES),                               \
        FIELD("SZ1", VS1, BYTE1(0), 2, "size of line 1", SIZES),                               \
        FIELD("VP", VP, BYTE2(0), 6, "vertical start, in lines"))),                           \
    COMMAND("COMMAND3", "horizontal position, sizes", 0xB0, 0xF0, OSD_FIELDS(                      \
        FIELD("SZB", VS4, BYTE1(2), 2, "size of line 11", SIZES),                              \
        FIELD("SZ9", VS3, BYTE1(0), 2, "size of line 9", SIZES),                               \
        FIELD("HP", HP, BYTE2(0), 6, "horizontal start, in dots"))),                          \
    COMMAND("COMMAND4", "display control 1", 0xC0, 0xF0, OSD_FIELDS(                               \
        FIELD("SYSRST", SYSRST, BYTE1(3), 1, "reset all registers", NULL, "RSTSYS RST"),       \
        FIELD("RAMERS", RAMERS, BYTE1(2), 1, "erase display RAM", "idle|erasing", "RAM"),      \
        FIELD("OSCSTP", OSCSTP, BYTE1(1), 1, "stop the crystal", "run|stop", "OSC"),           \
        FIELD("RND", RND, BYTE1(0), 1, "round enlarged characters", OFF_ON, "RNDSEL"),         \
        FIELD("NON", NON, BYTE2(6), 1, "scan", INTERLACE, "INT/NON I/N"),                     \
        FIELD("BLK", BLK, BYTE2(4), 2, "blanking", BLANKING),                                 \
        FIELD("BK1", BK1, BYTE2(3), 1, "blink period", BLINK_PERIOD),                         \
        FIELD("ATS", ATS, BYTE2(2), 1, "what at2 does", "highlight|blink"),                   \
        FIELD("DSPON", DSPON, BYTE2(0), 1, "character display", OFF_ON, "DSP")))

#define AFC_COMMAND5_FIELDS                                                                        \
    FIELD("PH", PH, BYTE1(1), 3, "background colour", HUES),                                   \
    FIELD("INT", INT, BYTE1(0), 1, "sync", SYNC_SOURCE, "INT/EXT I/E"),                        \
    FIELD("TST", TSTMOD, BYTE2(6), 1, "test mode", OFF_ON, "TSTMOD"),                         \
    FIELD("CHAL", CHAL, BYTE2(5), 1, "character level", "bright|dimmer"),                     \
    FIELD("BKL", BKL, BYTE2(4), 1, "frame level", "black|dark grey"),                         \
    FIELD("RSL", RSL, BYTE2(2), 2, "background level", "15 IRE|30 IRE|45 IRE|55 IRE")

#define AFC_MOD_FIELD                                                                              \
    FIELD("MOD", STANDARD, BYTE1(0), 4, "standard, ORed with the mode pins",                   \
          "NTSC|SECAM|undefined|SECAM|PAL-M|SECAM|PAL-N|SECAM|"                                    \
          "NTSC4.43|SECAM|undefined|SECAM|PAL60|SECAM|PAL|SECAM")

#define AFC_COMMAND6_FIELDS                                                                        \
    FIELD("IOS", IOS, BYTE2(3), 1, "mode pins", "inputs|outputs"),                            \
    FIELD("BCOL", BCL, BYTE2(1), 2, "background", "colour|dark grey|grey|undefined", "BCL"),  \
    FIELD("CBOFF", CB, BYTE2(0), 1, "burst, while BCOL is set", "on|off", "CB")

#define LINS_FIELD FIELD("LINS", LINS, BYTE1(0), 1, "lines that LIN sets", "1-6|7-12")
#define LIN_FIELD FIELD("LIN", LIN, BYTE2(0), 6, "halftone output, one bit a line")

#define AFC_PINS                                                                                   \
    SERIAL_PINS("8", "10", "9", "15"),                                                             \
    PIN("11", "SECAM", BOTH, SECAM, "high selects SECAM; as an output, V"),                        \
    PIN("12", "525/625", BOTH, 525_625, "high selects 625 lines; as an output, character dots"),   \
    PIN("13", "NTSC/PAL", BOTH, NTSC_PAL, "high selects PAL; as an output, frame dots"),           \
    PIN("14", "3.58/4.43", BOTH, 358_443, "high selects 4.43 MHz; as an output, halftone"),        \
    PIN("20", "SYNCIN", INPUT, SYNCIN, "sync separator input"),                                    \
    PIN("4", "HSYNCOUT", OUTPUT, HSYNCOUT, "the AFC's horizontal sync"),                           \
    PIN("7", "VSYNCOUT", OUTPUT, VSYNCOUT, "vertical sync"),                                       \
    PIN("29", "SYNCDET", OUTPUT, SYNCDET, "the AFC's sync XNOR the input's"),                      \
    PIN("19", "CVCR", OUTPUT, CVCR, "SECAM chroma in; shown high while its switch is on"),         \
    VIDEO_PINS("16", "18"),                                                                        \
    ANALOGUE("2, 3, 5, 6", "XTAL1, XTAL2", "crystals: the board's crystal settings"),              \
    ANALOGUE("23-28", "PDOUT, AMPIN, AMPOUT, FC, VCOIN, VCOOUT",                                   \
             "the AFC's filter and VCO; only the lock and its phase are modelled"),                \
    SEPC_PIN("21"),                                                                                \
    SUPPLY_PINS("1, 17, 22, 30")

/* Reading lc74760-borrowed: what its datasheet loses or leaves out is the LC74763's.
 * Reading lc74763-blk-order: BLK=1 is character size and 2 the outline, as in its siblings' tables.
 * Reading afc-origin: text starts at dot 76 + HP of line a + VP, with the LC74789's a.
 * Reading vco-dots: 449 or 452 dots a line, whatever VCOS1 is.
 * Reading undefined-standards: 625 lines with NTSC colour acts as the PAL of that subcarrier, and
 * the LC74789's NP=6 and 7 as PAL. */
#define AFC_TRAITS                                                                                 \
    .word_bits = 8, .limits = BYTE_LIMITS, .ram_cells = OSD_CELLS, .glyph_mask = 0x7F,             \
    .attributes = OSD_ATTRIBUTE_SEPARATE,                                                          \
    .width_reg = {[0] = OSD_REG_VS1, [1] = OSD_REG_VS2, [8] = OSD_REG_VS3, [10] = OSD_REG_VS4},    \
    .height_reg = {[0] = OSD_REG_VS1, [1] = OSD_REG_VS2, [8] = OSD_REG_VS3, [10] = OSD_REG_VS4},   \
    .size_of_code = {1, 2, 3, 1}, .h_origin = 76, .h_step = 1, .v_origin = {20, 25}, .v_step = 1,  \
    .vco_dots = {449, 452},                                                                        \
    .standards = {OSD_NTSC, OSD_SECAM, OSD_PAL_N, OSD_SECAM,                                       \
                  OSD_PAL_M, OSD_SECAM, OSD_PAL_N, OSD_SECAM,                                      \
                  OSD_NTSC443, OSD_SECAM, OSD_PAL, OSD_SECAM,                                      \
                  OSD_PAL60, OSD_SECAM, OSD_PAL, OSD_SECAM},                                       \
    .mode_pins = {OSD_PIN_BIT(OSD_PIN_SECAM), OSD_PIN_BIT(OSD_PIN_525_625),                        \
                  OSD_PIN_BIT(OSD_PIN_NTSC_PAL), OSD_PIN_BIT(OSD_PIN_358_443)},                    \
    .always_4fsc = true, .v_input = OSD_PIN_SECAM, .v_separation_ns = {9300, 18600},               \
    .v_mask_lines = {20, 20}, .grey_by_bcl = true, .cb_needs_bcl = true,                           \
    .halftone_pin = OSD_PIN_358_443,                                                               \
    .cvcr = OSD_CVCR_IN_SECAM, .typical_setup = "INT=1 PH=3 HP=33 VP=14 BLK=2 DSPON=1"

/* ---- The LC74780 and LC74789 ---- */

#define VCR_LAYOUT_COMMANDS                                                                        \
    COMMAND("COMMAND2", "vertical position, heights", 0xA0, 0xF0, OSD_FIELDS(                      \
        FIELD("VS2", VS2, BYTE1(2), 2, "height of line 2", SIZES),                             \
        FIELD("VS1", VS1, BYTE1(0), 2, "height of line 1", SIZES),                             \
        FIELD("FS", FS, BYTE2(6), 1, "crystal", "2fsc|4fsc"),                                 \
        FIELD("VP", VP, BYTE2(0), 6, "vertical start, in 2 lines"))),                         \
    COMMAND("COMMAND3", "horizontal position, widths", 0xB0, 0xF0, OSD_FIELDS(                     \
        FIELD("HS2", HS2, BYTE1(2), 2, "width of line 2", SIZES),                              \
        FIELD("HS1", HS1, BYTE1(0), 2, "width of line 1", SIZES),                              \
        FIELD("LC", LC, BYTE2(6), 1, "dot clock", "LC oscillator|crystal"),                   \
        FIELD("HP", HP, BYTE2(0), 6, "horizontal start, in 2 dots"))),                        \
    COMMAND("COMMAND4", "display control", 0xC0, 0xF0, OSD_FIELDS(                                 \
        FIELD("TSTMOD", TSTMOD, BYTE1(3), 1, "test mode", OFF_ON),                             \
        FIELD("RAMERS", RAMERS, BYTE1(2), 1, "erase display RAM", "idle|erasing"),             \
        FIELD("OSCSTP", OSCSTP, BYTE1(1), 1, "stop the oscillators", "run|stop"),              \
        FIELD("SYSRST", SYSRST, BYTE1(0), 1, "reset all registers"),                           \
        FIELD("BLK2", BLK2, BYTE2(6), 1, "what BLK=3 fills", "cells|picture"),                \
        FIELD("BLK", BLK, BYTE2(4), 2, "blanking", BLANKING),                                 \
        FIELD("BK1", BK1, BYTE2(3), 1, "blink period", BLINK_PERIOD),                         \
        FIELD("BK0", BK0, BYTE2(2), 1, "the attribute blinks", OFF_ON),                       \
        FIELD("RV", RV, BYTE2(1), 1, "the attribute reverses", OFF_ON),                       \
        FIELD("DSPON", DSPON, BYTE2(0), 1, "character display", OFF_ON)))

#define VCR_SCAN_FIELDS                                                                            \
    FIELD("NON", NON, BYTE1(1), 1, "scan", INTERLACE),                                         \
    FIELD("INT", INT, BYTE1(0), 1, "sync", SYNC_SOURCE)

#define VCR_COLOUR_FIELDS                                                                          \
    FIELD("BCL", BCL, BYTE2(4), 1, "background", "colour|no colour"),                         \
    FIELD("CB", CB, BYTE2(3), 1, "burst", "on|off"),                                          \
    FIELD("PH", PH, BYTE2(0), 3, "background colour", HUES)

#define VCR_DETECT_FIELDS                                                                          \
    FIELD("DISLIN", DISLIN, BYTE1(1), 1, "lines shown", "12|10"),                              \
    FIELD("MUT", MUT, BYTE1(0), 1, "hold CVOUT at the pedestal", OFF_ON),                      \
    FIELD("RN", RN, BYTE2(4), 3, "lines of sync before it counts as found",                   \
          "0|4|8|undefined|16|undefined|undefined|undefined"),                                     \
    FIELD("SN", SN, BYTE2(0), 4, "lines without sync before it counts as lost",               \
          "never|32|64|undefined|128|undefined|undefined|undefined|"                               \
          "256|undefined|undefined|undefined|undefined|undefined|undefined|undefined")

/* Reading lc74780-origin: the LC74780 has the LC74789's a, which its own formula leaves out.
 * Reading lc74780-borrowed: what else its datasheet loses is the LC74789's too. */
#define VCR_TRAITS                                                                                 \
    .word_bits = 8, .limits = BYTE_LIMITS, .ram_cells = OSD_CELLS,                                 \
    .attributes = OSD_ATTRIBUTE_SHARED,                                                            \
    .width_reg = {OSD_REG_HS1, OSD_REG_HS2}, .height_reg = {OSD_REG_VS1, OSD_REG_VS2},             \
    .size_of_code = {1, 2, 3, 1}, .h_step = 2, .v_origin = {20, 25}, .v_step = 2,                  \
    .v_input = OSD_PIN_SEPIN, .v_separation_ns = {8900, 17800}, .v_mask_lines = {3, 20},           \
    .typical_setup = "INT=1 PH=3 HP=37 VP=7 BLK=2 DSPON=1"

/* clang-format on */

#endif
