#include "emu/tools/convert/vcd_writer.h"

#include "emu/trace/trace.h"

int64_t osd_step_at(int64_t rate_hz, int64_t time_ps) {
    /* In three parts, so that no product overflows. */
    const int64_t million = 1000000;
    const int64_t micro_steps = time_ps % OSD_SECOND / million * rate_hz;
    const int64_t pico_steps = micro_steps % million * million + time_ps % million * rate_hz;
    return time_ps / OSD_SECOND * rate_hz + micro_steps / million +
           (pico_steps + OSD_SECOND / 2) / OSD_SECOND;
}

bool osd_changes_clash(uint32_t moved, uint32_t levels, uint32_t pins) {
    return (moved & pins) != 0 ||
           ((moved & levels & OSD_SCLK) != 0 && (pins & (OSD_CS | OSD_SIN | OSD_RST)) != 0);
}

int64_t osd_stepper_place(osd_stepper *stepper, int64_t time_ps, uint32_t levels) {
    const uint32_t changed = stepper->levels ^ levels;
    const int64_t step = osd_step_at(stepper->rate_hz, time_ps);
    if (step > stepper->step || osd_changes_clash(stepper->moved, stepper->levels, changed)) {
        stepper->step = step > stepper->step ? step : stepper->step + 1;
        stepper->moved = 0;
    }
    stepper->moved |= changed;
    stepper->levels = levels;
    return stepper->step;
}
