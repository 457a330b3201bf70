/* Reading a statement's arguments. */
#include "emu/base/array.h"
#include "emu/script/statements.h"

#include <ctype.h>
#include <string.h>

bool osd_take_keyword(osd_arguments *words, const char *word) {
    const bool found = osd_arguments_left(words) && osd_token_is(words->at, word);
    words->at += found;
    return found;
}

bool osd_take_text(osd_arguments *words, const char *usage, const char **text, osd_error *error) {
    if (!osd_arguments_left(words) || osd_token_is(words->at, "=")) {
        return osd_fail(error, "something is missing; write %s", usage);
    }
    *text = words->at++->text;
    return true;
}

bool osd_take_integer(osd_arguments *words, const char *usage, const char *what, int64_t most,
                      unsigned *value, osd_error *error) {
    const char *text;
    int64_t number;
    if (!osd_arguments_left(words) || words->at->quoted) {
        return osd_fail(error, "the %s is missing; write %s", what, usage);
    }
    if (!osd_take_text(words, usage, &text, error)) {
        return false;
    }
    if (!osd_parse_integer(text, 0, most, &number, error)) {
        return osd_fail(error, "%s %s", what, error->text);
    }
    *value = (unsigned)number;
    return true;
}

bool osd_take_pair(osd_arguments *words, const char *usage, const char **name, const char **value,
                   osd_error *error) {
    if (!osd_take_text(words, usage, name, error)) {
        return false;
    }
    if (!osd_take_keyword(words, "=") || !osd_take_text(words, usage, value, error)) {
        return osd_fail(error, "'%.40s' has no value; write %s", *name, usage);
    }
    return true;
}

bool osd_take_nothing(const osd_arguments *words, const char *usage, osd_error *error) {
    return !osd_arguments_left(words) ||
           osd_fail(error, "'%.40s' is left over; write %s", words->at->text, usage);
}

bool osd_take_quantity(osd_arguments *words, const char *usage, osd_label *text, osd_error *error) {
    const char *number;
    if (!osd_take_text(words, usage, &number, error)) {
        return false;
    }
    const bool has_unit = osd_arguments_left(words) && !isdigit((unsigned char)words->at->text[0]);
    const size_t size = strlen(number) + 1;
    if (has_unit || size > sizeof text->text) {
        *text = osd_make_label("%s%s", number, has_unit ? words->at++->text : "");
    } else {
        memcpy(text->text, number, size);
    }
    return osd_take_nothing(words, usage, error);
}
