/* Puts listing entries into words. */
#include "emu/base/array.h"
#include "emu/part/names.h"
#include "emu/tools/listing/listing.h"

#include <string.h>

#define SAY(result, ...) osd_append((result)->text, sizeof(result)->text, __VA_ARGS__)

const char *osd_entry_kind_name(osd_entry_kind kind) {
    static const char *const names[] = {"command", "address", "text",  "dropped", "ignored",
                                        "partial", "empty",   "reset", "run",     "open"};
    return names[kind];
}

int osd_entry_field(const osd_entry *entry, const osd_part_field *field) {
    return (osd_field_pack(field, UINT16_MAX) & entry->sent) != 0
               ? (int)osd_field_unpack(field, entry->bits)
               : -1;
}

osd_entry_text osd_entry_words(const osd_entry *entry, const osd_part *part) {
    osd_entry_text result = {""};
    char *end = result.text;
    for (unsigned i = 0; i < entry->count && entry->kind != OSD_ENTRY_PARTIAL; i++) {
        if (i > 0) {
            *end++ = ' ';
        }
        end = osd_put_word(end, entry->word[i], part->word_bits);
    }
    return result;
}

osd_entry_text osd_entry_characters(const osd_entry *entry, const osd_part *part,
                                    const osd_charmap *map, bool escaped) {
    osd_entry_text result = {""};
    char *end = result.text;
    uint8_t codes[OSD_COLUMNS];
    for (unsigned i = 0; i < entry->count; i++) {
        codes[i] = (uint8_t)(entry->word[i] & part->code_mask);
    }
    for (unsigned i = 0; i < entry->count; i++) {
        const unsigned code = codes[i];
        const uint32_t character = osd_charmap_character_in(map, part, codes, entry->count, i);
        /* A script reads a no-break space as a plain one. */
        if (escaped && (osd_charmap_code(map, part, character) != (int)code || character < ' ' ||
                        character == 0xA0)) {
            *end++ = '\\';
            *end++ = 'x';
            end = osd_put_word(end, code, 8);
            continue;
        }
        if (escaped && (character == '"' || character == '\\')) {
            *end++ = '\\';
        }
        end += osd_utf8_encode(character, end);
    }
    return result;
}

static void say_field(osd_entry_text *result, const osd_entry *entry, const osd_part_field *field,
                      bool verbose) {
    const int value = osd_entry_field(entry, field);
    const uint16_t missing = osd_field_pack(field, UINT16_MAX) & (uint16_t)~entry->sent;
    if (value >= 0 && missing == 0) {
        const osd_label name = osd_value_name(field, (unsigned)value);
        SAY(result, " %s=%d", field->name, value);
        if (verbose && name.text[0] != '\0' && (value != 0 || field->width > 2) &&
            strcmp(name.text, "on") != 0) {
            SAY(result, " (%s)", name.text);
        }
        return;
    }
    /* A field that spans both bytes, of which one came: the datasheet numbers its bits. */
    for (unsigned bit = field->width; value >= 0 && bit-- > 0;) {
        if ((osd_field_pack(field, 1U << bit) & missing) == 0) {
            SAY(result, " %s%u=%u", field->name, bit, (unsigned)value >> bit & 1);
        }
    }
}

static void say_command(osd_entry_text *result, const osd_entry *entry, const osd_part *part,
                        bool verbose) {
    const osd_command *command = entry->command;
    SAY(result, "%s", command->name);
    if (verbose) {
        SAY(result, " %s%s", command->summary, command->fields->name != NULL ? ":" : "");
    }
    for (const osd_part_field *field = command->fields; field->name != NULL; field++) {
        say_field(result, entry, field, verbose);
    }
    const unsigned reserved = entry->bits & osd_command_reserved(part, command);
    if (reserved != 0) {
        SAY(result, " [reserved bits %04X]", reserved);
    }
}

static void say_address(osd_entry_text *result, const osd_part *part, unsigned row,
                        unsigned column) {
    if (part->has_line_rom) {
        SAY(result, "address %02X", row * OSD_COLUMNS + column);
    } else {
        SAY(result, "row %u column %u", row, column);
    }
}

static void say_text(osd_entry_text *result, const osd_entry *entry, const osd_part *part,
                     const osd_charmap *map) {
    SAY(result, "text at ");
    say_address(result, part, entry->address / OSD_COLUMNS, entry->address % OSD_COLUMNS);
    SAY(result, ": \"%s\"", osd_entry_characters(entry, part, map, true).text);
    if ((entry->attributes & OSD_CELL_AT1) != 0) {
        SAY(result, part->attributes == OSD_ATTRIBUTE_SEPARATE ? " at1" : " at");
    }
    if ((entry->attributes & OSD_CELL_AT2) != 0) {
        SAY(result, " at2");
    }
}

static void say_partial(osd_entry_text *result, const osd_entry *entry, const osd_part *part) {
    SAY(result, "partial word: %u of %u bits (", entry->count, part->word_bits);
    for (unsigned bit = 0; bit < entry->count; bit++) {
        SAY(result, "%d", entry->word[0] >> bit & 1);
    }
    SAY(result, " as sent)");
}

osd_entry_text osd_entry_meaning(const osd_entry *entry, const osd_part *part,
                                 const osd_charmap *map, bool verbose) {
    static const char *const fixed[] = {
        [OSD_ENTRY_EMPTY] = "empty transfer: CS low with no clock",
        [OSD_ENTRY_RESET] = "reset: RST low",
        [OSD_ENTRY_RUN] = "end of reset: RST high",
        [OSD_ENTRY_OPEN] = "open transfer: the trace ends with CS low",
    };
    osd_entry_text result = {""};
    switch (entry->kind) {
    case OSD_ENTRY_COMMAND:
        say_command(&result, entry, part, verbose);
        break;
    case OSD_ENTRY_ADDRESS:
        SAY(&result, "address %02X", entry->address);
        break;
    case OSD_ENTRY_TEXT:
        say_text(&result, entry, part, map);
        break;
    case OSD_ENTRY_DROPPED:
        SAY(&result, "dropped: there is no ");
        say_address(&result, part, entry->address >> 8, entry->address & 0xFFU);
        break;
    case OSD_ENTRY_IGNORED:
        SAY(&result, "ignored: %s %s", entry->command != NULL ? entry->command->name : "SYSRST",
            entry->command != NULL ? "takes no second byte" : "holds the chip until CS rises");
        break;
    case OSD_ENTRY_PARTIAL:
        say_partial(&result, entry, part);
        break;
    default:
        SAY(&result, "%s", fixed[entry->kind]);
        break;
    }
    return result;
}
