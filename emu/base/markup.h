/* Writing HTML and XML. A stream's own errors are left for its owner. */
#ifndef OSD_EMU_BASE_MARKUP_H
#define OSD_EMU_BASE_MARKUP_H

#include <stdio.h>

/* The start of a page that may use no other file, no network and no script, up to its <title>. */
extern const char osd_html_head[];

/* Writes text so that it stays text, between tags or in an attribute. */
void osd_write_escaped(FILE *out, const char *text);

void osd_write_base64(FILE *out, const char *data, size_t size);

#endif
