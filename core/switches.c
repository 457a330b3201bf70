#include "core/switches.h"

_Static_assert((int)OSD_SWITCHES <= (int)OSD_MAX_READINGS, "osd_board has a byte for each");

static bool any_part(const osd_part *part) {
    (void)part;
    return true;
}

static bool has_unsized_rows(const osd_part *part) {
    return part->height_reg[OSD_ROWS - 1] == OSD_REG_NONE;
}

static bool transparency_is_unstated(const osd_part *part) {
    return !part->states_transparency;
}

static bool has_rows_and_columns(const osd_part *part) {
    return !part->has_line_rom;
}

static bool borrows_v_origin(const osd_part *part) {
    return part->borrows_v_origin;
}

static bool has_few_colours_at_2fsc(const osd_part *part) {
    return part->few_colours_at_2fsc;
}

static bool has_highlight(const osd_part *part) {
    return part->attributes == OSD_ATTRIBUTE_SEPARATE;
}

/* clang-format off */
#define SWITCH(reading, id, concerns, ...)                                                         \
    [OSD_READING_##reading] = {id, concerns,                                                       \
                               sizeof(const osd_choice[]){__VA_ARGS__} / sizeof(osd_choice),       \
                               {__VA_ARGS__}}
#define CHOICE(value, name, meaning) [OSD_##value] = {name, meaning}

const osd_switch osd_switches[OSD_SWITCHES] = {
    SWITCH(OUTLINE, "outline", any_part,
        CHOICE(OUTLINE_SCALED, "scaled", "the outline is enlarged with the glyph"),
        CHOICE(OUTLINE_THIN, "thin", "the outline is one dot and one line thick at every size")),
    SWITCH(OUTLINE_NEIGHBOURS, "outline-neighbours", any_part,
        CHOICE(NEIGHBOURS_EIGHT, "eight", "the outline takes in a dot's corners"),
        CHOICE(NEIGHBOURS_FOUR, "four", "the outline lies only beside, above and below a dot")),
    SWITCH(UNSIZED_ROWS, "unsized-rows", has_unsized_rows,
        CHOICE(UNSIZED_NORMAL, "normal", "a row with no size field is normal size"),
        CHOICE(UNSIZED_CARRY, "carry", "a row with no size field has the size of the row above")),
    SWITCH(BLANKING_MODES, "blanking-modes", any_part,
        CHOICE(BLANKING_ALIKE, "alike", "BLK=0 and BLK=1 both draw characters with no frame"),
        CHOICE(BLANKING_BOX, "box", "BLK=1 fills each cell at the frame level"),
        CHOICE(BLANKING_HIDE, "hide", "BLK=0 draws no characters at all")),
    SWITCH(ERASE_CODE, "erase-code", transparency_is_unstated,
        CHOICE(ERASE_TRANSPARENT, "transparent", "the erase code, 7F or FF, draws nothing"),
        CHOICE(ERASE_SPACE, "space", "the erase code is a space, which is filled and reversed")),
    SWITCH(ADDRESS_WRAP, "address-wrap", has_rows_and_columns,
        CHOICE(WRAP_FIRST, "first", "the write address steps from the last cell to the first"),
        CHOICE(WRAP_DROP, "drop", "characters after the last cell are dropped"),
        CHOICE(WRAP_STAY, "stay", "the write address stays at the last cell")),
    SWITCH(LC74780_ORIGIN, "lc74780-origin", borrows_v_origin,
        CHOICE(ORIGIN_OFFSET, "offset", "text starts at line 2 VP + 20, or + 25 with 625 lines"),
        CHOICE(ORIGIN_ZERO, "zero", "text starts at line 2 VP")),
    SWITCH(LC74780_2FSC, "lc74780-2fsc", has_few_colours_at_2fsc,
        CHOICE(2FSC_GREY, "grey", "at 2fsc, PAL and PAL-M have neither colour nor burst"),
        CHOICE(2FSC_BLUE, "blue", "at 2fsc, PAL and PAL-M are blue whatever PH is"),
        CHOICE(2FSC_COLOUR, "colour", "at 2fsc, PAL and PAL-M have NTSC's four colours")),
    SWITCH(HIGHLIGHT, "highlight", has_highlight,
        CHOICE(HIGHLIGHT_BRIGHT, "bright", "highlight is the brighter character level"),
        CHOICE(HIGHLIGHT_OPPOSITE, "opposite", "highlight is the level that CHAL does not choose"),
        CHOICE(HIGHLIGHT_BOX, "box", "highlight fills the cell at the frame level")),
    SWITCH(BLINK, "blink", any_part,
        CHOICE(BLINK_64, "64", "a slow blink takes 64 fields, and a fast one 32"),
        CHOICE(BLINK_60, "60", "a slow blink takes 60 fields, and a fast one 30"),
        CHOICE(BLINK_50, "50", "a slow blink takes 50 fields, and a fast one 25")),
};
/* clang-format on */
