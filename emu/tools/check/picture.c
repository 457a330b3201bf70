/* Judges the picture, at most once a field. A host passes through odd states as it sets the chip
 * up, so only what lasts for a field, or to the end, is reported. */
#include "emu/tools/check/checker.h"

#include <string.h>

#define FIELD_PS (20 * OSD_MS)

typedef enum cell_fault {
    CELL_FINE,
    CELL_UNWRITTEN,
    CELL_WHOLLY_OFF,
    CELL_PARTLY_OFF,
    CELL_FAULTS
} cell_fault;

typedef struct look {
    osd_chip chip; /* as it will be in the next field */
    const osd_history *history;
    const osd_ink_box *ink;
    osd_cell cell[OSD_CELLS]; /* by place on the screen, like the next */
    uint8_t fault[OSD_CELLS];
    uint16_t lines_written;
    bool passed_ram; /* an earlier RAM cell is off the screen */
    bool has_text;
    osd_guess_set guesses;
} look;

static osd_ink_box ink_of(const osd_font *font, unsigned glyph) {
    osd_ink_box box = {.top = OSD_CELL_HEIGHT};
    unsigned columns = 0;
    for (unsigned y = 0; y < OSD_CELL_HEIGHT; y++) {
        const unsigned dots = osd_glyph_row(font, glyph, (int)y);
        box.top = dots != 0 && columns == 0 ? (uint8_t)y : box.top;
        box.bottom = dots != 0 ? (uint8_t)(y + 1) : box.bottom;
        columns |= dots;
    }
    if (columns != 0) {
        box.left = (uint8_t)(__builtin_clz(columns) - (32 - OSD_CELL_WIDTH));
        box.right = (uint8_t)(OSD_CELL_WIDTH - __builtin_ctz(columns));
    }
    return box;
}

void osd_picture_start(osd_checker *checker, const osd_replay *replay) {
    const osd_part *part = replay->setup.part;
    for (unsigned code = 0; code < OSD_GLYPHS; code++) {
        if (osd_code_has_glyph(part, code)) {
            checker->picture.ink[code] = ink_of(&replay->face.font, code & part->glyph_mask);
        }
    }
    checker->picture.unsettled = true;
    /* What came before the trace may have written them. */
    checker->protocol.lines_written = replay->history.words > 0 ? UINT16_MAX : 0;
    checker->guessed |= osd_guesses_switched(&replay->chip);
}

void osd_picture_changed(osd_checker *checker, osd_cause *cause) {
    checker->picture.unsettled = true;
    if (cause != NULL) {
        checker->picture.changed = *cause = checker->now;
    }
}

static bool ink_is_cut(const osd_chip *chip, osd_box cell, osd_ink_box ink) {
    const unsigned width = cell.width / OSD_CELL_WIDTH;
    const unsigned height = cell.height / OSD_CELL_HEIGHT;
    const osd_box box = {.dot = cell.dot + ink.left * width,
                         .line = cell.line + ink.top * height,
                         .width = (unsigned)(ink.right - ink.left) * width,
                         .height = (unsigned)(ink.bottom - ink.top) * height};
    return osd_visibility_of(chip, box) != OSD_CELL_VISIBLE;
}

static osd_guess_set guesses_of_line_rom(const look *at, unsigned row, osd_cell cell,
                                         bool unwritten) {
    const unsigned code = cell.value & OSD_CELL_CODE;
    const bool has_dots = at->ink[code].right != 0;
    const bool transparent = code == osd_chip_part(&at->chip)->transparent_code;
    return osd_guess_if(cell.past_end, OSD_GUESS_PAST_THE_END) |
           osd_guess_if(transparent && !cell.past_end && !unwritten, OSD_GUESS_TRANSPARENT) |
           osd_guess_if(has_dots && (at->lines_written >> row & 1) == 0, OSD_GUESS_RESET_LINES) |
           osd_guess_if(has_dots && at->passed_ram && cell.address != OSD_NOT_IN_RAM,
                        OSD_GUESS_RAM_POINTER);
}

static void look_at_cell(look *at, unsigned place, osd_box box) {
    const osd_part *part = osd_chip_part(&at->chip);
    const unsigned row = place / OSD_COLUMNS;
    const osd_cell cell = at->cell[place] = osd_cell_at(&at->chip, row, place % OSD_COLUMNS);
    const bool unwritten = cell.address != OSD_NOT_IN_RAM && !at->history->defined[cell.address];
    const osd_ink_box ink = at->ink[cell.value & OSD_CELL_CODE];

    if (box.visibility == OSD_CELL_OFF_SCREEN) {
        at->passed_ram |= cell.address != OSD_NOT_IN_RAM;
        at->fault[place] = ink.right != 0 && !unwritten ? CELL_WHOLLY_OFF : CELL_FINE;
        return;
    }
    at->fault[place] =
        unwritten ? CELL_UNWRITTEN
        : ink.right != 0 && box.visibility == OSD_CELL_CUT && ink_is_cut(&at->chip, box, ink)
            ? CELL_PARTLY_OFF
            : CELL_FINE;
    at->has_text |= ink.right != 0;
    at->guesses |= osd_guesses_of_cell(&at->chip, row, cell.value, ink.right != 0) |
                   osd_guess_if(unwritten, OSD_GUESS_POWER_ON_RAM) |
                   (part->has_line_rom ? guesses_of_line_rom(at, row, cell, unwritten) : 0);
}

static void look_at_row(look *at, unsigned row) {
    osd_box box = osd_box_of_cell(&at->chip, row, 0);
    for (unsigned column = 0; box.visibility != OSD_CELL_HIDDEN && column < OSD_COLUMNS; column++) {
        box.visibility = osd_visibility_of(&at->chip, box);
        look_at_cell(at, row * OSD_COLUMNS + column, box);
        box.dot += box.width;
    }
}

/* One finding for all the cells that have newly come to have this fault. */
static void report_cells(osd_checker *checker, const look *at, cell_fault fault, bool lasting) {
    osd_picture_watch *watch = &checker->picture;
    osd_finding finding = {.id = fault == CELL_UNWRITTEN ? OSD_CHECK_UNWRITTEN_CELL
                                                         : OSD_CHECK_OFF_SCREEN,
                           .variant = fault == CELL_PARTLY_OFF ? OSD_PARTLY_OFF : OSD_WHOLLY_OFF};
    for (unsigned place = OSD_CELLS; place-- > 0;) {
        if (at->fault[place] == fault && watch->reported[place] != fault &&
            (lasting || watch->seen[place] == fault)) {
            watch->reported[place] = (uint8_t)fault;
            finding.detail = (uint16_t)place;
            finding.measured++;
        }
    }
    if (finding.measured > 0) {
        const int address = at->cell[finding.detail].address;
        const bool by_write =
            address != OSD_NOT_IN_RAM && watch->written[address].time_ps > watch->laid_out.time_ps;
        osd_report_at(checker, by_write ? &watch->written[address] : &watch->laid_out, finding);
    }
}

static void look_at_crystal(osd_checker *checker, const osd_timing *timing, bool matters,
                            bool lasting) {
    osd_picture_watch *watch = &checker->picture;
    const bool wrong = matters && timing->crystal_mismatched;
    const bool sure = wrong && (lasting || watch->crystal_seen);
    if (sure && !watch->crystal_reported) {
        osd_report_at(checker, &watch->laid_out,
                      (osd_finding){.id = OSD_CHECK_CRYSTAL_MISMATCH,
                                    .variant = timing->second_crystal ? OSD_SECOND_CRYSTAL
                                                                      : OSD_FIRST_CRYSTAL,
                                    .detail = (uint16_t)timing->own_standard,
                                    .measured = (int32_t)timing->fitted_crystal_hz,
                                    .limit = (int32_t)timing->wanted_crystal_hz});
    }
    watch->crystal_seen = wrong;
    watch->crystal_reported = sure;
}

void osd_picture_look(osd_checker *checker, const osd_replay *replay, bool at_end) {
    osd_picture_watch *watch = &checker->picture;
    const bool lasting = at_end || checker->now.time_ps - watch->changed.time_ps >= FIELD_PS;
    look at = {.chip = replay->chip,
               .history = &replay->history,
               .ink = watch->ink,
               .lines_written = checker->protocol.lines_written};
    osd_restart_clock(&at.chip); /* which takes up the registers, and ends an erase */
    const osd_timing timing = osd_timing_of(&at.chip);
    const bool display_on = replay->reg[OSD_REG_DSPON] != 0;
    for (unsigned row = 0; display_on && row < OSD_ROWS; row++) {
        look_at_row(&at, row);
    }
    for (unsigned fault = CELL_UNWRITTEN; fault < CELL_FAULTS; fault++) {
        report_cells(checker, &at, (cell_fault)fault, lasting);
    }
    for (unsigned place = 0; place < OSD_CELLS; place++) {
        watch->reported[place] = at.fault[place] != CELL_FINE ? watch->reported[place] : CELL_FINE;
    }
    memcpy(watch->seen, at.fault, sizeof watch->seen);
    /* Until the host has set the chip up, the reset values need not suit the crystal. */
    look_at_crystal(checker, &timing,
                    display_on || timing.internal || (at_end && replay->history.words > 0),
                    lasting);
    const osd_guess_set guesses =
        timing.flat ? 0 : at.guesses | osd_guesses_of_registers(&at.chip, at.has_text);
    osd_report_guesses(checker, &watch->changed, lasting ? guesses : guesses & watch->guesses_seen);
    watch->guesses_seen = guesses;
    watch->unsettled = !lasting;
    watch->next_look_ps = checker->now.time_ps + FIELD_PS;
}
