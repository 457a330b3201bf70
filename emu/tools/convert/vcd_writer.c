#include "emu/tools/convert/vcd_writer.h"

#include "emu/base/units.h"

#include <ctype.h>
#include <inttypes.h>

/* Letters, since some readers stumble over '#', '$' and digits. */
static const char identifiers[OSD_MAX_WIRES + 1] = "ACDEFGHIJKLMNOPQTUVWYacdefghijkl";

static void write_levels(const osd_vcd_writer *writer, uint32_t wires) {
    for (; wires != 0; wires &= wires - 1) {
        const int bit = __builtin_ctz(wires);
        const char line[] = {(writer->stepper.levels >> bit & 1) != 0 ? '1' : '0', identifiers[bit],
                             '\n'};
        fwrite(line, 1, sizeof line, writer->file);
    }
}

static void declare(FILE *file, char identifier, const char *name) {
    fprintf(file, "$var wire 1 %c ", identifier);
    for (; *name != '\0'; name++) { /* GTKWave takes a dot for a scope */
        fputc(isalnum((unsigned char)*name) ? *name : '_', file);
    }
    fputs(" $end\n", file);
}

void osd_vcd_begin(osd_vcd_writer *writer, FILE *file, const osd_wire_names *wires,
                   const osd_vcd_start *start) {
    const int64_t rate_hz = OSD_SECOND / start->step_ps;
    *writer = (osd_vcd_writer){.file = file,
                               .stepper = {.rate_hz = rate_hz,
                                           .levels = start->levels,
                                           .step = osd_step_at(rate_hz, start->time_ps)}};
    for (unsigned bit = 0; bit < OSD_MAX_WIRES; bit++) {
        writer->used |= wires->name[bit] != NULL ? 1U << bit : 0U;
    }
    fputs("$version osdemu $end\n", file);
    if (start->sample_rate_hz != 0) { /* as sigrok words it, which is what readers look for */
        const int count = __builtin_popcount(writer->used);
        fprintf(file, "$comment\n  Acquisition with %d/%d channels at %s\n$end\n", count, count,
                osd_format_frequency(start->sample_rate_hz).text);
    }
    fprintf(file, "$timescale %s $end\n$scope module %s $end\n",
            osd_format_time(start->step_ps).text, start->scope);
    for (unsigned bit = 0; bit < OSD_MAX_WIRES; bit++) {
        if (wires->name[bit] != NULL) {
            declare(file, identifiers[bit], wires->name[bit]);
        }
    }
    fprintf(file, "$upscope $end\n$enddefinitions $end\n#%" PRId64 "\n", writer->stepper.step);
    write_levels(writer, writer->used);
}

void osd_vcd_change(osd_vcd_writer *writer, int64_t time_ps, uint32_t levels) {
    const uint32_t changed = (writer->stepper.levels ^ levels) & writer->used;
    const int64_t last_step = writer->stepper.step;
    if (changed == 0) {
        return;
    }
    if (osd_stepper_place(&writer->stepper, time_ps, levels) != last_step) {
        fprintf(writer->file, "#%" PRId64 "\n", writer->stepper.step);
    }
    write_levels(writer, changed);
}

void osd_vcd_end(const osd_vcd_writer *writer, int64_t time_ps) {
    /* sigrok shows a change only once a later time has come. */
    const int64_t step = osd_step_at(writer->stepper.rate_hz, time_ps);
    fprintf(writer->file, "#%" PRId64 "\n",
            step > writer->stepper.step ? step : writer->stepper.step + 1);
}
