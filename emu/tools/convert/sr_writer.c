/* Writes a sigrok session through libzip. */
#include "emu/tools/convert/spool.h"

#include "emu/base/array.h"

#include <inttypes.h>
#include <stdlib.h>
#include <string.h>
#include <zip.h>

/* The format stores every sample, idle or not, so a long trace takes time to write. */
#define QUICK_SAMPLES INT64_C(500000000)
#define FASTEST_ANALYSER_HZ INT64_C(1000000000)
#define MOST_SAMPLES INT64_C(10000000000)

enum {
    CHUNK_SAMPLES = 4 << 20,
    DOS_DATE_1980 = 0x21 /* a fixed date, so that one trace always gives the same file */
};

typedef struct sr_writer {
    osd_spool *spool;
    const osd_output *output;
    osd_error *error;
    bool failed; /* and `error` says why */
    osd_file archive;
    uint64_t position, size; /* in the archive */

    unsigned unit_bytes;
    osd_stepper stepper; /* at the next change */
    int64_t sample;      /* the next to write */
    int64_t samples;
    uint16_t value; /* until the next change */
    int64_t change_sample;
    char metadata[1024];
} sr_writer;

/* The samples of one member. libzip may ask for its size at any time, even after reading it. */
typedef struct chunk {
    sr_writer *writer;
    int64_t start, end;
} chunk;

/* sigrok's own writers assume that the channels have no gaps between them. */
static uint16_t packed(const osd_wire_names *wires, uint32_t pins) {
    unsigned value = 0;
    for (unsigned pin = OSD_INPUT_PINS; pin-- > 0;) {
        value = wires->name[pin] != NULL ? value << 1 | (pins >> pin & 1) : value;
    }
    return (uint16_t)value;
}

static bool next_change(sr_writer *writer) {
    osd_event event;
    writer->value = packed(&writer->spool->wires, writer->stepper.levels);
    const osd_read got = osd_spool_next(writer->spool, &event, writer->error);
    writer->change_sample = got == OSD_READ_OK
                                ? osd_stepper_place(&writer->stepper, event.time_ps, event.pins)
                                : INT64_MAX;
    return got != OSD_READ_FAILED;
}

static zip_int64_t make_samples(const chunk *part, uint8_t *data, uint64_t size) {
    sr_writer *writer = part->writer;
    const int64_t start = writer->sample;
    const int64_t room = (int64_t)(size / writer->unit_bytes);
    const int64_t end = room < part->end - start ? start + room : part->end;
    while (writer->sample < end && !writer->failed) {
        const int64_t stop = writer->change_sample < end ? writer->change_sample : end;
        if (writer->unit_bytes == 1) {
            memset(data + (writer->sample - start), writer->value, (size_t)(stop - writer->sample));
        }
        for (int64_t i = writer->sample - start; writer->unit_bytes == 2 && i < stop - start; i++) {
            data[2 * i] = (uint8_t)writer->value;
            data[2 * i + 1] = (uint8_t)(writer->value >> 8);
        }
        writer->sample = stop;
        writer->failed = stop == writer->change_sample && !next_change(writer);
    }
    writer->failed = writer->failed || !osd_output_check(writer->output, writer->error);
    return writer->failed ? -1 : (end - start) * writer->unit_bytes;
}

static zip_int64_t report_error(void *data, zip_uint64_t size, int code) {
    zip_error_t cause;
    zip_error_init_with_code(&cause, code);
    return zip_error_to_data(&cause, data, size);
}

/* The members share one cursor, so each can be opened only once, and in its turn. */
static zip_int64_t chunk_source(void *user, void *data, zip_uint64_t size,
                                zip_source_cmd_t command) {
    chunk *part = user;
    zip_stat_t *status = data;
    switch (command) {
    case ZIP_SOURCE_OPEN:
        return part->writer->sample == part->start ? 0 : -1;
    case ZIP_SOURCE_READ:
        return make_samples(part, data, size);
    case ZIP_SOURCE_STAT: /* with no size, libzip would use zip64, which old readers lack */
        zip_stat_init(status);
        status->size = (zip_uint64_t)(part->end - part->start) * part->writer->unit_bytes;
        status->valid = ZIP_STAT_SIZE;
        return sizeof *status;
    case ZIP_SOURCE_ERROR:
        return report_error(data, size, ZIP_ER_READ);
    case ZIP_SOURCE_SUPPORTS:
        return ZIP_SOURCE_SUPPORTS_READABLE;
    case ZIP_SOURCE_FREE:
        free(part);
        return 0;
    default:
        return 0;
    }
}

/* libzip seeks as it writes, and the output may be a pipe: the archive is made in a scratch file.
 */
static zip_int64_t archive_source(void *user, void *data, zip_uint64_t size,
                                  zip_source_cmd_t command) {
    sr_writer *writer = user;

    switch (command) {
    case ZIP_SOURCE_WRITE:
        writer->failed =
            !osd_file_write_at(writer->archive, data, (size_t)size, writer->position) &&
            !osd_fail_scratch(writer->error);
        writer->position += size;
        writer->size = writer->position > writer->size ? writer->position : writer->size;
        return writer->failed ? -1 : (zip_int64_t)size;
    case ZIP_SOURCE_SEEK_WRITE: {
        const zip_int64_t position =
            zip_source_seek_compute_offset(writer->position, writer->size, data, size, NULL);
        writer->position = position >= 0 ? (uint64_t)position : writer->position;
        return position >= 0 ? 0 : -1;
    }
    case ZIP_SOURCE_TELL_WRITE:
        return (zip_int64_t)writer->position;
    case ZIP_SOURCE_STAT:
        zip_stat_init(data);
        return sizeof(zip_stat_t);
    case ZIP_SOURCE_ERROR:
        return report_error(data, size, ZIP_ER_WRITE);
    case ZIP_SOURCE_SUPPORTS:
        return ZIP_SOURCE_SUPPORTS_WRITABLE;
    default:
        return 0;
    }
}

static bool add_member(zip_t *zip, const char *name, zip_source_t *source, zip_int32_t method,
                       zip_uint32_t level) {
    const zip_int64_t index = source != NULL ? zip_file_add(zip, name, source, 0) : -1;
    if (index < 0) {
        zip_source_free(source);
        return false;
    }
    return zip_set_file_compression(zip, (zip_uint64_t)index, method, level) == 0 &&
           zip_file_set_dostime(zip, (zip_uint64_t)index, 0, DOS_DATE_1980, 0) == 0;
}

static void describe(sr_writer *writer) {
    char probes[512] = "";
    unsigned count = 0;
    for (unsigned pin = 0; pin < OSD_INPUT_PINS; pin++) {
        const char *name = writer->spool->wires.name[pin];
        if (name != NULL) {
            osd_append(probes, sizeof probes, "probe%u=%s\n", ++count, name);
        }
    }
    writer->unit_bytes = (count + 7) / 8;
    osd_append(writer->metadata, sizeof writer->metadata,
               "[global]\nsigrok version=0.5.2\n\n[device 1]\ncapturefile=logic-1\n"
               "total probes=%u\nsamplerate=%" PRId64 " Hz\ntotal analog=0\n%sunitsize=%u\n",
               count, writer->stepper.rate_hz, probes, writer->unit_bytes);
}

static zip_source_t *open_chunk(sr_writer *writer, zip_t *zip, int64_t start) {
    chunk *part = malloc(sizeof *part);
    zip_source_t *source = NULL;
    if (part != NULL) {
        const int64_t end = start + CHUNK_SAMPLES;
        *part = (chunk){writer, start, end < writer->samples ? end : writer->samples};
        source = zip_source_function(zip, chunk_source, part);
    }
    if (source == NULL) {
        free(part);
        writer->failed = !osd_fail_memory(writer->error);
    }
    return source;
}

static bool add_members(sr_writer *writer, zip_t *zip) {
    describe(writer);
    bool ok = add_member(zip, "version", zip_source_buffer(zip, "2", 1, 0), ZIP_CM_STORE, 0) &&
              add_member(zip, "metadata",
                         zip_source_buffer(zip, writer->metadata, strlen(writer->metadata), 0),
                         ZIP_CM_STORE, 0);
    for (int64_t start = 0; ok && start < writer->samples; start += CHUNK_SAMPLES) {
        osd_label name = {""};
        osd_append(name.text, sizeof name.text, "logic-1-%" PRId64, start / CHUNK_SAMPLES + 1);
        ok = add_member(zip, name.text, open_chunk(writer, zip, start), ZIP_CM_DEFLATE,
                        writer->samples > CHUNK_SAMPLES ? 1 : 6);
    }
    return ok;
}

static bool make_archive(sr_writer *writer) {
    zip_source_t *source = zip_source_function_create(archive_source, writer, NULL);
    zip_t *zip =
        source != NULL ? zip_open_from_source(source, ZIP_CREATE | ZIP_TRUNCATE, NULL) : NULL;
    if (zip == NULL) {
        zip_source_free(source);
        return osd_fail_memory(writer->error);
    }
    if (add_members(writer, zip) && zip_close(zip) == 0) {
        return true;
    }
    if (!writer->failed) {
        osd_fail_at(writer->error, writer->output->name, 0,
                    "cannot make the archive: %s; write a .vcd instead", zip_strerror(zip));
    }
    zip_discard(zip);
    return false;
}

static bool copy_archive(const sr_writer *writer) {
    char block[1 << 14];
    for (uint64_t done = 0; done < writer->size;) {
        const int64_t got = osd_file_read_at(writer->archive, block, sizeof block, done);
        if (got <= 0) {
            return osd_fail_scratch(writer->error);
        }
        done += (uint64_t)got;
        fwrite(block, 1, (size_t)got, writer->output->file);
        if (!osd_output_check(writer->output, writer->error)) {
            return false;
        }
    }
    return true;
}

/* An analyser's own rate; but a simulator's time unit is often far finer than its edges need. A
 * long trace gets a lower rate that still keeps its edges apart. */
static int64_t choose_rate(const osd_spool *spool) {
    const int64_t step_ps = osd_spool_step_ps(spool, 10 * OSD_NS);
    int64_t rate_hz = OSD_SECOND / step_ps;
    if (spool->sample_rate_hz != 0 && spool->sample_rate_hz <= FASTEST_ANALYSER_HZ &&
        (spool->sample_rate_hz < rate_hz || spool->divisor_ps % step_ps != 0)) {
        rate_hz = spool->sample_rate_hz;
    }
    const int64_t least_hz = (OSD_SECOND - 1) / spool->shortest_ps + 1;
    for (int64_t divisor = 5; divisor >= 2; divisor--) {
        while (osd_step_at(rate_hz, spool->end_ps) > QUICK_SAMPLES && rate_hz % divisor == 0 &&
               rate_hz / divisor >= least_hz) {
            rate_hz /= divisor;
        }
    }
    return rate_hz;
}

/* A change may be put off to a free sample, so only placing them all finds the last. */
static bool count_samples(sr_writer *writer) {
    osd_spool *spool = writer->spool;
    const osd_stepper start = writer->stepper;
    while (writer->change_sample != INT64_MAX) {
        if (!next_change(writer)) {
            return false;
        }
    }
    const int64_t end = osd_step_at(start.rate_hz, spool->end_ps);
    writer->samples = end > writer->stepper.step ? end : writer->stepper.step + 1;
    writer->stepper = start;
    writer->change_sample = 0;
    osd_spool_rewind(spool);
    return true;
}

static bool announce(const sr_writer *writer, const osd_log *log) {
    const osd_spool *spool = writer->spool;
    const osd_label rate = osd_format_frequency(writer->stepper.rate_hz);
    if (writer->samples > MOST_SAMPLES) {
        return osd_fail_at(writer->error, writer->output->name, 0,
                           "%s at %s is %" PRId64 " million samples, and the limit is %" PRId64
                           " million; write a .vcd, which stores only the changes",
                           osd_format_time(spool->end_ps).text, rate.text,
                           writer->samples / 1000000, MOST_SAMPLES / 1000000);
    }
    if (spool->sample_rate_hz != 0 && spool->sample_rate_hz != writer->stepper.rate_hz) {
        osd_say(log, OSD_NOTE, "resampled at %s, to keep the file small; every edge is kept",
                rate.text);
    }
    if (writer->samples > QUICK_SAMPLES) {
        osd_say(log, OSD_NOTE,
                "writing %" PRId64 " million samples at %s, which takes a while and %" PRId64
                " MB or more; a .vcd stores only the changes",
                writer->samples / 1000000, rate.text, writer->samples / 230 / 1000000);
    }
    return true;
}

bool osd_write_sr(osd_spool *spool, const osd_output *output, const osd_log *log,
                  osd_error *error) {
    sr_writer writer = {.spool = spool,
                        .output = output,
                        .error = error,
                        .stepper = {.rate_hz = choose_rate(spool), .levels = spool->first_pins}};
    if (!count_samples(&writer) || !announce(&writer, log)) {
        return false;
    }
    writer.archive = osd_temporary_file(error);
    if (writer.archive == OSD_NO_FILE) {
        return false;
    }
    const bool ok = make_archive(&writer) && copy_archive(&writer);
    osd_file_close(writer.archive);
    return ok;
}
