/* Which of the guessed readings in docs/accuracy.md a chip's picture rests on. */
#ifndef OSD_CORE_GUESSES_H
#define OSD_CORE_GUESSES_H

#include "core/export.h"

typedef enum osd_guess {
    OSD_GUESS_ADDRESS_WRAP,
    OSD_GUESS_BAD_ADDRESS,
    OSD_GUESS_RESET_STOPS_ERASE,
    OSD_GUESS_POWER_ON_RAM,
    OSD_GUESS_HIGH_CODES,
    OSD_GUESS_HIGH_ADDRESSES,
    OSD_GUESS_PAST_THE_END,
    OSD_GUESS_TRANSPARENT,
    OSD_GUESS_UNDEFINED_STANDARDS,
    OSD_GUESS_VCO_DOTS,
    OSD_GUESS_AFC_ORIGIN,
    OSD_GUESS_CELL_FETCH,
    OSD_GUESS_LINE_LATCH,
    OSD_GUESS_VP_COMPARE,
    OSD_GUESS_FIELD_LATCH,
    OSD_GUESS_DUTY,
    OSD_GUESS_BLINK_HIDDEN,
    OSD_GUESS_ROUNDING,
    OSD_GUESS_HIGHLIGHT,
    OSD_GUESS_EGL,
    OSD_GUESS_DISLIN,
    OSD_GUESS_LINE_BACKGROUND,
    OSD_GUESS_REVERSED_ON_LINE,
    OSD_GUESS_BCOL_11,
    OSD_GUESS_FEW_COLOURS,
    OSD_GUESS_SECAM_GREY,
    OSD_GUESS_HALF_INTERNAL,
    OSD_GUESS_V_EDGE,
    OSD_GUESS_V_MASK,
    OSD_GUESS_FRAME_INPUT,
    OSD_GUESS_CVCR_PERIOD,
    OSD_GUESS_CVCR_SOURCE,
    OSD_GUESSES
} osd_guess;

/* A set of them. */
typedef uint64_t osd_guess_set;

static inline osd_guess_set osd_guess_if(bool holds, osd_guess guess) {
    return (osd_guess_set)holds << guess;
}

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
