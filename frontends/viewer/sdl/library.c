#include "frontends/viewer/sdl/library.h"

#include "frontends/viewer/host.h"

#include <string.h>

#ifdef __APPLE__
#define LIBRARY "libSDL2-2.0.0.dylib"
#else
#define LIBRARY "libSDL2-2.0.so.0"
#endif

#define FUNCTION(name) {"SDL_" #name, offsetof(viewer_sdl, name)},

static const struct {
    const char *name;
    size_t offset;
} functions[] = {VIEWER_SDL_FUNCTIONS(FUNCTION)};

bool viewer_load_sdl(viewer_sdl *sdl, osd_error *error) {
    const char *library = osd_library_function(LIBRARY, functions[0].name, error) != NULL
                              ? LIBRARY
                              : VIEWER_SDL_FOLDER "/" LIBRARY;
    for (size_t i = 0; i < OSD_COUNT(functions); i++) {
        void *function = osd_library_function(library, functions[i].name, error);
        if (function == NULL) {
            return osd_fail(error,
                            "osdemu: cannot load SDL2: %s; install it (libsdl2-2.0-0), "
                            "or " VIEWER_USE_RENDER,
                            error->text);
        }
        memcpy((char *)sdl + functions[i].offset, &function, sizeof function);
    }
    return true;
}
