#include "emu/tools/convert/convert.h"

#include "emu/base/text.h"
#include "emu/tools/convert/script_text.h"
#include "emu/tools/convert/sketch.h"
#include "emu/tools/convert/spool.h"

typedef enum output_format {
    FORMAT_OSD,
    FORMAT_VCD,
    FORMAT_SR,
    FORMAT_INO
} output_format;

static bool find_format(const char *path, const char *name, output_format *format,
                        osd_error *error) {
    static const char *const extensions[] = {".osd", ".vcd", ".sr", ".ino"};
    for (size_t i = 0; i < OSD_COUNT(extensions); i++) {
        if (name != NULL ? osd_same_text(name + (name[0] == '.'), extensions[i] + 1)
                         : osd_has_extension(path, extensions[i])) {
            *format = (output_format)i;
            return true;
        }
    }
    return name != NULL
               ? osd_fail(error, "osdemu: unknown format '%.40s'; use osd, vcd, sr or ino", name)
               : osd_fail_at(error, path, 0,
                             "the name does not say which format to write; end it in .osd, .vcd, "
                             ".sr or .ino, or give --format");
}

static bool write_vcd(osd_spool *spool, const osd_output *output, osd_error *error) {
    const int64_t step_ps = osd_spool_step_ps(spool, OSD_NS);
    const osd_vcd_start start = {
        .scope = "osd",
        .step_ps = step_ps,
        .sample_rate_hz = spool->sample_rate_hz != 0 ? spool->sample_rate_hz : OSD_SECOND / step_ps,
        .levels = spool->first_pins};
    osd_vcd_writer writer;
    osd_vcd_begin(&writer, output->file, &spool->wires, &start);
    osd_event event;
    osd_read got;
    while ((got = osd_spool_next(spool, &event, error)) == OSD_READ_OK) {
        osd_vcd_change(&writer, event.time_ps, event.pins);
        if (!osd_output_check(output, error)) {
            return false;
        }
    }
    osd_vcd_end(&writer, spool->end_ps);
    return got == OSD_READ_END;
}

static bool write_sketch(osd_replay *replay, const osd_output *output, osd_error *error) {
    osd_sketch sketch = osd_sketch_begin(output->file);
    const bool ok = osd_sketch_add(&sketch, replay, "sent", error);
    osd_sketch_end(&sketch);
    return ok;
}

static bool write_pins(osd_replay *replay, output_format format, const osd_output *output,
                       osd_error *error) {
    if (replay->history.words > 0) {
        osd_say(replay->log, OSD_WARNING,
                "%s holds only the trace's own pin changes; give --init or --assume-init again "
                "when you use it, or convert to .osd",
                output->name);
    }
    if (format == FORMAT_INO) {
        return write_sketch(replay, output, error);
    }
    osd_spool spool;
    const bool ok = osd_spool_fill(&spool, replay, error) &&
                    (format == FORMAT_VCD ? write_vcd(&spool, output, error)
                                          : osd_write_sr(&spool, output, replay->log, error));
    osd_store_free(&spool.store);
    if (ok && replay->trace->axis.origin_ps != 0) {
        osd_say(replay->log, OSD_NOTE, "time 0 in %s is %s s in the capture", output->name,
                osd_axis_format(&replay->trace->axis, 0).text);
    }
    if (ok && replay->had_made_up_timing) {
        osd_say(replay->log, OSD_NOTE, "the trace has only words, so the pulses in %s are made up",
                output->name);
    }
    return ok;
}

bool osd_convert(const char *path, const osd_setup *setup, const char *output_path,
                 const char *format, const osd_log *log, osd_error *error) {
    output_format chosen;
    if (!find_format(output_path, format, &chosen, error)) {
        return false;
    }
    osd_setup wanted = *setup;
    wanted.any_part = chosen != FORMAT_OSD;
    osd_replay *replay = osd_replay_open(path, &wanted, log, error);
    osd_output output = {0};
    bool ok = replay != NULL && osd_output_open(&output, output_path, error) &&
              (chosen == FORMAT_OSD ? osd_write_script(replay, &output, error)
                                    : write_pins(replay, chosen, &output, error));
    ok = osd_output_finish(&output, ok, error);
    osd_replay_close(replay);
    return ok;
}
