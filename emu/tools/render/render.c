#include "emu/tools/render/render.h"

#include "emu/base/suggest.h"
#include "emu/base/text.h"
#include "emu/replay/rerun.h"
#include "emu/tools/render/writers.h"

#include <stdlib.h>
#include <string.h>

#define FORMAT_NAMES "png, y4m, tbc, raw, csv or vcd"

static const struct {
    const char *name;
    osd_render_format format;
} format_names[] = {
    {"png", OSD_RENDER_PNG}, {"y4m", OSD_RENDER_Y4M}, {"tbc", OSD_RENDER_TBC},
    {"raw", OSD_RENDER_RAW}, {"u16", OSD_RENDER_RAW}, {"bin", OSD_RENDER_RAW},
    {"csv", OSD_RENDER_CSV}, {"vcd", OSD_RENDER_VCD},
};

bool osd_lookup_render_format(const char *name, osd_render_format *format, osd_error *error) {
    osd_suggestion suggestion = {.typed = name};
    for (size_t i = 0; i < OSD_COUNT(format_names); i++) {
        if (osd_same_text(name, format_names[i].name)) {
            *format = format_names[i].format;
            return true;
        }
        osd_suggest_offer(&suggestion, format_names[i].name);
    }
    return osd_fail(error, "unknown format '%.100s'; %suse " FORMAT_NAMES, name,
                    osd_suggest_text(&suggestion).text);
}

bool osd_render_format_of_path(const char *path, osd_render_format *format, osd_error *error) {
    const char *dot = strrchr(osd_base_name(path), '.');
    return (dot != NULL && osd_lookup_render_format(dot + 1, format, error)) ||
           osd_fail_at(error, path, 0,
                       "the name does not say what to write; end it in ." FORMAT_NAMES
                       ", or give --format (ffmpeg turns Y4M into GIF or MP4)");
}

/* The fields that a recording holds. */
typedef struct field_span {
    int64_t first;
    int64_t count;
} field_span;

static field_span span_from(int64_t field, const osd_render_job *job) {
    const osd_render_format format = job->format;
    const bool is_picture = format == OSD_RENDER_PNG || format == OSD_RENDER_Y4M;
    const bool woven = is_picture && osd_view_is_woven(job->view);
    if (job->fields == 0) {
        const bool frame = is_picture ? woven : format != OSD_RENDER_CSV;
        return frame ? (field_span){field - field % 2, 2} : (field_span){field, 1};
    }
    if (woven && format == OSD_RENDER_Y4M) {
        return (field_span){field - field % 2, job->fields + job->fields % 2};
    }
    return (field_span){field - (format == OSD_RENDER_TBC ? field % 2 : 0), job->fields};
}

/* Stops short of the first field, since a V input can carry the raster a little way into one. */
static bool run_to_before_span(osd_replay *replay, const osd_render_job *job, field_span *span,
                               osd_error *error) {
    if (job->moment.kind == OSD_MOMENT_FIELD) {
        *span = span_from(job->moment.value, job);
        return osd_replay_seek_field(replay, span->first - 1, error);
    }
    if (!osd_replay_seek(replay, &job->moment, error)) {
        return false;
    }
    *span = span_from(osd_next_frame(&replay->chip), job);
    return true;
}

typedef struct field_run {
    osd_replay *replay;
    osd_writer writer;
    osd_field field;
    osd_screen screen;
    int64_t first;
    bool trace_is_stdin;
    bool has_text;
    bool has_input;
    bool ok;
    osd_error *error;
} field_run;

static bool connect_video(field_run *run, osd_error *error) {
    const osd_replay *replay = run->replay;
    if (run->trace_is_stdin && strcmp(replay->video.source, "-") == 0) {
        return osd_fail(error, "the trace and the video cannot both be standard input; put one in "
                               "a file or a FIFO");
    }
    return osd_monitor_connect(run->writer.monitor, &replay->chip, replay->video.source, error);
}

static void take_field(void *user, const osd_field *field) {
    static bool (*const writers[])(osd_writer *, const osd_field *, osd_error *) = {
        [OSD_RENDER_PNG] = osd_write_png_field, [OSD_RENDER_Y4M] = osd_write_y4m_field,
        [OSD_RENDER_TBC] = osd_write_tbc_field, [OSD_RENDER_RAW] = osd_write_raw_field,
        [OSD_RENDER_CSV] = osd_write_csv_field,
    };
    field_run *run = user;
    osd_writer *writer = &run->writer;
    const osd_render_job *job = writer->job;
    if (!run->ok || field->number < run->first || writer->taken == writer->count) {
        return;
    }
    run->ok = connect_video(run, run->error) && writers[job->format](writer, field, run->error) &&
              (writer->output.file == NULL || osd_output_check(&writer->output, run->error));
    run->has_text = run->has_text || osd_field_has_text(field);
    run->has_input = run->has_input || !field->internal;
    writer->taken++;
    if (job->progress != NULL) {
        job->progress(job->user, writer->taken, writer->count);
    }
}

static bool play_fields(field_run *run, osd_error *error) {
    osd_replay *replay = run->replay;
    osd_writer *writer = &run->writer;
    const osd_render_job *job = writer->job;
    field_span span;
    if (!run_to_before_span(replay, job, &span, error)) {
        return false;
    }
    run->first = span.first;
    writer->count = span.count;
    run->screen = (osd_screen){
        .font = &replay->face.font, .field = &run->field, .on_field = take_field, .user = run};
    replay->screen = &run->screen;
    replay->frozen = job->fields == 0 && job->moment.kind != OSD_MOMENT_FIELD;
    while (run->ok && writer->taken < span.count) {
        if (!osd_replay_run_to_field(replay, span.first + writer->taken + 1, error)) {
            return false;
        }
    }
    return run->ok;
}

static bool finish_files(osd_writer *writer, bool ok, osd_error *error) {
    if (writer->metadata.file != NULL) {
        fflush(writer->metadata.file); /* so that a full disk stops both files or neither */
        ok = ok && osd_output_check(&writer->metadata, error);
    }
    if (writer->output.file != NULL) {
        ok = osd_output_finish(&writer->output, ok, error);
    }
    return writer->metadata.file != NULL ? osd_output_finish(&writer->metadata, ok, error) : ok;
}

static void explain_what_is_missing(const field_run *run) {
    const osd_replay *replay = run->replay;
    if (!run->has_text) {
        osd_warn_no_text(replay);
    }
    if (!run->has_input && replay->video.source[0] != '\0' && !replay->video.off) {
        osd_say(
            replay->log, OSD_NOTE,
            "the chip is on internal sync, so the input video is not seen; INT=0 lets it through");
    }
}

static bool record_fields(osd_replay *replay, bool trace_is_stdin, const osd_render_job *job,
                          osd_error *error) {
    field_run *run = osd_allocate(sizeof *run, error);
    if (run == NULL) {
        return false;
    }
    osd_writer *writer = &run->writer;
    run->replay = replay;
    run->trace_is_stdin = trace_is_stdin;
    run->ok = true;
    run->error = error;
    writer->job = job;
    writer->log = replay->log;
    writer->monitor = osd_monitor_open(replay->log, error);
    bool ok =
        writer->monitor != NULL && connect_video(run, error) &&
        (osd_writes_numbered_files(job) || osd_output_open(&writer->output, job->path, error)) &&
        play_fields(run, error);
    ok = finish_files(writer, ok, error);
    if (ok) {
        explain_what_is_missing(run);
    }
    replay->screen = NULL;
    osd_monitor_close(writer->monitor);
    osd_image_free(&writer->scaled);
    free(writer->buffer);
    free(run);
    return ok;
}

/* Where the fields of a picture with these options would end. It closes the replay. */
static bool find_end_ps(osd_replay *replay, const osd_render_job *job, int64_t *end_ps,
                        osd_error *error) {
    field_span span;
    const bool ok = replay != NULL && run_to_before_span(replay, job, &span, error) &&
                    osd_replay_run_to_field(replay, span.first + span.count, error);
    *end_ps = ok ? osd_now_ps(&replay->chip) : 0;
    osd_replay_close(replay);
    return ok;
}

static bool record_pins(osd_replay *replay, const osd_render_job *job, int64_t end_ps,
                        osd_error *error) {
    osd_output output;
    return (job->moment.kind == OSD_MOMENT_END || osd_replay_seek(replay, &job->moment, error)) &&
           osd_output_open(&output, job->path, error) &&
           osd_output_finish(&output, osd_write_pins(replay, end_ps, &output, error), error);
}

bool osd_render(const char *trace, const osd_setup *setup, const osd_render_job *job,
                const osd_log *log, osd_error *error) {
    if (job->format == OSD_RENDER_TBC && strcmp(job->path, "-") == 0) {
        return osd_fail_at(error, "<stdout>", 0,
                           "a .tbc needs its .tbc.json beside it; name a file, or send --format "
                           "raw down the pipe");
    }
    const bool pins = job->format == OSD_RENDER_VCD;
    osd_rerun again = {.path = trace};
    int64_t end_ps = 0;
    const bool ready =
        !pins || (osd_rerun_begin(&again, trace, error) &&
                  find_end_ps(osd_rerun_open(&again, setup, NULL, error), job, &end_ps, error));
    osd_replay *replay = ready ? osd_rerun_open(&again, setup, log, error) : NULL;
    const bool ok =
        replay != NULL && (pins ? record_pins(replay, job, end_ps, error)
                                : record_fields(replay, strcmp(trace, "-") == 0, job, error));
    if (ok) {
        osd_warn_of_mismatches(replay);
    }
    osd_replay_close(replay);
    osd_input_close(again.pipe);
    return ok;
}
