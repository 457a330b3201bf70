/* The top of a script: the board, and the state that the trace starts from. */
#include "emu/part/word_rules.h"
#include "emu/script/quote.h"
#include "emu/tools/convert/script_text.h"

#include <inttypes.h>
#include <string.h>

static void put_path(const osd_output *output, const char *option, const char *value) {
    if (value[0] != '\0') {
        fprintf(output->file, "%s ", option);
        osd_put_script_path(output, value);
        fputc('\n', output->file);
    }
}

static void put_clock(FILE *file, const char *option, uint32_t clock_hz) {
    if (clock_hz != 0) {
        fprintf(file, "%s %s\n", option, osd_format_frequency(clock_hz).text);
    }
}

void osd_script_put_video(const osd_output *output, const osd_video_choice *before,
                          const osd_video_choice *video) {
    FILE *file = output->file;
    const bool new_source = strcmp(before->source, video->source) != 0;
    if (video->standard != before->standard) {
        fprintf(file, "standard %s\n",
                video->standard == OSD_OWN_STANDARD ? "auto"
                                                    : osd_standard_of(video->standard)->name);
    }
    if (new_source) {
        put_path(output, "video", video->source);
    }
    if (video->off != (before->off && !new_source)) {
        fprintf(file, "video %s\n", video->off ? "off" : "on");
    }
}

static void put_board(FILE *file, const osd_board *board) {
    put_clock(file, "dot-clock", board->dot_clock_hz);
    put_clock(file, "crystal", board->crystal_hz);
    put_clock(file, "crystal2", board->crystal2_hz);
    if (board->sync_level_mv != 0) {
        fprintf(file, "sync-level %" PRIu32 "mV\n", board->sync_level_mv);
    }
    if ((board->options & OSD_BOARD_H_ORIGIN) != 0) {
        fprintf(file, "h-origin %" PRIu32 "\n", board->h_origin);
    }
    if ((board->options & OSD_BOARD_V_ORIGIN) != 0) {
        fprintf(file, "v-origin %" PRIu32 "\n", board->v_origin);
    }
    if ((board->options & OSD_BOARD_RANDOM_RAM) != 0) {
        fprintf(file, "power-on random:%" PRIu32 "\n", board->ram_seed);
    }
    for (unsigned i = 0; i < OSD_SWITCHES; i++) {
        if (board->reading[i] != 0) {
            fprintf(file, "reading %s=%s\n", osd_switches[i].id, osd_board_choice(board, i)->name);
        }
    }
    if ((board->options & OSD_BOARD_HALFTONE) != 0) {
        fputs("halftone\n", file);
    }
    for (uint32_t bit = 1; bit != 0; bit <<= 1) {
        const char *name = osd_mask_option_name(board->options & bit);
        if (name != NULL) {
            fprintf(file, "mask-option %s\n", name);
        }
    }
}

static bool all_defined(const osd_replay *replay) {
    return memchr(replay->history.defined, false, replay->setup.part->ram_cells) == NULL;
}

static bool needs_writing(const osd_replay *replay, unsigned address) {
    const osd_part *part = replay->setup.part;
    return address < part->ram_cells && replay->history.defined[address] &&
           (osd_chip_ram(&replay->chip)[address] != part->transparent_code || !all_defined(replay));
}

/* RAMERS would take time. */
static void put_clearing(FILE *file, const osd_part *part) {
    fputs("pin CS 0\n", file);
    if (part->has_line_rom) {
        fputs("0000\n", file);
    } else {
        fprintf(file, "%02X 00 %02X\n", part->commands[OSD_ADDRESS_COMMAND].code,
                part->commands[OSD_WRITE_COMMAND].code);
    }
    fprintf(file, "repeat %u\n  %0*X\nend\npin CS 1\n", part->ram_cells, part->word_bits / 4,
            part->transparent_code);
}

/* Writes the cells from `address` on that need it and are alike in attributes, up to the end of the
 * row. Returns the address after them. */
static unsigned put_cells(FILE *file, const osd_replay *replay, unsigned address) {
    const uint16_t *ram = osd_chip_ram(&replay->chip);
    const osd_part *part = replay->setup.part;
    const unsigned attributes = ram[address] >> 8;
    uint16_t words[OSD_MOST_OPENING_WORDS + OSD_COLUMNS];
    bool is_text[OSD_COUNT(words)] = {false};
    size_t count = osd_opening_words(part, address, attributes, words);
    do {
        is_text[count] = true;
        words[count++] = osd_character_word(part, ram[address++] & OSD_CELL_CODE, attributes);
    } while (address % OSD_COLUMNS != 0 && needs_writing(replay, address) &&
             ram[address] >> 8 == attributes);
    osd_script_put_transfer(file, replay, (osd_word_run){words, is_text, count});
    return address;
}

/* The write address, which the text has moved, and each command that is not 0; or `all`. */
static void put_registers(FILE *file, const osd_replay *replay, const uint16_t *reg, bool all) {
    const osd_part *part = replay->setup.part;
    for (unsigned i = 0; i < part->command_count; i++) {
        const osd_command *command = &part->commands[i];
        const bool needed =
            all || osd_command_pack(command, reg) != 0 || command->fields->reg == OSD_REG_V;
        if (needed && command->takes != OSD_TAKES_CHARACTERS) {
            uint16_t words[OSD_MOST_OPENING_WORDS];
            const bool is_text[OSD_COUNT(words)] = {false};
            const size_t count = osd_command_words(part, command, reg, words);
            osd_script_put_transfer(file, replay, (osd_word_run){words, is_text, count});
        }
    }
}

/* Some latches are written a half at a time, with another register saying which. The half that
 * the trace will find selected goes last. */
static void put_registers_and_latches(FILE *file, const osd_replay *replay) {
    const uint16_t *final = replay->reg;
    const bool latched =
        (final[OSD_REG_HALFTONE_ROWS] | final[OSD_REG_PORT_SELECT] | final[OSD_REG_PORT_DATA]) != 0;
    uint16_t reg[OSD_REG_COUNT];
    memcpy(reg, final, sizeof reg);
    for (int other = latched; other >= 0; other--) {
        reg[OSD_REG_LINS] = (uint16_t)(final[OSD_REG_LINS] ^ other);
        reg[OSD_REG_PS1] = (uint16_t)(final[OSD_REG_PS1] ^ other);
        reg[OSD_REG_PS2] = (uint16_t)(final[OSD_REG_PS2] ^ other);
        reg[OSD_REG_LIN] = final[OSD_REG_HALFTONE_ROWS] >> 6 * reg[OSD_REG_LINS] & 0x3F;
        reg[OSD_REG_MODSEL] =
            final[reg[OSD_REG_PS1] != 0 ? OSD_REG_PORT_SELECT : OSD_REG_PORT_DATA] & 0xF;
        for (unsigned i = 0; i < 3; i++) {
            reg[OSD_REG_HOUT + i] =
                final[reg[OSD_REG_PS2] != 0 ? OSD_REG_PORT_SELECT : OSD_REG_PORT_DATA] >> (4 + i) &
                1;
        }
        put_registers(file, replay, reg, latched);
    }
}

static void put_state(FILE *file, const osd_replay *replay) {
    fputs("\n# What the chip held before the trace began. This takes no time.\nsclk instant\n",
          file);
    if (all_defined(replay)) {
        put_clearing(file, replay->setup.part);
    }
    for (unsigned address = 0; address < replay->setup.part->ram_cells;) {
        address = needs_writing(replay, address) ? put_cells(file, replay, address) : address + 1;
    }
    put_registers_and_latches(file, replay);
    fputs("\n# The trace\n", file);
}

bool osd_script_put_start(const osd_output *output, const osd_replay *replay) {
    FILE *file = output->file;
    const osd_setup *setup = &replay->setup;
    char name[OSD_NAME_MAX];
    snprintf(name, sizeof name, "%s", osd_base_name(replay->source.path));
    osd_utf8_sanitise(name);
    fprintf(file, "# Converted from %.*s. Comments give times on its own axis.\nchip %s\n",
            (int)strcspn(name, "\n"), name, setup->part->name);
    put_path(output, "font", setup->font);
    put_path(output, "charmap", setup->charmap);
    put_path(output, "line-rom", setup->line_rom);
    put_board(file, &setup->board);
    osd_script_put_video(output, &(osd_video_choice){.standard = OSD_OWN_STANDARD}, &replay->video);
    const uint32_t pins = osd_replay_inputs(replay);
    const uint32_t moved = (pins ^ OSD_PINS_IDLE) & ~(OSD_CS | OSD_SCLK | OSD_SIN | OSD_RST);
    osd_script_put_pins(file, setup->part, moved, pins);
    if (replay->history.words > 0) {
        put_state(file, replay);
    } else {
        fputc('\n', file);
    }
    osd_script_put_pins(file, setup->part, ~pins & OSD_RST, pins);
    return replay->history.words > 0;
}
