#include "emu/capture/bus/search.h"

#include "emu/base/array.h"

#include <limits.h>
#include <stdlib.h>

/* The least scores of a bus, and of one whose words are worth reading without its glitches. */
#define BUS_SCORE 0.4
#define RINGING_BUS_SCORE 0.15

enum {
    MOST_DATA_WIRES = 6 /* that are listed for one select */
};

/* What one wire did while another was low. A frame is one low period of that other wire. */
typedef struct pair {
    uint64_t rises_at_fall, edges_at_fall;
    uint64_t rises, edges;
    uint64_t busy_frames;  /* with any rise */
    uint64_t long_frames;  /* with a byte's worth */
    uint64_t whole_frames; /* with whole bytes */
} pair;

typedef struct wire_record {
    uint64_t rises, edges;
    uint64_t steady_rises; /* that came at the same interval as the one before */
    int64_t rise_ps, interval_ps;
} wire_record;

struct osd_bus_search {
    bool begun;
    uint64_t levels;
    uint64_t moved;
    wire_record wire[OSD_SLOTS];
    pair pair[OSD_SLOTS][OSD_SLOTS]; /* by the low wire, then the other */
};

osd_bus_search *osd_bus_search_create(osd_error *error) {
    return osd_allocate(sizeof(osd_bus_search), error);
}

static void note_frame_edge(osd_bus_search *seen, unsigned select, bool high) {
    for (uint64_t slots = seen->moved; slots != 0;) {
        const unsigned slot = osd_take_slot(&slots);
        const wire_record *wire = &seen->wire[slot];
        pair *both = &seen->pair[select][slot];
        if (!high) {
            both->rises_at_fall = wire->rises;
            both->edges_at_fall = wire->edges;
            continue;
        }
        const uint64_t rises = wire->rises - both->rises_at_fall;
        both->rises += rises;
        both->edges += wire->edges - both->edges_at_fall;
        both->busy_frames += rises > 0;
        both->long_frames += rises >= CHAR_BIT;
        both->whole_frames += rises > 0 && rises % CHAR_BIT == 0;
    }
}

static void note_edge(wire_record *wire, int64_t time_ps, bool high) {
    wire->edges++;
    if (high) {
        const int64_t interval_ps = time_ps - wire->rise_ps;
        wire->steady_rises += llabs(interval_ps - wire->interval_ps) <= interval_ps / 16;
        wire->rises++;
        wire->rise_ps = time_ps;
        wire->interval_ps = interval_ps;
    }
}

void osd_bus_search_watch(osd_bus_search *seen, const osd_batch *batch) {
    for (const osd_change *change = batch->change; change < batch->change + batch->count;
         change++) {
        const uint64_t changed = seen->begun ? change->levels ^ seen->levels : 0;
        seen->begun = true;
        seen->levels = change->levels;
        seen->moved |= changed;
        for (uint64_t slots = changed; slots != 0;) {
            const unsigned slot = osd_take_slot(&slots);
            note_frame_edge(seen, slot, (change->levels >> slot & 1) != 0);
        }
        for (uint64_t slots = changed; slots != 0;) {
            const unsigned slot = osd_take_slot(&slots);
            note_edge(&seen->wire[slot], change->time_ps, (change->levels >> slot & 1) != 0);
        }
    }
}

static double share(uint64_t part, uint64_t whole) {
    return whole > 0 ? (double)part / (double)whole : 0;
}

/* Like a sync line or a crystal. */
static bool runs_freely(const wire_record *wire) {
    return wire->rises >= 4 && share(wire->steady_rises + 2, wire->rises) > 0.95;
}

/* From 0 to 1: a select frames whole bytes of its clock, which rests outside the frames. */
static double bus_score(const osd_bus_search *seen, unsigned select, unsigned clock) {
    const pair *both = &seen->pair[select][clock];
    const double bytes = share(both->whole_frames + both->long_frames, 2 * both->busy_frames);
    const double framed = share(both->rises, seen->wire[clock].rises);
    const double used = share(both->busy_frames, seen->wire[select].rises);
    const double resting = runs_freely(&seen->wire[clock]) ? 0.5 : 0.85;
    return select == clock ? 0 : bytes * (resting + (1 - resting) * framed) * (0.75 + 0.25 * used);
}

typedef struct bus {
    unsigned select, clock;
    double score;
} bus;

/* Regular data can score as well as its clock, but has fewer edges. */
static bus best_clock(const osd_bus_search *seen, unsigned select, uint64_t clocks) {
    double top = 0;
    for (uint64_t slots = clocks; slots != 0;) {
        const double score = bus_score(seen, select, osd_take_slot(&slots));
        top = score > top ? score : top;
    }
    bus best = {.select = select};
    const pair *pairs = seen->pair[select];
    for (uint64_t slots = clocks; slots != 0;) {
        const unsigned clock = osd_take_slot(&slots);
        const double score = bus_score(seen, select, clock);
        if (score > 0 && score >= 0.8 * top &&
            (best.score == 0 || pairs[clock].rises > pairs[best.clock].rises)) {
            best = (bus){select, clock, score};
        }
    }
    return best;
}

static uint64_t frames_of(const osd_bus_search *seen, const bus *found) {
    return seen->pair[found->select][found->clock].long_frames;
}

/* Two selects are never low together. A wire that is low through the same clocks in fewer frames
 * is a reset, a power switch or an idle data line. */
static bool is_outdone(const osd_bus_search *seen, const bus *a, const bus *b) {
    const uint64_t own = seen->pair[a->select][a->clock].rises;
    const uint64_t other = seen->pair[b->select][a->clock].rises;
    const bool overlap = own + other > seen->wire[a->clock].rises + (own < other ? own : other) / 2;
    return a->score < 0.75 * b->score ||
           (overlap && frames_of(seen, a) < frames_of(seen, b) && b->score >= 0.75 * a->score);
}

/* Each select that scores so well, with its clock. */
static size_t list_buses(const osd_bus_search *seen, const osd_bus_choice *choice,
                         double least_score, bus buses[OSD_SLOTS]) {
    size_t count = 0;
    for (uint64_t slots = choice->slots[OSD_PIN_CS]; slots != 0;) {
        buses[count] = best_clock(seen, osd_take_slot(&slots), choice->slots[OSD_PIN_SCLK]);
        count += buses[count].score >= least_score;
    }
    return count;
}

static void judge_buses(const osd_bus_search *seen, osd_bus_choice *choice, uint64_t *transfers) {
    bus buses[OSD_SLOTS];
    const size_t count = list_buses(seen, choice, BUS_SCORE, buses);
    uint64_t fitting[] = {[OSD_PIN_CS] = 0, [OSD_PIN_SCLK] = 0};
    for (const bus *a = buses; a < buses + count; a++) {
        bool outdone = false;
        for (const bus *b = buses; b < buses + count; b++) {
            outdone |= is_outdone(seen, a, b);
        }
        if (!outdone) {
            fitting[OSD_PIN_CS] |= osd_slot_bit(a->select);
            fitting[OSD_PIN_SCLK] |= osd_slot_bit(a->clock);
            *transfers = frames_of(seen, a);
        }
    }
    for (size_t pin = 0; pin < OSD_COUNT(fitting); pin++) {
        choice->slots[pin] = osd_one_slot(choice->slots[pin]) ? choice->slots[pin] : fitting[pin];
    }
}

/* With no select to go by, the clock is the busiest wire that does not run freely. */
static uint64_t busiest(const osd_bus_search *seen, uint64_t clocks) {
    uint64_t best = 0;
    uint64_t most = CHAR_BIT - 1;
    for (uint64_t slots = clocks; slots != 0;) {
        const unsigned slot = osd_take_slot(&slots);
        if (seen->wire[slot].rises > most && !runs_freely(&seen->wire[slot])) {
            most = seen->wire[slot].rises;
            best = osd_slot_bit(slot);
        }
    }
    return osd_one_slot(clocks) ? clocks : best;
}

/* Counts a frame that is still open too. */
static uint64_t edges_within(const osd_bus_search *seen, uint64_t selects, unsigned slot) {
    if (selects == 0) {
        return seen->wire[slot].edges;
    }
    const unsigned select = osd_take_slot(&selects);
    const pair *both = &seen->pair[select][slot];
    const bool open = (seen->levels >> select & 1) == 0;
    return both->edges + (open ? seen->wire[slot].edges - both->edges_at_fall : 0);
}

/* Between frames, data moves only for another chip's clocks, and to and from its idle level. */
static bool moves_unclocked(const osd_bus_search *seen, uint64_t selects, unsigned clock,
                            unsigned slot) {
    if (selects == 0) {
        return false;
    }
    const uint64_t outside = seen->wire[slot].edges - edges_within(seen, selects, slot);
    const uint64_t clocked = seen->wire[clock].edges - edges_within(seen, selects, clock);
    return outside > clocked + seen->wire[osd_take_slot(&selects)].edges + 2;
}

typedef struct data_wires {
    uint64_t fitting; /* they move when the clock does, at most once a bit */
    uint64_t likely;  /* and are neither steady nor rare */
} data_wires;

static data_wires find_data(const osd_bus_search *seen, const osd_bus_choice *choice) {
    const uint64_t select = choice->slots[OSD_PIN_CS];
    uint64_t clocks = choice->slots[OSD_PIN_SCLK];
    uint64_t slots = choice->slots[OSD_PIN_SIN] & ~select & ~clocks;
    const unsigned clock = osd_take_slot(&clocks);
    const uint64_t clock_edges = edges_within(seen, select, clock);
    const uint64_t frames =
        select != 0 ? seen->pair[__builtin_ctzll(select)][clock].busy_frames : 0;
    uint64_t fitting = 0;
    uint64_t likely = 0;
    while (slots != 0) {
        const unsigned slot = osd_take_slot(&slots);
        const uint64_t edges = edges_within(seen, select, slot);
        if (edges > 0 && edges <= clock_edges &&
            share(edges, seen->wire[slot].edges) >=
                0.25 * share(clock_edges, seen->wire[clock].edges)) {
            fitting |= osd_slot_bit(slot);
            const bool rare = 2 * edges < frames;
            const bool unrelated =
                runs_freely(&seen->wire[slot]) || moves_unclocked(seen, select, clock, slot);
            likely |= rare || unrelated ? 0 : osd_slot_bit(slot);
        }
    }
    return (data_wires){fitting, likely};
}

osd_bus_choice osd_bus_search_judge(const osd_bus_search *seen, osd_bus_choice allowed,
                                    uint64_t *transfers) {
    osd_bus_choice choice = allowed;
    const bool selected = allowed.slots[OSD_PIN_CS] != 0;
    *transfers = 0;
    if (selected) {
        judge_buses(seen, &choice, transfers);
    } else {
        choice.slots[OSD_PIN_SCLK] = busiest(seen, allowed.slots[OSD_PIN_SCLK]);
    }
    if (!osd_one_slot(allowed.slots[OSD_PIN_SIN])) {
        const bool has_bus = osd_one_slot(choice.slots[OSD_PIN_SCLK]) &&
                             (!selected || osd_one_slot(choice.slots[OSD_PIN_CS]));
        const data_wires data = has_bus ? find_data(seen, &choice) : (data_wires){0};
        choice.slots[OSD_PIN_SIN] = data.likely != 0 ? data.likely : data.fitting;
    }
    return choice;
}

static size_t list_data(const osd_bus_search *seen, osd_bus_choice way, osd_bus_choice *ways,
                        size_t most) {
    const data_wires data = find_data(seen, &way);
    uint64_t groups[] = {data.likely, data.fitting & ~data.likely};
    size_t count = 0;
    for (size_t group = 0; group < OSD_COUNT(groups); group++) {
        while (groups[group] != 0 && count < most && count < MOST_DATA_WIRES) {
            way.slots[OSD_PIN_SIN] = osd_slot_bit(osd_take_slot(&groups[group]));
            ways[count++] = way;
        }
    }
    return count;
}

static int compare_buses(const void *a_bus, const void *b_bus) {
    const bus *a = a_bus;
    const bus *b = b_bus;
    return a->score != b->score ? (a->score < b->score) - (a->score > b->score)
                                : (int)a->select - (int)b->select;
}

size_t osd_bus_search_list(const osd_bus_search *seen, osd_bus_choice allowed, osd_bus_choice *ways,
                           size_t most) {
    if (allowed.slots[OSD_PIN_CS] == 0) {
        allowed.slots[OSD_PIN_SCLK] = busiest(seen, allowed.slots[OSD_PIN_SCLK]);
        return allowed.slots[OSD_PIN_SCLK] != 0 ? list_data(seen, allowed, ways, most) : 0;
    }
    bus buses[OSD_SLOTS];
    const size_t found = list_buses(seen, &allowed, RINGING_BUS_SCORE, buses);
    qsort(buses, found, sizeof *buses, compare_buses);
    size_t count = 0;
    for (size_t i = 0; i < found; i++) {
        allowed.slots[OSD_PIN_CS] = osd_slot_bit(buses[i].select);
        allowed.slots[OSD_PIN_SCLK] = osd_slot_bit(buses[i].clock);
        count += list_data(seen, allowed, ways + count, most - count);
    }
    return count;
}
