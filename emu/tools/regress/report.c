/* Plain text and TAP, and the wording that all reports share. */
#include "emu/tools/regress/report.h"

#include "emu/base/array.h"

#include <inttypes.h>
#include <string.h>

static const char *plural(uint64_t count) {
    return count == 1 ? "" : "s";
}

const char *osd_outcome_name(osd_outcome outcome) {
    static const char *const names[OSD_OUTCOMES] = {"passed", "updated", "failed", "error"};
    return names[outcome];
}

osd_label osd_count_checks(const osd_test *test) {
    osd_label label = {""};
    if (test->snaps_run > 0) {
        osd_append(label.text, sizeof label.text, "%" PRIu64 " snap%s", test->snaps_run,
                   plural(test->snaps_run));
    }
    if (test->expects_run > 0) {
        osd_append(label.text, sizeof label.text, "%s%" PRIu64 " expect%s",
                   test->snaps_run > 0 ? ", " : "", test->expects_run, plural(test->expects_run));
    }
    return label;
}

const char *osd_main_headline(const osd_test *test) {
    for (size_t i = 0; i < test->incident_count; i++) {
        if (test->incident[i].outcome == test->outcome) {
            return test->incident[i].headline;
        }
    }
    return "out of memory; close other programs and try again";
}

static void print_incidents(FILE *out, const osd_test *test, const char *margin) {
    for (size_t i = 0; i < test->incident_count; i++) {
        fprintf(out, "%s%s\n", margin, test->incident[i].headline);
        for (const char *line = test->incident[i].details; *line != '\0';) {
            const size_t length = strcspn(line, "\n");
            fprintf(out, "%s  %.*s\n", margin, (int)length, line);
            line += length + (line[length] == '\n');
        }
    }
}

void osd_report_end(FILE *out, const osd_suite *suite, const char *margin) {
    for (size_t i = 0; i < suite->pruned.count; i++) {
        fprintf(out, "%sdeleted %s: no snap uses it\n", margin, suite->pruned.item[i]);
    }
    for (size_t i = 0; i < suite->stale.count; i++) {
        fprintf(out, "%sstale   %s: no snap uses it; %s\n", margin, suite->stale.item[i],
                suite->options.prune ? "it may not be a golden, so delete it yourself"
                                     : "delete it, or give --prune");
    }
    const size_t *tally = suite->tally;
    fprintf(out, "%s%zu test%s: %zu passed", margin, suite->test_count, plural(suite->test_count),
            tally[OSD_PASSED]);
    for (unsigned outcome = OSD_UPDATED; outcome < OSD_OUTCOMES; outcome++) {
        if (tally[outcome] > 0) {
            fprintf(out, ", %zu %s%s", tally[outcome], osd_outcome_name((osd_outcome)outcome),
                    outcome == OSD_BROKEN ? plural(tally[outcome]) : "");
        }
    }
    if (suite->stale.count > 0) {
        fprintf(out, "; %zu stale golden%s", suite->stale.count, plural(suite->stale.count));
    }
    if (suite->options.shards != 0) {
        fprintf(out, " (shard %u/%u)", suite->options.shard, suite->options.shards);
    }
    fputc('\n', out);
}

void osd_report_test(FILE *out, const osd_test *test) {
    static const char *const labels[OSD_OUTCOMES] = {"ok", "updated", "FAIL", "ERROR"};
    const osd_label checks = osd_count_checks(test);
    fprintf(out, checks.text[0] != '\0' ? "%-7s %s (%s)\n" : "%-7s %s%s\n", labels[test->outcome],
            test->name, checks.text);
    print_incidents(out, test, "  ");
}

void osd_tap_start(FILE *out, const osd_suite *suite) {
    fprintf(out, "TAP version 13\n1..%zu%s\n", suite->test_count,
            suite->test_count == 0 ? " # SKIP this shard has no tests" : "");
}

void osd_tap_test(FILE *out, const osd_test *test, size_t number) {
    fprintf(out, "%s %zu - ", test->outcome < OSD_FAILED ? "ok" : "not ok", number);
    /* A bare # would let a file's name say TODO or SKIP, and so excuse its failure. */
    for (const char *at = test->name; *at != '\0'; at++) {
        fprintf(out, *at == '#' || *at == '\\' ? "\\%c" : "%c", *at);
    }
    fputc('\n', out);
    print_incidents(out, test, "# ");
}
