/* Finds the cells that keep changing: clocks, counters and spinners. It goes by codes and
 * times, so that it works before the ROM's character map is known. */
#include "emu/tools/screens/finder.h"

#include <stdlib.h>
#include <string.h>

enum {
    DIGITS = 10,
    WIDE_DIGITS = 3,
    TICKS_OF_WIDE = 5, /* even ticks that prove a wide number */
    TICKS_OF_ANY = 12,
    EVEN_PERCENT = 20,
    ROUGH_PERCENT = 60,
    SPINNER_SHAPES = 3,
    REDRAWN_GLYPHS = 3
};

#define SLOWEST_SPINNER_PS (550 * OSD_MS)

/* A tick is a change from one glyph to another. Blanks between them do not matter, as the firmware
 * may clear the cell before it writes it. */
typedef struct cell_track {
    uint8_t code[DIGITS + 1]; /* the last glyphs, the newest first */
    unsigned codes;
    int64_t tick_ps, interval_ps;
    int64_t start_ps; /* of the ticks that `rough` counts */
    unsigned even, rough, lone;
    uint32_t columns; /* of its number, through those ticks */
    bool blinked;     /* its glyph has gone and come back */
    int64_t blanked_ps;
} cell_track;

typedef struct search {
    osd_screen_finder *finder;
    osd_display display;
    const osd_step *step;
    bool redraws;              /* the step puts back several glyphs that were erased */
    uint32_t others[OSD_ROWS]; /* the columns that the step changes to anything but a digit */
    uint32_t other_rows;
    cell_track track[OSD_CELLS];
} search;

static bool shows_digit(const osd_counters *counters, uint16_t look) {
    return osd_is_inked(look) && counters->is_digit[look & OSD_CELL_CODE];
}

/* Among the last ten. */
static unsigned distinct_codes(const cell_track *track) {
    uint64_t seen[OSD_GLYPHS / 64] = {0};
    unsigned count = 0;
    for (unsigned i = 0; i < DIGITS && i < track->codes; i++) {
        const uint64_t bit = UINT64_C(1) << track->code[i] % 64;
        count += (seen[track->code[i] / 64] & bit) == 0;
        seen[track->code[i] / 64] |= bit;
    }
    return count;
}

/* Returns whether the change is a tick. */
static bool follow(cell_track *track, uint16_t before, uint16_t look, int64_t time_ps) {
    const uint8_t code = (uint8_t)look;
    if (!osd_is_inked(look)) {
        track->blanked_ps = osd_is_inked(before) ? time_ps : track->blanked_ps;
        return false;
    }
    if (track->codes > 0 && track->code[0] == code) {
        track->blinked =
            time_ps - track->blanked_ps <= OSD_LONGEST_BLINK_PS && !osd_is_inked(before);
        return false;
    }
    const int64_t interval_ps = time_ps - track->tick_ps;
    const bool roughly =
        track->rough > 0 && osd_times_agree(interval_ps, track->interval_ps, ROUGH_PERCENT);
    const bool evenly = roughly && osd_times_agree(interval_ps, track->interval_ps, EVEN_PERCENT);
    if (!roughly) {
        track->start_ps = track->tick_ps;
        track->columns = 0;
    }
    /* The first interval of a run is the one between its first two ticks. */
    const unsigned first = track->codes < 2 ? track->codes : 2;
    track->rough = roughly ? track->rough + 1 : first;
    track->even = evenly ? track->even + 1 : first;
    track->lone = evenly ? track->lone : 0;
    track->interval_ps = interval_ps;
    track->tick_ps = time_ps;
    track->blinked = false;
    uint8_t older[DIGITS];
    memcpy(track->code + 1, memcpy(older, track->code, DIGITS), DIGITS);
    track->code[0] = code;
    track->codes += track->codes <= DIGITS;
    return track->codes > 1;
}

static void each_tick(search *self, void (*on_tick)(search *, unsigned place)) {
    const osd_step_log *log = &self->finder->log;
    self->display = log->start;
    memset(self->track, 0, sizeof self->track);
    for (unsigned place = 0; place < OSD_CELLS; place++) {
        follow(&self->track[place], 0, log->start.look[place], log->step[0].from_ps);
    }
    for (self->step = log->step; self->step < log->step + log->steps; self->step++) {
        const osd_change *change = &log->change[self->step->first_change];
        uint16_t ticked[OSD_CELLS];
        unsigned count = 0;
        unsigned put_back = 0;
        memset(self->others, 0, sizeof self->others);
        self->other_rows = 0;
        for (unsigned i = 0; i < self->step->changes; i++) {
            const uint16_t place = change[i].place;
            ticked[count] = place;
            count += follow(&self->track[place], self->display.look[place], change[i].look,
                            self->step->from_ps);
            put_back += osd_is_inked(change[i].look) && self->track[place].blinked;
            const uint32_t is_other = !shows_digit(&self->finder->counters, change[i].look);
            self->others[place / OSD_COLUMNS] |= is_other << place % OSD_COLUMNS;
            self->other_rows |= is_other << place / OSD_COLUMNS;
        }
        self->redraws = put_back >= REDRAWN_GLYPHS;
        osd_take_step(&self->display, log, self->step);
        for (unsigned i = 0; i < count; i++) {
            on_tick(self, ticked[i]);
        }
    }
}

/* ---- Which codes are digits ---- */

static unsigned steps_of_one(const cell_track *track, unsigned most) {
    unsigned count = 0;
    for (unsigned i = 1; i <= most && i < track->codes; i++) {
        count += abs(track->code[i] - track->code[i - 1]) == 1;
    }
    return count;
}

/* Whether a cell ends a pattern like 4:56, if the digits start at the code `zero`. */
static bool ends_like_a_clock(const search *self, unsigned place, unsigned zero) {
    bool fits = place % OSD_COLUMNS >= 3;
    for (unsigned back = 0; fits && back <= 3; back++) {
        const cell_track *track = &self->track[place - back];
        fits = track->codes > 0 && (track->code[0] - zero < DIGITS) == (back != 2);
    }
    return fits;
}

/* A cell that goes round ten codes, nearly in order, shows the digits. A short trace may have only
 * a few seconds of a clock, and then the digits are taken to start at a multiple of 16. */
static void learn_digits(search *self, unsigned place) {
    const cell_track *track = &self->track[place];
    bool *is_digit = self->finder->counters.is_digit;
    if (track->codes > DIGITS && track->code[0] == track->code[DIGITS] &&
        track->code[0] != track->code[2] && steps_of_one(track, DIGITS) >= DIGITS - 3 &&
        distinct_codes(track) == DIGITS) {
        for (unsigned i = 0; i < DIGITS; i++) {
            is_digit[track->code[i]] = true;
        }
    } else if (self->finder->replay->setup.charmap[0] == '\0' && track->even >= 4 &&
               osd_times_agree(track->interval_ps, OSD_SECOND, 5) &&
               ends_like_a_clock(self, place, track->code[0] & ~15U) &&
               track->code[0] == track->code[3] + 3 && steps_of_one(track, 3) == 3) {
        memset(is_digit + (track->code[0] & ~15), true, DIGITS);
    }
}

/* ---- Numbers and spinners ---- */

void osd_add_counter(osd_counters *counters, const osd_counter *new) {
    for (osd_counter *old = counters->counter; old < counters->counter + counters->count; old++) {
        const uint32_t common = old->columns & new->columns;
        if (old->row == new->row && common != 0 && old->is_number == new->is_number &&
            ((old->separators ^ new->separators) & common) == 0) {
            old->columns |= new->columns;
            old->separators |= new->separators;
            old->is_wide |= new->is_wide;
            old->to_ps = new->to_ps > old->to_ps ? new->to_ps : old->to_ps;
            old->from_ps = new->from_ps < old->from_ps ? new->from_ps : old->from_ps;
            for (unsigned code = 0; code < OSD_GLYPHS; code++) {
                old->takes[code] |= new->takes[code];
            }
            return;
        }
    }
    if (counters->count < OSD_MAX_COUNTERS) {
        counters->counter[counters->count++] = *new;
    }
}

/* Digits, with single separators between them as in 12:34:56. */
typedef struct number {
    uint32_t columns, separators;
    unsigned digits, groups;
    unsigned first, last;
} number;

static bool separates(const search *self, unsigned place) {
    const cell_track *track = &self->track[place];
    return osd_is_inked(self->display.look[place]) ||
           (track->blinked && self->step->from_ps - track->blanked_ps <= OSD_LONGEST_BLINK_PS);
}

static unsigned extend_number(const search *self, unsigned place, int way, number *found) {
    const osd_counters *counters = &self->finder->counters;
    const unsigned start = place - place % OSD_COLUMNS;
    const uint16_t *row = &self->display.look[start];
    int column = (int)(place - start);
    for (int next = column + way; next >= 0 && next < OSD_COLUMNS; next += way) {
        if (shows_digit(counters, row[next])) {
            found->digits++;
            found->groups += next != column + way;
            found->separators |= (uint32_t)(next != column + way) << (next - way);
            column = next;
        } else if (next != column + way || !separates(self, start + (unsigned)next)) {
            break;
        }
    }
    return (unsigned)column;
}

static number number_at(const search *self, unsigned place) {
    number found = {.digits = 1, .groups = 1};
    found.first = extend_number(self, place, -1, &found);
    found.last = extend_number(self, place, 1, &found);
    found.columns = (UINT32_C(2) << found.last) - (UINT32_C(1) << found.first);
    return found;
}

static uint32_t character_of(const search *self, unsigned code) {
    const osd_replay *replay = self->finder->replay;
    return osd_charmap_character(&replay->face.map, replay->setup.part, code);
}

static bool is_clock(const search *self, unsigned place, const number *found) {
    const cell_track *track = &self->track[place];
    if (found->groups < 2 || found->digits < WIDE_DIGITS || place % OSD_COLUMNS != found->last) {
        return false;
    }
    if (track->even >= 2 && osd_times_agree(track->interval_ps, 60 * OSD_SECOND, 3)) {
        return true;
    }
    /* Only a clock or a tape counter has three groups with colons, so one tick will do. */
    const bool has_colon = character_of(self, self->track[place - 2].code[0]) == ':';
    return found->groups > 2 &&
           (has_colon ? track->interval_ps <= OSD_LONGEST_BLINK_PS
                      : track->even >= 2 && osd_times_agree(track->interval_ps, OSD_SECOND, 10));
}

/* A user who holds a key down also makes a number tick, so the less it looks like a clock, the
 * longer it must go on. A short one must tick alone, as the figure beside a volume bar does not. */
static bool keeps_counting(const search *self, unsigned place, const number *found) {
    const cell_track *track = &self->track[place];
    if (is_clock(self, place, found)) {
        return true;
    }
    const bool long_enough = found->digits >= WIDE_DIGITS
                                 ? track->even >= TICKS_OF_WIDE || track->rough >= TICKS_OF_ANY
                                 : track->lone >= TICKS_OF_ANY;
    return long_enough && distinct_codes(track) >= TICKS_OF_WIDE;
}

/* Whether the step changes only these cells and other numbers, or is a redrawing of the screen. */
static bool changes_alone(const search *self, unsigned place, uint32_t columns) {
    const unsigned row = place / OSD_COLUMNS;
    return self->redraws ||
           ((self->other_rows & ~(1U << row)) == 0 && (self->others[row] & ~columns) == 0);
}

static osd_counter counter_of(const search *self, unsigned place) {
    const cell_track *track = &self->track[place];
    return (osd_counter){.row = place / OSD_COLUMNS,
                         .columns = track->columns,
                         .from_ps = track->start_ps - 2 * track->interval_ps,
                         .to_ps = track->tick_ps + track->interval_ps};
}

static void add_number(search *self, unsigned place, const number *found) {
    osd_counters *counters = &self->finder->counters;
    osd_counter counter = counter_of(self, place);
    const unsigned start = counter.row * OSD_COLUMNS;
    counter.separators = found->separators;
    counter.is_number = true;
    counter.is_wide = found->digits >= WIDE_DIGITS;
    memcpy(counter.takes, counters->is_digit, sizeof counter.takes);
    /* A tape counter's minus sign belongs to it. */
    const uint16_t sign = found->first > 0 ? self->display.look[start + found->first - 1] : 0;
    if (osd_is_inked(sign) && character_of(self, sign & OSD_CELL_CODE) == '-') {
        counter.columns |= found->columns >> 1;
    }
    for (unsigned column = 0; column < OSD_COLUMNS; column++) {
        const bool is_own =
            ((counter.columns & (found->columns | found->columns >> 1)) >> column & 1) != 0;
        counter.takes[self->track[start + column].code[0]] |= is_own;
    }
    osd_add_counter(counters, &counter);
}

static void judge_tick(search *self, unsigned place) {
    osd_counters *counters = &self->finder->counters;
    cell_track *track = &self->track[place];
    if (counters->is_digit[track->code[0]] && counters->is_digit[track->code[1]]) {
        const number found = number_at(self, place);
        track->columns |= found.columns;
        track->lone = changes_alone(self, place, found.columns) ? track->lone + 1 : 0;
        if (keeps_counting(self, place, &found)) {
            add_number(self, place, &found);
        }
        return;
    }
    const uint32_t column = UINT32_C(1) << place % OSD_COLUMNS;
    track->lone = changes_alone(self, place, column) ? track->lone + 1 : 0;
    if (track->lone >= TICKS_OF_ANY && track->interval_ps <= SLOWEST_SPINNER_PS &&
        distinct_codes(track) >= SPINNER_SHAPES) {
        osd_counter spinner = counter_of(self, place);
        spinner.columns = column;
        for (unsigned i = 0; i < DIGITS; i++) {
            spinner.takes[track->code[i]] = true;
        }
        osd_add_counter(counters, &spinner);
    }
}

void osd_find_counters(osd_screen_finder *finder) {
    search self = {.finder = finder};
    for (unsigned code = 0; code < OSD_GLYPHS; code++) {
        finder->counters.is_digit[code] |= character_of(&self, code) - '0' < DIGITS ||
                                           finder->replay->face.map.shared[code] - '0' < DIGITS;
    }
    each_tick(&self, learn_digits);
    each_tick(&self, judge_tick);
    osd_find_meters(finder);
}

/* Another screen may have other text in the same cells. */
static bool stands_in(const osd_counters *counters, const osd_counter *counter, const uint16_t *row,
                      int64_t time_ps) {
    unsigned glyphs = 0;
    for (unsigned column = 0; column < OSD_COLUMNS; column++) {
        if ((counter->columns >> column & 1) == 0 || !osd_is_inked(row[column])) {
            continue;
        }
        const bool is_separator = (counter->separators >> column & 1) != 0;
        if (!counter->takes[row[column] & OSD_CELL_CODE] ||
            (is_separator && shows_digit(counters, row[column]))) {
            return false;
        }
        glyphs += !is_separator;
    }
    return (counter->is_wide && glyphs >= WIDE_DIGITS) ||
           (glyphs > 0 && time_ps >= counter->from_ps && time_ps <= counter->to_ps);
}

void osd_mask_counters(const osd_counters *counters, int64_t time_ps, osd_look *look,
                       uint32_t columns[OSD_ROWS]) {
    memset(columns, 0, OSD_ROWS * sizeof *columns);
    for (size_t i = 0; i < counters->count; i++) {
        const osd_counter *counter = &counters->counter[i];
        if (stands_in(counters, counter, &look->cell[counter->row * OSD_COLUMNS], time_ps)) {
            columns[counter->row] |= counter->columns;
            look->counter_rows |= (uint64_t)counter->is_number << counter->row;
        }
    }
    for (unsigned row = 0; row < OSD_ROWS; row++) {
        for (unsigned column = 0; columns[row] >> column != 0; column++) {
            if ((columns[row] >> column & 1) != 0) {
                look->cell[row * OSD_COLUMNS + column] &= OSD_LOOK_ATTRIBUTES;
            }
        }
    }
}
