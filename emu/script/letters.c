#include "emu/script/letters.h"

#include "core/inspect.h"

bool osd_read_letters(const char *text, unsigned column, osd_row_letters *letters,
                      osd_error *error) {
    for (letters->count = 0; *text != '\0'; letters->count++) {
        if (column + letters->count == OSD_COLUMNS) {
            return osd_fail(error, "the text runs past column 23; shorten it");
        }
        if (!osd_next_letter(&text, &letters->letter[letters->count], error)) {
            return false;
        }
    }
    return true;
}

bool osd_cell_shows(const osd_chip *chip, const osd_charmap *map, unsigned row, unsigned column,
                    osd_letter letter) {
    const unsigned code = (unsigned)osd_get_cell(chip, row, column) & OSD_CELL_CODE;
    return letter.is_code ? letter.value == code
                          : osd_charmap_shows(map, osd_chip_part(chip), code, letter.value);
}

bool osd_screen_shows(const osd_chip *chip, const osd_charmap *map, const char *text) {
    osd_row_letters wanted;
    osd_error ignored;
    const bool is_text = osd_read_letters(text, 0, &wanted, &ignored);
    for (unsigned place = 0; is_text && place < OSD_CELLS; place++) {
        const unsigned column = place % OSD_COLUMNS;
        unsigned same = 0;
        while (same < wanted.count && column + same < OSD_COLUMNS &&
               osd_cell_shows(chip, map, place / OSD_COLUMNS, column + same, wanted.letter[same])) {
            same++;
        }
        if (same == wanted.count) {
            return true;
        }
    }
    return false;
}
