/* Reads character maps: `41 A`, `10-19 0-9`, `20 U+0020`, `30-32 "+-#"`. */
#include "emu/base/text.h"
#include "emu/font/lines.h"
#include "emu/font/map_file.h"

#include <inttypes.h>
#include <string.h>

static bool at_end_or_comment(const char *text) {
    return *text == '\0' || *text == '#' || *text == ';' || strncmp(text, "//", 2) == 0;
}

static bool ends_word(const char *text) {
    return *text == '\0' || osd_blanks_at(text) != 0;
}

/* A word processor turns the hyphen into an en dash. */
static size_t dash_at(const char *text) {
    return *text == '-' ? 1 : strncmp(text, "–", 3) == 0 ? 3 : 0;
}

/* What follows the dash of a range, or NULL. */
static const char *after_dash(const char *text) {
    text += osd_blanks_at(text);
    const size_t dash = dash_at(text);
    return dash != 0 ? text + dash + osd_blanks_at(text + dash) : NULL;
}

static bool add(osd_map_line *line, uint32_t character, osd_error *error) {
    if (line->count == OSD_GLYPHS) {
        return osd_fail(error, "the line has more than %d characters; give one for each code",
                        OSD_GLYPHS);
    }
    line->character[line->count++] = character;
    return osd_check_character(character, error);
}

static bool take_character(osd_map_line *line, const char **text, osd_error *error) {
    uint32_t character;
    const size_t length = osd_utf8_decode(*text, &character);
    if (length == 0) {
        return osd_fail(error,
                        "the byte %02X is not UTF-8; save the file as UTF-8, or write the "
                        "character like U+00E9",
                        (unsigned char)**text);
    }
    *text += length;
    /* Editors put a variation selector after symbols such as the play triangle. */
    if (strncmp(*text, "\xEF\xB8\x8F", 3) == 0 || strncmp(*text, "\xEF\xB8\x8E", 3) == 0) {
        *text += 3;
    }
    return add(line, character == 0xA0 ? ' ' : character, error);
}

static bool is_escape(const char *text) {
    return text[0] == '\\' && text[1] != '\0' && strchr("\\\"'", text[1]) != NULL;
}

/* Where the quoted text that `text` opens is closed. NULL means that it opens none, so a quotation
 * mark that stands alone is just that character. */
static const char *closing_quote(const char *text, size_t *quote_length) {
    static const char *const pairs[][2] = {{"\"", "\""}, {"'", "'"}, {"“", "”"}, {"‘", "’"}};
    for (size_t i = 0; i < OSD_COUNT(pairs); i++) {
        const size_t length = *quote_length = strlen(pairs[i][0]);
        if (strncmp(text, pairs[i][0], length) != 0) {
            continue;
        }
        for (const char *at = text + length; *at != '\0';) {
            at += is_escape(at) && (at[1] == '\\' || !ends_word(at + 2)) ? 2 : 1;
            if (strncmp(at, pairs[i][1], length) == 0 &&
                (ends_word(at + length) || at_end_or_comment(at + length) ||
                 dash_at(at + length) != 0)) {
                return at;
            }
        }
    }
    return NULL;
}

/* A quoted text, a code point, the word `space` or one character. */
static bool take_item(osd_map_line *line, const char **text, osd_error *error) {
    size_t quote_length;
    const char *close = closing_quote(*text, &quote_length);
    if (close != NULL) {
        for (*text += quote_length; *text < close;) {
            *text += is_escape(*text) && *text + 1 < close;
            if (!take_character(line, text, error)) {
                return false;
            }
        }
        *text = close + quote_length;
        return true;
    }
    uint32_t character;
    if (osd_after(*text, "U+") != NULL) {
        return osd_scan_code_point(text, &character, error) && add(line, character, error);
    }
    if (osd_after_word(*text, "space") != NULL) {
        *text += strlen("space");
        return add(line, ' ', error);
    }
    return take_character(line, text, error);
}

static bool take_range(osd_map_line *line, const char **text, osd_error *error) {
    if (!take_item(line, text, error)) {
        return false;
    }
    if (line->count != 2 || line->character[1] < line->character[0]) {
        return osd_fail(error, "a range runs from one character to a later one; write it like A-Z, "
                               "or put a list in quotes");
    }
    const uint32_t first = line->character[0];
    const uint32_t last = line->character[1];
    line->count = 1;
    bool ok = true;
    for (uint32_t character = first + 1; ok && character <= last; character++) {
        ok = add(line, character, error);
    }
    return ok;
}

static bool take_characters(osd_map_line *line, const char **text, osd_error *error) {
    if (!take_item(line, text, error)) {
        return false;
    }
    const char *last = after_dash(*text);
    if (last != NULL && *last != '\0') {
        *text = last;
        return take_range(line, text, error);
    }
    while (!ends_word(*text) && !at_end_or_comment(*text)) {
        if (!take_character(line, text, error)) {
            return false;
        }
    }
    return true;
}

static bool take_codes(const char **text, uint32_t *first, uint32_t *last, osd_error *error) {
    const char *rest = osd_scan_hex(*text, OSD_GLYPHS - 1, first);
    const char *second = rest != NULL ? after_dash(rest) : NULL;
    *last = *first;
    /* In `2D -` the dash is the character. */
    if (second != NULL && (dash_at(rest) != 0 || osd_scan_hex(second, UINT32_MAX, last) != NULL)) {
        rest = osd_scan_hex(second, OSD_GLYPHS - 1, last);
    }
    if (rest == NULL || !ends_word(rest)) {
        return osd_fail(error,
                        "'%.20s' does not start with a code from 00 to FF and a blank; write a "
                        "line like `41 A` or `10-19 0-9`",
                        *text);
    }
    if (*last < *first) {
        return osd_fail(error, "the codes run backwards; write %02X-%02X", (unsigned)*last,
                        (unsigned)*first);
    }
    *text = rest + osd_blanks_at(rest);
    return **text != '\0' ||
           osd_fail(error, "code %02X has no character; add one, and write a space as U+0020",
                    (unsigned)*first);
}

bool osd_map_line_parse(osd_map_line *line, const char *text, osd_error *error) {
    line->count = 0;
    line->inferred = line->shared = false;
    text += osd_blanks_at(text);
    const char *version = osd_after_word(text, OSD_CHARMAP_HEADER);
    if (version != NULL || at_end_or_comment(text)) {
        return version == NULL || osd_check_form_version(version, error);
    }
    uint32_t first = 0;
    uint32_t last;
    if (!take_codes(&text, &first, &last, error) || !take_characters(line, &text, error)) {
        return false;
    }
    text += osd_blanks_at(text);
    const char *after_mark = osd_after_word(text, "inferred");
    line->inferred = after_mark != NULL;
    after_mark = line->inferred ? after_mark : osd_after_word(text, "shared");
    line->shared = after_mark != NULL && !line->inferred;
    line->first_code = first;
    if (!at_end_or_comment(after_mark != NULL ? after_mark : text)) {
        return osd_fail(error,
                        "'%.20s' follows the character; write a line like `41 A`, and start a "
                        "comment with #",
                        text);
    }
    const unsigned codes = last - first + 1;
    if (line->count == 1 && line->character[0] == ' ') {
        while (line->count < codes) {
            line->character[line->count++] = ' ';
        }
    }
    return line->count == codes ||
           osd_fail(error,
                    "the line has %u code%s and %u character%s; give one character for each code, "
                    "like `10-19 0-9`",
                    codes, codes == 1 ? "" : "s", line->count, line->count == 1 ? "" : "s");
}

void osd_map_line_apply(const osd_map_line *line, osd_charmap *map) {
    for (unsigned i = 0; i < line->count; i++) {
        const unsigned code = line->first_code + i;
        if (line->shared) {
            map->shared[code] = line->character[i];
        } else if (!line->inferred || !osd_charmap_states(map, code)) {
            map->character[code] = line->character[i];
            map->inferred[code] = line->inferred;
        }
    }
}

typedef struct reader {
    const osd_input *input;
    osd_charmap *map;
    uint64_t stated_on[OSD_GLYPHS];
} reader;

static bool can_share(const osd_charmap *map, unsigned code, uint32_t character, osd_error *error) {
    if (!osd_charmap_states(map, code)) {
        return osd_fail(error,
                        "code %02X has no character yet to share with; state one on an earlier "
                        "line, or remove `shared`",
                        code);
    }
    if (character == ' ' || map->character[code] == ' ') {
        return osd_fail(error, "a space cannot share code %02X with a character; keep one", code);
    }
    return map->shared[code] == OSD_UNMAPPED || map->shared[code] == character ||
           osd_fail(error, "code %02X has two characters already; keep two", code);
}

static bool take_line(void *user, char *text, osd_error *error) {
    reader *self = user;
    osd_map_line line;
    if (!osd_map_line_parse(&line, text, error)) {
        return false;
    }
    for (unsigned i = 0; i < line.count && !line.inferred; i++) {
        const unsigned code = line.first_code + i;
        const uint32_t before = self->map->character[code];
        if (line.shared) {
            if (!can_share(self->map, code, line.character[i], error)) {
                return false;
            }
            continue;
        }
        if (osd_charmap_states(self->map, code) && before != line.character[i]) {
            return osd_fail(error,
                            "code %02X is %s here but %s on line %" PRIu64
                            "; keep one, or end this line with `shared`",
                            code, osd_spell_character(line.character[i]).text,
                            osd_spell_character(before).text, self->stated_on[code]);
        }
        self->stated_on[code] = self->input->line;
    }
    osd_map_line_apply(&line, self->map);
    return true;
}

bool osd_charmap_read(osd_charmap *map, osd_input *input, osd_error *error) {
    reader self = {.input = input, .map = map};
    *map = (osd_charmap){0};
    return osd_each_line(input, OSD_MAX_FONT_TEXT_MIB, take_line, &self, error);
}

bool osd_charmap_load(osd_charmap *map, const char *path, osd_error *error) {
    osd_input *input = osd_input_open(path, error);
    const bool ok = input != NULL && osd_charmap_read(map, input, error);
    osd_input_close(input);
    return ok;
}
