/* `decode --bytes`: prints the words of each transfer in hex, whatever device they were for. */
#ifndef OSD_EMU_TOOLS_LISTING_BYTES_H
#define OSD_EMU_TOOLS_LISTING_BYTES_H

#include "emu/base/output.h"
#include "emu/trace/setup.h"

/* Prints a line of hex words for each transfer; one that is open at the end gets "# open". RST is
 * not heeded. A capture needs no part, and then has 8-bit words. */
bool osd_print_bytes(const char *path, const osd_setup *setup, const osd_log *log,
                     const osd_output *output, osd_error *error);

#endif
