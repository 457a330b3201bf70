/* Small questions about the words in a capture's header. Letter case never matters. */
#ifndef OSD_EMU_BASE_TEXT_H
#define OSD_EMU_BASE_TEXT_H

#include <stdbool.h>
#include <stdint.h>

/* Cuts blanks, no-break spaces among them, off both ends. */
char *osd_trim(char *text);

const char *osd_find_text(const char *text, const char *part);

/* What follows `prefix` in `text`, or NULL. */
const char *osd_after(const char *text, const char *prefix);

/* `list` has a space between its words. */
bool osd_is_one_of(const char *word, const char *list);

/* The rate at the start of `text`, such as "16 MHz" or "2e+06Hz"; or 0. */
int64_t osd_stated_rate_hz(const char *text);

#endif
