/* LC7475: PAL, 16-bit words, and a line ROM that mixes fixed text with 176 RAM cells. */
#include "core/parts/family.h"

/* clang-format off */

#define FOUR_SIZES "normal|double|triple|quadruple"
#define LINE_REGISTER(n, name_)                                                                    \
    COMMAND(name_, "line " #n " address", 0xAF + (n), 0xFF, OSD_FIELDS(                            \
        {.name = "LINE" #n, .reg = (osd_reg)(OSD_REG_LINE1 + (n) - 1), .width = 11,                \
         .meaning = "line ROM address of line " #n}), .dont_care = 0x0800)

/* Reading lc7475-layout: tables 2, 6, 10 and 12 give the bits, since table 1 is garbled. */
static const osd_command commands[] = {
    LINE_REGISTER(1, "B0"), LINE_REGISTER(2, "B1"), LINE_REGISTER(3, "B2"),
    LINE_REGISTER(4, "B3"), LINE_REGISTER(5, "B4"), LINE_REGISTER(6, "B5"),
    LINE_REGISTER(7, "B6"), LINE_REGISTER(8, "B7"), LINE_REGISTER(9, "B8"),
    LINE_REGISTER(10, "B9"), LINE_REGISTER(11, "BA"), LINE_REGISTER(12, "BB"),
    COMMAND("BC", "horizontal display control", 0xBC, 0xFF, OSD_FIELDS(
        FIELD("HSZ3", HS3, 10, 2, "width of lines 3 to 12", FOUR_SIZES),
        FIELD("HSZ2", HS2, 8, 2, "width of line 2", FOUR_SIZES),
        FIELD("HSZ1", HS1, 6, 2, "width of line 1", FOUR_SIZES),
        FIELD("HP", HP, 0, 6, "horizontal start, in 4 dots"))),
    COMMAND("BD", "vertical display control", 0xBD, 0xFF, OSD_FIELDS(
        FIELD("VSZ3", VS3, 10, 2, "height of lines 3 to 12", FOUR_SIZES),
        FIELD("VSZ2", VS2, 8, 2, "height of line 2", FOUR_SIZES),
        FIELD("VSZ1", VS1, 6, 2, "height of line 1", FOUR_SIZES),
        FIELD("VP", VP, 0, 6, "vertical start, in 4 lines"))),
    COMMAND("BE", "video signal control", 0xBE, 0xFF, OSD_FIELDS(
        FIELD("NON", NON, 11, 1, "scan", INTERLACE, "INT/NON"),
        FIELD("FS", FS, 9, 1, "crystal", "2fsc|4fsc", "2fSC/4fSC"),
        FIELD("OSCSTP", OSCSTP, 8, 1, "stop the oscillators", "run|stop"),
        FIELD("DSPON", DSPON, 7, 1, "character display", OFF_ON),
        FIELD("SYSRST", SYSRST, 5, 1, "reset all registers"),
        FIELD("PH", PH, 0, 3, "background colour", HUES)), .dont_care = 0x0458),
    COMMAND("BF", "general control", 0xBF, 0xFF, OSD_FIELDS(
        FIELD("TSTMOD", TSTMOD, 11, 1, "test mode", OFF_ON),
        FIELD("BLK", BLK, 7, 2, "blanking", BLANKING),
        FIELD("FL2", FL2, 5, 1, "flashing period", "1 s|0.5 s"),
        FIELD("FL", FL, 3, 2, "flashing duty", "off|25%|50%|75%"),
        FIELD("EXT", INT, 2, 1, "sync", SYNC_SOURCE, "INT"),
        FIELD("CBOFF", CB, 1, 1, "burst, while BCOL is set", "on|off", "CB"),
        FIELD("BCOL", BCL, 0, 1, "background", "colour|no colour", "BCL")), .dont_care = 0x0640),
};

/* Reading lc7475-levels: table 20 has no names. From the top it is white, character, background
 * high, burst high, frame and background low, pedestal, burst low, sync.
 * Reading lc7475-ire: its volts are kept, although its IRE column has 14.0 mV to the IRE. */
static const osd_levels levels[] = {
    {.option_mv = 800, .sync = 800, .pedestal = 1400, .burst_low = 1100, .burst_high = 1700,
     .character = {2590, 2590}, .frame = {1480, 1480},
     .background_low = {1480}, .background_high = {2250}},
};

static const osd_part_pin pins[] = {
    SERIAL_PINS("8", "6", "7", "5"),
    PIN("16", "SYNI", INPUT, SYNCIN, "sync separator input"),
    PIN("19", "SEPIN", INPUT, SEPIN, "vertical sync input"),
    PIN("18", "SEPOUT", OUTPUT, SEPOUT, "sync separator output"),
    VIDEO_PINS("12", "14"),
    ANALOGUE("2, 3", "XIN, XOUT", "crystal: the board's crystal setting"),
    ANALOGUE("20, 21", "OSCOUT, OSCIN", "LC oscillator: the board's dot clock"),
    ANALOGUE("9, 10", "LVBK, LVCHA", "trim the frame and character levels; table 20's are used"),
    ANALOGUE("4", "TEST", "a test output whose signal the datasheet does not give"),
    SEPC_PIN("17"),
    SUPPLY_PINS("1, 11, 13, 15, 22"),
    {0},
};

static const osd_route routes[] = {ROUTE(SEPOUT, SEPARATED), {0}};

const osd_part osd_lc7475 = {
    .name = "LC7475", .number = 7475,
    .summary = "PAL; 16-bit words; a line ROM mixes fixed text with 176 RAM cells",
    .typical_setup = "EXT=1 PH=3 HP=20 VP=14 BLK=2 DSPON=1",
    .word_bits = 16, .commands = commands, .command_count = COUNT(commands),
    /* Reading lc7475-limits: four of these stand in the table's "typ" column, and count as minima. */
    .limits = {.t_w_sclk_ns = 200, .t_w_cs_ns = 1000, .t_su_cs_ns = 200, .t_su_sin_ns = 200,
               .t_h_cs_ns = 2000, .t_h_sin_ns = 200, .t_word_ns = 10000, .t_wt_ns = 1000},
    .ram_cells = 176, .has_line_rom = true,
    .code_mask = 0x7F, .glyph_mask = 0x7F, .attribute_in_code = true,
    /* Reading lc7475-transparent: 7F, as in its 128-code relatives. */
    .transparent_code = 0x7F, .space_code = OSD_NO_CODE, .attributes = OSD_ATTRIBUTE_FLASHES,
    .width_reg = {OSD_REG_HS1, OSD_REG_HS2, OSD_REG_HS3, OSD_REG_HS3, OSD_REG_HS3, OSD_REG_HS3,
                  OSD_REG_HS3, OSD_REG_HS3, OSD_REG_HS3, OSD_REG_HS3, OSD_REG_HS3, OSD_REG_HS3},
    .height_reg = {OSD_REG_VS1, OSD_REG_VS2, OSD_REG_VS3, OSD_REG_VS3, OSD_REG_VS3, OSD_REG_VS3,
                   OSD_REG_VS3, OSD_REG_VS3, OSD_REG_VS3, OSD_REG_VS3, OSD_REG_VS3, OSD_REG_VS3},
    .size_of_code = {1, 2, 3, 4}, .h_step = 4, .v_step = 4,
    .standards = {OSD_PAL},
    .v_input = OSD_PIN_SEPIN, .v_input_used = OSD_ALWAYS, .v_mask_lines = {3},
    .levels = levels, .level_options = COUNT(levels),
    /* Reading lc7475-cboff: table 12's sentence has it the other way round, and is taken for a
     * mistranslation; it acts as in the LC74760.
     * Reading lc7475-2fsc: it has all its colours at either crystal. */
    .cb_needs_bcl = true, .doubts = OSD_DOUBT_CBOFF,
    .pins = pins, .routes = routes,
};

/* clang-format on */
