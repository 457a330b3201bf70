/* A scope's files, one for each channel, merged by time. */
#include "emu/base/text.h"
#include "emu/capture/folder.h"

#include <ctype.h>
#include <stdlib.h>

enum {
    MOST_FILES = 10 /* a channel's number is one digit */
};

typedef struct channel_file {
    osd_reader *reader;
    size_t first_channel; /* its place among the folder's */
    uint64_t slots;
    int64_t offset_ps;
    size_t next;
    osd_batch batch;
} channel_file;

typedef struct scope_folder {
    osd_reader reader;
    size_t count;
    uint64_t levels;
    channel_file files[MOST_FILES];
} scope_folder;

static bool is_one_digit(const char *text) {
    return isdigit((unsigned char)text[0]) && !isdigit((unsigned char)text[1]);
}

long osd_scope_file_number(const char *name) {
    const char *extension = osd_find_text(name, ".csv");
    extension = extension != NULL ? extension : osd_find_text(name, ".txt");
    if (extension == NULL || (extension[4] != '\0' && !osd_same_text(extension + 4, ".gz"))) {
        return -1;
    }
    for (const char *at = name; (at = osd_find_text(at, "ch")) != NULL; at++) {
        if (is_one_digit(at + 2) && (at == name || !isalpha((unsigned char)at[-1]))) {
            return at[2] - '0';
        }
    }
    return *name == 'C' && is_one_digit(name + 1) ? name[1] - '0' : -1;
}

/* The folder sets the thresholds, so that a line that never switches is seen beside the others. */
static void share_ranges(osd_reader *reader, const channel_file *from) {
    for (uint64_t slots = from->slots; slots != 0;) {
        const unsigned slot = osd_take_slot(&slots);
        reader->range[slot] = from->reader->range[slot];
    }
    const double resolution_ps = (double)osd_reader_resolution_ps(from->reader);
    reader->period_ps = resolution_ps > reader->period_ps ? resolution_ps : reader->period_ps;
}

static bool refill(osd_reader *reader, channel_file *from, osd_error *error) {
    from->next = 0;
    const bool ok = osd_reader_read(from->reader, &from->batch, error);
    share_ranges(reader, from);
    return ok;
}

static bool start_file(osd_reader *reader, channel_file *from, osd_error *error) {
    osd_reader *file = from->reader;
    osd_selection own = {.idle = reader->selection.idle};
    for (uint64_t slots = reader->selection.used; slots != 0;) {
        const unsigned slot = osd_take_slot(&slots);
        const osd_wire wire = reader->selection.wire[slot];
        const size_t channel = wire.channel - from->first_channel;
        if (channel < file->channel_count) {
            own.used |= osd_slot_bit(slot);
            own.wire[slot] = (osd_wire){(uint32_t)channel, wire.bit};
            file->channels[channel].low_uv = reader->channels[wire.channel].low_uv;
            file->channels[channel].high_uv = reader->channels[wire.channel].high_uv;
        }
    }
    from->slots = own.used;
    file->calibrated = true;
    file->log = reader->log;
    file->scanning = reader->scanning;
    return osd_reader_start(file, &own, error) && refill(reader, from, error);
}

static bool start(osd_reader *reader, osd_error *error) {
    scope_folder *scope = (scope_folder *)reader;
    channel_file *const end = scope->files + scope->count;
    int64_t origin_ps = INT64_MAX;
    scope->levels = 0;
    for (channel_file *from = scope->files; from < end; from++) {
        if (!start_file(reader, from, error)) {
            return false;
        }
        scope->levels |= from->batch.change[0].levels & from->slots;
        const int64_t own_ps = from->reader->axis.origin_ps;
        origin_ps = osd_least(own_ps, origin_ps);
    }
    reader->axis.origin_ps = origin_ps;
    for (channel_file *from = scope->files; from < end; from++) {
        if (__builtin_sub_overflow(from->reader->axis.origin_ps, origin_ps, &from->offset_ps) ||
            from->offset_ps > OSD_MAX_TIME_PS) {
            return osd_fail_too_long(reader, 0, error);
        }
    }
    return true;
}

static int64_t next_time_ps(const channel_file *from) {
    const int64_t own_ps = from->batch.change[from->next].time_ps;
    return own_ps < OSD_MAX_TIME_PS - from->offset_ps ? own_ps + from->offset_ps : OSD_MAX_TIME_PS;
}

/* Takes the file's changes at `time_ps`. `*ended` becomes true if the last is among them. */
static bool take_changes(scope_folder *scope, channel_file *from, int64_t time_ps, bool *ended,
                         osd_error *error) {
    while (next_time_ps(from) == time_ps) {
        scope->levels &= ~from->slots;
        scope->levels |= from->batch.change[from->next].levels & from->slots;
        if (from->next + 1 < from->batch.count) {
            from->next++;
        } else if (from->reader->ended) {
            *ended = true;
            return true;
        } else if (!refill(&scope->reader, from, error)) {
            return false;
        }
    }
    return true;
}

/* Once one channel has run out, the others alone would make false words. */
static bool read_changes(osd_reader *reader, osd_batch *batch, osd_error *error) {
    scope_folder *scope = (scope_folder *)reader;
    channel_file *const end = scope->files + scope->count;
    for (bool ended = false; !ended && !osd_batch_full(batch);) {
        int64_t time_ps = INT64_MAX;
        for (const channel_file *from = scope->files; from < end; from++) {
            time_ps = next_time_ps(from) < time_ps ? next_time_ps(from) : time_ps;
        }
        bool cut = false;
        for (channel_file *from = scope->files; from < end; from++) {
            if (!take_changes(scope, from, time_ps, &ended, error)) {
                return false;
            }
            cut |= !from->reader->ended || from->next + 1 < from->batch.count;
        }
        osd_reader_put(reader, batch, time_ps, scope->levels);
        if (ended) {
            osd_reader_finish(reader, batch, time_ps, cut, 0);
        }
    }
    return true;
}

static void release(osd_reader *reader) {
    scope_folder *scope = (scope_folder *)reader;
    for (size_t i = 0; i < scope->count; i++) {
        osd_reader_close(scope->files[i].reader);
    }
}

bool osd_scope_add_file(osd_reader *reader, osd_input *input, osd_error *error) {
    scope_folder *scope = (scope_folder *)reader;
    const osd_label own =
        osd_make_label("CH%ld", osd_scope_file_number(osd_base_name(input->name)));
    osd_reader *file =
        osd_reader_create(&osd_csv_type, input->name, input, reader->options, reader->log, error);
    if (file == NULL) {
        osd_input_close(input);
        return false;
    }
    file->owns_input = true;
    scope->files[scope->count].reader = file;
    scope->files[scope->count++].first_channel = reader->channel_count;
    for (size_t i = 0; i < file->channel_count; i++) {
        const osd_channel *from = &file->channels[i];
        const char *name = file->channel_count == 1 ? own.text : file->names + from->name;
        osd_channel *channel = osd_reader_add_channel(reader, name, reader->channel_count, error);
        if (channel == NULL) {
            return false;
        }
        channel->width = from->width;
        channel->analogue = from->analogue;
    }
    return true;
}

static bool open_folder(osd_reader *reader, osd_error *error) {
    (void)error;
    reader->format = "CSV files of a scope";
    return true;
}

const osd_reader_type osd_scope_folder_type = {sizeof(scope_folder), open_folder, start,
                                               read_changes, release};
