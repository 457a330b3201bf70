/* What the fuzz targets of the capture formats share. */
#ifndef OSD_TESTS_FUZZ_CAPTURE_H
#define OSD_TESTS_FUZZ_CAPTURE_H

#include "emu/capture/source.h"

#include <stdlib.h>

/* The times of every trace start at 0 and never go back. */
static inline void fuzz_play(osd_trace *trace) {
    enum {
        MOST_READS = 200
    };
    osd_event events[256];
    osd_error error;
    size_t count;
    int64_t time_ps = 0;
    for (int reads = 0; reads < MOST_READS && trace->read(trace, events, OSD_COUNT(events), &count,
                                                          &error) == OSD_READ_OK;
         reads++) {
        for (size_t i = 0; i < count; i++) {
            if (events[i].time_ps < time_ps || events[i].time_ps > OSD_MAX_TIME_PS ||
                (reads == 0 && events[0].time_ps != 0)) {
                abort();
            }
            time_ps = events[i].time_ps;
        }
    }
    trace->close(trace);
}

/* Once to find everything out, and once with every option. The seeds decide the format. */
static inline int fuzz_capture(const uint8_t *data, size_t size) {
    static const osd_capture_options options[] = {
        {.channel = {NULL}},
        {.channel = {"0", "1", "2", [OSD_PIN_VSYNC] = "1"},
         .sample_rate_hz = 3000000,
         .bit_order = OSD_BIT_ORDER_MSB,
         .word_bits = 16}};
    osd_error error;
    osd_input *input = osd_input_memory("fuzz", data, size, &error);
    for (size_t i = 0; input != NULL && i < OSD_COUNT(options); i++) {
        osd_trace *trace = osd_input_rewind(input, &error)
                               ? osd_capture_open(input, &options[i], NULL, &error)
                               : NULL;
        if (trace != NULL) {
            fuzz_play(trace);
        }
    }
    osd_input_close(input);
    return 0;
}

#endif
