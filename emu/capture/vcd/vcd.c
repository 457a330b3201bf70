/* The body of a value change dump. */
#include "emu/capture/vcd/vcd.h"

#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

typedef enum outcome {
    OUTCOME_DONE,
    OUTCOME_MALFORMED,
    OUTCOME_UNDECLARED,
    OUTCOME_BACKWARDS,
    OUTCOME_TOO_LATE
} outcome;

typedef enum value {
    VALUE_NONE,
    VALUE_LOW,
    VALUE_HIGH,
    VALUE_UNKNOWN
} value;

/* The chip's inputs have pull-ups, so z is high. An unknown value leaves the level as it was, and
 * so can never be an edge. */
static const uint8_t values[UINT8_MAX + 1] = {
    ['0'] = VALUE_LOW,     ['l'] = VALUE_LOW,     ['L'] = VALUE_LOW,     ['1'] = VALUE_HIGH,
    ['h'] = VALUE_HIGH,    ['H'] = VALUE_HIGH,    ['z'] = VALUE_HIGH,    ['Z'] = VALUE_HIGH,
    ['x'] = VALUE_UNKNOWN, ['X'] = VALUE_UNKNOWN, ['u'] = VALUE_UNKNOWN, ['U'] = VALUE_UNKNOWN,
    ['w'] = VALUE_UNKNOWN, ['W'] = VALUE_UNKNOWN, ['-'] = VALUE_UNKNOWN};

/* One item of the body: a word, and for a vector or a real the identifier after it. */
typedef struct item {
    const char *word, *word_end;
    const char *id, *id_end;
} item;

static bool has_separate_id(char first) {
    const char lower = (char)(first | 0x20);
    return lower == 'b' || lower == 'r' || lower == 's';
}

static inline void set_level(osd_vcd *vcd, uint64_t slots, uint8_t level) {
    const uint64_t known = level == VALUE_UNKNOWN ? 0 : slots;
    vcd->levels = (vcd->levels & ~known) | (known & (0 - (uint64_t)(level == VALUE_HIGH)));
}

static outcome set_bits(osd_vcd *vcd, uint64_t slots, const char *digits, const char *end) {
    digits += end - digits > 2 && digits[0] == '0' && digits[1] == 'b' ? 2 : 0; /* PyMTL's b0b1 */
    for (const char *at = digits; at < end; at++) {
        if (values[(uint8_t)*at] == VALUE_NONE) {
            return OUTCOME_MALFORMED;
        }
    }
    while (slots != 0 && digits < end) {
        const unsigned slot = osd_take_slot(&slots);
        const uint32_t bit = vcd->reader.selection.wire[slot].bit;
        const int fill = *digits == '1' ? '0' : *digits;
        set_level(
            vcd, osd_slot_bit(slot),
            values[(uint8_t)((ptrdiff_t)bit < end - digits ? end[-1 - (ptrdiff_t)bit] : fill)]);
    }
    return OUTCOME_DONE;
}

static void set_real(osd_vcd *vcd, uint64_t slots, const char *number) {
    int64_t value_uv;
    if (osd_scan_decimal(number, 6, &value_uv) == NULL) {
        return; /* nan and inf */
    }
    while (slots != 0) {
        vcd->levels = osd_take_volts(&vcd->reader, osd_take_slot(&slots), value_uv, vcd->levels);
    }
}

static outcome take_vector(osd_vcd *vcd, const item *it) {
    const osd_vcd_signal *signal = osd_vcd_find(vcd, osd_vcd_key(it->id, it->id_end));
    if (signal->key == 0) {
        return OUTCOME_UNDECLARED;
    }
    vcd->valued = true;
    const char kind = (char)(*it->word | 0x20);
    if (signal->slots != 0 && kind == 'r') {
        set_real(vcd, signal->slots, it->word + 1);
    }
    return signal->slots != 0 && kind == 'b'
               ? set_bits(vcd, signal->slots, it->word + 1, it->word_end)
               : OUTCOME_DONE;
}

static inline outcome take_scalar(osd_vcd *vcd, const char *word, const char *end) {
    const osd_vcd_signal *signal = osd_vcd_find(vcd, osd_vcd_key(word + 1, end));
    if (signal->key == 0) {
        return OUTCOME_UNDECLARED;
    }
    vcd->valued = true;
    set_level(vcd, signal->slots, values[(uint8_t)*word]);
    return OUTCOME_DONE;
}

static bool ticks_to_ps(const osd_vcd *vcd, uint64_t ticks, int64_t millionths, int64_t *time_ps) {
    if (vcd->tick_ps != 0 && millionths == 0) {
        *time_ps = (int64_t)(ticks * vcd->tick_ps);
        return ticks <= vcd->most_ticks;
    }
    const double ps = ((double)ticks + (double)millionths / 1e6) * (double)vcd->tick_fs / 1e3 + 0.5;
    *time_ps = ps < (double)vcd->most_ps ? (int64_t)ps : 0;
    return ps < (double)vcd->most_ps;
}

static void limit_times(osd_vcd *vcd, int64_t most_ps) {
    vcd->most_ps = most_ps;
    vcd->most_ticks = vcd->tick_ps != 0 ? (uint64_t)most_ps / vcd->tick_ps : 0;
}

static inline outcome move_to(osd_vcd *vcd, osd_batch *batch, int64_t time_ps) {
    osd_reader *reader = &vcd->reader;
    if (!vcd->timed) {
        reader->axis.origin_ps = vcd->valued ? 0 : time_ps;
        vcd->timed = true;
    }
    time_ps -= reader->axis.origin_ps;
    if (time_ps < vcd->time_ps) {
        return OUTCOME_BACKWARDS;
    }
    if (time_ps > vcd->time_ps) {
        osd_reader_put(reader, batch, vcd->time_ps, vcd->levels);
        osd_grid_add(&reader->grid, time_ps);
        vcd->time_ps = time_ps;
    }
    return OUTCOME_DONE;
}

static outcome take_time(osd_vcd *vcd, osd_batch *batch, const item *it) {
    uint64_t ticks;
    const bool negative = it->word[1] == '-';
    const char *first = it->word + 1 + negative;
    const char *at = first + osd_scan_digits(first, SIZE_MAX, 10, &ticks);
    if (ticks / 10 == UINT64_MAX / 10) {
        return OUTCOME_TOO_LATE;
    }
    int64_t millionths = 0;
    const bool whole = at == it->word_end || (at + 1 == it->word_end && *at == '.');
    if (at == first ||
        (!whole && (*at != '.' || osd_scan_decimal(at, 6, &millionths) != it->word_end))) {
        return OUTCOME_MALFORMED;
    }
    int64_t time_ps;
    if (!ticks_to_ps(vcd, ticks, millionths, &time_ps)) {
        return OUTCOME_TOO_LATE;
    }
    /* A scope or an analyser counts from its trigger. */
    if (negative && !vcd->timed) {
        vcd->timed = true;
        vcd->reader.axis.origin_ps = -time_ps;
        limit_times(vcd, OSD_MAX_TIME_PS - time_ps);
    }
    if (negative && -time_ps < vcd->reader.axis.origin_ps) {
        return OUTCOME_BACKWARDS;
    }
    return move_to(vcd, batch, negative ? -time_ps : time_ps);
}

static bool word_is(const item *it, const char *text) {
    return osd_vcd_word_is(it->word, (size_t)(it->word_end - it->word), text);
}

/* Nothing is recorded from $dumpoff to $dumpon, which would otherwise pass for an idle bus. */
static void follow_dumping(osd_vcd *vcd, const item *it) {
    const osd_reader *reader = &vcd->reader;
    if (word_is(it, "$dumpoff") && !vcd->dump_off) {
        vcd->dump_off = true;
        vcd->dump_off_ps = vcd->time_ps;
    } else if (word_is(it, "$dumpon") && vcd->dump_off) {
        vcd->dump_off = false;
        if (vcd->time_ps > vcd->dump_off_ps && !vcd->warned_of_gap) {
            vcd->warned_of_gap = true;
            osd_say(reader->log, OSD_WARNING,
                    "%s:%" PRIu64 ": $dumpoff leaves a gap from %s s to %s s, and words sent in "
                    "such a gap are lost; dump the whole run",
                    reader->name, vcd->line, osd_axis_format(&reader->axis, vcd->dump_off_ps).text,
                    osd_axis_format(&reader->axis, vcd->time_ps).text);
        }
    }
}

static outcome take_keyword(osd_vcd *vcd, const item *it) {
    static const char *const wrappers[] = {"$end", "$dumpvars", "$dumpall", "$dumpon", "$dumpoff"};
    for (size_t i = 0; i < OSD_COUNT(wrappers); i++) {
        if (word_is(it, wrappers[i])) {
            follow_dumping(vcd, it);
            return OUTCOME_DONE;
        }
    }
    vcd->in_comment = osd_is_vcd_keyword(it->word, (size_t)(it->word_end - it->word)) ||
                      word_is(it, "$attrend") || word_is(it, "$vcdclose");
    return vcd->in_comment ? OUTCOME_DONE : OUTCOME_MALFORMED;
}

static outcome take_item(osd_vcd *vcd, osd_batch *batch, const item *it) {
    const char first = *it->word;
    if (vcd->in_comment) {
        vcd->in_comment = !word_is(it, "$end");
        return OUTCOME_DONE;
    }
    if (first == '#') {
        return take_time(vcd, batch, it);
    }
    if (values[(uint8_t)first] != VALUE_NONE) {
        return take_scalar(vcd, it->word, it->word_end);
    }
    if (first == '$') {
        return take_keyword(vcd, it);
    }
    return has_separate_id(first) ? take_vector(vcd, it) : OUTCOME_MALFORMED;
}

/* Takes plain times and scalars, which are nearly all of a dump, up to the first thing that is
 * anything else, is wrong or touches the end of the window. */
static void take_common_items(osd_vcd *vcd, osd_batch *batch) {
    enum {
        SAFE_DIGITS = 19
    };
    char *at = vcd->reader.input->at;
    uint64_t line = vcd->line;
    while (!osd_batch_full(batch)) {
        at = osd_vcd_skip_space(at, &line);
        char *end = at + 1;
        if (*at == '#') {
            uint64_t ticks = 0;
            int64_t time_ps;
            for (; (uint8_t)(*end - '0') <= 9; end++) {
                ticks = ticks * 10 + (uint8_t)(*end - '0');
            }
            if ((uint8_t)(*end - 1) >= ' ' || (size_t)(end - at - 2) >= SAFE_DIGITS ||
                !ticks_to_ps(vcd, ticks, 0, &time_ps) ||
                move_to(vcd, batch, time_ps) != OUTCOME_DONE) {
                break;
            }
        } else if (values[(uint8_t)*at] == VALUE_NONE || *(end = osd_vcd_skip_word(end)) == '\0' ||
                   take_scalar(vcd, at, end) != OUTCOME_DONE) {
            break;
        }
        at = end;
    }
    vcd->reader.input->at = at;
    vcd->line = line;
}

/* A simulator that dumps to standard output prints its own remarks there too. */
static bool skip_simulator_remark(osd_vcd *vcd) {
    char *line = vcd->reader.input->at;
    const size_t length = strcspn(line, "\n");
    const char *finish = memchr(line, '$', length);
    if (strncmp(line, "VCD ", 4) != 0 && (finish == NULL || strncmp(finish, "$finish", 7) != 0)) {
        return false;
    }
    vcd->reader.input->at += length;
    return true;
}

static bool explain(const osd_vcd *vcd, outcome result, const item *it, osd_error *error) {
    const int length = it->id_end - it->word < 40 ? (int)(it->id_end - it->word) : 40;
    if (result == OUTCOME_BACKWARDS) {
        return osd_fail_backwards(&vcd->reader, vcd->line, error);
    }
    if (result == OUTCOME_TOO_LATE) {
        return osd_fail_too_long(&vcd->reader, vcd->line, error);
    }
    return osd_fail_at(error, vcd->reader.name, vcd->line,
                       "'%.*s' %s, so the file is damaged; save it again, or delete the line",
                       length, it->word,
                       result == OUTCOME_UNDECLARED ? "changes a signal that no $var declares"
                                                    : "is neither a time nor a value");
}

static bool finish(osd_vcd *vcd, osd_batch *batch, bool cut) {
    osd_reader_put(&vcd->reader, batch, vcd->time_ps, vcd->levels);
    osd_reader_finish(&vcd->reader, batch, vcd->time_ps, cut || vcd->in_comment, vcd->line);
    return true;
}

/* The changes of one time belong together, so they wait for the next time. A live stream may have
 * none for a long while, and is believed once it pauses at the end of a line. */
static void flush_live_changes(osd_vcd *vcd, osd_batch *batch, bool at_line_end) {
    osd_reader *reader = &vcd->reader;
    if (!reader->options->live || !at_line_end || !vcd->valued || !vcd->timed) {
        return;
    }
    if (reader->begun && vcd->levels == reader->levels && vcd->time_ps > vcd->shown_ps) {
        batch->change[batch->count++] = (osd_change){vcd->time_ps, vcd->levels};
    }
    osd_reader_put(reader, batch, vcd->time_ps, vcd->levels);
    vcd->shown_ps = vcd->time_ps;
}

/* Finds the next item, and returns the end of it. `*lines` is how many it spans. */
static char *find_item(osd_vcd *vcd, item *it, uint64_t *lines) {
    char *word = vcd->reader.input->at = osd_vcd_skip_space(vcd->reader.input->at, &vcd->line);
    char *end = osd_vcd_skip_word(word);
    *it = (item){word, end, end, end};
    *lines = 0;
    if (!vcd->in_comment && has_separate_id(*word)) {
        char *id = osd_vcd_skip_space(end, lines);
        it->id = id;
        it->id_end = end = osd_vcd_skip_word(id);
    }
    return end;
}

static bool read_changes(osd_reader *reader, osd_batch *batch, osd_error *error) {
    osd_vcd *vcd = (osd_vcd *)reader;
    osd_input *input = vcd->reader.input;
    vcd->in_body = true;
    while (!osd_batch_full(batch)) {
        const char *before = input->at;
        if (!vcd->in_comment) {
            take_common_items(vcd, batch);
        }
        item it;
        uint64_t lines;
        char *end = find_item(vcd, &it, &lines);
        if (end == input->end && !input->ended) {
            if (osd_input_would_wait(input)) {
                flush_live_changes(vcd, batch, it.word == end && end > before && end[-1] == '\n');
                if (batch->count > 0) {
                    return true;
                }
            }
            if (!osd_vcd_refill(vcd, error)) {
                return false;
            }
            continue;
        }
        if (it.word == input->end) {
            return finish(vcd, batch, false);
        }
        if (end < input->end && *end == '\0') {
            return osd_vcd_fail_nul(vcd, error);
        }
        const outcome result = take_item(vcd, batch, &it);
        if (end == input->end) {
            return finish(vcd, batch, result != OUTCOME_DONE);
        }
        if (result == OUTCOME_DONE) {
            input->at = end;
            vcd->line += lines;
        } else if (!skip_simulator_remark(vcd)) {
            return explain(vcd, result, &it, error);
        }
    }
    return true;
}

static bool start(osd_reader *reader, osd_error *error) {
    osd_vcd *vcd = (osd_vcd *)reader;
    if (vcd->in_body &&
        !(osd_input_rewind(vcd->reader.input, error) && osd_vcd_read_header(vcd, false, error))) {
        return false;
    }
    vcd->in_body = vcd->in_comment = vcd->timed = vcd->valued = false;
    vcd->dump_off = vcd->warned_of_gap = false;
    vcd->time_ps = vcd->shown_ps = 0;
    limit_times(vcd, OSD_MAX_TIME_PS);
    vcd->levels = reader->levels;
    for (size_t i = 0; i <= vcd->signal_mask; i++) {
        vcd->signals[i].slots = 0;
    }
    for (uint64_t slots = reader->selection.used; slots != 0;) {
        const unsigned slot = osd_take_slot(&slots);
        osd_vcd_find(vcd, osd_slot_channel(reader, slot)->source)->slots |= osd_slot_bit(slot);
    }
    return true;
}

static void release(osd_reader *reader) {
    free(((osd_vcd *)reader)->signals);
}

static bool open_vcd(osd_reader *reader, osd_error *error) {
    reader->format = "VCD";
    return osd_input_as_text(reader->input, error) &&
           osd_vcd_read_header((osd_vcd *)reader, true, error);
}

const osd_reader_type osd_vcd_type = {sizeof(osd_vcd), open_vcd, start, read_changes, release};
