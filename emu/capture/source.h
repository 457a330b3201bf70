/* A path opened as a trace: a script or a capture, told apart by content. */
#ifndef OSD_EMU_CAPTURE_SOURCE_H
#define OSD_EMU_CAPTURE_SOURCE_H

#include "emu/trace/setup.h"

typedef struct osd_source {
    char path[OSD_PATH_MAX];
    osd_input *input; /* NULL for a folder */
    bool is_capture;
    osd_capture_options options;
    bool started;
    osd_trace *trace; /* NULL until started */
} osd_source;

/* `cancel` is for the input, and may be NULL. Close the source even if this fails. */
bool osd_source_open(osd_source *source, const char *path, const atomic_bool *cancel,
                     osd_error *error);

/* The same for an input that is open already, which the source then owns. */
bool osd_source_adopt(osd_source *source, osd_input *input, osd_error *error);

/* Opens the trace; a second call starts it again. A script adds its board settings to `setup`.
 * `setup` and `log` must outlive the trace. */
bool osd_source_start(osd_source *source, osd_setup *setup, const osd_log *log, osd_error *error);

/* Harmless on a source that is zeroed or closed. */
void osd_source_close(osd_source *source);

#endif
