/* Learns the character map from rows that the user types as the real screen shows them. */
#include "emu/base/array.h"
#include "emu/font/glyphs.h"
#include "emu/font/learn.h"
#include "emu/font/map_file.h"
#include "frontends/viewer/ui.h"

#include <string.h>

static const osd_setup *in_effect(const viewer_app *app) {
    return viewer_recording_setup(app->playback.recording);
}

static void use_face(viewer_app *app, const osd_typeface *face) {
    viewer_playback_set_face(&app->playback, face);
    viewer_thumbnails_free(&app->thumbnails);
    viewer_forget_picture(app);
}

void viewer_forget_taught_map(viewer_app *app) {
    app->taught.unsaved = false;
    use_face(app, viewer_recording_face(app->playback.recording));
}

/* With no font of the chip's own, the glyphs follow the map, as they do with --charmap. */
void viewer_apply_taught_map(viewer_app *app) {
    if (!app->taught.unsaved) {
        return;
    }
    osd_typeface face = *viewer_face(app);
    face.map = app->taught.map;
    if (in_effect(app)->font[0] == '\0') {
        osd_glyphs glyphs;
        osd_glyphs_by_map(&glyphs, &face.map);
        osd_glyphs_prepare(&glyphs, &face.font);
    }
    use_face(app, &face);
}

static unsigned count_known(const osd_charmap *map) {
    unsigned count = 0;
    for (unsigned code = 0; code < OSD_GLYPHS; code++) {
        count += map->character[code] != OSD_UNMAPPED;
    }
    return count;
}

static bool accept_row(viewer_app *app, const char *text, osd_error *error) {
    const int place = app->prompt.target.place;
    osd_charmap map = {0};
    if (app->taught.unsaved || in_effect(app)->charmap[0] != '\0') {
        map = viewer_face(app)->map;
    }
    osd_screen_codes screen;
    osd_screen_codes_of(&screen, viewer_chip(app));
    osd_seen_text seen = {text, '*', place / OSD_COLUMNS, OSD_ANYWHERE};
    osd_learn_result result = osd_charmap_learn(&map, &screen, &seen, NULL, error);
    if (result == OSD_LEARN_UNCLEAR) { /* it fits several places, so take the pointer's */
        seen.column = place % OSD_COLUMNS;
        result = osd_charmap_learn(&map, &screen, &seen, NULL, error);
    }
    if (result != OSD_LEARN_DONE) {
        return false;
    }
    app->taught = (viewer_taught_map){.unsaved = true, .map = map};
    viewer_apply_taught_map(app);
    viewer_toast(app, VIEWER_GREEN, "The map now has %u characters", count_known(&map));
    return true;
}

void viewer_ask_row_text(viewer_app *app) {
    static const viewer_prompt_kind kind = {
        .hint = "type it as the real screen shows it, with * for a symbol", .accept = accept_row};
    const viewer_target target = app->target;
    if (target.place < 0) {
        viewer_toast(app, VIEWER_TEXT, "In the inspector, point at a row of text first");
        return;
    }
    viewer_prompt_open(app, &kind, "",
                       viewer_label("Row %d reads", target.place / OSD_COLUMNS).text);
    app->prompt.target = target;
    app->prompt.marks_row = app->playback.paused = true;
}

/* The map that is in use keeps its lines and its comments. No other file is replaced. */
static bool write_map(viewer_app *app, const char *path, osd_error *error) {
    const char *old_path = in_effect(app)->charmap;
    if (path[0] == '\0' || strcmp(path, "-") == 0) {
        return osd_fail(error, "the map needs a file's name; give one such as board.map");
    }
    if (osd_exists(path) && !osd_same_file(path, old_path)) {
        return osd_fail_at(error, path, 0, "this file exists; choose another name");
    }
    osd_input *old = old_path[0] != '\0' ? osd_input_open(old_path, error) : NULL;
    osd_charmap stated;
    osd_output output;
    osd_files_guard(false);
    const bool ok =
        (old_path[0] == '\0' || (old != NULL && osd_charmap_read(&stated, old, error))) &&
        osd_output_open(&output, path, error) &&
        osd_output_finish(
            &output,
            osd_charmap_extend(old, &app->taught.map, viewer_trace_name(app), output.file, error),
            error);
    osd_input_close(old);
    return ok;
}

static bool accept_name(viewer_app *app, const char *path, osd_error *error) {
    if (!write_map(app, path, error)) {
        return false;
    }
    viewer_note_saved(app, path);
    /* A pipe cannot be read again, and goes on with the map as it is. */
    osd_error ignored;
    viewer_set_option(app, osd_find_option("charmap"), path, &ignored);
    app->taught.unsaved = false;
    return true;
}

void viewer_ask_map_name(viewer_app *app) {
    static const viewer_prompt_kind kind = {.hint = "it then becomes the board's --charmap",
                                            .accept = accept_name};
    if (!app->taught.unsaved) {
        viewer_toast(app, VIEWER_TEXT, "No map has been taught; point at a row and press T");
        return;
    }
    char name[OSD_PATH_MAX] = "";
    osd_append(name, sizeof name, "%s", in_effect(app)->charmap);
    if (name[0] == '\0') {
        const char *trace = viewer_trace_name(app);
        osd_append(name, sizeof name, "%.*s.map", (int)strcspn(trace, ". "), trace);
    }
    viewer_prompt_open(app, &kind, name, "Save the map as");
}
