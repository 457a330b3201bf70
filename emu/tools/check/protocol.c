/* The rules about what comes when: resets, the erase, and writes under the beam. */
#include "emu/tools/check/checker.h"
#include "emu/replay/beam.h"
#include "emu/trace/edges.h"

#include <string.h>

static void guess(osd_checker *checker, bool holds, osd_guess which) {
    osd_report_guesses(checker, &checker->now, osd_guess_if(holds && !checker->cut, which));
}

static bool erasing_at(const osd_state *state, int64_t time_ps) {
    return state->reg[OSD_REG_RAMERS] != 0 && time_ps < state->erase.start_ps + OSD_ERASE_PS;
}

static void follow_reset(osd_checker *checker, const osd_state *state, uint32_t pins) {
    osd_protocol *protocol = &checker->protocol;
    const uint32_t before = state->reg[OSD_REG_INPUTS];
    if ((before & OSD_RST) != 0) {
        guess(checker, erasing_at(state, checker->now.time_ps), OSD_GUESS_RESET_STOPS_ERASE);
        *protocol = (osd_protocol){0};
    }
    protocol->clocks_in_reset = (pins & OSD_CS) != 0 ? 0 : protocol->clocks_in_reset;
    if (osd_clocks_bit(before, pins | OSD_RST) &&
        ++protocol->clocks_in_reset % osd_part_of(state)->word_bits == 0) {
        osd_report(checker, (osd_finding){.id = OSD_CHECK_WRITE_AFTER_RESET,
                                          .variant = OSD_DURING_RST,
                                          .measured = 1});
    }
}

void osd_follow_pins(osd_checker *checker, const osd_state *state, uint32_t pins) {
    const osd_part *part = osd_part_of(state);
    const uint16_t *reg = state->reg;
    const uint32_t changed = reg[OSD_REG_INPUTS] ^ pins;
    if ((pins & OSD_RST) == 0) {
        follow_reset(checker, state, pins);
    } else if ((changed & pins & OSD_CS) != 0 && state->port.bits != 0 && !checker->cut) {
        osd_report(checker, (osd_finding){.id = OSD_CHECK_PARTIAL_WORD,
                                          .measured = state->port.bits,
                                          .limit = part->word_bits});
    }
    if (state->port.bits + 1 == part->word_bits) {
        const unsigned address = part->has_line_rom
                                     ? reg[OSD_REG_ADDRESS]
                                     : (unsigned)reg[OSD_REG_V] * OSD_COLUMNS + reg[OSD_REG_H];
        checker->protocol.old_cell = state->ram[address % OSD_CELLS];
    }
    if ((changed & OSD_PIN_BIT(part->v_input)) != 0) {
        osd_report_guesses(checker, &checker->now,
                           osd_guesses_of_pins(state, checker->now.time_ps, pins));
    }
}

static void follow_character(osd_checker *checker, const osd_state *state, unsigned address) {
    osd_protocol *protocol = &checker->protocol;
    const bool erasing = state->reg[OSD_REG_RAMERS] != 0;
    const bool changed = state->ram[address] != protocol->old_cell;
    if (erasing && protocol->erase_seen) {
        osd_report(checker,
                   (osd_finding){.id = OSD_CHECK_ERASE_BUSY,
                                 .detail = (uint16_t)address,
                                 .measured = (int32_t)(state->now_ps - state->erase.start_ps),
                                 .limit = OSD_ERASE_PS});
    }
    if (changed && osd_beam_in_row_of(state, address) && !checker->cut) {
        osd_report(checker, (osd_finding){.id = OSD_CHECK_TEARING,
                                          .detail = (uint16_t)address,
                                          .measured = state->raster.line,
                                          .limit = OSD_NO_LIMIT});
        guess(checker, true, OSD_GUESS_CELL_FETCH);
    }
    guess(checker, protocol->wrapped, OSD_GUESS_ADDRESS_WRAP);
    protocol->wrapped = address == OSD_CELLS - 1;
    osd_picture_changed(checker, changed ? &checker->picture.written[address] : NULL);
}

/* `was_erasing`: the sweep would still be running, but for this word. */
static void follow_erase(osd_checker *checker, const osd_state *state, const osd_word *word,
                         bool was_erasing) {
    osd_protocol *protocol = &checker->protocol;
    const int ramers = osd_word_sets(osd_part_of(state), word, OSD_REG_RAMERS);
    const bool erasing = state->reg[OSD_REG_RAMERS] != 0;
    guess(checker, was_erasing && (ramers == 0 || !erasing), OSD_GUESS_RESET_STOPS_ERASE);
    if (ramers == 1) {
        protocol->erase_seen = !checker->cut;
        protocol->erase_faulted = false;
        osd_picture_changed(checker, NULL);
    }
    if (erasing && state->reg[OSD_REG_DSPON] != 0 && protocol->erase_seen &&
        !protocol->erase_faulted) {
        protocol->erase_faulted = true;
        osd_report(checker,
                   (osd_finding){.id = OSD_CHECK_ERASE_DISPLAY_ON,
                                 .variant = ramers == 1 ? OSD_ERASE_WHILE_ON : OSD_ON_WHILE_ERASING,
                                 .measured = 1});
    }
}

static void follow_command(osd_checker *checker, const osd_state *state, const osd_word *word) {
    osd_protocol *protocol = &checker->protocol;
    const uint16_t *reg = state->reg;
    follow_erase(checker, state, word,
                 protocol->reg[OSD_REG_RAMERS] != 0 &&
                     state->now_ps < state->erase.start_ps + OSD_ERASE_PS);
    if (state->port.mode == OSD_PORT_RESET ||
        osd_word_sets(osd_part_of(state), word, OSD_REG_V) >= 0) {
        protocol->wrapped = false;
    }
    if (memcmp(reg + OSD_REG_VP, protocol->reg + OSD_REG_VP,
               (OSD_REG_ADDRESS - OSD_REG_VP) * sizeof *reg) != 0) {
        osd_report_guesses(checker, &checker->now, osd_guesses_of_change(state, protocol->reg));
        osd_picture_changed(checker, &checker->picture.laid_out);
    }
    memcpy(protocol->reg, reg, sizeof protocol->reg);
}

void osd_follow_word(osd_checker *checker, const osd_state *state, const osd_word *word) {
    const osd_part *part = osd_part_of(state);
    osd_finding faults[OSD_MOST_WORD_FAULTS];
    const size_t count = osd_word_faults(part, &checker->protocol.last_word, word, faults);
    for (size_t i = 0; i < count && !checker->cut; i++) {
        osd_report(checker, faults[i]);
    }
    checker->protocol.last_word = *word;
    if (word->kind == OSD_WORD_CHARACTER) {
        follow_character(checker, state, word->address);
    } else if (word->kind == OSD_WORD_DROPPED) {
        guess(checker, true, part->has_line_rom ? OSD_GUESS_HIGH_ADDRESSES : OSD_GUESS_BAD_ADDRESS);
    } else {
        follow_command(checker, state, word);
    }
}
