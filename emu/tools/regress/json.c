/* The results as JSON. */
#include "emu/base/json.h"
#include "emu/tools/regress/report.h"

#include <string.h>

enum {
    VERSION = 1
};

static json_t *pack_strings(const osd_strings *list) {
    json_t *array = json_array();
    for (size_t i = 0; i < list->count; i++) {
        array = osd_json_append(array, json_string(list->item[i]));
    }
    return array;
}

static json_t *pack_incident(const osd_incident *incident) {
    json_t *details = json_array();
    for (const char *line = incident->details; *line != '\0';) {
        const size_t length = strcspn(line, "\n");
        details = osd_json_append(details, json_stringn(line, length));
        line += length + (line[length] == '\n');
    }
    return json_pack("{s:s, s:s, s:o}", "result", osd_outcome_name(incident->outcome), "message",
                     incident->headline, "details", details);
}

static json_t *pack_test(const osd_test *test) {
    json_t *checks = json_array();
    for (size_t i = 0; i < test->incident_count; i++) {
        checks = osd_json_append(checks, pack_incident(&test->incident[i]));
    }
    return json_pack("{s:s, s:s, s:I, s:I, s:o, s:o}", "script", test->name, "result",
                     osd_outcome_name(test->outcome), "snaps", (json_int_t)test->snaps_run,
                     "expects", (json_int_t)test->expects_run, "checks", checks, "warnings",
                     pack_strings(&test->remarks[OSD_WARNING]));
}

json_t *osd_suite_json(const osd_suite *suite) {
    json_t *tests = json_array();
    for (size_t i = 0; i < suite->test_count; i++) {
        tests = osd_json_append(tests, pack_test(suite->test[i]));
    }
    const size_t *tally = suite->tally;
    return json_pack("{s:i, s:I, s:I, s:I, s:I, s:o, s:o, s:o}", "version", VERSION, "passed",
                     (json_int_t)tally[OSD_PASSED], "updated", (json_int_t)tally[OSD_UPDATED],
                     "failed", (json_int_t)tally[OSD_FAILED], "errors",
                     (json_int_t)tally[OSD_BROKEN], "tests", tests, "stale",
                     pack_strings(&suite->stale), "deleted", pack_strings(&suite->pruned));
}
