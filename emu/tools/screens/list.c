/* Makes the list from the settled showings, less those that are only a phase of another screen:
 * the dark half of a blink, or a screen that is still being drawn. */
#include "emu/tools/screens/finder.h"

#include <string.h>

enum {
    BLINK_SHOWINGS = 5, /* in turn, to prove a blink */
    BLINK_PERCENT = 25,
    DRAWING_SETTLES = 3 /* the longest pause while a screen is drawn, in settling times */
};

/* What has been seen to blink. */
typedef struct blinkers {
    bool place[OSD_CELLS];
    bool lone_glyph[OSD_GLYPHS]; /* a cursor, which may move */
} blinkers;

static const osd_look *look_of(const osd_screen_finder *finder, const osd_showing *showing) {
    static const osd_look empty = {0};
    return showing->screen != OSD_NO_SCREEN ? &finder->known[showing->screen]->look : &empty;
}

static int64_t length_ps(const osd_showing *showing) {
    return showing->to_ps - showing->from_ps;
}

/* Whether `part` shows nothing but what `whole` does: the same, less some glyphs or attributes. */
static bool is_part_of(const osd_screen_finder *finder, const osd_showing *part,
                       const osd_showing *whole) {
    const osd_look *less = look_of(finder, part);
    const osd_look *more = look_of(finder, whole);
    if (part->screen == OSD_NO_SCREEN || whole->screen == OSD_NO_SCREEN) {
        return whole->screen != OSD_NO_SCREEN;
    }
    bool is_part = less->style == more->style && (less->counter_rows & ~more->counter_rows) == 0;
    for (unsigned place = 0; is_part && place < OSD_CELLS; place++) {
        const unsigned cell = less->cell[place];
        is_part = (cell & ~more->cell[place]) == 0 &&
                  ((cell & OSD_LOOK_INKED) == 0 || (uint8_t)cell == (uint8_t)more->cell[place]);
    }
    return is_part;
}

/* Whether two screens take turns at a steady pace, from this showing on. */
static bool take_turns(const osd_showing *first) {
    for (unsigned i = 2; i < BLINK_SHOWINGS; i++) {
        if (first[i].screen != first[i - 2].screen ||
            length_ps(&first[i - 1]) > OSD_LONGEST_BLINK_PS) {
            return false;
        }
    }
    return osd_times_agree(length_ps(&first[1]), length_ps(&first[3]), BLINK_PERCENT);
}

static void find_blinkers(const osd_screen_finder *finder, blinkers *found) {
    for (size_t i = 0; i + BLINK_SHOWINGS <= finder->settled_count; i++) {
        const osd_showing *first = &finder->settled[i];
        if (!take_turns(first) ||
            !(is_part_of(finder, first, first + 1) || is_part_of(finder, first + 1, first))) {
            continue;
        }
        const uint16_t *one = look_of(finder, first)->cell;
        const uint16_t *other = look_of(finder, first + 1)->cell;
        unsigned count = 0;
        unsigned glyph = 0;
        for (unsigned place = 0; place < OSD_CELLS; place++) {
            if (one[place] != other[place]) {
                found->place[place] = true;
                glyph = one[place] ^ other[place];
                count++;
            }
        }
        found->lone_glyph[glyph & OSD_CELL_CODE] |= count == 1 && (glyph & OSD_LOOK_INKED) != 0;
    }
}

/* Whether `dark` is `lit` in the other half of a blink. If so, it marks the cells that blink. */
static bool blinks_to(osd_screen_finder *finder, const blinkers *known, const osd_showing *lit,
                      const osd_showing *dark) {
    if (length_ps(dark) > OSD_LONGEST_BLINK_PS || !is_part_of(finder, dark, lit)) {
        return false;
    }
    const uint16_t *on = look_of(finder, lit)->cell;
    const uint16_t *off = look_of(finder, dark)->cell;
    bool differs = false;
    for (unsigned place = 0; place < OSD_CELLS; place++) {
        if (on[place] != off[place] && !known->place[place] &&
            !known->lone_glyph[on[place] & OSD_CELL_CODE]) {
            return false;
        }
        differs |= on[place] != off[place];
    }
    uint8_t *motion = finder->known[lit->screen]->found.motion;
    for (unsigned place = 0; place < OSD_CELLS; place++) {
        if (on[place] != off[place] && motion[place] == OSD_CELL_STILL) {
            motion[place] = OSD_CELL_BLINKING;
        }
    }
    return differs;
}

/* Fills `finder->showing`, still with the indices of known screens. Returns how many it holds. */
static size_t join_phases(osd_screen_finder *finder) {
    blinkers known = {0};
    find_blinkers(finder, &known);
    size_t count = 0;
    for (size_t i = 0; i < finder->settled_count; i++) {
        const osd_showing *next = &finder->settled[i];
        osd_showing *last = &finder->showing[count - (count > 0)];
        const bool follows_empty = count < 2 || last[-1].screen == OSD_NO_SCREEN;
        if (count == 0 || last->screen == OSD_NO_SCREEN) {
            finder->showing[count++] = *next;
        } else if (last->screen == next->screen || blinks_to(finder, &known, last, next)) {
            last->to_ps = next->to_ps;
        } else if (blinks_to(finder, &known, next, last)) {
            *last = (osd_showing){next->screen, last->from_ps, next->to_ps};
        } else {
            count -= follows_empty && length_ps(last) < DRAWING_SETTLES * finder->settle_ps &&
                     is_part_of(finder, last, next);
            finder->showing[count++] = *next;
        }
    }
    return count;
}

static void number_screens(osd_screen_finder *finder, size_t showings) {
    osd_screen_list *list = &finder->list;
    for (size_t i = 0; i < finder->known_count; i++) {
        finder->known[i]->found.showings = 0;
    }
    list->count = list->showing_count = 0;
    for (size_t i = 0; i < showings; i++) {
        osd_showing showing = finder->showing[i];
        if (showing.screen == OSD_NO_SCREEN) {
            continue;
        }
        osd_known_screen *known = finder->known[showing.screen];
        showing.from_ps = showing.from_ps > list->from_ps ? showing.from_ps : list->from_ps;
        if (known->found.showings++ == 0) {
            known->found.from_ps = showing.from_ps;
            known->found.to_ps = showing.to_ps;
            known->index = list->count;
            finder->listed[list->count++] = &known->found;
        }
        showing.screen = known->index;
        finder->showing[list->showing_count++] = showing;
    }
    list->screen = finder->listed;
    list->showing = finder->showing;
}

const osd_screen_list *osd_screen_finder_list(osd_screen_finder *finder, osd_error *error) {
    osd_screen_list *list = &finder->list;
    const int64_t now_ps = osd_now_ps(&finder->replay->chip);
    if (finder->list_is_current && finder->last_change_ps == now_ps) {
        return list;
    }
    osd_record_end(finder);
    if (finder->out_of_memory) {
        osd_fail_memory(error);
        return NULL;
    }
    if (!OSD_RESERVE(finder->showing, finder->showing_capacity, finder->settled_count + 1, error)) {
        return NULL;
    }
    list->to_ps = list->cut_short ? list->to_ps : now_ps;
    list->from_ps = finder->replay->from_ps < list->to_ps ? finder->replay->from_ps : list->to_ps;
    number_screens(finder, join_phases(finder));
    finder->list_is_current = true;
    return list;
}

const osd_screen_list *osd_screen_finder_run(osd_screen_finder *finder, osd_replay *replay,
                                             osd_error *error) {
    osd_replay_observe(replay, osd_screen_finder_observer(finder));
    const bool ok = osd_replay_finish(replay, error);
    osd_replay_forget(replay, finder);
    return ok ? osd_screen_finder_list(finder, error) : NULL;
}
