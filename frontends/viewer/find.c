/* Searching the listing, and running until a cell or a register changes. */
#include "frontends/viewer/ui.h"

#include <string.h>

enum {
    PROGRESS_STEPS = 20
};

static void search_from_here(viewer_app *app, bool backwards) {
    viewer_search *search = &app->search;
    viewer_recording *recording = app->playback.recording;
    const int64_t now_ps = viewer_now_ps(app);
    uint64_t index = viewer_entries_begun(app);
    viewer_listed last;
    const bool has_last = viewer_recording_entry(recording, index - 1, &last);
    if (search->state == VIEWER_SEARCH_FOUND && !search->for_change && search->found_ps == now_ps) {
        index = backwards ? search->index - 1 : search->index + 1; /* entries may share a time */
    } else if (backwards) {
        index -= has_last && last.entry.end_ps >= now_ps ? 2 : 1;
    } else if (now_ps == 0) {
        index = 0;
    } else if (has_last && last.entry.end_ps > now_ps) {
        index--;
    }
    app->playback.paused = true;
    viewer_search_entries(search, recording, &app->query, index, backwards);
    viewer_follow_search(app);
}

static bool preview_query(viewer_app *app, const char *text, osd_error *error) {
    return viewer_query_parse(&app->query, text, viewer_part(app), error);
}

static bool accept_query(viewer_app *app, const char *text, osd_error *error) {
    if (!preview_query(app, text, error)) {
        return false;
    }
    app->search.state = VIEWER_SEARCH_IDLE;
    if (text[0] != '\0') {
        search_from_here(app, false);
    }
    return true;
}

static void forget_query(viewer_app *app) {
    app->query.text[0] = '\0';
}

void viewer_ask_query(viewer_app *app) {
    static const viewer_prompt_kind kind = {
        .hint = "text, words such as B0 28, a command, or a field such as HP or PH=blue",
        .accept = accept_query,
        .preview = preview_query,
        .cancel = forget_query};
    viewer_prompt_open(app, &kind, app->query.text, "Find");
}

void viewer_find_next(viewer_app *app, bool backwards) {
    char text[VIEWER_MOST_QUERY];
    osd_error error;
    memcpy(text, app->query.text, sizeof text);
    if (text[0] == '\0' || !preview_query(app, text, &error)) {
        viewer_ask_query(app);
    } else {
        search_from_here(app, backwards);
    }
}

void viewer_run_until_change(viewer_app *app) {
    const viewer_target *target = &app->target;
    if (target->field == NULL && target->address < 0) {
        viewer_toast(app, VIEWER_TEXT, "In the inspector, point at a cell or a register first");
        return;
    }
    const viewer_storage storage = target->field != NULL
                                       ? (viewer_storage){false, target->field->reg}
                                       : (viewer_storage){true, (unsigned)target->address};
    app->watched = viewer_target_name(target);
    app->playback.paused = true;
    viewer_search_change(&app->search, app->playback.recording, storage, viewer_now_ps(app));
    viewer_follow_search(app);
}

static bool shows_text(const viewer_app *app, const osd_found_screen *screen, const char *text) {
    for (unsigned row = 0; row < OSD_ROWS; row++) {
        if (osd_find_text(osd_text_of_row(&screen->chip, &viewer_face(app)->map, row).text, text) !=
            NULL) {
            return true;
        }
    }
    return false;
}

/* Text that was written a character at a time is in no one entry. */
static bool find_on_screens(viewer_app *app, const char *text, bool backwards) {
    const viewer_screens *screens = &app->playback.screens;
    bool holds[OSD_MAX_SCREENS];
    for (size_t i = 0; i < screens->count; i++) {
        holds[i] = shows_text(app, &screens->screen[i], text);
    }
    const size_t count = screens->showings;
    const size_t nearest = viewer_next_showing(app, backwards) + count;
    for (size_t i = 0; i < count; i++) {
        const size_t index = (backwards ? nearest + count - i : nearest + i) % count;
        if (holds[screens->showing[index].screen]) {
            viewer_go_to_showing(app, index);
            viewer_toast(app, VIEWER_TEXT, "Found on screen %zu; Enter finds the next",
                         screens->showing[index].screen + 1);
            return true;
        }
    }
    return false;
}

static void tell_result(viewer_app *app) {
    const viewer_search *search = &app->search;
    if (search->state == VIEWER_SEARCH_NOT_FOUND) {
        if (search->for_change) {
            viewer_toast(app, VIEWER_AMBER, "%s does not change again", app->watched.text);
        } else if (!find_on_screens(app, search->query.text, search->backwards)) {
            viewer_toast(app, VIEWER_AMBER, "Nothing matches \"%s\"", search->query.text);
        }
        return;
    }
    viewer_go_to(app, search->found_ps);
    const osd_label time = viewer_time(app, search->found_ps);
    if (search->for_change) {
        viewer_toast(app, VIEWER_TEXT, "%s changed at %s s", app->watched.text, time.text);
    } else {
        viewer_toast(app, VIEWER_TEXT, "%s %s s; Enter finds the next",
                     !search->wrapped    ? "Found at"
                     : search->backwards ? "Went round to the end: found at"
                                         : "Went round to the start: found at",
                     time.text);
    }
}

void viewer_follow_search(viewer_app *app) {
    viewer_search *search = &app->search;
    if (search->state != VIEWER_SEARCH_RUNNING) {
        return;
    }
    const int step = search->fraction > 0 ? (int)(search->fraction * PROGRESS_STEPS) : -1;
    viewer_search_work(search, &viewer_face(app)->map);
    app->dirty |= step != (int)(search->fraction * PROGRESS_STEPS) && !search->waits;
    if (search->state != VIEWER_SEARCH_RUNNING) {
        tell_result(app);
    }
}
