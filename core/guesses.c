#include "core/guesses.h"

#include "core/bytes.h"
#include "core/clocks.h"
#include "core/raster.h"
#include "core/style.h"
#include "core/sync.h"

#define GUESS(name, holds) osd_guess_if(holds, OSD_GUESS_##name)

osd_guess_set osd_guesses_switched(const osd_chip *chip) {
    const uint8_t *reading = osd_peek(chip)->board.reading;
    return GUESS(ADDRESS_WRAP, reading[OSD_READING_ADDRESS_WRAP] != 0) |
           GUESS(ERASE_CODE, reading[OSD_READING_ERASE_CODE] != 0) |
           GUESS(TRANSPARENT, reading[OSD_READING_ERASE_CODE] != 0) |
           GUESS(HIGHLIGHT, reading[OSD_READING_HIGHLIGHT] != 0) |
           GUESS(FEW_COLOURS, reading[OSD_READING_LC74780_2FSC] != 0);
}

static bool doubts(const osd_state *state, osd_doubt doubt) {
    return (osd_part_of(state)->doubts & doubt) != 0;
}

/* `used`: the picture has something that these parts take from a sibling's tables. */
static osd_guess_set guesses_of_borrowing(const osd_state *state, bool used) {
    return GUESS(LC74760_BORROWED, used && doubts(state, OSD_DOUBT_BORROWS_FROM_LC74763)) |
           GUESS(LC74780_BORROWED, used && doubts(state, OSD_DOUBT_BORROWS_FROM_LC74789));
}

static bool standard_is_undefined(const osd_state *state) {
    const osd_part_field *field = osd_part_field_of(osd_part_of(state), OSD_REG_STANDARD);
    size_t length = 0;
    const char *name =
        field != NULL ? osd_field_value_name(field, osd_standard_index(state), &length) : NULL;
    return name != NULL && osd_names_match("undefined", name, length);
}

static osd_guess_set guesses_of_background(const osd_state *state) {
    static const osd_reg lines[] = {OSD_REG_LNA, OSD_REG_LNB, OSD_REG_LNC};
    const uint16_t *reg = state->reg;
    const osd_standard standard = (osd_standard)state->raster.own_standard;
    osd_guess_set set = 0;
    for (size_t i = 0; i < sizeof lines / sizeof lines[0]; i++) {
        const int row = osd_named_row(reg[lines[i]]);
        set |= row < (int)osd_rows_shown(state) ? GUESS(LINE_BACKGROUND, row >= 0)
                                                : GUESS(DISLIN, true);
    }
    const bool few_colours = osd_at_reduced_2fsc(state);
    const bool coloured = reg[OSD_REG_BCL] == 0;
    return set | guesses_of_borrowing(state, coloured) |
           GUESS(CBOFF, reg[OSD_REG_CB] != 0 && doubts(state, OSD_DOUBT_CBOFF)) |
           GUESS(BCOL_11, reg[OSD_REG_BCL] == 3) |
           GUESS(FEW_COLOURS,
                 few_colours && (standard != OSD_NTSC || (coloured && reg[OSD_REG_PH] > 3))) |
           GUESS(SECAM_GREY, standard == OSD_SECAM && coloured) |
           GUESS(HALF_INTERNAL, reg[OSD_REG_HLFINT] != 0);
}

static osd_guess_set guesses_of_text(const osd_state *state) {
    const uint32_t origins = OSD_BOARD_H_ORIGIN | OSD_BOARD_V_ORIGIN;
    const osd_part *part = osd_part_of(state);
    const bool has_afc = part->vco_dots[0] != 0;
    const bool switches_chroma = osd_cvcr_enabled(state);
    const unsigned blk = state->reg[OSD_REG_BLK];
    return GUESS(BLK_ORDER, (blk == OSD_BLK_CHARACTER || blk == OSD_BLK_OUTLINE) &&
                                doubts(state, OSD_DOUBT_BLK_ORDER)) |
           guesses_of_borrowing(state, switches_chroma) | GUESS(VCO_DOTS, has_afc) |
           GUESS(AFC_ORIGIN, has_afc && (state->board.options & origins) != origins) |
           GUESS(V_EDGE, osd_sync_v_delay_lines(state) != 0) |
           GUESS(CVCR_PERIOD, switches_chroma && !state->raster.internal) |
           GUESS(CVCR_SOURCE, switches_chroma);
}

osd_guess_set osd_guesses_of_registers(const osd_chip *chip, bool has_text) {
    const osd_state *state = osd_peek(chip);
    const bool internal = state->raster.internal;
    if (!internal && !has_text) {
        return 0;
    }
    const bool by_mode_pins = osd_standard_index(state) != state->reg[OSD_REG_STANDARD];
    return (internal ? guesses_of_background(state) : 0) | (has_text ? guesses_of_text(state) : 0) |
           GUESS(UNDEFINED_STANDARDS, standard_is_undefined(state)) |
           GUESS(LC74760_BORROWED, by_mode_pins && doubts(state, OSD_DOUBT_BORROWS_FROM_LC74763)) |
           GUESS(PROVISIONAL, osd_part_of(state)->provisional != NULL);
}

static bool recolours_row(const uint16_t *reg, unsigned row) {
    return (reg[OSD_REG_LNBSEL] != 0 && osd_named_row(reg[OSD_REG_LNB]) == (int)row) ||
           (reg[OSD_REG_LNCSEL] != 0 && osd_named_row(reg[OSD_REG_LNC]) == (int)row);
}

osd_guess_set osd_guesses_of_cell(const osd_chip *chip, unsigned row, unsigned cell,
                                  bool has_dots) {
    const osd_state *state = osd_peek(chip);
    const osd_part *part = osd_part_of(state);
    const uint16_t *reg = state->reg;
    const osd_effects effects = osd_effects_of(part, reg, cell >> 8);
    const bool reversed = effects.reversed;
    const bool filled = reg[OSD_REG_BLK] == OSD_BLK_FILL && reg[OSD_REG_BLK2] == 0;
    if (osd_code_is_transparent(chip, cell & OSD_CELL_CODE)) {
        /* A space would look the same but for these. The LC7475 has a guess of its own. */
        return GUESS(ERASE_CODE,
                     (filled || reversed) && !part->states_transparency && !part->has_line_rom);
    }
    const bool sized = reg[part->width_reg[row]] != 0 || reg[part->height_reg[row]] != 0;
    const bool hides = effects.blinks && !(reversed && part->attributes == OSD_ATTRIBUTE_SHARED);
    const bool enlarged = osd_row_width(state, row) > 1 && osd_row_height(state, row) > 1;
    return guesses_of_borrowing(state, filled || (has_dots && sized)) |
           GUESS(HIGH_CODES, osd_code_is_undefined(part, cell & OSD_CELL_CODE)) |
           GUESS(DUTY, has_dots && hides && reg[OSD_REG_FL] % 2 != 0) |
           GUESS(BLINK_HIDDEN, hides && (reversed || reg[OSD_REG_BLK] == OSD_BLK_FILL)) |
           GUESS(ROUNDING, has_dots && enlarged && reg[OSD_REG_RND] != 0) |
           GUESS(HIGHLIGHT, (has_dots || reversed) && effects.highlighted) |
           GUESS(EGL, has_dots && reg[OSD_REG_EGL] != 0 && reg[OSD_REG_BLK] == OSD_BLK_OUTLINE) |
           GUESS(REVERSED_ON_LINE, reversed && state->raster.internal && recolours_row(reg, row));
}

osd_guess_set osd_guesses_of_change(const osd_chip *chip, const uint16_t *before) {
    const osd_state *state = osd_peek(chip);
    const uint16_t *reg = state->reg;
    const osd_raster *raster = &state->raster;
    if (reg[OSD_REG_DSPON] == 0 || before[OSD_REG_DSPON] == 0 || !raster->field_open) {
        return 0;
    }
    const bool in_text = raster->row < osd_rows_shown(state);
    const bool vp_passed = raster->row != OSD_BEFORE_ROWS || raster->line >= osd_first_line(state);
    uint16_t others[OSD_REG_COUNT]; /* as before, but for VP, which has its own reading */
    osd_copy(others, before, sizeof others);
    others[OSD_REG_VP] = reg[OSD_REG_VP];
    const unsigned changed = osd_roles_changed(others, reg);
    return GUESS(LINE_LATCH, in_text && (changed & (OSD_ROLE_PLACEMENT | OSD_ROLE_TEXT |
                                                    OSD_ROLE_PICTURE)) != 0) |
           GUESS(VP_COMPARE, reg[OSD_REG_VP] != before[OSD_REG_VP] && vp_passed &&
                                 raster->row != OSD_AFTER_ROWS) |
           GUESS(FIELD_LATCH, (changed & OSD_ROLE_SCAN) != 0);
}

osd_guess_set osd_guesses_of_pins(const osd_chip *chip, int64_t time_ps, uint32_t pins) {
    const osd_state *state = osd_peek(chip);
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
