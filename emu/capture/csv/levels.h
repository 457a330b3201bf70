/* A CSV file whose cells are levels or volts. */
#ifndef OSD_EMU_CAPTURE_CSV_LEVELS_H
#define OSD_EMU_CAPTURE_CSV_LEVELS_H

#include "emu/capture/csv/table.h"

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
    uint64_t slots[OSD_MAX_COLUMNS]; /* by column */
} osd_level_table;

extern const osd_reader_type osd_levels_type;

/* Settles the timing and the channels from the first rows. */
bool osd_open_levels(osd_level_table *csv, osd_table *table, osd_error *error);

#endif
