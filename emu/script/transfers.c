/* The statements that send words as they are written: a line of hex, and `print`. */
#include "emu/part/names.h"
#include "emu/part/word_rules.h"
#include "emu/script/statements.h"

#include <string.h>

static bool parse_word(const osd_part *part, const char *text, unsigned *word, osd_error *error) {
    const bool wide = part->word_bits == 16;
    osd_numeral found;
    if (!wide && osd_scan_digits(text, 2, 16, &found.value) == 2 && text[2] == '\0') {
        *word = (unsigned)found.value; /* the usual form, which needs no more thought */
        return true;
    }
    if (!osd_read_word_numeral(text, part->word_bits, &found)) {
        return osd_fail(error, "'%.40s' is not a hex %s; write it like %s, and put text in quotes",
                        text, wide ? "word" : "byte", wide ? "00BE" : "C1 or 0xC1");
    }
    if (found.value >> part->word_bits != 0 ||
        (found.bare && found.digits > part->word_bits / 4U)) {
        return osd_fail(error, "'%.40s' is too long for the %s's %u-bit words; %s", text,
                        part->name, part->word_bits,
                        wide ? "write four digits" : "write two digits a byte, or use chip lc7475");
    }
    if (wide && found.base == 16 && found.digits < 3) {
        return osd_fail(error,
                        "'%.40s' is a byte, but the %s takes 16-bit words; write four digits, "
                        "like 00%02X",
                        text, part->name, (unsigned)found.value);
    }
    *word = (unsigned)found.value;
    return true;
}

static bool look_up_code(const osd_script *script, const char **text, unsigned *code,
                         osd_error *error) {
    const osd_part *part = script->bus.part;
    osd_letter letter;
    if (!osd_next_letter(text, &letter, error)) {
        return false;
    }
    const int found = letter.is_code ? (int)letter.value
                                     : osd_charmap_code(&script->face->map, part, letter.value);
    if (found < 0) {
        char shown[OSD_UTF8_MAX + 1] = "";
        osd_utf8_encode(letter.value, shown);
        return osd_fail(error,
                        "no code of the %s shows '%s' (U+%04X); use another character, a code "
                        "such as \\x41, or a character map that has it",
                        part->name, shown, (unsigned)letter.value);
    }
    *code = (unsigned)found;
    return true;
}

/* An ASCII character is looked up only once, unless it may be the start of something longer. */
static inline bool next_code(osd_script *script, const char **text, unsigned *code,
                             osd_error *error) {
    const uint8_t *at = (const uint8_t *)*text;
    if (((at[0] | at[1]) & 0x80) != 0 || at[0] == '\\') {
        return look_up_code(script, text, code, error);
    }
    uint16_t *known = &script->ascii_code[at[0]];
    if (*known == 0) {
        if (!look_up_code(script, text, code, error)) {
            return false;
        }
        *known = (uint16_t)(*code + 1);
    }
    *code = *known - 1U;
    *text = (const char *)at + 1;
    return true;
}

/* One unbroken run of digits, as `xxd -p` writes. Four digits could be an LC7475 word. */
static bool is_dump_line(const osd_part *part, const osd_arguments *words) {
    const size_t length = strlen(words->at->text);
    osd_numeral found;
    return part->word_bits == 8 && words->end - words->at == 1 && !words->at->quoted &&
           length > 4 && length % 2 == 0 && osd_read_word_numeral(words->at->text, 8, &found) &&
           found.bare;
}

bool osd_run_transfer(osd_script *script, osd_arguments *words, osd_error *error) {
    osd_bus *bus = &script->bus;
    const bool dump = is_dump_line(bus->part, words);
    for (; osd_arguments_left(words); words->at++) {
        for (const char *text = words->at->text; *text != '\0';) {
            unsigned word;
            bool ok;
            if (words->at->quoted) {
                ok = next_code(script, &text, &word, error);
            } else if (dump) {
                ok = parse_word(bus->part, (const char[]){text[0], text[1], '\0'}, &word, error);
                text += 2;
            } else {
                ok = parse_word(bus->part, text, &word, error);
                text = "";
            }
            if (ok && script->dump == OSD_DUMP_REVERSED && !words->at->quoted) {
                word = osd_reverse_bits(word, bus->part->word_bits);
            }
            if (!ok || !osd_bus_word(bus, word, error)) {
                return false;
            }
        }
    }
    return osd_bus_end_transfer(bus, error);
}

#define PRINT_USAGE "print ROW COLUMN \"TEXT\""

static bool parse_attribute(const osd_part *part, const osd_token *token, unsigned *attributes,
                            osd_error *error) {
    /* The cell's attribute bits for each word, by osd_attribute_model; 0 where there is none. */
    static const struct {
        const char *name;
        uint8_t bits[3];
    } all[] = {
        {"reverse", {0, 1, 1}},   {"blink", {1, 1, 2}}, {"flash", {1, 1, 2}},
        {"highlight", {0, 0, 2}}, {"at", {1, 1, 0}},    {"at1", {0, 0, 1}},
        {"at2", {0, 0, 2}},
    };
    for (size_t i = 0; i < OSD_COUNT(all); i++) {
        if (osd_token_is(token, all[i].name) && all[i].bits[part->attributes] != 0) {
            *attributes |= all[i].bits[part->attributes];
            return true;
        }
    }
    static const char *const choices[] = {"blink", "reverse or blink",
                                          "reverse, blink or highlight"};
    return osd_fail(error, "'%.40s' is not an attribute of the %s; use %s, and put text in quotes",
                    token->text, part->name, choices[part->attributes]);
}

/* Opens a transfer that writes from RAM `address` on. */
static bool start_writing(osd_bus *bus, unsigned address, unsigned attributes, osd_error *error) {
    uint16_t words[OSD_MOST_OPENING_WORDS];
    return osd_bus_words(bus, words, osd_opening_words(bus->part, address, attributes, words),
                         error);
}

/* With a line ROM, text may pass over fixed characters where it agrees with them. */
static bool check_fixed(const osd_script *script, unsigned row, unsigned column, unsigned code,
                        osd_error *error) {
    const osd_charmap *map = &script->face->map;
    if (osd_charmap_shows(map, script->bus.part, code,
                          osd_character_at(script->chip, map, row, column))) {
        return true;
    }
    return osd_fail(
        error,
        "row %u column %u is not a RAM cell: the line ROM fixes it, or the rows above "
        "have used all %u cells; point LINE%u at a line with RAM there, and unused rows "
        "at 0x018",
        row, column, script->bus.part->ram_cells, row + 1);
}

bool osd_run_print(osd_script *script, osd_arguments *words, osd_error *error) {
    osd_bus *bus = &script->bus;
    unsigned row;
    unsigned column;
    if (!osd_take_integer(words, PRINT_USAGE, "row", OSD_ROWS - 1, &row, error) ||
        !osd_take_integer(words, PRINT_USAGE, "column", OSD_COLUMNS - 1, &column, error)) {
        return false;
    }
    if (!osd_arguments_left(words) || !words->at->quoted) {
        return osd_fail(error, "the text must be in quotes; write " PRINT_USAGE);
    }
    const char *text = words->at++->text;
    unsigned attributes = script->attributes;
    for (; osd_arguments_left(words); words->at++) {
        if (!parse_attribute(bus->part, words->at, &attributes, error)) {
            return false;
        }
    }
    bool writing = false;
    for (unsigned place = row * OSD_COLUMNS + column; *text != '\0'; place++) {
        unsigned code;
        if (place == OSD_CELLS) {
            return osd_fail(error, "the text runs past the screen's last cell; shorten it");
        }
        if (!next_code(script, &text, &code, error)) {
            return false;
        }
        row = place / OSD_COLUMNS;
        column = place % OSD_COLUMNS;
        const int address =
            bus->part->has_line_rom ? osd_cell_at(script->chip, row, column).address : (int)place;
        const unsigned word = osd_character_word(bus->part, code, attributes);
        const bool ok =
            address == OSD_NOT_IN_RAM
                ? check_fixed(script, row, column, code, error)
                : (writing || start_writing(bus, (unsigned)address, attributes, error)) &&
                      osd_bus_word(bus, word, error);
        if (!ok) {
            return false;
        }
        writing |= address != OSD_NOT_IN_RAM;
    }
    return osd_bus_end_transfer(bus, error);
}
