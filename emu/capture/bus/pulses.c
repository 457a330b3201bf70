#include "emu/capture/bus/pulses.h"

#include "emu/base/units.h"

#include <limits.h>

/* The set-up and the hold time of SIN, on every part. */
#define STEADY_DATA_PS (200 * OSD_NS)

enum {
    MOST_BURST_EDGES = 14, /* a longer burst is a byte at a faster clock */
    /* How many times longer the real pulses must be. Sampling alone can double a width. */
    OVER_A_SPIKE = 3,
    OVER_A_BOUNCE = 2,
    SCATTERED_PLACES = 4,
    CLOCKS_TO_A_SCATTERED_SPIKE = 4,
    CLOCKS_TO_A_RARE_SPIKE = 64
};

int64_t osd_glitch_limit_ps(osd_clock_shape shape) {
    return osd_least(shape.period_ps / OSD_GLITCHES_IN_A_PERIOD, shape.pulse_ps / OVER_A_BOUNCE);
}

static int64_t time_of(const osd_transfer *transfer, const osd_edge_list *list, size_t edge) {
    return transfer->events[list->event[edge]].time_ps;
}

typedef struct burst {
    size_t first, edges;
    int64_t widest_ps;
} burst;

/* Steps from `*noise` to the next burst, if there is one. Start with a zeroed burst. */
static bool next_burst(const osd_transfer *transfer, const osd_edge_list *list, int64_t limit_ps,
                       burst *noise) {
    burst found = {.widest_ps = 1};
    for (size_t edge = noise->first + noise->edges; edge + 1 < list->count; edge++) {
        const int64_t width_ps = time_of(transfer, list, edge + 1) - time_of(transfer, list, edge);
        if (width_ps <= limit_ps) {
            found.first = found.edges == 0 ? edge : found.first;
            found.edges = edge + 2 - found.first;
            found.widest_ps = osd_most(found.widest_ps, width_ps);
        } else if (found.edges > 0) {
            break;
        }
    }
    *noise = found;
    return found.edges > 0;
}

void osd_mark_glitch(osd_event *event, const osd_event *end, uint32_t pin, bool drop) {
    for (; event < end; event++) {
        event->pins |= pin << OSD_GLITCH_SHIFT;
        event->pins ^= drop ? pin | pin << OSD_DROPPED_SHIFT : 0;
    }
}

static void mark_burst(osd_transfer *transfer, const osd_edge_list *list, burst noise, uint32_t pin,
                       bool drop) {
    transfer->marked = true;
    for (size_t edge = noise.first + noise.edges % 2; edge < noise.first + noise.edges; edge += 2) {
        osd_mark_glitch(transfer->events + list->event[edge],
                        transfer->events + list->event[edge + 1], pin, drop);
    }
}

/* ---- SCLK ---- */

/* What is left of the clock without the bursts of pulses up to some width. */
typedef struct trial {
    osd_clock_shape shape;
    int64_t spike_ps, bounce_ps; /* the widest pulse in each kind of burst */
    uint64_t spikes;
    size_t first_edge, end_edge;
    bool commands;      /* its first byte is a command */
    uint32_t places;    /* the bits of a word at which there are spikes */
    bool has_fast_byte; /* a burst is too long to be noise, so the rest is not filled in */
} trial;

static uint64_t clocks_in(const osd_transfer *transfer, size_t edges) {
    return transfer->earlier.clocks + (edges + ((transfer->pins & OSD_SCLK) == 0)) / 2;
}

static bool is_whole(const osd_transfer *transfer, uint64_t clocks) {
    return clocks > 0 && clocks % transfer->word_bits == 0;
}

/* The shape of the edges so far, with the times of the last two. */
typedef struct spacing {
    osd_clock_shape shape;
    int64_t last_ps, before_ps;
} spacing;

static spacing start_spacing(const osd_transfer *transfer) {
    return (spacing){transfer->earlier, -OSD_MAX_TIME_PS / 16, -OSD_MAX_TIME_PS / 16};
}

static void add_edge(spacing *edges, int64_t time_ps) {
    edges->shape.pulse_ps = osd_least(edges->shape.pulse_ps, time_ps - edges->last_ps);
    edges->shape.period_ps = osd_least(edges->shape.period_ps, time_ps - edges->before_ps);
    edges->before_ps = edges->last_ps;
    edges->last_ps = time_ps;
}

static osd_clock_shape raw_shape(const osd_transfer *transfer) {
    spacing edges = start_spacing(transfer);
#pragma GCC unroll 4
    for (size_t edge = 0; edge < transfer->sclk.count; edge++) {
        add_edge(&edges, time_of(transfer, &transfer->sclk, edge));
    }
    edges.shape.clocks = clocks_in(transfer, transfer->sclk.count);
    return edges.shape;
}

/* Adds the edges from `edge` on, up to the first that starts a burst or to the last of all.
 * Returns that one. */
static size_t add_plain_edges(spacing *edges, const osd_transfer *transfer, size_t edge,
                              int64_t limit_ps) {
    int64_t time_ps = time_of(transfer, &transfer->sclk, edge);
#pragma GCC unroll 4
    for (; edge + 1 < transfer->sclk.count; edge++) {
        const int64_t next_ps = time_of(transfer, &transfer->sclk, edge + 1);
        if (next_ps - time_ps <= limit_ps) {
            break;
        }
        add_edge(edges, time_ps);
        time_ps = next_ps;
    }
    return edge;
}

/* Whether over MOST_BURST_EDGES come in one burst from `first` on. */
static bool starts_byte(const osd_transfer *transfer, size_t first, int64_t limit_ps) {
    const osd_edge_list *list = &transfer->sclk;
    size_t edge = first;
    while (edge < first + MOST_BURST_EDGES && edge + 1 < list->count &&
           time_of(transfer, list, edge + 1) - time_of(transfer, list, edge) <= limit_ps) {
        edge++;
    }
    return edge == first + MOST_BURST_EDGES;
}

static trial try_width(const osd_transfer *transfer, int64_t limit_ps) {
    const osd_edge_list *list = &transfer->sclk;
    trial result = {0};
    spacing edges = start_spacing(transfer);
    const size_t command_edge = 2 * transfer->command_bit + ((transfer->pins & OSD_SCLK) != 0);
    size_t kept = 0;
    for (size_t edge = 0; edge < list->count; edge++) {
        if (kept > command_edge) {
            const size_t from = edge;
            edge = add_plain_edges(&edges, transfer, from, limit_ps);
            kept += edge - from;
        }
        const int64_t time_ps = time_of(transfer, list, edge);
        if (edge + 1 < list->count && time_of(transfer, list, edge + 1) - time_ps <= limit_ps) {
            if (transfer->fixed_ps == 0 && starts_byte(transfer, edge, limit_ps)) {
                return (trial){.has_fast_byte = true};
            }
            burst noise = {.first = edge};
            next_burst(transfer, list, limit_ps, &noise);
            result.first_edge = result.end_edge == 0 ? edge : result.first_edge;
            result.end_edge = edge + noise.edges;
            edge += noise.edges - 1;
            if (noise.edges % 2 == 0) {
                result.spikes++;
                result.spike_ps = osd_most(result.spike_ps, noise.widest_ps);
                result.places |= 1U << clocks_in(transfer, edge) % transfer->word_bits;
                continue;
            }
            result.bounce_ps = osd_most(result.bounce_ps, noise.widest_ps);
        }
        add_edge(&edges, time_ps);
        if (kept++ == command_edge) {
            result.commands = (transfer->events[list->event[edge]].pins & OSD_SIN) != 0;
        }
    }
    result.shape = edges.shape;
    result.shape.clocks = clocks_in(transfer, kept);
    return result;
}

/* Whether the bursts are far shorter than what is left. A host that makes all its high or all its
 * low times short leaves nothing. */
static bool stands_apart(const trial *left, bool known) {
    const int64_t widest_ps = osd_most(left->spike_ps, left->bounce_ps);
    return widest_ps > 0 && left->shape.clocks > 1 &&
           (known || left->spikes < left->shape.clocks) &&
           left->spike_ps <= left->shape.pulse_ps / OVER_A_SPIKE &&
           left->bounce_ps <= left->shape.pulse_ps / OVER_A_BOUNCE &&
           widest_ps <= left->shape.period_ps / OSD_GLITCHES_IN_A_PERIOD;
}

/* Eight false clocks leave a count of whole words, and a transfer that is cut has no count. Then
 * the bursts themselves must show that no host made them: a host's short pulse is no bounce, and
 * comes in each word at the same bit. */
static bool is_noise(const osd_transfer *transfer, const trial *left) {
    return left->spikes == 0 ||
           (__builtin_popcount(left->places) >= SCATTERED_PLACES &&
            left->spikes * CLOCKS_TO_A_SCATTERED_SPIKE <= left->shape.clocks) ||
           (!transfer->framed &&
            left->spikes * CLOCKS_TO_A_RARE_SPIKE <= left->shape.clocks - transfer->earlier.clocks);
}

static osd_clock_reading reading_of(const osd_transfer *transfer, const trial *left, bool mends) {
    return (osd_clock_reading){left->shape,
                               osd_most(left->spike_ps, left->bounce_ps),
                               mends,
                               mends && is_whole(transfer, left->shape.clocks),
                               left->first_edge,
                               left->end_edge};
}

/* Takes the least width that mends the words, so that the fewest pulses go. */
osd_clock_reading osd_read_clock(const osd_transfer *transfer) {
    if (transfer->fixed_ps != 0) {
        const trial left = try_width(transfer, transfer->fixed_ps);
        return reading_of(transfer, &left, true);
    }
    const osd_clock_shape raw = raw_shape(transfer);
    const bool raw_whole = is_whole(transfer, raw.clocks);
    osd_clock_reading reading = {.shape = raw, .whole = raw_whole};
    for (int64_t width_ps = osd_most(raw.pulse_ps, 1); width_ps < OSD_MS; width_ps *= 2) {
        const trial left = try_width(transfer, 2 * width_ps - 1);
        if (left.has_fast_byte || left.shape.clocks < 2) {
            break;
        }
        const bool known = osd_most(left.spike_ps, left.bounce_ps) <= transfer->known_ps;
        if (!stands_apart(&left, known) ||
            !osd_resolves(transfer, osd_glitch_limit_ps(left.shape))) {
            continue;
        }
        const bool noise = known || (left.shape.clocks >= CHAR_BIT && is_noise(transfer, &left));
        /* No chip takes a lone byte that is no command, so to make one mends nothing. */
        const bool lone = left.shape.clocks == CHAR_BIT && !left.commands && !known;
        if (is_whole(transfer, left.shape.clocks) ? !lone && (noise || !raw_whole)
                                                  : noise && !transfer->framed) {
            return reading_of(transfer, &left, true);
        }
        if (!raw_whole && noise) { /* there is a glitch, but some other fault too */
            reading = reading_of(transfer, &left, false);
        }
    }
    return reading;
}

void osd_mark_clock(osd_transfer *transfer, const osd_clock_reading *clock, bool drop) {
    for (burst noise = {.first = clock->first_edge};
         noise.first + noise.edges < clock->end_edge &&
         next_burst(transfer, &transfer->sclk, clock->widest_ps, &noise);) {
        mark_burst(transfer, &transfer->sclk, noise, OSD_SCLK, drop);
    }
}

/* ---- SIN ---- */

static bool clock_is_high(uint32_t pins) {
    return ((pins ^ pins >> OSD_GLITCH_SHIFT ^ pins >> OSD_DROPPED_SHIFT) & OSD_SCLK) != 0;
}

/* Whether a clock that was meant rises with this event. */
static bool clock_rises(const osd_transfer *transfer, size_t event) {
    return clock_is_high(transfer->events[event].pins) &&
           !clock_is_high(event > 0 ? transfer->events[event - 1].pins : transfer->pins);
}

/* The clocks from `margin_ps` before a burst on SIN until that long after it. */
static unsigned clocks_at(const osd_transfer *transfer, burst noise, int64_t margin_ps) {
    const osd_event *events = transfer->events;
    const size_t first = transfer->sin.event[noise.first];
    const size_t last = transfer->sin.event[noise.first + noise.edges - 1];
    const size_t end = transfer->sclk.event[transfer->sclk.count - 1] + 1U;
    size_t event = first;
    while (event > 0 && events[first].time_ps - events[event - 1].time_ps < margin_ps) {
        event--;
    }
    unsigned clocks = 0;
    for (; event < end && events[event].time_ps - events[last].time_ps < margin_ps; event++) {
        clocks += clock_rises(transfer, event);
    }
    return clocks;
}

static bool starts_high(const osd_transfer *transfer, burst noise) {
    return (transfer->events[transfer->sin.event[noise.first]].pins & OSD_SIN) != 0;
}

/* Some hosts show each 1 only for a moment round the clock. So a spike that a clock takes is noise
 * only if most bits of its level are held for longer. */
static void find_steady_levels(const osd_transfer *transfer, int64_t limit_ps, bool steady[2]) {
    int64_t lead[2] = {0, 0};
    for (size_t edge = 0; edge < transfer->sclk.count; edge++) {
        const size_t event = transfer->sclk.event[edge];
        lead[(transfer->events[event].pins & OSD_SIN) != 0] += clock_rises(transfer, event);
    }
    for (burst noise = {0}; next_burst(transfer, &transfer->sin, limit_ps, &noise);) {
        lead[starts_high(transfer, noise)] -=
            noise.edges % 2 == 0 && clocks_at(transfer, noise, 0) > 0 ? 2 : 0;
    }
    steady[0] = lead[0] > 0;
    steady[1] = lead[1] > 0;
}

int64_t osd_mark_data(osd_transfer *transfer, const osd_clock_reading *clock, bool may_drop) {
    const bool fixed = transfer->fixed_ps != 0;
    const int64_t limit_ps = fixed ? transfer->fixed_ps : osd_glitch_limit_ps(clock->shape);
    if (transfer->sclk.count < 3 || !(fixed || osd_resolves(transfer, limit_ps))) {
        return 0;
    }
    bool steady[2];
    bool weighed = false;
    int64_t mended_ps = 0;
    for (burst noise = {0}; next_burst(transfer, &transfer->sin, limit_ps, &noise);) {
        const bool spike = noise.edges % 2 == 0;
        bool drop = fixed || noise.widest_ps <= transfer->known_ps;
        if (!fixed && spike && clocks_at(transfer, noise, 0) > 0) {
            if (!weighed) {
                find_steady_levels(transfer, limit_ps, steady);
                weighed = true;
            }
            if (!steady[starts_high(transfer, noise)]) {
                continue;
            }
            drop = true;
            mended_ps = osd_most(mended_ps, noise.widest_ps);
        }
        /* A host that clears SIN and then sets it makes spikes too, well away from the clock. */
        if (drop || !spike || clocks_at(transfer, noise, STEADY_DATA_PS) > 0) {
            mark_burst(transfer, &transfer->sin, noise, OSD_SIN, drop && may_drop);
        }
    }
    return mended_ps;
}
