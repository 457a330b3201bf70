/* LC74760: seven standards, an AFC, rounding, highlight and a halftone output. */
#include "core/parts/family.h"

/* clang-format off */

static const osd_command commands[] = {
    AFC_TEXT_COMMANDS,
    COMMAND("COMMAND5", "display control 2", 0xD0, 0xF0, OSD_FIELDS(AFC_COMMAND5_FIELDS)),
    COMMAND("COMMAND6", "display control 3", 0xE0, 0xF0, OSD_FIELDS(
        AFC_MOD_FIELD,
        AFC_COMMAND6_FIELDS)),
    COMMAND("COMMAND7", "display control 4", 0xF0, 0xF0, OSD_FIELDS(LINS_FIELD, LIN_FIELD)),
};

/* Reading lc74760-levels: its datasheet gives IRE only. Sync is put at 0.8 V and -40 IRE, the burst
 * at 40 IRE peak to peak, and RSL=3, whose row is lost, as in the LC74763. */
#define IRE(tenths) ((8000 + (400 + (tenths)) * 100 / 7 + 5) / 10)
static const osd_levels levels[] = {
    {.option_mv = 800, .sync = IRE(-400), .pedestal = IRE(0),
     .burst_low = IRE(-200), .burst_high = IRE(200),
     .character = {IRE(950), IRE(750)}, .frame = {IRE(50), IRE(150)},
     .background_low = {IRE(-150), IRE(0), IRE(150), IRE(225), IRE(150), IRE(250)},
     .background_high = {IRE(450), IRE(600), IRE(750), IRE(875), IRE(150), IRE(250)}},
};

static const osd_part_pin pins[] = {AFC_PINS, {0}};

/* Reading lc74760-outputs: with IOS=1 the mode pins carry what the LC74763's do. */
static const osd_route routes[] = {
    ROUTE(SECAM, V, {OSD_IF(IOS)}),
    ROUTE(525_625, CHARACTER, {OSD_IF(IOS)}),
    ROUTE(NTSC_PAL, FRAME, {OSD_IF(IOS)}),
    ROUTE(358_443, HALFTONE, {OSD_IF(IOS)}),
    ROUTE(HSYNCOUT, AFC_H, .invert = OSD_IF_BOARD(INVERT_HSYNC)),
    ROUTE(VSYNCOUT, V, .invert = OSD_IF_BOARD(INVERT_VSYNC)),
    ROUTE(SYNCDET, AFC_MATCH),
    ROUTE(CVCR, CVCR),
    {0},
};

const osd_part osd_lc74760 = {
    .name = "LC74760", .number = 74760,
    .summary = "seven standards with SECAM; AFC; rounding, highlight and halftone",
    AFC_TRAITS, .doubts = OSD_DOUBT_BORROWS_FROM_LC74763,
    .commands = commands, .command_count = COUNT(commands),
    .code_mask = 0x7F, .transparent_code = 0x7F, .space_code = OSD_NO_CODE,
    .crystal_by_standard = true, .v_input_used = OSD_NEVER,
    .levels = levels, .level_options = COUNT(levels),
    .pins = pins, .routes = routes,
    .board_options = OSD_BOARD_HALFTONE | OSD_BOARD_INVERT_HSYNC | OSD_BOARD_INVERT_VSYNC,
};

/* clang-format on */
