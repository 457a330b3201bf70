/* Prints the lines of a script for `convert`. */
#ifndef OSD_EMU_TOOLS_CONVERT_SCRIPT_TEXT_H
#define OSD_EMU_TOOLS_CONVERT_SCRIPT_TEXT_H

#include "emu/replay/replay.h"

#include <stdio.h>

/* Words of one transfer. */
typedef struct osd_word_run {
    const uint16_t *value;
    const bool *is_text;
    size_t count;
} osd_word_run;

/* A line of hex words and quoted text. */
void osd_script_put_words(FILE *file, const osd_replay *replay, osd_word_run run);

/* A comment for each command. `run` starts where its transfer does. */
void osd_script_put_comments(FILE *file, const osd_replay *replay, osd_word_run run);

/* A whole transfer: as `set` or `print` if that sends the very same words. */
void osd_script_put_transfer(FILE *file, const osd_replay *replay, osd_word_run run);

/* One `pin` line for the pins in `which`. */
void osd_script_put_pins(FILE *file, const osd_part *part, uint32_t which, uint32_t levels);

/* The board settings, and then what --init left in the chip. Returns whether it left anything,
 * and so has set `sclk instant`. */
bool osd_script_put_start(FILE *file, const osd_replay *replay);

/* The lines that change the input video from `before` to `video`. */
void osd_script_put_video(FILE *file, const osd_video_choice *before,
                          const osd_video_choice *video);

#endif
