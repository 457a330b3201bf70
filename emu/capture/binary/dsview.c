/* The samples of a DSView session: eight to a byte, the earliest in bit 0. */
#include "emu/capture/binary/session.h"

enum {
    WORD_BYTES = 8,
    WORD_SAMPLES = 64
};

static bool start(osd_reader *reader, osd_error *error) {
    osd_session *session = (osd_session *)reader;
    osd_session_stop(session);
    session->alone = reader->selection.used;
    for (uint64_t slots = session->alone; slots != 0;) {
        const unsigned slot = osd_take_slot(&slots);
        const osd_label prefix =
            osd_make_label("L-%u/", (unsigned)osd_slot_channel(reader, slot)->source);
        session->series[slot] = osd_series_open(session->archive, prefix.text, true, 0, error);
        if (session->series[slot] == NULL) {
            return false;
        }
    }
    return true;
}

/* How many of the first `bytes` of a plane are whole words that stay at `high`. */
static size_t steady_bytes(const uint8_t *plane, size_t bytes, bool high) {
    const uint64_t same = high ? UINT64_MAX : 0;
    size_t count = 0;
    while (count + WORD_BYTES <= bytes && osd_load_64(plane + count) == same) {
        count += WORD_BYTES;
    }
    return count;
}

static bool put_word(osd_session *session, osd_batch *batch, size_t offset, uint64_t samples,
                     osd_error *error) {
    uint64_t words[OSD_SLOTS];
    uint64_t changes = !session->reader.begun;
    for (uint64_t slots = session->alone; slots != 0;) {
        const unsigned slot = osd_take_slot(&slots);
        words[slot] = osd_load_64(session->series[slot]->at + offset);
        changes |= words[slot] ^ (words[slot] << 1 | (session->levels >> slot & 1));
    }
    changes &= samples < WORD_SAMPLES ? osd_slot_bit((unsigned)samples) - 1 : UINT64_MAX;
    while (changes != 0) {
        const unsigned bit = osd_take_slot(&changes);
        session->levels = 0;
        for (uint64_t slots = session->alone; slots != 0;) {
            const unsigned slot = osd_take_slot(&slots);
            session->levels |= (words[slot] >> bit & 1) << slot;
        }
        if (!osd_session_put(session, batch, session->sample + 8 * offset + bit, error)) {
            return false;
        }
    }
    return true;
}

/* Reads from the `bytes` that every plane has in its window. */
static bool read_window(osd_session *session, osd_batch *batch, size_t bytes, osd_error *error) {
    const uint64_t stated = session->total_samples - session->sample;
    const uint64_t samples = 8 * bytes < stated ? 8 * bytes : stated;
    size_t quiet = session->reader.begun ? bytes : 0;
    for (uint64_t slots = session->alone; slots != 0;) {
        const unsigned slot = osd_take_slot(&slots);
        quiet = steady_bytes(session->series[slot]->at, quiet, (session->levels >> slot & 1) != 0);
    }
    size_t offset = quiet;
    for (; 8 * offset < samples && !osd_batch_full(batch); offset += WORD_BYTES) {
        if (!put_word(session, batch, offset, samples - 8 * offset, error)) {
            return false;
        }
    }
    offset = offset < bytes ? offset : bytes;
    for (uint64_t slots = session->alone; slots != 0;) {
        session->series[osd_take_slot(&slots)]->at += offset;
    }
    session->sample += 8 * offset < samples ? 8 * offset : samples;
    return true;
}

static bool read_changes(osd_reader *reader, osd_batch *batch, osd_error *error) {
    osd_session *session = (osd_session *)reader;
    while (!osd_batch_full(batch)) {
        size_t least = OSD_SERIES_WINDOW;
        size_t most = 0;
        for (uint64_t slots = session->alone; slots != 0;) {
            osd_series *series = session->series[osd_take_slot(&slots)];
            if (!osd_series_fill(series, 1, error)) {
                return false;
            }
            least = osd_series_left(series) < least ? osd_series_left(series) : least;
            most = osd_series_left(series) > most ? osd_series_left(series) : most;
        }
        /* After a partial save the stated count is too high, and all planes end together. */
        const bool whole = session->sample == session->total_samples;
        if (least == 0 || most == 0 || whole) {
            return osd_session_finish(session, batch, most > 0 && !whole, error);
        }
        if (!read_window(session, batch, least, error)) {
            return false;
        }
    }
    return true;
}

const osd_reader_type osd_dsview_type = {
    .start = start, .read = read_changes, .release = osd_session_release};
