/* What a capture holds: its channels, their edges and their likely roles. */
#ifndef OSD_EMU_CAPTURE_BUS_SURVEY_H
#define OSD_EMU_CAPTURE_BUS_SURVEY_H

#include "emu/capture/bus/roles.h"

enum {
    OSD_SURVEYED_WIRES = 1024
};

typedef struct osd_surveyed_wire {
    osd_wire wire;
    uint64_t edges;
    bool starts_high;
    int pin; /* an osd_pin, or -1 */
} osd_surveyed_wire;

typedef struct osd_survey {
    osd_reader *reader; /* for its format, axis and names */
    osd_roles roles;
    int64_t length_ps;
    int64_t resolution_ps;
    size_t count;
    uint64_t unlisted; /* wires past the limit */
    osd_surveyed_wire wire[OSD_SURVEYED_WIRES + OSD_INPUT_PINS];
} osd_survey;

/* `path` is a file, a folder or "-". `options` and `log` must outlive the survey. `part` may be
 * NULL. */
osd_survey *osd_survey_open(const char *path, const osd_capture_options *options,
                            const osd_part *part, const osd_log *log, osd_error *error);
void osd_survey_close(osd_survey *survey);

#endif
