/* The .osd script language as a trace. */
#ifndef OSD_EMU_SCRIPT_SCRIPT_H
#define OSD_EMU_SCRIPT_SCRIPT_H

#include "emu/font/typeface.h"
#include "emu/trace/mark.h"
#include "emu/trace/trace.h"

/* Reads the board settings at the top of the script into `setup`. All arguments must outlive the
 * trace. */
osd_trace *osd_script_open(osd_input *input, osd_setup *setup, const osd_log *log,
                           osd_error *error);

/* Call before the first read. `set`, `print` and `expect` look at the chip, so the caller applies
 * all the events of one read to it before the next read. */
void osd_script_start(osd_trace *trace, const osd_chip *chip, const osd_typeface *face);

/* If the script is a plain hex dump, its words are to be sent with their bits reversed. */
void osd_script_reverse_dump(osd_trace *trace);

#endif
