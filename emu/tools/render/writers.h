/* The file formats that `render` writes. A writer of fields is given them in order. */
#ifndef OSD_EMU_TOOLS_RENDER_WRITERS_H
#define OSD_EMU_TOOLS_RENDER_WRITERS_H

#include "emu/base/output.h"
#include "emu/tools/render/render.h"

typedef struct osd_writer {
    const osd_render_job *job;
    const osd_log *log;
    osd_monitor *monitor;
    osd_output output;
    int64_t taken; /* fields before this one */
    int64_t count;

    /* Each format uses what it needs of these. */
    osd_standard standard; /* of the file; for pictures, of the last field */
    unsigned width;
    unsigned height;
    bool warned;
    osd_image scaled;
    void *buffer;
    osd_output metadata;
    osd_field partner;
} osd_writer;

/* Shows a field on the writer's monitor, so that no row of the picture is left empty. */
bool osd_writer_show(osd_writer *writer, const osd_field *field, osd_error *error);

/* Whether each field becomes a file of its own. */
bool osd_writes_numbered_files(const osd_render_job *job);

bool osd_write_png_field(osd_writer *writer, const osd_field *field, osd_error *error);
bool osd_write_y4m_field(osd_writer *writer, const osd_field *field, osd_error *error);
bool osd_write_tbc_field(osd_writer *writer, const osd_field *field, osd_error *error);
bool osd_write_raw_field(osd_writer *writer, const osd_field *field, osd_error *error);
bool osd_write_csv_field(osd_writer *writer, const osd_field *field, osd_error *error);

/* Runs the replay from its present time to `end_ps`, and writes every logic pin as a VCD in
 * nanoseconds from the trace's first instant. A pin with three levels is two wires: CHABLK is 1 at
 * the high level, and CHABLK_MID at the middle one. The caller opens and finishes `output`. */
bool osd_write_pins(osd_replay *replay, int64_t end_ps, const osd_output *output, osd_error *error);

#endif
