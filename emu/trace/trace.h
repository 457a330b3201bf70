/* A trace is any input, script or capture, seen as a stream of timed pin changes. */
#ifndef OSD_EMU_TRACE_TRACE_H
#define OSD_EMU_TRACE_TRACE_H

#include "emu/base/input.h"
#include "emu/base/units.h"

/* Where the trace's first instant lies. A capture with dates counts seconds from that instant. */
typedef struct osd_axis {
    int64_t origin_ps; /* at most OSD_MAX_TIME_PS either side of 0 */
    char date[48];     /* the first instant as the capture wrote it, or empty */
} osd_axis;

/* Seconds on the axis, with nine decimals: "-2.577828000". */
osd_label osd_axis_format(const osd_axis *axis, int64_t time_ps);

/* For JSON. */
double osd_axis_seconds(const osd_axis *axis, int64_t time_ps);

/* Turns a time on the axis into one from the trace's first instant. */
bool osd_axis_to_trace(const osd_axis *axis, int64_t axis_ps, int64_t *time_ps, osd_error *error);

typedef struct osd_event {
    int64_t time_ps; /* from the trace's first instant; it never decreases */
    uint32_t pins;   /* every input's level from now on, as OSD_PIN_BIT()s */
} osd_event;

/* The serial port's pins in an event. */
#define OSD_CS OSD_PIN_BIT(OSD_PIN_CS)
#define OSD_SCLK OSD_PIN_BIT(OSD_PIN_SCLK)
#define OSD_SIN OSD_PIN_BIT(OSD_PIN_SIN)
#define OSD_RST OSD_PIN_BIT(OSD_PIN_RST)

/* Whether this change of the pins shifts a bit into the chip. */
static inline bool osd_clocks_bit(uint32_t before, uint32_t pins) {
    return (before & OSD_SCLK) == 0 &&
           (pins & (OSD_CS | OSD_SCLK | OSD_RST)) == (OSD_SCLK | OSD_RST);
}

/* A word as it reads in the other bit order. */
static inline uint32_t osd_reverse_bits(uint32_t value, unsigned bits) {
    uint32_t reversed = 0;
    for (unsigned bit = 0; bit < bits; bit++) {
        reversed = reversed << 1 | (value >> bit & 1);
    }
    return reversed;
}

/* A pulse in a capture that is too short to be meant. */
typedef struct osd_glitch {
    int64_t time_ps; /* of its first edge */
    int64_t width_ps;
    osd_pin pin;  /* CS, SCLK, SIN or RST */
    bool high;    /* the pulse's own level */
    bool dropped; /* if not, the events still have it */
} osd_glitch;

enum {
    OSD_LEAST_BATCH = 64 /* of events: a script is not read with less room */
};

typedef struct osd_mark osd_mark;
typedef struct osd_trace osd_trace;

/* A reader puts this first in its own struct. */
struct osd_trace {
    /* Gives 1 to `capacity` events, or OSD_READ_END. The first event is at time 0 and holds the
     * starting levels; the last is at the trace's end, and need change nothing. A reader of a pipe
     * returns the events it has before it waits for more. */
    osd_read (*read)(osd_trace *trace, osd_event *events, size_t capacity, size_t *count,
                     osd_error *error);

    /* Leaves the input open: whoever opened that closes it. */
    void (*close)(osd_trace *trace);

    /* The script statement that starts with the first event of the last read, or NULL. It lasts
     * until the next read. */
    const osd_mark *mark;

    /* The first event of the last read joins an included capture to its script, so what it changes
     * is not the host's doing. */
    bool seam;

    /* The glitches that start with the events of the last read, in order of time. They last until
     * the next read. */
    osd_glitch *glitches;
    size_t glitch_count;
    bool wants_glitches; /* the caller sets it to hear of them even under --deglitch off */

    bool wants_words;     /* the caller sets it if it can take them whole; see word.h */
    int64_t word_half_ps; /* of those in the last read */

    const char *format; /* "sigrok session", "VCD", "script", ... */
    osd_axis axis;      /* valid once the first event has been read */
    uint32_t driven;    /* the pins that the trace has; it holds the others at OSD_PINS_IDLE */

    /* The rest is about the events of the last read: each capture that a script includes has its
     * own.
     *
     * An edge happened up to this long before its time stamp: the sample period. 0 if times are
     * exact. Where the file does not state it, it is inferred, and is final only at the end. */
    int64_t resolution_ps;
    bool resolution_inferred;

    const char *capture_name; /* NULL for a script's own events */

    bool bit_timing_made_up; /* the file held decoded words, so pulse widths mean nothing */
};

#endif
