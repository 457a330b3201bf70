#include "emu/capture/bus/deglitch.h"

#include <limits.h>

/* Half of the least time for which CS may be high. A glitch of CS or RST is shorter than this, or
 * is one sample long. */
#define SELECT_GLITCH_PS (500 * OSD_NS)

enum {
    QUIET_SEARCH = 64 /* events, at the end of a piece */
};

/* The events of one run. */
typedef struct window {
    osd_event *events;
    size_t count;
    osd_supply supply;
} window;

void osd_deglitcher_start(osd_deglitcher *filter, const osd_capture_options *options, bool has_cs) {
    /* No pulse is shorter than 1 ps. */
    filter->drops = options->deglitch_ps != OSD_DEGLITCH_OFF && options->deglitch_ps != 1;
    filter->has_cs = has_cs;
    filter->takes_commands = options->word_bits == CHAR_BIT;
    filter->transfer.command_bit = options->bit_order == OSD_BIT_ORDER_MSB ? 0 : CHAR_BIT - 1;
    filter->rst_until_ps = -1;
    filter->transfer.word_bits = options->word_bits != 0 ? options->word_bits : CHAR_BIT;
    filter->transfer.fixed_ps = options->deglitch_ps > 1 ? options->deglitch_ps - 1 : 0;
}

static bool is_fixed(const osd_deglitcher *filter) {
    return filter->transfer.fixed_ps != 0;
}

/* Ringing varies, so pulses of up to twice the width are of the same kind. */
static void learn(int64_t *known_ps, int64_t width_ps) {
    if (width_ps > *known_ps / 2 && width_ps < OSD_MAX_TIME_PS / 2) {
        *known_ps = 2 * width_ps;
    }
}

static bool is_known(const osd_deglitcher *filter, int64_t width_ps) {
    return is_fixed(filter) || width_ps <= filter->transfer.known_ps;
}

/* ---- Bursts on CS and RST ---- */

typedef struct burst {
    size_t first, last; /* events */
    unsigned edges;
    int64_t widest_ps;
    bool unseen; /* it may go on past the window */
} burst;

/* The widest glitch of CS or RST, or -1 if none could be told from a real pulse. */
static int64_t select_limit_ps(const osd_deglitcher *filter) {
    const osd_transfer *transfer = &filter->transfer;
    const int64_t by_clock_ps = filter->period_ps / OSD_GLITCHES_IN_A_PERIOD;
    const int64_t limit_ps = transfer->resolution_ps >= SELECT_GLITCH_PS ? transfer->resolution_ps
                                                                         : SELECT_GLITCH_PS - 1;
    if (is_fixed(filter)) {
        return transfer->fixed_ps;
    }
    if (filter->period_ps == 0 || by_clock_ps >= limit_ps) {
        return limit_ps;
    }
    return osd_resolves(transfer, by_clock_ps) ? by_clock_ps : -1;
}

static burst burst_at(window in, size_t first, uint32_t pin, int64_t limit_ps) {
    burst found = {.first = first, .last = first, .edges = 1};
    for (size_t i = first + 1; i < in.count; i++) {
        const int64_t width_ps = in.events[i].time_ps - in.events[found.last].time_ps;
        if (width_ps > limit_ps) {
            return found;
        }
        if (((in.events[i].pins ^ in.events[found.last].pins) & pin) != 0) {
            found.last = i;
            found.edges++;
            found.widest_ps = osd_most(width_ps, found.widest_ps);
            found.widest_ps += found.widest_ps == 0; /* 0 would mean that there is no pulse */
        }
    }
    found.unseen = in.supply == OSD_SUPPLY_MORE;
    return found;
}

static bool is_spike(burst noise) {
    return noise.edges % 2 == 0;
}

/* Marks the events from `from` to before `to` at which `pin` is not at the level that was meant. */
static void mark_line(osd_deglitcher *filter, osd_event *from, const osd_event *to, uint32_t pin,
                      uint32_t meant, bool drop) {
    for (osd_event *event = from; event < to; event++) {
        if (((event->pins ^ meant) & pin) != 0) {
            osd_mark_glitch(event, event + 1, pin, drop && filter->drops);
            filter->transfer.marked = true;
        }
    }
}

static void mark_burst(osd_deglitcher *filter, window in, burst noise, uint32_t pin, bool drop) {
    mark_line(filter, in.events + noise.first, in.events + noise.last, pin,
              in.events[noise.last].pins, drop);
}

/* A reset breaks the transfer that it falls in. Elsewhere, nothing shows that it was not meant.
 * Returns false if it must see more. */
static bool judge_reset(osd_deglitcher *filter, window in, size_t at, bool breaks) {
    if (in.events[at].time_ps <= filter->rst_until_ps) {
        return true;
    }
    const burst noise = burst_at(in, at, OSD_RST, select_limit_ps(filter));
    if (noise.unseen) {
        return false;
    }
    filter->rst_until_ps = in.events[noise.last].time_ps;
    const bool resets = is_spike(noise) && (in.events[at].pins & OSD_RST) == 0;
    if (resets && breaks) {
        learn(&filter->transfer.known_ps, noise.widest_ps);
    }
    const bool drop = is_known(filter, noise.widest_ps);
    if (drop || (filter->period_ps > 0 && noise.widest_ps < SELECT_GLITCH_PS)) {
        if (!drop && resets && filter->doubtful.width_ps == 0) {
            filter->doubtful = (osd_glitch){
                .time_ps = in.events[at].time_ps, .width_ps = noise.widest_ps, .pin = OSD_PIN_RST};
        }
        mark_burst(filter, in, noise, OSD_RST, drop);
    }
    return true;
}

/* ---- Within a transfer ---- */

/* Lists the edges of SCLK and SIN until CS or RST changes, and returns the event that does so. It
 * has no branch that the data decides. */
static size_t list_edges(osd_deglitcher *filter, window in, size_t event, size_t judged) {
    osd_transfer *transfer = &filter->transfer;
    uint16_t *sclk = transfer->sclk.event + transfer->sclk.count;
    uint16_t *sin = transfer->sin.event + transfer->sin.count;
    uint32_t pins = filter->pins;
    for (; event < in.count; event++) {
        const uint32_t changed = in.events[event].pins ^ pins;
        if ((changed & (OSD_CS | OSD_RST)) != 0 && event != judged) {
            break;
        }
        pins ^= changed;
        *sclk = *sin = (uint16_t)event;
        sclk += changed >> OSD_PIN_SCLK & 1;
        sin += changed >> OSD_PIN_SIN & 1;
    }
    transfer->sclk.count = (size_t)(sclk - transfer->sclk.event);
    transfer->sin.count = (size_t)(sin - transfer->sin.event);
    filter->pins = pins;
    return event;
}

static void start_piece(osd_deglitcher *filter) {
    filter->held.listed = filter->held.cs_until = 0;
    filter->held.cs_glitch_ps = 0;
    filter->held.split = false;
    filter->transfer.sclk.count = filter->transfer.sin.count = 0;
    filter->transfer.pins = filter->pins;
}

static void open_transfer(osd_deglitcher *filter, bool cut) {
    filter->held = (osd_held_transfer){.open = true, .cut = cut};
    filter->transfer.earlier = (osd_clock_shape){0, OSD_NEVER_PS, OSD_NEVER_PS};
    start_piece(filter);
}

static void restart_piece(osd_deglitcher *filter) {
    filter->pins = filter->transfer.pins;
    start_piece(filter);
}

static osd_clock_reading read_clock(osd_deglitcher *filter, bool closed) {
    filter->transfer.framed = closed && !filter->held.cut;
    return osd_read_clock(&filter->transfer);
}

/* Marks all the glitches in the events before `end`. */
static void finish_piece(osd_deglitcher *filter, const osd_clock_reading *clock, size_t end) {
    osd_transfer *transfer = &filter->transfer;
    const osd_held_transfer *held = &filter->held;
    learn(&transfer->known_ps, clock->mends ? clock->widest_ps : 0);
    if (held->split) {
        learn(&transfer->known_ps, held->cs_glitch_ps);
        learn(&filter->known_cs_ps, held->cs_glitch_ps);
    }
    osd_mark_clock(transfer, clock, clock->mends && filter->drops);
    learn(&transfer->known_ps, osd_mark_data(transfer, clock, filter->drops));
    if (held->cs_glitch_ps > 0) {
        mark_line(filter, transfer->events, transfer->events + end, OSD_CS, 0,
                  is_known(filter, held->cs_glitch_ps));
    }
    transfer->earlier = clock->shape;
    filter->period_ps = clock->whole ? clock->shape.period_ps : filter->period_ps;
}

typedef enum next_word {
    NEXT_UNSEEN,
    NEXT_NOTHING,
    NEXT_TEXT, /* a word that cannot start a transfer */
    NEXT_OTHER
} next_word;

/* What is clocked in after the event `from`, while CS stays low. */
static next_word next_word_after(const osd_deglitcher *filter, window in, size_t from,
                                 int64_t limit_ps) {
    unsigned bit = 0;
    for (size_t i = from + 1; i < in.count; i++) {
        if ((in.events[i].pins & OSD_CS) != 0) {
            return bit == 0 ? NEXT_NOTHING : NEXT_OTHER;
        }
        if (((in.events[i].pins ^ in.events[i - 1].pins) & OSD_SCLK) != 0) {
            const burst edge = burst_at(in, i, OSD_SCLK, limit_ps);
            const uint32_t pins = in.events[i].pins;
            if (!is_spike(edge) && (pins & OSD_SCLK) != 0 &&
                bit++ >= filter->transfer.command_bit) {
                return filter->takes_commands && (pins & OSD_SIN) == 0 ? NEXT_TEXT : NEXT_OTHER;
            }
            i = edge.last;
        }
    }
    return in.supply <= OSD_SUPPLY_WAITS ? NEXT_UNSEEN : NEXT_OTHER;
}

typedef enum step {
    STEP_WAIT,
    STEP_PASS, /* over this event */
    STEP_AGAIN,
    STEP_CLOSE
} step;

static step pass_burst(osd_deglitcher *filter, burst noise) {
    osd_held_transfer *held = &filter->held;
    held->cs_until = noise.last + 1;
    held->cs_glitch_ps = osd_most(noise.widest_ps, held->cs_glitch_ps);
    return STEP_PASS;
}

/* Whether the transfer goes on after a spike. A host may raise CS that briefly between words. */
static step judge_spike(osd_deglitcher *filter, window in, burst noise) {
    if (is_fixed(filter) || noise.widest_ps <= filter->known_cs_ps) {
        return pass_burst(filter, noise);
    }
    const osd_clock_reading clock = read_clock(filter, false);
    /* The clock may ring there for the first time, or be faster, so both readings must agree. */
    const next_word plain = next_word_after(filter, in, noise.last, filter->transfer.known_ps);
    const next_word wary =
        clock.shape.clocks > 1
            ? next_word_after(filter, in, noise.last, osd_glitch_limit_ps(clock.shape))
            : plain;
    const next_word next = plain == wary                                 ? plain
                           : plain == NEXT_UNSEEN || wary == NEXT_UNSEEN ? NEXT_UNSEEN
                                                                         : NEXT_OTHER;
    if (next == NEXT_UNSEEN) {
        return STEP_WAIT;
    }
    if (next == NEXT_OTHER && (clock.whole || (filter->held.cut && clock.shape.clocks > 0))) {
        return STEP_CLOSE;
    }
    filter->held.split |= clock.shape.clocks > 0 && next != NEXT_NOTHING;
    return pass_burst(filter, noise);
}

/* Whether what was taken for glitches of CS is far shorter than the clock, and mends the words. */
static bool cs_glitches_hold(const osd_deglitcher *filter, const osd_clock_reading *clock,
                             int64_t widest_ps) {
    const int64_t period_ps = clock->shape.clocks > 1 ? clock->shape.period_ps : filter->period_ps;
    const int64_t limit_ps = period_ps / OSD_GLITCHES_IN_A_PERIOD;
    return is_fixed(filter) || widest_ps == 0 ||
           (widest_ps <= limit_ps && osd_resolves(&filter->transfer, limit_ps) &&
            (!filter->held.split || clock->whole));
}

/* CS changes at the event `*at`. If that ends the transfer, `*at` becomes the place after it. */
static step judge_cs(osd_deglitcher *filter, window in, size_t *at) {
    osd_held_transfer *held = &filter->held;
    burst noise = burst_at(in, *at, OSD_CS, held->trusts_cs ? -1 : select_limit_ps(filter));
    if (noise.unseen) {
        return STEP_WAIT;
    }
    if ((in.events[*at].pins & OSD_CS) == 0) {
        return is_spike(noise) ? STEP_PASS : pass_burst(filter, noise);
    }
    if (is_spike(noise)) {
        const step next = judge_spike(filter, in, noise);
        if (next != STEP_CLOSE) {
            return next;
        }
        noise = burst_at(in, *at, OSD_CS, -1);
    }
    const osd_clock_reading clock = read_clock(filter, true);
    if (in.supply == OSD_SUPPLY_WAITS && *at + 1 == in.count && !clock.whole &&
        clock.shape.clocks > 0) {
        return STEP_WAIT;
    }
    if (!cs_glitches_hold(filter, &clock, osd_most(noise.widest_ps, held->cs_glitch_ps)) &&
        !held->trusts_cs) {
        held->trusts_cs = true;
        restart_piece(filter);
        return STEP_AGAIN;
    }
    finish_piece(filter, &clock, *at);
    mark_burst(filter, in, noise, OSD_CS, is_known(filter, noise.widest_ps));
    held->open = false;
    *at = noise.last;
    return STEP_CLOSE;
}

/* The place in the last few events with the longest pause before it, which no burst can span. */
static size_t quiet_place(window in) {
    size_t best = in.count - 1;
    for (size_t i = best; i > 1 && i + QUIET_SEARCH > in.count; i--) {
        best = in.events[i].time_ps - in.events[i - 1].time_ps >
                       in.events[best].time_ps - in.events[best - 1].time_ps
                   ? i
                   : best;
    }
    return best;
}

static void keep_edges_before(osd_edge_list *list, size_t end) {
    while (list->count > 0 && list->event[list->count - 1] >= end) {
        list->count--;
    }
}

/* The window ends inside the transfer. Returns how many events can go all the same. */
static size_t give_piece(osd_deglitcher *filter, window in) {
    if (in.supply == OSD_SUPPLY_MORE) {
        return 0;
    }
    size_t end = in.count;
    if (in.supply == OSD_SUPPLY_FULL) {
        end = quiet_place(in);
        keep_edges_before(&filter->transfer.sclk, end);
        keep_edges_before(&filter->transfer.sin, end);
    }
    const osd_clock_reading clock = read_clock(filter, false);
    const bool plain = clock.shape.clocks % filter->transfer.word_bits == 0 &&
                       clock.widest_ps == 0 && filter->held.cs_glitch_ps == 0;
    if (in.supply == OSD_SUPPLY_WAITS && filter->has_cs && !plain) {
        return 0;
    }
    filter->held.split &= clock.whole;
    finish_piece(filter, &clock, end);
    filter->pins = in.events[end - 1].pins;
    start_piece(filter);
    return end;
}

static bool has_bits_to_lose(const osd_deglitcher *filter) {
    const osd_transfer *transfer = &filter->transfer;
    return filter->has_cs && (transfer->earlier.clocks > 0 || transfer->sclk.count > 0);
}

/* The window starts with the transfer that is held. Returns how many events are done. */
static size_t follow_transfer(osd_deglitcher *filter, window in) {
    osd_held_transfer *held = &filter->held;
    filter->transfer.events = in.events;
    for (size_t judged = SIZE_MAX;;) {
        size_t at = held->listed = list_edges(filter, in, held->listed, judged);
        if (at == in.count) {
            return give_piece(filter, in);
        }
        const uint32_t changed = in.events[at].pins ^ filter->pins;
        if ((changed & OSD_RST) != 0 && !judge_reset(filter, in, at, has_bits_to_lose(filter))) {
            return 0;
        }
        const step next =
            (changed & OSD_CS) != 0 && at >= held->cs_until ? judge_cs(filter, in, &at) : STEP_PASS;
        if (next == STEP_WAIT) {
            return 0;
        }
        if (next == STEP_CLOSE) {
            filter->pins = in.events[at].pins;
            return at + 1;
        }
        judged = next == STEP_PASS ? at : SIZE_MAX;
    }
}

/* ---- Between transfers ---- */

/* CS dips for a moment. If that catches a few clocks for another device, it makes a broken word. */
static bool judge_dip(osd_deglitcher *filter, window in, burst noise) {
    unsigned clocks = 0;
    for (size_t i = noise.first; i < noise.last; i++) {
        clocks += osd_clocks_bit(i > noise.first ? in.events[i - 1].pins : filter->pins,
                                 in.events[i].pins);
    }
    if (!is_fixed(filter) && (filter->period_ps == 0 || clocks >= CHAR_BIT)) {
        return false;
    }
    learn(&filter->transfer.known_ps, clocks > 0 ? noise.widest_ps : 0);
    mark_burst(filter, in, noise, OSD_CS, is_known(filter, noise.widest_ps));
    return true;
}

/* SCLK and SIN are left alone here, since they may be serving a faster device. */
static size_t follow_idle(osd_deglitcher *filter, window in) {
    for (size_t at = 0; at < in.count; filter->pins = in.events[at++].pins) {
        const uint32_t changed = (in.events[at].pins ^ filter->pins) & (OSD_CS | OSD_RST);
        if ((changed & OSD_RST) != 0 && !judge_reset(filter, in, at, false)) {
            return at;
        }
        if ((changed & OSD_CS) != 0) {
            const burst noise = burst_at(in, at, OSD_CS, select_limit_ps(filter));
            if (noise.unseen) {
                return at;
            }
            if (!is_spike(noise) || !judge_dip(filter, in, noise)) {
                open_transfer(filter, false);
                return at;
            }
            at = noise.last;
        }
    }
    return in.count;
}

size_t osd_deglitcher_run(osd_deglitcher *filter, osd_event *events, size_t count,
                          osd_supply supply) {
    if (!filter->begun && count > 0) {
        filter->begun = true;
        filter->pins = events[0].pins;
        if ((filter->pins & OSD_CS) == 0) {
            open_transfer(filter, true);
        }
    }
    size_t done = 0;
    while (done < count) {
        window in = {events + done, count - done, supply};
        if (supply == OSD_SUPPLY_FULL && in.count < OSD_MOST_HELD_EVENTS / 2) {
            in.supply = OSD_SUPPLY_MORE; /* giving what is done makes room */
        }
        const bool was_open = filter->held.open;
        const size_t more = was_open ? follow_transfer(filter, in) : follow_idle(filter, in);
        if (more == 0 && filter->held.open == was_open) {
            break;
        }
        done += more;
    }
    return done;
}
