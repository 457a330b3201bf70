#include "emu/base/array.h"
#include "emu/tools/render/writers.h"
#include "emu/video/composite.h"

#include <inttypes.h>

/* A standard as ld-decode describes it. Black is at blanking: the chips add no set-up. */
typedef struct tbc_system {
    osd_standard standard;
    const char *sample_rate;
    int32_t black, white;
    unsigned burst_start, burst_end, active_start, active_end;
} tbc_system;

static const tbc_system tbc_systems[] = {
    {OSD_NTSC, "14318181.818", 15360, 51200, 74, 110, 134, 894},
    {OSD_PAL, "17734475", 16384, 54016, 98, 138, 185, 1107},
    {OSD_PAL_M, "14302447.552", 15360, 51200, 83, 115, 134, 894},
};

/* A stored value is `offset` + a sample times `gain` / OSD_UNIT. */
typedef struct sample_scale {
    int32_t offset;
    int32_t gain;
} sample_scale;

static void store_samples(uint16_t *restrict out, const int16_t *restrict samples, size_t count,
                          sample_scale scale) {
    if (scale.gain == OSD_UNIT) {
        for (size_t x = 0; x < count; x++) {
            out[x] = (uint16_t)(samples[x] + scale.offset);
        }
    } else {
        for (size_t x = 0; x < count; x++) {
            const int32_t value = scale.offset + ((samples[x] * scale.gain + OSD_UNIT / 2) >> 14);
            out[x] = (uint16_t)osd_clamp(value, 0, UINT16_MAX);
        }
    }
#if __BYTE_ORDER__ == __ORDER_BIG_ENDIAN__
    for (size_t x = 0; x < count; x++) {
        out[x] = (uint16_t)(out[x] << 8 | out[x] >> 8);
    }
#endif
}

/* Lines past the field's own are padding, at the pedestal. */
static bool write_lines(osd_writer *writer, const osd_field *field, unsigned lines,
                        sample_scale scale, osd_error *error) {
    static const int16_t padding[OSD_MAX_LINE_SAMPLES];
    const size_t clocks = osd_field_standard(field)->clocks_per_line;
    if (writer->buffer == NULL) {
        writer->buffer =
            osd_allocate(sizeof(uint16_t) * OSD_MAX_LINES * OSD_MAX_LINE_SAMPLES, error);
    }
    uint16_t *values = writer->buffer;
    if (values == NULL) {
        return false;
    }
    for (unsigned line = 0; line < lines; line++) {
        const int16_t *samples =
            line < field->lines ? osd_monitor_cvout(writer->monitor, field, line, error) : padding;
        if (samples == NULL) {
            return false;
        }
        store_samples(values + line * clocks, samples, clocks, scale);
    }
    fwrite(values, sizeof *values, lines * clocks, writer->output.file);
    return true;
}

static bool keep_standard(osd_writer *writer, const osd_field *field, osd_error *error) {
    if (writer->taken == 0) {
        writer->standard = (osd_standard)field->standard;
    }
    return field->standard == writer->standard ||
           osd_fail_at(error, writer->output.name, 0,
                       "the signal changes from %s to %s at field %" PRId64 ", and one file holds "
                       "one standard; start with --field %" PRId64 ", or give fewer --fields",
                       osd_standard_of(writer->standard)->name, osd_field_standard(field)->name,
                       field->number, field->number + field->number % 2);
}

bool osd_write_raw_field(osd_writer *writer, const osd_field *field, osd_error *error) {
    if (writer->taken == 0) {
        osd_say(writer->log, OSD_NOTE,
                "%s at %" PRIu32 " Hz, %d samples a line; unsigned 16-bit little-endian, in steps "
                "of 0.1 mV from ground",
                osd_field_standard(field)->name, osd_sample_rate_hz(field),
                osd_field_standard(field)->clocks_per_line);
    }
    const sample_scale scale = {osd_monitor_pedestal_uv(writer->monitor) / OSD_STEP_UV, OSD_UNIT};
    return keep_standard(writer, field, error) &&
           write_lines(writer, field, field->lines, scale, error);
}

static bool start_metadata(osd_writer *writer, const tbc_system *system, osd_error *error) {
    const osd_standard_info *standard = osd_standard_of(system->standard);
    char path[OSD_PATH_MAX] = "";
    osd_append(path, sizeof path, "%s.json", writer->job->path);
    if (!osd_output_open(&writer->metadata, path, error)) {
        return false;
    }
    fprintf(writer->metadata.file,
            "{\n  \"videoParameters\": {\n"
            "    \"system\": \"%s\",\n    \"numberOfSequentialFields\": %" PRId64 ",\n"
            "    \"fieldWidth\": %d,\n    \"fieldHeight\": %u,\n    \"sampleRate\": %s,\n"
            "    \"black16bIre\": %" PRId32 ",\n    \"white16bIre\": %" PRId32 ",\n"
            "    \"colourBurstStart\": %u,\n    \"colourBurstEnd\": %u,\n"
            "    \"activeVideoStart\": %u,\n    \"activeVideoEnd\": %u\n  },\n  \"fields\": [\n",
            standard->name, writer->count, standard->clocks_per_line,
            osd_field_lines(standard->scan, false, 0), system->sample_rate, system->black,
            system->white, system->burst_start, system->burst_end, system->active_start,
            system->active_end);
    return true;
}

/* ld-decode takes NTSC's phase from this alone, so it must hold without interlace too. */
static int phase_id(const osd_field *field) {
    static const int ntsc[2][2] = {{1, 3}, {4, 2}}; /* by odd field, then by inverted phase */
    return field->standard == OSD_NTSC ? ntsc[field->number % 2][osd_line_count(field, 0) % 2]
                                       : (int)(field->number % 8) + 1;
}

bool osd_write_tbc_field(osd_writer *writer, const osd_field *field, osd_error *error) {
    const tbc_system *system = NULL;
    for (size_t i = 0; i < OSD_COUNT(tbc_systems); i++) {
        system = tbc_systems[i].standard == field->standard ? &tbc_systems[i] : system;
    }
    if (!keep_standard(writer, field, error)) {
        return false;
    }
    if (system == NULL) {
        return osd_fail_at(error, writer->output.name, 0,
                           "a .tbc holds NTSC, PAL or PAL-M, and this signal is %s; write .raw",
                           osd_field_standard(field)->name);
    }
    if (writer->taken == 0 && !start_metadata(writer, system, error)) {
        return false;
    }
    fprintf(writer->metadata.file,
            "    {\"seqNo\": %" PRId64 ", \"isFirstField\": %s, \"fieldPhaseID\": %d}%s\n",
            writer->taken + 1, field->number % 2 == 0 ? "true" : "false", phase_id(field),
            writer->taken + 1 < writer->count ? "," : "\n  ]\n}");
    const sample_scale scale = {
        system->black, ((system->white - system->black) * OSD_UNIT + OSD_WHITE / 2) / OSD_WHITE};
    return write_lines(writer, field, osd_field_lines(osd_field_standard(field)->scan, false, 0),
                       scale, error);
}

bool osd_write_csv_field(osd_writer *writer, const osd_field *field, osd_error *error) {
    const bool chosen = writer->job->line != OSD_BUSIEST_LINE;
    const unsigned line = chosen ? (unsigned)writer->job->line : osd_busiest_line(field);
    osd_scope_line scope;
    if (!osd_monitor_scope(writer->monitor, field, line, &scope, error)) {
        osd_error_place(error, writer->output.name, 0);
        return false;
    }
    if (!chosen) {
        osd_say(writer->log, OSD_NOTE, "writing line %u; --line chooses another", line);
    }
    fputs("time_us,volts\n", writer->output.file);
    for (unsigned x = 0; x < scope.count; x++) {
        const int64_t time = (x * INT64_C(20000000000) / scope.sample_rate_hz + 1) / 2;
        const int32_t steps = scope.microvolts[x] / OSD_STEP_UV;
        fprintf(writer->output.file, "%" PRId64 ".%04" PRId64 ",%" PRId32 ".%04" PRId32 "\n",
                time / 10000, time % 10000, steps / 10000, steps % 10000);
    }
    return true;
}
