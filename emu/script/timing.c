/* The statements that let time pass or move a pin. */
#include "emu/base/text.h"
#include "emu/part/names.h"
#include "emu/script/statements.h"

#include <stdlib.h>

enum {
    MAX_COUNTED_WAIT = 100000,
    MAX_SCLK_HZ = 1000000000
};

/* Counts starts of lines or fields on a copy of the chip, which may be about to change standard. */
static bool wait_for_raster(osd_script *script, int64_t count, bool lines, osd_error *error) {
    if (count > MAX_COUNTED_WAIT) {
        return osd_fail(error, "the limit is %d lines or fields; wait for a time instead",
                        MAX_COUNTED_WAIT);
    }
    osd_chip copy = *script->chip;
    osd_run(&copy, NULL, script->bus.now_ps);

    void (*const step)(osd_chip *, const osd_screen *) =
        lines ? osd_run_to_next_line : osd_run_to_next_field;
    for (const int64_t field = osd_beam_of(&copy).field;
         count > 0 && osd_beam_of(&copy).field == field && osd_now_ps(&copy) < OSD_MAX_TIME_PS;
         count--) {
        step(&copy, NULL);
    }
    if (count > 0) { /* from here on the rate is steady: jump into the middle of the last one */
        osd_run(&copy, NULL, osd_now_ps(&copy) + 1);
        const osd_beam beam = osd_beam_of(&copy);
        const osd_timing timing = osd_timing_of(&copy);
        const int64_t frame_lines = timing.interlaced
                                        ? osd_standard_of(timing.standard)->scan->frame_lines
                                        : 2 * beam.lines;
        const int64_t each_ps = beam.line_ps * (lines ? 2 : frame_lines) / 2;
        osd_run(&copy, NULL, osd_now_ps(&copy) + count * each_ps - each_ps / 2);
        step(&copy, NULL);
    }
    osd_bus_step(&script->bus, osd_now_ps(&copy) - script->bus.now_ps, script->bus.pins);
    return true;
}

bool osd_run_wait(osd_script *script, osd_arguments *words, osd_error *error) {
    static const char *const units[] = {"line", "lines", "field", "fields", "frame", "frames"};
    osd_label text;
    if (!osd_take_quantity(words, "wait TIME, like wait 1ms or wait 2 fields", &text, error)) {
        return false;
    }
    char *unit;
    const long count = strtol(text.text, &unit, 10);
    for (size_t i = 0; i < OSD_COUNT(units) && unit != text.text && count >= 0; i++) {
        if ((*unit | 0x20) == *units[i] && osd_same_text(unit, units[i])) {
            return wait_for_raster(script, i >= 4 && count <= MAX_COUNTED_WAIT ? 2 * count : count,
                                   i < 2, error);
        }
    }
    int64_t time_ps;
    if (!osd_parse_time(text.text, &time_ps, error)) {
        return false;
    }
    if (time_ps < 0) {
        return osd_fail(error, "time cannot go back; wait for a positive time");
    }
    osd_bus_step(&script->bus, time_ps, script->bus.pins);
    return true;
}

bool osd_run_at(osd_script *script, osd_arguments *words, osd_error *error) {
    osd_label text;
    int64_t time_ps;
    if (!osd_take_quantity(words, "at TIME, like at 20ms", &text, error) ||
        !osd_parse_time(text.text, &time_ps, error)) {
        return false;
    }
    if (time_ps < script->bus.now_ps) {
        return osd_fail(error,
                        "it is already %s, and time cannot go back to %s; give a later time, "
                        "or use wait",
                        osd_format_time(script->bus.now_ps).text, osd_format_time(time_ps).text);
    }
    osd_bus_step(&script->bus, time_ps - script->bus.now_ps, script->bus.pins);
    return true;
}

bool osd_run_sclk(osd_script *script, osd_arguments *words, osd_error *error) {
    osd_label text;
    int64_t hz;
    script->trace.bit_timing_made_up = osd_take_keyword(words, "instant");
    if (script->trace.bit_timing_made_up) {
        script->bus.half_period_ps = script->bus.word_ready_ps = 0;
        return osd_take_nothing(words, "sclk instant", error);
    }
    if (!osd_take_quantity(words, "sclk FREQUENCY, like sclk 250kHz", &text, error) ||
        !osd_parse_frequency(text.text, &hz, error)) {
        return false;
    }
    if (hz > MAX_SCLK_HZ) {
        return osd_fail(error, "%s is out of range; use 1 Hz to 1 GHz", text.text);
    }
    script->bus.half_period_ps = (OSD_SECOND + hz) / (2 * hz);
    return true;
}

bool osd_run_pin(osd_script *script, osd_arguments *words, osd_error *error) {
    const char *usage = "pin NAME 0|1";
    uint32_t pins = script->bus.pins;
    do {
        const char *name;
        const char *text;
        osd_pin pin;
        osd_level level;
        if (!osd_take_text(words, usage, &name, error) ||
            !osd_lookup_pin(script->bus.part, name, true, &pin, error) ||
            !osd_require_pin(script->chip, pin, error)) {
            return false;
        }
        osd_take_keyword(words, "=");
        if (!osd_take_text(words, usage, &text, error) ||
            !osd_parse_level(text, false, &level, error)) {
            return false;
        }
        pins = (pins & ~OSD_PIN_BIT(pin)) | (uint32_t)level << pin;
    } while (osd_arguments_left(words));
    osd_bus_step(&script->bus, 0, pins);
    return true;
}

bool osd_run_reset(osd_script *script, osd_arguments *words, osd_error *error) {
    osd_bus *bus = &script->bus;
    osd_bus_step(bus, 0, bus->pins & ~OSD_RST);
    osd_bus_step(bus, 10 * OSD_US, bus->pins | OSD_RST);
    osd_bus_step(bus, 2 * OSD_US, bus->pins);
    return osd_take_nothing(words, "reset alone", error);
}
