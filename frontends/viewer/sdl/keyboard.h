/* SDL's keys and text as the viewer's. */
#ifndef OSD_FRONTENDS_VIEWER_SDL_KEYBOARD_H
#define OSD_FRONTENDS_VIEWER_SDL_KEYBOARD_H

#include "frontends/viewer/host.h"
#include "frontends/viewer/sdl/library.h"

/* Text comes just after the key that typed it. Start it zeroed. */
typedef struct viewer_keyboard {
    SDL_Keysym last;
} viewer_keyboard;

/* For SDL_KEYDOWN and SDL_TEXTINPUT. */
void viewer_keyboard_handle(viewer_keyboard *keyboard, const viewer_sdl *sdl, viewer_app *app,
                            const SDL_Event *event);

#endif
