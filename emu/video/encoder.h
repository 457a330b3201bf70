/* Makes CVOUT, a line at a time, at four samples to a cycle of the subcarrier. */
#ifndef OSD_EMU_VIDEO_ENCODER_H
#define OSD_EMU_VIDEO_ENCODER_H

#include "core/inspect.h"
#include "emu/video/feed.h"
#include "emu/video/geometry.h"

enum {
    OSD_WHITE = (OSD_WHITE_UV + OSD_STEP_UV / 2) / OSD_STEP_UV
};

typedef struct osd_encoder osd_encoder;

osd_encoder *osd_encoder_open(const osd_kernels *kernels, osd_error *error);
void osd_encoder_close(osd_encoder *encoder);

/* Writes steps of OSD_STEP_UV from the pedestal. On external sync `feed` must be at this field. */
void osd_encode_line(osd_encoder *encoder, const osd_levels *levels, const osd_field *field,
                     unsigned line, const osd_feed *feed, int16_t samples[OSD_LINE_ROOM]);

/* The lines since field 0 began, on which the subcarrier's phase and PAL's V switch depend. */
int64_t osd_line_count(const osd_field *field, unsigned line);

#endif
