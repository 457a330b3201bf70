/* Plays a trace into a file: pictures, a film, composite samples or the pins. */
#ifndef OSD_EMU_TOOLS_RENDER_RENDER_H
#define OSD_EMU_TOOLS_RENDER_RENDER_H

#include "emu/replay/replay.h"
#include "emu/video/monitor.h"

typedef enum osd_render_format {
    OSD_RENDER_PNG,
    OSD_RENDER_Y4M,
    OSD_RENDER_TBC,
    OSD_RENDER_RAW,
    OSD_RENDER_CSV,
    OSD_RENDER_VCD
} osd_render_format;

enum {
    OSD_MAX_RENDERED_FIELDS = 100000000,
    OSD_BUSIEST_LINE = -1 /* the one with the most character dots */
};

bool osd_lookup_render_format(const char *name, osd_render_format *format, osd_error *error);
bool osd_render_format_of_path(const char *path, osd_render_format *format, osd_error *error);

typedef struct osd_render_job {
    const char *path; /* "-" is standard output */
    osd_render_format format;
    osd_view view; /* of PNG and Y4M */
    osd_moment moment;
    int64_t fields; /* 0: one picture, of the screen as it stands at the moment */
    int line;       /* of CSV */

    void (*progress)(void *user, int64_t done, int64_t fields); /* may be NULL */
    void *user;
} osd_render_job;

bool osd_render(const char *trace, const osd_setup *setup, const osd_render_job *job,
                const osd_log *log, osd_error *error);

#endif
