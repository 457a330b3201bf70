/* Reads a capture in several ways at once, to see which of them gives a chip's commands. */
#ifndef OSD_EMU_CAPTURE_BUS_WORD_TRIAL_H
#define OSD_EMU_CAPTURE_BUS_WORD_TRIAL_H

#include "emu/capture/bus/search.h"
#include "emu/trace/fit.h"

enum {
    OSD_MOST_WAYS = 24
};

typedef struct osd_word_trial {
    const osd_part *part; /* NULL for any */
    size_t count;
    osd_bus_choice way[OSD_MOST_WAYS]; /* one wire for each pin; none for a CS that is tied low */
    osd_fit fit[OSD_MOST_WAYS];        /* zero unless it is good */
} osd_word_trial;

/* Fills in the fits from the first `most` changes or so. */
bool osd_run_word_trial(osd_word_trial *trial, osd_reader *reader, const osd_selection *pool,
                        uint64_t most, osd_error *error);

/* Whether some way fits in so many transfers that it is not by chance. */
bool osd_word_trial_is_settled(const osd_word_trial *trial);

/* The wires of the ways that fit; none if none does. `moving` is what behaviour alone suggests. */
osd_bus_choice osd_word_trial_winners(const osd_word_trial *trial, osd_bus_choice moving);

/* Zero for a way that was not tried. */
osd_fit osd_word_trial_fit(const osd_word_trial *trial, osd_bus_choice way);

#endif
