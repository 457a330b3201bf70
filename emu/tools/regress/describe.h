/* Puts the difference between two pictures into words. */
#ifndef OSD_EMU_TOOLS_REGRESS_DESCRIBE_H
#define OSD_EMU_TOOLS_REGRESS_DESCRIBE_H

#include "emu/tools/regress/legend.h"

/* A picture and what is known of it. */
typedef struct osd_shot {
    const osd_image *image;
    const osd_legend *legend; /* its `part` is NULL if nothing is */
} osd_shot;

enum {
    OSD_DESCRIPTION_MAX = 16384
};

/* Lines of clean UTF-8, with a newline between them. */
typedef struct osd_description {
    char text[OSD_DESCRIPTION_MAX];
} osd_description;

/* Adds a line. What does not fit is cut. */
void osd_describe_line(osd_description *words, const char *format, ...) OSD_PRINTF(2, 3);

/* Adds the causes, then the cells, then a count of the pixels, for pictures that differ. */
void osd_describe(osd_description *words, const osd_comparison *comparison, osd_shot expected,
                  osd_shot actual);

#endif
