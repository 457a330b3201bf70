/* Puts pin changes on a file's grid of time steps, and loses none of them. */
#ifndef OSD_EMU_TOOLS_CONVERT_STEPPER_H
#define OSD_EMU_TOOLS_CONVERT_STEPPER_H

#include "emu/base/error.h"

/* Start with {.rate_hz = ..., .levels = the starting levels}. */
typedef struct osd_stepper {
    int64_t rate_hz;
    uint32_t levels;
    int64_t step;   /* of the last change */
    uint32_t moved; /* the pins that changed in that step */
} osd_stepper;

/* The step nearest to a time. */
int64_t osd_step_at(int64_t rate_hz, int64_t time_ps);

/* Whether a change of `pins` must not share a step with that of `moved` to `levels`: it would
 * cancel it, or be taken to come before a clock edge that it follows. */
bool osd_changes_clash(uint32_t moved, uint32_t levels, uint32_t pins);

/* The step for a change: the nearest, or the next one that is free. */
int64_t osd_stepper_place(osd_stepper *stepper, int64_t time_ps, uint32_t levels);

#endif
