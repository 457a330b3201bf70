/* The samples of a sigrok session. */
#include "emu/base/array.h"
#include "emu/capture/binary/session.h"

#include <math.h>
#include <string.h>

static bool start(osd_reader *reader, osd_error *error) {
    osd_session *session = (osd_session *)reader;
    osd_session_stop(session);
    for (uint64_t slots = reader->selection.used; slots != 0;) {
        const unsigned slot = osd_take_slot(&slots);
        const osd_channel *channel = osd_slot_channel(reader, slot);
        if (!channel->analogue) {
            session->mask |= osd_slot_bit((unsigned)channel->source);
            continue;
        }
        const osd_label prefix =
            osd_make_label("analog-1-%u-", (unsigned)(uint32_t)channel->source);
        session->alone |= osd_slot_bit(slot);
        session->series[slot] = osd_series_open(session->archive, prefix.text, true, 1, error);
        if (session->series[slot] == NULL) {
            return false;
        }
    }
    if (session->unit_bytes == 0 || (session->mask == 0 && session->alone != 0)) {
        return true;
    }
    const bool chunked = !osd_archive_has(session->archive, session->data_name);
    char prefix[sizeof session->data_name + 1] = "";
    osd_append(prefix, sizeof prefix, "%s%s", session->data_name, chunked ? "-" : "");
    session->logic = osd_series_open(session->archive, prefix, chunked, 1, error);
    return session->logic != NULL;
}

/* The window's slack makes it safe to load eight bytes at any sample. */
static void take_unit(osd_session *session, const uint8_t *at) {
    const uint64_t unit = osd_load_64(at) & session->mask;
    const osd_reader *reader = &session->reader;
    uint64_t levels = session->levels & session->alone;
    for (uint64_t slots = reader->selection.used & ~session->alone; slots != 0;) {
        const unsigned slot = osd_take_slot(&slots);
        levels |= (unit >> osd_slot_channel(reader, slot)->source & 1) << slot;
    }
    session->unit = unit;
    session->levels = levels;
}

/* A word of samples is compared at a time. */
typedef struct skipper {
    size_t unit_bytes;
    size_t stride;   /* the whole samples in eight bytes */
    uint64_t repeat; /* multiplies one sample into all of those */
    uint64_t mask;
} skipper;

static skipper skipper_of(const osd_session *session) {
    skipper skip = {.unit_bytes = session->unit_bytes};
    for (; skip.stride + skip.unit_bytes <= 8; skip.stride += skip.unit_bytes) {
        skip.repeat |= UINT64_C(1) << 8 * skip.stride;
    }
    skip.mask = session->mask * skip.repeat;
    return skip;
}

/* The first sample that differs from `unit`, or `end`. */
static const uint8_t *skip_same(const skipper *skip, uint64_t unit, const uint8_t *at,
                                const uint8_t *end) {
    const uint64_t same = unit * skip->repeat;
    for (; at < end; at += skip->stride) {
        const uint64_t differs = (osd_load_64(at) ^ same) & skip->mask;
        if (differs != 0) {
            const unsigned byte = (unsigned)__builtin_ctzll(differs) / 8;
            at += skip->unit_bytes == 1 ? byte : byte - byte % (unsigned)skip->unit_bytes;
            break;
        }
    }
    return at < end ? at : end;
}

static bool read_window(osd_session *session, osd_batch *batch, osd_error *error) {
    osd_series *logic = session->logic;
    const skipper skip = skipper_of(session);
    const uint8_t *first = logic->at;
    const uint8_t *end = logic->end - osd_series_left(logic) % skip.unit_bytes;
    const uint8_t *at = session->reader.begun ? skip_same(&skip, session->unit, first, end) : first;
    for (; at < end && !osd_batch_full(batch); at = skip_same(&skip, session->unit, at, end)) {
        take_unit(session, at);
        const uint32_t samples = (uint32_t)(at - first) / (uint32_t)skip.unit_bytes;
        if (!osd_session_put(session, batch, session->sample + samples, error)) {
            return false;
        }
    }
    session->sample += (size_t)(at - first) / skip.unit_bytes;
    logic->at = at;
    return true;
}

/* One sample of every series; `*more` is false once any has ended. */
static bool read_mixed_sample(osd_session *session, bool *more, osd_error *error) {
    for (uint64_t slots = session->alone; slots != 0;) {
        const unsigned slot = osd_take_slot(&slots);
        osd_series *series = session->series[slot];
        float volts;
        if (!osd_series_fill(series, sizeof volts, error)) {
            return false;
        }
        if (osd_series_left(series) < sizeof volts) {
            continue;
        }
        const uint32_t bits = (uint32_t)osd_load_64(series->at);
        memcpy(&volts, &bits, sizeof volts);
        series->at += sizeof volts;
        *more |= session->logic == NULL;
        if (fabsf(volts) < 1e6F) {
            session->levels =
                osd_take_volts(&session->reader, slot, (int64_t)(volts * 1e6), session->levels);
        }
    }
    if (*more && session->logic != NULL) {
        take_unit(session, session->logic->at);
        session->logic->at += session->unit_bytes;
    }
    return true;
}

static bool read_changes(osd_reader *reader, osd_batch *batch, osd_error *error) {
    osd_session *session = (osd_session *)reader;
    osd_series *logic = session->logic;
    while (!osd_batch_full(batch)) {
        if (logic != NULL && !osd_series_fill(logic, session->unit_bytes, error)) {
            return false;
        }
        bool more = logic != NULL && osd_series_left(logic) >= session->unit_bytes;
        if (session->alone != 0 && !read_mixed_sample(session, &more, error)) {
            return false;
        }
        if (!more) {
            return osd_session_finish(session, batch, logic != NULL && osd_series_left(logic) > 0,
                                      error);
        }
        if (!(session->alone != 0 ? osd_session_put(session, batch, session->sample++, error)
                                  : read_window(session, batch, error))) {
            return false;
        }
    }
    return true;
}

const osd_reader_type osd_sigrok_type = {
    .start = start, .read = read_changes, .release = osd_session_release};
