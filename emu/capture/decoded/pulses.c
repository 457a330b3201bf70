/* Makes up pin changes for decoded words. A word's first rising clock is at its real time. */
#include "emu/capture/bus/filters.h"
#include "emu/capture/decoded/records.h"
#include "emu/trace/edges.h"

#include <stdlib.h>

#define BIT_PS OSD_US  /* where the file does not say how long a word took */
#define LEAD_PS OSD_US /* the trace starts this long before the first row */

typedef struct words {
    osd_reader reader;
    osd_records records;
    osd_record next;
    uint32_t pins;
    int64_t time_ps;
} words;

static bool fetch(words *from, osd_error *error) {
    const bool first = !from->records.table->timed;
    if (!osd_records_next(&from->records, &from->reader, &from->next, error)) {
        return false;
    }
    from->next.time_ps += LEAD_PS;
    from->reader.axis.origin_ps -= first ? LEAD_PS : 0;
    return true;
}

static bool start(osd_reader *reader, osd_error *error) {
    words *from = (words *)reader;
    from->pins = OSD_CS | OSD_SCLK | OSD_SIN;
    from->time_ps = 0;
    return osd_table_restart(from->records.table, error) && fetch(from, error);
}

/* A channel's source is its pin. */
static void drive(words *from, osd_batch *batch, int64_t time_ps, uint32_t pins) {
    uint64_t levels = 0;
    for (uint64_t slots = from->reader.selection.used; slots != 0;) {
        const unsigned slot = osd_take_slot(&slots);
        levels |= (uint64_t)(pins >> osd_slot_channel(&from->reader, slot)->source & 1) << slot;
    }
    from->pins = pins;
    from->time_ps = time_ps;
    osd_reader_put(&from->reader, batch, time_ps, levels);
}

static int64_t shorter(int64_t a_ps, int64_t b_ps) {
    return a_ps < b_ps ? a_ps : b_ps;
}

static int64_t whole_ns(int64_t length_ps) {
    return length_ps >= OSD_NS ? length_ps - length_ps % OSD_NS : length_ps;
}

static bool ends_transfer(const words *from, const osd_record *word) {
    const osd_records *records = &from->records;
    if (records->framing == OSD_FRAMING_ROWS) {
        return false;
    }
    return from->next.kind == OSD_RECORD_END ||
           (records->framing == OSD_FRAMING_PACKETS
                ? from->next.packet != word->packet
                : from->next.time_ps - word->time_ps > records->gap_ps);
}

static void clock_word(words *from, osd_batch *batch, const osd_record *word) {
    const unsigned bits = from->records.bits;
    const int64_t room_ps =
        from->next.kind != OSD_RECORD_END ? from->next.time_ps - word->time_ps : OSD_SECOND;
    const int64_t bit_ps = word->duration_ps > 0 ? word->duration_ps / bits : BIT_PS;
    const int64_t half_ps = whole_ns(shorter(bit_ps, room_ps / (bits + 1)) / 2);
    const int64_t lead_ps = whole_ns(shorter(half_ps, (word->time_ps - from->time_ps) / 3));
    const uint32_t value = from->reader.options->bit_order == OSD_BIT_ORDER_MSB
                               ? osd_reverse_bits(word->value, bits)
                               : word->value;
    drive(from, batch, word->time_ps - 2 * lead_ps, from->pins & ~OSD_CS);
    for (unsigned bit = 0; bit < bits; bit++) {
        const int64_t rise_ps = word->time_ps + 2 * half_ps * bit;
        const uint32_t data = (value >> bit & 1) != 0 ? OSD_SIN : 0;
        drive(from, batch, rise_ps - (bit == 0 ? lead_ps : half_ps), data);
        drive(from, batch, rise_ps, data | OSD_SCLK);
    }
    if (ends_transfer(from, word)) {
        drive(from, batch, from->time_ps + half_ps, from->pins | OSD_CS);
    }
}

static bool read_changes(osd_reader *reader, osd_batch *batch, osd_error *error) {
    words *from = (words *)reader;
    const osd_table *table = from->records.table;
    drive(from, batch, from->time_ps, from->pins);
    while (!osd_batch_full(batch)) {
        const osd_record record = from->next;
        if (record.kind == OSD_RECORD_END) {
            if (table->cut) {
                osd_warn_cut_short(reader, table->input->line, from->time_ps);
            }
            osd_reader_finish(reader, batch, from->time_ps);
            return true;
        }
        if (!fetch(from, error)) {
            return false;
        }
        if (record.kind == OSD_RECORD_WORD) {
            clock_word(from, batch, &record);
        } else {
            drive(from, batch, record.time_ps,
                  record.kind == OSD_RECORD_ENABLE ? from->pins & ~OSD_CS : from->pins | OSD_CS);
        }
    }
    return true;
}

static void release(osd_reader *reader) {
    free(((words *)reader)->records.table);
}

static bool describe(words *from, osd_error *error) {
    osd_reader *reader = &from->reader;
    if (!osd_records_describe(&from->records, reader, error)) {
        return false;
    }
    const char *const names[] = {[OSD_PIN_CS] = "CS",
                                 [OSD_PIN_SCLK] = "SCLK",
                                 [OSD_PIN_SIN] =
                                     from->records.lane == OSD_COLUMN_MOSI ? "MOSI" : "MISO"};
    for (uint32_t pin = 0; pin < OSD_COUNT(names); pin++) {
        if (osd_reader_add_channel(reader, names[pin], pin, error) == NULL) {
            return false;
        }
        reader->assigned[pin] = pin + 1;
    }
    reader->format = from->records.table->dialect->format;
    reader->decoded = true;
    reader->period_ps = OSD_NS;
    if (from->records.framing == OSD_FRAMING_GAPS) {
        osd_say(reader->log, OSD_NOTE,
                "%s: it does not say where CS rose, so a gap of over %s between words ends a "
                "transfer; export the raw channels to be sure",
                reader->name, osd_format_time(from->records.gap_ps).text);
    }
    return true;
}

osd_reader *osd_open_words(osd_table *table, const osd_capture_options *options, const osd_log *log,
                           osd_error *error) {
    static const osd_reader_type type = {start, read_changes, release};
    words *from = osd_reader_create(sizeof *from, &type, table->input->name, options, log, error);
    if (from == NULL) {
        free(table);
        return NULL;
    }
    from->records.table = table;
    return osd_reader_opened(&from->reader, describe(from, error));
}
