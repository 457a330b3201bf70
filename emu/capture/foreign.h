/* Files that are neither a script nor a capture that can be read: what they look like, and the way
 * out. */
#ifndef OSD_EMU_CAPTURE_FOREIGN_H
#define OSD_EMU_CAPTURE_FOREIGN_H

#include "emu/base/input.h"

#define OSD_NAME_A_TRACE "name a script, or a VCD, CSV, .sr or .dsl capture"
#define OSD_SCOPE_FILE "this is an oscilloscope's own binary file; save the waveforms as CSV"
#define OSD_LOGICDATA                                                                              \
    "this is a Saleae .logicdata session, whose format is private; in Logic choose Options, "      \
    "Export Data, and export CSV or VCD"

/* For a binary file with no known signature at its start. */
const char *osd_describe_binary(const osd_input *input);

typedef enum osd_script_fit {
    OSD_FIT_NONE,
    OSD_FIT_MISTYPED,
    OSD_FIT_LEVELS, /* valid, but only as "0 1 1" is */
    OSD_FIT_VALID
} osd_script_fit;

/* What a text's first lines show. It starts zeroed. */
typedef struct osd_text_survey {
    unsigned lines, fitting, valid, levels;
    osd_script_fit first_fit;
    bool starts_like_word; /* so a script's reader would blame a hex byte */
    size_t first_words;
    const char *known; /* what a line before any valid one showed it to be */
} osd_text_survey;

/* Takes a line that starts with no blank or comment. */
osd_script_fit osd_survey_line(osd_text_survey *survey, const char *line);

/* NULL if the text is a script, perhaps with mistakes. */
const char *osd_describe_text(const osd_text_survey *survey);

#endif
