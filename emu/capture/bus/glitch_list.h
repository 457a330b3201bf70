/* Turns the marks that the deglitcher left in events into a list, and sums them up for the user. */
#ifndef OSD_EMU_CAPTURE_BUS_GLITCH_LIST_H
#define OSD_EMU_CAPTURE_BUS_GLITCH_LIST_H

#include "emu/capture/bus/deglitch.h"

enum {
    OSD_LISTED_GLITCHES = 256
};

/* It starts zeroed. */
typedef struct osd_glitch_list {
    osd_glitch item[OSD_LISTED_GLITCHES];
    size_t count;
    uint32_t marks; /* of the last event */

    uint64_t dropped[OSD_PIN_RST + 1]; /* so far, by pin */
    int64_t first_ps, widest_ps;
} osd_glitch_list;

/* Copies up to `count` events without their marks, and lists the glitches that start with them.
 * Returns how many it copied before the list was full. A glitch ends by `end`. */
size_t osd_take_glitches(osd_glitch_list *list, const osd_event *from, const osd_event *end,
                         osd_event *to, size_t count);

/* Tells the reader's log what was dropped, and of a doubtful reset before `until_ps`. */
void osd_say_glitches(const osd_glitch_list *list, const osd_deglitcher *filter,
                      const osd_reader *reader, int64_t until_ps);

#endif
