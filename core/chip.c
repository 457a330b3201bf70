/* Power-on, the passing of time, and where each input pin leads. */
#include "core/chip.h"

#include "core/bytes.h"
#include "core/decoder.h"
#include "core/memory.h"
#include "core/raster.h"
#include "core/style.h"
#include "core/sync.h"

#define SERIAL_PINS (OSD_PIN_BIT(OSD_PIN_SCLK) | OSD_PIN_BIT(OSD_PIN_SIN))
#define INPUT_PINS (OSD_PIN_BIT(OSD_PIN_VSYNC + 1) - 1)

static bool within(uint32_t value, uint32_t least, uint32_t most) {
    return value == 0 || (value >= least && value <= most);
}

/* An index into the part's levels, or their count if it has no such option. */
static uint8_t level_option_of(const osd_part *part, const osd_board *board) {
    uint8_t option = 0;
    while (board->sync_level_mv != 0 && option < part->level_options &&
           part->levels[option].option_mv != board->sync_level_mv) {
        option++;
    }
    return option;
}

static bool readings_suit(const osd_part *part, const osd_board *board) {
    for (unsigned i = 0; i < OSD_MAX_READINGS; i++) {
        const bool offered = i < OSD_SWITCHES && osd_switches[i].concerns(part);
        if (board->reading[i] >= (offered ? osd_switches[i].choice_count : 1)) {
            return false;
        }
    }
    return true;
}

static bool board_suits(const osd_part *part, const osd_board *board) {
    for (size_t i = 0; i < sizeof board->reserved / sizeof board->reserved[0]; i++) {
        if (board->reserved[i] != 0) {
            return false;
        }
    }
    return (board->options & ~(part->board_options | OSD_COMMON_BOARD_OPTIONS)) == 0 &&
           readings_suit(part, board) && level_option_of(part, board) < part->level_options &&
           within(board->dot_clock_hz, OSD_MIN_DOT_CLOCK_HZ, OSD_MAX_DOT_CLOCK_HZ) &&
           within(board->crystal_hz, OSD_MIN_CRYSTAL_HZ, OSD_MAX_CRYSTAL_HZ) &&
           within(board->crystal2_hz, OSD_MIN_CRYSTAL_HZ, OSD_MAX_CRYSTAL_HZ) &&
           board->h_origin <= OSD_MAX_ORIGIN && board->v_origin <= OSD_MAX_ORIGIN;
}

osd_status osd_power_on(osd_state *state, unsigned part, const osd_board *board) {
    if (!board_suits(osd_parts[part], board)) {
        return OSD_BAD_BOARD;
    }
    state->level_option = level_option_of(osd_parts[part], board);
    state->part = (uint8_t)part;
    state->board = *board;
    state->reg[OSD_REG_BOARD] = (uint16_t)board->options;
    state->reg[OSD_REG_INPUTS] = OSD_PINS_IDLE;
    osd_memory_power_on(state);
    osd_sync_restart(state, OSD_OWN_STANDARD);
    osd_raster_restart(state);
    return OSD_OK;
}

osd_status osd_init(osd_chip *chip, const char *part, const osd_board *board) {
    static const osd_board defaults = {0};
    const int index = part != NULL ? osd_part_find(part) : -1;
    if (index < 0) {
        return OSD_UNKNOWN_PART;
    }
    board = board != NULL ? board : &defaults;
    if (!board_suits(osd_parts[index], board)) {
        return OSD_BAD_BOARD;
    }
    osd_fill(chip, 0, sizeof *chip);
    return osd_power_on(osd_state_of(chip), (unsigned)index, board);
}

const char *osd_status_text(osd_status status) {
    switch (status) {
    case OSD_OK:
        return "no error";
    case OSD_UNKNOWN_PART:
        return "no such part";
    case OSD_BAD_BOARD:
        return "a board setting is out of range, or the part has no such option";
    case OSD_BAD_FONT:
        return "a font must be 128 or 256 glyphs of 36 bytes";
    case OSD_BAD_SNAPSHOT:
        return "not a snapshot, or a damaged one";
    case OSD_NEWER_SNAPSHOT:
        return "the snapshot is from a later version of osdemu";
    default:
        return "unknown status";
    }
}

static int64_t earlier(int64_t a_ps, int64_t b_ps) {
    return a_ps < b_ps ? a_ps : b_ps;
}

void osd_advance(osd_state *state, const osd_screen *screen, int64_t time_ps) {
    time_ps = time_ps < state->now_ps ? state->now_ps : time_ps;
    for (;;) {
        const int64_t erase_ps = osd_erase_next_ps(state);
        const int64_t event_ps = earlier(erase_ps, osd_sync_next_ps(state));
        state->now_ps = earlier(event_ps, time_ps);
        osd_raster_run(state, screen, state->now_ps);
        if (event_ps > time_ps) {
            state->quiet_until_ps =
                earlier(earlier(event_ps, OSD_MAX_TIME_PS), osd_raster_quiet_until_ps(state));
            return;
        }
        if (event_ps == erase_ps) {
            osd_erase_step(state);
        } else {
            osd_sync_lose(state);
            osd_style_update(state);
        }
    }
}

void osd_run(osd_chip *chip, const osd_screen *screen, int64_t time_ps) {
    osd_advance(osd_state_of(chip), screen, earlier(time_ps, OSD_MAX_TIME_PS));
}

void osd_run_to_next_line(osd_chip *chip, const osd_screen *screen) {
    const osd_state *state = osd_peek(chip);
    const int64_t start_ps = state->raster.line_start_ps;
    if (start_ps > state->now_ps) { /* a V input has put the next line a little way ahead */
        osd_run(chip, screen, start_ps);
        return;
    }
    osd_run(chip, screen, start_ps + 1);
    osd_run(chip, screen, osd_raster_line_end_ps(state));
}

void osd_run_to_next_field(osd_chip *chip, const osd_screen *screen) {
    const osd_state *state = osd_peek(chip);
    osd_run(chip, screen, state->raster.line_start_ps + 1);
    osd_run(chip, screen, osd_raster_field_end_ps(state));
}

void osd_run_field(osd_chip *chip, const osd_screen *screen) {
    if (osd_peek(chip)->raster.field_open) {
        osd_run_to_next_field(chip, screen);
    }
    osd_run_to_next_field(chip, screen);
}

void osd_restart_clock(osd_chip *chip) {
    osd_state *state = osd_state_of(chip);
    while (osd_erase_next_ps(state) != OSD_NEVER_PS) {
        osd_erase_step(state);
    }
    state->now_ps = state->quiet_until_ps = state->erase.start_ps = 0;
    osd_sync_restart(state, (osd_standard)state->sync.signal);
    osd_raster_restart(state);
}

/* The shift register: LSB first, on rising SCLK. */
static void shift_in(osd_port *port, uint32_t pins) {
    port->shift |= (uint16_t)((pins >> OSD_PIN_SIN & 1) << port->bits++);
}

static void take_bit(osd_state *state, uint32_t pins) {
    shift_in(&state->port, pins);
    if (state->port.bits == osd_part_of(state)->word_bits) {
        osd_decoder_take_word(state, state->port.shift);
    }
}

static bool clocks_in(uint32_t before, uint32_t pins) {
    const uint32_t watched =
        OSD_PIN_BIT(OSD_PIN_CS) | OSD_PIN_BIT(OSD_PIN_SCLK) | OSD_PIN_BIT(OSD_PIN_RST);
    return (before & OSD_PIN_BIT(OSD_PIN_SCLK)) == 0 &&
           (pins & watched) == (watched & ~OSD_PIN_BIT(OSD_PIN_CS));
}

static void change_other_pins(osd_state *state, const osd_screen *screen, uint32_t pins) {
    const uint32_t changed = state->reg[OSD_REG_INPUTS] ^ pins;
    osd_sync_settle(state);
    state->reg[OSD_REG_INPUTS] = (uint16_t)pins;
    if ((changed & OSD_PIN_BIT(OSD_PIN_RST)) != 0) {
        /* Reading rst-pin: it clears the registers, the port and the blink count, and not RAM. */
        osd_decoder_clear_registers(state);
        osd_decoder_release(state);
        state->raster.blink_field = state->raster.field;
    }
    if ((changed & pins & OSD_PIN_BIT(OSD_PIN_CS)) != 0) {
        osd_decoder_release(state);
    }
    if ((changed & ~(SERIAL_PINS | OSD_PIN_BIT(OSD_PIN_CS))) != 0) {
        osd_sync_pins_changed(state, screen, changed);
        osd_style_update(state);
        state->quiet_until_ps = 0;
    }
}

OSD_NOINLINE static void change_pins(osd_state *state, const osd_screen *screen, int64_t time_ps,
                                     uint32_t pins) {
    const uint32_t before = state->reg[OSD_REG_INPUTS];
    osd_advance(state, screen, earlier(time_ps, OSD_MAX_TIME_PS));
    if (((before ^ pins) & ~SERIAL_PINS) != 0) {
        change_other_pins(state, screen, pins);
    }
    state->reg[OSD_REG_INPUTS] = (uint16_t)pins;
    if (clocks_in(before, pins)) {
        take_bit(state, pins);
    }
}

static bool is_quiet_at(const osd_state *state, int64_t time_ps) {
    return time_ps < state->quiet_until_ps && time_ps >= state->now_ps;
}

/* Whether the next word is a character for another row than the one that is being drawn. */
static bool writes_other_row(const osd_state *state) {
    return state->port.mode == OSD_PORT_WRITING && !osd_part_of(state)->has_line_rom &&
           state->reg[OSD_REG_V] != state->raster.row;
}

/* The renderer need not catch up for such a character. */
OSD_NOINLINE static void end_byte(osd_state *state, const osd_screen *screen, int64_t time_ps,
                                  uint32_t pins) {
    if (writes_other_row(state)) {
        state->now_ps = time_ps;
        state->reg[OSD_REG_INPUTS] = (uint16_t)pins;
        take_bit(state, pins);
    } else {
        change_pins(state, screen, time_ps, pins);
    }
}

/* Most edges only move the shift register, which the renderer does not read, so it need not catch
 * up for them. Words are whole bytes, so only every eighth bit can end one. */
void osd_set_pins(osd_chip *chip, const osd_screen *screen, int64_t time_ps, uint32_t pins) {
    osd_state *state = osd_state_of(chip);
    const uint32_t before = state->reg[OSD_REG_INPUTS];
    pins &= INPUT_PINS;
    if (!is_quiet_at(state, time_ps) || ((before ^ pins) & ~SERIAL_PINS) != 0) {
        change_pins(state, screen, time_ps, pins);
        return;
    }
    if (clocks_in(before, pins)) {
        if (state->port.bits % 8 == 7) {
            end_byte(state, screen, time_ps, pins);
            return;
        }
        shift_in(&state->port, pins);
    }
    state->now_ps = time_ps;
    state->reg[OSD_REG_INPUTS] = (uint16_t)pins;
}

void osd_clock_word(osd_chip *chip, const osd_screen *screen, int64_t time_ps, uint16_t word) {
    osd_state *state = osd_state_of(chip);
    const unsigned last = osd_part_of(state)->word_bits - 1U;
    const uint32_t others = state->reg[OSD_REG_INPUTS] & ~SERIAL_PINS;
    if (is_quiet_at(state, time_ps) && writes_other_row(state)) {
        state->now_ps = time_ps;
    } else {
        osd_run(chip, screen, time_ps);
    }
    state->reg[OSD_REG_INPUTS] = (uint16_t)(others | OSD_PIN_BIT(OSD_PIN_SCLK) |
                                            ((uint32_t)word >> last & 1) << OSD_PIN_SIN);
    osd_decoder_take_word(state, word);
}

void osd_set_pin(osd_chip *chip, const osd_screen *screen, int64_t time_ps, osd_pin pin,
                 bool high) {
    const uint32_t bit = (unsigned)pin <= OSD_PIN_VSYNC ? OSD_PIN_BIT(pin) : 0;
    const uint32_t pins = osd_peek(chip)->reg[OSD_REG_INPUTS];
    osd_set_pins(chip, screen, time_ps, high ? pins | bit : pins & ~bit);
}

void osd_set_signal(osd_chip *chip, const osd_screen *screen, int64_t time_ps,
                    osd_standard signal) {
    osd_state *state = osd_state_of(chip);
    const bool known = (unsigned)signal < OSD_STANDARD_COUNT || signal == OSD_OWN_STANDARD;
    osd_run(chip, screen, time_ps);
    osd_sync_set_signal(state, known ? signal : OSD_NO_SIGNAL);
    osd_style_update(state);
    state->quiet_until_ps = 0;
}

void osd_send(osd_chip *chip, const osd_screen *screen, const uint8_t *bytes, size_t count) {
    const int64_t half_ps = 500 * OSD_NS;
    const osd_limits *limits = &osd_part_of(osd_peek(chip))->limits;
    osd_set_pin(chip, screen, osd_now_ps(chip), OSD_PIN_CS, false);
    const uint32_t others = osd_peek(chip)->reg[OSD_REG_INPUTS] & ~SERIAL_PINS;
    for (size_t i = 0; i < count; i++) {
        for (unsigned bit = 0; bit < 8; bit++) {
            const uint32_t pins = others | ((uint32_t)bytes[i] >> bit & 1) << OSD_PIN_SIN;
            osd_set_pins(chip, screen, osd_now_ps(chip) + half_ps, pins);
            osd_set_pins(chip, screen, osd_now_ps(chip) + half_ps,
                         pins | OSD_PIN_BIT(OSD_PIN_SCLK));
        }
    }
    osd_set_pin(chip, screen, osd_now_ps(chip) + limits->t_h_cs_ns * OSD_NS, OSD_PIN_CS, true);
    osd_run(chip, screen, osd_now_ps(chip) + limits->t_w_cs_ns * OSD_NS);
}

int64_t osd_now_ps(const osd_chip *chip) {
    return osd_peek(chip)->now_ps;
}

int32_t osd_get_register(const osd_chip *chip, const char *name) {
    const osd_state *state = osd_peek(chip);
    osd_field_ref ref;
    if (name == NULL || !osd_part_find_field(osd_part_of(state), name, &ref) ||
        osd_field_is_unknown(ref.field)) {
        return -1;
    }
    return state->reg[ref.field->reg] >> ref.shift & ((1 << ref.width) - 1);
}
