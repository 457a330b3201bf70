/* Turns the words and pin steps that a script queues into pin changes with legal timing. */
#ifndef OSD_EMU_SCRIPT_BUS_H
#define OSD_EMU_SCRIPT_BUS_H

#include "core/part.h"
#include "emu/trace/word.h"

typedef struct osd_bus {
    const osd_part *part;
    int64_t half_period_ps;
    int64_t now_ps;
    uint32_t pins;

    uint32_t *queue; /* words, and the markers that frame them; release it with free() */
    size_t queued, queue_capacity, next;
    bool framing;          /* this transfer lowered CS, and so will raise it */
    int64_t word_ready_ps; /* the earliest legal first edge of the next word */
    int64_t last_edge_ps;
    int64_t cs_rose_ps; /* by a step; a whole transfer ends with its own rest */

    osd_event steps[8]; /* of one statement */
    size_t step_count;
} osd_bus;

/* How a transfer is spaced at one clock. With a half period of 0 it takes no time at all. */
typedef struct osd_bus_gaps {
    int64_t setup_ps; /* from CS falling to the first rising SCLK */
    int64_t word_ps;  /* between the first edges of two words */
    int64_t hold_ps;  /* from the last edge to CS rising */
    int64_t rest_ps;  /* from then to the end of the statement */
} osd_bus_gaps;

osd_bus_gaps osd_bus_gaps_at(const osd_part *part, int64_t half_ps);

void osd_bus_init(osd_bus *bus, const osd_part *part, uint32_t pins);

/* Makes room in the queue for another word. */
bool osd_bus_grow(osd_bus *bus, osd_error *error);

/* A transfer is its words and then an end. If CS is low already, the words join that transfer. */
static inline bool osd_bus_word(osd_bus *bus, unsigned word, osd_error *error) {
    if (bus->queued == bus->queue_capacity && !osd_bus_grow(bus, error)) {
        return false;
    }
    bus->queue[bus->queued++] = word;
    return true;
}

bool osd_bus_words(osd_bus *bus, const uint16_t *words, size_t count, osd_error *error);
bool osd_bus_end_transfer(osd_bus *bus, osd_error *error);

/* Lets time pass and then sets the pins. A statement may do this a few times, before any words. */
void osd_bus_step(osd_bus *bus, int64_t delay_ps, uint32_t pins);

/* Takes what is queued; 0 when there is no more. It stops once time has passed the limit. */
size_t osd_bus_drain(osd_bus *bus, osd_event *events, size_t capacity, bool whole_words);

#endif
