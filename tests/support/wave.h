/* A sampled serial bus for the capture tests, and a listener that shares no code with the chip. */
#ifndef OSD_TESTS_SUPPORT_WAVE_H
#define OSD_TESTS_SUPPORT_WAVE_H

#include "emu/capture/source.h"
#include "emu/trace/trace.h"
#include "tests/support/test.h"

enum {
    WAVE_SAMPLES = 8192,
    WAVE_FIRST_CLOCK = 14, /* the sample of the first rising SCLK */
    WAVE_EVENTS = 8192
};

#define WAVE_WORDS "C1 00|80 00 90 48 69|"

/* A sample holds OSD_CS, OSD_SCLK and OSD_SIN. A bit takes four. */
typedef struct wave {
    size_t count;
    uint8_t sample[WAVE_SAMPLES];
} wave;

/* `words` is hex bytes, with a | after each transfer. The result lasts until the next call. */
const wave *wave_of(const char *words);

/* Appends to a text that lasts until wave_text_file(), which saves it and returns its path. */
void wave_print(const char *format, ...) OSD_PRINTF(1, 2);
const char *wave_text_file(void);

/* A VCD's changes for the identifiers ! " and #, one tick a sample from `first` on. */
void wave_print_changes(const wave *bus, size_t first);

typedef struct heard {
    bool ok;
    osd_error error;
    char words[4096]; /* in the form that wave_of() takes */
    char said[4096];
    int64_t first_clock_ps; /* on the capture's axis */
    osd_trace trace;        /* as it was at the end */
    size_t count;
    osd_event events[WAVE_EVENTS]; /* the first ones */
} heard;

/* Plays a file or folder. `options` may be NULL. The result lasts until the next call. */
const heard *wave_hear(const char *path, const osd_capture_options *options);

#define OPTIONS(...) (&(const osd_capture_options){__VA_ARGS__})

/* These return what was heard. */
const heard *wave_expect(const char *path, const osd_capture_options *options, const char *words);
const heard *wave_expect_error(const char *path, const osd_capture_options *options,
                               const char *part);

#endif
