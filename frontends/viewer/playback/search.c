#include "frontends/viewer/playback/search.h"

#include "emu/part/names.h"

#include <stdio.h>
#include <string.h>

enum {
    ENTRIES_A_LOOK = 64, /* between two looks at the clock */
    CHANGES_A_LOOK = 4096
};

bool viewer_query_parse(viewer_query *query, const char *text, const osd_part *part,
                        osd_error *error) {
    *query = (viewer_query){.value = -1};
    snprintf(query->text, sizeof query->text, "%s", text);
    char name[VIEWER_MOST_QUERY];
    memcpy(name, query->text, sizeof name);
    char *equals = strchr(name, '=');
    if (equals != NULL) {
        *equals = '\0';
    }
    if (!osd_part_find_field(part, osd_trim(name), &query->field)) {
        query->field.field = NULL;
        return true;
    }
    unsigned value;
    if (equals != NULL && *osd_trim(equals + 1) != '\0') {
        if (!osd_parse_field_value(&query->field, osd_trim(equals + 1), &value, error)) {
            return false;
        }
        query->value = (int)value;
    }
    return true;
}

static bool sets_field(const viewer_query *query, const osd_entry *entry) {
    const osd_field_ref *ref = &query->field;
    for (const osd_part_field *field = entry->command->fields; field->name != NULL; field++) {
        const int value = field->reg == ref->field->reg ? osd_entry_field(entry, field) : -1;
        if (value >= 0) {
            return query->value < 0 ||
                   (value >> ref->shift & ((1 << ref->width) - 1)) == query->value;
        }
    }
    return false;
}

/* Hex matches only as whole words. */
static bool has_words(const char *words, const char *text) {
    const size_t length = strlen(text);
    for (const char *at = words; at != NULL; at = strchr(at, ' '), at += at != NULL) {
        if (osd_compare_text(at, text, length) == 0 && (at[length] == ' ' || at[length] == '\0')) {
            return true;
        }
    }
    return false;
}

bool viewer_query_matches(const viewer_query *query, const osd_entry *entry, const osd_part *part,
                          const osd_charmap *map) {
    const char *text = query->text;
    if (text[0] == '\0') {
        return false;
    }
    if (has_words(osd_entry_words(entry, part).text, text)) {
        return true;
    }
    if (entry->kind == OSD_ENTRY_TEXT) {
        return osd_find_text(osd_entry_characters(entry, part, map, false).text, text) != NULL;
    }
    if (entry->kind == OSD_ENTRY_COMMAND) {
        return osd_same_text(entry->command->name, text) ||
               (query->field.field != NULL && sets_field(query, entry));
    }
    return osd_after(osd_entry_meaning(entry, part, map, false).text, text) != NULL;
}

static void start(viewer_search *search, viewer_recording *recording, bool for_change) {
    search->state = VIEWER_SEARCH_RUNNING;
    search->recording = recording;
    search->for_change = for_change;
    search->wrapped = false;
    search->looked = 0;
    search->fraction = 0;
}

void viewer_search_entries(viewer_search *search, viewer_recording *recording,
                           const viewer_query *query, uint64_t index, bool backwards) {
    start(search, recording, false);
    search->query = *query;
    search->index = index;
    search->backwards = backwards;
}

void viewer_search_change(viewer_search *search, viewer_recording *recording,
                          viewer_storage storage, int64_t from_ps) {
    start(search, recording, true);
    search->storage = storage;
    search->from_ps = from_ps;
    if (!viewer_scout_start(&search->scout, recording, from_ps)) {
        search->state = VIEWER_SEARCH_NOT_FOUND;
    }
}

static bool more_will_come(const viewer_progress *progress) {
    return !progress->ended && !progress->live;
}

/* These two return whether there is more to do at once. */
static bool look_at_entries(viewer_search *search, const viewer_progress *progress,
                            const osd_charmap *map) {
    const osd_part *part = viewer_recording_setup(search->recording)->part;
    for (int i = 0; i < ENTRIES_A_LOOK; i++) {
        const bool outside = search->index >= progress->entries;
        if (outside && more_will_come(progress)) {
            return false;
        }
        if (outside) {
            search->index = search->backwards ? progress->entries - 1 : 0;
            search->wrapped = true;
        }
        viewer_listed listed;
        if (search->looked++ == progress->entries ||
            !viewer_recording_entry(search->recording, search->index, &listed)) {
            search->state = VIEWER_SEARCH_NOT_FOUND;
            return false;
        }
        if (viewer_query_matches(&search->query, &listed.entry, part, map)) {
            search->state = VIEWER_SEARCH_FOUND;
            search->found_ps = listed.entry.end_ps;
            return false;
        }
        search->index += search->backwards ? UINT64_MAX : 1;
    }
    search->fraction = (double)search->looked / (double)progress->entries;
    return true;
}

static bool has_changed(viewer_search *search) {
    const osd_chip *chip = &search->scout.at.chip;
    const uint16_t *values =
        search->storage.is_cell ? osd_chip_ram(chip) : osd_chip_registers(chip);
    if (osd_now_ps(chip) <= search->from_ps) {
        search->value = values[search->storage.index];
    } else if (search->value != values[search->storage.index]) {
        search->state = VIEWER_SEARCH_FOUND;
        search->found_ps = osd_now_ps(chip);
    }
    return search->state == VIEWER_SEARCH_FOUND;
}

/* An erase changes cells, and at last RAMERS, with no edge on the bus. */
static bool changes_by_erase(viewer_search *search, int64_t before_ps) {
    osd_chip *chip = &search->scout.at.chip;
    if (osd_chip_registers(chip)[OSD_REG_RAMERS] == 0) {
        return false;
    }
    const int64_t due_ps =
        osd_swept_ps(osd_chip_erase(chip)->start_ps,
                     search->storage.is_cell ? search->storage.index : OSD_CELLS - 1);
    if (due_ps <= before_ps) {
        osd_run(chip, NULL, due_ps);
    }
    return has_changed(search);
}

static bool look_at_changes(viewer_search *search, const viewer_progress *progress) {
    osd_chip *chip = &search->scout.at.chip;
    if (has_changed(search)) {
        return false;
    }
    for (int i = 0; i < CHANGES_A_LOOK; i++) {
        osd_event event;
        if (!viewer_scout_next(&search->scout, &event)) {
            if (!more_will_come(progress) && !changes_by_erase(search, OSD_NEVER_PS)) {
                search->state = VIEWER_SEARCH_NOT_FOUND;
            }
            return false;
        }
        if (changes_by_erase(search, event.time_ps)) {
            return false;
        }
        osd_set_pins(chip, NULL, event.time_ps, event.pins);
        if (has_changed(search)) {
            return false;
        }
    }
    const int64_t done_ps = osd_now_ps(chip) - search->from_ps;
    search->fraction = done_ps > 0 && osd_now_ps(chip) <= progress->end_ps
                           ? (double)done_ps / (double)(progress->end_ps - search->from_ps)
                           : search->fraction;
    return true;
}

void viewer_search_work(viewer_search *search, const osd_charmap *map) {
    const int64_t until_us = osd_wall_us() + VIEWER_SLICE_US;
    const viewer_progress progress = viewer_recording_progress(search->recording);
    bool more = search->state == VIEWER_SEARCH_RUNNING;
    while (more && osd_wall_us() < until_us) {
        more = search->for_change ? look_at_changes(search, &progress)
                                  : look_at_entries(search, &progress, map);
    }
    search->waits = !more;
}
