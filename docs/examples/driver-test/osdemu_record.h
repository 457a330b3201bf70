/* Records what a driver does to the chip's pins, and when, as a script for osdemu.
 *
 * Copy this file into your project: it needs only C99 or C++, and no library. In a host build, call
 * it from the functions that set a pin, send a byte and wait.
 *
 *     osd_recorder recorder = {stdout, 100};
 *     osd_recorder_pin(&recorder, "CS", 0);
 *     osd_recorder_wait_us(&recorder, 2);
 */
#ifndef OSDEMU_RECORD_H
#define OSDEMU_RECORD_H

#include <stdio.h>

typedef struct osd_recorder {
    FILE *file;
    unsigned long pin_ns; /* how long the target takes to set a pin */
} osd_recorder;

static inline void osd_recorder_wait_ns(const osd_recorder *recorder, unsigned long long ns) {
    if (ns > 0) {
        fprintf(recorder->file, "wait %lluns\n", ns);
    }
}

static inline void osd_recorder_wait_us(const osd_recorder *recorder, unsigned long long us) {
    osd_recorder_wait_ns(recorder, 1000 * us);
}

/* `pin` is "CS", "SCLK", "SIN", "RST" or another input of the chip. */
static inline void osd_recorder_pin(const osd_recorder *recorder, const char *pin, int high) {
    fprintf(recorder->file, "pin %s %d\n", pin, high != 0);
    osd_recorder_wait_ns(recorder, recorder->pin_ns);
}

/* For a driver that leaves SCLK and SIN to an SPI port, and sets CS itself. A word has 8 bits, or
 * 16 on the LC7475. It goes out lowest bit first, at 1 MHz or the rate that was last set. */
static inline void osd_recorder_word(const osd_recorder *recorder, unsigned word, int bits) {
    fprintf(recorder->file, "%0*X\n", bits / 4, word);
}

static inline void osd_recorder_rate(const osd_recorder *recorder, unsigned long hz) {
    fprintf(recorder->file, "sclk %lu\n", hz);
}

/* Returns 0 if all was written. */
static inline int osd_recorder_finish(const osd_recorder *recorder) {
    return fflush(recorder->file) != 0 || ferror(recorder->file) != 0;
}

#endif
