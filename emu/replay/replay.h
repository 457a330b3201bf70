/* Plays a trace into a chip. */
#ifndef OSD_EMU_REPLAY_REPLAY_H
#define OSD_EMU_REPLAY_REPLAY_H

#include "core/chip.h"
#include "emu/font/typeface.h"
#include "emu/replay/fit.h"
#include "emu/trace/mark.h"
#include "emu/capture/source.h"

typedef struct osd_replay osd_replay;

/* Each callback may be NULL. */
typedef struct osd_observer {
    /* The chip has not yet seen `event`, and may not yet have reached its time. */
    void (*before_event)(void *user, const osd_replay *replay, const osd_event *event);
    /* The decoder has just acted on a word. */
    void (*on_word)(void *user, const osd_replay *replay, const osd_word *word);
    /* The chip has reached a script statement. Without this, a failed `expect` is a warning. */
    bool (*on_mark)(void *user, osd_replay *replay, const osd_mark *mark, osd_error *error);
    void *user;
} osd_observer;

/* What has happened so far, --init included. */
typedef struct osd_history {
    uint64_t words;
    uint64_t characters;
    bool display_was_on;
    bool defined[OSD_CELLS]; /* written or erased since power-on, or in an erase that is running */
    bool defined_without_erase[OSD_CELLS]; /* as they would be if that erase were cut short */
} osd_history;

enum {
    OSD_REPLAY_BATCH = 1024
};

struct osd_replay {
    osd_chip chip;
    osd_setup setup; /* with the script's own settings, and the part */
    osd_typeface face;
    osd_source source;
    const osd_log *log;
    osd_video_choice video; /* at the input now */
    osd_history history;
    osd_word_sample sample; /* the trace's first words */

    /* The caller may set these between calls. */
    const osd_screen *screen; /* NULL draws nothing */
    osd_observer observer;
    bool frozen; /* no more of the trace is applied, while time runs on */

    osd_trace *trace; /* the one being played */
    bool ended;
    size_t next, count;
    osd_event events[OSD_REPLAY_BATCH];
};

/* Opens `path`, finds the part, powers it on and runs --init; the chip is then at time 0. `log`
 * must outlive the replay. */
osd_replay *osd_replay_open(const char *path, const osd_setup *setup, const osd_log *log,
                            osd_error *error);

/* The same for an input that is open already, which the replay then owns, even on failure. */
osd_replay *osd_replay_adopt(osd_input *input, const osd_setup *setup, const osd_log *log,
                             osd_error *error);

void osd_replay_close(osd_replay *replay);

/* The next event, not yet applied; OSD_READ_END if there is none or the replay is frozen. */
osd_read osd_replay_peek(osd_replay *replay, const osd_event **event, osd_error *error);

/* Applies the event that was just peeked at. */
bool osd_replay_apply(osd_replay *replay, osd_error *error);

/* Applies every event up to and including `time_ps`, and runs the chip to there. */
bool osd_replay_run(osd_replay *replay, int64_t time_ps, osd_error *error);

/* What a replay does at a mark when no observer takes marks. */
void osd_warn_of_expect(const osd_replay *replay, const osd_mark *mark);

/* Runs to the end of the trace. */
bool osd_replay_finish(osd_replay *replay, osd_error *error);

/* Runs until the field number reaches `field`. Take finished fields from the screen's on_field: a
 * V input can carry the raster a few lines into the next one. */
bool osd_replay_run_to_field(osd_replay *replay, int64_t field, osd_error *error);

/* Runs to the start of a frame, unless it is at one. */
bool osd_replay_run_to_frame(osd_replay *replay, osd_error *error);

/* A point in a trace, as a user names it. */
typedef struct osd_moment {
    enum {
        OSD_MOMENT_END, /* the start of the first whole frame after the trace ends */
        OSD_MOMENT_TIME,
        OSD_MOMENT_FIELD,
        OSD_MOMENT_SNAP
    } kind;
    int64_t value; /* picoseconds on the capture's axis, or the field's number */
    const char *snap;
} osd_moment;

bool osd_replay_seek(osd_replay *replay, const osd_moment *moment, osd_error *error);

static inline const osd_state *osd_replay_state(const osd_replay *replay) {
    return osd_peek(&replay->chip);
}

#endif
