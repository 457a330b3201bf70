/* LC74780: a VCR part with a sync judgement and two output ports. */
#include "core/parts/family.h"

/* clang-format off */

static const osd_command commands[] = {
    WRITE_ADDRESS_COMMAND,
    COMMAND("COMMAND1", "write characters", 0x90, 0xF0, (const osd_part_field[]){{0}},
            .takes = OSD_TAKES_CHARACTERS),
    VCR_LAYOUT_COMMANDS,
    COMMAND("COMMAND5", "standard and background", 0xD0, 0xF0, OSD_FIELDS(
        FIELD("NP", STANDARD, BYTE1(2), 2, "standard, while CTRL2 is low",
              "NTSC|PAL-M|PAL|NTSC"),
        VCR_SCAN_FIELDS,
        VCR_COLOUR_FIELDS)),
    COMMAND("COMMAND6", "sync control", 0xE0, 0xF0, OSD_FIELDS(
        FIELD("MOD1", MOD1, BYTE1(3), 1, "SEPOUT", "separated sync|high if internal"),
        FIELD("MOD0", MOD0, BYTE1(2), 1, "CSYNOUT", "composite sync|character or border"),
        VCR_DETECT_FIELDS)),
    COMMAND("COMMAND7", "output ports", 0xF0, 0xF0, OSD_FIELDS(
        FIELD("EX1", EX1, BYTE1(3), 1, "SEPOUT follows", "MOD1|PD1"),
        FIELD("PD1", PD1, BYTE1(2), 1, "port data for SEPOUT", "low|high"),
        FIELD("EX0", EX0, BYTE1(1), 1, "CSYNOUT follows", "MOD0|PD0"),
        FIELD("PD0", PD0, BYTE1(0), 1, "port data for CSYNOUT", "low|high")),
        .takes = OSD_TAKES_NOTHING),
};

static const osd_levels levels[] = {
    {.option_mv = 800, .sync = 820, .pedestal = 1420, .burst_low = 1120, .burst_high = 1740,
     .character = {2750, 2750}, .frame = {1640, 1640},
     .background_low = {1570}, .background_high = {2100}},
    {.option_mv = 1000, .sync = 1070, .pedestal = 1660, .burst_low = 1370, .burst_high = 1970,
     .character = {2910, 2910}, .frame = {1780, 1780},
     .background_low = {1810}, .background_high = {2330}},
};

static const osd_part_pin pins[] = {
    SERIAL_PINS("9", "10", "11", "23"),
    PIN("4", "CTRL1", INPUT, CTRL1, "high takes an external clock instead of a crystal"),
    PIN("21", "CTRL2", INPUT, CTRL2, "high selects PAL-M"),
    PIN("22", "CTRL3", INPUT, CTRL3, "low takes V from SEPIN"),
    PIN("17", "SYNCIN", INPUT, SYNCIN, "sync separator input"),
    PIN("20", "SEPIN", INPUT, SEPIN, "vertical sync input"),
    PIN("5", "CSYNOUT", OUTPUT, CSYNOUT, "composite sync, key or port; the crystal clock in reset"),
    PIN("8", "SYNC", OUTPUT, SYNC, "high while sync is detected; the dot clock in reset"),
    PIN("19", "SEPOUT", OUTPUT, SEPOUT, "separated sync, sync source or port"),
    VIDEO_PINS("13", "15"),
    ANALOGUE("2, 3", "XIN, XOUT", "crystal: the board's crystal setting"),
    ANALOGUE("6, 7", "OSCIN, OSCOUT", "LC oscillator: the board's dot clock"),
    ANALOGUE("14", "NC", "not connected"),
    SEPC_PIN("18"),
    SUPPLY_PINS("1, 12, 16, 24"),
    {0},
};

static const osd_route routes[] = {
    ROUTE(CSYNOUT, CRYSTAL, {OSD_IF_LOW(RST)}),
    ROUTE(CSYNOUT, LOW, {OSD_IF(EX0)}, OSD_IF(PD0)),
    ROUTE(CSYNOUT, KEY, {OSD_IF(MOD0)}),
    ROUTE(CSYNOUT, CSYNC),
    ROUTE(SYNC, LC_OSCILLATOR, {OSD_IF_LOW(RST)}),
    ROUTE(SYNC, JUDGEMENT),
    ROUTE(SEPOUT, LOW, {OSD_IF(EX1)}, OSD_IF(PD1)),
    ROUTE(SEPOUT, INTERNAL, {OSD_IF(MOD1)}),
    ROUTE(SEPOUT, SEPARATED),
    {0},
};

const osd_part osd_lc74780 = {
    .name = "LC74780", .number = 74780,
    .summary = "NTSC, PAL and PAL-M; sync detection and two output ports",
    VCR_TRAITS, .doubts = OSD_DOUBT_BORROWS_FROM_LC74789,
    .commands = commands, .command_count = COUNT(commands),
    .code_mask = 0x7F, .glyph_mask = 0x7F, .attribute_in_code = true,
    .transparent_code = 0x7F, .space_code = OSD_NO_CODE, .borrows_v_origin = true,
    .standards = {OSD_NTSC, OSD_PAL_M, OSD_PAL, OSD_NTSC,
                  OSD_PAL_M, OSD_PAL_M, OSD_PAL_M, OSD_PAL_M},
    .mode_pins = {[2] = OSD_PIN_BIT(OSD_PIN_CTRL2)},
    .v_input_used = OSD_IF_LOW(CTRL3),
    .levels = levels, .level_options = COUNT(levels), .few_colours_at_2fsc = true,
    .pins = pins, .routes = routes,
};

/* clang-format on */
