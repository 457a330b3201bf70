/* Picks a file, for a host that has no dialog of its own. What is typed is a path: the list is of
 * its folder, and keeps to the names that hold the rest. */
#include "frontends/viewer/ui.h"

#include <stdlib.h>
#include <string.h>

#define PARENT "../"

enum {
    WIDTH = 84 * VIEWER_ADVANCE,
    HEIGHT = 460
};

static bool is_folder_name(const char *name) {
    return name[0] != '\0' && name[strlen(name) - 1] == '/';
}

/* Adds those of `plain` that are folders, or those that are not. */
static bool add_names(viewer_chooser *chooser, const osd_strings *plain, bool folders) {
    bool ok = true;
    for (size_t i = 0; ok && i < plain->count; i++) {
        char path[2 * OSD_PATH_MAX];
        snprintf(path, sizeof path, "%s%s", chooser->folder, plain->item[i]);
        if (osd_is_folder(path) == folders) {
            osd_append(path, sizeof path, "%s", folders ? "/" : "");
            ok = osd_strings_add(&chooser->names, path + strlen(chooser->folder), &chooser->error);
        }
    }
    return ok;
}

static void list_folder(viewer_chooser *chooser) {
    const char *folder = chooser->folder[0] != '\0' ? chooser->folder : ".";
    osd_strings plain = {0};
    osd_strings_free(&chooser->names);
    chooser->failed = !(osd_strings_add(&chooser->names, PARENT, &chooser->error) &&
                        osd_list_folder(folder, &plain, &chooser->error) &&
                        add_names(chooser, &plain, true) && add_names(chooser, &plain, false));
    osd_strings_free(&plain);
}

static bool is_listed(const viewer_chooser *chooser, const char *name) {
    const char *typed = osd_base_name(chooser->line.text);
    return typed[0] == '\0' || osd_find_text(name, typed) != NULL;
}

/* The listed name at a row, or NULL. `*rows` becomes how many there are. */
static const char *name_at(const viewer_chooser *chooser, int row, int *rows) {
    const char *found = NULL;
    *rows = 0;
    for (size_t i = 0; i < chooser->names.count; i++) {
        if (is_listed(chooser, chooser->names.item[i]) && (*rows)++ == row) {
            found = chooser->names.item[i];
        }
    }
    return found;
}

/* A second slash starts again from the root, and ~/ from the home folder. */
static void restart_path(viewer_line *line) {
    const size_t length = strlen(line->text);
    const char *root = strstr(line->text, "//");
    const char *home = getenv("HOME");
    char path[OSD_PATH_MAX];
    if (root != NULL) {
        snprintf(path, sizeof path, "%s", root + 1);
    } else if (home != NULL && length >= 2 && strcmp(line->text + length - 2, "~/") == 0) {
        snprintf(path, sizeof path, "%s%s", home, is_folder_name(home) ? "" : "/");
    } else {
        return;
    }
    viewer_line_set(line, path, false);
}

void viewer_chooser_changed(viewer_app *app) {
    viewer_chooser *chooser = &app->chooser;
    restart_path(&chooser->line);
    const char *text = chooser->line.text;
    const size_t length = (size_t)(osd_base_name(text) - text);
    if (chooser->names.count == 0 || strlen(chooser->folder) != length ||
        strncmp(chooser->folder, text, length) != 0) {
        snprintf(chooser->folder, sizeof chooser->folder, "%.*s", (int)length, text);
        list_folder(chooser);
    }
    chooser->list.lit = text[length] == '\0' || osd_exists(text) ? -1 : 0;
    chooser->list.scroll = 0;
    app->dirty = true;
}

void viewer_choose_file(viewer_app *app, const char *option) {
    viewer_chooser *chooser = &app->chooser;
    if (app->host.choose_file != NULL) {
        app->host.choose_file(app->host.user, option);
        return;
    }
    const char *path = app->playback.text == NULL ? app->playback.path : "";
    char folder[OSD_PATH_MAX];
    snprintf(folder, sizeof folder, "%.*s", (int)(osd_base_name(path) - path), path);
    chooser->open = true;
    app->help = false;
    chooser->option = option;
    chooser->list.lit_at_y = app->pointer.y;
    osd_strings_free(&chooser->names);
    viewer_line_set(&chooser->line, folder, false);
    viewer_chooser_changed(app);
}

static void take(viewer_app *app, const char *path) {
    char whole[OSD_PATH_MAX + 2];
    /* With no dot or slash, a font or a video could be taken for a keyword. */
    snprintf(whole, sizeof whole, "%s%s", strpbrk(path, "./") == NULL ? "./" : "", path);
    app->chooser.open = false;
    viewer_take_file(app, app->chooser.option, whole);
}

/* `name` is NULL for the path as it is typed. */
static void enter(viewer_app *app, const char *name) {
    viewer_chooser *chooser = &app->chooser;
    char path[OSD_PATH_MAX] = "";
    char real[OSD_PATH_MAX];
    osd_append(path, sizeof path, "%s%s", chooser->folder,
               name != NULL ? name : osd_base_name(chooser->line.text));
    if (osd_is_folder(path)) {
        if (name != NULL && strcmp(name, PARENT) == 0 && osd_real_path(path, real)) {
            memcpy(path, real, sizeof path);
        }
        osd_append(path, sizeof path, "%s", is_folder_name(path) ? "" : "/");
        viewer_line_set(&chooser->line, path, false);
        viewer_chooser_changed(app);
    } else if (osd_exists(path)) {
        take(app, path);
    }
}

void viewer_chooser_press(viewer_app *app, uint32_t key) {
    viewer_chooser *chooser = &app->chooser;
    int rows;
    const char *lit = name_at(chooser, chooser->list.lit, &rows);
    if (key == VIEWER_KEY_ESCAPE) {
        chooser->open = false;
    } else if (key == VIEWER_KEY_ENTER ||
               (key == VIEWER_KEY_TAB && lit != NULL && is_folder_name(lit))) {
        enter(app, lit);
    } else if (viewer_line_press(&chooser->line, key)) {
        viewer_chooser_changed(app);
    } else {
        viewer_list_press(&chooser->list, rows, key);
    }
}

/* Returns the name that was clicked, or NULL. */
static const char *draw_names(viewer_app *app, viewer_rect rest) {
    viewer_chooser *chooser = &app->chooser;
    const char *clicked = NULL;
    const int visible = rest.h / VIEWER_ROW;
    int rows;
    name_at(chooser, 0, &rows);
    viewer_fill(&app->canvas, rest, VIEWER_PANEL);
    const int first = viewer_list_scroll(app, &chooser->list, rest, rows, visible);
    viewer_cut_right(&rest, VIEWER_PAD);
    int index = -1;
    for (size_t i = 0; i < chooser->names.count && rest.h >= VIEWER_ROW; i++) {
        const char *name = chooser->names.item[i];
        if (!is_listed(chooser, name) || ++index < first) {
            continue;
        }
        const viewer_rect row = viewer_cut_top(&rest, VIEWER_ROW);
        viewer_list_row(app, &chooser->list, row, index);
        viewer_print(&app->canvas, viewer_inset(row, VIEWER_PAD, 0),
                     is_folder_name(name) ? VIEWER_BLUE : VIEWER_TEXT, "%s", name);
        clicked = viewer_clicks(app, row) ? name : clicked;
    }
    if (chooser->failed || rows == 0) {
        viewer_paragraph(&app->canvas, viewer_inset(rest, VIEWER_PAD, VIEWER_PAD / 2), VIEWER_AMBER,
                         chooser->failed ? chooser->error.text : "No name here holds that.");
    }
    return clicked;
}

void viewer_draw_chooser(viewer_app *app) {
    viewer_canvas *canvas = &app->canvas;
    viewer_chooser *chooser = &app->chooser;
    const viewer_rect card =
        viewer_inset(viewer_whole(canvas), viewer_clamp((canvas->width - WIDTH) / 2, 4, INT16_MAX),
                     viewer_clamp((canvas->height - HEIGHT) / 2, 4, INT16_MAX));
    viewer_fill(canvas, viewer_whole(canvas), viewer_fade(VIEWER_BLACK, 140));
    viewer_card(app, card, VIEWER_FAINT);
    viewer_rect rest = viewer_inset(card, 2 * VIEWER_PAD, VIEWER_PAD);
    viewer_print(canvas, viewer_cut_top(&rest, VIEWER_BAR), VIEWER_BLUE, "%s",
                 chooser->option == NULL
                     ? "Open a script or a capture"
                     : viewer_label("Choose a file for --%s", chooser->option).text);
    viewer_draw_line(app, viewer_cut_top(&rest, VIEWER_ROW + 2), &chooser->line);
    viewer_cut_top(&rest, VIEWER_PAD);
    viewer_rect foot = viewer_cut_bottom(&rest, VIEWER_BAR);
    viewer_cut_bottom(&rest, VIEWER_PAD / 2);
    const char *clicked = draw_names(app, rest);
    chooser->open = !viewer_end_button(app, &foot, "cancel", true, NULL);
    if (chooser->option == NULL &&
        viewer_end_button(app, &foot, "open this folder", true,
                          "For a capture that has a file for each channel")) {
        take(app, chooser->folder);
    }
    viewer_print(canvas, foot, VIEWER_DIM, "Type to narrow the list, or drop a file here");
    if (clicked != NULL) {
        enter(app, clicked);
    }
}
