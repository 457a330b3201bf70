/* Works out from a table's first rows which column holds the time and which hold channels. */
#include "emu/base/array.h"
#include "emu/base/text.h"
#include "emu/capture/csv/table.h"

#include <string.h>

enum {
    STUDIED_ROWS = 256,
    PACKED_WIDTH = 32
};

/* What the first rows show. The lead is the column of times, or else the first column. */
typedef struct study {
    unsigned rows;
    unsigned rises, falls; /* of the lead */
    bool lead_fractional, lead_graded, lead_unreadable;
    double first_lead, last_lead;
    int64_t quantum_ps;
    bool graded, fractional; /* some other cell is not 0 or 1; is not a whole number */
    bool hex, not_binary;    /* some other cell has letters; is not whole bytes of 0 and 1 */
    bool has_text[OSD_MAX_COLUMNS], has_level[OSD_MAX_COLUMNS];
} study;

static void study_lead(study *seen, const osd_table *table, const char *cell) {
    osd_time_cell stamp;
    if (!osd_parse_time_cell(cell, osd_table_decimals(table), &stamp)) {
        seen->lead_unreadable = true;
        return;
    }
    const double lead = (double)stamp.seconds * 1e12 + (double)stamp.ps;
    seen->rises += seen->rows > 0 && lead > seen->last_lead;
    seen->falls += seen->rows > 0 && lead < seen->last_lead;
    seen->first_lead = seen->rows == 0 ? lead : seen->first_lead;
    seen->last_lead = lead;
    seen->lead_fractional |= !stamp.bare_integer;
    seen->lead_graded |= !osd_is_one_of(cell, "0 1 0.0 1.0");
    seen->quantum_ps = stamp.quantum_ps < seen->quantum_ps ? stamp.quantum_ps : seen->quantum_ps;
}

static void study_cell(study *seen, size_t column, const char *cell) {
    int64_t millionths;
    bool level = true;
    seen->not_binary |= osd_radix_of(cell) != OSD_RADIX_BINARY;
    if (osd_cell_number(cell, &millionths)) {
        seen->graded |= millionths != 0 && millionths != 1000000;
        seen->fractional |= cell[strspn(cell, "0123456789")] != '\0';
    } else if (osd_after(cell, "0x") != NULL || osd_after(cell, "0b") != NULL) {
        seen->graded = true;
    } else {
        level = osd_is_one_of(cell, "x z true false");
        seen->hex |= osd_is_bare_hex(cell);
    }
    seen->has_level[column] |= level;
    seen->has_text[column] |= !level && *cell != '\0';
}

/* A spreadsheet or a data frame may number the rows, under no heading. */
static bool has_heading(const osd_table *table) {
    return table->header.filled > 0 && *table->header.cell[0] != '\0';
}

static bool study_rows(osd_level_table *csv, study *seen, osd_error *error) {
    osd_table *table = csv->table;
    const size_t lead = osd_table_has(table, OSD_COLUMN_TIME) ? table->column[OSD_COLUMN_TIME] : 0;
    const unsigned wanted = csv->reader.options->live ? 1 : STUDIED_ROWS;
    osd_read got = osd_table_restart(table, error) ? OSD_READ_OK : OSD_READ_FAILED;
    for (; got == OSD_READ_OK && seen->rows < wanted; seen->rows++) {
        got = osd_table_next(table, error);
        if (got != OSD_READ_OK) {
            break;
        }
        for (size_t i = osd_table_has(table, OSD_COLUMN_SAMPLE) || !has_heading(table);
             i < table->columns; i++) {
            study_cell(seen, i, i != lead ? table->row.cell[i] : "");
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
    if (counted && rate_hz > 0) {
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
           !numbers_rows;
}

static bool add_channels(osd_level_table *csv, const study *seen, osd_error *error) {
    const osd_table *table = csv->table;
    for (size_t i = 0; i < table->columns; i++) {
        const bool remarks =
            seen->has_text[i] && !seen->has_level[i] && seen->rows > 2 && table->columns > 2;
        if (!is_channel(table, i) || remarks) {
            continue;
        }
        osd_label number = {""};
        osd_append(number.text, sizeof number.text, "%zu", csv->reader.channel_count);
        const char *name = i < table->header.filled ? table->header.cell[i] : "";
        const bool unnamed = *name == '\0' || strcmp(name, "logic") == 0;
        osd_channel *channel =
            osd_reader_add_channel(&csv->reader, unnamed ? number.text : name, i, error);
        if (channel == NULL) {
            return false;
        }
        channel->analogue = csv->analogue;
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
static int packed_base(const char *name, const study *seen) {
    if (osd_find_text(name, "[hex]") != NULL) {
        return 16;
    }
    if (osd_find_text(name, "[bin]") != NULL) {
        return 2;
    }
    if (osd_find_text(name, "[dec]") != NULL) {
        return 10;
    }
    if (seen->fractional || !(seen->graded || seen->hex || strcmp(name, "Data") == 0)) {
        return 0;
    }
    return seen->hex ? 16 : seen->not_binary ? 10 : 2;
}

static void find_packed(osd_level_table *csv, const study *seen) {
    osd_reader *reader = &csv->reader;
    char *name = reader->names + reader->channels[0].name;
    const int base = packed_base(name, seen);
    if (reader->channel_count != 1 || csv->table->in_volts || reader->options->has_threshold ||
        base == 0) {
        return;
    }
    name[strcspn(name, "[")] = '\0';
    csv->packed_base = base;
    csv->analogue = reader->channels[0].analogue = false;
    reader->channels[0].width = PACKED_WIDTH;
}

bool osd_open_levels(osd_level_table *csv, osd_table *table, osd_error *error) {
    csv->reader.type = &osd_levels_type;
    csv->table = table;
    study seen = {.quantum_ps = OSD_SECOND};
    if (!study_rows(csv, &seen, error)) {
        return false;
    }
    guess_lead(table, &seen);
    csv->analogue =
        table->in_volts || seen.graded || csv->reader.options->has_threshold ||
        (seen.lead_graded && is_channel(table, 0) && !osd_table_has(table, OSD_COLUMN_TIME));
    if (!add_channels(csv, &seen, error)) {
        return false;
    }
    find_packed(csv, &seen);
    csv->reader.format = csv->analogue ? "CSV of volts" : "CSV";
    return settle_timing(csv, &seen, error);
}
