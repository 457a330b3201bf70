/* Writes one-bit wires as a value change dump, in the subset that sigrok reads too. */
#ifndef OSD_EMU_TOOLS_CONVERT_VCD_WRITER_H
#define OSD_EMU_TOOLS_CONVERT_VCD_WRITER_H

#include "emu/base/output.h"
#include "emu/tools/convert/stepper.h"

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
