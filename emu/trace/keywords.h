/* The words that can start a line of a script. The script reader acts on them, and the capture
 * readers use them to tell a script from a table. */
#ifndef OSD_EMU_TRACE_KEYWORDS_H
#define OSD_EMU_TRACE_KEYWORDS_H

#include "emu/base/units.h"
#include "emu/trace/setup.h"

typedef enum osd_statement {
    OSD_STATEMENT_SET,
    OSD_STATEMENT_PRINT,
    OSD_STATEMENT_WAIT,
    OSD_STATEMENT_AT,
    OSD_STATEMENT_SCLK,
    OSD_STATEMENT_PIN,
    OSD_STATEMENT_RESET,
    OSD_STATEMENT_EXPECT,
    OSD_STATEMENT_SNAP,
    OSD_STATEMENT_INCLUDE,
    OSD_STATEMENT_IGNORE,
    OSD_STATEMENTS
} osd_statement;

extern const char *const osd_statement_names[OSD_STATEMENTS];

/* OSD_STATEMENTS if the word is none of them. */
osd_statement osd_find_statement(const char *word);
/* The option that a script sets with this word, or NULL. */
const osd_option *osd_find_script_option(const char *word);

/* A word of a transfer: hex unless it says otherwise, and perhaps with the `u` of a C constant. */
bool osd_read_word_numeral(const char *text, unsigned word_bits, osd_numeral *numeral);
/* Whether it was probably meant as such a word, even if it is mistyped. */
bool osd_looks_like_word(const char *text);

bool osd_starts_script_line(const char *word);

#endif
