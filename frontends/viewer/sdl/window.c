/* The window of SDL: it hands events to the app, and shows what the app has drawn. */
#include "frontends/viewer/host.h"

#include "frontends/viewer/sdl/keyboard.h"
#include "frontends/viewer/sdl/library.h"

#include <stdlib.h>
#include <string.h>

enum {
    LEAST_WIDTH = 320,
    LEAST_HEIGHT = 240,
    DENSE_DPI = 144,
    IDLE_AFTER_US = 1000000,
    IDLE_POLL_MS = 50,
    POLL_MS = 10
};

typedef struct layer {
    SDL_Texture *texture;
    int width, height;
    bool smooth;
} layer;

typedef struct window {
    viewer_sdl sdl;
    SDL_Window *handle;
    SDL_Renderer *renderer;
    layer picture, canvas;
    viewer_app *app;
    int chosen_scale, scale;
    int64_t last_event_us;
    bool full_screen, had_inspector, exposed;
    viewer_keyboard keyboard;
    viewer_title title;
} window;

static bool fail_no_display(const char *why, osd_error *error) {
    return osd_fail(
        error, "osdemu: there is no display to open a window on (%s); " VIEWER_USE_RENDER, why);
}

static bool is_set(const char *variable) {
    const char *value = getenv(variable);
    return value != NULL && value[0] != '\0';
}

/* With no display SDL falls back on drivers that show nothing, which must not pass for a window. */
static bool start_video(window *self, osd_error *error) {
    const viewer_sdl *sdl = &self->sdl;
    const bool chosen = is_set("SDL_VIDEODRIVER");
#ifndef __APPLE__
    if (!chosen && !is_set("DISPLAY") && !is_set("WAYLAND_DISPLAY")) {
        return fail_no_display("DISPLAY is not set", error);
    }
#endif
    if (!viewer_load_sdl(&self->sdl, error)) {
        return false;
    }
    sdl->SetHint("SDL_NO_SIGNAL_HANDLERS", "1");
    sdl->SetHint("SDL_VIDEO_ALLOW_SCREENSAVER", "1");
    sdl->SetHint("SDL_VIDEO_X11_NET_WM_BYPASS_COMPOSITOR", "0");
    sdl->SetHint("SDL_MOUSE_FOCUS_CLICKTHROUGH", "1");
    sdl->SetMainReady(); /* SDL_MAIN_HANDLED leaves this to us */
    if (sdl->Init(SDL_INIT_VIDEO) != 0) {
        return fail_no_display(sdl->GetError(), error);
    }
    const char *driver = sdl->GetCurrentVideoDriver();
    if (!chosen && (strcmp(driver, "offscreen") == 0 || strcmp(driver, "dummy") == 0 ||
                    strcmp(driver, "evdev") == 0)) {
        sdl->Quit();
        return fail_no_display("it does not answer", error);
    }
    return true;
}

static SDL_Rect desktop_of(const window *self, int display) {
    SDL_Rect desktop;
    return self->sdl.GetDisplayUsableBounds(display, &desktop) == 0
               ? desktop
               : (SDL_Rect){0, 0, VIEWER_WIDTH, VIEWER_HEIGHT};
}

/* On a dense screen, large text matters more than leaving some of the desktop free. */
static int starting_scale(const window *self, SDL_Rect desktop) {
    float dpi = 0;
    const bool dense = self->sdl.GetDisplayDPI(0, NULL, &dpi, NULL) == 0 && dpi >= DENSE_DPI;
    return dense ? viewer_fitting_scale(desktop.w, desktop.h)
                 : viewer_fitting_scale(desktop.w * 3 / 4, desktop.h * 3 / 4);
}

static bool open_window(window *self, const viewer_options *options, osd_error *error) {
    const viewer_sdl *sdl = &self->sdl;
    const SDL_Rect desktop = desktop_of(self, 0);
    const int scale = options->scale > 0 ? options->scale : starting_scale(self, desktop);
    const int height = viewer_clamp(VIEWER_HEIGHT * scale, LEAST_HEIGHT, desktop.h);
    const int width = options->inspector ? VIEWER_WIDTH * scale : height * 4 / 3;
    self->chosen_scale = options->scale;
    self->had_inspector = options->inspector;
    self->handle = sdl->CreateWindow("osdemu", SDL_WINDOWPOS_CENTERED, SDL_WINDOWPOS_CENTERED,
                                     viewer_clamp(width, LEAST_WIDTH, desktop.w), height,
                                     SDL_WINDOW_RESIZABLE | SDL_WINDOW_ALLOW_HIGHDPI);
    self->renderer = self->handle != NULL ? sdl->CreateRenderer(self->handle, -1, 0) : NULL;
    if (self->renderer == NULL) {
        return osd_fail(error, "osdemu: cannot open a window: %s; " VIEWER_USE_RENDER,
                        sdl->GetError());
    }
    sdl->SetWindowMinimumSize(self->handle, LEAST_WIDTH, LEAST_HEIGHT);
    return true;
}

/* The first time that the inspector is shown, a small window grows to hold it. Not on Wayland,
 * where a program can neither learn where its window is nor move it back onto the screen. */
static void make_room(window *self) {
    const viewer_sdl *sdl = &self->sdl;
    if (strcmp(sdl->GetCurrentVideoDriver(), "wayland") == 0) {
        return;
    }
    const SDL_Rect desktop = desktop_of(self, sdl->GetWindowDisplayIndex(self->handle));
    SDL_Rect now;
    sdl->GetWindowSize(self->handle, &now.w, &now.h);
    sdl->GetWindowPosition(self->handle, &now.x, &now.y);
    const int scale =
        self->chosen_scale > 0 ? self->chosen_scale : viewer_fitting_scale(desktop.w, now.h);
    const int width = viewer_clamp(VIEWER_WIDTH * scale, now.w, desktop.w);
    const int height = viewer_clamp(VIEWER_HEIGHT * scale, now.h, desktop.h);
    if ((width > now.w || height > now.h) &&
        (sdl->GetWindowFlags(self->handle) & (SDL_WINDOW_MAXIMIZED | SDL_WINDOW_FULLSCREEN)) == 0) {
        sdl->SetWindowSize(self->handle, width, height);
        sdl->SetWindowPosition(self->handle,
                               viewer_clamp(now.x, desktop.x, desktop.x + desktop.w - width),
                               viewer_clamp(now.y, desktop.y, desktop.y + desktop.h - height));
    }
}

static bool follow_app(window *self, osd_error *error) {
    const viewer_sdl *sdl = &self->sdl;
    const viewer_scene scene = viewer_scene_of(self->app);
    if (scene.full_screen != self->full_screen) {
        self->full_screen = scene.full_screen;
        sdl->SetWindowFullscreen(self->handle,
                                 scene.full_screen ? SDL_WINDOW_FULLSCREEN_DESKTOP : 0);
    }
    if (scene.inspector && !self->had_inspector && !self->full_screen) {
        self->had_inspector = true;
        make_room(self);
    }
    int width = 0;
    int height = 0;
    sdl->GetRendererOutputSize(self->renderer, &width, &height);
    /* The clean picture is narrower than the inspector, but wants the same size of text. */
    self->scale = self->chosen_scale > 0
                      ? self->chosen_scale
                      : viewer_fitting_scale(scene.inspector ? width : width * 4 / 3, height);
    width = viewer_clamp((width + self->scale - 1) / self->scale, 1, INT16_MAX);
    height = viewer_clamp((height + self->scale - 1) / self->scale, 1, INT16_MAX);
    return viewer_resize(self->app, width, height, error);
}

/* `wanted` has no texture, and says what size and kind it should be. */
static bool show_layer(window *self, layer *shown, layer wanted, Uint32 format, const void *pixels,
                       viewer_rect to) {
    const viewer_sdl *sdl = &self->sdl;
    if (shown->texture == NULL || shown->width != wanted.width || shown->height != wanted.height ||
        shown->smooth != wanted.smooth) {
        if (shown->texture != NULL) {
            sdl->DestroyTexture(shown->texture);
        }
        sdl->SetHint(SDL_HINT_RENDER_SCALE_QUALITY, wanted.smooth ? "linear" : "nearest");
        *shown = wanted;
        shown->texture = sdl->CreateTexture(self->renderer, format, SDL_TEXTUREACCESS_STREAMING,
                                            wanted.width, wanted.height);
    }
    const int scale = self->scale;
    return shown->texture != NULL &&
           sdl->SetTextureBlendMode(shown->texture, shown == &self->canvas
                                                        ? SDL_BLENDMODE_BLEND
                                                        : SDL_BLENDMODE_NONE) == 0 &&
           sdl->UpdateTexture(shown->texture, NULL, pixels, wanted.width * 4) == 0 &&
           sdl->RenderCopy(self->renderer, shown->texture, NULL,
                           &(SDL_Rect){to.x * scale, to.y * scale, to.w * scale, to.h * scale}) ==
               0;
}

static bool present(window *self, osd_error *error) {
    const viewer_sdl *sdl = &self->sdl;
    const viewer_scene scene = viewer_scene_of(self->app);
    const viewer_canvas *canvas = scene.canvas;
    const osd_image *image = scene.picture;
    /* Hard edges look even only when each dot has several pixels. */
    const bool blocky = image != NULL && scene.blocky &&
                        scene.picture_rect.w * self->scale >= 3 * (int)image->width;
    sdl->SetRenderDrawColor(self->renderer, 0, 0, 0, SDL_ALPHA_OPAQUE);
    sdl->RenderClear(self->renderer);
    const bool ok =
        (image == NULL || show_layer(self, &self->picture,
                                     (layer){NULL, (int)image->width, (int)image->height, !blocky},
                                     SDL_PIXELFORMAT_RGBA32, image->pixels, scene.picture_rect)) &&
        (!canvas->used ||
         show_layer(self, &self->canvas, (layer){NULL, canvas->width, canvas->height, false},
                    SDL_PIXELFORMAT_ARGB8888, canvas->pixels, viewer_whole(canvas)));
    sdl->RenderPresent(self->renderer);
    const viewer_title title = viewer_title_of(self->app);
    if (strcmp(title.text, self->title.text) != 0) {
        self->title = title;
        sdl->SetWindowTitle(self->handle, title.text);
    }
    return ok ||
           osd_fail(error, "osdemu: cannot draw in the window: %s; try SDL_RENDER_DRIVER=software",
                    sdl->GetError());
}

static bool copy_text(void *user, const char *text, osd_error *error) {
    const viewer_sdl *sdl = user;
    return sdl->SetClipboardText(text) == 0 ||
           osd_fail(error, "cannot use the clipboard: %s", sdl->GetError());
}

/* SDL gives points, of which a high-DPI screen has fewer than pixels. */
static void move_pointer(window *self, int x, int y) {
    int points = 0;
    int pixels = 0;
    self->sdl.GetWindowSize(self->handle, &points, NULL);
    self->sdl.GetRendererOutputSize(self->renderer, &pixels, NULL);
    if (points > 0) {
        viewer_move_pointer(self->app, x * pixels / points / self->scale,
                            y * pixels / points / self->scale);
    }
}

static void use_button(window *self, const SDL_MouseButtonEvent *event) {
    move_pointer(self, event->x, event->y);
    if (event->button == SDL_BUTTON_LEFT) {
        viewer_use_button(self->app, event->type == SDL_MOUSEBUTTONUP ? VIEWER_RELEASE
                                     : (self->sdl.GetModState() & KMOD_SHIFT) != 0
                                         ? VIEWER_SHIFT_CLICK
                                         : VIEWER_CLICK);
    } else if (event->button == SDL_BUTTON_RIGHT && event->type == SDL_MOUSEBUTTONDOWN) {
        viewer_use_button(self->app, VIEWER_RIGHT_CLICK);
    }
}

static void handle(window *self, const SDL_Event *event) {
    viewer_app *app = self->app;
    switch (event->type) {
    case SDL_QUIT:
        viewer_press(app, VIEWER_CTRL | 'q');
        break;
    case SDL_KEYDOWN:
    case SDL_TEXTINPUT:
        viewer_keyboard_handle(&self->keyboard, &self->sdl, app, event);
        break;
    case SDL_MOUSEMOTION:
        move_pointer(self, event->motion.x, event->motion.y);
        break;
    case SDL_MOUSEBUTTONDOWN:
    case SDL_MOUSEBUTTONUP:
        use_button(self, &event->button);
        break;
    case SDL_MOUSEWHEEL:
        viewer_turn_wheel(app, event->wheel.y);
        break;
    case SDL_DROPFILE:
    case SDL_DROPTEXT:
        (event->type == SDL_DROPFILE ? viewer_drop_file : viewer_paste)(app, event->drop.file);
        self->sdl.free(event->drop.file);
        break;
    case SDL_WINDOWEVENT:
        if (event->window.event == SDL_WINDOWEVENT_LEAVE) {
            viewer_move_pointer(app, -1, -1);
        }
        self->exposed = true;
        break;
    default:
        break;
    }
}

/* On X11, SDL_WaitEventTimeout() follows an event with a message to the window on a second
 * connection. If the event closes the window first, Xlib ends the program with status 1. */
static bool wait_for_event(window *self, int64_t until_us, SDL_Event *event) {
    const viewer_sdl *sdl = &self->sdl;
    const Uint32 poll_ms =
        osd_wall_us() - self->last_event_us > IDLE_AFTER_US ? IDLE_POLL_MS : POLL_MS;
    while (sdl->PollEvent(event) == 0) {
        const int64_t rest_ms = (until_us - osd_wall_us() + 999) / 1000;
        if (rest_ms <= 0) {
            return false;
        }
        sdl->Delay(rest_ms < poll_ms ? (Uint32)rest_ms : poll_ms);
    }
    self->last_event_us = osd_wall_us();
    return true;
}

static bool run(window *self, osd_error *error) {
    const viewer_sdl *sdl = &self->sdl;
    viewer_app *app = self->app;
    while (!viewer_scene_of(app).quit && !osd_interrupted()) {
        const int64_t now_us = osd_wall_us();
        viewer_tick(app, now_us);
        if (!follow_app(self, error) ||
            ((viewer_refresh(app) || self->exposed) && !present(self, error))) {
            return false;
        }
        self->exposed = false;
        SDL_Event event;
        for (bool more = wait_for_event(self, now_us + viewer_rest_us(app), &event); more;
             more = sdl->PollEvent(&event) != 0) {
            handle(self, &event);
        }
    }
    if (viewer_error(app) != NULL) {
        *error = *viewer_error(app);
    }
    return viewer_error(app) == NULL;
}

bool viewer_run(const viewer_options *options, osd_error *error) {
    window self = {.scale = 1};
    if (!start_video(&self, error)) {
        return false;
    }
    if (open_window(&self, options, error)) {
        viewer_options hosted = *options;
        hosted.host = (viewer_host){.copy = copy_text, .user = &self.sdl};
        self.app = viewer_create(&hosted, osd_wall_us(), error);
    }
    const bool ok = self.app != NULL && run(&self, error);
    if (self.renderer != NULL) {
        self.sdl.DestroyRenderer(self.renderer);
    }
    if (self.handle != NULL) {
        self.sdl.DestroyWindow(self.handle);
    }
    viewer_free(self.app);
    self.sdl.Quit();
    return ok;
}
