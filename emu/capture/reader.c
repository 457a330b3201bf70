#include "emu/capture/reader.h"

#include "emu/base/array.h"
#include "emu/base/text.h"

#include <math.h>
#include <stdlib.h>

osd_reader *osd_reader_create(const osd_reader_type *type, const char *name, osd_input *input,
                              const osd_capture_options *options, const osd_log *log,
                              osd_error *error) {
    const size_t name_size = strlen(name) + 1;
    osd_reader *reader = osd_allocate(type->size + name_size, error);
    if (reader == NULL) {
        return NULL;
    }
    reader->type = type;
    reader->name = memcpy((char *)reader + type->size, name, name_size);
    reader->input = input;
    reader->options = options;
    reader->log = log;
    if (!type->open(reader, error)) {
        osd_reader_close(reader);
        return NULL;
    }
    return reader;
}

void osd_reader_close(osd_reader *reader) {
    if (reader == NULL) {
        return;
    }
    if (reader->type->release != NULL) {
        reader->type->release(reader);
    }
    osd_input_close(reader->owns_input ? reader->input : NULL);
    free(reader->channels);
    free(reader->scopes);
    free(reader->names);
    free(reader);
}

static bool keep_name(osd_reader *reader, const char *name, uint32_t *offset, osd_error *error) {
    const size_t size = strlen(name) + 1;
    if (reader->channel_count >= OSD_MAX_CHANNELS || reader->scope_count >= OSD_MAX_CHANNELS ||
        reader->names_size + size > OSD_MAX_NAME_BYTES) {
        return osd_fail_at(error, reader->name, 0,
                           "it has over %d channels or 8 MiB of names; save only the signals of "
                           "the serial bus",
                           OSD_MAX_CHANNELS);
    }
    if (!OSD_RESERVE(reader->names, reader->names_capacity, reader->names_size + size, error)) {
        return false;
    }
    *offset = (uint32_t)reader->names_size;
    osd_utf8_sanitise(memcpy(reader->names + *offset, name, size));
    reader->names_size += size;
    return true;
}

osd_channel *osd_reader_add_channel(osd_reader *reader, const char *name, uint64_t source,
                                    osd_error *error) {
    osd_channel channel = {.source = source, .index = (uint32_t)reader->channel_count, .width = 1};
    if (!keep_name(reader, name, &channel.name, error) ||
        !OSD_RESERVE(reader->channels, reader->channel_capacity, reader->channel_count + 1,
                     error)) {
        return NULL;
    }
    reader->channels[reader->channel_count] = channel;
    return &reader->channels[reader->channel_count++];
}

bool osd_reader_add_scope(osd_reader *reader, const char *name, uint32_t parent, osd_error *error) {
    osd_scope scope = {.parent = parent};
    if (!keep_name(reader, name, &scope.name, error) ||
        !OSD_RESERVE(reader->scopes, reader->scope_capacity, reader->scope_count + 1, error)) {
        return false;
    }
    reader->scopes[reader->scope_count++] = scope;
    return true;
}

bool osd_reader_set_rate(osd_reader *reader, int64_t stated_hz, osd_error *error) {
    const int64_t given_hz = reader->options->sample_rate_hz;
    const int64_t hz = given_hz > 0 ? given_hz : stated_hz;
    if (hz <= 0) {
        return osd_fail_at(error, reader->name, 0,
                           "the file states no sample rate; give it, as in --sample-rate 24MHz");
    }
    reader->period_ps = (double)OSD_SECOND / (double)hz;
    return true;
}

bool osd_reader_sample_time(const osd_reader *reader, uint64_t sample, int64_t *time_ps,
                            osd_error *error) {
    const double rounded_ps = (double)sample * reader->period_ps + 0.5;
    if (rounded_ps > (double)OSD_MAX_TIME_PS) {
        return osd_fail_too_long(reader, 0, error);
    }
    *time_ps = (int64_t)rounded_ps;
    return true;
}

int64_t osd_reader_resolution_ps(const osd_reader *reader) {
    enum {
        NEGLIGIBLE = 64 /* `check` allows for this part of a period anyway */
    };
    const bool stated = reader->period_ps > 0;
    const int64_t step_ps = stated ? (int64_t)ceil(fmin(reader->period_ps, (double)OSD_MAX_TIME_PS))
                                   : osd_grid_step_ps(&reader->grid);
    const int64_t rounding_ps = reader->rounding_ps;
    /* Rounding moves no time that is a whole number of its steps already. */
    const bool covered =
        rounding_ps <= step_ps / NEGLIGIBLE ||
        (stated ? fabs(remainder(reader->period_ps, (double)rounding_ps)) < 1
                : step_ps % rounding_ps == 0 ||
                      (rounding_ps <= reader->grid.quantum_ps && rounding_ps < step_ps));
    return covered || step_ps > OSD_MAX_TIME_PS - rounding_ps ? step_ps : step_ps + rounding_ps;
}

bool osd_reader_start(osd_reader *reader, const osd_selection *selection, osd_error *error) {
    if (!osd_calibrate(reader, selection, error)) {
        return false;
    }
    reader->selection = *selection;
    reader->levels = selection->idle & selection->used;
    reader->begun = reader->ended = reader->cut = false;
    reader->rounding_ps = 0;
    reader->gaps = 0;
    reader->grid = (osd_grid){.quantum_ps = reader->grid.quantum_ps};
    for (unsigned slot = 0; slot < OSD_SLOTS; slot++) {
        reader->range[slot] = (osd_range){.least_uv = INT64_MAX, .most_uv = INT64_MIN};
    }
    return reader->type->start(reader, error);
}

bool osd_reader_read(osd_reader *reader, osd_batch *batch, osd_error *error) {
    batch->count = 0;
    return osd_go_on(reader->name, error) && reader->type->read(reader, batch, error);
}

bool osd_reader_scan(osd_reader *reader, const osd_selection *selection, osd_visitor *visit,
                     void *user, osd_error *error) {
    const osd_log *log = reader->log;
    const bool scanning = reader->scanning;
    reader->log = NULL;
    reader->scanning = true;
    osd_batch batch;
    bool ok = osd_reader_start(reader, selection, error);
    for (bool more = true; ok && more && !reader->ended;) {
        ok = osd_reader_read(reader, &batch, error);
        more = ok && (visit == NULL || visit(user, &batch));
    }
    reader->log = log;
    reader->scanning = scanning;
    return ok;
}

void osd_reader_finish(osd_reader *reader, osd_batch *batch, int64_t time_ps, bool cut,
                       uint64_t line) {
    cut |= reader->input != NULL && osd_input_is_cut(reader->input);
    if (cut) {
        osd_error message;
        osd_fail_at(&message, reader->name, line,
                    "the capture is cut short; only what comes before %s s is used",
                    osd_axis_format(&reader->axis, time_ps).text);
        osd_say(reader->log, OSD_WARNING, "%s", message.text);
    }
    osd_reader_put(reader, batch, 0, reader->levels);
    batch->change[batch->count++] = (osd_change){time_ps, reader->levels};
    reader->ended = true;
    reader->cut = cut;
}

void osd_reader_gap(osd_reader *reader, uint64_t line, int64_t from_ps, int64_t to_ps) {
    enum {
        NAMED_GAPS = 5
    };
    if (reader->gaps > NAMED_GAPS) {
        return;
    }
    osd_error message;
    osd_fail_at(
        &message, reader->name, line,
        "the samples have a gap from %s s to %s s, and words sent in it are lost%s; capture "
        "again, at a lower rate if the analyser could not keep up",
        osd_axis_format(&reader->axis, from_ps).text, osd_axis_format(&reader->axis, to_ps).text,
        reader->gaps++ == NAMED_GAPS ? " (later gaps are not listed)" : "");
    osd_say(reader->log, OSD_WARNING, "%s", message.text);
}

bool osd_fail_too_long(const osd_reader *reader, uint64_t line, osd_error *error) {
    return osd_fail_at(error, reader->name, line,
                       "the time passes the limit of 100 days; check the time unit or sample rate");
}

bool osd_fail_backwards(const osd_reader *reader, uint64_t line, osd_error *error) {
    return osd_fail_at(error, reader->name, line,
                       "the time goes backwards; save the capture again, unsorted and unjoined");
}
