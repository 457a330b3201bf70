/* The Bus Pirate's terminal. Brackets are CS, in what is typed, "[0xB0 0x28]", and in what its
 * sniffer prints, "[0xB0(0x00)0x28(0x00)]". It also reports what it has sent, a line at a time. */
#include "emu/base/text.h"
#include "emu/capture/decoded/annotations.h"

#include <ctype.h>

enum {
    MOST_REPEATS = 1024,
    READ_FILLER = 0xFF /* what it sends while it reads */
};

/* What follows a prompt such as "SPI>" or "3WIRE> ", or NULL. */
static const char *after_prompt(const char *line) {
    size_t length = 0;
    while (isalnum((unsigned char)line[length])) {
        length++;
    }
    return length > 0 && line[length] == '>' ? line + length + 1 : NULL;
}

static bool reports_cs(const char *line, const char *state) {
    const char *rest = osd_after(line + (*line == '/'), "CS ");
    return rest != NULL && osd_after(rest, state) != NULL;
}

/* Hex as 0x1F or 0h1F, binary as 0b101, or decimal. Returns its length, or 0. */
static size_t read_number(const char *text, uint64_t *value, size_t *digits) {
    const int letter = *text == '0' ? tolower((unsigned char)text[1]) : 0;
    const unsigned base = letter == 'x' || letter == 'h' ? 16 : letter == 'b' ? 2 : 10;
    const size_t prefix = base != 10 ? 2 : 0;
    const size_t count = osd_scan_digits(text + prefix, SIZE_MAX, base, value);
    *digits = base == 16 && count > 2 ? 4 : 2;
    return count > 0 && *value <= UINT16_MAX ? prefix + count : 0;
}

bool osd_fits_pirate(const char *line) {
    const char *typed = after_prompt(line);
    if (typed != NULL || reports_cs(line, "enabled")) {
        return typed == NULL || strpbrk(typed, "[{") != NULL;
    }
    uint64_t value;
    size_t digits;
    const char *first = line + strspn(line, "[] ");
    const size_t length = read_number(first, &value, &digits);
    const char *close = strchr(first, ']');
    /* "[12:00] Ready" and "[1] Ready" are a log's. */
    return *line == '[' && length > 0 && first[length] != '.' &&
           (first[length] != ':' || length > 2) &&
           (close == NULL || strchr("[&%", close[1 + strspn(close + 1, " ")]) != NULL);
}

static bool send(osd_annotator *annotator, osd_annotation annotation, uint64_t value, size_t digits,
                 osd_error *error) {
    const osd_label word = osd_make_label("%0*X", (int)digits, (unsigned)value);
    annotation.words = word.text;
    annotation.decoder = "Bus Pirate";
    return annotator->take(annotator->user, &annotation, error);
}

typedef struct cursor {
    osd_annotator *annotator;
    osd_annotation_kind kind;
    osd_bracket *bracket;
    const char *at;
    bool first; /* the last word was its transfer's first */
} cursor;

static bool send_word(cursor *line, uint64_t value, size_t digits, osd_error *error) {
    line->first = *line->bracket == OSD_BRACKET_EMPTY;
    *line->bracket = OSD_BRACKET_FILLED;
    return send(line->annotator, (osd_annotation){.kind = line->kind, .continues = !line->first},
                value, digits, error);
}

static bool fail_word(const char *word, osd_error *error) {
    return osd_fail(error, "'%.*s' is not a word as the Bus Pirate writes it; write it like 0xB0",
                    (int)strcspn(word + 1, " ,]") % 40 + 1, word);
}

static bool take_string(cursor *line, osd_error *error) {
    const char *end = strchr(line->at + 1, '"');
    bool ok = end != NULL || osd_fail(error, "the text has no closing quote; add one");
    for (line->at++; ok && line->at < end; line->at++) {
        ok = send_word(line, (uint8_t)*line->at, 2, error);
    }
    line->at += ok;
    return ok;
}

static bool take_reply(cursor *line, osd_error *error) {
    uint64_t value;
    size_t digits;
    const char *word = line->at;
    const size_t length = read_number(word + 1, &value, &digits);
    if (length == 0 || word[1 + length] != ')') {
        return fail_word(word, error);
    }
    line->at += length + 2;
    return send(line->annotator,
                (osd_annotation){.kind = line->kind, .miso = true, .continues = !line->first},
                value, digits, error);
}

/* A number, a read, a delay or the AUX pin, and then perhaps ":COUNT". */
static bool take_item(cursor *line, osd_error *error) {
    const char *word = line->at;
    uint64_t value;
    size_t digits;
    size_t length = read_number(word, &value, &digits);
    const bool sends = length > 0 || (*word | 0x20) == 'r';
    if (length == 0) {
        length = strchr("rR&%aA@dD", *word) != NULL;
        value = READ_FILLER;
    }
    uint64_t count = 1;
    if (length > 0 && word[length] == ':') {
        length += 1 + osd_scan_digits(word + length + 1, 9, 10, &count);
    }
    if (length == 0 || isxdigit((unsigned char)word[length]) || (sends && count > MOST_REPEATS)) {
        return fail_word(word, error);
    }
    line->at += length;
    bool ok = true;
    for (; ok && sends && count > 0; count--) {
        ok = send_word(line, value, digits, error);
    }
    return ok;
}

/* What stands outside the brackets does not reach the chip. */
static bool take_items(cursor line, osd_error *error) {
    bool ok = true;
    while (ok && *line.at != '\0') {
        const char next = *line.at;
        if (next == '[' || next == '{') {
            *line.bracket = *line.bracket == OSD_BRACKET_CLOSED ? OSD_BRACKET_EMPTY : *line.bracket;
        } else if (next == ']' || next == '}') {
            *line.bracket = OSD_BRACKET_CLOSED;
        } else if (line.kind == OSD_ANNOTATION_ECHO && next == 'R') {
            break; /* "WRITE: 0x05 READ: 0xFF" */
        } else if (*line.bracket != OSD_BRACKET_CLOSED && strchr(" \t,", next) == NULL) {
            ok = next == '"'   ? take_string(&line, error)
                 : next == '(' ? take_reply(&line, error)
                               : take_item(&line, error);
            continue;
        }
        line.at++;
    }
    return ok;
}

/* NOLINTNEXTLINE(readability-non-const-parameter): other forms change the line */
bool osd_parse_pirate(osd_annotator *annotator, char *line, osd_error *error) {
    struct osd_annotator_state *state = &annotator->state;
    const char *typed = after_prompt(line);
    const char *written = osd_after(line, "WRITE:");
    written = written != NULL ? written : osd_after(line, "TX:");
    written = written == NULL && state->after_write && *line == '0' ? line : written;
    state->after_write = written != NULL;
    if (written != NULL) {
        return take_items((cursor){annotator, OSD_ANNOTATION_ECHO, &state->echoed, written, false},
                          error);
    }
    if (reports_cs(line, "enabled") || reports_cs(line, "disabled")) {
        state->echoed = reports_cs(line, "enabled") ? OSD_BRACKET_EMPTY : OSD_BRACKET_CLOSED;
        return true;
    }
    const bool goes_on = state->typed != OSD_BRACKET_CLOSED &&
                         state->echoed == OSD_BRACKET_CLOSED &&
                         strchr("]}(" OSD_DIGITS, *line) != NULL;
    if (typed == NULL && *line != '[' && *line != '{' && !goes_on) {
        return true;
    }
    return take_items((cursor){annotator, OSD_ANNOTATION_TRANSFER, &state->typed,
                               typed != NULL ? typed : line, false},
                      error);
}
