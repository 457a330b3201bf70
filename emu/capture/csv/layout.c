/* Reads the lines before a CSV file's first row of data: titles, settings, the header and units. */
#include "emu/base/array.h"
#include "emu/base/text.h"
#include "emu/capture/csv/table.h"

#include <ctype.h>
#include <string.h>

enum {
    MAX_PREAMBLE_LINES = 1000
};

#define HAS(kind) (1U << OSD_COLUMN_##kind)

/* Headings, less their case, blanks and punctuation. */
static const char *const headings[OSD_COLUMN_KINDS] = {
    [OSD_COLUMN_TIME] = ("time times timestamp starttime xaxis second seconds milliseconds "
                         "microseconds nanoseconds picoseconds"),
    [OSD_COLUMN_SAMPLE] = "sample samples samplenumber sampleno index sequence",
    [OSD_COLUMN_START] = "start",
    [OSD_COLUMN_INCREMENT] = "increment",
    [OSD_COLUMN_ANALYSER] = "name analyzername busname",
    [OSD_COLUMN_TYPE] = "type",
    [OSD_COLUMN_DURATION] = "duration",
    [OSD_COLUMN_PACKET] = "packetid",
    [OSD_COLUMN_MOSI] = "mosi",
    [OSD_COLUMN_MISO] = "miso",
    [OSD_COLUMN_RESULT] = "decodedprotocolresult",
    [OSD_COLUMN_SIGNAL] = "signalname",
    [OSD_COLUMN_DATA] = "data",
};

static const osd_dialect dialects[] = {
    {"Saleae SPI export", HAS(TIME) | HAS(PACKET), false},
    {"Saleae data table", HAS(TIME) | HAS(TYPE), true},
    {"Saleae data table", HAS(TIME) | HAS(DURATION), true},
    {"Saleae analyser export", HAS(TIME) | HAS(RESULT), false},
    {"USBee SPI export", HAS(TIME) | HAS(SIGNAL) | HAS(DATA), false},
    {"Saleae data table", HAS(TIME) | HAS(ANALYSER) | HAS(MOSI), true},
};

/* Only its cells tell this one from a table of levels. */
static const osd_dialect bare_words = {"SPI export", HAS(TIME) | HAS(MOSI), false};

typedef struct heading {
    osd_label letters;
    int decimals; /* of a unit of time at its end, as in "Time [ms]" or "time_us" */
} heading;

static heading read_heading(const char *text) {
    heading head = {.decimals = OSD_NO_UNIT};
    while (*text != '\0') {
        int length = 0;
        while (isalnum((unsigned char)text[length]) || (uint8_t)text[length] >= 0x80) {
            length++;
        }
        osd_label word = {""};
        osd_append(word.text, sizeof word.text, "%.*s", length, text);
        const int decimals = osd_unit_decimals(word.text);
        head.decimals = decimals != OSD_NO_UNIT ? decimals : head.decimals;
        if (decimals == OSD_NO_UNIT || head.letters.text[0] == '\0') {
            osd_append(head.letters.text, sizeof head.letters.text, "%s", word.text);
        }
        text += length > 0 ? length : 1;
    }
    return head;
}

/* Returns the kinds that it found, as bits. */
static unsigned find_columns(const osd_row *header, size_t column[OSD_COLUMN_KINDS]) {
    unsigned found = 0;
    for (unsigned kind = 0; kind < OSD_COLUMN_KINDS; kind++) {
        column[kind] = OSD_NO_COLUMN;
    }
    for (size_t i = 0; i < header->filled; i++) {
        const heading head = read_heading(header->cell[i]);
        for (unsigned kind = 0; kind < OSD_COLUMN_KINDS; kind++) {
            const bool fits =
                osd_is_one_of(head.letters.text, headings[kind]) ||
                (kind == OSD_COLUMN_TIME && i == 0 && osd_is_one_of(head.letters.text, "t x"));
            if (fits && column[kind] == OSD_NO_COLUMN && (kind != OSD_COLUMN_SAMPLE || i == 0)) {
                column[kind] = i;
                found |= 1U << kind;
            }
        }
    }
    return found;
}

static const osd_dialect *find_dialect(const osd_row *header) {
    size_t column[OSD_COLUMN_KINDS];
    const unsigned found = find_columns(header, column);
    for (size_t i = 0; i < OSD_COUNT(dialects); i++) {
        if ((found & dialects[i].columns) == dialects[i].columns) {
            return &dialects[i];
        }
    }
    return NULL;
}

bool osd_is_table_header(const osd_row *row) {
    size_t column[OSD_COLUMN_KINDS];
    return row->filled >= 2 && (find_columns(row, column) & (HAS(TIME) | HAS(SAMPLE))) != 0;
}

/* A time, and all channels as one number in hex with no prefix. */
static bool is_packed_row(const osd_row *row) {
    return row->filled == 2 && strpbrk(row->cell[0], ".,") != NULL && osd_is_bare_hex(row->cell[1]);
}

bool osd_is_data_row(const osd_row *row) {
    const size_t judged = is_packed_row(row) ? 1 : row->filled;
    for (size_t i = 0; i < judged; i++) {
        const char *cell = row->cell[i];
        osd_time_cell stamp;
        int64_t number;
        if (!osd_cell_number(cell, &number) && !osd_parse_time_cell(cell, 0, &stamp) &&
            (i == 0 || !(*cell == '\0' || osd_is_one_of(cell, "x z true false") ||
                         osd_after(cell, "0x") != NULL || osd_after(cell, "0b") != NULL))) {
            return false;
        }
    }
    return row->filled > 0;
}

bool osd_is_comment(const char *line) {
    while (*line == ' ' || *line == '\t' || *line == '"') {
        line++;
    }
    return *line == '#' || *line == ';' || (line[0] == '/' && line[1] == '/');
}

typedef struct preamble {
    char listed[OSD_HEADER_BYTES]; /* the channels in sigrok's comment */
    char header[OSD_HEADER_BYTES];
    char copy[OSD_HEADER_BYTES];
    bool sequence; /* the first column counts samples */
    bool header_sure;
    size_t time_column; /* by the row of units, if that gave a unit of time */
} preamble;

static void keep_line(char *kept, const char *line) {
    kept[0] = '\0';
    osd_append(kept, OSD_HEADER_BYTES, "%s", line);
}

static void read_remarks(osd_table *table, preamble *before, const char *line) {
    static const char *const rate_keys[] = {"samplerate", "sample rate", "sampling rate"};
    for (size_t i = 0; i < OSD_COUNT(rate_keys); i++) {
        const char *key = osd_find_text(line, rate_keys[i]);
        const char *value = key != NULL ? key + strlen(rate_keys[i]) : "";
        const int64_t hz = osd_stated_rate_hz(value + strspn(value, " \t:=,;\""));
        table->rate_hz = hz > 0 ? hz : table->rate_hz;
    }
    table->by_sigrok |= osd_find_text(line, "CSV generated by libsigrok") != NULL;
    const char *list = strstr(line, "Channels (") != NULL ? strstr(line, "): ") : NULL;
    if (list != NULL) {
        /* A spreadsheet may have quoted the names, or put its own delimiter between them. */
        size_t size = 0;
        for (const char *at = list + 3; *at != '\0'; at++) {
            before->listed[size] = (char)(*at == table->delimiter || *at == '\t' ? ',' : *at);
            size += *at != '"';
        }
        before->listed[size] = '\0';
    }
}

static bool is_units_row(const osd_row *row) {
    size_t units = 0;
    size_t others = 0;
    for (size_t i = 0; i < row->filled; i++) {
        int64_t number;
        const heading head = read_heading(row->cell[i]);
        if (osd_is_one_of(head.letters.text, "v mv volt volts second sequence")) {
            units++;
        } else {
            others += *row->cell[i] != '\0' && !osd_cell_number(row->cell[i], &number) &&
                      osd_unit_decimals(head.letters.text) == OSD_NO_UNIT &&
                      !osd_is_one_of(row->cell[i], "value");
        }
    }
    return units > others;
}

static void read_units(osd_table *table, preamble *before) {
    const osd_row *row = &table->row;
    table->in_volts = true;
    for (size_t i = 0; i < row->filled && table->time_decimals == OSD_NO_UNIT; i++) {
        table->time_decimals = read_heading(row->cell[i]).decimals;
        before->time_column = i;
    }
    before->sequence = osd_is_one_of(row->cell[0], "sequence");
    if (row->filled < 3 ||
        osd_scan_decimal(row->cell[row->filled - 2], 12, &table->start_ps) == NULL ||
        osd_scan_decimal(row->cell[row->filled - 1], 15, &table->increment_fs) == NULL) {
        table->start_ps = table->increment_fs = 0;
    }
}

/* sigrok's names are often plain numbers, so its header can look like a sample. */
static bool repeats_list(osd_table *table, const preamble *before) {
    keep_line(table->header_text, before->listed);
    osd_split_row(table->header_text, ',', &table->header);
    bool same = before->listed[0] != '\0' && table->header.filled == table->row.filled;
    for (size_t i = 0; same && i < table->row.filled; i++) {
        same = strcmp(table->header.cell[i], table->row.cell[i]) == 0;
    }
    return same;
}

/* Whether the comment names every column of a row, perhaps but for the time. */
static bool lists_row(const preamble *before, size_t cells) {
    size_t names = 0;
    for (const char *at = before->listed; *at != '\0'; at++) {
        names += *at != ',' && (at[1] == ',' || at[1] == '\0');
    }
    return names == cells || names + 1 == cells;
}

/* sigrok heads its columns `logic`, or not at all, and names them in a comment. */
static void choose_header(osd_table *table, const preamble *before) {
    osd_row *header = &table->header;
    keep_line(table->header_text, before->header);
    osd_split_row(table->header_text, osd_guess_delimiter(before->header), header);
    const bool unnamed =
        osd_is_one_of(header->cell[header->filled - (header->filled > 0)], "logic");
    const bool fits = header->filled > 0 &&
                      (before->header_sure || header->filled + 1 >= table->row.filled) &&
                      (header->filled > 1 || table->row.filled == 1);
    if (before->listed[0] != '\0' && (unnamed || !fits) && lists_row(before, table->row.filled)) {
        osd_label first = {"Time"};
        if (fits) {
            first.text[0] = '\0';
            osd_append(first.text, sizeof first.text, "%s", header->cell[0]);
        }
        repeats_list(table, before);
        const bool timed = table->row.filled == header->filled + 1;
        table->header_text[0] = '\0';
        osd_append(table->header_text, OSD_HEADER_BYTES, "%s%s%s", timed ? first.text : "",
                   timed ? "," : "", before->listed);
        osd_split_row(table->header_text, ',', header);
    } else if (!fits) {
        header->count = header->filled = 0;
    }
}

static bool settle(osd_table *table, const preamble *before, osd_error *error) {
    choose_header(table, before);
    const osd_row *header = &table->header;
    const unsigned found = find_columns(header, table->column);
    table->columns = header->filled > 0 ? header->filled : table->row.filled;
    if (table->columns > OSD_MAX_COLUMNS) {
        return osd_fail_at(error, table->input->name, table->input->line,
                           "it has over %d columns; export only the channels of the serial bus",
                           OSD_MAX_COLUMNS);
    }
    if (table->increment_fs > 0 && (found & HAS(INCREMENT)) != 0 && (found & HAS(START)) != 0) {
        table->columns = table->column[OSD_COLUMN_START];
    }
    if (before->sequence) {
        table->column[OSD_COLUMN_TIME] = OSD_NO_COLUMN;
        table->column[OSD_COLUMN_SAMPLE] = 0;
    }
    if (table->time_decimals != OSD_NO_UNIT && before->time_column < table->columns) {
        table->column[OSD_COLUMN_TIME] = before->time_column;
    } else if (header->filled > 0) {
        const size_t time =
            osd_table_has(table, OSD_COLUMN_TIME) ? table->column[OSD_COLUMN_TIME] : 0;
        table->time_decimals = read_heading(header->cell[time]).decimals;
    }
    if (table->dialect == NULL && (found & bare_words.columns) == bare_words.columns &&
        osd_after(osd_table_cell(table, OSD_COLUMN_MOSI), "0x") != NULL) {
        table->dialect = &bare_words;
    }
    return true;
}

static bool is_damaged_data(const osd_table *table, const preamble *before) {
    const osd_row *row = &table->row;
    int64_t number;
    size_t numbers = 0;
    for (size_t i = 0; i < row->filled; i++) {
        numbers += osd_cell_number(row->cell[i], &number);
    }
    return before->header_sure ? 2 * numbers + 2 >= row->filled &&
                                     (numbers > 0 || isdigit((unsigned char)*row->cell[0]))
                               : numbers >= 2 && osd_cell_number(row->cell[0], &number);
}

static bool starts_data(osd_table *table, const preamble *before) {
    const osd_row *row = &table->row;
    return (row->filled >= 2 || table->by_sigrok || before->header_sure) && osd_is_data_row(row) &&
           (before->header[0] != '\0' || !repeats_list(table, before));
}

/* Returns whether the header is over. */
static bool take_line(osd_table *table, preamble *before, char *line) {
    keep_line(before->copy, line);
    table->delimiter = osd_guess_delimiter(line);
    osd_split_row(line, table->delimiter, &table->row);
    const bool is_header = osd_is_table_header(&table->row);
    if (table->row.filled == 0) {
        return false;
    }
    if (osd_is_comment(before->copy) && !(is_header && table->row.cell[0][0] == '\0')) {
        read_remarks(table, before, before->copy);
        return false;
    }
    table->data_line = table->input->line;
    if (starts_data(table, before)) {
        return true;
    }
    if (before->header[0] != '\0' && is_units_row(&table->row)) {
        read_units(table, before);
        return false;
    }
    /* A first row that is damaged must be reported, not taken for a better header. */
    if (!is_header && before->header[0] != '\0' && is_damaged_data(table, before)) {
        return true;
    }
    read_remarks(table, before, before->copy);
    if (is_header || !before->header_sure || table->row.filled > 2) {
        keep_line(before->header, before->copy);
        before->header_sure =
            is_header && (table->row.filled > 2 || osd_after(table->row.cell[1], "Data[") != NULL);
    }
    table->dialect = find_dialect(&table->row);
    table->data_line++;
    return table->dialect != NULL;
}

bool osd_table_find_layout(osd_table *table, osd_input *input, osd_error *error) {
    preamble before = {0};
    table->input = input;
    table->time_decimals = OSD_NO_UNIT;
    while (input->line < MAX_PREAMBLE_LINES) {
        char *line;
        const osd_read got = osd_input_line(input, &line, NULL, error);
        if (got == OSD_READ_FAILED) {
            return false;
        }
        if (got == OSD_READ_END) {
            break;
        }
        if (take_line(table, &before, line)) {
            return settle(table, &before, error);
        }
    }
    return osd_fail_at(error, input->name, input->line,
                       "no row of samples follows the header; export the capture again");
}
