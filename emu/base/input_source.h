/* The state of an input, which input.c and input_text.c share. */
#ifndef OSD_EMU_BASE_INPUT_SOURCE_H
#define OSD_EMU_BASE_INPUT_SOURCE_H

#include "emu/base/input.h"

enum {
    OSD_INPUT_CHUNK = 1 << 17 /* small enough to stay in cache between the read and the parse */
};

struct osd_input_source {
    osd_file file; /* OSD_NO_FILE for memory, and if there is an unpacker */
    osd_unpacker *unpacker;
    uint64_t unpacked; /* how much it has given since its start */
    const uint8_t *memory;
    size_t memory_size;
    uint64_t first;  /* where the input starts in a regular file: stdin may be part-way in */
    uint64_t offset; /* of the next raw byte */
    osd_file spool;  /* what a pipe has given, or OSD_NO_FILE */
    uint64_t spooled;
    bool committed;

    bool is_text;
    bool after_cr; /* the last line ended in CR, so an LF may still belong to it */
    bool big_endian;
    /* If it is set, bytes are read into `wide`, and this moves them on to the window. */
    void (*convert)(osd_input *input);
    size_t wide_count;
    uint8_t wide[OSD_INPUT_CHUNK / 2];

    char buffer[OSD_INPUT_WINDOW + OSD_INPUT_CHUNK + OSD_INPUT_SLACK];
    char name[];
};

#endif
