/* The bus over a stretch of a recording, column by column. Its cost has a bound at any zoom. */
#ifndef OSD_FRONTENDS_VIEWER_PLAYBACK_WAVE_H
#define OSD_FRONTENDS_VIEWER_PLAYBACK_WAVE_H

#include "frontends/viewer/playback/recording.h"

enum {
    VIEWER_MOST_COLUMNS = 2048,
    VIEWER_MOST_WORDS = 256,
    VIEWER_MOST_WORD_BITS = 16
};

typedef struct viewer_column {
    uint32_t edges[VIEWER_BUS_PINS]; /* by osd_pin */
    uint32_t pins;                   /* the levels at its end */
} viewer_column;

typedef struct viewer_wave_word {
    osd_word word;
    unsigned bits;
    int64_t bit_ps[VIEWER_MOST_WORD_BITS]; /* the rising SCLK of each */
} viewer_wave_word;

/* Start it zeroed, and zero it for a new recording. */
typedef struct viewer_wave {
    int64_t from_ps, span_ps;
    int columns;
    uint64_t recorded; /* the size of the recording's changes when it was measured */
    viewer_column column[VIEWER_MOST_COLUMNS];
    size_t words; /* 0 if there are too many to tell apart */
    viewer_wave_word word[VIEWER_MOST_WORDS];
} viewer_wave;

/* Cheap if nothing has changed. In a wide view, an edge may count in the columns next to its own
 * too. */
void viewer_wave_measure(viewer_wave *wave, viewer_recording *recording, int64_t from_ps,
                         int64_t span_ps, int columns, bool with_words);

/* Plays a recording's pins from a bookmark on, with no picture. */
typedef struct viewer_scout {
    viewer_bookmark at;
    const osd_store *changes;
    osd_packed_window window;
} viewer_scout;

/* At the last bookmark by `time_ps`. */
bool viewer_scout_start(viewer_scout *scout, viewer_recording *recording, int64_t time_ps);

/* The next change of the pins, which the caller may give to the scout's chip. */
bool viewer_scout_next(viewer_scout *scout, osd_event *event);

#endif
