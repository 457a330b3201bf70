/* The state of the VCD reader, which header.c fills in and vcd.c uses. */
#ifndef OSD_EMU_CAPTURE_VCD_VCD_H
#define OSD_EMU_CAPTURE_VCD_VCD_H

#include "emu/capture/reader.h"

typedef struct osd_vcd_signal {
    uint64_t key; /* 0 in an empty place */
    uint64_t slots;
} osd_vcd_signal;

typedef struct osd_vcd {
    osd_reader reader;
    uint64_t line;
    uint64_t tick_fs;
    osd_vcd_signal *signals; /* a hash table */
    size_t signal_count, signal_mask;

    bool in_body; /* reading has gone past the header */
    bool in_comment;
    bool dump_off, warned_of_gap;
    bool timed;                   /* the first time is known */
    bool valued;                  /* a value has been read */
    uint64_t tick_ps, most_ticks; /* where a tick is whole picoseconds */
    int64_t most_ps;              /* less than the limit if the first time is negative */
    int64_t time_ps, shown_ps, dump_off_ps;
    uint64_t levels;
} osd_vcd;

/* Reads to the end of $enddefinitions. With `declare`, it adds the channels and signals. */
bool osd_vcd_read_header(osd_vcd *vcd, bool declare, osd_error *error);

/* An identifier of up to eight characters is its own key; a longer one is hashed. */
static inline uint64_t osd_vcd_key(const char *id, const char *end) {
    uint64_t key = 0;
    if (end - id <= 8) {
        for (; id < end; id++) {
            key = key << 8 | (uint8_t)*id;
        }
        return key;
    }
    for (; id < end; id++) {
        key = (key ^ (uint8_t)*id) * UINT64_C(0x100000001B3);
    }
    return key | UINT64_C(1) << 63;
}

/* The signal with this key, or the empty place for it. */
static inline osd_vcd_signal *osd_vcd_find(const osd_vcd *vcd, uint64_t key) {
    size_t place = (size_t)(key * UINT64_C(0x9E3779B97F4A7C15) >> 40) & vcd->signal_mask;
    while (vcd->signals[place].key != key && vcd->signals[place].key != 0) {
        place = (place + 1) & vcd->signal_mask;
    }
    return &vcd->signals[place];
}

static inline char *osd_vcd_skip_space(char *at, uint64_t *line) {
    for (; (uint8_t)(*at - 1) < ' '; at++) {
        *line += *at == '\n';
    }
    return at;
}

static inline char *osd_vcd_skip_word(char *at) {
    while ((uint8_t)*at > ' ') {
        at++;
    }
    return at;
}

static inline bool osd_vcd_word_is(const char *word, size_t length, const char *text) {
    return strlen(text) == length && memcmp(word, text, length) == 0;
}

/* Reads more, for a word that runs to the end of the window. */
bool osd_vcd_refill(osd_vcd *vcd, osd_error *error);
bool osd_vcd_fail_nul(const osd_vcd *vcd, osd_error *error);

#endif
