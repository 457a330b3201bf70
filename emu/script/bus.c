#include "emu/script/bus.h"

#include "emu/base/array.h"

#include <assert.h>
#include <string.h>

enum {
    END_OF_TRANSFER = 0x10000,
    MOST_WORD_EVENTS = 33
};

void osd_bus_init(osd_bus *bus, const osd_part *part, uint32_t pins) {
    *bus = (osd_bus){.part = part, .half_period_ps = 500 * OSD_NS, .pins = pins};
}

bool osd_bus_grow(osd_bus *bus, osd_error *error) {
    return OSD_RESERVE(bus->queue, bus->queue_capacity, bus->queued + 1, error);
}

bool osd_bus_words(osd_bus *bus, const uint16_t *words, size_t count, osd_error *error) {
    for (size_t i = 0; i < count; i++) {
        if (!osd_bus_word(bus, words[i], error)) {
            return false;
        }
    }
    return true;
}

bool osd_bus_end_transfer(osd_bus *bus, osd_error *error) {
    return osd_bus_word(bus, END_OF_TRANSFER, error);
}

static osd_event change_at(osd_bus *bus, int64_t time_ps, uint32_t pins) {
    bus->now_ps = osd_most(time_ps, bus->now_ps);
    bus->pins = pins;
    return (osd_event){bus->now_ps, pins};
}

void osd_bus_step(osd_bus *bus, int64_t delay_ps, uint32_t pins) {
    /* Saturates just past the limit, which the script then reports. */
    const bool fits = delay_ps <= OSD_MAX_TIME_PS - bus->now_ps;
    const bool raises_cs = (pins & ~bus->pins & OSD_CS) != 0;
    bus->steps[bus->step_count++] =
        change_at(bus, fits ? bus->now_ps + delay_ps : OSD_MAX_TIME_PS + 1, pins);
    bus->cs_rose_ps = raises_cs ? bus->now_ps : bus->cs_rose_ps;
}

/* The clock is the user's to choose; every gap that does not follow from it is kept legal. */
osd_bus_gaps osd_bus_gaps_at(const osd_part *part, int64_t half_ps) {
    const osd_limits *limits = half_ps > 0 ? &part->limits : &(const osd_limits){0};
    const int64_t span_ps = 2 * half_ps * (part->word_bits - 1);
    return (osd_bus_gaps){.setup_ps = osd_most(2 * half_ps, limits->t_su_cs_ns * OSD_NS),
                          .word_ps =
                              osd_most(limits->t_word_ns * OSD_NS,
                                       span_ps + osd_most(2 * half_ps, limits->t_wt_ns * OSD_NS)),
                          .hold_ps = osd_most(half_ps, limits->t_h_cs_ns * OSD_NS),
                          .rest_ps = limits->t_w_cs_ns * OSD_NS};
}

/* Writes its events, and returns how many they are. */
static size_t send_word(osd_bus *bus, const osd_bus_gaps *gaps, uint32_t word, bool whole,
                        osd_event *events) {
    const int64_t half_ps = bus->half_period_ps;
    osd_event *at = events;
    if ((bus->pins & OSD_CS) != 0) {
        /* CS has not yet been high for long enough at time 0, or straight after `pin CS 1`. */
        *at++ = change_at(bus, bus->cs_rose_ps + gaps->rest_ps, bus->pins & ~OSD_CS);
        bus->framing = true;
        bus->word_ready_ps = bus->now_ps + gaps->setup_ps;
    }
    const int64_t rise_ps = osd_most(bus->word_ready_ps, bus->now_ps + half_ps);
    bus->word_ready_ps = rise_ps + gaps->word_ps;
    const osd_clocked_word clocked = {.first = {rise_ps - half_ps, bus->pins},
                                      .half_ps = half_ps,
                                      .bits = bus->part->word_bits,
                                      .value = (uint16_t)word};
    if (whole) {
        osd_put_whole_word(&clocked, at);
    } else {
        osd_put_edges(&clocked, at);
    }
    const osd_event last = osd_last_edge(&clocked);
    bus->now_ps = bus->last_edge_ps = last.time_ps;
    bus->pins = last.pins;
    return (size_t)(at - events) + 2 * (size_t)clocked.bits;
}

static size_t end_transfer(osd_bus *bus, const osd_bus_gaps *gaps, osd_event *events) {
    if (!bus->framing) {
        return 0;
    }
    bus->framing = false;
    events[0] = change_at(bus, bus->last_edge_ps + gaps->hold_ps, bus->pins | OSD_CS);
    events[1] = change_at(bus, bus->now_ps + gaps->rest_ps, bus->pins);
    return 2;
}

size_t osd_bus_drain(osd_bus *bus, osd_event *events, size_t capacity, bool whole_words) {
    assert(capacity >= OSD_LEAST_BATCH);
    size_t count = bus->step_count;
    memcpy(events, bus->steps, count * sizeof *events);
    bus->step_count = 0;
    if (bus->next < bus->queued) {
        const osd_bus_gaps gaps = osd_bus_gaps_at(bus->part, bus->half_period_ps);
        while (bus->next < bus->queued && bus->now_ps <= OSD_MAX_TIME_PS &&
               count + MOST_WORD_EVENTS <= capacity) {
            const uint32_t word = bus->queue[bus->next++];
            count += word == END_OF_TRANSFER
                         ? end_transfer(bus, &gaps, events + count)
                         : send_word(bus, &gaps, word, whole_words, events + count);
        }
    }
    if (bus->next == bus->queued || bus->now_ps > OSD_MAX_TIME_PS) {
        bus->next = bus->queued = 0;
    }
    return count;
}
