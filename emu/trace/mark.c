#include "emu/trace/mark.h"

#include "emu/base/units.h"

bool osd_parse_settle(const char *text, int64_t *settle_ps, osd_error *error) {
    return osd_parse_time(text, settle_ps, error) &&
           ((*settle_ps >= OSD_MS && *settle_ps <= 60000 * OSD_MS) ||
            osd_fail(error, "'%.40s' is out of range; give a time from 1ms to 1min", text));
}
