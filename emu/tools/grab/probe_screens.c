/* Which screens a part gets, and the script of each. */
#include "emu/tools/grab/probe.h"

#include "emu/base/error.h"

#include <stdio.h>

enum {
    /* Places on the raster that leave a margin round the marks at any dot clock. */
    DOTS_AFTER_SYNC = 72,
    SLOW_DOTS_AFTER_SYNC = 40,
    LOCKED_HP = 28,
    TOP_LINE = 44,
    UNSURE_TOP_LINE = 50, /* the text may start 20 lines sooner */
    LOWEST_TOP_LINE = 46, /* that leaves the last row whole */
    FONT_ROWS = 8,
    PH_RED = 2
};

#define READING(name) (1U << OSD_READING_##name)

static const struct {
    const char *name, *purpose;
    uint32_t readings;
    unsigned blk;
} kinds[OSD_PROBE_KINDS] = {
    [OSD_PROBE_FONT] = {"font", "glyphs, and where the cells lie", 0, 3},
    [OSD_PROBE_OUTLINE] = {"outline", "the outline, and the rows under an enlarged one",
                           READING(OUTLINE) | READING(OUTLINE_NEIGHBOURS) | READING(UNSIZED_ROWS),
                           2},
    [OSD_PROBE_BLK1] = {"blk1", "what BLK=1 draws", READING(BLANKING_MODES), 1},
    [OSD_PROBE_BLK0] = {"blk0", "what BLK=0 draws, which may be nothing", READING(BLANKING_MODES),
                        0},
    [OSD_PROBE_ERASE] = {"erase", "whether the erase code is filled", READING(ERASE_CODE), 3},
    [OSD_PROBE_HIGHLIGHT] = {"highlight", "what highlight does", READING(HIGHLIGHT), 2},
    [OSD_PROBE_WRAP] = {"wrap", "where text goes after the last cell", READING(ADDRESS_WRAP), 3},
    [OSD_PROBE_WRAP_SLOW] = {"wrap-slow", "the same further left, for a slow dot clock",
                             READING(ADDRESS_WRAP), 3},
    [OSD_PROBE_BLINK] = {"blink", "the blink period, in a clip of 5 seconds or more",
                         READING(BLINK), 3},
    [OSD_PROBE_2FSC] = {"2fsc", "the colour of PAL at 2fsc, with a crystal of 8.867 MHz",
                        READING(LC74780_2FSC), 2}};

/* The keys, and then the codes that stand where a key does not. They are low ones, where the fonts
 * of such chips keep digits and letters. */
static const uint8_t mark_codes[2 * OSD_PROBE_KEYS] = {0x02, 0x13, 0x34, 0x45,
                                                       0x07, 0x18, 0x31, 0x4D};

static osd_probe_screen *add_screen(osd_probe_plan *plan, osd_probe_kind kind, uint32_t readings) {
    osd_probe_screen *screen = &plan->screen[plan->count++];
    *screen = (osd_probe_screen){
        .kind = kind, .number = plan->count, .purpose = kinds[kind].purpose, .readings = readings};
    snprintf(screen->name.text, sizeof screen->name.text, "%02u-%s", screen->number,
             kinds[kind].name);
    return screen;
}

static unsigned whole_rows(const osd_part *part) {
    return part->ram_cells / OSD_COLUMNS;
}

osd_probe_plan osd_probe_plan_of(const osd_part *part) {
    osd_probe_plan plan = {.part = part,
                           .last_row = whole_rows(part) > FONT_ROWS + 1 ? FONT_ROWS + 1
                                                                        : whole_rows(part) - 1,
                           .reverses = part->attributes != OSD_ATTRIBUTE_FLASHES};
    plan.glyphs = part->glyph_mask + 1U;
    while (!osd_code_has_glyph(part, plan.glyphs - 1)) {
        plan.glyphs--;
    }
    const unsigned room = (plan.last_row - 1) * OSD_PROBE_ROW_CODES;
    for (unsigned first = 0; first < plan.glyphs; first += room) {
        add_screen(&plan, OSD_PROBE_FONT, 0)->first_code = first;
    }
    uint32_t concerning = 0;
    for (unsigned i = 0; i < OSD_SWITCHES; i++) {
        concerning |= osd_switches[i].concerns(part) ? 1U << i : 0U;
    }
    for (unsigned kind = 0; kind < OSD_PROBE_KINDS; kind++) {
        const uint32_t readings = kinds[kind].readings & concerning;
        if (readings != 0 && (kind != OSD_PROBE_WRAP_SLOW || part->vco_dots[0] == 0)) {
            add_screen(&plan, (osd_probe_kind)kind, readings);
        }
    }
    return plan;
}

typedef struct script {
    const osd_probe_plan *plan;
    const osd_probe_screen *screen;
    FILE *file;
} script;

typedef struct cell {
    unsigned code;
    const char *attribute; /* as `print` takes it, after a space */
} cell;

static const char plain[] = "";

/* With one attribute bit, a screen that blinks cannot reverse. */
static const char *reversed_if(const script *self, bool wanted) {
    return wanted && self->plan->reverses && self->screen->kind != OSD_PROBE_BLINK ? " reverse"
                                                                                   : plain;
}

static cell mark_at(const script *self, unsigned column) {
    const unsigned group = column / OSD_PROBE_KEYS;
    const bool is_bit = group == 1 || group == 2;
    const unsigned key =
        is_bit ? OSD_PROBE_KEYS - 1 - column % OSD_PROBE_KEYS : column % OSD_PROBE_KEYS;
    const bool is_key =
        is_bit ? (self->screen->number >> key & 1) == (group == 1) : column < OSD_PROBE_COLUMNS;
    return (cell){mark_codes[key + (is_key ? 0 : OSD_PROBE_KEYS)], reversed_if(self, is_key)};
}

/* Each glyph stands three times in its row, both plain and reversed. Its neighbours differ each
 * time, or the dots at its edge could pass for theirs. */
static cell glyph_at(const script *self, unsigned row, unsigned column) {
    const unsigned group = column / OSD_PROBE_ROW_CODES;
    static const uint8_t order[OSD_COLUMNS] = {0, 1, 2, 3, 4, 5, 6, 7, 4, 7, 2, 5,
                                               0, 3, 6, 1, 2, 7, 4, 1, 6, 3, 0, 5};
    const unsigned index =
        (row - 1) * OSD_PROBE_ROW_CODES + (order[column] + 2 * row * group) % OSD_PROBE_ROW_CODES;
    return (cell){(self->screen->first_code + index) % self->plan->glyphs,
                  reversed_if(self, group != 1)};
}

static cell cell_at(const script *self, unsigned row, unsigned column) {
    const osd_probe_kind kind = self->screen->kind;
    if (row == 0 || (kind == OSD_PROBE_FONT && row == self->plan->last_row)) {
        return mark_at(self, column);
    }
    if (row == OSD_ROWS - 1 && !osd_probe_uses_last_row(self->screen)) {
        return (cell){self->plan->part->transparent_code, plain};
    }
    const unsigned code = mark_codes[(row + column) % OSD_COUNT(mark_codes)];
    switch (kind) {
    case OSD_PROBE_FONT:
        return row < self->plan->last_row ? glyph_at(self, row, column) : (cell){code, plain};
    case OSD_PROBE_OUTLINE: /* the enlarged row pushes these cells off the screen */
        return (cell){(row == 1 && column >= OSD_COLUMNS / 2) || row >= OSD_ROWS - 2
                          ? self->plan->part->transparent_code
                          : code,
                      plain};
    case OSD_PROBE_ERASE:
        return (cell){row == 2 || row == 3 ? self->plan->part->transparent_code : code, plain};
    case OSD_PROBE_HIGHLIGHT:
        return (cell){code, row % 2 == 0 ? " highlight" : plain};
    case OSD_PROBE_BLINK:
        return (cell){code, " blink"};
    default:
        return (cell){code, plain};
    }
}

static void print_row(const script *self, unsigned row, unsigned columns) {
    for (unsigned column = 0; column < columns;) {
        const char *attribute = cell_at(self, row, column).attribute;
        fprintf(self->file, "print %u %u \"", row, column);
        for (; column < columns && cell_at(self, row, column).attribute == attribute; column++) {
            fprintf(self->file, "\\x%02X", cell_at(self, row, column).code);
        }
        fprintf(self->file, "\"%s\n", attribute);
    }
}

/* Adds to a `set` line, if the part has such a field. */
static void set(const script *self, osd_reg reg, unsigned value) {
    const osd_part_field *field = osd_part_field_of(self->plan->part, reg);
    if (field != NULL) {
        fprintf(self->file, " %s=%u", field->name, value);
    }
}

static void set_picture(const script *self, const osd_probe_board *board) {
    const osd_part *part = self->plan->part;
    const osd_probe_kind kind = self->screen->kind;
    const char *standard = kind == OSD_PROBE_2FSC ? "PAL" : board->standard;
    const osd_part_field *field = osd_part_field_of(part, OSD_REG_STANDARD);
    fputs("set", self->file);
    set(self, OSD_REG_INT, 1);
    set(self, OSD_REG_FS, kind != OSD_PROBE_2FSC && !board->at_2fsc);
    if (field != NULL && standard != NULL) {
        fprintf(self->file, " %s=%s", field->name, standard);
    }
    if (kind == OSD_PROBE_2FSC) {
        set(self, OSD_REG_PH, PH_RED);
    } else { /* grey, with no burst, so that no colour disturbs the dots */
        set(self, OSD_REG_BCL, part->grey_by_bcl ? 2 : 1);
        set(self, OSD_REG_CB, 1);
    }
    const unsigned dots = kind == OSD_PROBE_WRAP_SLOW ? SLOW_DOTS_AFTER_SYNC : DOTS_AFTER_SYNC;
    const unsigned top = !part->borrows_v_origin                 ? TOP_LINE
                         : osd_probe_uses_last_row(self->screen) ? LOWEST_TOP_LINE
                                                                 : UNSURE_TOP_LINE;
    set(self, OSD_REG_HP, part->vco_dots[0] != 0 ? LOCKED_HP : dots / part->h_step);
    set(self, OSD_REG_VP, (top - part->v_origin[0]) / part->v_step);
    if (kind == OSD_PROBE_OUTLINE) {
        set(self, part->width_reg[1], 1);
    }
    if (kind == OSD_PROBE_OUTLINE && part->height_reg[1] != part->width_reg[1]) {
        set(self, part->height_reg[1], 1);
    }
    if (kind == OSD_PROBE_BLINK) { /* the slow one */
        set(self, OSD_REG_FL, 2);
        set(self, OSD_REG_ATS, 1);
        set(self, OSD_REG_BK0, 1);
        set(self, OSD_REG_BK1, 1);
    } else {
        set(self, OSD_REG_RV, 1);
    }
    set(self, OSD_REG_BLK, kinds[kind].blk);
    fputc('\n', self->file);
}

/* One code goes to the last cell. Another follows it, often enough to reach row 1. */
static void run_past_the_end(const script *self) {
    fprintf(self->file, "# Past the last cell, and then the marks again\n8B 17 90 %02X",
            mark_codes[2]);
    for (unsigned i = 0; i < OSD_COLUMNS + OSD_PROBE_COLUMNS; i++) {
        fprintf(self->file, " %02X", mark_codes[OSD_PROBE_KEYS + 3]);
    }
    fputc('\n', self->file);
    print_row(self, 0, OSD_COLUMNS);
}

void osd_probe_write_script(const osd_probe_plan *plan, const osd_probe_screen *screen,
                            const osd_probe_board *board, FILE *file) {
    const osd_part *part = plan->part;
    const script self = {plan, screen, file};
    fprintf(file, "# Screen %u of %u, from `osdemu probe write`. It shows %s.\nchip %s\n",
            screen->number, plan->count, screen->purpose, part->name);
    if (board->ram_line != 0) {
        fputs("line-rom " OSD_PROBE_LINE_ROM "\n", file);
    }
    fputs("set SYSRST=1\n", file);
    if (part->has_line_rom) {
        fputs("set", file);
        for (unsigned row = 0; row < OSD_ROWS; row++) {
            set(&self, (osd_reg)(OSD_REG_LINE1 + row), board->ram_line);
        }
        fputc('\n', file);
    }
    set_picture(&self, board);
    for (unsigned first = 0; first < part->ram_cells; first += OSD_COLUMNS) {
        const unsigned left = part->ram_cells - first;
        print_row(&self, first / OSD_COLUMNS, left < OSD_COLUMNS ? left : OSD_COLUMNS);
    }
    if (osd_probe_uses_last_row(screen)) {
        run_past_the_end(&self);
    }
    fputs("set DSPON=1\n", file);
}
