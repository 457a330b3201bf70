/* Plays a trace into a chip. */
#ifndef OSD_EMU_REPLAY_REPLAY_H
#define OSD_EMU_REPLAY_REPLAY_H

#include "emu/base/output.h"
#include "emu/capture/source.h"
#include "emu/font/typeface.h"
#include "emu/replay/play.h"
#include "emu/trace/fit.h"
#include "emu/trace/mark.h"
#include "emu/trace/word.h"

typedef struct osd_replay osd_replay;

/* Each callback may be NULL. */
typedef struct osd_observer {
    /* More events are about to be read, which may wait for a pipe. False stops the replay. */
    bool (*before_read)(void *user, const osd_replay *replay, osd_error *error);
    /* It may put them off, if it keeps their order. */
    void (*after_read)(void *user, const osd_replay *replay, osd_event *events, size_t count);
    /* The chip has not yet seen `event`, and may not yet have reached its time. */
    void (*before_event)(void *user, const osd_replay *replay, const osd_event *event);
    /* The decoder has just acted on a word. */
    void (*on_word)(void *user, const osd_replay *replay, const osd_word *word);
    /* RST has just moved. */
    void (*on_reset)(void *user, const osd_replay *replay);
    /* The chip has reached a script statement. */
    bool (*on_mark)(void *user, osd_replay *replay, const osd_mark *mark, osd_error *error);
    void *user;
    bool takes_expects; /* unless an observer does, a failed `expect` is a warning */
    /* A glitch starts with the next event. Unless it was dropped, its edges follow as events. */
    void (*on_glitch)(void *user, const osd_replay *replay, const osd_glitch *glitch);
    /* Stands for `before_event` on all the edges of a script's word, none of which the chip has
     * seen. This is much quicker, so it is used unless `needs_edges` says otherwise for any
     * observer, or one that has `before_event` or `after_read` lacks it. With it, `after_read` must
     * leave the events alone. */
    void (*before_word)(void *user, const osd_replay *replay, const osd_clocked_word *word);
    bool (*needs_edges)(void *user, const osd_replay *replay, const osd_clocked_word *word);
} osd_observer;

/* What has happened so far, --init included. */
typedef struct osd_history {
    uint64_t words;
    uint64_t characters;
    bool display_was_on;
    bool erased_last;        /* no character has been written since an erase ended */
    bool defined[OSD_CELLS]; /* written or erased since power-on, or in an erase that is running */
    bool defined_without_erase[OSD_CELLS]; /* as they would be if that erase were cut short */
} osd_history;

enum {
    OSD_REPLAY_BATCH = 1024,
    OSD_MAX_OBSERVERS = 8
};

struct osd_replay {
    osd_chip chip;
    const uint16_t *reg; /* these two are the chip's, kept at hand for each event */
    const osd_port *port;
    osd_setup setup; /* with the script's own settings, and the part */
    osd_typeface face;
    osd_source source;
    const osd_log *log;
    osd_video_choice video; /* at the input now */
    osd_history history;
    osd_word_sample sample; /* the trace's first words */

    /* The caller may set these between calls. */
    const osd_screen *screen; /* NULL draws nothing */

    bool frozen; /* no more of the trace is applied, while time runs on */

    osd_observer observer[OSD_MAX_OBSERVERS];
    size_t observers;
    osd_trace *trace; /* the one being played */
    bool ended;
    int64_t erase_due_ps; /* when the last erase ends, unless it was stopped */
    int64_t end_ps;       /* of the last event that has been read */
    /* The set-up's span in the trace's own time, once there is an event. Observers leave out what
     * comes before `from_ps`. The trace seems to end at `to_ps`, and `stopped_early` then says so.
     */
    int64_t from_ps, to_ps;
    bool keeps_to_span, stopped_early;
    uint64_t batches;
    size_t next, count;
    size_t next_glitch;
    bool began_transfer; /* the trace has the start of the transfer that is open */
    bool told_of_broken_word;
    bool had_made_up_timing; /* in any stretch of the trace so far */
    osd_event events[OSD_REPLAY_BATCH];
};

enum {
    OSD_MOST_RANKED = 16
};

typedef struct osd_ranked_part {
    const osd_part *part;
    unsigned transfers, fitting;
} osd_ranked_part;

/* What the user must choose before a trace can be played. A list is empty unless it is the reason
 * for the failure. */
typedef struct osd_choices {
    osd_ranked_part part[OSD_MOST_RANKED]; /* the best first */
    size_t parts;
    size_t tied; /* so many of the first fit well, and too nearly alike to choose; it may be 0 */
    osd_channel_choices channels;
} osd_choices;

/* Opens `path`, finds the part, powers it on and runs --init; the chip is then at time 0. `log`
 * must outlive the replay. */
osd_replay *osd_replay_open(const char *path, const osd_setup *setup, const osd_log *log,
                            osd_error *error);

/* The same for an input that is open already, which the replay then owns, even on failure. */
osd_replay *osd_replay_adopt(osd_input *input, const osd_setup *setup, const osd_log *log,
                             osd_error *error);

/* Either of those two: `input` may be NULL. It also fills `choices`, for use after a failure. */
osd_replay *osd_replay_open_or_ask(const char *path, osd_input *input, const osd_setup *setup,
                                   const osd_log *log, osd_choices *choices, osd_error *error);

void osd_replay_close(osd_replay *replay);

/* Opens a script or a capture as a trace; a second call starts it again. A script adds its board
 * settings to `setup`. `setup` and `log` must outlive the trace. */
bool osd_source_start(osd_source *source, osd_setup *setup, const osd_log *log, osd_error *error);

/* Observers are called in the order in which they were added, until they are forgotten. */
void osd_replay_observe(osd_replay *replay, osd_observer observer);
void osd_replay_forget(osd_replay *replay, const void *user);

/* osd_play() for a replay. While it is frozen, its trace seems to have ended. */
osd_read osd_replay_play(osd_replay *replay, osd_until until, osd_error *error);

/* Applies every event up to and including `time_ps`, and runs the chip to there. */
bool osd_replay_run(osd_replay *replay, int64_t time_ps, osd_error *error);

/* Runs to the end of the trace. */
bool osd_replay_finish(osd_replay *replay, osd_error *error);
/* The same for observers that write as it plays: it stops once `output` has failed, and flushes it
 * before any wait for a pipe. */
bool osd_replay_finish_into(osd_replay *replay, const osd_output *output, osd_error *error);

/* Runs until the field number reaches `field`. Take finished fields from the screen's on_field: a
 * V input can carry the raster a few lines into the next one. */
bool osd_replay_run_to_field(osd_replay *replay, int64_t field, osd_error *error);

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

/* These two also say so if the trace ends before that. */
bool osd_replay_seek_field(osd_replay *replay, int64_t field, osd_error *error);
bool osd_replay_seek(osd_replay *replay, const osd_moment *moment, osd_error *error);

static inline uint32_t osd_replay_inputs(const osd_replay *replay) {
    return replay->reg[OSD_REG_INPUTS];
}

/* Whether any dot of the field is a character's. */
bool osd_field_has_text(const osd_field *field);

/* Why the chip as it stands shows no text, as "cause; cure"; false if nothing keeps it from doing
 * so. The chip should have drawn a field with its present registers. */
bool osd_why_no_text(const osd_chip *chip, const osd_typeface *face, const osd_history *history,
                     bool is_capture, osd_error *reason);

/* The same for the picture that the replay would go on to show, if no more input came. */
bool osd_why_no_text_now(const osd_replay *replay, osd_error *reason);

/* Warns that the picture just drawn has no text, and why. */
void osd_warn_no_text(const osd_replay *replay);

/* Warns that a capture has a transfer that ends at `time_s`, `bits` into a word. */
void osd_warn_of_broken_word(const osd_log *log, const char *path, const osd_setup *setup,
                             const char *time_s, unsigned bits);

/* Warns of a crystal that does not match, an input of another standard, and test mode. */
void osd_warn_of_mismatches(const osd_replay *replay);

#endif
