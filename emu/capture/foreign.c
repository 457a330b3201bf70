#include "emu/capture/foreign.h"

#include "emu/base/suggest.h"
#include "emu/base/text.h"
#include "emu/trace/keywords.h"

#include <ctype.h>
#include <string.h>

enum {
    MARKED_BYTES = 300, /* a binary file's mark lies within these */
    TYPED_BYTES = 32
};

static const struct {
    const char *mark; /* or NULL */
    const char *extensions;
    const char *description;
} binaries[] = {{"Data save", ".logicdata", OSD_LOGICDATA},
                {"WAVEDESC", ".wfm .isf .trc .psdata .wdf .rof .wav", OSD_SCOPE_FILE},
                {"ustar", ".tar", "this is a tar archive; unpack it, and name the capture in it"},
                {NULL, ".wlf .fsdb .wdb .vpd .shm .lxt .lxt2 .vzt .fst",
                 "this is a simulator's own dump; have the simulator write a VCD"},
                {NULL, ".kvdat .tdc .dwf3work .stp .lac .zsd",
                 "this is an analyser's own session; export its channels as CSV or VCD"}};

static bool has_mark(const osd_input *input, const char *mark) {
    const size_t length = strlen(mark);
    for (size_t i = 0; i < MARKED_BYTES && i + length <= osd_input_left(input); i++) {
        if (memcmp(input->at + i, mark, length) == 0) {
            return true;
        }
    }
    return false;
}

const char *osd_describe_binary(const osd_input *input) {
    const char *extension = strrchr(input->name, '.');
    for (size_t i = 0; i < OSD_COUNT(binaries); i++) {
        if ((binaries[i].mark != NULL && has_mark(input, binaries[i].mark)) ||
            (extension != NULL && osd_is_one_of(extension, binaries[i].extensions))) {
            return binaries[i].description;
        }
    }
    return "this is a binary file of no known kind; " OSD_NAME_A_TRACE
           " (a scope can save CSV, and sigrok-cli -I binary turns raw samples into .sr)";
}

#define BEAGLE                                                                                     \
    "this looks like a Total Phase Beagle export, which interleaves MOSI and MISO; save the MOSI " \
    "bytes alone as hex, a transfer a line"
#define MARKUP "this looks like XML or a web page; " EXPORT ", or download the raw file"
#define EXPORT "export the channels from the analyser as CSV or VCD"

/* The first that fits a line is right. */
static const struct {
    const char *start, *part;
    const char *description;
} texts[] = {
    {"", "\"CaptureChannels\"",
     "this looks like a .lac session of gusmanb's LogicAnalyzer; in that program, export it as "
     "CSV"},
    {"", "\"traceEvents\"",
     "this looks like a decoder's JSON trace; run sigrok-cli with -A spi=mosi-transfer instead"},
    {"", "\":", "this looks like JSON; " EXPORT},
    {"<?xml", "", MARKUP},
    {"<!DOCTYPE", "", MARKUP},
    {"<html", "", MARKUP},
    {"{\\rtf", "", "this is rich text; save it as plain text"},
    {"delta ", "/",
     "this looks like a ModelSim or Questa list; write a VCD with `vcd file` and `vcd add`"},
    {"", ",Capture started,", BEAGLE},
    {"", ",Transaction,", BEAGLE},
    {"libsigrok ", "",
     "this looks like sigrok-cli's display of samples; run it with -O vcd or -o NAME.sr"},
    {"0000000", ": ",
     "this looks like a hex dump with offsets; keep only the bytes, a transfer a line"},
    {"version ", "git-lfs", "this is a Git LFS pointer; fetch the file with `git lfs pull`"}};

/* `NAME[] = {`, which a script's reader passes over. */
static bool is_declaration(const char *line) {
    const size_t length = strcspn(line, "=\"'");
    return line[length] == '=' && memchr(line, ']', length) != NULL &&
           strchr("{/#;", line[length + 1 + strspn(line + length + 1, " \t")]) != NULL;
}

static bool is_near_statement(const char *word) {
    osd_suggestion nearest = {.typed = word};
    osd_suggest_offer(&nearest, "repeat");
    for (size_t i = 0; i < OSD_STATEMENTS; i++) {
        osd_suggest_offer(&nearest, osd_statement_names[i]);
    }
    for (size_t i = 0; i < osd_option_count; i++) {
        osd_suggest_offer(&nearest, osd_options[i].name);
    }
    return nearest.best != NULL && strlen(word) > 2;
}

#define SEPARATORS " \t\f\v\x1A,{}"

typedef struct line_words {
    size_t count, valid, near, levels;
    char first[TYPED_BYTES];
    bool assigns;
} line_words;

/* A word that may have a typeset quote or blank in it counts as valid. */
static bool is_typeset(const char *word) {
    return strpbrk(word, "\xC2\xE2\xE3\xEF") != NULL;
}

static void count_word(line_words *words, const char *at, size_t length) {
    char word[TYPED_BYTES] = "";
    osd_append(word, sizeof word, "%.*s", (int)length, at);
    osd_numeral numeral;
    const bool valid =
        *at == '"' || *at == '\'' || osd_read_word_numeral(word, 16, &numeral) || is_typeset(word);
    words->valid += valid;
    words->levels += length == 1 && (*at | 1) == '1';
    words->near += valid || osd_after(word, "0x") != NULL ||
                   (length == 2 && isalnum((unsigned char)*at) && !islower((unsigned char)at[1]));
    if (words->count++ == 0) {
        memcpy(words->first, word, sizeof word);
        words->assigns = at[length + strspn(at + length, " \t")] == '=';
    }
}

static size_t quoted_length(const char *quote) {
    const char *at = quote + 1;
    while (*at != '\0' && *at != *quote) {
        at += at[0] == '\\' && at[1] != '\0' ? 2 : 1;
    }
    return (size_t)(at - quote) + (*at != '\0');
}

static line_words count_words(const char *at) {
    line_words words = {0};
    for (;;) {
        at += strspn(at, SEPARATORS);
        if (strchr("#;", *at) != NULL || (at[0] == '/' && (at[1] == '/' || at[1] == '*'))) {
            return words;
        }
        const size_t length = *at == '"' || *at == '\'' ? quoted_length(at)
                                                        : 1 + strcspn(at + 1, SEPARATORS "#;/=\"'");
        count_word(&words, at, length);
        at += length;
    }
}

static osd_script_fit fit_of(const char *line, const line_words *words) {
    const char *first = words->first;
    if (words->valid == words->count) {
        return words->count > 0 && words->levels == words->count ? OSD_FIT_LEVELS : OSD_FIT_VALID;
    }
    if (is_declaration(line) || (osd_starts_script_line(first) && !osd_looks_like_word(first)) ||
        osd_find_statement(first) != OSD_STATEMENTS || is_typeset(first)) {
        return OSD_FIT_VALID;
    }
    osd_numeral numeral;
    const bool command = osd_read_word_numeral(first, 16, &numeral) && numeral.digits == 2 &&
                         numeral.value >= 0x80 && !islower((unsigned char)*first);
    return command || words->assigns || 2 * words->near > words->count || is_near_statement(first)
               ? OSD_FIT_MISTYPED
               : OSD_FIT_NONE;
}

osd_script_fit osd_survey_line(osd_text_survey *survey, const char *line) {
    const line_words words = count_words(line);
    if (words.count == 0 && strstr(line, "/*") == NULL) {
        return OSD_FIT_NONE;
    }
    const osd_script_fit fit = fit_of(line, &words);
    if (survey->lines++ == 0) {
        survey->first_fit = fit;
        survey->first_words = words.count;
        survey->starts_like_word = osd_looks_like_word(words.first) || words.first[0] == '"';
    }
    survey->fitting += fit != OSD_FIT_NONE;
    survey->levels += fit == OSD_FIT_LEVELS;
    survey->valid += fit == OSD_FIT_VALID;
    for (size_t i = 0; survey->valid == 0 && survey->known == NULL && i < OSD_COUNT(texts); i++) {
        if (osd_after(line, texts[i].start) != NULL && strstr(line, texts[i].part) != NULL) {
            survey->known = texts[i].description;
        }
    }
    return fit;
}

const char *osd_describe_text(const osd_text_survey *survey) {
    if (survey->first_fit >= OSD_FIT_LEVELS) {
        return NULL;
    }
    if (survey->known != NULL) {
        return survey->known;
    }
    /* A stray word or two is more likely a script's. */
    const bool brief =
        survey->starts_like_word ? survey->lines < 2 && survey->first_words < 2 : survey->lines < 3;
    if (survey->first_fit == OSD_FIT_MISTYPED || 2 * survey->fitting >= survey->lines || brief) {
        return NULL;
    }
    return "this looks like notes, a log or a table of an unknown kind, and not like a script or a "
           "capture; " EXPORT ", or keep only hex words, a transfer a line";
}
