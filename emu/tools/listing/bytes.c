/* Prints the words on the bus, with no decoder. */

#include "emu/tools/listing/listing.h"

#include <stdlib.h>

enum {
    TEXT_BYTES = 1 << 16,
    MOST_PER_EVENT = 8 /* bytes of text */
};

typedef struct byte_printer {
    const osd_output *output;
    unsigned word_bits;
    uint32_t pins;
    unsigned shift, bits;
    bool in_line;      /* the present transfer has printed a word */
    bool began;        /* the capture has the start of that transfer */
    int64_t broken_ps; /* the end of the first transfer with bits over, or 0 */
    unsigned broken_bits;
    size_t length;
    char text[TEXT_BYTES + OSD_REPLAY_BATCH * MOST_PER_EVENT];
    osd_event events[OSD_REPLAY_BATCH];
    osd_setup setup;
    osd_source source;
} byte_printer;

static void take_events(byte_printer *printer, const osd_event *events, size_t count) {
    uint32_t before = printer->pins;
    unsigned shift = printer->shift;
    unsigned bits = printer->bits;
    char *end = printer->text + printer->length;
    for (size_t i = 0; i < count; i++) {
        const uint32_t pins = events[i].pins;
        if ((pins & ~before & OSD_CS) != 0) {
            if (bits != 0 && printer->began && printer->broken_ps == 0) {
                printer->broken_ps = events[i].time_ps;
                printer->broken_bits = bits;
            }
            printer->began = true;
            *end++ = '\n';
            printer->in_line = false;
            shift = bits = 0;
        }
        /* With no branch, since the data decides which events are clock edges. */
        const unsigned clocked = osd_clocks_bit(before, pins | OSD_RST);
        shift |= (clocked & pins >> OSD_PIN_SIN) << bits;
        bits += clocked;
        if (bits == printer->word_bits) {
            *end = ' ';
            end = osd_put_word(end + printer->in_line, shift, bits);
            printer->in_line = true;
            shift = bits = 0;
        }
        before = pins;
    }
    printer->pins = before;
    printer->shift = shift;
    printer->bits = bits;
    printer->length = (size_t)(end - printer->text);
}

static void write_text(byte_printer *printer) {
    fwrite(printer->text, 1, printer->length, printer->output->file);
    printer->length = 0;
}

static bool write_when_due(byte_printer *printer, const osd_source *source, osd_error *error) {
    if (osd_source_would_wait(source)) {
        write_text(printer);
        fflush(printer->output->file);
    } else if (printer->length >= TEXT_BYTES) {
        write_text(printer);
    }
    return osd_output_check(printer->output, error);
}

static bool print_capture(byte_printer *printer, const osd_log *log, osd_error *error) {
    osd_source *source = &printer->source;
    if (source->input != NULL) {
        osd_input_commit(source->input);
    }
    printer->word_bits = printer->setup.part != NULL ? printer->setup.part->word_bits : 8;
    for (;;) {
        size_t count = 0;
        const osd_read got =
            source->trace->read(source->trace, printer->events, OSD_REPLAY_BATCH, &count, error);
        if (got != OSD_READ_OK) {
            return got == OSD_READ_END;
        }
        const bool told = printer->broken_ps != 0;
        printer->began |=
            printer->events[0].time_ps == 0 && (printer->events[0].pins & OSD_CS) != 0;
        take_events(printer, printer->events, count);
        if (!told && printer->broken_ps != 0) {
            osd_warn_of_broken_word(log, source->path, &printer->setup,
                                    osd_axis_format(&source->trace->axis, printer->broken_ps).text,
                                    printer->broken_bits);
        }
        if (!write_when_due(printer, source, error)) {
            return false;
        }
    }
}

static bool before_read(void *user, const osd_replay *replay, osd_error *error) {
    return replay->end_ps < replay->from_ps || write_when_due(user, &replay->source, error);
}

static void after_read(void *user, const osd_replay *replay, osd_event *events, size_t count) {
    byte_printer *printer = user;
    size_t early = 0;
    /* A transfer that ends before --from is dropped, and so is the start of an endless one. */
    for (; early < count && events[early].time_ps < replay->from_ps; early++) {
        take_events(printer, &events[early], 1);
        if ((printer->pins & OSD_CS) != 0 || printer->length >= TEXT_BYTES) {
            printer->length = 0;
        }
    }
    take_events(printer, events + early, count - early);
}

/* The --init script may name the part, and so the length of a word. */
static bool read_init_settings(osd_setup *setup, osd_error *error) {
    osd_source init = {0};
    const bool ok = setup->init[0] == '\0' || (osd_source_open(&init, setup->init, NULL, error) &&
                                               osd_source_start(&init, setup, NULL, error));
    osd_source_close(&init);
    return ok;
}

static bool print_source(byte_printer *printer, const osd_log *log, osd_error *error) {
    osd_source *source = &printer->source;
    const bool has_span = printer->setup.span.has_from || printer->setup.span.has_to;
    if (source->is_capture && !has_span) {
        return read_init_settings(&printer->setup, error) &&
               osd_source_start(source, &printer->setup, log, error) &&
               print_capture(printer, log, error);
    }
    /* `set` and `print` send what the chip's state calls for, so a script needs a replay. So does
     * a span. */
    osd_input *input = source->input;
    source->input = NULL;
    printer->setup.any_part = true;
    osd_replay *replay = input != NULL ? osd_replay_adopt(input, &printer->setup, log, error)
                                       : osd_replay_open(source->path, &printer->setup, log, error);
    if (replay == NULL) {
        return false;
    }
    printer->word_bits = replay->setup.part->word_bits;
    osd_replay_observe(
        replay,
        (osd_observer){.before_read = before_read, .after_read = after_read, .user = printer});
    const bool ok = osd_replay_finish(replay, error);
    osd_replay_close(replay);
    return ok;
}

bool osd_print_bytes(const char *path, const osd_setup *setup, const osd_log *log,
                     const osd_output *output, osd_error *error) {
    byte_printer *printer = calloc(1, sizeof *printer);
    if (printer == NULL) {
        return osd_fail_memory(error);
    }
    printer->output = output;
    printer->pins = OSD_PINS_IDLE; /* with SCLK high, the first sample is never an edge */
    printer->setup = *setup;
    const bool ok =
        osd_source_open(&printer->source, path, NULL, error) && print_source(printer, log, error);
    write_text(printer);
    if ((printer->pins & OSD_CS) == 0) {
        fputs(printer->in_line ? " # open\n" : "# open\n", output->file);
    }
    osd_source_close(&printer->source);
    free(printer);
    return ok;
}
