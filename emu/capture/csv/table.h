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

typedef struct osd_table {
    osd_input *input;
    char delimiter;
    uint64_t data_line; /* the first after the header */
    size_t columns;
    size_t column[OSD_COLUMN_KINDS];
    const osd_dialect *dialect; /* NULL if the cells are levels or volts */
    osd_row header;             /* with no cells if there is none */
    char header_text[OSD_HEADER_BYTES];

    /* From the lines before the data */
    bool by_sigrok;
    bool in_volts;
    int64_t rate_hz;
    int64_t start_ps, increment_fs;
    int time_decimals; /* of the time column's unit, or OSD_NO_UNIT */

    osd_row row;
    bool cut; /* the last row was incomplete, and has been dropped */
    bool timed;
    osd_time_cell first, stamp; /* of the first row and of this one */
    int64_t time_ps;
} osd_table;

/* layout.c */
bool osd_table_find_layout(osd_table *table, osd_input *input, osd_error *error);

/* Whether these cells head a column of times and others. */
bool osd_is_table_header(const osd_row *row);

/* Whether the row is a number or a time, and then levels or numbers. */
bool osd_is_data_row(const osd_row *row);
bool osd_is_comment(const char *line);

/* table.c */
bool osd_table_restart(osd_table *table, osd_error *error);

/* The next row that is not blank. It has at least `table->columns` cells. */
osd_read osd_table_next(osd_table *table, osd_error *error);

/* Moves `table->time_ps` to the row's time. The first row's sets the reader's axis. */
bool osd_table_take_time(osd_table *table, osd_reader *reader, osd_error *error);

static inline bool osd_table_has(const osd_table *table, osd_column kind) {
    return table->column[kind] != OSD_NO_COLUMN;
}

/* The row's cell, or "". */
static inline const char *osd_table_cell(const osd_table *table, osd_column kind) {
    return table->column[kind] < table->row.count ? table->row.cell[table->column[kind]] : "";
}

static inline int osd_table_decimals(const osd_table *table) {
    return table->time_decimals != OSD_NO_UNIT ? table->time_decimals : OSD_SECOND_DECIMALS;
}

/* ---- A table whose cells are levels or volts: columns.c and levels.c ---- */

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
    int packed_base; /* the radix of a lone column that holds all channels as one number, or 0 */

    uint64_t rows;
    int64_t first_number;
    uint64_t levels;
    osd_rounding rounding;
    int usual_place;     /* a time whose last digit is worth 10^this ps tells nothing new */
    uint64_t noted_rows; /* as far as the last time that did */
    uint64_t slots[OSD_MAX_COLUMNS]; /* by column */
} osd_level_table;

extern const osd_reader_type osd_levels_type;

/* Settles the timing and the channels from the first rows. */
bool osd_open_levels(osd_level_table *csv, osd_table *table, osd_error *error);

#endif
