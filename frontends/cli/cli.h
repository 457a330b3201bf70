/* What the commands share. Each is a table, from which its parsing, its --help, the man page and
 * the shell completion all come. */
#ifndef OSD_FRONTENDS_CLI_CLI_H
#define OSD_FRONTENDS_CLI_CLI_H

#include "emu/image/image.h"
#include "emu/replay/replay.h"

#include <jansson.h>
#include <stdio.h>

typedef enum cli_status {
    CLI_FINE,
    CLI_FINDINGS, /* or a mismatch */
    CLI_BAD_INPUT
} cli_status;

typedef struct cli_option {
    const char *name;
    const char *value; /* what it takes, for the help; NULL if nothing */
    const char *help;
    char letter; /* of the short form, or 0 */
} cli_option;

#define CLI_OPTIONS(...) ((const cli_option[]){__VA_ARGS__, {0}})

enum {
    /* Beside the osd_option_group bits */
    CLI_OPTIONS_MOMENT = 1 << 8, /* --at, --field and --snap */
    CLI_OPTIONS_TRACE = OSD_OPTIONS_BOARD | OSD_OPTIONS_CAPTURE | OSD_OPTIONS_START
};

/* When a terminal shows how far the trace has been read. */
typedef enum cli_progress {
    CLI_PROGRESS_ALWAYS,
    CLI_PROGRESS_UNLESS_PRINTING, /* the command prints as it reads, which shows that well enough */
    CLI_PROGRESS_NEVER            /* it reads on other threads */
} cli_progress;

typedef struct cli_args cli_args;

typedef struct cli_command {
    const char *name;     /* one word, or two as in "font convert" */
    const char *operands; /* as in "TRACE TEXT"; "[MAP]" may be left out, and "PATH..." repeats */
    bool spare_operand;   /* it also takes the output as one more operand */
    const char *summary;
    const char *description;   /* lines of at most 80 columns; may be NULL */
    const char *examples;      /* one command a line */
    const cli_option *options; /* may be NULL */
    unsigned groups;
    const char *moment_default; /* NULL, or a heading like "When (default: the start)" */
    cli_progress progress;
    cli_status (*run)(cli_args *args, osd_error *error); /* sets `error` with CLI_BAD_INPUT */
} cli_command;

/* In the order of the help; ends with NULL. */
extern const cli_command *const cli_commands[];

typedef struct cli_given {
    const char *name;
    const char *value;
} cli_given;

struct cli_args {
    const cli_command *command;
    char **operand;
    int operands;
    osd_setup setup;
    osd_moment moment;
    osd_log log; /* to standard error */
    cli_given *given;
    size_t given_count;
};

/* The last value of one of the command's own options, or NULL. A flag's value is "". */
const char *cli_value(const cli_args *args, const char *name);

/* Each value in turn; start with `*position` at 0. */
const char *cli_next_value(const cli_args *args, const char *name, size_t *position);

static inline bool cli_flag(const cli_args *args, const char *name) {
    return cli_value(args, name) != NULL;
}

/* Leaves `*value` alone if the option is not given. */
bool cli_integer(const cli_args *args, const char *name, int64_t least, int64_t most,
                 int64_t *value, osd_error *error);

/* These read --view, --screen and each --ignore of `check`. An option that is not given leaves the
 * value alone. */
bool cli_read_view(const cli_args *args, osd_view *view, osd_error *error);
bool cli_read_screen(const cli_args *args, size_t *number, osd_error *error);
bool cli_read_check_ids(const cli_args *args, uint32_t *ids, osd_error *error);

/* Whether `text` is just `count` parts with the separator between them. */
bool cli_split(const char *text, const char *separator, osd_label *parts, size_t count);

/* Opens the first operand as a trace and runs it to the moment that the options name. */
osd_replay *cli_open_at_moment(cli_args *args, osd_error *error);

/* Prints and frees `json`, which is NULL if building it ran out of memory. */
bool cli_print_json(json_t *json, osd_error *error);

static inline cli_status cli_done(bool ok) {
    return ok ? CLI_FINE : CLI_BAD_INPUT;
}

/* args.c */
bool cli_parse(cli_args *args, int argc, char **argv, osd_error *error);

/* The options of a command in the order of its help; false after the last. `*heading` is set at
 * the first of each group. */
bool cli_option_at(const cli_command *command, size_t index, cli_option *option,
                   const char **heading);

#define CLI_INTRODUCTION                                                                           \
    "osdemu emulates Sanyo's LC7475, LC74760, LC74763, LC74780 and LC74789 on-screen\n"            \
    "display chips. A TRACE is a script (.osd) or a logic-analyser capture; - is\n"                \
    "standard input or output.\n"

/* answers.c: for the set-up's osd_answer. `user` is the cli_args, or for the findings the mask of
 * ignored ids. */
typedef bool cli_answer(void *user, osd_replay *replay, uint64_t *hash, osd_error *error);
cli_answer cli_answer_text, cli_answer_picture, cli_answer_screens, cli_answer_listing,
    cli_answer_codes, cli_answer_findings;

/* progress.c. Clear the line before printing to standard output. */
void cli_start_progress(cli_args *args);
void cli_show_progress(const char *format, ...) OSD_PRINTF(1, 2);
void cli_clear_progress(void);

/* manual.c */
void cli_print_man_page(void);
void cli_print_completion(void);

/* help.c */
osd_label cli_option_form(const cli_option *option); /* "-o, --output FILE" */
void cli_print_overview(FILE *out, const char *prefix);
void cli_print_help(const cli_command *command);

#endif
