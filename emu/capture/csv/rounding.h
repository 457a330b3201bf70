/* Works out how coarsely a table's times were rounded. A file may keep a number of decimals or of
 * significant digits, and may drop zeros at the end, so only its longest times show the rounding.
 */
#ifndef OSD_EMU_CAPTURE_CSV_ROUNDING_H
#define OSD_EMU_CAPTURE_CSV_ROUNDING_H

#include "emu/capture/reader.h"

typedef struct osd_rounding {
    uint64_t least_full; /* the least number with as many digits as the longest time has */
    int64_t full_ps;     /* the most that the last digit of such a time is worth, at an edge */
    int64_t short_ps;    /* the same for 1.23E-05, which a spreadsheet mixes with longer times */
    bool warned;
} osd_rounding;

/* Takes a time as `cell` writes it, and updates `reader->rounding_ps`. */
void osd_rounding_note(osd_rounding *rounding, osd_reader *reader, const char *cell,
                       int64_t time_ps, int64_t quantum_ps, bool at_edge);

/* Takes a change that is about to join `batch` with the time of the row before. It warns if a wire
 * has then changed twice at one time. */
void osd_rounding_repeat(osd_rounding *rounding, osd_reader *reader, const osd_batch *batch,
                         osd_change change);

#endif
