/* Makes up pin changes for decoded words. A word's first rising clock is at its real time. */
#include "emu/capture/decoded/records.h"

#define BIT_PS OSD_US  /* where the file does not say how long a word took */
#define LEAD_PS OSD_US /* the trace starts this long before the first row */

static bool fetch(osd_word_table *words, osd_error *error) {
    const bool ok = words->fetch(words, &words->next, error);
    words->next.time_ps += LEAD_PS;
    return ok;
}

bool osd_pulses_start(osd_reader *reader, osd_error *error) {
    osd_word_table *words = (osd_word_table *)reader;
    words->pins = OSD_CS | OSD_SCLK | OSD_SIN;
    words->time_ps = 0;
    const bool ok = words->restart(words, error) && fetch(words, error);
    reader->axis.origin_ps -= LEAD_PS;
    return ok;
}

/* A channel's source is its pin. */
static void drive(osd_word_table *words, osd_batch *batch, int64_t time_ps, uint32_t pins) {
    uint64_t levels = 0;
    for (uint64_t slots = words->reader.selection.used; slots != 0;) {
        const unsigned slot = osd_take_slot(&slots);
        levels |= (uint64_t)(pins >> osd_slot_channel(&words->reader, slot)->source & 1) << slot;
    }
    words->pins = pins;
    words->time_ps = time_ps;
    osd_reader_put(&words->reader, batch, time_ps, levels);
}

static int64_t whole_ns(int64_t length_ps) {
    return length_ps >= OSD_NS ? length_ps - length_ps % OSD_NS : length_ps;
}

static bool ends_transfer(const osd_word_table *words, const osd_record *word) {
    if (words->framing == OSD_FRAMING_ROWS) {
        return false;
    }
    return words->next.kind == OSD_RECORD_END ||
           (words->framing == OSD_FRAMING_PACKETS
                ? words->next.packet != word->packet
                : words->next.time_ps - word->time_ps > words->gap_ps);
}

static void clock_word(osd_word_table *words, osd_batch *batch, const osd_record *word) {
    const unsigned bits = words->bits;
    const int64_t room_ps =
        words->next.kind != OSD_RECORD_END ? words->next.time_ps - word->time_ps : OSD_SECOND;
    const int64_t bit_ps = word->duration_ps > 0 ? word->duration_ps / bits : BIT_PS;
    const int64_t half_ps = whole_ns(osd_least(bit_ps, room_ps / (bits + 1)) / 2);
    const int64_t lead_ps = whole_ns(osd_least(half_ps, (word->time_ps - words->time_ps) / 3));
    const uint32_t value = words->reader.options->bit_order == OSD_BIT_ORDER_MSB
                               ? osd_reverse_bits(word->value, bits)
                               : word->value;
    drive(words, batch, word->time_ps - 2 * lead_ps, words->pins & ~OSD_CS);
    for (unsigned bit = 0; bit < bits; bit++) {
        const int64_t rise_ps = word->time_ps + 2 * half_ps * bit;
        const uint32_t data = (value >> bit & 1) != 0 ? OSD_SIN : 0;
        drive(words, batch, rise_ps - (bit == 0 ? lead_ps : half_ps), data);
        drive(words, batch, rise_ps, data | OSD_SCLK);
    }
    if (ends_transfer(words, word)) {
        drive(words, batch, words->time_ps + half_ps, words->pins | OSD_CS);
    }
}

bool osd_pulses_read(osd_reader *reader, osd_batch *batch, osd_error *error) {
    osd_word_table *words = (osd_word_table *)reader;
    drive(words, batch, words->time_ps, words->pins);
    while (!osd_batch_full(batch)) {
        const osd_record record = words->next;
        if (record.kind == OSD_RECORD_END) {
            osd_reader_finish(reader, batch, words->time_ps, words->cut, reader->input->line);
            return true;
        }
        if (!fetch(words, error)) {
            return false;
        }
        if (record.kind == OSD_RECORD_WORD) {
            clock_word(words, batch, &record);
        } else {
            drive(words, batch, record.time_ps,
                  record.kind == OSD_RECORD_ENABLE ? words->pins & ~OSD_CS : words->pins | OSD_CS);
        }
    }
    return true;
}

bool osd_open_pulses(osd_word_table *words, osd_error *error) {
    osd_reader *reader = &words->reader;
    const char *const names[] = {
        [OSD_PIN_CS] = "CS", [OSD_PIN_SCLK] = "SCLK", [OSD_PIN_SIN] = osd_lane_name(words->lane)};
    for (uint32_t pin = 0; pin < OSD_COUNT(names); pin++) {
        if (osd_reader_add_channel(reader, names[pin], pin, error) == NULL) {
            return false;
        }
        reader->assigned[pin] = pin + 1;
    }
    if (words->lane == OSD_COLUMN_MISO && reader->options->channel[OSD_PIN_SIN] == NULL) {
        osd_say(reader->log, OSD_WARNING, "%s: it has no MOSI words, so those of MISO are used",
                reader->name);
    }
    reader->decoded = true;
    reader->period_ps = OSD_NS;
    return true;
}
