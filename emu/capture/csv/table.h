/* A CSV file of any tool: what its columns mean, and its rows one by one. */
#ifndef OSD_EMU_CAPTURE_CSV_TABLE_H
#define OSD_EMU_CAPTURE_CSV_TABLE_H

#include "emu/capture/csv/cells.h"
#include "emu/capture/csv/rounding.h"

typedef enum osd_column {
    OSD_COLUMN_TIME,
    OSD_COLUMN_SAMPLE, /* a sample's number */
    OSD_COLUMN_START,  /* these two hold one value each, in the row of units */
    OSD_COLUMN_INCREMENT,
    OSD_COLUMN_ANALYSER,
    OSD_COLUMN_TYPE,
    OSD_COLUMN_DURATION,
    OSD_COLUMN_PACKET,
    OSD_COLUMN_MOSI,
    OSD_COLUMN_MISO,
    OSD_COLUMN_RESULT,
    OSD_COLUMN_SIGNAL,
    OSD_COLUMN_DATA,
    OSD_COLUMN_KINDS
} osd_column;

enum {
    OSD_NO_COLUMN = OSD_MAX_COLUMNS + 1,
    OSD_HEADER_BYTES = 1 << 14
};

/* A kind of export of decoded words. */
typedef struct osd_dialect {
    const char *format;
    unsigned columns; /* that it must have, as bits by osd_column */
    bool lossy_ascii; /* it writes unprintable bytes as dots */
} osd_dialect;

/* What the lines before the data say of one column. */
typedef struct osd_column_form {
    bool ignored;
    bool millivolts;
    uint8_t base; /* of its numbers, or 0 if that is not said */
} osd_column_form;

typedef struct osd_table {
    osd_input *input;
    const osd_reader *reader;
    char delimiter;
    uint64_t data_line; /* the first after the header */
    size_t columns;
    size_t column[OSD_COLUMN_KINDS];
    const osd_dialect *dialect; /* NULL if the cells are levels or volts */
    osd_row header;             /* with no cells if there is none */
    char header_text[OSD_HEADER_BYTES];

    /* From the lines before the data */
    bool by_sigrok, by_vivado;
    bool in_volts;
    bool counts_samples; /* whole numbers count samples, whatever unit their heading gives */
    osd_column_form form[OSD_MAX_COLUMNS + 1];
    int64_t rate_hz;
    int64_t start_ps, increment_fs;
    int time_decimals;      /* of the time column's unit, or OSD_NO_UNIT */
    osd_label unknown_unit; /* what stands in the place of that unit, if it is none; or "" */

    /* From the first rows */
    bool whole_times; /* so 1,234 is no fraction */

    osd_row row;
    bool cut; /* the last row was incomplete, and has been dropped */
    bool timed;
    osd_time_cell first, stamp; /* of the first row and of this one */
    int64_t time_ps;
} osd_table;

/* layout.c */
/* If `table->delimiter` is a blank, it stays so. */
bool osd_table_find_layout(osd_table *table, osd_input *input, osd_error *error);

/* headings.c */
#define OSD_HAS(kind) (1U << OSD_COLUMN_##kind)

typedef struct osd_heading {
    osd_label letters;
    int decimals; /* of a unit of time at its end, as in "Time [ms]" or "time_us" */
} osd_heading;

osd_heading osd_read_heading(const char *text);

/* Returns the kinds that it found, as bits. */
unsigned osd_find_columns(const osd_row *header, size_t column[OSD_COLUMN_KINDS]);
const osd_dialect *osd_find_dialect(const osd_row *header);

/* The bits of a column that holds several as one number. */
typedef struct osd_bit_range {
    unsigned width; /* 0 for any other column */
    int32_t right;
    bool ascending;
    bool pod; /* a scope's "D0-D7", rather than a bus such as "x[7:0]" */
} osd_bit_range;

osd_bit_range osd_heading_bits(const char *heading);

/* Fills `table->form` in from the header, and drops the settings that end it. */
void osd_read_headings(osd_table *table);

/* Whether these cells head a column of times and others. */
bool osd_is_table_header(const osd_row *row);

/* Whether the row is a number or a time, and then levels or numbers. */
bool osd_is_data_row(const osd_row *row);
bool osd_is_comment(const char *line);

/* table.c */
bool osd_table_restart(osd_table *table, osd_error *error);

/* The next row that is not blank. It has at least `table->columns` cells. */
osd_read osd_table_next(osd_table *table, osd_error *error);

/* Says that a cell of the row is not `kind`, such as "a time". Returns false. */
bool osd_fail_cell(const osd_table *table, const char *cell, const char *kind, osd_error *error);

/* The axis of a capture whose first time is `first`, written as `cell`. */
osd_axis osd_axis_at(osd_time_cell *first, const char *cell);

/* Moves `table->time_ps` to the row's time. The first row's sets the reader's axis. */
bool osd_table_take_time(osd_table *table, osd_reader *reader, osd_error *error);

static inline bool osd_table_has(const osd_table *table, osd_column kind) {
    return table->column[kind] != OSD_NO_COLUMN;
}

/* The row's cell, or "". */
static inline const char *osd_table_cell(const osd_table *table, osd_column kind) {
    return table->column[kind] < table->row.count ? table->row.cell[table->column[kind]] : "";
}

/* The column of times or of sample numbers, or else the first. */
static inline size_t osd_table_lead(const osd_table *table) {
    return osd_table_has(table, OSD_COLUMN_TIME) ? table->column[OSD_COLUMN_TIME] : 0;
}

static inline int osd_table_decimals(const osd_table *table) {
    return table->time_decimals != OSD_NO_UNIT ? table->time_decimals : OSD_SECOND_DECIMALS;
}

/* ---- A table whose cells are levels or volts: columns.c, levels.c and values.c ---- */

typedef enum osd_row_timing {
    OSD_TIMING_STAMPS,
    OSD_TIMING_NUMBERS, /* a column counts samples */
    OSD_TIMING_ROWS     /* each row is a sample */
} osd_row_timing;

typedef struct osd_level_table {
    osd_reader reader;
    osd_table *table;
    osd_row_timing timing;
    int64_t per_sample; /* by how much the column of numbers grows */
    size_t first_channel;
    bool analogue;
    bool plain; /* each column is the lead or a channel, in volts or levels */
    uint8_t packed_base[OSD_MAX_COLUMNS]; /* of a column that holds several bits, or 0 */

    uint64_t rows;
    int64_t first_number;
    uint64_t levels;
    uint64_t unseen; /* the slots that have had no value yet */
    bool in_gap;     /* another is X */
    int64_t gap_ps;  /* since when */
    osd_rounding rounding;
    int usual_place;     /* a time whose last digit is worth 10^this ps tells nothing new */
    int64_t usual_ps;    /* that power, or 0 */
    uint64_t noted_rows; /* as far as the last time that did */
    uint64_t slots[OSD_MAX_COLUMNS]; /* by column */
    uint8_t bit[OSD_SLOTS];          /* by slot: its place in a column of several bits */
} osd_level_table;

/* A channel's source is its column, plus this times its bit if it is one of a scope's pod. */
enum {
    OSD_POD_BIT = 1 << 16
};

extern const osd_reader_type osd_levels_type;

/* Takes the row's cells into `csv->levels`. */
bool osd_take_cells(osd_level_table *csv, osd_error *error);

/* Settles the timing and the channels from the first rows. */
bool osd_open_levels(osd_level_table *csv, osd_table *table, osd_error *error);

#endif
