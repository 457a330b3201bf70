#include "emu/part/word_rules.h"

uint16_t osd_word_bits(const osd_word *word, uint16_t *sent) {
    *sent = word->kind == OSD_WORD_FIRST      ? OSD_FIRST_BYTE
            : word->kind == OSD_WORD_SECOND   ? OSD_SECOND_BYTE
            : word->kind == OSD_WORD_REGISTER ? 0xFFFF
                                              : 0;
    return (uint16_t)((word->kind == OSD_WORD_FIRST ? word->value << 8 : word->value) & *sent);
}

int osd_word_sets(const osd_part *part, const osd_word *word, osd_reg reg) {
    uint16_t sent;
    const uint16_t bits = osd_word_bits(word, &sent);
    for (const osd_part_field *field = part->commands[word->command].fields;
         sent != 0 && field->name != NULL; field++) {
        if (field->reg == reg && (osd_field_pack(field, UINT16_MAX) & sent) != 0) {
            return (int)osd_field_unpack(field, bits);
        }
    }
    return -1;
}

size_t osd_command_words(const osd_part *part, const osd_command *command, const uint16_t *reg,
                         uint16_t *words) {
    const uint16_t bits = osd_command_pack(command, reg);
    const bool wide = part->word_bits == 16;
    words[0] = (uint16_t)(command->code | (wide ? 0 : bits >> 8));
    if (command->takes != OSD_TAKES_SECOND_BYTE) {
        return 1;
    }
    words[1] = wide ? bits : bits & 0xFF;
    return 2;
}

size_t osd_opening_words(const osd_part *part, unsigned address, unsigned attributes,
                         uint16_t *words) {
    if (part->word_bits == 16) {
        words[0] = (uint16_t)address;
        return 1;
    }
    const uint16_t reg[OSD_REG_COUNT] = {[OSD_REG_V] = (uint16_t)(address / OSD_COLUMNS),
                                         [OSD_REG_H] = (uint16_t)(address % OSD_COLUMNS),
                                         [OSD_REG_AT1] = (uint16_t)(attributes & 1),
                                         [OSD_REG_AT2] = (uint16_t)(attributes >> 1)};
    const size_t count = osd_command_words(part, &part->commands[OSD_ADDRESS_COMMAND], reg, words);
    return count + osd_command_words(part, &part->commands[OSD_WRITE_COMMAND], reg, words + count);
}

static osd_finding fault(osd_check_id id, unsigned variant, const osd_word *word, int measured,
                         int limit) {
    return (osd_finding){.id = (uint8_t)id,
                         .variant = (uint8_t)variant,
                         .detail = word->value,
                         .measured = measured,
                         .limit = limit};
}

static bool field_fault(const osd_word *word, osd_reg reg, int value, osd_finding *found) {
    if (reg == OSD_REG_V) {
        *found = fault(OSD_CHECK_BAD_ADDRESS, OSD_BAD_ROW, word, value, OSD_ROWS - 1);
    } else if (reg == OSD_REG_H) {
        *found = fault(OSD_CHECK_BAD_ADDRESS, OSD_BAD_COLUMN, word, value, OSD_COLUMNS - 1);
    } else if (reg >= OSD_REG_LINE1 && reg <= OSD_REG_LINE12) {
        *found =
            fault(OSD_CHECK_BAD_ADDRESS, OSD_BAD_LINE_ADDRESS, word, value, OSD_LINE_ROM_BYTES - 1);
    } else if (reg == OSD_REG_TSTMOD) {
        *found = fault(OSD_CHECK_TEST_MODE, 0, word, value, 0);
    } else {
        return false;
    }
    return found->measured > found->limit;
}

static size_t command_faults(const osd_part *part, const osd_word *word, osd_finding *faults) {
    const osd_command *command = &part->commands[word->command];
    uint16_t sent;
    const uint16_t bits = osd_word_bits(word, &sent);
    const int reserved = bits & osd_command_reserved(part, command);
    size_t count = 0;
    if (reserved != 0) {
        faults[count++] = fault(OSD_CHECK_RESERVED_BITS, word->command, word,
                                word->kind == OSD_WORD_FIRST ? reserved >> 8 : reserved, 0);
    }
    for (const osd_part_field *field = command->fields;
         field->name != NULL && count < OSD_MOST_WORD_FAULTS; field++) {
        count += field_fault(word, field->reg, (int)osd_field_unpack(field, bits), &faults[count]);
    }
    return count;
}

size_t osd_word_faults(const osd_part *part, const osd_word *before, const osd_word *word,
                       osd_finding faults[OSD_MOST_WORD_FAULTS]) {
    switch ((osd_word_kind)word->kind) {
    case OSD_WORD_FIRST:
    case OSD_WORD_SECOND:
    case OSD_WORD_REGISTER:
        return command_faults(part, word, faults);
    case OSD_WORD_CHARACTER:
    case OSD_WORD_ADDRESS:
        if (word->value > 0xFF) {
            faults[0] =
                fault(OSD_CHECK_RESERVED_BITS, OSD_RESERVED_IN_DATA, word, word->value & 0xFF00, 0);
            return 1;
        }
        if (part->attribute_in_code || !osd_code_is_undefined(part, word->value)) {
            return 0;
        }
        faults[0] = fault(OSD_CHECK_BAD_CODE, 0, word, word->value, part->glyph_mask);
        return 1;
    case OSD_WORD_DROPPED: /* with rows and columns, the command that named them was the fault */
        faults[0] = fault(OSD_CHECK_BAD_ADDRESS, OSD_BAD_WORD_ADDRESS, word, word->address,
                          part->commands[part->command_count - 1].code);
        return part->has_line_rom;
    case OSD_WORD_IGNORED: /* a command that resets still has its second byte */
        faults[0] = fault(OSD_CHECK_WRITE_AFTER_RESET, OSD_AFTER_SYSRST, word, 1, 0);
        return before->kind != OSD_WORD_FIRST || (word->value & 0x80) != 0;
    default:
        return 0;
    }
}
