#include "emu/tools/check/guesses.h"

#include "core/clocks.h"
#include "core/raster.h"
#include "core/style.h"
#include "core/sync.h"
#include "emu/part/word_rules.h"
#include "emu/part/names.h"

#include <string.h>

#define GUESS(name, holds) osd_guess_if(holds, OSD_GUESS_##name)

enum {
    BLK_OUTLINE = 2,
    BLK_FILL = 3
};

static const struct {
    const char *name, *text;
} guesses[OSD_GUESSES] = {
    [OSD_GUESS_ADDRESS_WRAP] = {"address-wrap",
                                "the write address steps from the last cell to the first"},
    [OSD_GUESS_BAD_ADDRESS] = {"bad-address",
                               "characters for a row or column that does not exist are dropped"},
    [OSD_GUESS_RESET_STOPS_ERASE] = {"reset-stops-erase",
                                     "a reset stops an erase, and RAMERS=0 does not"},
    [OSD_GUESS_POWER_ON_RAM] = {"power-on-ram", "what RAM holds before it is written"},
    [OSD_GUESS_HIGH_CODES] = {"lc74763-high-codes", "codes 80-FD draw code & 7F"},
    [OSD_GUESS_HIGH_ADDRESSES] = {"lc7475-high-addresses", "words for addresses C0-FF are dropped"},
    [OSD_GUESS_PAST_THE_END] = {"lc7475-past-the-end",
                                "RAM past AF and line ROM past 5FF are transparent"},
    [OSD_GUESS_TRANSPARENT] = {"lc7475-transparent", "7F is the transparent space"},
    [OSD_GUESS_UNDEFINED_STANDARDS] = {"undefined-standards",
                                       "a standard that the datasheet leaves out acts as a PAL"},
    [OSD_GUESS_VCO_DOTS] = {"vco-dots",
                            "how many dots the VCO makes in a line, and so the text's width"},
    [OSD_GUESS_AFC_ORIGIN] = {"afc-origin", "where text starts with HP=0 and VP=0"},
    [OSD_GUESS_CELL_FETCH] = {"cell-fetch", "a cell is read at its first dot, on every scan line"},
    [OSD_GUESS_LINE_LATCH] = {"line-latch",
                              "when a change that is made inside the text area shows"},
    [OSD_GUESS_VP_COMPARE] = {"vp-compare",
                              "how a change of VP acts in the field that is being drawn"},
    [OSD_GUESS_FIELD_LATCH] = {"field-latch",
                               "standard, interlace and sync source change at the next field"},
    [OSD_GUESS_DUTY] = {"lc7475-duty", "the flashing duty is the visible share"},
    [OSD_GUESS_BLINK_HIDDEN] = {"blink-hidden",
                                "a blinking cell keeps its fill or reverse while it is hidden"},
    [OSD_GUESS_ROUNDING] = {"rounding", "the shape of rounded corners"},
    [OSD_GUESS_HIGHLIGHT] = {"highlight", "highlight is the brighter character level"},
    [OSD_GUESS_EGL] = {"egl", "which dots of the outline take which frame level"},
    [OSD_GUESS_DISLIN] = {"dislin", "rows that DISLIN hides lose their line backgrounds"},
    [OSD_GUESS_LINE_BACKGROUND] = {"line-background",
                                   "a line background spans the whole active line"},
    [OSD_GUESS_REVERSED_ON_LINE] = {"reversed-on-line",
                                    "the colours of reversed cells on a line background"},
    [OSD_GUESS_BCOL_11] = {"bcol-11", "BCOL=3 acts as BCOL=2"},
    [OSD_GUESS_FEW_COLOURS] = {"lc74780-2fsc", "at 2fsc PH2 is ignored, and only NTSC has colour"},
    [OSD_GUESS_SECAM_GREY] = {"secam-grey", "the internal background is grey in SECAM"},
    [OSD_GUESS_HALF_INTERNAL] =
        {"half-internal", "half internal sync is the internal background on the input's timing"},
    [OSD_GUESS_V_EDGE] = {"v-edge", "the other V edge puts the text three lines lower"},
    [OSD_GUESS_V_MASK] = {"v-mask", "a V that follows another within the mask is ignored"},
    [OSD_GUESS_FRAME_INPUT] = {"frame-input", "each edge of a frame input starts a field"},
    [OSD_GUESS_CVCR_PERIOD] = {"cvcr-period", "where the CVCR switch is on"},
    [OSD_GUESS_CVCR_SOURCE] = {"cvcr-source", "the board feeds CVCR with the input's chroma"},
};

const char *osd_guess_name(osd_guess guess) {
    return guesses[guess].name;
}

const char *osd_guess_text(osd_guess guess) {
    return guesses[guess].text;
}

static bool standard_is_undefined(const osd_state *state) {
    const osd_part_field *field = osd_part_field_of(osd_part_of(state), OSD_REG_STANDARD);
    return field != NULL &&
           strcmp(osd_value_name(field, osd_standard_index(state)).text, "undefined") == 0;
}

static osd_guess_set guesses_of_background(const osd_state *state) {
    static const osd_reg lines[] = {OSD_REG_LNA, OSD_REG_LNB, OSD_REG_LNC};
    const uint16_t *reg = state->reg;
    const osd_standard standard = (osd_standard)state->raster.own_standard;
    osd_guess_set set = 0;
    for (size_t i = 0; i < OSD_COUNT(lines); i++) {
        const int row = osd_named_row(reg[lines[i]]);
        set |= row < (int)osd_rows_shown(state) ? GUESS(LINE_BACKGROUND, row >= 0)
                                                : GUESS(DISLIN, true);
    }
    const bool few_colours = osd_part_of(state)->few_colours_at_2fsc && reg[OSD_REG_FS] == 0;
    const bool coloured = reg[OSD_REG_BCL] == 0;
    return set | GUESS(BCOL_11, reg[OSD_REG_BCL] == 3) |
           GUESS(FEW_COLOURS,
                 few_colours && (standard != OSD_NTSC || (coloured && reg[OSD_REG_PH] > 3))) |
           GUESS(SECAM_GREY, standard == OSD_SECAM && coloured) |
           GUESS(HALF_INTERNAL, reg[OSD_REG_HLFINT] != 0);
}

static osd_guess_set guesses_of_text(const osd_state *state) {
    const uint32_t origins = OSD_BOARD_H_ORIGIN | OSD_BOARD_V_ORIGIN;
    const osd_part *part = osd_part_of(state);
    const uint16_t *reg = state->reg;
    const bool has_afc = part->vco_dots[0] != 0;
    const bool switches_chroma = part->cvcr == OSD_CVCR_IN_SECAM
                                     ? state->raster.own_standard == OSD_SECAM
                                     : reg[OSD_REG_CINCTL] != 0;
    return GUESS(VCO_DOTS, has_afc) |
           GUESS(AFC_ORIGIN, has_afc && (state->board.options & origins) != origins) |
           GUESS(V_EDGE, osd_sync_v_delay_lines(state) != 0) |
           GUESS(CVCR_PERIOD, switches_chroma && !state->raster.internal) |
           GUESS(CVCR_SOURCE, switches_chroma);
}

osd_guess_set osd_guesses_of_registers(const osd_state *state, bool has_text) {
    const bool internal = state->raster.internal;
    return (internal ? guesses_of_background(state) : 0) | (has_text ? guesses_of_text(state) : 0) |
           GUESS(UNDEFINED_STANDARDS, (internal || has_text) && standard_is_undefined(state));
}

static bool recolours_row(const uint16_t *reg, unsigned row) {
    return (reg[OSD_REG_LNBSEL] != 0 && osd_named_row(reg[OSD_REG_LNB]) == (int)row) ||
           (reg[OSD_REG_LNCSEL] != 0 && osd_named_row(reg[OSD_REG_LNC]) == (int)row);
}

osd_guess_set osd_guesses_of_cell(const osd_state *state, unsigned row, unsigned cell,
                                  bool has_dots) {
    const osd_part *part = osd_part_of(state);
    const uint16_t *reg = state->reg;
    if ((cell & OSD_CELL_CODE) == part->transparent_code) {
        return 0;
    }
    const bool at1 = (cell & OSD_CELL_AT1) != 0;
    const bool at2 = (cell & OSD_CELL_AT2) != 0;
    const bool reversed =
        at1 && (part->attributes == OSD_ATTRIBUTE_SEPARATE || reg[OSD_REG_RV] != 0);
    const bool hides = (at1 && !reversed && (reg[OSD_REG_FL] != 0 || reg[OSD_REG_BK0] != 0)) ||
                       (at2 && reg[OSD_REG_ATS] != 0);
    const bool enlarged = osd_row_width(state, row) > 1 && osd_row_height(state, row) > 1;
    return GUESS(HIGH_CODES, osd_code_is_undefined(part, cell & OSD_CELL_CODE)) |
           GUESS(DUTY, has_dots && hides && reg[OSD_REG_FL] % 2 != 0) |
           GUESS(BLINK_HIDDEN, hides && (reversed || reg[OSD_REG_BLK] == BLK_FILL)) |
           GUESS(ROUNDING, has_dots && enlarged && reg[OSD_REG_RND] != 0) |
           GUESS(HIGHLIGHT, (has_dots || reversed) && at2 && reg[OSD_REG_ATS] == 0) |
           GUESS(EGL, has_dots && reg[OSD_REG_EGL] != 0 && reg[OSD_REG_BLK] == BLK_OUTLINE) |
           GUESS(REVERSED_ON_LINE, reversed && state->raster.internal && recolours_row(reg, row));
}

static bool differ(const uint16_t *a, const uint16_t *b, osd_reg first, osd_reg last) {
    return memcmp(a + first, b + first, (size_t)(last - first + 1) * sizeof *a) != 0;
}

osd_guess_set osd_guesses_of_change(const osd_state *state, const uint16_t *before) {
    const uint16_t *reg = state->reg;
    const osd_raster *raster = &state->raster;
    if (reg[OSD_REG_DSPON] == 0 || before[OSD_REG_DSPON] == 0 || !raster->field_open) {
        return 0;
    }
    const bool in_text = raster->row < osd_rows_shown(state);
    const bool vp_passed = raster->row != OSD_BEFORE_ROWS || raster->line >= osd_first_line(state);
    return GUESS(LINE_LATCH, in_text && (differ(reg, before, OSD_REG_HP, OSD_REG_LIN) ||
                                         reg[OSD_REG_LC] != before[OSD_REG_LC])) |
           GUESS(VP_COMPARE, reg[OSD_REG_VP] != before[OSD_REG_VP] && vp_passed &&
                                 raster->row != OSD_AFTER_ROWS) |
           GUESS(FIELD_LATCH, differ(reg, before, OSD_REG_STANDARD, OSD_REG_HLFINT));
}

osd_guess_set osd_guesses_of_pins(const osd_state *state, int64_t time_ps, uint32_t pins) {
    const osd_part *part = osd_part_of(state);
    const uint16_t *reg = state->reg;
    const bool high = (pins & OSD_PIN_BIT(part->v_input)) != 0;
    if (high == osd_input_high(state, part->v_input) || !osd_holds(reg, part->v_input_used) ||
        !state->raster.genlocked || reg[OSD_REG_DSPON] == 0) {
        return 0;
    }
    const bool is_v = reg[OSD_REG_SEL1] != 0 || high == (reg[OSD_REG_VSYSEL] != 0);
    const int64_t mask_ps = (int64_t)osd_v_mask_lines(state) * state->geometry.line_ps;
    return GUESS(FRAME_INPUT, reg[OSD_REG_SEL1] != 0) |
           GUESS(V_MASK, is_v && time_ps - state->sync.v_ps < mask_ps);
}
