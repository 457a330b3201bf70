#include "emu/trace/trace.h"

#include <inttypes.h>
#include <stdio.h>

enum {
    NS_PER_SECOND = 1000000000
};

/* The two times are divided before they are added, since their sum may not fit. */
static int64_t axis_ns(const osd_axis *axis, int64_t time_ps) {
    const int64_t rest_ps = axis->origin_ps % OSD_NS + time_ps % OSD_NS + OSD_NS + OSD_NS / 2;
    return axis->origin_ps / OSD_NS + time_ps / OSD_NS + rest_ps / OSD_NS - 1;
}

osd_label osd_axis_format(const osd_axis *axis, int64_t time_ps) {
    const int64_t ns = axis_ns(axis, time_ps);
    const int64_t size = ns < 0 ? -ns : ns;
    osd_label label;
    snprintf(label.text, sizeof label.text, "%s%" PRId64 ".%09" PRId64, ns < 0 ? "-" : "",
             size / NS_PER_SECOND, size % NS_PER_SECOND);
    return label;
}

double osd_axis_seconds(const osd_axis *axis, int64_t time_ps) {
    return (double)axis_ns(axis, time_ps) / NS_PER_SECOND;
}

bool osd_axis_to_trace(const osd_axis *axis, int64_t axis_ps, int64_t *time_ps, osd_error *error) {
    if (axis_ps < axis->origin_ps) {
        return osd_fail(error, "%s is before the trace starts; give a time from %s s on",
                        osd_format_time(axis_ps).text, osd_axis_format(axis, 0).text);
    }
    if (axis->origin_ps < 0 && axis_ps > OSD_MAX_TIME_PS + axis->origin_ps) {
        return osd_fail(error,
                        "that is over 100 days after the trace starts; give an earlier time");
    }
    *time_ps = axis_ps - axis->origin_ps;
    return true;
}
