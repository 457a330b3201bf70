/* The guessed readings in words. */
#include "emu/tools/check/check.h"

static const struct {
    const char *name, *text;
} guesses[OSD_GUESSES] = {
    [OSD_GUESS_ADDRESS_WRAP] = {"address-wrap",
                                "the write address steps from the last cell to the first"},
    [OSD_GUESS_BAD_ADDRESS] = {"bad-address",
                               "characters for a row or column that does not exist are dropped"},
    [OSD_GUESS_RESET_STOPS_ERASE] = {"reset-stops-erase",
                                     "a reset stops an erase, and RAMERS=0 does not"},
    [OSD_GUESS_POWER_ON_RAM] = {"power-on-ram", "what RAM holds before it is written"},
    [OSD_GUESS_HIGH_CODES] = {"lc74763-high-codes", "codes 80-FD draw code & 7F"},
    [OSD_GUESS_HIGH_ADDRESSES] = {"lc7475-high-addresses", "words for addresses C0-FF are dropped"},
    [OSD_GUESS_PAST_THE_END] = {"lc7475-past-the-end",
                                "RAM past AF and line ROM past 5FF are transparent"},
    [OSD_GUESS_TRANSPARENT] = {"lc7475-transparent", "7F is the transparent space"},
    [OSD_GUESS_UNDEFINED_STANDARDS] = {"undefined-standards",
                                       "a standard that the datasheet leaves out acts as a PAL"},
    [OSD_GUESS_VCO_DOTS] = {"vco-dots",
                            "how many dots the VCO makes in a line, and so the text's width"},
    [OSD_GUESS_AFC_ORIGIN] = {"afc-origin", "where text starts with HP=0 and VP=0"},
    [OSD_GUESS_CELL_FETCH] = {"cell-fetch", "a cell is read at its first dot, on every scan line"},
    [OSD_GUESS_LINE_LATCH] = {"line-latch",
                              "when a change that is made inside the text area shows"},
    [OSD_GUESS_VP_COMPARE] = {"vp-compare",
                              "how a change of VP acts in the field that is being drawn"},
    [OSD_GUESS_FIELD_LATCH] = {"field-latch",
                               "standard, interlace and sync source change at the next field"},
    [OSD_GUESS_DUTY] = {"lc7475-duty", "the flashing duty is the visible share"},
    [OSD_GUESS_BLINK_HIDDEN] = {"blink-hidden",
                                "a blinking cell keeps its fill or reverse while it is hidden"},
    [OSD_GUESS_ROUNDING] = {"rounding", "the shape of rounded corners"},
    [OSD_GUESS_HIGHLIGHT] = {"highlight", "highlight is the brighter character level"},
    [OSD_GUESS_EGL] = {"egl", "which dots of the outline take which frame level"},
    [OSD_GUESS_DISLIN] = {"dislin", "rows that DISLIN hides lose their line backgrounds"},
    [OSD_GUESS_LINE_BACKGROUND] = {"line-background",
                                   "a line background spans the whole active line"},
    [OSD_GUESS_REVERSED_ON_LINE] = {"reversed-on-line",
                                    "the colours of reversed cells on a line background"},
    [OSD_GUESS_BCOL_11] = {"bcol-11", "BCOL=3 acts as BCOL=2"},
    [OSD_GUESS_FEW_COLOURS] = {"lc74780-2fsc", "at 2fsc PH2 is ignored, and only NTSC has colour"},
    [OSD_GUESS_SECAM_GREY] = {"secam-grey", "the internal background is grey in SECAM"},
    [OSD_GUESS_HALF_INTERNAL] =
        {"half-internal", "half internal sync is the internal background on the input's timing"},
    [OSD_GUESS_V_EDGE] = {"v-edge", "the other V edge puts the text three lines lower"},
    [OSD_GUESS_V_MASK] = {"v-mask", "a V that follows another within the mask is ignored"},
    [OSD_GUESS_FRAME_INPUT] = {"frame-input", "each edge of a frame input starts a field"},
    [OSD_GUESS_CVCR_PERIOD] = {"cvcr-period", "where the CVCR switch is on"},
    [OSD_GUESS_CVCR_SOURCE] = {"cvcr-source", "the board feeds CVCR with the input's chroma"},
};

const char *osd_guess_name(osd_guess guess) {
    return guesses[guess].name;
}

const char *osd_guess_text(osd_guess guess) {
    return guesses[guess].text;
}
