/* A path opened as a trace: a script or a capture, told apart by content. */
#ifndef OSD_EMU_CAPTURE_SOURCE_H
#define OSD_EMU_CAPTURE_SOURCE_H

#include "emu/trace/setup.h"
#include "emu/trace/trace.h"

/* Unpacks `input` if it is packed, and looks at its start without consuming it. It fails for what
 * is neither a capture nor a script. */
bool osd_capture_recognise(osd_input *input, bool *is_capture, osd_error *error);

/* `input`, `options` and `log` must outlive the trace. It may rewind the input while it opens, but
 * never commits it. The same input can be opened again after osd_input_rewind(). */
osd_trace *osd_capture_open(osd_input *input, const osd_capture_options *options,
                            const osd_log *log, osd_error *error);

/* The same for a capture that is a folder. */
osd_trace *osd_capture_open_folder(const char *path, const osd_capture_options *options,
                                   const osd_log *log, osd_error *error);

enum {
    OSD_BUS_PINS = OSD_PIN_SIN + 1,
    OSD_MOST_CANDIDATES = 16
};

/* By pin: the channels that it may be, named as --cs, --sclk and --sin take them. A pin that is not
 * in doubt has none. */
typedef struct osd_channel_choices {
    size_t count[OSD_BUS_PINS];
    char name[OSD_BUS_PINS][OSD_MOST_CANDIDATES][OSD_NAME_MAX];
} osd_channel_choices;

typedef struct osd_source {
    char path[OSD_PATH_MAX];
    osd_input *input; /* NULL for a folder */
    bool is_capture;
    osd_capture_options options;
    bool part_is_guess; /* so the set-up's part has no say in which channels are the bus */
    bool started;
    osd_trace *trace;             /* NULL until started */
    osd_channel_choices *choices; /* if set, a start fills it when the channels are in doubt */
} osd_source;

/* `cancel` is for the input, and may be NULL. Close the source even if this fails. */
bool osd_source_open(osd_source *source, const char *path, const atomic_bool *cancel,
                     osd_error *error);

/* The same for an input that is open already, which the source then owns. */
bool osd_source_adopt(osd_source *source, osd_input *input, osd_error *error);

/* Closes the trace, and goes back to the start of the input if one has been opened before. */
bool osd_source_rewind(osd_source *source, osd_error *error);

/* Opens a capture's trace; a second call starts it again. `setup` and `log` must outlive it. */
bool osd_source_start_capture(osd_source *source, const osd_setup *setup, const osd_log *log,
                              osd_error *error);

/* Whether the next read would wait for a pipe's writer. */
static inline bool osd_source_would_wait(const osd_source *source) {
    return source->input != NULL && source->input->is_pipe && osd_input_would_wait(source->input);
}

/* Harmless on a source that is zeroed or closed. */
void osd_source_close(osd_source *source);

#endif
