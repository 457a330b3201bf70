/* Logic 2's binary export: a file of toggle times for each channel. */
#include "emu/base/array.h"
#include "emu/base/text.h"
#include "emu/capture/folder.h"

#include <math.h>
#include <stdlib.h>

enum {
    HEADER_BYTES = 16,
    TYPE_DIGITAL = 0,
    TYPE_ANALOGUE = 1,
    NEWEST_VERSION = 1
};

#define NEVER INT64_MAX

typedef struct track {
    osd_input *input;
    uint64_t offset;
    uint32_t version;
    uint64_t chunks, toggles; /* still to come; the toggles are those of this chunk */
    bool cut;
    int64_t end_ps;
    int64_t next_ps; /* on the capture's axis: when the level becomes `high` */
    bool high;
    uint64_t slots;
} track;

typedef struct saleae {
    osd_reader reader;
    track tracks[OSD_SLOTS];
    size_t count;
    uint64_t levels;
    int64_t time_ps;
    int64_t gap_end_ps;
} saleae;

/* Gives 0, and marks the track, if the file has ended. */
static bool take(track *from, size_t size, uint64_t *value, osd_error *error) {
    osd_input *input = from->input;
    *value = 0;
    if (!osd_input_fill(input, size, error)) {
        return false;
    }
    from->cut |= osd_input_left(input) < size;
    if (!from->cut) {
        *value = size == 8 ? osd_load_64(input->at) : (uint32_t)osd_load_64(input->at);
        input->at += size;
        from->offset += size;
    }
    return true;
}

static bool take_double(track *from, double *value, osd_error *error) {
    uint64_t bits;
    const bool ok = take(from, sizeof bits, &bits, error);
    memcpy(value, &bits, sizeof bits);
    return ok;
}

static bool take_time(track *from, int64_t least_ps, int64_t *time_ps, osd_error *error) {
    double seconds;
    if (!take_double(from, &seconds, error) || from->cut) {
        return from->cut;
    }
    const double ps = seconds * 1e12;
    if (!(fabs(ps) < (double)OSD_MAX_TIME_PS / 2) || llround(ps) < least_ps) {
        return osd_fail_at(error, from->input->name, 0,
                           "the time at byte %llu goes backwards or is out of range, so the file "
                           "is damaged; export it again",
                           (unsigned long long)from->offset - sizeof seconds);
    }
    *time_ps = llround(ps);
    return true;
}

static bool begin_chunk(saleae *export, track *from, osd_error *error) {
    uint64_t initial;
    double rate_hz = 0;
    from->chunks--;
    if (!take(from, 4, &initial, error) ||
        (from->version > 0 && !take_double(from, &rate_hz, error)) ||
        !take_time(from, from->next_ps, &from->next_ps, error) ||
        !take_time(from, from->next_ps, &from->end_ps, error) ||
        !take(from, 8, &from->toggles, error)) {
        return false;
    }
    from->high = initial != 0;
    if (rate_hz >= 1 && rate_hz <= 1e12 && export->reader.options->sample_rate_hz == 0) {
        export->reader.period_ps = 1e12 / rate_hz;
    }
    return true;
}

/* The channels share their gaps, and a chunk may start a sample after the last has ended. */
static void note_gap(saleae *export, int64_t from_ps, int64_t to_ps) {
    osd_reader *reader = &export->reader;
    const int64_t origin_ps = reader->axis.origin_ps;
    if ((double)(to_ps - from_ps) > 1.5 * reader->period_ps + 2 && from_ps >= export->gap_end_ps) {
        export->gap_end_ps = to_ps;
        osd_reader_gap(reader, 0, from_ps - origin_ps, to_ps - origin_ps);
    }
}

static bool advance(saleae *export, track *from, osd_error *error) {
    const int64_t before_ps = from->next_ps;
    bool ok = true;
    if (from->toggles > 0) {
        from->toggles--;
        from->high = !from->high;
        ok = take_time(from, from->next_ps, &from->next_ps, error);
    } else if (from->chunks > 0) {
        const int64_t ended_ps = from->end_ps;
        ok = begin_chunk(export, from, error);
        if (ok && !from->cut && before_ps != INT64_MIN) {
            note_gap(export, ended_ps, from->next_ps);
        }
    } else {
        from->next_ps = NEVER;
    }
    if (from->cut) {
        from->end_ps = before_ps;
        from->next_ps = NEVER;
    }
    return ok;
}

static const char *refusal(const osd_input *input) {
    const uint64_t kind = osd_input_left(input) >= HEADER_BYTES ? osd_load_64(input->at + 8) : 0;
    if (osd_input_left(input) < HEADER_BYTES || memcmp(input->at, "<SALEAE>", 8) != 0) {
        return "this is not a whole file of a Saleae binary export; export it again";
    }
    if (kind >> 32 == TYPE_ANALOGUE) {
        return "this is an analogue channel; export the digital channels, or export this as CSV";
    }
    return kind >> 32 != TYPE_DIGITAL || (uint32_t)kind > NEWEST_VERSION
               ? "this is one of Saleae's private or newer formats; export the capture as CSV"
               : NULL;
}

static bool begin_track(saleae *export, track *from, osd_error *error) {
    osd_input *input = from->input;
    if (!osd_input_rewind(input, error) || !osd_input_fill(input, HEADER_BYTES, error)) {
        return false;
    }
    if (refusal(input) != NULL) {
        return osd_fail_at(error, input->name, 0, "%s", refusal(input));
    }
    *from = (track){.input = input,
                    .offset = HEADER_BYTES,
                    .version = (uint32_t)osd_load_64(input->at + 8),
                    .chunks = 1,
                    .next_ps = INT64_MIN};
    input->at += HEADER_BYTES;
    if ((from->version > 0 && !take(from, 8, &from->chunks, error)) ||
        !advance(export, from, error)) {
        return false;
    }
    return from->next_ps != NEVER ||
           osd_fail_at(error, input->name, 0,
                       "the file is cut short before its first sample; export it again");
}

static bool start(osd_reader *reader, osd_error *error) {
    saleae *export = (saleae *)reader;
    reader->axis.origin_ps = NEVER;
    for (track *from = export->tracks; from < export->tracks + export->count; from++) {
        if (!begin_track(export, from, error)) {
            return false;
        }
        reader->axis.origin_ps = osd_least(from->next_ps, reader->axis.origin_ps);
    }
    for (uint64_t slots = reader->selection.used; slots != 0;) {
        const unsigned slot = osd_take_slot(&slots);
        track *from = &export->tracks[osd_slot_channel(reader, slot)->source];
        from->slots |= osd_slot_bit(slot);
        reader->levels = osd_with_level(reader->levels, osd_slot_bit(slot), from->high);
    }
    export->levels = reader->levels;
    export->time_ps = 0;
    export->gap_end_ps = INT64_MIN;
    return true;
}

/* Once one channel has run out early, the others alone would make false words. */
static void finish(saleae *export, osd_batch *batch, bool cut) {
    osd_reader *reader = &export->reader;
    int64_t end_ps = export->time_ps;
    for (size_t i = 0; i < export->count && !cut; i++) {
        const int64_t own_ps = export->tracks[i].end_ps - reader->axis.origin_ps;
        end_ps = osd_most(own_ps, end_ps);
    }
    osd_reader_finish(reader, batch, end_ps, cut, 0);
}

static bool read_changes(osd_reader *reader, osd_batch *batch, osd_error *error) {
    saleae *export = (saleae *)reader;
    track *const end = export->tracks + export->count;
    osd_reader_put(reader, batch, export->time_ps, export->levels);
    while (!osd_batch_full(batch)) {
        int64_t next_ps = NEVER;
        bool cut = false;
        for (const track *from = export->tracks; from < end; from++) {
            next_ps = from->slots != 0 && from->next_ps < next_ps ? from->next_ps : next_ps;
            cut |= from->cut;
        }
        if (next_ps == NEVER || cut) {
            finish(export, batch, cut);
            return true;
        }
        for (track *from = export->tracks; from < end; from++) {
            if (from->slots != 0 && from->next_ps == next_ps) {
                export->levels = osd_with_level(export->levels, from->slots, from->high);
                if (!advance(export, from, error)) {
                    return false;
                }
            }
        }
        export->time_ps = next_ps - reader->axis.origin_ps;
        osd_grid_add(&reader->grid, export->time_ps);
        osd_reader_put(reader, batch, export->time_ps, export->levels);
    }
    return true;
}

static void release(osd_reader *reader) {
    saleae *export = (saleae *)reader;
    for (size_t i = 0; i < export->count && reader->input == NULL; i++) {
        osd_input_close(export->tracks[i].input);
    }
}

long osd_saleae_file_number(const char *name) {
    const char *digits = osd_after(name, "digital_");
    const size_t length = digits != NULL ? strspn(digits, "0123456789") : 0;
    return length > 0 && length < 4 && osd_is_one_of(digits + length, ".bin .bin.gz")
               ? strtol(digits, NULL, 10)
               : -1;
}

bool osd_saleae_add_file(osd_reader *reader, osd_input *input, osd_error *error) {
    saleae *export = (saleae *)reader;
    const long found = osd_saleae_file_number(osd_base_name(input->name));
    const uint32_t number = found > 0 ? (uint32_t)found : 0;
    const osd_label name = osd_make_label("Channel %u", number);
    export->tracks[export->count].input = input;
    osd_channel *channel =
        osd_reader_add_channel(&export->reader, name.text, export->count++, error);
    if (channel != NULL) {
        channel->index = number;
    }
    return channel != NULL;
}

static bool set_format(osd_reader *reader, osd_error *error) {
    reader->format = "Saleae binary export";
    reader->grid.quantum_ps = 2; /* a double's own rounding, and then ours */
    return reader->options->sample_rate_hz <= 0 || osd_reader_set_rate(reader, 0, error);
}

static bool open_file(osd_reader *reader, osd_error *error) {
    reader->advice = "each file of a binary export holds one channel, so name their folder";
    return set_format(reader, error) && osd_saleae_add_file(reader, reader->input, error);
}

const osd_reader_type osd_saleae_type = {sizeof(saleae), open_file, start, read_changes, release};
const osd_reader_type osd_saleae_folder_type = {sizeof(saleae), set_format, start, read_changes,
                                                release};
