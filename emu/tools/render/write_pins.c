/* Records a chip's inputs and outputs together, for PulseView or GTKWave. */
#include "emu/tools/render/writers.h"

#include "emu/base/array.h"
#include "emu/part/names.h"
#include "emu/tools/convert/vcd_writer.h"

enum {
    FIRST_OUTPUT_WIRE = 16,
    MIDDLE_WIRE = OSD_MAX_WIRES - 1
};

static unsigned wire_of(unsigned pin) {
    return pin < OSD_PIN_SEPOUT ? pin : pin - OSD_PIN_SEPOUT + FIRST_OUTPUT_WIRE;
}

static uint32_t sample_wires(const osd_replay *replay, osd_pin_sample *sample) {
    osd_sample_pins(&replay->chip, &replay->face.font, sample);
    uint32_t levels = osd_replay_inputs(replay) & OSD_PIN_BIT(OSD_PIN_VSYNC);
    for (unsigned pin = 0; pin < OSD_PIN_LIMIT; pin++) {
        levels |= sample->level[pin] == OSD_HIGH     ? 1U << wire_of(pin)
                  : sample->level[pin] == OSD_MIDDLE ? 1U << MIDDLE_WIRE
                                                     : 0U;
    }
    return levels;
}

static void name_wires(const osd_replay *replay, const osd_pin_sample *sample,
                       osd_wire_names *wires, osd_label *middle) {
    const osd_part *part = replay->setup.part;
    const bool has_vsync = replay->setup.channel[OSD_PIN_VSYNC][0] != '\0';
    for (unsigned pin = 0; pin < OSD_PIN_LIMIT; pin++) {
        if (sample->level[pin] != OSD_NO_PIN || (pin == OSD_PIN_VSYNC && has_vsync)) {
            wires->name[wire_of(pin)] = osd_pin_name(part, (osd_pin)pin);
        }
    }
    for (const osd_route *route = part->routes; route->signal != OSD_SIGNAL_END; route++) {
        if (route->signal == OSD_SIGNAL_KEY_3 && sample->level[route->pin] != OSD_NO_PIN) {
            osd_append(middle->text, sizeof middle->text, "%s_MID", osd_pin_name(part, route->pin));
            wires->name[MIDDLE_WIRE] = middle->text;
        }
    }
}

bool osd_write_pins(osd_replay *replay, int64_t end_ps, const osd_output *output,
                    osd_error *error) {
    const osd_chip *chip = &replay->chip;
    end_ps = end_ps < OSD_MAX_TIME_PS ? end_ps : OSD_MAX_TIME_PS;
    if (!osd_replay_run(replay, osd_now_ps(chip), error)) {
        return false;
    }
    osd_pin_sample sample;
    const osd_vcd_start start = {.scope = replay->setup.part->name,
                                 .step_ps = OSD_NS,
                                 .time_ps = osd_now_ps(chip),
                                 .levels = sample_wires(replay, &sample)};
    osd_wire_names wires = {{NULL}};
    osd_label middle = {""};
    name_wires(replay, &sample, &wires, &middle);
    osd_vcd_writer writer;
    osd_vcd_begin(&writer, output->file, &wires, &start);
    while (osd_now_ps(chip) < end_ps) {
        const osd_until next = {OSD_UNTIL_TIME, sample.until_ps < end_ps ? sample.until_ps : end_ps,
                                .events = 1};
        if (osd_replay_play(replay, next, error) == OSD_READ_FAILED ||
            !osd_output_check(output, error)) {
            return false;
        }
        if (osd_now_ps(chip) < end_ps) {
            osd_vcd_change(&writer, osd_now_ps(chip), sample_wires(replay, &sample));
        }
    }
    osd_vcd_end(&writer, end_ps);
    return osd_output_check(output, error);
}
