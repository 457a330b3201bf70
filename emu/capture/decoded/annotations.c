#include "emu/capture/decoded/annotations.h"

#include "emu/base/text.h"

#include <ctype.h>

enum {
    MOST_WORD_DIGITS = 8,
    MOST_SAMPLE_DIGITS = 18,
    TITLE_BYTES = 256
};

#define SEPARATORS " \t,\""

size_t osd_next_hex_word(const char **words, uint32_t *value, unsigned *digits) {
    const char *word = *words + strspn(*words, SEPARATORS);
    const size_t length = strcspn(word, SEPARATORS);
    osd_numeral numeral = {.base = 16, .digits = length};
    const bool read = length > 0 && (osd_scan_digits(word, length, 16, &numeral.value) == length ||
                                     osd_read_numeral(word, length, 16, &numeral));
    const size_t count = numeral.base == 2 ? (numeral.digits + 3) / 4 : numeral.digits;
    *digits = read && count <= MOST_WORD_DIGITS ? (unsigned)count : 0;
    *value = (uint32_t)numeral.value;
    *words = word + length;
    return length;
}

/* Takes a title such as "SPI: MOSI transfer", and changes it. False for any other row. */
static bool read_title(char *title, osd_annotation *annotation) {
    char *colon = strrchr(title, ':');
    const char *row = colon != NULL ? osd_trim(colon + 1) : title;
    annotation->miso = osd_after(row, "MISO") != NULL;
    if (!annotation->miso && osd_after(row, "MOSI") == NULL) {
        return false;
    }
    const char *kind = row + 4 + (row[4] == ' ');
    annotation->kind =
        osd_is_one_of(kind, "transfer transfers") ? OSD_ANNOTATION_TRANSFER : OSD_ANNOTATION_WORD;
    annotation->decoder = colon != NULL ? title : "SPI";
    if (colon != NULL) {
        *colon = '\0';
    }
    return annotation->kind == OSD_ANNOTATION_TRANSFER || *kind == '\0' ||
           osd_same_text(kind, "data");
}

/* ---- sigrok-cli's "2-9 spi-1: B0 28", and PulseView's "2-9 SPI: MOSI transfer: B0 28" ---- */

/* What follows the range of samples, if there is one. */
static const char *read_range(const char *line, osd_annotation *annotation) {
    uint64_t start;
    uint64_t end;
    const size_t first = osd_scan_digits(line, MOST_SAMPLE_DIGITS, 10, &start);
    const size_t second = first > 0 && line[first] == '-'
                              ? osd_scan_digits(line + first + 1, MOST_SAMPLE_DIGITS, 10, &end)
                              : 0;
    const char *rest = line + first + (second > 0) + second;
    if (second == 0 || (*rest != ' ' && *rest != '\t')) {
        return line;
    }
    annotation->timed = true;
    annotation->start = (int64_t)start;
    annotation->end = (int64_t)(end > start ? end : start);
    return rest + strspn(rest, " \t");
}

/* The length of "spi-1" before a colon, or 0. */
static size_t instance_length(const char *text) {
    const size_t name = strspn(text, "abcdefghijklmnopqrstuvwxyz_" OSD_DIGITS);
    const size_t digits = name > 1 && text[name] == '-' ? strspn(text + name + 1, OSD_DIGITS) : 0;
    return digits > 0 && text[name + 1 + digits] == ':' ? name + 1 + digits : 0;
}

static bool fits_sigrok(const char *line) {
    osd_annotation annotation;
    return instance_length(read_range(line, &annotation)) > 0;
}

static bool fits_pulseview(const char *line) {
    osd_annotation annotation = {0};
    const char *rest = read_range(line, &annotation);
    return annotation.timed
               ? strchr(rest, ':') != NULL && isalnum((unsigned char)*rest)
               : osd_after(rest, "SPI: MOSI ") != NULL || osd_after(rest, "SPI: MISO ") != NULL;
}

/* Such lines are counted, since one may be a line of words that is damaged. */
static bool skip_line(osd_annotator *annotator) {
    if (annotator->state.skipped++ == 0) {
        annotator->state.first_skipped = annotator->input->line;
    }
    return true;
}

static bool parse_sigrok(osd_annotator *annotator, char *line, osd_error *error) {
    osd_annotation annotation = {.kind = OSD_ANNOTATION_UNLABELLED};
    char *name = line + (read_range(line, &annotation) - line);
    const size_t length = instance_length(name);
    if (length == 0) {
        return skip_line(annotator);
    }
    name[length] = '\0';
    annotation.decoder = name;
    annotation.words = osd_trim(name + length + 1);
    return osd_after(name, "spi-") == NULL || annotator->take(annotator->user, &annotation, error);
}

static bool parse_pulseview(osd_annotator *annotator, char *line, osd_error *error) {
    osd_annotation annotation = {0};
    char *title = line + (read_range(line, &annotation) - line);
    char *colon = strrchr(title, ':');
    if (colon == NULL || !fits_pulseview(line)) {
        return skip_line(annotator);
    }
    *colon = '\0';
    annotation.words = colon + 1;
    return !read_title(title, &annotation) || annotator->take(annotator->user, &annotation, error);
}

/* ---- DSView's table: "Id,Time[ns],0:SPI: MOSI data", with a column for each row ---- */

static void split_titles(const char *line, char *text, osd_row *titles) {
    text[0] = '\0';
    osd_append(text, OSD_HEADER_BYTES, "%s", line);
    osd_split_row(text, osd_guess_delimiter(text), titles);
}

static bool fits_dsview(const char *line) {
    char text[OSD_HEADER_BYTES];
    osd_row titles;
    if (osd_after(line + (*line == '"'), "Id") == NULL) {
        return false;
    }
    split_titles(line, text, &titles);
    return titles.filled > 2 && osd_same_text(titles.cell[0], "Id") &&
           osd_after(titles.cell[1], "Time") != NULL && strchr(titles.cell[2], ':') != NULL;
}

static bool take_time(osd_annotator *annotator, const osd_time_cell *stamp, const char *text,
                      osd_annotation *annotation, osd_error *error) {
    struct osd_annotator_state *state = &annotator->state;
    if (!state->timed) {
        state->timed = true;
        state->first = *stamp;
        state->axis = osd_axis_at(&state->first, text);
    }
    const int64_t time_ps = osd_time_since(&state->first, stamp, state->latest_ps);
    if (time_ps == INT64_MAX) {
        return osd_fail(error, "the time passes the limit of 100 days; check its unit");
    }
    if (time_ps < 0) {
        return osd_fail(error,
                        "the time is before the first line's; keep to one run, in its order");
    }
    annotation->timed = true;
    annotation->start = annotation->end = state->latest_ps = time_ps;
    return true;
}

static bool parse_dsview(osd_annotator *annotator, char *line, osd_error *error) {
    struct osd_annotator_state *state = &annotator->state;
    if (fits_dsview(line)) {
        state->delimiter = osd_guess_delimiter(line);
        split_titles(line, state->title_text, &state->titles);
        state->decimals = osd_read_heading(state->titles.cell[1]).decimals;
        state->decimals = state->decimals != OSD_NO_UNIT ? state->decimals : OSD_SECOND_DECIMALS;
        return true;
    }
    if (state->titles.filled == 0) {
        return true;
    }
    osd_row row;
    osd_split_row(line, state->delimiter, &row);
    osd_time_cell stamp;
    if (row.filled < 3) {
        return true;
    }
    if (!osd_parse_time_cell(row.cell[1], state->decimals, &stamp) ||
        row.filled > state->titles.filled) {
        return osd_fail(error, "the row is not an Id, a time and words; mend or delete it");
    }
    osd_annotation annotation = {0};
    bool ok = take_time(annotator, &stamp, row.cell[1], &annotation, error);
    for (size_t i = 2; ok && i < row.filled; i++) {
        char title[TITLE_BYTES] = "";
        osd_append(title, sizeof title, "%s", state->titles.cell[i]);
        annotation.words = row.cell[i];
        ok = *row.cell[i] == '\0' || !read_title(title, &annotation) ||
             annotator->take(annotator->user, &annotation, error);
    }
    return ok;
}

/* ---- A log: "12:00:00.100 -> B0 28" or "[  1.250000] osd: B0 28" ---- */

typedef struct log_line {
    osd_label time, label;
    osd_time_cell stamp;
    bool marked; /* brackets or a sign set the time apart */
    const char *words;
    size_t count, hex, short_hex;
} log_line;

static size_t time_length(const char *text) {
    size_t length = strcspn(text, " \t]>");
    for (int part = 0; part < 2 && text[length] == ' '; part++) {
        const char *next = text + length + 1;
        const size_t more = strcspn(next, " \t]>");
        const osd_label word =
            osd_make_label("%.*s", (int)more - (more > 0 && next[more - 1] == ':'), next);
        const bool after_date = memchr(text, ':', length) == NULL &&
                                isdigit((unsigned char)*next) && strchr(word.text, ':') != NULL;
        if (!after_date && osd_unit_decimals(word.text) == OSD_NO_UNIT &&
            !osd_is_one_of(word.text, "AM PM")) {
            break;
        }
        length += 1 + more;
    }
    return length - (length > 0 && (text[length - 1] == ':' || text[length - 1] == '-'));
}

static bool read_log_line(const char *line, log_line *entry) {
    *entry = (log_line){.marked = *line == '[', .label = {"none"}};
    const char *at = line + strspn(line, "[ ");
    const size_t length = time_length(at);
    if (length >= sizeof entry->time.text) {
        return false;
    }
    memcpy(entry->time.text, at, length);
    if (strpbrk(entry->time.text, ".:s") == NULL ||
        !osd_parse_time_cell(entry->time.text, OSD_SECOND_DECIMALS, &entry->stamp)) {
        return false;
    }
    at += length;
    const char *sign = at + strspn(at, " \t");
    entry->marked |=
        *sign == ':' || *sign == '>' || (*sign == '-' && (sign[1] == '>' || sign[1] == ' '));
    if (*sign == '-' && !entry->marked) {
        return false;
    }
    at += strspn(at, " \t]:>-");
    const size_t label = strcspn(at, ":");
    if (at[label] == ':' && label < sizeof entry->label.text) {
        entry->label = (osd_label){""};
        memcpy(entry->label.text, at, label);
        at += label + 1;
    }
    entry->words = at;
    uint32_t value;
    for (unsigned digits; osd_next_hex_word(&at, &value, &digits) > 0; entry->count++) {
        entry->hex += digits > 0;
        entry->short_hex += digits == 1;
    }
    return true;
}

/* With nothing to set the time apart, the words must be unlike a table's levels or volts. */
static bool fits_log(const char *line) {
    log_line entry;
    return read_log_line(line, &entry) && entry.count > 0 && entry.hex == entry.count &&
           (entry.marked || (entry.short_hex == 0 && strpbrk(line, "\t,") == NULL &&
                             (entry.stamp.dated || strpbrk(entry.words, "ABCDEFabcdefx") != NULL)));
}

/* A line that is half words has a mistyped one, which is named when it is read. */
static bool parse_log(osd_annotator *annotator, char *line, osd_error *error) {
    log_line entry;
    if (!read_log_line(line, &entry) || 2 * entry.hex < entry.count) {
        return skip_line(annotator);
    }
    const bool lane = osd_is_one_of(entry.label.text, "tx rx mosi miso");
    osd_annotation annotation = {.kind = OSD_ANNOTATION_TRANSFER,
                                 .miso = osd_is_one_of(entry.label.text, "rx miso"),
                                 .decoder = lane ? "none" : entry.label.text,
                                 .words = entry.words};
    return take_time(annotator, &entry.stamp, entry.time.text, &annotation, error) &&
           annotator->take(annotator->user, &annotation, error);
}

const osd_text_form *osd_find_text_form(const char *line) {
    static const osd_text_form forms[] = {
        {"sigrok-cli's decoder text", fits_sigrok, parse_sigrok, .in_samples = true},
        {"PulseView's annotations", fits_pulseview, parse_pulseview, .in_samples = true},
        {"DSView's decoder export", fits_dsview, parse_dsview, .may_be_decimal = true},
        {"log with times", fits_log, parse_log, .in_samples = false},
        {"Bus Pirate's text", osd_fits_pirate, osd_parse_pirate, .in_samples = false}};
    for (size_t i = 0; i < OSD_COUNT(forms); i++) {
        if (forms[i].fits(line)) {
            return &forms[i];
        }
    }
    return NULL;
}
