/* What the files of the checker share. */
#ifndef OSD_EMU_TOOLS_CHECK_CHECKER_H
#define OSD_EMU_TOOLS_CHECK_CHECKER_H

#include "emu/part/word_rules.h"
#include "emu/tools/check/check.h"

/* A moment, and the script statement at work then. */
typedef struct osd_cause {
    int64_t time_ps;
    const char *file;
    uint64_t line;
} osd_cause;

enum {
    OSD_UNSEEN = -1
};

/* The times of the last edges, or OSD_UNSEEN. */
typedef struct osd_edge_times {
    int64_t cs_rise_ps;
    int64_t cs_fall_ps;   /* until the first clock */
    int64_t sclk_edge_ps; /* in this transfer, like the next two */
    int64_t clock_ps;
    int64_t word_start_ps;
    int64_t sclk_before_ps; /* the edge before the last, or the last if it is the first */
    int64_t sin_ps;
    int64_t unheld_ps; /* the last clock, until SIN moves */
} osd_edge_times;

typedef struct osd_protocol {
    osd_word last_word;
    uint16_t reg[OSD_REG_COUNT]; /* after the last command */
    uint16_t old_cell;           /* at the write address, as the word's last bit came */
    unsigned clocks_in_reset;
    uint16_t lines_written; /* a bit for each of the LC7475's B0-BB, since the last reset */
    bool wrapped;           /* the write address has just stepped past the last cell */
    bool erase_seen;        /* the erase began in a transfer that was captured whole */
    bool erase_faulted;     /* erase-display-on has been reported for it */
} osd_protocol;

/* The box round a glyph's dots; `right` is 0 if it has none. */
typedef struct osd_ink_box {
    uint8_t left, top, right, bottom;
} osd_ink_box;

typedef struct osd_picture_watch {
    osd_ink_box ink[OSD_GLYPHS];
    int64_t next_look_ps;
    bool unsettled; /* it has changed since the last look, or a fault there was new */
    osd_cause changed, laid_out;
    osd_cause written[OSD_CELLS];

    /* What the last look saw, and how much of that has been reported */
    uint8_t seen[OSD_CELLS], reported[OSD_CELLS];
    bool crystal_seen, crystal_reported;
    osd_guess_set guesses_seen;
} osd_picture_watch;

typedef struct osd_tally osd_tally;

/* A part of a trace with one sample period: a capture, or the lines of a script between two. */
typedef struct osd_stretch {
    int64_t period_ps;
    bool inferred;
} osd_stretch;

struct osd_checker {
    uint32_t ignored;
    osd_finding_sink *sink;
    void *user;
    osd_tally *tally;
    osd_strings files; /* copies of the scripts' names, which outlast the scripts */

    osd_cause now;
    bool started;
    bool cut;     /* the start of the present transfer was not captured, so its words mean little */
    bool garbled; /* it is cut only since a glitch has shifted its bits */
    const osd_replay *replay;
    osd_stretch stretch;    /* the present one */
    osd_timing_basis basis; /* its period is that of the stretches that have ended */
    uint32_t meant_pins;    /* the inputs without their glitches */
    uint32_t glitching;     /* the pins that are in a glitch that was not dropped */
    osd_guess_set guessed;
    osd_edge_times edges;
    osd_protocol protocol;
    osd_picture_watch picture;
};

/* A time as a finding holds it. */
static inline int32_t osd_clamp_ps(int64_t time_ps) {
    return time_ps < INT32_MAX ? (int32_t)time_ps : INT32_MAX;
}

void osd_report_at(osd_checker *checker, const osd_cause *when, osd_finding finding);

static inline void osd_report(osd_checker *checker, osd_finding finding) {
    osd_report_at(checker, &checker->now, finding);
}

/* Each guess is noted once. */
void osd_report_guesses(osd_checker *checker, const osd_cause *when, osd_guess_set guesses);

/* timing.c */
void osd_forget_edges(osd_checker *checker);
void osd_time_edges(osd_checker *checker, const osd_replay *replay, uint32_t pins);

/* Whether no time between two of the word's own edges is too short. Only such a word can be timed
 * as a whole. */
bool osd_word_keeps_times(const osd_replay *replay, const osd_clocked_word *word);
void osd_time_word(osd_checker *checker, const osd_replay *replay, const osd_clocked_word *word);

/* protocol.c */
void osd_note_old_cell(osd_checker *checker, const osd_chip *chip);
void osd_follow_pins(osd_checker *checker, const osd_replay *replay, uint32_t pins);
void osd_follow_word(void *user, const osd_replay *replay, const osd_word *word);

/* picture.c */
void osd_picture_start(osd_checker *checker, const osd_replay *replay);
void osd_picture_changed(osd_checker *checker, osd_cause *cause);
void osd_picture_look(osd_checker *checker, const osd_replay *replay, bool at_end);

/* tally.c. A tally is freed with free(), and is NULL if memory ran out. `one` holds one finding. */
osd_tally *osd_tally_create(void);
void osd_tally_add(osd_tally *tally, const osd_finding_group *one);
/* Judges the times that have been added by the period of the stretch that ends here. */
void osd_tally_end_stretch(osd_tally *tally, osd_stretch stretch);
/* `stretch` is the present one, and `ignored` a mask of ids. */
const osd_finding_group *osd_tally_groups(osd_tally *tally, osd_stretch stretch, uint32_t ignored,
                                          size_t *count);

#endif
