/* Finds the part that a trace was meant for, and notices words that came MSB first. */
#ifndef OSD_EMU_REPLAY_RANK_H
#define OSD_EMU_REPLAY_RANK_H

#include "emu/replay/replay.h"

/* Starts the trace again, in silence, on a fresh chip of the part in the set-up. */
typedef bool osd_trial_start(osd_replay *replay, osd_error *error);

/* Tries each part on the start of the trace, and puts the clear best in the set-up. The source must
 * then be started again. With no clear best, the ranking goes to `choices`, unless that is NULL. */
bool osd_choose_part(osd_replay *replay, osd_trial_start *start, osd_choices *choices,
                     osd_error *error);

/* Adds an event to the replay's sample, and judges that once it is full. */
void osd_watch_words(osd_replay *replay, const osd_event *event);

/* Closes the replay's sample, and warns if its words make far more sense reversed. */
void osd_judge_bit_order(osd_replay *replay);

#endif
