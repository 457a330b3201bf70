#include "emu/script/lines.h"

#include "emu/base/array.h"
#include "emu/base/text.h"
#include "emu/base/units.h"
#include "emu/trace/keywords.h"

#include <ctype.h>
#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

enum {
    MAX_DEPTH = 16, /* of `repeat`, and of `include` */
    MAX_INCLUDES = 1000,
    MAX_BODY_BYTES = 8 << 20,
    MAX_REPEATED_LINES = 10000000,
    MAX_REPEATED_BYTES = 256 << 20
};

typedef enum line_kind {
    LINE_STATEMENT,
    LINE_REPEAT,
    LINE_END
} line_kind;

typedef struct body_line {
    line_kind kind;
    uint64_t number;
    size_t text;    /* where it starts in the file's `text` */
    size_t partner; /* a repeat's end, or an end's repeat */
    int64_t count;  /* of a repeat */
    int64_t left;
} body_line;

typedef struct file {
    osd_input *input;
    uint64_t number;
    bool in_comment;
    uint64_t comment_line;
    osd_braces braces;
    bool warned_of_comma;
    double passes; /* how often the includes above will run this file */
    body_line *body;
    size_t body_count, body_capacity, next;
    char *text;
    size_t text_size, text_capacity;
} file;

/* Doubles, so that no product of counts can overflow. */
typedef struct cost {
    double lines, bytes, time_ps;
} cost;

struct osd_lines {
    file files[MAX_DEPTH + 1];
    size_t depth;
    unsigned includes;
    cost repeated;
    const osd_log *log;
    osd_tokens tokens;
    char *joined; /* the lines of a C array, as one */
    size_t joined_capacity;
};

static file *top(osd_lines *lines) {
    return &lines->files[lines->depth];
}

osd_lines *osd_lines_open(osd_input *input, const osd_log *log, osd_error *error) {
    osd_lines *lines = calloc(1, sizeof *lines);
    if (lines == NULL) {
        osd_fail_memory(error);
    } else if (!osd_input_as_text(input, error)) {
        free(lines);
        return NULL;
    } else {
        lines->files[0] = (file){.input = input, .passes = 1};
        lines->log = log;
    }
    return lines;
}

static void leave_file(osd_lines *lines) {
    free(top(lines)->body);
    free(top(lines)->text);
    if (lines->depth > 0) {
        osd_input_close(lines->files[lines->depth--].input);
    }
}

void osd_lines_close(osd_lines *lines) {
    if (lines == NULL) {
        return;
    }
    while (lines->depth > 0) {
        leave_file(lines);
    }
    leave_file(lines);
    osd_tokens_free(&lines->tokens);
    free(lines->joined);
    free(lines);
}

const char *osd_lines_file(const osd_lines *lines) {
    return lines->files[lines->depth].input->name;
}

uint64_t osd_lines_number(const osd_lines *lines) {
    return lines->files[lines->depth].number;
}

void osd_lines_recover(osd_lines *lines) {
    top(lines)->body_count = 0;
    top(lines)->braces = (osd_braces){0};
}

bool osd_lines_admit(osd_lines *lines, const char *path, osd_error *error) {
    for (size_t i = 0; i <= lines->depth; i++) {
        if (osd_same_file(lines->files[i].input->name, path)) {
            return osd_fail(error, "%s includes itself; remove the include that closes the loop",
                            path);
        }
    }
    if (lines->depth == MAX_DEPTH || ++lines->includes > MAX_INCLUDES) {
        return osd_fail(error, "too many includes; the limits are %d deep and %d in all", MAX_DEPTH,
                        MAX_INCLUDES);
    }
    return true;
}

void osd_lines_include(osd_lines *lines, osd_input *input) {
    const file *outer = top(lines);
    double passes = outer->passes;
    for (size_t i = 0; i < outer->next; i++) {
        const body_line *line = &outer->body[i];
        passes *=
            line->kind == LINE_REPEAT && line->partner >= outer->next ? (double)line->count : 1;
    }
    lines->files[++lines->depth] = (file){.input = input, .passes = passes};
}

osd_read osd_lines_fail(const osd_lines *lines, osd_error *error) {
    osd_error_place(error, osd_lines_file(lines), osd_lines_number(lines));
    return OSD_READ_FAILED;
}

/* The next line of the file, with its comments blanked and its tokens read. */
static osd_read read_raw_line(osd_lines *lines, char **text, osd_error *error) {
    file *from = top(lines);
    const osd_read got = osd_input_line(from->input, text, NULL, error);
    if (got == OSD_READ_END && from->in_comment) {
        from->number = from->comment_line;
        osd_fail(error, "this comment is never closed; add */");
        return osd_lines_fail(lines, error);
    }
    if (got != OSD_READ_OK) {
        return got;
    }
    from->number = from->input->line;
    from->comment_line = from->in_comment ? from->comment_line : from->number;
    osd_strip_comments(*text, &from->in_comment);
    osd_strip_declaration(*text);
    return osd_tokenise(&lines->tokens, *text, error) ? OSD_READ_OK : osd_lines_fail(lines, error);
}

static bool holds_words(const osd_tokens *tokens) {
    return tokens->count == 0 || tokens->token[0].quoted ||
           (osd_looks_like_word(tokens->token[0].text) &&
            osd_find_statement(tokens->token[0].text) == OSD_STATEMENTS);
}

/* Joins the lines up to the closing brace to `*text`. */
static osd_read join_array(osd_lines *lines, char **text, osd_error *error) {
    file *from = top(lines);
    const uint64_t first = from->number;
    for (size_t size = 0;;) {
        const size_t length = strlen(*text);
        if (!OSD_RESERVE(lines->joined, lines->joined_capacity, size + length + 2, error)) {
            return OSD_READ_FAILED;
        }
        size += (size_t)snprintf(lines->joined + size, length + 2, "%s ", *text);
        if (!from->braces.open) {
            break;
        }
        const osd_read got = read_raw_line(lines, text, error);
        if (got == OSD_READ_FAILED) {
            return got;
        }
        if (got == OSD_READ_END || !holds_words(&lines->tokens) || size > OSD_MAX_LINE_BYTES) {
            from->number = first;
            osd_fail(error, "this { is not closed before the next statement, or within 1 MiB; add "
                            "a } after the transfer's last word");
            return osd_lines_fail(lines, error);
        }
        osd_follow_braces(&from->braces, *text);
    }
    from->number = first;
    *text = lines->joined;
    return osd_tokenise(&lines->tokens, *text, error) ? OSD_READ_OK : osd_lines_fail(lines, error);
}

/* The next line that has any tokens. A C array counts as one line. */
static osd_read read_line(osd_lines *lines, char **text, osd_error *error) {
    file *from = top(lines);
    do {
        const osd_read got = read_raw_line(lines, text, error);
        if (got != OSD_READ_OK) {
            return got;
        }
        if (!holds_words(&lines->tokens)) {
            from->braces.loose_comma = false;
            return got;
        }
        if (from->braces.loose_comma && lines->tokens.count > 0 && !from->warned_of_comma) {
            from->warned_of_comma = true;
            osd_say(lines->log, OSD_WARNING,
                    "%s:%" PRIu64 ": this line is a new transfer, though the one before ends in a "
                    "comma; put { } round the words of each transfer",
                    from->input->name, from->number);
        }
        osd_follow_braces(&from->braces, *text);
    } while (lines->tokens.count == 0);
    return from->braces.open ? join_array(lines, text, error) : OSD_READ_OK;
}

static bool classify(const osd_tokens *tokens, body_line *line, osd_error *error) {
    if (osd_token_is(&tokens->token[0], "end")) {
        line->kind = LINE_END;
        return tokens->count == 1 || osd_fail(error, "`end` takes nothing; remove what follows it");
    }
    if (osd_token_is(&tokens->token[0], "repeat")) {
        line->kind = LINE_REPEAT;
        return tokens->count == 2
                   ? osd_parse_integer(tokens->token[1].text, 0, MAX_REPEATED_LINES, &line->count,
                                       error)
                   : osd_fail(error, "`repeat` takes one count; write it like repeat 10");
    }
    return true;
}

static bool keep_line(file *into, body_line line, const char *text, osd_error *error) {
    const size_t size = strlen(text) + 1;
    if (into->text_size + size + into->body_count * sizeof line > MAX_BODY_BYTES) {
        return osd_fail(error, "the body of this repeat is over 8 MiB; look for a missing `end`");
    }
    if (!OSD_RESERVE(into->text, into->text_capacity, into->text_size + size, error) ||
        !OSD_RESERVE(into->body, into->body_capacity, into->body_count + 1, error)) {
        return false;
    }
    line.text = into->text_size;
    memcpy(into->text + into->text_size, text, size);
    into->text_size += size;
    into->body[into->body_count++] = line;
    return true;
}

static double waited_ps(const osd_tokens *tokens) {
    char time[64] = "";
    for (size_t i = 1; i < tokens->count && osd_token_is(&tokens->token[0], "wait"); i++) {
        osd_append(time, sizeof time, "%s", tokens->token[i].text);
    }
    char *unit;
    const double count = (double)strtol(time, &unit, 10);
    if (osd_compare_text(unit, "line", 4) == 0 || osd_compare_text(unit, "f", 1) == 0) {
        const bool frames = osd_compare_text(unit, "fr", 2) == 0;
        return count * 63.5e6 * (tolower((unsigned char)*unit) == 'l' ? 1 : frames ? 525 : 262.5);
    }
    int64_t time_ps;
    osd_error ignored; /* the statement reports its own faults when it runs */
    return time[0] != '\0' && osd_parse_time(time, &time_ps, &ignored) ? (double)time_ps : 0;
}

/* The cost of a repeat is added up before it runs, so that one past the limits is refused at once.
 */
static bool check_cost(osd_lines *lines, cost once, osd_error *error) {
    const double passes = top(lines)->passes;
    cost *spent = &lines->repeated;
    if (once.lines * passes > MAX_REPEATED_LINES || once.bytes * passes > MAX_REPEATED_BYTES ||
        (spent->lines += once.lines) > MAX_REPEATED_LINES ||
        (spent->bytes += once.bytes) > MAX_REPEATED_BYTES) {
        return osd_fail(error, "the repeats come to more than the limit of 10 million lines or "
                               "256 MiB; lower the counts");
    }
    if (once.time_ps * passes > (double)OSD_MAX_TIME_PS) {
        return osd_fail(error, "this repeat waits longer than the limit of 100 days; shorten it");
    }
    return true;
}

/* Reads from the `repeat` in `text` to its `end`. */
static osd_read read_body(osd_lines *lines, char *text, osd_error *error) {
    file *from = top(lines);
    size_t open[MAX_DEPTH + 1] = {0};
    double passes[MAX_DEPTH + 1] = {1};
    size_t depth = 0;
    cost total = {0};
    from->body_count = from->text_size = from->next = 0;
    for (;;) {
        body_line line = {.number = from->number};
        if (!classify(&lines->tokens, &line, error) || !keep_line(from, line, text, error)) {
            return osd_lines_fail(lines, error);
        }
        total.lines += passes[depth];
        total.bytes += passes[depth] * (double)strlen(text);
        total.time_ps += passes[depth] * waited_ps(&lines->tokens);
        const size_t index = from->body_count - 1;
        if (line.kind == LINE_REPEAT && depth == MAX_DEPTH) {
            osd_fail(error, "repeats are nested too deeply; the limit is %d", MAX_DEPTH);
            return osd_lines_fail(lines, error);
        }
        if (line.kind == LINE_REPEAT) {
            open[++depth] = index;
            passes[depth] = passes[depth - 1] * (double)line.count;
        } else if (line.kind == LINE_END && depth > 0) {
            from->body[index].partner = open[depth];
            from->body[open[depth--]].partner = index;
        }
        if (depth == 0) {
            from->number = from->body[0].number;
            return check_cost(lines, total, error) ? OSD_READ_OK : osd_lines_fail(lines, error);
        }
        const osd_read got = read_line(lines, &text, error);
        if (got == OSD_READ_END) {
            from->number = from->body[open[depth]].number;
            osd_fail(error, "this repeat has no `end`; add one");
            return osd_lines_fail(lines, error);
        }
        if (got == OSD_READ_FAILED) {
            return got;
        }
    }
}

static const body_line *next_in_body(file *from) {
    while (from->next < from->body_count) {
        body_line *line = &from->body[from->next++];
        if (line->kind == LINE_STATEMENT) {
            return line;
        }
        if (line->kind == LINE_REPEAT) {
            line->left = line->count;
            from->next = line->count == 0 ? line->partner + 1 : from->next;
        } else if (--from->body[line->partner].left > 0) {
            from->next = line->partner + 1;
        }
    }
    return NULL;
}

osd_read osd_lines_next(osd_lines *lines, const osd_tokens **tokens, osd_error *error) {
    *tokens = &lines->tokens;
    for (;;) {
        file *from = top(lines);
        const body_line *line = next_in_body(from);
        if (line != NULL) {
            from->number = line->number;
            return osd_tokenise(&lines->tokens, from->text + line->text, error)
                       ? OSD_READ_OK
                       : osd_lines_fail(lines, error);
        }
        char *text;
        const osd_read got = read_line(lines, &text, error);
        if (got == OSD_READ_END && lines->depth > 0) {
            leave_file(lines);
        } else if (got != OSD_READ_OK) {
            return got;
        } else if (osd_token_is(&lines->tokens.token[0], "end")) {
            osd_fail(error, "this `end` has no `repeat`; remove it, or add one");
            return osd_lines_fail(lines, error);
        } else if (!osd_token_is(&lines->tokens.token[0], "repeat")) {
            return OSD_READ_OK;
        } else if (read_body(lines, text, error) != OSD_READ_OK) {
            return OSD_READ_FAILED;
        }
    }
}
