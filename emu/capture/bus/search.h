/* Finds CS, SCLK and SIN among unnamed wires by how they move. A set of wires is a mask with a bit
 * for each slot of an osd_selection. */
#ifndef OSD_EMU_CAPTURE_BUS_SEARCH_H
#define OSD_EMU_CAPTURE_BUS_SEARCH_H

#include "emu/capture/reader.h"

typedef struct osd_bus_search osd_bus_search;

/* By pin: the wires that may have it, or that fit it. */
typedef struct osd_bus_choice {
    uint64_t slots[OSD_BUS_PINS];
} osd_bus_choice;

/* Release it with free(). */
osd_bus_search *osd_bus_search_create(osd_error *error);
void osd_bus_search_watch(osd_bus_search *seen, const osd_batch *batch);

/* Narrows `allowed` to what fits. A pin with one allowed wire keeps it; with none allowed for CS,
 * the chip is taken to be always selected. `*transfers` is how many the answer rests on. */
osd_bus_choice osd_bus_search_judge(const osd_bus_search *seen, osd_bus_choice allowed,
                                    uint64_t *transfers);

/* Lists the ways, each with at most one wire for a pin, in which `allowed` could be a bus: the
 * likeliest select first. Returns how many it gave. */
size_t osd_bus_search_list(const osd_bus_search *seen, osd_bus_choice allowed, osd_bus_choice *ways,
                           size_t most);

static inline bool osd_one_slot(uint64_t slots) {
    return slots != 0 && (slots & (slots - 1)) == 0;
}

#endif
