/* Finds which screen of a trace a grab shows, and where. */
#ifndef OSD_EMU_TOOLS_GRAB_FIND_H
#define OSD_EMU_TOOLS_GRAB_FIND_H

#include "emu/replay/replay.h"
#include "emu/tools/grab/verdict.h"

/* A screen that a grab may show. */
typedef struct osd_subject {
    osd_scenes scenes;
    char name[OSD_NAME_MAX]; /* "screen 3", "snap menu", "the last screen"; or empty */
    osd_moment moment;       /* where to find it again; a snap's name is the end of `name` */
    bool known[OSD_CELLS];   /* as osd_scenes_of() took them */
} osd_subject;

/* A zeroed list is empty. */
typedef struct osd_subjects {
    osd_subject *each;
    size_t count, capacity;
} osd_subjects;

/* Plays a replay that has just been opened. The subjects are the screen at `moment`; or the one
 * with this `screen` number, if that is not 0; or with neither, every screen and every snap. */
bool osd_subjects_of(osd_subjects *subjects, osd_replay *replay, const osd_moment *moment,
                     size_t screen, osd_error *error);
void osd_subjects_free(osd_subjects *subjects);

/* The moment of a subject, valid while the subject stays where it is. */
osd_moment osd_subject_moment(const osd_subject *subject);

typedef struct osd_found {
    osd_match *match; /* the best, even if it is poor, to free(); NULL if there is none */
    const osd_subject *subject;
    osd_verdict verdict;
} osd_found;

/* `hint` may be NULL. It fails only for lack of memory or on an interrupt; the verdict says whether
 * the grab shows a subject. */
bool osd_find_in_grab(osd_found *found, const osd_grab *grab, const osd_subjects *subjects,
                      const osd_grab_grid *hint, osd_error *error);

/* Fits `earlier`'s subject from its estimate: for a later still of a clip, or another reading. */
bool osd_find_again(osd_found *found, const osd_grab *grab, const osd_found *earlier,
                    osd_error *error);

#endif
