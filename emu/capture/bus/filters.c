#include "emu/capture/bus/filters.h"

#define VSYNC OSD_PIN_BIT(OSD_PIN_VSYNC)

/* A line's sync pulse lasts 4.7 us and a broad pulse 27 us, in every standard. */
#define BROAD_PS (14 * OSD_US)
/* Longer than a vertical interval's pulses, and shorter than any field. */
#define QUIET_PS (2 * OSD_MS)
/* A longer rest is a lost signal, which says nothing of the polarity. */
#define LONGEST_FIELD_PS (21 * OSD_MS)

enum {
    PRIMING_EDGES = 64 /* well over the 12 of the broad pulses, in which the levels swap shares */
};

static void add_time_at_level(osd_sync_filter *filter, int64_t time_ps) {
    const int64_t length_ps = time_ps - filter->edge_ps;
    if (filter->edges < PRIMING_EDGES) {
        filter->edges++;
        filter->spent_ps[filter->high] +=
            length_ps < LONGEST_FIELD_PS ? length_ps : LONGEST_FIELD_PS;
    }
}

static bool watch_polarity(void *user, const osd_batch *batch) {
    osd_sync_filter *filter = user;
    for (size_t i = 0; i < batch->count; i++) {
        add_time_at_level(filter, batch->change[i].time_ps);
        filter->edge_ps = batch->change[i].time_ps;
        filter->high = batch->change[i].levels != 0;
    }
    return filter->edges < PRIMING_EDGES;
}

bool osd_sync_filter_prime(osd_sync_filter *filter, osd_reader *reader, osd_wire wire,
                           osd_error *error) {
    const osd_selection selection = {.used = 1, .idle = 1, .wire = {wire}};
    const bool ok = osd_reader_scan(reader, &selection, watch_polarity, filter, error);
    filter->edges = PRIMING_EDGES;
    filter->edge_ps = 0;
    return ok;
}

typedef enum verdict {
    VERDICT_NO,
    VERDICT_YES,
    VERDICT_UNSEEN
} verdict;

static verdict is_broad(const osd_event *start, const osd_event *end) {
    for (const osd_event *event = start + 1; event < end; event++) {
        if (event->time_ps - start->time_ps >= BROAD_PS) {
            return VERDICT_YES;
        }
        if (((event->pins ^ start->pins) & VSYNC) != 0) {
            return VERDICT_NO;
        }
    }
    return VERDICT_UNSEEN;
}

/* V starts with the first broad pulse, or with any pulse on a line that has no others. */
static verdict starts_v(const osd_sync_filter *filter, const osd_event *edge,
                        const osd_event *end) {
    osd_sync_filter after = *filter;
    add_time_at_level(&after, edge->time_ps);
    const bool active = after.spent_ps[!filter->high] <= after.spent_ps[filter->high];
    if (!active || (filter->had_v && edge->time_ps - filter->v_ps < QUIET_PS)) {
        return VERDICT_NO;
    }
    return edge->time_ps - filter->edge_ps >= QUIET_PS ? VERDICT_YES : is_broad(edge, end);
}

size_t osd_sync_filter_run(osd_sync_filter *filter, osd_event *events, size_t from, size_t count,
                           bool last) {
    for (osd_event *event = events + from; event < events + count; event++) {
        const bool high = (event->pins & VSYNC) != 0;
        if (filter->begun && high != filter->high) {
            const verdict v = starts_v(filter, event, events + count);
            if (v == VERDICT_UNSEEN && !last) {
                return (size_t)(event - events);
            }
            add_time_at_level(filter, event->time_ps);
            filter->edge_ps = event->time_ps;
            filter->in_v = v == VERDICT_YES;
            filter->had_v |= filter->in_v;
            filter->v_ps = filter->in_v ? event->time_ps : filter->v_ps;
        }
        filter->begun = true;
        filter->high = high;
        event->pins = filter->in_v ? event->pins & ~VSYNC : event->pins | VSYNC;
    }
    return count;
}

static bool is_selected(uint32_t pins) {
    return (pins & (OSD_CS | OSD_RST)) == OSD_RST;
}

static uint32_t with_data(uint32_t pins, uint32_t bit) {
    return (pins & ~OSD_SIN) | (bit != 0 ? OSD_SIN : 0);
}

/* Reads the word that starts at `event`, its first bit highest. Returns the event after it, or the
 * one that cuts it short. */
static osd_event *read_word(const osd_reverser *reverser, osd_event *event, const osd_event *end,
                            uint32_t *word, unsigned *bits) {
    *word = *bits = 0;
    for (uint32_t before = reverser->pins;
         event < end && *bits < reverser->word_bits && is_selected(event->pins); event++) {
        if (osd_clocks_bit(before, event->pins)) {
            *word = *word << 1 | ((event->pins & OSD_SIN) != 0);
            ++*bits;
        }
        before = event->pins;
    }
    return event;
}

static void write_word(uint32_t before, osd_event *event, const osd_event *end, uint32_t word) {
    for (bool clocked = false; event < end; before = event++->pins) {
        if (clocked && (event->pins & OSD_SCLK) == 0) {
            word >>= 1;
            clocked = false;
        }
        clocked |= osd_clocks_bit(before, event->pins);
        event->pins = with_data(event->pins, word & 1);
    }
}

size_t osd_reverser_run(osd_reverser *reverser, osd_event *events, size_t from, size_t count,
                        bool last) {
    for (osd_event *event = events + from; event < events + count;) {
        osd_event *next = event + 1;
        const bool resting = (event->pins & reverser->pins & OSD_SCLK) != 0;
        reverser->holding &= resting && is_selected(event->pins);
        if (reverser->holding) {
            event->pins = with_data(event->pins, reverser->pins & OSD_SIN);
        } else if (is_selected(event->pins) && !resting) {
            uint32_t word;
            unsigned bits;
            next = read_word(reverser, event, events + count, &word, &bits);
            reverser->holding = bits == reverser->word_bits;
            if (reverser->holding) {
                write_word(reverser->pins, event, next, word);
            } else if (next == events + count && !last) {
                return (size_t)(event - events);
            }
        }
        reverser->pins = next[-1].pins;
        event = next;
    }
    return count;
}
