#include "emu/font/lines.h"

#include "emu/base/text.h"
#include "emu/base/units.h"

#include <ctype.h>
#include <string.h>

bool osd_each_line(osd_input *input, unsigned most_mib, osd_line_taker take, void *user,
                   osd_error *error) {
    if (!osd_input_as_text(input, error)) {
        return false;
    }
    size_t total = 0;
    size_t length;
    char *line;
    osd_read got;
    while ((got = osd_input_line(input, &line, &length, error)) == OSD_READ_OK) {
        total += length + 2;
        if (total > (size_t)most_mib << 20) {
            return osd_fail_at(error, input->name, input->line,
                               "the file is longer than %u MiB; check that it is the right one",
                               most_mib);
        }
        if (!take(user, line, error)) {
            osd_error_place(error, input->name, input->line);
            return false;
        }
    }
    return got == OSD_READ_END;
}

const char *osd_after_word(const char *text, const char *word) {
    const char *rest = osd_after(text, word);
    if (rest == NULL || isalnum((unsigned char)*rest) || *rest == '_') {
        return NULL;
    }
    return rest + osd_blanks_at(rest);
}

const char *osd_scan_hex(const char *text, uint32_t most, uint32_t *value) {
    text += text[0] == '$' ? 1 : osd_compare_text(text, "0x", 2) == 0 ? 2 : 0;
    uint64_t number;
    const size_t digits = osd_scan_digits(text, SIZE_MAX, 16, &number);
    if (digits == 0 || digits > 8) {
        return NULL;
    }
    *value = (uint32_t)number;
    text += digits + (tolower((unsigned char)text[digits]) == 'h');
    return *value <= most && !isalnum((unsigned char)*text) ? text : NULL;
}

bool osd_scan_code_point(const char **text, uint32_t *character, osd_error *error) {
    const char *digits = osd_after(*text, "U+");
    const char *rest = digits != NULL ? osd_scan_hex(digits, 0x10FFFF, character) : NULL;
    if (rest == NULL) {
        return osd_fail(error, "'%.20s' is not a Unicode code point; write it like U+25B6", *text);
    }
    *text = rest;
    return osd_check_character(*character, error);
}

bool osd_check_character(uint32_t character, osd_error *error) {
    if (character < ' ' || (character >= 0x7F && character < 0xA0) ||
        (character >= 0xD800 && character <= 0xDFFF) || character == OSD_REPLACEMENT_CHARACTER) {
        return osd_fail(error, "U+%04X is not a character that a cell can show; use another",
                        (unsigned)character);
    }
    return true;
}

bool osd_check_form_version(const char *text, osd_error *error) {
    const char *rest = osd_after_word(text, "1");
    if (rest == NULL || strchr("#;/", *rest) == NULL) {
        return osd_fail(error,
                        "the format's version is '%.20s', expected 1; correct it, or use a newer "
                        "osdemu",
                        text);
    }
    return true;
}
