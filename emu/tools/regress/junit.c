/* JUnit XML: one test case a script. */
#include "emu/tools/regress/report.h"

static void write_incidents(FILE *out, const osd_test *test) {
    for (size_t i = 0; i < test->incident_count; i++) {
        const osd_incident *incident = &test->incident[i];
        osd_write_escaped(out, incident->headline);
        fputc('\n', out);
        osd_write_escaped(out, incident->details);
        fputs(incident->details[0] != '\0' ? "\n" : "", out);
    }
}

static void write_lines(FILE *out, const char *indent, const char *prefix,
                        const osd_strings *lines) {
    if (lines->count == 0) {
        return;
    }
    fprintf(out, "%s<system-err>", indent);
    for (size_t i = 0; i < lines->count; i++) {
        fputs(prefix, out);
        osd_write_escaped(out, lines->item[i]);
        fputc('\n', out);
    }
    fputs("</system-err>\n", out);
}

static void write_case(FILE *out, const osd_test *test) {
    fputs("    <testcase classname=\"osdemu\" name=\"", out);
    osd_write_escaped(out, test->name);
    fputs("\" file=\"", out);
    osd_write_escaped(out, test->name);
    fprintf(out, "\" time=\"%.3f\">\n", test->seconds);
    if (test->outcome >= OSD_FAILED) {
        const char *tag = test->outcome == OSD_FAILED ? "failure" : "error";
        fprintf(out, "      <%s type=\"%s\" message=\"", tag,
                test->outcome == OSD_FAILED ? "mismatch" : "bad input");
        osd_write_escaped(out, osd_main_headline(test));
        fputs("\">", out);
        write_incidents(out, test);
        fprintf(out, "</%s>\n", tag);
    } else if (test->outcome == OSD_UPDATED) {
        fputs("      <system-out>", out);
        write_incidents(out, test);
        fputs("</system-out>\n", out);
    }
    write_lines(out, "      ", "warning: ", &test->remarks[OSD_WARNING]);
    fputs("    </testcase>\n", out);
}

void osd_write_junit(FILE *out, const osd_suite *suite) {
    double seconds = 0;
    for (size_t i = 0; i < suite->test_count; i++) {
        seconds += suite->test[i]->seconds;
    }
    char totals[160];
    snprintf(totals, sizeof totals,
             "name=\"osdemu\" tests=\"%zu\" failures=\"%zu\" errors=\"%zu\" time=\"%.3f\"",
             suite->test_count, suite->tally[OSD_FAILED], suite->tally[OSD_BROKEN], seconds);
    fprintf(out,
            "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<testsuites %s>\n"
            "  <testsuite %s skipped=\"0\">\n",
            totals, totals);
    for (size_t i = 0; i < suite->test_count; i++) {
        write_case(out, suite->test[i]);
    }
    write_lines(out, "    ", "stale golden: ", &suite->stale);
    fputs("  </testsuite>\n</testsuites>\n", out);
}
