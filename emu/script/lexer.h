/* Splits a script line into words and quoted texts. */
#ifndef OSD_EMU_SCRIPT_LEXER_H
#define OSD_EMU_SCRIPT_LEXER_H

#include "emu/base/error.h"

typedef struct osd_token {
    const char *text; /* a quoted one keeps its backslash escapes */
    bool quoted;
} osd_token;

typedef struct osd_tokens {
    osd_token *token;
    size_t count;
    size_t capacity;
    char *text;
    size_t text_capacity;
} osd_tokens;

/* Blanks the comments in `line`. `*in_comment` carries a C comment from one line to the next. */
void osd_strip_comments(char *line, bool *in_comment);

/* Follows the braces of a C array from line to line. It starts zeroed. */
typedef struct osd_braces {
    unsigned depth;
    bool open;        /* words stand in a brace that has not been closed */
    bool loose_comma; /* the last word was outside any brace, and a comma followed it */
} osd_braces;

/* Blanks a declaration such as `const uint8_t init[] =` at the start of a line with no comments. */
void osd_strip_declaration(char *line);
void osd_follow_braces(osd_braces *braces, const char *line);

/* `=` is a word of its own. The tokens last until the next call. */
bool osd_tokenise(osd_tokens *tokens, const char *line, osd_error *error);

void osd_tokens_free(osd_tokens *tokens);

/* Whether a token is this bare word, in any case. */
bool osd_token_is(const osd_token *token, const char *word);

/* One character of a quoted text; or, for \xNN, a raw code. */
typedef struct osd_letter {
    uint32_t value;
    bool is_code;
} osd_letter;

/* Reads a letter and moves `*text` past it. */
bool osd_next_letter(const char **text, osd_letter *letter, osd_error *error);

#endif
