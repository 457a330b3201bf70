/* A suite's results, for people and for CI. A stream's own errors are left for its owner. */
#ifndef OSD_EMU_TOOLS_REGRESS_REPORT_H
#define OSD_EMU_TOOLS_REGRESS_REPORT_H

#include "emu/base/markup.h"
#include "emu/base/units.h"
#include "emu/tools/regress/suite.h"

#include <jansson.h>

/* report.c: plain text and TAP, which go out test by test. */
void osd_report_test(FILE *out, const osd_test *test);
void osd_tap_start(FILE *out, const osd_suite *suite);
void osd_tap_test(FILE *out, const osd_test *test, size_t number);
void osd_report_end(FILE *out, const osd_suite *suite, const char *margin); /* "# " for TAP */

/* "passed", "updated", "failed" or "error". */
const char *osd_outcome_name(osd_outcome outcome);

/* "2 snaps, 1 expect". */
osd_label osd_count_checks(const osd_test *test);

/* The first incident that is as bad as the test's outcome, as one line. */
const char *osd_main_headline(const osd_test *test);

void osd_write_junit(FILE *out, const osd_suite *suite);
void osd_write_html(FILE *out, const osd_suite *suite);

/* NULL if memory ran out. */
json_t *osd_suite_json(const osd_suite *suite);

#endif
