#include "frontends/viewer/sdl/keyboard.h"

#ifdef __APPLE__
#define COMMAND_KEYS (KMOD_CTRL | KMOD_GUI)
#define DESKTOP_KEYS KMOD_NONE
#else
#define COMMAND_KEYS KMOD_CTRL
#define DESKTOP_KEYS (KMOD_GUI | KMOD_LALT) /* Alt+Tab and Super+S are not ours */
#endif

/* What the key in this place types on a US keyboard, or 0. */
static uint32_t us_key_of(SDL_Keysym key) {
    static const char *const rows[] = {
        "abcdefghijklmnopqrstuvwxyz1234567890\0\0\0\0 -=[]\\\0;'`,./",
        "ABCDEFGHIJKLMNOPQRSTUVWXYZ!@#$%^&*()\0\0\0\0 _+{}|\0:\"~<>?"};
    return key.scancode >= SDL_SCANCODE_A && key.scancode <= SDL_SCANCODE_SLASH
               ? (uint32_t)rows[(key.mod & KMOD_SHIFT) != 0][key.scancode - SDL_SCANCODE_A]
               : 0;
}

static uint32_t key_of(SDL_Keysym key) {
    static const SDL_Keycode named[] = {
        SDLK_LEFT,   SDLK_RIGHT, SDLK_UP,  SDLK_DOWN,   SDLK_PAGEUP, SDLK_PAGEDOWN,
        SDLK_HOME,   SDLK_END,   SDLK_TAB, SDLK_ESCAPE, SDLK_RETURN, SDLK_BACKSPACE,
        SDLK_DELETE, SDLK_F1,    SDLK_F3,  SDLK_F11,    SDLK_F12};
    _Static_assert(OSD_COUNT(named) == VIEWER_KEY_F12 - VIEWER_KEY_LEFT + 1, "one for each key");
    /* Some systems send AltGr as Ctrl and the right Alt. */
    if ((key.mod & (DESKTOP_KEYS | KMOD_RALT)) != 0) {
        return 0;
    }
    if ((key.mod & COMMAND_KEYS) != 0) {
        const bool latin = key.sym >= SDLK_a && key.sym <= SDLK_z;
        const bool foreign = key.sym > '~' || (key.sym == ';' && key.scancode == SDL_SCANCODE_Q);
        key.mod = KMOD_NONE;
        return latin ? VIEWER_CTRL | (uint32_t)key.sym : foreign ? VIEWER_CTRL | us_key_of(key) : 0;
    }
    for (uint32_t i = 0; i < OSD_COUNT(named); i++) {
        if (named[i] == (key.sym == SDLK_KP_ENTER ? SDLK_RETURN : key.sym)) {
            return (VIEWER_KEY_LEFT + i) | ((key.mod & KMOD_SHIFT) != 0 ? VIEWER_SHIFT : 0);
        }
    }
    return 0; /* characters come as text, whatever the keyboard's layout */
}

/* The right Alt is AltGr only if it changes what the key types. */
static bool is_shortcut(SDL_Keysym key, const char *text) {
    return (key.mod & KMOD_RALT) != 0 ? (text[0] | ' ') == key.sym
                                      : (key.mod & (DESKTOP_KEYS | COMMAND_KEYS)) != 0;
}

void viewer_keyboard_handle(viewer_keyboard *keyboard, const viewer_sdl *sdl, viewer_app *app,
                            const SDL_Event *event) {
    if (event->type == SDL_TEXTINPUT) {
        if (!is_shortcut(keyboard->last, event->text.text)) {
            viewer_type(app, event->text.text, us_key_of(keyboard->last));
        }
        keyboard->last = (SDL_Keysym){0};
        return;
    }
    keyboard->last = event->key.keysym;
    if (key_of(keyboard->last) == (VIEWER_CTRL | 'v')) {
        char *text = sdl->GetClipboardText();
        viewer_paste(app, text != NULL ? text : "");
        sdl->free(text);
    } else {
        viewer_press(app, key_of(keyboard->last));
    }
}
