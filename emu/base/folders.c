#include "emu/base/folders.h"

#include <errno.h>
#include <stdio.h>
#include <string.h>

bool osd_make_folder(const char *path, osd_error *error) {
    char way[OSD_PATH_MAX];
    if (!osd_path_inside(path, "", way, error)) {
        return false;
    }
    for (char *end = strchr(way + 1, '/'); end != NULL; end = strchr(end + 1, '/')) {
        *end = '\0';
        if (!osd_is_folder(way) && !osd_create_folder(way)) {
            return osd_fail_at(error, way, 0, "cannot make the folder (%s); name another",
                               strerror(errno));
        }
        *end = '/';
    }
    return true;
}

bool osd_path_inside(const char *folder, const char *name, char *path, osd_error *error) {
    const size_t length = strlen(folder);
    return (length > 0 && snprintf(path, OSD_PATH_MAX, "%s%s%s", folder,
                                   folder[length - 1] == '/' ? "" : "/", name) < OSD_PATH_MAX) ||
           osd_fail(error, "osdemu: the folder's name is empty or too long; name another");
}
