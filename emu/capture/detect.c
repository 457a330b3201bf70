/* Tells the capture formats apart, and all of them from a script, by content alone. A binary format
 * starts with a signature. A packed file is unpacked and looked at again. Text is read line by line
 * until it shows a VCD keyword, a decoder's line, the shape of a table, or three lines that could
 * be a script's. */
#include "emu/base/text.h"
#include "emu/capture/binary/packed.h"
#include "emu/capture/decoded/annotations.h"
#include "emu/capture/folder.h"
#include "emu/capture/foreign.h"
#include "emu/trace/keywords.h"

#include <ctype.h>
#include <string.h>

enum {
    SNIFFED_BYTES = 1 << 18,
    SNIFFED_LINES = 64, /* of neither kind */
    LINE_BYTES = 4096,  /* as much of a line as is looked at */
    BINARY_PROBE_BYTES = 512,
    WORD_DIGITS = 4,
    MOST_LAYERS = 3
};

#define MAGIC(text) text, sizeof(text) - 1
#define UNPACK "unpack it, or pipe it in unpacked with `-` as the name"

static const struct signature {
    const char *magic;
    size_t size;
    const osd_reader_type *type;
    const char *refusal;
} signatures[] = {
    {MAGIC("PK\3\4"), &osd_session_type, NULL},
    {MAGIC("<SALEAE>"), &osd_saleae_type, NULL},
    {MAGIC(OSD_GZIP_MAGIC), NULL, NULL},
    {MAGIC("\x7F\x01\x05\x01"), NULL, OSD_LOGICDATA},
    {MAGIC("7z\xBC\xAF"), NULL, "this is a 7-Zip archive; " UNPACK},
    {MAGIC("Rar!"), NULL, "this is a RAR archive; " UNPACK},
    {MAGIC("GHDLwave"), NULL, "this is a GHW dump; run GHDL with --vcd=NAME.vcd instead of --wave"},
    {MAGIC("\x0F\x0F:WFM#"), NULL, OSD_SCOPE_FILE}, /* Tektronix */
    {MAGIC("\xF0\xF0:WFM#"), NULL, OSD_SCOPE_FILE},
    {MAGIC(":WFMP"), NULL, OSD_SCOPE_FILE},
    {MAGIC("AG10"), NULL, OSD_SCOPE_FILE}, /* Keysight */
    {MAGIC("AG01"), NULL, OSD_SCOPE_FILE},
    {MAGIC("RG0"), NULL, OSD_SCOPE_FILE}, /* Rigol */
    {MAGIC("\xA5\xA5"), NULL, OSD_SCOPE_FILE},
    {MAGIC("\x89HDF"), NULL, OSD_SCOPE_FILE},
    {MAGIC("MATLAB "), NULL, "this is a MATLAB file; save the waveforms as CSV"},
    {MAGIC("BZh91"), NULL, "this is compressed with bzip2; " UNPACK},
    {MAGIC("\xFD\x37zXZ"), NULL, "this is compressed with xz; " UNPACK},
    {MAGIC("\x28\xB5\x2F\xFD"), NULL, "this is compressed with zstd; " UNPACK},
    {MAGIC("\x89PNG"), NULL, "this is a PNG picture; " OSD_NAME_A_TRACE},
    {MAGIC("\0\0\0\0\0\0\0\1\x49"), NULL, "this is an FST dump; convert it with fst2vcd"},
};

static const struct signature unknown_binary = {0};
static const struct signature zipped_folder = {0};
static const struct signature spaced = {.type = &osd_spaced_type};
static const struct signature transcript = {.type = &osd_transcript_type};
static const struct signature vcd = {.type = &osd_vcd_type};
static const struct signature csv = {.type = &osd_csv_type};
static const struct signature script = {
    .refusal = "this is not a capture; name a VCD, CSV, .sr or .dsl file, or the folder of a "
               "Logic 2 export"};

/* It reads one byte at a time, so a live script such as "C0 21" is not held up by waiting for as
 * many bytes as the longest signature has. */
static bool find_signature(osd_input *input, const struct signature **found, osd_error *error) {
    for (size_t i = 0; i < OSD_COUNT(signatures); i++) {
        const struct signature *entry = &signatures[i];
        size_t same = 0;
        for (; same < entry->size; same++) {
            if (!osd_input_fill(input, same + 1, error)) {
                return false;
            }
            if (osd_input_left(input) <= same || input->at[same] != entry->magic[same]) {
                break;
            }
        }
        if (same == entry->size) {
            *found = entry;
            return true;
        }
    }
    return true;
}

/* More than one control character in 32 makes a file binary. A single stray one, such as a form
 * feed or a NUL, is left for the parser, which can name its line. */
static bool is_binary(const osd_input *input) {
    const size_t size =
        osd_input_left(input) < BINARY_PROBE_BYTES ? osd_input_left(input) : BINARY_PROBE_BYTES;
    size_t controls = 0;
    for (size_t i = 0; i < size; i++) {
        const uint8_t byte = (uint8_t)input->at[i];
        controls += byte < ' ' && (byte < '\t' || byte > '\r') && byte != 0x1A;
    }
    return controls > 1 + size / 32;
}

typedef struct sniffer {
    bool in_comment;
    unsigned script_lines, other_lines;
    size_t cells; /* of the line before */
    bool after_header;
    bool after_names;    /* the line before could name channels, whatever else it could be */
    size_t spaced_names; /* how many the line before has, if blanks part them */
    osd_text_survey survey;
    osd_row row;
} sniffer;

/* Returns the line from its first word on, or "" if it has none. */
static char *skip_comments(sniffer *sniff, char *line) {
    for (;;) {
        line = osd_trim(line);
        if (!sniff->in_comment && strncmp(line, "/*", 2) != 0) {
            return osd_is_comment(line) && *line != '"' ? line + strlen(line) : line;
        }
        char *end = strstr(line + (sniff->in_comment ? 0 : 2), "*/");
        sniff->in_comment = end == NULL;
        if (end == NULL) {
            return line + strlen(line);
        }
        line = end + 2;
    }
}

/* Yes for "set HP=4", "C0 21" and "{0xC0, 0x21},". No for "0.001,1,0", "D0[3]" or "2024-05-01". */
static bool could_be_script(const char *line) {
    line += strspn(line, "{, \t");
    const size_t length = strcspn(line, " \t,;#=/{}\"");
    if (length >= sizeof(osd_label)) {
        return false;
    }
    const osd_label word = osd_make_label("%.*s", (int)length, line);
    const bool date = isdigit((unsigned char)*line) && strchr(word.text, '-') != NULL;
    return osd_starts_script_line(word.text) && strpbrk(word.text, ".:[(") == NULL && !date;
}

/* Whether the cells from `first` on are single bits or fractions, as in "17,0,1,1" or
 * "17;3,28;0,02". A script would write "00,01". */
static bool are_samples(const osd_row *row, size_t first) {
    for (size_t i = first; i < row->filled; i++) {
        const char *cell = row->cell[i];
        if (!osd_is_bit(cell) && strpbrk(cell, ".,") == NULL &&
            osd_level_named(cell) == OSD_NAMED_NONE) {
            return false;
        }
    }
    return row->filled >= 2 && osd_is_data_row(row);
}

/* "0,000125" is a fraction, since no word has six digits. "80,00" is two words. */
static bool has_decimal_comma(const char *cell) {
    const char *comma = strchr(cell, ',');
    return comma != NULL && strspn(comma + 1, OSD_DIGITS) > WORD_DIGITS;
}

static bool is_time(const char *cell) {
    return strpbrk(cell, ".:-") != NULL || has_decimal_comma(cell);
}

/* "0.25,1,0", "2024-05-01T10:00:00,1,0" or, after the number of the row, "7;0,000125;1". No line of
 * a script starts so. */
static bool is_timed_row(const osd_row *row) {
    return row->filled >= 2 && (is_time(row->cell[0]) || has_decimal_comma(row->cell[1])) &&
           osd_is_data_row(row);
}

/* Whether this line makes the text a table. Channels may be called D0 or SCLK and a title may start
 * with "Video", so a line or two that could be a script's may stand before it. */
static bool shows_table(const sniffer *sniff, bool header, bool scripted) {
    const osd_row *row = &sniff->row;
    const bool first = sniff->script_lines == 0;
    const bool as_wide = sniff->cells == row->filled;
    if (sniff->after_header && row->filled == 1 && osd_same_text(row->cell[0], "second")) {
        return true; /* the units under "x-axis","D0-D7" */
    }
    if (header) {
        /* "Time [s],CS,SCLK" as the first line that counts, or "s,V,V" under such a line */
        return !scripted && (first || sniff->after_header);
    }
    /* "Sample,D0,D1" and then "0,1,1" */
    const bool under_header = sniff->after_header && osd_is_data_row(row);
    /* "0.25,1,0" as the first line that counts, or under "D0,D1,D2" */
    const bool timed = is_timed_row(row) && (first || as_wide);
    /* "n,CLK,MOSI" and then "17,0,1" */
    const bool numbered = are_samples(row, 1) && first && as_wide;
    /* "1,0,1" as the first line that counts, or under "D0,D1,D2" */
    const bool bare =
        are_samples(row, 0) && row->filled >= 3 && (first || (sniff->script_lines == 1 && as_wide));
    return under_header || timed || numbered || bare;
}

static bool has_number(const osd_row *row) {
    for (size_t i = 0; i < row->filled; i++) {
        if (row->cell[i][0] == '$' || isdigit((unsigned char)row->cell[i][0])) {
            return true;
        }
    }
    return false;
}

/* "0 1 1" is a script's line, so blanks make a table only under names or after a time. */
static bool shows_spaced_table(sniffer *sniff, const char *line, osd_script_fit fit) {
    char copy[LINE_BYTES] = "";
    osd_row *row = &sniff->row;
    osd_append(copy, sizeof copy, "%s", line);
    osd_split_row(copy, ' ', row);
    const size_t names = sniff->spaced_names;
    const bool words = row->filled >= 2 && strpbrk(line, ",;") == NULL && fit < OSD_FIT_LEVELS;
    const bool header =
        words && (osd_is_table_header(row) || (row->filled > 2 && !has_number(row)));
    sniff->spaced_names = header ? row->filled : 0;
    if (row->filled < 2 || strchr(line, ';') != NULL || strstr(line, ", ") != NULL ||
        !osd_is_data_row(row)) {
        return false;
    }
    const bool timed = is_time(row->cell[0]);
    return (names == row->filled && (timed || are_samples(row, 1))) ||
           (timed && row->filled > 2 && are_samples(row, 1));
}

static const struct signature *judge_line(sniffer *sniff, char *whole) {
    if (sniff->script_lines == 0 &&
        osd_after(whole + (*whole == '"'), "; CSV generated by libsigrok") != NULL) {
        return &csv;
    }
    char *line = skip_comments(sniff, whole);
    if (sniff->script_lines == 0 && osd_is_vcd_keyword(line, strcspn(line, " \t"))) {
        return &vcd;
    }
    const osd_text_survey *survey = &sniff->survey;
    const bool undecided = survey->valid == 0 && survey->levels <= 1;
    if (undecided && !sniff->after_header && osd_find_text_form(line) != NULL) {
        return &transcript;
    }
    if (undecided && osd_after(line + (*line == '"'), "Record Length") != NULL) {
        return &csv;
    }
    const osd_script_fit fit = osd_survey_line(&sniff->survey, line);
    const bool is_spaced = undecided && *line != '\0' && shows_spaced_table(sniff, line, fit);
    bool scripted = could_be_script(line);
    const bool quoted = *line == '"';
    osd_row *row = &sniff->row;
    osd_split_row(line, osd_guess_delimiter(line), row);
    if (row->filled == 0) {
        return NULL;
    }
    const bool header = osd_is_table_header(row);
    /* A quoted first cell, as in "Time","CS","SCLK", is a table's. It is a script's text if words
     * stand beside it or a command came before. */
    scripted &= !quoted || (header ? row->filled <= 2 || has_number(row) : sniff->script_lines > 0);
    if (shows_table(sniff, header, scripted)) {
        return &csv;
    }
    if (is_spaced) {
        return &spaced;
    }
    sniff->cells = row->filled;
    sniff->after_names =
        (row->filled >= 3 && !has_number(row) && strpbrk(row->cell[0], " =") == NULL) ||
        (survey->valid == 0 && sniff->spaced_names > 0);
    sniff->after_header = header && (!scripted || !has_number(row));
    sniff->script_lines += scripted;
    sniff->other_lines += !scripted;
    return sniff->script_lines > 2 || sniff->other_lines > SNIFFED_LINES ? &script : NULL;
}

static size_t line_length(const osd_input *input, size_t offset) {
    const char *at = input->at + offset;
    while (at < input->end && *at != '\n' && *at != '\r') {
        at++;
    }
    return (size_t)(at - input->at) - offset;
}

static bool sniff_text(osd_input *input, const struct signature **found, osd_error *error) {
    sniffer sniff = {0};
    for (size_t offset = 0; *found == NULL;) {
        const size_t length = line_length(input, offset);
        const bool last = offset + length == osd_input_left(input);
        if (last && !input->ended && offset + length < SNIFFED_BYTES) {
            if (sniff.script_lines > 0 && !sniff.after_names && osd_input_would_wait(input)) {
                break;
            }
            if (!osd_input_fill(input, offset + length + 1, error)) {
                return false;
            }
            continue;
        }
        char line[LINE_BYTES];
        const size_t kept = length < sizeof line ? length : sizeof line - 1;
        memcpy(line, input->at + offset, kept);
        line[kept] = '\0';
        *found = offset == 0 && is_binary(input) ? &unknown_binary : judge_line(&sniff, line);
        if (last) {
            break;
        }
        offset += length + 1;
    }
    *found = *found != NULL ? *found : &script;
    const char *foreign = *found == &unknown_binary ? osd_describe_binary(input)
                          : *found == &script       ? osd_describe_text(&sniff.survey)
                                                    : NULL;
    return foreign == NULL ? *found != &script || osd_input_require_end(input, error)
                           : osd_fail_at(error, input->name, 0, "%s", foreign);
}

/* An empty file has no content to go by. It is an empty script, unless its name is like
 * "capture.csv". */
static bool is_empty_export(const osd_input *input) {
    static const char *const extensions[] = {".csv", ".vcd", ".sr", ".dsl", ".bin"};
    bool named = false;
    for (size_t i = 0; i < OSD_COUNT(extensions); i++) {
        const char *found = osd_find_text(osd_base_name(input->name), extensions[i]);
        named |= osd_has_extension(input->name, extensions[i]) ||
                 (found != NULL && osd_input_layers(input) > 0);
    }
    return named && input->ended && osd_input_left(input) == 0;
}

/* Leaves `*found` NULL if the input has been unpacked, to be looked at again. */
static bool look_inside(osd_input *input, const struct signature **found, osd_error *error) {
    const bool zip = (*found)->type == &osd_session_type;
    osd_zip_kind kind = OSD_ZIP_FILE;
    if (osd_input_layers(input) > MOST_LAYERS) {
        return osd_fail_at(error, input->name, 0, "it is packed over and over; unpack it");
    }
    if (!(zip ? osd_classify_zip(input, &kind, error) : osd_unpack_gzip(input, error))) {
        return false;
    }
    *found = kind == OSD_ZIP_SESSION ? *found : kind == OSD_ZIP_FOLDER ? &zipped_folder : NULL;
    return true;
}

static bool is_packed(const struct signature *found) {
    return found->type == &osd_session_type || (found->type == NULL && found->refusal == NULL);
}

/* It fails for what is neither a capture nor a script. */
static bool detect(osd_input *input, const struct signature **found, osd_error *error) {
    for (*found = NULL; *found == NULL;) {
        if (!osd_input_fill(input, 1, error) || !find_signature(input, found, error)) {
            return false;
        }
        if (is_empty_export(input)) {
            return osd_fail_at(error, input->name, 0, "the file is empty; save the capture again");
        }
        if (*found == NULL) {
            return osd_input_as_text(input, error) && sniff_text(input, found, error);
        }
        if (!is_packed(*found)) {
            return (*found)->type != NULL ||
                   osd_fail_at(error, input->name, 0, "%s", (*found)->refusal);
        }
        if (!look_inside(input, found, error)) {
            return false;
        }
    }
    return true;
}

bool osd_capture_recognise(osd_input *input, bool *is_capture, osd_error *error) {
    const struct signature *found;
    const bool ok = detect(input, &found, error);
    *is_capture = ok && found != &script;
    return ok;
}

osd_reader *osd_reader_open(osd_input *input, const osd_capture_options *options,
                            const osd_log *log, osd_error *error) {
    const struct signature *found;
    if (!detect(input, &found, error)) {
        return NULL;
    }
    if (found == &script) {
        osd_fail_at(error, input->name, 0, "%s", found->refusal);
        return NULL;
    }
    return found == &zipped_folder
               ? osd_reader_open_zip(input, options, log, error)
               : osd_reader_create(found->type, input->name, input, options, log, error);
}

osd_reader *osd_reader_adopt(osd_input *input, const osd_capture_options *options,
                             const osd_log *log, osd_error *error) {
    osd_reader *reader = input != NULL ? osd_reader_open(input, options, log, error) : NULL;
    if (reader != NULL && reader->input == input) {
        reader->owns_input = true;
    } else {
        osd_input_close(input);
    }
    return reader;
}
