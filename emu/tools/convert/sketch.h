/* Writes traces as an Arduino sketch that sends them to a real chip. */
#ifndef OSD_EMU_TOOLS_CONVERT_SKETCH_H
#define OSD_EMU_TOOLS_CONVERT_SKETCH_H

#include "emu/replay/replay.h"

/* The Arduino's pins. */
enum {
    OSD_SKETCH_BUTTON = 2,
    OSD_SKETCH_CS = 4,
    OSD_SKETCH_SCLK = 5,
    OSD_SKETCH_SIN = 6,
    OSD_SKETCH_RST = 7
};

typedef struct osd_sketch {
    FILE *file;
    unsigned traces;
    size_t bytes; /* of flash memory that they take */
} osd_sketch;

osd_sketch osd_sketch_begin(FILE *file);

/* Plays the rest of the trace. The sketch prints `title`, which is plain ASCII, when it has sent
 * it. It fails once the sketch is too large for an ATmega328P. */
bool osd_sketch_add(osd_sketch *sketch, osd_replay *replay, const char *title, osd_error *error);

void osd_sketch_end(const osd_sketch *sketch);

#endif
