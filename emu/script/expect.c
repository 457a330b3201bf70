/* `expect`. It takes no time, and leaves its verdict in the statement's mark. */
#include "emu/base/array.h"
#include "emu/part/names.h"
#include "emu/script/statements.h"

#include <ctype.h>
#include <string.h>

#define USAGE "expect row ROW \"TEXT\", expect ROW COLUMN \"TEXT\" or expect FIELD=VALUE"

static void add_failure(osd_script *script, const osd_error *failure) {
    char *text = script->verdict.text;
    osd_append(text, sizeof script->verdict.text, "%s%s", text[0] != '\0' ? "\n" : "",
               failure->text);
    script->mark.text = text;
}

static void compare_cell(osd_script *script, unsigned row, unsigned column, osd_letter wanted) {
    const unsigned code = (unsigned)osd_get_cell(script->chip, row, column) & OSD_CELL_CODE;
    const uint32_t shown = osd_character_at(script->chip, &script->face->map, row, column);
    if (wanted.value == (wanted.is_code ? code : shown)) {
        return;
    }
    char expected[OSD_UTF8_MAX + 1] = "";
    char got[OSD_UTF8_MAX + 1] = "";
    if (wanted.is_code) {
        osd_append(expected, sizeof expected, "\\x%02X", (unsigned)wanted.value);
    } else {
        osd_utf8_encode(wanted.value, expected);
    }
    if (wanted.is_code || shown == OSD_REPLACEMENT_CHARACTER) {
        osd_append(got, sizeof got, "\\x%02X", code);
    } else {
        osd_utf8_encode(shown, got);
    }
    osd_error failure;
    osd_error_set(&failure, "row %u column %u: expected \"%s\", got \"%s\"", row, column, expected,
                  got);
    add_failure(script, &failure);
}

static unsigned first_used_column(const osd_script *script, unsigned row) {
    for (unsigned column = 0; column < OSD_COLUMNS; column++) {
        if (osd_character_at(script->chip, &script->face->map, row, column) != ' ') {
            return column;
        }
    }
    return 0;
}

static bool expect_text(osd_script *script, osd_arguments *words, osd_error *error) {
    unsigned row;
    unsigned column = 0;
    if (!osd_take_integer(words, USAGE, "row", OSD_ROWS - 1, &row, error)) {
        return false;
    }
    osd_take_keyword(words, "=");
    const bool whole = !osd_arguments_left(words) || words->at->quoted;
    osd_take_keyword(words, "column");
    if (!whole && !osd_take_integer(words, USAGE, "column", OSD_COLUMNS - 1, &column, error)) {
        return false;
    }
    if (!osd_arguments_left(words) || !words->at->quoted ||
        (!whole && words->at->text[0] == '\0')) {
        return osd_fail(error, "the text is missing, or not in quotes; write " USAGE);
    }
    const char *text = words->at++->text;
    osd_letter wanted[OSD_COLUMNS];
    unsigned length = 0;
    for (; *text != '\0'; length++) {
        if (column + length == OSD_COLUMNS) {
            return osd_fail(error, "the text runs past column 23; shorten it");
        }
        if (!osd_next_letter(&text, &wanted[length], error)) {
            return false;
        }
    }
    /* A whole row's text may stand anywhere in it, unless leading spaces say where. */
    if (whole && length > 0 && !wanted[0].is_code && wanted[0].value != ' ') {
        column = first_used_column(script, row);
        column = column + length <= OSD_COLUMNS ? column : OSD_COLUMNS - length;
    }
    for (unsigned at = whole ? 0 : column; at < (whole ? OSD_COLUMNS : column + length); at++) {
        const bool inside = at >= column && at < column + length;
        compare_cell(script, row, at, inside ? wanted[at - column] : (osd_letter){.value = ' '});
    }
    return osd_take_nothing(words, USAGE, error);
}

static bool expect_pin(osd_script *script, const char *name, const char *text, osd_error *error) {
    osd_pin pin;
    osd_level wanted;
    if (!osd_lookup_pin(script->bus.part, name, false, &pin, error) ||
        !osd_require_pin(script->chip, pin, error) ||
        !osd_parse_level(text, pin == OSD_PIN_CHABLK, &wanted, error)) {
        return false;
    }
    const osd_level got = osd_get_pin(script->chip, &script->face->font, pin);
    if (got != wanted) {
        osd_error failure;
        osd_error_set(&failure, "pin %s: expected %s, got %s", osd_pin_name(script->bus.part, pin),
                      osd_level_name(wanted), osd_level_name(got));
        add_failure(script, &failure);
    }
    return true;
}

static bool expect_field(osd_script *script, const char *name, const char *text, osd_error *error) {
    osd_field_ref ref;
    unsigned wanted;
    if (!osd_lookup_field(script->bus.part, name, &ref, error) ||
        !osd_parse_field_value(&ref, text, &wanted, error)) {
        return false;
    }
    const int32_t got = osd_get_register(script->chip, name);
    if (got != (int32_t)wanted) {
        osd_error failure;
        osd_error_set(&failure, "%.40s: expected %u, got %d", name, wanted, (int)got);
        add_failure(script, &failure);
    }
    return true;
}

bool osd_run_expect(osd_script *script, osd_arguments *words, osd_error *error) {
    script->mark.kind = OSD_MARK_EXPECT;
    script->verdict.text[0] = '\0';
    if (osd_take_keyword(words, "row") ||
        (osd_arguments_left(words) && isdigit((unsigned char)words->at->text[0]) &&
         strchr(words->at->text, '/') == NULL)) {
        return expect_text(script, words, error);
    }
    const bool pins = osd_take_keyword(words, "pin");
    do {
        const char *name;
        const char *text;
        if (!osd_take_text(words, USAGE, &name, error)) {
            return false;
        }
        osd_take_keyword(words, "=");
        const bool is_pin = pins || (osd_get_register(script->chip, name) < 0 &&
                                     osd_part_find_pin(script->bus.part, name) != NULL);
        if (!osd_take_text(words, USAGE, &text, error) ||
            !(is_pin ? expect_pin : expect_field)(script, name, text, error)) {
            return false;
        }
    } while (osd_arguments_left(words));
    return true;
}
