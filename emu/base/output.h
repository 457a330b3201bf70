/* The one way files are written: whole or not at all. */
#ifndef OSD_EMU_BASE_OUTPUT_H
#define OSD_EMU_BASE_OUTPUT_H

#include "emu/base/files.h"

#include <stdio.h>

typedef struct osd_output {
    FILE *file; /* write here; errors are found by osd_output_check() or osd_output_commit() */
    char name[OSD_PATH_MAX];
    char target[OSD_PATH_MAX];    /* the name with links resolved */
    char temporary[OSD_PATH_MAX]; /* empty for a descriptor, a pipe or a device */
    bool copies;                  /* a rename would cost the target its owner or its other names */
} osd_output;

/* "-" is standard output. A regular file keeps its old content until the commit, and
 * its owner and permissions after it. A descriptor, a pipe or a device is written through. */
bool osd_output_open(osd_output *output, const char *path, osd_error *error);

/* Fails if a write has failed or the program was interrupted; long writers call it as they go. */
bool osd_output_check(const osd_output *output, osd_error *error);

/* Closes the output and puts it in place; on failure it is abandoned. */
bool osd_output_commit(osd_output *output, osd_error *error);

/* Closes the output and removes what was written. Harmless on one that is zeroed or closed. */
void osd_output_abandon(osd_output *output);

/* Commits if `ok` and abandons if not. Returns whether the output is in place. */
bool osd_output_finish(osd_output *output, bool ok, osd_error *error);

#endif
