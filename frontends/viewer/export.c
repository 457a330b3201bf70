/* What leaves the window: text for the clipboard, the command line, and the picture. */
#include "frontends/viewer/ui.h"

#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

enum {
    MOST_SCREENSHOTS = 9999,
    MOST_COPIED_ENTRIES = 100000
};

void viewer_print_screen_text(viewer_app *app, FILE *file) {
    for (unsigned row = 0; row < OSD_ROWS; row++) {
        fprintf(file, "%s\n", osd_text_of_row(viewer_chip(app), &viewer_face(app)->map, row).text);
    }
}

void viewer_print_commands(viewer_app *app, FILE *file) {
    const uint64_t first = app->selection.any ? app->selection.first : 0;
    const uint64_t last = app->selection.any ? app->selection.last : UINT64_MAX;
    viewer_listed listed;
    for (uint64_t i = first;
         i <= last && viewer_recording_entry(app->playback.recording, i, &listed); i++) {
        if (i - first == MOST_COPIED_ENTRIES) {
            fputs("... `osdemu decode` lists the rest\n", file);
            return;
        }
        const osd_entry *entry = &listed.entry;
        fprintf(file, "%s  %-11s  %s\n",
                osd_axis_format(&app->playback.progress.axis, entry->time_ps).text,
                osd_entry_words(entry, viewer_part(app)).text,
                viewer_meaning(app, entry, false).text);
    }
}

/* As a POSIX shell takes it. */
static void print_word(FILE *file, const char *before, const char *word) {
    static const char plain[] =
        "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789_-+=.,/:@";
    const char *quote = word[strspn(word, plain)] != '\0' ? "'" : "";
    fprintf(file, " %s%s", before, quote);
    for (; *word != '\0'; word++) {
        fputs(*word == '\'' ? "'\\''" : (char[]){*word, '\0'}, file);
    }
    fputs(quote, file);
}

/* To the picosecond, since an edge may lie at this very time. */
static void print_time(FILE *file, int64_t origin_ps, int64_t time_ps) {
    const bool negative = origin_ps < 0 && origin_ps + time_ps < 0;
    const uint64_t sum_ps = (uint64_t)origin_ps + (uint64_t)time_ps;
    const uint64_t size_ps = negative ? 0 - sum_ps : sum_ps;
    uint64_t fraction = size_ps % OSD_SECOND;
    int decimals = 12;
    for (; decimals > 1 && fraction % 10 == 0; decimals--) {
        fraction /= 10;
    }
    fprintf(file, " --at %s%" PRIu64 ".%0*" PRIu64 "s", negative ? "-" : "", size_ps / OSD_SECOND,
            decimals, fraction);
}

static void print_moment(viewer_app *app, FILE *file) {
    const viewer_playback *playback = &app->playback;
    if (viewer_is_at_snap(app)) {
        print_word(file, "--snap ", app->snap.name);
    } else if (playback->look == VIEWER_LOOK_FRAME) {
        fprintf(file, " --field %" PRId64, osd_beam_of(viewer_traced_chip(app)).field);
    } else {
        print_time(file, playback->progress.axis.origin_ps, viewer_now_ps(app));
    }
    fputs(playback->look == VIEWER_LOOK_BEAM ? " --beam" : "", file);
}

void viewer_print_command_line(viewer_app *app, FILE *file) {
    const viewer_playback *playback = &app->playback;
    const viewer_settings *settings = &app->settings;
    fputs("osdemu view", file);
    if (app->tour < 0) {
        print_word(file, playback->path[0] == '-' && playback->path[1] != '\0' ? "./" : "",
                   playback->path);
    }
    for (const viewer_setting *each = settings->item; each < settings->item + settings->count;
         each++) {
        fprintf(file, " --%s", each->option->name);
        if (each->option->value != NULL) {
            print_word(file, "", each->value);
        }
    }
    if (app->view != OSD_VIEW_TV) {
        fprintf(file, " --view %s", osd_view_name(app->view));
    }
    if (playback->paused && playback->playhead != NULL && app->tour < 0) {
        print_moment(app, file);
    }
    fprintf(file, "%s%s", playback->loop ? " --loop" : "", app->inspector ? " --inspector" : "");
}

char *viewer_text_of(viewer_app *app, viewer_printer *print) {
    char *text = NULL;
    size_t size;
    FILE *file = osd_memory_stream(&text, &size);
    if (file == NULL) {
        return NULL;
    }
    print(app, file);
    if (fclose(file) != 0) {
        free(text);
        return NULL;
    }
    return text;
}

void viewer_copy(viewer_app *app, viewer_printer *print, const char *what) {
    osd_error error;
    char *text = viewer_text_of(app, print);
    if (text == NULL             ? osd_fail_memory(&error)
        : app->host.copy == NULL ? osd_fail(&error, "there is no clipboard here")
                                 : app->host.copy(app->host.user, text, &error)) {
        viewer_toast(app, VIEWER_GREEN, "Copied %s", what);
    } else {
        viewer_toast(app, VIEWER_AMBER, "%s", error.text);
    }
    free(text);
}

void viewer_note_saved(viewer_app *app, const char *path) {
    osd_say(app->outer_log, OSD_NOTE, "saved %s", path);
    viewer_toast(app, VIEWER_GREEN, "Saved %s", path);
    if (app->host.offer_file != NULL) {
        app->host.offer_file(app->host.user, path);
    }
}

void viewer_save_picture(viewer_app *app) {
    osd_label name;
    osd_error error;
    int number = 0;
    do {
        name = viewer_label("osdemu-%04d.png", ++number);
    } while (number <= MOST_SCREENSHOTS && osd_exists(name.text));
    viewer_follow_trial(app, false);
    viewer_update_picture(app, app->playback.look == VIEWER_LOOK_FRAME ? VIEWER_LOOK_FRAME
                                                                       : VIEWER_LOOK_STILL);
    if (number > MOST_SCREENSHOTS) {
        osd_say(&app->log, OSD_WARNING, "this folder is full of screenshots; move some away");
    } else if (app->display->image == NULL) {
        viewer_toast(app, VIEWER_AMBER, "There is no picture to save");
    } else if (osd_png_save(app->display->image, name.text, &error)) {
        viewer_note_saved(app, name.text);
    } else {
        osd_say(&app->log, OSD_WARNING, "%s", error.text);
    }
}
