/* SDL2 brings dozens of libraries with it, and linking them would slow the start of every command.
 * So it is loaded only when a window is wanted. */
#ifndef OSD_FRONTENDS_VIEWER_SDL_LIBRARY_H
#define OSD_FRONTENDS_VIEWER_SDL_LIBRARY_H

#include "emu/base/error.h"

#define SDL_MAIN_HANDLED
#include <SDL.h>

/* clang-format off */
#define VIEWER_SDL_FUNCTIONS(X) \
    X(SetMainReady) X(Init) X(Quit) X(SetHint) X(GetError) \
    X(GetCurrentVideoDriver) X(GetDisplayUsableBounds) \
    X(CreateWindow) X(DestroyWindow) X(GetWindowFlags) X(GetWindowSize) X(SetWindowSize) \
    X(GetWindowDisplayIndex) X(GetWindowPosition) X(SetWindowPosition) X(SetWindowMinimumSize) \
    X(GetDisplayDPI) X(SetWindowTitle) X(SetWindowFullscreen) \
    X(CreateRenderer) X(DestroyRenderer) X(GetRendererOutputSize) X(SetRenderDrawColor) \
    X(RenderClear) X(RenderCopy) X(RenderPresent) \
    X(CreateTexture) X(DestroyTexture) X(UpdateTexture) X(SetTextureBlendMode) \
    X(SetClipboardText) X(GetClipboardText) X(GetModState) \
    X(PollEvent) X(Delay) X(free)
/* clang-format on */

#define VIEWER_SDL_MEMBER(name) __typeof__(SDL_##name) *(name);

typedef struct viewer_sdl {
    VIEWER_SDL_FUNCTIONS(VIEWER_SDL_MEMBER)
} viewer_sdl;

bool viewer_load_sdl(viewer_sdl *sdl, osd_error *error);

#endif
