/* The interface that the reader of each capture format implements. It lists the file's channels,
 * and then gives the changes of those that are selected. */
#ifndef OSD_EMU_CAPTURE_READER_H
#define OSD_EMU_CAPTURE_READER_H

#include "emu/base/units.h"
#include "emu/capture/grid.h"
#include "emu/capture/source.h"

#include <string.h>

enum {
    OSD_MAX_CHANNELS = 200000,
    OSD_MAX_NAME_BYTES = 8 << 20, /* of all channels and scopes together */
    OSD_SLOTS = 64,               /* wires that can be followed at once */
    OSD_VOLT_UV = 1000000,
    OSD_BATCH = 1024,
    OSD_BATCH_SPARE = 128 /* a reader may add this many changes to a batch that is not full */
};

typedef struct osd_channel {
    uint64_t source; /* the reader's own key; aliases of one signal share it */
    uint32_t name;   /* in osd_reader.names */
    uint32_t scope;  /* 1 + its place in osd_reader.scopes, or 0 */
    uint32_t index;  /* what the user may give in place of the name */
    uint32_t width;
    int32_t right; /* the number of the least significant bit, as declared */
    bool ascending;
    bool analogue;
    int32_t low_uv, high_uv; /* the edges of the dead band */
} osd_channel;

typedef struct osd_scope {
    uint32_t name;
    uint32_t parent;
} osd_scope;

/* One bit of a channel. */
typedef struct osd_wire {
    uint32_t channel;
    uint32_t bit;
} osd_wire;

typedef struct osd_selection {
    uint64_t used; /* by slot */
    uint64_t idle; /* the levels of wires that have had no value yet */
    osd_wire wire[OSD_SLOTS];
} osd_selection;

typedef struct osd_change {
    int64_t time_ps;
    uint64_t levels; /* by slot */
} osd_change;

typedef struct osd_batch {
    size_t count;
    osd_change change[OSD_BATCH + OSD_BATCH_SPARE];
} osd_batch;

typedef struct osd_range {
    int64_t least_uv, most_uv;
    int64_t held_least_uv, held_most_uv; /* the extremes that two samples in a row reached */
    int64_t last_uv;
    bool graded;  /* it has had a value other than 0 and 1 */
    bool clipped; /* it has been beyond the scope's range */
} osd_range;

typedef struct osd_reader osd_reader;

typedef struct osd_reader_type {
    size_t size; /* of the format's struct, which starts zeroed */
    /* Lists the channels. `reader->input` is at its start. If the content decides how
     * to read on, it sets `reader->type` to another, which needs only the functions below. */
    bool (*open)(osd_reader *reader, osd_error *error);
    /* Goes to the first sample, to follow `reader->selection`. */
    bool (*start)(osd_reader *reader, osd_error *error);
    /* Adds changes until the batch is full, the capture ends or a pipe would block. */
    bool (*read)(osd_reader *reader, osd_batch *batch, osd_error *error);
    /* Frees what the format added to the struct. May be NULL. */
    void (*release)(osd_reader *reader);
} osd_reader_type;

/* A format puts this first in its own struct. */
struct osd_reader {
    const osd_reader_type *type;
    const char *name; /* for messages */
    const char *format;
    const char *advice; /* if no bus can be in this file: why, and what to do */
    const osd_capture_options *options;
    const osd_log *log;
    osd_input *input; /* NULL for a folder of several files */
    bool owns_input;

    osd_channel *channels;
    size_t channel_count, channel_capacity;
    osd_scope *scopes;
    size_t scope_count, scope_capacity;
    char *names;
    size_t names_size, names_capacity;
    uint32_t assigned[OSD_BUS_PINS]; /* by pin: 1 + the channel that the file itself gives it */

    osd_axis axis;
    double period_ps; /* the sample period, or 0 to infer it from `grid` */
    osd_grid grid;
    int64_t rounding_ps; /* the coarsest step that the file rounded an edge's time to, or 0 */
    bool simulated;      /* a simulator wrote the file */
    bool decoded;        /* it holds words, so the edges are made up */
    bool calibrated;     /* the analogue channels have their thresholds */

    osd_selection selection;
    osd_range range[OSD_SLOTS];
    bool begun, ended, cut;
    bool scanning; /* in osd_reader_scan() */
    unsigned gaps;
    uint64_t levels; /* of the last change given */
};

extern const osd_reader_type osd_vcd_type, osd_csv_type;
extern const osd_reader_type osd_spaced_type;     /* a table with blanks between its cells */
extern const osd_reader_type osd_transcript_type; /* a decoder's text, or a log */
extern const osd_reader_type osd_session_type;    /* sigrok and DSView */
extern const osd_reader_type osd_saleae_type;     /* one file of a binary export */

/* Whether a VCD's header can start with this word. */
bool osd_is_vcd_keyword(const char *word, size_t length);

/* Opens whichever format fits the content. */
osd_reader *osd_reader_open(osd_input *input, const osd_capture_options *options,
                            const osd_log *log, osd_error *error);
/* The same, but the input is closed with the reader, or at once on failure. It may be NULL. */
osd_reader *osd_reader_adopt(osd_input *input, const osd_capture_options *options,
                             const osd_log *log, osd_error *error);
osd_reader *osd_reader_open_folder(const char *path, const osd_capture_options *options,
                                   const osd_log *log, osd_error *error);

/* Opens a known format. */
osd_reader *osd_reader_create(const osd_reader_type *type, const char *name, osd_input *input,
                              const osd_capture_options *options, const osd_log *log,
                              osd_error *error);
void osd_reader_close(osd_reader *reader);

/* The result lasts until the next one is added. */
osd_channel *osd_reader_add_channel(osd_reader *reader, const char *name, uint64_t source,
                                    osd_error *error);
bool osd_reader_add_scope(osd_reader *reader, const char *name, uint32_t parent, osd_error *error);

/* Takes the user's sample rate, or else `stated_hz`; fails if there is neither. */
bool osd_reader_set_rate(osd_reader *reader, int64_t stated_hz, osd_error *error);
bool osd_reader_sample_time(const osd_reader *reader, uint64_t sample, int64_t *time_ps,
                            osd_error *error);
int64_t osd_reader_resolution_ps(const osd_reader *reader);

bool osd_reader_start(osd_reader *reader, const osd_selection *selection, osd_error *error);
bool osd_reader_read(osd_reader *reader, osd_batch *batch, osd_error *error);

/* Reads from the start, with no remarks, until the end or until `visit` returns false. */
typedef bool osd_visitor(void *user, const osd_batch *batch);
bool osd_reader_scan(osd_reader *reader, const osd_selection *selection, osd_visitor *visit,
                     void *user, osd_error *error);

/* `line` is 0 for a binary file. */
bool osd_fail_too_long(const osd_reader *reader, uint64_t line, osd_error *error);
bool osd_fail_backwards(const osd_reader *reader, uint64_t line, osd_error *error);

static inline bool osd_batch_full(const osd_batch *batch) {
    return batch->count >= OSD_BATCH;
}

static inline void osd_reader_put(osd_reader *reader, osd_batch *batch, int64_t time_ps,
                                  uint64_t levels) {
    if (levels != reader->levels || !reader->begun) {
        batch->change[batch->count++] = (osd_change){time_ps, levels};
        reader->levels = levels;
        reader->begun = true;
    }
}

/* Adds the last change, which marks the end. If `cut`, it warns that the file stops at `line`. */
void osd_reader_finish(osd_reader *reader, osd_batch *batch, int64_t time_ps, bool cut,
                       uint64_t line);

/* Warns that the samples between two times are missing. */
void osd_reader_gap(osd_reader *reader, uint64_t line, int64_t from_ps, int64_t to_ps);

static inline uint64_t osd_slot_bit(unsigned slot) {
    return UINT64_C(1) << slot;
}

/* Removes the lowest slot from a set that is not empty, and returns it. */
static inline unsigned osd_take_slot(uint64_t *slots) {
    const unsigned slot = (unsigned)__builtin_ctzll(*slots);
    *slots &= *slots - 1;
    return slot;
}

static inline uint64_t osd_with_level(uint64_t levels, uint64_t slots, bool high) {
    return (levels & ~slots) | (high ? slots : 0);
}

static inline const osd_channel *osd_slot_channel(const osd_reader *reader, unsigned slot) {
    return &reader->channels[reader->selection.wire[slot].channel];
}

/* Eight little-endian bytes at any alignment. */
static inline uint64_t osd_load_64(const void *bytes) {
    uint64_t value;
    memcpy(&value, bytes, sizeof value);
#if __BYTE_ORDER__ == __ORDER_BIG_ENDIAN__
    value = __builtin_bswap64(value);
#endif
    return value;
}

/* If the selection has an analogue channel, gives them all their thresholds, once. */
bool osd_calibrate(osd_reader *reader, const osd_selection *selection, osd_error *error);

/* `levels` after the wire in `slot` has been measured at `value_uv`. */
uint64_t osd_take_volts(osd_reader *reader, unsigned slot, int64_t value_uv, uint64_t levels);

static inline int64_t osd_threshold_uv(const osd_channel *channel) {
    return ((int64_t)channel->low_uv + channel->high_uv) / 2;
}

#endif
