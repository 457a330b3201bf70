/* Everything that a user can say about the board and the trace. One table serves the command
 * line, scripts and the library. */
#ifndef OSD_EMU_TRACE_SETUP_H
#define OSD_EMU_TRACE_SETUP_H

#include "core/part.h"
#include "emu/base/files.h"

enum {
    OSD_INPUT_PINS = OSD_PIN_VSYNC + 1,
    OSD_NAME_MAX = 256,
    OSD_DEGLITCH_OFF = -1
};

typedef enum osd_bit_order {
    OSD_BIT_ORDER_UNSTATED,
    OSD_BIT_ORDER_LSB,
    OSD_BIT_ORDER_MSB
} osd_bit_order;

/* What the user says about a capture. Zero means "find out". */
typedef struct osd_capture_options {
    const char *channel[OSD_INPUT_PINS]; /* by osd_pin: a channel's name or index, or "none" */
    int64_t sample_rate_hz;
    bool has_threshold;
    int64_t threshold_uv;
    bool has_hysteresis;
    int64_t hysteresis_uv;
    int64_t deglitch_ps;     /* drop pulses shorter than this; OSD_DEGLITCH_OFF drops none */
    osd_bit_order bit_order; /* how the tool that decoded the bytes read them */
    const char *analyser;    /* which of a data table's analysers */
    unsigned word_bits;      /* of the chip, if it is known */
    bool live;               /* follow a pipe: decide from the header alone, never read ahead */
} osd_capture_options;

/* What is plugged into the video input. */
typedef struct osd_video_choice {
    char source[OSD_PATH_MAX]; /* as --video takes it; empty for the test card */
    osd_standard standard;     /* or OSD_OWN_STANDARD */
    bool off;                  /* no signal; `source` is what `video on` brings back */
} osd_video_choice;

/* The part of a trace that a command is about, on the capture's own axis. */
typedef struct osd_span {
    bool has_from, has_to;
    int64_t from_ps, to_ps;
} osd_span;

/* Hears how far a trace has been read. `fraction` is of its file, or -1 if that is not known. */
typedef struct osd_progress {
    void (*tell)(void *user, double fraction, const char *time_s);
    void *user;
} osd_progress;

struct osd_replay;

/* What a command would tell of a trace. If parts tie as the chip, and all give one answer, any will
 * do. `add_to_hash` plays the replay, and returns false on failure or if it cannot tell. */
typedef struct osd_answer {
    bool (*add_to_hash)(void *user, struct osd_replay *replay, uint64_t *hash, osd_error *error);
    void *user;
} osd_answer;

/* It owns no memory, so it can be copied. */
typedef struct osd_setup {
    const osd_part *part; /* NULL until known */
    osd_board board;
    uint32_t strapped; /* inputs that the board ties to a level, as OSD_PIN_BIT()s */
    uint32_t straps;
    char font[OSD_PATH_MAX];
    char charmap[OSD_PATH_MAX];
    char line_rom[OSD_PATH_MAX];
    osd_video_choice video;

    char init[OSD_PATH_MAX];
    bool assume_init;
    osd_answer answer; /* its function may be NULL */
    osd_span span;
    osd_progress progress; /* `tell` may be NULL */
    bool any_part; /* only the words matter: if no part is named, take the likeliest in silence */
    osd_capture_options capture; /* less its strings, which osd_setup_capture() adds */
    char channel[OSD_INPUT_PINS][OSD_NAME_MAX];
    char analyser[OSD_NAME_MAX];

    uint64_t pinned; /* by table index: options from the command line, which scripts leave alone */
    uint32_t pinned_readings; /* the same, by osd_reading */
} osd_setup;

typedef enum osd_option_group {
    OSD_OPTIONS_BOARD = 1, /* these also stand at the top of a script */
    OSD_OPTIONS_CAPTURE = 2,
    OSD_OPTIONS_START = 4,
    OSD_OPTIONS_SPAN = 8
} osd_option_group;

typedef struct osd_option {
    const char *name;
    const char *value; /* what it takes, for the help; NULL if nothing */
    const char *help;
    osd_option_group group;
    enum {
        OSD_VALUE_PLAIN,
        OSD_VALUE_REPEATABLE,
        OSD_VALUE_PATH,
        OSD_VALUE_PATH_OR_KEYWORD
    } kind;
    bool (*apply)(osd_setup *setup, const struct osd_option *option, const char *value,
                  osd_error *error);
    uint32_t detail; /* for `apply` */
} osd_option;

extern const osd_option osd_options[];
extern const size_t osd_option_count;

void osd_setup_init(osd_setup *setup);

/* NULL if there is none. Case, and `-` against `_`, do not matter. */
const osd_option *osd_find_option(const char *name);

/* Sets an option as the command line does. `value` is NULL for one that takes nothing. */
bool osd_setup_set(osd_setup *setup, const osd_option *option, const char *value, osd_error *error);

/* Sets it as the script `file` does: paths count from there, and the command line wins. */
bool osd_setup_set_from(osd_setup *setup, const osd_option *option, const char *value,
                        const char *file, osd_error *error);

/* A mask option's name, or NULL if this osd_board_option bit is not one. */
const char *osd_mask_option_name(uint32_t bit);

/* Once the part is known, fails on a board setting that it does not have. */
bool osd_setup_check(const osd_setup *setup, osd_error *error);

/* The result points into `setup`. */
osd_capture_options osd_setup_capture(const osd_setup *setup);

static inline osd_standard osd_video_signal(const osd_video_choice *video) {
    return video->off ? OSD_NO_SIGNAL : video->standard;
}

#endif
