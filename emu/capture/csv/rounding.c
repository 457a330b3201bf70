#include "emu/capture/csv/rounding.h"

#include <inttypes.h>

static uint64_t size_of(int64_t time_ps) {
    return time_ps < 0 ? 0 - (uint64_t)time_ps : (uint64_t)time_ps;
}

static bool is_spreadsheet_exponent(const char *cell) {
    cell += strspn(cell, " -");
    return strspn(cell, "0123456789.,") == 4 && cell[4] == 'E' &&
           (cell[1] == '.' || cell[1] == ',');
}

void osd_rounding_note(osd_rounding *rounding, osd_reader *reader, const char *cell,
                       int64_t time_ps, int64_t quantum_ps, bool at_edge) {
    const uint64_t digits = size_of(time_ps) / (uint64_t)quantum_ps;
    if (digits == 0) {
        return;
    }
    if (digits / 10 >= rounding->least_full) {
        rounding->least_full += rounding->least_full == 0;
        while (digits / 10 >= rounding->least_full) {
            rounding->least_full *= 10;
        }
        rounding->full_ps = osd_least(rounding->full_ps, quantum_ps);
    }
    if (at_edge && digits >= rounding->least_full) {
        rounding->full_ps = osd_most(rounding->full_ps, quantum_ps);
    }
    if (at_edge && digits < 1000 && is_spreadsheet_exponent(cell)) {
        rounding->short_ps = osd_most(rounding->short_ps, quantum_ps);
    }
    reader->rounding_ps = osd_most(rounding->full_ps, rounding->short_ps);
}

static bool changes_again(const osd_batch *batch, osd_change change) {
    size_t first = batch->count;
    while (first > 1 && batch->change[first - 1].time_ps == change.time_ps) {
        first--;
    }
    if (first == batch->count) {
        return false;
    }
    const uint64_t last = batch->change[batch->count - 1].levels;
    return ((last ^ batch->change[first - 1].levels) & (last ^ change.levels)) != 0;
}

void osd_rounding_repeat(osd_rounding *rounding, osd_reader *reader, const osd_batch *batch,
                         osd_change change) {
    if (!changes_again(batch, change)) {
        return;
    }
    /* This time is rounded, however few digits it has. */
    const uint64_t size_ps = reader->axis.origin_ps <= OSD_MAX_TIME_PS - change.time_ps
                                 ? size_of(reader->axis.origin_ps + change.time_ps)
                                 : 0;
    int64_t quantum_ps = 1;
    while (rounding->least_full > 0 &&
           size_ps / (uint64_t)quantum_ps / 10 >= rounding->least_full) {
        quantum_ps *= 10;
    }
    rounding->full_ps = osd_most(rounding->full_ps, quantum_ps);
    reader->rounding_ps = osd_most(reader->rounding_ps, quantum_ps);
    if (!rounding->warned) {
        rounding->warned = true;
        osd_say(
            reader->log, OSD_WARNING,
            "%s:%" PRIu64 ": the times are too coarse to keep the edges at %s s apart; they are "
            "taken in the order of the rows, so words are wrong if rows were sorted or dropped; "
            "export the capture again with more digits",
            reader->name, reader->input->line, osd_axis_format(&reader->axis, change.time_ps).text);
    }
}
