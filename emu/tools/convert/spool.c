#include "emu/tools/convert/spool.h"

#include "emu/part/names.h"
#include "emu/replay/stream.h"
#include "emu/trace/edges.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

typedef struct filler {
    osd_spool *spool;
    bool started;
    osd_event last;
    uint32_t moved; /* at the time of `last` */
    uint32_t active;
} filler;

bool osd_fail_scratch(osd_error *error) {
    return osd_fail(error, "cannot use a temporary file: %s; free some space or set TMPDIR",
                    strerror(errno));
}

FILE *osd_scratch_stream(osd_error *error) {
    const int fd = osd_temporary_file(error);
    FILE *file = fd >= 0 ? fdopen(fd, "w+b") : NULL;
    if (fd >= 0 && file == NULL) {
        osd_fail_scratch(error);
        close(fd);
    }
    return file;
}

/* Seven bits a byte, low ones first; bit 7 says that more follow. */
static void put_number(FILE *file, uint64_t number) {
    for (; number >= 0x80; number >>= 7) {
        putc_unlocked((int)(number & 0x7F) | 0x80, file);
    }
    putc_unlocked((int)number, file);
}

static bool get_number(FILE *file, uint64_t *number) {
    *number = 0;
    for (unsigned shift = 0; shift < 64; shift += 7) {
        const int byte = getc_unlocked(file);
        *number |= (uint64_t)(byte & 0x7F) << shift;
        if (byte < 0x80) {
            return byte != EOF;
        }
    }
    return false;
}

static int64_t common_divisor(int64_t a, int64_t b) {
    while (b != 0) {
        const int64_t rest = a % b;
        a = b;
        b = rest;
    }
    return a;
}

static void take_event(void *user, const osd_replay *replay, const osd_event *event) {
    (void)replay;
    filler *fill = user;
    osd_spool *spool = fill->spool;
    if (!fill->started) {
        fill->started = true;
        fill->last.pins = spool->first_pins = event->pins;
    }
    fill->active |= event->pins ^ OSD_PINS_IDLE;
    const uint32_t changed = fill->last.pins ^ event->pins;
    const int64_t gap_ps = event->time_ps - fill->last.time_ps;
    if (changed == 0) {
        return;
    }
    if (gap_ps < spool->shortest_ps &&
        (gap_ps > 0 || osd_changes_clash(fill->moved, fill->last.pins, changed))) {
        spool->shortest_ps = gap_ps > 0 ? gap_ps : 4 * OSD_NS;
    }
    spool->divisor_ps = common_divisor(gap_ps, spool->divisor_ps);
    put_number(spool->file, (uint64_t)gap_ps);
    put_number(spool->file, event->pins ^ OSD_PINS_IDLE);
    fill->moved = (gap_ps > 0 ? 0 : fill->moved) | changed;
    fill->last = *event;
}

/* The roundest rate with this period, which is known only to a picosecond. */
static int64_t rate_of_period(int64_t period_ps) {
    const int64_t rate_hz = OSD_SECOND / period_ps;
    for (int64_t unit = OSD_SECOND; unit > 1; unit /= 10) {
        const int64_t round_hz = (rate_hz + unit / 2) / unit * unit;
        if (round_hz > 0 && llabs(OSD_SECOND / round_hz - period_ps) <= 1) {
            return round_hz;
        }
    }
    return rate_hz;
}

bool osd_spool_fill(osd_spool *spool, osd_replay *replay, osd_error *error) {
    *spool = (osd_spool){
        .file = osd_scratch_stream(error), .first_pins = OSD_PINS_IDLE, .shortest_ps = OSD_SECOND};
    const osd_output output = {.file = spool->file, .name = "a temporary file"};
    filler fill = {.spool = spool, .active = OSD_CS | OSD_SCLK | OSD_SIN | OSD_RST};
    replay->observer = (osd_observer){.before_event = take_event, .user = &fill};
    const bool ok = spool->file != NULL && osd_replay_finish_into(replay, &output, error);
    replay->observer = (osd_observer){0};
    if (!ok) {
        return false;
    }
    for (unsigned pin = 0; pin < OSD_INPUT_PINS; pin++) {
        if ((fill.active >> pin & 1) != 0) {
            spool->wires.name[pin] = osd_pin_name(replay->setup.part, (osd_pin)pin);
        }
    }
    const int64_t period_ps = replay->trace->resolution_ps;
    /* A script that includes a capture has changes of its own between the samples. */
    if (period_ps > 0 && replay->source.is_capture && !replay->trace->bit_timing_made_up) {
        spool->sample_rate_hz = rate_of_period(period_ps);
    }
    spool->end_ps = osd_now_ps(&replay->chip);
    return osd_spool_rewind(spool, error);
}

bool osd_spool_rewind(osd_spool *spool, osd_error *error) {
    spool->read_ps = 0;
    return fseek(spool->file, 0, SEEK_SET) == 0 || osd_fail_scratch(error);
}

osd_read osd_spool_next(osd_spool *spool, osd_event *event, osd_error *error) {
    uint64_t gap_ps;
    uint64_t pins;
    if (!get_number(spool->file, &gap_ps) || !get_number(spool->file, &pins)) {
        return !ferror(spool->file) || osd_fail_scratch(error) ? OSD_READ_END : OSD_READ_FAILED;
    }
    spool->read_ps += (int64_t)gap_ps;
    *event = (osd_event){spool->read_ps, (uint32_t)pins ^ OSD_PINS_IDLE};
    return OSD_READ_OK;
}

int64_t osd_spool_step_ps(const osd_spool *spool, int64_t exact_ps) {
    int64_t step_ps = OSD_MS;
    while (step_ps > 1 && (4 * step_ps > spool->shortest_ps ||
                           (spool->divisor_ps % step_ps != 0 && step_ps > exact_ps))) {
        step_ps /= 10;
    }
    return step_ps;
}

void osd_spool_close(osd_spool *spool) {
    if (spool->file != NULL) {
        fclose(spool->file);
        spool->file = NULL;
    }
}
