#include "emu/part/names.h"

#include "emu/base/array.h"
#include "emu/base/suggest.h"
#include "emu/base/text.h"

#include <stdio.h>
#include <string.h>

typedef struct choices {
    osd_suggestion nearest;
    char list[512];
} choices;

static void offer(choices *known, const char *name) {
    osd_suggest_offer(&known->nearest, name);
    osd_append(known->list, sizeof known->list, "%s%s", known->list[0] != '\0' ? ", " : "", name);
}

static bool is_listed(const choices *known, const char *name) {
    const size_t length = strlen(name);
    for (const char *at = known->list; *at != '\0'; at += strspn(at, ", ")) {
        const size_t size = strcspn(at, ",");
        if (size == length && strncmp(at, name, length) == 0) {
            return true;
        }
        at += size;
    }
    return false;
}

static bool fail_unknown(const choices *known, const char *kind, osd_error *error) {
    return osd_fail(error, "unknown %s '%.40s'; %suse one of %s", kind, known->nearest.typed,
                    osd_suggest_text(&known->nearest).text, known->list);
}

/* Parts of the family of which too little was seen to model them. */
static const struct {
    uint32_t number, nearest;
} siblings[] = {
    {74751, 7475},  {74775, 74776}, {74781, 74780}, {74782, 74780}, {74785, 74788},
    {74786, 74788}, {74794, 74776}, {74798, 74776}, {74799, 74776},
};

bool osd_lookup_part(const char *name, const osd_part **part, osd_error *error) {
    const int index = osd_part_find(name);
    if (index >= 0) {
        *part = osd_parts[index];
        return true;
    }
    for (size_t i = 0; i < OSD_COUNT(siblings); i++) {
        if (siblings[i].number == osd_part_number(name)) {
            return osd_fail(
                error,
                "the LC%u is not modelled, since too little is known of it; the nearest "
                "part is the LC%u, so try that",
                (unsigned)siblings[i].number, (unsigned)siblings[i].nearest);
        }
    }
    choices known = {.nearest.typed = name};
    for (unsigned i = 0; i < osd_all_part_count; i++) {
        offer(&known, osd_parts[i]->name);
    }
    return fail_unknown(&known, "chip", error);
}

bool osd_lookup_standard(const char *name, osd_standard *standard, osd_error *error) {
    choices known = {.nearest.typed = name};
    for (unsigned i = 0; i < OSD_STANDARD_COUNT; i++) {
        const char *candidate = osd_standard_of((osd_standard)i)->name;
        if (osd_names_match(name, candidate, SIZE_MAX)) {
            *standard = (osd_standard)i;
            return true;
        }
        offer(&known, candidate);
    }
    return fail_unknown(&known, "standard", error);
}

static bool lookup_choice(const osd_switch *entry, const char *name, uint8_t *choice,
                          osd_error *error) {
    choices known = {.nearest.typed = name};
    for (*choice = 0; *choice < entry->choice_count; ++*choice) {
        if (osd_names_match(name, entry->choices[*choice].name, SIZE_MAX)) {
            return true;
        }
        offer(&known, entry->choices[*choice].name);
    }
    if (name[0] == '\0') {
        return osd_fail(error, "the choice is missing; write %s=NAME, with one of %s", entry->id,
                        known.list);
    }
    return osd_fail(error, "%s has no choice '%.40s'; %suse one of %s", entry->id, name,
                    osd_suggest_text(&known.nearest).text, known.list);
}

bool osd_lookup_reading(const char *text, osd_reading *reading, uint8_t *choice, osd_error *error) {
    const size_t length = strcspn(text, "=");
    osd_label id;
    snprintf(id.text, sizeof id.text, "%.*s", (int)length, text);
    choices known = {.nearest.typed = id.text};
    for (unsigned i = 0; i < OSD_SWITCHES; i++) {
        if (osd_names_match(id.text, osd_switches[i].id, SIZE_MAX)) {
            *reading = (osd_reading)i;
            return lookup_choice(&osd_switches[i], text + length + (text[length] == '='), choice,
                                 error);
        }
        offer(&known, osd_switches[i].id);
    }
    return fail_unknown(&known, "switch", error);
}

bool osd_lookup_field(const osd_part *part, const char *name, osd_field_ref *ref,
                      osd_error *error) {
    if (osd_part_find_field(part, name, ref)) {
        return !osd_field_is_unknown(ref->field) ||
               osd_fail(error,
                        "what the %s does with those bits of %s is unknown, so they are not kept; "
                        "to send them, write the command in hex",
                        part->name, ref->command->name);
    }
    osd_suggestion nearest = {.typed = name};
    for (unsigned i = 0; i < part->command_count; i++) {
        for (const osd_part_field *field = part->commands[i].fields; field->name != NULL; field++) {
            osd_suggest_offer(&nearest, field->name);
        }
    }
    return osd_fail(error, "the %s has no field '%.40s'; %s`osdemu chips %s` lists its fields",
                    part->name, name, osd_suggest_text(&nearest).text, part->name);
}

static bool pin_suits(const osd_part_pin *entry, bool input_only) {
    return entry->kind != OSD_PIN_IS_ANALOGUE && !(input_only && entry->kind == OSD_PIN_IS_OUTPUT);
}

bool osd_lookup_pin(const osd_part *part, const char *name, bool input_only, osd_pin *pin,
                    osd_error *error) {
    if (input_only && osd_same_text(name, "VSYNC")) {
        *pin = OSD_PIN_VSYNC;
        return true;
    }
    choices known = {.nearest.typed = name};
    uint64_t offered = 0;
    for (unsigned i = 0; i < osd_part_count; i++) {
        for (const osd_part_pin *entry = osd_parts[i]->pins; entry->name != NULL; entry++) {
            const osd_part_pin *own = part != NULL ? osd_part_pin_of(part, entry->pin) : entry;
            if (!pin_suits(entry, input_only) || own == NULL) {
                continue;
            }
            if (osd_names_match(name, entry->name, SIZE_MAX)) {
                *pin = entry->pin;
                return true;
            }
            if ((offered >> entry->pin & 1) == 0) {
                offered |= UINT64_C(1) << entry->pin;
                offer(&known, own->name);
            }
        }
    }
    return fail_unknown(&known, input_only ? "input pin" : "pin", error);
}

bool osd_require_pin(const osd_chip *chip, osd_pin pin, osd_error *error) {
    const osd_part *part = osd_chip_part(chip);
    const osd_part_pin *entry = osd_part_pin_of(part, pin);
    if (pin != OSD_PIN_VSYNC && entry == NULL) {
        return osd_fail(error, "the %s has no %s pin; `osdemu chips %s` lists its pins", part->name,
                        osd_pin_name(part, pin), part->name);
    }
    if (entry != NULL && !osd_holds(osd_chip_registers(chip), entry->fitted)) {
        return osd_fail(
            error, "whether pin %s is %s depends on a mask option; %s", entry->numbers, entry->name,
            entry->fitted.value != 0 ? "choose it with mask-option" : "leave that mask-option out");
    }
    return true;
}

const char *osd_pin_name(const osd_part *part, osd_pin pin) {
    const osd_part_pin *entry = part != NULL ? osd_part_pin_of(part, pin) : NULL;
    for (unsigned i = 0; entry == NULL && i < osd_part_count; i++) {
        entry = osd_part_pin_of(osd_parts[i], pin);
    }
    return entry != NULL ? entry->name : "VSYNC";
}

osd_label osd_value_name(const osd_part_field *field, unsigned value) {
    size_t length;
    const char *name = osd_field_value_name(field, value, &length);
    osd_label label = {""};
    if (name != NULL) {
        snprintf(label.text, sizeof label.text, "%.*s", (int)length, name);
    }
    return label;
}

bool osd_parse_field_value(const osd_field_ref *ref, const char *text, unsigned *value,
                           osd_error *error) {
    const unsigned most = (1U << ref->width) - 1;
    /* A number is always the bits themselves, even where names are numbers, as RN's are. */
    const char *digits = text + strspn(text, "+-");
    const bool named = ref->width == ref->field->width && digits[strspn(digits, "0123456789")] != 0;
    choices known = {.nearest.typed = text};
    osd_label nearest; /* keeps the best name so far */
    for (*value = 0; named && ref->field->values != NULL && *value <= most; ++*value) {
        osd_label name = osd_value_name(ref->field, *value);
        for (char *space = name.text; (space = strchr(space, ' ')) != NULL;) {
            *space = '-';
        }
        if (osd_names_match(text, name.text, SIZE_MAX)) {
            return true;
        }
        if (strcmp(name.text, "undefined") != 0 && !is_listed(&known, name.text)) {
            offer(&known, name.text);
        }
        if (known.nearest.best == name.text) {
            nearest = name;
            known.nearest.best = nearest.text;
        }
    }
    osd_numeral numeral;
    if (known.list[0] != '\0' && !osd_read_numeral(digits, strlen(digits), 10, &numeral)) {
        return osd_fail(error, "%s has no value '%.40s'; %suse a number from 0 to %u, or one of %s",
                        ref->field->name, text, osd_suggest_text(&known.nearest).text, most,
                        known.list);
    }
    int64_t number;
    if (!osd_parse_integer(text, 0, most, &number, error)) {
        return osd_fail(error, "%s: %s", ref->field->name, error->text);
    }
    *value = (unsigned)number;
    return true;
}

const char *osd_level_name(osd_level level) {
    return level == OSD_LOW ? "low" : level == OSD_HIGH ? "high" : "middle";
}

bool osd_parse_level(const char *text, bool three, osd_level *level, osd_error *error) {
    for (int i = OSD_LOW; i <= (three ? OSD_MIDDLE : OSD_HIGH); i++) {
        if ((text[0] == '0' + i && text[1] == '\0') ||
            osd_same_text(text, osd_level_name((osd_level)i))) {
            *level = (osd_level)i;
            return true;
        }
    }
    return osd_fail(error, "'%.40s' is not a level; use 0 or 1", text);
}

bool osd_first_mention(const osd_part *part, const osd_part_field *field) {
    return !osd_field_is_unknown(field) && osd_part_field_of(part, field->reg) == field;
}
