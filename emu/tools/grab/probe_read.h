/* Turns the grabs of a probe's screens into the chip's font and its readings. */
#ifndef OSD_EMU_TOOLS_GRAB_PROBE_READ_H
#define OSD_EMU_TOOLS_GRAB_PROBE_READ_H

#include "emu/replay/replay.h"
#include "emu/tools/grab/compare.h"
#include "emu/tools/grab/probe_marks.h"

typedef enum osd_shot_state {
    OSD_SHOT_MISSING,
    OSD_SHOT_UNREADABLE,
    OSD_SHOT_NOT_NEEDED,
    OSD_SHOT_READ
} osd_shot_state;

/* The grab of one screen. */
typedef struct osd_probe_shot {
    osd_shot_state state;
    char file[OSD_NAME_MAX];
    osd_error fault; /* why it is unreadable */
    osd_grab grab;
    osd_marks marks;
} osd_probe_shot;

enum {
    OSD_UNDECIDED = -1
};

typedef struct osd_probe_result {
    const char *folder;
    osd_probe_plan plan;
    osd_probe_shot shot[OSD_PROBE_MOST_SCREENS];
    osd_strings remarks; /* on files that are misnamed or were left out */

    osd_glyphs glyphs; /* the built-in ones where none was learnt */
    bool learnt[OSD_GLYPHS], unsure[OSD_GLYPHS];
    osd_match *reference; /* of the font screen that fits best; NULL if none could be read */
    osd_seen_geometry geometry;
    uint8_t ruled_out[OSD_SWITCHES]; /* a bit for each choice */
} osd_probe_result;

/* `result` starts zeroed; free it even after a failure. A bad grab is no failure. */
bool osd_probe_read(osd_probe_result *result, const char *folder, osd_error *error);
void osd_probe_result_free(osd_probe_result *result);

/* The one choice that the grabs leave, or OSD_UNDECIDED. */
int osd_probe_choice(const osd_probe_result *result, unsigned reading);

/* ---- probe_shots.c ---- */

/* Finds the part, and gives each screen the grab that has its number. */
bool osd_probe_gather(osd_probe_result *result, osd_error *error);

/* A screen as its script draws it, with the readings of `board`. */
bool osd_probe_play(osd_scenes *scenes, const osd_probe_result *result,
                    const osd_probe_screen *screen, const osd_board *board, osd_error *error);

/* Whether a dot is in the picture, and clear of its border. */
bool osd_probe_sees(const osd_grab *grab, const osd_grab_grid *grid, int dot, int line);

void osd_shot_give_up(osd_probe_shot *shot, const char *cause);

/* ---- probe_font.c ---- */

/* Sets the glyphs and the reference. */
bool osd_probe_read_font(osd_probe_result *result, osd_error *error);

/* ---- probe_signs.c: the readings that the brightness of a still cannot show ---- */

/* Each gives a choice, or OSD_UNDECIDED. */
int osd_probe_blink(const char *path, const osd_chip *chip);
int osd_probe_2fsc_colour(const char *path);

#endif
