#include "emu/script/lexer.h"

#include "emu/base/array.h"
#include "emu/base/text.h"
#include "emu/base/units.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>

#define LEFT_QUOTE "\xE2\x80\x9C" /* what a word processor makes of " */
#define RIGHT_QUOTE "\xE2\x80\x9D"

/* Most of a script is letters and digits, which mean nothing special anywhere. */
static inline bool is_plain(char c) {
    return (unsigned)(c - '0') < 10 || (unsigned)((c | 0x20) - 'a') < 26;
}

static size_t starts_with(const char *text, const char *prefix) {
    size_t length = 0;
    while (prefix[length] != '\0' && text[length] == prefix[length]) {
        length++;
    }
    return prefix[length] == '\0' ? length : 0;
}

/* The length of the opening quote at `text`, or 0; and what will close it. */
static size_t opening_quote(const char *text, const char **closer) {
    *closer = *text == '"' ? "\"" : *text == '\'' ? "'" : RIGHT_QUOTE;
    return *text == '"' || *text == '\'' ? 1 : starts_with(text, LEFT_QUOTE);
}

static size_t quoted_length(const char *text, const char *closer) {
    const char *at = text;
    while (*at != '\0' && (*at != *closer || starts_with(at, closer) == 0)) {
        at += at[0] == '\\' && at[1] != '\0' ? 2 : 1;
    }
    return (size_t)(at - text);
}

/* Commas and braces come with bytes pasted from C; the others from web pages, joined files and
 * DOS editors. */
static inline size_t separator_length(const char *text) {
    if (is_plain(*text)) {
        return 0;
    }
    if (*text == ' ' || (*text != '\0' && strchr(" \t\f\v\x1A,{}", *text) != NULL)) {
        return 1;
    }
    return starts_with(text, "\xC2\xA0") + starts_with(text, "\xEF\xBB\xBF") +
           starts_with(text, "\xE2\x80\x8B") + starts_with(text, "\xE3\x80\x80");
}

void osd_strip_comments(char *line, bool *in_comment) {
    for (char *at = line; *at != '\0';) {
        const char *closer;
        const size_t quote = opening_quote(at, &closer);
        if (*in_comment || starts_with(at, "/*") != 0) {
            const char *end = strstr(at + (*in_comment ? 0 : 2), "*/");
            const size_t length = end != NULL ? (size_t)(end + 2 - at) : strlen(at);
            at = (char *)memset(at, ' ', length) + length;
            *in_comment = end == NULL;
        } else if (*at == '#' || *at == ';' || starts_with(at, "//") != 0) {
            *at = '\0';
        } else if (quote != 0) {
            at += quote + quoted_length(at + quote, closer);
            at += starts_with(at, closer);
        } else {
            do {
                at++;
            } while (is_plain(*at) || *at == ' ');
        }
    }
}

void osd_strip_declaration(char *line) {
    const size_t length = strchr(line, ']') != NULL ? strcspn(line, "=\"'") : 0;
    if (line[length] == '=' && memchr(line, ']', length) != NULL &&
        strchr("{", line[length + 1 + strspn(line + length + 1, " \t")]) != NULL) {
        memset(line, ' ', length + 1);
    }
}

void osd_follow_braces(osd_braces *braces, const char *line) {
    bool after_word = false;
    while (*line != '\0') {
        const char *closer;
        const size_t quote = opening_quote(line, &closer);
        const size_t blank = separator_length(line);
        if (*line == '{' || *line == '}') {
            braces->depth += *line == '{' ? 1U : braces->depth > 0 ? -1U : 0U;
            braces->open &= *line == '{';
            braces->loose_comma = after_word = false;
        } else if (blank == 0) {
            braces->open = braces->depth > 0;
            braces->loose_comma = false;
            after_word = true;
        }
        braces->loose_comma |= *line == ',' && after_word && braces->depth == 0;
        if (quote != 0) {
            line += quote + quoted_length(line + quote, closer);
            line += starts_with(line, closer);
        } else {
            line += blank != 0 ? blank : 1;
        }
    }
}

/* A comma stays in a word that can only be a number with a unit, as in 1,5ms. */
static bool is_decimal_comma(const char *word, const char *comma) {
    const size_t digits = strspn(comma + 1, "0123456789");
    const char *unit = comma + 1 + digits + strspn(comma + 1 + digits, " ");
    return *comma == ',' && word + strspn(word, "0123456789") == comma && comma > word &&
           digits > 0 && *unit != '\0' && strchr("kmnpsuvKMNPSUV\xC2\xCE", *unit) != NULL;
}

static size_t word_length(const char *word) {
    if (*word == '=') {
        return 1;
    }
    const char *at = word;
    const char *closer;
    while (is_plain(*at) || (*at != '\0' && *at != '=' && opening_quote(at, &closer) == 0 &&
                             (separator_length(at) == 0 || is_decimal_comma(word, at)))) {
        at++;
    }
    return (size_t)(at - word);
}

bool osd_tokenise(osd_tokens *tokens, const char *line, osd_error *error) {
    if (!OSD_RESERVE(tokens->text, tokens->text_capacity, 2 * strlen(line) + 1, error)) {
        return false;
    }
    char *out = tokens->text;
    tokens->count = 0;
    while (*line != '\0') {
        if (separator_length(line) != 0) {
            line += separator_length(line);
            continue;
        }
        const char *closer = "";
        const size_t quote = is_plain(*line) ? 0 : opening_quote(line, &closer);
        line += quote;
        const size_t length = quote != 0 ? quoted_length(line, closer) : word_length(line);
        if (quote != 0 && line[length] == '\0') {
            return osd_fail(error, "the text has no closing quote; add %s", closer);
        }
        if (tokens->count == tokens->capacity &&
            !OSD_RESERVE(tokens->token, tokens->capacity, tokens->count + 1, error)) {
            return false;
        }
        tokens->token[tokens->count++] = (osd_token){memcpy(out, line, length), quote != 0};
        out[length] = '\0';
        out += length + 1;
        line += length + (quote != 0 ? starts_with(line + length, closer) : 0);
    }
    return true;
}

void osd_tokens_free(osd_tokens *tokens) {
    free(tokens->token);
    free(tokens->text);
}

bool osd_token_is(const osd_token *token, const char *word) {
    return !token->quoted && ((*token->text ^ *word) & ~0x20) == 0 &&
           osd_same_text(token->text, word);
}

static bool read_escape(const char **text, osd_letter *letter, osd_error *error) {
    const char *at = *text + 1;
    if (*at == '\\' || *at == '"' || *at == '\'') {
        *letter = (osd_letter){.value = (uint32_t)*at};
        *text += 2;
        return true;
    }
    uint64_t code;
    if (tolower((unsigned char)at[0]) != 'x' || osd_scan_digits(at + 1, 2, 16, &code) < 2) {
        return osd_fail(error, "unknown escape '%.2s'; use \\xNN for a code, \\\" or \\\\", *text);
    }
    *letter = (osd_letter){(uint32_t)code, true};
    *text += 4;
    return true;
}

bool osd_next_letter(const char **text, osd_letter *letter, osd_error *error) {
    if (**text == '\\') {
        return read_escape(text, letter, error);
    }

    *letter = (osd_letter){0};
    const size_t length = osd_utf8_decode(*text, &letter->value);
    if (length == 0) {
        return osd_fail(error, "the byte %02X in the text is not UTF-8; save the file as UTF-8",
                        (unsigned char)**text);
    }
    *text += length;
    /* Editors put a variation selector after symbols such as the play triangle. */
    *text += starts_with(*text, "\xEF\xB8\x8F") + starts_with(*text, "\xEF\xB8\x8E");
    letter->value = letter->value == 0xA0 ? ' ' : letter->value;
    return true;
}
