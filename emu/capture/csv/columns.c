/* Works out from a table's first rows which column holds the time and which hold channels. */
#include "emu/base/array.h"
#include "emu/base/text.h"
#include "emu/capture/csv/table.h"

#include <string.h>

enum {
    STUDIED_ROWS = 256,
    PACKED_WIDTH = 32
};

typedef struct column_study {
    bool graded, fractional; /* some cell is not 0 or 1; is not a whole number */
    bool not_binary;         /* some cell is not whole bytes of 0 and 1 */
    bool not_bits;           /* some cell has more than 0, 1 and X */
    size_t shortest;
    bool has_text, has_level;
    unsigned bare_hex, marked_hex; /* how many cells are like B0, and like 0xB0 or hB0 */
} column_study;

/* What the first rows show. The lead is the column of times, or else the first column. */
typedef struct study {
    unsigned rows;
    unsigned rises, falls; /* of the lead */
    bool lead_fractional, lead_graded, lead_unreadable;
    unsigned bare, grouped; /* how many leads are like 123, and like 1,234 */
    bool surely_grouped;
    double first_lead, last_lead;
    int64_t quantum_ps;
    column_study column[OSD_MAX_COLUMNS];
} study;

static void study_lead(study *seen, const osd_table *table, const char *cell) {
    osd_time_cell stamp;
    if (!osd_parse_time_cell(cell, osd_table_decimals(table), &stamp)) {
        seen->lead_unreadable = true;
        return;
    }
    double lead = (double)stamp.seconds * 1e12 + (double)stamp.ps;
    const double cycle = stamp.cycle_s * 1e12;
    lead += seen->rows > 0 && lead < seen->last_lead - cycle / 2 ? cycle : 0;
    const unsigned groups = osd_count_groups(cell);
    seen->bare += stamp.bare_integer && groups == 0;
    seen->grouped += groups > 0 && (stamp.bare_integer || strlen(strpbrk(cell, ",.'")) == 4);
    /* A format that writes 500 with no decimals would not write those of 1,500 or 1,000. */
    seen->surely_grouped |=
        groups > 1 || (groups == 1 && seen->bare > 0 &&
                       (cell[strlen(cell) - 1] == '0' || lead < seen->last_lead));
    seen->rises += seen->rows > 0 && lead > seen->last_lead;
    seen->falls += seen->rows > 0 && lead < seen->last_lead;
    seen->first_lead = seen->rows == 0 ? lead : seen->first_lead;
    seen->last_lead = lead;
    seen->lead_fractional |= !stamp.bare_integer;
    seen->lead_graded |= !osd_is_one_of(cell, "0 1 0.0 1.0");
    seen->quantum_ps = osd_least(stamp.quantum_ps, seen->quantum_ps);
}

static void study_cell(column_study *seen, const char *cell) {
    int64_t millionths;
    bool level = true;
    seen->not_binary |= osd_radix_of(cell) != OSD_RADIX_BINARY;
    const size_t length = strlen(cell);
    seen->not_bits |= strspn(cell, "01xX") < length;
    seen->shortest = seen->shortest == 0 || length < seen->shortest ? length : seen->shortest;
    if (osd_cell_number(cell, &millionths)) {
        seen->graded |= millionths != 0 && millionths != OSD_VOLT_UV;
        seen->fractional |= cell[strspn(cell, OSD_DIGITS)] != '\0';
    } else if (osd_after(cell, "0x") != NULL || osd_after(cell, "0b") != NULL) {
        seen->graded = true;
        seen->marked_hex++;
    } else {
        const osd_named_level named = osd_level_named(cell);
        level = named != OSD_NAMED_NONE;
        seen->graded |= named >= OSD_NAMED_UNDER;
        seen->fractional |= named >= OSD_NAMED_UNDER;
        seen->bare_hex += osd_is_bare_hex(cell);
        seen->marked_hex += *cell == 'h' && osd_is_bare_hex(cell + 1);
    }
    seen->has_level |= level;
    seen->has_text |= !level && *cell != '\0';
}

/* A spreadsheet or a data frame may number the rows, under no heading. */
static bool has_heading(const osd_table *table) {
    return table->header.filled > 0 && *table->header.cell[0] != '\0';
}

static bool study_rows(osd_level_table *csv, study *seen, osd_error *error) {
    osd_table *table = csv->table;
    const size_t lead = osd_table_lead(table);
    *seen = (study){.quantum_ps = OSD_SECOND};
    const unsigned wanted = csv->reader.options->live ? 1 : STUDIED_ROWS;
    osd_read got = osd_table_restart(table, error) ? OSD_READ_OK : OSD_READ_FAILED;
    for (; got == OSD_READ_OK && seen->rows < wanted; seen->rows++) {
        got = osd_table_next(table, error);
        if (got != OSD_READ_OK) {
            break;
        }
        for (size_t i = 0; i < table->columns; i++) {
            study_cell(&seen->column[i], table->row.cell[i]);
        }
        study_lead(seen, table, table->row.cell[lead]);
    }
    if (got == OSD_READ_END && seen->rows == 0) {
        return osd_fail_at(error, csv->reader.name, table->input->line,
                           "the file is cut short in its first row; export the capture again");
    }
    return got != OSD_READ_FAILED;
}

/* A first column with no known heading is the time if it keeps growing. */
static void guess_lead(osd_table *table, const study *seen) {
    const bool grows =
        seen->rows == 1 ? seen->lead_fractional : seen->falls == 0 && 2 * seen->rises >= seen->rows;
    if (osd_table_has(table, OSD_COLUMN_TIME) || osd_table_has(table, OSD_COLUMN_SAMPLE) ||
        !grows || !seen->lead_graded || table->increment_fs > 0) {
        return;
    }
    const bool timed = seen->lead_fractional || table->time_decimals != OSD_NO_UNIT;
    table->column[timed ? OSD_COLUMN_TIME : OSD_COLUMN_SAMPLE] = 0;
}

/* sigrok counts in the largest unit in which a period is at least 1, and drops the period's
 * fraction: at 16 MHz it writes 62, 124, 186. Later versions start at 0 and drop nothing. */
static void count_like_sigrok(osd_level_table *csv, const study *seen, int64_t rate_hz) {
    osd_table *table = csv->table;
    int decimals = OSD_SECOND_DECIMALS;
    while (osd_power_of_ten(OSD_SECOND_DECIMALS - decimals) < rate_hz) {
        decimals -= 3;
    }
    const int64_t period = osd_power_of_ten(OSD_SECOND_DECIMALS - decimals) / rate_hz;
    const double first = seen->first_lead / (double)osd_power_of_ten(osd_table_decimals(table));
    if (table->by_sigrok && first == 0) {
        table->time_decimals =
            table->time_decimals != OSD_NO_UNIT ? table->time_decimals : decimals;
    } else if (first == (double)period &&
               (table->by_sigrok || table->time_decimals == OSD_NO_UNIT)) {
        csv->timing = OSD_TIMING_NUMBERS;
        csv->per_sample = period;
        table->by_sigrok = true;
    } else if (table->time_decimals == OSD_NO_UNIT) {
        csv->timing = OSD_TIMING_NUMBERS;
    }
}

static bool settle_timing(osd_level_table *csv, const study *seen, osd_error *error) {
    osd_reader *reader = &csv->reader;
    osd_table *table = csv->table;
    const int64_t given_hz = reader->options->sample_rate_hz;
    const int64_t rate_hz = given_hz > 0 ? given_hz : table->rate_hz;
    csv->per_sample = 1;
    csv->timing = osd_table_has(table, OSD_COLUMN_TIME)     ? OSD_TIMING_STAMPS
                  : osd_table_has(table, OSD_COLUMN_SAMPLE) ? OSD_TIMING_NUMBERS
                                                            : OSD_TIMING_ROWS;
    const bool counted = csv->timing == OSD_TIMING_STAMPS && !seen->lead_fractional &&
                         !seen->lead_unreadable && (seen->rises > 0 || table->by_sigrok);
    if (counted && table->counts_samples) {
        csv->timing = OSD_TIMING_NUMBERS;
    } else if (counted && rate_hz > 0) {
        count_like_sigrok(csv, seen, table->rate_hz > 0 ? table->rate_hz : rate_hz);
    } else if (counted && table->time_decimals == OSD_NO_UNIT) {
        return osd_fail_at(error, reader->name, table->data_line,
                           "the times are whole numbers of no stated unit; head them like "
                           "Time [ns], or give --sample-rate if they count samples");
    }
    if (csv->timing == OSD_TIMING_NUMBERS && osd_table_has(table, OSD_COLUMN_TIME)) {
        table->column[OSD_COLUMN_SAMPLE] = table->column[OSD_COLUMN_TIME];
    }
    reader->grid.quantum_ps = seen->quantum_ps;
    if (table->increment_fs > 0 && given_hz == 0) {
        reader->period_ps = (double)table->increment_fs / 1000;
    } else if (csv->timing != OSD_TIMING_STAMPS || rate_hz > 0) {
        return osd_reader_set_rate(reader, table->rate_hz, error);
    } else if (csv->analogue && seen->rows > 1) {
        /* A scope writes every sample, with times in single precision. */
        reader->period_ps = (seen->last_lead - seen->first_lead) / (seen->rows - 1);
    }
    return true;
}

static bool is_channel(const osd_table *table, size_t column) {
    const bool numbers_rows =
        column == 0 && osd_table_has(table, OSD_COLUMN_TIME) && !has_heading(table);
    return column != table->column[OSD_COLUMN_TIME] && column != table->column[OSD_COLUMN_SAMPLE] &&
           !numbers_rows && !table->form[column].ignored;
}

/* Remarks, or a decoder's words. One stray cell is damage, which reading will name. */
static bool is_commentary(const osd_table *table, const study *seen, size_t i) {
    const column_study *column = &seen->column[i];
    return table->columns > 2 && ((column->has_text && !column->has_level && seen->rows > 2) ||
                                  column->bare_hex + column->marked_hex > 1);
}

/* Each bit of a scope's pod is a channel, and a bus is one channel of that width. */
static bool add_bits(osd_level_table *csv, size_t column, osd_bit_range bits, osd_error *error) {
    const osd_table *table = csv->table;
    for (unsigned bit = 0; bits.pod && bit < bits.width; bit++) {
        const osd_label name = osd_make_label("D%u", (unsigned)bits.right + bit);
        if (osd_reader_add_channel(&csv->reader, name.text, column + (uint64_t)bit * OSD_POD_BIT,
                                   error) == NULL) {
            return false;
        }
    }
    if (bits.pod) {
        return true;
    }
    osd_channel *bus =
        osd_reader_add_channel(&csv->reader, table->header.cell[column], column, error);
    if (bus != NULL && bits.width > 1) {
        *strrchr(csv->reader.names + bus->name, '[') = '\0';
        bus->width = bits.width;
        bus->right = bits.right;
        bus->ascending = bits.ascending;
    }
    return bus != NULL;
}

static uint8_t bus_base(const osd_table *table, size_t column, osd_bit_range bits,
                        const column_study *seen) {
    if (table->form[column].base != 0) {
        return table->form[column].base;
    }
    if (!seen->not_bits && seen->shortest == bits.width && !bits.pod) {
        return 2;
    }
    return table->by_vivado || seen->bare_hex > 0 ? 16 : 10;
}

static bool add_column(osd_level_table *csv, const study *seen, size_t i, osd_error *error) {
    const osd_table *table = csv->table;
    const char *name = i < table->header.filled ? table->header.cell[i] : "";
    const osd_bit_range bits = osd_heading_bits(name);
    if (bits.width > 0) {
        csv->packed_base[i] = bus_base(table, i, bits, &seen->column[i]);
        return add_bits(csv, i, bits, error);
    }
    if (is_commentary(table, seen, i)) {
        return true;
    }
    const osd_label number = osd_make_label("%zu", csv->reader.channel_count);
    const bool unnamed = *name == '\0' || strcmp(name, "logic") == 0;
    csv->analogue |=
        table->in_volts || seen->column[i].graded || csv->reader.options->has_threshold;
    return osd_reader_add_channel(&csv->reader, unnamed ? number.text : name, i, error) != NULL;
}

static bool add_channels(osd_level_table *csv, const study *seen, osd_error *error) {
    const osd_table *table = csv->table;
    for (size_t i = 0; i < table->columns; i++) {
        if (is_channel(table, i) && !add_column(csv, seen, i, error)) {
            return false;
        }
    }
    if (csv->reader.channel_count == 0) {
        return osd_fail_at(error, csv->reader.name, table->data_line,
                           "it has no column of levels; export the capture again");
    }
    csv->first_channel = (size_t)csv->reader.channels[0].source;
    return true;
}

/* Of a lone column that holds all channels as one number, or else 0. Saleae heads it Data[Hex],
 * Data[Dec] or Data[Bin], and Digilent heads it Data; with no heading, its cells must tell. */
static uint8_t packed_base(const char *name, const column_study *seen) {
    if (osd_find_text(name, "[hex]") != NULL) {
        return 16;
    }
    if (osd_find_text(name, "[bin]") != NULL) {
        return 2;
    }
    if (osd_find_text(name, "[dec]") != NULL) {
        return 10;
    }
    if (seen->fractional || !(seen->graded || seen->bare_hex > 0 || strcmp(name, "Data") == 0)) {
        return 0;
    }
    return seen->bare_hex > 0 ? 16 : seen->not_binary ? 10 : 2;
}

static void find_packed(osd_level_table *csv, const study *seen) {
    osd_reader *reader = &csv->reader;
    char *name = reader->names + reader->channels[0].name;
    const size_t column = csv->first_channel;
    const uint8_t base = packed_base(name, &seen->column[column]);
    if (reader->channel_count != 1 || csv->table->in_volts || csv->table->form[column].millivolts ||
        reader->options->has_threshold || base == 0 || csv->packed_base[column] != 0) {
        return;
    }
    name[strcspn(name, "[")] = '\0';
    csv->packed_base[column] = base;
    csv->analogue = false;
    reader->channels[0].width = PACKED_WIDTH;
}

static void settle_channels(osd_level_table *csv) {
    osd_reader *reader = &csv->reader;
    const osd_table *table = csv->table;
    const size_t leads = csv->timing != OSD_TIMING_ROWS;
    csv->plain = csv->first_channel == leads && reader->channel_count + leads == table->columns;
    for (size_t i = 0; i < reader->channel_count; i++) {
        const size_t column = reader->channels[i].source % OSD_POD_BIT;
        reader->channels[i].analogue = csv->analogue && csv->packed_base[column] == 0;
        csv->plain &= csv->packed_base[column] == 0 && !table->form[column].millivolts;
    }
    if (reader->channel_count == 1 && csv->analogue) {
        reader->advice = "if the scope saved a file for each channel, name their folder";
    }
}

bool osd_open_levels(osd_level_table *csv, osd_table *table, osd_error *error) {
    csv->reader.type = &osd_levels_type;
    csv->table = table;
    study seen;
    if (!study_rows(csv, &seen, error)) {
        return false;
    }
    const bool whole =
        seen.bare + seen.grouped == seen.rows && (seen.surely_grouped || seen.bare == STUDIED_ROWS);
    table->whole_times = whole;
    const unsigned grouped = seen.grouped;
    if (whole && grouped > 0 && !study_rows(csv, &seen, error)) {
        return false;
    }
    guess_lead(table, &seen);
    table->whole_times &=
        osd_table_has(table, OSD_COLUMN_TIME) || osd_table_has(table, OSD_COLUMN_SAMPLE);
    if (!add_channels(csv, &seen, error)) {
        return false;
    }
    find_packed(csv, &seen);
    csv->reader.format = csv->analogue ? "CSV of volts" : "CSV";
    if (!settle_timing(csv, &seen, error)) {
        return false;
    }
    settle_channels(csv);
    csv->plain &= !(table->whole_times && grouped > 0);
    return true;
}
