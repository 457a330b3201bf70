#include "core/part.h"

static char upper(char c) {
    return c >= 'a' && c <= 'z' ? (char)(c - 'a' + 'A') : c;
}

static bool is_digit(char c) {
    return c >= '0' && c <= '9';
}

static bool is_letter(char c) {
    return upper(c) >= 'A' && upper(c) <= 'Z';
}

static bool is_punctuation(char c) {
    return c == '_' || c == '/' || c == '.' || c == '-';
}

uint32_t osd_part_number(const char *name) {
    if (upper(name[0]) == 'L' && upper(name[1]) == 'C') {
        name += 2;
    }
    uint32_t number = 0;
    for (; is_digit(*name) && number < 1000000; name++) {
        number = number * 10 + (uint32_t)(*name - '0');
    }
    /* A package is one or two letters; "-9012" after it would be a customer's mask ROM. */
    for (int letters = 0; letters < 2 && is_letter(*name); letters++) {
        name++;
    }
    return *name == '\0' || *name == '-' ? number : 0;
}

int osd_part_find(const char *name) {
    const uint32_t number = osd_part_number(name);
    for (unsigned i = 0; i < osd_all_part_count; i++) {
        if (osd_parts[i]->number == number) {
            return (int)i;
        }
    }
    return -1;
}

/* What is left of `typed` after it has spelt `name`, or NULL if it does not. */
static const char *after_name(const char *typed, const char *name, size_t length) {
    for (size_t i = 0; i < length && name[i] != '\0'; i++) {
        if (is_punctuation(name[i])) {
            continue;
        }
        while (is_punctuation(*typed)) {
            typed++;
        }
        if (upper(*typed++) != upper(name[i])) {
            return NULL;
        }
    }
    return typed;
}

bool osd_names_match(const char *typed, const char *name, size_t length) {
    const char *rest = after_name(typed, name, length);
    return rest != NULL && *rest == '\0';
}

static bool spells(const char *typed, const char *name, size_t length, bool as_bit,
                   osd_field_ref *ref) {
    const char *rest = after_name(typed, name, length);
    const uint8_t width = ref->field->width;
    if (rest == NULL) {
        return false;
    }
    ref->shift = as_bit ? (uint8_t)(*rest - '0') : 0;
    ref->width = as_bit ? 1 : width;
    return as_bit ? is_digit(rest[0]) && rest[1] == '\0' && width > 1 && ref->shift < width
                  : rest[0] == '\0';
}

static bool names_field(const char *typed, bool as_bit, osd_field_ref *ref) {
    if (spells(typed, ref->field->name, SIZE_MAX, as_bit, ref)) {
        return true;
    }
    for (const char *alias = ref->field->aliases; alias != NULL && *alias != '\0';) {
        size_t length = 0;
        while (alias[length] != '\0' && alias[length] != ' ') {
            length++;
        }
        if (spells(typed, alias, length, as_bit, ref)) {
            return true;
        }
        alias += alias[length] == ' ' ? length + 1 : length;
    }
    return false;
}

bool osd_part_find_field(const osd_part *part, const char *name, osd_field_ref *ref) {
    /* Whole names go first: BLK2 is a field of its own, not a bit of BLK. */
    for (int as_bit = 0; as_bit < 2; as_bit++) {
        for (unsigned i = 0; i < part->command_count; i++) {
            ref->command = &part->commands[i];
            for (ref->field = ref->command->fields; ref->field->name != NULL; ref->field++) {
                if (names_field(name, as_bit != 0, ref)) {
                    return true;
                }
            }
        }
    }
    return false;
}

const osd_part_field *osd_part_field_of(const osd_part *part, osd_reg reg) {
    for (unsigned i = 0; i < part->command_count; i++) {
        for (const osd_part_field *field = part->commands[i].fields; field->name != NULL; field++) {
            if (field->reg == reg) {
                return field;
            }
        }
    }
    return NULL;
}

const osd_part_pin *osd_part_pin_of(const osd_part *part, osd_pin pin) {
    for (const osd_part_pin *entry = part->pins; entry->name != NULL; entry++) {
        if (entry->kind != OSD_PIN_IS_ANALOGUE && entry->pin == pin) {
            return entry;
        }
    }
    return NULL;
}

const osd_part_pin *osd_part_find_pin(const osd_part *part, const char *name) {
    for (const osd_part_pin *entry = part->pins; entry->name != NULL; entry++) {
        if (entry->kind != OSD_PIN_IS_ANALOGUE && osd_names_match(name, entry->name, SIZE_MAX)) {
            return entry;
        }
    }
    return NULL;
}

const osd_route *osd_route_of(const osd_part *part, const uint16_t *reg, osd_pin pin) {
    for (const osd_route *route = part->routes; route->signal != OSD_SIGNAL_END; route++) {
        if (route->pin == pin && osd_holds(reg, route->when[0]) && osd_holds(reg, route->when[1]) &&
            osd_holds(reg, route->when[2])) {
            return route;
        }
    }
    return NULL;
}

const char *osd_field_value_name(const osd_part_field *field, unsigned value, size_t *length) {
    for (const char *name = field->values; name != NULL; value--) {
        for (*length = 0; name[*length] != '\0' && name[*length] != '|';) {
            ++*length;
        }
        if (value == 0) {
            return name;
        }
        name = name[*length] == '|' ? name + *length + 1 : NULL;
    }
    return NULL;
}

static unsigned joined_width(const osd_part_field *field) {
    return field->top_bit != 0 ? field->width - 1U : field->width;
}

uint16_t osd_field_pack(const osd_part_field *field, unsigned value) {
    const unsigned width = joined_width(field);
    return (uint16_t)((value & ((1U << width) - 1)) << field->lsb |
                      ((value >> width & 1) != 0 ? field->top_bit : 0U));
}

unsigned osd_field_unpack(const osd_part_field *field, uint16_t bits) {
    const unsigned width = joined_width(field);
    return ((unsigned)bits >> field->lsb & ((1U << width) - 1)) |
           ((bits & field->top_bit) != 0 ? 1U << width : 0U);
}

uint16_t osd_command_pack(const osd_command *command, const uint16_t *reg) {
    uint16_t bits = 0;
    for (const osd_part_field *field = command->fields; field->name != NULL; field++) {
        bits |= osd_field_pack(field, reg[field->reg]);
    }
    return bits;
}

uint16_t osd_command_reserved(const osd_part *part, const osd_command *command) {
    unsigned used = command->dont_care;
    if (part->word_bits == 8) {
        used |= (unsigned)command->code_mask << 8;
        used |= command->takes == OSD_TAKES_SECOND_BYTE ? 0x80U : 0xFFU;
    }
    for (const osd_part_field *field = command->fields; field->name != NULL; field++) {
        used |= osd_field_pack(field, UINT16_MAX);
    }
    return (uint16_t)~used;
}
