#include "emu/tools/convert/spool.h"

#include "emu/part/names.h"

#include <stdlib.h>

typedef struct filler {
    osd_spool *spool;
    bool started;
    osd_event last;
    uint32_t moved; /* at the time of `last` */
    uint32_t active;
    size_t packed;
    uint8_t bytes[OSD_REPLAY_BATCH * OSD_MAX_PACKED_BYTES];
} filler;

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
    fill->packed += osd_pack_event(&spool->packer, *event, fill->bytes + fill->packed);
    fill->moved = (gap_ps > 0 ? 0 : fill->moved) | changed;
    fill->last = *event;
}

static bool store_batch(void *user, const osd_replay *replay, osd_error *error) {
    (void)replay;
    filler *fill = user;
    const size_t size = fill->packed;
    fill->packed = 0;
    return osd_store_append(&fill->spool->store, fill->bytes, size, error);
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
    *spool = (osd_spool){.first_pins = OSD_PINS_IDLE, .shortest_ps = OSD_SECOND};

    filler fill = {.spool = spool, .active = OSD_CS | OSD_SCLK | OSD_SIN | OSD_RST};
    osd_replay_observe(
        replay,
        (osd_observer){.before_read = store_batch, .before_event = take_event, .user = &fill});
    const bool ok = osd_replay_finish(replay, error);
    osd_replay_forget(replay, &fill);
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
    osd_spool_rewind(spool);
    return true;
}

void osd_spool_rewind(osd_spool *spool) {
    spool->packer = (osd_packer){0};
    spool->window.next = spool->window.count = 0;
}

osd_read osd_spool_next(osd_spool *spool, osd_event *event, osd_error *error) {
    const osd_read got = osd_read_packed(&spool->store, &spool->packer, &spool->window, event);
    return got != OSD_READ_FAILED || osd_fail_scratch(error) ? got : OSD_READ_FAILED;
}

int64_t osd_spool_step_ps(const osd_spool *spool, int64_t exact_ps) {
    int64_t step_ps = OSD_MS;
    while (step_ps > 1 && (4 * step_ps > spool->shortest_ps ||
                           (spool->divisor_ps % step_ps != 0 && step_ps > exact_ps))) {
        step_ps /= 10;
    }
    return step_ps;
}
