/* A chip's glyphs, line ROM and character map, loaded together. */
#ifndef OSD_EMU_FONT_TYPEFACE_H
#define OSD_EMU_FONT_TYPEFACE_H

#include "emu/base/error.h"
#include "emu/base/text.h"
#include "emu/font/charmap.h"

typedef struct osd_typeface {
    osd_font font;
    osd_charmap map;
    uint8_t line_rom[OSD_LINE_ROM_BYTES];
} osd_typeface;

/* An empty name means the built-in one. */
bool osd_typeface_load(osd_typeface *face, const char *font, const char *charmap,
                       const char *line_rom, const osd_log *log, osd_error *error);

/* What the cell at a screen position shows. */
uint32_t osd_character_at(const osd_chip *chip, const osd_charmap *map, unsigned row,
                          unsigned column);

typedef struct osd_row_text {
    char text[OSD_COLUMNS * OSD_UTF8_MAX + 1];
} osd_row_text;

/* A row's 24 characters as UTF-8. */
osd_row_text osd_text_of_row(const osd_chip *chip, const osd_charmap *map, unsigned row);

#endif
