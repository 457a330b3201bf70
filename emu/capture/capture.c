/* Turns a reader's changes into a trace: it gives each channel its pin, and runs the filters. */
#include "emu/capture/source.h"

#include "emu/capture/bus/filters.h"
#include "emu/capture/bus/glitch_list.h"
#include "emu/capture/bus/roles.h"

#include <stdlib.h>
#include <string.h>

typedef struct capture {
    osd_trace trace;
    osd_reader *reader;
    uint32_t undriven; /* the levels of the pins that have no channel */
    bool released;     /* CS has been high */
    bool syncs, reverses;
    osd_sync_filter sync;
    osd_reverser reverser;
    osd_plausibility bus;
    int64_t given_ps; /* of the last event that was given */
    bool summed_up;
    size_t given, ready, synced, cleaned, count; /* places in the queue, in this order */
    osd_batch batch;
    osd_glitch_list glitches;
    osd_deglitcher deglitcher;
    osd_event queue[OSD_MOST_HELD_EVENTS]; /* as far as the filters can look ahead */
} capture;

static void queue_batch(capture *cap) {
    memmove(cap->queue, cap->queue + cap->given, (cap->count - cap->given) * sizeof *cap->queue);
    cap->synced -= cap->given;
    cap->cleaned -= cap->given;
    cap->count -= cap->given;
    cap->given = cap->ready = 0;
    uint32_t any = 0;
    for (size_t i = 0; i < cap->batch.count; i++) {
        const osd_change *change = &cap->batch.change[i];
        const uint32_t pins = (uint32_t)change->levels | cap->undriven;
        cap->queue[cap->count + i] = (osd_event){change->time_ps, pins};
        any |= pins;
    }
    cap->count += cap->batch.count;
    cap->released |= (any & OSD_CS) != 0;
}

static osd_supply supply_of(const capture *cap) {
    const osd_input *input = cap->reader->input;
    const bool waits = input != NULL && input->is_pipe && !osd_batch_full(&cap->batch) &&
                       osd_input_would_wait(input);
    return cap->reader->ended             ? OSD_SUPPLY_ENDED
           : cap->count >= OSD_QUEUE_FULL ? OSD_SUPPLY_FULL
           : waits                        ? OSD_SUPPLY_WAITS
                                          : OSD_SUPPLY_MORE;
}

static void deglitch(capture *cap) {
    osd_event *events = cap->queue + cap->cleaned;
    size_t count = cap->count - cap->cleaned;
    if (!cap->reader->decoded && (cap->deglitcher.drops || cap->trace.wants_glitches)) {
        cap->deglitcher.transfer.resolution_ps = cap->trace.resolution_ps;
        count = osd_deglitcher_run(&cap->deglitcher, events, count, supply_of(cap));
    }
    osd_plausibility_watch(&cap->bus, events, count);
    cap->cleaned += count;
}

static void run_filters(capture *cap, bool last) {
    cap->synced = cap->syncs
                      ? osd_sync_filter_run(&cap->sync, cap->queue, cap->synced, cap->cleaned, last)
                      : cap->cleaned;
    cap->ready = cap->reverses
                     ? osd_reverser_run(&cap->reverser, cap->queue, cap->ready, cap->synced, last)
                     : cap->synced;
}

static bool refill(capture *cap, osd_error *error) {
    osd_reader *reader = cap->reader;
    if (!osd_reader_read(reader, &cap->batch, error)) {
        return false;
    }
    queue_batch(cap);
    cap->trace.resolution_ps = osd_reader_resolution_ps(reader);
    deglitch(cap);
    run_filters(cap, reader->ended);
    if (cap->count - cap->ready >= OSD_QUEUE_FULL) {
        run_filters(cap, true);
    }
    cap->trace.axis = reader->axis;
    if (reader->ended && !reader->decoded) {
        osd_plausibility_report(&cap->bus, reader);
    }
    if (reader->ended && !reader->cut && cap->released && (reader->levels & OSD_CS) == 0) {
        osd_say(reader->log, OSD_WARNING,
                "%s: the capture is cut short in a transfer, with CS still low; its whole words "
                "are used",
                reader->name);
    }
    return true;
}

static void sum_up(capture *cap) {
    if (!cap->summed_up) {
        osd_say_glitches(&cap->glitches, &cap->deglitcher, cap->reader, cap->given_ps);
    }
    cap->summed_up = true;
}

static osd_read read_events(osd_trace *trace, osd_event *events, size_t capacity, size_t *count,
                            osd_error *error) {
    capture *cap = (capture *)trace;
    *count = trace->glitch_count = 0;
    while (cap->given == cap->ready) {
        if (cap->reader->ended) {
            sum_up(cap);
            return OSD_READ_END;
        }
        if (!refill(cap, error)) {
            return OSD_READ_FAILED;
        }
    }
    *count = cap->ready - cap->given < capacity ? cap->ready - cap->given : capacity;
    if (cap->deglitcher.transfer.marked) {
        *count = osd_take_glitches(&cap->glitches, cap->queue + cap->given, cap->queue + cap->count,
                                   events, *count);
        trace->glitch_count = cap->glitches.count;
    } else {
        memcpy(events, cap->queue + cap->given, *count * sizeof *events);
    }
    cap->given += *count;
    cap->given_ps = events[*count - 1].time_ps;
    return OSD_READ_OK;
}

static void close_trace(osd_trace *trace) {
    sum_up((capture *)trace);
    osd_reader_close(((capture *)trace)->reader);
    free(trace);
}

static bool connect(capture *cap, const osd_part *part, osd_channel_choices *choices,
                    osd_error *error) {
    osd_reader *reader = cap->reader;
    const osd_capture_options *options = reader->options;
    osd_roles roles;
    if (!osd_find_roles(reader, part, &roles, error)) {
        return false;
    }
    if (!roles.complete) {
        if (choices != NULL) {
            osd_name_candidates(reader, &roles, choices);
        }
        *error = roles.doubt;
        return false;
    }
    /* With `--cs none`, CS is tied low. */
    cap->trace.driven = (uint32_t)roles.pins.used | OSD_CS;
    cap->undriven = OSD_PINS_IDLE & ~cap->trace.driven;
    cap->syncs = (cap->trace.driven & OSD_PIN_BIT(OSD_PIN_VSYNC)) != 0;
    cap->reverses = options->bit_order == OSD_BIT_ORDER_MSB && !reader->decoded;
    osd_deglitcher_start(&cap->deglitcher, options, (roles.pins.used & OSD_CS) != 0);
    cap->reverser.word_bits = options->word_bits != 0 ? options->word_bits : 8;
    cap->reverser.pins = OSD_PINS_IDLE;
    if ((cap->syncs && !options->live &&
         !osd_sync_filter_prime(&cap->sync, reader, roles.pins.wire[OSD_PIN_VSYNC], error)) ||
        !osd_reader_start(reader, &roles.pins, error)) {
        return false;
    }
    osd_say_roles(reader, &roles);
    cap->trace.format = reader->format;
    cap->trace.capture_name = reader->name;
    cap->trace.bit_timing_made_up = reader->decoded;
    cap->trace.resolution_inferred = reader->period_ps <= 0;
    cap->trace.resolution_ps = osd_reader_resolution_ps(reader);
    return true;
}

static osd_trace *trace_of(osd_reader *reader, const osd_part *part, osd_channel_choices *choices,
                           osd_error *error) {
    if (reader == NULL) {
        return NULL;
    }
    capture *cap = osd_allocate(sizeof *cap, error);
    if (cap == NULL) {
        osd_reader_close(reader);
        return NULL;
    }
    cap->trace.read = read_events;
    cap->trace.close = close_trace;
    cap->trace.glitches = cap->glitches.item;
    cap->reader = reader;
    if (!connect(cap, part, choices, error)) {
        close_trace(&cap->trace);
        return NULL;
    }
    return &cap->trace;
}

osd_trace *osd_capture_open(osd_input *input, const osd_capture_options *options,
                            const osd_log *log, osd_error *error) {
    return trace_of(osd_reader_open(input, options, log, error), NULL, NULL, error);
}

osd_trace *osd_capture_open_folder(const char *path, const osd_capture_options *options,
                                   const osd_log *log, osd_error *error) {
    return trace_of(osd_reader_open_folder(path, options, log, error), NULL, NULL, error);
}

bool osd_source_start_capture(osd_source *source, const osd_setup *setup, const osd_log *log,
                              osd_error *error) {
    if (!osd_source_rewind(source, error)) {
        return false;
    }
    source->options = osd_setup_capture(setup);
    osd_reader *reader = source->input != NULL
                             ? osd_reader_open(source->input, &source->options, log, error)
                             : osd_reader_open_folder(source->path, &source->options, log, error);
    source->trace =
        trace_of(reader, source->part_is_guess ? NULL : setup->part, source->choices, error);
    return source->trace != NULL;
}
