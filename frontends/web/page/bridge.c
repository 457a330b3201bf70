/* The parts of host.h that JavaScript cannot call as they are, and the way into the commands. */
#include "frontends/viewer/host.h"

#include <emscripten.h>
#include <stdlib.h>
#include <string.h>

/* `call` names a member of Program.host, in worker/emscripten.d.ts. */
EM_JS(void, tell_host, (const char *call, const char *text),
      { Module.host[UTF8ToString(call)](UTF8ToString(text)); })

viewer_app *page_create(void);
double page_tick(viewer_app *app);
const int32_t *page_draw(viewer_app *app, int width, int height);
uint32_t page_key(const char *name, bool control, bool shift);
char *page_json_text(json_t *json);
void page_run(const char *words_json);
int main(int argc, char **argv);

static bool copy(void *user, const char *text, osd_error *error) {
    (void)user;
    (void)error;
    tell_host("copy", text);
    return true;
}

static void choose_file(void *user, const char *option) {
    (void)user;
    tell_host("chooseFile", option != NULL ? option : "");
}

static void offer_file(void *user, const char *path) {
    (void)user;
    tell_host("offerFile", path);
}

EMSCRIPTEN_KEEPALIVE viewer_app *page_create(void) {
    const viewer_options options = {.host = {copy, choose_file, offer_file, NULL},
                                    .moment.kind = OSD_MOMENT_END,
                                    .view = OSD_VIEW_TV,
                                    .sliced = true,
                                    .in_page = true};
    osd_error error;
    return viewer_create(&options, osd_wall_us(), &error);
}

/* Returns the milliseconds until the next is due. */
EMSCRIPTEN_KEEPALIVE double page_tick(viewer_app *app) {
    viewer_tick(app, osd_wall_us());
    return (double)viewer_rest_us(app) / 1000;
}

/* The scene as numbers, in the order that worker/viewer.js reads them; NULL if it is not new. */
EMSCRIPTEN_KEEPALIVE const int32_t *page_draw(viewer_app *app, int width, int height) {
    static struct {
        int32_t canvas, picture, width, height;
        viewer_rect rect;
    } numbers;
    osd_error error;
    if (!viewer_resize(app, width, height, &error) || !viewer_refresh(app)) {
        return NULL;
    }
    const viewer_scene scene = viewer_scene_of(app);
    const osd_image picture = scene.picture != NULL ? *scene.picture : (osd_image){0};
    numbers.canvas = scene.canvas->used ? (int32_t)(intptr_t)scene.canvas->pixels : 0;
    numbers.picture = (int32_t)(intptr_t)picture.pixels;
    numbers.width = (int32_t)picture.width;
    numbers.height = (int32_t)picture.height;
    numbers.rect = scene.picture_rect;
    return &numbers.canvas;
}

/* From the `key` of a KeyboardEvent. */
EMSCRIPTEN_KEEPALIVE uint32_t page_key(const char *name, bool control, bool shift) {
    static const struct {
        const char *name;
        uint32_t key;
    } keys[] = {{"ArrowLeft", VIEWER_KEY_LEFT}, {"ArrowRight", VIEWER_KEY_RIGHT},
                {"ArrowUp", VIEWER_KEY_UP},     {"ArrowDown", VIEWER_KEY_DOWN},
                {"PageUp", VIEWER_KEY_PAGE_UP}, {"PageDown", VIEWER_KEY_PAGE_DOWN},
                {"Home", VIEWER_KEY_HOME},      {"End", VIEWER_KEY_END},
                {"Tab", VIEWER_KEY_TAB},        {"Escape", VIEWER_KEY_ESCAPE},
                {"Enter", VIEWER_KEY_ENTER},    {"Backspace", VIEWER_KEY_BACKSPACE},
                {"Delete", VIEWER_KEY_DELETE},  {"F1", VIEWER_KEY_F1},
                {"F3", VIEWER_KEY_F3}};
    for (size_t i = 0; i < OSD_COUNT(keys); i++) {
        if (strcmp(name, keys[i].name) == 0) {
            return keys[i].key | (shift ? (uint32_t)VIEWER_SHIFT : 0);
        }
    }
    return strlen(name) == 1 ? (uint8_t)name[0] | (control ? (uint32_t)VIEWER_CTRL : 0) : 0;
}

/* It frees `json`, and the caller frees the text. */
EMSCRIPTEN_KEEPALIVE char *page_json_text(json_t *json) {
    char *text = json_dumps(json, JSON_COMPACT);
    json_decref(json);
    return text;
}

/* Runs one command line. A worker does so only once. */
EMSCRIPTEN_KEEPALIVE void page_run(const char *words_json) {
    json_t *words = json_loads(words_json, 0, NULL);
    const size_t count = json_array_size(words);
    char **argv = calloc(count + 1, sizeof *argv);
    for (size_t i = 0; argv != NULL && i < count; i++) {
        argv[i] = (char *)json_string_value(json_array_get(words, i));
    }
    if (argv != NULL) {
        main((int)count, argv);
    }
    fflush(NULL);
    free(argv);
    json_decref(words);
}
