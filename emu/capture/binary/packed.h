/* Files that were packed for mail or git: gzip, and the members of a zip. */
#ifndef OSD_EMU_CAPTURE_BINARY_PACKED_H
#define OSD_EMU_CAPTURE_BINARY_PACKED_H

#include "emu/capture/binary/archive.h"

#define OSD_GZIP_MAGIC "\x1F\x8B"

/* From now on `input`, which is at its start, gives its bytes inflated. */
bool osd_unpack_gzip(osd_input *input, osd_error *error);

/* It shares the archive. */
osd_unpacker *osd_member_unpacker(osd_archive *archive, const char *name, osd_error *error);

#endif
