#include "emu/replay/replay.h"

#define INIT_HINT                                                                                  \
    "if the capture missed the power-on set-up, supply it with --init FILE.osd or --assume-init"

bool osd_field_has_text(const osd_field *field) {
    for (unsigned line = 0; line < field->lines_done; line++) {
        for (unsigned dot = 0; field->line[line].row >= 0 && dot < field->line[line].dots; dot++) {
            if (osd_ink_is_character(field->ink[line][dot])) {
                return true;
            }
        }
    }
    return false;
}

static bool has_dots(const osd_part *part, const osd_font *font, unsigned cell) {
    const unsigned code = cell & OSD_CELL_CODE;
    unsigned dots = 0;
    for (int y = 0; y < OSD_CELL_HEIGHT; y++) {
        dots |= osd_glyph_row(font, code & part->glyph_mask, y);
    }
    return dots != 0 && osd_code_has_glyph(part, code);
}

/* Returns true with a reason, like the function that calls it. */
#define because(...) (osd_error_set(reason, __VA_ARGS__), true)

static bool why_no_cells(const osd_chip *chip, const osd_typeface *face, const osd_history *history,
                         bool is_capture, osd_error *reason) {
    const uint16_t *reg = osd_chip_registers(chip);
    unsigned count[OSD_CELL_HIDDEN + 1] = {0};
    unsigned total = 0;
    unsigned glyph_codes = 0; /* cells that the map does not call a space */
    for (unsigned place = 0; place < OSD_CELLS; place++) {
        const unsigned row = place / OSD_COLUMNS;
        const unsigned column = place % OSD_COLUMNS;
        glyph_codes += osd_character_at(chip, &face->map, row, column) != ' ';
        if (has_dots(osd_chip_part(chip), &face->font, (unsigned)osd_get_cell(chip, row, column))) {
            count[osd_box_of_cell(chip, row, column).visibility]++;
            total++;
        }
    }
    if (total == 0 && history->characters == 0) {
        return because("nothing was written to display RAM; write some characters");
    }
    if (total == 0 && glyph_codes > 0) {
        return because("the font has no dots for the codes on the screen; give the chip's --font "
                       "or --charmap, or see the codes with --font hex");
    }
    if (total == 0 && history->erased_last) {
        return because("RAMERS has erased the text; %s",
                       is_capture ? "look at an earlier time with --at"
                                  : "write the text after it, and wait 500 us in between");
    }
    if (total == 0) {
        return because("the screen holds only spaces; look at an earlier time with --at, or check "
                       "the codes with `osdemu decode`");
    }
    if (count[OSD_CELL_HIDDEN] == total) {
        return because("the text is in rows that DISLIN=1 hides; clear DISLIN, or use rows 0 to 9");
    }
    if (count[OSD_CELL_VISIBLE] == 0) {
        return because("the text is off the screen, in blanking (HP=%u, VP=%u); change HP, VP or "
                       "the sizes",
                       reg[OSD_REG_HP], reg[OSD_REG_VP]);
    }
    return false;
}

bool osd_why_no_text(const osd_chip *chip, const osd_typeface *face, const osd_history *history,
                     bool is_capture, osd_error *reason) {
    const uint16_t *reg = osd_chip_registers(chip);
    if (history->words == 0 && !osd_chip_part(chip)->has_line_rom) {
        return because("nothing was written, and DSPON was never set; %s",
                       is_capture ? "check the channels with `osdemu channels`; " INIT_HINT
                                  : "send some commands before this point");
    }
    if ((osd_chip_inputs(chip) & OSD_RST) == 0) {
        return because("RST is low, so the chip is held in reset; raise it%s",
                       is_capture ? ", or give --rst none if that channel is not the chip's" : "");
    }
    if (reg[OSD_REG_DSPON] == 0 && !history->display_was_on) {
        return because("DSPON was never set%s; %s",
                       history->characters == 0 ? ", and nothing was written" : "",
                       is_capture ? INIT_HINT
                                  : "add `set DSPON=1`, or give --init or --assume-init");
    }
    if (reg[OSD_REG_DSPON] == 0) {
        return because("DSPON was cleared again, by a command or a reset; set it, or look at an "
                       "earlier time with --at");
    }
    const osd_timing timing = osd_timing_of(chip);
    if (timing.muted) {
        return because("the output is muted; clear %s",
                       reg[OSD_REG_MUT] != 0
                           ? osd_part_field_of(osd_chip_part(chip), OSD_REG_MUT)->name
                           : "the mute by raising the MUTE pin");
    }
    if (timing.flat) {
        return because("the chip is on external sync and there is no input signal; give it a video "
                       "source, or set INT=1 for internal sync");
    }
    return why_no_cells(chip, face, history, is_capture, reason);
}

bool osd_why_no_text_now(const osd_replay *replay, osd_error *reason) {
    osd_chip settled = replay->chip;
    osd_restart_clock(&settled); /* which takes up the registers, and ends an erase */
    return osd_why_no_text(&settled, &replay->face, &replay->history, replay->source.is_capture,
                           reason);
}

void osd_warn_no_text(const osd_replay *replay) {
    osd_error reason;
    if (!osd_why_no_text(&replay->chip, &replay->face, &replay->history, replay->source.is_capture,
                         &reason)) {
        osd_error_set(&reason, "it is in the hidden part of a blink, or came after the beam had "
                               "passed; try another --field");
    }
    osd_say(replay->log, OSD_WARNING, "the picture has no text: %s", reason.text);
}

void osd_warn_of_broken_word(const osd_log *log, const char *path, const osd_setup *setup,
                             const char *time_s, unsigned bits) {
    const int64_t deglitch_ps = setup->capture.deglitch_ps;
    osd_say(log, OSD_WARNING,
            "%s: broken words remain, so what is shown may be wrong: the first transfer to end "
            "inside a word does so at %s s, with %u bit%s over; %s, or capture again at a higher "
            "rate with a short ground lead; `osdemu check` counts them",
            path, time_s, bits, bits == 1 ? "" : "s",
            deglitch_ps == 0
                ? "give --deglitch a time between the noise and the shortest real pulse"
                : "try --deglitch auto");
}

void osd_warn_of_mismatches(const osd_replay *replay) {
    const osd_chip *chip = &replay->chip;
    const uint16_t *reg = replay->reg;
    const osd_timing timing = osd_timing_of(chip);
    const osd_standard own = timing.set_standard;
    const osd_standard input = timing.input;
    if (timing.crystal_mismatched) {
        osd_say(replay->log, OSD_WARNING,
                "crystal mismatch: the board has %s, but %s%s needs %s; change %s or the "
                "registers",
                osd_format_frequency(timing.fitted_crystal_hz).text, osd_standard_of(own)->name,
                osd_chip_part(chip)->always_4fsc ? ""
                : reg[OSD_REG_FS] != 0           ? " with FS=1"
                                                 : " with FS=0",
                osd_format_frequency(timing.wanted_crystal_hz).text,
                timing.second_crystal ? "--crystal2, which defaults to --crystal," : "--crystal");
    }
    if (timing.genlocked && (unsigned)input < OSD_STANDARD_COUNT && input != own) {
        osd_say(replay->log, OSD_NOTE,
                "the input is %s and the chip is set to %s; the picture "
                "follows the input",
                osd_standard_of(input)->name, osd_standard_of(own)->name);
    }
    if (reg[OSD_REG_TSTMOD] != 0) {
        osd_say(replay->log, OSD_WARNING,
                "test mode is on, and what it does is not published or modelled; clear %s",
                osd_part_field_of(osd_chip_part(chip), OSD_REG_TSTMOD)->name);
    }
}
