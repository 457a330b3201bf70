/* Writes a trace in another format. */
#ifndef OSD_EMU_TOOLS_CONVERT_CONVERT_H
#define OSD_EMU_TOOLS_CONVERT_CONVERT_H

#include "emu/trace/setup.h"

/* `format` is "osd", "vcd", "sr" or "ino"; or NULL, to go by the extension of `output_path`. */
bool osd_convert(const char *path, const osd_setup *setup, const char *output_path,
                 const char *format, const osd_log *log, osd_error *error);

#endif
