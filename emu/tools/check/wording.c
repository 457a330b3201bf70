/* The ids, and findings in words. */
#include "emu/base/array.h"
#include "emu/base/suggest.h"
#include "emu/part/names.h"
#include "emu/tools/check/check.h"

#include <string.h>

#define SAY(result, ...) osd_append((result)->text, sizeof(result)->text, __VA_ARGS__)

static const struct {
    const char *name, *unit;
    const char *cure;
    const char *before, *after; /* round a measured time */
} checks[OSD_CHECK_IDS] = {
    {"sclk-width", "ps", "slow the clock", "SCLK is low for", ""},
    {"cs-high", "ps", "wait longer between transfers", "CS is high for", ""},
    {"cs-setup", "ps", "wait after lowering CS", "the first clock comes", " after CS falls"},
    {"cs-hold", "ps", "wait before raising CS", "CS rises", " after the last clock"},
    {"sin-setup", "ps", "change SIN earlier, as SCLK falls (SPI mode 0 or 3)", "SIN changes",
     " before SCLK rises"},
    {"sin-hold", "ps", "change SIN later, as SCLK falls (SPI mode 0 or 3)", "SIN changes",
     " after SCLK rises"},
    {"word-time", "ps", "slow the clock, or pause between words", "words start", " apart"},
    {"write-time", "ps", "pause between words", "a word starts",
     " after the last one's final clock"},
    {"erase-busy", "ps", "wait for the erase to end, or it may sweep the text away",
     "a character is written", " after RAMERS"},
    {"partial-word", "bits", "send whole words, and look for stray or missing clock edges", "", ""},
    {"bad-address", "address", "keep the address inside memory", "", ""},
    {"bad-code", "code", "use a code that the part has", "", ""},
    {"reserved-bits", "mask", "send them as 0, and make sure that this is the right chip", "", ""},
    {"test-mode", "value", "send that bit as 0", "", ""},
    {"erase-display-on", "value",
     "clear DSPON in an earlier command, and set it once the erase has ended", "", ""},
    {"write-after-reset", "words", "end the reset first: raise CS after SYSRST, or raise RST", "",
     ""},
    {"unwritten-cell", "cells",
     "erase or write them before DSPON; if a capture missed that, give --init or --assume-init", "",
     ""},
    {"off-screen", "cells", "change HP, VP or the sizes, or move the text", "", ""},
    {"crystal-mismatch", "Hz", "change --crystal, the standard, or FS or XTS if the part has it",
     "", ""},
    {"glitch", "ps",
     "shorten the probe's ground lead and try another threshold; if it stays, it is on the board: "
     "fit a series resistor of about 100 ohms at the driver",
     "", ""},
    {"tearing", "line",
     "write during vertical blanking; a capture needs --vsync for the beam to be the real one", "",
     ""},
    {"guess", "", "", "", ""},
    {"unproven", "ps",
     "capture at a higher rate to settle it; give --sample-rate only if the stated rate is wrong",
     "", ""},
};

#define GUESS(name, id, text) {id, text},
static const struct { const char *name, *text; } guesses[] = {OSD_EACH_GUESS(GUESS)};

const char *osd_guess_name(osd_guess guess) {
    return guesses[guess].name;
}

const char *osd_check_name(osd_check_id id) {
    return checks[id].name;
}

const char *osd_check_unit(osd_check_id id) {
    return checks[id].unit;
}

const char *osd_finding_cure(const osd_finding *finding) {
    if (finding->id == OSD_CHECK_CRYSTAL_MISMATCH && finding->variant == OSD_SECOND_CRYSTAL) {
        return "the second crystal is in use: change --crystal2, which defaults to --crystal, or "
               "the registers";
    }
    if (finding->id == OSD_CHECK_SCLK_WIDTH && (finding->detail & OSD_CLOCK_SLOW) != 0) {
        return "the clock is slow enough, so lengthen this pulse; if it is not meant, see "
               "--deglitch";
    }
    if (finding->id == OSD_CHECK_UNPROVEN && (finding->detail & OSD_PERIOD_INFERRED) != 0) {
        return "the file states no period, so it is inferred: give the real --sample-rate, or "
               "--sample-rate 1GHz if the times are exact";
    }
    return checks[finding->id].cure;
}

static bool add_id(const char *name, uint32_t *ids, osd_error *error) {
    osd_suggestion nearest = {.typed = name};
    char all[512] = "";
    for (unsigned id = 0; id < OSD_CHECK_IDS; id++) {
        if (osd_names_match(name, checks[id].name, SIZE_MAX)) {
            *ids |= 1U << id;
            return true;
        }
        osd_suggest_offer(&nearest, checks[id].name);
        osd_append(all, sizeof all, "%s%s", id > 0 ? ", " : "", checks[id].name);
    }
    return osd_fail(error, "unknown id '%s'; %sthe ids are %s", name,
                    osd_suggest_text(&nearest).text, all);
}

bool osd_check_parse_ids(const char *list, uint32_t *ids, osd_error *error) {
    for (list += strspn(list, ", "); *list != '\0'; list += strspn(list, ", ")) {
        const size_t length = strcspn(list, ", ");
        if (!add_id(osd_make_label("%.*s", (int)length, list).text, ids, error)) {
            return false;
        }
        list += length;
    }
    return true;
}

static void say_time(osd_finding_text *result, const osd_finding *finding) {
    SAY(result, "%s %s%s; the limit is %s",
        finding->variant == OSD_SCLK_HIGH ? "SCLK is high for" : checks[finding->id].before,
        osd_format_time(finding->measured).text, checks[finding->id].after,
        osd_format_time(finding->limit).text);
}

static void say_unproven(osd_finding_text *result, const osd_finding *note) {
    const osd_finding time = osd_unproven_time(*note);
    SAY(result, "%s: ", checks[time.id].name);
    say_time(result, &time);
    SAY(result, ", and only the sample period, %s, excuses it",
        osd_format_time(note->period_ps).text);
}

static void say_glitch(osd_finding_text *result, const osd_finding *finding) {
    SAY(result, "%s is %s for %s, too short to be meant (%s); %s",
        osd_pin_name(NULL, (osd_pin)finding->variant),
        (finding->detail & OSD_PULSE_HIGH) != 0 ? "high" : "low",
        osd_format_time(finding->measured).text,
        (finding->detail & OSD_PULSE_DROPPED) != 0 ? "dropped" : "not dropped",
        (finding->detail & OSD_PULSE_LEGAL) != 0
            ? "if it reaches the real chip, it is long enough to be taken"
            : "the real chip may have seen it too");
}

static void say_address(osd_finding_text *result, const osd_finding *finding) {
    if (finding->variant == OSD_BAD_ROW || finding->variant == OSD_BAD_COLUMN) {
        SAY(result, "the write address is set to %s %d; the limit is %d",
            finding->variant == OSD_BAD_ROW ? "row" : "column", finding->measured, finding->limit);
    } else {
        SAY(result, "%s address %X; the limit is %X",
            finding->variant == OSD_BAD_WORD_ADDRESS ? "a word goes to"
                                                     : "a row starts at line ROM",
            (unsigned)finding->measured, (unsigned)finding->limit);
    }
}

static void say_reserved(osd_finding_text *result, const osd_finding *finding,
                         const osd_part *part) {
    const int digits = part->word_bits / 4;
    SAY(result, "%0*X in %s sets bits %0*X, which must be 0", digits, finding->detail,
        finding->variant == OSD_RESERVED_IN_DATA ? "an address or a character"
                                                 : part->commands[finding->variant].name,
        digits, (unsigned)finding->measured);
}

static void say_cells(osd_finding_text *result, const osd_finding *finding) {
    const bool unwritten = finding->id == OSD_CHECK_UNWRITTEN_CELL;
    const bool one = finding->measured == 1;
    SAY(result, "%d %s%s %s, %s row %d column %d", finding->measured,
        unwritten ? "cell" : "character", one ? " is" : "s are",
        unwritten                            ? "shown but never written or erased"
        : finding->variant == OSD_PARTLY_OFF ? "cut by blanking"
                                             : "off the screen",
        one ? "at" : "from", finding->detail / OSD_COLUMNS, finding->detail % OSD_COLUMNS);
}

static void say_tearing(osd_finding_text *result, const osd_finding *finding,
                        const osd_part *part) {
    if (part->has_line_rom) {
        SAY(result, "the cell at address %02X", finding->detail);
    } else {
        SAY(result, "row %d column %d", finding->detail / OSD_COLUMNS,
            finding->detail % OSD_COLUMNS);
    }
    SAY(result, " changes while the beam is in its row, on line %d", finding->measured);
}

osd_finding_text osd_finding_describe(const osd_finding *finding, const osd_part *part) {
    osd_finding_text result = {""};
    switch ((osd_check_id)finding->id) {
    case OSD_CHECK_PARTIAL_WORD:
        SAY(&result, "CS rises after %d of a word's %d bits", finding->measured, finding->limit);
        break;
    case OSD_CHECK_BAD_ADDRESS:
        say_address(&result, finding);
        break;
    case OSD_CHECK_BAD_CODE:
        SAY(&result, "the %s has no code %02X; its characters end at %02X", part->name,
            (unsigned)finding->measured, (unsigned)finding->limit);
        break;
    case OSD_CHECK_RESERVED_BITS:
        say_reserved(&result, finding, part);
        break;
    case OSD_CHECK_TEST_MODE:
        SAY(&result, "%s is 1, and must be 0", osd_part_field_of(part, OSD_REG_TSTMOD)->name);
        break;
    case OSD_CHECK_ERASE_DISPLAY_ON:
        SAY(&result, "DSPON %s, and must be 0",
            finding->variant == OSD_ERASE_WHILE_ON ? "is 1 as an erase starts"
                                                   : "becomes 1 during an erase");
        break;
    case OSD_CHECK_WRITE_AFTER_RESET:
        SAY(&result, "a word is lost, since %s",
            finding->variant == OSD_DURING_RST ? "RST is low"
                                               : "it follows SYSRST in one transfer");
        break;
    case OSD_CHECK_UNWRITTEN_CELL:
    case OSD_CHECK_OFF_SCREEN:
        say_cells(&result, finding);
        break;
    case OSD_CHECK_CRYSTAL_MISMATCH:
        SAY(&result, "the crystal is %s, but the registers ask for %s (%s)",
            osd_format_frequency(finding->measured).text, osd_format_frequency(finding->limit).text,
            osd_standard_of((osd_standard)finding->detail)->name);
        break;
    case OSD_CHECK_TEARING:
        say_tearing(&result, finding, part);
        break;
    case OSD_CHECK_GLITCH:
        say_glitch(&result, finding);
        break;
    case OSD_CHECK_UNPROVEN:
        say_unproven(&result, finding);
        break;
    case OSD_CHECK_GUESS:
        SAY(&result, "%s: %s", osd_guess_name((osd_guess)finding->variant),
            guesses[finding->variant].text);
        break;
    default:
        say_time(&result, finding);
        break;
    }
    return result;
}
