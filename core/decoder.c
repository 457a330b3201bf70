#include "core/decoder.h"

#include "core/bytes.h"
#include "core/style.h"
#include "core/sync.h"

enum {
    PORT_HOUT = 4 /* its bit in the port latches; VOUT and SOUT follow */
};

void osd_decoder_release(osd_state *state) {
    /* Reading partial-word: CS high drops what is in the shift register. */
    state->port.shift = 0;
    state->port.bits = 0;
    state->port.mode = OSD_PORT_COMMANDS;
    state->port.command = OSD_ADDRESS_COMMAND;
}

void osd_decoder_clear_registers(osd_state *state) {
    /* Reading reset-stops-erase: RAMERS is a register like the others.
     * Reading lc7475-reset-lines: so are the LC7475's B0-BB. */
    osd_fill(state->reg, 0, OSD_REG_INPUTS * sizeof state->reg[0]);
    state->sync.judged = false;
}

static void set_bits(uint16_t *latch, unsigned shift, unsigned width, unsigned value) {
    const unsigned mask = ((1U << width) - 1) << shift;
    *latch = (uint16_t)((*latch & ~mask) | value << shift);
}

/* A line background that names a row takes it from any other that has it. */
static void claim_row(uint16_t *reg, osd_reg claimant) {
    static const osd_reg rivals[][2] = {
        {OSD_REG_LNA, OSD_REG_LPA}, {OSD_REG_LNB, OSD_REG_LPB}, {OSD_REG_LNC, OSD_REG_LPC}};
    const int row = osd_named_row(reg[claimant]);
    for (unsigned i = 0; i < 3 && row >= 0; i++) {
        if (rivals[i][0] != claimant && osd_named_row(reg[rivals[i][0]]) == row) {
            reg[rivals[i][0]] = reg[rivals[i][1]] = 0;
        }
    }
}

static void write_register(osd_state *state, osd_reg target, unsigned value) {
    uint16_t *reg = state->reg;
    if (target == OSD_REG_RAMERS && value == 0) {
        return; /* only the end of the sweep clears it */
    }
    reg[target] = (uint16_t)value;
    switch (target) {
    case OSD_REG_RAMERS:
        state->erase = (osd_erase){.start_ps = state->now_ps};
        break;
    case OSD_REG_LIN:
        set_bits(&reg[OSD_REG_HALFTONE_ROWS], reg[OSD_REG_LINS] != 0 ? 6 : 0, 6, value);
        break;
    case OSD_REG_MODSEL:
        set_bits(&reg[reg[OSD_REG_PS1] != 0 ? OSD_REG_PORT_SELECT : OSD_REG_PORT_DATA], 0, 4,
                 value);
        break;
    case OSD_REG_HOUT:
    case OSD_REG_VOUT:
    case OSD_REG_SOUT:
        set_bits(&reg[reg[OSD_REG_PS2] != 0 ? OSD_REG_PORT_SELECT : OSD_REG_PORT_DATA],
                 PORT_HOUT + (unsigned)(target - OSD_REG_HOUT), 1, value);
        break;
    case OSD_REG_LNA:
    case OSD_REG_LNB:
    case OSD_REG_LNC:
        claim_row(reg, target);
        break;
    default:
        break;
    }
}

/* Reading word-acts-at-once: each byte sets its own bits, without waiting for the other. */
static void write_command(osd_state *state, unsigned index, uint16_t bits, uint16_t written) {
    const osd_command *command = &osd_part_of(state)->commands[index];
    const uint16_t merged = (uint16_t)((osd_command_pack(command, state->reg) & ~written) | bits);
    osd_sync_settle(state);
    bool may_show = false;
    for (const osd_part_field *field = command->fields; field->name != NULL; field++) {
        if ((osd_field_pack(field, UINT16_MAX) & written) != 0 && !osd_field_is_unknown(field)) {
            write_register(state, field->reg, osd_field_unpack(field, merged));
            may_show |= osd_role_of(field->reg) != OSD_ROLE_ADDRESSING;
        }
    }
    if (state->reg[OSD_REG_SYSRST] != 0) {
        /* Reading sysrst: the write address goes too, RAM stays, and the transfer is over. */
        osd_decoder_clear_registers(state);
        state->port.mode = OSD_PORT_RESET;
    }
    if (may_show) {
        osd_style_update(state);
        state->quiet_until_ps = 0;
    }
    state->port.last.command = (uint8_t)index;
}

static osd_word_kind store_character(osd_state *state, unsigned address, unsigned word) {
    const osd_part *part = osd_part_of(state);
    const unsigned attributes =
        part->attribute_in_code ? word >> 7 & 1
                                : state->reg[OSD_REG_AT1] | (unsigned)state->reg[OSD_REG_AT2] << 1;
    state->ram[address] = (uint16_t)((word & part->code_mask) | attributes << 8);
    state->port.last.address = (uint16_t)address;
    return OSD_WORD_CHARACTER;
}

/* Reading address-step: on to the next row. Reading address-wrap: and round to the first. */
static unsigned address_after(const osd_state *state, unsigned address) {
    static const uint16_t after_last[] = {
        [OSD_WRAP_FIRST] = 0, [OSD_WRAP_DROP] = OSD_CELLS, [OSD_WRAP_STAY] = OSD_CELLS - 1};
    return address + 1 < OSD_CELLS ? address + 1
                                   : after_last[osd_reading_of(state, OSD_READING_ADDRESS_WRAP)];
}

static osd_word_kind take_character(osd_state *state, unsigned byte) {
    const unsigned row = state->reg[OSD_REG_V];
    const unsigned column = state->reg[OSD_REG_H];
    if (row >= OSD_ROWS || column >= OSD_COLUMNS) {
        /* Reading bad-address: the character is dropped and the address stays. */
        state->port.last.address = (uint16_t)(row << 8 | column);
        return OSD_WORD_DROPPED;
    }
    const unsigned address = row * OSD_COLUMNS + column;
    if (column + 1 < OSD_COLUMNS) {
        state->reg[OSD_REG_H]++;
    } else {
        const unsigned next = address_after(state, address);
        state->reg[OSD_REG_V] = (uint16_t)(next / OSD_COLUMNS);
        state->reg[OSD_REG_H] = (uint16_t)(next % OSD_COLUMNS);
    }
    return store_character(state, address, byte);
}

/* An index into the part's commands, or their count if none has this code. */
static unsigned find_command(const osd_part *part, unsigned code) {
    unsigned index = 0;
    while (index < part->command_count &&
           (code & part->commands[index].code_mask) != part->commands[index].code) {
        index++;
    }
    return index;
}

/* Reading byte-roles: bit 7 tells a first byte from a second, and second bytes may repeat. */
static osd_word_kind take_byte(osd_state *state, unsigned byte) {
    const osd_part *part = osd_part_of(state);
    osd_port *port = &state->port;
    if (port->mode == OSD_PORT_WRITING) {
        return take_character(state, byte);
    }
    if ((byte & 0x80) != 0) {
        port->command = (uint8_t)find_command(part, byte); /* the commands cover 80-FF */
        if (part->commands[port->command].takes == OSD_TAKES_CHARACTERS) {
            port->mode = OSD_PORT_WRITING;
        }
        write_command(state, port->command, (uint16_t)(byte << 8), OSD_FIRST_BYTE);
        return OSD_WORD_FIRST;
    }
    if (part->commands[port->command].takes == OSD_TAKES_NOTHING) {
        /* Reading surplus-byte: it is ignored. */
        port->last.command = port->command;
        return OSD_WORD_SURPLUS;
    }
    write_command(state, port->command, (uint16_t)byte, OSD_SECOND_BYTE);
    return OSD_WORD_SECOND;
}

static osd_word_kind take_addressed_word(osd_state *state, uint16_t word) {
    const osd_part *part = osd_part_of(state);
    if (state->port.mode == OSD_PORT_COMMANDS) {
        state->reg[OSD_REG_ADDRESS] = word & 0xFF;
        state->port.mode = OSD_PORT_WRITING;
        return OSD_WORD_ADDRESS;
    }
    const unsigned address = state->reg[OSD_REG_ADDRESS];
    state->reg[OSD_REG_ADDRESS] = (address + 1) & 0xFF;
    state->port.last.address = (uint16_t)address;
    if (address < part->ram_cells) {
        return store_character(state, address, word);
    }
    const unsigned index = find_command(part, address);
    if (index == part->command_count) {
        return OSD_WORD_DROPPED; /* Reading lc7475-high-addresses: nothing is at C0-FF. */
    }
    write_command(state, index, word, OSD_FIRST_BYTE | OSD_SECOND_BYTE);
    return OSD_WORD_REGISTER;
}

void osd_decoder_take_word(osd_state *state, uint16_t word) {
    osd_port *port = &state->port;

    port->shift = 0;
    port->bits = 0;
    port->words++;
    port->last = (osd_word){.value = word};
    const osd_word_kind kind = port->mode == OSD_PORT_RESET ? OSD_WORD_IGNORED
                               : osd_part_of(state)->word_bits == 8
                                   ? take_byte(state, word)
                                   : take_addressed_word(state, word);
    port->last.kind = (uint8_t)kind;
}
