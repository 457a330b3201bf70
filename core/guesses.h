/* Which of the guessed readings in docs/accuracy.md a chip's picture rests on. */
#ifndef OSD_CORE_GUESSES_H
#define OSD_CORE_GUESSES_H

#include "core/part.h"

/* Each has its id on that page, and says what is guessed. One with a switch names the other
 * choices, and no longer counts once the board has taken one of them. */
/* clang-format off */
#define OSD_OR(choices) "; the switch is --reading " choices
#define OSD_EACH_GUESS(X) \
    X(ADDRESS_WRAP, "address-wrap", \
      "the write address steps from the last cell to the first" OSD_OR("address-wrap=drop or stay")) \
    X(BAD_ADDRESS, "bad-address", \
      "characters for a row or column that does not exist are dropped") \
    X(RESET_STOPS_ERASE, "reset-stops-erase", "a reset stops an erase, and RAMERS=0 does not") \
    X(POWER_ON_RAM, "power-on-ram", "what RAM holds before it is written") \
    X(HIGH_CODES, "lc74763-high-codes", "codes 80-FD draw code & 7F") \
    X(HIGH_ADDRESSES, "lc7475-high-addresses", "words for addresses C0-FF are dropped") \
    X(PAST_THE_END, "lc7475-past-the-end", "RAM past AF and line ROM past 5FF are transparent") \
    X(TRANSPARENT, "lc7475-transparent", \
      "7F is the transparent space" OSD_OR("erase-code=space")) \
    X(UNDEFINED_STANDARDS, "undefined-standards", \
      "a standard that the datasheet leaves out acts as a PAL") \
    X(VCO_DOTS, "vco-dots", "how many dots the VCO makes in a line, and so the text's width") \
    X(AFC_ORIGIN, "afc-origin", "where text starts with HP=0 and VP=0") \
    X(CELL_FETCH, "cell-fetch", "a cell is read at its first dot, on every scan line") \
    X(LINE_LATCH, "line-latch", "when a change that is made inside the text area shows") \
    X(VP_COMPARE, "vp-compare", "how a change of VP acts in the field that is being drawn") \
    X(FIELD_LATCH, "field-latch", "standard, interlace and sync source change at the next field") \
    X(DUTY, "lc7475-duty", "the flashing duty is the visible share") \
    X(BLINK_HIDDEN, "blink-hidden", \
      "a blinking cell keeps its fill or reverse while it is hidden") \
    X(ROUNDING, "rounding", "the shape of rounded corners") \
    X(HIGHLIGHT, "highlight", \
      "highlight is the brighter character level" OSD_OR("highlight=opposite or box")) \
    X(EGL, "egl", "which dots of the outline take which frame level") \
    X(DISLIN, "dislin", "rows that DISLIN hides lose their line backgrounds") \
    X(LINE_BACKGROUND, "line-background", "a line background spans the whole active line") \
    X(REVERSED_ON_LINE, "reversed-on-line", "the colours of reversed cells on a line background") \
    X(BCOL_11, "bcol-11", "BCOL=3 acts as BCOL=2") \
    X(FEW_COLOURS, "lc74780-2fsc", \
      "at 2fsc PH2 is ignored, and only NTSC has colour" OSD_OR("lc74780-2fsc=blue or colour")) \
    X(SECAM_GREY, "secam-grey", "the internal background is grey in SECAM") \
    X(HALF_INTERNAL, "half-internal", \
      "half internal sync is the internal background on the input's timing") \
    X(V_EDGE, "v-edge", "the other V edge puts the text three lines lower") \
    X(V_MASK, "v-mask", "a V that follows another within the mask is ignored") \
    X(FRAME_INPUT, "frame-input", "each edge of a frame input starts a field") \
    X(CVCR_PERIOD, "cvcr-period", "where the CVCR switch is on") \
    X(CVCR_SOURCE, "cvcr-source", "the board feeds CVCR with the input's chroma") \
    X(ERASE_CODE, "erase-code", \
      "the code that an erase writes is transparent" OSD_OR("erase-code=space")) \
    X(ERASE_WHILE_SHOWN, "erase-while-shown", "an erase runs with DSPON=1 too") \
    X(RESET_LINES, "lc7475-reset-lines", "a reset clears the line registers, B0-BB") \
    X(RAM_POINTER, "lc7475-ram-pointer", "the RAM pointer steps over cells that are never shown") \
    X(CBOFF, "lc7475-cboff", "CBOFF stops the burst only while BCOL is set") \
    X(BLK_ORDER, "lc74763-blk-order", "BLK=2 is the outline, and not BLK=1") \
    X(LC74760_BORROWED, "lc74760-borrowed", \
      "its sizes, hues, fill and mode pins are the LC74763's") \
    X(LC74780_BORROWED, "lc74780-borrowed", "its sizes, hues and fill are the LC74789's") \
    X(PROVISIONAL, "provisional-part", \
      "what was not seen of this part's datasheet is as in the nearest part")
/* clang-format on */

#define OSD_GUESS_ENUMERATOR(name, id, text) OSD_GUESS_##name,
typedef enum osd_guess {
    OSD_EACH_GUESS(OSD_GUESS_ENUMERATOR) OSD_GUESSES
} osd_guess;

/* A set of them. */
typedef uint64_t osd_guess_set;
_Static_assert(OSD_GUESSES <= 64, "osd_guess_set has a bit for each");

static inline osd_guess_set osd_guess_if(bool holds, osd_guess guess) {
    return (osd_guess_set)holds << guess;
}

/* The guesses that the board's switches have replaced. */
OSD_INTERNAL osd_guess_set osd_guesses_switched(const osd_chip *chip);

/* What a still picture rests on: by its registers, and by a cell that shows in a row. */
OSD_INTERNAL osd_guess_set osd_guesses_of_registers(const osd_chip *chip, bool has_text);
OSD_INTERNAL osd_guess_set osd_guesses_of_cell(const osd_chip *chip, unsigned row, unsigned cell,
                                               bool has_dots);

/* What the moment of a change of registers rests on. */
OSD_INTERNAL osd_guess_set osd_guesses_of_change(const osd_chip *chip, const uint16_t *before);

/* What a change of the inputs rests on, before the chip has seen it. */
OSD_INTERNAL osd_guess_set osd_guesses_of_pins(const osd_chip *chip, int64_t time_ps,
                                               uint32_t pins);

#endif
