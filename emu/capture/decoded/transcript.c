/* Gives the words of a decoder's text their times and transfers. */
#include "emu/capture/decoded/transcript.h"

#include "emu/base/text.h"

#include <math.h>
#include <stdlib.h>

enum {
    MOST_QUEUED = 1 << 21,
    FORM_LINES = 1000
};

#define WORD_PS (32 * OSD_US) /* between two words, where the file does not say */
#define PAUSE_PS OSD_MS       /* the same between transfers: long enough for any erase */
#define LEAST_WORD_PS (64 * OSD_NS)

bool osd_transcript_rewind(osd_transcript *text, osd_annotation_taker *take, void *user,
                           osd_error *error) {
    osd_annotator *annotator = &text->annotator;
    annotator->take = take;
    annotator->user = user;
    annotator->input = text->words.reader.input;
    memset(&annotator->state, 0, sizeof annotator->state);
    text->labeller.place = (osd_label_place){0};
    return osd_input_rewind(annotator->input, error);
}

osd_read osd_transcript_line(osd_transcript *text, osd_error *error) {
    osd_input *input = text->annotator.input;
    char *line;
    const osd_read got =
        osd_go_on(input->name, error) ? osd_input_line(input, &line, NULL, error) : OSD_READ_FAILED;
    if (got != OSD_READ_OK) {
        return got;
    }
    line = osd_trim(line);
    if (*line != '\0' && !osd_is_comment(line) &&
        !text->form->parse(&text->annotator, line, error)) {
        osd_error_place(error, input->name, input->line);
        return OSD_READ_FAILED;
    }
    return OSD_READ_OK;
}

bool osd_transcript_admits(osd_transcript *text, osd_annotation *annotation) {
    const char *chosen = text->words.analyser;
    return (*chosen == '\0' || osd_same_text(chosen, annotation->decoder)) &&
           (annotation->kind != OSD_ANNOTATION_UNLABELLED ||
            osd_labeller_label(&text->labeller, annotation));
}

static bool queue_word(osd_transcript *text, osd_queued_word word, osd_error *error) {
    if (text->count == MOST_QUEUED) {
        return osd_fail(error,
                        "there are too many words to sort, or in one line; sort the lines with "
                        "`sort -n`, or export the raw channels");
    }
    if (!OSD_RESERVE(text->queue, text->capacity, text->count + 1, error)) {
        return false;
    }
    word.order = text->queued++;
    text->queue[text->count++] = word;
    return true;
}

static bool queue_words(void *user, const osd_annotation *given, osd_error *error) {
    osd_transcript *text = user;
    osd_annotation annotation = *given;
    if (!osd_transcript_admits(text, &annotation) || annotation.kind != text->kind ||
        annotation.miso != (text->words.lane == OSD_COLUMN_MISO)) {
        return true;
    }
    if (text->stamped && !text->unsorted && annotation.start < text->queued_start) {
        return osd_fail(error, "the time goes backwards; keep to one run, in its order");
    }
    text->queued_start = annotation.start;
    const size_t first = text->count;
    osd_queued_word word = {.start = annotation.start, .end = annotation.end};
    unsigned digits;
    for (size_t length; (length = osd_next_hex_word(&annotation.words, &word.value, &digits)) > 0;
         word.index++) {
        /* A last line with no end may have lost a digit. */
        if (digits < 2 && *annotation.words == '\0' && text->annotator.input->line_unterminated) {
            text->words.cut = true;
            break;
        }
        if (digits == 0 || 4 * digits > text->words.bits) {
            return osd_fail(error,
                            "'%.*s' is not a word like the others; mend the line, or export the "
                            "words again in hex",
                            length < 40 ? (int)length : 40, annotation.words - length);
        }
        word.opens = word.index == 0 && !annotation.continues;
        if (!queue_word(text, word, error)) {
            return false;
        }
    }
    for (size_t i = first; i < text->count; i++) {
        text->queue[i].count = word.index;
    }
    return true;
}

static int by_start(const void *a, const void *b) {
    const osd_queued_word *first = a;
    const osd_queued_word *second = b;
    return first->start != second->start
               ? (first->start > second->start ? 1 : -1)
               : (first->order > second->order) - (first->order < second->order);
}

/* Whether the queue holds the next word, and the start of the annotation after its own. */
static bool is_far_enough(const osd_transcript *text) {
    const size_t left = text->count - text->given;
    if (left == 0 || text->unsorted) {
        return false;
    }
    const osd_queued_word *next = &text->queue[text->given];
    return next->index > 0 || left > next->count || text->unit_ps == 0;
}

static bool fill_queue(osd_transcript *text, osd_error *error) {
    while (!text->drained && !is_far_enough(text)) {
        if (text->given > 0) {
            text->count -= text->given;
            memmove(text->queue, text->queue + text->given, text->count * sizeof *text->queue);
            text->given = 0;
        }
        const osd_read got = osd_transcript_line(text, error);
        if (got == OSD_READ_FAILED) {
            return false;
        }
        text->drained = got == OSD_READ_END;
        if (text->drained && text->unsorted && text->count > 0) {
            qsort(text->queue, text->count, sizeof *text->queue, by_start);
        }
    }
    return true;
}

/* An annotation's words are spread over its length, or else follow closely. Lines of a log that
 * came in one burst share a time, and are put a pause apart. */
static double place_annotation(osd_transcript *text, const osd_queued_word *word, bool opens) {
    const double after_ps = text->transfers > 0 ? (double)(text->time_ps + text->step_ps) : 0;
    const bool apart =
        text->unit_ps > 0 && (text->transfers == 0 || word->start > text->last_start);
    double step_ps = (double)WORD_PS;
    if (text->unit_ps > 0 && word->end > word->start) {
        step_ps = (double)(word->end - word->start) * text->unit_ps / word->count;
    } else if (apart && text->count - text->given > word->count &&
               word[word->count].start > word->start) {
        const double room_ps = (double)(word[word->count].start - word->start) * text->unit_ps;
        step_ps = fmin(step_ps, room_ps / (word->count + 1));
    }
    text->step_ps = (int64_t)fmax((double)LEAST_WORD_PS, fmin(step_ps, (double)OSD_SECOND));
    const double own_ps = (double)word->start * text->unit_ps;
    return apart ? fmax(own_ps, after_ps)
                 : after_ps + (opens && text->transfers > 0 ? (double)PAUSE_PS : 0);
}

static bool fetch(osd_word_table *words, osd_record *record, osd_error *error) {
    osd_transcript *text = (osd_transcript *)words;
    *record = (osd_record){.kind = OSD_RECORD_END, .time_ps = text->time_ps};
    if (!fill_queue(text, error)) {
        return false;
    }
    if (text->given == text->count) {
        return true;
    }
    const osd_queued_word *word = &text->queue[text->given];
    const bool opens =
        text->transfers == 0 ||
        (word->opens && (text->kind != OSD_ANNOTATION_WORD ||
                         (text->stamped && word->start - text->last_start > text->gap)));
    if (text->transfers == 0) {
        words->reader.axis = text->annotator.state.axis;
    }
    const double time_ps = word->index == 0 ? place_annotation(text, word, opens)
                                            : (double)(text->time_ps + text->step_ps);
    if (time_ps > (double)(OSD_MAX_TIME_PS - 2 * OSD_SECOND)) {
        return osd_fail_too_long(&words->reader, words->reader.input->line, error);
    }
    text->given++;
    text->transfers += opens;
    text->last_start = word->start;
    text->time_ps = (int64_t)time_ps > text->time_ps ? (int64_t)time_ps : text->time_ps;
    *record = (osd_record){.kind = OSD_RECORD_WORD,
                           .time_ps = text->time_ps,
                           .packet = (int64_t)text->transfers,
                           .value = word->value};
    return true;
}

static bool restart(osd_word_table *words, osd_error *error) {
    osd_transcript *text = (osd_transcript *)words;
    text->given = text->count = 0;
    text->drained = words->cut = false;
    text->queued = text->transfers = 0;
    text->queued_start = text->last_start = text->time_ps = text->step_ps = 0;
    words->reader.axis = (osd_axis){0};
    return osd_transcript_rewind(text, queue_words, text, error);
}

static bool find_form(osd_transcript *text, osd_error *error) {
    osd_input *input = text->words.reader.input;
    osd_read got = OSD_READ_OK;
    for (char *line; text->form == NULL && input->line < FORM_LINES &&
                     (got = osd_input_line(input, &line, NULL, error)) == OSD_READ_OK;) {
        text->form = osd_find_text_form(osd_trim(line));
    }
    return text->form != NULL ||
           (got != OSD_READ_FAILED &&
            osd_fail_at(error, input->name, 0,
                        "no line of words is near its start; remove the rest"));
}

static bool open_transcript(osd_reader *reader, osd_error *error) {
    osd_transcript *text = (osd_transcript *)reader;
    text->words.restart = restart;
    text->words.fetch = fetch;
    text->words.framing = OSD_FRAMING_PACKETS;
    if (!osd_input_as_text(reader->input, error) || !find_form(text, error)) {
        return false;
    }
    reader->format = text->form->format;
    return osd_transcript_describe(text, error) && osd_open_pulses(&text->words, error);
}

static void release(osd_reader *reader) {
    free(((osd_transcript *)reader)->queue);
}

const osd_reader_type osd_transcript_type = {sizeof(osd_transcript), open_transcript,
                                             osd_pulses_start, osd_pulses_read, release};
