/* Writes a sigrok session, version 2. */
#ifndef OSD_EMU_TOOLS_CONVERT_SR_WRITER_H
#define OSD_EMU_TOOLS_CONVERT_SR_WRITER_H

#include "emu/tools/convert/spool.h"

bool osd_write_sr(osd_spool *spool, const osd_output *output, const osd_log *log, osd_error *error);

#endif
