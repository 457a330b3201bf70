/* Logic-analyser, simulator and oscilloscope files as traces. */
#ifndef OSD_EMU_CAPTURE_CAPTURE_H
#define OSD_EMU_CAPTURE_CAPTURE_H

#include "emu/trace/setup.h"
#include "emu/trace/trace.h"

/* Looks at the start of `input` and consumes nothing. What is not a capture is a script. */
bool osd_capture_recognise(osd_input *input, bool *is_capture, osd_error *error);

/* `input`, `options` and `log` must outlive the trace. It may rewind the input while it opens, but
 * never commits it. The same input can be opened again after osd_input_rewind(). */
osd_trace *osd_capture_open(osd_input *input, const osd_capture_options *options,
                            const osd_log *log, osd_error *error);

/* The same for a capture that is a folder. */
osd_trace *osd_capture_open_folder(const char *path, const osd_capture_options *options,
                                   const osd_log *log, osd_error *error);

#endif
