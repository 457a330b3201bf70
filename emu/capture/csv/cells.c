#include "emu/capture/csv/cells.h"

#include "emu/base/text.h"
#include "emu/base/units.h"

#include <string.h>

/* Names may hold bars, as in top|osd|cs. Where bars part the cells, a comma is a decimal one. */
static bool has_parting_comma(const char *line) {
    for (const char *at = strchr(line, ','); at != NULL; at = strchr(at + 1, ',')) {
        if (at == line || !osd_is_digit(at[-1]) || !osd_is_digit(at[1])) {
            return true;
        }
    }
    return false;
}

/* What stands in brackets, as in "CS (pin 3; blue)", parts no cells. Returns the closing bracket,
 * or `at` if no pair opens there. */
static const char *end_of_brackets(const char *at) {
    const char *end = *at == '(' || *at == '[' ? strpbrk(at + 1, "()[]\"") : NULL;
    return end != NULL && *end == (*at == '(' ? ')' : ']') ? end : at;
}

char osd_guess_delimiter(const char *line) {
    static const char delimiters[] = "\t;|,";
    size_t best = sizeof delimiters - 2;
    bool quoted = false;
    char before = ',';
    for (const char *at = line; *at != '\0'; at++) {
        quoted ^= *at == '"';
        at = quoted ? at : end_of_brackets(at);
        const char *found = quoted ? NULL : strchr(delimiters, *at);
        /* A tab beside another delimiter, or at an end of the line, is only padding. */
        const bool padding =
            *at == '\t' && (strchr(",;", before) != NULL || strchr(",;", at[strspn(at, " \t")]));
        if (found != NULL && !padding && (size_t)(found - delimiters) < best) {
            best = (size_t)(found - delimiters);
        }
        if (*at != ' ' && *at != '\t') {
            before = *at;
        }
    }
    return delimiters[best] == '|' && has_parting_comma(line) ? ',' : delimiters[best];
}

/* Unquotes in place. Returns what follows the closing quote, or NULL with nothing changed. */
static char *unquote(char *open) {
    char *close = strchr(open + 1, '"');
    while (close != NULL && close[1] == '"') {
        close = strchr(close + 2, '"');
    }
    if (close == NULL) {
        return NULL;
    }
    char *out = open;
    for (const char *at = open + 1; at < close; at += *at == '"' ? 2 : 1) {
        *out++ = *at;
    }
    *out = '\0';
    return close + 1;
}

#define BLANKS " \t\r\x1A"

/* Whether a word goes on the cell before it: "Time [s]", "12.3 ms", "Channel 0", or a date's time.
 */
static bool continues_cell(const char *cell, const char *word) {
    if (!osd_is_digit(cell[*cell == '-'])) {
        return *word == '[' || *word == '(' ||
               (osd_is_digit(*word) && osd_is_one_of(cell, "channel ch dio"));
    }
    return osd_is_digit(*word)
               ? strchr(word, ':') != NULL && strchr(cell, ':') == NULL &&
                     strpbrk(cell + 1, "-/") != NULL
               : osd_unit_decimals(word) != OSD_NO_UNIT || osd_is_one_of(word, "V AM PM");
}

static void split_at_blanks(char *line, osd_row *row) {
    for (line += strspn(line, BLANKS); *line != '\0' && row->count <= OSD_MAX_COLUMNS;) {
        char *word = line;
        char *after = *line == '"' ? unquote(line) : NULL;
        char *end = after != NULL ? after : line + strcspn(line, BLANKS);
        line = end + strspn(end, BLANKS);
        if (after == NULL) {
            *end = '\0';
        }
        char *before = row->count > 0 ? row->cell[row->count - 1] : NULL;
        if (before != NULL && continues_cell(before, word)) {
            char *joint = before + strlen(before);
            memmove(joint + 1, word, strlen(word) + 1);
            *joint = ' ';
        } else {
            row->cell[row->count++] = word;
        }
    }
    row->filled = row->count;
}

void osd_split_row(char *line, char delimiter, osd_row *row) {
    row->count = row->filled = 0;
    row->open_quote = false;
    if (delimiter == ' ') {
        split_at_blanks(line, row);
        return;
    }
    for (bool more = true; more && row->count <= OSD_MAX_COLUMNS;) {
        while (*line == ' ') {
            line++;
        }
        char *cell = line;
        if (*line == '"') {
            char *after = unquote(line);
            row->open_quote |= after == NULL;
            line = after != NULL ? after : line;
        }
        while (*line != delimiter && *line != '\0') {
            line++;
        }
        const bool tidy =
            line > cell && *cell > ' ' && *cell <= '~' && line[-1] > '"' && line[-1] <= '~';
        more = *line != '\0';
        *line++ = '\0';
        cell = tidy ? cell : osd_trim(cell);
        row->cell[row->count++] = cell;
        row->filled = *cell != '\0' ? row->count : row->filled;
    }
}

unsigned osd_count_groups(const char *number) {
    const char *at = number + (*number == '-' || *number == '+');
    const size_t lead = strspn(at, OSD_DIGITS);
    const char mark = at[lead];
    if (lead == 0 || lead > 3 || *at == '0' || (mark != ',' && mark != '.' && mark != '\'')) {
        return 0;
    }
    unsigned groups = 0;
    for (at += lead; *at == mark && strspn(at + 1, OSD_DIGITS) == 3; at += 4) {
        groups++;
    }
    return *at == mark || (*at | 0x20) == 'e' ? 0 : groups;
}

bool osd_ungroup(char *number, bool whole) {
    const unsigned groups = osd_count_groups(number);
    char *mark = groups > 0 ? strpbrk(number, ",.'") : NULL;
    if (mark == NULL ||
        (groups == 1 && !whole && *mark != '\'' && mark[4] != '.' && mark[4] != ',')) {
        return false;
    }
    for (unsigned i = 0; i < groups; i++, mark += 3) {
        memmove(mark, mark + 1, strlen(mark));
    }
    return true;
}

static bool read_volts(const char *cell, int64_t *millionths) {
    const char *rest = osd_scan_decimal(cell, 6, millionths);
    return rest != NULL && (*rest == '\0' || osd_is_one_of(rest + (*rest == ' '), "V"));
}

bool osd_cell_number(const char *cell, int64_t *millionths) {
    if (read_volts(cell, millionths)) {
        return true;
    }
    osd_label plain = osd_make_label("%s", osd_count_groups(cell) > 0 ? cell : "");
    return osd_ungroup(plain.text, false) && read_volts(plain.text, millionths);
}

/* The infinity sign in UTF-8, and in the code pages of China, Japan and Korea. */
#define INFINITIES(sign) sign "\xE2\x88\x9E " sign "\xA1\xDE " sign "\x81\x87 " sign "\xA1\xC4 "

osd_named_level osd_level_named(const char *cell) {
    static const char *const names[] = {
        [OSD_NAMED_UNKNOWN] = "x nan",
        [OSD_NAMED_LOW] = "l low false",
        [OSD_NAMED_HIGH] = "h high true z",
        [OSD_NAMED_UNDER] = (INFINITIES("-") INFINITIES("\xE2\x88\x92") "-inf -infinity -9.9E+37"),
        [OSD_NAMED_OVER] = (INFINITIES("") INFINITIES("+") "inf +inf infinity 9.9E+37 +9.9E+37")};
    for (unsigned level = OSD_NAMED_UNKNOWN; level < OSD_COUNT(names); level++) {
        if (osd_is_one_of(cell, names[level])) {
            return (osd_named_level)level;
        }
    }
    return *cell != '\0' && cell[strspn(cell, "xX")] == '\0' ? OSD_NAMED_UNKNOWN : OSD_NAMED_NONE;
}
