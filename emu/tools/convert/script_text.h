/* What the files that write a script for `convert` share. */
#ifndef OSD_EMU_TOOLS_CONVERT_SCRIPT_TEXT_H
#define OSD_EMU_TOOLS_CONVERT_SCRIPT_TEXT_H

#include "emu/replay/replay.h"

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
bool osd_script_put_start(const osd_output *output, const osd_replay *replay);

/* The lines that change the input video from `before` to `video`. */
void osd_script_put_video(const osd_output *output, const osd_video_choice *before,
                          const osd_video_choice *video);

/* Plays a replay that has just been opened, and writes a script that draws the same dots. */
bool osd_write_script(osd_replay *replay, const osd_output *output, osd_error *error);

/* What the chip held after the word before. Start it zeroed. */
typedef struct osd_last_word {
    bool known; /* clear this when RST moves */
    uint16_t reg[OSD_REG_COUNT];
    uint16_t cell_plus_1[OSD_CELLS]; /* 0 where an erase leaves it unknown */
    int64_t erased_ps;
} osd_last_word;

/* The earliest time at which the word that has just acted would have drawn the same dots. It holds
 * if all words and pin changes keep their order. */
int64_t osd_earliest_ps(osd_last_word *last, const osd_chip *chip, const osd_word *word);

#endif
