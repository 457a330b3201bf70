/* What generate.cmake makes of the text files in this folder, beside the public header's two. */
#ifndef OSD_FONTS_BUILTIN_H
#define OSD_FONTS_BUILTIN_H

#include "core/part.h"

/* The Unicode character that each of the built-in font's OSD_GLYPHS shows. */
OSD_INTERNAL const uint32_t *osd_builtin_characters(void);

#endif
