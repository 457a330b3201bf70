#include "core/memory.h"

#include "core/bytes.h"

static uint32_t next_noise(uint32_t *seed) {
    *seed += 0x9E3779B9U;
    const uint32_t mixed = (*seed ^ *seed >> 16) * 0x21F0AAADU;
    return (mixed ^ mixed >> 15) * 0x735A2D97U >> 16;
}

void osd_memory_power_on(osd_state *state) {
    const osd_part *part = osd_part_of(state);
    const bool random = (state->board.options & OSD_BOARD_RANDOM_RAM) != 0;
    const unsigned kept = part->code_mask | OSD_CELL_AT1 |
                          (part->attributes == OSD_ATTRIBUTE_SEPARATE ? OSD_CELL_AT2 : 0U);
    uint32_t seed = state->board.ram_seed;
    for (unsigned i = 0; i < OSD_CELLS; i++) {
        /* Reading power-on-ram: a real chip's is undefined. */
        state->ram[i] = random && i < part->ram_cells ? (uint16_t)(next_noise(&seed) & kept)
                                                      : part->transparent_code;
    }
    if (part->has_line_rom) {
        osd_fill(state->line_rom, part->transparent_code, OSD_LINE_ROM_BYTES);
        osd_fill(state->line_rom, OSD_LINE_ROM_TAKES_RAM, OSD_COLUMNS);
    }
}

void osd_set_line_rom(osd_chip *chip, const uint8_t *line_rom) {
    osd_state *state = osd_state_of(chip);
    if (osd_part_of(state)->has_line_rom) {
        osd_copy(state->line_rom, line_rom, OSD_LINE_ROM_BYTES);
    }
}

/* Reading lc7475-past-the-end: ROM past 5FF and RAM past AF are transparent. */
static unsigned line_rom_word(const osd_state *state, unsigned row, unsigned column) {
    const unsigned address = state->reg[OSD_REG_LINE1 + row] + column;
    return address < OSD_LINE_ROM_BYTES ? state->line_rom[address]
                                        : osd_part_of(state)->transparent_code;
}

/* `*pointer` is the next RAM cell, and steps if this place takes it. */
static osd_cell cell_at(const osd_state *state, unsigned row, unsigned column, unsigned *pointer) {
    const osd_part *part = osd_part_of(state);
    const unsigned word =
        part->has_line_rom ? line_rom_word(state, row, column) : OSD_LINE_ROM_TAKES_RAM;
    if (word < OSD_LINE_ROM_TAKES_RAM) {
        return (osd_cell){(uint16_t)word, OSD_NOT_IN_RAM,
                          state->reg[OSD_REG_LINE1 + row] + column >= OSD_LINE_ROM_BYTES};
    }
    const unsigned address = (*pointer)++;
    return address < part->ram_cells ? (osd_cell){state->ram[address], (int16_t)address, false}
                                     : (osd_cell){part->transparent_code, OSD_NOT_IN_RAM, true};
}

unsigned osd_ram_taken(const osd_state *state, unsigned row, unsigned columns) {
    unsigned taken = 0;
    for (unsigned column = 0; column < columns; column++) {
        taken += line_rom_word(state, row, column) / OSD_LINE_ROM_TAKES_RAM;
    }
    return taken;
}

osd_cell osd_cell_at(const osd_chip *chip, unsigned row, unsigned column) {
    const osd_state *state = osd_peek(chip);
    const bool has_line_rom = osd_part_of(state)->has_line_rom;
    unsigned pointer =
        has_line_rom ? osd_ram_taken(state, row, column) : row * OSD_COLUMNS + column;
    for (unsigned above = 0; has_line_rom && above < row; above++) {
        pointer += osd_ram_taken(state, above, OSD_COLUMNS);
    }
    return cell_at(state, row, column, &pointer);
}

const uint16_t *osd_row_cells(const osd_state *state, uint16_t *scratch) {
    const unsigned row = state->raster.row;
    if (!osd_part_of(state)->has_line_rom) {
        return &state->ram[row * OSD_COLUMNS];
    }
    unsigned pointer = state->raster.ram_pointer;
    for (unsigned column = 0; column < OSD_COLUMNS; column++) {
        scratch[column] = cell_at(state, row, column, &pointer).value;
    }
    return scratch;
}

int32_t osd_get_cell(const osd_chip *chip, unsigned row, unsigned column) {
    return row < OSD_ROWS && column < OSD_COLUMNS ? osd_cell_at(chip, row, column).value : -1;
}

void osd_erase_step(osd_state *state) {
    state->ram[state->erase.next_cell] = osd_part_of(state)->transparent_code;
    if (++state->erase.next_cell == OSD_CELLS) {
        state->erase.next_cell = 0;
        state->reg[OSD_REG_RAMERS] = 0;
    }
}
