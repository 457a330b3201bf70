/* The logic pins' levels: a function of the state, so running never pays for them. */
#ifndef OSD_CORE_PINS_H
#define OSD_CORE_PINS_H

#include "core/part.h"

enum {
    OSD_PIN_LIMIT = OSD_PIN_CVCR + 1
};

typedef struct osd_pin_sample {
    int8_t level[OSD_PIN_LIMIT]; /* osd_level, by osd_pin */
    int64_t until_ps;            /* with no new input, no level changes before this */
} osd_pin_sample;

/* With no font, the pins that carry dots stay low. */
OSD_INTERNAL void osd_sample_pins(const osd_chip *chip, const osd_font *font,
                                  osd_pin_sample *sample);

#endif
