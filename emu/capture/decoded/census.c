/* Reads a decoder's text ahead, to choose its decoder, lane and row and to find its words' width.
 */
#include "emu/base/text.h"
#include "emu/capture/decoded/transcript.h"

#include <inttypes.h>

enum {
    STUDIED_GAPS = 4096,
    LIVE_LINES = 64 /* as far as a live stream is read ahead */
};

typedef struct row_census {
    uint64_t words, wide_words;
    unsigned widest; /* in digits */
    uint32_t odd_words;
    bool letters, stamped, unsorted;
    int64_t last_start;
    size_t gap_count;
} row_census;

typedef struct census {
    osd_transcript *text;
    osd_analyser_list decoders;
    row_census rows[2][OSD_ANNOTATION_KINDS]; /* MOSI, MISO */
    int64_t gaps[2][STUDIED_GAPS];            /* between annotations of one word */
} census;

static bool read_ahead(census *seen, osd_annotation_taker *take, osd_error *error) {
    const osd_reader *reader = &seen->text->words.reader;
    osd_read got =
        osd_transcript_rewind(seen->text, take, seen, error) ? OSD_READ_OK : OSD_READ_FAILED;
    while (got == OSD_READ_OK && !(reader->options->live && reader->input->line >= LIVE_LINES)) {
        got = osd_transcript_line(seen->text, error);
    }
    return got != OSD_READ_FAILED;
}

static bool note_decoder(void *user, const osd_annotation *annotation, osd_error *error) {
    census *seen = user;
    const char *asked = seen->text->words.analyser;
    (void)error;
    osd_note_analyser(&seen->decoders, annotation->decoder);
    if (annotation->kind == OSD_ANNOTATION_UNLABELLED &&
        (*asked == '\0' || osd_same_text(asked, annotation->decoder))) {
        osd_labeller_study(&seen->text->labeller, annotation);
    }
    return true;
}

static bool choose_decoder(census *seen, osd_error *error) {
    osd_word_table *words = &seen->text->words;
    const char *asked = words->reader.options->analyser;
    osd_append(words->analyser, sizeof words->analyser, "%s", asked != NULL ? asked : "");
    if (!read_ahead(seen, note_decoder, error)) {
        return false;
    }
    const osd_analyser_list *list = &seen->decoders;
    const bool named = *words->analyser != '\0';
    bool found = list->count <= (named ? 0 : 1);
    for (size_t i = 0; named && i < list->count; i++) {
        found |= osd_same_text(words->analyser, list->name[i]);
    }
    if (!found) {
        return osd_fail_analyser(&words->reader, list,
                                 named ? "no source of that name has words here"
                                       : "the words of several sources are mixed here",
                                 error);
    }
    if (!osd_labeller_settle(&seen->text->labeller, error)) {
        osd_error_place(error, words->reader.name, 0);
        return false;
    }
    return true;
}

static bool count_words(void *user, const osd_annotation *given, osd_error *error) {
    census *seen = user;
    osd_annotation annotation = *given;
    (void)error;
    if (!osd_transcript_admits(seen->text, &annotation)) {
        return true;
    }
    row_census *row = &seen->rows[annotation.miso][annotation.kind];
    const bool ordered = annotation.start >= row->last_start;
    if (annotation.kind == OSD_ANNOTATION_WORD && row->words > 0 && ordered &&
        row->gap_count < STUDIED_GAPS) {
        seen->gaps[annotation.miso][row->gap_count++] = annotation.start - row->last_start;
    }
    row->stamped = annotation.timed && (row->stamped || row->words == 0);
    row->unsorted |= !ordered;
    row->last_start = annotation.start;
    row->letters |= strpbrk(annotation.words, "ABCDEFabcdefx") != NULL;
    uint32_t value;
    for (unsigned digits; osd_next_hex_word(&annotation.words, &value, &digits) > 0; row->words++) {
        row->widest = digits > row->widest ? digits : row->widest;
        row->wide_words += digits > 2;
        row->odd_words |= row->words % 2 != 0 ? value : 0;
    }
    return true;
}

/* The most telling row of a lane that has words, or -1. */
static int best_kind(const row_census rows[OSD_ANNOTATION_KINDS]) {
    int kind = OSD_ANNOTATION_KINDS - 1;
    while (kind >= 0 && rows[kind].words == 0) {
        kind--;
    }
    return kind;
}

static const row_census *choose_row(census *seen, osd_error *error) {
    osd_transcript *text = seen->text;
    const osd_reader *reader = &text->words.reader;
    const bool has_mosi = best_kind(seen->rows[0]) >= 0;
    const bool miso = osd_choose_lane(&text->words, has_mosi);
    const int kind = best_kind(seen->rows[miso]);
    if (kind < 0) {
        osd_fail_at(
            error, reader->name, 0,
            "this is %s, but it holds no %s words; export the SPI decoder's MOSI transfers, or "
            "the raw channels",
            text->form->format, has_mosi ? "MISO" : "SPI");
        return NULL;
    }
    text->kind = (osd_annotation_kind)kind;
    text->gap = osd_long_gap(seen->gaps[miso], seen->rows[miso][OSD_ANNOTATION_WORD].gap_count);
    return &seen->rows[miso][kind];
}

/* A few long words among bytes are damage, which reading will name. */
static unsigned word_width(const osd_capture_options *options, const row_census *row) {
    const bool strays = options->word_bits == 8 && 2 * row->wide_words < row->words;
    return osd_word_width(options, strays || row->widest < 2 ? 8 : 4 * row->widest, true,
                          row->odd_words);
}

static void say_assumptions(const osd_transcript *text) {
    const osd_reader *reader = &text->words.reader;
    const struct osd_annotator_state *state = &text->annotator.state;
    if (state->skipped > 0) {
        osd_say(reader->log, OSD_WARNING,
                "%s:%" PRIu64
                ": this line is not like the lines of words, and is passed over (%" PRIu64
                " in all); mend it if it was meant to hold words",
                reader->name, state->first_skipped, state->skipped);
    }
    if (text->labeller.lanes == 2) {
        osd_say(reader->log, OSD_NOTE,
                "%s: its lines come in pairs, so they are taken as MISO and MOSI", reader->name);
    }
    if (text->unit_ps == 0) {
        osd_say(reader->log, OSD_NOTE, "%s: it has no %s, so the times are made up%s", reader->name,
                text->stamped ? "sample rate" : "times",
                text->stamped ? "; give --sample-rate for the real ones" : "");
    }
    if (text->kind == OSD_ANNOTATION_WORD) {
        osd_say(
            reader->log, text->stamped ? OSD_NOTE : OSD_WARNING,
            "%s: it does not say where CS rose, so %s; export the decoder's MOSI transfers to be "
            "sure",
            reader->name,
            text->stamped ? "a gap of over three times the usual one ends a transfer"
                          : "all its words are one transfer, and commands after text become text");
    }
}

bool osd_transcript_describe(osd_transcript *text, osd_error *error) {
    const osd_reader *reader = &text->words.reader;
    census seen = {.text = text};
    const row_census *row = choose_decoder(&seen, error) && read_ahead(&seen, count_words, error)
                                ? choose_row(&seen, error)
                                : NULL;
    if (row == NULL) {
        return false;
    }
    if (text->form->may_be_decimal && !row->letters && row->widest == 3) {
        return osd_fail_at(
            error, reader->name, 0,
            "its words seem to be decimal; set the decoder's format to hex and export "
            "again");
    }
    const int64_t rate_hz = reader->options->sample_rate_hz;
    text->words.bits = word_width(reader->options, row);
    text->stamped = row->stamped;
    text->unsorted = row->stamped && row->unsorted && text->form->in_samples;
    text->unit_ps = !row->stamped             ? 0
                    : !text->form->in_samples ? 1
                    : rate_hz > 0             ? (double)OSD_SECOND / (double)rate_hz
                                              : 0;
    say_assumptions(text);
    return true;
}
