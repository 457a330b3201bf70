/* Writes one-bit wires as a value change dump, in the subset that sigrok reads too. */
#ifndef OSD_EMU_TOOLS_CONVERT_VCD_WRITER_H
#define OSD_EMU_TOOLS_CONVERT_VCD_WRITER_H

#include "emu/base/error.h"
#include "emu/base/output.h"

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

enum {
    OSD_MAX_WIRES = 32
};

/* A name for each bit of the levels, or NULL. The serial pins have their OSD_PIN_BIT()s. */
typedef struct osd_wire_names {
    const char *name[OSD_MAX_WIRES];
} osd_wire_names;

typedef struct osd_vcd_writer {
    FILE *file;
    uint32_t used;
    osd_stepper stepper;
} osd_vcd_writer;

typedef struct osd_vcd_start {
    const char *scope;
    int64_t step_ps;        /* a power of ten, up to a second */
    int64_t sample_rate_hz; /* to state in a comment, or 0 */
    int64_t time_ps;
    uint32_t levels;
} osd_vcd_start;

void osd_vcd_begin(osd_vcd_writer *writer, FILE *file, const osd_wire_names *wires,
                   const osd_vcd_start *start);
void osd_vcd_change(osd_vcd_writer *writer, int64_t time_ps, uint32_t levels);
void osd_vcd_end(const osd_vcd_writer *writer, int64_t time_ps);

#endif
