/* A script's lines in the order they run: `repeat` unrolled, and included files in their place.
 * Only the body of the running `repeat` is kept in memory. */
#ifndef OSD_EMU_SCRIPT_LINES_H
#define OSD_EMU_SCRIPT_LINES_H

#include "emu/base/input.h"
#include "emu/script/lexer.h"

typedef struct osd_lines osd_lines;

/* `input` stays the caller's. */
osd_lines *osd_lines_open(osd_input *input, const osd_log *log, osd_error *error);
void osd_lines_close(osd_lines *lines);

/* Gives the next statement, which is never empty, `repeat` or `end`. Errors have their place. */
osd_read osd_lines_next(osd_lines *lines, const osd_tokens **tokens, osd_error *error);

/* After osd_lines_next() has failed: drops the `repeat` or the array that it was reading. */
void osd_lines_recover(osd_lines *lines);

/* Counts an `include` against the limits; call it before opening the file. */
bool osd_lines_admit(osd_lines *lines, const char *path, osd_error *error);

/* The next lines come from `input`, which is text already and is closed at its end. */
void osd_lines_include(osd_lines *lines, osd_input *input);

/* Where the last statement stands. */
const char *osd_lines_file(const osd_lines *lines);
uint64_t osd_lines_number(const osd_lines *lines);
/* Puts that place before the message, and returns OSD_READ_FAILED. */
osd_read osd_lines_fail(const osd_lines *lines, osd_error *error);

#endif
