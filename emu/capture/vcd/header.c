/* The declarations of a value change dump (IEEE 1364, clause 18). */
#include "emu/base/array.h"
#include "emu/base/text.h"
#include "emu/capture/vcd/vcd.h"

#include <stdlib.h>
#include <string.h>

enum {
    BLOCK_BYTES = 4096,
    STUDIED_BYTES = 1 << 17,
    FIRST_SIGNALS = 256,
    MAX_WIDTH = 1 << 24,
    FS_PER_PS = 1000
};

typedef struct header {
    osd_vcd *vcd;
    uint32_t scope;
    int64_t rate_hz;
    bool has_variables;
    char keyword[32];
    char text[BLOCK_BYTES]; /* the block's words, with one space after each */
} header;

bool osd_is_vcd_keyword(const char *word, size_t length) {
    static const char *const keywords[] = {"$date",      "$version",  "$timescale",
                                           "$comment",   "$scope",    "$var",
                                           "$attrbegin", "$timezero", "$enddefinitions"};
    for (size_t i = 0; i < OSD_COUNT(keywords); i++) {
        if (osd_vcd_word_is(word, length, keywords[i])) {
            return true;
        }
    }
    return false;
}

bool osd_vcd_refill(osd_vcd *vcd, osd_error *error) {
    vcd->reader.input->line = vcd->line;
    return osd_go_on(vcd->reader.name, error) &&
           osd_input_fill(vcd->reader.input, osd_input_left(vcd->reader.input) + 1, error);
}

bool osd_vcd_fail_nul(const osd_vcd *vcd, osd_error *error) {
    return osd_fail_at(error, vcd->reader.name, vcd->line,
                       "a NUL byte stands in the text, so the file is damaged; save it again, or "
                       "delete the rest from this line on");
}

/* The word lasts until the next call. */
static bool next_word(osd_vcd *vcd, const char **word, size_t *length, osd_error *error) {
    osd_input *input = vcd->reader.input;
    for (;;) {
        input->at = osd_vcd_skip_space(input->at, &vcd->line);
        char *end = osd_vcd_skip_word(input->at);
        if (end < input->end && *end == '\0') {
            return osd_vcd_fail_nul(vcd, error);
        }
        if (end > input->at && (end < input->end || input->ended)) {
            *word = input->at;
            *length = (size_t)(end - input->at);
            input->at = end;
            return true;
        }
        if (input->ended) {
            return osd_fail_at(error, vcd->reader.name, vcd->line,
                               "the file is cut short before $enddefinitions, so it holds no "
                               "samples; save it again");
        }
        if (!osd_vcd_refill(vcd, error)) {
            return false;
        }
    }
}

static bool starts_body(const char *word, size_t length) {
    return osd_vcd_word_is(word, length, "$dumpvars") ||
           (length > 1 && *word == '#' && strspn(word + 1, "-.0123456789") == length - 1);
}

/* Words between blocks are passed over: programs that write to a pipe print remarks there. Some
 * writers leave $enddefinitions out. */
static bool read_block(header *head, osd_error *error) {
    const char *word;
    size_t length;
    do {
        if (!next_word(head->vcd, &word, &length, error)) {
            return false;
        }
        if (head->has_variables && starts_body(word, length)) {
            head->vcd->reader.input->at -= length;
            memcpy(head->keyword, "$enddefinitions", sizeof "$enddefinitions");
            return true;
        }
    } while (*word != '$' || osd_vcd_word_is(word, length, "$end"));
    head->keyword[0] = head->text[0] = '\0';
    osd_append(head->keyword, sizeof head->keyword, "%.*s", (int)length, word);
    for (size_t used = 0; next_word(head->vcd, &word, &length, error);) {
        if (osd_vcd_word_is(word, length, "$end")) {
            return true;
        }
        if (used + length + 2 <= sizeof head->text) {
            memcpy(head->text + used, word, length);
            used += length;
            memcpy(head->text + used++, " ", 2);
        }
    }
    return false;
}

static char *take_word(char **text) {
    char *word = *text;
    *text += strcspn(word, " ");
    if (**text != '\0') {
        *(*text)++ = '\0';
    }
    return word;
}

static bool read_timescale(header *head, osd_error *error) {
    static const char *const units[] = {"fs", "ps", "ns", "us", "ms", "s"};
    int64_t size;
    const char *unit = osd_scan_decimal(osd_trim(head->text), 0, &size);
    for (size_t i = 0; unit != NULL && i < OSD_COUNT(units); i++) {
        if (osd_same_text(unit + (*unit == ' '), units[i]) &&
            osd_scan_decimal(head->text, 3 * (int)i, &size) != NULL && size > 0) {
            head->vcd->tick_fs = (uint64_t)size;
            return true;
        }
    }
    return osd_fail_at(error, head->vcd->reader.name, head->vcd->line,
                       "'%.40s' is not a timescale; write it like 10 ns", head->text);
}

static void read_remark(header *head) {
    static const char *const simulators[] = {
        "icarus", "verilat", "ghdl",  "nvc",    "aldec", "riviera", "modelsim", "questa", "vcs",
        "xmsim",  "ncsim",   "wokwi", "simavr", "myhdl", "vivado",  "systemc",  "osdemu"};
    for (size_t i = 0; strcmp(head->keyword, "$version") == 0 && i < OSD_COUNT(simulators); i++) {
        head->vcd->reader.simulated |= osd_find_text(head->text, simulators[i]) != NULL;
    }
    static const char before_rate[] = "channels at ";
    const char *rate = strstr(head->text, before_rate);
    if (rate != NULL) {
        head->rate_hz = osd_stated_rate_hz(rate + strlen(before_rate));
    }
}

static bool add_signal(osd_vcd *vcd, uint64_t key, osd_error *error) {
    if (vcd->signal_count > OSD_MAX_CHANNELS) {
        return osd_fail_at(error, vcd->reader.name, vcd->line,
                           "it has over %d signals; dump only those of the serial bus",
                           OSD_MAX_CHANNELS);
    }
    if (2 * vcd->signal_count >= vcd->signal_mask) {
        osd_vcd_signal *old = vcd->signals;
        const size_t old_size = old != NULL ? vcd->signal_mask + 1 : 0;
        const size_t size = old != NULL ? 2 * old_size : FIRST_SIGNALS;
        osd_vcd_signal *fresh = osd_allocate(size * sizeof *fresh, error);
        if (fresh == NULL) {
            return false;
        }
        vcd->signals = fresh;
        vcd->signal_mask = size - 1;
        for (size_t i = 0; i < old_size; i++) {
            *osd_vcd_find(vcd, old[i].key) = old[i];
        }
        free(old);
    }
    osd_vcd_signal *signal = osd_vcd_find(vcd, key);
    vcd->signal_count += signal->key == 0;
    signal->key = key;
    return true;
}

/* The backslash that starts an escaped Verilog identifier is no part of its name. */
static char *unescaped(char *name) {
    return name + (name[0] == '\\' && name[1] > ' ');
}

/* Cuts "[7:0]" off a vector's name. A single bit keeps its "[3]". */
static void take_range(char *name, osd_channel *shape) {
    char *open = strrchr(name, '[');
    if (open == NULL || open == name) {
        return;
    }
    char *at;
    const long long left = strtoll(open + 1, &at, 10);
    const bool ranged = *at == ':';
    const long long right = ranged ? strtoll(at + 1, &at, 10) : left;
    if (strcmp(at, "]") != 0 || right < -MAX_WIDTH || right > MAX_WIDTH) {
        return;
    }
    if (ranged) {
        shape->right = (int32_t)right;
        shape->ascending = left < right;
        *open = '\0';
        osd_trim(name);
    } else if (open[-1] == ' ') {
        memmove(open - 1, open, strlen(open) + 1);
    }
}

static bool read_variable(header *head, osd_error *error) {
    osd_vcd *vcd = head->vcd;
    char *rest = head->text;
    const char *type = take_word(&rest);
    const char *size = take_word(&rest);
    const char *id = take_word(&rest);
    char *name = unescaped(osd_trim(rest));
    if (strcmp(type, "port") == 0) {
        return osd_fail_at(error, vcd->reader.name, vcd->line,
                           "this is an extended VCD, from $dumpports; dump with $dumpvars instead");
    }
    int64_t width;
    if (*name == '\0' || !osd_parse_integer(size, 0, MAX_WIDTH, &width, error)) {
        return osd_fail_at(error, vcd->reader.name, vcd->line,
                           "this $var is malformed; write $var TYPE WIDTH ID NAME $end");
    }
    const uint64_t key = osd_vcd_key(id, id + strlen(id));
    if (!add_signal(vcd, key, error)) {
        return false;
    }
    const bool real = osd_is_one_of(type, "real realtime shortreal");
    vcd->reader.simulated |= !real && strcmp(type, "wire") != 0;
    if (osd_is_one_of(type, "string parameter real_parameter event") || (width == 0 && !real)) {
        return true;
    }
    osd_channel shape = {0};
    take_range(name, &shape);
    osd_channel *channel = osd_reader_add_channel(&vcd->reader, name, key, error);
    if (channel == NULL) {
        return false;
    }
    channel->scope = head->scope;
    channel->width = real ? 1 : (uint32_t)width;
    channel->right = shape.right;
    channel->ascending = shape.ascending;
    channel->analogue = real;
    return true;
}

static bool declare_block(header *head, osd_error *error) {
    osd_reader *reader = &head->vcd->reader;
    if (strcmp(head->keyword, "$var") == 0) {
        return read_variable(head, error);
    }
    if (strcmp(head->keyword, "$timescale") == 0) {
        return read_timescale(head, error);
    }
    if (strcmp(head->keyword, "$scope") == 0) {
        char *name = head->text;
        take_word(&name);
        const uint32_t parent = head->scope;
        head->scope = (uint32_t)reader->scope_count + 1;
        /* simavr signs its files only with the name of their scope. */
        reader->simulated |= parent == 0 && strcmp(name, "logic ") == 0;
        return osd_reader_add_scope(reader, unescaped(osd_trim(name)), parent, error);
    }
    if (strcmp(head->keyword, "$upscope") == 0 && head->scope != 0) {
        head->scope = reader->scopes[head->scope - 1].parent;
    }
    read_remark(head);
    return true;
}

/* Vivado's ILA counts samples, and calls each 1 ps. The times then stay within the depth of its
 * buffer, and the file either ends there or steps by too little for any real signal. */
static bool counts_samples(const osd_vcd *vcd) {
    enum {
        DEEPEST_BUFFER = 1 << 17,
        SHORT_STEP = 100,
        LEAST_TIMES = 16
    };
    const osd_input *input = vcd->reader.input;
    uint64_t last = 0;
    size_t times = 0;
    size_t short_steps = 0;
    for (const char *at = strstr(input->at, "\n#"); at != NULL; at = strstr(at + 1, "\n#")) {
        uint64_t ticks;
        if (osd_scan_digits(at + 2, SIZE_MAX, 10, &ticks) == 0) {
            continue;
        }
        if (ticks > DEEPEST_BUFFER) {
            return false;
        }
        times++;
        short_steps += ticks - last < SHORT_STEP;
        last = ticks;
    }
    return times >= LEAST_TIMES && (input->ended || 2 * short_steps > times);
}

static bool settle_timing(const header *head, osd_error *error) {
    osd_vcd *vcd = head->vcd;
    osd_reader *reader = &vcd->reader;
    const int64_t given_hz = reader->options->sample_rate_hz;
    if (reader->channel_count == 0) {
        return osd_fail_at(error, reader->name, vcd->line,
                           "it declares no wires; dump the signals of the serial bus");
    }
    const bool in_ps = vcd->tick_fs == FS_PER_PS && head->rate_hz == 0 && !reader->options->live;
    if (in_ps && !osd_input_fill(reader->input, STUDIED_BYTES, error)) {
        return false;
    }
    const bool counted = in_ps && counts_samples(vcd);
    if ((vcd->tick_fs == 0 || counted) && given_hz > 0) {
        vcd->tick_fs = (uint64_t)(OSD_SECOND * FS_PER_PS / given_hz);
    } else if (counted) {
        osd_say(reader->log, OSD_WARNING,
                "%s: its times seem to count samples as 1 ps each, as Vivado's ILA does; give the "
                "rate of the ILA's clock, as in --sample-rate 100MHz",
                reader->name);
    } else if (vcd->tick_fs == 0) {
        vcd->tick_fs = (uint64_t)OSD_NS * FS_PER_PS;
        osd_say(reader->log, OSD_WARNING,
                "%s: there is no $timescale, so a tick counts as 1 ns; give --sample-rate for "
                "another",
                reader->name);
    }
    vcd->tick_ps = vcd->tick_fs % FS_PER_PS == 0 ? vcd->tick_fs / FS_PER_PS : 0;
    reader->grid.quantum_ps = (int64_t)((vcd->tick_fs + FS_PER_PS - 1) / FS_PER_PS);
    const double tick_ps = (double)reader->grid.quantum_ps;
    if (given_hz > 0 || head->rate_hz > 0) {
        const bool ok = osd_reader_set_rate(reader, head->rate_hz, error);
        reader->period_ps = reader->period_ps > tick_ps ? reader->period_ps : tick_ps;
        return ok;
    }
    reader->period_ps = reader->simulated ? tick_ps : 0;
    return true;
}

bool osd_vcd_read_header(osd_vcd *vcd, bool declare, osd_error *error) {
    header head = {.vcd = vcd};
    vcd->line = 1;
    while (read_block(&head, error)) {
        if (strcmp(head.keyword, "$enddefinitions") == 0) {
            return !declare || settle_timing(&head, error);
        }
        head.has_variables |= strcmp(head.keyword, "$var") == 0;
        if (declare && !declare_block(&head, error)) {
            return false;
        }
    }
    return false;
}
