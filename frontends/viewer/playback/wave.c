#include "frontends/viewer/playback/wave.h"

#include <string.h>

enum {
    MOST_EXACT_EDGES = 200000,
    MOST_DECODED_EDGES = 24000, /* with the bursts at both ends of the view */
    MOST_CHANGES_IN_A_WORD = 64
};

bool viewer_scout_start(viewer_scout *scout, viewer_recording *recording, int64_t time_ps) {
    scout->changes = viewer_recording_changes(recording);
    scout->window.next = scout->window.count = 0;
    return viewer_recording_bookmark_by(recording, time_ps, &scout->at);
}

bool viewer_scout_next(viewer_scout *scout, osd_event *event) {
    while (osd_read_packed(scout->changes, &scout->at.packer, &scout->window, event) ==
           OSD_READ_OK) {
        if ((event->pins & VIEWER_VIDEO_CHANGE) == 0) {
            return true;
        }
    }
    return false;
}

/* How many bursts have ended before `time_ps`. */
static uint64_t bursts_before(const osd_store *bursts, int64_t time_ps) {
    return osd_store_count_through(bursts, sizeof(viewer_burst), offsetof(viewer_burst, last_ps),
                                   time_ps - 1);
}

/* Leaves `burst` alone if there is no such one. */
static bool read_burst(const osd_store *bursts, uint64_t index, viewer_burst *burst) {
    return index < osd_store_size(bursts) / sizeof *burst &&
           osd_store_read(bursts, index * sizeof *burst, burst, sizeof *burst);
}

/* The edges of the bursts that reach into a stretch of time, given how many ended before each of
 * its ends. `pins` are the levels before the first burst of all. */
static viewer_column sum_bursts(const osd_store *bursts, uint64_t before, uint64_t through,
                                int64_t end_ps, uint32_t pins) {
    viewer_burst start = {.pins = pins};
    read_burst(bursts, before - 1, &start);
    viewer_burst end = start;
    if (!read_burst(bursts, through, &end) || end.first_ps >= end_ps) {
        end = start;
        read_burst(bursts, through - 1, &end);
    }
    viewer_column column = {.pins = end.pins};
    for (unsigned pin = 0; pin < VIEWER_BUS_PINS; pin++) {
        column.edges[pin] = end.edges[pin] - start.edges[pin];
    }
    return column;
}

static int64_t end_of_column(const viewer_wave *wave, int column) {
    const int64_t count = column + 1;
    return wave->from_ps + wave->span_ps / wave->columns * count +
           wave->span_ps % wave->columns * count / wave->columns;
}

static void measure_bursts(viewer_wave *wave, const osd_store *bursts, uint32_t pins) {
    uint64_t before = bursts_before(bursts, wave->from_ps);
    for (int i = 0; i < wave->columns; i++) {
        const int64_t end_ps = end_of_column(wave, i);
        const uint64_t through = bursts_before(bursts, end_ps);
        wave->column[i] = sum_bursts(bursts, before, through, end_ps, pins);
        before = through;
    }
}

/* The chip's own shift register says where each word starts. */
static void decode(viewer_wave *wave, osd_chip *chip, const osd_event *event,
                   viewer_wave_word *word) {
    const osd_port *port = osd_chip_port(chip);
    const uint32_t words = port->words;
    const unsigned bit = port->bits;
    if (osd_clocks_bit(osd_chip_inputs(chip), event->pins) && bit < VIEWER_MOST_WORD_BITS) {
        word->bit_ps[bit] = event->time_ps;
    }
    osd_set_pins(chip, NULL, event->time_ps, event->pins);
    if (port->words != words && event->time_ps >= wave->from_ps &&
        wave->words++ < VIEWER_MOST_WORDS) {
        word->word = port->last;
        word->bits = bit + 1;
        wave->word[wave->words - 1] = *word;
    }
}

static void measure_edges(viewer_wave *wave, viewer_scout *scout, bool decodes) {
    osd_chip *chip = &scout->at.chip;
    viewer_wave_word word = {0};
    for (unsigned bit = 0; bit < VIEWER_MOST_WORD_BITS; bit++) {
        word.bit_ps[bit] = scout->at.time_ps;
    }
    uint32_t pins = osd_chip_inputs(chip);
    osd_event event;
    bool more = viewer_scout_next(scout, &event);
    for (int i = -1; i < wave->columns; i++) {
        viewer_column column = {0};
        for (const int64_t end_ps = end_of_column(wave, i); more && event.time_ps < end_ps;
             more = viewer_scout_next(scout, &event)) {
            for (unsigned pin = 0; pin < VIEWER_BUS_PINS; pin++) {
                column.edges[pin] += (pins ^ event.pins) >> pin & 1;
            }
            pins = event.pins;
            if (decodes) {
                decode(wave, chip, &event, &word);
            }
        }
        column.pins = pins;
        wave->column[i < 0 ? 0 : i] = column;
    }
    for (int i = 0; decodes && more && osd_chip_port(chip)->bits != 0 && i < MOST_CHANGES_IN_A_WORD;
         i++) {
        decode(wave, chip, &event, &word);
        more = viewer_scout_next(scout, &event);
    }
    wave->words = wave->words <= VIEWER_MOST_WORDS ? wave->words : 0;
}

void viewer_wave_measure(viewer_wave *wave, viewer_recording *recording, int64_t from_ps,
                         int64_t span_ps, int columns, bool with_words) {
    const uint64_t recorded = osd_store_size(viewer_recording_changes(recording));
    columns = columns < 1 ? 1 : columns < VIEWER_MOST_COLUMNS ? columns : VIEWER_MOST_COLUMNS;
    if (wave->from_ps == from_ps && wave->span_ps == span_ps && wave->columns == columns &&
        wave->recorded == recorded) {
        return;
    }
    wave->from_ps = from_ps;
    wave->span_ps = span_ps;
    wave->columns = columns;
    wave->recorded = recorded;
    wave->words = 0;
    const osd_store *bursts = viewer_recording_bursts(recording);
    const viewer_column all =
        sum_bursts(bursts, bursts_before(bursts, from_ps), bursts_before(bursts, from_ps + span_ps),
                   from_ps + span_ps, 0);
    uint64_t edges = 0;
    for (unsigned pin = 0; pin < VIEWER_BUS_PINS; pin++) {
        edges += all.edges[pin];
    }
    /* A word may have begun a little before the view. */
    viewer_scout scout;
    if (!viewer_scout_start(&scout, recording, edges > MOST_EXACT_EDGES ? 0 : from_ps - OSD_MS)) {
        memset(wave->column, 0, sizeof wave->column);
    } else if (edges > MOST_EXACT_EDGES) {
        measure_bursts(wave, bursts, osd_chip_inputs(&scout.at.chip));
    } else {
        measure_edges(wave, &scout, with_words && edges <= MOST_DECODED_EDGES);
    }
}
