/* The rules about what comes when: resets, the erase, and writes under the beam. */
#include "emu/tools/check/checker.h"

#include <string.h>

static void guess(osd_checker *checker, bool holds, osd_guess which) {
    if (holds && !checker->cut) {
        osd_report_guesses(checker, &checker->now, osd_guess_if(true, which));
    }
}

/* Whether the erase that `reg` shows would still be running at this time. */
static bool erasing_at(const osd_replay *replay, const uint16_t *reg, int64_t time_ps) {
    return reg[OSD_REG_RAMERS] != 0 &&
           time_ps < osd_chip_erase(&replay->chip)->start_ps + OSD_ERASE_PS;
}

static void follow_reset(osd_checker *checker, const osd_replay *replay, uint32_t pins) {
    osd_protocol *protocol = &checker->protocol;
    const uint32_t before = osd_replay_inputs(replay);
    if ((before & OSD_RST) != 0) {
        guess(checker, erasing_at(replay, replay->reg, checker->now.time_ps),
              OSD_GUESS_RESET_STOPS_ERASE);
        *protocol = (osd_protocol){0};
    }
    protocol->clocks_in_reset = (pins & OSD_CS) != 0 ? 0 : protocol->clocks_in_reset;
    if (osd_clocks_bit(before, pins | OSD_RST) &&
        ++protocol->clocks_in_reset % replay->setup.part->word_bits == 0) {
        osd_report(checker, (osd_finding){.id = OSD_CHECK_WRITE_AFTER_RESET,
                                          .variant = OSD_DURING_RST,
                                          .measured = 1});
    }
}

void osd_note_old_cell(osd_checker *checker, const osd_chip *chip) {
    checker->protocol.old_cell = osd_chip_ram(chip)[osd_write_address(chip) % OSD_CELLS];
}

void osd_follow_pins(osd_checker *checker, const osd_replay *replay, uint32_t pins) {
    const osd_chip *chip = &replay->chip;
    const osd_part *part = replay->setup.part;
    const uint32_t changed = osd_replay_inputs(replay) ^ pins;
    if ((pins & OSD_RST) == 0) {
        follow_reset(checker, replay, pins);
    } else if ((changed & pins & OSD_CS) != 0 && replay->port->bits != 0 && !checker->cut) {
        osd_report(checker, (osd_finding){.id = OSD_CHECK_PARTIAL_WORD,
                                          .measured = replay->port->bits,
                                          .limit = part->word_bits});
    }
    if (replay->port->bits + 1 == part->word_bits) {
        osd_note_old_cell(checker, chip);
    }
    if ((changed & OSD_PIN_BIT(part->v_input)) != 0) {
        osd_report_guesses(checker, &checker->now,
                           osd_guesses_of_pins(chip, checker->now.time_ps, pins));
    }
}

static void follow_character(osd_checker *checker, const osd_replay *replay, unsigned address) {
    const osd_chip *chip = &replay->chip;
    osd_protocol *protocol = &checker->protocol;
    const bool changed = osd_chip_ram(chip)[address] != protocol->old_cell;
    if (replay->reg[OSD_REG_RAMERS] != 0 && protocol->erase_seen) {
        osd_report(checker, (osd_finding){.id = OSD_CHECK_ERASE_BUSY,
                                          .detail = (uint16_t)address,
                                          .measured = (int32_t)(osd_now_ps(chip) -
                                                                osd_chip_erase(chip)->start_ps),
                                          .limit = OSD_ERASE_PS});
    }
    if (changed && osd_beam_in_row_of(chip, address) && !checker->cut) {
        osd_report(checker, (osd_finding){.id = OSD_CHECK_TEARING,
                                          .detail = (uint16_t)address,
                                          .measured = (int32_t)osd_beam_of(chip).line,
                                          .limit = OSD_NO_LIMIT});
        guess(checker, true, OSD_GUESS_CELL_FETCH);
    }
    guess(checker, protocol->wrapped, OSD_GUESS_ADDRESS_WRAP);
    protocol->wrapped = address == OSD_CELLS - 1;
    osd_picture_changed(checker, changed ? &checker->picture.written[address] : NULL);
}

/* `was_erasing`: the sweep would still be running, but for this word. */
static void follow_erase(osd_checker *checker, const osd_replay *replay, const osd_word *word,
                         bool was_erasing) {
    osd_protocol *protocol = &checker->protocol;
    const int ramers = osd_word_sets(replay->setup.part, word, OSD_REG_RAMERS);
    const bool erasing = replay->reg[OSD_REG_RAMERS] != 0;
    /* A word that holds both RAMERS and SYSRST stops the erase that it starts. */
    guess(checker, erasing ? was_erasing && ramers == 0 : was_erasing || ramers == 1,
          OSD_GUESS_RESET_STOPS_ERASE);
    if (ramers == 1) {
        protocol->erase_seen = !checker->cut;
        protocol->erase_faulted = false;
        osd_picture_changed(checker, NULL);
    }
    if (erasing && replay->reg[OSD_REG_DSPON] != 0 && protocol->erase_seen &&
        !protocol->erase_faulted) {
        protocol->erase_faulted = true;
        guess(checker, true, OSD_GUESS_ERASE_WHILE_SHOWN);
        osd_report(checker,
                   (osd_finding){.id = OSD_CHECK_ERASE_DISPLAY_ON,
                                 .variant = ramers == 1 ? OSD_ERASE_WHILE_ON : OSD_ON_WHILE_ERASING,
                                 .measured = 1});
    }
}

static void follow_command(osd_checker *checker, const osd_replay *replay, const osd_word *word) {
    osd_protocol *protocol = &checker->protocol;
    const osd_chip *chip = &replay->chip;
    follow_erase(checker, replay, word, erasing_at(replay, protocol->reg, osd_now_ps(chip)));
    if (replay->port->mode == OSD_PORT_RESET ||
        osd_word_sets(replay->setup.part, word, OSD_REG_V) >= 0) {
        protocol->wrapped = false;
    }
    for (unsigned row = 0; word->kind == OSD_WORD_REGISTER && row < OSD_ROWS; row++) {
        if (osd_word_sets(replay->setup.part, word, (osd_reg)(OSD_REG_LINE1 + row)) >= 0) {
            protocol->lines_written |= (uint16_t)(1U << row);
        }
    }
    if (replay->port->mode == OSD_PORT_RESET) {
        protocol->lines_written = 0;
    }
    if ((osd_roles_changed(protocol->reg, replay->reg) & (OSD_ROLES_SHOWN | OSD_ROLE_OUTPUT)) !=
        0) {
        osd_report_guesses(checker, &checker->now, osd_guesses_of_change(chip, protocol->reg));
        osd_picture_changed(checker, &checker->picture.laid_out);
    }
    memcpy(protocol->reg, replay->reg, sizeof protocol->reg);
}

void osd_follow_word(void *user, const osd_replay *replay, const osd_word *word) {
    osd_checker *checker = user;
    const osd_part *part = replay->setup.part;
    osd_finding faults[OSD_MOST_WORD_FAULTS];
    const size_t count = osd_word_faults(part, &checker->protocol.last_word, word, faults);
    for (size_t i = 0; i < count && !checker->cut; i++) {
        osd_report(checker, faults[i]);
    }
    checker->protocol.last_word = *word;
    if (word->kind == OSD_WORD_CHARACTER) {
        follow_character(checker, replay, word->address);
    } else if (word->kind == OSD_WORD_DROPPED) {
        guess(checker, true, part->has_line_rom ? OSD_GUESS_HIGH_ADDRESSES : OSD_GUESS_BAD_ADDRESS);
    } else {
        follow_command(checker, replay, word);
    }
}
