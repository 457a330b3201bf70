/* Composite video at four samples to a cycle of the subcarrier: making it, and decoding it. */
#ifndef OSD_EMU_VIDEO_COMPOSITE_H
#define OSD_EMU_VIDEO_COMPOSITE_H

#include "emu/video/feed.h"
#include "emu/video/geometry.h"

/* ---- The encoder makes CVOUT, a line at a time. ---- */

enum {
    OSD_WHITE = (OSD_WHITE_UV + OSD_STEP_UV / 2) / OSD_STEP_UV
};

typedef struct osd_encoder osd_encoder;

/* Release it with free(). */
osd_encoder *osd_encoder_open(const osd_kernels *kernels, osd_error *error);

/* Writes steps of OSD_STEP_UV from the pedestal. On external sync `feed` must be at this field. */
void osd_encode_line(osd_encoder *encoder, const osd_levels *levels, const osd_field *field,
                     unsigned line, const osd_feed *feed, int16_t samples[OSD_LINE_ROOM]);

/* The lines since field 0 began, on which the subcarrier's phase and PAL's V switch depend. */
int64_t osd_line_count(const osd_field *field, unsigned line);

/* ---- A TV's colour decoder, with a notch filter and a delay line. It sees only samples. ---- */

/* A wave at the subcarrier: its values at a line's samples 0 and 1, and so 4 and 5, and so on. */
typedef struct osd_phasor {
    int32_t first;
    int32_t second;
} osd_phasor;

typedef struct osd_receiver {
    const osd_standard_info *standard;
    const osd_kernels *kernels;
    bool colour_allowed;
    osd_tap taps[OSD_TV_WIDTH + OSD_BLOCK];

    osd_phasor last_burst; /* zero if the last line had none */
    bool last_coloured;
    int16_t delayed[2][OSD_LINE_ROOM]; /* the last U and V */
} osd_receiver;

/* Call before each field. */
void osd_receiver_init(osd_receiver *receiver, const osd_standard_info *standard,
                       bool colour_allowed, const osd_kernels *kernels);

/* Turns the next line of CVOUT, in a buffer of OSD_LINE_ROOM, into OSD_TV_WIDTH RGBA pixels. */
void osd_receive_line(osd_receiver *receiver, const int16_t *samples, uint8_t *pixels);

/* ---- SECAM's FM chroma, at 17.734475 MHz. Lines carry Dr and Db in turn. ---- */

enum {
    OSD_SECAM_SINES = 4096,
    OSD_SECAM_BELL_STEPS = 256
};

typedef struct osd_secam_tables {
    int16_t sine[OSD_SECAM_SINES];
    int16_t amplitude[OSD_SECAM_BELL_STEPS];
} osd_secam_tables;

void osd_secam_init(osd_secam_tables *tables);

/* Writes a picture line's chroma and luma, from the back porch to just past the active line.
 * `active` is the active line's samples, and `line_count` the lines since field 0 began. */
void osd_secam_modulate(const osd_secam_tables *tables, const osd_quad *active, int64_t line_count,
                        int64_t field_number, int16_t *line);

typedef enum osd_secam_line {
    OSD_SECAM_NO_CARRIER,
    OSD_SECAM_U,
    OSD_SECAM_V
} osd_secam_line;

/* Takes a line's chroma mixed down by a quarter of the sample rate. Gives the U or the V of each
 * active sample, and tells which by the carrier on the back porch. */
osd_secam_line osd_secam_demodulate(const int16_t *real, const int16_t *imaginary,
                                    int16_t *difference);

#endif
