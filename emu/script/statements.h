/* What the files of the script reader share. A statement's error gets its place from the caller. */
#ifndef OSD_EMU_SCRIPT_STATEMENTS_H
#define OSD_EMU_SCRIPT_STATEMENTS_H

#include "emu/capture/source.h"
#include "emu/script/bus.h"
#include "emu/script/letters.h"
#include "emu/script/lines.h"
#include "emu/script/script.h"
#include "emu/trace/keywords.h"

/* The tokens of a statement that are still to be read. */
typedef struct osd_arguments {
    const osd_token *at;
    const osd_token *end;
} osd_arguments;

typedef struct osd_script {
    osd_trace trace;
    osd_setup *setup;
    const osd_log *log;
    const osd_chip *chip; /* NULL while the board settings are being read */
    const osd_typeface *face;
    osd_lines *lines;
    const osd_tokens *waiting; /* the statement that ended the board settings */
    enum {
        OSD_DUMP_AS_WRITTEN,
        OSD_DUMP_TO_REVERSE, /* unless it turns out not to be a dump */
        OSD_DUMP_REVERSED
    } dump;
    bool has_settings;
    bool is_live; /* a line with a mistake is only warned of */
    osd_bus bus;
    unsigned attributes;      /* of `print`, as `set` last gave them */
    uint16_t ascii_code[128]; /* 1 more than the code of each character; 0 until it is looked up */
    osd_video_choice video;
    osd_mark mark;
    osd_error verdict;
    osd_snap snap;
    osd_snap every_snap; /* what `ignore` statements have said so far */
    osd_screen_test screen_test;
    osd_arguments screen_expect; /* what follows the screen's name */

    osd_source capture; /* one that is being included, if its trace is set */
    osd_setup capture_setup;
    int64_t capture_start_ps;
    bool capture_is_new; /* none of it has been read */
} osd_script;

static inline bool osd_arguments_left(const osd_arguments *words) {
    return words->at < words->end;
}

/* Takes the next token if it is this bare word. */
bool osd_take_keyword(osd_arguments *words, const char *word);

/* `usage` is the statement's form, for the message when something is missing or left over. */
bool osd_take_text(osd_arguments *words, const char *usage, const char **text, osd_error *error);
bool osd_take_integer(osd_arguments *words, const char *usage, const char *what, int64_t most,
                      unsigned *value, osd_error *error);
bool osd_take_pair(osd_arguments *words, const char *usage, const char **name, const char **value,
                   osd_error *error);
bool osd_take_nothing(const osd_arguments *words, const char *usage, osd_error *error);

/* All that is left as one word, so that `1 ms` is `1ms`. */
bool osd_take_quantity(osd_arguments *words, const char *usage, osd_label *text, osd_error *error);

/* transfers.c */
bool osd_run_transfer(osd_script *script, osd_arguments *words, osd_error *error);

bool osd_run_print(osd_script *script, osd_arguments *words, osd_error *error);

/* set.c */
bool osd_run_set(osd_script *script, osd_arguments *words, osd_error *error);

/* timing.c */
bool osd_run_wait(osd_script *script, osd_arguments *words, osd_error *error);
bool osd_run_at(osd_script *script, osd_arguments *words, osd_error *error);
bool osd_run_sclk(osd_script *script, osd_arguments *words, osd_error *error);
bool osd_run_pin(osd_script *script, osd_arguments *words, osd_error *error);
bool osd_run_reset(osd_script *script, osd_arguments *words, osd_error *error);

/* expect.c */
bool osd_run_expect(osd_script *script, osd_arguments *words, osd_error *error);

/* snap.c */
bool osd_run_snap(osd_script *script, osd_arguments *words, osd_error *error);
bool osd_run_ignore(osd_script *script, osd_arguments *words, osd_error *error);
/* What follows the word `ignore`; it is added to the snap's regions. */
bool osd_take_region(osd_arguments *words, osd_snap *snap, osd_error *error);

/* screens.c: each takes what follows the word `screen` or `screens`, and sets the mark. */
bool osd_take_screen(osd_script *script, osd_arguments *words, osd_screen_test_kind kind,
                     osd_error *error);
bool osd_run_expect_screens(osd_script *script, osd_arguments *words, osd_error *error);
bool osd_run_ignore_screens(osd_script *script, osd_arguments *words, osd_error *error);

#endif
