#include "emu/capture/csv/table.h"

#include "emu/base/array.h"
#include "emu/base/text.h"
#include "emu/capture/decoded/records.h"

#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

enum {
    MOST_FOOTER_LINES = 100
};

bool osd_table_restart(osd_table *table, osd_error *error) {
    osd_input *input = table->input;
    table->cut = table->timed = false;
    table->time_ps = 0;
    osd_read got = osd_input_rewind(input, error) ? OSD_READ_OK : OSD_READ_FAILED;
    for (char *line; got == OSD_READ_OK && input->line + 1 < table->data_line;) {
        got = osd_input_line(input, &line, NULL, error);
    }
    return got != OSD_READ_FAILED;
}

/* In a comma locale some tools write 1,2e-08 between commas, so the row has a cell too many. */
static void rejoin_time(osd_table *table) {
    osd_row *row = &table->row;
    const size_t time = table->column[OSD_COLUMN_TIME];
    const bool longer = table->dialect != NULL ? row->count == table->header.count + 1
                                               : row->filled == table->columns + 1;
    if (!longer || table->delimiter != ',' || time + 1 >= row->count) {
        return;
    }
    char *end = row->cell[time] + strspn(row->cell[time], "+-0123456789");
    const char *fraction = row->cell[time + 1];
    if (*end == '\0' && fraction == end + 1 && osd_is_digit(*fraction)) {
        *end = '.';
        row->count--;
        row->filled--;
        memmove(row->cell + time + 1, row->cell + time + 2,
                (row->count - time - 1) * sizeof *row->cell);
    }
}

/* Only another analyser's text runs over lines, so the whole row can go. */
static osd_read skip_quoted_lines(osd_input *input, osd_error *error) {
    for (bool open = true; open;) {
        char *line;
        const osd_read got = osd_input_line(input, &line, NULL, error);
        if (got != OSD_READ_OK) {
            return got;
        }
        for (; *line != '\0'; line++) {
            open ^= *line == '"';
        }
    }
    return OSD_READ_OK;
}

static osd_read check_width(osd_table *table, osd_error *error) {
    const osd_input *input = table->input;
    const osd_row *row = &table->row;
    const bool short_row =
        row->count < table->columns || (input->line_unterminated && row->filled < table->columns &&
                                        table->dialect == NULL && !table->in_volts);
    if (short_row && input->line_unterminated) {
        table->cut = true;
        return OSD_READ_END;
    }
    if (short_row || row->filled > table->columns) {
        osd_fail_at(error, input->name, input->line,
                    "the row has %zu cells where %zu belong; mend or delete it, or export the "
                    "capture again",
                    short_row ? row->count : row->filled, table->columns);
        return OSD_READ_FAILED;
    }
    return OSD_READ_OK;
}

static inline bool starts_like_number(const char *cell) {
    cell += *cell == '-' || *cell == '+';
    return osd_is_digit(cell[*cell == '.']);
}

/* "End of data" or "Total,12,40". A whole row of levels is damage, whatever it starts with. */
static bool could_be_footer(const osd_table *table) {
    const osd_row *row = &table->row;
    const size_t lead = osd_table_lead(table);
    const char *cell = row->cell[lead < row->filled && *row->cell[lead] != '\0' ? lead : 0];
    if (starts_like_number(cell) || osd_level_named(cell) != OSD_NAMED_NONE ||
        osd_is_bare_hex(cell)) {
        return false;
    }
    if (table->dialect != NULL) {
        return !table->input->line_unterminated && strlen(cell) > 1 &&
               (row->filled == 1 || row->count < table->columns);
    }
    bool levels = row->filled == table->columns;
    for (size_t i = lead + 1; levels && i < row->filled; i++) {
        levels = osd_is_bit(row->cell[i]);
    }
    return !levels && strlen(cell) > 1;
}

static inline osd_read next_row(osd_table *table, osd_error *error) {
    osd_row *row = &table->row;
    for (;;) {
        char *line;
        const osd_read got = osd_input_line(table->input, &line, NULL, error);
        if (got != OSD_READ_OK) {
            return got;
        }
        const bool marked = osd_is_comment(line) && *line != '"';
        const bool spaced = marked && (line[1] == ' ' || line[1] == '/');
        osd_split_row(line, table->delimiter, row);
        /* A whole row that starts with #DIV/0! or an empty cell is damage, not a comment. */
        if (spaced || (marked && row->count < table->columns)) {
            continue;
        }
        if (row->open_quote && table->dialect != NULL && table->dialect->lossy_ascii) {
            const osd_read rest = skip_quoted_lines(table->input, error);
            table->cut = rest == OSD_READ_END;
            if (rest != OSD_READ_OK) {
                return rest;
            }
        } else if (row->filled > 0) {
            return OSD_READ_OK;
        }
    }
}

/* It is a footer only if no samples follow. */
static osd_read skip_footer(osd_table *table, osd_error *error) {
    const uint64_t first = table->input->line;
    const osd_label text = osd_make_label("%.40s", table->row.cell[0]);
    osd_read got = OSD_READ_OK;
    for (unsigned lines = 0; got == OSD_READ_OK; lines++) {
        if (lines > MOST_FOOTER_LINES ||
            (table->row.filled > 1 && table->row.count >= table->columns &&
             !could_be_footer(table))) {
            osd_fail_at(error, table->input->name, first,
                        "'%s' is not a time or a sample; mend or delete the row, or export the "
                        "capture again",
                        text.text);
            return OSD_READ_FAILED;
        }
        got = next_row(table, error);
    }
    if (got == OSD_READ_END && table->reader->begun) {
        osd_say(table->reader->log, OSD_NOTE,
                "%s:%" PRIu64 ": the lines from here on hold no samples, and are passed over",
                table->input->name, first);
    }
    return got;
}

osd_read osd_table_next(osd_table *table, osd_error *error) {
    const osd_read got = next_row(table, error);
    if (got != OSD_READ_OK) {
        return got;
    }
    const size_t lead = osd_table_lead(table);
    if (!(lead < table->row.count && starts_like_number(table->row.cell[lead])) &&
        table->input->line > table->data_line && could_be_footer(table)) {
        return skip_footer(table, error);
    }
    rejoin_time(table);
    if (table->whole_times && lead < table->row.count) {
        osd_ungroup(table->row.cell[lead], true);
    }
    return check_width(table, error);
}

osd_axis osd_axis_at(osd_time_cell *first, const char *cell) {
    osd_axis axis = {0};
    if (first->dated || llabs(first->seconds) >= OSD_MAX_TIME_PS / OSD_SECOND) {
        first->dated = true;
        osd_append(axis.date, sizeof axis.date, "%s", cell);
        osd_utf8_sanitise(axis.date);
    } else {
        axis.origin_ps = first->seconds * OSD_SECOND + first->ps;
    }
    return axis;
}

bool osd_fail_cell(const osd_table *table, const char *cell, const char *kind, osd_error *error) {
    return osd_fail_at(error, table->input->name, table->input->line,
                       "'%.40s' is not %s; mend or delete the row, or export the capture again",
                       cell, kind);
}

/* A date, or a time with a unit of its own, needs none from its column. */
static void warn_of_unknown_unit(osd_table *table, const char *cell) {
    static const char *const units[] = {"ps", "ns", "us", "ms", "seconds"};
    int64_t number;
    if (table->unknown_unit.text[0] != '\0' && table->reader->log != NULL &&
        osd_cell_number(cell, &number)) {
        osd_say(table->reader->log, OSD_WARNING,
                "%s: '%s' is no known unit of time, so the times count as %s; if they are "
                "not, give them in s, ms, us or ns and write that there",
                table->input->name, table->unknown_unit.text, units[osd_table_decimals(table) / 3]);
        table->unknown_unit.text[0] = '\0';
    }
}

bool osd_table_take_time(osd_table *table, osd_reader *reader, osd_error *error) {
    const char *cell = osd_table_cell(table, OSD_COLUMN_TIME);
    const uint64_t line = table->input->line;
    osd_time_cell stamp;
    if (!osd_parse_time_cell(cell, osd_table_decimals(table), &stamp)) {
        return osd_fail_cell(table, cell, "a time", error);
    }
    if (!table->timed) {
        table->timed = true;
        table->first = stamp;
        reader->axis = osd_axis_at(&table->first, cell);
        warn_of_unknown_unit(table, cell);
    }
    const int64_t time_ps = osd_time_since(&table->first, &stamp, table->time_ps);
    if (time_ps == INT64_MAX) {
        return osd_fail_too_long(reader, line, error);
    }
    if (time_ps < table->time_ps) {
        return osd_fail_backwards(reader, line, error);
    }
    table->time_ps = time_ps;
    table->stamp = stamp;
    return true;
}

/* The header decides which of the two readers it is. */
typedef struct csv_file {
    union {
        osd_level_table levels;
        osd_word_table words;
    };
    osd_table table;
} csv_file;

static bool open_csv(osd_reader *reader, osd_error *error) {
    csv_file *file = (csv_file *)reader;
    osd_table *table = &file->table;
    table->reader = reader;
    table->delimiter = reader->type == &osd_spaced_type ? ' ' : ',';
    return osd_input_as_text(reader->input, error) &&
           osd_table_find_layout(table, reader->input, error) &&
           (table->dialect != NULL ? osd_open_words(&file->words, table, error)
                                   : osd_open_levels(&file->levels, table, error));
}

const osd_reader_type osd_csv_type = {.size = sizeof(csv_file), .open = open_csv};
const osd_reader_type osd_spaced_type = {.size = sizeof(csv_file), .open = open_csv};
