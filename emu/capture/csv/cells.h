/* The cells of a CSV row, and the ways that tools write times and words in them. */
#ifndef OSD_EMU_CAPTURE_CSV_CELLS_H
#define OSD_EMU_CAPTURE_CSV_CELLS_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

enum {
    OSD_MAX_COLUMNS = 1024,
    OSD_SECOND_DECIMALS = 12, /* of a picosecond in a second */
    OSD_NO_UNIT = -1
};

#define OSD_DIGITS "0123456789"

static inline bool osd_is_digit(char c) {
    return (uint8_t)(c - '0') <= 9;
}

/* Whether the cell is "0" or "1". */
static inline bool osd_is_bit(const char *cell) {
    return (cell[0] | 1) == '1' && cell[1] == '\0';
}

typedef struct osd_row {
    size_t count;    /* OSD_MAX_COLUMNS + 1 if there are too many */
    size_t filled;   /* without the empty cells at the end */
    bool open_quote; /* a quoted cell goes on in the next line */
    char *cell[OSD_MAX_COLUMNS + 1];
} osd_row;

/* A tab, semicolon, bar or comma. */
char osd_guess_delimiter(const char *line);

/* Cuts `line` into trimmed, unquoted cells. With ' ', any run of blanks parts them. */
void osd_split_row(char *line, char delimiter, osd_row *row);

/* A cell that is a number and perhaps a V, in millionths. */
bool osd_cell_number(const char *cell, int64_t *millionths);

/* How many groups of three digits follow a mark, as in 1,234,567.5 or 1.234. */
unsigned osd_count_groups(const char *number);

/* Drops the marks between thousands, if there are any. 1,234 is a fraction unless `whole`. */
bool osd_ungroup(char *number, bool whole);

typedef enum osd_named_level {
    OSD_NAMED_NONE,
    OSD_NAMED_UNKNOWN,
    OSD_NAMED_LOW,
    OSD_NAMED_HIGH,
    OSD_NAMED_UNDER, /* these two are beyond a scope's range */
    OSD_NAMED_OVER
} osd_named_level;

/* A cell such as X, H, true or an infinity sign. */
osd_named_level osd_level_named(const char *cell);

/* A date does not fit in 64 bits of picoseconds. */
typedef struct osd_time_cell {
    int64_t seconds, ps; /* to be added; either may be negative */
    int64_t quantum_ps;  /* what its last digit is worth */
    int32_t cycle_s;     /* after which a clock with no date starts again, or 0 */
    bool dated;
    bool bare_integer;
} osd_time_cell;

/* "0.25", "4e-09", "4.860 530 ms", a time of day or an ISO date. With no unit of its own, it is in
 * units of 10^`decimals` ps. */
bool osd_parse_time_cell(const char *cell, int decimals, osd_time_cell *stamp);

/* Picoseconds from `first` to `stamp`, or INT64_MAX if that is past the limit. A clock that seems
 * far behind `latest_ps` has passed midnight. */
int64_t osd_time_since(const osd_time_cell *first, const osd_time_cell *stamp, int64_t latest_ps);

/* 12 for "s" or "seconds", 9 for "ms" and so on; or OSD_NO_UNIT. */
int osd_unit_decimals(const char *word);

/* Up to the 18th. */
int64_t osd_power_of_ten(int exponent);

/* A later one outranks an earlier: "10" is decimal only until "0A" or 'x' turns up. */
typedef enum osd_radix {
    OSD_RADIX_DECIMAL,
    OSD_RADIX_HEX,
    OSD_RADIX_BINARY,
    OSD_RADIX_ASCII,
    OSD_RADIX_PREFIXED /* by 0x or 0b */
} osd_radix;

/* Whether the cell is hex digits and nothing else. */
bool osd_is_bare_hex(const char *cell);

/* What this cell alone shows the file's radix to be. */
osd_radix osd_radix_of(const char *cell);

/* `*bits` is how wide the spelling says the word is, or else how wide its value needs it to be. */
bool osd_read_word(const char *cell, osd_radix radix, uint32_t *value, unsigned *bits);

#endif
