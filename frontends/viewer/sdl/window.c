/* The one place that meets SDL: it hands events to the app, and shows what the app has drawn. */
#include "frontends/viewer/app.h"

#include "frontends/viewer/sdl/library.h"

#include <stdlib.h>
#include <string.h>

enum {
    LEAST_WIDTH = 320,
    LEAST_HEIGHT = 240,
    DENSE_DPI = 144,
    IDLE_AFTER_US = 1000000,
    IDLE_POLL_MS = 50,
    POLL_MS = 10,
    MOST_PASSES = 3 /* a click, what it changed, and what the pointer is on after that */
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
    bool full_screen, had_inspector;
    viewer_title title;
} window;

/* The layout bears being a little short, as a maximised window is by its title and a task bar. */
static int fitting_scale(int width, int height) {
    return viewer_clamp(height / (VIEWER_HEIGHT * 11 / 12), 1, width / (VIEWER_WIDTH * 15 / 16));
}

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
    return dense ? fitting_scale(desktop.w, desktop.h)
                 : fitting_scale(desktop.w * 3 / 4, desktop.h * 3 / 4);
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

/* The first time that the inspector is shown, a small window grows to hold it. */
static void make_room(window *self) {
    const viewer_sdl *sdl = &self->sdl;
    const SDL_Rect desktop = desktop_of(self, sdl->GetWindowDisplayIndex(self->handle));
    SDL_Rect now;
    sdl->GetWindowSize(self->handle, &now.w, &now.h);
    sdl->GetWindowPosition(self->handle, &now.x, &now.y);
    const int scale = self->chosen_scale > 0 ? self->chosen_scale : fitting_scale(desktop.w, now.h);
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
    viewer_app *app = self->app;
    if (app->full_screen != self->full_screen) {
        self->full_screen = app->full_screen;
        sdl->SetWindowFullscreen(self->handle,
                                 app->full_screen ? SDL_WINDOW_FULLSCREEN_DESKTOP : 0);
    }
    if (app->inspector && !self->had_inspector && !self->full_screen) {
        self->had_inspector = true;
        make_room(self);
    }
    int width = 0;
    int height = 0;
    sdl->GetRendererOutputSize(self->renderer, &width, &height);
    /* The clean picture is narrower than the inspector, but wants the same size of text. */
    self->scale = self->chosen_scale > 0
                      ? self->chosen_scale
                      : fitting_scale(app->inspector ? width : width * 4 / 3, height);
    width = viewer_clamp((width + self->scale - 1) / self->scale, 1, INT16_MAX);
    height = viewer_clamp((height + self->scale - 1) / self->scale, 1, INT16_MAX);
    if (width == app->canvas.width && height == app->canvas.height) {
        return true;
    }
    app->dirty = true;
    return viewer_canvas_resize(&app->canvas, width, height, error);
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
    const viewer_app *app = self->app;
    const viewer_canvas *canvas = &app->canvas;
    const osd_image *image = app->display->image;
    /* Hard edges look even only when each dot has several pixels. */
    const bool blocky = image != NULL && app->display->view == OSD_VIEW_DOTS &&
                        app->picture_rect.w * self->scale >= 3 * (int)image->width;
    sdl->SetRenderDrawColor(self->renderer, 0, 0, 0, SDL_ALPHA_OPAQUE);
    sdl->RenderClear(self->renderer);
    const bool ok =
        (image == NULL || show_layer(self, &self->picture,
                                     (layer){NULL, (int)image->width, (int)image->height, !blocky},
                                     SDL_PIXELFORMAT_RGBA32, image->pixels, app->picture_rect)) &&
        (!canvas->used ||
         show_layer(self, &self->canvas, (layer){NULL, canvas->width, canvas->height, false},
                    SDL_PIXELFORMAT_ARGB8888, canvas->pixels, viewer_whole(canvas)));
    sdl->RenderPresent(self->renderer);
    const viewer_title title = viewer_title_of(app);
    if (strcmp(title.text, self->title.text) != 0) {
        self->title = title;
        sdl->SetWindowTitle(self->handle, title.text);
    }
    return ok ||
           osd_fail(error, "osdemu: cannot draw in the window: %s; try SDL_RENDER_DRIVER=software",
                    sdl->GetError());
}

static uint32_t key_of(SDL_Keysym key) {
    static const SDL_Keycode named[] = {SDLK_LEFT,     SDLK_RIGHT, SDLK_UP,  SDLK_DOWN, SDLK_PAGEUP,
                                        SDLK_PAGEDOWN, SDLK_HOME,  SDLK_END, SDLK_TAB,  SDLK_ESCAPE,
                                        SDLK_F1,       SDLK_F11,   SDLK_F12};
    _Static_assert(OSD_COUNT(named) == VIEWER_KEY_F12 - VIEWER_KEY_LEFT + 1, "one for each key");
    if ((key.mod & (KMOD_CTRL | KMOD_GUI | KMOD_LALT)) != 0) { /* Alt+Tab is not ours */
        return key.sym == SDLK_q || key.sym == SDLK_w ? 'q' : 0;
    }
    for (uint32_t i = 0; i < OSD_COUNT(named); i++) {
        if (named[i] == key.sym) {
            return VIEWER_KEY_LEFT + i;
        }
    }
    return 0; /* characters come as text, whatever the keyboard's layout */
}

/* SDL gives points, of which a high-DPI screen has fewer than pixels. */
static void move_pointer(window *self, int x, int y) {
    viewer_app *app = self->app;
    int points = 0;
    int pixels = 0;
    self->sdl.GetWindowSize(self->handle, &points, NULL);
    self->sdl.GetRendererOutputSize(self->renderer, &pixels, NULL);
    app->pointer.x = points > 0 ? x * pixels / points / self->scale : -1;
    app->pointer.y = points > 0 ? y * pixels / points / self->scale : -1;
    app->dirty |= app->inspector;
}

/* Returns whether the app must draw, and so act on the event, before it gets another. */
static bool handle(window *self, const SDL_Event *event) {
    viewer_app *app = self->app;
    viewer_pointer *pointer = &app->pointer;
    switch (event->type) {
    case SDL_QUIT:
        app->quit = true;
        return true;
    case SDL_KEYDOWN:
        viewer_press(app, key_of(event->key.keysym));
        return false;
    case SDL_TEXTINPUT:
        viewer_press(app, (unsigned char)event->text.text[0]);
        return false;
    case SDL_MOUSEMOTION:
        move_pointer(self, event->motion.x, event->motion.y);
        return false;
    case SDL_MOUSEBUTTONDOWN:
    case SDL_MOUSEBUTTONUP:
        move_pointer(self, event->button.x, event->button.y);
        pointer->clicked = pointer->held =
            event->type == SDL_MOUSEBUTTONDOWN && event->button.button == SDL_BUTTON_LEFT;
        pointer->right_clicked =
            event->type == SDL_MOUSEBUTTONDOWN && event->button.button == SDL_BUTTON_RIGHT;
        return app->dirty = true;
    case SDL_MOUSEWHEEL:
        pointer->wheel += event->wheel.y;
        return app->dirty = true;
    case SDL_DROPFILE:
        viewer_open(app, event->drop.file);
        self->sdl.free(event->drop.file);
        return false;
    case SDL_DROPTEXT:
        self->sdl.free(event->drop.file);
        return false;
    case SDL_WINDOWEVENT:
        if (event->window.event == SDL_WINDOWEVENT_LEAVE && !pointer->held) {
            pointer->x = pointer->y = -1;
        }
        app->dirty = true;
        return false;
    default:
        return false;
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
    while (!app->quit && !osd_interrupted()) {
        viewer_tick(app, osd_wall_us());
        if (!follow_app(self, error)) {
            return false;
        }
        const bool changed = app->dirty;
        for (int pass = 0; pass < MOST_PASSES && app->dirty; pass++) {
            viewer_draw(app);
        }
        if (changed && !present(self, error)) {
            return false;
        }
        SDL_Event event;
        bool more = wait_for_event(self, app->now_us + viewer_rest_us(app), &event);
        while (more && !handle(self, &event)) {
            more = sdl->PollEvent(&event);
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
        self.app = viewer_create(options, osd_wall_us(), error);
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
