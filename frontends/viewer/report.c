/* The viewer's state as JSON, for a host that shows it as text. */
#include "emu/base/json.h"
#include "emu/font/map_file.h"
#include "frontends/viewer/ui.h"

#include <stdlib.h>
#include <string.h>

enum {
    PAGE_ENTRIES = 200
};

/* A message may quote a file's name or content, which need not be UTF-8. */

static json_t *take_text(char *text) {
    json_t *json = text != NULL ? osd_json_text(text) : NULL;
    free(text);
    return json;
}

static void print_map(viewer_app *app, FILE *file) {
    osd_charmap_print(&viewer_face(app)->map, file);
}

char *viewer_report_map(viewer_app *app) {
    return app->playback.playhead != NULL ? viewer_text_of(app, print_map) : NULL;
}

/* As words of a command line. */
static json_t *options_of(const viewer_settings *settings) {
    json_t *words = json_array();
    for (const viewer_setting *each = settings->item; each < settings->item + settings->count;
         each++) {
        json_array_append_new(words,
                              json_sprintf("--%s%s%s", each->option->name,
                                           each->option->value != NULL ? "=" : "", each->value));
    }
    return words;
}

static json_t *question_of(const viewer_app *app) {
    const viewer_menu *menu = &app->menu;
    if (!viewer_is_asking(app)) {
        return NULL;
    }
    json_t *answers = json_array();
    for (const viewer_item *item = menu->item; item < menu->item + menu->count; item++) {
        json_array_append_new(answers, json_pack("{so so}", "label", osd_json_text(item->label),
                                                 "hint", osd_json_text(item->hint)));
    }
    return json_pack("{ss so so}", "title", menu->title.text, "text", osd_json_text(menu->text),
                     "answers", answers);
}

static json_t *moment_of(viewer_app *app) {
    const viewer_playback *playback = &app->playback;
    if (playback->playhead == NULL) {
        return NULL;
    }
    const int64_t now_ps = viewer_now_ps(app);
    return json_pack("{ss ss ss sf sI so?}", "chip", viewer_part(app)->name, "time",
                     viewer_time(app, now_ps).text, "position", viewer_position(app).text, "share",
                     (double)now_ps / (double)viewer_playback_length_ps(playback), "entriesBegun",
                     (json_int_t)viewer_entries_begun(app), "screen",
                     take_text(viewer_text_of(app, viewer_print_screen_text)));
}

json_t *viewer_report_status(viewer_app *app) {
    const viewer_playback *playback = &app->playback;
    const osd_error *error = viewer_error(app);
    return json_pack(
        "{so so so? sb sb sb sb sf ss so so? so? so? so?}", "name",
        osd_json_text(viewer_trace_name(app)), "path", osd_json_text(playback->path), "demoScript",
        app->tour >= 0 ? json_string(viewer_tour[app->tour].script) : NULL, "paused",
        playback->paused, "inspector", app->inspector, "fullScreen", app->full_screen, "loading",
        viewer_playback_loading(playback), "fraction", viewer_playback_newest(playback)->fraction,
        "view", osd_view_name(app->view), "options", options_of(&app->settings), "taughtMap",
        app->taught.unsaved ? take_text(viewer_report_map(app)) : NULL, "error",
        error != NULL ? osd_json_text(error->text) : NULL, "question", question_of(app), "moment",
        moment_of(app));
}

static json_t *group_of(const viewer_app *app, const osd_finding_group *group) {
    return json_pack(
        "{ss ss so ss ss sI}", "kind", osd_check_is_note(group->first.id) ? "note" : "fault",
        "name", osd_check_name(group->first.id), "text",
        osd_json_text(osd_finding_describe(&group->worst, viewer_part(app)).text), "cure",
        osd_finding_cure(&group->worst), "time", viewer_time(app, group->first.time_ps).text,
        "count", (json_int_t)group->count);
}

json_t *viewer_report_findings(viewer_app *app) {
    const viewer_playback *playback = &app->playback;
    json_t *list = json_array();
    if (playback->playhead == NULL) {
        return list;
    }
    for (size_t i = 0; i < playback->findings.groups; i++) {
        json_array_append_new(list, group_of(app, &playback->findings.group[i]));
    }
    const uint64_t said = playback->progress.remarks;
    viewer_remark remark;
    for (uint64_t i = said < VIEWER_KEPT_REMARKS ? 0 : said - VIEWER_KEPT_REMARKS;
         i < said && viewer_recording_remark(playback->recording, i, &remark); i++) {
        const char *kind = remark.severity == OSD_WARNING ? "warning" : "note";
        json_array_append_new(list, json_pack("{ss ss so}", "kind", kind, "name", kind, "text",
                                              osd_json_text(remark.text)));
    }
    return list;
}

static json_t *entry_of(const viewer_app *app, const osd_entry *entry) {
    const osd_part *part = viewer_part(app);
    const viewer_colour colour = viewer_colour_of_entry(entry);
    return json_pack("{ss ss so ss}", "time", viewer_time(app, entry->time_ps).text, "words",
                     osd_entry_words(entry, part).text, "meaning",
                     osd_json_text(viewer_meaning(app, entry, false).text), "kind",
                     colour == VIEWER_RED     ? "fault"
                     : colour == VIEWER_GREEN ? "text"
                                              : "command");
}

json_t *viewer_report_listing(viewer_app *app, int page) {
    const viewer_playback *playback = &app->playback;
    const uint64_t total = playback->playhead != NULL ? playback->progress.entries : 0;
    const uint64_t wanted = page >= 0   ? (uint64_t)page * PAGE_ENTRIES + 1
                            : total > 0 ? viewer_entries_begun(app)
                                        : 0;
    const uint64_t through = wanted < total ? wanted : total;
    const uint64_t first = (through - (through > 0)) / PAGE_ENTRIES * PAGE_ENTRIES;
    json_t *entries = json_array();
    viewer_listed listed;
    for (uint64_t i = first; i < total && i < first + PAGE_ENTRIES &&
                             viewer_recording_entry(playback->recording, i, &listed);
         i++) {
        json_array_append_new(entries, entry_of(app, &listed.entry));
    }
    return json_pack("{sI sI sI so}", "page", (json_int_t)(first / PAGE_ENTRIES), "first",
                     (json_int_t)first, "total", (json_int_t)total, "entries", entries);
}
