/* The one loop that plays timed events into a chip. It is inline, so that the calls to its source
 * cost nothing. */
#ifndef OSD_EMU_REPLAY_PLAY_H
#define OSD_EMU_REPLAY_PLAY_H

#include "core/inspect.h"
#include "emu/base/input.h"

typedef struct osd_event_source {
    /* The time of the next event, which stays the next; or OSD_READ_END if there is none. */
    osd_read (*peek)(void *user, int64_t *time_ps, osd_error *error);
    bool (*apply)(void *user, const osd_screen *screen, osd_error *error);
    void *user;
    /* May be NULL. Applies the edges of a whole word at once, if they come next, end by `last_ps`
     * and are at most `most`. Returns how many they were, or 0. */
    unsigned (*apply_word)(void *user, const osd_screen *screen, int64_t last_ps, uint64_t most);
} osd_event_source;

/* How far to play. */
typedef struct osd_until {
    enum {
        OSD_UNTIL_END,  /* the last event */
        OSD_UNTIL_TIME, /* and all that happens at it */
        OSD_UNTIL_FIELD /* its number is reached, or time ends */
    } kind;
    int64_t value;
    /* Unless 0, it also stops once it has applied so many. It may first finish a word, if that has
     * no more edges than this. */
    uint64_t events;
} osd_until;

/* Returns OSD_READ_END if it stopped at a time or at the end, and no event is left. */
static inline osd_read osd_play(osd_chip *chip, const osd_screen *screen, osd_event_source source,
                                osd_until until, osd_error *error) {
    const bool to_field = until.kind == OSD_UNTIL_FIELD;
    int64_t stop_ps = until.kind == OSD_UNTIL_TIME ? until.value : OSD_NEVER_PS;
    const uint64_t most = until.events != 0 ? until.events : UINT64_MAX;
    uint64_t done = 0;
    /* A V input can end a field at any edge, so the way there is worked out anew after each. */
    while (done < most && (!to_field || (stop_ps = osd_towards_field_ps(chip, until.value)) >= 0)) {
        int64_t time_ps;
        const osd_read got = source.peek(source.user, &time_ps, error);
        if (got == OSD_READ_FAILED) {
            return got;
        }
        if (got == OSD_READ_END || time_ps > stop_ps - to_field) {
            osd_run(chip, screen, until.kind == OSD_UNTIL_END ? osd_now_ps(chip) : stop_ps);
            if (!to_field) {
                return got;
            }
            continue;
        }
        const unsigned edges =
            source.apply_word != NULL
                ? source.apply_word(source.user, screen, stop_ps - to_field, most)
                : 0;
        if (edges == 0 && !source.apply(source.user, screen, error)) {
            return OSD_READ_FAILED;
        }
        done += edges != 0 ? edges : 1;
    }
    return OSD_READ_OK;
}

#endif
