/* Stands in for the window in a build without SDL2. */
#include "frontends/viewer/host.h"

bool viewer_run(const viewer_options *options, osd_error *error) {
    (void)options;
    return osd_fail(error, "osdemu: this build has no viewer; install SDL2 (libsdl2-dev) and build "
                           "again, or " VIEWER_USE_RENDER);
}
