#include "emu/capture/bus/channel_names.h"
#include "emu/capture/bus/survey.h"
#include "emu/part/names.h"
#include "frontends/cli/cli.h"

#include <inttypes.h>
#include <string.h>

static const osd_channel *channel_of(const osd_survey *survey, const osd_surveyed_wire *row) {
    return &survey->reader->channels[row->wire.channel];
}

static double threshold_volts(const osd_channel *channel) {
    return (double)osd_threshold_uv(channel) / 1e6;
}

static json_t *wire_json(const osd_survey *survey, const osd_surveyed_wire *row) {
    const osd_channel *channel = channel_of(survey, row);
    const bool has_role = row->pin >= 0;
    return json_pack("{sI ss sI si ss? ss? so}", "index", (json_int_t)channel->index, "name",
                     osd_name_of_wire(survey->reader, row->wire).text, "edges",
                     (json_int_t)row->edges, "first_level", row->starts_high, "role",
                     has_role ? osd_pin_name(NULL, (osd_pin)row->pin) : NULL, "evidence",
                     has_role ? osd_evidence_name(survey->roles.evidence[row->pin]) : NULL,
                     "threshold_v",
                     channel->analogue ? json_real(threshold_volts(channel)) : json_null());
}

static json_t *survey_json(const osd_survey *survey) {
    const osd_reader *reader = survey->reader;
    json_t *channels = json_array();
    for (size_t i = 0; i < survey->count; i++) {
        json_array_append_new(channels, wire_json(survey, &survey->wire[i]));
    }
    return json_pack("{ss sf ss? sf so sb so sI}", "format", reader->format, "start_s",
                     osd_axis_seconds(&reader->axis, 0), "date",
                     reader->axis.date[0] != '\0' ? reader->axis.date : NULL, "length_s",
                     (double)survey->length_ps / OSD_SECOND, "resolution_s",
                     reader->decoded ? json_null()
                                     : json_real((double)survey->resolution_ps / OSD_SECOND),
                     "bus_found", survey->roles.complete, "channels", channels, "unlisted",
                     (json_int_t)survey->unlisted);
}

static void print_summary(const osd_survey *survey) {
    const osd_reader *reader = survey->reader;
    printf("format      %s\n", reader->format);
    if (reader->axis.date[0] != '\0') {
        printf("start       %s\n", reader->axis.date);
    } else {
        printf("start       %s s\n", osd_axis_format(&reader->axis, 0).text);
    }
    printf("length      %s\n", osd_format_time(survey->length_ps).text);
    if (reader->decoded) {
        puts("resolution  none: the words are decoded, and their edges are made up");
    } else {
        printf("resolution  %s%s\n", osd_format_time(survey->resolution_ps).text,
               reader->period_ps > 0 ? "" : " (inferred)");
    }
}

static void print_wires(const osd_survey *survey) {
    int width = (int)strlen("channel");
    for (size_t i = 0; i < survey->count; i++) {
        const int own = (int)strlen(osd_name_of_wire(survey->reader, survey->wire[i].wire).text);
        width = own > width ? own : width;
    }
    printf("\nindex  %-*s  starts  %10s  role\n", width, "channel", "edges");
    for (const osd_surveyed_wire *row = survey->wire; row < survey->wire + survey->count; row++) {
        const osd_channel *channel = channel_of(survey, row);
        printf("%5u  %-*s  %-6s  %10" PRIu64, channel->index, width,
               osd_name_of_wire(survey->reader, row->wire).text, row->starts_high ? "high" : "low",
               row->edges);
        if (row->pin >= 0) {
            printf("  %s (by %s)", osd_pin_name(NULL, (osd_pin)row->pin),
                   osd_evidence_name(survey->roles.evidence[row->pin]));
        }
        if (channel->analogue) {
            printf("  threshold %.2f V", threshold_volts(channel));
        }
        putchar('\n');
    }
    const osd_fit fit = survey->roles.fit;
    if (survey->unlisted > 0) {
        printf("and %" PRIu64 " more, which can be named all the same\n", survey->unlisted);
    }
    if (fit.transfers > 0) {
        printf("\n%u of the first %u transfers on these channels fit the chip's commands\n",
               fit.transfers - fit.misfits, fit.transfers);
    }
}

static cli_status run(cli_args *args, osd_error *error) {
    const char *chip = cli_value(args, "chip");
    if (chip != NULL && !osd_lookup_part(chip, &args->setup.part, error)) {
        osd_error_place(error, "osdemu: --chip", 0);
        return CLI_BAD_INPUT;
    }
    const osd_capture_options options = osd_setup_capture(&args->setup);
    osd_survey *survey =
        osd_survey_open(args->operand[0], &options, args->setup.part, &args->log, error);
    if (survey == NULL) {
        return CLI_BAD_INPUT;
    }
    bool ok = true;
    if (cli_flag(args, "json")) {
        ok = cli_print_json(survey_json(survey), error);
    } else {
        print_summary(survey);
        print_wires(survey);
    }
    if (!survey->roles.complete) {
        fflush(stdout);
        osd_say(&args->log, OSD_NOTE, "%s", survey->roles.doubt.text);
    }
    osd_survey_close(survey);
    return cli_done(ok);
}

const cli_command cli_channels = {
    .name = "channels",
    .operands = "FILE",
    .summary = "list a capture's channels, with their edges and likely roles",
    .description = "It opens any capture, with or without a serial bus on it. The roles are those\n"
                   "that the other commands take when given the same options.",
    .examples = "osdemu channels docs/examples/menu.sr",
    .options =
        CLI_OPTIONS({"json", NULL, "print the list as JSON", 0},
                    {"chip", "PART", "the chip whose commands tell its channels from others", 0}),
    .groups = OSD_OPTIONS_CAPTURE,
    .run = run,
};
