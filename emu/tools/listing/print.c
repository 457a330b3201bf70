/* Prints a listing as text or as JSON. */

#include "emu/tools/listing/listing.h"

#include <jansson.h>
#include <string.h>

enum {
    WORDS_WIDTH = 23 /* eight bytes; a longer run goes on below */
};

typedef struct listing_printer {
    osd_listing listing;
    const osd_replay *replay;
    FILE *file;
    uint64_t entries;
    bool out_of_memory;
    osd_entry_sink *print;
} listing_printer;

static void print_line(void *user, const osd_entry *entry) {
    listing_printer *printer = user;
    const osd_replay *replay = printer->replay;
    const osd_part *part = replay->setup.part;
    const int digits = part->word_bits / 4;
    const int width = (WORDS_WIDTH + 1) / (digits + 1) * (digits + 1) - 1;
    const osd_entry_text words = osd_entry_words(entry, part);
    if (printer->entries++ == 0) {
        const char *date = replay->trace->axis.date;
        fprintf(printer->file, "%14s   %-*s  %s%s%s\n", "time (s)", width, "words", part->name,
                date[0] != '\0' ? ", from " : "", date);
    }
    fprintf(printer->file, "%14s %c %-*.*s  %s\n",
            osd_axis_format(&replay->trace->axis, entry->time_ps).text,
            entry->opens_transfer ? '>' : ' ', width, width, words.text,
            osd_entry_meaning(entry, part, &replay->face.map, true).text);
    for (int at = width + 1; at < (int)strlen(words.text); at += width + 1) {
        fprintf(printer->file, "%17s%.*s\n", "", width, words.text + at);
    }
}

/* These two return non-zero if memory ran out, as Jansson's setters do. */
static int add_command(json_t *json, const osd_entry *entry) {
    json_t *fields = json_object();
    int failed = 0;
    for (const osd_part_field *field = entry->command->fields; field->name != NULL; field++) {
        if ((osd_field_pack(field, UINT16_MAX) & ~entry->sent) == 0) {
            failed |= json_object_set_new(fields, field->name,
                                          json_integer(osd_entry_field(entry, field)));
        }
    }
    failed |= json_object_set_new(json, "command", json_string(entry->command->name));
    return failed | json_object_set_new(json, "fields", fields);
}

static int add_details(json_t *json, const osd_entry *entry, const osd_replay *replay) {
    const osd_part *part = replay->setup.part;
    const unsigned pitch = entry->kind == OSD_ENTRY_TEXT ? OSD_COLUMNS : 256;
    int failed = 0;
    if (entry->kind == OSD_ENTRY_COMMAND) {
        return add_command(json, entry);
    }
    if (entry->kind == OSD_ENTRY_PARTIAL) {
        return json_object_update_new(
            json, json_pack("{si si}", "bits", entry->count, "value", entry->word[0]));
    }
    if (entry->kind == OSD_ENTRY_ADDRESS || entry->kind == OSD_ENTRY_TEXT ||
        entry->kind == OSD_ENTRY_DROPPED) {
        failed = json_object_update_new(
            json, part->has_line_rom ? json_pack("{si}", "address", entry->address)
                                     : json_pack("{si si}", "row", (int)(entry->address / pitch),
                                                 "column", (int)(entry->address % pitch)));
    }
    if (entry->kind == OSD_ENTRY_TEXT) {
        const osd_entry_text text = osd_entry_characters(entry, part, &replay->face.map, false);
        failed |= json_object_update_new(
            json, json_pack("{ss si}", "text", text.text, "attributes", entry->attributes >> 8));
    }
    return failed;
}

static void print_object(void *user, const osd_entry *entry) {
    listing_printer *printer = user;
    const osd_replay *replay = printer->replay;
    json_t *json =
        json_pack("{sf sI ss ss}", "time_s", osd_axis_seconds(&replay->trace->axis, entry->time_ps),
                  "transfer", (json_int_t)entry->transfer, "kind", osd_entry_kind_name(entry->kind),
                  "words", osd_entry_words(entry, replay->setup.part).text);
    printer->out_of_memory |= json == NULL || add_details(json, entry, replay) != 0;
    fputs(printer->entries++ == 0 ? "\n  " : ",\n  ", printer->file);
    json_dumpf(json, printer->file, JSON_REAL_PRECISION(15));
    json_decref(json);
}

static void print_in_span(void *user, const osd_entry *entry) {
    const listing_printer *printer = user;
    if (entry->end_ps >= printer->replay->from_ps) {
        printer->print(user, entry);
    }
}

bool osd_print_listing(osd_replay *replay, bool json, const osd_output *output, osd_error *error) {
    listing_printer printer = {
        .replay = replay, .print = json ? print_object : print_line, .file = output->file};
    printer.listing = (osd_listing){.sink = print_in_span, .user = &printer};
    osd_replay_observe(replay, osd_listing_observer(&printer.listing));
    if (json) {
        fprintf(output->file, "{\"version\": 1, \"chip\": \"%s\", \"entries\": [",
                replay->setup.part->name);
    }
    const bool ok = osd_replay_finish_into(replay, output, error);
    osd_replay_forget(replay, &printer.listing);
    if (!ok) {
        return false;
    }
    osd_listing_finish(&printer.listing, replay);
    if (json) {
        fputs("\n]}\n", output->file);
    } else if (printer.entries == 0) {
        osd_say(replay->log, OSD_WARNING, "%s: the trace has no transfers%s", replay->source.path,
                replay->keeps_to_span ? " in that time" : "");
    }
    return !printer.out_of_memory || osd_fail_memory(error);
}
