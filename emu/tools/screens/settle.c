/* Turns the log's steps into showings of the looks that stood long enough. */
#include "emu/part/word_rules.h"
#include "emu/tools/screens/finder.h"

#include <stdlib.h>
#include <string.h>

/* A step, with what the display then held. */
typedef struct state {
    const osd_step *step;
    const osd_settings *settings;
    osd_display display;
    osd_look look;
    uint32_t changing[OSD_ROWS];
} state;

static bool same_look(const osd_look *a, const osd_look *b) {
    return memcmp(a, b, sizeof *a) == 0;
}

/* The log keeps one chip for all the steps that have the same settings, so the cells are written
 * into a copy of it. */
static void rebuild_chip(osd_chip *chip, const state *now) {
    *chip = now->settings->chip;
    const osd_part *part = osd_chip_part(chip);
    osd_restart_clock(chip);
    osd_set_pins(chip, NULL, 0, osd_chip_inputs(chip) | OSD_CS);
    for (unsigned place = 0; place < now->settings->places_shown; place++) {
        const int address = now->settings->place[place].address;
        const unsigned value = now->display.value[place];
        if (address == OSD_NOT_IN_RAM || osd_chip_ram(chip)[address] == value) {
            continue;
        }
        uint16_t words[OSD_MOST_OPENING_WORDS + 1];
        size_t count = osd_opening_words(part, (unsigned)address, value >> 8, words);
        words[count++] = osd_character_word(part, value & OSD_CELL_CODE, value >> 8);
        for (size_t i = 0; i < count; i++) {
            osd_try_word(chip, words[i]);
        }
        osd_try_release(chip);
    }
}

static osd_known_screen *add_screen(osd_screen_finder *finder, const state *now) {
    osd_known_screen *known = calloc(1, sizeof *known);
    finder->out_of_memory |= known == NULL;
    if (known != NULL) {
        rebuild_chip(&known->found.chip, now);
        known->found.video = now->settings->video;
        known->found.seen_ps = now->step->from_ps + (now->step->to_ps - now->step->from_ps) / 2;
        known->look = now->look;
        finder->known[finder->known_count++] = known;
    }
    return known;
}

/* False if there is no room for another. */
static bool find_screen(osd_screen_finder *finder, const state *now, size_t *index) {
    static const uint16_t empty[OSD_CELLS] = {0};
    if (now->look.counter_rows == 0 && memcmp(now->look.cell, empty, sizeof empty) == 0) {
        *index = OSD_NO_SCREEN;
        return true;
    }
    *index = 0;
    while (*index < finder->known_count && !same_look(&finder->known[*index]->look, &now->look)) {
        ++*index;
    }
    return *index < finder->known_count ||
           (*index < OSD_MAX_SCREENS && add_screen(finder, now) != NULL);
}

static void begin_showing(osd_screen_finder *finder, const state *now) {
    const size_t count = finder->settled_count;
    size_t screen;
    osd_error ignored;
    if (count == OSD_MAX_SHOWINGS || !find_screen(finder, now, &screen)) {
        finder->list.cut_short = true;
    } else if (!OSD_RESERVE(finder->settled, finder->settled_capacity, count + 1, &ignored)) {
        finder->list.cut_short = finder->out_of_memory = true;
    } else if (count == 0 || finder->settled[count - 1].screen != screen) {
        finder->settled[finder->settled_count++] =
            (osd_showing){.screen = screen, .from_ps = finder->stay.from_ps};
    }
}

static void go_on_showing(osd_screen_finder *finder, const state *now) {
    osd_showing *showing = &finder->settled[finder->settled_count - 1];
    showing->to_ps = finder->list.to_ps = finder->stay.to_ps;
    for (unsigned row = 0; showing->screen != OSD_NO_SCREEN && row < OSD_ROWS; row++) {
        uint8_t *motion = &finder->known[showing->screen]->found.motion[row * OSD_COLUMNS];
        for (unsigned column = 0; now->changing[row] >> column != 0; column++) {
            if ((now->changing[row] >> column & 1) != 0) {
                motion[column] = OSD_CELL_CHANGING;
            }
        }
    }
}

static int64_t length_ps(const osd_stay *stay) {
    return stay->to_ps - stay->from_ps;
}

/* A look that comes back after a break shorter than itself has never gone: the firmware erased the
 * screen to draw it again. */
static void change_stay(osd_screen_finder *finder, const osd_look *look, int64_t time_ps) {
    osd_stay *interrupted = &finder->interrupted;
    const int64_t break_ps = time_ps - interrupted->to_ps;
    const bool may_return = interrupted->begun && break_ps < finder->settle_ps;
    if (may_return && break_ps <= length_ps(interrupted) && same_look(&interrupted->look, look)) {
        finder->stay = *interrupted;
        finder->stay.settled = interrupted->begun = false;
        return;
    }
    if (!may_return || length_ps(&finder->stay) > length_ps(interrupted)) {
        *interrupted = finder->stay;
    }
    finder->stay = (osd_stay){.look = *look, .from_ps = time_ps, .begun = true};
}

void osd_settle_steps(osd_screen_finder *finder, bool ends) {
    const osd_step_log *log = &finder->log;
    const osd_step *last = &log->step[log->steps - 1];
    osd_stay *stay = &finder->stay;
    state now = {.display = log->start};
    for (now.step = log->step; now.step <= last && !finder->list.cut_short; now.step++) {
        osd_take_step(&now.display, log, now.step);
        now.settings = &log->settings[now.step->settings];
        now.look.style = now.settings->style;
        now.look.counter_rows = 0;
        memcpy(now.look.cell, now.display.look, sizeof now.look.cell);
        osd_mask_counters(&finder->counters, now.step->from_ps, &now.look, now.changing);
        if (!stay->begun || !same_look(&stay->look, &now.look)) {
            change_stay(finder, &now.look, now.step->from_ps);
        }
        stay->to_ps = now.step->to_ps;
        if (!stay->settled && stay->to_ps >= finder->replay->from_ps &&
            (length_ps(stay) >= finder->settle_ps || (ends && now.step == last))) {
            begin_showing(finder, &now);
            stay->settled = !finder->list.cut_short;
        }
        if (stay->settled) {
            go_on_showing(finder, &now);
        }
    }
}
