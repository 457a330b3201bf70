#include "core/style.h"

#include "core/raster.h"

enum {
    PH_BLUE = 3,
    FIRST_GREY_SHADE = 4
};

/* One of the LC74789's three line backgrounds. */
typedef struct line_background {
    osd_reg row;
    osd_reg colour;
    osd_reg recolours; /* reversed cells */
    osd_reg white_strokes;
} line_background;

/* What a cell's attributes come to in this field. */
typedef struct look {
    bool hidden;
    bool reversed;
    bool highlighted;
} look;

static const line_background *line_background_here(const osd_state *state) {
    static const line_background all[] = {
        {OSD_REG_LNA, OSD_REG_LPA, OSD_REG_NONE, OSD_REG_NONE},
        {OSD_REG_LNB, OSD_REG_LPB, OSD_REG_LNBSEL, OSD_REG_MOD2},
        {OSD_REG_LNC, OSD_REG_LPC, OSD_REG_LNCSEL, OSD_REG_MOD3},
    };
    /* Reading dislin: a hidden row loses its line background and halftone too. */
    for (unsigned i = 0; i < 3 && state->raster.row < osd_rows_shown(state); i++) {
        if (osd_named_row(state->reg[all[i].row]) == state->raster.row) {
            return &all[i];
        }
    }
    return NULL;
}

bool osd_in_halftone_row(const osd_state *state) {
    /* Reading halftone: a pin, high for the row's whole lines; CVOUT itself does not change. */
    return line_background_here(state) != NULL ||
           (state->raster.row < OSD_ROWS &&
            (state->reg[OSD_REG_HALFTONE_ROWS] >> state->raster.row & 1) != 0);
}

/* What the board's circuit sees with external sync. M30S is then low, a port is a low that its data
 * inverts, and the clock that comes out during a reset counts as low. */
static bool halftone_pin_high(const osd_state *state) {
    const osd_part *part = osd_part_of(state);
    const osd_route *route = osd_route_of(part, state->reg, part->halftone_pin);
    if (route == NULL) {
        return osd_input_high(state, part->halftone_pin);
    }
    return (route->signal == OSD_SIGNAL_HALFTONE && osd_in_halftone_row(state)) !=
           osd_route_inverts(route, state->reg);
}

bool osd_muted(const osd_state *state) {
    return state->reg[OSD_REG_MUT] != 0 || ((state->board.options & OSD_BOARD_MUTE_PIN) != 0 &&
                                            !osd_input_high(state, OSD_PIN_MUTE));
}

bool osd_at_reduced_2fsc(const osd_state *state) {
    return osd_part_of(state)->few_colours_at_2fsc && state->reg[OSD_REG_FS] == 0;
}

static osd_colour_system own_colour(const osd_state *state) {
    return osd_standard_of((osd_standard)state->raster.own_standard)->colour;
}

/* Reading lc74780-2fsc: PH2 is ignored, and only NTSC has colour. */
static bool reduced_pal_is(const osd_state *state, unsigned choice) {
    return osd_at_reduced_2fsc(state) && own_colour(state) == OSD_COLOUR_PAL &&
           osd_reading_of(state, OSD_READING_LC74780_2FSC) == choice;
}

/* Reading secam-grey: the chip has no FM modulator. */
static bool makes_subcarrier(const osd_state *state) {
    return own_colour(state) != OSD_COLOUR_SECAM && !reduced_pal_is(state, OSD_2FSC_GREY);
}

static uint8_t background_ink(const osd_state *state, unsigned phase) {
    const osd_part *part = osd_part_of(state);
    const unsigned no_colour = state->reg[OSD_REG_BCL];
    if (osd_at_reduced_2fsc(state)) {
        phase = reduced_pal_is(state, OSD_2FSC_BLUE) ? PH_BLUE : phase & 3;
    }
    unsigned shade = state->reg[OSD_REG_RSL];
    if (phase == PH_BLUE) {
        shade += part->blue_shade[(state->board.options & OSD_BOARD_BLUE2) != 0];
    }
    if (no_colour != 0 && part->grey_by_bcl) {
        shade = FIRST_GREY_SHADE + (no_colour > 1); /* Reading bcol-11: it acts as 10. */
    }
    /* Reading no-colour-level: without its chroma a background keeps its mean level. */
    return (uint8_t)(no_colour != 0 || !makes_subcarrier(state)
                         ? OSD_INK_GREY + shade
                         : OSD_INK_COLOUR + 8 * shade + phase);
}

static uint8_t backdrop_ink(const osd_state *state, const line_background *line) {
    if (state->raster.internal) {
        /* Reading line-background: it spans the active line, with or without text. */
        return background_ink(state, state->reg[line != NULL ? line->colour : OSD_REG_PH]);
    }
    const bool dimmed =
        (state->board.options & OSD_BOARD_HALFTONE) != 0 && halftone_pin_high(state);
    return dimmed ? OSD_INK_HALFTONE : OSD_INK_VIDEO;
}

static bool has_burst(const osd_state *state) {
    if (!state->raster.internal) {
        return true; /* the input's own; SECAM's has no length */
    }
    const bool cb_valid = state->reg[OSD_REG_BCL] != 0 || !osd_part_of(state)->cb_needs_bcl;
    return makes_subcarrier(state) && !(state->reg[OSD_REG_CB] != 0 && cb_valid);
}

/* Reading blink: a count of fields, 32 or 64 to the period, with the visible part first.
 * Reading lc7475-duty: the duty is the visible share. */
static bool blink_hides(const osd_state *state) {
    static const uint8_t slow_fields[] = {
        [OSD_BLINK_64] = 64, [OSD_BLINK_60] = 60, [OSD_BLINK_50] = 50};
    const uint16_t *reg = state->reg;
    const bool by_duty = osd_part_of(state)->attributes == OSD_ATTRIBUTE_FLASHES;
    const bool slow = by_duty ? reg[OSD_REG_FL2] == 0 : reg[OSD_REG_BK1] != 0;
    const unsigned period =
        slow_fields[osd_reading_of(state, OSD_READING_BLINK)] / (slow ? 1U : 2U);
    const unsigned quarter =
        (unsigned)((state->raster.field - state->raster.blink_field) % period) * 4 / period;
    return by_duty ? reg[OSD_REG_FL] != 0 && quarter >= reg[OSD_REG_FL] : quarter >= 2;
}

/* Reading blink-hidden: the cell is then a space, still reversed if at1 says so. */
static look look_of(const osd_state *state, unsigned attributes, bool hides) {
    const osd_part *part = osd_part_of(state);
    const osd_effects effects = osd_effects_of(part, state->reg, attributes);
    if (effects.reversed && part->attributes == OSD_ATTRIBUTE_SHARED) {
        return (look){.reversed = !effects.blinks || hides}; /* it alternates with normal */
    }
    return (look){effects.blinks && hides, effects.reversed, effects.highlighted};
}

static uint64_t repeated(unsigned ink) {
    return ink * UINT64_C(0x0101010101010101);
}

/* The inks that every pen of a line starts from. */
typedef struct inks {
    unsigned cell;      /* behind the text */
    unsigned key_flag;  /* on character and frame dots */
    unsigned wide_flag; /* on every dot of the text area */
    bool filled;        /* the rest of every cell is frame */
    const line_background *line;
} inks;

static osd_pen make_pen(const osd_state *state, const inks *base, look how) {
    const uint16_t *reg = state->reg;
    unsigned level = reg[OSD_REG_CHAL];
    bool filled = base->filled;
    if (how.highlighted) {
        /* Reading highlight: the brighter character level, whatever CHAL is. */
        const unsigned choice = osd_reading_of(state, OSD_READING_HIGHLIGHT);
        level = choice == OSD_HIGHLIGHT_BRIGHT ? 0 : level ^ (choice == OSD_HIGHLIGHT_OPPOSITE);
        filled |= choice == OSD_HIGHLIGHT_BOX;
    }
    const unsigned character = (OSD_INK_CHARACTER + level) | base->key_flag;
    const unsigned frame = (OSD_INK_FRAME + (unsigned)reg[OSD_REG_BKL]) | base->key_flag;
    unsigned stroke = character;
    unsigned rest = filled ? frame : base->cell;
    bool swapped = how.reversed;
    if (how.reversed && state->raster.internal && base->line != NULL &&
        reg[base->line->recolours] != 0) {
        /* Reading reversed-on-line: PH-coloured strokes on white, or white strokes on PH. */
        rest = background_ink(state, reg[OSD_REG_PH]) | base->wide_flag;
        swapped = reg[base->line->white_strokes] == 0;
    }
    if (swapped) {
        stroke = rest;
        rest = character;
    }
    osd_pen pen = {.rest = repeated(rest), .edge_plane = OSD_PLANE_OUTLINE};
    if (how.hidden) {
        return pen;
    }
    pen.glyph = repeated(rest ^ stroke);
    if (reg[OSD_REG_BLK] == OSD_BLK_OUTLINE && !how.reversed) {
        /* Reading egl: level 0 below and to the right of the glyph, level 1 elsewhere. */
        pen.edge = repeated(rest ^ (frame + reg[OSD_REG_EGL]));
        pen.shadow = repeated(frame ^ (frame + reg[OSD_REG_EGL]));
    } else if (reg[OSD_REG_BLK] == OSD_BLK_OUTLINE && reg[OSD_REG_EG2] != 0) {
        /* Reading reversed-outline: none, unless EG2 asks for one round the inverted dots. */
        pen.edge_plane = OSD_PLANE_REVERSED_OUTLINE;
        pen.edge = repeated(stroke ^ frame);
    }
    return pen;
}

bool osd_cvcr_enabled(const osd_state *state) {
    return osd_part_of(state)->cvcr == OSD_CVCR_IN_SECAM ? state->raster.own_standard == OSD_SECAM
                                                         : state->reg[OSD_REG_CINCTL] != 0;
}

void osd_style_update(osd_state *state) {
    const uint16_t *reg = state->reg;
    osd_style *style = &state->style;
    /* Reading blanking-modes: 00 and 01 draw no frame, 10 the outline, 11 the rest of the cell. */
    const unsigned blanking = osd_reading_of(state, OSD_READING_BLANKING_MODES);
    const bool shown =
        reg[OSD_REG_DSPON] != 0 && !(blanking == OSD_BLANKING_HIDE && reg[OSD_REG_BLK] == 0);
    /* Reading cvcr-period: the keyed dots; or, set wide, the text area or the whole picture. */
    const unsigned cvcr = osd_cvcr_enabled(state) ? OSD_INK_CVCR : 0U;
    const unsigned wide = reg[OSD_REG_CINSEL] != 0 ? cvcr : 0U;
    inks base = {.key_flag = reg[OSD_REG_BLK] != 0 ? cvcr : wide,
                 .wide_flag = wide,
                 .line = line_background_here(state)};
    unsigned backdrop = backdrop_ink(state, base.line);
    backdrop |= osd_part_of(state)->cvcr == OSD_CVCR_BY_CINCTL ? wide : 0U;
    if (shown && reg[OSD_REG_BLK] == OSD_BLK_FILL && reg[OSD_REG_BLK2] != 0) {
        backdrop = OSD_INK_FRAME | base.key_flag;
    }
    base.cell = backdrop | wide;

    /* Reading no-signal: with nothing to lock to, the chip draws nothing. */
    style->flat = osd_muted(state) || (!state->raster.internal && !state->sync.present);
    style->text = shown && state->raster.row < osd_rows_shown(state);
    style->burst = has_burst(state) ? OSD_INK_BURST : OSD_INK_BLANK;
    style->backdrop = (uint8_t)backdrop;
    if (!style->text) {
        return;
    }
    base.filled = reg[OSD_REG_BLK] == OSD_BLK_FILL ||
                  (blanking == OSD_BLANKING_BOX && reg[OSD_REG_BLK] == OSD_BLK_CHARACTER);
    const bool hides = blink_hides(state);
    for (unsigned attributes = 0; attributes < OSD_PEN_SPACE; attributes++) {
        const osd_pen pen = make_pen(state, &base, look_of(state, attributes, hides));
        style->pen[attributes] = pen;
        style->pen[OSD_PEN_SPACE + attributes] = (osd_pen){.rest = pen.rest};
    }
    style->pen[OSD_PEN_TRANSPARENT] = (osd_pen){.rest = repeated(base.cell)};
}

void osd_style_next_row(osd_state *state) {
    const uint16_t *reg = state->reg;
    const unsigned row = state->raster.row;
    if (row == 0 || row >= osd_rows_shown(state) ||
        (state->board.options & OSD_BOARD_HALFTONE) != 0 ||
        (reg[OSD_REG_LNA] | reg[OSD_REG_LNB] | reg[OSD_REG_LNC]) != 0) {
        osd_style_update(state);
    }
}
