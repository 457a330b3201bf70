#include "emu/tools/render/render.h"
#include "frontends/cli/cli.h"

#include <inttypes.h>
#include <string.h>

static void show_progress(void *user, int64_t done, int64_t fields) {
    (void)user;
    cli_show_progress("field %" PRId64 " of %" PRId64 " (%" PRId64 "%%)", done, fields,
                      done * 100 / fields);
}

static bool choose_format(const cli_args *args, osd_render_job *job, osd_error *error) {
    const char *name = cli_value(args, "format");
    const bool piped = strcmp(job->path, "-") == 0;
    job->format = job->fields != 0 ? OSD_RENDER_Y4M : OSD_RENDER_PNG;
    if (name != NULL ? !osd_lookup_render_format(name, &job->format, error)
                     : !piped && !osd_render_format_of_path(job->path, &job->format, error)) {
        return false;
    }
    const bool is_text = job->format == OSD_RENDER_CSV || job->format == OSD_RENDER_VCD;
    return !piped || is_text || !osd_is_terminal(OSD_STDOUT) ||
           osd_fail(error, "the output is binary, and would go to the terminal; pipe it to a "
                           "program, or name a file");
}

static bool check_options(const cli_args *args, const osd_render_job *job, osd_error *error) {
    const osd_render_format format = job->format;
    if (format != OSD_RENDER_PNG && format != OSD_RENDER_Y4M && cli_flag(args, "view") &&
        job->view != OSD_VIEW_COMPOSITE) {
        return osd_fail(error, "only pictures have a view; drop --view, or write .png or .y4m");
    }
    if (format != OSD_RENDER_CSV && cli_flag(args, "line")) {
        return osd_fail(error, "only CSV holds a single line; drop --line, or write .csv");
    }
    return format != OSD_RENDER_CSV || job->fields <= 1 ||
           osd_fail(error, "CSV holds a single line; drop --fields, or write .raw");
}

static bool read_options(const cli_args *args, osd_render_job *job, osd_error *error) {

    int64_t line = OSD_BUSIEST_LINE;
    *job = (osd_render_job){.path = cli_value(args, "output"), .moment = args->moment};
    if (job->path == NULL) {
        return osd_fail(error, "no output is named; add -o screen.png");
    }
    const bool ok = cli_read_view(args, &job->view, error) &&
                    cli_integer(args, "fields", 1, OSD_MAX_RENDERED_FIELDS, &job->fields, error) &&
                    cli_integer(args, "line", 0, OSD_MAX_LINES - 1, &line, error) &&
                    choose_format(args, job, error) && check_options(args, job, error);
    job->line = (int)line;
    return ok;
}

static cli_status run(cli_args *args, osd_error *error) {
    osd_render_job job;
    if (!read_options(args, &job, error)) {
        osd_error_place(error, "osdemu", 0);
        return CLI_BAD_INPUT;
    }
    if (job.format == OSD_RENDER_PNG && job.fields == 0 && job.moment.kind != OSD_MOMENT_FIELD) {
        args->setup.answer = (osd_answer){cli_answer_picture, args};
    }
    job.progress = args->setup.progress.tell != NULL ? show_progress : NULL;
    return cli_done(osd_render(args->operand[0], &args->setup, &job, &args->log, error));
}

const cli_command cli_render = {
    .name = "render",
    .operands = "TRACE",
    .summary = "write the screen as pictures, a film, composite samples or pins",
    .description =
        "The output's extension chooses the format:\n"
        "  .png   a picture; with --fields, one for each field, as in out-%04d.png\n"
        "  .y4m   a film that ffmpeg reads\n"
        "  .tbc   CVOUT for ld-decode's tools, with its .tbc.json\n"
        "  .raw   CVOUT at 4fsc: unsigned 16-bit little-endian, 0.1 mV a step\n"
        "  .csv   one line of CVOUT in volts\n"
        "  .vcd   every logic pin, from the start of the trace\n"
        "Output starts with the first whole frame after the trace ends. --at and --snap\n"
        "show the screen as it stands then. With --field or --fields the trace runs on.",
    .examples = "osdemu render docs/examples/lc74789-menu.osd -o menu.png\n"
                "osdemu render docs/examples/lc74780-playback.osd --video bars --view composite -o "
                "bars.png\n"
                "osdemu render docs/examples/lc74780-playback.osd --fields 32 -o blink.y4m",
    .options =
        CLI_OPTIONS({"output", "FILE", "the file to write, or - for standard output", 'o'},
                    {"format", "NAME", "png, y4m, tbc, raw, csv or vcd, whatever the name", 0},
                    {"view", "VIEW", "tv (default), dots, mask or composite", 0},
                    {"fields", "N", "how many fields to write", 0},
                    {"line", "N", "the line of the field for CSV, from 0", 0}),
    .groups = CLI_OPTIONS_TRACE | CLI_OPTIONS_MOMENT,
    .run = run,
};
