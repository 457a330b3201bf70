/* The rows of a CSV file of levels or volts. */
#include "emu/base/text.h"
#include "emu/capture/csv/table.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

enum {
    MOST_DIGITS = 18,
    NO_PLACE = 99
};

static bool start(osd_reader *reader, osd_error *error) {
    osd_level_table *csv = (osd_level_table *)reader;
    memset(csv->slots, 0, sizeof csv->slots);
    for (uint64_t slots = reader->selection.used; slots != 0;) {
        const unsigned slot = osd_take_slot(&slots);
        const uint64_t source = osd_slot_channel(reader, slot)->source;
        csv->slots[source % OSD_POD_BIT] |= osd_slot_bit(slot);
        csv->bit[slot] = (uint8_t)(reader->selection.wire[slot].bit + source / OSD_POD_BIT);
    }
    csv->rows = csv->noted_rows = 0;
    csv->rounding = (osd_rounding){0};
    csv->usual_place = NO_PLACE;
    csv->usual_ps = 0;
    csv->levels = reader->levels;
    csv->in_gap = false;
    csv->unseen = reader->selection.used;
    return osd_table_restart(csv->table, error);
}

static bool take_number(osd_level_table *csv, int64_t number, osd_error *error) {
    osd_reader *reader = &csv->reader;
    osd_table *table = csv->table;
    if (!table->timed) {
        const double origin_ps =
            table->by_sigrok ? 0 : (double)table->start_ps + (double)number * reader->period_ps;
        if (fabs(origin_ps) > (double)OSD_MAX_TIME_PS) {
            return osd_fail_too_long(reader, table->input->line, error);
        }
        table->timed = true;
        csv->first_number = number;
        reader->axis.origin_ps = llround(origin_ps);
    }
    const int64_t before_ps = table->time_ps;
    const uint64_t count = (uint64_t)number - (uint64_t)csv->first_number;
    if (number >= csv->first_number &&
        !osd_reader_sample_time(reader,
                                csv->per_sample == 1 ? count : count / (uint64_t)csv->per_sample,
                                &table->time_ps, error)) {
        return osd_fail_too_long(reader, table->input->line, error);
    }
    return (number >= csv->first_number && table->time_ps >= before_ps) ||
           osd_fail_backwards(reader, table->input->line, error);
}

static bool take_time(osd_level_table *csv, osd_error *error) {
    if (csv->timing == OSD_TIMING_STAMPS) {
        return osd_table_take_time(csv->table, &csv->reader, error);
    }
    int64_t number = (int64_t)csv->rows;
    if (csv->timing == OSD_TIMING_NUMBERS) {
        const char *cell = osd_table_cell(csv->table, OSD_COLUMN_SAMPLE);
        const char *end = osd_scan_decimal(cell, 0, &number);
        if (end == NULL || *end != '\0') {
            return osd_fail_cell(csv->table, cell, "a sample number", error);
        }
    }
    return take_number(csv, number, error);
}

/* The times that were passed over, since they end in the usual place, may have grown longer. */
static void note_usual_rows(osd_level_table *csv) {
    osd_reader *reader = &csv->reader;
    if (csv->noted_rows < csv->rows && csv->usual_ps != 0 && !csv->table->first.dated) {
        osd_rounding_note(&csv->rounding, reader, "", reader->axis.origin_ps + reader->grid.last_ps,
                          csv->usual_ps, false);
    }
}

static inline void put_row(osd_level_table *csv, osd_batch *batch) {
    osd_reader *reader = &csv->reader;
    const int64_t time_ps = csv->table->time_ps;
    if (time_ps != reader->grid.last_ps) {
        osd_grid_add(&reader->grid, time_ps);
    } else if (csv->levels != reader->levels && csv->timing == OSD_TIMING_STAMPS) {
        note_usual_rows(csv);
        osd_rounding_repeat(&csv->rounding, reader, batch, (osd_change){time_ps, csv->levels});
    }
    csv->rows++;
    osd_reader_put(reader, batch, time_ps, csv->levels);
}

static void note_rounding(osd_level_table *csv, const char *cell, int64_t written_ps,
                          int64_t quantum_ps) {
    osd_reader *reader = &csv->reader;
    note_usual_rows(csv);
    osd_rounding_note(&csv->rounding, reader, cell, written_ps, quantum_ps,
                      reader->begun && csv->levels != reader->levels);
    csv->noted_rows = csv->rows + 1;
    if (quantum_ps == csv->rounding.full_ps) {
        csv->usual_ps = quantum_ps;
        csv->usual_place = NO_PLACE;
    }
}

static void note_stamp(osd_level_table *csv) {
    const osd_time_cell *stamp = &csv->table->stamp;
    osd_reader *reader = &csv->reader;
    if (!csv->table->first.dated && !stamp->dated) {
        note_rounding(csv, osd_table_cell(csv->table, OSD_COLUMN_TIME),
                      stamp->seconds * OSD_SECOND + stamp->ps, stamp->quantum_ps);
    } else if (reader->rounding_ps == 0 || stamp->quantum_ps < reader->rounding_ps) {
        reader->rounding_ps = csv->usual_ps = stamp->quantum_ps;
    }
}

static bool take_row(osd_level_table *csv, osd_batch *batch, osd_error *error) {
    if (!take_time(csv, error) || !osd_take_cells(csv, error)) {
        return false;
    }
    if (csv->timing == OSD_TIMING_STAMPS && csv->table->stamp.quantum_ps != csv->usual_ps) {
        note_stamp(csv);
    }
    put_row(csv, batch);
    return true;
}

/* ---- Rows as analysers write them, read straight from the window ---- */

static inline const char *scan_digits(const char *at, uint64_t *value) {
    for (; osd_is_digit(*at); at++) {
        *value = *value * 10 + (uint8_t)(*at - '0');
    }
    return at;
}

/* As osd_scan_decimal(), for the commonest forms only; NULL for any other. `*place` gives the
 * decimals, and becomes the power of ten that the last digit is worth. */
static inline const char *scan_plain(const char *text, char point, int *place,
                                     const int64_t *powers, int64_t *value) {
    int decimals = *place;
    const char *first = text + (*text == '-' || *text == '+');
    uint64_t digits = 0;
    const char *at = scan_digits(first, &digits);
    ptrdiff_t count = at - first;
    if (*at == '.' || *at == point) {
        const char *fraction = at + 1;
        at = scan_digits(fraction, &digits);
        count += at - fraction;
        decimals -= (int)(at - fraction);
    }
    if (count == 0 || count > MOST_DIGITS) {
        return NULL;
    }
    if ((*at | 0x20) == 'e' && (at[1] == '-' || at[1] == '+') && osd_is_digit(at[2])) {
        uint64_t exponent = 0;
        const char *end = scan_digits(at + 2, &exponent);
        if (end - at > 5) {
            return NULL;
        }
        decimals += at[1] == '-' ? -(int)exponent : (int)exponent;
        at = end;
    }
    if (decimals < -MOST_DIGITS || count + decimals > MOST_DIGITS) {
        return NULL;
    }
    const int64_t size = decimals >= 0
                             ? (int64_t)digits * powers[decimals]
                             : ((int64_t)digits + powers[-decimals] / 2) / powers[-decimals];
    *value = *text == '-' ? -size : size;
    *place = decimals;
    return at;
}

static inline char point_of(char delimiter) {
    return delimiter == ',' ? '.' : ',';
}

static inline const char *scan_line_end(const char *at, char delimiter) {
    if (*at == '\n') {
        return at + 1;
    }
    at += *at == delimiter;
    at += *at == '\r';
    return *at == '\n' ? at + 1 : NULL;
}

/* Reads cells of 0 and 1 and the end of the line. Returns the next line, or NULL. */
static inline const char *scan_levels(const osd_level_table *csv, const char *at,
                                      uint64_t *levels) {
    const char delimiter = csv->table->delimiter;
    const uint64_t *last = csv->slots + csv->table->columns - 1;
    uint64_t high = 0;
    for (const uint64_t *slots = csv->slots + csv->first_channel;; slots++) {
        if (*at == ' ') {
            at++;
        }
        if ((*at | 1) != '1') {
            return NULL;
        }
        high |= *slots & (0 - (uint64_t)(*at++ & 1));
        if (slots == last) {
            break;
        }
        if (*at++ != delimiter) {
            return NULL;
        }
    }
    *levels = high;
    return scan_line_end(at, delimiter);
}

/* The same for cells of volts. */
static const char *scan_volts(const osd_level_table *csv, const char *at, const int64_t *powers,
                              int64_t *values_uv) {
    const char delimiter = csv->table->delimiter;
    for (size_t column = csv->first_channel;; column++) {
        int place = 6;
        at = scan_plain(at + (*at == ' '), point_of(delimiter), &place, powers, &values_uv[column]);
        if (at != NULL && column + 1 == csv->table->columns) {
            return scan_line_end(at, delimiter);
        }
        if (at == NULL || *at++ != delimiter) {
            return NULL;
        }
    }
}

static uint64_t compare_volts(osd_level_table *csv, const int64_t *values_uv) {
    osd_reader *reader = &csv->reader;
    uint64_t levels = csv->levels;
    for (uint64_t slots = reader->selection.used; slots != 0;) {
        const unsigned slot = osd_take_slot(&slots);
        levels =
            osd_take_volts(reader, slot, values_uv[osd_slot_channel(reader, slot)->source], levels);
    }
    return levels;
}

static bool has_plain_rows(const osd_level_table *csv) {
    const osd_table *table = csv->table;
    return csv->plain && table->timed && !table->first.dated && !csv->in_gap;
}

/* Changes nothing if the time is wrong. */
static inline bool take_plain_time(osd_level_table *csv, bool stamped, int64_t lead) {
    osd_table *table = csv->table;
    const int64_t before_ps = table->time_ps;
    if (stamped) {
        int64_t time_ps;
        if (__builtin_sub_overflow(lead, csv->reader.axis.origin_ps, &time_ps) ||
            time_ps < before_ps || time_ps > OSD_MAX_TIME_PS) {
            return false;
        }
        table->time_ps = time_ps;
        return true;
    }
    osd_error ignored;
    const bool ok = take_number(csv, lead, &ignored);
    table->time_ps = ok ? table->time_ps : before_ps;
    return ok;
}

static void note_place(osd_level_table *csv, int64_t written_ps, int place, const int64_t *powers) {
    const int64_t quantum_ps = powers[place > 0 ? place : 0];
    note_rounding(csv, csv->table->input->at, written_ps, quantum_ps);
    csv->usual_place = quantum_ps == csv->rounding.full_ps ? place : csv->usual_place;
}

/* Stops at the first row that has another form, is wrong or is not all there. */
static void take_plain_rows(osd_level_table *csv, osd_batch *batch, const int64_t *powers) {
    osd_input *input = csv->table->input;
    const char delimiter = csv->table->delimiter;
    const char point = point_of(delimiter);
    const osd_row_timing timing = csv->timing;
    const bool stamped = timing == OSD_TIMING_STAMPS;
    const int decimals = stamped ? osd_table_decimals(csv->table) : 0;
    int64_t values_uv[OSD_MAX_COLUMNS];
    while (!osd_batch_full(batch)) {
        const char *at = input->at;
        int64_t lead = (int64_t)csv->rows;
        int place = decimals;
        if (timing != OSD_TIMING_ROWS) {
            at = scan_plain(at + (*at == ' '), point, &place, powers, &lead);
            if (at == NULL || *at++ != delimiter) {
                return;
            }
        }
        uint64_t levels = 0;
        at = csv->analogue ? scan_volts(csv, at, powers, values_uv) : scan_levels(csv, at, &levels);
        if (at == NULL || !take_plain_time(csv, stamped, lead)) {
            return;
        }
        csv->levels = csv->analogue ? compare_volts(csv, values_uv) : levels;
        if (stamped && place != csv->usual_place) {
            note_place(csv, lead, place, powers);
        }
        input->at += at - input->at;
        input->line++;
        put_row(csv, batch);
    }
}

static bool finish(osd_level_table *csv, osd_batch *batch, osd_error *error) {
    osd_table *table = csv->table;
    if (csv->timing == OSD_TIMING_ROWS && !take_number(csv, (int64_t)csv->rows, error)) {
        return false;
    }
    osd_reader_finish(&csv->reader, batch, table->time_ps, table->cut, table->input->line);
    return true;
}

static bool line_would_wait(const osd_input *input) {
    return input->is_pipe && input->at[strcspn(input->at, "\r\n")] == '\0' &&
           osd_input_would_wait(input);
}

static bool read_changes(osd_reader *reader, osd_batch *batch, osd_error *error) {
    osd_level_table *csv = (osd_level_table *)reader;
    int64_t powers[MOST_DIGITS + 1];
    for (int i = 0; i <= MOST_DIGITS; i++) {
        powers[i] = osd_power_of_ten(i);
    }
    while (osd_go_on(reader->name, error)) {
        if (has_plain_rows(csv)) {
            const uint64_t rows = csv->rows;
            take_plain_rows(csv, batch, powers);
            csv->unseen = csv->rows > rows ? 0 : csv->unseen;
        }
        if (osd_batch_full(batch) || (batch->count > 0 && line_would_wait(csv->table->input))) {
            return true;
        }
        const osd_read got = osd_table_next(csv->table, error);
        if (got != OSD_READ_OK) {
            return got == OSD_READ_END && finish(csv, batch, error);
        }
        if (!take_row(csv, batch, error)) {
            return false;
        }
    }
    return false;
}

const osd_reader_type osd_levels_type = {.start = start, .read = read_changes};
