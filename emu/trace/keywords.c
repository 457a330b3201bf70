#include "emu/trace/keywords.h"

#include "emu/base/text.h"

#include <ctype.h>
#include <string.h>

const char *const osd_statement_names[OSD_STATEMENTS] = {
    [OSD_STATEMENT_SET] = "set",       [OSD_STATEMENT_PRINT] = "print",
    [OSD_STATEMENT_WAIT] = "wait",     [OSD_STATEMENT_AT] = "at",
    [OSD_STATEMENT_SCLK] = "sclk",     [OSD_STATEMENT_PIN] = "pin",
    [OSD_STATEMENT_RESET] = "reset",   [OSD_STATEMENT_EXPECT] = "expect",
    [OSD_STATEMENT_SNAP] = "snap",     [OSD_STATEMENT_INCLUDE] = "include",
    [OSD_STATEMENT_IGNORE] = "ignore",
};

osd_statement osd_find_statement(const char *word) {
    unsigned index = 0;
    while (index < OSD_STATEMENTS && ((*word | 0x20) != *osd_statement_names[index] ||
                                      !osd_same_text(word, osd_statement_names[index]))) {
        index++;
    }
    return (osd_statement)index;
}

const osd_option *osd_find_script_option(const char *word) {
    const osd_option *option = osd_find_option(word);
    return option != NULL && (option->group & (OSD_OPTIONS_BOARD | OSD_OPTIONS_START)) != 0 &&
                   !osd_is_one_of(word, "pin init")
               ? option
               : NULL;
}

bool osd_read_word_numeral(const char *text, unsigned word_bits, osd_numeral *numeral) {
    const size_t length = strlen(text);
    /* 0B, and the LC7475's 0B01, are hex. */
    *numeral = (osd_numeral){.base = 16, .digits = length, .bare = true};
    if (length > 0 && length <= word_bits / 4 &&
        osd_scan_digits(text, length, 16, &numeral->value) == length) {
        return true;
    }
    const bool has_u =
        (text[0] == '$' || osd_after(text, "0x") != NULL) && (text[length - 1] | 0x20) == 'u';
    return osd_read_numeral(text, length - has_u, 16, numeral);
}

bool osd_looks_like_word(const char *text) {
    osd_numeral numeral;
    return isdigit((unsigned char)text[0]) || text[0] == '$' || strlen(text) <= 2 ||
           osd_read_word_numeral(text, 8, &numeral);
}

bool osd_starts_script_line(const char *word) {
    return osd_find_statement(word) != OSD_STATEMENTS || osd_find_script_option(word) != NULL ||
           osd_looks_like_word(word) || osd_is_one_of(word, "repeat end");
}
