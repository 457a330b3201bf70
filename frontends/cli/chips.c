#include "emu/base/array.h"
#include "emu/part/names.h"
#include "frontends/cli/cli.h"

#include <string.h>

enum {
    TEXT_COLUMNS = 79
};

/* "1:3-2" is bits 3 and 2 of the first byte. */
static osd_label position_of(const osd_part *part, const osd_part_field *field) {
    osd_label label = {""};
    const bool bytes = part->word_bits == 8;
    const unsigned width = field->width - (field->top_bit != 0 ? 1U : 0U);
    const unsigned low = bytes ? field->lsb % 8U : field->lsb;
    if (field->top_bit != 0) {
        const int top = __builtin_ctz(field->top_bit);
        osd_append(label.text, sizeof label.text, "%d:%d, ", 2 - top / 8, top % 8);
    }
    if (bytes) {
        osd_append(label.text, sizeof label.text, "%d:", 2 - field->lsb / 8);
    }
    if (width > 1) {
        osd_append(label.text, sizeof label.text, "%u-", low + width - 1);
    }
    osd_append(label.text, sizeof label.text, "%u", low);
    return label;
}

static void print_field(const osd_part *part, const osd_part_field *field) {
    printf("  %-7s %-11s %s", field->name, position_of(part, field).text, field->meaning);
    for (unsigned value = 0;
         field->values != NULL && !osd_field_is_unknown(field) && value < 1U << field->width;
         value++) {
        const char *lead = field->width > 2 && value % 4 == 0 ? "\n                        "
                           : value == 0                       ? ": "
                                                              : ", ";
        printf("%s%u %s", lead, value, osd_value_name(field, value).text);
    }
    printf("\n");
}

static void print_switches(const osd_part *part) {
    printf("\nWhere the datasheet is silent, we have our readings; accuracy.md lists them.\n"
           "--reading switches these. The first choice of each is ours.\n");
    for (const osd_switch *entry = osd_switches; entry < osd_switches + OSD_SWITCHES; entry++) {
        for (unsigned i = 0; entry->concerns(part) && i < entry->choice_count; i++) {
            osd_label setting;
            snprintf(setting.text, sizeof setting.text, "%s=%s", entry->id, entry->choices[i].name);
            printf("%s    %-25s %s\n", i == 0 ? "\n" : "", setting.text, entry->choices[i].meaning);
        }
    }
}

static void print_paragraph(const char *heading, const char *text) {
    int column = printf("%s", heading);
    for (; *text != '\0'; text += strspn(text, " ")) {
        const int length = (int)strcspn(text, " ");
        const bool fits = column + 1 + length <= TEXT_COLUMNS;
        column = (fits ? column : -1) + printf("%c%.*s", fits ? ' ' : '\n', length, text);
        text += length;
    }
    printf("\n\n");
}

static void print_provisional(const osd_provisional *provisional) {
    printf("Only a few pages of its datasheet were seen. All else is taken from the %s.\n\n",
           provisional->nearest);
    print_paragraph("Seen:", provisional->seen);
    print_paragraph("Assumed:", provisional->assumed);
}

static void print_part(const osd_part *part) {
    static const char *const kinds[] = {"in", "out", "in/out", "-"};
    printf("%s: %s\n\n", part->name, part->summary);
    if (part->provisional != NULL) {
        print_provisional(part->provisional);
    }
    printf(
        "Fields are listed with their bits%s. A single bit is\nnamed with its number, like HP5.\n",
        part->word_bits == 8 ? ", as byte:bits" : " in the data word");
    for (unsigned i = 0; i < part->command_count; i++) {
        const osd_command *command = &part->commands[i];
        printf(part->word_bits == 8 ? "\n%s (%02X): %s\n" : "\n%s (%04X): %s\n", command->name,
               command->code, command->summary);
        for (const osd_part_field *field = command->fields; field->name != NULL; field++) {
            print_field(part, field);
        }
    }
    printf("\nPins\n");
    for (const osd_part_pin *pin = part->pins; pin->name != NULL; pin++) {
        printf("  %-10s %-6s %s (pin %s)\n", pin->name, kinds[pin->kind], pin->meaning,
               pin->numbers);
    }
    print_switches(part);
}

static cli_status run(cli_args *args, osd_error *error) {
    if (args->operands == 0) {
        for (unsigned i = 0; i < osd_all_part_count; i++) {
            printf("%-8s %s\n", osd_parts[i]->name, osd_parts[i]->summary);
        }
        return CLI_FINE;
    }
    const osd_part *part;
    if (!osd_lookup_part(args->operand[0], &part, error)) {
        return CLI_BAD_INPUT;
    }
    print_part(part);
    return CLI_FINE;
}

const cli_command cli_chips = {
    .name = "chips",
    .operands = "[CHIP]",
    .summary = "list the parts, or one part's fields, pins and switches",
    .examples = "osdemu chips lc74789",
    .run = run,
};
