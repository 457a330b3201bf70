#include "emu/script/bus.h"

#include "emu/base/array.h"

enum {
    END_OF_TRANSFER = 0x10000
};

void osd_bus_init(osd_bus *bus, const osd_part *part, uint32_t pins) {
    *bus = (osd_bus){.part = part, .half_period_ps = 500 * OSD_NS, .pins = pins};
}

bool osd_bus_word(osd_bus *bus, unsigned word, osd_error *error) {
    if (!OSD_RESERVE(bus->queue, bus->queue_capacity, bus->queued + 1, error)) {
        return false;
    }
    bus->queue[bus->queued++] = word;
    return true;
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

static void change_at(osd_bus *bus, int64_t time_ps, uint32_t pins) {
    bus->now_ps = time_ps > bus->now_ps ? time_ps : bus->now_ps;
    bus->pins = pins;
    bus->events[bus->event_count++] = (osd_event){bus->now_ps, pins};
}

void osd_bus_step(osd_bus *bus, int64_t delay_ps, uint32_t pins) {
    /* Saturates just past the limit, which the script then reports. */
    const bool fits = delay_ps <= OSD_MAX_TIME_PS - bus->now_ps;
    const bool raises_cs = (pins & ~bus->pins & OSD_CS) != 0;
    change_at(bus, fits ? bus->now_ps + delay_ps : OSD_MAX_TIME_PS + 1, pins);
    bus->cs_rose_ps = raises_cs ? bus->now_ps : bus->cs_rose_ps;
}

static int64_t later(int64_t a_ps, int64_t b_ps) {
    return a_ps > b_ps ? a_ps : b_ps;
}

/* The clock is the user's to choose; every gap that does not follow from it is kept legal. */
osd_bus_gaps osd_bus_gaps_at(const osd_part *part, int64_t half_ps) {
    const osd_limits *limits = half_ps > 0 ? &part->limits : &(const osd_limits){0};
    const int64_t span_ps = 2 * half_ps * (part->word_bits - 1);
    return (osd_bus_gaps){.setup_ps = later(2 * half_ps, limits->t_su_cs_ns * OSD_NS),
                          .word_ps = later(limits->t_word_ns * OSD_NS,
                                           span_ps + later(2 * half_ps, limits->t_wt_ns * OSD_NS)),
                          .hold_ps = later(half_ps, limits->t_h_cs_ns * OSD_NS),
                          .rest_ps = limits->t_w_cs_ns * OSD_NS};
}

static void send_word(osd_bus *bus, uint32_t word) {
    const int64_t half_ps = bus->half_period_ps;
    const osd_bus_gaps gaps = osd_bus_gaps_at(bus->part, half_ps);
    if ((bus->pins & OSD_CS) != 0) {
        /* CS has not yet been high for long enough at time 0, or straight after `pin CS 1`. */
        change_at(bus, bus->cs_rose_ps + gaps.rest_ps, bus->pins & ~OSD_CS);
        bus->framing = true;
        bus->word_ready_ps = bus->now_ps + gaps.setup_ps;
    }
    const int64_t first_edge_ps = later(bus->word_ready_ps, bus->now_ps + half_ps);
    for (unsigned bit = 0; bit < bus->part->word_bits; bit++) {
        const uint32_t pins =
            (bus->pins & ~(OSD_SCLK | OSD_SIN)) | ((word >> bit & 1) != 0 ? OSD_SIN : 0);
        bus->last_edge_ps = first_edge_ps + 2 * half_ps * bit;
        change_at(bus, bus->last_edge_ps - half_ps, pins);
        change_at(bus, bus->last_edge_ps, pins | OSD_SCLK);
    }
    bus->word_ready_ps = first_edge_ps + gaps.word_ps;
}

static void end_transfer(osd_bus *bus) {
    const osd_bus_gaps gaps = osd_bus_gaps_at(bus->part, bus->half_period_ps);
    if (bus->framing) {
        change_at(bus, bus->last_edge_ps + gaps.hold_ps, bus->pins | OSD_CS);
        change_at(bus, bus->now_ps + gaps.rest_ps, bus->pins);
    }
    bus->framing = false;
}

size_t osd_bus_drain(osd_bus *bus, osd_event *events, size_t capacity) {
    size_t count = 0;
    while (count < capacity) {
        if (bus->next_event < bus->event_count) {
            events[count++] = bus->events[bus->next_event++];
            continue;
        }
        bus->event_count = bus->next_event = 0;
        if (bus->next == bus->queued || bus->now_ps > OSD_MAX_TIME_PS) {
            bus->next = bus->queued = 0;
            break;
        }
        const uint32_t word = bus->queue[bus->next++];
        if (word == END_OF_TRANSFER) {
            end_transfer(bus);
        } else {
            send_word(bus, word);
        }
    }
    return count;
}
