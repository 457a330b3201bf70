/* What the text forms of fonts, line ROMs and character maps have in common. */
#ifndef OSD_EMU_FONT_LINES_H
#define OSD_EMU_FONT_LINES_H

#include "emu/base/input.h"
#include "emu/base/text.h"

enum {
    OSD_MAX_FONT_TEXT_MIB = 4,
    OSD_MAX_BDF_MIB = 64
};

/* `line` may be changed. An error needs no place: osd_each_line() adds it. */
typedef bool (*osd_line_taker)(void *user, char *line, osd_error *error);

bool osd_each_line(osd_input *input, unsigned most_mib, osd_line_taker take, void *user,
                   osd_error *error);

/* What follows `word` and its blanks, if `text` starts with that whole word in any case; or NULL.
 */
const char *osd_after_word(const char *text, const char *word);

/* Reads 41, 0x41, $41 or 41h. Returns what follows, or NULL if there is none up to `most`. */
const char *osd_scan_hex(const char *text, uint32_t most, uint32_t *value);

/* Reads U+0041 and moves `*text` past it. */
bool osd_scan_code_point(const char **text, uint32_t *character, osd_error *error);

/* Fails on what a cell cannot show: control characters, surrogates and U+FFFD. */
bool osd_check_character(uint32_t character, osd_error *error);

/* `text` is what follows a header's name. All three forms are at version 1. */
bool osd_check_form_version(const char *text, osd_error *error);

#endif
