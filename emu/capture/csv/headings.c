/* What a heading says of its column, and which rows are headings and which are data. */
#include "emu/base/array.h"
#include "emu/base/text.h"
#include "emu/capture/csv/table.h"

#include <ctype.h>
#include <string.h>

enum {
    MOST_BITS = 64
};

/* Headings, less their case, blanks and punctuation. */
static const char *const headings[OSD_COLUMN_KINDS] = {
    [OSD_COLUMN_TIME] = ("time times timestamp starttime xaxis second seconds milliseconds "
                         "microseconds nanoseconds picoseconds timeunit timeofday"),
    [OSD_COLUMN_SAMPLE] = ("sample samples samplenumber sampleno sampleinbuffer sampleinwindow "
                           "index sequence"),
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
    {"Saleae SPI export", OSD_HAS(TIME) | OSD_HAS(PACKET), false},
    {"Saleae data table", OSD_HAS(TIME) | OSD_HAS(TYPE), true},
    {"Saleae data table", OSD_HAS(TIME) | OSD_HAS(DURATION), true},
    {"Saleae analyser export", OSD_HAS(TIME) | OSD_HAS(RESULT), false},
    {"USBee SPI export", OSD_HAS(TIME) | OSD_HAS(SIGNAL) | OSD_HAS(DATA), false},
    {"Saleae data table", OSD_HAS(TIME) | OSD_HAS(ANALYSER) | OSD_HAS(MOSI), true},
};

osd_heading osd_read_heading(const char *text) {
    osd_heading head = {.decimals = OSD_NO_UNIT};
    while (*text != '\0') {
        int length = 0;
        while (isalnum((unsigned char)text[length]) || (uint8_t)text[length] >= 0x80) {
            length++;
        }
        const osd_label word = osd_make_label("%.*s", length, text);
        const int decimals = osd_unit_decimals(word.text);
        head.decimals = decimals != OSD_NO_UNIT ? decimals : head.decimals;
        if (decimals == OSD_NO_UNIT || head.letters.text[0] == '\0') {
            osd_append(head.letters.text, sizeof head.letters.text, "%s", word.text);
        }
        text += length > 0 ? length : 1;
    }
    return head;
}

unsigned osd_find_columns(const osd_row *header, size_t column[OSD_COLUMN_KINDS]) {
    unsigned found = 0;
    for (unsigned kind = 0; kind < OSD_COLUMN_KINDS; kind++) {
        column[kind] = OSD_NO_COLUMN;
    }
    for (size_t i = 0; i < header->filled; i++) {
        const osd_heading head = osd_read_heading(header->cell[i]);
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

const osd_dialect *osd_find_dialect(const osd_row *header) {
    size_t column[OSD_COLUMN_KINDS];
    const unsigned found = osd_find_columns(header, column);
    for (size_t i = 0; i < OSD_COUNT(dialects); i++) {
        if ((found & dialects[i].columns) == dialects[i].columns) {
            return &dialects[i];
        }
    }
    return NULL;
}

bool osd_is_table_header(const osd_row *row) {
    size_t column[OSD_COLUMN_KINDS];
    return row->filled >= 2 &&
           (osd_find_columns(row, column) & (OSD_HAS(TIME) | OSD_HAS(SAMPLE))) != 0;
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
        const osd_named_level named = osd_level_named(cell);
        if (!osd_cell_number(cell, &number) && !osd_parse_time_cell(cell, 0, &stamp) &&
            named < OSD_NAMED_LOW &&
            (i == 0 || !(*cell == '\0' || named == OSD_NAMED_UNKNOWN ||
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

/* The two numbers of a range, with `between` between them and nothing but `end` after. */
static bool read_range(const char *text, const char *between, const char *end,
                       osd_bit_range *bits) {
    uint64_t left;
    uint64_t right;
    const size_t digits = osd_scan_digits(text, 4, 10, &left);
    const char *second = digits > 0 ? osd_after(text + digits, between) : NULL;
    const size_t more = second != NULL ? osd_scan_digits(second, 4, 10, &right) : 0;
    if (more == 0 || strcmp(second + more, end) != 0) {
        return false;
    }
    bits->ascending = left < right;
    bits->right = (int32_t)right;
    bits->width = (unsigned)(left < right ? right - left : left - right) + 1;
    return true;
}

osd_bit_range osd_heading_bits(const char *heading) {
    osd_bit_range bits = {0};
    const char *open = strrchr(heading, '[');
    if ((*heading | 0x20) == 'd' && read_range(heading + 1, "-D", "", &bits)) {
        /* Whichever way round it is headed, the lowest channel is the lowest bit. */
        bits.right -= bits.ascending ? (int32_t)bits.width - 1 : 0;
        bits.pod = true;
    } else if (open != NULL && !read_range(open + 1, ":", "]", &bits)) {
        read_range(open + 1, "..", "]", &bits);
    }
    return bits;
}

static bool is_in_millivolts(const char *heading) {
    const char *unit = osd_find_text(heading, "mV");
    return unit != NULL && unit > heading && !isalpha((unsigned char)unit[-1]) &&
           !isalnum((unsigned char)unit[2]);
}

/* Rigol's "t0 = -1e-05" and "tInc = 5e-07". */
static bool read_setting(const char *heading, const char *key, int decimals, int64_t *value) {
    const char *rest = osd_after(heading, key);
    return rest != NULL && rest[strspn(rest, " ")] == '=' &&
           osd_scan_decimal(rest + strspn(rest, " ="), decimals, value) != NULL;
}

void osd_read_headings(osd_table *table) {
    const osd_row *header = &table->header;
    table->by_vivado = header->filled > 0 && osd_same_text(header->cell[0], "Sample in Buffer");
    for (size_t i = 0; i < header->filled && i < table->columns; i++) {
        const char *heading = header->cell[i];
        const unsigned width = osd_heading_bits(heading).width;
        table->form[i].millivolts |= is_in_millivolts(heading);
        /* SignalTap follows a group such as x[7..0] with a column for each of its bits. */
        table->form[i].ignored |= width > MOST_BITS ||
                                  (width > 0 && strstr(heading, "..") != NULL) ||
                                  osd_same_text(heading, "Sample in Window") ||
                                  (table->by_vivado && strcmp(heading, "TRIGGER") == 0);
        if (i > 0 && i + 1 < header->filled && read_setting(heading, "t0", 12, &table->start_ps) &&
            read_setting(header->cell[i + 1], "tInc", 15, &table->increment_fs)) {
            table->columns = i;
        }
    }
    table->counts_samples = header->filled > 0 && osd_same_text(header->cell[0], "time unit: s");
}
