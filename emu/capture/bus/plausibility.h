/* Warns if the chosen channels do not move as a serial bus does, which happens when a name, an
 * option or a threshold is wrong. */
#ifndef OSD_EMU_CAPTURE_BUS_PLAUSIBILITY_H
#define OSD_EMU_CAPTURE_BUS_PLAUSIBILITY_H

#include "emu/capture/reader.h"

/* It starts zeroed. */
typedef struct osd_plausibility {
    uint32_t pins;
    uint64_t changes;
    uint64_t frames, whole_frames; /* those that have ended; with whole bytes */
    uint64_t frame_bits;
    uint64_t bits[2]; /* clocked in, by their value */
} osd_plausibility;

/* Looks at no more events than it needs. */
void osd_plausibility_watch(osd_plausibility *bus, const osd_event *events, size_t count);

/* Warns if what it saw was no bus. */
void osd_plausibility_report(const osd_plausibility *bus, const osd_reader *reader);

#endif
