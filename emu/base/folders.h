/* Making folders. */
#ifndef OSD_EMU_BASE_FOLDERS_H
#define OSD_EMU_BASE_FOLDERS_H

#include "emu/base/files.h"

/* Makes the folder, and those above it, unless they exist. */
bool osd_make_folder(const char *path, osd_error *error);

/* The path of `name` inside `folder`. `path` has room for OSD_PATH_MAX. */
bool osd_path_inside(const char *folder, const char *name, char *path, osd_error *error);

#endif
