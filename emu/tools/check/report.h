/* A checker's groups, for people or for programs. */
#ifndef OSD_EMU_TOOLS_CHECK_REPORT_H
#define OSD_EMU_TOOLS_CHECK_REPORT_H

#include "emu/tools/check/check.h"

#include <jansson.h>
#include <stdio.h>

typedef struct osd_check_report {
    const osd_replay *replay;
    const osd_finding_group *group;
    size_t count;
    size_t faults; /* the groups before the notes */
} osd_check_report;

/* It lasts as long as the checker and the replay. */
osd_check_report osd_check_report_of(osd_checker *checker, const osd_replay *replay);

void osd_check_report_print(const osd_check_report *report, FILE *file);

/* NULL if memory ran out. */
json_t *osd_check_report_json(const osd_check_report *report);

#endif
