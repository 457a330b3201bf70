/* A quoted text that is held against the cells of a row. */
#ifndef OSD_EMU_SCRIPT_LETTERS_H
#define OSD_EMU_SCRIPT_LETTERS_H

#include "emu/font/charmap.h"
#include "emu/script/lexer.h"

typedef struct osd_row_letters {
    unsigned count;
    osd_letter letter[OSD_COLUMNS];
} osd_row_letters;

/* Fails if the text would not fit a row from `column` on. */
bool osd_read_letters(const char *text, unsigned column, osd_row_letters *letters,
                      osd_error *error);

bool osd_cell_shows(const osd_chip *chip, const osd_charmap *map, unsigned row, unsigned column,
                    osd_letter letter);

/* Whether the text stands anywhere on the screen. */
bool osd_screen_shows(const osd_chip *chip, const osd_charmap *map, const char *text);

#endif
