/* Character maps as text files. */
#ifndef OSD_EMU_FONT_MAP_FILE_H
#define OSD_EMU_FONT_MAP_FILE_H

#include "emu/base/input.h"
#include "emu/base/units.h"
#include "emu/font/charmap.h"

#include <stdio.h>

#define OSD_CHARMAP_HEADER "osdemu-charmap"

/* What one line says. `count` is 0 for a blank line, a comment or the header. */
typedef struct osd_map_line {
    unsigned first_code;
    unsigned count;
    bool inferred;
    bool shared; /* it gives its codes a second character */
    uint32_t character[OSD_GLYPHS];
} osd_map_line;

bool osd_map_line_parse(osd_map_line *line, const char *text, osd_error *error);

/* An inferred line leaves stated codes alone. */
void osd_map_line_apply(const osd_map_line *line, osd_charmap *map);

bool osd_charmap_read(osd_charmap *map, osd_input *input, osd_error *error);
bool osd_charmap_load(osd_charmap *map, const char *path, osd_error *error);

/* A character as a map file spells it: A, "#" or U+0020. */
osd_label osd_spell_character(uint32_t character);

/* Prints a whole map file, in the order of the codes. */
void osd_charmap_print(const osd_charmap *map, FILE *file);

/* Copies the map file `old`, which may be NULL, and adds the lines that make it say `map`. The only
 * lines it changes are inferred ones that `map` no longer has: they become comments. `remark` heads
 * what is added. `map` must keep all that `old` states. */
bool osd_charmap_extend(osd_input *old, const osd_charmap *map, const char *remark, FILE *file,
                        osd_error *error);

#endif
