#include "emu/base/json.h"
#include "emu/tools/check/check.h"

#include <inttypes.h>

static void print_group(const osd_replay *replay, const osd_finding_group *group, FILE *file) {
    const osd_axis *axis = &replay->trace->axis;
    const osd_finding *first = &group->first;
    const osd_check_id id = (osd_check_id)first->id;
    if (group->file != NULL) {
        fprintf(file, "%s:%" PRIu64, group->file, group->line);
    } else {
        fputs(replay->source.path, file);
    }
    fprintf(file, ": %s%s at %s s: %s\n", osd_check_is_note(id) ? "note: " : "", osd_check_name(id),
            osd_axis_format(axis, first->time_ps).text,
            osd_finding_describe(first, replay->setup.part).text);
    if (group->count > 1) {
        fprintf(file, "    %" PRIu64 " times, the last at %s s", group->count,
                osd_axis_format(axis, group->last_ps).text);
        if (group->worst.measured != first->measured) {
            fprintf(file, "; the %s is %s, at %s s", id == OSD_CHECK_GLITCH ? "widest" : "shortest",
                    osd_format_time(group->worst.measured).text,
                    osd_axis_format(axis, group->worst.time_ps).text);
        }
        fputc('\n', file);
    }
    if (osd_finding_cure(first)[0] != '\0') {
        fprintf(file, "    %s\n", osd_finding_cure(first));
    }
}

static void print_count(FILE *file, size_t count, const char *thing) {
    if (count == 0) {
        fprintf(file, "no %ss", thing);
    } else {
        fprintf(file, "%zu %s%s", count, thing, count == 1 ? "" : "s");
    }
}

static bool has_timing(const osd_timing_basis *basis) {
    return basis->timed || !basis->made_up;
}

void osd_check_report_print(const osd_check_report *report, FILE *file) {
    const osd_timing_basis *basis = &report->basis;
    for (size_t i = 0; i < report->count; i++) {
        print_group(report->replay, &report->group[i], file);
    }
    fprintf(file, "%s: ", report->replay->setup.part->name);
    print_count(file, report->faults, "finding");
    fputs(", ", file);
    print_count(file, report->count - report->faults, "note");
    if (basis->made_up) {
        fputs("; the trace has words without their edges, so those were not timed", file);
    }
    if (basis->period_ps > 0 && has_timing(basis)) {
        fprintf(file,
                report->replay->source.is_capture
                    ? "; times are good to the sample period, %s"
                    : "; an included capture's times are good to its sample period, at most %s",
                osd_format_time(basis->period_ps).text);
    }
    fputc('\n', file);
}

static json_t *json_of_group(const osd_replay *replay, const osd_finding_group *group) {
    const osd_axis *axis = &replay->trace->axis;
    const osd_finding *first = &group->first;
    const osd_check_id id = (osd_check_id)first->id;
    const bool is_guess = id == OSD_CHECK_GUESS;
    return json_pack("{ss ss* sf sf sI so so so ss so so ss ss}", "id", osd_check_name(id),
                     "reading", is_guess ? osd_guess_name((osd_guess)first->variant) : NULL,
                     "time_s", osd_axis_seconds(axis, first->time_ps), "last_time_s",
                     osd_axis_seconds(axis, group->last_ps), "count", (json_int_t)group->count,
                     "measured", is_guess ? json_null() : json_integer(first->measured), "worst",
                     is_guess ? json_null() : json_integer(group->worst.measured), "limit",
                     first->limit == OSD_NO_LIMIT ? json_null() : json_integer(first->limit),
                     "unit", osd_check_unit(id), "file",
                     osd_json_text(group->file != NULL ? group->file : replay->source.path), "line",
                     group->file != NULL ? json_integer((json_int_t)group->line) : json_null(),
                     "text", osd_finding_describe(first, replay->setup.part).text, "cure",
                     osd_finding_cure(first));
}

static json_t *json_of_groups(const osd_check_report *report, size_t first, size_t end) {
    json_t *list = json_array();
    for (size_t i = first; i < end; i++) {
        list = osd_json_append(list, json_of_group(report->replay, &report->group[i]));
    }
    return list;
}

json_t *osd_check_report_json(const osd_check_report *report) {
    return json_pack("{si ss sI sb so so}", "version", 1, "chip", report->replay->setup.part->name,
                     "sample_period_ps", (json_int_t)report->basis.period_ps, "timing_checked",
                     has_timing(&report->basis), "findings",
                     json_of_groups(report, 0, report->faults), "notes",
                     json_of_groups(report, report->faults, report->count));
}
