/* The file formats that `render` writes. Each writer is given its fields in order. */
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
    osd_field twin;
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

#endif
