/* Transfers as script lines. */
#include "emu/tools/convert/script_text.h"

#include "emu/part/names.h"
#include "emu/tools/listing/listing.h"

static bool quotable(const osd_part *part, osd_word_run run, size_t index) {
    return run.is_text[index] && run.value[index] <= part->code_mask;
}

/* Writes the text that starts at `index`, and returns where it ends. */
static size_t put_quoted(FILE *file, const osd_replay *replay, osd_word_run run, size_t index) {
    const osd_part *part = replay->setup.part;
    fputc('"', file);
    for (; index < run.count && quotable(part, run, index); index++) {
        const osd_entry letter = {.count = 1, .word = {run.value[index]}};
        fputs(osd_entry_characters(&letter, part, &replay->face.map, true).text, file);
    }
    fputc('"', file);
    return index;
}

void osd_script_put_words(FILE *file, const osd_replay *replay, osd_word_run run) {
    const osd_part *part = replay->setup.part;
    for (size_t i = 0; i < run.count;) {
        if (quotable(part, run, i)) {
            i = put_quoted(file, replay, run, i);
        } else {
            fprintf(file, "%0*X", part->word_bits / 4, run.value[i++]);
        }
        fputc(i < run.count ? ' ' : '\n', file);
    }
}

typedef struct commenter {
    FILE *file;
    const osd_replay *replay;
} commenter;

static void put_comment(void *user, const osd_entry *entry) {
    const commenter *to = user;
    if (entry->kind == OSD_ENTRY_COMMAND) {
        fprintf(to->file, "# %s\n",
                osd_entry_meaning(entry, to->replay->setup.part, &to->replay->face.map, true).text);
    }
}

void osd_script_put_comments(FILE *file, const osd_replay *replay, osd_word_run run) {
    osd_list_transfer(&replay->chip, run.value, NULL, run.count, put_comment,
                      &(commenter){file, replay});
}

typedef struct opening {
    osd_entry entry[2];
    size_t count;
} opening;

static void keep_opening(void *user, const osd_entry *entry) {
    opening *kept = user;
    if (kept->count < OSD_COUNT(kept->entry)) {
        kept->entry[kept->count++] = *entry;
    }
}

/* Whether naming each of the command's fields makes `set` send this entry's words. */
static bool fields_say_all(const osd_part *part, const osd_entry *entry) {
    const osd_command *command = entry->command;
    if (entry->kind != OSD_ENTRY_COMMAND ||
        entry->sent != (command->takes == OSD_TAKES_SECOND_BYTE ? 0xFFFF : 0xFF00) ||
        (entry->bits & (osd_command_reserved(part, command) | command->dont_care)) != 0) {
        return false;
    }
    for (const osd_part_field *field = command->fields; field->name != NULL; field++) {
        if (!osd_first_mention(part, field)) {
            return false;
        }
    }
    return true;
}

static bool put_set(FILE *file, const osd_part *part, const opening *start, osd_word_run run) {
    const bool addressed = start->entry[0].kind == OSD_ENTRY_ADDRESS;
    const osd_entry *entry = &start->entry[addressed];
    if (start->count != 1U + addressed || run.count != (size_t)entry->count + addressed ||
        !fields_say_all(part, entry) || entry->command->takes == OSD_TAKES_CHARACTERS ||
        (addressed && run.value[0] != entry->command->code)) {
        return false;
    }
    fputs("set", file);
    for (const osd_part_field *field = entry->command->fields; field->name != NULL; field++) {
        fprintf(file, " %s=%d", field->name, osd_entry_field(entry, field));
    }
    fputc('\n', file);
    return true;
}

static bool put_print(FILE *file, const osd_replay *replay, const opening *start,
                      osd_word_run run) {
    const size_t text_start = 3;
    const osd_part *part = replay->setup.part;
    const osd_entry *address = &start->entry[0];
    const osd_entry *write = &start->entry[1];
    if (start->count < 2 || run.count <= text_start || address->command != &part->commands[0] ||
        !fields_say_all(part, address) || !fields_say_all(part, write) ||
        write->command->takes != OSD_TAKES_CHARACTERS) {
        return false;
    }
    const int row = osd_entry_field(address, osd_part_field_of(part, OSD_REG_V));
    const int column = osd_entry_field(address, osd_part_field_of(part, OSD_REG_H));
    for (size_t i = text_start; i < run.count; i++) {
        if (!quotable(part, run, i) ||
            (size_t)(row * OSD_COLUMNS + column) + i - text_start >= OSD_CELLS) {
            return false;
        }
    }
    fprintf(file, "print %d %d ", row, column);
    put_quoted(file, replay, run, text_start);
    for (const osd_part_field *field = write->command->fields; field->name != NULL; field++) {
        if (osd_entry_field(write, field) != 0) {
            fprintf(file, " %s", field->name);
        }
    }
    fputc('\n', file);
    return true;
}

void osd_script_put_transfer(FILE *file, const osd_replay *replay, osd_word_run run) {
    opening start = {0};
    osd_list_transfer(&replay->chip, run.value, NULL, run.count, keep_opening, &start);
    if (!put_set(file, replay->setup.part, &start, run) && !put_print(file, replay, &start, run)) {
        osd_script_put_comments(file, replay, run);
        osd_script_put_words(file, replay, run);
    }
}

void osd_script_put_pins(FILE *file, const osd_part *part, uint32_t which, uint32_t levels) {
    const char *start = "pin";
    for (unsigned pin = 0; pin < OSD_INPUT_PINS; pin++) {
        /* A capture may have a channel for a pin that this part lacks. */
        if ((which >> pin & 1) != 0 &&
            (pin == OSD_PIN_VSYNC || osd_part_pin_of(part, (osd_pin)pin) != NULL)) {
            fprintf(file, "%s %s %u", start, osd_pin_name(part, (osd_pin)pin), levels >> pin & 1);
            start = "";
        }
    }
    fputs(start[0] == '\0' ? "\n" : "", file);
}
