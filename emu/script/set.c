/* `set`. A command can change fields other than its own, so each is tried on a copy of the chip,
 * and the next is built from what that leaves. */
#include "emu/part/names.h"
#include "emu/part/word_rules.h"
#include "emu/script/statements.h"

#include <string.h>

typedef struct request {
    uint16_t named[OSD_REG_COUNT]; /* the bits that the statement gives, and their values */
    uint16_t value[OSD_REG_COUNT];
    const osd_command *command[OSD_MAX_COMMANDS]; /* in the order first named */
    size_t commands;
} request;

static bool take_field(osd_script *script, osd_arguments *words, request *asked, osd_error *error) {
    const char *name;
    const char *text;
    osd_field_ref ref;
    unsigned value;
    if (!osd_take_pair(words, "set FIELD=VALUE ..., like set HP=40", &name, &text, error) ||
        !osd_lookup_field(script->bus.part, name, &ref, error) ||
        !osd_parse_field_value(&ref, text, &value, error)) {
        return false;
    }
    const osd_reg reg = ref.field->reg;
    const unsigned mask = ((1U << ref.width) - 1) << ref.shift;
    if (((asked->value[reg] ^ value << ref.shift) & asked->named[reg] & mask) != 0) {
        return osd_fail(error, "%s is given two values; give one, or use two `set` lines",
                        ref.field->name);
    }
    asked->named[reg] |= (uint16_t)mask;
    asked->value[reg] |= (uint16_t)(value << ref.shift);
    if (ref.command->takes == OSD_TAKES_CHARACTERS) {
        const unsigned bit = reg == OSD_REG_AT2 ? 2 : 1;
        script->attributes = value != 0 ? script->attributes | bit : script->attributes & ~bit;
    }
    size_t place = 0;
    while (place < asked->commands && asked->command[place] != ref.command) {
        place++;
    }
    asked->command[place] = ref.command;
    asked->commands += place == asked->commands;
    return true;
}

/* A field of the command that does not hold its named value, or NULL. SYSRST never holds a 1, and
 * RAMERS=0 does not stop an erase. */
static const osd_part_field *unmet_field(const request *asked, const osd_command *command,
                                         const osd_chip *chip) {
    const uint16_t *reg = osd_chip_registers(chip);
    for (const osd_part_field *field = command->fields; field->name != NULL; field++) {
        const osd_reg at = field->reg;
        if (((reg[at] ^ asked->value[at]) & asked->named[at]) != 0 && at != OSD_REG_SYSRST &&
            (at != OSD_REG_RAMERS || asked->value[at] != 0)) {
            return field;
        }
    }
    return NULL;
}

static bool send(osd_bus *bus, const request *asked, const osd_command *command, osd_chip *chip,
                 osd_error *error) {
    uint16_t reg[OSD_REG_COUNT];
    memcpy(reg, osd_chip_registers(chip), sizeof reg);
    reg[OSD_REG_RAMERS] = 0; /* or a running erase would start again */
    for (const osd_part_field *field = command->fields; field->name != NULL; field++) {
        reg[field->reg] =
            (uint16_t)((reg[field->reg] & ~asked->named[field->reg]) | asked->value[field->reg]);
    }
    uint16_t words[2];
    const size_t count = osd_command_words(bus->part, command, reg, words);
    for (size_t i = 0; i < count; i++) {
        osd_try_word(chip, words[i]);
    }
    if ((bus->pins & OSD_CS) != 0) {
        osd_try_release(chip);
    }
    return osd_bus_words(bus, words, count, error) && osd_bus_end_transfer(bus, error);
}

#define RAISE_CS                                                                                   \
    "CS is held low, and the chip would not take these words as commands; put `pin CS 1` first"

bool osd_run_set(osd_script *script, osd_arguments *words, osd_error *error) {
    osd_bus *bus = &script->bus;
    request asked = {0};
    do {
        if (!take_field(script, words, &asked, error)) {
            return false;
        }
    } while (osd_arguments_left(words));
    if ((bus->pins & OSD_RST) == 0) {
        return osd_fail(
            error,
            "RST is low, so no field can be set; put `pin RST 1` first, or write the words in hex");
    }
    if (osd_chip_port(script->chip)->bits != 0) {
        return osd_fail(error, RAISE_CS);
    }
    osd_chip chip = *script->chip;
    /* A reset clears all fields, and a line background takes its row from another. So a second
     * round sends again what the first has undone. */
    for (unsigned round = 0; round < 2; round++) {
        for (size_t i = 0; i < asked.commands; i++) {
            if ((round == 0 || unmet_field(&asked, asked.command[i], &chip) != NULL) &&
                !send(bus, &asked, asked.command[i], &chip, error)) {
                return false;
            }
        }
        asked.value[OSD_REG_SYSRST] = 0;
    }
    for (size_t i = 0; i < asked.commands; i++) {
        const osd_part_field *field = unmet_field(&asked, asked.command[i], &chip);
        if (field != NULL) {
            return (bus->pins & OSD_CS) == 0 && osd_chip_port(&chip)->mode != OSD_PORT_COMMANDS
                       ? osd_fail(error, RAISE_CS)
                       : osd_fail(error,
                                  "%s cannot keep its value, since another field of this line "
                                  "takes its row; give each line background a row of its own",
                                  field->name);
        }
    }
    return true;
}
