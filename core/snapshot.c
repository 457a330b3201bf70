/* Snapshots. Format 1, all little-endian: "OSDS", u16 version, the members in the order that
 * walk() visits them, and a CRC-32 of all before it. A later format may only add to walk() under a
 * test of the version, so that every older snapshot still loads. Format 2 adds the board's
 * readings. A chip is saved in the oldest format that holds it, so that older releases load what
 * they can. */
#include "core/bytes.h"
#include "core/chip.h"
#include "core/memory.h"
#include "core/raster.h"
#include "core/style.h"

#define MAGIC 0x5344534FU /* "OSDS" */
#define EARLIEST_PS (-OSD_SECOND)
#define LATEST_PS (OSD_MAX_TIME_PS + OSD_SECOND)

enum {
    FIRST_VERSION = 1,
    READINGS_VERSION = 2,
    LATEST_VERSION = READINGS_VERSION
};

/* Reads if `in` is set, writes if `out` is, and otherwise only counts. */
typedef struct archive {
    const uint8_t *in;
    uint8_t *out;
    size_t size;
    size_t at;
    unsigned version;
    bool valid;
} archive;

static uint64_t pass(archive *file, uint64_t value, unsigned bytes) {
    if (file->in != NULL && (!file->valid || file->size - file->at < bytes)) {
        file->valid = false;
        return 0;
    }
    uint64_t result = 0;
    for (unsigned i = 0; i < bytes; i++, file->at++) {
        const uint8_t byte = (uint8_t)(file->in != NULL ? file->in[file->at] : value >> 8 * i);
        if (file->out != NULL) {
            file->out[file->at] = byte;
        }
        result |= (uint64_t)byte << 8 * i;
    }
    return result;
}

/* A value out of range spoils the archive and reads as `least`, so it is safe to go on with. */
static int64_t ranged(archive *file, int64_t value, unsigned bytes, int64_t least, int64_t most) {
    const int64_t result = (int64_t)pass(file, (uint64_t)value, bytes);
    file->valid = file->valid && result >= least && result <= most;
    return file->valid ? result : least;
}

static void flag(archive *file, bool *value) {
    *value = ranged(file, *value, 1, 0, 1) != 0;
}

static void u8(archive *file, uint8_t *value, unsigned least, unsigned most) {
    *value = (uint8_t)ranged(file, *value, 1, least, most);
}

static void u16(archive *file, uint16_t *value, unsigned most) {
    *value = (uint16_t)ranged(file, *value, 2, 0, most);
}

static void u32(archive *file, uint32_t *value, uint32_t least, uint32_t most) {
    *value = (uint32_t)ranged(file, *value, 4, least, most);
}

static void instant(archive *file, int64_t *time_ps) {
    *time_ps = ranged(file, *time_ps, 8, EARLIEST_PS, LATEST_PS);
}

static void walk_board(archive *file, osd_state *state) {
    uint32_t number = osd_part_of(state)->number;
    osd_board board = state->board;
    uint32_t *const members[] = {&number,           &board.options,     &board.dot_clock_hz,
                                 &board.crystal_hz, &board.crystal2_hz, &board.sync_level_mv,
                                 &board.h_origin,   &board.v_origin,    &board.ram_seed};
    for (size_t i = 0; i < sizeof members / sizeof members[0]; i++) {
        u32(file, members[i], 0, UINT32_MAX);
    }
    for (size_t i = 0; file->version >= READINGS_VERSION && i < OSD_MAX_READINGS; i++) {
        u8(file, &board.reading[i], 0, UINT8_MAX);
    }
    if (file->in != NULL) {
        unsigned part = 0;
        while (part < osd_all_part_count && osd_parts[part]->number != number) {
            part++;
        }
        file->valid =
            file->valid && part < osd_all_part_count && osd_power_on(state, part, &board) == OSD_OK;
    }
}

/* Registers go as the datasheet's command words, which no change to the model can renumber. */
static void walk_registers(archive *file, osd_state *state) {
    const osd_part *part = osd_part_of(state);
    uint16_t *reg = state->reg;
    for (const osd_command *command = part->commands;
         command < part->commands + part->command_count; command++) {
        uint16_t bits = osd_command_pack(command, reg);
        u16(file, &bits, UINT16_MAX);
        for (const osd_part_field *field = command->fields; field->name != NULL; field++) {
            reg[field->reg] = (uint16_t)osd_field_unpack(field, bits);
        }
        file->valid = file->valid && reg[OSD_REG_NONE] == 0; /* unknown bits are never kept */
    }
    u16(file, &reg[OSD_REG_ADDRESS], 0xFF);
    u16(file, &reg[OSD_REG_HALFTONE_ROWS], (1U << OSD_ROWS) - 1);
    u16(file, &reg[OSD_REG_PORT_SELECT], 0x7F);
    u16(file, &reg[OSD_REG_PORT_DATA], 0x7F);
    u16(file, &reg[OSD_REG_INPUTS], OSD_PIN_BIT(OSD_PIN_VSYNC + 1) - 1);
    u8(file, &state->port.bits, 0, part->word_bits - 1U);
    u16(file, &state->port.shift, (1U << state->port.bits) - 1);
    u8(file, &state->port.mode, 0, OSD_PORT_RESET);
    u8(file, &state->port.command, 0, part->command_count - 1U);
}

static void walk_memory(archive *file, osd_state *state) {
    const osd_part *part = osd_part_of(state);
    instant(file, &state->erase.start_ps);
    u16(file, &state->erase.next_cell, OSD_CELLS - 1);
    for (unsigned i = 0; i < part->ram_cells; i++) {
        u16(file, &state->ram[i], OSD_CELL_CODE | OSD_CELL_AT1 | OSD_CELL_AT2);
    }
    for (unsigned i = 0; part->has_line_rom && i < OSD_LINE_ROM_BYTES; i++) {
        u8(file, &state->line_rom[i], 0, UINT8_MAX);
    }
}

static void walk_sync(archive *file, osd_sync *sync) {
    u8(file, &sync->signal, 0, UINT8_MAX);
    flag(file, &sync->syncin_driven);
    flag(file, &sync->present);
    flag(file, &sync->judged);
    flag(file, &sync->in_broad);
    u16(file, &sync->pulses, UINT16_MAX);
    instant(file, &sync->found_ps);
    sync->lost_ps = ranged(file, sync->lost_ps, 8, EARLIEST_PS, OSD_NEVER_PS);
    instant(file, &sync->pulse_ps);
    instant(file, &sync->h_ps);
    instant(file, &sync->v_ps);
}

static void walk_raster(archive *file, osd_raster *raster) {
    raster->field = ranged(file, raster->field, 8, 0, INT64_MAX / 2);
    raster->blink_field = ranged(file, raster->blink_field, 8, 0, raster->field);
    instant(file, &raster->field_start_ps);
    instant(file, &raster->line_start_ps);
    u32(file, &raster->line_start_fraction, 0, UINT32_MAX);
    u16(file, &raster->line, OSD_MAX_LINES - 1);
    u16(file, &raster->dot, OSD_MAX_DOTS);
    flag(file, &raster->field_open);
    flag(file, &raster->line_open);
    u8(file, &raster->standard, 0, OSD_STANDARD_COUNT - 1);
    u8(file, &raster->own_standard, 0, OSD_STANDARD_COUNT - 1);
    flag(file, &raster->interlaced);
    flag(file, &raster->internal);
    flag(file, &raster->genlocked);
    u32(file, &raster->clock_hz, 0, 2 * OSD_MAX_CRYSTAL_HZ);
    u32(file, &raster->dot_clock_hz, 1000000, 2 * OSD_MAX_CRYSTAL_HZ);
    u16(file, &raster->first_dot, UINT16_MAX);
    u8(file, &raster->width, 1, 4);
    u8(file, &raster->height, 1, 4);
    u8(file, &raster->row, 0, OSD_BEFORE_ROWS);
    u8(file, &raster->row_line, 0, raster->height * OSD_CELL_HEIGHT - 1U);
    u16(file, &raster->ram_pointer, OSD_CELLS);
    u16(file, &raster->fetched, OSD_CELL_CODE | OSD_CELL_AT1 | OSD_CELL_AT2);
}

static void walk(archive *file, osd_state *state) {
    walk_board(file, state);
    state->now_ps = ranged(file, state->now_ps, 8, 0, OSD_MAX_TIME_PS);
    walk_registers(file, state);
    walk_memory(file, state);
    walk_sync(file, &state->sync);
    walk_raster(file, &state->raster);
}

static uint32_t crc32(const uint8_t *bytes, size_t size) {
    uint32_t crc = UINT32_MAX;
    for (size_t i = 0; i < size; i++) {
        crc ^= bytes[i];
        for (int bit = 0; bit < 8; bit++) {
            crc = crc >> 1 ^ ((crc & 1) != 0 ? 0xEDB88320U : 0U);
        }
    }
    return ~crc;
}

static unsigned version_needed(const osd_state *state) {
    for (size_t i = 0; i < OSD_MAX_READINGS; i++) {
        if (state->board.reading[i] != 0) {
            return READINGS_VERSION;
        }
    }
    return FIRST_VERSION;
}

static size_t write_all(osd_state *state, uint8_t *out) {
    archive file = {.out = out, .version = version_needed(state), .valid = true};
    pass(&file, MAGIC, 4);
    pass(&file, file.version, 2);
    walk(&file, state);
    pass(&file, out != NULL ? crc32(out, file.at) : 0, 4);
    return file.at;
}

size_t osd_save(const osd_chip *chip, uint8_t *snapshot, size_t capacity) {
    osd_state state = *osd_peek(chip);
    osd_advance(&state, NULL, state.now_ps); /* the dot counter may lag behind serial edges */
    const size_t size = write_all(&state, NULL);
    return snapshot != NULL && size <= capacity ? write_all(&state, snapshot) : size;
}

/* Whether members that are each in range also agree with one another. */
static bool consistent(osd_state *state) {
    const osd_raster *raster = &state->raster;
    const osd_sync *sync = &state->sync;
    const int64_t now_ps = state->now_ps;
    if (raster->clock_hz != 0 && raster->clock_hz < OSD_MIN_CRYSTAL_HZ) {
        return false;
    }
    osd_raster_measure(state);
    osd_style_update(state);
    const int64_t line_ps = state->geometry.line_ps;
    const bool beam_fits =
        raster->line < state->geometry.lines && (raster->field_open || raster->line == 0) &&
        raster->line_start_ps >= now_ps - line_ps - 1 &&
        raster->line_start_ps <= now_ps + line_ps &&
        raster->field_start_ps >= now_ps - OSD_SECOND &&
        (raster->line_open
             ? raster->field_open && raster->line_start_ps < now_ps &&
                   raster->dot == osd_dots_before(state, now_ps - raster->line_start_ps)
             : raster->dot == 0 && raster->line_start_ps >= now_ps);
    const bool signal_fits =
        (sync->signal < OSD_STANDARD_COUNT || sync->signal >= OSD_OWN_STANDARD) &&
        sync->present == (sync->lost_ps > now_ps) && sync->found_ps <= now_ps &&
        sync->pulse_ps <= now_ps && sync->h_ps <= now_ps && sync->v_ps <= now_ps &&
        (sync->syncin_driven || !sync->present || sync->signal != OSD_NO_SIGNAL);
    return beam_fits && signal_fits && state->erase.start_ps <= now_ps &&
           osd_erase_next_ps(state) > now_ps && state->reg[OSD_REG_SYSRST] == 0;
}

osd_status osd_load(osd_chip *chip, const uint8_t *snapshot, size_t size) {
    archive file = {.in = snapshot, .size = size, .valid = true};
    if (snapshot == NULL || pass(&file, 0, 4) != MAGIC) {
        return OSD_BAD_SNAPSHOT;
    }
    file.version = (unsigned)pass(&file, 0, 2);
    if (file.version > LATEST_VERSION) {
        return OSD_NEWER_SNAPSHOT;
    }
    osd_state state;
    osd_fill(&state, 0, sizeof state);
    walk(&file, &state);
    const uint32_t crc = crc32(snapshot, file.at);
    if (pass(&file, 0, 4) != crc || !file.valid || file.at != size ||
        file.version != version_needed(&state) || !consistent(&state)) {
        return OSD_BAD_SNAPSHOT;
    }
    osd_fill(chip, 0, sizeof *chip);
    *osd_state_of(chip) = state;
    return OSD_OK;
}
