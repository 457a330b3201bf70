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

static uint16_t ram_cell(const osd_state *state, unsigned address) {
    const osd_part *part = osd_part_of(state);
    return address < part->ram_cells ? state->ram[address] : part->transparent_code;
}

unsigned osd_ram_taken(const osd_state *state, unsigned row, unsigned columns) {
    unsigned taken = 0;
    for (unsigned column = 0; column < columns; column++) {
        taken += line_rom_word(state, row, column) / OSD_LINE_ROM_TAKES_RAM;
    }
    return taken;
}

int osd_ram_address(const osd_chip *chip, unsigned row, unsigned column) {
    const osd_state *state = osd_peek(chip);
    const osd_part *part = osd_part_of(state);
    if (!part->has_line_rom) {
        return (int)(row * OSD_COLUMNS + column);
    }
    unsigned address = osd_ram_taken(state, row, column);
    for (unsigned above = 0; above < row; above++) {
        address += osd_ram_taken(state, above, OSD_COLUMNS);
    }
    const bool in_ram = line_rom_word(state, row, column) >= OSD_LINE_ROM_TAKES_RAM;
    return in_ram && address < part->ram_cells ? (int)address : OSD_NOT_IN_RAM;
}

const uint16_t *osd_row_cells(const osd_state *state, uint16_t *scratch) {
    const unsigned row = state->raster.row;
    if (!osd_part_of(state)->has_line_rom) {
        return &state->ram[row * OSD_COLUMNS];
    }
    unsigned address = state->raster.ram_pointer;
    for (unsigned column = 0; column < OSD_COLUMNS; column++) {
        const unsigned word = line_rom_word(state, row, column);
        scratch[column] =
            word >= OSD_LINE_ROM_TAKES_RAM ? ram_cell(state, address++) : (uint16_t)word;
    }
    return scratch;
}

int32_t osd_get_cell(const osd_chip *chip, unsigned row, unsigned column) {
    const osd_state *state = osd_peek(chip);
    if (row >= OSD_ROWS || column >= OSD_COLUMNS) {
        return -1;
    }
    const int address = osd_ram_address(chip, row, column);
    if (address != OSD_NOT_IN_RAM) {
        return state->ram[address];
    }
    const unsigned word = line_rom_word(state, row, column);
    return word < OSD_LINE_ROM_TAKES_RAM ? (int32_t)word : osd_part_of(state)->transparent_code;
}

void osd_screen_cells(const osd_chip *chip, osd_cell *cells) {
    const osd_state *state = osd_peek(chip);
    const osd_part *part = osd_part_of(state);
    unsigned address = 0;
    for (unsigned place = 0; place < OSD_CELLS; place++) {
        const unsigned row = place / OSD_COLUMNS;
        const unsigned column = place % OSD_COLUMNS;
        const unsigned word =
            part->has_line_rom ? line_rom_word(state, row, column) : OSD_LINE_ROM_TAKES_RAM;
        if (word < OSD_LINE_ROM_TAKES_RAM) {
            cells[place] =
                (osd_cell){(uint16_t)word, OSD_NOT_IN_RAM,
                           state->reg[OSD_REG_LINE1 + row] + column >= OSD_LINE_ROM_BYTES};
            continue;
        }
        const bool past_end = address >= part->ram_cells;
        cells[place] = (osd_cell){ram_cell(state, address),
                                  (int16_t)(past_end ? OSD_NOT_IN_RAM : (int)address), past_end};
        address++;
    }
}

void osd_erase_step(osd_state *state) {
    state->ram[state->erase.next_cell] = osd_part_of(state)->transparent_code;
    if (++state->erase.next_cell == OSD_CELLS) {
        state->erase.next_cell = 0;
        state->reg[OSD_REG_RAMERS] = 0;
    }
}
