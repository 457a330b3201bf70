/* Observes a replay, and logs each state that the display rests in. */
#include "emu/tools/screens/finder.h"

#include <stdlib.h>
#include <string.h>

#define REST_PS (2 * OSD_MS)      /* with no change; longer than an erase */
#define RESTLESS_PS (50 * OSD_MS) /* a display that never rests still makes a step this often */
#define SHOWN_PINS OSD_PIN_BIT(OSD_PIN_MUTE)

static void note_change(osd_screen_finder *finder, int64_t time_ps) {
    if (finder->due_ps == OSD_NEVER_PS) {
        finder->first_change_ps = time_ps;
    }
    const int64_t latest_ps = finder->first_change_ps + RESTLESS_PS;
    finder->last_change_ps = time_ps;
    finder->due_ps = time_ps + REST_PS < latest_ps ? time_ps + REST_PS : latest_ps;
    finder->list_is_current = false;
}

/* Returns whether a register that shows has changed. */
static bool take_registers(osd_screen_finder *finder) {
    unsigned changed = 0;
    for (unsigned reg = 0; reg < OSD_REG_COUNT; reg++) {
        const uint16_t value = finder->replay->reg[reg] & finder->shows[reg];
        changed |= value ^ finder->reg[reg];
        finder->reg[reg] = value;
    }
    return changed != 0;
}

/* The line ROM's addresses and the mute pin are left out, since they show in the cells. */
static uint64_t style_of(const uint16_t *reg) {
    uint64_t hash = 0;
    for (unsigned i = 0; i < OSD_REG_INPUTS; i++) {
        if (i < OSD_REG_LINE1 || i > OSD_REG_LINE12) {
            hash = (hash ^ hash >> 29 ^ reg[i]) * UINT64_C(0x9E3779B97F4A7C15);
        }
    }
    return hash;
}

static uint16_t find_settings(osd_screen_finder *finder, const osd_chip *chip) {
    osd_step_log *log = &finder->log;
    for (size_t i = log->settings_count; i-- > 0;) {
        if (log->settings[i].video == finder->video &&
            osd_timing_of(&log->settings[i].chip).input == osd_timing_of(chip).input &&
            memcmp(log->settings[i].reg, finder->reg, sizeof finder->reg) == 0) {
            return (uint16_t)i;
        }
    }
    osd_settings *settings = &log->settings[log->settings_count];
    memcpy(settings->reg, finder->reg, sizeof finder->reg);
    settings->style = style_of(finder->reg);
    settings->video = finder->video;
    settings->chip = *chip;
    settings->places_shown = 0;
    const bool is_on =
        finder->sees_hidden || (finder->reg[OSD_REG_DSPON] != 0 && !osd_timing_of(chip).muted);
    for (unsigned row = 0; row < OSD_ROWS; row++) {
        for (unsigned column = 0; column < OSD_COLUMNS; column++) {
            settings->place[row * OSD_COLUMNS + column] = osd_cell_at(chip, row, column);
        }
        if (is_on && osd_box_of_cell(chip, row, 0).visibility != OSD_CELL_HIDDEN) {
            settings->places_shown += OSD_COLUMNS;
        }
    }
    return (uint16_t)log->settings_count++;
}

static uint16_t look_of_cell(const osd_screen_finder *finder, uint16_t value) {
    const osd_part *part = finder->replay->setup.part;
    const unsigned code = value & OSD_CELL_CODE;
    if (osd_charmap_character(&finder->replay->face.map, part, code) != ' ') {
        return value | OSD_LOOK_INKED;
    }
    const osd_effects effects = osd_effects_of(part, finder->reg, value >> 8);
    return !osd_code_is_transparent(&finder->replay->chip, code) &&
                   (effects.reversed || effects.highlighted)
               ? value & OSD_LOOK_ATTRIBUTES
               : 0;
}

static void empty_log(osd_screen_finder *finder, bool ends) {
    osd_step_log *log = &finder->log;
    osd_find_counters(finder);
    osd_settle_steps(finder, ends);
    log->start = finder->display;
    log->steps = log->changes = log->settings_count = 0;
}

static void log_changes(osd_screen_finder *finder, osd_step *step, bool same_settings) {
    osd_step_log *log = &finder->log;
    osd_display *display = &finder->display;
    const osd_settings *settings = &log->settings[step->settings];
    for (unsigned place = 0; place < OSD_CELLS; place++) {
        const osd_cell *cell = &settings->place[place];
        const bool shown = place < settings->places_shown;
        const uint16_t value = !shown                            ? 0
                               : cell->address == OSD_NOT_IN_RAM ? cell->value
                                                                 : finder->ram[cell->address];
        if (same_settings && value == display->value[place]) {
            continue;
        }
        const uint16_t look = shown ? look_of_cell(finder, value) : 0;
        if (value != display->value[place] || look != display->look[place]) {
            log->change[log->changes++] = (osd_change){(uint16_t)place, value, look};
            step->changes++;
        }
    }
    osd_take_step(display, log, step);
}

static void log_step(osd_screen_finder *finder) {
    osd_step_log *log = &finder->log;
    const osd_chip *chip = &finder->replay->chip;
    osd_chip erased;
    if (finder->replay->reg[OSD_REG_RAMERS] != 0) {
        erased = *chip;
        osd_restart_clock(&erased);
        chip = &erased;
    }
    take_registers(finder);
    memcpy(finder->ram, osd_chip_ram(chip), sizeof finder->ram);
    finder->due_ps = OSD_NEVER_PS;
    if (log->steps > 0) {
        log->step[log->steps - 1].to_ps = finder->first_change_ps;
    }
    if (log->steps == OSD_LOG_STEPS || log->changes + OSD_CELLS > OSD_LOG_CHANGES ||
        log->settings_count == OSD_LOG_SETTINGS) {
        empty_log(finder, false);
    }
    osd_step step = {.from_ps = finder->last_change_ps,
                     .first_change = (uint32_t)log->changes,
                     .settings = find_settings(finder, chip)};
    const bool same_settings =
        log->steps > 0 && log->step[log->steps - 1].settings == step.settings;
    log_changes(finder, &step, same_settings);
    if (!same_settings || step.changes > 0) {
        log->step[log->steps++] = step;
    }
}

void osd_record_end(osd_screen_finder *finder) {
    const int64_t now_ps = osd_now_ps(&finder->replay->chip);
    if (finder->due_ps != OSD_NEVER_PS) {
        log_step(finder);
    }
    finder->log.step[finder->log.steps - 1].to_ps = now_ps;
    empty_log(finder, true);
    note_change(finder, now_ps); /* so that the log starts again with this state */
}

static void before_event(void *user, const osd_replay *replay, const osd_event *event) {
    osd_screen_finder *finder = user;
    if (event->time_ps >= finder->due_ps) {
        log_step(finder);
    }
    if (((event->pins ^ osd_replay_inputs(replay)) & SHOWN_PINS) != 0) {
        note_change(finder, event->time_ps);
    }
}

static void before_word(void *user, const osd_replay *replay, const osd_clocked_word *word) {
    (void)replay;
    osd_screen_finder *finder = user;
    if (osd_last_edge(word).time_ps >= finder->due_ps) {
        log_step(finder);
    }
}

static void on_word(void *user, const osd_replay *replay, const osd_word *word) {
    osd_screen_finder *finder = user;
    bool changed;
    if (word->kind == OSD_WORD_CHARACTER) {
        const uint16_t value = osd_chip_ram(&replay->chip)[word->address];
        changed = value != finder->ram[word->address];
        finder->ram[word->address] = value;
    } else {
        changed = take_registers(finder);
    }
    if (changed || replay->reg[OSD_REG_RAMERS] != 0) {
        note_change(finder, osd_now_ps(&replay->chip));
    }
}

static void on_reset(void *user, const osd_replay *replay) {
    note_change(user, osd_now_ps(&replay->chip));
}

static bool take_video(osd_screen_finder *finder, osd_error *error) {
    finder->video = osd_strings_keep(&finder->videos, finder->replay->video.source);
    note_change(finder, osd_now_ps(&finder->replay->chip));
    return finder->video != NULL || osd_fail_memory(error);
}

static bool on_mark(void *user, osd_replay *replay, const osd_mark *mark, osd_error *error) {
    (void)replay;
    return mark->kind != OSD_MARK_VIDEO || take_video(user, error);
}

osd_observer osd_screen_finder_observer(osd_screen_finder *finder) {
    return (osd_observer){.before_event = before_event,
                          .before_word = before_word,
                          .on_word = on_word,
                          .on_reset = on_reset,
                          .on_mark = on_mark,
                          .user = finder};
}

osd_screen_finder *osd_screen_finder_create(const osd_replay *replay, osd_error *error) {
    osd_screen_finder *finder = osd_allocate(sizeof *finder, error);
    if (finder == NULL) {
        return NULL;
    }
    finder->replay = finder->list.replay = replay;
    finder->settle_ps = OSD_SETTLE_PS;
    finder->due_ps = OSD_NEVER_PS;
    for (unsigned reg = 0; reg < OSD_REG_COUNT; reg++) {
        const bool shows =
            (osd_role_of((osd_reg)reg) & OSD_ROLES_SHOWN & ~(unsigned)OSD_ROLE_SYNC) != 0;
        finder->shows[reg] = shows ? UINT16_MAX : 0;
    }
    /* LIN is only a window on the halftone rows. */
    finder->shows[OSD_REG_LIN] = finder->shows[OSD_REG_LINS] = 0;
    finder->shows[OSD_REG_HALFTONE_ROWS] = UINT16_MAX;
    finder->shows[OSD_REG_INPUTS] = SHOWN_PINS;
    if (!take_video(finder, error)) {
        osd_screen_finder_free(finder);
        return NULL;
    }
    finder->due_ps = 0; /* what --init has left is the first step */
    return finder;
}

void osd_screen_finder_settle(osd_screen_finder *finder, int64_t settle_ps) {
    finder->settle_ps = settle_ps;
}

void osd_screen_finder_see_hidden(osd_screen_finder *finder) {
    finder->sees_hidden = true;
}

void osd_screen_finder_free(osd_screen_finder *finder) {
    if (finder != NULL) {
        for (size_t i = 0; i < finder->known_count; i++) {
            free(finder->known[i]);
        }
        osd_strings_free(&finder->videos);
        free(finder->settled);
        free(finder->showing);
        free(finder);
    }
}
