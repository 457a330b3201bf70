/* Draws the edges of a bus at any times, with noise and other devices, and saves them as a VCD. */
#ifndef OSD_TESTS_SUPPORT_WIRING_H
#define OSD_TESTS_SUPPORT_WIRING_H

#include "emu/trace/trace.h"

/* How a host drives one device. Times are in nanoseconds, and wires count from 0. */
typedef struct wiring_host {
    int64_t low, high; /* of the clock, which idles low; the data changes as it falls */
    int64_t rest;      /* between transfers */
    unsigned cs, sclk, sin;
} wiring_host;

/* Starts afresh at 10 us. `levels` has a 0 or a 1 for each wire. */
void wiring_start(const char *levels);

/* `words` is hex bytes, with a | after each transfer. A ' adds one stray bit. */
void wiring_send(wiring_host host, const char *words);

/* Lets time pass, and returns the time. */
int64_t wiring_wait(int64_t length);

/* Inverts a wire for a while, at any time. */
void wiring_pulse(unsigned wire, int64_t from, int64_t width);

/* The time of an edge that wiring_send() drew, from 0; or -1 if there are not so many. */
int64_t wiring_edge(unsigned wire, size_t number);

/* `names` has a space between the wires' names. Returns the file's path. */
const char *wiring_save(const char *names);

#endif
