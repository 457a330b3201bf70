/* What each ink is on CVOUT. */
#ifndef OSD_CORE_LEVELS_H
#define OSD_CORE_LEVELS_H

#include "core/part.h"

/* Reading ire: 2 V make 140 IRE, counted from the pedestal. */
#define OSD_WHITE_UV 1428571

/* Without the flag of the CVCR switch. */
static inline uint8_t osd_plain_ink(unsigned ink) {
    return (uint8_t)(ink & (OSD_INK_CVCR - 1U));
}

typedef struct osd_ink_level {
    int32_t luma_uv;   /* from ground */
    int32_t chroma_uv; /* peak, so half of peak to peak */
    uint16_t angle;    /* degrees from +U towards +V; PAL negates it on alternate lines */
} osd_ink_level;

/* The input video counts as mid-grey, and the burst as NTSC's. */
OSD_INTERNAL osd_ink_level osd_level_of_ink(const osd_levels *levels, uint8_t ink);

#endif
