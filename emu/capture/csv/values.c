/* The cells of one row of levels, volts or packed bits, in any of their forms. */
#include "emu/base/text.h"
#include "emu/capture/csv/table.h"

#include <string.h>

/* Binary digits may stand in groups, and a decimal number may be written like 7.000000E+00. */
static bool read_packed(const char *cell, unsigned base, uint64_t *value) {
    const bool binary = base == 2 || (base == 10 && osd_after(cell, "0b") != NULL);
    if (binary && strchr(cell, ' ') != NULL) {
        uint32_t word = 0;
        unsigned bits;
        const bool ok = osd_read_word(cell, OSD_RADIX_BINARY, &word, &bits);
        *value = word;
        return ok;
    }
    const char *hex = osd_after(cell, "0x");
    const char *digits = hex != NULL || (binary && osd_after(cell, "0b") != NULL) ? cell + 2 : cell;
    const unsigned own_base = hex != NULL ? 16 : binary ? 2 : base;
    if (digits[osd_scan_digits(digits, SIZE_MAX, own_base, value)] == '\0') {
        return true;
    }
    int64_t millionths;
    if (base != 10 || !osd_cell_number(cell, &millionths)) {
        return false;
    }
    *value = (uint64_t)(millionths / OSD_VOLT_UV);
    return millionths % OSD_VOLT_UV == 0;
}

static bool take_packed(osd_level_table *csv, size_t column, const char *cell, osd_error *error) {
    uint64_t value;
    if (!read_packed(cell, csv->packed_base[column], &value)) {
        return osd_fail_cell(csv->table, cell, "a whole number", error);
    }
    uint64_t high = 0;
    for (uint64_t slots = csv->slots[column]; slots != 0;) {
        const unsigned slot = osd_take_slot(&slots);
        high |= (value >> csv->bit[slot] & 1) << slot;
    }
    csv->levels = (csv->levels & ~csv->slots[column]) | high;
    return true;
}

/* A column may turn out to hold a decoder's words only after the rows that were studied. That is no
 * fault while the channels are only being compared. */
static bool is_passed_over(const osd_level_table *csv, const char *cell) {
    const char *digits = osd_after(cell, "0x") != NULL ? cell + 2 : cell + (*cell == 'h');
    return csv->reader.scanning && osd_is_bare_hex(digits);
}

static bool take_named(osd_level_table *csv, uint64_t slots, const char *cell, osd_error *error) {
    const osd_named_level named = osd_level_named(cell);
    if (named == OSD_NAMED_NONE) {
        return is_passed_over(csv, cell) ||
               osd_fail_cell(csv->table, cell, csv->analogue ? "a voltage" : "a level", error);
    }
    csv->levels =
        osd_with_level(csv->levels, slots, named == OSD_NAMED_HIGH || named == OSD_NAMED_OVER);
    while (named >= OSD_NAMED_UNDER && slots != 0) {
        csv->reader.range[osd_take_slot(&slots)].clipped = true;
    }
    return true;
}

static bool take_cell(osd_level_table *csv, size_t column, const char *cell, osd_error *error) {
    uint64_t slots = csv->slots[column];
    int64_t value_uv;
    if (csv->packed_base[column] != 0) {
        return take_packed(csv, column, cell, error);
    }
    if (osd_is_bit(cell)) {
        value_uv = *cell == '1' ? OSD_VOLT_UV : 0;
    } else if (!osd_cell_number(cell, &value_uv)) {
        return take_named(csv, slots, cell, error);
    }
    if (!csv->analogue) {
        csv->levels = osd_with_level(csv->levels, slots, value_uv != 0);
        return value_uv == 0 || value_uv == OSD_VOLT_UV || is_passed_over(csv, cell) ||
               osd_fail_at(
                   error, csv->reader.name, csv->table->input->line,
                   "'%.40s' is not 0 or 1; give --threshold if it is in volts, or mend the row",
                   cell);
    }
    value_uv /= csv->table->form[column].millivolts ? 1000 : 1;
    while (slots != 0) {
        csv->levels = osd_take_volts(&csv->reader, osd_take_slot(&slots), value_uv, csv->levels);
    }
    return true;
}

/* Before a wire's first value, an X is no gap. */
static void follow_gaps(osd_level_table *csv, uint64_t unknown) {
    const bool in_gap = (unknown & ~csv->unseen) != 0;
    if (in_gap && !csv->in_gap) {
        csv->gap_ps = csv->table->time_ps;
    } else if (csv->in_gap && !in_gap) {
        osd_reader_gap(&csv->reader, csv->table->input->line, csv->gap_ps, csv->table->time_ps);
    }
    csv->in_gap = in_gap;
}

/* An empty cell or an X has no data, and leaves the level as it was. */
bool osd_take_cells(osd_level_table *csv, osd_error *error) {
    const osd_table *table = csv->table;
    uint64_t unknown = 0;
    for (size_t i = 0; i < table->columns; i++) {
        const char *cell = table->row.cell[i];
        if (csv->slots[i] == 0 || *cell == '\0') {
            continue;
        }
        if (osd_is_bit(cell) && !csv->analogue && csv->packed_base[i] == 0) {
            csv->levels = osd_with_level(csv->levels, csv->slots[i], *cell == '1');
            csv->unseen &= ~csv->slots[i];
        } else if (*cell > 'F' && osd_level_named(cell) == OSD_NAMED_UNKNOWN) {
            unknown |= csv->slots[i];
        } else if (take_cell(csv, i, cell, error)) {
            csv->unseen &= ~csv->slots[i];
        } else {
            return false;
        }
    }
    if (unknown != 0 || csv->in_gap) {
        follow_gaps(csv, unknown);
    }
    return true;
}
