#include "emu/capture/decoded/records.h"

#include "emu/base/array.h"
#include "emu/base/text.h"

#include <stdlib.h>
#include <string.h>

enum {
    STUDIED_WORDS = 4096,
    GAP_FACTOR = 3
};

/* The row's word on one lane, or "". */
static osd_label word_of(const osd_table *table, osd_column lane) {
    const char *text = osd_table_cell(table, lane);
    size_t length = strlen(text);
    if (osd_table_has(table, OSD_COLUMN_RESULT)) { /* "MOSI: 0x46;  MISO: 0x00" */
        const char *label = strstr(osd_table_cell(table, OSD_COLUMN_RESULT), osd_lane_name(lane));
        text = label != NULL && label[4] == ':' ? label + 5 + strspn(label + 5, " ") : "";
        length = *text != '\0' ? 1 + strcspn(text + 1, ";") : 0;
    } else if (osd_table_has(table, OSD_COLUMN_SIGNAL)) {
        text = osd_table_cell(table, OSD_COLUMN_DATA);
        length = osd_is_one_of(osd_table_cell(table, OSD_COLUMN_SIGNAL), osd_lane_name(lane))
                     ? strlen(text)
                     : 0;
    }
    osd_label word;
    length = length < sizeof word.text ? length : sizeof word.text - 1;
    memcpy(word.text, text, length);
    word.text[length] = '\0';
    return word;
}

static bool is_chosen_analyser(const osd_word_table *words) {
    return words->analyser[0] == '\0' ||
           osd_compare_text(osd_table_cell(words->table, OSD_COLUMN_ANALYSER), words->analyser,
                            sizeof words->analyser - 1) == 0;
}

/* A last line with no end may have lost digits; it is believed only if it has the full width. */
static bool take_word(osd_word_table *words, const char *word, osd_record *record,
                      osd_error *error) {
    osd_table *table = words->table;
    unsigned bits;
    const bool read =
        osd_read_word(word, words->radix, &record->value, &bits) && bits <= words->bits;
    if (table->input->line_unterminated && (!read || (bits % 8 != 0 && bits < words->bits))) {
        table->cut = true;
        record->kind = OSD_RECORD_END;
        return true;
    }
    if (!read) {
        return osd_fail_at(error, table->input->name, table->input->line,
                           "'%.40s' is not a word like the others; mend the row, or export the "
                           "capture again in hex",
                           word);
    }
    osd_time_cell duration;
    if (osd_table_has(table, OSD_COLUMN_DURATION) &&
        osd_parse_time_cell(osd_table_cell(table, OSD_COLUMN_DURATION), OSD_SECOND_DECIMALS,
                            &duration) &&
        duration.seconds == 0 && duration.ps > 0) {
        record->duration_ps = duration.ps;
    }
    if (osd_scan_decimal(osd_table_cell(table, OSD_COLUMN_PACKET), 0, &record->packet) == NULL) {
        record->packet = -1;
    }
    return true;
}

static bool next_record(osd_word_table *words, osd_record *record, osd_error *error) {
    osd_table *table = words->table;
    *record = (osd_record){.kind = OSD_RECORD_END, .time_ps = table->time_ps};
    for (;;) {
        const osd_read got = osd_table_next(table, error);
        if (got != OSD_READ_OK || !osd_go_on(words->reader.name, error)) {
            return got == OSD_READ_END;
        }
        const char *type = osd_table_cell(table, OSD_COLUMN_TYPE);
        const osd_label word = word_of(table, words->lane);
        const osd_record_kind kind = word.text[0] != '\0'             ? OSD_RECORD_WORD
                                     : osd_is_one_of(type, "enable")  ? OSD_RECORD_ENABLE
                                     : osd_is_one_of(type, "disable") ? OSD_RECORD_DISABLE
                                                                      : OSD_RECORD_END;
        if (kind != OSD_RECORD_END && is_chosen_analyser(words)) {
            const bool ok = osd_table_take_time(table, &words->reader, error);
            *record = (osd_record){.kind = kind, .time_ps = table->time_ps};
            return ok && (kind != OSD_RECORD_WORD || take_word(words, word.text, record, error));
        }
    }
}

static bool fetch(osd_word_table *words, osd_record *record, osd_error *error) {
    const bool ok = next_record(words, record, error);
    words->cut = words->table->cut;
    return ok;
}

static bool restart(osd_word_table *words, osd_error *error) {
    return osd_table_restart(words->table, error);
}

bool osd_choose_lane(osd_word_table *words, bool has_mosi) {
    const char *asked = words->reader.options->channel[OSD_PIN_SIN];
    const bool miso = !has_mosi || (asked != NULL && osd_same_text(asked, "miso"));
    words->lane = miso ? OSD_COLUMN_MISO : OSD_COLUMN_MOSI;
    return miso;
}

void osd_note_analyser(osd_analyser_list *list, const char *name) {
    size_t i = 0;
    while (i < list->count && strncmp(list->name[i], name, OSD_ANALYSER_BYTES - 1) != 0) {
        i++;
    }
    if (i == list->count && i < OSD_LISTED_ANALYSERS) {
        osd_append(list->name[list->count++], OSD_ANALYSER_BYTES, "%s", name);
    }
}

bool osd_fail_analyser(const osd_reader *reader, const osd_analyser_list *list, const char *cause,
                       osd_error *error) {
    char names[600] = "";
    for (size_t i = 0; i < list->count; i++) {
        osd_append(names, sizeof names, "%s'%.60s'", i > 0 ? " or " : "", list->name[i]);
    }
    return osd_fail_at(error, reader->name, 0, "%s; give --analyser %s", cause, names);
}

typedef struct census {
    osd_analyser_list analysers;
    size_t words[2];    /* MOSI, MISO */
    osd_radix radix[2]; /* likewise */
    uint64_t ascii_line[2];
} census;

static void count_row(census *seen, const osd_word_table *words) {
    const osd_table *table = words->table;
    bool any = false;
    for (size_t lane = 0; lane < 2; lane++) {
        const osd_label word = word_of(table, lane == 0 ? OSD_COLUMN_MOSI : OSD_COLUMN_MISO);
        any |= word.text[0] != '\0';
        if (word.text[0] == '\0' || !is_chosen_analyser(words)) {
            continue;
        }
        /* Half a word at the end of a file that is cut short could be in any radix. */
        const osd_radix radix = osd_radix_of(word.text);
        const bool damaged =
            seen->words[lane] > 0 && table->input->line_unterminated && radix == OSD_RADIX_ASCII;
        if (radix > seen->radix[lane] && !damaged) {
            seen->radix[lane] = radix;
            seen->ascii_line[lane] = table->input->line;
        }
        seen->words[lane]++;
    }
    if (any) {
        osd_note_analyser(&seen->analysers, osd_table_cell(table, OSD_COLUMN_ANALYSER));
    }
}

static bool take_census(osd_word_table *words, census *seen, osd_error *error) {
    osd_table *table = words->table;
    osd_read got = osd_table_restart(table, error) ? OSD_READ_OK : OSD_READ_FAILED;
    while (got == OSD_READ_OK && seen->words[0] + seen->words[1] < 2 * (size_t)STUDIED_WORDS) {
        got = osd_go_on(table->input->name, error) ? osd_table_next(table, error) : OSD_READ_FAILED;
        if (got == OSD_READ_OK) {
            count_row(seen, words);
        }
    }
    return got != OSD_READ_FAILED;
}

static bool choose_rows(osd_word_table *words, osd_error *error) {
    const osd_reader *reader = &words->reader;
    const osd_capture_options *options = reader->options;
    const bool named = options->analyser != NULL && options->analyser[0] != '\0' &&
                       osd_table_has(words->table, OSD_COLUMN_ANALYSER);
    osd_append(words->analyser, sizeof words->analyser, "%s", named ? options->analyser : "");
    census seen = {0};
    if (!take_census(words, &seen, error)) {
        return false;
    }
    const size_t lane = osd_choose_lane(words, seen.words[0] > 0);
    words->radix = seen.radix[lane];
    if (words->radix == OSD_RADIX_ASCII && words->table->dialect->lossy_ascii) {
        return osd_fail_at(error, reader->name, seen.ascii_line[lane],
                           "the words are written as ASCII, which is lossy: all unprintable bytes "
                           "look alike; set the analyser's radix to hex and export again");
    }
    if (seen.words[lane] == 0) {
        return named && seen.analysers.count > 0 && seen.words[0] == 0
                   ? osd_fail_analyser(reader, &seen.analysers,
                                       "no analyser of that name has words here", error)
                   : osd_fail_at(error, reader->name, 0,
                                 "it holds no SPI words; export the SPI analyser's results, or "
                                 "the raw channels");
    }
    if (!named && seen.analysers.count > 1) {
        return osd_fail_analyser(reader, &seen.analysers, "several SPI analysers are mixed here",
                                 error);
    }
    if (!named) {
        memcpy(words->analyser, seen.analysers.name[0], sizeof words->analyser);
    }
    return true;
}

static int compare_times(const void *a, const void *b) {
    const int64_t first = *(const int64_t *)a;
    const int64_t second = *(const int64_t *)b;
    return (first > second) - (first < second);
}

/* Most commands are two words, so at least a quarter of all gaps lie within a transfer. */
int64_t osd_long_gap(int64_t *gaps, size_t count) {
    qsort(gaps, count, sizeof *gaps, compare_times);
    const int64_t usual = count > 0 ? gaps[count / 4] : 0;
    return usual < OSD_MAX_TIME_PS / GAP_FACTOR ? GAP_FACTOR * usual : OSD_MAX_TIME_PS;
}

/* What the first words show. */
typedef struct study {
    size_t words;
    unsigned widest;
    uint32_t odd_words; /* every second word, ORed */
    osd_record last;
    int64_t gaps_ps[STUDIED_WORDS];
} study;

static void study_word(study *seen, osd_word_table *words, osd_record *word) {
    unsigned bits = 0;
    osd_read_word(word_of(words->table, words->lane).text, words->radix, &word->value, &bits);
    seen->widest = bits > seen->widest ? bits : seen->widest;
    seen->odd_words |= seen->words % 2 != 0 ? word->value : 0;
    if (seen->words > 0 && word->packet != seen->last.packet &&
        words->framing == OSD_FRAMING_GAPS) {
        words->framing = OSD_FRAMING_PACKETS;
    }
    seen->gaps_ps[seen->words++] = word->time_ps - seen->last.time_ps;
    seen->last = *word;
}

/* Characters and decimal numbers do not show their width. If they were the halves of a chip's
 * 16-bit words, every second one would be a high byte, whose top three bits are unused. */
unsigned osd_word_width(const osd_capture_options *options, unsigned widest, bool unpadded,
                        uint32_t odd_words) {
    const uint32_t unused = options->bit_order == OSD_BIT_ORDER_MSB ? 0x07 : 0xE0;
    const bool whole_words = unpadded && options->word_bits > widest && (odd_words & unused) != 0;
    return whole_words ? options->word_bits : (widest + 7) / 8 * 8;
}

static bool describe(osd_word_table *words, osd_error *error) {
    if (!choose_rows(words, error) || !osd_table_restart(words->table, error)) {
        return false;
    }
    study seen = {.widest = 8};
    words->bits = 32;
    for (osd_record record = {.kind = OSD_RECORD_WORD};
         seen.words < STUDIED_WORDS && record.kind != OSD_RECORD_END;) {
        if (!next_record(words, &record, error)) {
            return false;
        }
        if (record.kind == OSD_RECORD_WORD) {
            study_word(&seen, words, &record);
        } else if (record.kind != OSD_RECORD_END) {
            words->framing = OSD_FRAMING_ROWS;
        }
    }
    words->bits = osd_word_width(
        words->reader.options, seen.widest,
        words->radix == OSD_RADIX_DECIMAL || words->radix == OSD_RADIX_ASCII, seen.odd_words);
    words->gap_ps = osd_long_gap(seen.gaps_ps + 1, seen.words > 0 ? seen.words - 1 : 0);
    return true;
}

bool osd_open_words(osd_word_table *words, osd_table *table, osd_error *error) {
    static const osd_reader_type type = {.start = osd_pulses_start, .read = osd_pulses_read};
    osd_reader *reader = &words->reader;
    reader->type = &type;
    words->table = table;
    words->restart = restart;
    words->fetch = fetch;
    reader->format = table->dialect->format;
    if (!describe(words, error)) {
        return false;
    }
    if (words->framing == OSD_FRAMING_GAPS) {
        osd_say(reader->log, OSD_NOTE,
                "%s: it does not say where CS rose, so a gap of over %s between words ends a "
                "transfer; export the raw channels to be sure",
                reader->name, osd_format_time(words->gap_ps).text);
    }
    return osd_open_pulses(words, error);
}
